"""The rulebook in memory: rules with all their versions, amendments, inputs and elections."""

from __future__ import annotations

import datetime as dt
import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.folder import Folder
from valman_engine.files.yaml_file import Document, Location
from valman_engine.language.checker import MONTHLY, Type
from valman_engine.language.syntax import Node
from valman_engine.rulebook.documents import (
    AmendmentHeading,
    ColumnDocument,
    Declaration,
    Edition,
    ElectionDocument,
    Evidence,
    Example,
    InputDocument,
    Layer,
    Period,
    Provision,
    StepDocument,
)

OWN = "own_"  # Starts the name of an overlay's column where valman has an input of its heading.
Entry = TypeVar("Entry", ColumnDocument, StepDocument)


@dataclass(frozen=True)
class Origin:
    """Where something is written."""

    document: Document
    location: Location
    shipped: bool

    @property
    def file(self) -> str:
        return self.document.file

    @property
    def line(self) -> int:
        return self.document.line(*self.location)

    def at(self, *steps: str | int) -> Origin:
        return Origin(self.document, (*self.location, *steps), self.shipped)

    def problem(self, cause: str, hint: str | None = None) -> Problem:
        return self.document.problem(cause, *self.location, hint=hint)

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


def shape_of(per: tuple[str, ...], kind: str | None, choices: Any = None) -> Type:
    if len(per) == 1 and per[0] in ("year", "month", "item"):
        return Type(kind, None, per[0], choices)
    row, series = (*per, None, None)[:2]
    return Type(kind, row, series, choices)


@dataclass(frozen=True, eq=False)
class Amendment:
    heading: AmendmentHeading
    origin: Origin
    examples: tuple[Example, ...]

    @property
    def id(self) -> str:
        return self.heading.id


@dataclass(frozen=True, eq=False)
class Input:
    """An input or an election: anything that a formula names without a dot."""

    name: str
    declared: InputDocument
    origin: Origin
    election: ElectionDocument | None = None
    amendment: Amendment | None = None
    added_choices: tuple[tuple[str, Origin], ...] = ()  # By overlays that declare it again.
    hides: str | None = None  # The name that it was declared with, which is also one of valman's.

    @cached_property
    def type(self) -> Type:
        return shape_of(self.declared.per, self.declared.type, self.declared.choices)

    @property
    def heading(self) -> str:
        """Its name as an in-force column."""
        return self.hides or self.name

    def is_like(self, other: Input) -> bool:
        """Say whether the two have one type and shape."""
        return replace(self.type, choices=None) == replace(other.type, choices=None)

    @cached_property
    def is_own(self) -> bool:
        """Say whether an overlay or an amendment asks for it, as a plain term of the policy."""
        about = self.declared
        is_bound = about.takes or about.product or about.treaty or about.assumption
        is_bound = is_bound or about.second_life_of
        return bool(self.amendment or not self.origin.shipped) and not (self.election or is_bound)

    @cached_property
    def is_column(self) -> bool:
        return self.declared.column or (self.is_own and not self.type.series)

    @cached_property
    def product_key(self) -> str | None:
        """Its key in a product file. An in-force column of its name goes first."""
        is_plain = self.is_own and self.type.series != MONTHLY and not self.declared.rule
        return self.declared.product or (self.name if is_plain else None)


@dataclass(eq=False)
class Version:
    """One version of a rule. `written` is its text; `definitions` is what is evaluated."""

    rule: str
    label: str
    written: Provision
    effective: Period
    until: dt.date | None
    adopted: Period | None
    layer: Layer
    evidence: Evidence
    origin: Origin
    amendment: Amendment | None = None
    # Filled in when the rulebook is checked. A local name is defined as `rule:name`.
    definitions: dict[str, Node] = field(default_factory=dict, repr=False)
    local_kinds: dict[str, str | None] = field(default_factory=dict, repr=False)
    condition: Node | None = field(default=None, repr=False)

    @property
    def cite(self) -> str:
        return self.written.cite

    @property
    def file(self) -> str:
        return self.origin.file

    @property
    def shipped(self) -> bool:
        return self.origin.shipped

    @property
    def limited(self) -> bool:
        """Say whether the version applies to some policies only."""
        written = self.written
        return bool(written.when or written.issued_from or written.issued_until)

    @cached_property
    def names(self) -> list[str]:
        """The rules and inputs that the version's formulas mention, its condition apart."""
        named = (name for node in self.definitions.values() for name in node.names())
        return [name for name in dict.fromkeys(named) if ":" not in name]

    @cached_property
    def names_now(self) -> list[str]:
        """Those of `names` that are read otherwise than through `last_month`."""
        found: dict[str, None] = {}
        pending = [self.definitions[self.rule]] if self.rule in self.definitions else []
        for node in pending:
            for part in node.walk(lagged=False):
                if part.form in ("name", "rebinding") and part.name not in found:
                    found[part.name] = None
                    pending += (
                        [self.definitions[part.name]]
                        if ":" in part.name and part.name in self.definitions
                        else []
                    )
        return [name for name in found if ":" not in name]

    @property
    def content(self) -> dict[str, Any]:
        """What the version calculates, and for which policies. A restatement has the same."""
        keys = {"issued_from", "issued_until", "when", "value", "formula", "table", "where"}
        return self.written.model_dump(include=keys | {"retire"})

    @cached_property
    def sha256(self) -> str:
        """A hash of the content, which layout, comments, remarks and key order do not change."""
        content = self.written.model_dump(
            mode="json",
            include=set(Provision.model_fields) - {"note", "source"},
            exclude_defaults=True,
        )
        dates = {"effective": self.effective, "until": self.until, "adopted": self.adopted}
        content |= {key: str(date) for key, date in dates.items() if date}
        content |= {"rule": self.rule, "layer": self.layer, "evidence": self.evidence}
        content |= {"amendment": self.amendment.id} if self.amendment else {}
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()

    def __str__(self) -> str:
        return f"{self.label} ({self.origin})"


@dataclass(eq=False)
class Rule:
    declared: Declaration
    origin: Origin
    when: str | None
    inputs: dict[str, Input]
    added_by: Amendment | None = None
    versions: list[Version] = field(default_factory=list)
    # Filled in when the rulebook is checked.
    first_choices: tuple[str, ...] = ()  # Before any amendment added one.
    type: Type = field(default_factory=Type)
    scope: Node | None = None

    @property
    def id(self) -> str:
        return self.declared.rule

    @property
    def title(self) -> str:
        return self.declared.title

    @property
    def is_amount(self) -> bool:
        return self.declared.unit == "dollars" and self.type.kind == "number"


@dataclass(frozen=True, eq=False)
class Listed(Generic[Entry]):
    """A column or a step: one of valman's own, or one that an amendment adds."""

    declared: Entry
    origin: Origin
    amendment: Amendment | None = None

    @property
    def name(self) -> str:
        declared = self.declared
        return declared.column if isinstance(declared, ColumnDocument) else declared.step

    @property
    def rule(self) -> str:
        return self.declared.rule

    def title(self, book: Rulebook) -> str:
        stated = self.declared.title if isinstance(self.declared, StepDocument) else None
        return stated or book.rules[self.rule].title or self.name

    def about(self, book: Rulebook) -> dict[str, Any]:
        """Return what a run's summary says of it."""
        is_step = isinstance(self.declared, StepDocument)
        return {
            "kind": "step" if is_step else "column",
            "title": self.title(book),
            "rule": self.rule,
            "amendment": self.amendment and self.amendment.id,
            "is_amount": is_step or book.rules[self.rule].is_amount,
        }


@dataclass(eq=False)
class Rulebook:
    """Every version of every rule. `folders` keep the bytes of the files that they came from."""

    folders: list[Folder]
    rules: dict[str, Rule] = field(default_factory=dict)
    inputs: dict[str, Input] = field(default_factory=dict)
    amendments: dict[str, Amendment] = field(default_factory=dict)
    editions: list[Edition] = field(default_factory=list)
    columns: list[Listed[ColumnDocument]] = field(default_factory=list)
    steps: list[Listed[StepDocument]] = field(default_factory=list)
    statement_columns: list[Listed[ColumnDocument]] = field(default_factory=list)
    stand_ins: dict[str, str] = field(default_factory=dict)  # Outside VM-20, by the rule replaced.
    roles: dict[str, str] = field(default_factory=dict)  # Those that are filled, with their rules.
    families: dict[str, str] = field(default_factory=dict)  # With the starts of their ids.
    replacements: set[str] = field(default_factory=set)  # The rules that overlays gave roles to.
    monthly: frozenset[str] = frozenset()  # The rules and inputs that vary by month.
    once_python: frozenset[str] = frozenset()  # Rules that a stored run's own copy was given.
    # A version that asks a rule of a policy's other life, and one whose `when` is about the life.
    # That is sound for single lives, so it is no mistake until a policy on two meets it.
    for_one_life: list[tuple[Version, Version, Problem]] = field(default_factory=list)

    @property
    def elections(self) -> dict[str, ElectionDocument]:
        return {name: found.election for name, found in self.inputs.items() if found.election}

    @cached_property
    def own_columns(self) -> dict[str, Input]:
        """The overlays' columns that share their headings with valman's inputs."""
        local = (found for rule in self.rules.values() for found in rule.inputs.values())
        return {found.name: found for found in (*self.inputs.values(), *local) if found.hides}

    def find_monthly(self) -> None:
        own = (found for rule in self.rules.values() for found in rule.inputs.items())
        named: list[tuple[str, Rule | Input]] = [*self.rules.items(), *self.inputs.items(), *own]
        self.monthly = frozenset(name for name, one in named if one.type.series == MONTHLY)

    def versions(self) -> Iterator[Version]:
        for rule in self.rules.values():
            yield from rule.versions

    def rule(self, rule_id: str) -> Rule:
        if rule_id not in self.rules:
            hint = did_you_mean(rule_id, self.rules) or "`valman rules list` shows them all."
            raise InputError(Problem(f"there is no rule {rule_id}.", hint=hint))
        return self.rules[rule_id]

    def id_of(self, name: str) -> str:
        """Return the id of the rule that has a role. What is no role is returned as it is."""
        return self.roles.get(name, name)

    def family(self, role: str) -> dict[str, Rule]:
        """Return the rules whose ids start as the role says, by the rest of their ids."""
        if (start := self.families.get(role)) is None:
            return {}
        return {n.removeprefix(start): r for n, r in self.rules.items() if n.startswith(start)}

    def find_input(self, name: str, rule_id: str) -> Input | None:
        """Return the input as the rule, or failing that the nearest rule under it, declares it."""
        general = self.inputs.get(name)
        if general and not general.declared.rule:
            return self.rules[rule_id].inputs.get(name, general)
        pending, seen = [rule_id], {rule_id}
        for current in pending:
            if name in self.rules[current].inputs:
                return self.rules[current].inputs[name]
            for version in self.rules[current].versions:
                pending += (new := [n for n in version.names if n in self.rules and n not in seen])
                seen.update(new)
        return general

    def input_names(self) -> set[str]:
        return set(self.inputs).union(*(rule.inputs for rule in self.rules.values()))
