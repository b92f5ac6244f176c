"""Four measures of how far the company's assumptions stand from central estimate assumptions.

They are those of Section 4 of the Society of Actuaries' Principle-Based Reserves Simplified Methods
(2020), and each formula is a rule under `simplified.objectivity`.

The ratio compares three years' experience. Lapses are counted; investment is measured by the earned
rate, crediting by surrender benefits, and any other assumption by its own cash flow.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from valman_engine.analysis.simplifications.comparison import modeled_parts
from valman_engine.assumptions.loading import FOLDER, Assumption, in_effect, read_assumption
from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.inputs.simplifications import RepresentativeMethod
from valman_engine.projection.liabilities.projection import Multipliers
from valman_engine.projection.liabilities.segment import ITEMS
from valman_engine.reserves.minimum.run import sources_of, with_modeled
from valman_engine.reserves.modeled.basis import MARGINS, ProjectionBasis
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.simplified.representative import Representative

WITHOUT_MARGINS = ProjectionBasis(margins=frozenset())
# The amounts by which each kind of assumption is measured. Lapses are counted instead.
_AMOUNTS = {
    "mortality": ("deaths",),
    "premium_persistency": ("premiums",),
    "conversion": ("conversions",),
    "policy_loans": ("loan_interest",),
    "expenses": ("expenses", "claim_expenses", "commissions", "premium_tax"),
    "crediting": ("surrenders",),
    "dividends": ("dividends",),
    "yrt_rates": ("ceded_premiums",),
    "revenue_sharing": ("revenue_sharing",),
}
_PAPERS_METHOD = {"aggregation": "square_root", "central_estimate": "anticipated"}


def measure_objectivity(
    valuation: Valuation, folder: str, groups: Sequence[str]
) -> dict[str, pd.DataFrame]:
    """Return `ratios`, which is measure 1, and `measures`. `folder` holds the central estimates."""
    own = sources_of(valuation)
    estimates = _central_estimates(own, folder)
    parts = modeled_parts(valuation, own, groups)
    reported = with_modeled(valuation, own, analysis=False)[1].tables["groups"]
    reported = reported[reported["basis"] == "after_reinsurance"].set_index(["group", "category"])
    central = _with(valuation, own, estimates)
    method = Representative(central, RepresentativeMethod.model_validate(_PAPERS_METHOD))
    rules, ratios, measures = own.rules.section("objectivity"), [], []
    for part in parts:
        anticipated = Reserves(own).deterministic(part, WITHOUT_MARGINS)
        assets = anticipated.starting_assets
        for estimate in estimates:
            alone = _with(valuation, own, [estimate])
            amounts = {
                "modeled_amount": _experience(part, estimate.kind, assets),
                "central_amount": _experience(_on(alone, part), estimate.kind, assets),
            }
            if estimate.id in alone.used:
                label = {"group": part.name, "assumption": estimate.id, "kind": estimate.kind}
                ratio = rules.value("simplified_objectivity_ratio", **amounts)
                ratios.append(label | amounts | {"ratio": ratio})
        twin = _on(central, part)
        found = Reserves(central).deterministic(twin, WITHOUT_MARGINS)
        margin = method.reserve_on(
            [twin], WITHOUT_MARGINS, [found.starting_assets]
        ).assessment.margin
        given: dict[str, Any] = {
            "reported_reserve": reported["minimum_reserve"][part.group.name, part.category],
            "anticipated_reserve": anticipated.reserve,
            "central_reserve": found.reserve,
            "aggregate_margin": margin,
        }
        row = {"group": part.name} | given
        for name in (
            "margin_impact",
            "statutory_margin_impact",
            "aggregate_margin_impact",
            "reserve_excess",
        ):
            rule = rules.rule(f"simplified_objectivity_{name}")
            row[name] = rules.value(rule.id, **{key: given[key] for key in rule.inputs})
        measures.append(row)
    columns = ["group", "assumption", "kind", "modeled_amount", "central_amount", "ratio"]
    fractions = dict.fromkeys(("statutory_margin_impact", "aggregate_margin_impact"), float)
    return {
        "ratios": pd.DataFrame(ratios, columns=columns).astype({"ratio": float}),
        "measures": pd.DataFrame(measures).astype(fractions),
    }


def _central_estimates(own: Sources, folder: str) -> list[Assumption[Any]]:
    """Return the folder's assumptions, each of which has the id of one of the company's."""
    workspace, problems = own.workspace.folder, Problems()
    if folder.split("/")[0] in (FOLDER, "."):
        cause = f"central estimates need a folder of their own, apart from {FOLDER}/."
        raise InputError(Problem(cause, place="--central"))
    found = list(
        in_effect((read_assumption(workspace, n) for n in workspace.names(folder)), own.on)
    )
    if not found:
        hint = f"Copy there each file of {FOLDER}/ that differs, and enter the central estimate."
        raise InputError(Problem(f"has no assumption in effect on {own.on}.", folder, hint=hint))
    known = {one.id: one for one in own.assumptions if one.kind in MARGINS}
    for one in found:
        if (other := known.get(one.id)) is None:
            cause = f"the company has no assumption {one.id} for it to be compared with."
            problems.append(one.problem(cause, "assumption", hint=did_you_mean(one.id, known)))
        elif (other.kind, other.document.scope) != (one.kind, one.document.scope):
            problems.append(one.problem(f"its kind and scope should be those of {other.file}."))
    problems.raise_if_any()
    return found


def _with(valuation: Valuation, own: Sources, estimates: Sequence[Assumption[Any]]) -> Sources:
    """Return new sources, with the estimates in place of the company's assumptions."""
    by_id, sources = {one.id: one for one in estimates}, sources_of(valuation)
    current = tuple(by_id.get(one.id, one) for one in own.assumptions)
    sources.assumptions = replace(own.assumptions, current=current)
    sources.scenarios, sources.assets = own.scenarios, own.assets
    return sources


def _on(sources: Sources, part: Part) -> Part:
    assert part.model is not None
    model = CashFlowModel(
        sources, part.name, part.model.policies, part.segment, years=part.model.years
    )
    return replace(part, model=model)


def _experience(part: Part, kind: str, assets: float) -> float:
    """Return what an assumption of this kind gives over the first years of the projection."""
    assert part.model is not None
    reserves = Reserves(part.model.sources, label="objectivity")
    years = min(int(reserves.rules(part).value("simplified_objectivity_years")), part.model.years)
    if kind == "lapse":  # With nobody dying, lapses alone part these two projections.
        staying, lapsing = (
            reserves.project(part, WITHOUT_MARGINS, assets, Multipliers(mortality=0, lapse=lapse))
            for lapse in (0, 1)
        )
        return float(staying.in_force[years - 1, 0] - lapsing.in_force[years - 1, 0])
    projected = reserves.project(part, WITHOUT_MARGINS, assets)
    if kind == "investment":
        return float(projected.earned_rates[:years, 0].mean())
    rows = [ITEMS.index(item) for item in _AMOUNTS[kind]]
    return float(projected.cash_flows[rows, :years, 0].sum())
