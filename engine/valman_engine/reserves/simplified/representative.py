"""The Representative Scenarios Method: a central estimate, and an aggregate margin for its risks.

The steps are those of Appendix C of the Society of Actuaries' Principle-Based Reserves Simplified
Methods (2020), and each formula is a rule under `simplified.rsm`.

Each scenario is valued as a DR, on the same starting assets, without the company's margins on
lapses and expenses if those are among the risks. A risk's mean is the weighted mean of its
scenarios and the anticipated one, and its amount is its largest scenario reserve less the central
estimate. The reserve is the estimate plus the margin, at least minus the PIMR, on the investment
strategy that gives more.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.risks import ECONOMIC_RISKS
from valman_engine.inputs.simplifications import RepresentativeMethod
from valman_engine.language.values import Floats
from valman_engine.projection.liabilities.projection import BENEFITS, CEDED_BENEFITS, Multipliers
from valman_engine.projection.liabilities.segment import ITEMS, Projected
from valman_engine.projection.scenarios import ScenarioSupply
from valman_engine.projection.scenarios.generator import Generator
from valman_engine.projection.scenarios.multi_risk import (
    ANTICIPATED,
    MultiRiskSet,
    Risk,
    percentiles,
    read_risks,
    representative_set,
)
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.parts import Part, held_outside
from valman_engine.reserves.modeled.reserves import Stochastic, dr_inputs, pool_name
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.rulebook.calculator import Calculator

LABEL = "representative scenarios"
# A risk that the scenarios vary needs no margin of its own. Prescribed margins stay.
_REPLACED_MARGINS = frozenset({"lapse", "expenses"})


@dataclass(frozen=True)
class RuleStep:
    """A rule with its inputs, kept so that a worksheet can show its working."""

    figure: str
    title: str
    rule: str
    given: dict[str, Any]


@dataclass(frozen=True)
class Assessment:
    """`scenarios` has each scenario's reserve, and `risks` each risk's amount."""

    central_estimate: float
    margin: float
    reserve: float
    scenarios: pd.DataFrame
    risks: pd.DataFrame
    steps: list[RuleStep]


@dataclass(frozen=True, kw_only=True)
class RepresentativeReserve(Stochastic):
    """The method's result, standing in for a stochastic reserve."""

    assessment: Assessment


@dataclass
class Representative:
    """The method with one set of choices."""

    sources: Sources
    choices: RepresentativeMethod
    _sets: dict[int, MultiRiskSet] = field(default_factory=dict)

    @cached_property
    def rules(self) -> Calculator:
        return self.sources.rules.section(LABEL)

    @cached_property
    def risks(self) -> list[Risk]:
        workspace = self.sources.workspace
        return read_risks(workspace.settings.risks, workspace.folder, self.rules)

    @cached_property
    def levels(self) -> dict[str, float]:
        stated = (self.choices.percentile, self.choices.capital_percentile)
        return percentiles(self.rules, *stated, with_capital=self.choices.margin != "percentile")

    @cached_property
    def generator(self) -> Generator:
        """Return the Academy's generator, which the method uses whichever is the prescribed one."""
        supply = self.sources.scenarios
        if not (supply.settings.stochastic or supply.settings.exclusion_test):
            return supply.generator
        inputs = (supply.folder, supply.market, supply.settings, self.rules)
        return ScenarioSupply(*inputs, funds=supply.funds).generator

    @property
    def description(self) -> str:
        risks = ", ".join([*ECONOMIC_RISKS, *(risk.name for risk in self.risks)])
        by_percentile = self.choices.margin == "percentile"
        level = self.levels["reserve" if by_percentile else "capital"]
        combined = "are added" if self.choices.aggregation == "sum" else "combine by square root"
        together = "".join(
            f", with {' and '.join(risks)} as one" for risks in self.choices.dependent
        )
        return (
            "The stochastic reserve is a central estimate from representative scenarios, plus an "
            f"aggregate margin by {self.choices.margin.replace('_', ' ')}. The amounts for {risks} "
            f"at the {level:.1%} level {combined}{together}."
        )

    def scenarios(self, years: int) -> MultiRiskSet:
        if years not in self._sets:
            inputs = (self.generator, self.risks, self.levels, years, self.rules)
            self._sets[years] = representative_set(*inputs)
        return self._sets[years]

    def basis(self, basis: ProjectionBasis) -> ProjectionBasis:
        replaced = _REPLACED_MARGINS & {risk.name for risk in self.risks}
        return replace(basis, margins=basis.margins - replaced, reserve="sr")

    def reserve_on(
        self, parts: Sequence[Part], basis: ProjectionBasis, starting_assets: Sequence[float]
    ) -> RepresentativeReserve:
        """Return the reserve of parts that offset each other, on the given starting assets."""
        rules = self.sources.rules.section(f"{pool_name(parts)} SR")
        projected, reserves = [], []
        for part, amount in zip(parts, starting_assets, strict=True):
            assert part.model is not None
            _refuse_external_assets(part)
            drawn = self.scenarios(part.model.years)
            inputs = (drawn.economic, amount, self.basis(basis), Multipliers(**drawn.multiples))
            held = held_outside(self.sources, part, drawn.economic, "stochastic")
            projected.append(part.model.project(*inputs, held))
            reserves.append(rules.values("dr_present_value", **dr_inputs(part, projected[-1])))

        def assess(chosen: slice) -> Assessment:
            scenarios = drawn.index.assign(reserve=np.sum(reserves[chosen], axis=0))
            pimr = sum(part.pimr for part in parts[chosen])
            return _assess(rules, self.choices, scenarios, projected[chosen], pimr)

        whole = assess(slice(None))
        alone = {
            part.name: (whole if len(parts) == 1 else assess(slice(at, at + 1))).reserve
            for at, part in enumerate(parts)
        }
        return RepresentativeReserve(
            whole.reserve,
            whole.scenarios["reserve"].to_numpy(),
            drawn.economic.ids,
            alone,
            {part.name: amount for part, amount in zip(parts, starting_assets, strict=True)},
            assessment=whole,
        )


def _assess(
    rules: Calculator,
    choices: RepresentativeMethod,
    scenarios: pd.DataFrame,
    projected: Sequence[Projected],
    pimr: float,
) -> Assessment:
    """Carry out steps 5 and 6."""
    steps: list[RuleStep] = []

    def step(figure: str, title: str, name: str, **given: Any) -> float:
        steps.append(RuleStep(figure, title, f"simplified_rsm_{name}", given))
        return float(rules.value(steps[-1].rule, **given))

    is_anticipated = scenarios["risk"] == ANTICIPATED
    by_risk = {
        name: scenarios[is_anticipated | (scenarios["risk"] == name)]
        for name in scenarios["risk"][~is_anticipated].unique()
    }
    risks = pd.DataFrame(index=pd.Index(list(by_risk), name="risk"))
    risks["mean"] = [
        rules.value(
            "simplified_rsm_risk_mean",
            scenario_reserves=rows["reserve"].to_numpy(),
            weights=rows["weight"].to_numpy(),
        )
        for rows in by_risk.values()
    ]
    risks["central_estimate"] = central = step(
        "SR",
        "Central estimate of the representative scenarios",
        "central_estimate",
        risk_means=risks["mean"].to_numpy(),
        risk_ranges=[np.ptp(rows["reserve"].to_numpy()) for rows in by_risk.values()],
        anticipated_reserve=float(scenarios["reserve"][is_anticipated].iloc[0]),
        weighting=choices.central_estimate,
    )

    def amounts(level: str) -> list[float]:
        return [
            rules.value(
                "simplified_rsm_risk_amount",
                scenario_reserves=rows["reserve"][rows["level"] == level].to_numpy(),
                central_estimate=central,
            )
            for rows in by_risk.values()
        ]

    by_percentile = choices.margin == "percentile"
    risks["risk_amount"] = amounts("reserve")
    risks["capital_amount"] = np.nan if by_percentile else amounts("capital")
    basis = risks["risk_amount" if by_percentile else "capital_amount"]
    figure = "aggregate margin" if by_percentile else "capital"
    independent = _independent_amounts(rules, choices, basis)
    margin = step(figure, "All risks together", "aggregate_margin", risk_amounts=independent)
    if not by_percentile:
        given = {"capital": margin, **_run_off(projected)}
        margin = step("aggregate margin", "Cost of capital", "cost_of_capital_margin", **given)
    risks["margin"] = rules.value(
        "simplified_rsm_margin_share", risk_amounts=basis.to_numpy(), aggregate_margin=margin
    )
    given = {"central_estimate": central, "aggregate_margin": margin}
    reserve = step("SR", "With the aggregate margin", "reserve", **given)
    given = {"modeled_reserve": reserve, "pimr": pimr}
    reserve = step("SR", "At the least stochastic reserve", "stochastic_reserve", **given)
    return Assessment(central, margin, reserve, scenarios, risks.reset_index(), steps)


def _independent_amounts(
    rules: Calculator, choices: RepresentativeMethod, amounts: pd.Series[float]
) -> list[float]:
    """Return one amount for each set of dependent risks, and one for each other risk."""
    sets = [list(amounts.index)] if choices.aggregation == "sum" else map(list, choices.dependent)
    found, rest = [], amounts
    for risks in sets:
        given = {"risk_amounts": amounts[risks].to_numpy()}
        found.append(rules.value("simplified_rsm_dependent_amount", **given))
        rest = rest.drop(risks)
    return [*found, *rest]


def _run_off(projected: Sequence[Projected]) -> dict[str, Floats]:
    """Return the anticipated scenario's benefits, and its earned rates weighted by them."""
    signs = np.isin(ITEMS, BENEFITS).astype(float) - np.isin(ITEMS, CEDED_BENEFITS)
    benefits = np.array([signs @ one.cash_flows[:, :, 0] for one in projected])
    weights = benefits.sum(axis=1)
    rates = [one.earned_rates[:, 0] for one in projected]
    return {
        "benefits": benefits.sum(axis=0),
        "earned_rates": np.average(rates, axis=0, weights=weights if weights.sum() else None),
    }


def _refuse_external_assets(part: Part) -> None:
    if part.external and part.external.asset_flows is not None:
        cause = "its external assets have no cash flows for the representative scenarios."
        hint = "Take the group out of `representative_scenarios`."
        raise InputError(Problem(cause, place=f"group {part.name}", hint=hint))
