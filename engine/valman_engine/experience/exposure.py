"""Exposure by policy year, by the annual method of the SOA's Experience Study Calculations.

A year's exposure is its days in force within the study over its days. A policy that ends by the
decrement under study is exposed to its next anniversary, even one after the study's end.

A death falls on its date. Any other termination takes effect as its date begins, so a lapse on an
anniversary belongs to the policy year just ended.

An issue of February 29 has its anniversary on the 28th, except in a leap year.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.inputs.dates import DAY, anniversary, policy_year


@dataclass(frozen=True)
class Exposure:
    """One policy year for each of the records at the positions `rows`."""

    rows: NDArray[np.intp]
    policy_year: NDArray[np.int64]
    years: NDArray[np.float64]
    events: NDArray[np.float64]


def expose(
    records: pd.DataFrame, event: str, start: dt.date, end: dt.date, *, partial_years: bool = True
) -> Iterator[Exposure]:
    """Yield each record's first policy year in the study, then its second, and so on.

    `start` and `end` are both in the study. `event` is the termination cause that is counted.
    """
    opening, closing = np.datetime64(start, "D"), np.datetime64(end, "D") + DAY
    issued = records["issue_date"].to_numpy().astype("M8[D]")
    ended = records["termination_date"].to_numpy().astype("M8[D]")
    died = (records["termination_cause"] == "death").to_numpy()
    counted = (records["termination_cause"] == event).to_numpy()
    # The first day out of force. A policy that ends on its issue date had that one day.
    out = np.where(np.isnat(ended), closing, np.maximum(ended + died * DAY, issued + DAY))
    counted = counted & (out <= closing)
    out = np.minimum(out, closing)

    # Anniversaries are worked out for each distinct issue date, of which there are few.
    dates, date_of = np.unique(issued, return_inverse=True)
    year_of_date = np.maximum(policy_year(dates, opening), 1)
    rows = np.flatnonzero(out > np.maximum(issued, opening))
    while len(rows):
        which = date_of[rows]
        begins = anniversary(dates, year_of_date - 1)[which]
        ends = anniversary(dates, year_of_date)[which]
        is_last = out[rows] <= ends
        events = is_last & counted[rows]
        until = np.where(events, ends, np.minimum(ends, out[rows]))
        years = (until - np.maximum(begins, opening)) / (ends - begins)
        kept = slice(None) if partial_years else (begins >= opening) & (ends <= closing)
        yield Exposure(
            rows[kept], year_of_date[which][kept], years[kept], events[kept].astype(np.float64)
        )
        rows = rows[~is_last]
        year_of_date = year_of_date + 1
