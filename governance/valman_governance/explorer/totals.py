"""The run's totals in cells, which the site adds up at each level of its drill-down."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from valman_engine.analysis.movement.figures import added_amounts
from valman_engine.inputs.policy_counts import policy_counts
from valman_engine.reserves.npr.net_premium_reserve import under_vm20_here
from valman_engine.runs.record import INFORCE, Record

DIMENSIONS = ("category", "group", "product", "rule_set", "issue_year")
MEASURES = ("face_amount", "npr", "minimum_npr", "minimum_reserve")
WHOLE_BLOCK = "statutory_reserve"  # A measure too, where some policies are outside VM-20.
OUTSIDE = "outside VM-20"
# The issue year is left out if it makes more cells than this, so that the site stays small.
MOST_CELLS_BY_ISSUE_YEAR = 5_000
MOST_POLICIES_LISTED = 10_000
_GROUP_TABLES = ("categories", "groups", "exclusion-tests")
# Each measure that a group also has, with its basis and column in groups.csv.
_OF_A_GROUP = {
    "npr": ("before_reinsurance", "npr"),
    "minimum_npr": ("after_reinsurance", "npr"),
    "minimum_reserve": ("after_reinsurance", "minimum_reserve"),
    WHOLE_BLOCK: ("after_reinsurance", "minimum_reserve"),
}


class TotalsCube:
    """Every policy falls in one cell: a combination of the dimensions."""

    def __init__(self, record: Record, results: pd.DataFrame) -> None:
        issued = pd.read_feather(record.out / INFORCE, columns=["issue_date"])["issue_date"]
        self.record, self.added = record, [*added_amounts(record.summary)]
        outside = ~under_vm20_here(results)
        wanted = [*self.added, *MEASURES, *[WHOLE_BLOCK][: int(outside.any())]]
        self.measures = [name for name in wanted if name in results]
        policies = results.assign(issue_year=issued.dt.year, policies=policy_counts)
        self.dimensions = [name for name in DIMENSIONS if name in policies]
        for name in {"category", "group"} & {*self.dimensions} if outside.any() else ():
            policies[name] = policies[name].astype("str").mask(outside, OUTSIDE)
        self.policies = policies
        if self._grouped().ngroups > MOST_CELLS_BY_ISSUE_YEAR:
            self.dimensions.remove("issue_year")

    def describe(self) -> dict[str, Any]:
        """Return the cells, and the tables of the groups."""
        grouped = self._grouped()
        counts = grouped["policies"].sum().round().astype(int)
        cells = grouped[self.measures].sum(min_count=1).assign(policies=counts).reset_index()
        rows = _rows(cells.astype(dict.fromkeys(self.dimensions, str)))
        tables = {name: _rows(self.record.table(name)) for name in _GROUP_TABLES}
        return {
            "dimensions": self.dimensions,
            "measures": self.measures,
            "cells": rows + self._without_policies(rows, tables["groups"]),
            "tables": tables,
        }

    def largest(self, rows: list[int] | None = None) -> list[dict[str, Any]]:
        """Return the largest policies of each cell, or else these rows, with their cells."""
        grouped = self._grouped()
        listed = self.policies[["policy_id", "policies", *self.measures]].assign(
            cell=grouped.ngroup()
        )
        if rows is None:
            order = np.argsort(-listed[self.measures[-1]].fillna(0).to_numpy())
            cells = pd.Series(listed["cell"].to_numpy()[order])
            place = cells.groupby(cells).cumcount().to_numpy()
            rows = order[np.argsort(place, kind="stable")[:MOST_POLICIES_LISTED]].tolist()
        return _rows(listed.iloc[rows])

    def _grouped(self) -> Any:
        return self.policies.groupby(self.dimensions, observed=True, dropna=False)

    def _without_policies(
        self, cells: list[dict[str, Any]], groups: list[dict[str, Any]]
    ) -> list[dict[str, Any]]:
        """Return a cell for what each group has beyond its policies, as from another system."""
        sources = _OF_A_GROUP | {name: ("after_reinsurance", name) for name in self.added}
        rest: dict[tuple[str, str], dict[str, Any]] = {}
        for row in groups:
            key = row["category"], row["group"]
            own = [cell for cell in cells if (cell["category"], cell.get("group")) == key]
            for name, (basis, column) in sources.items():
                if name in self.measures and row["basis"] == basis and column in row:
                    amount = row[column] - np.nansum([cell[name] for cell in own])
                    if abs(amount) >= 0.005 or not own:
                        rest.setdefault(key, {"category": key[0], "group": key[1]})[name] = amount
        return list(rest.values())


def _rows(table: pd.DataFrame | None) -> list[dict[str, Any]]:
    rows = [] if table is None else table.to_dict("records")
    return [{str(name): cell for name, cell in row.items() if name != "status"} for row in rows]
