"""The scheduled principal and interest of fixed income. Each is paid at the end of its month."""

from __future__ import annotations

import datetime as dt

import numpy as np
import pandas as pd

from valman_engine.projection.assets.kernel import Floats, Integers


def months_to(dates: pd.Series[pd.Timestamp], on: dt.date) -> Integers:
    """Return the projection month in which each date falls. That of a blank is 0."""
    start = pd.Timestamp(on)
    days = pd.DatetimeIndex(dates.fillna(start))
    months = 12 * (days.year - start.year) + days.month - start.month
    later_in_month = (days.day > start.day) & (not start.is_month_end)
    return np.asarray(months + later_in_month, dtype=np.intp)


def months_to_maturity(bonds: pd.DataFrame, on: dt.date) -> Integers:
    return months_to(bonds["maturity_date"], on)


def periods(bonds: pd.DataFrame) -> Integers:
    """Return the months between payments."""
    return 12 // bonds["payments_per_year"].to_numpy(np.intp)


def balances(bonds: pd.DataFrame, on: dt.date) -> Floats:
    """Return the share of today's principal that is owed after each month, as [bond, month]."""
    maturity = months_to_maturity(bonds, on)[:, None]
    month = np.arange(maturity.max(initial=0) + 1)
    owed: Floats = (month < maturity).astype(np.float64)
    rows = (bonds["amortization"] != "bullet").to_numpy(bool)
    if not rows.any():
        return owed
    bonds, maturity = bonds[rows], maturity[rows]
    period = periods(bonds)[:, None]
    end = np.maximum(months_to(bonds["amortization_end"], on)[:, None], maturity)
    start = np.clip(months_to(bonds["interest_only_until"], on)[:, None], 0, maturity - 1)

    def payments_after(at: Integers) -> Integers:
        count: Integers = (end - maturity) // period - (at - maturity) // period
        return count

    left, count = payments_after(np.clip(month, start, maturity)), payments_after(start)
    is_level = (bonds["amortization"] == "level_payment").to_numpy(bool)
    force = np.log1p((bonds["coupon"].to_numpy(float) * is_level)[:, None] * period / 12)
    owed[rows] *= np.divide(
        np.expm1(-force * left), np.expm1(-force * count), out=left / count, where=force > 0
    )
    return owed


def cash_flows(bonds: pd.DataFrame, on: dt.date) -> Floats:
    """Return interest at today's coupon and scheduled principal, as [bond, month]."""
    owed = balances(bonds, on)
    remaining = months_to_maturity(bonds, on)[:, None] - np.arange(1, owed.shape[1])
    payments = bonds["payments_per_year"].to_numpy(np.intp)[:, None]
    par, coupon = (bonds[name].to_numpy(float)[:, None] for name in ("par", "coupon"))
    coupon_due = remaining % (12 // payments) == 0
    flows = np.zeros_like(owed)
    flows[:, 1:] = par * (coupon / payments * coupon_due * owed[:, :-1] - np.diff(owed))
    return flows
