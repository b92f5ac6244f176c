"""Telling valman's mechanics of contracts from the provisions that it infers of the Manual."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

from valman_engine.rulebook.loading import load_rulebook

_ROLES = ("mechanics_of_products", "mechanics_of_the_model", "mechanics_of_assumptions")
_SHIPPED = "valman/rules/"


def is_mechanics(row: Mapping[Any, Any]) -> bool:
    """Say so of a row of rules-used.csv. A company's own version never is."""
    is_ours = row["evidence"] == "inferred" and row["file"].startswith(_SHIPPED)
    return bool(is_ours and row["rule"].startswith(_starts()))


@cache
def _starts() -> tuple[str, ...]:
    families = load_rulebook().families
    return tuple(families[role] for role in _ROLES)


def describe_mechanics(count: int) -> str:
    return (
        f"{count:,} inferred versions are valman's mechanics of contracts: how premiums, benefits, "
        "accounts, decrements and cash flows run from month to month. The Manual leaves these to "
        "the policy form and the model, so they are to be checked against those."
    )
