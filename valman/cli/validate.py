"""`valman validate`: the model beside the company's actual figures."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

import valman
from valman.cli.common import (
    EXIT_FINDINGS,
    Json,
    KnownOn,
    RuleFolders,
    Workspace,
    print_json,
    print_table,
    warn,
)


def command(
    workspace: Workspace,
    actuals: Annotated[
        Path, typer.Option(metavar="FILE", help="The figures, by their name in the workspace.")
    ] = Path("actuals.csv"),
    known_on: KnownOn = None,
    rules: RuleFolders = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The output folder (default: WS/validation).")
    ] = None,
    as_json: Json = False,
) -> None:
    """Validate the model against actual figures, statically and dynamically."""
    from valman_governance.outputs.validation import STEM, validation_document

    out = out or workspace / STEM
    found = valman.validate_model(workspace, out, actuals=actuals, known_on=known_on, rules=rules)
    warn(found.warnings)
    if as_json:
        print_json({**validation_document(found), "out": out})
    else:
        checks, columns = found.checks.dropna(subset="passed"), list(found.checks.columns[:6])
        print_table(
            [*columns, "difference", "tolerance", "result"],
            (
                (
                    *(row[name] for name in columns),
                    f"{row['ratio'] - 1:+.1%}" if row["actual"] else "",
                    f"{100 * row['tolerance']:g}%",
                    "passed" if row["passed"] else "FAILED",
                )
                for row in checks.to_dict("records")
            ),
        )
        print(f"\n{checks['passed'].sum()} of {len(checks)} checks passed.")
        print(f"The charts and the workbook are in {out}.")
    if not found.passed:
        raise typer.Exit(EXIT_FINDINGS)
