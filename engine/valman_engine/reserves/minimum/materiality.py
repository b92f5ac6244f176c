"""Testing each claim that a risk is immaterial against its sensitivity (VM-20 2.H, 9.B.1).

What moves is lapse rates and shocks, premiums paid, conversion rates, loan utilization, maintenance
expenses with inflation, the crediting spread, the dividend scale, revenue sharing income, the YRT
multiple or the investment expense. Groups that only take the ratio test are included (2.H).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from valman_engine.assumptions.loading import Assumption
from valman_engine.assumptions.sensitivity import Move
from valman_engine.projection.liabilities.projection import Multipliers
from valman_engine.reserves.minimum.exclusions import is_projected
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.minimum.variations import Variation, vary
from valman_engine.reserves.modeled.basis import MARGINS, ProjectionBasis
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet

_OBSTACLE = "assumptions_claim_obstacle"
_LABEL = "claims of immateriality"


def check_claims(sources: Sources, sheet: Worksheet, pools: Sequence[Pool]) -> None:
    """Test every claim in each category that it bears on. One that fails bars a final run."""
    if _OBSTACLE not in sources.rules.book.roles:
        return
    pairs = [(pool, part) for pool in pools for part in pool.parts]
    projected = [(pool, p) for pool, p in pairs if is_projected("after_reinsurance", pool, p)]
    for _, claim in sorted(sources.used.items()):
        if claim.document.immaterial and claim.kind in MARGINS:
            served = [(pool, part) for pool, part in projected if _serves(sources, claim, part)]
            for category in dict.fromkeys(part.category for _, part in served):
                within = [(pool, part) for pool, part in served if part.category == category]
                _check(sources, sheet, claim, within)


def _check(
    sources: Sources, sheet: Worksheet, claim: Assumption[Any], served: list[tuple[Pool, Part]]
) -> None:
    rules = sources.rules.section(_LABEL)
    least = rules.value("assumptions_claim_test_size")
    size = max(least, sources.workspace.settings.modeling.sensitivity_size)
    found = [_reserves(sources, claim, pool, part, size) for pool, part in served]
    dr, raised, lowered = map(sum, zip(*found, strict=True))
    sensitivity = round(max(abs(raised - dr), abs(lowered - dr)), 2)
    obstacle = rules.value(_OBSTACLE, risk=claim.kind, sensitivity=sensitivity, full_reserve=dr)
    obstacle = None if obstacle == "none" else obstacle
    groups = ", ".join(part.group.name for _, part in served)
    row = {"assumption": claim.id, "category": served[0][1].category, "groups": groups}
    figures = {"size": size, "dr": dr, "dr_raised": raised, "dr_lowered": lowered}
    outcome = {"sensitivity": sensitivity, "holds": not obstacle, "obstacle": obstacle}
    sheet.add("materiality-tests", row | figures | outcome)
    if obstacle:
        reason = (
            f"{claim.file} calls its risk immaterial, but a change of {size:.0%} moves the DR of "
            f"{groups} by {sensitivity:,.0f}, and {obstacle}. A material risk needs a margin in "
            "place of `immaterial` (VM-20 2.H, 9.B.1)."
        )
        sources.findings.add([reason])


def _serves(sources: Sources, claim: Assumption[Any], part: Part) -> bool:
    by_segment = claim.document.scope_key == "segments"
    names = [part.segment] if by_segment else map(str, part.policies["product"].unique())
    return any(sources.assumptions.find(type(claim.document), name) is claim for name in names)


def _reserves(
    sources: Sources, claim: Assumption[Any], pool: Pool, part: Part, size: float
) -> list[float]:
    """Return the part's DR after reinsurance, then with that one assumption raised and lowered."""
    basis = ProjectionBasis(alternative_strategy=pool.strategies.get(part.name) == "alternative")
    reserves, reported = Reserves(sources, label=_LABEL), pool.deterministic(part)
    base = reserves.deterministic(part, basis, start=reported.starting_assets if reported else 0.0)
    variations = [
        Variation(basis, Multipliers(mortality=1 + share))
        if claim.kind == "mortality"
        else Variation(replace(basis, move=Move(claim.kind, claim.id, share)))
        for share in (size, -size)
    ]
    others = vary(reserves, part, base.starting_assets, variations)
    return [base.reserve, *(found.reserve for found in others)]
