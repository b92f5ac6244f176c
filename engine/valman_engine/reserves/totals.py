"""Sums to the cent that do not depend on the order of their terms.

Each amount is split into whole dollars and a multiple of 2**-20 of a dollar. Both add exactly.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.inputs.policy_counts import (
    policy_counts,
)
from valman_engine.language.values import Array
from valman_engine.threads import on_threads

_GRAINS = 2**20
_ROWS_AT_ONCE = 2**16


def total(amounts: pd.Series[float]) -> float:
    """Return the sum of the amounts that are there."""
    whole, grains = _split(amounts.dropna().to_numpy(float))
    return _cents(whole.sum(), grains.sum())


class Totals:
    """The sums of some columns over the `chosen` rows, for each combination of categorical keys."""

    def __init__(
        self, table: pd.DataFrame, chosen: Array, keys: Sequence[str], amounts: Sequence[str]
    ) -> None:
        self._labels = {key: table[key].cat.categories for key in keys}
        self._codes = [table[key].cat.codes.to_numpy() for key in keys]
        self._columns = {name: table[name].to_numpy(float) for name in amounts}
        self._counts = policy_counts(table)
        self._chosen, self._shape = chosen, tuple(map(len, self._labels.values()))
        # By amount (first the policies in the rows), by (dollars, grains, count), then by each key.
        self._sums = np.zeros((1 + len(amounts), 3, *self._shape))
        for found in on_threads(self._add_up, range(0, len(table), _ROWS_AT_ONCE)):
            self._sums += found.reshape(self._sums.shape)

    def overall(self, amount: str) -> float:
        whole, grains, _ = self._sums[1 + list(self._columns).index(amount)]
        return _cents(whole.sum(), grains.sum())

    def by(self, key: str, amounts: Sequence[str]) -> dict[str, Any]:
        """Return each label's count of policies and totals. A total of no amounts is None."""
        others = tuple(2 + at for at, name in enumerate(self._labels) if name != key)
        rows, *sums = self._sums.sum(axis=others)
        of = dict(zip(self._columns, sums, strict=True))
        found = {
            str(label): {"policies": round(rows[0, at])}
            | {n: _cents(*of[n][:2, at]) if of[n][2, at] else None for n in amounts}
            for at, label in enumerate(self._labels[key])
            if rows[2, at]
        }
        return dict(sorted(found.items()))

    def _add_up(self, start: int) -> Array:
        part, size = slice(start, start + _ROWS_AT_ONCE), math.prod(self._shape)
        sums, chosen = np.zeros((1 + len(self._columns), 3, size)), self._chosen[part]
        if not chosen.any():
            return sums
        kept = slice(None) if chosen.all() else chosen
        cells = np.ravel_multi_index([codes[part][kept] for codes in self._codes], self._shape)
        sums[0, 0] = np.bincount(cells, self._counts[part][kept], size)
        sums[0, 2] = np.bincount(cells, minlength=size)
        for found, column in zip(sums[1:], self._columns.values(), strict=True):
            numbers, found[2] = column[part][kept], sums[0, 2]
            if (missing := np.isnan(numbers)).any():
                found[2] -= np.bincount(cells[missing], minlength=size)
                numbers = np.where(missing, 0, numbers)
            if numbers.any():
                found[:2] = [np.bincount(cells, values, size) for values in _split(numbers)]
        return sums


def _split(numbers: Array) -> tuple[Array, Array]:
    whole = numbers.round()
    return whole, ((numbers - whole) * _GRAINS).round()


def _cents(whole: float, grains: float) -> float:
    return round(math.fsum([whole, grains / _GRAINS]), 2) + 0.0
