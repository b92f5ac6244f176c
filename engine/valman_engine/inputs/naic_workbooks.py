"""The NAIC's own layout of Tables A and F to J.

A sheet has a title, a row of bare ratings or lives as headings, perhaps a row of labels, and then
one table, or two side by side. A workbook of spreads has a sheet for each date.
"""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby, takewhile

import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.files.headings import MOST_TITLE_ROWS
from valman_engine.files.sheets import Rows

_LETTERS = {
    "default_costs": "A",
    "current_spreads": "FG",
    "long_term_spreads": "HI",
    "swap_spreads": "J",
}
_AXES = {"wal": r"(?i)\bwal\b|life", "pbr_rating": r"(?i)rating"}
_SWAPS = {"current": r"current", "long_term": r"long"}
_DATE = re.compile(r"\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d|[A-Z][a-z]{2,8}\.? (?:\d\d?, ?)?\d{4}")
_FEWEST_HEADINGS = 5


@dataclass(frozen=True)
class NaicSheet:
    """`top` is the position of the row of headings or, in Table J, of the first tenor."""

    name: str
    rows: Rows
    top: int

    @property
    def title(self) -> str:
        return " ".join(cell for row in self.rows[: self.top] for cell in row if cell)

    @property
    def month(self) -> str | None:
        """The month that the title names, as YYYY-MM."""
        dates = pd.to_datetime(_DATE.findall(self.title), errors="coerce", format="mixed").dropna()
        return f"{dates[0]:%Y-%m}" if len(dates) else None

    def tables(self, key: str, prefix: str) -> Iterator[Rows]:
        """Yield each table under valman's headings, with every row on the line that it had."""
        headings, body, start = self.rows[self.top], self.rows[self.top + 1 :], 0
        for is_number, run in groupby(range(len(headings)), lambda at: headings[at].isdecimal()):
            if not is_number:
                continue
            places = list(run)
            left = (at for at in range(start, places[0]) if any(r[at].isdecimal() for r in body))
            index, start = next(left, places[0] - 1), places[-1] + 1
            first = next((at for at, row in enumerate(body) if row[index].isdecimal()), 0)
            named = " ".join(row[index] for row in (headings, *body[:first]))
            axes = [axis for axis, words in _AXES.items() if re.search(words, named)]
            if key in axes or not axes:  # Or else its rows and columns are the other way round.
                yield [
                    *([[]] * self.top),
                    [key, *(f"{prefix}_{headings[at]}" for at in places)],
                    *([[]] * first),
                    *([row[at] for at in (index, *places)] for row in body[first:]),
                ]

    def swap_spreads(self) -> Rows:
        """Return Table J under valman's headings, with every row on the line that it had."""
        headings = [" ".join(cells).lower() for cells in zip(*self.rows[1 : self.top], strict=True)]
        names = [
            next((n for n, words in _SWAPS.items() if re.search(words, h)), "") for h in headings
        ]
        body = takewhile(lambda row: row[0] and row[0].lower() != "average", self.rows[self.top :])
        tenors = ([_in_years(row[0]), *row[1:]] for row in body)
        return [*([[]] * (self.top - 1)), ["tenor_years", *names[1:]], *tenors]


def _in_years(tenor: str) -> str:
    if found := re.fullmatch(r"(?i)(\d+) ?(?:(m)(?:o|onths?)?|y(?:r|ears?)?)", tenor):
        return str(int(found[1]) / (12 if found[2] else 1))
    return tenor


def choose_sheet(
    sheets: Mapping[str, Rows], dataset: str, as_of: dt.date, file: str
) -> NaicSheet | None:
    """Return the sheet of the date, or None if none is laid out so; refuse another table's."""
    tops = {
        name: (_first_tenor if dataset == "swap_spreads" else _top)(rows)
        for name, rows in sheets.items()
    }
    found = [NaicSheet(name, sheets[name], top) for name, top in tops.items() if top is not None]
    if not found:
        return None
    month = f"{as_of:%Y-%m}"
    # The title of Table A names the date of its data, not that from which it applies.
    fitting = [one for one in found if dataset == "default_costs" or one.month in (month, None)]
    if len(fitting) != 1:
        held = ", ".join(f"{one.name} ({one.month or 'undated'})".strip() for one in found)
        cause = f"has {'several tables' if fitting else 'no table'} for {as_of}; it has {held}."
        raise InputError(
            Problem(cause, file, hint="Correct `as_of`, or set `sheet` in `reading:`.")
        )
    for letter in re.findall(r"\bTable ([A-K])\b", fitting[0].title):
        if letter not in _LETTERS[dataset]:
            wanted = " or ".join(_LETTERS[dataset])
            raise InputError(Problem(f"is Table {letter}; {dataset} is Table {wanted}.", file))
    return fitting[0]


def _first_tenor(rows: Rows) -> int | None:
    """Return the row of the three-month tenor, if it lies under a title and headings."""
    found = (
        at for at, row in enumerate(rows[:MOST_TITLE_ROWS]) if _in_years(row[0]) == "0.25" != row[0]
    )
    return next((at for at in found if at > 1), None)


def _top(rows: Rows) -> int | None:
    """Return the first row of figures, if they count upward and follow a key's column."""
    for at, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if sum(cell[:1].isdecimal() for cell in row) >= _FEWEST_HEADINGS:
            numbers = [int(cell) for cell in row if cell.isdecimal()]
            counts_up = len(numbers) >= _FEWEST_HEADINGS and set(pd.Series(numbers).diff()[1:]) == {
                1
            }
            return at if counts_up and not row[0].isdecimal() else None
    return None
