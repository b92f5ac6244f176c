"""The NAIC's tables of default costs and benchmark spreads (VM-20 Appendix 2, Tables A to K)."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.columns import Column, ColumnMapping, ReadOptions
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.sheets import as_file, read_sheets
from valman_engine.files.table import Table, read_table
from valman_engine.inputs.dated import Findings, choose_dated
from valman_engine.inputs.market_settings import DatedFile, MarketSettings
from valman_engine.inputs.naic_workbooks import choose_sheet
from valman_engine.rulebook.calculator import Calculator

PBR_RATINGS = range(1, 22)
LIVES = range(1, 51)
# The lower-rated half of a table is far above this in basis points, and below it in percent.
_LEAST_TYPICAL_RATE = 0.002
# The most for the ratings down to each of these, and for any spread: far above any market's.
_MOST, _HIGHEST_SPREAD = {10: 0.2, 16: 0.4}, 0.7
_NO_KEY: dict[str, str | None] = dict.fromkeys(("Average", "Avg", "Mean"))

_RATE = Column("rate", "number", blanks=True, units="basis_points")

Floats = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class CreditTable:
    """Yearly fractions, indexed by PBR credit rating and weighted average life."""

    name: str
    rates: pd.Series[float]

    def at(self, ratings: Floats, lives: Floats) -> Floats:
        wanted = list(zip(ratings.tolist(), lives.tolist(), strict=True))
        Problems(
            Problem(f"has no value for PBR credit rating {rating:g} at life {life:g}.", self.name)
            for rating, life in dict.fromkeys(wanted)
            if (rating, life) not in self._cells
        ).raise_if_any()
        return np.array([self._cells[cell] for cell in wanted], np.float64)

    @cached_property
    def _cells(self) -> dict[Hashable, float]:
        return self.rates.dropna().to_dict()


@dataclass(frozen=True)
class CreditTables:
    default_costs: CreditTable
    current_spreads: CreditTable
    long_term_spreads: CreditTable


def read_credit_tables(
    folder: Folder, market: MarketSettings, rules: Calculator, findings: Findings
) -> CreditTables:
    """Read the tables of the valuation date's period, or raise `InputError` with every mistake."""
    problems = Problems()
    tables = {}
    for dataset in ("default_costs", "current_spreads", "long_term_spreads"):
        with problems.collect():
            chosen = choose_dated(getattr(market, dataset), dataset, rules)
            findings.add(chosen.draft_reasons, chosen.notes)
            tables[dataset] = _read_parts(folder, chosen.files, dataset, findings)
    problems.raise_if_any()
    return CreditTables(**tables)


def read_swap_spreads(
    folder: Folder, market: MarketSettings, rules: Calculator, findings: Findings
) -> pd.DataFrame:
    """Return Table J as fractions, by tenor in years."""
    chosen = choose_dated(market.swap_spreads, "swap_spreads", rules)
    findings.add(chosen.draft_reasons, chosen.notes)
    swap = replace(_RATE, blanks=False, minimum=-0.1, maximum=0.1)
    columns = [Column("tenor_years", "number")]
    columns += [replace(swap, name=name) for name in ("current", "long_term")]
    parts = []
    for file in chosen.files:
        source, options = folder.read(file.file), file.options
        sheets = {} if options.columns else read_sheets(source, columns, options)
        if sheet := choose_sheet(sheets, "swap_spreads", file.as_of, source.name):
            source = as_file(sheet.swap_spreads(), source)
            options = ReadOptions(units=options.units, decimal=options.decimal)
        table = read_table(source, columns, options)
        findings.add(notes=table.warnings)
        parts.append(table.frame.set_index("tenor_years")[["current", "long_term"]])
    whole = pd.concat(parts).sort_index()
    if whole.empty or whole.index.has_duplicates:
        name = " and ".join(file.file for file in chosen.files)
        raise InputError(Problem("needs one row, and no more, for each of its tenors.", name))
    return whole


def _read_parts(
    folder: Folder, files: tuple[DatedFile, ...], dataset: str, findings: Findings
) -> CreditTable:
    name = " and ".join(file.file for file in files)
    rates = pd.concat([_read_part(folder, file, dataset, findings) for file in files])
    if rates.index.has_duplicates:
        rating, life = rates.index[rates.index.duplicated()][0]
        cause = f"PBR credit rating {rating:g} at life {life:g} is given twice for the same date."
        raise InputError(Problem(cause, name))
    return CreditTable(name, rates)


def _read_part(
    folder: Folder, file: DatedFile, dataset: str, findings: Findings
) -> pd.Series[float]:
    """Read one file. Table A has a row for each rating; Tables F to I have a column for each."""
    key, prefix, columns = _columns(by_rating := dataset == "default_costs")
    source, options = folder.read(file.file), file.options
    sheet = choose_sheet(read_sheets(source, columns, options), dataset, file.as_of, source.name)
    parts = list(sheet.tables(key, prefix)) if sheet else []
    numbered = {n: m.heading for n, m in options.columns.items() if (m.heading or "").isdecimal()}
    if sheet and parts and all(name == f"{prefix}_{n}" for name, n in numbered.items()):
        own = {n: m.model_copy(update={"heading": None}) for n, m in options.columns.items()}
        kept = ReadOptions(columns=own, units=options.units, decimal=options.decimal)
        tables = [_read_grid(as_file(rows, source), columns, kept) for rows in parts]
        for table in tables:
            table.reading |= {"format": "naic"} | ({"sheet": sheet.name} if sheet.name else {})
    else:
        tables = [_read_grid(source, columns, options)]
    found = []
    for table in tables:
        findings.add(notes=table.warnings)
        grid = table.frame.drop(columns="line").dropna(subset=key).set_index(key)
        rows, headings = grid.index.to_numpy(float), [float(c.split("_")[1]) for c in grid.columns]
        cells = pd.MultiIndex.from_product([list(rows), headings])
        rates = pd.Series(grid.to_numpy(float).ravel(), cells)
        found.append(rates if by_rating else rates.swaplevel())
    whole: pd.Series[float] = pd.concat(found)
    if not source.is_accepted:
        _check_units(tables[0], whole, options.units or "basis_points", by_rating)
    return whole


def _columns(by_rating: bool) -> tuple[str, str, list[Column]]:
    """Return the name of a table's key, the start of its other headings, and its columns."""
    key, keys, prefix, across = (
        ("pbr_rating", PBR_RATINGS, "wal", LIVES)
        if by_rating
        else ("wal", LIVES, "pbr", PBR_RATINGS)
    )
    rate = replace(_RATE, required=False, minimum=0 if by_rating else -0.01, maximum=1)
    index = Column(key, "integer", blanks=True, minimum=keys[0], maximum=keys[-1])
    return key, prefix, [index, *(replace(rate, name=f"{prefix}_{n}") for n in across)]


def _read_grid(source: SourceFile, columns: list[Column], options: ReadOptions) -> Table:
    """Return the table, with a blank key in the row of averages that the NAIC's tables end with."""
    key, first, second, *_ = (column.name for column in columns)
    mapping = options.columns.get(key) or ColumnMapping()
    mapping = mapping.model_copy(update={"codes": _NO_KEY | mapping.codes})
    options = options.model_copy(update={"columns": options.columns | {key: mapping}})
    table = read_table(source, columns, options)
    if table.frame.drop(columns=["line", key]).empty:
        cause = f"has no values: expected rows under columns headed {first}, {second} and so on."
        raise InputError(Problem(cause, table.file))
    return table


def _check_units(table: Table, rates: pd.Series[float], units: str, is_cost: bool) -> None:
    ratings = rates.index.get_level_values(0).to_numpy(float)
    lower_half = rates[ratings >= np.median(ratings)]
    if ratings.max() >= len(PBR_RATINGS) // 2 and lower_half.median() < _LEAST_TYPICAL_RATE:
        cause = f"the values are too small to be in {units.replace('_', ' ')}."
        hint = "If they are in percent or fractions, set `units: percent` or `units: fraction`."
        raise InputError(Problem(cause, table.file, hint=hint))
    most = np.select([ratings <= rating for rating in _MOST], list(_MOST.values()), 1)
    if len(wild := rates[rates > np.minimum(most, 1 if is_cost else _HIGHEST_SPREAD)]):
        (rating, life), rate = wild.index[0], wild.iloc[0]
        cause = f"the value for PBR credit rating {rating:g} at life {life:g} is {rate:.0%} a year."
        raise InputError(Problem(cause, table.file, hint="Correct it, or the file's `units`."))
