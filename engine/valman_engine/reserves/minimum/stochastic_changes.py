"""What margins and sensitivities add to the SR, measured in a stratified sample of its scenarios.

The reported reserve has ranked every scenario. They are cut into strata by that rank, narrowest at
the top, where the CTE lies, and the middle one of each stands for the rest.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from valman_engine.language.values import Floats
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.minimum.variations import Variation, side_by_side
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.reserves.simplified.representative import RepresentativeReserve
from valman_engine.reserves.simplified.simplifier import Simplifier


def stochastic_changes(
    simplifier: Simplifier,
    reserves: Reserves,
    pool: Pool,
    part: Part,
    variations: Mapping[str, Variation],
) -> dict[str, float]:
    """Return what each variation adds to the part's own SR, on the reported starting assets."""
    reported = pool.stochastic
    most = reserves.sources.workspace.settings.modeling.sensitivity_scenarios
    if reported is None or isinstance(reported, RepresentativeReserve) or not most:
        return {}
    assert part.model is not None
    chosen, counts = strata(reported.stand_alone_by_scenario[part.name], most)
    sample = simplifier.scenarios_for(part.model.months).select(chosen)
    assets = [reported.starting_assets[part.name]]
    is_alternative = pool.strategies["SR"] == "alternative"

    def reserve(variation: Variation) -> float:
        basis = replace(variation.basis, alternative_strategy=is_alternative)
        inputs = (basis, assets, variation.multipliers, sample, counts)
        return reserves.stochastic_on([part], *inputs).reserve

    every = [Variation(ProjectionBasis()), *variations.values()]
    base, *others = side_by_side(reserve, part, every, sample.count)
    return {name: other - base for name, other in zip(variations, others, strict=True)}


def strata(scenario_reserves: Floats, most: int) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return the positions of the scenarios to project, and how many each stands for.

    >>> [one.tolist() for one in strata(np.arange(12.0), 4)]
    [[11, 9, 7, 2], [1, 2, 3, 6]]
    """
    count = min(most, len(scenario_reserves))
    steps = np.arange(count + 1)
    edges = steps + ((len(scenario_reserves) - count) * (steps / count) ** 3).round().astype(int)
    highest_first = np.argsort(-scenario_reserves, kind="stable")
    return highest_first[(edges[:-1] + edges[1:]) // 2], np.diff(edges)
