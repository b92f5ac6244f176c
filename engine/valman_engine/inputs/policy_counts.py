"""Rows that stand for several like policies. The in-force gives the amounts of one of them.

Policy fees, expenses, rate bands and retentions so apply to each policy, and a calculation tree is
that of one. Counts in totals are rounded to whole policies.
"""

from __future__ import annotations

import numpy as np
import pandas as pd
from numpy.typing import NDArray

POLICY_COUNT = "policy_count"


def policy_counts(rows: pd.DataFrame) -> NDArray[np.float64]:
    """Return the number of policies that each row stands for. An unreadable count is one."""
    if POLICY_COUNT not in rows:
        return np.broadcast_to(np.float64(1), len(rows))
    return rows[POLICY_COUNT].fillna(1).to_numpy(np.float64)


def number_of_policies(rows: pd.DataFrame) -> int:
    """Return the number of policies that the rows stand for, to the nearest one."""
    return round(float(policy_counts(rows).sum()))


def row_faces(rows: pd.DataFrame) -> pd.Series[float]:
    """Return the face amount of all the policies that each row of an in-force stands for."""
    return rows["face_amount"] * policy_counts(rows)
