"""How a reserve as it was projected leads to the one that is reported.

The effect of a margin or sensitivity is the difference between two projections. It is taken from
the reported DR, as VM-31 3.D.11.a asks, so the steps after the projection are held as reported.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from valman_governance.reports.case import SIDES, ReportCase, where
from valman_governance.reports.document import Table

LATER_STEPS = "Steps after the projection"
_HALF_A_DOLLAR = 0.5


def reported(case: ReportCase, basis: str, name: str, reserve: str) -> float:
    """Return the DR or SR of a group, of one category of it, or of several modeled together."""
    steps = where(case.run.table("reserve-steps"), basis=basis, group=name, figure=reserve)
    if reserve == "SR" and len(steps):
        return float(steps["value"].iloc[-1])
    return float(rows_of_parts(case, basis, name)[reserve.lower()].sum(min_count=1))


def rows_of_parts(case: ReportCase, basis: str, name: str) -> pd.DataFrame:
    """Return the results of the groups in a name such as a+b or a/term."""
    groups, parts = where(case.run.table("groups"), basis=basis), name.split("+")
    return groups[
        groups["group"].isin(parts) | (groups["group"] + "/" + groups["category"]).isin(parts)
    ]


def with_reported(
    case: ReportCase, rows: pd.DataFrame, projected: pd.Series[float], *reserves: str
) -> pd.DataFrame:
    """Add `reported`, the greatest of `reserves` or else the row's own, and the `later_steps`."""
    amounts = [
        pd.Series(
            [reported(case, row["basis"], row["group"], r) for r in reserves or [row["reserve"]]]
        ).max()
        for row in rows.to_dict("records")
    ]
    later = np.round(np.array(amounts, dtype=float) - projected.to_numpy(float), 2)
    return rows.assign(reported=amounts, later_steps=later + 0.0)


def differs(amounts: pd.Series[float]) -> bool:
    return bool((amounts.abs() >= _HALF_A_DOLLAR).any())


def steps_to_reserves(case: ReportCase) -> Iterator[Table]:
    """Yield the steps of each DR and SR that took more than one."""
    for basis, words in SIDES.items():
        steps = where(case.table("reserve-steps"), basis=basis, figure=("DR", "SR"))
        if steps.empty:
            continue
        order = steps.assign(order=pd.factorize(steps["group"])[0])
        steps = order.sort_values(["order", "figure"], kind="stable")
        same = steps.groupby(["group", "figure"])["value"]
        is_last = steps.index.isin(same.tail(1).index)
        outside = steps["source"].str.startswith("external")
        titles = steps["step"].mask(outside, "From another system")
        titles += np.where(is_last, ": as reported", "")
        columns = {"group": "Group", "figure": "Reserve", "step": "Step"}
        yield Table.of(
            f"Reconciliation of the projected to the reported reserves, {words}",
            steps.assign(step=titles)[same.transform("size") > 1],
            columns | {"change": "Change", "value": "Amount"},
            merged=["group"],
        )
