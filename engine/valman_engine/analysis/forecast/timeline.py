"""The dates of a projection, each a whole number of months after the valuation date."""

from __future__ import annotations

import datetime as dt

import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.projection_settings import MOST_YEARS, ProjectionSettings


def date_after(start: dt.date, months: int) -> dt.date:
    """Return the date that many months on. The end of a month stays one.

    >>> str(date_after(dt.date(2025, 6, 30), 6))
    '2025-12-31'
    """
    later = pd.Timestamp(start) + pd.DateOffset(months=months)
    return (later + pd.offsets.MonthEnd(0) if pd.Timestamp(start).is_month_end else later).date()


def months_between(start: dt.date, end: dt.date) -> int:
    return 12 * (end.year - start.year) + end.month - start.month


def chosen_months(start: dt.date, settings: ProjectionSettings, source: str) -> list[int]:
    """Return the months at which reserves are wanted, from 0. `source` is what gave the dates."""
    if not settings.dates:
        return [*range(0, 12 * settings.years, settings.months_between), 12 * settings.years]
    for date in settings.dates:
        months = months_between(start, date)
        if not 0 <= months <= 12 * MOST_YEARS:
            cause = f"{date} is not within the {MOST_YEARS} years from the valuation date, {start}."
            raise InputError(Problem(cause, place=source))
        if date != (whole := date_after(start, months)):
            cause = f"{date} is not a whole number of months after the valuation date, {start}."
            raise InputError(Problem(cause, place=source, hint=f"Use {whole}."))
    return sorted({0, *(months_between(start, date) for date in settings.dates)})


def full_months(months: list[int], every: int) -> list[int]:
    """Return the months to value in full. Three at least, so that a proxy's error can be measured.

    >>> full_months([0, 12, 24, 36, 48], 4)
    [0, 24, 48]
    """
    chosen = {*months[::every], months[-1]}
    return sorted(chosen if len(chosen) > 2 else {*chosen, months[len(months) // 2]})
