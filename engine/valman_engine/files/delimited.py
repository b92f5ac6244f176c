"""Delimited text: CSV and its kin, with any usual separator and line ending."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.csv

from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import SEPARATORS
from valman_engine.files.folder import SourceFile
from valman_engine.files.grid import FIGURE, Grid
from valman_engine.files.headings import MOST_TITLE_ROWS, Wanted
from valman_engine.files.text import decode

_BLOCK_BYTES = 2**23
_HEAD_BYTES = 2**17
_FOOT_BYTES = 2**13


def read_delimited(source: SourceFile, wanted: Wanted) -> Grid:
    text, encoding = decode(source, wanted.options.encoding)
    data = source.data if encoding == "utf-8" and len(text) == len(source.data) else text.encode()
    del text
    if (at := data.find(b"\0")) >= 0:
        cause, line = "has a NUL character, so it is not text.", data.count(b"\n", 0, at) + 1
        hint = "Save it in UTF-8, or name its `encoding`, such as utf-16-le, under `reading:`."
        raise InputError(Problem(cause, source.name, line, hint=hint))
    head, given = data[:_HEAD_BYTES], wanted.options.separator
    tops = {s: _top_rows(head, s) for s in ([given] if given else SEPARATORS.values())}
    best = {s: wanted.best_row([row for _, _, row in top]) for s, top in tops.items()}
    separator = max(best, key=lambda s: best[s][0])
    line, last_line, row = tops[separator][best[separator][1]] if tops[separator] else (1, 1, [])
    header = wanted.header(row, line)
    reading = {"format": "delimited", "encoding": encoding, "separator": separator}
    start = sum(map(len, head.splitlines(keepends=True)[:last_line]))
    grid = Grid(header, reading, [(at, cells) for at, _, cells in tops[separator] if at < line])
    first_line = last_line + 1
    with suppress(pa.ArrowInvalid):
        for end in dict.fromkeys((_start_of_foot(data, start), len(data))):
            last_line += _add_regular(grid, data, start, end, separator)
            start = end
    grid.lines = np.arange(first_line, last_line + 1, dtype=np.int32)
    return grid.extend(_read_irregular(source.name, data, start, separator, last_line, len(row)))


def _top_rows(head: bytes, separator: str) -> list[tuple[int, int, list[str]]]:
    """Return the first rows, each with the lines on which it starts and ends."""
    text = io.StringIO(head.decode(errors="ignore"), newline="")
    reader = csv.reader(text, delimiter=separator, skipinitialspace=separator != " ")
    rows: list[tuple[int, int, list[str]]] = []
    with suppress(csv.Error):
        for row in islice(reader, MOST_TITLE_ROWS + 1):
            rows.append((rows[-1][1] + 1 if rows else 1, reader.line_num, row))
    return rows


def _add_regular(grid: Grid, data: bytes, start: int, end: int, separator: str) -> int:
    """Add lines that are each a row of the header's width, in compiled code; return their count."""
    header, quoted = grid.header, data.find(b'"', start, end) >= 0
    if quoted and data.find(f'{separator} "'.encode(), start, end) >= 0:
        raise pa.ArrowInvalid("quotes after a space")
    last_line = max(data.rfind(b"\n", start, end - 1), start)
    if quoted and data.count(b'"', last_line, end) % 2:
        raise pa.ArrowInvalid("the last line leaves a quotation mark open")
    names = [str(at) for at in range(len(header.headings))]
    types = {names[at]: pa.dictionary(pa.int32(), pa.string()) for at in header.positions}
    types |= {names[at]: pa.large_string() for at in header.text_positions}
    table = pyarrow.csv.read_csv(
        pa.BufferReader(pa.py_buffer(data).slice(start, end - start)),
        pyarrow.csv.ReadOptions(column_names=names, block_size=_BLOCK_BYTES, use_threads=False),
        pyarrow.csv.ParseOptions(
            delimiter=separator, newlines_in_values=quoted, ignore_empty_lines=False
        ),
        pyarrow.csv.ConvertOptions(column_types=types, include_columns=[*types], check_utf8=False),
    )
    if quoted and table.num_rows != _count_lines(data, start, end):
        raise pa.ArrowInvalid("a cell spans lines")
    for at in header.positions:
        grid.blocks[at] += [(block, False) for block in table[str(at)].chunks]
    return int(table.num_rows)


def _start_of_foot(data: bytes, start: int) -> int:
    """Return a row's start near the end, so that a ragged foot does not slow the rows above it."""
    foot = data.rfind(b"\n", start, max(len(data) - _FOOT_BYTES, 0)) + 1
    in_quotes = b'"' in data and data.count(b'"', start, foot) % 2
    return foot if foot and not in_quotes else len(data)


def _count_lines(data: bytes, start: int, end: int) -> int:
    ends = data.count(b"\n", start, end)
    if b"\r" in data:
        ends += data.count(b"\r", start, end) - data.count(b"\r\n", start, end)
    return ends + (data[end - 1] not in b"\r\n")


def _read_irregular(
    file: str, data: bytes, start: int, separator: str, lines_above: int, width: int
) -> Iterator[tuple[int, list[str]]]:
    """Read rows of any width, and cells that span lines."""
    text = io.TextIOWrapper(io.BytesIO(data[start:]), encoding="utf-8", newline="")
    # Strict, because a quotation mark left open would swallow the rows after it.
    reader = csv.reader(text, delimiter=separator, skipinitialspace=separator != " ", strict=True)
    line = lines_above + 1
    try:
        for row in reader:
            if lines_above + reader.line_num > line and _holds_a_row(row, separator, width):
                raise csv.Error
            yield line, row
            line = lines_above + reader.line_num + 1
    except csv.Error:
        cause = "a quotation mark is not closed at the end of its cell, or a cell is too long."
        hint = 'Inside a quoted cell, write a quotation mark twice: "".'
        raise InputError(Problem(cause, file, line, hint=hint)) from None


def _holds_a_row(row: list[str], separator: str, width: int) -> bool:
    """Say whether a cell runs from one stray quotation mark to another in a later row."""
    spanning = [cell for cell in row if "\n" in cell or "\r" in cell]
    if sum(map(bool, row)) > 1:
        return any(cell.count(separator) >= max(width - 1, 2) for cell in spanning)
    # Alone in its row, it is a notice unless it starts with a whole row that has a number.
    firsts = (cell.splitlines()[0].split(separator) for cell in spanning)
    return any(len(first) == width and any(re.match(FIGURE, c) for c in first) for first in firsts)
