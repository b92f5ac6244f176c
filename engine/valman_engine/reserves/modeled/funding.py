"""Universal life premiums, and the months in which they keep a secondary guarantee in force."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from valman_engine.projection.liabilities.funds import (
    FUND_TERMS,
    Funds,
    least_premiums,
    months_in_force,
)
from valman_engine.projection.liabilities.layout import Liabilities
from valman_engine.reserves.modeled.basis import PremiumPattern


def with_funding(
    held: Liabilities,
    guarantees: Sequence[Funds],
    payable: NDArray[np.bool_],
    pattern: PremiumPattern | None,
) -> Liabilities:
    """Return the policies with their guarantees marked, paying to `pattern` if there is one.

    A pattern funds each policy's longest guarantee or, if it has none, its account at the
    guaranteed rate of interest.
    """
    held = replace(held, policies=held.policies.copy(), own=held.own.copy())
    if pattern == "none":
        held.own["premium"] = 0
    elif pattern is not None:
        longest = np.argmax([np.zeros(len(held.policies)), *(g.months for g in guarantees)], axis=0)
        for position, funds in enumerate([_account(held), *guarantees]):
            chosen = replace(funds, months=np.where(longest == position, funds.months, 0))
            held.own["premium"], at_once = least_premiums(held, chosen, payable, pattern)
            held.policies["due_premium"] += at_once
    if pattern == "single":  # It prepays later years, so it earns no first-year commission.
        held = replace(held, terms=held.terms.copy())
        for name in ("commission", "allowance", "premium_expense"):
            held.terms[name][:, 0] = held.terms[name][:, 1]
    for funds in guarantees:
        held.own["guaranteed"] |= months_in_force(held, funds)
        held.policies["guarantee_months"] = np.maximum(
            held.policies["guarantee_months"], funds.months
        )
    return held


def _account(held: Liabilities) -> Funds:
    terms = np.zeros(held.terms.shape, FUND_TERMS)
    terms["growth"] = (1 + held.terms["guaranteed_interest"]) ** (1 / 12)
    for name in ("premium_load", "policy_charge", "unit_charge", "coi"):
        terms[name] = held.terms[name]
    return Funds(terms, held.policies["fund"].copy(), held.policies["months_left"].copy())
