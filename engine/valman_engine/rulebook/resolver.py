"""Resolving which version of each rule applies to each row, and grouping rows into cohorts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache, reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from valman_engine.errors import InputError
from valman_engine.language.syntax import Node, reference, refusal
from valman_engine.language.values import INVALID, Array, Value, fault_of
from valman_engine.rulebook.bindings import NOTHING, bound_by
from valman_engine.rulebook.compiling import parse
from valman_engine.rulebook.facts import Facts
from valman_engine.rulebook.rule_set import Choice, RuleSet
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf, tie_problem, winners
from valman_engine.rulebook.unamended import above, beneath, builds_on

_UNDECIDED, _NONE_APPLIES = "cannot tell which version applies", "no version applies"
_Tests = dict[Version, list[Node]]  # What must hold for each version to apply.


@dataclass(frozen=True)
class Cohort:
    """Rows that resolve to the same versions."""

    rule_set: RuleSet
    rows: Array


@dataclass(frozen=True)
class _Part:
    """Rows on their way to a cohort. Each `settled` condition has one truth for all of them."""

    rows: Array
    settled: dict[Node, int]


class _Known(NamedTuple):
    rule_sets: dict[frozenset[tuple[str, Choice]], RuleSet]  # With their compiled code.
    tested: dict[tuple[Version, ...], list[Node]]
    required: dict[Version, dict[Node, str]]


def conditions(rule: Rule, version: Version) -> list[Node]:
    """Return what must hold of a row for the version to apply to it."""
    written = version.written
    bounds = ((">=", written.issued_from), ("<=", written.issued_until))
    dates = [parse(f'issue_date {sign} date("{day}")') for sign, day in bounds if day]
    return [node for node in (rule.scope, *dates, version.condition) if node]


def is_left_out(rule_set: RuleSet, rule_id: str) -> bool:
    """Say whether the rule is retired, or known to have no version, for a rule set's rows."""
    if version := rule_set.versions.get(rule_id):
        return version.written.retire
    return str(rule_set.program.definitions[rule_id].value).startswith(_NONE_APPLIES)


class Resolver:
    """With `lenient`, a rule's only candidate applies though its conditions lack inputs.

    With `stand_ins`, a rule gives way to the one that is `in_place_of` it.
    """

    def __init__(
        self, book: Rulebook, as_of: AsOf, *, lenient: bool = False, stand_ins: bool = False
    ) -> None:
        as_of.check(book)
        self.book = book
        self.as_of = as_of
        self.lenient = lenient
        self._stand_ins = book.stand_ins if stand_ins else {}
        self._candidates: dict[tuple[str | Version, ...], list[Version]] = {}
        known = _known(next(iter(book.rules.values()), None))
        self._rule_sets, self._nodes_tested, self._required = known
        self._rules_alone = replace(book, folders=[])  # A rule set outlives the run, and its files.

    def cohorts(
        self, roots: Sequence[str], facts: Facts, rows: Array, own: Mapping[str, Node] | None = None
    ) -> list[Cohort]:
        """Part the rows by the versions that the roots reach. `own` has inputs' formulas."""
        finished, own = [], own or {}
        roots = [*roots, *(name for node in own.values() for name in node.names())]
        work: list[tuple[_Part, dict[str, Choice], list[str]]]
        work = [(_Part(rows, {}), {**own}, [*reversed(roots)])]
        while work and len(rows):
            part, chosen, pending = work.pop()
            while pending:
                name = pending.pop()
                if not self._is_open(name, chosen, facts):
                    continue
                if first := self._needed_first(name, chosen, facts):
                    if name in first or pending.count(name) > len(self.book.rules):
                        raise InputError(f"the conditions of {name} depend on {name} itself.")
                    pending += [name, *first]
                    continue
                *others, (part, choice) = self._choose(name, chosen, facts, part)
                for other_part, other in others:
                    work.append(
                        (other_part, {**chosen, name: other}, [*pending, *self._names(name, other)])
                    )
                chosen[name] = choice
                pending += self._names(name, choice)
            for caller, conditional, problem in self.book.for_one_life:
                if chosen.get(caller.rule) is caller and not self.as_of.obstacle(conditional):
                    raise InputError(problem)
            finished.append(Cohort(self._rule_set(chosen), part.rows))
        return _merged(finished)

    def try_choosing(self, rule_id: str, facts: Facts, rows: Array) -> None:
        """Choose the rule's version for each row, and no more; raise `InputError` at a tie."""
        tested = self._tested(self._contenders(rule_id, {}))
        for cohort in self.cohorts([name for node in tested for name in node.names()], facts, rows):
            list(self._choose(rule_id, cohort.rule_set.chosen, facts, _Part(cohort.rows, {})))

    def _names(self, name: str, choice: Choice) -> list[str]:
        if isinstance(choice, Node):
            return choice.names()
        # Its caller binds these, whatever else has the name.
        bound = self.book.rules[choice.rule].inputs
        return [n for n in choice.names if n not in bound] + [beneath(name)] * builds_on(choice)

    def _is_open(self, name: str, chosen: dict[str, Choice], facts: Facts) -> bool:
        if name in chosen or facts.gives(name):
            return False
        declared = self.book.inputs.get(name)
        return "." in name or bool(declared and declared.declared.rule)

    def _contenders(self, name: str, chosen: dict[str, Choice]) -> list[Version]:
        """Return the versions that the name may stand for, beneath any that build on it."""
        if name in self._stand_ins:
            return []
        upper = [one for other in above(name) if isinstance(one := chosen[other], Version)]
        if "." in name and (name, *upper) not in self._candidates:
            rule = self.book.rule(name.partition(":")[0])
            self._candidates[name, *upper] = self.as_of.before(*upper).contenders(rule)
        return self._candidates.get((name, *upper), [])

    def _conditions(self, versions: list[Version]) -> list[list[Node]]:
        return [conditions(self.book.rules[version.rule], version) for version in versions]

    def _requirements(self, version: Version) -> dict[Node, str]:
        """Return a test for each input that the version cannot do without, and what to say."""
        if version not in self._required:
            formulas = " ".join(node.text for node in version.definitions.values())
            inputs = (self.book.inputs[name] for name in version.names if name in self.book.inputs)
            self._required[version] = {
                parse(test): found.declared.if_absent
                for found in inputs
                if found.declared.if_absent and (test := f"present({found.name})") not in formulas
            }
        return self._required[version]

    def _tested(self, versions: list[Version]) -> list[Node]:
        """Return all that must be known of a row to choose the rule's version for it."""
        if (key := tuple(versions)) not in self._nodes_tested:
            tests = [*self._conditions(versions), *map(self._requirements, versions)]
            self._nodes_tested[key] = list(dict.fromkeys(node for test in tests for node in test))
        return self._nodes_tested[key]

    def _needed_first(self, name: str, chosen: dict[str, Choice], facts: Facts) -> list[str]:
        """Return the open names that the rule's conditions depend on, however indirectly."""
        if not (tested := self._tested(self._contenders(name, chosen))):
            return []
        reached = list(dict.fromkeys((n, NOTHING) for node in tested for n in node.names()))
        seen = set(reached)
        for other, bound in reached:
            choice = chosen.get(other)
            for named in self._names(other, choice) if choice else ():
                more = bound_by(self.book, choice, named) if isinstance(choice, Version) else ()
                if named not in bound and (state := (named, bound.union(more))) not in seen:
                    seen.add(state)
                    reached.append(state)
        names = dict.fromkeys(other for other, _ in reached)
        return [other for other in names if self._is_open(other, chosen, facts)]

    def _choose(
        self, name: str, chosen: dict[str, Choice], facts: Facts, part: _Part
    ) -> Iterator[tuple[_Part, Choice]]:
        if "." not in name or name in self._stand_ins:
            rule = self._stand_ins.get(name) or self.book.inputs[name].declared.rule
            yield part, _node("name", rule or "")
            return
        versions = self._contenders(name, chosen)
        if len(versions) == 1 and not self._tested(versions):  # As most rules have.
            yield part, versions[0]
            return
        tests = dict(zip(versions, self._conditions(versions), strict=True))
        nodes = [node for node in self._tested(versions) if node not in part.settled]
        states = _states(self._rule_set(chosen), nodes, facts, part.rows) if nodes else []
        reached: dict[Choice, list[tuple[Array, dict[Node, int]]]] = {}
        for mask, found in _alike(states):
            outcome = part.settled | dict(zip(nodes, found, strict=True))
            reached.setdefault(self._decide(name, tests, outcome), []).append((mask, outcome))
        for choice, ways in reached.items():
            masks, (first, *others) = zip(*ways, strict=True)
            rows = part.rows.compress(reduce(or_, masks)) if len(reached) > 1 else part.rows
            settled = {
                node: state
                for node, state in first.items()
                if state < INVALID and all(other[node] == state for other in others)
            }
            yield _Part(rows, settled), choice

    def _decide(self, name: str, tests: _Tests, outcome: dict[Node, int]) -> Choice:
        results = {version: [outcome[node] for node in test] for version, test in tests.items()}
        remaining = [version for version, found in results.items() if 0 not in found]
        best = winners(remaining)
        if not best:
            return _node("refusal", self._none_applies(name, tests, outcome))
        doubts = [fault_of(code) for v in best for code in results[v] if code >= INVALID]
        if doubts and not (self.lenient and len(remaining) == 1 and all(d.missing for d in doubts)):
            labels = " or ".join(version.label for version in remaining)
            cause = re.sub(rf"^{_UNDECIDED} \(.*?\): ", "", doubts[0].cause)
            return _node("refusal", f"{_UNDECIDED} ({labels}): {cause}")
        if len(best) > 1:
            raise InputError(tie_problem(*best[:2]))
        for test, cause in self._requirements(best[0]).items():
            if not outcome[test]:
                return _node("refusal", f"version {best[0].label} {cause}")
        return best[0]

    def _none_applies(self, name: str, tests: _Tests, outcome: dict[Node, int]) -> str:
        failed = (next(node.text for node in test if not outcome[node]) for test in tests.values())
        reasons = [f"`{text}` does not hold" for text in dict.fromkeys(failed)]
        rule_id, _, is_beneath = name.partition(":")
        reasons[:0] = ["`unamended` has nothing beneath it"] if is_beneath else []
        for version in self.book.rules[rule_id].versions:
            if obstacle := self.as_of.obstacle(version):
                reasons.append(f"version {version.label.partition('#')[0]}: {obstacle}")
        why = "; ".join(dict.fromkeys(reasons))
        return f"{_NONE_APPLIES} on {self.as_of.valuation_date} ({why})"

    def _rule_set(self, chosen: dict[str, Choice]) -> RuleSet:
        key = frozenset(chosen.items())
        if key not in self._rule_sets:
            self._rule_sets.setdefault(key, RuleSet(self._rules_alone, chosen))
        return self._rule_sets[key]


@lru_cache(maxsize=8)
def _known(first_rule: Rule | None) -> _Known:
    """Return what has been worked out so far in this rule's book."""
    return _Known({}, {}, {})


@cache
def _node(form: str, text: str) -> Node:
    """Return one node for each text, so that equal choices make the same rule set."""
    return reference(text) if form == "name" else refusal(text)


def _states(rule_set: RuleSet, nodes: list[Node], facts: Facts, rows: Array) -> list[Array]:
    """Return 0 for false, 1 for true, or the fault that leaves a condition unknown.

    A condition with one state in all the rows, as most have, is returned as one value.
    """
    parts = [(at, [*map(_state, values)]) for at, values in rule_set.chunks(nodes, facts, rows)]
    found = []
    for number in range(len(nodes)):
        first = parts[0][1][number]
        if first.ndim or any(s[number].ndim or s[number] != first for _, s in parts):
            first = np.empty(len(rows), np.int32)
            for at, states in parts:
                first[at] = states[number]
        found.append(first)
    return found


def _state(value: Value) -> Array:
    faults = value.required().faults
    cells = np.asarray(value.data if faults is None else np.where(faults > 0, faults, value.data))
    is_one = cells.size == 1 or (cells == cells.flat[0]).all()
    return np.asarray(cells.flat[0]) if is_one else cells


def _alike(states: list[Array]) -> Iterator[tuple[Array, list[int]]]:
    """Yield a mask of the rows that share each combination of states, and that combination."""
    if not any(state.ndim for state in states):
        yield np.ones(1, bool), [*map(int, states)]
        return
    left = np.ones(max(state.size for state in states), bool)
    while left.any():
        first, alike = left.argmax(), left.copy()
        found = [int(state[first] if state.ndim else state) for state in states]
        for state, wanted in zip(states, found, strict=True):
            if state.ndim:
                alike &= state == wanted
        yield alike, found
        left &= ~alike


def _merged(cohorts: Sequence[Cohort]) -> list[Cohort]:
    """Join cohorts that share a rule set."""
    parts: dict[RuleSet, list[Array]] = {}
    for cohort in cohorts:
        parts.setdefault(cohort.rule_set, []).append(cohort.rows)
    return [
        Cohort(rule_set, np.concatenate(rows) if len(rows) > 1 else rows[0])
        for rule_set, rows in parts.items()
    ]
