"""The limits that VM-20 9.B, 9.D and 9.E set on assumptions, as far as they can be checked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from valman_engine.assumptions.behavior import Lapse
from valman_engine.assumptions.expenses import Expenses
from valman_engine.assumptions.loading import Assumption
from valman_engine.errors import Problem
from valman_engine.language.evaluator import Evaluation
from valman_engine.language.program import Program
from valman_engine.language.syntax import FormulaError
from valman_engine.language.values import Value, fault_of
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.compiling import company_formula

# A dynamic lapse formula is tried with the market this far above and below the credited rate.
_EXCESS_RATES = np.arange(-200, 201) / 1000


def check_limits(assumptions: Iterable[Assumption[Any]], rules: Calculator) -> list[Problem]:
    return [problem for one in assumptions for problem in _breaches(one, rules)]


def _breaches(assumption: Assumption[Any], rules: Calculator) -> Iterator[Problem]:
    document = assumption.document
    # Of expenses, the material risks are maintenance and inflation.
    margins = document.margin.model_dump(exclude={"acquisition"})
    has_margin = any(np.any(value) for value in margins.values())
    given = {"risk": document.kind, "has_margin": has_margin, "immaterial": document.immaterial}
    if not rules.value("assumptions_margin_provided", **given):
        cause = f"{document.kind} is generally a material risk, and has no margin (VM-20 9.B.1)."
        hint = "Add one, or set `immaterial: true` and give the grounds in the rationale."
        yield assumption.problem(cause, "margin", hint=hint)
    if isinstance(document, Expenses):
        inflation = document.anticipated.inflation
        if not rules.value("expenses_inflation_reflected", expense_inflation=inflation):
            cause = (
                f"inflation is {inflation:.2%}; expenses must reflect inflation and may assume "
                "no future improvement (VM-20 9.E.1.e, 9.E.1.f)."
            )
            yield assumption.problem(cause, "anticipated", "inflation")
    if isinstance(document, Lapse) and (dynamic := document.anticipated.dynamic):
        place = ("anticipated", "dynamic", "multiple")
        try:
            node = company_formula(rules.book, dynamic.multiple)
        except FormulaError as error:
            yield assumption.problem(
                f"`{dynamic.multiple}`: {error.cause}.", *place, hint=error.hint
            )
            return
        if node.names() != ["excess_rate"]:  # What else it reads is known only in a projection.
            return
        value = Evaluation(Program({}), lambda *_: Value(_EXCESS_RATES), 1).value(node)
        if value.faults is not None:
            cause = f"`{dynamic.multiple}`: {fault_of(int(value.faults.max())).cause}."
            yield assumption.problem(cause, *place)
        multiples = np.broadcast_to(value.data, _EXCESS_RATES.shape)
        if (multiples < 0).any():
            cause = f"the multiple is negative at excess_rate {_EXCESS_RATES[multiples < 0][-1]:g}."
            yield assumption.problem(cause, *place, hint="Give it a floor with max().")
