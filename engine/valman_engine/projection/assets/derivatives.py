"""Derivatives held on the valuation date (VM-20 7.K.1). Rules say what each of them pays.

They are starting assets in full (7.D.4.d): never scaled, sold or changed by the alternative
strategy. Groups in one segment share them by NPR. An equity option pays at expiry; a cap, floor or
swap pays each period, on the rate set at its start.
"""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.asset_features import EQUITY_OPTIONS
from valman_engine.projection.assets.default_costs import Prescribed
from valman_engine.projection.assets.kernel import Floats, Integers
from valman_engine.projection.assets.schedules import months_to_maturity
from valman_engine.projection.scenarios.scenario_set import ScenarioSet


@dataclass(frozen=True)
class ExternalAssets:
    """Assets that are held to their end, outside the portfolio that is scaled, bought and sold.

    One column stands for every scenario.
    """

    cash_flows: Floats  # At each month's end, [month, scenario].
    statement_values: Floats  # At the start and at each year's end, [year + 1, scenario].

    def select(self, scenarios: slice) -> ExternalAssets:
        if self.cash_flows.shape[1] == 1:
            return self
        return ExternalAssets(self.cash_flows[:, scenarios], self.statement_values[:, scenarios])

    def over(self, years: int) -> ExternalAssets:
        """Return them for a projection of `years`. What is left is sold at its statement value."""
        count, given = self.cash_flows.shape[1], min(years, len(self.statement_values) - 1)
        flows, values = np.zeros((12 * years, count)), np.zeros((years + 1, count))
        flows[: 12 * given] = self.cash_flows[: 12 * given]
        values[:given] = self.statement_values[:given]
        flows[12 * given - 1] += self.statement_values[given]
        return ExternalAssets(flows, values)

    def __add__(self, other: ExternalAssets) -> ExternalAssets:
        return ExternalAssets(
            self.cash_flows + other.cash_flows, self.statement_values + other.statement_values
        )

    def __mul__(self, share: float) -> ExternalAssets:
        return ExternalAssets(self.cash_flows * share, self.statement_values * share)


def project_derivatives(
    held: pd.DataFrame, on: dt.date, scenarios: ScenarioSet, prescribed: Prescribed, years: int
) -> ExternalAssets:
    rules, months = prescribed.rules, 12 * years
    scenarios.require(months)
    flows, values = np.zeros((months, scenarios.count)), np.zeros((years + 1, scenarios.count))
    for at, expiry in enumerate(months_to_maturity(held, on).tolist()):
        one = held.iloc[at]
        if one["kind"] in EQUITY_OPTIONS:
            period, due = 12, np.arange(expiry, min(expiry, months) + 1)
            underlying = _index_levels(one, due, scenarios)
        else:
            period = 12 // int(one["payments_per_year"])
            due = np.arange((expiry - 1) % period + 1, min(expiry, months) + 1, period)
            spreads = prescribed.index_spreads(held.iloc[[at]], np.array([period / 12]), years)[0]
            resets = np.maximum(due - period, 0)
            underlying = scenarios.rate(period / 12)[resets] + spreads[resets // 12, None]
            if pd.notna(one["coupon"]):
                underlying[:1] = one["coupon"]
        flows[due - 1] += (
            rules.values(
                "assets_derivative_payment",
                derivative_kind=one["kind"],
                is_written=str(one["direction"]) == "written",
                notional=one["notional"],
                strike=one["strike"],
                underlying=underlying.ravel(),
                period_months=period,
            ).reshape(underlying.shape)
            if len(due)
            else 0
        )
        if pd.notna(one["running_cost"]):
            flows[:expiry] -= one["notional"] * one["running_cost"] / 12
        values += rules.values(
            "assets_derivative_value",
            opening_value=one["book_value"],
            months_to_expiry=expiry,
            months_elapsed=12.0 * np.arange(years + 1),
        )[:, None]
    return ExternalAssets(flows, values).over(years)


def _index_levels(option: pd.Series[float], due: Integers, scenarios: ScenarioSet) -> Floats:
    """Return the price index at expiry, as a multiple of its level on the valuation date."""
    if scenarios.equity is None:
        cause = f"has no equity returns, but the asset {option['asset_id']} is an equity option."
        hint = "Add a column named equity, with each month's total return."
        raise InputError(Problem(cause, scenarios.source, hint=hint))
    growth = np.cumprod(1 + scenarios.equity[: due.max(initial=0)], axis=0)[due - 1]
    levels: Floats = growth / (1 + option["dividend_yield"]) ** (due[:, None] / 12)
    return levels
