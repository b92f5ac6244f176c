"""Applying the company's simplifications within a valuation, and noting which were used."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.simplifications import METHODS, Method
from valman_engine.projection.scenarios import ScenarioSet
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.parts import Part, Side
from valman_engine.reserves.modeled.reserves import (
    Deterministic,
    Reserves,
    Stochastic,
    cte_standard_error,
    pool_name,
)
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet
from valman_engine.reserves.simplified.clustering import compress
from valman_engine.reserves.simplified.reduction import Reduction
from valman_engine.reserves.simplified.representative import (
    Representative,
    RepresentativeReserve,
)
from valman_engine.reserves.simplified.settings_check import BY_GROUP, check_simplifications

_REHEARSED = 16
CITES: dict[Method, str] = {
    "clustering": "VM-20 2.G, 7.B.2",
    "scenario_reduction": "VM-20 2.G, 7.G.2.c",
    "representative_scenarios": "VM-20 2.G",
}


@dataclass(frozen=True)
class Treatment:
    """Which of the elected methods are switched on. A trial above 0 draws that method anew.

    A rehearsal takes only the first few stochastic scenarios, so its SR means nothing.
    """

    methods: frozenset[Method] = frozenset(METHODS)
    clustering_trial: int = 0
    scenario_trial: int = 0
    rehearsal: bool = False


class Simplifier:
    """`used` has the groups that each method has served so far, and `scenarios` the sets drawn."""

    def __init__(
        self,
        sources: Sources,
        treatment: Treatment | None = None,
        reduction: Reduction | None = None,
    ) -> None:
        check_simplifications(sources.workspace)
        self.sources, self.treatment = sources, treatment or Treatment()
        self.elected = sources.workspace.settings.simplifications
        self.reduction = reduction or Reduction(sources)
        choices = self.elected.representative_scenarios
        self.representative = Representative(sources, choices) if choices else None
        self.used: dict[Method, set[str]] = {}
        self.scenarios: dict[int, ScenarioSet] = {}

    def compress(self, sheet: Worksheet, part: Part) -> None:
        """Put model points in place of the part's policies, if that is elected."""
        clustering = self.elected.clustering
        if clustering and part.model and self._covers("clustering", part):
            seed = clustering.seed + self.treatment.clustering_trial
            rules = self.sources.rules.section(f"{part.name} clustering")
            part.seriatim = part.model
            part.model, points = compress(part.model, clustering.model_points, seed, rules)
            sheet.add_frame("model-points", {"group": part.group.name}, points)
            self._note("clustering", [part])

    def stochastic(
        self, reserves: Reserves, parts: Sequence[Part], basis: ProjectionBasis, excess: float
    ) -> tuple[Stochastic, dict[str, Deterministic]]:
        """Return what `Reserves.stochastic` does, by the method elected for these parts."""
        covered = [self._covers("representative_scenarios", part) for part in parts]
        if self.representative and all(covered):
            self._note("representative_scenarios", parts)
            method = self.representative.reserve_on
            return reserves.stochastic(parts, basis, excess=excess, method=method)
        if any(covered):
            cause = "its groups offset each other, so all or none use representative_scenarios."
            raise InputError(Problem(cause, place=f"subgroup {parts[0].group.subgroup}"))
        if self._reduces:
            self._note("scenario_reduction", parts)
        assert parts[0].model is not None
        scenarios = self.scenarios_for(parts[0].model.months)
        return reserves.stochastic(parts, basis, excess=excess, scenarios=scenarios)

    def adjusted(
        self,
        sheet: Worksheet,
        side: Side,
        parts: Sequence[Part],
        amount: float,
        stochastic: Stochastic | None = None,
    ) -> float:
        """Return a DR, or the SR of `stochastic`, with what the company adds for simplifying."""
        figure = "DR" if stochastic is None else "SR"

        def step(title: str, rule: str, **given: float) -> float:
            return float(
                sheet.apply(side, parts, figure, title, rule, modeled_reserve=amount, **given)
            )

        if stochastic and not isinstance(stochastic, RepresentativeReserve) and self._reduces:
            reduction = self.elected.scenario_reduction
            if reduction.standard_errors:
                amount = step(
                    "With the standard error of the smaller set's CTE",
                    "simplified_reduction_adjusted_reserve",
                    standard_error=self._standard_error(parts, stochastic),
                    standard_errors=reduction.standard_errors,
                )
            if reduction.loading:
                title = "With the loading for scenario reduction"
                amount = step(title, "simplified_loaded_reserve", loading=reduction.loading)
        clustering = self.elected.clustering
        if clustering and clustering.loading and any(part.seriatim for part in parts):
            title = "With the loading for clustering"
            amount = step(title, "simplified_loaded_reserve", loading=clustering.loading)
        return amount

    def describe(self, method: Method) -> str:
        """Say what the method does, with its settings."""
        if method == "representative_scenarios":
            assert self.representative is not None
            return self.representative.description
        if method == "scenario_reduction":
            text, loading = self.reduction.description, self.elected.scenario_reduction.loading
            if errors := self.elected.scenario_reduction.standard_errors:
                text += f" The standard error of the CTE, times {errors:g}, is added."
        else:
            assert self.elected.clustering is not None
            loading, most = self.elected.clustering.loading, self.elected.clustering.model_points
            text = (
                f"Each product's policies are modeled as at most {most:,} model points, found by "
                "k-means on the present values of their cash flows, and weighted to match."
            )
        return text + (f" The reserve is loaded by {loading:.2%}." if loading else "")

    def unused(self) -> list[str]:
        """Return a warning for each group that elects a method which had nothing to simplify."""
        return [
            f"{name} elects {method}, but has no modeled reserve for it to simplify."
            for method in BY_GROUP
            if (election := getattr(self.elected, method))
            for name in election.groups
            if name not in self.used.get(method, ())
        ]

    @property
    def _reduces(self) -> bool:
        return "scenario_reduction" in self.treatment.methods and self.reduction.applies

    def scenarios_for(self, months: int) -> ScenarioSet:
        if months not in self.scenarios:
            if self.treatment.rehearsal:
                self.scenarios[months] = self.reduction.first(months, _REHEARSED)
            elif not self._reduces:
                self.scenarios[months] = self.reduction.full(months)
            elif trial := self.treatment.scenario_trial:
                self.scenarios[months] = self.reduction.redrawn(months, trial)
            else:
                self.scenarios[months] = self.reduction.elected(months)
        return self.scenarios[months]

    def _standard_error(self, parts: Sequence[Part], found: Stochastic) -> float:
        level = self.reduction.rules.value("sr_cte_level")
        if (error := cte_standard_error(found.scenario_reserves, level)) is None:
            cause = (
                f"{len(found.scenarios)} scenarios are too few to give the CTE a standard error."
            )
            raise InputError(Problem(cause, place=f"group {pool_name(parts)}", hint="Use more."))
        return error

    def _covers(self, method: Method, part: Part) -> bool:
        election = getattr(self.elected, method)
        return method in self.treatment.methods and bool(
            election and part.group.name in election.groups
        )

    def _note(self, method: Method, parts: Sequence[Part]) -> None:
        self.used.setdefault(method, set()).update(part.group.name for part in parts)
