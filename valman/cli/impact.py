"""`valman impact`: what an amendment, a date or an assumption change does to reserves."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

import valman
from valman.cli.common import (
    Amendments,
    From,
    FromKnownOn,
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
from valman.cli.progress import shown_progress


def command(
    workspace: Workspace,
    proposals: Proposals = None,
    rules: RuleFolders = None,
    amendments: Amendments = None,
    from_date: From = None,
    on: On = None,
    from_known_on: FromKnownOn = None,
    known_on: KnownOn = None,
    assumption: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Price this version of an assumption (repeatable)."),
    ] = None,
    from_assumption: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Compare with this earlier version (repeatable)."),
    ] = None,
    only: Annotated[
        str | None, typer.Option(metavar="npr", help="Stop at the net premium reserve.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The output folder (default: WS/impact).")
    ] = None,
    as_json: Json = False,
) -> None:
    """Show what amendments, a date or an assumption change do to reserves."""
    from valman_engine.analysis.impact.attribution import MEASURES
    from valman_governance.outputs.impact import impact_document

    out = out or workspace / "impact"
    with shown_progress() as progress:
        found = valman.impact(
            workspace,
            out,
            only=only,
            on=on,
            known_on=known_on,
            from_date=from_date,
            from_known_on=from_known_on,
            rules=rules,
            proposals=proposals,
            amendments=amendments,
            assumptions=assumption,
            from_assumptions=from_assumption,
            progress=progress,
        )
    warn(found.warnings)
    if as_json:
        print_json({**impact_document(found), "out": out})
        return

    totals, measures = found.totals, list(found.totals["measure"])
    headings = [MEASURES[measure].lower() for measure in measures]
    steps = found.steps[["step", *measures, "policies"]].itertuples(index=False)
    ends = {side: (side, *totals[side], None) for side in ("before", "after", "change")}
    print_table(
        ["", *headings, "policies moved"], [ends["before"], *steps, ends["after"], ends["change"]]
    )
    for key, table in (("category", found.by_category), ("product", found.by_product)):
        changes = table.pivot(index=key, columns="measure", values="change")[measures]
        print()
        print_table([f"change by {key}", *headings], changes.itertuples())
    print(f"\nThe charts, the workbook and each policy's figures are in {out}.")
