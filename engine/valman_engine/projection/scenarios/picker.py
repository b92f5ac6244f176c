"""The Academy's scenario picker: a subset stratified by the path of the 20-year rate."""

from __future__ import annotations

from functools import partial

import numpy as np

from valman_engine.projection.scenarios.generator import Generator, random_shocks
from valman_engine.projection.scenarios.scenario_set import Floats
from valman_engine.recent import Recent, digest

_BLOCK = 1000
_measured = Recent(2**22)  # A report or a demonstration ranks the same scenarios again and again.


def significance(long_rates: Floats) -> Floats:
    """Return each scenario's significance: the root of its summed squared discount factors.

    `long_rates[month, scenario]` starts at month 0, as the Academy's description does.
    """
    squared_discount = np.cumprod((1 + long_rates[:-1] / 2) ** (-1 / 3), axis=0)
    measure: Floats = np.sqrt(squared_discount.sum(axis=0))
    return measure


def pick(generator: Generator, count: int, *, among: int, months: int, seed: int) -> list[int]:
    """Return the numbers of the middle scenarios of `count` equal strata, in ascending order."""
    measures = significance_of_generated(generator, among=among, months=months, seed=seed)
    return [position + 1 for position in middles(measures, count)]


def significance_of_generated(
    generator: Generator, *, among: int, months: int, seed: int
) -> Floats:
    """Return the significance of the first `among` random scenarios."""
    start = (generator.curve, generator.mean_reversion_point, generator.parameters)
    measure = partial(_measure, generator, among, months, seed)
    return _measured.get(digest(start, among, months, seed), measure, lambda found: found.nbytes)


def _measure(generator: Generator, among: int, months: int, seed: int) -> Floats:
    measures = []
    for first in range(1, among + 1, _BLOCK):
        shocks = random_shocks(months, range(first, min(first + _BLOCK, among + 1)), seed)
        measures.append(significance(generator.rate_paths(shocks)[0]))
    return np.concatenate(measures)


def middles(measures: Floats, count: int) -> list[int]:
    """Return the positions, from 0 and ascending, of the middles of `count` equal strata."""
    ranked = np.argsort(measures, kind="stable")
    return sorted(ranked[(2 * np.arange(count) + 1) * len(measures) // (2 * count)].tolist())
