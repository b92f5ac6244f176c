"""Rows that are not data: blank rows, repeated headers, totals and notes at the foot."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from valman_engine.files.columns import Column, heading_key
from valman_engine.files.conversion import Converted
from valman_engine.files.grid import Grid, matches
from valman_engine.files.headings import Header

_TOTAL = r"(?i)^(\S+ ){0,2}(sub-?)?totals?\b|^(sum|count)\b"
_RULE = r"^([-=_]{2,})?$"
_PROSE = re.compile(r"^[#*(]|[^\W\d]{2}.*[ :]|\d [^\W\d]{3}|^(?i:end|eof)$")
_MOST_FOOT_ROWS = 50


@dataclass
class Furniture:
    """`rows` marks what is left out; `lines` records it by kind."""

    rows: NDArray[np.bool_]
    lines: dict[str, list[int]] = field(default_factory=dict)
    warnings: list[tuple[int, str]] = field(default_factory=list)


def find_furniture(
    grid: Grid, columns: Sequence[Column], converted: Mapping[str, Converted]
) -> Furniture:
    """Find the rows to leave out. Apart from blank ones, only a row that is not valid can be."""
    filled = np.zeros(len(grid.lines), np.int16)
    invalid = np.zeros(len(grid.lines), bool)
    for column in columns:
        result = converted[column.name]
        filled += ~result.blank
        invalid |= result.blank & (not column.allows_blanks)
        for rejection in result.rejections:
            invalid[rejection.rows] = True
    filled[grid.overflow] += 1
    invalid[grid.overflow] = True
    furniture = Furniture(filled == 0)
    suspects = np.flatnonzero(invalid & ~furniture.rows)
    if not len(suspects):
        return furniture

    def leave_out(kind: str, rows: NDArray[np.intp]) -> None:
        if len(rows := rows[~furniture.rows[rows]]):
            furniture.rows[rows] = True
            furniture.lines[kind] = sorted(
                furniture.lines.get(kind, []) + grid.lines[rows].tolist()
            )

    texts = {at: cells.text(suspects) for at, cells in grid.cells.items()}
    leave_out("repeated_header", suspects[_repeat_header(grid.header, texts)])
    leave_out("rule", suspects[np.all([matches(text, _RULE) for text in texts.values()], axis=0)])
    totals = suspects[_are_labelled(texts) & _could_be_totals(suspects, grid, columns, converted)]
    leave_out("total", totals)
    for row in np.flatnonzero(~furniture.rows)[::-1][:_MOST_FOOT_ROWS]:
        if not invalid[row]:
            break
        first_cell = texts[0][int(np.searchsorted(suspects, row))].as_py()
        if filled[row] == 1 and _is_note(first_cell, grid, ~invalid):
            leave_out("note", np.array([row]))
        elif _is_bare_total(row, columns, converted, furniture.rows):
            leave_out("total", np.array([row]))
        else:
            break
    if len(totals) and furniture.rows[totals[-1] :].all():
        since = totals[-2] if len(totals) > 1 else 0  # The last total may be of the last part.
        for name in (column.name for column in columns if column.money):
            amounts = np.where(furniture.rows, 0, np.nan_to_num(converted[name].values))
            stated, actual = converted[name].values[totals[-1]], amounts.sum()
            if abs(stated - actual) > 1 and abs(stated - amounts[since:].sum()) > 1:
                cause = f"the total of {name} is {stated:,.2f}; the rows add to {actual:,.2f}."
                furniture.warnings.append((int(grid.lines[totals[-1]]), cause))
    return furniture


def _repeat_header(header: Header, texts: Mapping[int, pa.ChunkedArray]) -> NDArray[np.bool_]:
    repeated = np.ones(len(texts[0]), bool)
    for at in header.found.values():
        words = pc.dictionary_encode(texts[at].filter(repeated).combine_chunks())
        heading = heading_key(header.headings[at])
        same = np.array([heading_key(w) == heading for w in words.dictionary.to_pylist()], bool)
        repeated[repeated] = same[words.indices.to_numpy()]
    return repeated


def _are_labelled(texts: Mapping[int, pa.ChunkedArray]) -> NDArray[np.bool_]:
    """Mark the rows whose first cell with anything in it is a word for a total."""
    nothing = pa.scalar(None, pa.large_string())
    cells = (pc.if_else(pc.equal(text, ""), nothing, text) for text in texts.values())
    return matches(pc.coalesce(*cells, ""), _TOTAL)


def _could_be_totals(
    rows: NDArray[np.intp],
    grid: Grid,
    columns: Sequence[Column],
    converted: Mapping[str, Converted],
) -> NDArray[np.bool_]:
    """Mark the rows that have no valid date or code of their own.

    Where the label could be a name, such as Total Return Fund, the row must also be incomplete.
    """
    described = np.zeros(len(rows), bool)
    incomplete = np.full(len(rows), 0 not in grid.header.found.values())
    for column in columns:
        result = converted[column.name]
        if column.type == "date" or (column.choices and column.required):
            described |= ~_missing(result, rows)
        if grid.header.found[column.name] == 0:
            incomplete |= _missing(result, rows)
        if not column.allows_blanks:
            incomplete |= result.blank[rows]
    return np.asarray(incomplete & ~described)


def _missing(result: Converted, rows: NDArray[np.intp]) -> NDArray[np.bool_]:
    missing = result.blank[rows]
    for rejection in result.rejections:
        missing |= np.isin(rows, rejection.rows)
    return missing


def _is_note(text: str, grid: Grid, valid: NDArray[np.bool_]) -> bool:
    """Say whether a lone first cell is prose, and not an id like those of the valid rows."""
    above = grid.cells[0].text(np.flatnonzero(valid)[-_MOST_FOOT_ROWS:]).to_pylist()
    return bool(_PROSE.search(text)) and _shape(text) not in map(_shape, above)


def _shape(text: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "A", text))


def _is_bare_total(
    row: int,
    columns: Sequence[Column],
    converted: Mapping[str, Converted],
    left_out: NDArray[np.bool_],
) -> bool:
    """Say whether an unlabelled row holds only the sums of the amounts above, and their count."""
    filled = [column for column in columns if not converted[column.name].blank[row]]
    count = re.compile(rf"(\D* )?{np.count_nonzero(~left_out[:row])}( \D*)?")
    filled = [
        column
        for column in filled
        if column.type != "text"
        or not count.fullmatch(converted[column.name].values[row].replace(",", ""))
    ]
    sums = [converted[column.name].values for column in filled if column.money]
    return (
        bool(sums)
        and all(column.type in ("number", "integer") for column in filled)
        and all(abs(np.nansum(v[:row][~left_out[:row]]) - v[row]) <= 0.01 for v in sums)
    )
