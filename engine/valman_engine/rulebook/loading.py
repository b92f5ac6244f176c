"""Reading folders of rule files into one checked rulebook."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.folder import Folder, SourceFile, shipped
from valman_engine.files.models import Model, validate
from valman_engine.files.skipped_files import empty_files, skipped_files
from valman_engine.files.yaml_file import Document, read_documents
from valman_engine.language.parser import RESERVED
from valman_engine.rulebook.choices import extend_choices, unknown_choices, with_choices_of
from valman_engine.rulebook.compiling import compile_rulebook
from valman_engine.rulebook.consistency import check_consistency
from valman_engine.rulebook.documents import (
    DOCUMENTS,
    RULE_FORMAT,
    AmendmentDocument,
    Change,
    Declaration,
    EditionsDocument,
    ElectionDocument,
    InputDocument,
    InputsDocument,
    Outline,
    OutlineDocument,
    RolesDocument,
    RuleDocument,
)
from valman_engine.rulebook.outline import check_outline
from valman_engine.rulebook.own_columns import clashes, set_apart
from valman_engine.rulebook.partial_parse import readable_part
from valman_engine.rulebook.roles import Roles, redirected
from valman_engine.rulebook.rules import Amendment, Input, Listed, Origin, Rule, Rulebook, Version

_ROLES = "roles.yaml"
_ONCE_PYTHON = (
    "products/",
    "model/",
    "results.yaml",
    _ROLES,
    "vm-20/2a-comparison.yaml",
    "vm-20/7e1-alternative-strategy.yaml",
    "vm-20/7f4-index-hedges.yaml",
    "vm-20/9-company-assumptions.yaml",
)
_RESTATED = {"title", "note", "unit", "type", "per", "choices", "optional"}


@dataclass(frozen=True)
class RuleFolder:
    """The rule files below `under` in a folder."""

    folder: Folder
    under: str = ""


def shipped_rules(copy: Path | None = None) -> Folder:
    """Return the rules that come with valman, or the copy of them that a run recorded."""
    return Folder(copy or shipped("rules"), "valman/rules")


def load_rulebook(
    overlays: Sequence[Folder | RuleFolder] = (), *, base: Folder | None = None
) -> Rulebook:
    """Return the shipped rules (or `base`) with the overlays laid over them.

    Raises `InputError` with every mistake in every file.
    """
    places = [p if isinstance(p, RuleFolder) else RuleFolder(p) for p in overlays]
    places.insert(0, RuleFolder(base or shipped_rules()))
    problems = Problems()
    sources: dict[Path, tuple[SourceFile, bool]] = {}  # By path: a folder may be named twice.
    # A run's copies are opened as they are: it may have been made before these checks.
    is_copy = base is not None and base.root != shipped("rules")
    for place in places:
        if not place.folder.root.is_dir():
            is_file = place.folder.root.exists()
            cause = (
                "is a file; name the folder that holds it."
                if is_file
                else "there is no such folder."
            )
            problems.append(Problem(cause, str(place.folder.root)))
        elif place is not places[0] and not is_copy:
            problems += skipped_files(place.folder, place.under, DOCUMENTS, only_documents=True)
            problems += empty_files(place.folder, place.under)
        root = place.folder.root.resolve()
        for name in place.folder.names(place.under):
            with problems.collect():
                sources.setdefault(root / name, (place.folder.read(name), place is places[0]))
    added = _lacking(places[0].folder) if is_copy else ()
    with problems.collect():
        book = _build(tuple(sources.values()), added, is_copy)
    problems.raise_if_any()
    return replace(book, folders=[place.folder for place in places])


def _lacking(copy: Folder) -> tuple[SourceFile, ...]:
    """Return today's roles, and rules for what was Python, if a run of format 1 stored the copy."""
    today = shipped_rules()
    if _ROLES in copy.names(""):
        return ()
    if copy.names("products"):
        return (today.read(_ROLES),)
    moved = (today.read(name) for name in today.names("") if name.startswith(_ONCE_PYTHON))
    return (*moved, Folder(Path(__file__).parent, "valman").read("record-format-1.yaml"))


@lru_cache(maxsize=8)  # By content, like `_parse`. A rulebook is never changed once built.
def _build(
    sources: tuple[tuple[SourceFile, bool], ...], added: tuple[SourceFile, ...], is_copy: bool
) -> Rulebook:
    builder = _Builder(Rulebook([]))
    for source, is_shipped in (*((source, True) for source in added), *sources):
        builder.read_roles(source, is_shipped)
    for source in added:
        builder.read(source, True)
    builder.migrated, builder.recorded = set(builder.book.inputs), set()
    builder.book.once_python = frozenset(builder.book.rules)
    for source, is_shipped in sources:
        builder.read(source, is_shipped)
    return builder.finish(is_copy)


@lru_cache(maxsize=1024)  # By content, so an edited file is always read anew.
def _parse(source: SourceFile) -> tuple[list[tuple[Document, Model | None]], Problems]:
    problems = Problems()
    parsed: list[tuple[Document, Model | None]] = []
    for document in read_documents(source, problems):
        model = None
        with problems.collect():
            model = _validate(document)
        parsed.append((document, model or readable_part(document.data)))
    return parsed, problems


def _validate(document: Document) -> Model:
    keys = document.data if isinstance(document.data, dict) else {}
    if (written := keys.pop("format", str(RULE_FORMAT))) != str(RULE_FORMAT):
        cause = f"is in rule format {written}; this valman reads format {RULE_FORMAT}."
        raise InputError(document.problem(cause, "format", hint="Install a newer valman."))
    for key, model in DOCUMENTS.items():
        if key in keys:
            return validate(model, document)
    hint = next(filter(None, (did_you_mean(key, DOCUMENTS) for key in keys)), None)
    cause = f"a document in a rule file must have one of the keys {', '.join(DOCUMENTS)}."
    raise InputError(document.problem(cause, hint=hint))


class _Builder:
    def __init__(self, book: Rulebook) -> None:
        self.book = book
        self.problems = Problems()
        self.changes: list[tuple[Amendment, Change, Origin]] = []
        # Names in documents that could not be read: using one is no second mistake.
        self.unreadable: set[str] = set()
        self.migrated: set[str] = set()  # Inputs that a stored run's rules declare in an older way.
        self.recorded: set[str] = set()  # Those that it declares at all.
        self.roles = Roles()

    def read_roles(self, source: SourceFile, is_shipped: bool) -> None:
        for document, model in _parse(source)[0]:
            if isinstance(model, RolesDocument):
                self.problems += self.roles.read(model, Origin(document, (), is_shipped))

    def read(self, source: SourceFile, is_shipped: bool) -> None:
        parsed, problems = _parse(source)
        self.problems += problems
        if replaced := self.roles.replaced:  # The file of a replacement may build on the old rule.
            own = {name for document, _ in parsed for name in _declared_names(document.data)}
            replaced = {old: new for old, new in replaced.items() if new not in own}
        for document, written in parsed:
            model = redirected(written, replaced) if replaced else written
            origin = Origin(document, (), is_shipped)
            if isinstance(model, RuleDocument):
                self._rule(model, origin)
            elif isinstance(model, AmendmentDocument):
                self._amendment(model, origin)
            elif isinstance(model, ElectionDocument):
                self._election(model, origin)
            elif isinstance(model, InputsDocument):
                self._inputs(model.inputs, origin)
            elif isinstance(model, OutlineDocument) and is_shipped:
                self._outline(model.outline, origin.at("outline"))
                self.book.statement_columns += [
                    Listed(column, origin.at("statement", index), None)
                    for index, column in enumerate(model.statement)
                ]
            elif isinstance(model, OutlineDocument):
                hint = "Put `columns:` or `steps:` beside the `changes:` of an amendment."
                self.problems.append(origin.problem("the outline is valman's own.", hint))
            elif isinstance(model, EditionsDocument):
                self.book.editions += model.editions
            elif not isinstance(model, RolesDocument):
                self.unreadable |= set(_declared_names(document.data))

    def finish(self, is_copy: bool) -> Rulebook:
        book = self.book
        for amendment, change, origin in self.changes:
            if change.add:
                self._declare(change, origin, None, amendment)
        for amendment, change, origin in self.changes:
            self._change(amendment, change, origin)
        book.rules = dict(sorted(book.rules.items()))
        book.editions.sort(key=lambda edition: edition.year)
        for rule in book.rules.values():
            _label_apart(rule.versions)
        if is_copy:  # Today's outline may list a column whose rule is newer than the run.
            book.columns = [one for one in book.columns if one.rule in book.rules]
            if any(one.rule not in book.rules for one in book.statement_columns):
                book.statement_columns = []
        book.columns.sort(key=_by_amendment)
        book.steps.sort(key=_by_amendment)
        self.roles.fill(book)
        extend_choices(book)
        mistakes = compile_rulebook(book, self.unreadable)
        book.find_monthly()
        if not (self.unreadable or is_copy) and (unfit := [*self.roles.check(book)]):
            raise InputError([*self.problems, *unfit])  # What names such a rule is not at fault.
        self.problems += mistakes
        self.problems += check_outline(book) if not self.unreadable else []
        self.problems += unknown_choices(book) if not (self.unreadable or is_copy) else []
        self.problems += check_consistency(book, self.unreadable)
        self.problems.sort(key=lambda problem: (problem.file or "", problem.line or 0))
        self.problems.raise_if_any()
        return book

    def _rule(self, document: RuleDocument, origin: Origin) -> None:
        if rule := self._declare(document, origin, document.when):
            for replaced in document.in_place_of:
                if (other := self.book.stand_ins.setdefault(replaced, rule.id)) != rule.id:
                    cause = f"{other} is already in place of {replaced}."
                    self.problems.append(origin.at("in_place_of").problem(cause, "Amend that."))
            rule.versions += [
                Version(
                    rule.id,
                    f"{v.effective}" if v.layer == "manual" else f"{v.layer} {v.effective}",
                    v,
                    v.effective,
                    v.until,
                    v.adopted,
                    v.layer,
                    v.evidence,
                    origin.at("versions", index),
                )
                for index, v in enumerate(document.versions)
            ]

    def _declare(
        self, declared: Declaration, origin: Origin, when: str | None, by: Amendment | None = None
    ) -> Rule | None:
        if earlier := self.book.rules.get(declared.rule):
            cause = f"the rule {declared.rule} already exists ({earlier.origin})."
            hint = "To change it, write an amendment, without `add: true`."
            self.problems.append(origin.at("rule").problem(cause, hint))
            return None
        self.book.rules[declared.rule] = rule = Rule(declared, origin, when, {}, by)
        self._inputs(declared.inputs, origin, by, rule.inputs)
        return rule

    def _amendment(self, document: AmendmentDocument, origin: Origin) -> None:
        amendment = Amendment(document.amendment, origin, document.examples)
        if earlier := self.book.amendments.get(amendment.id):
            cause = f"the amendment id {amendment.id} is already used ({earlier.origin})."
            hint = "Remove one, or give this one another id and say which `supersedes` which."
            self.problems.append(origin.at("amendment", "id").problem(cause, hint))
            return
        self.book.amendments[amendment.id] = amendment
        self._inputs(document.inputs, origin, amendment)
        self._outline(document, origin, amendment)
        for index, election in enumerate(document.elections):
            self._election(election, origin.at("elections", index), amendment)
        for index, change in enumerate(document.changes):
            self.changes.append((amendment, change, origin.at("changes", index)))

    def _outline(self, outline: Outline, origin: Origin, by: Amendment | None = None) -> None:
        for index, column in enumerate(outline.columns):
            self.book.columns.append(Listed(column, origin.at("columns", index), by))
        for index, step in enumerate(outline.steps):
            self.book.steps.append(Listed(step, origin.at("steps", index), by))

    def _change(self, amendment: Amendment, change: Change, origin: Origin) -> None:
        rule, heading = self.book.rules.get(change.rule), amendment.heading
        if rule is None:
            if change.rule not in self.unreadable:
                nearest = did_you_mean(change.rule, self.book.rules) or ""
                hint = f"{nearest} A new rule takes `add: true`.".strip()
                self.problems.append(
                    origin.at("rule").problem(f"unknown rule {change.rule}.", hint)
                )
            return
        if not change.add:
            self._inputs(change.inputs, origin, amendment, rule.inputs)
        rule.versions.append(
            Version(
                rule.id,
                amendment.id,
                change,
                change.effective or heading.effective,
                change.until or heading.until,
                heading.adopted,
                change.layer or heading.layer,
                change.evidence or heading.evidence,
                origin,
                amendment,
            )
        )

    def _inputs(
        self,
        declared: Mapping[str, InputDocument],
        origin: Origin,
        by: Amendment | None = None,
        into: dict[str, Input] | None = None,
    ) -> None:
        for name, about in declared.items():
            self._input(Input(name, about, origin.at("inputs", name), None, by), into)

    def _election(
        self, about: ElectionDocument, origin: Origin, by: Amendment | None = None
    ) -> None:
        declared = InputDocument(
            **about.model_dump(include=set(InputDocument.model_fields) - {"default"})
        )
        self._input(Input(about.election, declared, origin, about, by))

    def _input(self, new: Input, into: dict[str, Input] | None = None) -> None:
        if into is None:
            into = self.book.inputs
            self.recorded.update([new.name] if new.origin.shipped else [])
            is_later = new.name in self.migrated and new.name not in self.recorded
            if clashes(new, into.get(new.name), is_later=is_later):
                new = set_apart(new, into[new.name])
        if new.name in RESERVED:
            self.problems.append(new.origin.problem(f"{new.name} is a word of the rule language."))
        elif earlier := into.get(new.name):
            if earlier.origin.shipped and not (earlier.election or new.election):
                if new.origin.shipped and new.name in self.migrated:
                    return
                if not new.origin.shipped and _restates(new, earlier):
                    into[new.name] = with_choices_of(earlier, new)
                    return
            if earlier.declared != new.declared or earlier.election != new.election:
                cause = f"{new.name} is already declared in another way ({earlier.origin})."
                self.problems.append(new.origin.problem(cause, "Use that one, or another name."))
        else:
            into[new.name] = new


def _restates(new: Input, earlier: Input) -> bool:
    """Say whether an overlay declares one of valman's inputs again, at most with more choices."""
    return new.is_like(earlier) and new.declared.model_fields_set <= _RESTATED


def _by_amendment(listed: Listed[Any]) -> tuple[dt.date, str]:
    heading = listed.amendment and listed.amendment.heading
    return (heading.effective.earliest, heading.id) if heading else (dt.date.min, "")


def _label_apart(versions: list[Version]) -> None:
    """Order a rule's versions by date, and number those that would share a label."""
    versions.sort(key=lambda v: (v.effective.earliest, str(v.adopted or "~"), v.label))
    repeated, seen = Counter(version.label for version in versions), Counter[str]()
    for version in versions:
        if repeated[version.label] > 1:
            seen[version.label] += 1
            version.label += f"#{seen[version.label]}"


def _declared_names(data: object) -> Iterator[str]:
    if isinstance(data, dict):
        yield from (data[k] for k in ("rule", "election", "id") if isinstance(data.get(k), str))
        yield from data["inputs"] if isinstance(data.get("inputs"), dict) else ()
    for part in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from _declared_names(part)
