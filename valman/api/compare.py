"""Reconciling a run with another system."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from valman.api.options import PathLike
from valman_engine.analysis.reconciliation import Comparison, compare_results
from valman_engine.files.folder import SourceFile
from valman_engine.runs.record import Record


def compare(
    out: PathLike,
    other: PathLike | pd.DataFrame,
    *,
    columns: Mapping[str, str] | None = None,
    tolerance: float = 0.01,
    relative: float = 0.0,
) -> Comparison:
    """Compare each numeric column that the run's policies and `other` share, by `policy_id`.

    `columns` gives the other system's heading for a column of the run. A value agrees if it is
    within `tolerance` dollars, or within the fraction `relative` of the other system's.
    """
    record = Record(Path(out))
    record.check("derived")
    source = other if isinstance(other, pd.DataFrame) else SourceFile.read(Path(other))
    return compare_results(record.results(), source, columns or {}, tolerance, relative)
