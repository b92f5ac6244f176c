"""`valman run`: the valuation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

import valman
from valman.cli.common import (
    Json,
    KnownOn,
    On,
    Proposals,
    RuleFolders,
    Scheduler,
    Workers,
    Workspace,
    print_json,
    print_table,
    warn,
)
from valman.cli.modeled import print_modeled
from valman.cli.progress import shown_progress

_MOST_NAMED = 3


def command(
    workspace: Workspace,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The output folder (default: WS/out).")
    ] = None,
    only: Annotated[
        str | None, typer.Option(metavar="npr", help="Stop at the net premium reserve.")
    ] = None,
    on: On = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    inforce: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Value another in-force of the workspace.")
    ] = None,
    skip_bad_rows: Annotated[
        bool,
        typer.Option("--skip-bad-rows", help="List the rows that cannot be valued, and go on."),
    ] = False,
    final: Annotated[
        bool, typer.Option("--final", help="Refuse, and say why, if the run would be a draft.")
    ] = False,
    scheduler: Scheduler = None,
    workers: Workers = None,
    as_json: Json = False,
) -> None:
    """Value a workspace, and record which version of each rule was used."""
    with shown_progress() as progress:
        result = valman.run(
            workspace,
            out or workspace / "out",
            only=only,
            on=on,
            known_on=known_on,
            rules=rules,
            proposals=proposals,
            skip_bad_rows=skip_bad_rows,
            inforce=inforce,
            final=final,
            scheduler=scheduler,
            workers=workers,
            progress=progress,
        )
    summary = result.summary
    reasons = summary["draft_reasons"]
    others = [warning for warning in summary["warnings"] if warning not in reasons]
    if as_json:
        warn([*others, *reasons])
        print_json({**summary, "out": result.out})
        return
    _print_summary(summary, all_valued="unvalued" not in result.tables)
    print(f"\nWritten to {result.out}. `valman explain {result.out} POLICY_ID` shows how.")
    notes = summary["notes"]
    if notes:
        count = "1 note needs" if len(notes) == 1 else f"{len(notes)} notes need"
        print(f"{count} no action; see `notes` in its summary.json.")
    to_act_on = [warning for warning in others if warning not in notes]
    lines = [*(f"not final: {line}" for line in one_line_each(reasons)), *one_line_each(to_act_on)]
    if lines:
        print(flush=True)
        warn(lines)


def one_line_each(warnings: Iterable[str]) -> Iterator[str]:
    """Give one line to the warnings that say the same of several files or items.

    >>> list(one_line_each(["a.csv is stale.", "no key.\\n  Add one.", "b.csv is stale."]))
    ['a.csv is stale. Likewise b.csv.', 'no key. Add one.']
    """
    subjects: dict[str, list[str]] = {}
    for warning in dict.fromkeys(warnings):
        subject, _, said = " ".join(map(str.strip, warning.splitlines())).partition(" ")
        subjects.setdefault(said, []).append(subject)
    for said, (first, *rest) in subjects.items():
        unnamed = len(rest) - _MOST_NAMED
        more = f" and {unnamed} more in summary.json" if unnamed > 0 else ""
        likewise = f" Likewise {', '.join(rest[:_MOST_NAMED])}{more}." if rest else ""
        yield f"{first} {said}{likewise}"


def _print_summary(summary: dict[str, Any], *, all_valued: bool) -> None:
    print(f"{summary['company']} at {summary['valuation_date']}: {summary['status']}")
    if summary.get("example") and summary["status"] == "FINAL":
        print("This is an example on made-up inputs, and is not for filing.")
    _print_reserve(summary, all_valued=all_valued)
    totals = {"total": {"policies": summary["policies_in_vm20"], **summary["totals"]}}
    added = [
        name
        for name, about in summary.get("added", {}).items()
        if about["kind"] == "column" and about["is_amount"]
    ]
    headings = ("VM-20 category", "policies", "face amount", "net premium reserve")
    print_table(
        (*headings, *(name.replace("_", " ") for name in added)),
        (
            (name, *(row[key] for key in ("policies", "face_amount", "npr", *added)))
            for name, row in (summary["by_category"] | totals).items()
        ),
    )
    if treaties := summary["by_treaty"]:
        print()
        print_table(
            ("treaty", "type", "policies", "face amount ceded", "credit"),
            ((name, *row.values()) for name, row in treaties.items()),
        )
        print(f"\nNet premium reserve after reinsurance: {summary['totals']['minimum_npr']:,.2f}")
    print_modeled(summary)
    if outside := summary["outside_vm20"]:
        print()
        print_table(
            ("outside VM-20", "policies", "face amount", "supplied reserve"),
            ((reason, *row.values()) for reason, row in outside.items()),
        )
    if sources := summary.get("by_source"):
        print()
        names = ("policies", "statutory_reserve", "tax_reserve")
        whole = {"total": summary["totals"] | {"policies": summary["policies"]}}
        print_table(
            ("reserve source", *(name.replace("_", " ") for name in names)),
            ((source, *map(row.get, names)) for source, row in (sources | whole).items()),
        )
    if filtered := summary.get("filtered"):
        print()
        print_table(
            ("filtered out", "rows", "face amount"),
            ((one["reason"], one["rows"], one["face_amount"]) for one in filtered["by_filter"]),
        )
    print(
        f"\n{summary['rule_versions']} rule versions were used, "
        f"{summary['inferred_versions']} of them inferred."
    )


def _print_reserve(summary: dict[str, Any], *, all_valued: bool) -> None:
    """Print the most complete reserves that the run reached, after reinsurance."""
    totals = summary["totals"]
    is_modeled = totals.get("minimum_reserve") is not None
    needs_modeling = summary["policies_in_vm20"] and not is_modeled
    if totals.get("statutory_reserve") is not None and not needs_modeling:
        but = "" if all_valued else ", without the rows in unvalued.csv"
        print(f"Statutory reserve: {totals['statutory_reserve']:,.2f}{but}")
    if is_modeled:
        print(f"VM-20 minimum reserve: {totals['minimum_reserve']:,.2f}\n")
    else:
        print(f"VM-20 net premium reserve: {totals['minimum_npr']:,.2f}\n")
