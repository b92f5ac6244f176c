"""Which groups are compared together, and the rules from their reserves to their minimum."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from valman_engine.errors import InputError, Problem
from valman_engine.reserves.minimum.group_facts import GroupFacts, names_read
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.outline import reached, steps_in_force

MINIMUM_RESERVE = "minimum_reserve"
SUBGROUP, _GROUP = "reserve_comparison_subgroup", "reserve_comparison_group"
BEFORE_STEPS = "before_steps"


def comparison_group(sources: Sources, part: Part) -> str:
    rules = sources.rules.section(f"{part.name} minimum reserve")
    inputs = reached(rules.book, rules.as_of, _GROUP, ["category"]) & rules.book.inputs.keys()
    if part.policies.empty or inputs <= {"category", *rules.facts}:
        return str(rules.value(_GROUP, category=part.category))
    first, *others = sorted(map(str, set(sources.per_policy(_GROUP, part.policies, rules.label))))
    if others:
        cause = f"{rules.book.id_of(_GROUP)} parts its policies into {', '.join([first, *others])}."
        hint = "Make a group for each, or a reserving category, which divides a group itself."
        raise InputError(Problem(cause, place=f"group {part.name}", hint=hint))
    return first


def comparison_subgroup(
    rules: Calculator, facts: GroupFacts, needs_dr: bool, needs_sr: bool
) -> str:
    given = facts | {"needs_dr": needs_dr, "needs_sr": needs_sr}
    return str(rules.value(SUBGROUP, **read_by(rules, SUBGROUP, given)))


def minimum_reserve_rules(rules: Calculator) -> list[str]:
    steps = steps_in_force(rules.book, rules.as_of, "minimum_reserve")
    return [MINIMUM_RESERVE, *(step.rule for step in steps)]


def compared_reserve(
    rules: Calculator, amounts: Mapping[str, float], facts: GroupFacts
) -> GroupFacts:
    """Return the inputs of the comparison, from npr, due_deferred_premium, and any dr and sr."""
    return read_by(rules, MINIMUM_RESERVE, _offered(amounts, facts))


def reserves_by_step(
    rules: Calculator,
    amounts: Mapping[str, float],
    facts: GroupFacts,
    evaluate: Callable[[str | None, str, GroupFacts], float],
) -> dict[str, float]:
    """Return the reserve of the comparison, and then the reserve after each step, by its name.

    `evaluate` is given a step's title, or None for the comparison, its rule and the rule's inputs.
    """
    reserve = evaluate(None, MINIMUM_RESERVE, compared_reserve(rules, amounts, facts))
    found = {BEFORE_STEPS: reserve}
    for step in steps_in_force(rules.book, rules.as_of, "minimum_reserve"):
        given = read_by(rules, step.rule, _offered(amounts, facts) | {"reserve_so_far": reserve})
        if rules.applies(step.rule, **given):
            reserve = evaluate(step.title(rules.book), step.rule, given)
        found[step.name] = reserve
    return found


def read_by(rules: Calculator, rule_id: str, offered: Mapping[str, Any]) -> GroupFacts:
    """Return the offered values that are there, and that the rule may read."""
    names = names_read(rules, rule_id)
    return {name: value for name, value in offered.items() if name in names and value is not None}


def _offered(amounts: Mapping[str, float], facts: GroupFacts) -> GroupFacts:
    return {**facts, **amounts, "group_dr": amounts.get("dr"), "group_sr": amounts.get("sr")}
