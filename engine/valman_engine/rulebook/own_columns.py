"""In-force columns that an overlay declares under a name that valman's rules have since taken.

The overlays' formulas go on reading the column, and valman's rules their own input. To keep the two
apart, the column's input is renamed: `premium` becomes `own_premium`.
"""

from __future__ import annotations

from dataclasses import replace

from valman_engine.language.syntax import Node
from valman_engine.rulebook.documents import InputDocument
from valman_engine.rulebook.rules import OWN, Input, Rule, Rulebook

_OF_A_COLUMN = {"title", "note", "unit", "type", "per", "choices", "optional", "if_absent"}
_BASIC_INPUTS = "rules/inputs.yaml"  # Every release has had these, so no overlay had their names.


def clashes(new: Input, shipped: Input | None, *, is_later: bool = False) -> bool:
    """Say whether an overlay's column would be mistaken for valman's input of that name.

    One that `is_later` came after the stored run whose overlay this is.
    """
    if shipped is None or not shipped.origin.shipped or new.origin.shipped or shipped.election:
        return False
    if not (new.is_column and new.declared.model_fields_set <= _OF_A_COLUMN):
        return False
    if shipped.origin.file.endswith(_BASIC_INPUTS):
        return False
    about = shipped.declared
    is_unread = _is_elsewhere(about) and not (about.choices or about.column)
    return is_later or is_unread or bool(new.declared.if_absent) or not new.is_like(shipped)


def _is_elsewhere(about: InputDocument) -> bool:
    return any((about.product, about.treaty, about.assumption, about.takes, about.default))


def set_apart(new: Input, shipped: Input) -> Input:
    """Return the column's input under its own name. Of one type, both have the product's key."""
    key = shipped.declared.product if new.is_like(shipped) and not shipped.declared.takes else None
    declared = new.declared.model_copy(update={"column": True, "product": key})
    return replace(new, name=OWN + new.name, declared=declared, hides=new.name)


def rename_own_columns(book: Rulebook) -> None:
    """Have the overlays' parsed formulas name their columns. An input that they bind is none."""
    overlaid = [version for version in book.versions() if not version.shipped]
    parts = (part for v in overlaid for whole in v.definitions.values() for part in whole.walk())
    bound = {key for part in parts if part.form == "rebinding" for key in part.keywords}
    for rule in book.rules.values():
        for name, found in list(rule.inputs.items()):
            if name not in bound and clashes(found, book.inputs.get(name)):
                rule.inputs[OWN + name] = set_apart(rule.inputs.pop(name), book.inputs[name])
    for version in overlaid if book.own_columns else ():
        rule = book.rules[version.rule]
        version.definitions = {
            name: in_overlay(node, rule, book) for name, node in version.definitions.items()
        }


def in_overlay(node: Node, rule: Rule, book: Rulebook) -> Node:
    """Return an overlay's formula for a rule, with the names of its columns changed."""

    def own(name: str, within: Rule | None) -> str:
        if within is None or name in within.inputs:
            return name
        found = within.inputs.get(OWN + name) or book.inputs.get(OWN + name)
        return found.name if found and found.hides else name

    def changed(part: Node) -> Node:
        called = book.rules.get(part.name) if part.form == "rebinding" else None
        binds = part.form in ("over", "solve", "scan", "months") and part.value
        return replace(
            part,
            name=own(part.name, rule) if part.form == "name" else part.name,
            value=own(part.value, rule) if binds else part.value,
            operands=tuple(map(changed, part.operands)),
            keywords={own(key, called): changed(value) for key, value in part.keywords.items()},
        )

    return changed(node) if book.own_columns else node


def column_headings(book: Rulebook) -> dict[str, str]:
    """Return the heading of the in-force column that each input may be read from."""
    headings = {name: name for name in book.input_names()}
    for name, found in book.own_columns.items():
        headings[name], about = found.heading, book.inputs[found.heading].declared
        if not about.column and (about.rule or _is_elsewhere(about)):
            headings.pop(found.heading, None)
    return headings


def as_given(name: str, rule_id: str, book: Rulebook) -> str:
    """Return the input that is meant by a name in an example, or in `valman eval`."""
    reached = [rule_id] if OWN + name in book.own_columns else []
    for current in reached:
        versions = book.rules[current].versions if current in book.rules else ()
        reached += {named for version in versions for named in version.names} - set(reached)
    return OWN + name if OWN + name in reached else name
