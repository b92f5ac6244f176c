"""Roles: the names by which Python asks for rules, and the overlays that give one another rule."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from valman_engine.errors import Problem, did_you_mean
from valman_engine.files.models import Model
from valman_engine.rulebook.documents import Declaration, Role, RolesDocument
from valman_engine.rulebook.rules import Origin, Rulebook, shape_of

_NAME = re.compile(r"[\w.]+")


@dataclass
class Roles:
    """valman's `own` roles, and those that overlays have `remapped`."""

    own: dict[str, tuple[Role, Origin]] = field(default_factory=dict)
    remapped: dict[str, tuple[Role, Origin]] = field(default_factory=dict)

    def read(self, document: RolesDocument, origin: Origin) -> Iterator[Problem]:
        """Take in a document, valman's own before any other, and yield its mistakes."""
        for name, role in document.roles.items():
            place = origin.at("roles", name)
            if origin.shipped:
                self.own[name] = role, place
            elif name not in self.own:
                hint = did_you_mean(name, self.own) or "They are in valman's roles.yaml."
                yield place.problem(f"there is no role {name}.", hint)
            elif name in self.remapped:
                cause = f"the role {name} is already remapped ({self.remapped[name][1]})."
                yield place.problem(cause, "Remove one.")
            elif role.model_fields_set != {key := "under" if self.own[name][0].under else "rule"}:
                yield place.problem(f"the role {name} takes `{key}`, and nothing else.")
            else:
                self.remapped[name] = role, place

    @property
    def replaced(self) -> dict[str, str]:
        """The rules that have lost their roles, each with the one that took it."""
        pairs = ((self.own[name][0].rule, role.rule) for name, (role, _) in self.remapped.items())
        return {old: new for old, new in pairs if old and new and old != new}

    def fill(self, book: Rulebook) -> None:
        """Give the book each role whose rule it has: a stored run's rules may lack newer ones."""
        for name, (role, _) in (self.own | self.remapped).items():
            if role.under:
                book.families[name] = f"{role.under}."
            elif role.rule in book.rules:
                book.roles[name] = role.rule
        book.replacements = set(self.replaced.values())

    def check(self, book: Rulebook) -> Iterator[Problem]:
        """Yield a problem for each role whose rule is missing, or cannot give what it asks."""
        for name, (role, place) in (self.own | self.remapped).items():
            own = self.own[name][0]
            wanted, rule = shape_of(own.per, own.type), book.rules.get(role.rule or "")
            if role.under:
                if not book.family(name):
                    yield place.problem(f"{name}: no rule's id starts with {role.under}.")
            elif rule is None:
                hint = did_you_mean(role.rule or "", book.rules)
                yield place.problem(f"{name}: unknown rule {role.rule}.", hint)
            elif rule.type.kind not in (None, wanted.kind) or not rule.type.fits(wanted):
                yield place.problem(
                    f"the role {name} needs {wanted.kind}, {wanted.shape}; "
                    f"{rule.id} gives {rule.type.kind}, {rule.type.shape}."
                )
            elif own.rule in book.rules:
                for key, found in rule.inputs.items():
                    if not (found.declared.may_be_absent or book.find_input(key, own.rule)):
                        hint = f"`valman rules show {own.rule}` lists the inputs that it gives."
                        yield place.problem(f"{rule.id} needs {key}, which {name} lacks.", hint)


def redirected(written: Any, replaced: Mapping[str, str]) -> Any:
    """Return a document, or part of one, naming each replacement in place of the rule replaced.

    So no formula, input or column goes on reading a rule that has lost its role. That rule's own
    versions, and all examples, stay as written.

    >>> redirected({"x": "a.b(n=1) + a.b.c"}, {"a.b": "z.b"})
    {'x': 'z.b(n=1) + a.b.c'}
    """
    if isinstance(written, str):
        return _NAME.sub(lambda name: replaced.get(name[0], name[0]), written)
    if isinstance(written, tuple):
        return tuple(redirected(part, replaced) for part in written)
    if isinstance(written, dict):
        return {key: redirected(part, replaced) for key, part in written.items()}
    if not isinstance(written, Model):
        return written
    if isinstance(written, Declaration):
        replaced = {old: new for old, new in replaced.items() if old != written.rule}
    keys = written.model_fields_set - {"examples"}
    return written.model_copy(update={k: redirected(getattr(written, k), replaced) for k in keys})
