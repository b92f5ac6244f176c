"""Simplified methods and their demonstrations."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

import numpy as np
import pandas as pd

from valman.api.options import DateLike, Names, PathLike, Paths, as_names
from valman.api.run_request import run_request
from valman.api.scenario_output import check_options, paths_of, write_paths
from valman_engine.analysis.simplifications.comparison import compare_margins, modeled_parts
from valman_engine.analysis.simplifications.objectivity import measure_objectivity
from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.inputs.market_settings import MOST_SCENARIOS
from valman_engine.inputs.scenario_files import MOST_MONTHS
from valman_engine.projection.scenarios import ScenarioSupply
from valman_engine.projection.scenarios.multi_risk import (
    DEVIATIONS,
    percentiles,
    read_risks,
    representative_set,
    stochastic_set,
)
from valman_engine.request import open_basis
from valman_engine.reserves.minimum.run import sources_of
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.rulebook.calculator import Calculator
from valman_engine.runs.run import run_valuation
from valman_governance.demonstrations import governed_demonstration

_KINDS = ("representative", "stochastic")


@dataclass(frozen=True)
class Demonstration:
    """`file` is the demonstration in the workspace, and `out` the run that recorded it."""

    passed: bool
    simplifications: pd.DataFrame
    cases: pd.DataFrame
    figures: pd.DataFrame
    file: Path
    out: Path
    warnings: list[str]


@dataclass(frozen=True)
class RepresentativeScenarios:
    """`reserves` has a row for each group and method; the other two have their working."""

    reserves: pd.DataFrame
    risks: pd.DataFrame
    scenarios: pd.DataFrame
    rules: pd.DataFrame
    warnings: list[str]


@dataclass(frozen=True)
class MultiRiskScenarios:
    """`index` has a row for each scenario, and `paths` one for each scenario and month."""

    index: pd.DataFrame
    paths: pd.DataFrame
    distributions: pd.DataFrame
    rules: pd.DataFrame
    warnings: list[str]


@dataclass(frozen=True)
class Objectivity:
    """`ratios` is measure 1, by group and assumption; `measures` has the other three by group."""

    ratios: pd.DataFrame
    measures: pd.DataFrame
    rules: pd.DataFrame
    warnings: list[str]


def demonstrate(
    workspace: PathLike,
    out: PathLike | None = None,
    *,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
    skip_bad_rows: bool = False,
    progress: Progress = quietly,
) -> Demonstration:
    """Demonstrate a workspace's simplifications under VM-20 2.G, alone and together.

    Passed or failed, the result is kept under `demonstrations/` and recorded in the ledger by a run
    into `out`, which is `demonstration-run` in the workspace unless it is given.
    """
    request = replace(
        run_request(workspace, on, known_on, rules, proposals), skip_bad_rows=skip_bad_rows
    )
    folder = request.workspace / "demonstration-run" if out is None else Path(out)
    found, valuation = governed_demonstration(request, folder, progress)
    return Demonstration(
        passed=found.passed,
        simplifications=valuation.tables["simplifications"],
        cases=valuation.tables["demonstration-cases"],
        figures=valuation.tables["demonstration"],
        file=request.workspace / found.file,
        out=folder,
        warnings=list(valuation.warnings),
    )


def representative_scenarios(
    workspace: PathLike,
    groups: Names = None,
    *,
    percentile: float | None = None,
    stochastic: int | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> RepresentativeScenarios:
    """Value each group by the Representative Scenarios Method, with both aggregate margins.

    `percentile`, a fraction, replaces that of the reserve level. `stochastic` adds the stochastic
    reserve of that many scenarios in which every risk varies. Nothing is written.
    """
    _check_percentile(percentile)
    if stochastic is not None and not 1 <= stochastic <= MOST_SCENARIOS:
        raise InputError(Problem(f"expected 1 to {MOST_SCENARIOS:,}.", place="--stochastic"))
    request = run_request(workspace, on, known_on, rules, proposals)
    valuation = run_valuation(replace(request, only="npr"))
    sources = sources_of(valuation)
    parts = modeled_parts(valuation, sources, as_names(groups))
    tables = compare_margins(sources, parts, percentile, stochastic)
    findings = sources.all_findings()
    warnings = [*findings.draft_reasons, *findings.notes, *_doubts(valuation.rules)]
    return RepresentativeScenarios(**tables, rules=valuation.rules_used, warnings=warnings)


def multi_risk_scenarios(
    workspace: PathLike,
    kind: str = "representative",
    *,
    years: int = 30,
    percentile: float | None = None,
    capital: bool = False,
    count: int | None = None,
    seed: int | None = None,
    out: PathLike | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> MultiRiskScenarios:
    """Return scenarios of interest, equity and each of the workspace's `risks`.

    A representative set takes `percentile`, and `capital` adds the capital level. A stochastic one
    takes `count` and `seed`. `out` names a new .csv or .parquet file.
    """
    path = None if out is None else Path(out)
    _check_kind(kind, years, percentile is not None or capital, (count, seed) != (None, None))
    check_options(12 * years, count, seed, path)
    _check_percentile(percentile)
    basis = open_basis(run_request(workspace, on, known_on, rules, proposals))
    settings, folder = basis.workspace.settings, basis.workspace.folder
    calculator = basis.calculator()
    supply = ScenarioSupply(folder, settings.market, settings.scenarios, calculator)
    risks = read_risks(settings.risks, folder, calculator)
    if kind == "stochastic":
        count = count or settings.scenarios.count
        seed = settings.scenarios.seed if seed is None else seed
        drawn = stochastic_set(supply.generator, risks, count, seed, years, calculator)
    else:
        elected = settings.simplifications.representative_scenarios
        stated = (elected.percentile, elected.capital_percentile) if elected else (None, None)
        levels = percentiles(calculator, percentile or stated[0], stated[1], with_capital=capital)
        drawn = representative_set(supply.generator, risks, levels, years, calculator)
    paths = paths_of(drawn.economic)
    for name, multiples in drawn.multiples.items():  # Month 0 is the start, and has no multiple.
        monthly = np.pad(multiples.repeat(12, axis=0), ((1, 0), (0, 0)), constant_values=np.nan)
        paths[name] = monthly.T.ravel()
    if path:
        labels = drawn.index.rename(columns={"risk": "risk_varied"})
        write_paths(paths.merge(labels, on="scenario"), path)
    distributions = pd.DataFrame(
        [
            [risk.name, "lifetime" if risk.lifetime else "single_year", *risk.points]
            for risk in risks
        ],
        columns=["risk", "applies", *(f"at_{size}" for size in DEVIATIONS)],
    )
    warnings = [*supply.draft_reasons, *supply.notes, *_doubts(calculator)]
    used = pd.DataFrame(calculator.trace.rows())
    return MultiRiskScenarios(drawn.index, paths, distributions, used, warnings)


def objectivity(
    workspace: PathLike,
    groups: Names = None,
    *,
    central: PathLike = "central-estimates",
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> Objectivity:
    """Measure the company's assumptions against the central estimates in a folder of the workspace.

    Each file there takes the place of the assumption with its id. Nothing is written.
    """
    request = run_request(workspace, on, known_on, rules, proposals)
    root = request.workspace.resolve()
    found = next((p.resolve() for p in (root / central, Path(central)) if p.is_dir()), None)
    if found is None or not found.is_relative_to(root):
        hint = "Make that folder in the workspace, with a copy of each assumption that differs."
        raise InputError(Problem("is not a folder of the workspace.", str(central), hint=hint))
    valuation = run_valuation(replace(request, only="npr"))
    folder = str(PurePosixPath(*found.relative_to(root).parts))
    tables = measure_objectivity(valuation, folder, as_names(groups))
    warnings = [*valuation.warnings, *_doubts(valuation.rules)]
    return Objectivity(**tables, rules=valuation.rules_used, warnings=list(dict.fromkeys(warnings)))


def _doubts(rules: Calculator) -> list[str]:
    return rules.trace.warnings(rules.book, rules.as_of)


def _check_percentile(percentile: float | None) -> None:
    if percentile is not None and not 0.5 < percentile < 1:
        cause = f"is {percentile:g}; expected a fraction between 0.5 and 1, such as 0.88."
        raise InputError(Problem(cause, place="--percentile"))


def _check_kind(kind: str, years: int, has_levels: bool, has_draws: bool) -> None:
    if kind not in _KINDS:
        cause = f"{kind} is not one of {', '.join(_KINDS)}."
        raise InputError(Problem(cause, place="--kind", hint=did_you_mean(kind, _KINDS)))
    if not 1 <= years <= MOST_MONTHS // 12:
        raise InputError(Problem(f"expected 1 to {MOST_MONTHS // 12}.", place="--years"))
    if has_levels and kind == "stochastic":
        raise InputError("--percentile and --capital apply only to representative scenarios.")
    if has_draws and kind == "representative":
        raise InputError("--count and --seed apply only to stochastic scenarios.")
