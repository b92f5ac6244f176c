"""Writing a valuation's output folder."""

from __future__ import annotations

import json
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.files.csv_output import write_csv
from valman_engine.files.publishing import published
from valman_engine.files.table import release_memory
from valman_engine.reserves.result import Valuation
from valman_engine.runs.record import MANIFEST, RECORD, Record, write_record

SUMMARY = "summary.json"
EARLIER = "earlier"
_DECIMALS = 6


def check_destination(out: Path) -> None:
    """Refuse a folder that holds anything but an earlier run, which the new one replaces."""
    if out.exists() and not (out / MANIFEST).is_file() and (out.is_file() or any(out.iterdir())):
        hint = "Name a new or empty folder with --out."
        raise InputError(Problem("is in use, and not by a valman run.", str(out), hint=hint))


def write_outputs(
    valuation: Valuation,
    out: Path,
    *,
    status: str = "DRAFT",
    governance: Mapping[str, Any] | None = None,
    before_publish: Callable[[Path], None] | None = None,
) -> None:
    """Write the results and their record, whole or not at all.

    `before_publish` is given the finished folder just before it is moved into place.
    """
    check_destination(out)
    valuation.summary |= {"status": status} | ({"governance": governance} if governance else {})
    tables = {
        "policies": valuation.policies,
        "rules-used": valuation.rules_used,
        **valuation.tables,
    }
    release_memory()
    with published(out) as staging:
        for name, table in tables.items():
            mark = pd.Categorical.from_codes(np.zeros(len(table), np.int8), pd.Index([status]))
            decimals = _DECIMALS if name == "policies" else None
            write_csv(staging / f"{name}.csv", table.assign(status=mark), decimals)
        text = json.dumps(valuation.summary, indent=2, allow_nan=False, default=str)
        (staging / SUMMARY).write_text(text + "\n", encoding="utf-8")
        write_record(valuation, staging)
        if before_publish:
            before_publish(staging)
        _keep_additions(out, staging)


def _keep_additions(out: Path, staging: Path) -> None:
    """Keep what was added to the earlier run's folder, such as its report, under `earlier/`."""
    if not (out / MANIFEST).is_file():
        return
    try:
        written = {*Record(out).manifest["outputs"], RECORD, EARLIER}
    except InputError:
        written = {EARLIER}
    if (out / EARLIER).is_dir():
        shutil.copytree(out / EARLIER, staging / EARLIER, symlinks=True)
    if added := [path for path in out.iterdir() if path.name not in written]:
        number = 1
        while (kept := staging / EARLIER / str(number)).exists():
            number += 1
        kept.mkdir(parents=True)
        for path in added:
            if path.is_dir() and not path.is_symlink():
                shutil.copytree(path, kept / path.name, symlinks=True)
            else:
                shutil.copy2(path, kept / path.name, follow_symlinks=False)
