"""An output folder of figures, charts and a workbook, written whole or not at all."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from valman_engine.files.csv_output import write_csv
from valman_engine.files.output_guard import OutputFolder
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


def folder_of(stem: str) -> OutputFolder:
    return OutputFolder(stem, (f"{stem}.json", f"{stem}.xlsx"))


def write_exhibit(exhibit: Exhibit, out: Path) -> None:
    """Write the JSON document, the workbook, each sheet as a CSV file and each chart as a PNG."""
    stem = exhibit.stem
    images = {sheet: render(figure, "png") for sheet, figure in exhibit.charts.items()}
    with folder_of(stem).replacing(out) as staging:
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
