"""The trace: which versions each part of a calculation relied on."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from valman_engine.rulebook.percent_checks import percent_slip
from valman_engine.rulebook.rules import Rulebook, Version
from valman_engine.rulebook.selection import AsOf, edition_warnings, rank, supersedes


class Trace:
    """Versions by label: a cohort's rule set, or a section such as one group's DR."""

    def __init__(self) -> None:
        self.sections: dict[str, dict[Version, None]] = {}

    def add(self, label: str, versions: Iterable[Version]) -> None:
        self.sections.setdefault(label, {}).update(dict.fromkeys(versions))

    @property
    def versions(self) -> list[Version]:
        found = {version for section in self.sections.values() for version in section}
        return sorted(found, key=lambda version: (version.rule, version.label))

    def rows(self) -> list[dict[str, Any]]:
        """Return one row for each version in each section, in a fixed order."""
        rows = [
            {"rule_set": label, **describe(version)}
            for label, section in self.sections.items()
            for version in section
        ]
        return sorted(rows, key=lambda row: (row["rule_set"], row["rule"], row["version"]))

    def warnings(self, book: Rulebook, as_of: AsOf) -> list[str]:
        """Say what the reader of a result should know about the versions behind it."""
        found = edition_warnings(book, as_of.valuation_date)
        used = self.versions
        for rule_id in dict.fromkeys(version.rule for version in used):
            found += as_of.doubts(book.rules[rule_id])
        for version in used:
            if slip := percent_slip(book.rules[version.rule], version):
                found.append(f"{version.origin}: {version.rule}: {slip}")
            for other in book.rules[version.rule].versions:
                overtaken = version.shipped and not other.shipped and rank(other) < rank(version)
                live = as_of.obstacle(other) is None and not supersedes(version, other)
                if overtaken and live and other not in used:
                    found.append(
                        f"{other} is outranked by version {version.label} of {version.rule}."
                    )
        return list(dict.fromkeys(found))


def describe(version: Version) -> dict[str, Any]:
    return {
        "rule": version.rule,
        "version": version.label,
        "cite": version.cite,
        "sha256": version.sha256,
        "layer": version.layer,
        "evidence": version.evidence,
        "effective": str(version.effective),
        "adopted": str(version.adopted or "proposed"),
        "amendment": version.amendment.id if version.amendment else None,
        "file": version.file,
    }
