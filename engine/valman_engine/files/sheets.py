"""A small file's cells as they lie, for a publisher's layout that is not one table."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from contextlib import suppress

from valman_engine.errors import InputError
from valman_engine.files.columns import SEPARATORS, Column, ReadOptions
from valman_engine.files.folder import SourceFile
from valman_engine.files.headings import Wanted
from valman_engine.files.spreadsheet import is_workbook, workbook_cells
from valman_engine.files.text import decode

Rows = list[list[str]]


def read_sheets(
    source: SourceFile, columns: Sequence[Column], options: ReadOptions
) -> dict[str, Rows]:
    """Return each sheet's rows, all of one width; or none, and leave `read_table` to say why."""
    with suppress(InputError, csv.Error):
        if is_workbook(source):
            sheets = workbook_cells(source, Wanted(source.name, columns, options))
        else:
            text, _ = decode(source, options.encoding)
            separator = options.separator or max(SEPARATORS.values(), key=text.count)
            sheets = {"": list(csv.reader(io.StringIO(text, newline=""), delimiter=separator))}
        return {name: _padded(rows) for name, rows in sheets.items()}
    return {}


def as_file(rows: Rows, source: SourceFile) -> SourceFile:
    """Return some rows of a file as a file of that name, whose readings count as its own."""
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return SourceFile(source.name, text.getvalue().encode(), source.readings)


def _padded(rows: Rows) -> Rows:
    width = max([1, *map(len, rows)])
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]
