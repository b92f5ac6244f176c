"""The differences between successive valuations, by policy, product and category.

A group from another system is one row, of product `(external)`, and is left out of the net premium
reserve alone. A policy outside VM-20 counts as zero, so the statutory and tax reserves are shown
where they move and the others do not show it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.language.values import Array
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.statutory.imported import imported_groups

MEASURES = {
    "npr": "Net premium reserve",
    "minimum_reserve": "Minimum reserve",
    "statutory_reserve": "Statutory reserve",
    "tax_reserve": "Tax reserve",
}
EXTERNAL = "(external)"
OUTSIDE = "(outside VM-20)"
NEW_BUSINESS = "new business"
HALF_A_CENT = 0.005


@dataclass(frozen=True)
class KeptReserves:
    """What an impact keeps of a valuation. `policies` is indexed by policy id.

    A group that another system valued, and that has no policies here, is one row.
    """

    policies: pd.DataFrame
    rules: frozenset[str]
    about: dict[str, Any]
    warnings: list[str]

    @classmethod
    def of(cls, valuation: Valuation) -> KeptReserves:
        results, summary = valuation.policies, valuation.summary
        measures = [name for name in MEASURES if name in results]
        policies = results[["product", "category", *measures]].astype(
            {"product": object, "category": object}
        )
        policies.index = pd.Index(results["policy_id"], name="policy_id")
        for group in imported_groups(summary.get("modeled", {})):
            name, category = f"{EXTERNAL} {group['group']}", group["category"]
            measure = "minimum_reserve" if group["basis"] == "after_reinsurance" else "npr"
            policies.loc[name, ["product", "category"]] = [EXTERNAL, category]
            policies.loc[name, measure] = group[measure]
        about = {key: summary[key] for key in ("valuation_date", "known_on", "proposals")}
        rules = frozenset(version.rule for version in valuation.trace.versions)
        warnings = [text for text in valuation.warnings if "left-out.csv" not in text]
        return cls(policies, rules, about, warnings)


@dataclass(frozen=True)
class PricedChange:
    """A change, and the reserves once it is made."""

    name: str
    title: str
    reserves: KeptReserves


@dataclass(frozen=True)
class Impact:
    """`steps` has what each change is worth, in a column for each reserve that was calculated.

    The other tables have a row for each reserve (`measure`) and policy, product or category, with
    `before`, a column `due to STEP` for each step, `after` and `change`.
    """

    before: dict[str, Any]
    after: dict[str, Any]
    totals: pd.DataFrame
    steps: pd.DataFrame
    by_category: pd.DataFrame
    by_product: pd.DataFrame
    policies: pd.DataFrame
    warnings: list[str]


def attribute(
    first: KeptReserves, steps: Sequence[PricedChange], warnings: Sequence[str]
) -> Impact:
    """Return the impact of the steps. A reserve that a policy lacks counts as 0."""
    last = steps[-1].reserves
    ids = last.policies.index.union(first.policies.index, sort=False).rename("policy_id")
    frames = [r.policies.reindex(ids) for r in (first, *(step.reserves for step in steps))]
    keys = frames[-1][["product", "category"]].fillna(frames[0]).fillna({"category": OUTSIDE})
    named = [(step.name, step.title) for step in steps]
    is_new = ~ids.isin(first.policies.index)
    if is_new.any():
        named.insert(1, (NEW_BUSINESS, f"Policies issued after {first.about['valuation_date']}"))

    worth = pd.DataFrame(named, columns=["step", "title"])
    columns = [f"due to {name}" for name, _ in named]
    moved, tables = np.zeros((len(ids), len(named)), bool), []
    for measure in _measures(frames):
        levels = np.column_stack([frame[measure].fillna(0.0).round(6) for frame in frames])
        changes = np.diff(levels, axis=1)
        if is_new.any():
            changes = np.column_stack(
                [changes[:, 0] * ~is_new, changes[:, 0] * is_new, changes[:, 1:]]
            )
        worth[measure] = changes.sum(axis=0)
        moved |= abs(changes) >= HALF_A_CENT
        amounts = np.column_stack(
            [levels[:, 0], changes, levels[:, -1], levels[:, -1] - levels[:, 0]]
        )
        table = pd.DataFrame(amounts, ids, ["before", *columns, "after", "change"])
        tables.append(pd.concat([keys, table], axis=1).reset_index())
        tables[-1].insert(0, "measure", measure)
    worth["policies"] = moved.sum(axis=0)
    policies = pd.concat(tables, ignore_index=True)

    def summed(*by: str) -> pd.DataFrame:
        parts = (t.groupby(["measure", *by], as_index=False).sum(numeric_only=True) for t in tables)
        return pd.concat(parts, ignore_index=True)

    notes = [*warnings, *_scope_warnings(first, last), *last.warnings]
    totals = summed()[["measure", "before", "after", "change"]]
    groups = summed("category"), summed("product")
    return Impact(first.about, last.about, totals, worth, *groups, policies, notes)


def _measures(frames: Sequence[pd.DataFrame]) -> list[str]:
    """Return VM-20's reserves, and each of the others that moves where those do not show it."""
    found = [name for name in ("npr", "minimum_reserve") if name in frames[-1]]

    def moves(name: str) -> Array:
        levels = np.column_stack([frame[name].fillna(0.0) for frame in frames])
        return np.asarray((abs(np.diff(levels, axis=1)) >= HALF_A_CENT).any(axis=1))

    shown = np.any([*map(moves, found)], axis=0)
    for frame in frames:  # VM-20's reserves say nothing of a policy while it is outside.
        shown &= (frame["npr"].notna() | frame["product"].isna()).to_numpy()
    for name in ("statutory_reserve", "tax_reserve"):
        if name in frames[-1] and (moves(name) & ~shown).any():
            found.append(name)
            shown |= moves(name)
    return found


def _scope_warnings(first: KeptReserves, last: KeptReserves) -> list[str]:
    was, now = first.policies["npr"].notna().align(last.policies["npr"].notna(), join="inner")
    if crossed := int((was != now).sum()):
        return [
            f"{crossed:,} policies enter or leave VM-20. The change in the company's whole "
            "reserve is that of the statutory reserve, not that of VM-20's totals."
        ]
    return []
