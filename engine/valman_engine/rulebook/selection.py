"""Which versions of a rule are candidates on a date, and which of them outranks which."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace

from valman_engine.errors import InputError, Note, Problem, Problems, did_you_mean
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.unamended import builds_on

_LAYERS = ("manual", "state", "company")
Rank = tuple[int, bool, dt.date, dt.date]


@dataclass(frozen=True)
class AsOf:
    """The Manual for one valuation date, as it was known on another.

    `proposals` are amendment ids switched on. `without` are amendment ids, or single versions as
    `rule@label`, switched off: the way to price what one of them is worth. In the rules that are
    `in_force`, a date that is known only as a range is taken at its earliest.
    """

    valuation_date: dt.date
    known_on: dt.date = field(default_factory=dt.date.today)
    proposals: Collection[str] = ()
    without: Collection[str] = ()
    in_force: Collection[str] = ()

    def check(self, book: Rulebook) -> None:
        problems = Problems()
        for name in self.proposals:
            if name not in book.amendments:
                problems.append(unknown_amendment(name, book))
            elif book.amendments[name].heading.status == "withdrawn":
                cause = f"{name} was withdrawn, so it cannot be switched on."
                problems.append(book.amendments[name].origin.problem(cause))
        problems.raise_if_any()

    def obstacle(self, version: Version) -> str | None:
        """Say why the version applies to no policy on these dates, or return None."""
        amendment = version.amendment
        switched_on = amendment is not None and amendment.id in self.proposals
        if f"{version.rule}@{version.label}" in self.without:
            return "switched off"
        if amendment and amendment.id in self.without:
            return "switched off"
        if amendment and amendment.heading.status == "withdrawn":
            return "withdrawn"
        if version.adopted is None and not switched_on:
            return "proposed, and not switched on"
        end = "earliest" if version.rule in self.in_force else "latest"
        if version.adopted and getattr(version.adopted, end) > self.known_on and not switched_on:
            return f"adopted {version.adopted}, after the knowledge date"
        if getattr(version.effective, end) > self.valuation_date:
            return f"not effective until {version.effective}"
        if version.until and version.until < self.valuation_date:
            return f"ended {version.until}"
        return None

    def before(self, *versions: Version) -> AsOf:
        """Return the same dates without the amendments that these versions belong to."""
        amendments = (version.amendment.id for version in versions if version.amendment)
        return replace(self, without=(*self.without, *amendments))

    def candidates(self, rule: Rule) -> list[Version]:
        """Return the contenders and all that they build on, highest rank first."""
        found = self.contenders(rule)
        upper: list[Version] = []
        while more := [v for v in found if builds_on(v) and v not in upper]:
            upper += more
            for kept in (*(version.amendment for version in upper), None):
                lower = self.before(*(v for v in upper if v.amendment is not kept))
                found += [v for v in lower.contenders(rule) if v not in found]
        return sorted(found, key=rank, reverse=True) if upper else found

    def contenders(self, rule: Rule) -> list[Version]:
        """Return the versions that could govern some policy, highest rank first."""
        live = [version for version in rule.versions if self.obstacle(version) is None]
        general = [version for version in live if not version.limited]
        live = [v for v in live if not any(supersedes(other, v) for other in general)]
        # A version that another may supersede for some policies cannot hide those below it.
        secure = (v for v in live if not v.limited and not any(supersedes(o, v) for o in live))
        lowest = max(map(rank, secure), default=None)
        kept = (
            v
            for v in live
            if lowest is None or rank(v) >= lowest or any(supersedes(v, o) for o in live)
        )
        return sorted(kept, key=rank, reverse=True)

    def undecided(self, rule: Rule) -> list[Version]:
        """Return the versions that may be in force already, and would then give another result."""
        applied = self.candidates(rule)
        possible = replace(self, in_force=(*self.in_force, rule.id)).candidates(rule)
        return [v for v in possible if all(v.content != other.content for other in applied)]

    def doubts(self, rule: Rule) -> list[str]:
        """Describe versions left out only because their date is known to within a range."""
        found = []
        for version in rule.versions:
            adopted = version.adopted.earliest if version.adopted else dt.date.max
            if adopted > self.known_on or version.effective.earliest > self.valuation_date:
                continue
            known_on = max(self.known_on, version.adopted.latest if version.adopted else adopted)
            valuation_date = max(self.valuation_date, version.effective.latest)
            later = AsOf(valuation_date, known_on, self.proposals, self.without)
            if self.obstacle(version) and not later.obstacle(version):
                early = valuation_date > self.valuation_date
                what, period = (
                    ("took effect", version.effective)
                    if early
                    else ("was adopted", version.adopted)
                )
                restates = any(version.content == other.content for other in self.candidates(rule))
                outcome = (
                    "The version that was used gives the same result, by inference"
                    if restates
                    else "It was not applied"
                )
                doubt = (
                    f"{rule.id} has a version ({version.cite}) that {what} at an unknown date in "
                    f"{period}. {outcome}; confirm this against the edition in force."
                )
                found.append(Note(doubt) if restates else doubt)
        return found


def rank(version: Version) -> Rank:
    """Layer, then a proposal that is switched on, then effective date, then adoption."""
    adopted = version.adopted.earliest if version.adopted else dt.date.max
    proposed = version.adopted is None
    return _LAYERS.index(version.layer), proposed, version.effective.earliest, adopted


def supersedes(version: Version, other: Version) -> bool:
    if version.amendment is None or other.amendment is None:
        return False
    return other.amendment.id in version.amendment.heading.supersedes


def winners(applicable: Iterable[Version]) -> list[Version]:
    """Return the highest of the versions that apply to a policy. More than one is a tie."""
    versions = list(applicable)
    versions = [v for v in versions if not any(supersedes(other, v) for other in versions)]
    highest = max(map(rank, versions), default=None)
    return [version for version in versions if rank(version) == highest]


def why_outranked(loser: Version, winner: Version) -> str | None:
    """Say why `winner` goes before `loser` where both apply, or return None if it does not."""
    if supersedes(winner, loser):
        return f"superseded by {winner.label}"
    if supersedes(loser, winner) or rank(loser) >= rank(winner):
        return None
    reasons = (
        f"the {winner.layer} layer",
        "a proposal",
        "a later effective date",
        "a later adoption",
    )
    pairs = zip(reasons, rank(loser), rank(winner), strict=True)
    return "outranked by " + next(reason for reason, low, high in pairs if low != high)


def unknown_amendment(name: str, book: Rulebook) -> Problem:
    hint = did_you_mean(name, book.amendments) or "Add its folder with --rules."
    return Problem(f"there is no amendment {name}.", hint=hint)


def tie_problem(first: Version, second: Version) -> Problem:
    cause = (
        f"two versions of {first.rule} tie: {second.label} here, and {first}. "
        "They have the same layer, effective date and adoption date."
    )
    hint = "Name one in the other's `supersedes:`, or part them by issue date or `when`."
    return second.origin.problem(cause, hint)


def check_edition(book: Rulebook, valuation_date: dt.date) -> None:
    """Refuse a valuation date before the first edition."""
    if book.editions and valuation_date < (first := book.editions[0].effective):
        cause = f"the valuation date {valuation_date} is before the Manual's first edition."
        raise InputError(Problem(cause, hint=f"The rules answer for dates from {first}."))


def edition_warnings(book: Rulebook, valuation_date: dt.date) -> list[str]:
    """An edition that is only `inferred`, with no later one to infer it from, was not read."""
    read = [edition.year for edition in book.editions if edition.evidence != "inferred"]
    if read and (year := valuation_date.year) > read[-1]:
        remedy = f"`valman rules new-edition {year}` writes the file that records it."
        if any(edition.year == year for edition in book.editions):
            remedy = f"The {year} edition is recorded, but its `evidence` is still `inferred`."
        return [
            f"{valuation_date} is past the last edition of the Manual that these rules cover "
            f"({read[-1]}). Later amendments may be missing. {remedy}"
        ]
    return []
