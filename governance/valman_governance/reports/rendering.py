"""Writing the document as a PDF, as one HTML file and as the companion workbook."""

from __future__ import annotations

import base64
import json
import re
import tempfile
from importlib.resources import files
from pathlib import Path

import jinja2
import matplotlib
import pandas as pd
import typst

from valman_engine.errors import InputError
from valman_governance.outputs.charts import render
from valman_governance.outputs.workbook import write_workbook
from valman_governance.reports.document import Document
from valman_governance.reports.layout import Layout, sheet_name

_TEMPLATES = files("valman_governance.reports")
_CHART_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
_MEDIA_TYPES = {"svg": "image/svg+xml", "png": "image/png", "jpeg": "image/jpeg"}


def write_pdf(layout: Layout, path: Path) -> None:
    """The template is fixed and imports nothing. It reads the document as data, never as source."""
    with tempfile.TemporaryDirectory(prefix="valman-") as holder:
        root = Path(holder)
        (root / "report.typ").write_bytes((_TEMPLATES / "report.typ").read_bytes())
        (root / "report.json").write_text(json.dumps(layout.data), encoding="utf-8")
        for name, chart in layout.images.items():
            (root / name).write_bytes(chart.image)
        try:
            content = typst.compile(
                str(root / "report.typ"), root=holder, font_paths=[str(_CHART_FONTS)]
            )
        except RuntimeError as error:
            raise InputError(f"the PDF could not be typeset: {error}.") from None
    assert isinstance(content, bytes)
    path.write_bytes(content)


def write_html(layout: Layout, path: Path) -> None:
    images = {
        name: f"data:{_MEDIA_TYPES[chart.format]};base64,{base64.b64encode(chart.image).decode()}"
        for name, chart in layout.images.items()
    }
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    template = environment.from_string((_TEMPLATES / "report.html.j2").read_text("utf-8"))
    path.write_text(template.render(layout.data, images=images), encoding="utf-8")


def write_companion(document: Document, path: Path) -> None:
    """Write every numbered table, unrounded, after a sheet that lists them."""
    tables = list(document.tables())
    contents = pd.DataFrame(
        {
            "Sheet": sheet_name(number, table),
            "Section": f"{section.number} {section.heading}".strip(),
            "Title": table.title,
            "Note": table.note,
        }
        for number, section, table in tables
    )
    about = {
        document.title: document.status,
        "Company": document.company,
        "Valuation date": document.valuation_date,
        **document.particulars,
    }
    sheets = {
        document.status: pd.DataFrame(about.items(), columns=["About", "This workbook"]),
        "Contents": contents,
        **{sheet_name(number, table): table.frame for number, _, table in tables},
    }
    formats = {
        sheet_name(number, table): {name: _excel_format(s) for name, s in table.formats.items()}
        for number, _, table in tables
    }
    images = {
        sheet_name(number, table): render(table.chart.source, "png")
        for number, _, table in tables
        if table.chart and not isinstance(table.chart.source, bytes)
    }
    write_workbook(path, sheets, images=images, sheet_formats=formats)


def _excel_format(spec: str) -> str:
    """Return Excel's form of a Python format.

    >>> _excel_format(".2%"), _excel_format(",.0f"), _excel_format(".6g")
    ('0.00%', '#,##0', 'General')
    """
    if not (match := re.fullmatch(r"(,?)\.(\d)([f%])", spec)):
        return "General"
    digits = f"{'#,##' if match[1] else ''}0.{'0' * int(match[2])}".rstrip(".")
    return digits + match[3].strip("f")
