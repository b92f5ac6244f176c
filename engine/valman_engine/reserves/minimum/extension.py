"""The test that scenarios which end too soon are extended over an immaterial tail only."""

from __future__ import annotations

import numpy as np

from valman_engine.errors import InputError, Problem
from valman_engine.projection.scenarios import ScenarioSet
from valman_engine.reserves.minimum.exclusions import is_projected
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.modeled.parts import Part, Side, basis_of
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.reserves.simplified.simplifier import Simplifier

_LIMIT = "scenarios_extension_limit"


def check_extension(simplifier: Simplifier, side: Side, pool: Pool) -> None:
    """Raise `InputError` if a held curve governs more of the pool's cash flows than is allowed."""
    sources = simplifier.sources
    if not sources.scenarios.settings.extend or _LIMIT not in sources.rules.book.roles:
        return
    reserves = Reserves(sources, side, "extended scenarios")
    for part in pool.parts:
        if part.model is None or not is_projected(side, pool, part):
            continue
        used = [sources.scenarios.exclusion_test(part.model.months)]
        if pool.stochastic and part.model.months in simplifier.scenarios:
            used.append(simplifier.scenarios[part.model.months])
        for scenarios in used:
            _check(reserves, part, scenarios)


def _check(reserves: Reserves, part: Part, scenarios: ScenarioSet) -> None:
    """Value the DR's cash flows, without netting, at the set's one-year rates."""
    if scenarios.held_from is None:
        return
    found = reserves.deterministic(part, basis_of(reserves.side))
    discount = np.cumprod(1 / (1 + scenarios.one_year_rates()), axis=0).mean(axis=1)
    values = np.abs(found.projected.cash_flows[:, :, 0]).sum(axis=0) * discount
    tail = values[scenarios.held_from // 12 :].sum()
    given = {"all_cash_flows": values.sum(), "full_reserve": found.reserve}
    if tail > (limit := reserves.rules(part).value(_LIMIT, **given)):
        cause = (
            f"is too short: it ends at month {scenarios.held_from:,}, and the later cash flows of "
            f"{part.name} are worth {tail:,.0f}. `extend: true` may add only an immaterial tail, "
            f"here {limit:,.0f} (VM-20 2.G, 7.A.1.d)."
        )
        raise InputError(Problem(cause, scenarios.source, hint="Import longer scenarios."))
