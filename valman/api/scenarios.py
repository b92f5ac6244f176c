"""The economic scenarios of a workspace."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from valman.api.options import (
    DateLike,
    Names,
    PathLike,
    Paths,
)
from valman.api.run_request import run_request
from valman.api.scenario_output import check_options, paths_of, write_paths
from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.projection.scenarios import ScenarioSet, ScenarioSupply
from valman_engine.request import open_basis
from valman_engine.rulebook.trace import describe

KINDS = ("stochastic", "exclusion-test", "deterministic")
_SUMMARY_YEARS = (0, 1, 5, 10, 20, 30, 50, 100)
_PERCENTILES = (5, 50, 95)


@dataclass(frozen=True)
class Scenarios:
    """`paths` has a row for each scenario and month; `summary` has percentiles across scenarios.

    `mean_reversion_point` is None for imported scenarios. A final run would refuse the scenarios
    for any of the `draft_reasons`.
    """

    paths: pd.DataFrame
    summary: pd.DataFrame
    source: str
    count: int
    mean_reversion_point: float | None
    rules: pd.DataFrame
    draft_reasons: list[str]
    warnings: list[str]


def scenarios(
    workspace: PathLike,
    kind: str = "stochastic",
    *,
    months: int = 360,
    count: int | None = None,
    seed: int | None = None,
    out: PathLike | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
    with_paths: bool = True,
) -> Scenarios:
    """Return the scenarios that a run of the workspace would use, as fractions.

    `kind` is stochastic, exclusion-test or deterministic. `count` and `seed` replace those of
    `valuation.yaml`. `out` names a new .csv or .parquet file, which a workspace can import.
    Unless `with_paths`, the result's `paths` are empty, which saves memory for a large set.
    """
    path = None if out is None else Path(out)
    problems = Problems()
    if kind not in KINDS:
        cause = f"{kind} is not one of {', '.join(KINDS)}."
        problems.append(Problem(cause, place="--kind", hint=did_you_mean(kind, KINDS)))
    with problems.collect():
        check_options(months, count, seed, path)
    problems.raise_if_any()
    basis = open_basis(run_request(workspace, on, known_on, rules, proposals))
    opened, settings = basis.workspace, basis.workspace.settings
    changes = {k: v for k, v in {"count": count, "seed": seed}.items() if v is not None}
    if changes and (kind != "stochastic" or settings.scenarios.stochastic):
        raise InputError("--count and --seed apply only to generated stochastic scenarios.")
    calculator = basis.calculator()
    supply = ScenarioSupply(
        opened.folder,
        settings.market,
        settings.scenarios.model_copy(update=changes),
        calculator,
        funds=opened.mapped_funds,
    )
    found: ScenarioSet = getattr(supply, kind.replace("-", "_"))(months)
    imported = (
        settings.scenarios.stochastic if kind == KINDS[0] else settings.scenarios.exclusion_test
    )
    paths = paths_of(found if with_paths or path else found.select([]))
    if path:
        write_paths(paths, path)
    return Scenarios(
        paths=paths,
        summary=_summary(found),
        source=found.source,
        count=found.count,
        mean_reversion_point=None if imported else supply.generator.mean_reversion_point,
        rules=pd.DataFrame([describe(version) for version in calculator.used]),
        draft_reasons=supply.draft_reasons,
        warnings=[*supply.notes, *calculator.trace.warnings(basis.rulebook, basis.as_of)],
    )


def _summary(found: ScenarioSet) -> pd.DataFrame:
    series = {"1y": found.rate(1, 12), "20y": found.rate(20, 12)}
    if found.equity is not None:
        growth = (1 + found.equity).cumprod(0)[11::12]
        series["equity_growth"] = np.vstack([np.ones(found.count), growth])
    return pd.DataFrame(
        {"series": name, "year": year}
        | {f"p{level}": np.percentile(values[year], level) for level in _PERCENTILES}
        for name, values in series.items()
        for year in _SUMMARY_YEARS
        if 12 * year <= found.months
    )
