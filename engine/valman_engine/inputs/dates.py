"""Policy time, for many policies at once.

A policy month starts on the day of the month of issue, or on a shorter month's last day. So a
policy issued on 29 February has its anniversary on the 28th, except in a leap year. What falls due
on the valuation date has happened.
"""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Days = ArrayLike | dt.date
DAY = np.timedelta64(1, "D")


@dataclass(frozen=True)
class PolicyTime:
    """Where a date falls: its policy year, the whole months gone in it, and the part month."""

    policy_year: NDArray[np.int64]
    whole_months: NDArray[np.int64]
    month_fraction: NDArray[np.float64]

    @property
    def year_fraction(self) -> NDArray[np.float64]:
        return (self.whole_months + self.month_fraction) / 12


def add_months(dates: Days, months: ArrayLike) -> NDArray[np.datetime64]:
    """Return the monthiversary that many months on.

    >>> str(add_months(dt.date(2024, 1, 31), 1))
    '2024-02-29'
    """
    days = _days(dates)
    month = days.astype("M8[M]")
    target = month + np.asarray(months, np.int64).astype("m8[M]")
    last_day = (target + np.timedelta64(1, "M")).astype("M8[D]") - DAY
    return np.asarray(np.minimum(target.astype("M8[D]") + (days - month), last_day))


def anniversary(issue_dates: Days, years: ArrayLike) -> NDArray[np.datetime64]:
    return add_months(issue_dates, 12 * np.asarray(years, np.int64))


def months_since(issue_dates: Days, on: Days) -> NDArray[np.int64]:
    """Return the number of whole policy months from issue to `on`."""
    months = (_days(on).astype("M8[M]") - _days(issue_dates).astype("M8[M]")).astype(np.int64)
    return np.asarray(months - (add_months(issue_dates, months) > _days(on)))


def policy_year(issue_dates: Days, on: Days) -> NDArray[np.int64]:
    """Return the policy year, counted from 1, in which `on` falls."""
    return months_since(issue_dates, on) // 12 + 1


def policy_time(issue_dates: Days, on: Days) -> PolicyTime:
    months = months_since(issue_dates, on)
    start, end = add_months(issue_dates, months), add_months(issue_dates, months + 1)
    return PolicyTime(months // 12 + 1, months % 12, (_days(on) - start) / (end - start))


def _days(dates: Days) -> NDArray[np.datetime64]:
    return np.asarray(dates).astype("M8[D]", copy=False)
