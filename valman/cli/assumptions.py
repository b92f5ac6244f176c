"""`valman assumptions`."""

from __future__ import annotations

from typing import Annotated

import typer

import valman
from valman.cli.common import Json, RuleFolders, Workspace, print_json, warn
from valman.cli.signing import (
    By,
    Key,
    Reason,
    RequestFile,
    print_columns,
    print_events,
    print_lines,
    sign_or_request,
)
from valman_engine.errors import InputError

command = typer.Typer(
    help="Propose and approve assumptions, products, elections and overlays.", no_args_is_help=True
)

_ITEM = "A file of the workspace, or its id."
Name = Annotated[str, typer.Argument(metavar="ITEM", help=_ITEM)]
Names = Annotated[list[str], typer.Argument(metavar="ITEM...", help=_ITEM)]
NamesOrAll = Annotated[list[str] | None, typer.Argument(metavar="[ITEM]...", help=_ITEM)]


@command.command("list")
def list_(workspace: Workspace, rules: RuleFolders = None, as_json: Json = False) -> None:
    """List everything that needs approval, and where it stands."""
    from valman.api.approvals import list_assumptions

    items = list_assumptions(workspace, rules=rules)
    warn(items.attrs["warnings"])
    if as_json:
        print_json({"items": items})
    else:
        columns = ["item", "kind", "version", "status", "approved_by", "review_by", "sha256"]
        print_columns(items.assign(sha256=items["sha256"].str[:12]), columns)


@command.command()
def show(
    workspace: Workspace, item: Name, rules: RuleFolders = None, as_json: Json = False
) -> None:
    """Show an item's standing, the content that an approval covers, and its history."""
    from valman.api.approvals import show_assumption

    shown = show_assumption(workspace, item, rules=rules)
    if as_json:
        print_json(shown | {"history": shown["history"].to_dict("records")})
        return
    content, history = shown.pop("content"), shown.pop("history")
    shown["files"] = ", ".join(shown["files"])
    print_lines(f"{name.replace('_', ' '):<15}{value}" for name, value in shown.items() if value)
    print_lines(["", *content, ""])
    print_events(history, as_json=False, if_none="It has never been proposed.")


@command.command()
def diff(
    workspace: Workspace,
    item: Name,
    impact: Annotated[
        bool, typer.Option("--impact", help="Also value the workspace as approved and as it is.")
    ] = False,
    only: Annotated[
        str | None, typer.Option(metavar="npr", help="Stop --impact at the net premium reserve.")
    ] = None,
    rules: RuleFolders = None,
    as_json: Json = False,
) -> None:
    """Show how an item and its tables differ from what was last approved."""
    found = valman.diff_assumption(workspace, item, impact=impact, only=only, rules=rules)
    if as_json:
        print_json(found)
        return
    print_lines([f"{found['item']}: {found['status']}, hash {found['sha256'][:12]}"])
    if found["proposed_by"]:
        print_lines([f"Proposed by {found['proposed_by']}: {found['reason']}"])
    print_lines(found["diff"] or ["Its content is as approved."])
    print_lines(f"The rule under it has changed: {rule}" for rule in found["changed_rules"])
    if impact:
        print()
        print_columns(found["impact"], ["total", "approved", "now", "change"])


@command.command()
def propose(
    workspace: Workspace,
    reason: Reason,
    items: NamesOrAll = None,
    every: Annotated[bool, typer.Option("--all", help="All that are new or changed.")] = False,
    key: Key = None,
    request: RequestFile = None,
    by: By = None,
    rules: RuleFolders = None,
    as_json: Json = False,
) -> None:
    """Sign items as their author, and ask for their approval."""
    from valman.api.approvals import propose

    sign_or_request(
        propose,
        workspace,
        _named(items, every),
        reason=reason,
        rules=rules,
        key=key,
        request=request,
        by=by,
        as_json=as_json,
        if_none="Nothing is new or changed.",
    )


@command.command()
def approve(
    workspace: Workspace,
    items: NamesOrAll = None,
    every: Annotated[bool, typer.Option("--all", help="All that await approval.")] = False,
    reason: Reason = "",
    reviewed: Annotated[
        list[str] | None,
        typer.Option(metavar="HASH", help="Refuse any content but this, as `diff` printed it."),
    ] = None,
    key: Key = None,
    request: RequestFile = None,
    by: By = None,
    rules: RuleFolders = None,
    as_json: Json = False,
) -> None:
    """Sign your approval of what someone else proposed."""
    from valman.api.approvals import approve

    sign_or_request(
        approve,
        workspace,
        _named(items, every),
        reason=reason,
        reviewed=reviewed,
        rules=rules,
        key=key,
        request=request,
        by=by,
        as_json=as_json,
        if_none="Nothing awaits approval.",
    )


@command.command()
def reject(
    workspace: Workspace,
    items: Names,
    reason: Reason,
    key: Key = None,
    request: RequestFile = None,
    by: By = None,
    as_json: Json = False,
) -> None:
    """Turn down a proposal, or withdraw your own. An earlier approval stands."""
    from valman.api.approvals import reject

    sign_or_request(
        reject, workspace, items, reason=reason, key=key, request=request, by=by, as_json=as_json
    )


@command.command()
def retire(
    workspace: Workspace,
    items: Names,
    reason: Reason,
    key: Key = None,
    request: RequestFile = None,
    by: By = None,
    as_json: Json = False,
) -> None:
    """End an approval. For a final run without the item, a second person retires it too."""
    from valman.api.approvals import retire

    sign_or_request(
        retire, workspace, items, reason=reason, key=key, request=request, by=by, as_json=as_json
    )


def _named(items: list[str] | None, every: bool) -> list[str] | None:
    if bool(items) == every:
        raise InputError("name one or more items, or give --all, but not both.")
    return items or None
