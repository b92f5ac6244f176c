"""A value that varies by year, written as one number, as bands of years or as a table."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import AfterValidator, PlainSerializer, PlainValidator

from valman_engine.files.columns import ReadOptions
from valman_engine.files.models import Model, parse_number

LAST_YEAR = 150
_BAND = re.compile(r"(?P<first>\d+)(?: to (?P<last>\d+)| (?P<open>or more))?")


class TableSource(Model):
    """`by` lists the company's own in-force columns by which the table is looked up."""

    file: str
    by: tuple[str, ...] = ()
    reading: ReadOptions | None = None


@dataclass(frozen=True)
class Schedule:
    """Values for years 1, 2, 3 and so on. The last one holds for every later year.

    One with a `source` varies by policy too. Its `table` is read later, within `limits`, and its
    `values` are just the least and greatest. `changes` are shares that raise it, each up to a most.

    >>> Schedule.parse({"1": "7%", "2 to 3": "5%", "4 or more": "4%"}).first(5).tolist()
    [0.07, 0.05, 0.05, 0.04, 0.04]
    """

    values: tuple[float, ...]
    source: TableSource | None = None
    table: Any = field(default=None, repr=False)
    limits: tuple[float, float] = field(default=(-np.inf, np.inf), compare=False, repr=False)
    changes: tuple[tuple[Schedule, float], ...] = ()

    @classmethod
    def parse(cls, written: Any) -> Schedule:
        if isinstance(written, Schedule):
            return written
        if isinstance(written, str) and re.search(r"\.[A-Za-z]+$", written):
            return cls((0.0,), TableSource(file=written))
        if isinstance(written, dict) and "file" in written:
            return cls((0.0,), TableSource.model_validate(written))
        if isinstance(written, str | int | float):
            return cls((float(parse_number(written)),))
        if not isinstance(written, dict) or not written:
            raise ValueError("write one number, a table's file, or bands: {1: 7%, 2 or more: 5%}")
        values: list[float] = []
        is_open = False
        for first, last, value in sorted(map(_band, written.items()), key=lambda band: band[0]):
            if is_open or first <= len(values):
                raise ValueError(f"year {first} lies in two bands")
            if first > len(values) + 1:
                raise ValueError(f"year {len(values) + 1} lies in no band")
            is_open = last is None
            values += [value] * (1 if last is None else last - first + 1)
        if not is_open:
            raise ValueError(f"the bands stop early; add `{len(values) + 1} or more`")
        return cls(tuple(values))

    @property
    def varies_by_policy(self) -> bool:
        return bool(self.source or self.changes)

    def at(self, year: ArrayLike) -> NDArray[np.float64]:
        """Return the value of each year, in the shape of `year`."""
        assert not self.varies_by_policy
        index = np.clip(np.asarray(year, dtype=np.int64), 1, len(self.values)) - 1
        return np.asarray(np.array(self.values)[index])

    def first(self, years: int) -> NDArray[np.float64]:
        """Return the values of years 1 to `years`."""
        return self.at(np.arange(1, years + 1))

    def raised_by(self, share: Schedule, at_most: float = np.inf) -> Schedule:
        """Return each value times one plus the year's `share`."""
        if self.varies_by_policy or share.varies_by_policy:
            return replace(self, changes=(*self.changes, (share, at_most)))
        years = max(len(self.values), len(share.values))
        raised = np.minimum(self.first(years) * (1 + share.first(years)), at_most)
        return Schedule(tuple(raised.tolist()))


def _band(item: tuple[Any, Any]) -> tuple[int, int | None, float]:
    key, value = item
    match = _BAND.fullmatch(str(key).strip())
    if match is None:
        raise ValueError(f"{key!r} is not a band of years such as `3`, `2 to 5` or `6 or more`")
    first, last = int(match["first"]), int(match["last"] or match["first"])
    if not 1 <= first <= last <= LAST_YEAR:
        raise ValueError(f"the band {key!r} should run upward, within years 1 to {LAST_YEAR}")
    if not isinstance(value, str | int | float):
        raise ValueError(f"the band {key!r} needs one number")
    return first, None if match["open"] else last, float(parse_number(value))


def _within(low: float, high: float) -> Callable[[Schedule], Schedule]:
    def check(schedule: Schedule) -> Schedule:
        for year, value in enumerate(schedule.values, start=1):
            if value < low:
                raise ValueError(f"{value:g} in year {year} is below {low:g}")
            if value > high:
                hint = "write 5% or 0.05 for five percent"
                raise ValueError(f"{value:g} in year {year} is above {high:g}; {hint}")
        return replace(schedule, limits=(low, high))

    return check


ZERO = Schedule((0.0,))
ONE = Schedule((1.0,))

_Schedule = Annotated[
    Schedule,
    PlainValidator(Schedule.parse),
    PlainSerializer(lambda schedule: list(schedule.values)),
]
Rates = Annotated[_Schedule, AfterValidator(_within(0, 1))]
Yields = Annotated[_Schedule, AfterValidator(_within(0, 0.25))]
Amounts = Annotated[_Schedule, AfterValidator(_within(0, np.inf))]
Multiples = Annotated[_Schedule, AfterValidator(_within(0, 20))]
Changes = Annotated[_Schedule, AfterValidator(_within(-1, 3))]
