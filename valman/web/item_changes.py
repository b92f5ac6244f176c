"""How an item differs from what was approved, file by file and rule by rule."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from valman.api.options import as_date, open_rulebook
from valman.web.differences import Difference, Rows, of_tables, of_values
from valman.web.named_policies import has_policy_heading, holds_only_rates
from valman.web.site import Site
from valman_engine.files.columns import ReadOptions
from valman_engine.files.folder import SourceFile
from valman_engine.files.sheets import read_sheets
from valman_engine.rulebook.rules import Version
from valman_engine.rulebook.selection import AsOf
from valman_governance import stored
from valman_governance.approvals import lifecycle
from valman_governance.approvals.items import Item
from valman_governance.ledger.copies import under
from valman_governance.ledger.events import Event

_LARGEST_COMPARED = 4 * 2**20


@dataclass
class ItemChanges:
    """`personal` names the files that may hold policy-level data."""

    files: list[Difference] = field(default_factory=list)
    rules: list[Difference] = field(default_factory=list)
    personal: set[str] = field(default_factory=set)


def item_changes(site: Site, item: Item, approved: Event | None) -> ItemChanges:
    """Every file whose content differs has an entry, even where no cell can be shown."""
    copies, found = site.ledger.copies, ItemChanges()
    before = lifecycle.proposed_content(copies, approved, item)
    kept = under(copies.listing(approved.copies), lifecycle.FILES) if approved else {}
    for name in sorted({*before, *item.content}, key=lambda name: (name != item.subject, name)):
        then, now = before.get(name, {}), item.content.get(name, {})
        if then == now:
            continue
        if "yaml" in then or "yaml" in now:
            found.files.append(of_values(name, _document(then), _document(now)))
            continue
        old = _sheets(then, copies.read(kept[name], name) if name in kept else None)
        new = _sheets(now, None if item.kind == "data" else item.files.get(name))
        sheets = [*old.values(), *new.values()]
        is_read = all(read or "lines" not in side for read, side in ((old, then), (new, now)))
        if item.kind == "data":  # Only the files named as market tables have cells here.
            is_open = not has_policy_heading(sheets)
        else:
            is_open = is_read and holds_only_rates(sheets, item.files.get(name))
        found.personal |= set() if is_open else {name}
        found.files += _tables(name, old, new, bool(then), bool(now))
    found.rules = list(_rules(site, item)) if item.kind == "overlay" else []
    return found


def _document(content: dict[str, Any]) -> Any:
    documents = content.get("yaml", [None])
    return documents[0] if len(documents) == 1 else documents


def _sheets(content: dict[str, Any], source: SourceFile | None) -> dict[str, list[list[str]]]:
    if "lines" in content:
        source = SourceFile("", "\n".join(content["lines"]).encode())
    if source is None or len(source.data) > _LARGEST_COMPARED:
        return {}
    return read_sheets(source, (), ReadOptions())


def _tables(
    name: str, old: dict[str, Any], new: dict[str, Any], was_there: bool, is_there: bool
) -> Iterator[Difference]:
    if not (was_there and is_there):
        note = "This file is new to the item." if is_there else "The item no longer has this file."
    else:
        note = "" if old and new else "The file has changed. It is not compared cell by cell."
    if not (old or new) or (was_there and is_there and note):
        yield Difference(name, note=note)
        return
    for sheet in {**new, **old}:
        found = of_tables(name, old.get(sheet, []), new.get(sheet, []))
        found.note = note or ("" if found.changes else "No value differs, but the file does.")
        found.note = f"Sheet {sheet}. {found.note}" if sheet else found.note
        yield found


def _rules(site: Site, item: Item) -> Iterator[Difference]:
    """Hold each change of an overlay against what the Manual's rule says without it."""
    book, file = open_rulebook(site.workspace), item.files[item.subject]
    path = (site.workspace / file.name).as_posix()
    own = [v for v in book.versions() if not v.shipped and v.file in (file.name, path)]
    date = as_date(site.heading()[1], "valuation_date")
    for version in own:
        rule = book.rules[version.rule]
        as_of = AsOf(max(date, version.effective.latest), stored.today()).before(*own)
        lower = [v for v in as_of.candidates(rule) if v not in own]
        title = f"{rule.title} ({version.cite})"
        for replaced in [*lower] if lower else (None,):
            then, now = _provision(replaced), _provision(version)
            grids = [_grid(side.pop("table", None)) for side in (then, now)]
            found = [of_values(title, then, now), of_tables(title, *grids)]
            for one in (one for one in found if one.changes):
                one.note = f"Against version {replaced.label}." if replaced else "A new rule."
                yield one


def _provision(version: Version | None) -> dict[str, Any]:
    content = version.content if version else {}
    return {name: value for name, value in content.items() if value not in (None, False, {})}


def _grid(table: dict[str, Any] | None) -> Rows:
    if table is None:
        return []
    across = [f"{table['across']} {column}" for column in table["columns"] or ()]
    return [[*table["by"], *(across or ["value"])], *table["rows"]]
