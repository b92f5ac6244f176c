"""A projection's results, as tables."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import pandas as pd

from valman_engine.analysis.forecast.inner import DateResult
from valman_engine.analysis.forecast.new_business import HELD_INTEREST
from valman_engine.analysis.forecast.proxies import totals
from valman_engine.analysis.movement.figures import AMOUNTS, prevailing
from valman_engine.analysis.movement.roll_forward import RollForward

FULL, PROXY, NET_PREMIUM = "full", "proxy", "npr only"
_MODELED = ("dr", "sr", "minimum_reserve", "minimum_reserve_before_reinsurance")
_MORTALITY = [
    *("assumption", "segment", "credibility", "last_sufficient_duration", "sufficient_data_period"),
    *("company_margin", "company_improvement_years", "industry_improvement_years"),
]
_TESTS = ["basis", "group", "test", "method", "passed", "ratio", "obstacle"]


@dataclass(frozen=True)
class Projection:
    """Every table has a `date`. `reserves` has the totals; docs/simplified-methods.md has more."""

    about: dict[str, Any]
    reserves: pd.DataFrame
    by_category: pd.DataFrame
    valuation_basis: pd.DataFrame
    mortality: pd.DataFrame
    exclusion_tests: pd.DataFrame
    rule_changes: pd.DataFrame
    rules_used: pd.DataFrame
    proxy_errors: pd.DataFrame
    roll_forwards: list[RollForward]
    warnings: list[str]


def tabulate(
    outcomes: Sequence[DateResult], proxied: Mapping[int, list[dict[str, Any]]]
) -> dict[str, pd.DataFrame]:
    """Return the tables of a `Projection`. `proxied` has the estimated reserves, by month."""
    reserves, categories = [], []
    for one in outcomes:
        rows = proxied.get(one.months) or one.summary.get("modeled", {}).get("categories", [])
        method = PROXY if one.months in proxied else FULL if one.is_modeled else NET_PREMIUM
        figures = one.summary["totals"] | (totals(rows) if method == PROXY else {})
        names = ("face_amount", "npr", "minimum_npr", *(_MODELED if rows else ()))
        about = {"date": one.date, "method": method}
        reserves.append(about | {"policies": one.policies} | {n: figures[n] for n in names})
        categories += [about | row | {"prevails": prevailing(row)} for row in rows]
    columns = ["date", "method", "basis", "category", "groups", *AMOUNTS, "prevails"]
    by_category = pd.DataFrame(categories, columns=columns)
    full = [one for one in outcomes if one.is_modeled and one.months not in proxied]
    tests = {one.date: pd.DataFrame(one.summary["exclusion_tests"]) for one in full}
    versions = {one.date: one.versions for one in outcomes}
    amounts = pd.DataFrame(reserves)
    return {
        "reserves": amounts.astype(dict.fromkeys(amounts.columns[2:], float)),
        "by_category": by_category.astype(dict.fromkeys(AMOUNTS, float)).round(2),
        "valuation_basis": pd.DataFrame([{"date": one.date} | one.basis for one in full]),
        "mortality": _by_date({one.date: one.mortality for one in full}, _MORTALITY),
        "exclusion_tests": _by_date(tests, _TESTS),
        "rule_changes": _rule_changes(full or outcomes),
        "rules_used": _by_date(versions, list(outcomes[0].versions.columns)),
    }


def warnings_of(outcomes: Sequence[DateResult]) -> list[str]:
    """Return each warning once, at the first date that has it, whatever its figures later."""
    found: dict[str, str] = {}
    for one in outcomes:
        # No future date can be demonstrated yet, nor do held interest rates govern any policy yet.
        later = one.summary.get("simplifications", ()) if one.months else ()
        unshown = [row["why"] for row in later if row["why"]]
        for text in (*one.summary["warnings"], *one.summary["draft_reasons"]):
            if text.startswith(HELD_INTEREST) or any(why in text for why in unshown):
                continue
            shown = f"at {one.date}, {text}" if one.months and one.date not in text else text
            found.setdefault(re.sub(r"(?<!\S)-?\d[\d,.-]*", "", text), shown)
    return list(found.values())


def _by_date(tables: Mapping[str, pd.DataFrame], columns: list[str]) -> pd.DataFrame:
    rows = [{"date": d} | row for d, table in tables.items() for row in table.to_dict("records")]
    return pd.DataFrame(rows, columns=["date", *columns])


def _rule_changes(outcomes: Sequence[DateResult]) -> pd.DataFrame:
    """List the versions that a date uses, of rules for which the date before used others."""
    changes = {}
    for before, after in pairwise(outcomes):
        was, now = before.versions, after.versions
        changes[after.date] = now[
            now["rule"].isin(was["rule"]) & ~now["sha256"].isin(was["sha256"])
        ]
    return _by_date(changes, ["rule", "version", "cite"])
