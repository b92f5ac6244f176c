"""Reconciling a run with another system's results, policy by policy."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.columns import Column, ColumnMapping, ReadOptions
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import read_table

_ID = Column("policy_id", "text", aliases=("policy_number", "policy_no"), identifies="policy")
_RATE_TOLERANCE = 5e-7  # A tolerance in dollars means nothing for a rate.


@dataclass(frozen=True)
class Comparison:
    """`totals` has a row for each column compared; its four parts add up to its difference.

    `differences` lists each value beyond the tolerance, largest first. `unmatched` lists the
    policies that only one side has.
    """

    totals: pd.DataFrame
    differences: pd.DataFrame
    unmatched: pd.DataFrame
    warnings: list[str]

    @property
    def agrees(self) -> bool:
        return self.differences.empty and self.unmatched.empty


def compare_results(
    ours: pd.DataFrame,
    other: SourceFile | pd.DataFrame,
    headings: Mapping[str, str],
    tolerance: float,
    relative: float,
) -> Comparison:
    """Compare every numeric column that both have. `headings` gives the other's names for ours."""
    if not (0 <= tolerance < np.inf and 0 <= relative < 1):
        raise InputError("the tolerance must be 0 or more, and the relative one from 0 to under 1.")
    numeric = list(ours.select_dtypes("number").columns)
    if unknown := [name for name in headings if name not in (*numeric, _ID.name)]:
        cause = "the run has no numeric column {}."
        raise InputError(Problem(cause.format(n), hint=did_you_mean(n, numeric)) for n in unknown)
    columns = [Column(name, "number", required=name in headings, blanks=True) for name in numeric]
    mapped = {name: ColumnMapping.model_validate(heading) for name, heading in headings.items()}
    table = read_table(other, [_ID, *columns], ReadOptions(columns=mapped))
    repeated = table.frame["policy_id"].duplicated()
    table.faults.append(table.fault(repeated, "policy_id is on an earlier line too"))
    table.raise_faults()
    names = [name for name in numeric if name in table.frame]
    if not names:
        hint = f"The run has {', '.join(numeric)}. Match one with --column npr=HEADING."
        raise InputError(Problem("has no column to compare.", table.reading["file"], hint=hint))
    left, right = (
        frame.set_index("policy_id")[names].astype(float) for frame in (ours, table.frame)
    )
    both = left.index.intersection(right.index)
    only = {"valman": left.drop(both), "other": right.drop(both)}
    totals, differences = [], []
    for name in names:
        mine, theirs = left.loc[both, name], right.loc[both, name]
        gap = mine.fillna(0) - theirs.fillna(0)
        allowed = np.maximum(
            _RATE_TOLERANCE if "rate" in name else tolerance, relative * theirs.abs()
        )
        differs = (gap.abs().round(9) > allowed) | (mine.isna() != theirs.isna())
        found = pd.DataFrame({"column": name, "valman": mine, "other": theirs, "difference": gap})
        differences.append(found[differs].reset_index())
        totals.append(
            {
                "column": name,
                "valman": left[name].sum(),
                "other": right[name].sum(),
                "difference": left[name].sum() - right[name].sum(),
                "only_in_valman": only["valman"][name].sum(),
                "only_in_other": 0 - only["other"][name].sum(),
                "beyond_tolerance": gap[differs].sum(),
                "within_tolerance": gap[~differs].sum(),
                "policies_differing": int(differs.sum()),
            }
        )
    listed = pd.concat(differences).sort_values(
        "difference", key=abs, ascending=False, kind="stable"
    )
    unmatched = pd.concat([rows.reset_index().assign(only_in=side) for side, rows in only.items()])
    warnings = [str(warning) for warning in table.warnings]
    if len(left) and len(right) and both.empty:
        warnings.append("no policy_id is on both sides; check for lost leading zeros or a prefix.")
    return Comparison(
        _without_noise(pd.DataFrame(totals)),
        listed.reset_index(drop=True),
        unmatched.reset_index(drop=True),
        warnings,
    )


def _without_noise(totals: pd.DataFrame) -> pd.DataFrame:
    """Return the totals with the last bits of floating point, and so any -0.00, rounded away."""
    amounts = totals.select_dtypes("float")
    return totals.assign(**{str(name): sums.round(6) + 0.0 for name, sums in amounts.items()})
