"""Today's portfolio at a future date. Only its mix matters: a valuation scales it to the collar.

Bonds keep their book yields and spreads, and are repriced. One that matures gives way to a ten-year
par bond of its rating. Other fixed income and derivatives keep today's remaining terms. The PIMR
runs off over ten years.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable

import numpy as np
import pandas as pd

from valman_engine.inputs.asset_features import DATES, DERIVATIVES, follows_rates, has_option
from valman_engine.inputs.dates import add_months
from valman_engine.inputs.portfolio import FIXED_INCOME
from valman_engine.inputs.treasury import TENORS
from valman_engine.projection.assets import AssetSupply
from valman_engine.projection.assets.bonds import with_statement_values
from valman_engine.projection.assets.default_costs import Prescribed
from valman_engine.projection.assets.schedules import months_to_maturity
from valman_engine.projection.scenarios.scenario_set import Floats

_YIELD_RANGE = (-0.5, 10.0)
_HALVINGS = 60


def aged_portfolio(
    supply: AssetSupply, months: int, curve_at: Callable[[int], Floats]
) -> pd.DataFrame:
    """Return the portfolio `months` on.

    A bond keeps its book yield and its spread over Treasuries. One that matures is replaced by a
    par bond of the same rating, bought on that month's curve at today's benchmark spread.
    Any other fixed income, and a derivative, is taken to be rolled over on the terms that it has.
    """
    rules, frame = supply.rules, supply.portfolio.copy()
    is_pimr, is_bond = frame["kind"] == "pimr", frame["kind"].isin(FIXED_INCOME)
    left = rules.value("projection_assets_pimr_left", years_on=months / 12)
    frame["book_value"] = frame["book_value"] * np.where(is_pimr, left, 1.0)
    is_rolled = follows_rates(frame) | (frame["amortization"] != "bullet")
    is_rolled |= frame["kind"].isin(DERIVATIVES)
    if months and is_rolled.any():
        rolled = _rolled_over(frame[is_rolled], supply.on, months, curve_at(0), curve_at(months))
        frame = pd.concat([rolled, frame[~is_rolled]]).sort_index()
    is_bond &= ~is_rolled
    bonds = frame[is_bond].copy()
    par, coupon = bonds["par"].to_numpy(float), bonds["coupon"].to_numpy(float, copy=True)
    due = months_to_maturity(bonds, supply.on)
    book_yield = _yield(coupon, due, bonds["book_value"].to_numpy(float) / par)
    spread = _yield(coupon, due, bonds["market_value"].to_numpy(float) / par)
    spread -= np.interp(due / 12, TENORS, curve_at(0))

    term = round(12 * rules.value("projection_assets_renewal_years"))
    renewals = np.where(due <= months, (months - due) // term + 1, 0)
    renewed, rated = renewals > 0, bonds["pbr_rating"].notna().to_numpy()
    if (benchmarked := renewed & rated).any():
        ratings = bonds["pbr_rating"].to_numpy(float)[benchmarked]
        prescribed = Prescribed(rules, supply.tables, years=1)
        lives = np.full(len(ratings), term / 12)
        spread[benchmarked] = prescribed.gross_spreads(ratings, lives)[:, 0]
    spread[renewed & (bonds["kind"] == "treasury").to_numpy()] = 0.0
    due = due + renewals * term
    treasury = np.array([np.interp(term / 12, TENORS, curve_at(at - term)) for at in due[renewed]])
    coupon[renewed] = book_yield[renewed] = np.maximum(treasury + spread[renewed], 0)
    bonds.loc[renewed, "purchase_treasury_yield"] = treasury
    bonds.loc[renewed, "oas"] = np.nan

    remaining = due - months
    market_yield = np.interp(remaining / 12, TENORS, curve_at(months)) + spread
    bonds["coupon"] = coupon
    bonds["maturity_date"] = add_months(bonds["maturity_date"].to_numpy(), renewals * term)
    bonds["book_value"] = par * price(coupon, remaining, book_yield)
    bonds["market_value"] = par * price(coupon, remaining, market_yield)
    return pd.concat([bonds, frame[~is_bond]]).sort_index()


def _rolled_over(
    assets: pd.DataFrame, on: dt.date, months: int, today: Floats, then: Floats
) -> pd.DataFrame:
    """Return the assets with the terms that they have left today, priced on the curve `then`."""
    assets = assets.copy()
    debt = with_statement_values(assets[assets["kind"].isin(FIXED_INCOME)], on)
    floats, life = debt["floating_index"].notna().to_numpy(), debt["life"].to_numpy(float)
    term = np.where(floats, 1 / debt["payments_per_year"].to_numpy(float), life)
    shift = np.interp(term, TENORS, then - today)
    par, coupon, value = (debt[name].to_numpy(float) for name in ("par", "coupon", "market_value"))
    moved = par * price(coupon, 12 * life, _yield(coupon, 12 * life, value / par) + shift)
    most = np.maximum(value, par * debt["call_price"].fillna(1).to_numpy(float))
    moved = np.where(has_option(debt), np.minimum(moved, most), moved)
    bounds = (debt["rate_floor"].fillna(0), debt["rate_cap"].fillna(np.inf))
    assets["market_value"] = pd.Series(np.where(floats, value, moved), debt.index)
    assets["coupon"] = pd.Series(
        np.where(floats, np.clip(coupon + shift, *bounds), coupon), debt.index
    )
    for name in ("maturity_date", *DATES):
        assets[name] = assets[name] + pd.DateOffset(months=months)
    return assets


def price(coupon: Floats, months: np.ndarray, rate: Floats) -> Floats:
    """Return the clean price of a dollar of par at a semiannual yield.

    >>> price(np.array([0.04]), np.array([12]), np.array([0.06])).round(6).tolist()
    [0.980865]
    """
    rate = np.where(rate == 0, 1e-12, rate)
    earned = -np.expm1(-months / 6 * np.log1p(rate / 2))
    return np.asarray(1 + (coupon / rate - 1) * earned)


def _yield(coupon: Floats, months: np.ndarray, target: Floats) -> Floats:
    low, high = (np.full(len(coupon), end) for end in _YIELD_RANGE)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_dear = price(coupon, months, middle) > target
        low, high = np.where(too_dear, middle, low), np.where(too_dear, high, middle)
    return low
