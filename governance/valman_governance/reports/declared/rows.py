"""Evaluating a table's formulas over the rows of a run.

A cell that divides by zero is blank, and the table's note says so. A filter that does leaves the
item open.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from valman_engine.errors import InputError
from valman_engine.language.evaluator import Evaluation
from valman_engine.language.parser import parse
from valman_engine.language.program import Program
from valman_engine.language.syntax import FormulaError
from valman_engine.language.values import TEXTS, Array, Value, absent, encode
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.facts import as_value
from valman_governance.reports.case import ReportCase
from valman_governance.reports.declared.checking import DATE, Declared
from valman_governance.reports.declared.sources import rows_of


@dataclass(frozen=True)
class Rows:
    """Each column among `values` is a series, with one step for each row."""

    values: dict[str, Value]
    count: int

    @classmethod
    def of(cls, declared: Declared, case: ReportCase, rules: Calculator) -> Rows:
        frame, values = rows_of(declared.table.rows or "", case), {}
        for name in declared.names if len(frame) else ():
            found = declared.type_of(name, {})
            if not found.series:
                single = case.date if name == DATE else rules.value(name)
                values[name] = as_value(name, single, found, optional=True, one_row=True)
            elif "." in name:
                values[name] = _series(case.run.by_policy(name, frame.index), found.kind, name)
            else:
                cells = frame[name] if name in frame else pd.Series(np.nan, frame.index)
                values[name] = _series(_numbers(cells, found.kind), found.kind, name)
        return cls(values, len(frame))

    def at(self, places: Array) -> Rows:
        def take(cells: Array) -> Array:
            return cells[places] if cells.ndim == 2 else cells

        return replace(
            self, values={n: v.map(take) for n, v in self.values.items()}, count=len(places)
        )

    def value(self, formula: str, count: int) -> Value:
        """Return the formula as `count` cells: one for each row, or one for them all."""
        evaluation = Evaluation(Program({}), lambda name, _: self.values[name], self.count)
        try:
            value = evaluation.value(parse(formula))
            return value.map(lambda cells: np.broadcast_to(np.ravel(cells), count))
        except FormulaError as error:
            raise InputError(f"`{formula}`: {error.cause}.") from None
        except ValueError:
            raise InputError(f"`{formula}` does not give one value for each row.") from None


def _numbers(cells: pd.Series, kind: str | None) -> Array:
    """Return a column as the language holds it, with NaN for a blank."""
    if kind in ("number", "boolean"):
        return cells.to_numpy(float, na_value=np.nan)
    places, distinct = pd.factorize(cells)
    things = (pd.Timestamp(one).date() if kind == "date" else str(one) for one in distinct)
    codes = np.array([*map(encode, things), np.nan])[places]
    return np.where(codes == TEXTS.code(""), np.nan, codes) if kind == "text" else codes


def _series(numbers: Array, kind: str | None, name: str) -> Value:
    value = Value.of_numbers(numbers[:, None], absent(f"{name} is blank"))
    return Value(value.data.astype(bool), value.faults) if kind == "boolean" else value
