"""Two versions of a document or a table, compared as an actuary reads them: cell by cell."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from valman.web.rendering import words
from valman_engine.files.models import parse_number
from valman_engine.files.schedule import Schedule
from valman_governance.approvals.content import printable

Rows = Sequence[Sequence[str]]
Place = tuple[str, ...]
MOST_CHARTS = 4
_YEARS_SHOWN_AFTER = 4
_NOT_AMOUNTS = (("Version",), ("Format",))
_JUST_OVER = 0.001
_SPAN = re.compile(r"(?:over )?(\d{1,4}(?:\.\d+)?)(?: to (\d{1,4}(?:\.\d+)?)| or more| or less)?")


@dataclass(frozen=True)
class ValueChange:
    """A value that was added has no `before`, and one that was removed no `after`."""

    place: Place
    before: str | None
    after: str | None

    @property
    def is_figure(self) -> bool:
        return all(text is None or _number(text) is not None for text in (self.before, self.after))

    @property
    def relative(self) -> float | None:
        before, after = _number(self.before), _number(self.after)
        if self.place in _NOT_AMOUNTS:
            return None
        return after / before - 1 if before and after is not None and before * after >= 0 else None


@dataclass(frozen=True)
class Curve:
    title: str
    x_label: str
    before: dict[float, float]
    after: dict[float, float]
    is_percent: bool


@dataclass
class Difference:
    """`headings` name the parts of each change's place."""

    title: str
    headings: Place = ()
    changes: list[ValueChange] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    note: str = ""


def of_values(title: str, before: Any, after: Any) -> Difference:
    """Compare two documents. Rates by bands of years are also charted.

    >>> of_values("", {"rates": {"1": "7%"}}, {"rates": {"1": "8%"}}).changes
    [ValueChange(place=('Rates / 1',), before='7%', after='8%')]
    """
    old, new = dict(_parts(before)), dict(_parts(after))
    found = Difference(title, ("Setting",))
    for path in {**new, **old}:
        then, now = _text(old.get(path)), _text(new.get(path))
        if then != now:
            found.changes.append(ValueChange((_label(path),), then, now))
        elif old.get(path) != new.get(path) and (curve := _by_year(path, old, new)):
            found.curves.append(curve)
    return found


def of_tables(title: str, before: Rows, after: Rows) -> Difference:
    """Compare two tables, each under its header. Rows are matched by their leading columns.

    >>> of_tables("", [["age", "rate"], ["45", "2.1"]], [["age", "rate"], ["45", "2.2"]]).changes
    [ValueChange(place=('45', 'rate'), before='2.1', after='2.2')]
    """
    tables = [[row for row in rows if any(row)] for rows in (before, after)]
    width = _key_width([rows for rows in tables if rows])
    old, new = (_cells(rows, width) for rows in tables)
    keys = [*(tables[1] or tables[0] or [[]])[0][:width]] or ["row"]
    found = Difference(title, (*map(words, keys), "Column"))
    for place in {**new, **old}:
        then, now = old.get(place), new.get(place)
        if then != now and (_number(then) is None or _number(then) != _number(now)):
            found.changes.append(ValueChange(place, then, now))
    found.curves = list(_slices(keys, found.changes, old, new)) if width else []
    return found


def _parts(value: Any, path: Place = ()) -> Iterator[tuple[Place, Any]]:
    """Yield every value of a document, those that hold others included."""
    yield path, value
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _parts(inner, (*path, str(key)))
    elif _has_parts(value):
        for position, inner in enumerate(value, 1):
            yield from _parts(inner, (*path, f"#{position}"))


def _has_parts(value: Any) -> bool:
    is_list = isinstance(value, list | tuple)
    return isinstance(value, dict) or (is_list and any(isinstance(v, dict | list) for v in value))


def _text(value: Any) -> str | None:
    if value is None or _has_parts(value):
        return None
    shown = ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    return "\n".join(map(printable, shown.split("\n")))


def _label(path: Place) -> str:
    return printable(words(" / ".join(path)))


def _by_year(path: Place, old: dict[Place, Any], new: dict[Place, Any]) -> Curve | None:
    written = [side.get(path) for side in (old, new)]
    with suppress(ValueError):
        schedules = [None if one is None else Schedule.parse(one) for one in written]
        if any(one and one.source for one in schedules):
            return None
        years = max(len(one.values) for one in schedules if one) + _YEARS_SHOWN_AFTER
        then, now = (
            {float(year): float(one.at(year)) for year in range(1, years + 1)} if one else {}
            for one in schedules
        )
        return Curve(_label(path), "Year", then, now, "%" in str(written))
    return None


def _key_width(tables: Sequence[Rows]) -> int:
    """Return how many leading columns name a row, or 0 if only its position does.

    They are those that tell the rows apart, and any further codes in which no row has changed.
    """
    found = 0
    for width in range(1, min((len(rows[0]) for rows in tables), default=0)):
        keys = [{tuple(row[:width]) for row in rows} for rows in tables]
        every = set[Place]().union(*keys)
        if len({tuple(rows[0][:width]) for rows in tables}) > 1:
            break
        if found:
            is_code = all(re.fullmatch(r"[\w ]+", key[-1]) for key in every)
            if not is_code or len({key[:found] for key in every}) < len(every):
                break
        if [*map(len, keys)] == [*map(len, tables)]:
            found = width
    return found


def _cells(rows: Rows, width: int) -> dict[Place, str]:
    names = rows[0] if rows else []
    headings = [
        name if name and names.count(name) == 1 else f"{name} #{at}".strip()
        for at, name in enumerate(names, 1)
    ]
    return {
        tuple(map(printable, (*(row[:width] or [str(number)]), heading))): printable(cell)
        for number, row in enumerate(rows[1:], 2)
        for heading, cell in zip(headings[width:], row[width:], strict=False)
        if cell
    }


def _slices(
    keys: Sequence[str],
    changes: Sequence[ValueChange],
    old: dict[Place, str],
    new: dict[Place, str],
) -> Iterator[Curve]:
    """Chart, along the last key that runs through numbers, the slices with the most changes."""
    spread = [{place[at] for place in (*old, *new)} for at in range(len(keys))]
    axes = [at for at, xs in enumerate(spread) if len(xs) > 1 and all(map(_SPAN.fullmatch, xs))]
    if not axes:
        return
    at = axes[-1]
    counts = Counter(one.place[:at] + one.place[at + 1 :] for one in changes)
    others = [*keys[:at], *keys[at + 1 :]]
    for rest, _ in counts.most_common(MOST_CHARTS):
        sides = [
            {p[at]: v for p, v in side.items() if p[:at] + p[at + 1 :] == rest}
            for side in (old, new)
        ]
        then, now = (_points(side, keys[at].startswith("from_")) for side in sides)
        where = [f"{words(key).lower()} {value}" for key, value in zip(others, rest, strict=False)]
        if len({*then, *now}) > 1:
            title = ", ".join([words(rest[-1]), *where])
            yield Curve(title, words(keys[at].removeprefix("from_")), then, now, "%" in str(sides))


def _points(cells: dict[str, str], holds_on: bool) -> dict[float, float]:
    """A band gives both its ends. Where a value `holds_on`, it lasts until the next one."""
    points = {
        float(x) + _JUST_OVER * key.startswith(f"over {x}"): y
        for key, cell in cells.items()
        if (y := _number(cell)) is not None
        for x in re.findall(r"[\d.]+", key)
    }
    starts = sorted(points)
    ends = pairwise(starts) if holds_on else ()
    return {
        following - 1: points[start] for start, following in ends if following - 1 > start
    } | points


def _number(text: str | None) -> float | None:
    try:
        return None if text is None else float(parse_number(text))
    except ValueError:
        return None
