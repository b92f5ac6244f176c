"""The expected rate of each record in each policy year."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem
from valman_engine.experience.definition import Expected
from valman_engine.experience.identity import text_hash
from valman_engine.experience.industry import table_form, table_references
from valman_engine.experience.records import Records
from valman_engine.files.folder import Folder
from valman_engine.inputs.mortality import AGES, load_table
from valman_engine.inputs.scales import Scale
from valman_engine.inputs.schedule_tables import read_schedule
from valman_engine.rulebook.calculator import Calculator


class ExpectedRates:
    """With a table, `forms` names each record's form of it, and `tables` those that were read."""

    def __init__(
        self, basis: Expected, records: Records, rules: Callable[[], Calculator], folder: Folder
    ) -> None:
        self.basis = basis
        self.records = records
        self.tables: dict[str, str] = {}
        self.forms: pd.Categorical | None = None
        self._scale: Scale | None = None
        if basis.rates and basis.rates.source:
            file = folder.read(basis.rates.source.file)
            self._scale = read_schedule(basis.rates, file, "rates").table
            self.tables[file.name] = f"SHA-256 {text_hash(file.data)}"
        self._lookup = self._find_tables(rules(), folder) if basis.table else None

    def at(self, rows: NDArray[np.intp], policy_year: NDArray[np.int64]) -> NDArray[np.float64]:
        if (scale := self._scale) is not None:
            frame = self.records.frame
            ages = frame["issue_age"].to_numpy()[rows] if scale.by_attained_age else 0
            found = scale.at(scale.cells(frame)[rows], ages, policy_year)
            for at in np.flatnonzero(np.isnan(found))[:1]:
                keys = scale.describe(frame.iloc[rows[at]]) or "every record"
                cause = f"has no rate for {keys} in policy year {policy_year[at]}."
                raise InputError(Problem(cause, scale.name))
            return found
        if self.basis.rates is not None:
            return self.basis.rates.at(policy_year)
        if self.basis.count:
            return self.implied(self.basis.count, "exposure_count")[rows]
        if self._lookup is None:
            return np.asarray(self.records.frame[self.basis.column].to_numpy()[rows], np.float64)
        year = np.minimum(policy_year, AGES) - 1
        rates = self._lookup.rates[self._lookup.life[rows], year]
        if (missing := np.isnan(rates)).any():
            self._refuse(rows[missing], policy_year[missing])
        return np.asarray(np.minimum(1, rates * self._lookup.multiple[rows]))

    def implied(self, events: str, exposure: str) -> NDArray[np.float64]:
        """Return the rates that a column of expected events implies."""
        expected, exposed = self.records.frame[[events, exposure]].to_numpy(np.float64).T
        return np.asarray(
            np.divide(expected, exposed, out=np.zeros(len(exposed)), where=exposed > 0)
        )

    def _find_tables(self, rules: Calculator, folder: Folder) -> _Lookup:
        frame, basis = self.records.frame, self.basis
        risk = basis.relative_risk
        keys = ["sex", "smoker", *([risk.column] if risk else []), "issue_age"]
        grouped = frame.groupby([key for key in keys if key in frame], observed=True)
        lives = grouped.size().index.to_frame(index=False)
        lives["form"] = [self._form(life) for life in lives.to_dict("records")]
        rates = np.empty((len(lives), AGES))
        for (sex, form), same in lives.groupby(["sex", "form"], observed=True):
            ages = same["issue_age"].tolist()
            references = table_references(
                rules, str(basis.table), str(basis.age_basis), str(sex), str(form), ages
            )
            for life, age, reference in zip(same.index, ages, references, strict=True):
                table = load_table(reference, folder)
                self.tables[reference] = table.name
                rates[life] = table.rates("select_ultimate")[:, age]
        life_of = grouped.ngroup().to_numpy()
        self.forms = pd.Categorical(lives["form"]).take(life_of)
        multiple = frame.get("mortality_multiple", pd.Series(1.0, frame.index)).fillna(1.0)
        return _Lookup(rates, life_of.astype(np.int64), np.asarray(multiple, np.float64))

    def _form(self, life: dict[object, object]) -> str:
        smoker, risk = str(life.get("smoker")), self.basis.relative_risk
        if risk is None:
            return table_form(smoker, self.basis.form, None)
        habit = "smoker" if smoker == "S" else "nonsmoker"
        tables, value = getattr(risk, habit), str(life[risk.column])
        if value not in tables:
            cause = f"{risk.column} {value} has no relative risk table for a {habit}."
            hint = f"Add `{value}:` under expected, relative_risk, {habit}."
            raise InputError(Problem(cause, self.records.table.file, hint=hint))
        return table_form(smoker, "primary", tables[value])

    def _refuse(self, rows: NDArray[np.intp], policy_year: NDArray[np.int64]) -> None:
        frame = self.records.frame
        years = dict(zip(frame.index[rows].tolist(), policy_year.tolist(), strict=True))
        fault = self.records.table.fault(
            list(years),
            "the table has no rate",
            lambda row: (
                f"{self.basis.table} has no rate for issue age {frame['issue_age'][row]} "
                f"in policy year {years[row]}."
            ),
        )
        raise InputError(fault.problems)


@dataclass(frozen=True)
class _Lookup:
    """Rates by kind of life and policy year; each record's kind of life and its rating."""

    rates: NDArray[np.float64]
    life: NDArray[np.int64]
    multiple: NDArray[np.float64]
