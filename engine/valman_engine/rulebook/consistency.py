"""Mistakes that lie between rules or versions: cycles, ties, and conditions that cannot hold."""

from __future__ import annotations

import datetime as dt
import graphlib
import itertools
from collections.abc import Iterable, Iterator

from valman_engine.errors import Problem, did_you_mean
from valman_engine.language.checker import MONTHLY
from valman_engine.language.program import free_in
from valman_engine.language.syntax import Node
from valman_engine.rulebook.bindings import Needs, needs_when_bound, plain
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf, rank, supersedes, tie_problem

MAX_DEPTH = 100
_OF_A_LIFE = ("issue_age", "sex", "smoker", "risk_class")


def check_consistency(book: Rulebook, unreadable: set[str]) -> list[Problem]:
    needs = needs_when_bound(book, book.versions(), lagged=False)
    problems = [*_dates(book), *_ties(book), *_supersessions(book, unreadable)]
    try:
        needs = {n: needs.get(n, {}) for n in graphlib.TopologicalSorter(needs).static_order()}
    except graphlib.CycleError:
        return [*problems, *_cycles(book)]
    for caller, conditional, problem in _rebound_conditions(book, needs):
        if _reads_other_life(caller):
            book.for_one_life.append((caller, conditional, problem))
        else:
            problems.append(problem)
    return [*problems, *_depth(book, needs), *_own_months(book)]


def _reads_other_life(version: Version) -> bool:
    parts = (part for whole in version.definitions.values() for part in whole.walk())
    bound = (key for part in parts if part.form == "rebinding" for key in part.keywords)
    return version.shipped and any(
        f"{key}_2" in version.names and key in _OF_A_LIFE for key in bound
    )


def condition_names(rule: Rule, version: Version) -> list[str]:
    conditions = filter(None, (rule.scope, version.condition))
    return [name for condition in conditions for name in condition.names()]


def needs_of(book: Rulebook, versions: Iterable[Version], *, lagged: bool = True) -> Needs:
    """Without `lagged`, what is read only from the month before is left out."""
    needs: Needs = {n: {i.declared.rule: None} for n, i in book.inputs.items() if i.declared.rule}
    for version in versions:
        read = version.names if lagged else version.names_now
        named = [*read, *condition_names(book.rules[version.rule], version)]
        needs.setdefault(version.rule, {}).update(dict.fromkeys(named, version))
    return needs


def _find_cycle(needs: Needs) -> list[str]:
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        return list(reversed(error.args[1]))
    return []


def _cycles(book: Rulebook) -> Iterator[Problem]:
    """Report the cycles that some date has. Versions never in force together form none."""
    dates = {version.effective.latest for version in book.versions()}
    dates |= {
        v.until + dt.timedelta(1) for v in book.versions() if v.until and v.until < dt.date.max
    }
    proposals = [(a.id,) for a in book.amendments.values() if a.heading.status == "proposed"]
    reported = set()
    for date, switched_on in itertools.product(sorted(dates), [(), *proposals]):
        as_of = AsOf(date, dt.date.max, switched_on)
        live = (v for rule in book.rules.values() for v in as_of.candidates(rule))
        needs = needs_when_bound(book, live, lagged=False)
        while cycle := _find_cycle(needs):
            links = [(needs[a][b], a, b) for a, b in itertools.pairwise(cycle)]
            written = [(version, a, b) for version, a, b in links if version]
            version, name, needed = max(written, key=lambda link: not link[0].shipped)
            del needs[name][needed]
            if version not in reported:
                reported.add(version)
                start = cycle.index(name)
                shown = " -> ".join(map(plain, [*cycle[start:-1], *cycle[:start], name]))
                hint = "For a rule's value without this amendment, write `unamended`."
                if book.rules[version.rule].type.series == MONTHLY:
                    hint += " For its value in the month before, write last_month(RULE, START)."
                yield version.origin.at("formula").problem(
                    f"these rules form a cycle: {shown}.", hint
                )


def _own_months(book: Rulebook) -> Iterator[Problem]:
    """A rule that runs over months cannot be read by those months, even through `last_month`."""
    needs = needs_when_bound(book, book.versions())
    for version in book.versions():
        parts = (part for whole in version.definitions.values() for part in whole.walk())
        if any(part.form == "months" for part in parts):
            pending = [name for name in needs[version.rule] if plain(name) in version.names]
            reached = set(pending)
            for name in pending:
                pending += (new := needs.get(name, {}).keys() - reached)
                reached |= new
            if version.rule in map(plain, reached):
                cause = f"{version.rule} runs over months whose rules lead back to it."
                yield version.origin.at("formula").problem(cause)


def _depth(book: Rulebook, needs: Needs) -> Iterator[Problem]:
    """In `needs`, each name comes after those that it needs."""
    depth: dict[str, int] = {}
    for name, needed in needs.items():
        depth[name] = 1 + max(map(depth.__getitem__, needed), default=0)
        if depth[name] == MAX_DEPTH + 1 and name in book.rules:
            cause = f"{name} heads a chain of more than the limit of {MAX_DEPTH} rules."
            yield book.rules[name].origin.problem(cause)


def _rebound_conditions(book: Rulebook, needs: Needs) -> Iterator[tuple[Version, Version, Problem]]:
    """Yield each caller that binds an input, with a version whose `when` depends on that input.

    Versions are chosen before a calculation starts, so no `when` can see a rebound input. In
    `needs`, each name comes after those that it needs.
    """
    calls = {caller: pairs for caller in book.versions() if (pairs := [*_bindings(caller)])}
    rebound = frozenset(bound for pairs in calls.values() for bound, _ in pairs)
    reads: dict[str, frozenset[str]] = {}  # Of the names that are `rebound`.
    tested: dict[str, dict[str, Version]] = {}
    for label, needed in needs.items():
        name = plain(label)
        tested[label] = {k: v for other in needed for k, v in tested[other].items()}
        reads[label] = rebound & {name}
        if name not in book.rules:
            reads[label] = reads[label].union(*(reads[other] for other in needed))
            continue
        below = {plain(other): reads[other] for other in needed}
        for version in book.rules[name].versions:
            for named in condition_names(book.rules[name], version):
                tested[label] |= dict.fromkeys(reads[named], version)
                reads[label] |= reads[named]
            if formula := version.definitions.get(name):
                reads[label] |= _unbound(formula, version, below) & rebound
    for caller, pairs in calls.items():
        labels = {plain(label): label for label in needs[caller.rule]}
        for bound, callee in pairs:
            if conditional := tested.get(labels.get(callee, callee), {}).get(bound):
                cause = f"{conditional.rule}: `when` depends on {bound}, which {caller.rule} binds."
                hint = "Write `a if condition else b` in the formula instead."
                yield caller, conditional, conditional.origin.at("when").problem(cause, hint)


def _bindings(caller: Version) -> Iterator[tuple[str, str]]:
    """Yield each name that the version binds, with each name that it reads under that binding."""
    for node in (part for whole in caller.definitions.values() for part in whole.walk()):
        if node.form == "rebinding":
            yield from ((key, node.name) for key in node.keywords)
        elif node.form in ("over", "solve", "scan", "months"):
            called = node.operands[0].names()
            local = any(":" in name for name in called)
            yield from ((node.value, name) for name in (caller.names if local else called))


def _unbound(node: Node, version: Version, reads: dict[str, frozenset[str]]) -> frozenset[str]:
    """Return the names that a formula reads from outside, leaving out those that it binds."""

    def of_name(name: str) -> frozenset[str]:
        local = version.definitions.get(name) if ":" in name else None
        return free_in(local, of_name) if local else reads.get(name) or frozenset([name])

    return free_in(node, of_name)


def _dates(book: Rulebook) -> Iterator[Problem]:
    for version in book.versions():
        if version.until and version.until < version.effective.latest:
            cause = f"{version.rule}: this version ends before it takes effect."
            yield version.origin.at("until").problem(cause)


def _ties(book: Rulebook) -> Iterator[Problem]:
    """Report the ties that need no policy to show them. The resolver finds any others."""
    for rule in book.rules.values():
        for first, second in itertools.combinations(rule.versions, 2):
            if rank(first) == rank(second) and _meet(first, second):
                pair = sorted((first, second), key=lambda v: (not v.shipped, v.label))
                yield tie_problem(*pair)


def _meet(first: Version, second: Version) -> bool:
    amendments = [version.amendment for version in (first, second) if version.amendment]
    if any(amendment.heading.status == "withdrawn" for amendment in amendments):
        return False
    if first.adopted is None and first.amendment is not second.amendment:
        return False  # Rival proposals tie only if both are switched on.
    if supersedes(first, second) or supersedes(second, first):
        return False
    one, other = first.written, second.written
    if one.when and other.when and one.when.split() != other.when.split():
        return False
    issued_from = max(w.issued_from or dt.date.min for w in (one, other))
    issued_until = min(w.issued_until or dt.date.max for w in (one, other))
    effective = max(v.effective.latest for v in (first, second))
    until = min(v.until or dt.date.max for v in (first, second))
    return issued_from <= issued_until and effective <= until


def _supersessions(book: Rulebook, unreadable: set[str]) -> Iterator[Problem]:
    order: Needs = {a.id: dict.fromkeys(a.heading.supersedes) for a in book.amendments.values()}
    for amendment in book.amendments.values():
        for other in set(amendment.heading.supersedes) - set(book.amendments) - unreadable:
            origin = amendment.origin.at("amendment", "supersedes")
            yield origin.problem(
                f"unknown amendment {other}.", did_you_mean(other, book.amendments)
            )
    if cycle := _find_cycle(order):
        origin = book.amendments[cycle[0]].origin.at("amendment", "supersedes")
        yield origin.problem(f"these amendments supersede one another: {' -> '.join(cycle)}.")
