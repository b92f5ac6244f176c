"""Tables looked up by bands, written as the Manual words them: `over 5 to 10`, `400% or more`."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

import numpy as np

from valman_engine.language.syntax import FormulaError
from valman_engine.language.values import (
    TEXTS,
    TOLERANCE,
    Array,
    Value,
    decode,
    encode,
    invalid,
    worst,
)

MAX_CELLS = 2_000_000
ANY = "any"
_MOST_KEYS_NAMED = 200
_NUMBER = r"(-?(?:\d+\.?\d*|\.\d+)(?:[eE]-?\d{1,2})?%?)"
_BAND_HINT = "Write any, 5, 2 to 5, over 1 to 5, 5 to under 10, over 10, 10 or more or 5 or less."


@dataclass(frozen=True)
class Band:
    low: float = -math.inf
    high: float = math.inf
    above_low: bool = False
    below_high: bool = False


@cache
def parse_band(words: str) -> Band:
    """Return the band that the words describe.

    >>> parse_band("over 1 to 5")
    Band(low=1.0, high=5.0, above_low=True, below_high=False)
    """

    def number(text: str) -> float:
        return float(Decimal(text[:-1]).scaleb(-2) if text.endswith("%") else Decimal(text))

    text = " ".join(words.split())
    if text == ANY:
        return Band()
    if found := re.fullmatch(_NUMBER, text):
        return Band(number(found[1]), number(found[1]))
    if found := re.fullmatch(f"over {_NUMBER}|{_NUMBER} or more", text):
        return Band(low=number(found[1] or found[2]), above_low=bool(found[1]))
    if found := re.fullmatch(f"under {_NUMBER}|{_NUMBER} or less", text):
        return Band(high=number(found[1] or found[2]), below_high=bool(found[1]))
    if found := re.fullmatch(f"(over )?{_NUMBER} to (under )?{_NUMBER}", text):
        band = Band(number(found[2]), number(found[4]), bool(found[1]), bool(found[3]))
        if band.low < band.high or (band.low == band.high and not (found[1] or found[3])):
            return band
    raise FormulaError(f"`{words}` is not a band", _BAND_HINT)


class NumberAxis:
    """A key cut into slots: below the first edge, at it, between it and the next, and so on."""

    kind = "number"

    def __init__(self, name: str, bands: Sequence[str]) -> None:
        self.name = name
        parsed = [parse_band(words) for words in bands]
        ends = {end for band in parsed for end in (band.low, band.high) if math.isfinite(end)}
        self.edges = np.array(sorted(ends))
        self.size = 2 * len(ends) + 1
        self._slot_of_edge = {edge: 2 * i + 1 for i, edge in enumerate(sorted(ends))}
        self.limits = np.column_stack([self.edges - TOLERANCE, self.edges + TOLERANCE]).ravel()
        # Bands such as `46 to 47` and `48 to 49` count whole numbers, and leave no gap between.
        closed = not any(
            band.below_high if math.isfinite(band.low) else False for band in parsed
        ) and not any(band.above_low and math.isfinite(band.high) for band in parsed)
        self._counts = closed and all(end.is_integer() for end in ends)

    def span(self, words: str) -> slice:
        band = parse_band(words)
        first = self._slot_of_edge[band.low] + band.above_low if band.low > -math.inf else 0
        if band.high == math.inf:
            return slice(first, self.size)
        return slice(first, self._slot_of_edge[band.high] + 1 - band.below_high)

    def slots(self, keys: Array) -> Any:
        return np.searchsorted(self.limits, keys)

    def may_be_empty(self, slot: int) -> bool:
        inner = slot % 2 == 0 and 0 < slot < self.size - 1
        return self._counts and inner and self.edges[slot // 2] - self.edges[slot // 2 - 1] == 1

    def describe(self, slot: int) -> str:
        if slot % 2:
            return f"{self.name} = {self.edges[slot // 2]:g}"
        low = f" over {self.edges[slot // 2 - 1]:g}" if slot else ""
        high = f" under {self.edges[slot // 2]:g}" if slot < self.size - 1 else ""
        return f"{self.name}{low}{' and' if low and high else ''}{high}"


class WordAxis:
    """A text or boolean key: one slot for each word, and a last one for all other words."""

    def __init__(self, name: str, bands: Sequence[str], kind: str) -> None:
        self.name = name
        self.kind = kind
        self.words = sorted(set(bands) - {ANY})
        self.size = len(self.words) + 1
        if kind == "boolean" and set(self.words) - {"true", "false"}:
            raise FormulaError(f"the bands of {name} must be true, false or any")

    def span(self, words: str) -> slice:
        if words == ANY:
            return slice(0, self.size)
        return slice(self.words.index(words), self.words.index(words) + 1)

    def slots(self, keys: Array) -> Any:
        codes = [int(w == "true") if self.kind == "boolean" else TEXTS.code(w) for w in self.words]
        slot_of = np.full(max(codes, default=0) + 2, len(codes))
        slot_of[codes] = np.arange(len(codes))
        return slot_of.take(keys.astype(np.intp), mode="clip")

    def describe(self, slot: int) -> str:
        return f"{self.name} = {self.words[slot]}" if slot < len(self.words) else f"any {self.name}"


class BandedTable:
    """`entries` are (bands, value) pairs; a value of None is a cell left empty on purpose."""

    def __init__(
        self,
        keys: Sequence[tuple[str, str]],
        entries: Sequence[tuple[Sequence[str], Any]],
        kind: str,
    ) -> None:
        self.kind = kind
        self.entries = entries
        self.axes: list[NumberAxis | WordAxis] = []
        for i, (name, key_kind) in enumerate(keys):
            bands = list(dict.fromkeys(entry[0][i] for entry in entries))
            if key_kind == "date":
                raise FormulaError(f"{name} is a date", f"Look the table up by year_of({name}).")
            numeric = key_kind == "number"
            self.axes.append(
                NumberAxis(name, bands) if numeric else WordAxis(name, bands, key_kind)
            )
        if math.prod(axis.size for axis in self.axes) > MAX_CELLS:
            raise FormulaError(f"the table has more than the limit of {MAX_CELLS:,} cells")
        self.grid = np.full([axis.size for axis in self.axes], -1, np.int32)
        self.overlaps: list[tuple[int, int]] = []
        spans = [cache(axis.span) for axis in self.axes]
        for index, (row_bands, _) in enumerate(entries):
            cells = self.grid[tuple(span(b) for span, b in zip(spans, row_bands, strict=True))]
            if (earlier := cells.max()) >= 0:
                self.overlaps.append((int(earlier), index))
            cells[...] = index
        self._filled = np.array([value is not None for _, value in entries] + [False])

    def gaps(self) -> list[str]:
        """Describe keys that lie within the table's range but in none of its rows."""
        words = [i for i, axis in enumerate(self.axes) if isinstance(axis, WordAxis)]
        numbers = [(i, axis) for i, axis in enumerate(self.axes) if isinstance(axis, NumberAxis)]
        found = []
        for chosen in itertools.product(*(range(self.axes[i].size) for i in words)):
            slots = dict(zip(words, chosen, strict=True))
            covered = (
                self.grid[tuple(slots.get(i, slice(None)) for i in range(len(self.axes)))] >= 0
            )
            if not numbers or not covered.any():
                continue
            ranges = [
                [s for s in range(held.min(), held.max() + 1) if not axis.may_be_empty(s)]
                for (_, axis), held in zip(numbers, np.nonzero(covered), strict=True)
            ]
            for hole in np.argwhere(~covered[np.ix_(*ranges)])[:1]:
                slots |= {i: ranges[n][hole[n]] for n, (i, _) in enumerate(numbers)}
                found.append(", ".join(self.axes[i].describe(slots[i]) for i in sorted(slots)))
        return found

    def look_up(self, keys: list[Value], rule: str) -> Value:
        slots = (axis.slots(key.data) for axis, key in zip(self.axes, keys, strict=True))
        index = self.grid[tuple(slots)]
        faults = worst(key.faults for key in keys)
        empty = ~self._filled[index]
        if faults is not None:
            empty = empty & (faults == 0)
        if empty.any():
            faults = worst([faults, self._misses(keys, empty, rule)])
        return Value(self._values()[index], faults)

    def dense(self) -> Array:
        """Return the value in each combination of slots, as a number; NaN where there is none."""
        return np.where(self._filled[self.grid], self._values()[self.grid], np.nan)

    def _values(self) -> Array:
        if not hasattr(self, "_encoded"):
            nothing = True if self.kind == "boolean" else 1.0
            values = [nothing if value is None else value for _, value in self.entries]
            self._encoded: Array = np.array([encode(value) for value in [*values, nothing]])
        return self._encoded

    def _reach(self, keys: Array) -> str:
        """Say what the table covers, of the first key that lies beyond all its rows."""
        for at, axis in enumerate(self.axes):
            if isinstance(axis, NumberAxis) and len(
                held := np.nonzero(self._filled[self.grid])[at]
            ):
                first, last = held.min(), held.max()
                if not first <= axis.slots(keys[at]) <= last:
                    low = f" from {axis.edges[(first - 1) // 2]:g}" if first else ""
                    high = f" to {axis.edges[last // 2]:g}" if last < axis.size - 1 else ""
                    return f"; it covers {axis.name}{low}{high}"
        return ""

    def _misses(self, keys: list[Value], empty: Array, rule: str) -> Array:
        """Return faults that name the keys for which the table has no value."""
        missed = np.column_stack([np.broadcast_to(key.data, empty.shape)[empty] for key in keys])
        distinct, which = np.unique(missed, axis=0, return_inverse=True)
        codes = np.full(len(distinct), invalid("the table has no value for this case", rule))
        for n, row in enumerate(distinct[:_MOST_KEYS_NAMED]):
            values = (decode(key, axis.kind) for axis, key in zip(self.axes, row, strict=True))
            shown = (f"{v:g}" if isinstance(v, float) else v for v in values)
            listed = ", ".join(f"{a.name} = {v}" for a, v in zip(self.axes, shown, strict=True))
            codes[n] = invalid(f"the table has no value for {listed}{self._reach(row)}", rule)
        faults = np.zeros(empty.shape, np.int32)
        faults[empty] = codes[which.ravel()]
        return faults
