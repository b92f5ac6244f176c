"""The plain arrays that the liability kernel reads.

A policy points to a cell, and a cell holds terms by policy year, starting with the year in which
the valuation date falls. Policies that differ only in their amounts share a cell. Rates are annual
fractions; benefits are per dollar of face amount.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Records = NDArray[np.void]

POLICY = np.dtype(
    [
        ("cell", "i8"),
        ("product", "i8"),  # The row of the scenario-dependent rates that it reads.
        ("months_begun", "i8"),  # Of the current policy year, on the valuation date: 1 to 12.
        ("months_left", "i8"),  # Whole policy months of cover after the one under way.
        ("premium_interval", "i8"),  # Months between premiums.
        ("level_months", "i8"),  # Months until the level premium period ends; -1 if none does.
        ("grace_months", "i8"),  # Of cover once the account and every guarantee have run out.
        ("guarantee_months", "i8"),  # Until the last secondary guarantee expires.
        ("part_month", "f8"),  # What remains of the policy month under way.
        ("weight", "f8"),  # The number of policies that the record stands for.
        ("face", "f8"),
        ("fund", "f8"),  # The account value, or the face amount of paid-up additions.
        ("due_premium", "f8"),
        ("loan", "f8"),  # On the valuation date; later it is `loan_share` of the cash value.
        ("loan_interest", "f8"),
        ("additions_share", "f8"),  # The share of each dividend that buys paid-up additions.
        ("inflation", "f8"),
        ("post_level_share", "f8"),  # The share of survivors kept after the level period.
        ("minimal_cash_value", "f8"),  # Up to this, a guarantee's own lapse rate applies.
        ("has_account", "?"),
    ],
    align=True,
)

TERMS = np.dtype(
    [
        (name, "f8")
        for name in (
            "benefit",  # On death; an account that is greater is paid instead.
            "endowment",  # To survivors at the year's end, out of the cash value.
            "lapse",
            "guarantee_lapse",  # While a guarantee holds and the cash value is minimal.
            "shock_lapse",  # At the year's end, after the other lapses.
            "conversion",  # At the year's end.
            "conversion_cost",
            "opening_cash_value",
            "cash_value",  # At the year's end.
            "dividend",
            "dividend_on_value",  # A share of the cash value.
            "dividend_interest",  # The credited rate on which the scale was set.
            "dividend_share",  # How much of the credited rate's excess over it is passed on.
            "opening_single_premium",
            "single_premium",  # The year-end price, and cash value, of a dollar of additions.
            "loan_share",
            "guaranteed_interest",
            "premium_load",
            "policy_charge",  # Monthly, as are the next two.
            "unit_charge",
            "coi",
            "surrender_charge",
            "policy_expense",
            "unit_expense",
            "premium_expense",
            "death_expense",
            "surrender_expense",
            "commission",
            "premium_tax",
            "coinsured",  # The share ceded by coinsurance.
            "allowance",  # Of the whole premium.
            "policy_allowance",
            "yrt_share",  # Of the amount at risk.
            "yrt_premium",  # A year, per dollar of the whole amount at risk.
        )
    ]
)


OWN_TERMS = np.dtype(
    [
        ("premium", "f8"),  # The year's installments together.
        ("mortality", "f8"),
        ("log_improvement", "f8"),  # The log of the future improvement factor within `mortality`.
        ("guaranteed", "i8"),  # Bit n is set if a secondary guarantee holds in month n.
    ]
)


@dataclass(frozen=True)
class Liabilities:
    """Policies ready to project."""

    policies: Records  # POLICY, [policy]
    terms: Records  # TERMS, [cell, year]
    own: Records  # OWN_TERMS, [policy, year]

    @property
    def years(self) -> int:
        """Return the projection years until no obligation remains."""
        return int(self.policies["months_left"].max(initial=0)) // 12 + 1

    def select(self, rows: NDArray[np.bool_] | NDArray[np.intp]) -> Liabilities:
        return Liabilities(self.policies[rows], self.terms, self.own[rows])

    def with_policy_fields(self, **fields: object) -> Liabilities:
        policies = self.policies.copy()
        for name, values in fields.items():
            policies[name] = values
        return replace(self, policies=policies)
