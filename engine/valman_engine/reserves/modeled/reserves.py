"""The deterministic and stochastic reserves as the cash-flow model gives them (VM-20 4 and 5)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem
from valman_engine.language.values import Floats
from valman_engine.projection.liabilities.projection import Multipliers
from valman_engine.projection.liabilities.segment import Projected
from valman_engine.projection.scenarios import ScenarioSet
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.iteration import settle
from valman_engine.reserves.modeled.parts import Part, Side, held_outside
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.rulebook.calculator import Calculator

HALF_CENT = 0.005
_NEAR = 1e-5  # Of the present value of outgo: starting assets nearer than this change nothing.
_MOST_DIRECT_ITERATIONS = 60
_LEAST_OBLIGATION = "sr_least_obligation"
_FIRST_STOCHASTIC_SLOPE = -1.5  # More assets earn more than the discount rate, and so lower the SR.


@dataclass(frozen=True)
class Deterministic:
    """One scenario's reserve. `inputs` are those of `vm20.dr.reserve`."""

    reserve: float
    starting_assets: float
    projected: Projected
    inputs: dict[str, float]
    iterations: int = 1
    settled: bool = True


@dataclass(frozen=True)
class Stochastic:
    """The reserve of parts that offset each other, before any additional amount."""

    reserve: float
    scenario_reserves: Floats
    scenarios: tuple[int, ...]
    stand_alone: dict[str, float]
    starting_assets: dict[str, float]
    iterations: int = 1
    settled: bool = True
    stand_alone_by_scenario: dict[str, Floats] = field(default_factory=dict, kw_only=True)


# Another way to the SR of some parts, on a basis and their starting assets.
StochasticMethod = Callable[[Sequence[Part], ProjectionBasis, Sequence[float]], Stochastic]


@dataclass(frozen=True)
class Reserves:
    """Calculates the reserves of parts that have a model, on one side of reinsurance."""

    sources: Sources
    side: Side = "after_reinsurance"
    label: str = "DR"

    def deterministic(
        self,
        part: Part,
        basis: ProjectionBasis,
        multipliers: Multipliers | None = None,
        *,
        start: float = 0.0,
        scenario: ScenarioSet | None = None,
    ) -> Deterministic:
        """Return the DR by the elected method or, in another `scenario`, as a present value."""
        rules = self.rules(part)
        if scenario is None and rules.facts.get("dr_method") == "direct_iteration":
            return self._by_direct_iteration(part, basis, multipliers, start)

        def attempt(assets: float) -> tuple[Deterministic, float, bool]:
            found = self.present_value(part, basis, assets, multipliers, scenario)
            lacking = self._target([part], found.reserve) - assets
            near = max(_NEAR * abs(found.inputs["pv_outgo"]), HALF_CENT)
            return found, lacking, abs(lacking) <= min(near, self._tolerance(found.reserve))

        found, count, settled = settle(attempt, start, self._most_iterations)
        return replace(found, iterations=count, settled=settled)

    def present_value(
        self,
        part: Part,
        basis: ProjectionBasis,
        starting_assets: float,
        multipliers: Multipliers | None = None,
        scenario: ScenarioSet | None = None,
    ) -> Deterministic:
        """Return the DR of VM-20 4.A on the given starting assets."""
        projected = self.project(part, basis, starting_assets, multipliers, scenario)
        inputs = {name: float(value[0]) for name, value in dr_inputs(part, projected).items()}
        rule = "dr_reserve" if scenario is None else "dr_present_value"
        reserve = self.rules(part).value(rule, **inputs)
        return Deterministic(reserve, starting_assets, projected, inputs)

    def project(
        self,
        part: Part,
        basis: ProjectionBasis,
        starting_assets: float,
        multipliers: Multipliers | None = None,
        scenarios: ScenarioSet | None = None,
    ) -> Projected:
        """Project exclusion test scenarios: by default, that of the deterministic reserve."""
        assert part.model is not None
        scenarios = scenarios or self.sources.scenarios.deterministic(part.model.months)
        external = held_outside(self.sources, part, scenarios, "exclusion_test")
        return part.model.project(scenarios, starting_assets, basis, multipliers, external)

    def stochastic_on(
        self,
        parts: Sequence[Part],
        basis: ProjectionBasis,
        starting_assets: Sequence[float],
        multipliers: Multipliers | None = None,
        scenarios: ScenarioSet | None = None,
        counts: NDArray[np.intp] | int = 1,
    ) -> Stochastic:
        """Return the SR on the given starting assets. Each scenario stands for `counts` of them."""
        rules, basis = self.rules(*parts, label="SR"), replace(basis, reserve="sr")
        assets, flows = [], []
        for part, amount in zip(parts, starting_assets, strict=True):
            model = part.model
            assert model is not None
            scenarios = scenarios or self.sources.stochastic(model.months)
            external = held_outside(self.sources, part, scenarios, "stochastic")
            inputs = (scenarios, amount, basis, multipliers, external)
            projected = model.project(*inputs, discounted=False)
            assets.append(projected.assets)
            flows.append(np.abs(projected.cash_flows).sum(axis=0))
        assert scenarios is not None
        rates = scenarios.one_year_rates()

        def reserve(held: Floats, pimr: float, paid: Floats) -> tuple[float, Floats]:
            reserves, years = np.empty(held.shape[1]), _years_with_obligations(rules, paid)
            for last in np.unique(years):
                these = years == last
                reserves[these] = rules.values(
                    "sr_scenario_reserve",
                    assets=held[: last + 1, these],
                    one_year_rates=rates[:last, these],
                )
            counted = reserves.repeat(counts)
            given = {"scenario_reserves": counted, "additional_amount": 0.0, "pimr": pimr}
            return rules.value("sr_reserve", **given), reserves

        pimr = sum(part.pimr for part in parts)
        together, reserves = reserve(np.sum(assets, axis=0), pimr, np.sum(flows, axis=0))
        alone = {
            part.name: reserve(held, part.pimr, paid) if len(parts) > 1 else (together, reserves)
            for part, held, paid in zip(parts, assets, flows, strict=True)
        }
        amounts = {part.name: amount for part, amount in zip(parts, starting_assets, strict=True)}
        if any(map(_is_loosely_hedged, parts)):
            bare = [replace(p, external=None) if _is_loosely_hedged(p) else p for p in parts]
            same = (starting_assets, multipliers, scenarios, counts)
            unhedged = self.stochastic_on(bare, basis, *same)
            given = {"hedged_reserve": together, "unhedged_reserve": unhedged.reserve}
            if rules.value("assets_hedging_disregarded", **given):
                return unhedged
        own = {name: amount for name, (amount, _) in alone.items()}
        each = {name: by_scenario for name, (_, by_scenario) in alone.items()}
        ids = scenarios.ids
        return Stochastic(together, reserves, ids, own, amounts, stand_alone_by_scenario=each)

    def stochastic(
        self,
        parts: Sequence[Part],
        basis: ProjectionBasis,
        multipliers: Multipliers | None = None,
        *,
        scenarios: ScenarioSet | None = None,
        excess: float = 0.0,
        method: StochasticMethod | None = None,
    ) -> tuple[Stochastic, dict[str, Deterministic]]:
        """Return the SR and each part's DR, on assets that equal the greater of the two.

        The search starts from assets that are `excess` more than the DR needs.
        """
        alone = {part.name: self.deterministic(part, basis, multipliers) for part in parts}
        needed = np.array([found.starting_assets for found in alone.values()])
        outgo = np.array([found.inputs["pv_outgo"] for found in alone.values()])
        direct = "liquidating_assets" in next(iter(alone.values())).inputs

        def attempt(more: float) -> tuple[tuple[Stochastic, dict[str, Deterministic]], float, bool]:
            amounts = (needed + more * outgo / outgo.sum()).tolist()
            if method:
                sr = method(parts, basis, amounts)
            else:
                sr = self.stochastic_on(parts, basis, amounts, multipliers, scenarios)
            drs = alone
            if more and not direct:
                pairs = zip(parts, amounts, strict=True)
                drs = {p.name: self.present_value(p, basis, a, multipliers) for p, a in pairs}
            modeled = max(sr.reserve, sum(found.reserve for found in drs.values()))
            lacking = self._target(parts, modeled) - sum(amounts)
            near = abs(lacking) <= max(self._tolerance(modeled), _NEAR * outgo.sum())
            return (sr, drs), lacking, near

        (sr, drs), count, settled = settle(
            attempt, excess, self._most_iterations, _FIRST_STOCHASTIC_SLOPE
        )
        return replace(sr, iterations=count, settled=settled), drs

    def rules(self, *parts: Part, label: str | None = None) -> Calculator:
        return self.sources.rules.section(f"{pool_name(parts)} {label or self.label}")

    def _by_direct_iteration(
        self, part: Part, basis: ProjectionBasis, multipliers: Multipliers | None, start: float
    ) -> Deterministic:
        def attempt(assets: float) -> tuple[tuple[float, Projected], float, bool]:
            projected = self.project(part, basis, assets, multipliers)
            lacking = -float(projected.assets[-1, 0] * projected.discount[-1, 0])
            near = max(HALF_CENT, 1e-10 * abs(float(projected.pv_outgo[0])))
            return (assets, projected), lacking, abs(lacking) <= near

        (assets, projected), count, settled = settle(attempt, start, _MOST_DIRECT_ITERATIONS)
        if not settled:
            cause = (
                f"direct iteration did not converge in {count} attempts: starting assets of "
                f"{assets:,.2f} end at {projected.assets[-1, 0]:,.2f}, and no nearer to zero."
            )
            hint = "Ending assets do not move smoothly with starting assets. Elect present_value."
            raise InputError(Problem(cause, place=f"group {part.name}", hint=hint))
        inputs = {name: float(value[0]) for name, value in dr_inputs(part, projected).items()}
        inputs["liquidating_assets"] = assets
        reserve = self.rules(part).value("dr_reserve", **inputs)
        return Deterministic(reserve, assets, projected, inputs, count)

    def _target(self, parts: Sequence[Part], modeled_reserve: float) -> float:
        target: float = self.rules(*parts, label="starting assets").value(
            "assets_starting_estimate",
            modeled_reserve=modeled_reserve,
            **collar_inputs(parts, self.side),
        )
        return target

    def _tolerance(self, reserve: float) -> float:
        return max(self.sources.workspace.settings.modeling.tolerance * abs(reserve), HALF_CENT)

    @property
    def _most_iterations(self) -> int:
        return self.sources.workspace.settings.modeling.most_iterations


def _is_loosely_hedged(part: Part) -> bool:
    return bool(part.external and part.external.document.future_hedging == "not_clearly_defined")


def dr_inputs(part: Part, projected: Projected) -> dict[str, Floats]:
    """Return the inputs of the present value, by scenario. External assets enter as loans do."""
    return {
        "pv_outgo": projected.pv_outgo,
        "pv_income": projected.pv_income,
        "policy_loan_balance": projected.held_outside - projected.separate_account[0],
        "separate_account_assets": projected.separate_account[0],
        "pimr": np.full_like(projected.held_outside, part.pimr),
    }


def years_with_cash_flows(projected: Projected) -> int:
    """Return the last year in which any scenario has a cash flow, and at least 1."""
    return int(np.flatnonzero(projected.cash_flows.any(axis=(0, 2))).max(initial=0)) + 1


def _years_with_obligations(rules: Calculator, flows: Floats) -> NDArray[np.intp]:
    """Return how many year ends count in each scenario, given gross flows `[year, scenario]`."""
    later = flows[::-1].cumsum(axis=0)
    if _LEAST_OBLIGATION in rules.book.roles:
        remain = later >= rules.value(_LEAST_OBLIGATION)
    else:  # In a stored run's rules, all scenarios end together.
        remain = np.broadcast_to(later.any(axis=1, keepdims=True), later.shape)
    return np.asarray(np.maximum(remain.sum(axis=0), 1))


def collar_inputs(parts: Sequence[Part], side: Side) -> dict[str, Any]:
    return {
        "pimr": sum(part.pimr for part in parts),
        "npr": sum(part.npr[side] for part in parts),
        "due_deferred_premium": sum(part.premium_asset[side] for part in parts),
    }


def pool_name(parts: Sequence[Part]) -> str:
    return "+".join(part.name for part in parts)


def cte_standard_error(scenario_reserves: Floats, level: float) -> float | None:
    """Return the asymptotic standard error of a CTE from independent scenarios, if it has one.

    The variance is that of the tail, plus `level` times the square of the CTE's distance from the
    tail's edge, over the number in the tail.

    >>> cte_standard_error(np.array([0.0, 0, 0, 0, 0, 0, 2, 4]), 0.75)
    1.1726039399558574
    """
    count = round(len(scenario_reserves) * (1 - level))
    if count < 2:
        return None
    tail = np.sort(scenario_reserves)[-count:]
    return float(np.sqrt((tail.var(ddof=1) + level * (tail.mean() - tail[0]) ** 2) / count))
