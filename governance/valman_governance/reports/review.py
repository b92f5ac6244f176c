"""What `rules check` can know of the report from the rule files alone."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Iterator

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf
from valman_governance.reports.declared.checking import shown_by
from valman_governance.reports.exhibits import EXHIBITS
from valman_governance.reports.items import (
    exhibit_rules,
    exhibits_named,
    item_rules,
    items_of,
    unknown_names,
)


def check_report_rules(book: Rulebook, known_on: dt.date, proposals: Collection[str]) -> None:
    """Raise `InputError` with each mistake in an item or a table, those of proposals included."""
    ours = {rule.id for rules in (item_rules, exhibit_rules) for rule in rules(book).values()}
    problems = Problems()
    for version in book.versions():
        if version.amendment and version.amendment.heading.status == "withdrawn":
            continue
        if version.rule in ours:
            problems += _mistakes(book, book.rules[version.rule], version)
        elif version.written.shows:
            cause = f"{version.rule} is no item of the report, so it shows nothing."
            hint = "The id of an item starts with vm31., as in vm31.summary.assets."
            problems.append(version.origin.at("shows").problem(cause, hint))
    problems.raise_if_any()
    items = item_rules(book)
    versions = [version for rule in items.values() for version in rule.versions]
    pending = {(v.label, v.effective.latest) for v in versions if v.adopted is None}
    cases = [AsOf(day, known_on, proposals) for day in {v.effective.latest for v in versions}]
    cases += [
        AsOf(day, known_on, (*proposals, label.partition("#")[0]))
        for label, first in pending
        for day in {v.effective.latest for v in versions if v.effective.latest >= first}
    ]
    for as_of in cases:
        highest = {key: v for key, rule in items.items() for v in as_of.candidates(rule)[:1]}
        with problems.collect():
            items_of(book, as_of, {key: v for key, v in highest.items() if not v.written.retire})
    if problems:
        raise InputError(sorted(set(problems), key=str))


def asked_for_by_report(book: Rulebook) -> set[str]:
    """Return the items, the exhibits that they name, and the rules that their tables read."""
    items = item_rules(book).values()
    found, under = {rule.id for rule in items}, book.families["report_exhibits"]
    for version in (version for rule in items for version in rule.versions):
        found |= {under + name for name in exhibits_named(version.written.attributes)}
    for version in book.versions():
        is_withdrawn = version.amendment and version.amendment.heading.status == "withdrawn"
        if version.rule in found and not is_withdrawn:
            found |= {name for one in shown_by(book, version) for name in one.names}
    return found & book.rules.keys()


def _mistakes(book: Rulebook, rule: Rule, version: Version) -> Iterator[Problem]:
    yield from unknown_names(book, version)
    if rule.type.row or rule.type.series:
        cause = f"{rule.id} is {rule.type.shape}, but says once whether it is in the report."
        yield rule.origin.problem(cause, "To pick rows, give its table a `filter`.")
    if rule.id in {book.families["report_exhibits"] + name for name in EXHIBITS}:
        yield rule.origin.problem(f"{rule.id}: a built-in exhibit has that name.")
    others = (other for other in rule.versions if other is not version)
    earlier, seen = [table.title for other in others for table in other.written.shows], set()
    for one in shown_by(book, version):
        title = one.table.title
        if title in seen:
            yield one.origin.problem(f"{rule.id} has two tables titled {title}.")
        elif not one.table.retire:
            yield from one.mistakes()
        elif title not in earlier:
            cause = f"{rule.id} has no table {title} to retire."
            yield one.origin.problem(cause, did_you_mean(title, earlier))
        seen.add(title)
