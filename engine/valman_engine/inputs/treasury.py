"""Treasury par yield curves, and the history of the 20-year rate."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.columns import PER_UNIT, Column, ReadOptions, Units
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.table import Table, read_table
from valman_engine.inputs.dated import Findings, wrong_period
from valman_engine.inputs.market_settings import DataFile
from valman_engine.rulebook.calculator import Calculator

TENORS = (0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 7.0, 10.0, 20.0, 30.0)
TENOR_NAMES = ("3m", "6m", "1y", "2y", "3y", "5y", "7y", "10y", "20y", "30y")
# A 20-year rate has never been this high as a fraction, nor this low in percent.
BETWEEN_UNITS = 0.25
_LEAST_LONG_RATE = 0.0025
RATE_RANGE = (-0.2, 0.75)  # Of a scenario.
_MARKET_RANGE = (-0.05, 0.25)
_LONGEST_MARKET_CLOSURE = pd.Timedelta(days=5)
_MONTHS_AS_DATES = {
    r"^(\d{4})[-/Mm]?(0[1-9]|1[0-2])$": r"\1-\2-01",
    r"^(\d{4})[-/Mm](\d)$": r"\1-\2-01",
    r"^(\d\d?)[-/.](\d{4})$": r"\2-\1-01",
    r"^([A-Za-z]+)[-/ ]?(\d\d|\d{4})$": r"1 \1 \2",
}


def tenor_column(name: str, units: Units = "percent", *, blanks: bool = False) -> Column:
    """Return a tenor's column, which may also be headed as in `3 Mo`, `1 Yr` or `UST_1y`."""
    spelled = name.replace("m", " mo").replace("y", " yr")
    return Column(name, "number", blanks=blanks, units=units, aliases=(spelled, f"ust_{name}"))


def read_curve(
    folder: Folder, file: DataFile | None, rules: Calculator, findings: Findings
) -> NDArray[np.float64]:
    """Return the last curve up to the valuation date, as fractions at `TENORS`."""
    file = _named(file, "treasury_curves")
    columns = [Column("date", "date"), *(tenor_column(name, blanks=True) for name in TENOR_NAMES)]
    table = read_table(folder.read(file.file), columns, file.options, keep_bad_rows=True)
    frame, on = table.frame, pd.Timestamp(rules.as_of.valuation_date)
    is_open = frame[list(TENOR_NAMES)].notna().any(axis=1)  # A holiday's row has no rates.
    for fault in table.faults:
        is_open.iloc[fault.rows] = True
    dates = frame["date"].where((frame["date"] <= on) & is_open)
    table.raise_faults(dates == dates.max(), "date")
    Problems(
        table.fault(frame["date"].duplicated(), "the date is repeated").problems
    ).raise_if_any()
    if dates.isna().all():
        raise InputError(Problem(f"has no curve on or before {on.date()}.", table.file))
    row = int(dates.argmax())
    if blank := [name for name in TENOR_NAMES if pd.isna(frame[name].iloc[row])]:
        raise InputError(table.problem(row, f"the curve has no rate for {', '.join(blank)}."))
    curve = as_fractions(table, np.array([row]), TENOR_NAMES)[0]
    date = frame["date"].iloc[row]
    is_current = rules.value("data_is_current", dataset="treasury_curve", data_date=date.date())
    if not is_current or on - date > _LONGEST_MARKET_CLOSURE:
        findings.add([wrong_period(f"the last curve in {table.file}", date.date(), rules)])
    findings.label(file)
    findings.add(notes=table.warnings)
    return np.asarray(curve)


def read_history(
    folder: Folder,
    file: DataFile | None,
    last_year: int,
    findings: Findings,
    rules: Calculator | None = None,
) -> NDArray[np.float64]:
    """Return the month-end 20-year rates through December of `last_year`, oldest first.

    They start after the last month without a rate, if that leaves all that the rules need.
    """
    file = _named(file, "treasury_history")
    columns = [Column("month", aliases=("date",)), tenor_column("20y")]
    table = read_table(folder.read(file.file), columns, file.options, keep_bad_rows=True)
    table.raise_faults(np.zeros(len(table.frame), bool), "month")
    months = _months(table, file.options)
    repeated = pd.Series(months).duplicated()
    Problems(table.fault(repeated, "the month is repeated").problems).raise_if_any()
    end = 12 * last_year + 11
    rows = np.argsort(months)
    rows = rows[(months[rows] <= end) & table.frame["20y"].notna().to_numpy()[rows]]
    missing = np.setdiff1d(np.arange(months.min(initial=end), end + 1), months[rows])
    if rules and len(missing) and len(recent := rows[months[rows] > missing[-1]]):
        with suppress(InputError):
            rates = table.frame["20y"].to_numpy()[recent]
            rules.value("scenarios_mean_reversion_point", long_rate_history=rates)
            rows, missing = recent, missing[:0]
    if len(missing):
        table.raise_faults(months == missing[-1])
        first = f"{missing[0] // 12}-{missing[0] % 12 + 1:02}"
        more = f", nor for {len(missing) - 1} later months" if len(missing) > 1 else ""
        hint = f"The mean reversion point needs every month through {last_year}-12."
        raise InputError(Problem(f"has no rate for {first}{more}.", table.file, hint=hint))
    findings.label(file)
    findings.add(notes=table.warnings)
    return as_fractions(table, rows, ("20y",))[:, 0]


def _months(table: Table, options: ReadOptions) -> NDArray[np.int64]:
    """Return each row's month, counted from year 0. It is written as a month or as any date."""
    written = table.frame["month"].str.strip()
    for month, first_day in _MONTHS_AS_DATES.items():
        written = written.str.replace(month, first_day, regex=True)
    # The dates go through the reader on their own lines, so that its messages locate them.
    lines = pd.Series(written.to_numpy(), table.frame["line"].to_numpy() - 1)
    cells = lines.reindex(range(1, lines.index.max() + 1)) if len(lines) else lines
    source = SourceFile(table.file, cells.to_frame("month").to_parquet(index=False))
    kept = ReadOptions(
        date_order=options.date_order, two_digit_years_from=options.two_digit_years_from
    )
    dates = read_table(source, [Column("month", "date")], kept).frame["month"]
    if len(dates) != len(written):
        raise InputError(Problem("has a row whose month is no date.", table.file))
    return np.asarray(12 * dates.dt.year + dates.dt.month - 1, np.int64)


def as_fractions(
    table: Table,
    rows: NDArray[np.intp],
    names: tuple[str, ...],
    usual: Units = "percent",
    within: tuple[float, float] = _MARKET_RANGE,
) -> NDArray[np.float64]:
    """Return rates as [row, tenor], or refuse those that cannot be in the units that were read."""
    rates: NDArray[np.float64] = table.frame[list(names)].to_numpy(float)[rows]
    typical = float(np.median(rates[:, names.index("20y")]))
    if not _LEAST_LONG_RATE <= typical <= BETWEEN_UNITS:
        units = table.reading["columns"]["20y"].get("units", usual)
        written = typical * PER_UNIT[units]
        likely = "fraction" if written < BETWEEN_UNITS else "percent"
        cause = (
            f"the 20-year rate is typically {written:.4g}, which would be {typical:.4%} with the "
            f"expected units ({units})."
        )
        hint = f"If the file's units are {likely}, set `units: {likely}` beside its name."
        raise InputError(Problem(cause, table.file, hint=hint if likely != units else None))
    wild = ((rates <= within[0]) | (rates >= within[1])).any(axis=1) & (not table.is_accepted)
    summary = f"a rate lies outside {within[0]:.0%} to {within[1]:.0%}"
    Problems(table.fault(rows[wild], summary, hint="Check its units.").problems).raise_if_any()
    return rates


def _named(file: DataFile | None, key: str) -> DataFile:
    if file is None:
        hint = f"Add `{key}:` under `market:`."
        raise InputError(Problem(f"no file is named for {key}.", "valuation.yaml", hint=hint))
    return file
