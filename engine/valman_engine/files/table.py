"""The one reader of tables: in-force, rates, experience, assets and scenarios.

A blank is an empty cell or NULL; in numbers, dates and fixed codes also NA, N/A, NaN, ND and a
point; in dates also 0 and 00000000. A mark for no data stops nothing where the value is not used:
in a row of another date, on a holiday, or in a rate that no policy or asset needs. Where files
share their settings, as a product's rate files do, each takes those that fit it. In a format
without lines, messages call the first row line 2.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import ArrayLike, NDArray

from valman_engine.errors import Problem, Problems
from valman_engine.files.columnar import read_frame, read_parquet
from valman_engine.files.columns import Column, ReadOptions, heading_key
from valman_engine.files.conversion import Converted, Converter, either
from valman_engine.files.database_file import SQLITE_MARK, read_database
from valman_engine.files.delimited import read_delimited
from valman_engine.files.earlier_reading import as_read_earlier
from valman_engine.files.extracts import Read, read_extract, write_extract
from valman_engine.files.folder import SourceFile
from valman_engine.files.formulas import Formula
from valman_engine.files.grid import ROWS_PER_BLOCK, Cells, Grid, matches
from valman_engine.files.headings import Header, Wanted, formula_problem
from valman_engine.files.non_data_rows import find_non_data_rows, wrong_totals
from valman_engine.files.quotations import found_in, shorten
from valman_engine.files.spreadsheet import is_workbook, read_workbook
from valman_engine.files.titles import refuse_data_above_header, refuse_unstated_units
from valman_engine.language.syntax import FormulaError

MOST_PROBLEMS_OF_A_KIND = 1000
FILE = "inforce_file"  # The column that names each row's file, in a table made of several.


@dataclass(frozen=True)
class Fault:
    """The rows that share one kind of mistake. `problems` describes the first thousand.

    `column` is given if the mistake is in that column's own cells, and `files` if the table
    is made of several.
    """

    summary: str
    rows: NDArray[np.intp]
    lines: NDArray[np.int32]
    problems: list[Problem]
    column: str | None = None
    files: Any = None


@dataclass
class Table:
    """A typed table. `frame` has the columns that were found, and each row's `line` in the file.

    `unheeded` has the settings, shared with other files, that did not apply to this one.
    `is_accepted` is that of its `SourceFile`.
    """

    file: str
    frame: pd.DataFrame
    reading: dict[str, Any]
    identifier: Column | None = None
    faults: list[Fault] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    unheeded: dict[str, Problem] = field(default_factory=dict)
    is_accepted: bool = False

    def problem(self, row: int, cause: str, hint: str | None = None) -> Problem:
        """Return a problem that names the file, the line and what the row is about."""
        place = None
        if self.identifier and not pd.isna(name := self.frame[self.identifier.name].array[row]):
            place = f"{self.identifier.identifies} {shorten(str(name))}"
        file = str(self.frame[FILE].array[row]) if FILE in self.frame else self.file
        return Problem(cause, file, int(self.frame["line"].array[row]), place, hint)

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
        files = self.frame[FILE].array[found] if FILE in self.frame else None
        return Fault(summary, found, self.frame["line"].to_numpy()[found], problems, files=files)

    def fault_among(self, fault: Fault, among: NDArray[np.bool_]) -> Fault:
        """Return the fault of those of its rows that the mask marks."""
        causes = {row: one.cause for row, one in zip(fault.rows, fault.problems, strict=False)}
        if len(fault.rows) > MOST_PROBLEMS_OF_A_KIND:
            causes.popitem()  # That last problem counts the other rows.
        return self.fault(
            fault.rows[among[fault.rows]],
            fault.summary,
            lambda row: causes.get(row, f"{fault.summary}."),
            next((problem.hint for problem in fault.problems), None),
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

    def raise_faults(self, used: ArrayLike | None = None, key: str | None = None) -> None:
        """Raise `InputError` for the faults, if there are any, in the order of the file.

        Where `used` marks some rows, the others need only their shape and their `key` column.
        """
        faults = (
            fault
            if used is None or fault.column in (None, key)
            else self.fault_among(fault, np.asarray(used))
            for fault in self.faults
        )
        problems = [problem for fault in faults for problem in fault.problems]
        Problems(sorted(problems, key=lambda one: (one.file or "", one.line or 0))).raise_if_any()


def read_table(
    source: SourceFile | pd.DataFrame,
    columns: Sequence[Column],
    options: ReadOptions | None = None,
    *,
    keep_bad_rows: bool = False,
    shared: Collection[str] = (),
) -> Table:
    """Read the wanted columns of a file or DataFrame, or raise `InputError` with every mistake.

    The format is known by the content, not the name. For a query, pass `sql.capture(query)`. With
    `keep_bad_rows`, mistakes in single rows are left in `faults`, and their values mean nothing.
    A setting that cannot be obeyed is refused, unless its key is `shared` with other files.
    """
    options = options or ReadOptions()
    file = source.name if isinstance(source, SourceFile) else "the DataFrame"
    earlier = source.earlier_readings if isinstance(source, SourceFile) else None
    if earlier is not None:
        options = as_read_earlier(options, earlier)
        if not keep_bad_rows:
            columns = [replace(column, minimum=None, maximum=None) for column in columns]
    is_checked = earlier is None
    wanted = Wanted(file, columns, options, "columns" in shared)
    grid = _read_grid(source, wanted)
    grid.short *= is_checked
    unheeded = wanted.unheeded(grid.header, grid.reading["format"]) if is_checked else {}
    refused = (key for key in unheeded if key not in shared and key.split(".")[0] not in shared)
    Problems(unheeded[key] for key in refused).raise_if_any()
    formulas = wanted.worked_out(grid.header.found)
    read = [column for column in wanted.columns if column.name in grid.header.found]
    columns = [c for c in columns if c.name in grid.header.found or c.name in formulas]
    worked_out = [column for column in columns if column.name in formulas]
    refuse_data_above_header(file, grid, read)
    converter = Converter(file, grid, read, options)
    converted: dict[str, Converted] = {}
    problems = Problems()
    for column in read:
        with problems.collect():
            converted[column.name] = converter.convert(column)
    for column in () if problems else worked_out:
        try:
            converted[column.name] = converter.work_out(column, formulas[column.name], converted)
        except FormulaError as error:
            problems.append(formula_problem(file, column.name, error))
    problems.raise_if_any()

    # A total line may give the sum of what an amount is worked out from.
    summed = {name for c in worked_out if c.money for name in formulas[c.name].sources}
    read = [replace(c, money=c.type == "number") if c.name in summed else c for c in read]
    non_data = find_non_data_rows(grid, [*read, *worked_out], converted)
    if is_checked:
        refuse_unstated_units(file, grid, columns, options, non_data.lines.get("note", ()))
    values = {column.name: converted[column.name].values for column in columns}
    frame = pd.DataFrame(values | {"line": grid.lines}, copy=False)
    if non_data.rows.any():
        frame = frame[~non_data.rows].reset_index(drop=True)
    reading = {
        "file": file,
        **grid.reading,
        "header_line": grid.header.line,
        "rows": len(frame),
        "columns": {
            name: _origin(name, grid.header, formulas) | converted[name].reading for name in values
        },
        "ignored_columns": grid.header.ignored,
        "ignored_lines": non_data.lines,
    }
    identifier = next((column for column in columns if column.identifies), None)
    table = Table(file, frame, reading, identifier, unheeded=unheeded, is_accepted=not is_checked)
    keys = [identifier.name] if identifier else []
    keys = [key for key in keys for key in (formulas[key].sources if key in formulas else [key])]
    if identifier and (
        ids := next((c for k in keys if (c := converter.cells[k]).exact.any()), None)
    ):
        if is_checked and reading["format"] == "xlsx":
            rounded = ids.spread(ids.exact & matches(ids.spellings, r"^\d{16}|e\+"))
            summary = f"{identifier.name} is stored as a number, of which Excel keeps 15 digits"
            if (rounded := rounded[~non_data.rows]).any():
                table.faults.append(table.fault(rounded, summary, hint="Export it again as text."))
        cause = f"{identifier.name} is stored as a number, so any leading zeros are lost."
        table.warnings.append(Problem(cause, file, hint="Store it as text."))
    if isinstance(source, SourceFile) and reading not in source.readings:
        source.readings.append(reading)
        source.reads.append(Read.of(wanted, grid, non_data.lines))
    table.faults += _faults(
        table, grid, columns, converted, non_data.rows, formulas, converter.cells
    )
    if is_checked and None not in (unread := {fault.column for fault in table.faults}):
        unread |= {
            source for name in formulas if name in unread for source in formulas[name].sources
        }
        amounts = {
            c.name
            if c.name in values
            else grid.header.headings[grid.header.found[c.name]]: converted[c.name].values
            for c in read
            if c.money and c.name not in unread
        }
        hint = "Check that no row is missing or repeated. Then correct or remove this line."
        wrong = wrong_totals(grid, non_data, amounts)
        Problems(Problem(cause, file, line, hint=hint) for line, cause in wrong).raise_if_any()
    del grid, converter, converted, values
    release_memory(len(frame))
    for name in (column.name for column in columns if column.type == "text"):
        # Text left in its blocks would pin the pages that it shared with the other columns.
        if isinstance(text := pa.array(frame[name]), pa.ChunkedArray):
            frame[name] = pd.arrays.ArrowStringArray(text.combine_chunks())
            del text
    release_memory(len(frame))
    if not keep_bad_rows:
        table.raise_faults()
    return table


def as_read(source: SourceFile) -> SourceFile:
    """Return the file as it may be recorded: its extract, if some of it was passed over."""
    if source.is_extract or not any(read.passes_over for read in source.reads):
        return source
    tables = [(read, _read_grid(source, read.wanted)) for read in source.reads]
    return replace(source, content=write_extract(source, tables))


def release_memory(rows: int) -> None:
    """Give back to the system what Arrow and NumPy have freed, if the work had many rows."""
    if rows > ROWS_PER_BLOCK:
        for pool in (pa.default_memory_pool(), pa.system_memory_pool()):
            pool.release_unused()


def _read_grid(source: SourceFile | pd.DataFrame, wanted: Wanted) -> Grid:
    if not isinstance(source, SourceFile):
        return read_frame(source, wanted)
    if source.is_extract:
        return read_extract(source, wanted)
    if source.data.startswith(b"PAR1"):
        return read_parquet(source, wanted)
    if source.data.startswith(SQLITE_MARK):
        return read_database(source, wanted)
    return read_workbook(source, wanted) if is_workbook(source) else read_delimited(source, wanted)


def _faults(
    table: Table,
    grid: Grid,
    columns: Sequence[Column],
    converted: dict[str, Converted],
    left_out: NDArray[np.bool_],
    formulas: Mapping[str, Formula],
    cells: Mapping[str, Cells],
) -> Iterator[Fault]:
    kept, shaped = ~left_out, ~left_out
    for misshapen, summary, hint in (
        (grid.long, "more cells than the header", "Put quotes around a value with a separator."),
        (grid.short, "too few cells", "Give empty cells too, and check that the file is whole."),
    ):
        if misshapen and (rows := np.isin(np.flatnonzero(kept), misshapen)).any():
            shaped[misshapen] = False
            yield table.fault(rows, f"the row has {summary}", hint=hint)
    for column in columns:
        name, result = column.name, converted[column.name]
        complaints = dict(result.rejected)
        if not column.allows_blanks:
            allowed = f"Write {either(column.choices)}." if column.choices else None
            complaints = {("", allowed): result.blank} | complaints
        for (complaint, remedy), failed in complaints.items():
            if (rows := failed & shaped).any():
                shown = np.flatnonzero(rows)[:MOST_PROBLEMS_OF_A_KIND]
                found = found_in(name, grid, formulas.get(name), cells[name], shown)
                causes = (f"{text}; {complaint}." if complaint else f"{text}." for text in found)
                if not complaint and name not in formulas:
                    causes = (f"{name} is blank." for _ in found)
                cause = dict(zip(np.flatnonzero(rows[kept]).tolist(), causes, strict=False))
                summary = f"{name}: {complaint}" if complaint else f"{name} is blank"
                fault = table.fault(rows[kept], summary, cause.__getitem__, remedy)
                yield replace(fault, column=name)


def _origin(name: str, header: Header, formulas: Mapping[str, Formula]) -> dict[str, Any]:
    if name in formulas:
        return {"formula": formulas[name].text}
    return {"heading": header.headings[header.found[name]]}
