"""The one reader of tables: in-force, rates, experience, assets and scenarios."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from valman_engine.errors import Problem, Problems
from valman_engine.files.columnar import read_frame, read_parquet
from valman_engine.files.columns import Column, ReadOptions, heading_key
from valman_engine.files.conversion import Converted, Converter
from valman_engine.files.database_file import SQLITE_MARK, read_database
from valman_engine.files.delimited import read_delimited
from valman_engine.files.folder import SourceFile
from valman_engine.files.grid import Grid
from valman_engine.files.headings import Wanted
from valman_engine.files.non_data_rows import find_furniture
from valman_engine.files.spreadsheet import is_workbook, read_workbook
from valman_engine.files.titles import doubts_about_units, refuse_data_above_header

MOST_PROBLEMS_OF_A_KIND = 1000
_LONGEST_QUOTATION = 60


@dataclass(frozen=True)
class Fault:
    """The rows that share one kind of mistake. `problems` describes the first thousand.

    `column` is given if the mistake is in that column's own cells.
    """

    summary: str
    rows: NDArray[np.intp]
    lines: NDArray[np.int32]
    problems: list[Problem]
    column: str | None = None


@dataclass
class Table:
    """A typed table. `frame` has the columns that were found, and each row's `line` in the file."""

    file: str
    frame: pd.DataFrame
    reading: dict[str, Any]
    identifier: Column | None = None
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def problem(self, row: int, cause: str, hint: str | None = None) -> Problem:
        """Return a problem that names the file, the line and what the row is about."""
        place = None
        if self.identifier and not pd.isna(name := self.frame[self.identifier.name].array[row]):
            place = f"{self.identifier.identifies} {_shorten(str(name))}"
        return Problem(cause, self.file, int(self.frame["line"].array[row]), place, hint)

    def fault(
        self,
        rows: ArrayLike,
        summary: str,
        cause: Callable[[int], str] | None = None,
        hint: str | None = None,
    ) -> Fault:
        """Describe the rows given by a mask or by position. `cause` words it for one row."""
        found = np.asarray(rows)
        found = np.flatnonzero(found) if found.dtype == bool else found.astype(np.intp)
        shown = found[:MOST_PROBLEMS_OF_A_KIND].tolist()
        problems = [self.problem(r, cause(r) if cause else f"{summary}.", hint) for r in shown]
        if more := len(found) - len(shown):
            problems.append(Problem(f"{summary} in {more:,} more rows.", self.file))
        return Fault(summary, found, self.frame["line"].to_numpy()[found], problems)

    def fault_among(self, fault: Fault, among: NDArray[np.bool_]) -> Fault:
        """Return the fault of those of its rows that the mask marks."""
        causes = {row: one.cause for row, one in zip(fault.rows, fault.problems, strict=False)}
        if len(fault.rows) > MOST_PROBLEMS_OF_A_KIND:
            causes.popitem()  # That last problem counts the other rows.
        return self.fault(
            fault.rows[among[fault.rows]],
            fault.summary,
            lambda row: causes.get(row, f"{fault.summary}."),
            fault.problems[0].hint,
        )

    def unread_headings(self, options: ReadOptions | None) -> list[str]:
        """Return the columns that were passed over, unless the options say to ignore them."""
        expected = set(map(heading_key, options.ignore_columns if options else ()))
        return [h for h in self.reading["ignored_columns"] if heading_key(h) not in expected]

    def unread_columns(self, options: ReadOptions | None) -> list[Problem]:
        """Name the `unread_headings`, if there are any. They keep a run from being final."""
        unread = self.unread_headings(options)
        hint = "Map any that matter under `columns:`; list the rest in `reading: ignore_columns`."
        cause = f"these columns are not read: {', '.join(unread)}."
        return [Problem(cause, self.file, hint=hint)] if unread else []

    def raise_faults(self) -> None:
        """Raise `InputError` for all the faults, if there are any, in the order of the file."""
        problems = [problem for fault in self.faults for problem in fault.problems]
        Problems(sorted(problems, key=lambda problem: problem.line or 0)).raise_if_any()


def read_table(
    source: SourceFile | pd.DataFrame,
    columns: Sequence[Column],
    options: ReadOptions | None = None,
    *,
    keep_bad_rows: bool = False,
) -> Table:
    """Read the wanted columns of a file or DataFrame, or raise `InputError` with every mistake.

    The format is known by the content, not the name. For a query, pass `sql.capture(query)`. With
    `keep_bad_rows`, mistakes in single rows are left in `faults`, and their values mean nothing.
    """
    options = options or ReadOptions()
    file = source.name if isinstance(source, SourceFile) else "the DataFrame"
    grid = _read_grid(source, Wanted(file, columns, options))
    columns = [column for column in columns if column.name in grid.header.found]
    refuse_data_above_header(file, grid, columns, options)
    converter = Converter(file, grid, columns, options)
    converted: dict[str, Converted] = {}
    problems = Problems()
    for column in columns:
        with problems.collect():
            converted[column.name] = converter.convert(column)
    problems.raise_if_any()

    furniture = find_furniture(grid, columns, converted)
    values = {name: result.values for name, result in converted.items()}
    frame = pd.DataFrame(values | {"line": grid.lines}, copy=False)
    if furniture.rows.any():
        frame = frame[~furniture.rows].reset_index(drop=True)
    reading = {
        "file": file,
        **grid.reading,
        "header_line": grid.header.line,
        "rows": len(frame),
        "columns": {
            name: {"heading": grid.header.headings[grid.header.found[name]], **result.reading}
            for name, result in converted.items()
        },
        "ignored_columns": grid.header.ignored,
        "ignored_lines": furniture.lines,
    }
    table = Table(file, frame, reading, next((c for c in columns if c.identifies), None))
    table.warnings += [Problem(cause, file, line) for line, cause in furniture.warnings]
    table.warnings += [*doubts_about_units(file, grid, columns), *_stored_as_numbers(table, grid)]
    if isinstance(source, SourceFile) and reading not in source.readings:
        source.readings.append(reading)
    table.faults += _faults(table, grid, columns, converted, furniture.rows)
    del grid, converter, converted, values
    release_memory()
    for name in (column.name for column in columns if column.type == "text"):
        # Text left in its blocks would pin the pages that it shared with the other columns.
        if isinstance(text := pa.array(frame[name]), pa.ChunkedArray):
            frame[name] = pd.arrays.ArrowStringArray(text.combine_chunks())
            del text
    release_memory()
    if not keep_bad_rows:
        table.raise_faults()
    return table


def release_memory() -> None:
    """Give back to the system what Arrow and NumPy have freed."""
    for pool in (pa.default_memory_pool(), pa.system_memory_pool()):
        pool.release_unused()


def _read_grid(source: SourceFile | pd.DataFrame, wanted: Wanted) -> Grid:
    if not isinstance(source, SourceFile):
        return read_frame(source, wanted)
    if source.data.startswith(b"PAR1"):
        return read_parquet(source, wanted)
    if source.data.startswith(SQLITE_MARK):
        return read_database(source, wanted)
    return read_workbook(source, wanted) if is_workbook(source) else read_delimited(source, wanted)


def _stored_as_numbers(table: Table, grid: Grid) -> Iterator[Problem]:
    name = table.identifier.name if table.identifier else ""
    if name in grid.header.found and grid.cells[grid.header.found[name]].exact.any():
        cause = f"{name} is stored as a number, so any leading zeros are lost."
        yield Problem(cause, table.file, hint="Store it as text.")


def _faults(
    table: Table,
    grid: Grid,
    columns: Sequence[Column],
    converted: dict[str, Converted],
    left_out: NDArray[np.bool_],
) -> Iterator[Fault]:
    gaps = np.flatnonzero(left_out)
    overflow = np.array([row for row in grid.overflow if not left_out[row]], np.intp)
    if len(overflow):
        hint = "Put quotes around a value that holds the separator."
        rows = overflow - np.searchsorted(gaps, overflow)
        yield table.fault(rows, "the row has more cells than the header", hint=hint)
    reported = left_out.copy()
    if grid.cut_short and not left_out[-1]:
        hint = "Check that the whole file was copied."
        yield table.fault([len(table.frame) - 1], "the file ends in the middle of a row", hint=hint)
        reported[-1] = True
    reported[overflow] = True
    for column in columns:
        name, result = column.name, converted[column.name]
        if not column.allows_blanks and len(rows := np.flatnonzero(result.blank & ~reported)):
            blank = table.fault(rows - np.searchsorted(gaps, rows), f"{name} is blank")
            yield replace(blank, column=name)
        for rejection in result.rejections:
            if not len(rows := rejection.rows[~reported[rejection.rows]]):
                continue
            texts = grid.cells[grid.header.found[name]].text(rows[:MOST_PROBLEMS_OF_A_KIND])
            rows = rows - np.searchsorted(gaps, rows)
            causes = {
                row: f'{name} is "{_shorten(text)}"; {rejection.complaint}.'
                for row, text in zip(rows, texts.to_pylist(), strict=False)
            }
            summary = f"{name}: {rejection.complaint}"
            rejected = table.fault(rows, summary, causes.__getitem__, rejection.hint)
            yield replace(rejected, column=name)


def _shorten(text: str) -> str:
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[:_LONGEST_QUOTATION])
    return shown if len(text) <= _LONGEST_QUOTATION else f"{shown}..."
