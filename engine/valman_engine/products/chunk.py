"""A few thousand policies that are valued together, and their products' rates."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from valman_engine.inputs.products import Product
from valman_engine.inputs.scales import Scale
from valman_engine.language.values import Array, Value, invalid
from valman_engine.rulebook.rule_set import gather

if TYPE_CHECKING:
    from valman_engine.products.policy_facts import PolicyFacts

# Supplies one input: called with the chunk, and with each argument that the input `takes`.
Mechanics = Callable[..., Value]
UNIT = 1000  # Rates are per this much face amount.
_MOST_GAPS_NAMED = 1_000


def narrowed(cells: Array) -> Array:
    """Return one value in place of an array whose cells are all the same: it is cheaper to use."""
    if cells.dtype != object and cells[0] == cells[-1] and (cells == cells[0]).all():
        return np.asarray(cells[0])
    return cells


@dataclass(frozen=True, eq=False)
class Chunk:
    facts: PolicyFacts
    rows: Array
    steps: int

    def column(self, name: str) -> Array:
        cells = self.facts.array(name)
        return cells[self.rows] if cells.strides[0] else cells[: len(self.rows)]

    @cached_property
    def years(self) -> Array:
        return np.arange(1.0, self.steps + 1)[:, None]

    @cached_property
    def product_codes(self) -> Array:
        return narrowed(self.facts.product_codes[self.rows])

    def by_product(self) -> Iterator[tuple[Product, Array, Chunk]]:
        """Yield each product, the positions of its policies in the chunk, and those policies."""
        for code in np.unique(self.product_codes):
            positions = np.flatnonzero(np.broadcast_to(self.product_codes == code, self.rows.shape))
            yield (
                self.facts.products[code],
                positions,
                Chunk(self.facts, self.rows[positions], self.steps),
            )

    def for_each_product(self, make: Callable[[Product, Chunk], Value]) -> Value:
        """Return a value that is made in one way for each product."""
        if self.product_codes.ndim == 0:
            return make(self.facts.products[int(self.product_codes)], self)
        parts = [(positions, make(product, part)) for product, positions, part in self.by_product()]
        return gather(parts, len(self.rows))

    def cells(self, scale: Scale) -> Array:
        if scale not in self.facts.kept:
            self.facts.kept[scale] = scale.cells(self.facts.policies)
        cells: Array = self.facts.kept[scale][self.rows]
        return cells

    def rates(self, scale: Scale, what: str, last_year: Array) -> Value:
        """Return a scale's rates by year, and 0 after `last_year`. A missing rate is invalid."""
        rates = scale.by_year(self.cells(scale), self.column("issue_age"), self.steps)
        if last_year.min() < self.steps:
            np.copyto(rates, 0.0, where=self.years > last_year)
        if not np.isnan(rates.min()):
            return Value(rates)
        gaps = np.isnan(rates)
        codes = np.full(len(self.rows), invalid(f"{scale.name} has no {what} for it"))
        for at in np.flatnonzero(gaps.any(axis=0))[:_MOST_GAPS_NAMED]:
            keys = scale.describe(self.facts.policies.iloc[self.rows[at]])
            when = "" if gaps[:, at].all() else f" in policy year {gaps[:, at].argmax() + 1}"
            codes[at] = invalid(f"{scale.name} has no {what}{keys and ' for '}{keys}{when}")
        return Value(np.where(gaps, 1.0, rates), np.where(gaps, codes, 0))
