"""The two sides of a comparison of rules, and the steps that lead from one to the other."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from valman_engine.errors import Problem, Problems
from valman_engine.rulebook.rules import Rulebook, Version
from valman_engine.rulebook.selection import AsOf, rank, unknown_amendment


@dataclass(frozen=True)
class Arrival:
    """Versions that came together: an amendment, or an edition's changes to one rule."""

    name: str
    title: str
    versions: tuple[Version, ...]

    @property
    def switches(self) -> list[str]:
        """What `AsOf.without` takes to switch it off."""
        return [f"{version.rule}@{version.label}" for version in self.versions]


def earlier_side(
    book: Rulebook,
    after: AsOf,
    *,
    valuation_date: dt.date | None = None,
    known_on: dt.date | None = None,
    amendments: Collection[str] = (),
) -> AsOf:
    """Return `after` taken back to earlier dates, without its proposals and `amendments`."""
    after.check(book)
    problems = Problems()
    for name in amendments:
        if name not in book.amendments:
            problems.append(unknown_amendment(name, book))
    dates = (valuation_date, after.valuation_date, "--on"), (known_on, after.known_on, "--known-on")
    for earlier, later, option in dates:
        if earlier and earlier > later:
            cause = f"the comparison starts on {earlier}, which is after its end, {later}."
            problems.append(Problem(cause, hint=f"Give the later date with {option}."))
    problems.raise_if_any()
    without = (*after.without, *amendments, *after.proposals)
    return AsOf(valuation_date or after.valuation_date, known_on or after.known_on, (), without)


def overlaid_amendments(book: Rulebook, under: Sequence[str] = ("",)) -> list[str]:
    """Return the adopted amendments that are not shipped and whose files start with `under`."""
    return [
        amendment.id
        for amendment in book.amendments.values()
        if not amendment.origin.shipped
        and amendment.heading.status == "adopted"
        and amendment.origin.file.startswith(tuple(under))
    ]


def arrivals(book: Rulebook, before: AsOf, after: AsOf) -> list[Arrival]:
    """Return what is in force on the later side only, in the order in which it takes precedence.

    Proposals keep the order in which they were switched on.
    """
    came: dict[tuple[str, str], list[Version]] = {}
    for version in book.versions():
        if before.obstacle(version) and not after.obstacle(version):
            if amendment := version.amendment:
                key = amendment.id, amendment.heading.title
            else:
                key = (
                    f"{version.rule}@{version.label.partition('#')[0]}",
                    book.rules[version.rule].title,
                )
            came.setdefault(key, []).append(version)
    proposals = list(after.proposals)

    def order(arrival: Arrival) -> tuple[object, ...]:
        place = proposals.index(arrival.name) if arrival.name in proposals else -1
        return place, min(map(rank, arrival.versions)), arrival.name

    return sorted((Arrival(*key, tuple(found)) for key, found in came.items()), key=order)


def switched_off(as_of: AsOf, pending: Sequence[Arrival]) -> AsOf:
    switches = (switch for arrival in pending for switch in arrival.switches)
    return replace(as_of, without=(*as_of.without, *switches))


def idle_amendments(book: Rulebook, as_of: AsOf, amendments: Collection[str]) -> list[str]:
    """Say, of each amendment that has no version in force, why it has none."""
    warnings = []
    for name in amendments:
        versions = [v for v in book.versions() if v.amendment is book.amendments[name]]
        obstacles = [as_of.obstacle(version) for version in versions]
        if all(obstacles):
            why = obstacles[0] if obstacles else "it lists no changes"
            warnings.append(f"{name} changes nothing on {as_of.valuation_date}: {why}.")
    return warnings
