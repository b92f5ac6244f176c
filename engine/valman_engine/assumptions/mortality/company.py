"""From a study to each segment's company rates, credibility and last sufficient duration."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.assumptions.loading import Assumption
from valman_engine.assumptions.mortality.document import Mortality, Segment
from valman_engine.errors import InputError
from valman_engine.experience.cells import TABLE_FORM, cell_keys
from valman_engine.experience.result import Study
from valman_engine.files.schedule import Schedule
from valman_engine.rulebook.calculator import Calculator


@dataclass(frozen=True)
class Credibility:
    """A level of credibility, the sums that gave it, and the last duration with enough claims."""

    level: float
    inputs: dict[str, float]
    last_sufficient_duration: int


@dataclass(frozen=True)
class CompanyExperience:
    """One segment's claims in the study, and its company rates as a multiple of the table.

    `expected` is at the table's rates and `anticipated` at the company's.
    """

    claims: int
    actual: float
    expected: float
    anticipated: float
    multiple: Schedule
    credibility: Credibility


def company_experience(
    assumption: Assumption[Mortality], study: Study, rules: Calculator, method: str
) -> dict[str, CompanyExperience]:
    """Return the experience by segment. One that stands alone and has no exposure is left out."""
    basis = assumption.document.anticipated
    _check_study(assumption, study)
    cells = {segment.name: _cells_of(segment, assumption, study) for segment in basis.segments}
    alone = basis.company_rates == "by_segment"
    groups = [(segment,) for segment in basis.segments] if alone else [basis.segments]
    given = {"credibility_method": method, "industry_table": basis.industry_table}
    found = {}
    for group in groups:
        together = pd.concat([cells[segment.name] for segment in group])
        if together["expected_amount"].sum() == 0:
            if alone and group[0].multiple is None:
                continue
            cause = f"the study has no exposure in {', '.join(one.name for one in group)}."
            raise InputError(assumption.problem(cause, "anticipated", "segments"))
        credibility = _credibility(together, rules, given)
        multiples = dict.fromkeys((one.name for one in group), _ratio(together))
        if basis.company_rates == "credibility_weighted":
            multiples = _weighted(cells, _ratio(together), rules, given)
        for segment in group:
            own = cells[segment.name]
            multiple = segment.multiple or Schedule((multiples[segment.name],))
            found[segment.name] = CompanyExperience(
                claims=round(own["actual_count"].sum()),
                actual=float(own["actual_amount"].sum()),
                expected=float(own["expected_amount"].sum()),
                anticipated=float(own["expected_amount"] @ multiple.at(own["policy_year"])),
                multiple=multiple,
                credibility=credibility,
            )
        _check_conserved(assumption, [found[segment.name] for segment in group], rules)
    return found


def _ratio(cells: pd.DataFrame) -> float:
    return float(cells["actual_amount"].sum() / cells["expected_amount"].sum())


def _credibility(cells: pd.DataFrame, rules: Calculator, given: dict[str, Any]) -> Credibility:
    inputs = {
        "a": float(cells["expected_amount"].sum()),
        "b": float(cells["expected_amount_b"].sum()),
        "c": float(cells["expected_amount_c"].sum()),
        "mortality_ratio": _ratio(cells),
    }
    claims = np.bincount(cells["policy_year"] - 1, cells["actual_count"])
    last = rules.value("mortality_last_sufficient_duration", claims_by_duration=claims)
    return Credibility(rules.value("credibility_level", **given, **inputs), inputs, int(last))


def _weighted(
    cells: dict[str, pd.DataFrame], overall: float, rules: Calculator, given: dict[str, Any]
) -> dict[str, float]:
    """Weight each segment's ratio with the aggregate's, and scale all to conserve the claims."""
    blended = dict.fromkeys(cells, overall)
    expected = {name: float(own["expected_amount"].sum()) for name, own in cells.items()}
    for name, own in cells.items():
        if expected[name] > 0:
            weight = _credibility(own, rules, given).level
            blended[name] = weight * _ratio(own) + (1 - weight) * overall
    claims = sum(blended[name] * expected[name] for name in cells)
    scale = overall * sum(expected.values()) / claims if claims else 1.0
    return {name: ratio * scale for name, ratio in blended.items()}


def _check_conserved(
    assumption: Assumption[Mortality], group: list[CompanyExperience], rules: Calculator
) -> None:
    expected, actual = sum(one.anticipated for one in group), sum(one.actual for one in group)
    rule = "mortality_deaths_conserved"
    if not rules.value(rule, expected_claims=expected, actual_claims=actual):
        cause = (
            f"the multiples give claims of {expected:,.0f} on the study's exposure, "
            f"less than its actual {actual:,.0f} (VM-20 9.C.2.d.vi)."
        )
        hint = "Raise them, or leave `multiple` out to take them from the study."
        raise InputError(assumption.problem(cause, "anticipated", "segments", hint=hint))


def _check_study(assumption: Assumption[Mortality], study: Study) -> None:
    definition, table = study.definition, assumption.document.anticipated.industry_table
    if definition.expected is None or definition.expected.table != table:
        fault = f"is not a mortality study against {table}"
    elif definition.grouped:
        fault = "is of grouped data, and credibility needs each policy's amount"
    elif "actual_amount" not in study.cells:
        fault = "has no face amounts, and company rates must be by amount (VM-20 9.C.2.g)"
    else:
        return
    raise InputError(assumption.problem(f"the study {definition.study} {fault}.", "study"))


def _cells_of(segment: Segment, assumption: Assumption[Mortality], study: Study) -> pd.DataFrame:
    basis, cells = assumption.document.anticipated, study.cells
    place = ("anticipated", "segments", basis.segments.index(segment))
    for column, value in segment.where.items():
        if column not in cell_keys(study.definition):
            cause = f"segment {segment.name} is set by {column}, and the study is not kept by it."
            hint = f"Add {column} to `by` in the study's definition, and run it again."
            raise InputError(assumption.problem(cause, *place, hint=hint))
        cells = cells[cells[column].astype(str) == value]
    forms = {basis.table_form(segment, smoker) for smoker in "NS"}
    if others := sorted(set(cells[TABLE_FORM]) - forms):
        cause = f"the study measured {segment.name} against another table form, {others[0]}."
        hint = "Give the segment and the study the same relative_risk and form."
        raise InputError(assumption.problem(cause, *place, hint=hint))
    return cells
