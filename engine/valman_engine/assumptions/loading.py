"""Reading a workspace's assumptions, and finding the version in effect on a date."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from typing import Any, Generic, TypeVar

from valman_engine.assumptions.document import FORMAT, AssumptionDocument
from valman_engine.assumptions.kinds import KINDS
from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.experience.identity import content_hash, study_file, text_hash
from valman_engine.files.folder import Folder, file_key
from valman_engine.files.models import validate
from valman_engine.files.yaml_file import Document, read_document
from valman_engine.inputs.schedule_tables import tabled, with_tables

FOLDER = "assumptions"

D = TypeVar("D", bound=AssumptionDocument, covariant=True)


@dataclass(frozen=True)
class Assumption(Generic[D]):
    """One version of an assumption. `file` and `files` are relative to the workspace.

    `sha256` covers the document and the `files` that it refers to. Comments, the order of keys
    and line endings do not change it.
    """

    document: D
    file: str
    files: tuple[str, ...]
    sha256: str
    written: Document

    @property
    def id(self) -> str:
        return self.document.assumption

    @property
    def kind(self) -> str:
        return self.document.kind

    @property
    def version(self) -> str:
        return self.document.version

    @property
    def period(self) -> str:
        """Its dates, as a sentence."""
        until = self.document.until or "further notice"
        return f"{self.file} runs from {self.document.effective} until {until}."

    def problem(self, cause: str, *location: str | int, hint: str | None = None) -> Problem:
        return self.written.problem(cause, *location, hint=hint)


@dataclass(frozen=True)
class Assumptions:
    """The assumptions in effect on a valuation date. `others` holds the remaining versions."""

    valuation_date: dt.date
    current: tuple[Assumption[Any], ...]
    others: tuple[Assumption[Any], ...] = ()

    def __iter__(self) -> Iterator[Assumption[Any]]:
        return iter(self.current)

    def __len__(self) -> int:
        return len(self.current)

    def find(self, kind: type[D], name: str) -> Assumption[D] | None:
        """Return the assumption that names the product or model segment, else the one for all."""
        found = _covering(self.current, kind, name)
        return min(found, key=lambda one: one.document.scope is None, default=None)

    def require(self, kind: type[D], name: str) -> Assumption[D]:
        """Return what `find` does, or raise `InputError`."""
        found = self.find(kind, name)
        if found is not None:
            return found
        label = next(label for label, model in KINDS.items() if model is kind)
        hint = f"Add a file with `kind: {label}` under {FOLDER}/."
        for other in _covering(self.others, kind, name):
            hint = other.period
        cause = f"no {label} assumption is in effect for {name} on {self.valuation_date}."
        raise InputError(Problem(cause, file=FOLDER, hint=hint))

    def misnamed(self, scope_key: str, name: str, known: Collection[str]) -> list[str]:
        """Name each assumption that misses a product or segment by what looks like a slip.

        Nothing else would show it: the assumption for all would stand in, or none would apply.
        """
        listing = [one for one in self.current if one.document.scope_key == scope_key]
        served = {one.kind for one in listing if name in (one.document.scope or ())}
        return [
            f"{one.file} lists {listed}, which is not among the {scope_key}, and so does not apply "
            f"to {name}. Did you mean {name}?"
            for one in listing
            if one.kind not in served
            for listed in one.document.scope or ()
            if listed not in known and did_you_mean(listed.casefold(), [name.casefold()])
        ]


def load_assumptions(workspace: Folder, valuation_date: dt.date) -> Assumptions:
    """Return the workspace's assumptions in effect on the date."""
    return in_effect(read_assumptions(workspace), valuation_date)


def read_assumptions(workspace: Folder) -> list[Assumption[Any]]:
    """Return every version of every assumption in the workspace."""
    problems = Problems()
    found: dict[tuple[str, str], Assumption[Any]] = {}
    for file in workspace.names(FOLDER):
        with problems.collect():
            one = read_assumption(workspace, file)
            first = found.setdefault((one.id, one.version), one)
            if first is not one:
                cause = f"version {one.version} of {one.id} is also in {first.file}."
                problems.append(one.problem(cause, "version", hint="Give it a new version."))
    problems.raise_if_any()
    return list(found.values())


def read_assumption(workspace: Folder, file: str) -> Assumption[Any]:
    written = read_document(workspace.read(file))
    document = validate(_model(written), written)
    if document.kind == "mortality" and any(tabled(document)):
        cause = "mortality varies by segments and their industry tables, not by a file of rates."
        raise InputError(written.problem(cause))
    document = with_tables(document, partial(workspace.read, beside=file))
    named = document.referenced_files()
    files = [file_key(name, file) for name in named]
    hashes = [text_hash(workspace.read(name, beside=file).data) for name in named]
    if document.study is not None:
        files.append(study_file(document.study))
        try:
            hashes.append(text_hash(workspace.read(files[-1]).data))
        except InputError:
            cause = f"the study's result, {files[-1]}, is not in the workspace."
            hint = "Run `valman study`, and give the hash that it prints."
            raise InputError(written.problem(cause, "study", hint=hint)) from None
    digest = content_hash({"document": written.data, "files": hashes})
    return Assumption(document, file, tuple(files), digest, written)


def in_effect(versions: Iterable[Assumption[Any]], valuation_date: dt.date) -> Assumptions:
    """Pick each assumption's latest version whose dates hold the valuation date."""
    by_id: dict[str, list[Assumption[Any]]] = defaultdict(list)
    for version in sorted(versions, key=lambda one: (one.id, one.document.effective, one.file)):
        by_id[version.id].append(version)
    problems = Problems()
    current = []
    for history in by_id.values():
        with problems.collect():
            current += _latest(history, valuation_date)
    for first, second in combinations(current, 2):
        if first.kind == second.kind and (shared := _shared_scope(first, second)):
            cause = (
                f"{second.id} and {first.id} ({first.file}) both give {first.kind} for {shared}."
            )
            hint = f"End one with `until`, or list different {first.document.scope_key}."
            problems.append(second.problem(cause, hint=hint))
    problems.raise_if_any()
    chosen = {one.file for one in current}
    others = [one for history in by_id.values() for one in history if one.file not in chosen]
    return Assumptions(valuation_date, tuple(current), tuple(others))


def _latest(history: list[Assumption[Any]], date: dt.date) -> list[Assumption[Any]]:
    begun = [one for one in history if one.document.effective <= date]
    running = [one for one in begun if date <= (one.document.until or dt.date.max)]
    if not running:
        if begun and len(begun) < len(history):
            ended, later = begun[-1], history[len(begun)]
            cause = (
                f"{ended.id} has no version for {date}: this one ends on {ended.document.until}, "
                f"and {later.file} begins on {later.document.effective}."
            )
            raise InputError(ended.problem(cause, "until"))
        return []
    latest = running[-1]
    if len(running) > 1 and running[-2].document.effective == latest.document.effective:
        cause = (
            f"versions {latest.version} and {running[-2].version} ({running[-2].file}) of "
            f"{latest.id} both take effect on {latest.document.effective}."
        )
        raise InputError(latest.problem(cause, "effective", hint="Change one of the dates."))
    return [latest]


def _shared_scope(first: Assumption[Any], second: Assumption[Any]) -> str:
    one, other = first.document.scope, second.document.scope
    if one is None and other is None:
        return f"all {first.document.scope_key}"
    return ", ".join(sorted(set(one or ()) & set(other or ())))


def _covering(among: Iterable[Assumption[Any]], kind: type[D], name: str) -> list[Assumption[D]]:
    of_kind = (one for one in among if type(one.document) is kind)
    return [one for one in of_kind if name in (one.document.scope or (name,))]


def _model(written: Document) -> type[AssumptionDocument]:
    if not isinstance(written.data, dict) or "assumption" not in written.data:
        hint = f"Every YAML file under {FOLDER}/ starts with `assumption:` and its id."
        raise InputError(written.problem("is not an assumption.", hint=hint))
    stated = str(written.data.get("format", FORMAT))
    if stated != str(FORMAT):
        cause = f"has format {stated}, and this valman reads format {FORMAT}."
        raise InputError(written.problem(cause, "format", hint="Use a newer valman."))
    kind = str(written.data.get("kind") or "missing")
    if kind not in KINDS:
        hint = did_you_mean(kind, KINDS) or f"The kinds are {', '.join(KINDS)}."
        raise InputError(written.problem(f"kind is {kind}.", "kind", hint=hint))
    return KINDS[kind]
