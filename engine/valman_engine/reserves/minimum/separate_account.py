"""The minimum reserve, divided between the general and separate accounts (VM-20 2.F)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from valman_engine.reserves.minimum.group_facts import facts_for
from valman_engine.reserves.modeled.parts import Part, Side
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet

_ROLES = ("separate_account_reserve", "general_account_reserve")


def divide_between_accounts(
    sources: Sources,
    sheet: Worksheet,
    side: Side,
    parts: Sequence[Part],
    reserve: float,
    start: Mapping[str, Any],
) -> None:
    """Add a row to the table `accounts`, beginning with `start`, if the parts hold any funds."""
    sold = {
        code for part in parts if len(part.policies) for code in part.policies["product"].unique()
    }
    if not any(sources.workspace.products[code].funds for code in sold):
        return
    rules = sources.rules.section(f"{start['category']} accounts")
    listed = [part for part in parts if len(part.policies)]
    facts = facts_for(sources, side, listed, *_ROLES)
    separate, general = (rules.value(role, reserve_so_far=reserve, **facts) for role in _ROLES)
    if (more := separate + general - reserve) >= 0.005:
        sheet.warnings.append(
            f"{start['category']} must hold {more:,.2f} more than its minimum reserve "
            f"{side.replace('_', ' ')}, since the separate account holds its cash values and the "
            "general account cannot hold less than zero (VM-20 2.F)."
        )
    amounts = {
        "separate_account_value": facts.get("group_separate_account"),
        "separate_account_cash_value": facts.get("group_separate_cash_value"),
        "minimum_reserve": reserve,
        **dict(zip(_ROLES, (separate, general), strict=True)),
    }
    sheet.add("accounts", {**start, **amounts})
