"""Scenario files: a row for each scenario and month, and a column for each tenor."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.columns import Column
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import Table, read_table
from valman_engine.inputs.funds import OTHER_FUNDS
from valman_engine.inputs.market_settings import DataFile
from valman_engine.inputs.treasury import RATE_RANGE, TENOR_NAMES, as_fractions, tenor_column

FORMAT = 1
MOST_MONTHS = 2400
_RETURNS = ("equity", *OTHER_FUNDS)
COLUMNS = (
    Column("scenario", "integer", required=False, blanks=False, minimum=0, aliases=("scen",)),
    Column("month", "integer", minimum=0, maximum=MOST_MONTHS, aliases=("time",)),
    *(tenor_column(name, "fraction") for name in TENOR_NAMES),
    *(Column(name, "number", required=False, units="fraction") for name in _RETURNS),
    Column("format", "integer", required=False),
)
_MOST_GAPS_SHOWN = 20
# No market's typical monthly return is this large; percentages and accumulation factors are.
HIGHEST_TYPICAL_RETURN = 0.2


@dataclass(frozen=True, eq=False)
class ScenarioFile:
    """`yields[month, tenor, scenario]` from month 0, returns `[month, scenario]` from 1."""

    yields: NDArray[np.float64]
    equity: NDArray[np.float64] | None
    ids: tuple[int, ...]
    warnings: Sequence[Problem]
    funds: Mapping[str, NDArray[np.float64]]


def read_scenario_file(source: SourceFile, file: DataFile) -> ScenarioFile:
    """Return the scenarios in the order of their numbers, or raise `InputError`."""
    table = read_table(source, COLUMNS, file.options, keep_bad_rows=True)
    frame = table.frame
    table.faults = [  # Month 0 has no return, however it says so.
        table.fault_among(one, frame["month"].to_numpy() > 0) if one.column in _RETURNS else one
        for one in table.faults
    ]
    table.raise_faults()
    if frame.empty:
        raise InputError(Problem("has no scenarios.", table.file))
    if "format" in frame and frame["format"].max() > FORMAT:
        cause = f"has format {frame['format'].max():g}; this valman reads up to format {FORMAT}."
        raise InputError(Problem(cause, table.file, hint="Upgrade valman."))
    numbers = frame["scenario"].to_numpy() if "scenario" in frame else np.ones(len(frame), int)
    ids, position = np.unique(numbers, return_inverse=True)
    rows = _grid(table, ids, position)
    rates = as_fractions(table, rows.ravel(), TENOR_NAMES, "fraction", RATE_RANGE)
    yields = np.ascontiguousarray(rates.reshape(*rows.shape, -1).transpose(0, 2, 1))
    funds = {name: _returns(table, rows[1:], name) for name in _RETURNS if name in frame}
    equity = funds.pop("equity", None)
    return ScenarioFile(yields, equity, tuple(ids.tolist()), table.warnings, funds)


def _grid(table: Table, ids: NDArray[np.int64], position: NDArray[np.intp]) -> NDArray[np.intp]:
    """Return the row of each [month, scenario], once every one is known to be there."""
    months = table.frame["month"].to_numpy()
    last = int(months.max())
    cells = months * len(ids) + position
    rows = np.argsort(cells, kind="stable")
    repeated = np.sort(rows[1:][np.diff(cells[rows]) == 0])
    hint = None if "scenario" in table.frame else "Several scenarios need a column named scenario."
    fault = table.fault(repeated, "the scenario and month are given twice", hint=hint)
    problems = Problems(fault.problems)
    problems.raise_if_any()
    short = np.flatnonzero(np.bincount(position) <= last)
    for at in short[:_MOST_GAPS_SHOWN]:
        missing = np.setdiff1d(np.arange(last + 1), months[position == at])
        more = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
        cause = f"has a gap: scenario {ids[at]} lacks month {missing[0]}{more}."
        hint = f"Every scenario needs each month from 0, the starting curve, to {last}."
        problems.append(Problem(cause, table.file, hint=hint))
    if len(short) > _MOST_GAPS_SHOWN:
        more_short = len(short) - _MOST_GAPS_SHOWN
        problems.append(Problem(f"has gaps in {more_short:,} more scenarios.", table.file))
    problems.raise_if_any()
    return rows.reshape(last + 1, len(ids))


def _returns(table: Table, rows: NDArray[np.intp], name: str) -> NDArray[np.float64]:
    returns = table.frame[name].to_numpy(float)[rows]
    hint = "Give each month's total return, in the same units as the rates."
    Problems(
        table.fault(rows[np.isnan(returns)], f"{name} is blank", hint=hint).problems
    ).raise_if_any()
    if returns.size and (typical := np.median(np.abs(returns))) > HIGHEST_TYPICAL_RETURN:
        cause = f"{name} typically moves by {typical:.0%} a month, so it is not a monthly return."
        raise InputError(Problem(cause, table.file, hint=hint))
    fault = table.fault(rows[np.abs(returns) >= 1], f"{name} moves by 100% or more", hint=hint)
    Problems(fault.problems).raise_if_any()
    return np.asarray(returns)
