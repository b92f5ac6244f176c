"""What a rule may know about a group of policies, or about several that are taken together."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.workspace import SETTINGS_FILE
from valman_engine.reserves.modeled.parts import Part, Side
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.outline import reached
from valman_engine.rulebook.rules import Rulebook
from valman_engine.rulebook.written import read_value

GroupFacts = dict[str, Any]
_TOTALS: dict[str, Callable[[Any], Any]] = {
    "sum": np.sum,
    "max": np.max,
    "min": np.min,
    "any": np.any,
    "all": np.all,
}


def facts_for(sources: Sources, side: Side, parts: Sequence[Part], *rule_ids: str) -> GroupFacts:
    """Return those facts about the parts together that the rules may read."""
    names = names_read(sources.rules, *rule_ids)
    return combined(sources.rules.book, [_of_part(sources, side, part, names) for part in parts])


def names_read(rules: Calculator, *rule_ids: str) -> set[str]:
    return set().union(*(reached(rules.book, rules.as_of, rule) for rule in rule_ids))


def combined(book: Rulebook, each: Sequence[Mapping[str, Any]]) -> GroupFacts:
    """Return the facts of several groups as one.

    Amounts add up. Any other fact holds only if all agree on it, and none if one group lacks it.
    """
    found = {}
    for name in set(each[0]).intersection(*each):
        values, about = [facts[name] for facts in each], book.inputs[name].declared
        if about.over_policies:
            found[name] = _TOTALS[next(iter(about.over_policies))](values).item()
        elif about.unit in ("dollars", "policies"):
            found[name] = sum(values)
        elif len(set(values)) == 1:
            found[name] = values[0]
    return found


def _of_part(sources: Sources, side: Side, part: Part, names: Collection[str]) -> GroupFacts:
    book, rows = sources.rules.book, part.policies
    weights = sources.weights_of(rows)
    facts: GroupFacts = {
        "after_reinsurance": side == "after_reinsurance",
        "group_name": part.group.name,
        "group_category": part.category,
        "group_npr": part.npr[side],
        "group_premium_asset": part.premium_asset[side],
        "group_face_amount": float(rows["face_amount"] @ weights) or part.face_amount,
        "group_policies": float(weights.sum()) or part.count,
    }
    for name in sorted(book.inputs.keys() & set(names)):
        about = book.inputs[name].declared
        if about.over_policies and len(rows):
            ((total, rule),) = about.over_policies.items()
            if name not in part.totals:
                values = sources.per_policy(rule, rows, f"{part.name} policies")
                part.totals[name] = _TOTALS[total](values * weights if total == "sum" else values)
            facts[name] = part.totals[name].item()
        elif name in part.group.inputs:
            if about.unit == "dollars" and part.name != part.group.name:
                cause = f"it spans several reserving categories, so its {name} cannot be divided."
                hint = "Make a group for each category, and give each its own amount."
                raise InputError(
                    Problem(cause, SETTINGS_FILE, None, f"group {part.group.name}", hint)
                )
            facts[name] = read_value(part.group.inputs[name], book.inputs[name].type)
    return {name: value for name, value in facts.items() if name in names}
