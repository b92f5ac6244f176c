"""The calculation tree of one row: each step's value, formula, citation and version."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from valman_engine.language.checker import Type
from valman_engine.language.evaluator import Record
from valman_engine.language.parser import UNAMENDED
from valman_engine.language.syntax import reference
from valman_engine.language.values import Value, fault_of, to_python
from valman_engine.rulebook.facts import Facts
from valman_engine.rulebook.months import Months
from valman_engine.rulebook.resolver import Resolver, conditions
from valman_engine.rulebook.rule_set import RuleSet
from valman_engine.rulebook.rules import Rule, Version
from valman_engine.rulebook.selection import why_outranked
from valman_engine.rulebook.unamended import above, beneath, builds_on


@dataclass
class Step:
    """A value and how it was made. `value` is a list for a series, and None where there is none.

    A step that the tree has already shown is `repeated`, and has no steps under it.
    """

    name: str
    kind: Literal["rule", "local", "input", "election"]
    value: Any
    title: str = ""
    unit: str | None = None
    formula: str | None = None
    cite: str | None = None
    version: str | None = None
    evidence: str | None = None
    why: str | None = None
    passed_over: dict[str, str] = field(default_factory=dict)
    bound: dict[str, Any] = field(default_factory=dict)
    problem: str | None = None
    repeated: bool = False
    steps: list[Step] = field(default_factory=list)

    def walk(self) -> Iterator[Step]:
        yield self
        for step in self.steps:
            yield from step.walk()


def explain_row(
    resolver: Resolver, roots: Sequence[str], facts: Facts, row: int, months: Months | None = None
) -> list[Step]:
    """Evaluate the root rules for one row, through the evaluator that a run uses."""
    rows, nodes = np.array([row]), [*map(reference, roots)]
    rule_set = resolver.cohorts(roots, facts, rows, months.formulas if months else {})[0].rule_set
    with rule_set.frame(facts, rows, int(facts.steps(rows)[0]), record=True) as frame:
        if months:
            records = months.table(frame, nodes).records(months.shown)
        else:
            records = [*dict.fromkeys(record for node in nodes for record in frame.records(node))]
    explainer = _Explainer(resolver, rule_set, facts, row)
    return [explainer.step(record, roots[0]) for record in records]


def body_text(version: Version) -> str:
    """Return the version's value, formula or table heading, on one line."""
    written = version.written
    if written.table is not None:
        return f"table by {version.definitions[version.rule].text}"
    return " ".join((written.formula or written.value or "retired").split())


class _Explainer:
    def __init__(self, resolver: Resolver, rule_set: RuleSet, facts: Facts, row: int) -> None:
        self.resolver = resolver
        self.book = resolver.book
        self.rule_set = rule_set
        self.facts = facts
        self.rows = np.array([row])
        self.shown: set[Record] = set()

    def step(self, record: Record, within: str) -> Step:
        assert record.value is not None
        owner, _, local = record.name.rpartition(":")
        version = self.rule_set.versions.get(owner)
        is_beneath = version is not None and builds_on(version) and local == UNAMENDED
        if record.name.startswith("last_month("):
            step = Step(record.name, "local", _plain(record.value, Type()))
        elif version and not is_beneath:
            value = _plain(record.value, Type(version.local_kinds.get(local)))
            step = Step(
                local, "local", value, formula=" ".join(version.written.where[local].split())
            )
        elif "." in record.name:
            step = self._rule_step(record.name, record.value)
            within = step.name
        else:
            step = self._input_step(record.name, record.value, within)
        for name, bound in record.bound.items():
            step.bound[name] = _plain(bound, self._bound_type(record.name, name, within))
        if record.value.faults is not None and record.value.faults.all():
            step.problem = fault_of(int(record.value.faults.max())).cause
        step.repeated = record in self.shown and bool(record.parts)
        if record not in self.shown:
            self.shown.add(record)
            step.steps = [self.step(part, within) for part in record.parts]
        if version and is_beneath:
            title = f"Without {version.label.partition('#')[0]}"
            return Step(UNAMENDED, "local", step.value, title, step.unit, steps=[step])
        return step

    def _bound_type(self, called: str, name: str, within: str) -> Type:
        if (mechanics := self.rule_set.inputs.get(called)) and mechanics.declared.takes:
            return Type(mechanics.declared.takes[name])
        declared = self.book.find_input(name, within)
        return declared.type if declared else Type()

    def _input_step(self, name: str, value: Value, within: str) -> Step:
        found = self.book.find_input(name, within)
        if found is None:  # The variable of a loop.
            return Step(name, "local", _plain(value, Type()))
        about, election = found.declared, found.election
        kind: Literal["election", "input"] = "election" if election else "input"
        cite = election.cite if election else None
        return Step(name, kind, _plain(value, found.type), about.title, about.unit, cite=cite)

    def _rule_step(self, name: str, value: Value) -> Step:
        rule = self.book.rules[name.partition(":")[0]]
        step = Step(rule.id, "rule", _plain(value, rule.type), rule.title, rule.declared.unit)
        if version := self.rule_set.versions.get(name):
            step.formula, step.cite = body_text(version), version.cite
            step.version, step.evidence = version.label, version.evidence
            step.why = _why(rule, version)
            # Of the versions that build on one another, the last accounts for all the rest.
            left_out = {self.rule_set.versions[one].amendment for one in above(name)}
            others = (
                other
                for other in rule.versions
                if other is not version and other.amendment not in left_out
                if beneath(name) not in self.rule_set.versions
            )
            step.passed_over = {
                other.label: self._why_not(rule, other, version) for other in others
            }
        return step

    def _why_not(self, rule: Rule, version: Version, chosen: Version) -> str:
        if reason := self.resolver.as_of.obstacle(version):
            return reason
        for node in conditions(rule, version):
            result = self.rule_set.evaluate([node], self.facts, self.rows)[0]
            if result.faults is None and not result.data.all():
                return f"{node.text} does not hold"
        return why_outranked(version, chosen) or "superseded"


def _why(rule: Rule, version: Version) -> str:
    adopted = f"adopted {version.adopted}" if version.adopted else "proposed and switched on"
    layer = [] if version.layer == "manual" else [f"{version.layer} layer"]
    held = (node.text for node in conditions(rule, version))
    return ", ".join([*layer, f"effective {version.effective}", adopted, *held])


def _plain(value: Value, declared: Type) -> Any:
    return to_python(value, declared.kind or ("boolean" if value.data.dtype == bool else "number"))
