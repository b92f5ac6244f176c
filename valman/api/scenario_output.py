"""What the operations that give scenarios share: their options, their table and their file."""

from __future__ import annotations

import io
from pathlib import Path

import numpy as np
import pandas as pd

from valman_engine.errors import Problem, Problems
from valman_engine.files.output_guard import check_new
from valman_engine.files.publishing import write_whole
from valman_engine.inputs.market_settings import MOST_SCENARIOS
from valman_engine.inputs.scenario_files import FORMAT, MOST_MONTHS
from valman_engine.inputs.treasury import TENOR_NAMES
from valman_engine.projection.scenarios import ScenarioSet


def check_options(months: int, count: int | None, seed: int | None, out: Path | None) -> None:
    problems = Problems()
    ranges = [("months", months, 1, MOST_MONTHS), ("count", count, 1, MOST_SCENARIOS)]
    for name, value, least, most in [*ranges, ("seed", seed, 0, 2**63)]:
        if value is not None and not least <= value <= most:
            problems.append(Problem(f"expected {least} to {most:,}.", place=f"--{name}"))
    if out and out.suffix.lower() not in (".csv", ".parquet"):
        problems.append(Problem("the name should end in .csv or .parquet.", str(out)))
    elif out and out.exists():
        problems.append(Problem("exists already.", str(out), hint="Remove it, or name another."))
    elif out:
        with problems.collect():
            check_new(out, is_input=True)
    problems.raise_if_any()


def paths_of(found: ScenarioSet) -> pd.DataFrame:
    steps = found.months + 1
    rates = found.yields.transpose(2, 0, 1).reshape(-1, len(TENOR_NAMES))
    frame = pd.DataFrame(rates, columns=list(TENOR_NAMES))
    frame.insert(0, "scenario", np.repeat(found.ids, steps))
    frame.insert(1, "month", np.tile(np.arange(steps), found.count))
    for name, returns in found.returns.items():
        frame[name] = np.vstack([np.full(found.count, np.nan), returns]).T.ravel()
    return frame


def write_paths(paths: pd.DataFrame, out: Path) -> None:
    paths, data = paths.assign(format=FORMAT), io.BytesIO()
    if out.suffix.lower() == ".parquet":
        paths.to_parquet(data, index=False)
    else:
        paths.to_csv(data, index=False, lineterminator="\n")
    check_new(out, is_input=True)
    write_whole(out, data.getvalue())
