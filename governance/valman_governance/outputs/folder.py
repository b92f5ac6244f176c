"""An output folder of figures, charts and a workbook, written whole or not at all."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from valman_engine.errors import InputError, Problem
from valman_engine.files.csv_output import write_csv
from valman_engine.files.publishing import published
from valman_governance.outputs.charts import render
from valman_governance.outputs.workbook import write_workbook


@dataclass(frozen=True)
class Exhibit:
    """Every file's name begins with `stem`. `charts` are by the sheet on which they also stand."""

    stem: str
    document: dict[str, Any]
    sheets: Mapping[str, pd.DataFrame]
    charts: Mapping[str, Figure]
    formats: Mapping[str, str] = field(default_factory=dict)


def check_destination(out: Path, stem: str) -> None:
    """Refuse a folder that holds anything but an earlier result, which the new one replaces."""
    if not out.exists() or (out.is_dir() and not any(out.iterdir())):
        return
    try:
        written = set(json.loads((out / f"{stem}.json").read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        written = set()
    if not written or {path.name for path in out.iterdir()} - written:
        hint = "Name a new or empty folder with --out."
        raise InputError(Problem(f"holds files that are not a {stem}'s.", str(out), hint=hint))


def write_exhibit(exhibit: Exhibit, out: Path) -> None:
    """Write the JSON document, the workbook, each sheet as a CSV file and each chart as a PNG."""
    stem = exhibit.stem
    check_destination(out, stem)
    images = {sheet: render(figure, "png") for sheet, figure in exhibit.charts.items()}
    with published(out) as staging:
        for sheet, table in exhibit.sheets.items():
            write_csv(staging / f"{_slug(sheet)}.csv", table)
        for sheet, image in images.items():
            (staging / f"{_slug(sheet)}.png").write_bytes(image)
        workbook = staging / f"{stem}.xlsx"
        write_workbook(workbook, exhibit.sheets, images=images, formats=exhibit.formats)
        files = sorted([f"{stem}.json", *(path.name for path in staging.iterdir())])
        text = json.dumps({**exhibit.document, "files": files}, indent=2, allow_nan=False)
        (staging / f"{stem}.json").write_text(text + "\n", encoding="utf-8")


def records(table: pd.DataFrame) -> list[dict[str, Any]]:
    """Return the rows as JSON holds them, with null where there is no value."""
    rows = table.astype(object).where(table.notna(), None).to_dict("records")
    return [{str(name): cell for name, cell in row.items()} for row in rows]


def _slug(sheet: str) -> str:
    return sheet.lower().replace(" ", "-")
