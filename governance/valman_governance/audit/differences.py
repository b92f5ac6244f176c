"""Where two output folders of the same run differ, beyond the rounding of another machine."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

RELATIVE, ABSOLUTE, CENT = 1e-9, 2e-6, 0.0101
# The parts of a summary that judge or describe a run, and are no result of it.
_NOT_RESULTS = (
    *("format", "status", "example", "governance", "draft_reasons", "warnings"),
    *("notes", "control_totals"),
)
_COUNTS_OF_RULES = ("rule_versions", "inferred_versions", "inferred")  # See `in_versions`.


@dataclass(frozen=True)
class Discrepancy:
    where: str
    rule: str | None
    recorded: Any
    now: Any


def in_probes(recorded: dict[str, Any], now: dict[str, Any]) -> Iterator[Discrepancy]:
    """Yield, for each probed policy or group, the first rule evaluated whose value differs."""
    for part, noun in (("policies", "policy"), ("groups", "group")):
        for name, steps in recorded.get(part, {}).items():
            values: dict[str, list[Any]] = {}
            for rule, value in now[part].get(name, []):
                values.setdefault(rule, []).append(value)
            for rule, value in steps:
                again = values[rule].pop(0) if values.get(rule) else value
                if found := next(_in_values(f"{noun} {name}", value, again, ABSOLUTE), None):
                    yield Discrepancy(found.where, rule, found.recorded, found.now)
                    break


def in_versions(recorded: pd.DataFrame, now: pd.DataFrame) -> Iterator[Discrepancy]:
    before, after = (
        {
            rule: sorted(set(rows))
            for rule, rows in (t["version"] + " " + t["sha256"].str[:8]).groupby(t["rule"])
        }
        for t in (recorded, now)
    )
    for rule in sorted({*before, *after}):
        if before.get(rule) != after.get(rule):
            then, again = (", ".join(found.get(rule, ["not used"])) for found in (before, after))
            yield Discrepancy("versions used", str(rule), then, again)


def in_table(
    name: str, recorded: pd.DataFrame, now: pd.DataFrame, rules: dict[str, str]
) -> Iterator[Discrepancy]:
    """Yield the first differing cell of each recorded column. A new column is no difference.

    `rules` has the rule behind each result of policies.csv.
    """
    if len(recorded) != len(now):
        yield Discrepancy(f"{name}, number of rows", None, len(recorded), len(now))
        return
    for column in recorded.columns.drop(["rule_set"], errors="ignore"):
        if column not in now:
            yield Discrepancy(f"{name}, {column}", None, "a column", "none")
            continue
        before, after = recorded[column], now[column]
        if before.dtype.kind in "fi" and after.dtype.kind in "fi":
            same = np.isclose(before, after, RELATIVE, ABSOLUTE, equal_nan=True)
        else:
            same = ((before == after) | (before.isna() & after.isna())).to_numpy()
        if not same.all():
            row, count = int(np.argmin(same)), int((~same).sum())
            by_policy = name == "policies.csv"
            place = f"policy {recorded['policy_id'].iloc[row]}" if by_policy else f"line {row + 2}"
            cells = [
                None if pd.isna(c.iloc[row]) else c.iloc[[row]].tolist()[0] for c in (before, after)
            ]
            rule = rules.get(column) if by_policy else None
            yield Discrepancy(f"{name}, {column}, {place} (first of {count:,})", rule, *cells)


def in_summary(recorded: dict[str, Any], now: dict[str, Any]) -> Iterator[Discrepancy]:
    skipped = (*_NOT_RESULTS, *_COUNTS_OF_RULES)
    results = {name: value for name, value in recorded.items() if name not in skipped}
    return _in_values("summary.json", results, now, CENT)


def _in_values(where: str, recorded: Any, now: Any, tolerance: float) -> Iterator[Discrepancy]:
    if isinstance(recorded, dict) and isinstance(now, dict):
        for name, value in recorded.items():
            yield from _in_values(f"{where}, {name}", value, now.get(name), tolerance)
    elif isinstance(recorded, list) and isinstance(now, list):
        if len(recorded) != len(now):
            yield Discrepancy(f"{where}, number of entries", None, len(recorded), len(now))
        else:
            for position, pair in enumerate(zip(recorded, now, strict=True), 1):
                yield from _in_values(f"{where}, entry {position}", pair[0], pair[1], tolerance)
    elif isinstance(recorded, float) and isinstance(now, float):
        money = tolerance if abs(recorded) >= 1 else ABSOLUTE  # A ratio is not good to a cent.
        if not math.isclose(recorded, now, rel_tol=RELATIVE, abs_tol=money):
            yield Discrepancy(where, None, recorded, now)
    elif recorded != now:
        yield Discrepancy(where, None, recorded, now)
