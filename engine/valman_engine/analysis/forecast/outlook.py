"""The economy along the outer path, and the market of a future valuation date.

Scenarios are generated from that date's curve with today's random numbers and picks, since sampling
error would hide the trend. The mean reversion point, unless stated, follows the history and the
outer path.
"""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from valman_engine.analysis.forecast.portfolio import aged_portfolio
from valman_engine.analysis.forecast.timeline import date_after, months_between
from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.columns import Column
from valman_engine.files.table import read_table
from valman_engine.inputs.dated import Findings
from valman_engine.inputs.market_settings import ScenarioSettings
from valman_engine.inputs.projection_settings import PROJECTION_FILE, ProjectionSettings
from valman_engine.inputs.treasury import (
    TENOR_NAMES,
    as_fractions,
    read_curve,
    read_history,
    tenor_column,
)
from valman_engine.projection.assets import AssetSupply
from valman_engine.projection.scenarios import ScenarioSet, ScenarioSupply
from valman_engine.projection.scenarios.funds import BOND_FUNDS, bond_returns
from valman_engine.projection.scenarios.scenario_set import Floats
from valman_engine.reserves.modeled.sources import Economy
from valman_engine.rulebook.calculator import Calculator

LONG = TENOR_NAMES.index("20y")
EQUITY_RETURN = "projection_outer_equity_return"


@dataclass(frozen=True, eq=False)
class Outlook:
    """Treasury curves as `[month, tenor]` from `start`. The last one holds from then on.

    `picked` are the numbers of today's scenarios. They serve at every date, since a new pick would
    move the stochastic reserve by its sampling error.
    """

    start: dt.date
    curves: Floats
    picked: tuple[int, ...] = ()
    funds: tuple[str, ...] = ()

    def at(self, months: int | np.ndarray) -> Floats:
        return np.asarray(self.curves[np.minimum(months, len(self.curves) - 1)])

    def scenario(self, first: int, months: int, rules: Calculator) -> ScenarioSet:
        """Return the outer path from the month `first`, for assets to be projected along."""
        yields = self.at(first + np.arange(months + 1))[:, :, None]
        growth = (1 + rules.value(EQUITY_RETURN)) ** (1 / 12) - 1
        equity = np.full((months, 1), growth)
        path = ScenarioSet(yields, equity, (1,), PROJECTION_FILE)
        funds = {n: bond_returns(rules, n, path) if n in BOND_FUNDS else equity for n in self.funds}
        return replace(path, funds=funds)


def read_outlook(economy: Economy, settings: ProjectionSettings) -> Outlook:
    """Return today's curve, moved in straight lines through the stated curves and shifts."""
    folder, market = economy.workspace.folder, economy.workspace.settings.market
    named = market.treasury_curves if market else None
    start = economy.dated.as_of.valuation_date
    today = read_curve(folder, named, economy.dated, Findings())
    curves, shifts = {0: today}, {0: 0.0}
    if file := settings.treasury_curves:
        columns = [Column("date", "date"), *map(tenor_column, TENOR_NAMES)]
        table = read_table(folder.read(file.file), columns, file.options, keep_bad_rows=True)
        table.raise_faults(
            table.frame["date"] > pd.Timestamp(start) + pd.offsets.MonthEnd(0), "date"
        )
        months = np.array([months_between(start, day) for day in table.frame["date"]])
        if not len(ahead := np.flatnonzero(months > 0)):
            raise InputError(Problem(f"has no curve after the month of {start}.", table.file))
        twice = (months > 0) & table.frame["date"].dt.to_period("M").duplicated().to_numpy()
        Problems(table.fault(twice, "the month is repeated").problems).raise_if_any()
        rates = as_fractions(table, ahead, TENOR_NAMES)
        curves |= dict(zip(months[ahead].tolist(), rates, strict=True))
    for date, shift in settings.treasury_shifts.items():
        if months_between(start, date) < 1:
            cause = f"the Treasury shift of {date} is not after the month of {start}."
            raise InputError(Problem(cause, PROJECTION_FILE))
        shifts[months_between(start, date)] = shift
    path = np.arange(max(*curves, *shifts) + 1)
    points = np.array([curves[month] for month in sorted(curves)])
    found = np.column_stack([np.interp(path, sorted(curves), tenor) for tenor in points.T])
    found += np.interp(path, sorted(shifts), [shifts[month] for month in sorted(shifts)])[:, None]
    if found[:, LONG].min() <= 0:
        cause = "the 20-year Treasury rate falls to 0 or below, where no scenarios can start."
        raise InputError(Problem(cause, PROJECTION_FILE))
    return Outlook(start, found, funds=economy.workspace.mapped_funds)


@dataclass(frozen=True)
class FutureEconomy(Economy):
    """The market `months` along the outlook. Spreads and default costs stay those of today."""

    outlook: Outlook
    months: int

    @property
    def date(self) -> dt.date:
        return date_after(self.outlook.start, self.months)

    def scenarios(self, settings: ScenarioSettings, rules: Calculator) -> ScenarioSupply:
        own = self.workspace.settings
        generated = own.scenarios.model_copy(update={"stochastic": (), "exclusion_test": ()})
        workspace = replace(
            self.workspace, settings=own.model_copy(update={"scenarios": generated})
        )
        supply = Economy(workspace, self.dated).scenarios(settings, rules)
        supply.curve = self.outlook.at(self.months)
        if self.outlook.picked:
            supply.numbers = list(self.outlook.picked)
        if generated.mean_reversion_point is None and self.date.year > self.outlook.start.year:
            supply.history = self._history(supply)
        return supply

    def assets(self, rules: Calculator) -> AssetSupply:
        supply = super().assets(rules)
        supply.portfolio = aged_portfolio(supply, self.months, self.outlook.at)
        supply.on, supply.curve = self.date, self.outlook.at(self.months)
        return supply

    def _history(self, supply: ScenarioSupply) -> Floats:
        """Return the recorded 20-year rates, then the outlook's through the December before."""
        start, earlier = self.outlook.start, supply.history
        try:
            file = supply.market.treasury_history
            whole = read_history(supply.folder, file, start.year, supply, supply.rules)
            this_year = whole[len(earlier) :][: start.month]
        except InputError:
            this_year = np.linspace(earlier[-1], self.outlook.at(0)[LONG], start.month + 1)[1:]
            note = f"the 20-year rates of {start.year} so far are interpolated to today's curve."
            supply.add(notes=[note])
        ahead = np.arange(1, months_between(start, dt.date(self.date.year - 1, 12, 31)) + 1)
        return np.concatenate([earlier, this_year, self.outlook.at(ahead)[:, LONG]])
