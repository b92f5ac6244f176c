"""`valman project`: reserves at future dates."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import valman
from valman.cli.common import (
    EXIT_FINDINGS,
    Json,
    KnownOn,
    Proposals,
    RuleFolders,
    Scheduler,
    Workers,
    Workspace,
    print_json,
    print_table,
    warn,
)
from valman.cli.progress import shown_progress

if TYPE_CHECKING:
    from valman_engine.analysis.forecast.result import Projection

_HEADINGS = {
    "date": "date",
    "method": "valued",
    "policies": "policies",
    "minimum_npr": "NPR",
    "dr": "DR",
    "sr": "SR",
    "minimum_reserve": "minimum reserve",
}


def command(
    workspace: Workspace,
    years: Annotated[int | None, typer.Option(metavar="N", help="How far to project.")] = None,
    months_between: Annotated[
        int | None, typer.Option(metavar="N", help="The months from one date to the next.")
    ] = None,
    dates: Annotated[
        list[str] | None,
        typer.Option("--date", metavar="DATE", help="Value on this date instead (repeatable)."),
    ] = None,
    full_every: Annotated[
        int | None,
        typer.Option(metavar="N", help="Value every Nth date in full, and the others by proxy."),
    ] = None,
    proxy: Annotated[
        str | None, typer.Option(metavar="NAME", help="gpv, npr, face or linear.")
    ] = None,
    check_proxies: Annotated[
        bool, typer.Option("--check-proxies", help="Measure them against full valuations.")
    ] = False,
    roll_forward: Annotated[
        bool, typer.Option("--roll-forward", help="Explain each change between full valuations.")
    ] = False,
    closed_block: Annotated[
        bool, typer.Option("--closed-block", help="Leave out new business.")
    ] = False,
    only: Annotated[
        str | None, typer.Option(metavar="npr", help="Stop at the net premium reserve.")
    ] = None,
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    proposals: Proposals = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The output folder (default: WS/projection).")
    ] = None,
    scheduler: Scheduler = None,
    workers: Workers = None,
    as_json: Json = False,
) -> None:
    """Project reserves to future dates."""
    from valman_governance.outputs.projection import STEM, projection_document

    out = out or workspace / STEM
    with shown_progress() as progress:
        found = valman.project(
            workspace,
            out,
            years=years,
            months_between=months_between,
            dates=dates,
            full_every=full_every,
            proxy=proxy,
            check_proxies=check_proxies,
            roll_forward=roll_forward,
            closed_block=closed_block,
            only=only,
            known_on=known_on,
            rules=rules,
            proposals=proposals,
            scheduler=scheduler,
            workers=workers,
            progress=progress,
        )
    warn(found.warnings)
    if as_json:
        print_json({**projection_document(found), "out": out})
    else:
        _print(found)
        print(f"\nThe charts and the workbook are in {out}.")
    if not all(one.is_explained for one in found.roll_forwards):
        raise typer.Exit(EXIT_FINDINGS)


def _print(found: Projection) -> None:
    print(f"{found.about['company']}: projected reserves after reinsurance\n")
    shown = [name for name in _HEADINGS if name in found.reserves]
    print_table([_HEADINGS[n] for n in shown], found.reserves[shown].itertuples(index=False))
    if found.about["proxy"]:
        errors = found.proxy_errors
        errors = errors[errors["proxy"] == found.about["proxy"]]
        how = "full valuations" if found.about["proxies_checked"] else "each full date left out"
        print(f"\nThe error of the {found.about['proxy']} proxy, against {how}\n")
        columns = ["date", "reserve", "full", "by_proxy", "error"]
        rows = errors[columns].itertuples(index=False)
        shares = (f"{share:+.2%}" if share == share else "" for share in errors["share"])
        print_table(
            ["date", "reserve", "in full", "by proxy", "error", ""],
            ((*row, share) for row, share in zip(rows, shares, strict=True)),
        )
    if rolled := found.roll_forwards:
        print()
        bridges = (one.bridge[one.measures[0]] for one in rolled)
        headings = (f"to {one.closing['valuation_date']}" for one in rolled)
        print_table(["", *headings], zip(rolled[0].bridge["line"], *bridges, strict=True))
