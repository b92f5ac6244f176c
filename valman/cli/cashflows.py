"""`valman cashflows`: one policy, month by month.

With --json it gives `months`, `rules`, `basis`, `ending`, `units` and `warnings`.
"""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

import valman
from valman.cli.common import (
    Json,
    KnownOn,
    On,
    Proposals,
    RuleFolders,
    Workspace,
    print_json,
    print_table,
    warn,
)
from valman.cli.tree import format_value


def command(
    workspace: Workspace,
    policy_id: Annotated[str, typer.Argument(metavar="POLICY_ID", help="The policy.")],
    guaranteed: Annotated[
        bool,
        typer.Option("--guaranteed", help="Take the guarantees and the planned premium."),
    ] = False,
    interest: Annotated[
        str | None,
        typer.Option(metavar="R", help="Credit this annual rate (default: the DR's scenario)."),
    ] = None,
    equity_return: Annotated[
        str | None, typer.Option(metavar="R", help="A level annual total return on equities.")
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="RULE", help="Show this rule too (repeatable).")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a .csv or .xlsx file.")
    ] = None,
    on: On = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    as_json: Json = False,
) -> None:
    """Show one policy month by month, per survivor, on the current or the guaranteed basis."""
    found = valman.cashflows(
        workspace,
        policy_id,
        out,
        guaranteed=guaranteed,
        interest=interest,
        equity_return=equity_return,
        columns=column,
        on=on,
        known_on=known_on,
        rules=rules,
        proposals=proposals,
    )
    warn(found.warnings)
    if as_json:
        print_json(vars(found))
        return
    print(f"Policy {found.policy_id} ({found.product}), per survivor. Basis: {found.basis}\n")
    if out is None:
        others = [name for name, unit in found.units.items() if unit != "dollars"]
        months = found.months.assign(**{n: found.months[n].map(format_value) for n in others})
        print_table(list(months.columns), months.itertuples(index=False))
        print()
    print(found.ending + (f"\nWritten to {out}." if out else ""))
