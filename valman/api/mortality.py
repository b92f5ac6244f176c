"""Prudent estimate mortality, shown apart from a run."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from valman.api.options import (
    DateLike,
    Names,
    PathLike,
    Paths,
    as_names,
)
from valman.api.run_request import run_request
from valman_engine.assumptions.loading import FOLDER, Assumption, Assumptions, load_assumptions
from valman_engine.assumptions.mortality.document import Mortality, Segment
from valman_engine.assumptions.mortality.prudent import Life, PrudentMortality
from valman_engine.assumptions.mortality.setting import SAMPLE_AGE
from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.output_guard import write_files
from valman_engine.inputs.fields import OLDEST_AGE, SEX, SMOKER
from valman_engine.inputs.workspace import Workspace
from valman_engine.request import open_basis
from valman_engine.rulebook.explanation import Step
from valman_engine.rulebook.trace import describe

LIFE = ["segment", "sex", "smoker", "issue_age"]


@dataclass(frozen=True)
class PrudentEstimate:
    """`segments` has a row for each segment, and `rates` one for each life and policy year.

    `explanations` has a calculation tree for each life, if a policy year was asked about.
    """

    assumption: str
    version: str
    age_basis: str
    segments: pd.DataFrame
    rates: pd.DataFrame
    explanations: dict[str, Step]
    rules: pd.DataFrame
    files: list[Path]
    draft_reasons: list[str]
    warnings: list[str]


def mortality(
    workspace: PathLike,
    assumption: str | None = None,
    *,
    segments: Names = None,
    issue_ages: Iterable[int] = (SAMPLE_AGE,),
    policy_year: int = 1,
    age_basis: str | None = None,
    explain: int | None = None,
    out: PathLike | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> PrudentEstimate:
    """Return the prudent estimate for lives that are in `policy_year` on the valuation date.

    `assumption` may be left out if only one is of mortality, and `age_basis` if its products
    agree. `explain` is a policy year to explain. `out` names a folder for tables and charts.
    """
    known = open_basis(run_request(workspace, on, known_on, rules, proposals))
    opened, date, calculator = known.workspace, known.as_of.valuation_date, known.calculator()
    chosen = _assumption(load_assumptions(opened.folder, date), assumption)
    estimate = PrudentMortality(chosen, opened.folder, calculator, date)

    ages, basis = list(dict.fromkeys(issue_ages)), age_basis or _age_basis(opened, chosen)
    if not ages or not all(0 <= age <= OLDEST_AGE - policy_year for age in ages) or policy_year < 1:
        raise InputError(
            f"give issue ages from 0, a policy year from 1, and no age past {OLDEST_AGE}."
        )
    lives = [
        Life(segment, sex, smoker, age, policy_year, basis)
        for segment in _segments(chosen, as_names(segments))
        for sex, smoker, age in product(SEX.choices, SMOKER.choices, ages)
        if segment.where.get("sex", sex) == sex and segment.where.get("smoker", smoker) == smoker
    ]
    rates = pd.concat([estimate.table(life) for life in lives], ignore_index=True)
    if rates.empty:
        raise InputError(f"the industry table ends before policy year {policy_year} of such lives.")
    trees = {
        label(life.segment.name, life.sex, life.smoker, life.issue_age): estimate.explain(
            life, explain
        )
        for life in lives
        if explain is not None
    }
    summary = estimate.summary()
    return PrudentEstimate(
        assumption=chosen.id,
        version=chosen.version,
        age_basis=basis,
        segments=summary,
        rates=rates,
        explanations=trees,
        rules=pd.DataFrame(map(describe, calculator.used)),
        files=[] if out is None else _write_exhibits(Path(out), chosen.id, summary, rates),
        draft_reasons=estimate.stale,
        warnings=[*estimate.warnings, *calculator.trace.warnings(known.rulebook, known.as_of)],
    )


def label(segment: Any, sex: Any, smoker: Any, issue_age: Any) -> str:
    return f"{segment} ({sex}, {smoker}), issue age {issue_age}"


def _assumption(assumptions: Assumptions, name: str | None) -> Assumption[Mortality]:
    found = {one.id: one for one in assumptions if isinstance(one.document, Mortality)}
    if name is None and len(found) == 1:
        (name,) = found
    if name not in found:
        when = f"in effect on {assumptions.valuation_date}"
        cause = f"has no mortality assumption {name + ' ' if name else ''}{when}."
        if found and name is None:
            cause = f"has several mortality assumptions {when}; name one."
        others = (one for one in assumptions.others if isinstance(one.document, Mortality))
        hint = f"They are {', '.join(found)}." if found else " ".join(one.period for one in others)
        raise InputError(Problem(cause, FOLDER, hint=hint or None))
    return found[name]


def _segments(assumption: Assumption[Mortality], names: tuple[str, ...]) -> list[Segment]:
    known = {segment.name: segment for segment in assumption.document.anticipated.segments}
    for name in names:
        if name not in known:
            hint = did_you_mean(name, known) or f"They are {', '.join(known)}."
            raise InputError(Problem(f"has no segment {name}.", assumption.file, hint=hint))
    return [known[name] for name in names or known]


def _age_basis(workspace: Workspace, assumption: Assumption[Mortality]) -> str:
    codes = assumption.document.products or workspace.products
    bases = {plan.age_basis for code, plan in workspace.products.items() if code in codes}
    if len(bases) != 1:
        cause = "its products do not settle the age basis; give --age-basis nearest or last."
        raise InputError(Problem(cause, assumption.file))
    return bases.pop()


def _write_exhibits(out: Path, name: str, summary: pd.DataFrame, rates: pd.DataFrame) -> list[Path]:
    from valman_engine.files.csv_output import csv_bytes
    from valman_governance.outputs.charts import render
    from valman_governance.outputs.experience import mortality_chart

    files = {f"{name}-segments.csv": csv_bytes(summary), f"{name}-rates.csv": csv_bytes(rates)}
    for life, table in rates.groupby(LIFE, sort=False):
        stem = "".join(c if c.isalnum() else "-" for c in "-".join(map(str, life)))
        files[f"{name}-{stem}.png"] = render(mortality_chart(label(*life), table), "png")
    return write_files(out, files)
