"""The modeled reserves between full valuations, by proxy, and how far a proxy is out.

A proxy's factor is interpolated between full dates. A reserve that is excluded at one of them takes
the other's factor. Each inner full date is also estimated from its neighbors, which spans twice the
gap and so tends to overstate the error.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from valman_engine.analysis.forecast.inner import DateResult
from valman_engine.analysis.forecast.timeline import date_after
from valman_engine.analysis.movement.figures import PART, SIDES, Figures
from valman_engine.request import Basis
from valman_engine.reserves.minimum.comparison import (
    BEFORE_STEPS,
    comparison_subgroup,
    reserves_by_step,
)
from valman_engine.reserves.minimum.group_facts import combined
from valman_engine.rulebook.calculator import Calculator

_DRIVERS = ("npr", "face_amount", "gpv", "pv_benefits")
ERROR_COLUMNS = ["proxy", "date", "months_spanned", "reserve", "full", "by_proxy", "error", "share"]


@dataclass(frozen=True)
class Proxies:
    """`full` are the dates valued in full, in order."""

    today: Basis
    full: Sequence[DateResult]

    def categories(self, target: DateResult, proxy: str) -> list[dict[str, Any]]:
        """Return a date's reserves, laid out as a run's, from the full dates on either side."""
        before = [one for one in self.full if one.months < target.months][-1]
        after = next(one for one in self.full if one.months > target.months)
        date = date_after(self.today.as_of.valuation_date, target.months)
        rules = Calculator(self.today.rulebook, replace(self.today.as_of, valuation_date=date))
        ends = [(one.months, _parts(one)) for one in (before, after)]
        parts = target.drivers.set_index(PART)
        for name in ("dr", "sr"):
            parts[name] = [
                _estimate(rules, proxy, target.months, row, _known(ends, key, name), name)
                for key, row in parts.iterrows()
            ]
        parts = parts.reset_index().astype({"dr": float, "sr": float})
        rows = []
        parts["subgroup"] = [
            comparison_subgroup(rules, row["facts"], pd.notna(row["dr"]), pd.notna(row["sr"]))
            for row in parts.to_dict("records")
        ]
        for _, members in parts.groupby(["basis", "compared", "subgroup"], sort=False):
            sums = members[["npr", "due_deferred_premium", "dr", "sr"]].sum(min_count=1)
            given = {str(name): float(amount) for name, amount in sums.dropna().items()}
            facts = combined(rules.book, list(members["facts"]))
            by_step = reserves_by_step(
                rules, given, facts, lambda _, rule, inputs: rules.value(rule, **inputs)
            )
            reserves = {BEFORE_STEPS: by_step[BEFORE_STEPS]}
            reserves["minimum_reserve"] = by_step.popitem()[1]
            first, groups = members.iloc[0], ", ".join(members["group"])
            about = {"basis": first["basis"], "category": first["compared"], "groups": groups}
            rows.append(about | {"dr": None, "sr": None} | given | reserves)
        return rows

    def errors(self, proxies: Sequence[str], checked: Sequence[DateResult] = ()) -> pd.DataFrame:
        """Compare with the full valuations of the `checked` dates.

        Without any, each full date in turn is left out and estimated from its neighbors.
        """
        rows: list[tuple[Any, ...]] = []
        for proxy in proxies:
            for target in checked or self.full[1:-1]:
                others = replace(self, full=[one for one in self.full if one is not target])
                rows += others._errors(target, proxy)
        return pd.DataFrame(rows, columns=ERROR_COLUMNS)

    def _errors(self, target: DateResult, proxy: str) -> Iterator[tuple[Any, ...]]:
        months = [one.months - target.months for one in self.full]
        span = min(m for m in months if m > 0) - max(m for m in months if m < 0)
        estimated = totals(self.categories(target, proxy))
        for name in ("dr", "sr", "minimum_reserve"):
            full, guess = target.summary["totals"][name], estimated[name]
            if full is not None or guess is not None:
                error = round((guess or 0.0) - (full or 0.0), 2)
                share = error / abs(full) if full else None
                yield proxy, target.date, span, name, full, guess, error, share


def totals(categories: list[dict[str, Any]]) -> dict[str, float | None]:
    """Return the sums of the categories' reserves, by their names in a run's totals."""

    def total(side: str, name: str) -> float | None:
        amounts = [r[name] for r in categories if r["basis"] == side and r[name] is not None]
        return round(sum(amounts), 2) if amounts else None

    found = {name: total("after_reinsurance", name) for name in ("dr", "sr")}
    return found | {measure: total(side, "minimum_reserve") for side, measure in SIDES.items()}


def _parts(outcome: DateResult) -> pd.DataFrame:
    groups = Figures.of(outcome.summary).groups
    reserves = {n: groups[n.upper()] - groups["due_deferred_premium"] for n in ("dr", "sr")}
    return outcome.drivers.set_index(PART).assign(**reserves)


def _known(
    ends: list[tuple[int, pd.DataFrame]], key: Any, name: str
) -> list[tuple[int, pd.Series[float]]]:
    """Return the ends at which the group has that reserve, and so was not excluded from it."""
    rows = [(months, parts.loc[key]) for months, parts in ends if key in parts.index]
    return [(months, row) for months, row in rows if pd.notna(row[name])]


def _estimate(
    rules: Calculator,
    proxy: str,
    months: int,
    drivers: pd.Series[float],
    known: list[tuple[int, pd.Series[float]]],
    name: str,
) -> float | None:
    def ask(rule: str, row: pd.Series[float], **more: float) -> float:
        given = {f"proxy_{key}": row[key] for key in _DRIVERS if pd.notna(row[key])}
        return float(rules.value(f"projection_proxy_{rule}", proxy=proxy, **given, **more))

    if not known:
        return None
    (first, earlier), (last, later) = (
        (at, ask("factor", row, modeled_reserve=row[name])) for at, row in (known[0], known[-1])
    )
    elapsed = (months - first) / (last - first) if last > first else 0.0
    return ask("reserve", drivers, earlier_factor=earlier, later_factor=later, elapsed=elapsed)
