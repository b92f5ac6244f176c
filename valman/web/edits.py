"""Changing a workspace's files. A change is first tried on a copy, so a bad one changes nothing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import valman
from valman.web.effects import day_in_effect
from valman.web.site import Site
from valman_engine.analysis.impact.variants import variant
from valman_engine.assumptions.loading import read_assumption
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile, lies_within
from valman_engine.files.permissions import EVERYONE, Readers
from valman_engine.files.publishing import write_whole
from valman_engine.files.sql import Query
from valman_engine.files.table import read_table
from valman_engine.files.yaml_file import read_document
from valman_engine.inputs.workspace import SETTINGS_FILE
from valman_governance.approvals.inventory import read_items
from valman_governance.approvals.items import Item

Files = Mapping[str, bytes]


def write_files(workspace: Path, files: Files, readers: Readers = EVERYONE) -> None:
    """Write files in their order. None is open to more people than the one that it replaces."""
    for name, data in files.items():
        if not lies_within(path := workspace / name, workspace):
            raise InputError(Problem("is reached by a link that leads out of the workspace.", name))
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, data, Readers.of(path) if path.exists() else readers)


def save(site: Site, version: str, name: str, data: bytes) -> None:
    """Replace the `version` of a file that someone saw, if the workspace then has no mistake."""
    with site.editing(version, name):
        if name == SETTINGS_FILE:
            _refuse_new_queries(Folder(site.workspace).read(name), SourceFile(name, data))
        with variant(site.workspace, {name: data}) as root:
            for item in read_items(root, ()):
                if name in item.files:
                    _read_as_a_run_would(root, item, name, site.heading()[1])
        write_files(site.workspace, {name: data})


def _read_as_a_run_would(root: Path, item: Item, name: str, date: str) -> None:
    """Raise the file's own mistakes, where loading the workspace does not read it."""
    try:
        if item.assumption_kind == "mortality":
            valman.mortality(root, item.ids[0], on=day_in_effect(item, date))
        elif item.assumption_kind == "external_results" and name != item.subject:
            from valman_engine.reserves.modeled.external import ASSET_COLUMNS  # Slow to load.

            document = read_assumption(Folder(root), item.subject).document
            read_table(item.files[name], ASSET_COLUMNS, document.reading)
    except InputError as error:
        if own := [problem for problem in error.problems if problem.file == name]:
            raise InputError(own) from None


def _refuse_new_queries(old: SourceFile, new: SourceFile) -> None:
    """A query runs with the server's own access to the database, before anyone has approved it."""
    known = [*_queries(read_document(old).data)]
    if any(query not in known for query in _queries(read_document(new).data)):
        hint = "Whoever looks after the server can change it in the file."
        raise InputError(Problem("a query cannot be changed in a browser.", new.name, hint=hint))


def _queries(written: Any) -> Iterator[dict[str, Any]]:
    if isinstance(written, dict):
        if query := {key: written[key] for key in Query.model_fields if key in written}:
            yield query
        written = list(written.values())
    for part in written if isinstance(written, list) else ():
        yield from _queries(part)
