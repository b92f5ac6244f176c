"""Rows that are not data: blank rows, repeated headers, totals and notes at the foot.

A total of dollars, or a count such as `3 policies`, must be that of all the rows, alone or with the
other totals, or of the rows since an earlier total. For rounding, dollars may differ by 1 or by
half the square root of the number of rows. A lone total in words must be that of some column.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from valman_engine.files.columns import Column, heading_key
from valman_engine.files.conversion import Converted
from valman_engine.files.grid import Grid, matches
from valman_engine.files.headings import Header

_TOTAL = r"(?i)^(\S+ ){0,2}(sub-?)?totals?\b|^(sum|count)\b"
_RULE = r"^([-=_`]{2,})?$"
_PROSE = re.compile(r"^[#*(]|[^\W\d]{2}.*[ :]|\d [^\W\d]{3}|^(?i:end|eof)$")
_COUNT = re.compile(
    r"(?i)^(?:.*totals?)?\W*(\d[\d,]*) (?:rows|records|policies)(?: affected| selected)?[^a-z]*$"
    r"|^(?:\w+ )?(?:count|rows|records|policies) ?[:=]? ?(\d[\d,]*)(?![-/.\d])"
)
_NOT_A_SUM = re.compile(r"(?i)(\w+ )?(count|rows|records|policies)\b\W*[\d,]+$")
_LAST_FIGURE = re.compile(r"(?i)(?:total|sum)\b.*?[ :=$](\d{1,3}(?:[, ]\d{3})+|\d{5,})(\.\d+)?$")
_MOST_FOOT_ROWS = 50


@dataclass
class NonDataRows:
    """`rows` marks what is left out; `lines` records it by kind."""

    rows: NDArray[np.bool_]
    lines: dict[str, list[int]] = field(default_factory=dict)


def find_non_data_rows(
    grid: Grid, columns: Sequence[Column], converted: Mapping[str, Converted]
) -> NonDataRows:
    """Find the rows to leave out. Apart from blank ones, only a row that is not valid can be."""
    filled = np.zeros(len(grid.lines), np.int16)
    invalid = np.zeros(len(grid.lines), bool)
    for column in columns:
        result = converted[column.name]
        filled += ~result.blank & (column.name in grid.header.found)
        for rows in [*result.rejected.values()] + [result.blank] * (not column.allows_blanks):
            invalid |= rows
    filled[grid.long] += 1
    invalid[grid.long + grid.short] = True
    columns = [column for column in columns if column.name in grid.header.found]
    found = NonDataRows(filled == 0)
    if not len(suspects := np.flatnonzero(invalid & ~found.rows)):
        return found

    def leave_out(kind: str, rows: NDArray[np.intp]) -> None:
        if len(rows := rows[~found.rows[rows]]):
            found.rows[rows] = True
            found.lines[kind] = sorted(found.lines.get(kind, []) + grid.lines[rows].tolist())

    texts = {at: cells.text(suspects) for at, cells in grid.cells.items()}
    repeated = suspects
    for at in grid.header.found.values():
        keys = grid.cells[at].text(repeated).to_pandas().map(heading_key)
        repeated = repeated[keys == heading_key(grid.header.headings[at])]
    leave_out("repeated_header", repeated)
    leave_out("rule", suspects[np.all([matches(text, _RULE) for text in texts.values()], axis=0)])
    firsts = pc.coalesce(*(pc.if_else(pc.equal(t, ""), None, t) for t in texts.values()), "")
    labeled = suspects[matches(firsts, _TOTAL)]
    leave_out("total", labeled[_could_be_totals(labeled, grid.header, columns, converted)])
    for row in np.flatnonzero(~found.rows)[::-1][:_MOST_FOOT_ROWS]:
        first_cell = grid.cells[0].text(np.array([row]))[0].as_py()
        given = [(c, converted[c.name]) for c in columns if not converted[c.name].blank[row]]
        if invalid[row] and filled[row] == 1 and _is_note(first_cell, grid, ~invalid):
            leave_out("note", np.array([row]))
        elif invalid[row] and _is_bare_total(row, given, int(np.sum(~found.rows[:row]))):
            leave_out("total", np.array([row]))
        else:
            break
    return found


def wrong_totals(
    grid: Grid, found: NonDataRows, amounts: Mapping[str, NDArray[np.float64]]
) -> Iterator[tuple[int, str]]:
    """Yield the line and cause of each stated sum or count that the rows of data do not give.

    A figure may cover all the rows, alone or with the others, or the rows since an earlier one.
    """
    if not (lines := sorted(found.lines.get("total", []) + found.lines.get("note", []))):
        return
    rows, data = np.searchsorted(grid.lines, lines), ~found.rows
    cells = zip(*(cells.text(rows).to_pylist() for cells in grid.cells.values()), strict=True)
    texts = [" ".join(filter(None, row)) for row in cells]
    counts = [_COUNT.search(text) for text in texts]
    stated = np.array([float((c[1] or c[2]).replace(",", "")) if c else np.nan for c in counts])
    checks = [("the count of rows", stated, data.astype(float), 0.0)]
    for name, values in amounts.items():
        sums = np.where([bool(_NOT_A_SUM.match(text)) for text in texts], np.nan, values[rows])
        rounding = max(1, np.sqrt(data.sum()) / 2)
        checks.append((f"the total of {name}", sums, np.nan_to_num(values) * data, rounding))
    # A lone total in words, as in "Total face: $250,000", must be that of some column.
    said = [
        (line, m) for line, t in zip(lines, texts, strict=True) if (m := _LAST_FIGURE.search(t))
    ]
    if len(said) == 1 and amounts and all(np.isnan(one[1]).all() for one in checks[1:]):
        figure = float(re.sub("[, ]", "", said[0][1][1]))
        if all(abs(one[2].sum() - figure) > one[3] + 1 for one in checks):
            yield said[0][0], f"the total is {figure:,.12g}, but no column's rows give that."
    for what, figures, by_row, rounding in checks:
        running = np.cumsum(by_row)
        whole, bounds = running[-1], np.append(running[rows], [0, running[-1]])
        if not (np.abs(np.append(figures, np.nansum(figures)) - whole) <= rounding).any():
            for row, figure in zip(rows, figures, strict=True):
                spans = np.abs(running[row] - bounds)  # A lone figure cannot cover no rows.
                spans = spans[(spans > 0) | (np.isfinite(figures).sum() > 1)]
                if np.abs(spans - abs(figure)).min() > rounding:
                    cause = f"{what} is {figure:,.12g}, but the file's rows give {whole:,.12g}."
                    yield int(grid.lines[row]), cause


def _could_be_totals(
    rows: NDArray[np.intp], header: Header, columns: Sequence[Column], read: Mapping[str, Converted]
) -> NDArray[np.bool_]:
    """Mark the rows that have no valid date or code of their own.

    Where the label could be a name, such as Total Return Fund, the row must also be incomplete.
    """
    described = np.zeros(len(rows), bool)
    incomplete = np.full(len(rows), 0 not in header.found.values())
    for column in columns:
        result = read[column.name]
        missing = np.any([bad[rows] for bad in (result.blank, *result.rejected.values())], axis=0)
        described |= ~missing & bool(column.type == "date" or (column.choices and column.required))
        incomplete |= missing & (header.found[column.name] == 0)
        incomplete |= result.blank[rows] & (not column.allows_blanks)
    return np.asarray(incomplete & ~described)


def _is_note(text: str, grid: Grid, valid: NDArray[np.bool_]) -> bool:
    """Say whether a lone first cell is prose, and not an id like those of the valid rows."""
    above = grid.cells[0].text(np.flatnonzero(valid)[-_MOST_FOOT_ROWS:]).to_pylist()
    return bool(_PROSE.search(text)) and _shape(text) not in map(_shape, above)


def _shape(text: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "A", text))


def _is_bare_total(row: int, given: Sequence[tuple[Column, Converted]], count: int) -> bool:
    """Say whether an unlabeled row holds only dollars, other numbers and the count of the rows."""
    return any(c.money and not np.isnan(read.values[row]) for c, read in given) and all(
        re.fullmatch(rf"(\D* )?{count}( \D*)?", read.values[row].replace(",", ""))
        if column.type == "text"
        else column.type in ("number", "integer")
        for column, read in given
    )
