"""A rule's versions in order of time, each with its standing and what it changed."""

from __future__ import annotations

import datetime as dt
import difflib
import re
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from valman_engine.rulebook.consistency import needs_of
from valman_engine.rulebook.differences import _changed_parts, _counterpart, reach
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf, rank, supersedes
from valman_engine.rulebook.trace import describe
from valman_engine.rulebook.unamended import builds_on

_SHOWN = {"source", "note", "until", "value", "formula", "table", "where", "attributes", "retire"}
_TOKEN = re.compile(r"[\w.%]+|\s+|.")


def timeline(
    book: Rulebook, rule: Rule, as_of: AsOf, used: Collection[tuple[str, str]]
) -> list[dict[str, Any]]:
    """Describe each version. `used` holds the rule and label of those that the run used."""
    ordered = sorted(rule.versions, key=lambda v: (v.effective.earliest, rank(v)))
    in_force = _governing(as_of, rule)
    described = []
    for at, version in enumerate(ordered):
        earlier = [other for other in reversed(ordered[:at]) if rank(other) != rank(version)]
        replaced = _counterpart(version, [other for other in earlier if other.adopted])
        standing = "in force" if version in in_force else as_of.obstacle(version) or "superseded"
        described.append(
            describe(version)
            | version.written.model_dump(mode="json", include=_SHOWN, exclude_defaults=True)
            | {
                "line": version.origin.line,
                "reach": reach(version),
                "used": (rule.id, version.label) in used,
                "in_force": version in in_force,
                "standing": standing,
                "begins": [version.effective.earliest, version.effective.latest],
                "ends": _last_day(rule, version, as_of),
                "needs": _needs(book, version),
                "replaces": replaced and replaced.label,
                "changes": [
                    {"from": other.label, "parts": _changes(other, version)} for other in earlier
                ],
            }
        )
    return described


def marked_words(before: str, after: str) -> list[tuple[str, str]]:
    """Return both texts as one, in pieces that are kept, removed or added.

    >>> marked_words("max(a, 1.35)", "max(a, 1.5)")
    [('kept', 'max(a, '), ('removed', '1.35'), ('added', '1.5'), ('kept', ')')]
    """
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    pieces = []
    matcher = difflib.SequenceMatcher(str.isspace, old, new, autojunk=False)
    for change, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        was, now = "".join(old[old_start:old_end]), "".join(new[new_start:new_end])
        pieces += [("kept", now)] if change == "equal" else [("removed", was), ("added", now)]
    return [(mark, text) for mark, text in pieces if text]


def _changes(old: Version, new: Version) -> list[dict[str, Any]]:
    parts = list(_changed_parts(old, new))
    if reach(old) != reach(new):
        parts.append(("applies to", reach(old) or "all", reach(new) or "all"))
    return [
        {"cell": part.removeprefix("cell "), "before": before, "after": after}
        if part.startswith("cell ")
        else {"part": part, "words": marked_words(before or "", after or "")}
        for part, before, after in parts
    ]


def _governing(as_of: AsOf, rule: Rule) -> list[Version]:
    """Return the candidates, less any that a higher one replaces for the very same policies."""
    found = as_of.candidates(rule)
    replacing = [version for version in found if not builds_on(version)]
    return [
        version
        for version in found
        if not any(rank(o) > rank(version) and reach(o) == reach(version) for o in replacing)
        or any(supersedes(version, other) for other in found)
    ]


def _last_day(rule: Rule, version: Version, as_of: AsOf) -> dt.date | None:
    """Return the last valuation date on which the version can govern, if there is a last."""
    starts = {other.effective.latest for other in rule.versions}
    starts |= {
        v.until + dt.timedelta(1) for v in rule.versions if v.until and v.until < dt.date.max
    }
    dates = sorted(d for d in starts if d >= version.effective.latest)
    bases = [replace(as_of, valuation_date=date) for date in dates]
    if bases[0].obstacle(version):
        return version.until
    governs = [at for at, basis in enumerate(bases) if version in _governing(basis, rule)]
    if not governs:
        return dates[0] - dt.timedelta(1)
    return dates[governs[-1] + 1] - dt.timedelta(1) if governs[-1] + 1 < len(dates) else None


def _needs(book: Rulebook, version: Version) -> list[str]:
    """Return what the version names, with the rule behind each input that a rule gives."""
    needs = needs_of(book, [version])
    named = list(needs[version.rule])
    behind = (rule for name in named if name in book.inputs for rule in needs.get(name, ()))
    return [name for name in dict.fromkeys([*named, *behind]) if name != version.rule]
