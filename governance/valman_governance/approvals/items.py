"""The things that need approval. Each is one YAML file together with the tables that it names."""

from __future__ import annotations

import datetime as dt
import posixpath
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from valman_engine.assumptions.loading import Assumption
from valman_engine.files.folder import Folder, SourceFile, lies_within
from valman_engine.files.yaml_file import texts_in
from valman_engine.inputs.workspace import SETTINGS_FILE, Workspace
from valman_governance.approvals.content import canonical
from valman_governance.ledger.events import Event
from valman_governance.stored import canonical_json, is_plain_name, sha256_of

# The settings that point to one period's data. Every other setting is one of the elections.
PERIOD_SETTINGS = frozenset(
    {"format", "valuation_date", "inforce", "prior_inforce", "control_totals", "assets", "market"}
)
_IN_A_FORMULA = re.compile(r"""["']file: *([^"'\n]+)""")
_NAMES_A_FILE = re.compile(r"(?:file:)?([^\n]{1,200}\.[A-Za-z][A-Za-z0-9]{1,7})")


@dataclass(frozen=True)
class Item:
    """`subject` names the item in the ledger. `content` is what its `files` say.

    `basis` gives, for an overlay, a hash of what lies under each rule that it changes.
    """

    subject: str
    kind: str
    ids: tuple[str, ...]
    files: dict[str, SourceFile] = field(repr=False)
    content: dict[str, Any] = field(repr=False)
    basis: dict[str, str] = field(default_factory=dict)
    assumption_kind: str | None = None
    illustrative: bool = False
    version: str | None = None
    owner: str | None = None
    study: str | None = None
    effective: dt.date | None = None
    until: dt.date | None = None
    review_by: dt.date | None = None

    @cached_property
    def sha256(self) -> str:
        return sha256_of(canonical_json(self.content))

    @property
    def names(self) -> list[str]:
        """What a command may call the item, besides its file."""
        return [*self.ids, *(f"{id}@{self.version}" for id in self.ids if self.version)]

    @property
    def signed(self) -> dict[str, Any]:
        return {"content": self.sha256, "basis": self.basis}

    @property
    def heading(self) -> dict[str, Any]:
        """What a proposal records, so that the item is understood when its file is gone."""
        dates = {"effective": self.effective, "until": self.until, "review_by": self.review_by}
        about = {"item_kind": self.kind, "names": self.names, "owner": self.owner}
        return about | {name: date and date.isoformat() for name, date in dates.items()}

    def is_signed_in(self, event: Event) -> bool:
        return all(event.details[name] == value for name, value in self.signed.items())


def elections_item(workspace: Workspace) -> Item:
    choices = {k: v for k, v in workspace.document.data.items() if k not in PERIOD_SETTINGS}
    tables = named_files(workspace.folder, SETTINGS_FILE, choices)
    content = {SETTINGS_FILE: {"yaml": [choices]}} | content_of(tables)
    files = {SETTINGS_FILE: workspace.folder.read(SETTINGS_FILE)} | tables
    return Item(SETTINGS_FILE, "elections", ("elections",), files, content)


def product_items(workspace: Workspace) -> Iterator[Item]:
    by_file = defaultdict(list)
    for product in workspace.products.values():
        by_file[product.file].append(product)
    for file, products in sorted(by_file.items()):
        written = [product.document.data for product in products]
        files = {file: workspace.folder.read(file)} | named_files(workspace.folder, file, written)
        codes = tuple(product.product for product in products)
        yield Item(file, "product", codes, files, content_of(files))


def assumption_items(folder: Folder, assumptions: Iterable[Assumption[Any]]) -> Iterator[Item]:
    for assumption in sorted(assumptions, key=lambda one: one.file):
        files = {name: folder.read(name) for name in (assumption.file, *assumption.files)}
        # A file that is only mentioned, such as a study's records, stays out of the run's record.
        files = named_files(Folder(folder.root), assumption.file, assumption.written.data) | files
        document = assumption.document
        yield Item(
            assumption.file,
            "assumption",
            (assumption.id,),
            files,
            content_of(files),
            assumption_kind=assumption.kind,
            illustrative=document.illustrative,
            version=assumption.version,
            owner=document.owner,
            study=document.study,
            effective=document.effective,
            until=document.until,
            review_by=document.review_by,
        )


def content_of(files: dict[str, SourceFile]) -> dict[str, Any]:
    return {name: canonical(name, source) for name, source in files.items()}


def named_files(folder: Folder, beside: str, written: Any) -> dict[str, SourceFile]:
    """Return every file of the workspace that a value in the document names.

    Looking at all values, and not at known keys, keeps a table that a new key brings from escaping
    approval.
    """
    files = {}
    for text in (part for one in texts_in(written) for part in (one, *_IN_A_FORMULA.findall(one))):
        if match := _NAMES_A_FILE.fullmatch(text.strip().replace("\\", "/")):
            for start in {"", posixpath.dirname(beside)}:
                name = posixpath.normpath(posixpath.join(start, match[1]))
                if name not in (beside, SETTINGS_FILE) and _is_in(folder, name):
                    files[name] = folder.read(name)
    return dict(sorted(files.items()))


def _is_in(folder: Folder, name: str) -> bool:
    path = folder.root / name
    return name in folder.files or (
        is_plain_name(name) and lies_within(path, folder.root) and path.is_file()
    )
