"""Whether the ledger vouches for the demonstration that a run's simplifications rest on.

A demonstration is recorded by the run that follows it, under that event's `demonstration`. The
ledger so holds a copy of everything that was demonstrated.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from valman_engine.reserves.result import Valuation
from valman_governance.approvals.register import Register

DETAIL = "demonstration"


def demonstration_reasons(
    valuation: Valuation, register: Register, *, is_being_recorded: bool
) -> Iterator[str]:
    """Yield each reason why a run may not rely on the demonstration that it found."""
    if (own := valuation.summary.get(DETAIL)) is None or is_being_recorded:
        return
    recorded: list[tuple[int, dict[str, Any]]] = [
        (event.number, event.details[DETAIL])
        for event in register.of_kind("run")
        if isinstance(event.details.get(DETAIL), dict)
    ]
    numbers = [number for number, one in recorded if one.get("sha256") == own["sha256"]]
    if not numbers:
        yield (
            f"{own['file']} is not in the ledger, or has changed since it was recorded. Run "
            "`valman simplified demonstrate`."
        )
        return
    first, last = own["valuation_date"], str(valuation.basis.as_of.valuation_date)
    for number, one in recorded:
        is_later = (str(one.get("valuation_date")), number) > (first, max(numbers))
        failed = one.get("methods") == own["methods"] and not one.get("passed")
        if is_later and failed and one["valuation_date"] <= last:
            yield (
                f"the same simplifications failed a later demonstration, for "
                f"{one['valuation_date']} (event {number}), so {own['file']} no longer counts."
            )
