"""Callable, prepayable and floating-rate assets, from their rows to what the projection follows."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from valman_engine.assumptions.investment import Strategy
from valman_engine.inputs.asset_features import has_option
from valman_engine.projection.assets import kernel, schedules
from valman_engine.projection.assets.contingent import Contracts, follow
from valman_engine.projection.assets.default_costs import Prescribed
from valman_engine.projection.assets.kernel import Floats

_STEP = 1e-6
_NEWTON_STEPS = 30


@dataclass(frozen=True)
class Market:
    """The valuation date's Treasury curve, and all else that an asset is valued with."""

    on: dt.date
    curve: Floats
    prescribed: Prescribed
    strategy: Strategy
    terms: kernel.Terms

    def level(self, months: int) -> Floats:
        """Return one scenario in which the curve stays as it is."""
        return np.tile(self.curve[:, None], (months + 1, 1, 1))

    def values(self, contracts: Contracts) -> Floats:
        return follow(contracts, self.level(0), self.terms, 0).opening_values[:, 0]


def contracts_of(bonds: pd.DataFrame, market: Market) -> Contracts:
    """Return the assets' terms at their `oas`, as yet with no book values or costs."""
    on, count = market.on, len(bonds)
    maturity, period = schedules.months_to_maturity(bonds, on), schedules.periods(bonds)
    balance = schedules.balances(bonds, on) * _numbers(bonds, "par")[:, None]
    by_year = np.zeros((count, maturity.max() // 12 + 1))
    functions = {one.name: one.speeds for one in market.strategy.prepayments}
    speeds = [functions[name] if isinstance(name, str) else () for name in bonds["prepayment"]]
    table = np.zeros((2, count, max(map(len, speeds))))
    for at, points in enumerate(speeds):
        table[:, at, : len(points)] = [[p.incentive for p in points], [p.rate for p in points]]
    first_call = np.maximum(schedules.months_to(bonds["call_date"], on), 1)
    first_call += (maturity - first_call) % period
    swaps = market.prescribed.index_spreads(bonds, period / 12, by_year.shape[1])
    return Contracts(
        maturity=maturity.copy(),
        period=period,
        balance=balance,
        book_value=np.zeros_like(balance),
        coupon=_numbers(bonds, "coupon"),
        floats=bonds["floating_index"].notna().to_numpy().astype(np.intp),
        margin=swaps + _numbers(bonds, "floating_margin")[:, None],
        floor=_numbers(bonds, "rate_floor"),
        cap=_numbers(bonds, "rate_cap", np.inf),
        first_call=np.where(has_option(bonds), first_call, maturity + 1),
        call_price=_numbers(bonds, "call_price", 1),
        refinancing_cost=np.full(count, float(market.strategy.refinancing_cost)),
        points=np.array([len(points) for points in speeds], dtype=np.intp),
        incentives=table[0],
        speeds=table[1],
        spread=by_year + _numbers(bonds, "oas")[:, None],
        price_excess=np.zeros(count),
        default_cost=by_year,
        expense=np.zeros(count),
    )


def priced(contracts: Contracts, prices: Floats, market: Market) -> Contracts:
    """Return the contracts, each worth its price.

    One that can be repaid early keeps its spread, and what is left of the price is the time value
    of the option. Any other takes the spread that its price implies.
    """
    is_free = contracts.first_call > contracts.maturity

    def at(spreads: Floats) -> Contracts:
        return contracts._replace(spread=contracts.spread + spreads[:, None])

    contracts = at(_solve(lambda more: np.log(market.values(at(more)) / prices) * is_free, prices))
    return contracts._replace(price_excess=prices / market.values(contracts) - 1)


def lives_and_spreads(
    bonds: pd.DataFrame, contracts: Contracts, market: Market
) -> tuple[Floats, Floats]:
    """Return the expected life if today's curve holds, and the spread for VM-20 9.F.2.b."""
    months = contracts.maturity.max()
    expected = follow(contracts, market.level(months), market.terms, months).lives[:, 0]
    scheduled = contracts.balance.sum(axis=1) / contracts.balance[:, 0]
    lives = _numbers(bonds, "life") * expected / scheduled
    swapped = market.prescribed.floating_spreads(
        bonds, contracts.spread[:, 0], contracts.period / 12, lives
    )
    return lives, np.where(bonds["oas"].isna(), swapped, bonds["oas"])


def _solve(error: Callable[[Floats], Floats], like: Floats) -> Floats:
    found = np.zeros_like(like)
    for _ in range(_NEWTON_STEPS):
        now = error(found)
        if np.abs(now).max() < 1e-13:
            break
        slope = (error(found + _STEP) - now) / _STEP
        found -= np.divide(now, slope, out=np.zeros_like(now), where=slope != 0)
    return found


def _numbers(bonds: pd.DataFrame, name: str, blank: float = 0.0) -> Floats:
    return np.array(bonds[name].astype(float).fillna(blank), dtype=np.float64)
