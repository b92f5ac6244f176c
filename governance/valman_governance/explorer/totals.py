"""The run's totals in cells, which the site adds up at each level of its drill-down."""

from __future__ import annotations

from typing import Any

import pandas as pd

from valman_engine.analysis.movement.figures import added_amounts
from valman_engine.inputs.policy_counts import (
    policy_counts,
)
from valman_engine.runs.record import INFORCE, Record

DIMENSIONS = ("category", "group", "product", "rule_set", "issue_year")
MEASURES = ("face_amount", "npr", "minimum_npr", "minimum_reserve")
# The issue year is left out if it makes more cells than this, so that the site stays small.
MOST_CELLS_BY_ISSUE_YEAR = 5_000
_GROUP_TABLES = ("categories", "groups", "exclusion-tests")


def describe_totals(record: Record, results: pd.DataFrame) -> dict[str, Any]:
    """Return a cell for each combination of the dimensions, and the tables of the groups."""
    issued = pd.read_feather(record.out / INFORCE, columns=["issue_date"])["issue_date"]
    valued = results.assign(issue_year=issued.dt.year, policies=policy_counts)[results["in_vm20"]]
    dimensions = [name for name in DIMENSIONS if name in valued]
    added = added_amounts(record.summary)
    measures = [name for name in (*added, *MEASURES) if name in valued]
    if valued.groupby(dimensions, observed=True, dropna=False).ngroups > MOST_CELLS_BY_ISSUE_YEAR:
        dimensions.remove("issue_year")
    grouped = valued.groupby(dimensions, observed=True, dropna=False)
    largest = valued.loc[grouped["npr"].idxmax()]
    cells = (
        grouped[measures]
        .sum(min_count=1)
        .assign(
            policies=grouped["policies"].sum().round().astype(int),
            largest=largest["policy_id"].to_numpy(),
            largest_npr=largest["npr"].to_numpy(),
        )
    )
    tables = {name: _rows(record.table(name)) for name in _GROUP_TABLES}
    rows = _rows(cells.reset_index().astype(dict.fromkeys(dimensions, str)))
    return {
        "dimensions": dimensions,
        "measures": measures,
        "cells": rows + _without_policies(rows, tables["groups"], [*added]),
        "tables": tables,
    }


def _without_policies(
    cells: list[dict[str, Any]], groups: list[dict[str, Any]], added: list[str]
) -> list[dict[str, Any]]:
    """Return a cell for each group that another system valued, so that the cells add up."""
    seen = {(cell["category"], cell.get("group")) for cell in cells}
    return [
        {
            name: row[name]
            for name in ("category", "group", "minimum_reserve", *added)
            if name in row
        }
        for row in groups
        if row["basis"] == "after_reinsurance" and (row["category"], row["group"]) not in seen
    ]


def _rows(table: pd.DataFrame | None) -> list[dict[str, Any]]:
    rows = [] if table is None else table.to_dict("records")
    return [{str(name): cell for name, cell in row.items() if name != "status"} for row in rows]
