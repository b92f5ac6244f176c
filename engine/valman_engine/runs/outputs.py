"""Writing a valuation's output folder."""

from __future__ import annotations

import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from valman_engine.files.csv_output import write_csv
from valman_engine.files.output_guard import OutputFolder
from valman_engine.files.publishing import keep_line_endings
from valman_engine.files.table import release_memory
from valman_engine.reserves.result import Valuation
from valman_engine.runs.record import MANIFEST, RECEIPT, write_record

SUMMARY = "summary.json"
RUN = OutputFolder("run", (MANIFEST,), keeps_additions=True, receipt=RECEIPT)
_DECIMALS = 6


def write_outputs(
    valuation: Valuation,
    out: Path,
    *,
    status: str = "DRAFT",
    before_publish: Callable[[Path], None] | None = None,
) -> None:
    """Write the results and their record, whole or not at all.

    `before_publish` is given the finished folder just before it is moved into place.
    """
    folders = valuation.basis.folders.values()
    RUN.check(out, (folder.root / name for folder in folders for name in folder.files))
    summary = valuation.summary | {"status": status}
    tables = {
        "policies": valuation.policies,
        "rules-used": valuation.rules_used,
        **valuation.tables,
    }
    release_memory(len(valuation.policies))
    with RUN.replacing(out) as staging:
        for name, table in tables.items():
            mark = pd.Categorical.from_codes(np.zeros(len(table), np.int8), pd.Index([status]))
            decimals = _DECIMALS if name == "policies" else None
            write_csv(staging / f"{name}.csv", table.assign(status=mark), decimals)
        text = json.dumps(summary, indent=2, allow_nan=False, default=str)
        (staging / SUMMARY).write_text(text + "\n", encoding="utf-8")
        write_record(valuation, staging)
        keep_line_endings(staging)
        if before_publish:
            before_publish(staging)
