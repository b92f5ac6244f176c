"""The multi-risk scenario generator: economic scenarios, with multiples of the other assumptions.

It follows the Society of Actuaries' Principle-Based Reserves Simplified Methods (2020). The
patterns, the distributions and the percentiles are rules under `simplified.generator`.

A representative set has the anticipated scenario, with no shocks, and for each risk a pop and a
creep, up and down. Steps are months for interest and equity, and otherwise years. A lifetime risk
is read at the same number of standard deviations in both patterns. Anticipated interest reverts to
the mean, as in the paper's Appendix C and not its Section 6. In a stochastic set all risks vary
independently.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.experience.result import load_study
from valman_engine.files.folder import Folder
from valman_engine.inputs.risks import ECONOMIC_RISKS, OWN_RISKS, Distribution, OwnRisk
from valman_engine.projection.scenarios.generator import SHOCKS, Generator
from valman_engine.projection.scenarios.scenario_set import Floats, ScenarioSet
from valman_engine.rulebook.calculator import Calculator

ANTICIPATED = "anticipated"
PATTERNS = ("pop", "creep")
DEVIATIONS = (-3, -1, 0, 1, 3)
_NORMAL = NormalDist()


@dataclass(frozen=True)
class Risk:
    """A multiple of one assumption. `points` is its distribution at `DEVIATIONS`."""

    name: OwnRisk
    points: Floats
    lifetime: bool
    years: int | None

    def multiples(self, rules: Calculator, deviations: Floats) -> Floats:
        """Return the multiples at `deviations[year, scenario]`."""
        deviations = deviations.copy()
        deviations[self.years or len(deviations) :] = 0
        given = {"points": self.points, "deviations": deviations.ravel()}
        return np.reshape(rules.values("simplified_generator_multiple", **given), deviations.shape)


@dataclass(frozen=True)
class MultiRiskSet:
    """`multiples` holds `[year, scenario]` by risk, and `index` a row for each scenario."""

    economic: ScenarioSet
    multiples: dict[str, Floats]
    index: pd.DataFrame


def read_risks(
    stated: Mapping[OwnRisk, Distribution], folder: Folder, rules: Calculator
) -> list[Risk]:
    """Return the stated risks in a fixed order, each with its five points."""
    return [
        Risk(name, _points(name, one, folder, rules), one.applies == "lifetime", one.years)
        for name in OWN_RISKS
        if (one := stated.get(name))
    ]


def percentiles(
    rules: Calculator, reserve: float | None, capital: float | None, *, with_capital: bool
) -> dict[str, float]:
    """Return the upper percentile of each level of adversity: as stated, or else the rules'."""
    levels = {"reserve": reserve or rules.value("simplified_generator_reserve_percentile")}
    if with_capital:
        levels["capital"] = capital or rules.value("simplified_generator_capital_percentile")
    if not (0.5 < levels["reserve"] < levels.get("capital", 1) <= 1 and max(levels.values()) < 1):
        found = " and ".join(f"{value:.2%} for {level}" for level, value in levels.items())
        raise InputError(
            f"the percentiles are {found}; they must lie between 50% and 100%, with that for "
            "capital the higher."
        )
    return levels


def level_weights(deviations: Sequence[float]) -> Floats:
    """Return the area of the normal curve that lies nearer to each level than to any other.

    >>> level_weights([-1, 0, 1]).round(3).tolist()
    [0.309, 0.383, 0.309]
    """
    cuts = np.convolve(deviations, [0.5, 0.5], "valid")
    return np.diff([0, *map(_NORMAL.cdf, cuts), 1])


def representative_set(
    generator: Generator,
    risks: Sequence[Risk],
    levels: Mapping[str, float],
    years: int,
    rules: Calculator,
) -> MultiRiskSet:
    """Return the anticipated scenario, and each risk's pop and creep, up and down, at each level.

    The weights of one risk's scenarios and the anticipated one add up to 1.
    """
    index = _index([*ECONOMIC_RISKS, *(risk.name for risk in risks)], levels)
    sizes = index.pop("deviations").to_numpy()

    def shocks(risk: str, steps_per_year: int, *, lifetime: bool = False) -> Floats:
        steps = np.arange(1.0, steps_per_year * years + 1)
        pop, creep = (
            rules.values(f"simplified_generator_{name}", step=steps, steps_per_year=steps_per_year)
            for name in PATTERNS
        )
        pattern = np.where(index["pattern"] == "pop", pop[:, None], creep[:, None])
        size = np.where(index["risk"] == risk, sizes, 0)
        return np.asarray(size * (np.ones_like(pattern) if lifetime else pattern))

    economic = np.zeros((12 * years, len(SHOCKS), len(index)))
    economic[:, SHOCKS.index("long_rate")] = long_rate = shocks("interest", 12)
    slope = rules.values("simplified_generator_slope_shock", long_rate_shock=long_rate.ravel())
    economic[:, SHOCKS.index("slope")] = slope.reshape(long_rate.shape)
    economic[:, SHOCKS.index("equity")] = shocks("equity", 12)
    multiples: dict[str, Floats] = {
        risk.name: risk.multiples(rules, shocks(risk.name, 1, lifetime=risk.lifetime))
        for risk in risks
    }
    scenarios = replace(generator.from_shocks(economic), source="the representative scenarios")
    return MultiRiskSet(scenarios, multiples, index)


def stochastic_set(
    generator: Generator,
    risks: Sequence[Risk],
    count: int,
    seed: int,
    years: int,
    rules: Calculator,
) -> MultiRiskSet:
    """Return equally likely scenarios in which every risk varies at random and independently.

    Each risk in each scenario has its own stream, so it is the same in any set.
    """
    economic, multiples = generator.stochastic(12 * years, count, seed), {}
    for risk in risks:
        streams = ([seed, number, 1 + OWN_RISKS.index(risk.name)] for number in economic.ids)
        draws = np.column_stack(
            [np.random.RandomState(np.random.PCG64(s)).standard_normal(years) for s in streams]
        )
        draws = np.tile(draws[0], (years, 1)) if risk.lifetime else draws
        multiples[str(risk.name)] = risk.multiples(rules, draws)
    index = pd.DataFrame({"scenario": economic.ids, "weight": 1 / count})
    return MultiRiskSet(economic, multiples, index)


def _index(risks: Sequence[str], levels: Mapping[str, float]) -> pd.DataFrame:
    sizes = {level: _NORMAL.inv_cdf(percentile) for level, percentile in levels.items()}
    ladder = sorted([0.0, *sizes.values(), *(-size for size in sizes.values())])
    areas = dict(zip(ladder, level_weights(ladder), strict=True))
    rows = [(ANTICIPATED, ANTICIPATED, ANTICIPATED, 0.5, areas[0.0], 0.0)]
    rows += [
        (risk, pattern, level, _NORMAL.cdf(signed), areas[signed] / len(PATTERNS), signed)
        for risk in risks
        for level, size in sizes.items()
        for signed in (size, -size)
        for pattern in PATTERNS
    ]
    columns = ["risk", "pattern", "level", "percentile", "weight", "deviations"]
    index = pd.DataFrame(rows, columns=columns)
    index.insert(0, "scenario", np.arange(1, len(index) + 1))
    return index


def _points(name: OwnRisk, stated: Distribution, folder: Folder, rules: Calculator) -> Floats:
    if stated.points is not None:
        return np.array(stated.points)
    events, exposures = stated.events, stated.exposures
    if stated.study is not None:
        events, exposures = _counts(name, stated.study, folder)
    given = {"events": events, "exposures": exposures, "actual_to_tabular": stated.ratio or 1.0}
    mean = rules.value("simplified_generator_binomial_mean", **given)
    deviation = rules.value(
        "simplified_generator_binomial_deviation",
        future_exposures=stated.future_exposures or exposures,
        **given,
    )
    return np.asarray(mean + deviation * np.array(DEVIATIONS))


def _counts(name: OwnRisk, study_hash: str, folder: Folder) -> tuple[float, float]:
    study = load_study(folder, study_hash)
    events, exposures = (float(study.cells[f"{n}_count"].sum()) for n in ("actual", "exposure"))
    title, decrement = study.definition.study, study.definition.decrement
    if decrement != name:
        cause = f"the study {title} is of {decrement}, so it says nothing of this risk."
    elif not 0 < events < exposures:
        cause = f"the study {title} has {events:,.0f} events in {exposures:,.0f} exposures."
    else:
        return events, exposures
    hint = "State the distribution with `points`."
    raise InputError(Problem(cause, "valuation.yaml", place=f"risks, {name}", hint=hint))
