"""What each margin adds to the modeled reserves, and their sensitivities (VM-31 3.D.11).

Each DR here is after reinsurance, on the assets that it alone needs, and before outside amounts.
The effect on the SR is that on the group's own, on its reported starting assets and in a
stratified sample of its scenarios; there is none under representative scenarios.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

import numpy as np

from valman_engine.assumptions.kinds import KINDS
from valman_engine.projection.liabilities.projection import Multipliers
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.minimum.stochastic_changes import stochastic_changes
from valman_engine.reserves.minimum.variations import Variation, vary
from valman_engine.reserves.modeled.basis import MARGINS, PremiumPattern, ProjectionBasis
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet
from valman_engine.reserves.simplified.simplifier import Simplifier

_SHOWN = 1e-4  # Of the present value of outgo: a margin that lowers the DR by less is noise.


def analyze(simplifier: Simplifier, sheet: Worksheet, pool: Pool, part: Part) -> None:
    """Recalculate the part's DR after reinsurance, each time on the assets that it then needs."""
    sources = simplifier.sources
    modeling, reported = sources.workspace.settings.modeling, pool.deterministic(part)
    if reported is None or not (modeling.margins or modeling.sensitivities):
        return
    reserves = Reserves(sources, label="margins and sensitivities")
    basis = ProjectionBasis(alternative_strategy=pool.strategies[part.name] == "alternative")
    base = reserves.deterministic(part, basis, start=reported.starting_assets)
    held = [name for name in MARGINS if _has_margin(sources, part, name)]
    others = {name: basis.margins - {name} for name in held} | {"all": frozenset[str]()}
    margins = {n: Variation(replace(basis, margins=kept)) for n, kept in others.items()}
    margins = margins if modeling.margins else {}
    tests = dict(_sensitivities(sources, part, basis)) if modeling.sensitivities else {}
    results = vary(reserves, part, base.starting_assets, [*margins.values(), *tests.values()])

    start = {"group": part.group.name, "category": part.category}
    on_sr = stochastic_changes(simplifier, reserves, pool, part, margins | tests)
    for name, found in zip([*margins, *tests], results, strict=True):
        row = f"the margin on {name}" if name in margins else f"the sensitivity {name}"
        if not found.settled:
            sheet.warnings.append(
                f"the starting assets of {part.name} had not settled for {row}, so that figure is "
                "approximate. Raise most_iterations under `modeling:`."
            )
        change = found.reserve - base.reserve
        if name in tests:
            figures = {"dr": base.reserve, "dr_tested": found.reserve, "change": change}
            sheet.add(
                "sensitivities",
                start | {"test": name} | figures | {"sr_change": on_sr.get(name, np.nan)},
            )
            continue
        figures = {"dr": base.reserve, "dr_without": found.reserve, "effect": 0.0 - change}
        sheet.add(
            "margins",
            start | {"margin": name} | figures | {"sr_effect": 0.0 - on_sr.get(name, np.nan)},
        )
        if change > _SHOWN * base.inputs["pv_outgo"]:
            reason = (
                f"{row} lowers the DR of {part.name} by {change:,.0f}; a margin must raise it "
                "(VM-20 9.B.2). Review its direction."
            )
            # The margin on mortality is prescribed, so the company cannot turn it.
            if name in ("mortality", "all"):
                sheet.warnings.append(reason)
            else:
                sources.findings.add([reason])


def _has_margin(sources: Sources, part: Part, name: str) -> bool:
    assert part.model is not None
    if name == "yrt_rates" and "yrt" not in part.model.reinsurance:
        return False
    scope = [part.segment] if name == "investment" else [plan.code for plan in part.model.plans]
    found = (sources.assumptions.find(KINDS[name], code) for code in scope)
    used = (one for one in found if one is not None and one.id in sources.used)
    return name == "mortality" or any(one.written.data["margin"] != "none" for one in used)


def _sensitivities(
    sources: Sources, part: Part, basis: ProjectionBasis
) -> Iterator[tuple[str, Variation]]:
    size = sources.workspace.settings.modeling.sensitivity_size
    for name, signs in [("mortality", [1]), ("lapse", [1, -1]), ("expenses", [1])]:
        for sign in signs:
            multipliers = Multipliers(**{name: 1 + sign * size})
            yield f"{name} {sign * size:+.0%}", Variation(basis, multipliers)
    if part.model is not None and part.model.has_flexible_premiums:
        yield f"premiums paid {-size:+.0%}", Variation(replace(basis, premiums_paid=1 - size))
        for pattern in get_args(PremiumPattern):
            yield f"premium pattern: {pattern}", Variation(replace(basis, premium_pattern=pattern))
