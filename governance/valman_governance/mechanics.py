"""Telling valman's mechanics of contracts from the provisions that it infers of the Manual."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

_RULES = ("product.", "model.", "vm20.assumptions.")
_SHIPPED = "valman/rules/"


def is_mechanics(row: Mapping[Any, Any]) -> bool:
    """Say so of a row of rules-used.csv. A company's own version never is."""
    is_ours = row["evidence"] == "inferred" and row["file"].startswith(_SHIPPED)
    return bool(is_ours and row["rule"].startswith(_RULES))


def describe_mechanics(count: int) -> str:
    return (
        f"{count:,} inferred versions are valman's mechanics of contracts: how premiums, benefits, "
        "accounts, decrements and cash flows run from month to month. The Manual leaves these to "
        "the policy form and the model, so they are to be checked against those."
    )
