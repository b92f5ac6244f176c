"""Where the valuation date and the paid-to date fall in each policy's calendar."""

from __future__ import annotations

from functools import partial

import numpy as np

from valman_engine.inputs.dates import DAY, policy_time
from valman_engine.language.values import Value, absent
from valman_engine.products.chunk import Chunk, Mechanics


def _elapsed(part: str, chunk: Chunk) -> Value:
    facts = chunk.facts
    if part not in facts.kept:  # The calendar is consulted once for each day of issue.
        issued = facts.array("issue_date").astype("M8[D]")
        days = np.arange(first := issued.min(), issued.max() + DAY, DAY)
        elapsed = getattr(policy_time(days, facts.valuation_date), part)
        facts.kept[part] = elapsed[(issued - first).view(np.int64)]
    return Value(facts.kept[part][chunk.rows])


def _paid_to(chunk: Chunk) -> Value:
    dates, gap = chunk.column("paid_to_date"), absent("paid_to_date is not given")
    blank = np.isnat(dates)
    if blank.all():
        return Value.faulty(gap)
    issued = chunk.column("issue_date")
    time = policy_time(issued, np.where(blank, issued, dates))
    years = time.policy_year - chunk.column("policy_year") + time.year_fraction
    return Value(years, np.where(blank, gap, 0))


POLICY_TIME: dict[str, Mechanics] = {
    "year": lambda chunk: Value(chunk.years),
    "year_elapsed": partial(_elapsed, "year_fraction"),
    "month_elapsed": partial(_elapsed, "month_fraction"),
    "paid_to": _paid_to,
}
