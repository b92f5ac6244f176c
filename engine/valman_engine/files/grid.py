"""A table's cells as text, whatever format they came from."""

from __future__ import annotations

import re
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from valman_engine.files.headings import Header

ROWS_PER_BLOCK = 50_000
FIGURE = r"^\W*\d[\W\d]*([eET][\W\d]+)?$"  # A number or a date, roughly.
_PADDING = " \t\r\n\u00a0\u2007\u2009\u202f\u200b\ufeff\x1a"
_SPLIT_AMOUNT = re.compile(r"-?\$?[1-9][0-9]{0,2},0[0-9]{2}(\.[0-9]+)?")

Block = tuple[pa.Array, bool | NDArray[np.bool_]]  # Rows of a column, and what is `Cells.exact`.


@dataclass(frozen=True)
class Cells:
    """One column: the distinct `spellings` of each block of rows, and each row's `index` there.

    A column of codes or dates is thereby small in memory, and is converted once for each spelling.
    `exact` marks the spellings that valman wrote for numbers stored as numbers.
    """

    spellings: pa.ChunkedArray
    exact: NDArray[np.bool_]
    index: NDArray[Any]

    @classmethod
    def of(cls, blocks: Iterable[Block]) -> Cells:
        texts, exact, index, count = [], [np.empty(0, bool)], [np.empty(0, np.uint8)], 0
        for block, is_exact in blocks:
            coded = pa.types.is_dictionary(block.type)
            texts.append(_unpadded((block.dictionary if coded else block).cast(pa.large_string())))
            exact.append(np.broadcast_to(is_exact, len(texts[-1])))
            rows = count + (
                block.indices.to_numpy() if coded else np.arange(len(block), dtype=np.int32)
            )
            count += len(texts[-1])
            index.append(rows.astype(np.min_scalar_type(count)))
        spellings = pa.chunked_array(texts, pa.large_string())
        return cls(spellings, np.concatenate(exact), np.concatenate(index))

    def spread(self, by_spelling: NDArray[Any]) -> NDArray[Any]:
        """Turn one value for each spelling into one for each row."""
        return np.asarray(by_spelling.take(self.index, mode="clip"))

    def marked(self, by_spelling: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Spread a mask. One that marks nothing takes no memory."""
        nothing = np.broadcast_to(False, len(self.index))
        return self.spread(by_spelling) if by_spelling.any() else nothing

    def text(self, rows: NDArray[Any] | None = None) -> pa.ChunkedArray:
        """Return the cells of the given rows, or of all."""
        if rows is None and len(self.spellings) == len(self.index):
            return self.spellings
        return self.spellings.take(self.index if rows is None else self.index[rows])


@dataclass
class Grid:
    """The rows under a header. `blocks` and `cells` are keyed by position.

    `long` and `short` list the rows with too many and too few cells. `titles` has the line and
    cells of each row above the header.
    """

    header: Header
    reading: dict[str, Any]
    titles: Sequence[tuple[int, Sequence[Any]]] = ()
    blocks: dict[int, list[Block]] = field(default_factory=lambda: defaultdict(list))
    lines: NDArray[np.int32] = field(default_factory=lambda: np.empty(0, np.int32))
    long: list[int] = field(default_factory=list)
    short: list[int] = field(default_factory=list)

    @cached_property
    def cells(self) -> dict[int, Cells]:
        return {at: Cells.of(self.blocks.pop(at, ())) for at in self.header.positions}

    def extend(self, rows: Iterable[tuple[int, Sequence[Any]]]) -> Grid:
        """Append (line, cells) pairs. A cell is text, or a float that was stored as one."""
        headings, rows = self.header.headings, iter(rows)
        named = max(at for at, heading in enumerate(headings, 1) if heading)
        # A row that is pushed along could bring a name or a tax id into the columns that are read.
        unread = set(range(named)) - set(self.header.found.values())
        own = max(min(unread), 1) if unread else None
        while block := list(islice(rows, ROWS_PER_BLOCK)):
            usual = min(statistics.multimode(len(row) for _, row in block))
            numbered = list(enumerate((row for _, row in block), len(self.lines)))
            long = {at for at, row in numbered if self._is_long(row, len(row) == usual)}
            self.long += sorted(long)
            least = named if self.long else max(named, usual)
            self.short += [at for at, row in numbered if len(row) < least]
            kept = [row[:own] if at in long else row for at, row in numbered]
            for at in self.header.positions:
                self.blocks[at].append(_encode([row[at] if at < len(row) else "" for row in kept]))
            self.lines = np.append(self.lines, np.array([line for line, _ in block], np.int32))
        return self

    def _is_long(self, row: Sequence[Any], has_usual_width: bool) -> bool:
        """Say whether a row is wider than the header because it has been pushed along.

        Blank cells past the header are harmless if most rows have as many. In a few rows, or after
        250,000 without quotes, they are a blank last column that a stray separator has displaced.
        """
        if len(row) <= (width := len(self.header.headings)):
            return False
        if any(str(cell).strip() for cell in row[width if has_usual_width else 0 :]):
            return True
        pairs = (f"{row[at]},{row[at + 1]}" for at in self.header.money_positions)
        return self.reading.get("separator") == "," and any(map(_SPLIT_AMOUNT.fullmatch, pairs))


def matches(texts: pa.ChunkedArray, pattern: str) -> NDArray[np.bool_]:
    return np.asarray(pc.match_substring_regex(texts, pattern), bool)


def spell(cell: str | float) -> str:
    """Return a cell as text; a whole number has no decimal places."""
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def _unpadded(text: pa.Array) -> pa.Array:
    # As signed bytes, spaces, quotation marks and all that is not ASCII lie below "#".
    octets = np.frombuffer(text.buffers()[2] or b"", np.int8)
    if not text.null_count and (octets >= ord("#")).all():
        return text
    text = pc.utf8_trim(text.fill_null("") if text.null_count else text, _PADDING)
    if pc.any(pc.starts_with(text, '="')).as_py():  # How exports keep Excel off leading zeros.
        text = pc.replace_substring_regex(text, '^="([^"]*)"$', r"\1")
    return text


def _encode(values: list[Any]) -> Block:
    distinct = {value: position for position, value in enumerate(dict.fromkeys(values))}
    index = pa.array([distinct[value] for value in values], pa.int32())
    spellings = pa.array([spell(value) for value in distinct], pa.string())
    exact = np.array([not isinstance(value, str) for value in distinct], bool)
    return pa.DictionaryArray.from_arrays(index, spellings), exact
