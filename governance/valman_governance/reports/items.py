"""The items that the report must hold, read from the rules that the run recorded.

An item's key is its rule's id without the family. With neither `person` nor `signed_by`, it is open
only if the run has nothing to show. A later version keeps the attributes of the one under it,
unless it states them anew or as `none`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.loading import load_rulebook
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf, rank
from valman_governance.reports.declared.checking import Declared, shown_by
from valman_governance.reports.exhibits import EXHIBITS

ATTRIBUTES = (
    *("number", "heading", "requires", "exhibits", "person", "signed_by", "otherwise"),
    *("each", "filed"),
)


@dataclass(frozen=True)
class Item:
    """`person` must write it, and sign it if `signed`. `otherwise` says why it may not apply."""

    key: str
    version: Version
    number: str
    heading: str
    requires: str
    exhibits: tuple[str, ...]
    tables: tuple[Declared, ...]
    person: str
    signed: bool
    otherwise: str
    per_sub_report: bool
    with_summaries: bool

    @property
    def level(self) -> int:
        return max(self.number.count("."), 1)

    def holds(self, other: Item) -> bool:
        return other.number.startswith(f"{self.number}.")


def item_rules(book: Rulebook) -> dict[str, Rule]:
    """Return the rule of every item of any edition, by its key."""
    others = book.families["report_settings"], book.families["report_exhibits"]
    return {
        key: rule for key, rule in book.family("report").items() if not rule.id.startswith(others)
    }


def exhibit_rules(book: Rulebook) -> dict[str, Rule]:
    """Return the exhibits that are rules, by name. An older run's rules take today's."""
    return book.family("report_exhibits") or _shipped_exhibits()


@cache
def _shipped_exhibits() -> dict[str, Rule]:
    return load_rulebook().family("report_exhibits")


def exhibit_tables(rules: Calculator, name: str) -> tuple[Declared, ...]:
    """Return the tables of an exhibit that is a rule: none, unless it is in force and true."""
    book, as_of = rules.book, rules.as_of
    rule = exhibit_rules(book)[name]
    if rule.id in book.rules:
        version = _in_force(rule, rules)
        version = version if version and rules.value(rule.id) else None
    else:
        version = next(iter(as_of.candidates(rule)), None)
    return _tables(book, _layers(rule, version, as_of)) if version else ()


def reporting_date(book: Rulebook, as_of: AsOf) -> AsOf:
    """Return the run's dates or, if they precede every edition of VM-31 held, the first one's."""
    if "report_required" not in book.roles:
        raise InputError(Problem("the run's rules hold no VM-31.", hint="Run the valuation again."))
    first = min(book.rules[book.id_of("report_required")].versions, key=rank)
    assert first.adopted is not None
    return replace(
        as_of,
        valuation_date=max(as_of.valuation_date, first.effective.latest),
        known_on=max(as_of.known_on, first.adopted.latest),
    )


def edition_doubts(book: Rulebook, as_of: AsOf) -> list[str]:
    """Say which items have a later version that, for all that is known, is already in force."""
    keys = [key for key, rule in item_rules(book).items() if as_of.doubts(rule)]
    cause = (
        f"a later edition of VM-31 adds, changes or renumbers {', '.join(keys)}, from a date that "
        "is not known. That was not applied; confirm this against the edition in force."
    )
    return [cause] if keys else []


def read_items(rules: Calculator) -> list[Item]:
    """Return the items in force, in the order of their numbers."""
    found = {key: _in_force(rule, rules) for key, rule in item_rules(rules.book).items()}
    return items_of(rules.book, rules.as_of, {key: v for key, v in found.items() if v})


def items_of(book: Rulebook, as_of: AsOf, versions: Mapping[str, Version]) -> list[Item]:
    """Return the items with these versions, by key; or raise `InputError` with their mistakes."""
    items: dict[str, Item] = {}
    problems = Problems()
    for key, version in versions.items():
        with problems.collect():
            item = _item(book, key, version, as_of)
            if (other := items.setdefault(item.number, item)) is not item:
                cause = f"{version.rule} and {other.version.rule} are both numbered {item.number}."
                added = other.version if version.shipped else version
                problems.append(added.origin.problem(cause))
    problems.raise_if_any()
    return sorted(items.values(), key=lambda item: [(len(p), p) for p in item.number.split(".")])


def exhibits_named(attributes: Mapping[str, str]) -> tuple[str, ...]:
    names = attributes.get("exhibits", "none")
    return () if names == "none" else tuple(names.replace(",", " ").split())


def unknown_names(book: Rulebook, version: Version) -> Iterator[Problem]:
    """Yield each attribute and exhibit that the version names, and that does not exist."""
    stated = version.written.attributes
    exhibits = exhibits_named(stated)
    known = [*EXHIBITS, *exhibit_rules(book)] if exhibits else []
    for kind, names, choices in (("attribute", stated, ATTRIBUTES), ("exhibit", exhibits, known)):
        for name in (name for name in names if name not in choices):
            hint = did_you_mean(name, choices) or f"The {kind}s are {', '.join(sorted(choices))}."
            place = version.origin.at("attributes", "exhibits" if kind == "exhibit" else name)
            yield place.problem(f"{version.rule}: there is no {kind} {name}.", hint)


def _in_force(rule: Rule, rules: Calculator) -> Version | None:
    version = rules.version(rule.id) if rules.as_of.candidates(rule) else None
    return None if version is None or version.written.retire else version


def _layers(rule: Rule, version: Version, as_of: AsOf) -> list[Version]:
    under = (v for v in rule.versions if not as_of.obstacle(v) and not v.limited)
    return [*sorted((v for v in under if rank(v) < rank(version)), key=rank), version]


def _tables(book: Rulebook, layers: list[Version]) -> tuple[Declared, ...]:
    """A version keeps the tables of those under it, but for any whose title it states anew."""
    by_title = {one.table.title: one for version in layers for one in shown_by(book, version)}
    tables = tuple(one for one in by_title.values() if not one.table.retire)
    Problems(problem for one in tables for problem in one.mistakes()).raise_if_any()
    return tables


def _item(book: Rulebook, key: str, version: Version, as_of: AsOf) -> Item:
    """A version keeps the attributes of those under it, unless it states them anew or as `none`."""
    rule = book.rules[version.rule]
    layers = _layers(rule, version, as_of)
    stated = {name: text for one in layers for name, text in one.written.attributes.items()}
    given = {name: text for name, text in stated.items() if text != "none"}
    naming = [one for one in layers if "exhibits" in one.written.attributes][-1:]
    problems = [p for one in dict.fromkeys([*naming, version]) for p in unknown_names(book, one)]
    if "number" not in given or rule.type.kind != "boolean":
        hint = "Give it `type: boolean` and, for example, `attributes: {number: 3.D.3.q}`."
        cause = f"{rule.id} is an item of the report, so it is true or false and has a number."
        problems.append(version.origin.problem(cause, hint))
    if problems:
        raise InputError(problems)
    return Item(
        key,
        version,
        number=given["number"],
        heading=given.get("heading") or rule.title or key,
        requires=given.get("requires", ""),
        exhibits=exhibits_named(given),
        tables=_tables(book, layers),
        person=given.get("signed_by") or given.get("person", ""),
        signed="signed_by" in given,
        otherwise=given.get("otherwise", f"The condition of {version.cite} is not met."),
        per_sub_report="each" in given,
        with_summaries="filed" in given,
    )
