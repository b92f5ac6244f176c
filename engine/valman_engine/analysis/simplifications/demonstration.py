"""The demonstration of VM-20 2.G: the reserves with and without each simplification, and all.

Clustering alone is compared on the elected scenarios; the rest, with every policy in the full set.
For bias, a trial clusters from another seed, and reduces a bootstrap sample of the full set. The
mean difference may be below zero by what chance explains (one-sided Student's t at 95%, plus 0.01%
of the reserve). Representative scenarios have one difference, which is their bias. A DR is tested
for bias only if it is clustered.
"""

from __future__ import annotations

import time
from dataclasses import dataclass, replace
from functools import cached_property

import networkx as nx
import numpy as np

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.simplifications import Method
from valman_engine.inputs.workspace import SETTINGS_FILE
from valman_engine.request import RunRequest
from valman_engine.reserves.minimum.run import net_premium_of, sources_of, with_modeled
from valman_engine.reserves.minimum.stage import Modeled, value_modeled
from valman_engine.reserves.modeled.parts import SIDES
from valman_engine.reserves.modeled.reserves import cte_standard_error, pool_name
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.simplified.evidence import (
    TOGETHER,
    Demonstration,
    DemonstrationCase,
    Figure,
)
from valman_engine.reserves.simplified.representative import RepresentativeReserve
from valman_engine.reserves.simplified.simplifier import Simplifier, Treatment
from valman_engine.reserves.simplified.subject import subject_of
from valman_engine.runs.run import run_valuation

Block = frozenset[str]  # Groups whose minimum reserve does not depend on any other group.
Key = tuple[str, str, str]  # The side of reinsurance, the group, and the kind of reserve.
_REDUCTION: frozenset[Method] = frozenset({"scenario_reduction"})


@dataclass(frozen=True)
class BlockResult:
    """One valuation of a block."""

    reserves: dict[Key, float]
    standard_errors: dict[Key, float | None]
    seconds: float


def demonstrate(request: RunRequest, progress: Progress = quietly) -> Demonstration:
    """Demonstrate the simplifications that a run of the workspace uses. Nothing is written."""
    valuation = run_valuation(replace(request, only="npr"), progress)
    elected = None
    if valuation.workspace.settings.groups:
        valuation, elected = with_modeled(valuation, analysis=False)
    if elected is None or not elected.simplifier.used:
        cause = "a run of this workspace uses no simplification, so there is none to demonstrate."
        hint = "Elect one under `simplifications:`; see docs/simplified-methods.md."
        raise InputError(Problem(cause, SETTINGS_FILE, hint=hint))
    return _Demonstrator(valuation, elected, progress).demonstration()


class _Demonstrator:
    def __init__(self, valuation: Valuation, elected: Modeled, progress: Progress) -> None:
        self.valuation, self.elected, self.progress = valuation, elected, progress
        self.simplifier, self.used = elected.simplifier, elected.simplifier.used
        self.rules = valuation.rules.section("demonstration")
        # Scenarios that the company has demonstrated itself stand in for the full set.
        self.granted = _REDUCTION if self.simplifier.reduction.external else frozenset[Method]()
        self._outcomes: dict[tuple[Block, Treatment], BlockResult] = {}

    def demonstration(self) -> Demonstration:
        subject = subject_of(self.valuation, self.simplifier.sources, self.used)
        self._check()
        methods = [name for name in subject.groups if name not in self.granted]
        cases: dict[str, frozenset[Method]] = {name: frozenset({name}) for name in methods}
        if len(cases) > 1:
            cases[TOGETHER] = frozenset(methods)
        found = [self._case(name, methods) for name, methods in cases.items()]
        figures = [figure for _, of_case in found for figure in of_case]
        return Demonstration(subject=subject, cases=[case for case, _ in found], figures=figures)

    def _check(self) -> None:
        """Refuse before the long part what could only be refused after it."""
        if self.used.keys() <= self.granted:
            cause = "the only simplification rests on the company's own demonstration."
            raise InputError(Problem(cause, SETTINGS_FILE, hint="No other is needed."))
        self.rules.value("simplification_materiality", full_reserve=0.0)
        if self._trials < 2:
            raise InputError("simplified.demonstration.trials is below 2, so no bias can be found.")
        if "scenario_reduction" in self.used and (obstacle := self.simplifier.reduction.obstacle):
            raise InputError(Problem(f"{obstacle}.", SETTINGS_FILE, place="scenarios"))
        if self.used.keys() - {"clustering"} and not self.granted:
            self.simplifier.reduction.require_full_set()

    def _case(
        self, name: str, methods: frozenset[Method]
    ) -> tuple[DemonstrationCase, list[Figure]]:
        # Clustering alone is tested on the elected scenarios, the same with and without it.
        shared = _REDUCTION if name == "clustering" else self.granted
        groups = {group for method in methods for group in self.used[method]}
        figures, seconds = [], np.zeros(2)
        for block in (block for block in self._blocks if block & groups):
            active = frozenset(method for method in methods if block & self.used[method])
            stage = f"Demonstrating {name.replace('_', ' ')} on {', '.join(sorted(block))}"
            count = self._trials if active - {"representative_scenarios"} else 0
            self.progress(stage, 0, count + 1)
            full = self._value(block, Treatment(shared))
            simplified, trials = self._value(block, Treatment(active | shared)), []
            for trial in range(1, count + 1):
                self.progress(stage, trial, count + 1)
                draws = (trial * ("clustering" in active), trial * (active >= _REDUCTION))
                trials.append(self._value(block, Treatment(active | shared, *draws)))
            self.progress(stage, count + 1, count + 1)
            figures += [
                self._figure(name, key, simplified, full, trials, "clustering" in active)
                for key in full.reserves
            ]
            seconds += simplified.seconds, full.seconds
        case = DemonstrationCase(
            case=name,
            groups=", ".join(sorted(groups)),
            simplified_seconds=round(seconds[0], 3),
            full_seconds=round(seconds[1], 3),
            seconds_saved=round(seconds[1] - seconds[0], 3),
            speed_up=round(seconds[1] / max(seconds[0], 1e-3), 2),
            not_understated=all(figure.not_understated for figure in figures),
            not_biased=all(figure.not_biased for figure in figures),
            passed=all(figure.passed for figure in figures),
        )
        return case, figures

    def _figure(
        self,
        case: str,
        key: Key,
        simplified: BlockResult,
        full: BlockResult,
        trials: list[BlockResult],
        clustered: bool,
    ) -> Figure:
        rules, amount, target = self.rules, simplified.reserves.get(key), full.reserves[key]
        errors = np.array([one.reserves.get(key, 0) - target for one in trials or [simplified]])
        bias = float(errors.mean())
        error = float(errors.std(ddof=1) / np.sqrt(len(errors))) if trials else 0.0
        allowance = rules.value(
            "simplified_demonstration_bias_allowance",
            t_value=self._t_value,
            bias_standard_error=error,
            full_reserve=target,
        )
        not_understated = amount is not None and rules.value(
            "simplification_not_understated", simplified_reserve=amount, full_reserve=target
        )
        # Only clustering approximates a DR. Otherwise it is exact, on other starting assets.
        not_biased = (key[2] == "DR" and not clustered) or rules.value(
            "simplification_not_biased",
            bias=bias,
            bias_allowance=allowance,
            full_reserve=target,
        )
        return Figure(
            case=case,
            basis=key[0],
            group=key[1],
            reserve=key[2],
            simplified=_cents(amount),
            full=round(target, 2),
            difference=_cents((amount or 0) - target) or 0.0,
            standard_error=_cents(simplified.standard_errors.get(key)),
            full_standard_error=_cents(full.standard_errors.get(key)),
            materiality=round(rules.value("simplification_materiality", full_reserve=target), 2),
            trials=len(errors),
            bias=_cents(bias) or 0.0,
            bias_standard_error=round(error, 2),
            not_understated=not_understated,
            not_biased=not_biased,
            passed=not_understated and not_biased,
        )

    def _value(self, block: Block, treatment: Treatment) -> BlockResult:
        """Value a block. All but a trial start from nothing, so that their times compare."""
        if not any(block & self.used[method] for method in self.used.keys() - {"clustering"}):
            # The block has no SR, so one valuation serves whichever scenarios are asked for.
            treatment = replace(treatment, methods=treatment.methods | _REDUCTION)
        if (block, treatment) not in self._outcomes:
            if treatment.clustering_trial or treatment.scenario_trial:
                sources, reduction = self.simplifier.sources, self.simplifier.reduction
            else:
                sources, reduction = sources_of(self.valuation), None
            net_premium, started = net_premium_of(self.valuation), time.process_time()
            simplifier = Simplifier(sources, treatment, reduction)
            modeled = value_modeled(
                sources, net_premium, analysis=False, simplifier=simplifier, groups=block
            )
            seconds, level = time.process_time() - started, self.rules.value("sr_cte_level")
            self._outcomes[block, treatment] = _outcome(modeled, block, level, seconds)
        return self._outcomes[block, treatment]

    @cached_property
    def _blocks(self) -> list[Block]:
        """Return the sets of groups that are compared with their net premium reserve together."""
        graph: nx.Graph[str] = nx.Graph()
        compared: dict[str, list[str]] = {}
        for pool in self.elected.pools["after_reinsurance"]:
            compared.setdefault(pool.comparison_group, []).extend(p.group.name for p in pool.parts)
        for names in compared.values():
            nx.add_path(graph, names)
        return sorted(map(frozenset, nx.connected_components(graph)), key=sorted)

    @cached_property
    def _trials(self) -> int:
        return int(self.rules.value("simplified_demonstration_trials"))

    @cached_property
    def _t_value(self) -> float:
        from scipy.special import stdtrit

        confidence = self.rules.value("simplified_demonstration_confidence")
        return float(stdtrit(self._trials - 1, confidence))


def _outcome(modeled: Modeled, block: Block, cte_level: float, seconds: float) -> BlockResult:
    reserves: dict[Key, float] = {}
    errors: dict[Key, float | None] = {}
    categories = modeled.tables["categories"]
    for side in SIDES:
        for pool in modeled.pools[side]:
            reserves |= {(side, name, "DR"): amount for name, amount in pool.dr.items()}
            key, found = (side, pool_name(pool.parts), "SR"), pool.stochastic
            if pool.sr is not None:
                reserves[key] = pool.sr
            if found and not isinstance(found, RepresentativeReserve):
                errors[key] = cte_standard_error(found.scenario_reserves, cte_level)
        total = categories["minimum_reserve"][categories["basis"] == side].sum()
        reserves[side, ", ".join(sorted(block)), "minimum reserve"] = float(total)
    return BlockResult(reserves, errors, seconds)


def _cents(amount: float | None) -> float | None:
    return None if amount is None else round(amount, 2) + 0.0
