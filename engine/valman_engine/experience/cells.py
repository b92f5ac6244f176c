"""Adding exposure up into cells: the sums from which rates, intervals and credibility follow.

By count the weight of a policy is 1, and by amount it is its face amount. For weight w, exposure f
and expected rate q, `exposure` sums w f and `expected` sums w f q. Their `_b` columns sum w times
those terms, and their `_c` columns sum the squares of the terms, as in VM-20 9.C.5.a.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.experience.definition import DERIVED, Definition
from valman_engine.experience.expected import ExpectedRates
from valman_engine.experience.exposure import Exposure, expose
from valman_engine.experience.records import EVENT_OF

Floats = NDArray[np.float64]
TABLE_FORM = "table_form"
_YEARS = 10_000  # More policy years than any two dates are apart.


def cell_keys(definition: Definition) -> list[str]:
    """Return what the cells are kept by. A mortality assumption needs the last two."""
    keys = [*definition.by, *(["policy_year"] if definition.records else [])]
    if definition.expected and definition.expected.table:
        keys.append(TABLE_FORM)
    return list(dict.fromkeys(keys))


def policy_cells(
    records: pd.DataFrame, definition: Definition, expected: ExpectedRates | None
) -> pd.DataFrame:
    by = definition.by
    keys = _keys(records, [name for name in by if name not in DERIVED], definition, expected)
    if "issue_year" in by:
        keys["issue_year"] = records["issue_date"].dt.year
    if "attained_age" in by:
        keys["_age"] = records["issue_age"]
    grouped = keys.assign(_all=0).groupby([*keys, "_all"], observed=True)
    groups, group_of = grouped.size().index.to_frame(index=False), grouped.ngroup().to_numpy()
    face = records["face_amount"].to_numpy() if "face_amount" in records else None
    parts = []
    for calendar_year, part in _exposures(records, definition):
        cell_of, cells = pd.factorize(group_of[part.rows] * _YEARS + part.policy_year)
        rates = expected.at(part.rows, part.policy_year) if expected else None
        weights = {"count": np.ones(len(part.rows))}
        if face is not None:
            weights["amount"] = face[part.rows]
        sums: dict[str, Any] = {}
        for measure, weight in weights.items():
            terms = _terms(measure, weight * part.events, weight * part.years, rates, weight)
            sums |= {name: np.bincount(cell_of, term, len(cells)) for name, term in terms}
        labels = groups.iloc[cells // _YEARS].reset_index(drop=True)
        parts.append(labels.assign(policy_year=cells % _YEARS, calendar_year=calendar_year, **sums))
    if not parts:
        return pd.DataFrame()
    table = pd.concat(parts, ignore_index=True)
    if "attained_age" in by:
        table["attained_age"] = table["_age"] + table["policy_year"] - 1
    # Policy years stay whole in the cells, and are banded when they are shown.
    for name in {*by} & {*DERIVED} & {*definition.bands} - {"policy_year"}:
        table[name] = banded(table[name], definition.bands[name])
    return table.groupby(cell_keys(definition), observed=True)[list(sums)].sum().reset_index()


def grouped_cells(
    rows: pd.DataFrame, definition: Definition, expected: ExpectedRates | None
) -> pd.DataFrame:
    """Sum rows that are already grouped, taking each as whole years of policies of equal size."""
    keys = _keys(rows, definition.by, definition, expected)
    years = rows["policy_year"].to_numpy() if "policy_year" in rows else np.ones(len(rows), int)
    rates = expected.at(np.arange(len(rows)), years) if expected else None
    lives = rows["exposure_count"].to_numpy()
    sums = {}
    for measure in ("count", "amount"):
        if f"exposure_{measure}" in rows and f"actual_{measure}" in rows:
            exposure = rows[f"exposure_{measure}"].to_numpy()
            size = np.divide(exposure, lives, out=np.zeros(len(rows)), where=lives > 0)
            actual = rows[f"actual_{measure}"].to_numpy()
            if measure == "amount" and expected and expected.basis.amount:
                rates = expected.implied(expected.basis.amount, "exposure_amount")
            for name, term in _terms(measure, actual, exposure, rates, size):
                sums[name] = term / np.maximum(lives, 1) if name.endswith("_c") else term
    table = keys.assign(_all=0, **sums)
    summed = table.groupby([*cell_keys(definition), "_all"], observed=True)[list(sums)].sum()
    return summed.reset_index().drop(columns="_all")


def banded(values: pd.Series, edges: Sequence[float]) -> pd.Series:
    """Label each value with its band. A band holds its lower edge.

    >>> banded(pd.Series([17, 18, 39, 40]), [18, 40]).tolist()
    ['under 18', '18 to under 40', '18 to under 40', '40 or more']
    """
    shown = [f"{edge:.12g}" for edge in edges]
    between = [f"{low} to under {high}" for low, high in pairwise(shown)]
    labels = [f"under {shown[0]}", *between, f"{shown[-1]} or more"]
    return pd.cut(values, [-np.inf, *edges, np.inf], right=False, labels=labels)


def _keys(
    rows: pd.DataFrame, names: Sequence[str], definition: Definition, expected: ExpectedRates | None
) -> pd.DataFrame:
    keys = rows[list(names)].copy()
    for name in {*names} & {*definition.bands}:
        keys[name] = banded(keys[name], definition.bands[name])
    if expected and expected.forms is not None:
        keys[TABLE_FORM] = expected.forms
    return keys


def _exposures(records: pd.DataFrame, definition: Definition) -> Iterator[tuple[int, Exposure]]:
    assert definition.start and definition.end
    start, end = definition.start, definition.end
    windows = [(start, end)]
    if "calendar_year" in definition.by:
        years = range(start.year, end.year + 1)
        windows = [(max(start, dt.date(y, 1, 1)), min(end, dt.date(y, 12, 31))) for y in years]
    event, partial_years = EVENT_OF[definition.decrement], definition.partial_years == "include"
    for first, last in windows:
        for part in expose(records, event, first, last, partial_years=partial_years):
            if len(part.rows):
                yield first.year, part


def _terms(
    measure: str, actual: Floats, exposure: Floats, rates: Floats | None, weight: Floats
) -> Iterator[tuple[str, Floats]]:
    yield f"actual_{measure}", actual
    bases = {"exposure": exposure} | ({} if rates is None else {"expected": exposure * rates})
    for basis, term in bases.items():
        yield f"{basis}_{measure}", term
        yield f"{basis}_{measure}_b", term * weight
        yield f"{basis}_{measure}_c", term * term
