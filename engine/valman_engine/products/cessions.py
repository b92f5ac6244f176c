"""Reinsurance ceded, as the inputs that the rules of the net premium reserve's credit name."""

from __future__ import annotations

from collections.abc import Mapping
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
            "treaty_share": lambda chunk, name: share_by_name(self.shares, chunk, name),
        }

    def _ceded(self, chunk: Chunk) -> Value:
        if not self.shares:
            return Value(np.False_)
        ceding = [share[chunk.rows] > 0 for share in self.shares.values()]
        return Value(narrowed(np.logical_or.reduce(ceding)))


def share_by_name(shares: Mapping[str, Array], chunk: Chunk, name: Value) -> Value:
    found = np.array(np.nan)
    for treaty, share in shares.items():
        found = np.where(name.data == encode(treaty), share[chunk.rows], found)
    return Value.of_numbers(found, invalid("valuation.yaml has no such treaty"))
