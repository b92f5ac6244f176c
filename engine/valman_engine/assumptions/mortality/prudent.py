"""Prudent estimate mortality for policies. Python finds the inputs; each step is a rule."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.assumptions.loading import Assumption
from valman_engine.assumptions.mortality.document import Mortality, Segment
from valman_engine.assumptions.mortality.growth import GrownSetting
from valman_engine.assumptions.mortality.improvement import SEXES
from valman_engine.assumptions.mortality.setting import Setting
from valman_engine.errors import InputError
from valman_engine.experience.cells import banded
from valman_engine.experience.industry import table_references
from valman_engine.files.folder import Folder
from valman_engine.inputs.dates import policy_year
from valman_engine.inputs.mortality import AGES, load_table
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.explanation import Step

Floats = NDArray[np.float64]
_KIND = ["sex", "smoker"]
_RATE, _UNGRADED = "mortality_projected_rate", "mortality_ungraded_rate"
_MOST_YEARS = 10_000  # Beyond any policy year, so that one number can hold an age and a year.


@dataclass(frozen=True)
class Life:
    """A kind of insured life, and the policy year that it is in on the valuation date."""

    segment: Segment
    sex: str
    smoker: str
    issue_age: int
    current_year: int = 1
    age_basis: str = "nearest"


@dataclass(frozen=True)
class PolicyRates:
    """Rates `[year, kind of life]`, with each policy's kind and its multiple of them."""

    by_life: Floats
    lives: NDArray[np.intp]
    multiples: Floats

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in vars(self).values())

    def of(self, rows: NDArray[np.intp] | slice = slice(None), years: int | None = None) -> Floats:
        """Return some policies' rates, `[year, policy]`. No multiple changes a rate of 1."""
        found, multiples = self.by_life[:years].take(self.lives[rows], axis=1), self.multiples[rows]
        rated = np.flatnonzero(multiples != 1)
        own = found[:, rated]
        found[:, rated] = np.where(own < 1, np.minimum(1, own * multiples[rated]), 1.0)
        return found


class PrudentMortality:
    """One mortality assumption on one valuation date.

    In a projection, `added` is the experience that has come in since the assumption's study.
    """

    def __init__(
        self,
        assumption: Assumption[Mortality],
        workspace: Folder,
        rules: Calculator,
        valuation_date: dt.date,
        added: pd.DataFrame | None = None,
    ) -> None:
        self.assumption = assumption
        self.basis = assumption.document.anticipated
        self.workspace = workspace
        self.rules = rules
        self.valuation_date = valuation_date
        inputs = (assumption, workspace, rules)
        self.setting = Setting(*inputs) if added is None else GrownSetting(*inputs, added)
        self.warnings = self.setting.warnings
        self.stale = self.setting.stale
        self.tables: dict[str, str] = {}

    def rates(
        self,
        policies: pd.DataFrame,
        years: int,
        *,
        age_basis: str,
        margin: bool = True,
        graded: bool = False,
        future_improvement: bool = True,
        before_grading: bool = False,
    ) -> PolicyRates:
        """Return the rates of death in policy years 1 to `years`.

        Without `margin` they are anticipated experience or, if `graded`, the prudent estimate less
        its margins. `before_grading` gives anticipated experience, with any `margin` and no future
        improvement. The rate is 1 from the last age of the industry table.
        """
        rule = _RATE
        if before_grading and _UNGRADED in self.rules.book.roles:
            rule = _UNGRADED if margin else "mortality_anticipated_rate"
        basis = "prudent" if margin else "graded" if graded else "anticipated"
        found: list[Floats] = [np.empty((years, 0))]
        column = np.empty(len(policies), np.intp)
        current = policy_year(policies["issue_date"].to_numpy(), self.valuation_date)
        keys = policies["issue_age"].to_numpy(np.int64) * _MOST_YEARS + np.maximum(current, 1)
        lives = policies[_KIND]
        for segment, rows in self._segments(policies):
            if lives["smoker"].iloc[rows].isna().any():
                cause = (
                    f"the industry table is by smoker status, which a life in {segment.name} lacks."
                )
                hint = "Give `smoker` in the in-force, and `smoker_2` for a second life."
                raise InputError(self.assumption.problem(cause, "anticipated", hint=hint))
            alike = lives.iloc[rows].groupby(_KIND, observed=True).indices
            for key, members in alike.items():
                assert isinstance(key, tuple)
                codes, which = np.unique(keys[rows[members]], return_inverse=True)
                distinct = np.column_stack(np.divmod(codes, _MOST_YEARS))
                life = Life(segment, str(key[0]), str(key[1]), 0, age_basis=age_basis)
                is_open, given = self._cells(life, distinct, years, basis, future_improvement)
                rates = np.ones(is_open.shape)
                rates[is_open] = np.minimum(self.setting.values(rule, given), 1)
                column[rows[members]] = which + sum(part.shape[1] for part in found)
                found.append(rates)
        multiples = policies.get("mortality_multiple", 1.0)
        return PolicyRates(np.hstack(found), column, np.full(len(policies), multiples, float))

    def study_rates(
        self, policies: pd.DataFrame, policy_years: NDArray[np.int64], *, age_basis: str
    ) -> pd.DataFrame:
        """Return each policy's segment, and the table's and the anticipated rate in its year."""
        years, columns = int(policy_years.max()), np.arange(len(policies))
        anticipated = self.rates(policies, years, age_basis=age_basis, margin=False).of()
        names, basic = np.empty(len(policies), object), np.empty((years, len(policies)))
        for segment, rows in self._segments(policies):
            names[rows] = segment.name
            for key, members in policies.iloc[rows].groupby(_KIND, observed=True).indices.items():
                assert isinstance(key, tuple)
                life = Life(segment, str(key[0]), str(key[1]), 0, age_basis=age_basis)
                ages = policies["issue_age"].to_numpy(np.int64)[rows[members]]
                basic[:, rows[members]] = self._basic_rates(life, ages, years)[0]
        found = {
            "segment": names,
            "policy_year": policy_years,
            "basic_rate": np.nan_to_num(basic[policy_years - 1, columns], nan=1.0),
            "rate": anticipated[policy_years - 1, columns],
        }
        return pd.DataFrame(found, policies.index)

    def table(self, life: Life) -> pd.DataFrame:
        """Return every step from the industry table to the prudent estimate, by policy year."""
        given = self._cells_of(life, "prudent")
        count = len(given["duration"])

        def step(name: str, rows: Any = slice(None)) -> Floats:
            part = {k: v[rows] if isinstance(v, np.ndarray) else v for k, v in given.items()}
            values = np.full(count, np.nan)
            if len(part["duration"]):
                values[rows] = self.setting.values(f"mortality_{name}", part)
            return values

        weight = step("weight_used")
        steps = {
            "policy_year": given["duration"],
            "attained_age": given["attained_age"],
            "basic_rate": given["basic_rate"],
            "company_rate": step("company_rate", np.full(count, "company_multiple" in given)),
            "industry_rate": step("industry_rate"),
            "company_weight": weight,
            "company_margin": step("company_margin", weight > 0),
            "industry_margin": step("industry_margin"),
            "additional_margin": given["additional_margin"],
            "future_improvement": given["future_improvement"],
            "anticipated_rate": self.setting.values(_RATE, self._cells_of(life, "anticipated")),
            "prudent_rate": step("projected_rate"),
        }
        labels = {"sex": life.sex, "smoker": life.smoker, "issue_age": life.issue_age}
        table = pd.DataFrame({"segment": life.segment.name, **labels, **steps})
        return table[table["policy_year"] >= life.current_year].reset_index(drop=True)

    def explain(self, life: Life, year: int) -> Step:
        """Return the calculation tree of one prudent rate."""
        given = self._cells_of(life, "prudent")
        if not 1 <= year <= (last := len(given["duration"])):
            raise InputError(
                f"issue age {life.issue_age} has policy years 1 to {last}, not {year}."
            )
        cell = {k: v[year - 1].item() if isinstance(v, np.ndarray) else v for k, v in given.items()}
        return self.rules.explain(_RATE, **self.setting.taken(_RATE, cell))

    def summary(self) -> pd.DataFrame:
        return self.setting.summary()

    def _segments(self, policies: pd.DataFrame) -> Iterator[tuple[Segment, NDArray[np.intp]]]:
        columns = dict.fromkeys(name for one in self.basis.segments for name in one.where)
        if missing := [name for name in columns if name not in policies]:
            cause = f"the segments are set by {missing[0]}, which the in-force does not have."
            raise InputError(self.assumption.problem(cause, "anticipated", "segments"))
        values = policies[list(columns)].reset_index(drop=True)
        bands = self.setting.study.definition.bands if self.setting.study else {}
        for name in columns:
            labels = banded(values[name], bands[name]) if name in bands else values[name]
            codes, distinct = pd.factorize(labels, use_na_sentinel=False)
            words = pd.Series(distinct).astype(object).fillna("blank").astype(str)
            values[name] = words.astype("category").array.take(codes)
        placed = np.zeros(len(policies), bool)
        for segment in self.basis.segments:
            inside = np.ones(len(policies), bool)
            for name, value in segment.where.items():
                inside &= (values[name] == value).to_numpy()
            placed |= inside
            if inside.any():
                yield segment, np.flatnonzero(inside)
        if not placed.all():
            raise InputError(
                self.assumption.problem(
                    "no segment holds the policies with "
                    + ", ".join(f"{name} {value}" for name, value in kind.items())
                    + ".",
                    "anticipated",
                    "segments",
                )
                for kind in values[~placed].drop_duplicates().head(20).to_dict("records")
            )

    def _cells_of(self, life: Life, basis: str) -> dict[str, Any]:
        lives = np.array([[life.issue_age, life.current_year]])
        return self._cells(life, lives, AGES, basis, future_improvement=True)[1]

    def _cells(
        self, like: Life, lives: NDArray[np.int64], years: int, basis: str, future_improvement: bool
    ) -> tuple[NDArray[np.bool_], dict[str, Any]]:
        """Return which of (years, lives) lie before the table's end, and the inputs of those.

        Each row of `lives` is an issue age and a current policy year.
        """
        basic, last_age = self._basic_rates(like, lives[:, 0], years)
        duration, issue_age = np.meshgrid(np.arange(1, years + 1), lives[:, 0], indexing="ij")
        attained_age = issue_age + duration - 1
        is_open = attained_age < last_age
        if (missing := np.isnan(basic) & (is_open | (duration == 1))).any():
            cause = (
                f"{self.basis.industry_table} has no rates for issue age {issue_age[missing][0]}."
            )
            raise InputError(self.assumption.problem(cause, "anticipated", "industry_table"))
        sex, age = SEXES.index(like.sex), attained_age[is_open]
        factor = np.ones(len(age))
        if future_improvement:
            factors = self._prudent_factors if basis == "prudent" else self._anticipated_factors
            ahead = np.clip(duration - lives[:, 1], 0, factors.shape[2] - 1)
            factor = factors[sex, age, ahead[is_open]]
        given = self.setting.inputs(like.segment, like.sex, issue_age[is_open], duration[is_open])
        return is_open, given | {
            "basic_rate": basic[is_open],
            "industry_scalar": self.setting.scalars[like.segment.name],
            "additional_margin": self.assumption.document.margin.additional.at(duration[is_open]),
            "future_improvement": factor,
            "mortality_basis": basis,
        }

    def _basic_rates(
        self, like: Life, issue_ages: NDArray[np.int64], years: int
    ) -> tuple[Floats, NDArray[np.int64]]:
        form = self.basis.table_form(like.segment, like.smoker)
        references = np.array(
            table_references(
                self.rules,
                self.basis.industry_table,
                like.age_basis,
                like.sex,
                form,
                issue_ages.tolist(),
            )
        )
        rates, last_age = np.empty((years, len(issue_ages))), np.empty(len(issue_ages), np.int64)
        for reference in sorted(set(references.tolist())):
            table, uses = load_table(reference, self.workspace), references == reference
            self.tables[reference] = table.name
            rates[:, uses] = table.by_year("select_ultimate", issue_ages[uses], years)
            last_age[uses] = np.flatnonzero(~np.isnan(table.ultimate))[-1]
        return rates, last_age

    @cached_property
    def _prudent_factors(self) -> Floats:
        loaded = self.setting.scale.loaded[:, :, 1 : self.setting.future_years + 1]
        rates = self.rules.values(
            "mortality_future_improvement_rate",
            loaded_rate=loaded.ravel(),
            anticipated_share=self.setting.future_share,
        )
        return _compound(rates.reshape(loaded.shape))

    @cached_property
    def _anticipated_factors(self) -> Floats:
        rates = self.setting.scale.rates[:, :, 1 : self.setting.future_years + 1]
        return _compound(rates * self.setting.future_share)


def _compound(rates: Floats) -> Floats:
    """Return the factors after 0, 1, 2 and more years of improvement, along the last axis."""
    return np.cumprod(1 - np.pad(rates, ((0, 0), (0, 0), (1, 0))), axis=2, dtype=np.float64)
