"""Asking the rules for a value, given its inputs. Every version reached goes into the trace."""

from __future__ import annotations

import copy
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.language.checker import MONTHLY
from valman_engine.language.series import stretch
from valman_engine.language.syntax import MONTH, reference
from valman_engine.language.values import (
    INVALID,
    Array,
    Value,
    fault_of,
    to_array,
    to_python,
)
from valman_engine.rulebook.explanation import Step, explain_row
from valman_engine.rulebook.facts import GivenFacts, as_value
from valman_engine.rulebook.months import Months
from valman_engine.rulebook.resolver import Resolver, is_left_out
from valman_engine.rulebook.rule_set import gather
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf
from valman_engine.rulebook.trace import Trace


class Calculator:
    """The rules in force on one date. `facts`, such as elections, go into every calculation.

    An election that is not among the facts takes the default that the rules declare for it.
    Wherever a rule's id is asked for, a role serves too.
    """

    def __init__(
        self,
        book: Rulebook,
        as_of: AsOf,
        facts: Mapping[str, Any] | None = None,
        trace: Trace | None = None,
    ) -> None:
        self.book = book
        self.as_of = as_of
        defaults = {n: e.default for n, e in book.elections.items() if e.default is not None}
        self.facts = {**defaults, **(facts or {}), "valuation_date": as_of.valuation_date}
        self.trace = Trace() if trace is None else trace
        self.label = "general"
        self.resolver = Resolver(book, as_of, lenient=True)
        self._shared = {
            name: _input_value(book, name, value, "", one_row=True)
            for name, value in self.facts.items()
            if name in book.inputs
        }

    @property
    def used(self) -> list[Version]:
        return self.trace.versions

    def section(self, label: str) -> Calculator:
        """Return the same calculator, tracing under `label`."""
        other = copy.copy(self)
        other.label = label
        return other

    def rule(self, name: str) -> Rule:
        return self.book.rule(self.book.id_of(name))

    def value(self, rule_id: str, /, **given: Any) -> Any:
        """Return the rule's value for one row: an array for a series, None if it is absent."""
        rule = self.rule(rule_id)
        value = self._evaluate(rule, self._facts(rule, given, one_row=True))
        if value.data.ndim == 2:
            return to_array(value, rule.type.kind)[:, 0]
        return to_python(value, rule.type.kind)

    def values(self, rule_id: str, /, **given: Any) -> Array:
        """Return the rule's value for many rows, as (rows,) or, for a series, (steps, rows)."""
        rule = self.rule(rule_id)
        facts = self._facts(rule, given, one_row=False)
        if facts.count == 0:
            return np.empty((facts.length, 0) if rule.type.series else 0)
        value = self._evaluate(rule, facts)
        return to_array(stretch(value, facts.length) if rule.type.series else value, rule.type.kind)

    def explain(self, rule_id: str, /, **given: Any) -> Step:
        """Return the calculation tree of the rule for one row."""
        rule = self.rule(rule_id)
        facts = self._facts(rule, given, one_row=True)
        self._evaluate(rule, facts)
        return explain_row(self.resolver, [rule.id], facts, 0, self._months(rule, facts))[0]

    def applies(self, rule_id: str, /, **given: Any) -> bool:
        """Say whether some version governs one row. Raises `InputError` if that cannot be told."""
        rule_id = self.book.id_of(rule_id)
        facts = self._facts(self.rule(rule_id), given, one_row=True)
        rule_set = (
            Resolver(self.book, self.as_of).cohorts([rule_id], facts, np.arange(1))[0].rule_set
        )
        if is_left_out(rule_set, rule_id):
            return False
        if rule_id not in rule_set.versions:
            raise InputError(
                Problem(f"{rule_set.program.definitions[rule_id].value}.", place=rule_id)
            )
        return True

    def lacking(self, rule_id: str, /, **given: Any) -> set[str]:
        """Return an input, if any, for want of which the rule has no value for one row."""
        rule_id = self.book.id_of(rule_id)
        facts, row = self._facts(self.rule(rule_id), given, one_row=True), np.arange(1)
        rule_set = self.resolver.cohorts([rule_id], facts, row)[0].rule_set
        codes = invalid_codes(rule_set.evaluate([rule_id], facts, row)[0])
        return {fault_of(code).missing for code in codes} - {""}

    def version(self, rule_id: str, /, **given: Any) -> Version | None:
        """Return the version of the rule that applies to one row, without tracing it."""
        rule_id = self.book.id_of(rule_id)
        facts = self._facts(self.rule(rule_id), given, one_row=True)
        return self.resolver.cohorts([rule_id], facts, np.arange(1))[0].rule_set.versions.get(
            rule_id
        )

    def _months(self, rule: Rule, facts: GivenFacts) -> Months | None:
        """Return the months of a monthly rule: one for each value of the monthly inputs given."""
        given = {name: value for name, value in facts.values.items() if name in self.book.monthly}
        lists = {name: value for name, value in given.items() if value.data.ndim == 2}
        if rule.type.series != MONTHLY or not (lists or MONTH in given):
            return None
        first = int(given[MONTH].data.flat[0]) if MONTH in given else 1
        if MONTH in lists and (np.diff(lists[MONTH].data, axis=0) != 1).any():
            raise InputError(Problem(f"{MONTH} must be one month, or months that follow on."))
        return Months(
            first, first + max((len(v.data) for v in lists.values()), default=1) - 1, lists
        )

    def _facts(self, rule: Rule, given: Mapping[str, Any], *, one_row: bool) -> GivenFacts:
        if rule.id in self.book.replacements:  # It need not read all that its role is given.
            given = {n: v for n, v in given.items() if "." in n or self.book.find_input(n, rule.id)}
        values = {n: _input_value(self.book, n, v, rule.id, one_row) for n, v in given.items()}
        return GivenFacts({**self._shared, **values})

    def _evaluate(self, rule: Rule, facts: GivenFacts) -> Value:
        parts = []
        for cohort in self.resolver.cohorts([rule.id], facts, np.arange(facts.count)):
            self.trace.add(self.label, cohort.rule_set.versions.values())
            if months := self._months(rule, facts):
                with cohort.rule_set.frame(facts, cohort.rows, facts.length) as frame:
                    [value] = months.table(frame, [reference(rule.id)]).values()
                value = value if months.drivers else value.map(lambda cells: cells[0])
            else:
                [value] = cohort.rule_set.evaluate([rule.id], facts, cohort.rows)
            parts.append((cohort.rows, value))
        value = gather(parts, facts.count)
        checked = value if rule.declared.optional else value.required()
        if codes := sorted(invalid_codes(checked)):
            raise InputError(fault_problem(code, rule.id) for code in codes[:20])
        return value


def invalid_codes(value: Value) -> set[int]:
    return set() if value.faults is None else set(value.faults[value.faults >= INVALID].tolist())


def fault_problem(code: int, asked: str) -> Problem:
    fault = fault_of(code)
    lacking = re.search(r"the input (\w+) is not given$", fault.cause)
    hint = f"With `valman eval`, add --set {lacking[1]}=VALUE." if lacking else None
    return Problem(f"{fault.cause.rstrip('.')}.", place=fault.rule or asked, hint=hint)


def _input_value(book: Rulebook, name: str, given: Any, rule_id: str, one_row: bool) -> Value:
    if "." in name:
        rule = book.rule(name)
        return as_value(name, given, rule.type, optional=rule.declared.optional, one_row=one_row)
    found = book.find_input(name, rule_id) if rule_id else book.inputs[name]
    if found is None:
        own = book.rules[rule_id].inputs
        hint = did_you_mean(name, [*own, *book.inputs]) or f"See `valman rules show {rule_id}`."
        raise InputError(Problem(f"{rule_id} has no input {name}.", hint=hint))
    return as_value(name, given, found.type, optional=found.declared.optional, one_row=one_row)
