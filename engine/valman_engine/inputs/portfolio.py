"""The starting assets of every model segment, and the PIMR allocated to each."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import Column, ReadOptions, heading_key
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.sql import capture
from valman_engine.files.table import Table, read_table
from valman_engine.inputs import asset_features
from valman_engine.inputs.asset_features import DERIVATIVES
from valman_engine.inputs.dated import Findings, choose_date, wrong_period
from valman_engine.inputs.market_settings import DataFile, DataSource
from valman_engine.rulebook.calculator import Calculator

AGENCIES = ("moodys", "sp", "fitch", "dbrs", "realpoint", "am_best")
FIXED_INCOME = ("bond", "treasury", "mortgage")
NOT_RATED = ("", "NR", "WR", "WD", "NA", "N/A", "-")
_HIGHEST = {"coupon": 0.25, "investment_expense": 0.02, "purchase_treasury_yield": 0.2, "oas": 0.7}
_HIGHEST |= {"floating_margin": 0.15, "rate_floor": 0.25, "rate_cap": 0.4}
_HIGHEST |= {"dividend_yield": 0.1, "running_cost": 0.05}
_HIGHEST_YIELD_NEAR_PAR = 0.2
_PRICE_RANGE = (0.01, 3.0)
_LONGEST_YEARS = 100
_RATES = ("coupon", "investment_expense", "purchase_treasury_yield")
COLUMNS = (
    Column("asset_id", identifies="asset", aliases=("cusip",)),
    Column("segment", "code"),
    Column("kind", "code", choices=(*FIXED_INCOME, "cash", "equity", "pimr", *DERIVATIVES)),
    Column("book_value", "number", money=True),
    Column("as_of", "date", required=False, blanks=False),
    Column("par", "number", required=False, minimum=0, money=True, aliases=("par_value",)),
    Column("market_value", "number", required=False, minimum=0, money=True),
    Column("payments_per_year", "integer", required=False),
    Column("maturity_date", "date", required=False, aliases=("maturity",)),
    *(Column(name, "number", required=False, minimum=0, units="fraction") for name in _RATES),
    Column("oas", "number", required=False, minimum=-0.05, units="fraction"),
    *(Column(name, required=False) for name in AGENCIES),
    Column("naic_designation", "integer", required=False, minimum=1, maximum=6),
    Column("mortgage_category", "integer", required=False, minimum=1),
    Column("rating_basis", "code", required=False, choices=("agency", "designation")),
    *asset_features.COLUMNS,
)


def read_portfolio(
    folder: Folder, file: DataSource, rules: Calculator, findings: Findings
) -> Table:
    """Return the rows for the valuation date, with every column and each `rating_basis` filled in.

    The basis is agency, designation or mortgage (VM-20 9.F.3), none (9.F.5), or exempt.
    """
    source = folder.read(file.file) if isinstance(file, DataFile) else capture(file, folder)
    table = read_table(source, COLUMNS, file.options, keep_bad_rows=True)
    if not table.is_accepted:
        _refuse_unread_features(table, source, file.options)
    frame = table.frame
    if frame.empty:
        raise InputError(Problem("has no assets.", table.file))
    table.raise_faults(np.full(len(frame), "as_of" not in frame), "as_of")
    if "as_of" in frame:
        date, is_current = choose_date(frame["as_of"].dt.date, "portfolio", rules)
        table.raise_faults(used := frame["as_of"] == pd.Timestamp(date))
        frame = frame[used].reset_index(drop=True)
        if not is_current:
            findings.add([wrong_period(table.file, date, rules)])
    findings.label(DataFile(file=table.file, illustrative=file.illustrative))
    findings.add(table.unread_columns(file.reading), table.warnings)
    frame = frame.reindex(columns=[*(column.name for column in COLUMNS), "line"])
    frame["maturity_date"] = pd.to_datetime(frame["maturity_date"])
    frame = asset_features.with_defaults(frame)
    for agency in AGENCIES:
        symbols = frame[agency].astype(object).where(frame[agency].notna(), "").map(str.strip)
        frame[agency] = symbols.mask(symbols.str.upper().isin(NOT_RATED), "")
    frame["rating_basis"] = _rating_basis(frame)
    table = replace(table, frame=frame, faults=[])
    if not table.is_accepted:
        _check(table, pd.Timestamp(rules.as_of.valuation_date))
    return table


def _refuse_unread_features(table: Table, source: SourceFile, options: ReadOptions) -> None:
    """Find fault with the rows that have a feature in a column that would be passed over."""
    if headings := asset_features.signals(table.unread_headings(options)):
        columns = [*COLUMNS, *(Column(heading, required=False) for heading in headings)]
        cells = read_table(source, columns, options, keep_bad_rows=True).frame
        hint = (
            "Give the feature in valman's own columns (docs/scenarios.md), or import the asset's "
            "cash flows. Then, or if it is no feature, list the column in "
            "`reading: ignore_columns`."
        )
        for heading in headings:
            summary = f"the column {heading} tells of a feature, and is not read"
            fault = table.fault(asset_features.has_feature(cells[heading]), summary, hint=hint)
            if fault.problems:
                table.faults.append(replace(fault, column=heading))


def _rating_basis(frame: pd.DataFrame) -> NDArray[np.str_]:
    """Return each asset's basis, or an empty one if the row supports none."""
    stated = frame["rating_basis"].astype(object)
    has_agency = (frame[list(AGENCIES)] != "").any(axis=1)
    mortgage = frame["kind"] == "mortgage"
    bases = {
        "exempt": ~frame["kind"].isin(["bond", "mortgage"]),
        "mortgage": mortgage & frame["mortgage_category"].notna(),
        "agency": ~mortgage & has_agency & (stated != "designation"),
        "designation": ~mortgage & frame["naic_designation"].notna() & (stated != "agency"),
        "none": frame["purchase_treasury_yield"].notna() & stated.isna(),
    }
    return np.select([rows.to_numpy(bool) for rows in bases.values()], list(bases), default="")


def _check(table: Table, on: pd.Timestamp) -> None:
    frame = table.frame
    fixed, derivative = frame["kind"].isin(FIXED_INCOME), frame["kind"].isin(DERIVATIVES)
    dated = fixed | derivative

    def refuse(rows: ArrayLike, summary: str, hint: str | None = None) -> None:
        table.faults.append(table.fault(rows, summary, hint=hint))

    segments = frame["segment"].astype(str)
    usual = segments.groupby(segments.map(heading_key)).transform(lambda alike: alike.mode()[0])
    refuse(segments != usual, "segment is spelled differently in other rows")
    refuse(frame.duplicated(["segment", "asset_id"]), "the asset is listed twice in its segment")
    refuse(
        (frame["book_value"] < 0) & (frame["kind"] != "pimr") & ~derivative,
        "book_value is negative",
    )
    for name in ("par", "market_value", "coupon", "payments_per_year", "maturity_date"):
        refuse(
            fixed & frame[name].isna(), f"{name} is not given; a {'/'.join(FIXED_INCOME)} needs it"
        )
    units = "Write a fraction or add the sign, as in 0.0085 or 0.85%; or state the `units`."
    near_par = fixed & (frame["market_value"] / frame["par"]).between(0.9, 1.1)
    # Within a year of maturity, a price near par can go with any spread.
    near_par &= frame["maturity_date"] > on + pd.DateOffset(years=1)
    for name, most in _HIGHEST.items():
        refuse(frame[name] > most, f"{name} is over {most:.0%}", units)
        if name in ("coupon", "oas"):
            wild = near_par & frame[name].between(_HIGHEST_YIELD_NEAR_PAR, most)
            refuse(
                wild, f"{name} is {_HIGHEST_YIELD_NEAR_PAR:.0%} or more, at a price near par", units
            )
    payments = frame["payments_per_year"]
    odd = payments.notna() & ~payments.isin([1, 2, 4, 12])
    refuse(dated & odd, "payments_per_year should be 1, 2, 4 or 12")
    refuse(dated & (frame["maturity_date"] <= on), f"it matured on or before {on.date()}")
    distant = frame["maturity_date"] > on + pd.DateOffset(years=_LONGEST_YEARS)
    refuse(dated & distant, f"it matures more than {_LONGEST_YEARS} years after {on.date()}")
    for name in ("book_value", "market_value"):
        price = frame[name] / frame["par"]
        given = frame[name].notna() & frame["par"].notna()
        summary = f"{name} is not between {_PRICE_RANGE[0]:.0%} and {_PRICE_RANGE[1]:.0%} of par"
        hint = "Give both in dollars, not as a price per 100."
        refuse(fixed & given & ~price.between(*_PRICE_RANGE), summary, hint)
    differs = (frame["market_value"] - frame["book_value"]).abs() > 0.5
    refuse(
        (frame["kind"] == "equity") & differs, "equity is held at market value, but the two differ"
    )
    refuse(
        frame["rating_basis"] == "",
        "it has no rating, so its default cost cannot be set (VM-20 9.F)",
        "Give an agency's rating or naic_designation, or for a mortgage its mortgage_category. For "
        "an asset with no NAIC designation, give purchase_treasury_yield.",
    )
    asset_features.check_debt(frame, fixed, refuse)
    asset_features.check_derivatives(frame, refuse)
    table.raise_faults()
