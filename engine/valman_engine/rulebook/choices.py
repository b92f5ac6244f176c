"""The values that a text rule may give, as amendments extend them, and words that are none."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from valman_engine.errors import Problem, did_you_mean
from valman_engine.language.syntax import Node
from valman_engine.language.tables import ANY
from valman_engine.rulebook.documents import Change
from valman_engine.rulebook.facts import GivenFacts, as_value
from valman_engine.rulebook.outline import rules_of_outline
from valman_engine.rulebook.resolver import Resolver, is_left_out
from valman_engine.rulebook.rules import Input, Origin, Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf

Choices = tuple[str, ...]


def extend_choices(book: Rulebook) -> None:
    """Give each rule the choices of its changes too, and share them with the inputs it stands for.

    They hold on every date, so that a formula may name a value before or after its time.
    """
    for rule in book.rules.values():
        added = [choice for version in rule.versions for choice in _stated(version)]
        if not (rule.declared.choices or added):
            continue
        sharing = _inputs_sharing(book, rule)
        known = [*(rule.declared.choices or ())]
        known += [choice for one in sharing for choice in one.declared.choices or ()]
        if known:  # Otherwise the rule gives any text, and a change's choices bind it alone.
            update = {"choices": tuple(dict.fromkeys([*known, *added]))}
            rule.first_choices = tuple(dict.fromkeys(known))
            rule.declared = rule.declared.model_copy(update=update)
            for one in sharing:
                book.inputs[one.name] = replace(
                    one, declared=one.declared.model_copy(update=update)
                )


def with_choices_of(found: Input, restated: Input) -> Input:
    """Return one of valman's inputs, with the choices that an overlay declares for it too."""
    known = found.declared.choices or ()
    added = [one for one in restated.declared.choices or () if known and one not in known]
    return replace(
        found,
        declared=found.declared.model_copy(update={"choices": (*known, *added) or None}),
        added_choices=(*found.added_choices, *((one, restated.origin) for one in added)),
    )


def unknown_choices(book: Rulebook) -> Iterator[Problem]:
    """Yield each word in a result, a table's key or an example that its choices do not have.

    The checker of formulas finds those in comparisons.
    """
    for rule in book.rules.values():
        for version in rule.versions:
            yield from _in_version(book, rule, version)
    owners = [(r.origin, r.declared.examples, r.id) for r in book.rules.values()]
    owners += [(one.origin, one.examples, "") for one in book.amendments.values()]
    for origin, examples, own_rule in owners:
        for at, example in enumerate(examples):
            if (rule_id := example.rule or own_rule) in book.rules:
                for name, word in (*example.given.items(), (rule_id, example.expect)):
                    choices = _choices_of(book, name, rule_id)
                    yield from _unknown(origin.at("examples", at), name, word, choices)
    for found in book.inputs.values():
        if (shared := found.declared.choices_of) and shared not in book.rules:
            hint = did_you_mean(shared, book.rules)
            yield found.origin.at("choices_of").problem(f"unknown rule {shared}.", hint)


def lacking_cases(book: Rulebook) -> Iterator[tuple[str, str, Origin]]:
    """Yield each rule that answers for all of another's first choices, but not for an added one.

    A route that an overlay adds to a group's input needs a case in at least one rule.
    """
    for found in book.inputs.values():
        for choice, origin in found.added_choices if found.declared.per == ("group",) else ():
            if not any(_names_word(version, choice) for version in book.versions()):
                yield found.name, f"no rule has a case for {choice}, which is added here.", origin
    optional = rules_of_outline(book)
    for source in book.rules.values():
        names = {source.id, *(one.name for one in _inputs_sharing(book, source))}
        for adding in source.versions:
            added = [choice for choice in _stated(adding) if choice not in source.first_choices]
            if not (added and source.first_choices and adding.amendment):
                continue
            if adding.amendment.heading.status == "withdrawn":
                continue
            as_of = AsOf(adding.effective.latest, dt.date.max, [adding.amendment.id])
            for rule in book.rules.values():
                if rule is source or (rule.added_by and rule.id in optional):
                    continue
                for choice in added:
                    if place := _lacks(book, as_of, rule, names, source.first_choices, choice):
                        text = (
                            f"it lacks a case for {choice}, which {adding.amendment.id} adds to "
                            f"{source.id}."
                        )
                        yield rule.id, text, place


def words_of(version: Version) -> Iterator[str]:
    """Yield the words that a text rule's version is written to give, in a formula or a table."""
    if version.rule in version.definitions:
        yield from _words_given(version.definitions[version.rule], version)
    if table := version.written.table:
        yield from (cell for row in table.rows for cell in row[len(table.by) :])


def _names_word(version: Version, word: str) -> bool:
    wholes = filter(None, (version.condition, *version.definitions.values()))
    constants = (part.value for one in wholes for part in one.walk() if part.form == "constant")
    return word in constants or any(word in words for _, words in _table_words(version))


def _lacks(
    book: Rulebook, as_of: AsOf, rule: Rule, names: set[str], first: Choices, added: str
) -> Origin | None:
    """Return the table without a row for the added choice, or the rule without a version."""
    versions = as_of.candidates(rule)

    def version_for(choice: str) -> tuple[Version | None, bool]:
        shape = book.rules[next(name for name in names if "." in name)].type
        value = as_value(choice, choice, shape, optional=False, one_row=True)
        facts = GivenFacts(dict.fromkeys(names, value))
        rule_set = Resolver(book, as_of).cohorts([rule.id], facts, np.arange(1))[0].rule_set
        return rule_set.versions.get(rule.id), is_left_out(rule_set, rule.id)

    tests = (version.condition.names() for version in versions if version.condition)
    governing = versions
    if any(names.intersection(tested) for tested in tests):
        version, is_without = version_for(added)
        if is_without and not any(version_for(choice)[1] for choice in first):
            return versions[0].origin
        governing = [version] if version else [] if is_without else versions
    for version in governing:
        for name, words in _table_words(version):
            if name in names and {*first} <= {*words} and not {added, ANY} & {*words}:
                return version.origin.at("table")
    return None


def _in_version(book: Rulebook, rule: Rule, version: Version) -> Iterator[Problem]:
    if _stated(version) and rule.type.kind not in (None, "text"):
        cause = f"{rule.id} gives a {rule.type.kind}, and only a text rule has choices."
        yield version.origin.at("choices").problem(cause)
    choices = rule.declared.choices or _stated(version)
    if choices and rule.id in version.definitions:
        for word in _words_given(version.definitions[rule.id], version):
            yield from _unknown(version.origin, rule.id, word, choices)
    for name, words in _table_words(version):
        for word in sorted({*words} - {ANY}):
            choices = _choices_of(book, name, rule.id)
            yield from _unknown(version.origin.at("table"), name, word, choices)
    for node in (part for whole in version.definitions.values() for part in whole.walk()):
        if node.form == "rebinding" and node.name in book.rules:
            for name, bound in node.keywords.items():
                for word in _words_given(bound, version):
                    choices = _choices_of(book, name, node.name)
                    yield from _unknown(version.origin.at("formula"), name, word, choices)


def _unknown(origin: Origin, name: str, word: Any, choices: Choices) -> Iterator[Problem]:
    if choices and isinstance(word, str) and word not in choices:
        hint = did_you_mean(word, choices) or f"It is one of {', '.join(choices)}."
        hint += f" To add a value, give the change `choices: [{word}]`." * ("." in name)
        yield origin.problem(f'{name} is never "{word}".', hint)


def _words_given(node: Node, version: Version) -> Iterator[str]:
    """Yield the words, written out in a formula, that can be its result."""
    pending, seen = [node], set()
    while pending:
        node = pending.pop()
        if node.form == "constant" and node.name == "text":
            yield node.value
        elif node.form == "conditional":
            pending += node.operands[1:]
        elif node.form == "name" and ":" in node.name and node.name not in seen:
            seen.add(node.name)
            pending += filter(None, [version.definitions.get(node.name)])


def _table_words(version: Version) -> Iterator[tuple[str, list[str]]]:
    """Yield each key of the version's table, with its bands."""
    if table := version.written.table:
        for at, key in enumerate(table.by):
            yield key.strip(), [row[at] for row in table.rows if at < len(row)]
        if table.across:
            yield table.across.strip(), list(table.columns or ())


def _choices_of(book: Rulebook, name: str, within: str) -> Choices:
    found = book.rules.get(name) or book.find_input(name, within)
    return (found and found.declared.choices) or ()


def _inputs_sharing(book: Rulebook, rule: Rule) -> list[Input]:
    return [i for i in book.inputs.values() if rule.id in (i.declared.rule, i.declared.choices_of)]


def _stated(version: Version) -> Choices:
    written = version.written
    return (written.choices or ()) if isinstance(written, Change) and not written.add else ()
