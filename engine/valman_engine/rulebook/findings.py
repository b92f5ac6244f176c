"""Weaknesses that no single date shows: gaps, ties, unused rules and masked versions.

Ties are sought by trying policies at and beside each edge of the conditions. A report item is never
unused.
"""

from __future__ import annotations

import datetime as dt
import itertools
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

import networkx as nx
import numpy as np

from valman_engine.errors import InputError
from valman_engine.language.syntax import Node
from valman_engine.language.values import Value, invalid
from valman_engine.rulebook.choices import lacking_cases
from valman_engine.rulebook.consistency import condition_names
from valman_engine.rulebook.facts import GivenFacts, as_value
from valman_engine.rulebook.graph import dependency_graph
from valman_engine.rulebook.outline import rules_of_outline
from valman_engine.rulebook.percent_checks import percent_slip
from valman_engine.rulebook.resolver import Resolver, conditions
from valman_engine.rulebook.rules import Input, Origin, Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf, rank, supersedes
from valman_engine.rulebook.unamended import builds_on

DAY = dt.timedelta(days=1)
MOST_POLICIES_TRIED = 5_000

Kind = Literal["gap", "tie", "unused", "masked", "percent"]


@dataclass(frozen=True)
class Finding:
    """A gap or a tie would stop a run, and so `fails`; the others are for the reader to judge."""

    rule: str
    kind: Kind
    fails: bool
    finding: str
    file: str | None
    line: int | None


def review(
    book: Rulebook,
    known_on: dt.date,
    proposals: Collection[str] = (),
    reported: Collection[str] = (),
) -> list[Finding]:
    """Return the findings for every valuation date, under the rules as known on `known_on`.

    `reported` are the rules that a report asks for while they are in force, and not otherwise.
    """
    starts = {version.effective.latest for version in book.versions()}
    starts |= {v.until + DAY for v in book.versions() if v.until and v.until < dt.date.max}
    periods = [AsOf(start, known_on, proposals) for start in sorted(starts)]
    in_force = [{r.id: as_of.candidates(r) for r in book.rules.values()} for as_of in periods]
    found = [
        *_valuation_date_gaps(book, periods, in_force),
        *(
            gap
            for live in in_force
            for versions in live.values()
            for gap in _issue_date_gaps(versions)
        ),
        *(gap for rule in book.rules.values() for gap in _nothing_beneath(rule, periods)),
        *_retired_but_read(book, periods, reported),
        *_ties(book, periods, in_force),
        *_unused(book, reported),
        *(_finding(rule, "gap", text, origin) for rule, text, origin in lacking_cases(book)),
        *(
            _finding(version.rule, "percent", slip, version.origin)
            for version in book.versions()
            if (slip := percent_slip(book.rules[version.rule], version))
        ),
        *(masked for rule in book.rules.values() for masked in _masked(rule, periods)),
    ]
    return sorted(set(found), key=lambda f: (not f.fails, f.rule, f.finding))


def rules_in_use(book: Rulebook, reported: Collection[str] = ()) -> set[str]:
    """Return the rules that valman asks for, and all that any version of them depends on."""
    return _reached(book, dependency_graph(book, book.versions()), reported)


def _reached(book: Rulebook, graph: nx.DiGraph[str], reported: Collection[str]) -> set[str]:
    roots = {*book.roles.values(), *reported}
    shown = ("cashflow_columns", *(role for role in book.families if role.startswith("statement_")))
    roots |= {rule.id for role in shown for rule in book.family(role).values()}
    for about in (found.declared for found in book.inputs.values()):
        roots |= {rule for rule in (about.rule, about.carried_by) if rule}
    roots |= rules_of_outline(book) & book.rules.keys()
    below = nx.bfs_layers(graph, [root for root in roots if root in graph])
    return roots.union(*below) & book.rules.keys()


def _finding(rule_id: str, kind: Kind, text: str, origin: Origin) -> Finding:
    return Finding(rule_id, kind, kind in ("gap", "tie"), text, origin.file, origin.line)


def _valuation_date_gaps(
    book: Rulebook, periods: list[AsOf], in_force: list[dict[str, list[Version]]]
) -> Iterator[Finding]:
    """Find periods without a version that lie between versions, or in which every policy needs one.

    A rule may start late if only some policies need it: those are refused until then.
    """
    always = {
        version: set()
        if version.limited or book.rules[version.rule].when
        else _always_named(version)
        for version in book.versions()
    }
    needed = [
        {name for versions in live.values() for version in versions for name in always[version]}
        for live in in_force
    ]
    for rule in book.rules.values():
        covered = [any(not v.written.retire for v in live[rule.id]) for live in in_force]
        for has_version, run in itertools.groupby(range(len(periods)), covered.__getitem__):
            span = list(run)
            began, resumes = span[0] > 0, span[-1] + 1 < len(periods)
            between = began and resumes and not in_force[span[0]][rule.id]
            asked_for = began and rule.id in book.roles.values()
            wanted = [n for n in span if between or asked_for or rule.id in needed[n]]
            if wanted and not has_version:
                first = periods[wanted[0]].valuation_date
                after = periods[wanted[-1] + 1 :]
                last = f"to {after[0].valuation_date - DAY}" if after else "on"
                text = f"no version applies to valuation dates from {first} {last}."
                last_seen = in_force[span[0]][rule.id] or in_force[span[0] - 1][rule.id] * began
                yield _finding(rule.id, "gap", text, (last_seen or rule.versions)[0].origin)


def _always_named(version: Version) -> set[str]:
    """Return the names that the version reads whichever way its conditionals go."""
    names: set[str] = set()
    pending = [version.definitions[version.rule]]
    while pending:
        node = pending.pop()
        pending += node.operands[:1] if node.form == "conditional" else node.children
        if node.form in ("name", "rebinding") and node.name not in names:
            names.add(node.name)
            pending += [version.definitions[node.name]] if ":" in node.name else []
    return names


def _issue_date_gaps(versions: list[Version]) -> Iterator[Finding]:
    ordered = sorted(versions, key=lambda version: _issue_dates(version)[0])
    covered_until = dt.date.max if not ordered else _issue_dates(ordered[0])[1]
    for version in ordered[1:]:
        first, last = _issue_dates(version)
        if (first - covered_until).days > 1:
            text = f"no version applies to issue dates from {covered_until + DAY} to {first - DAY}."
            yield _finding(version.rule, "gap", text, version.origin)
        covered_until = max(covered_until, last)


def _nothing_beneath(rule: Rule, periods: list[AsOf]) -> Iterator[Finding]:
    """Find the first date on which a change, even a proposed one, has no `unamended` to read."""
    for version in filter(builds_on, rule.versions):
        assert version.amendment is not None
        for period in periods:
            as_of = replace(period, proposals=(*period.proposals, version.amendment.id))
            lower = (v for v in as_of.before(version).contenders(rule) if not v.written.retire)
            if version in as_of.candidates(rule) and not any(_overlap(version, v) for v in lower):
                text = (
                    f"`unamended` has nothing beneath it on {as_of.valuation_date}: without "
                    f"{version.amendment.id}, no version applies to the policies that it governs."
                )
                yield _finding(rule.id, "gap", text, version.origin)
                break


def _retired_but_read(
    book: Rulebook, periods: list[AsOf], reported: Collection[str]
) -> Iterator[Finding]:
    """Find each retirement, even a proposed one, that leaves a rule in use without its value.

    One for some policies only is taken as provided for where its amendment changes the reader.
    """
    for version in book.versions():
        if not (version.written.retire and (amendment := version.amendment)):
            continue
        for period in periods:
            as_of = replace(period, proposals=(*period.proposals, amendment.id))
            if version not in as_of.contenders(book.rules[version.rule]):
                continue
            live = [v for rule in book.rules.values() for v in as_of.candidates(rule)]
            in_use = _reached(book, dependency_graph(book, live), reported)
            if version.limited:
                in_use -= {v.rule for v in live if v.amendment is amendment}
            names = {version.rule}
            names |= {n for n, found in book.inputs.items() if found.declared.rule == version.rule}
            readers = {
                v.rule
                for v in live
                if v.rule != version.rule
                and names & {*v.names, *condition_names(book.rules[v.rule], v)}
            }
            if readers := readers & in_use:
                text = (
                    f"{amendment.id} retires it, but on {as_of.valuation_date} it is still read by "
                    f"{', '.join(sorted(readers))}. Change those too, or give it a value."
                )
                yield _finding(version.rule, "gap", text, version.origin)
                break


def _overlap(one: Version, other: Version) -> bool:
    (first, last), (start, end) = _issue_dates(one), _issue_dates(other)
    return max(first, start) <= min(last, end)


def _issue_dates(version: Version) -> tuple[dt.date, dt.date]:
    return version.written.issued_from or dt.date.min, version.written.issued_until or dt.date.max


def _ties(
    book: Rulebook, periods: list[AsOf], in_force: list[dict[str, list[Version]]]
) -> Iterator[Finding]:
    """Find versions of equal rank whose conditions can both hold, by trying policies on them."""
    graph = dependency_graph(book, book.versions())
    calls = [name for name, found in book.inputs.items() if found.declared.takes]
    graph.remove_edges_from(
        list(graph.out_edges(calls))
    )  # No made-up policy has a contract to solve.
    tried, overlaid = set(), {version.rule for version in book.versions() if not version.shipped}
    for as_of, live in zip(periods, in_force, strict=True):
        for rule_id, versions in live.items():
            if len(set(map(rank, versions))) == len(versions) or tuple(versions) in tried:
                continue
            tried.add(tuple(versions))
            if overlaid and not overlaid & _deciding(graph, book.rules[rule_id], versions):
                continue  # valman's own rules are checked alone, by a check with no overlay.
            facts = _trial_policies(book, graph, book.rules[rule_id], versions)
            try:
                Resolver(book, as_of).try_choosing(rule_id, facts, np.arange(facts.count))
            except InputError as error:
                for tie in error.problems:
                    if f"of {rule_id} tie" in tie.cause:
                        text = f"for some policies, {tie.cause} {tie.hint}"
                        yield Finding(rule_id, "tie", True, text, tie.file, tie.line)


def _deciding(graph: nx.DiGraph[str], rule: Rule, versions: list[Version]) -> set[str]:
    """Return the rule, and all that the choice among its versions rests on."""
    named = {"issue_date"}.union(*(condition_names(rule, version) for version in versions))
    return {rule.id}.union(named, *(nx.descendants(graph, name) for name in named if name in graph))


def _trial_policies(
    book: Rulebook, graph: nx.DiGraph[str], rule: Rule, versions: list[Version]
) -> GivenFacts:
    """Return policies that mix every choice, and values at and beside every edge, of the inputs."""
    named = _deciding(graph, rule, versions) - {rule.id}
    nodes: list[Node] = [node for version in versions for node in conditions(rule, version)]
    below = (version for name in named & book.rules.keys() for version in book.rules[name].versions)
    nodes += [node for version in below for node in version.definitions.values()]
    constants = [part.value for node in nodes for part in node.walk() if part.form == "constant"]

    loops = (part for node in nodes for part in node.walk() if part.form == "over")
    counts = {name for loop in loops for bound in loop.operands[1:3] for name in bound.names()}

    random, values = np.random.default_rng(0), {}
    for name in sorted(named - book.rules.keys()):
        found = book.find_input(name, rule.id)
        if found and found.declared.takes:
            values[name] = Value.faulty(invalid(f"the input {name} is not given", missing=name))
        elif found and not (found.declared.rule or found.type.series):
            choices = _trial_values(found, [1.0] if name in counts else constants)
            drawn = np.array(choices)[random.integers(len(choices), size=MOST_POLICIES_TRIED)]
            shape = replace(found.type, row="policy")
            values[name] = as_value(name, drawn, shape, optional=False, one_row=False)
    return GivenFacts(values)


def _trial_values(found: Input, constants: list[Any]) -> list[Any]:
    kind = found.type.kind
    if kind == "boolean":
        return [False, True]
    if kind == "text":
        return list(
            found.type.choices or sorted({"", *(c for c in constants if isinstance(c, str))})
        )
    numbers = {0.0, *(c for c in constants if type(c) in (int, float))}
    if kind == "number":
        return [edge + step for edge in sorted(numbers) for step in (-1, -1e-6, 0, 1e-6, 1)]
    days = {dt.date.today(), *(c for c in constants if isinstance(c, dt.date))}
    days |= {dt.date(int(year), 1, 1) for year in numbers if 1900 < year < 2200}
    return [np.datetime64(day) + np.timedelta64(n, "D") for day in sorted(days) for n in (-1, 0, 1)]


def _unused(book: Rulebook, reported: Collection[str]) -> Iterator[Finding]:
    for rule_id in book.rules.keys() - rules_in_use(book, reported):
        text = "valman never asks for it and no rule in use names it, so it changes no result."
        yield _finding(rule_id, "unused", text, book.rules[rule_id].origin)


def _masked(rule: Rule, periods: list[AsOf]) -> Iterator[Finding]:
    """Find Manual versions that an older state or company version keeps from applying."""
    for upper, manual in itertools.permutations(rule.versions, 2):
        if upper.layer == "manual" or manual.layer != "manual" or builds_on(upper):
            continue
        if supersedes(upper, manual) or supersedes(manual, upper):
            continue
        together = [p for p in periods if not p.obstacle(upper) and not p.obstacle(manual)]
        if together and _overlap(upper, manual) and rank(upper)[2:] < rank(manual)[2:]:
            text = (
                f"the {upper.layer} version {upper.label} masks the Manual's newer version "
                f"{manual.label} ({manual.cite}) from {together[0].valuation_date}. End it with "
                "`until`, or confirm it with a version of a later date."
            )
            yield _finding(rule.id, "masked", text, upper.origin)
