"""What holds for a whole mortality segment: its experience, improvement and industry scalar."""

from __future__ import annotations

import datetime as dt
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.assumptions.loading import Assumption
from valman_engine.assumptions.mortality.company import CompanyExperience, company_experience
from valman_engine.assumptions.mortality.document import Mortality, Segment
from valman_engine.assumptions.mortality.improvement import SEXES, ImprovementScale, read_scale
from valman_engine.errors import InputError, Note, Problem
from valman_engine.experience.result import Study, load_study
from valman_engine.files.folder import Folder
from valman_engine.inputs.dated import choose_dated
from valman_engine.inputs.mortality import AGES
from valman_engine.rulebook.calculator import Calculator

SAMPLE_AGE = 45  # The summary shows grading and margins at this issue age.
_ANY_SMALL_RATE = 0.001  # The table's rate cancels in a ratio of company to industry mortality.


class Setting:
    """`warnings` are for the reader. `stale` are reasons why a run on this cannot be final."""

    def __init__(
        self, assumption: Assumption[Mortality], workspace: Folder, rules: Calculator
    ) -> None:
        self.assumption = assumption
        self.basis = basis = assumption.document.anticipated
        self.rules = rules
        self.warnings: list[str] = []
        self.stale: list[str] = []
        self.study: Study | None = None
        self.experience: dict[str, CompanyExperience] = {}
        improvement = basis.improvement
        self.future_share = improvement.future if improvement else 0.0
        self.future_years = min(AGES - 1, int(rules.value("mortality_future_improvement_years")))
        self.shared: dict[str, Any] = {
            "industry_table": basis.industry_table,
            "improve_industry": bool(improvement and improvement.industry),
            "improve_company": bool(improvement and improvement.company),
            "begin_early": basis.grading.begin_early,
            "end_early": basis.grading.end_early,
        }
        limited = basis.limited_underwriting
        if not self._ask("mortality_table_allowed", limited_underwriting=limited):
            form = "limited underwriting" if limited else "primary"
            cause = f"{basis.industry_table} is not the most recent {form} VBT (VM-20 9.C.3.a)."
            raise InputError(assumption.problem(cause, "anticipated", "industry_table"))
        self.industry_years = self._ask("mortality_industry_improvement_years")
        self.scale = self._read_scale(workspace)
        if basis.company_rates != "none" and assumption.document.study:
            self._read_study(load_study(workspace, assumption.document.study))
        self.scalars = {segment.name: self._scalar(segment) for segment in basis.segments}

    def inputs(
        self, segment: Segment, sex: str, issue_age: NDArray[np.int64], duration: NDArray[np.int64]
    ) -> dict[str, Any]:
        """Return what the rules need for these cells of a segment, short of the table's rates."""
        age = issue_age + duration - 1
        given = self.shared | {"issue_age": issue_age, "duration": duration, "attained_age": age}
        given["improvement_rate"] = self.scale.rates[SEXES.index(sex), age, 0]
        if experience := self.experience.get(segment.name):
            given["company_multiple"] = experience.multiple.at(duration)
            given["credibility"] = experience.credibility.level
            given["last_duration_with_50_claims"] = experience.credibility.last_sufficient_duration
        return given

    def taken(self, rule: str, offered: dict[str, Any]) -> dict[str, Any]:
        """Return those of the offered inputs that the rule, or one under it, declares."""
        book = self.rules.book
        return {name: v for name, v in offered.items() if book.find_input(name, book.id_of(rule))}

    def values(self, rule: str, offered: dict[str, Any]) -> NDArray[np.float64]:
        return self.rules.values(rule, **self.taken(rule, offered))

    def summary(self) -> pd.DataFrame:
        """Return, by segment, the figures that VM-31 3.D.3 asks for."""
        return pd.DataFrame([self._describe(segment) for segment in self.basis.segments])

    def _ask(self, rule: str, /, **given: Any) -> Any:
        """Return a rule's value. If the rule refuses, say which assumption it refused."""
        try:
            return self.rules.value(rule, **self.taken(rule, self.shared | given))
        except InputError as error:
            file = self.assumption.file
            found = (Problem(p.cause, file, None, p.place, p.hint) for p in error.problems)
            raise InputError(found) from None

    def _warn(self, cause: str) -> None:
        self.warnings.append(f"{self.assumption.file}: {cause}")

    def _read_scale(self, workspace: Folder) -> ImprovementScale:
        if self.basis.improvement is None:
            if self.future_years:
                cause = "future mortality improvement is prescribed, and there is no scale."
                hint = "Add `improvement:` under anticipated (VM-20 9.C.7.f)."
                raise InputError(self.assumption.problem(cause, "anticipated", hint=hint))
            return ImprovementScale.none()
        chosen = choose_dated(self.basis.improvement.scale, "improvement_scale", self.rules)
        self.stale += chosen.draft_reasons
        self.warnings += chosen.notes
        files = [
            (workspace.read(one.file, beside=self.assumption.file), one) for one in chosen.files
        ]
        scale, source = read_scale(files), files[-1][0]
        self.warnings += scale.warnings
        if np.isnan(scale.loaded[:, :, 1 : self.future_years + 1]).any():
            cause = "needs rate and loaded_rate from year 1, for both sexes (VM-20 9.C.7.f)."
            raise InputError(Problem(cause, source.name))
        return scale

    def _read_study(self, study: Study) -> None:
        self.study, definition = study, study.definition
        method = self._ask("credibility_method", block_method=self.basis.credibility_method)
        self.experience = company_experience(self.assumption, study, self.rules, method)
        assert definition.start and definition.end
        if definition.end > self.rules.as_of.valuation_date:
            cause = f"the study runs to {definition.end}, which is after the valuation date."
            raise InputError(self.assumption.problem(cause, "study"))
        start, end = _in_years(definition.start), _in_years(definition.end + dt.timedelta(days=1))
        self.shared |= {"credibility_method": method, "study_midpoint": (start + end) / 2}
        self.company_years = self._ask("mortality_company_improvement_years")
        if not self._ask("mortality_study_period_met", study_years=round(end - start, 2)):
            self._warn(f"a study of {end - start:.1f} years is outside VM-20 9.C.2.e.ii.")
        if not self._ask("mortality_study_is_recent", study_end=end):
            self._warn(f"the study ended on {definition.end}; see to its review (VM-20 9.C.2.e).")
        if definition.synthetic:
            note = Note(f"{self.assumption.file}: its study is of synthetic experience.")
            self.warnings.append(note)
        claims = sum(one.claims for one in self.experience.values())
        if outside := round(study.cells["actual_count"].sum()) - claims:
            self._warn(f"{outside:,} claims of the study lie in no segment, and are not used.")
        for segment in self.basis.segments:
            experience = self.experience.get(segment.name)
            if experience is None or experience.expected == 0:
                self._warn(f"the study has no exposure in {segment.name}.")
                continue
            level = experience.credibility.level
            if not self._ask("credibility_sufficient", credibility=level):
                self._warn(
                    f"credibility in {segment.name} is {level:.1%}, so its prudent estimate "
                    "rests on the industry table alone (VM-20 9.C.7.a)."
                )

    def _scalar(self, segment: Segment) -> float:
        """Return the factor on the industry table (VM-20 9.C.3.h): the stated one, or enough."""
        if segment.name not in self.experience:
            return segment.industry_scalar or 1.0
        issue_age, years_on = np.nonzero(np.add.outer(np.arange(AGES), np.arange(AGES)) < AGES)
        greatest = 0.0
        for sex in SEXES:
            if segment.where.get("sex", sex) == sex:
                given = self.inputs(segment, sex, issue_age, years_on + 1)
                given |= {"basic_rate": _ANY_SMALL_RATE, "industry_scalar": 1}
                company, industry, weight = (
                    self.values(f"mortality_{name}", given)
                    for name in ("company_rate", "industry_rate", "company_weight")
                )
                greatest = max(greatest, (company / industry)[weight < 1].max(initial=0))
        enough = float(self._ask("mortality_industry_scalar", company_to_industry=greatest))
        if enough > (segment.industry_scalar or 1):
            outcome = (
                f"Its industry_scalar of {segment.industry_scalar:g} needs a demonstration"
                if segment.industry_scalar
                else f"The table is multiplied by {enough:g}"
            )
            self._warn(
                f"company mortality in {segment.name} reaches {greatest:.1%} of the industry "
                f"table. {outcome} (VM-20 9.C.3.h)."
            )
        return segment.industry_scalar or enough

    def _describe(self, segment: Segment) -> dict[str, Any]:
        experience = self.experience.get(segment.name)
        given = {"issue_age": SAMPLE_AGE, "attained_age": SAMPLE_AGE}
        row = {
            "segment": segment.name,
            "where": ", ".join(f"{name} {value}" for name, value in segment.where.items()),
            "industry_table": self.basis.industry_table,
            "relative_risk": segment.relative_risk,
            "industry_scalar": self.scalars[segment.name],
            "industry_improvement_years": self.industry_years,
            "future_improvement_years": self.future_years,
            "sample_age": SAMPLE_AGE,
            "industry_margin": self._ask("mortality_industry_margin", **given),
            "company_rates": self.basis.company_rates if experience else "none",
        }
        if experience is None:
            return row
        credibility, method = experience.credibility, self.shared["credibility_method"]
        row |= {
            "claims": experience.claims,
            "actual_amount": experience.actual,
            "expected_amount": experience.expected,
            "anticipated_amount": experience.anticipated,
            "actual_to_expected": _share(experience.actual, experience.expected),
            "company_multiple": _share(experience.anticipated, experience.expected),
            "company_improvement_years": self.company_years,
            "credibility_method": method,
            "credibility": credibility.level,
            **credibility.inputs,
            "last_sufficient_duration": credibility.last_sufficient_duration,
        }
        if method == "limited_fluctuation":
            for name in ("error_margin", "normal_quantile", "ratio_deviation"):
                row[name] = self._ask(f"credibility_{name}", **credibility.inputs)
        if self._ask("credibility_sufficient", credibility=credibility.level):
            known = given | {
                "credibility": credibility.level,
                "last_duration_with_50_claims": credibility.last_sufficient_duration,
            }
            for name in ("sufficient_data_period", "last_company_duration", "last_graded_duration"):
                row[name] = int(self._ask(f"mortality_{name}", **known))
            row["company_margin"] = self._ask("mortality_company_margin", **known)
        return row


def _share(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def _in_years(date: dt.date) -> float:
    """Return the start of the day as a calendar year and its fraction."""
    first, following = dt.date(date.year, 1, 1), dt.date(date.year + 1, 1, 1)
    return date.year + (date - first) / (following - first)
