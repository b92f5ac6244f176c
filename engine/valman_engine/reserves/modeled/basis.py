"""The basis of one projection: which margins, treaties and variations are switched on."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from valman_engine.assumptions.sensitivity import Move

# A margin is named for the kind of assumption that holds it.
MARGINS = (
    "mortality",
    "lapse",
    "premium_persistency",
    "conversion",
    "policy_loans",
    "expenses",
    "crediting",
    "dividends",
    "yrt_rates",
    "revenue_sharing",
    "investment",
)
PremiumPattern = Literal["minimum", "none", "single", "level"]


@dataclass(frozen=True)
class ProjectionBasis:
    """The default is that of the minimum reserve: prudent estimates, after reinsurance.

    `reserve` says whose limit on profits after the level term period applies; "none" sets no limit.
    """

    margins: frozenset[str] = frozenset(MARGINS)
    reinsurance: frozenset[str] = frozenset({"coinsurance", "yrt"})
    future_improvement: bool = True
    alternative_strategy: bool = False
    reserve: Literal["dr", "sr", "none"] = "dr"
    premium_pattern: PremiumPattern | None = None
    premiums_paid: float = 1.0  # A multiple of the flexible premiums.
    move: Move | None = None

    def move_of(self, kind: str) -> Move | None:
        return self.move if self.move and self.move.kind == kind else None
