"""Reinsurance ceded, as the inputs that the rules of the net premium reserve's credit name."""

from __future__ import annotations

from functools import cached_property

import numpy as np
import pandas as pd

from valman_engine.inputs.treaties import Treaty, ceded_shares
from valman_engine.language.values import Array, Value, encode, invalid
from valman_engine.products.chunk import Chunk, Mechanics, narrowed


def credit_column(treaty: Treaty) -> str:
    """Return the column of a run's policies that holds this treaty's credit."""
    return f"treaty_credit_{treaty.name}"


class Cessions:
    def __init__(self, treaties: tuple[Treaty, ...], policies: pd.DataFrame) -> None:
        self.treaties = treaties
        self._policies = policies

    @cached_property
    def shares(self) -> dict[str, Array]:
        return ceded_shares(self.treaties, self._policies) if self.treaties else {}

    def mechanics(self) -> dict[str, Mechanics]:
        return {
            "treaty_count": lambda chunk: Value(encode(len(self.treaties))),
            "ceded": self._ceded,
            "treaty_name": self._name,
            "treaty_type": self._type,
            "treaty_share": self._share,
        }

    def _ceded(self, chunk: Chunk) -> Value:
        if not self.shares:
            return Value(np.False_)
        ceding = [share[chunk.rows] > 0 for share in self.shares.values()]
        return Value(narrowed(np.logical_or.reduce(ceding)))

    def _name(self, chunk: Chunk, number: Value) -> Value:
        return _chosen(number, {n: encode(t.name) for n, t in enumerate(self.treaties, 1)})

    def _type(self, chunk: Chunk, name: Value) -> Value:
        return _chosen(name, {encode(t.name): encode(t.type) for t in self.treaties})

    def _share(self, chunk: Chunk, name: Value) -> Value:
        return _chosen(name, {encode(n): share[chunk.rows] for n, share in self.shares.items()})


def _chosen(key: Value, options: dict[float, Array]) -> Value:
    found = np.array(np.nan)
    for option, numbers in options.items():
        found = np.where(key.data == option, numbers, found)
    return Value.of_numbers(found, invalid("valuation.yaml has no such treaty"))
