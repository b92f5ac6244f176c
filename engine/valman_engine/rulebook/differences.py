"""What differs between the rules on two dates, or with and without amendments.

Tables are compared by what they answer, so regrouped bands are no change. A version that only
repeats the one before it is `restated`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import networkx as nx
import numpy as np

from valman_engine.language.tables import MAX_CELLS, BandedTable, NumberAxis, WordAxis
from valman_engine.language.values import Array
from valman_engine.rulebook.explanation import body_text
from valman_engine.rulebook.graph import dependency_graph
from valman_engine.rulebook.rules import Rulebook, Version
from valman_engine.rulebook.selection import AsOf, rank
from valman_engine.rulebook.unamended import builds_on

RESTATED = "restated"
# A part of a version, as it was and as it is. None is a part that is not there.
Part = tuple[str, str | None, str | None]


@dataclass(frozen=True)
class Difference:
    """One changed part of a rule: its value, a formula, a cell, or nothing but its version."""

    rule: str
    cite: str
    version_before: str | None
    version_after: str | None
    applies_to: str
    part: str
    before: str | None
    after: str | None
    downstream: list[str]


def differences(book: Rulebook, before: AsOf, after: AsOf) -> list[Difference]:
    """Return every difference, each with the rules that depend on it however indirectly."""
    in_force = {r.id: (before.candidates(r), after.candidates(r)) for r in book.rules.values()}
    graph = dependency_graph(book, (v for old, new in in_force.values() for v in new or old))
    found = []
    for rule_id, versions in in_force.items():
        for old, new, changed in _replacements(*versions):
            above = sorted(name for name in nx.ancestors(graph, rule_id) if name in book.rules)
            labels = (old.label if old else None, new.label if new else None)
            heading = (rule_id, changed.cite, *labels, reach(changed))
            parts = list(_changed_parts(old, new))
            found += [Difference(*heading, *part, above) for part in parts]
            if not parts:
                found.append(Difference(*heading, RESTATED, None, None, []))
    return found


def reach(version: Version) -> str:
    """Say to which policies a version is limited; the text is empty if to none."""
    written = version.written
    limits = {
        "issued from": written.issued_from,
        "issued until": written.issued_until,
        "when": written.when and _one_line(written.when),
    }
    return ", ".join(f"{name} {limit}" for name, limit in limits.items() if limit)


def _replacements(
    before: Sequence[Version], after: Sequence[Version]
) -> Iterator[tuple[Version | None, Version | None, Version]]:
    """Pair each version that came or went with its counterpart; the third is the one that did."""
    replaced = set()
    # A version that builds on the others is no counterpart of one that it builds on.
    kept = {version for version in before if version in after and builds_on(version)}

    def below(version: Version, side: Sequence[Version]) -> list[Version]:
        return [other for other in side if other not in kept or rank(other) < rank(version)]

    for new in after:
        if new not in before:
            old = _counterpart(new, below(new, before))
            replaced.add(old)
            yield old, new, new
    for old in before:
        if old not in after and old not in replaced:
            yield old, _counterpart(old, below(old, after)), old


def _counterpart(version: Version, others: Sequence[Version]) -> Version | None:
    """Return the version that governs the same policies on the other side, as near as can be."""
    same_reach = (other for other in others if reach(other) == reach(version))
    same_when = (o for o in others if o.written.when and o.written.when == version.written.when)
    general = (other for other in others if not other.limited)
    return next(iter([*same_reach, *same_when, *general, *others]), None)


def _changed_parts(old: Version | None, new: Version | None) -> Iterator[Part]:
    if old is None or new is None:
        yield "added" if new else "ended", _body(old), _body(new)
        return
    first, second = (version.definitions[version.rule] for version in (old, new))
    if first.form == second.form == "table":
        yield from _changed_cells(first.value, second.value)
    elif first.form == second.form == "constant":
        if first.value != second.value:
            yield "value", body_text(old), body_text(new)
    elif body_text(old) != body_text(new):
        yield "formula", body_text(old), body_text(new)
    for key in ("where", "attributes"):
        was, now = (getattr(version.written, key) for version in (old, new))
        for name in now if builds_on(new) else was | now:  # What it builds on is still there.
            texts = [_one_line(side[name]) if name in side else None for side in (was, now)]
            if texts[0] != texts[1]:
                yield f"{key} {name}", texts[0], texts[1]
    shown = [
        {one.title: one.model_dump_json(exclude_defaults=True) for one in version.written.shows}
        for version in (old, new)
    ]
    for title in shown[1]:
        if shown[0].get(title) != shown[1][title]:
            yield f"shows {title}", shown[0].get(title), shown[1][title]


def _changed_cells(old: BandedTable, new: BandedTable) -> Iterator[Part]:
    """Compare two tables by what they answer, so that regrouping the bands is no change."""
    keys = [", ".join(sorted(axis.name for axis in table.axes)) for table in (old, new)]
    axes = _shared_axes(old, new) if keys[0] == keys[1] else None
    if axes is None:
        yield (
            "table",
            f"{len(old.entries)} cells by {keys[0]}",
            f"{len(new.entries)} cells by {keys[1]}",
        )
        return
    pairs = np.column_stack([_entry_of_each_cell(table, axes) for table in (new, old)])
    for new_entry, old_entry in np.unique(pairs, axis=0).tolist():
        was, now = _cell(old, old_entry), _cell(new, new_entry)
        if was != now:
            here, there = _bands(new, new_entry), _bands(old, old_entry)
            place = ", ".join(
                f"{name} {band}"
                + (f" (was {there[name]})" if there.get(name, band) != band else "")
                for name, band in (here or there).items()
            )
            yield f"cell {place}", _cell_text(was), _cell_text(now)


def _shared_axes(old: BandedTable, new: BandedTable) -> list[NumberAxis | WordAxis] | None:
    """Return axes cut at the edges of both tables, unless that makes too many cells."""
    rows = [_bands(table, n) for table in (old, new) for n in range(len(table.entries))]
    axes: list[NumberAxis | WordAxis] = []
    for axis in new.axes:
        bands = list(dict.fromkeys(row[axis.name] for row in rows))
        numeric = isinstance(axis, NumberAxis)
        axes.append(
            NumberAxis(axis.name, bands) if numeric else WordAxis(axis.name, bands, axis.kind)
        )
    return axes if np.prod([float(axis.size) for axis in axes]) <= MAX_CELLS else None


def _entry_of_each_cell(table: BandedTable, axes: Sequence[NumberAxis | WordAxis]) -> Array:
    grid = np.full([axis.size for axis in axes], -1)
    for entry in range(len(table.entries)):
        bands = _bands(table, entry)
        grid[tuple(axis.span(bands[axis.name]) for axis in axes)] = entry
    # Between two whole-number bands there is no key to look up.
    possible = [
        [s for s in range(axis.size) if not (isinstance(axis, NumberAxis) and axis.may_be_empty(s))]
        for axis in axes
    ]
    return grid[np.ix_(*possible)].ravel()


def _bands(table: BandedTable, entry: int) -> dict[str, str]:
    names = (axis.name for axis in table.axes)
    return dict(zip(names, table.entries[entry][0], strict=True)) if entry >= 0 else {}


def _cell(table: BandedTable, entry: int) -> Any:
    return table.entries[entry][1] if entry >= 0 else None


def _cell_text(value: Any) -> str | None:
    if isinstance(value, bool):
        return str(value).lower()
    return None if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def _body(version: Version | None) -> str | None:
    return body_text(version) if version else None


def _one_line(text: str) -> str:
    return " ".join(text.split())
