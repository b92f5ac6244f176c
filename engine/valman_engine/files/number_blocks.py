"""A table of numbers, read a block of rows at a time so that its size does not matter."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from valman_engine.errors import InputError, Problem
from valman_engine.files import large_files
from valman_engine.files.columnar import as_parquet, not_parquet
from valman_engine.files.columns import PER_UNIT, Column, ReadOptions
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import Table, read_table

_ROWS_IN_A_BATCH = 2**17
_HEAD_BYTES = 2**17


def read_blocks(
    source: SourceFile, columns: Sequence[Column], options: ReadOptions
) -> Iterator[Table]:
    """Yield the table in parts, each with the `faults` of its own rows.

    The head of a large file settles how all of it is written. A later block of nothing but plain
    numbers is converted in compiled code, and any other goes through `read_table`.
    """
    head = source.head(_HEAD_BYTES)
    is_parquet = head.startswith(b"PAR1")
    is_text = b"\n" in head and b"\0" not in head
    if not (source.is_large and (is_parquet or is_text)):  # Or a workbook, a database, or UTF-16.
        yield read_table(source, columns, options, keep_bad_rows=True)
        return
    reader = _Reader(source, columns, options)
    yield from reader.parquet() if is_parquet else reader.text()
    reading = reader.first.reading | {"rows": reader.rows}
    if reading not in source.readings:
        source.readings.append(reading)


class _Reader:
    first: Table

    def __init__(self, source: SourceFile, columns: Sequence[Column], options: ReadOptions) -> None:
        self.source, self.columns, self.options = source, columns, options
        self.rows = 0

    def text(self) -> Iterator[Table]:
        with self.source.open() as file:
            head = file.read(_HEAD_BYTES) + file.readline()
            yield self._first(head)
            reading, lines = self.first.reading, head.splitlines(keepends=True)
            header, line = lines[reading["header_line"] - 1], len(lines) + 1
            while block := file.read(large_files.BLOCK_BYTES) + file.readline():
                plain = None
                with suppress(pa.ArrowException):
                    plain = self._plain(self._numbers(header, block), line)
                yield plain or self._read(header + block, line)
                line += block.count(b"\n")

    def parquet(self) -> Iterator[Table]:
        from pyarrow.parquet import ParquetFile

        line = 2
        with self.source.open() as file, self._as_parquet():
            batches = ParquetFile(file, buffer_size=2**20, pre_buffer=False)
            for batch in batches.iter_batches(_ROWS_IN_A_BATCH, use_threads=False):
                cells = (column.to_pandas() for column in batch.columns)
                data = partial(as_parquet, batch.schema.names, cells)
                if line == 2:
                    yield self._first(data())
                else:
                    yield self._plain(pa.table(batch), line) or self._read(data(), line)
                line += len(batch)
        if line == 2:
            raise InputError(Problem("is empty.", self.source.name))

    @contextmanager
    def _as_parquet(self) -> Iterator[None]:
        try:
            yield
        except (pa.ArrowException, OSError) as error:
            raise not_parquet(self.source, error) from None

    def _first(self, data: bytes) -> Table:
        self.first = self._read(data, 2)
        marks = {how.get("decimal") for how in self.first.reading["columns"].values()}
        decimal = "comma" if "comma" in marks else "point"
        self.options = self.options.model_copy(update={"decimal": decimal})
        return self.first

    def _read(self, data: bytes, line: int) -> Table:
        """Read a block under its header, where its first row is on `line` of the whole file."""

        def moved(problem: Problem) -> Problem:
            return replace(problem, line=problem.line and problem.line + line - 2)

        part = replace(self.source, content=data, readings=[], reads=[])
        try:
            table = read_table(part, self.columns, self.options, keep_bad_rows=True)
        except InputError as error:
            raise InputError(map(moved, error.problems)) from None
        table.frame["line"] += line - 2
        table.faults = [replace(one, problems=[*map(moved, one.problems)]) for one in table.faults]
        self.rows += len(table.frame)
        return table

    def _numbers(self, header: bytes, block: bytes) -> pa.Table:
        reading = self.first.reading
        parse = pyarrow.csv.ParseOptions(delimiter=reading["separator"], ignore_empty_lines=False)
        single = pyarrow.csv.ReadOptions(use_threads=False, encoding=reading["encoding"])
        names = pyarrow.csv.read_csv(io.BytesIO(header), single, parse).column_names
        read = {how.get("heading") for how in reading["columns"].values()}
        types = {name: pa.float64() for name in names if " ".join(name.split()) in read}
        mark = "," if self.options.decimal == "comma" else "."
        convert = pyarrow.csv.ConvertOptions(
            column_types=types, include_columns=[*types], null_values=[""], decimal_point=mark
        )
        below = pyarrow.csv.ReadOptions(use_threads=False, column_names=names)
        return pyarrow.csv.read_csv(pa.BufferReader(block), below, parse, convert)

    def _plain(self, cells: pa.Table, line: int) -> Table | None:
        """Return the block, if every cell is a number that its column takes as it is."""
        by_heading = {" ".join(name.split()): at for at, name in enumerate(cells.column_names)}
        values: dict[str, Any] = {}
        for column in (c for c in self.columns if c.name in self.first.reading["columns"]):
            mapping, how = self.options.mapping(column), self.first.reading["columns"][column.name]
            if mapping.formula or mapping.translations or how["heading"] not in by_heading:
                return None
            own = cells.column(by_heading[how["heading"]])
            if (numbers := _as_stated(own, column, mapping.units or column.units)) is None:
                return None
            values[column.name] = numbers
        self.rows += len(cells)
        frame = pd.DataFrame(values | {"line": np.arange(line, line + len(cells))}, copy=False)
        return replace(self.first, frame=frame, faults=[])


def _as_stated(cells: pa.ChunkedArray, column: Column, units: str | None) -> Any:
    if not (pa.types.is_floating(cells.type) or pa.types.is_integer(cells.type)):
        return None
    numbers = cells.to_numpy().astype(np.float64) / PER_UNIT.get(units or "fraction", np.nan)
    given = numbers[np.isfinite(numbers)]
    is_sound = (
        len(given) + cells.null_count * column.allows_blanks == len(numbers)
        and (column.minimum is None or (given >= column.minimum).all())
        and (column.maximum is None or (given <= column.maximum).all())
        and (column.type != "integer" or ((given % 1 == 0) & (np.abs(given) < 2**53)).all())
    )
    if is_sound and column.type == "integer" and not column.allows_blanks:
        return numbers.astype(np.int64)
    return numbers if is_sound else None
