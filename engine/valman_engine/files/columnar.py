"""Tables that come with types: DataFrames and Parquet files."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile
from valman_engine.files.grid import Grid, spell
from valman_engine.files.headings import Header, Wanted

MAX_PARQUET_ROWS = 100_000_000
_FRACTIONAL = (float, np.floating, Decimal)


def read_frame(frame: pd.DataFrame, wanted: Wanted) -> Grid:
    """Read a DataFrame. Its first row counts as line 2, as it would in a CSV file."""
    frame = with_index_as_columns(frame)
    header = wanted.header([str(name) for name in frame.columns], None)
    columns = ((at, *to_arrow(frame.iloc[:, at])) for at in header.positions)
    return _grid(header, columns, len(frame), {"format": "dataframe"})


def with_index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    """A named index, such as `policy_id`, is data like any column."""
    is_named = any(name is not None and name not in frame.columns for name in frame.index.names)
    return frame.reset_index(allow_duplicates=True) if is_named else frame


def read_parquet(source: SourceFile, wanted: Wanted) -> Grid:
    import pyarrow.parquet

    def blocks() -> Iterator[tuple[int, pa.Array, None]]:
        names = {at: file.schema_arrow.names[at] for at in header.positions}
        for block in file.iter_batches(columns=list(names.values())):
            yield from ((at, block[name], None) for at, name in names.items())

    try:
        file = pyarrow.parquet.ParquetFile(pa.BufferReader(source.data))
        if file.metadata.num_rows > MAX_PARQUET_ROWS:
            cause = f"has more than the limit of {MAX_PARQUET_ROWS:,} rows."
            raise InputError(Problem(cause, source.name))
        header = wanted.header(file.schema_arrow.names, None)
        return _grid(header, blocks(), file.metadata.num_rows, {"format": "parquet"})
    except (pa.ArrowException, OSError, KeyError, ValueError) as error:
        raise not_parquet(source, error) from None


def not_parquet(source: SourceFile, error: Exception) -> InputError:
    cause = f"cannot be read as a Parquet file: {str(error).partition(chr(10))[0]}"
    return InputError(Problem(cause, source.name, hint="Export it again."))


def as_parquet(names: Sequence[str], columns: Iterable[pd.Series[Any]]) -> bytes:
    """Return columns as a Parquet file, so that they can be hashed and recorded like any other."""
    import pyarrow.parquet

    sink = pa.BufferOutputStream()
    table = pa.table([to_arrow(column)[0] for column in columns], names=list(names))
    pyarrow.parquet.write_table(table, sink)
    return bytes(sink.getvalue())


def to_arrow(values: pd.Series[Any]) -> tuple[pa.Array, Any]:
    """Return a column as one Arrow array. One of mixed types is text, with its numbers marked."""
    # Arrow would coerce a mixture: a number among dates would become days since 1970.
    kinds = set(map(type, values)) - {type(None)} if values.dtype == object else set()
    if len(kinds) <= 1 or kinds == {int, float}:
        with suppress(pa.ArrowException, ArithmeticError, TypeError, ValueError):
            array = pa.array(values, from_pandas=True)
            array = array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array
            (array if pa.types.is_binary(array.type) else array[:1]).cast(pa.large_string())
            if not isinstance(array.type, pa.BaseExtensionType):  # Such as periods, held as counts.
                return array, None
    cells = values.tolist()
    exact = np.array([isinstance(cell, _FRACTIONAL) for cell in cells], bool)
    return pa.array([_as_text(cell).encode(errors="replace") for cell in cells], pa.string()), exact


def _as_text(cell: Any) -> str:
    if isinstance(cell, float | np.floating):
        return spell(float(cell)) if cell == cell else ""
    return "" if cell is None or cell is pd.NA or cell is pd.NaT else str(cell)


def _grid(
    header: Header, blocks: Iterable[tuple[int, pa.Array, Any]], count: int, reading: dict[str, Any]
) -> Grid:
    grid = Grid(header, reading, lines=np.arange(2, count + 2, dtype=np.int32))
    for at, block, exact in blocks:
        if pa.types.is_dictionary(block.type):
            block = block.dictionary_decode()
        if pa.types.is_floating(block.type):
            block = pc.if_else(pc.is_nan(block), None, block)
        if exact is None:
            exact = pa.types.is_floating(block.type) or pa.types.is_decimal(block.type)
            if at not in header.text_positions and not pa.types.is_null(block.type):
                block = pc.dictionary_encode(block, null_encoding="encode")
            elif pa.types.is_floating(block.type):
                digits = np.finfo(block.type.to_pandas_dtype()).precision
                with suppress(pa.ArrowInvalid):  # As a float, a long id would get an exponent.
                    if (pc.max(pc.abs(block)).as_py() or 0) < 10**digits:  # No digit was lost.
                        block = block.cast(pa.int64())
        grid.blocks[at].append((block, exact))
    if any(len(column.index) != count for column in grid.cells.values()):
        raise ValueError("its columns do not have the stated number of rows")
    return grid
