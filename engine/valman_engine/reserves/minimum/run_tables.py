"""The rows that a projection adds to the run's tables."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from valman_engine.projection.liabilities.projection import OF_FUNDS
from valman_engine.projection.liabilities.segment import INCOME_ITEMS, ITEMS
from valman_engine.reserves.modeled.parts import Part, Side
from valman_engine.reserves.modeled.reserves import (
    Deterministic,
    Stochastic,
    cte_standard_error,
    pool_name,
    years_with_cash_flows,
)
from valman_engine.reserves.modeled.worksheet import Worksheet, label
from valman_engine.reserves.simplified.representative import RepresentativeReserve

_PERCENTILES = (0, 5, 25, 50, 70, 90, 95, 99, 100)


def add_deterministic(sheet: Worksheet, side: Side, part: Part, found: Deterministic) -> None:
    projected = found.projected
    flows = projected.cash_flows[:, :, 0]
    years = years_with_cash_flows(projected)
    signs = np.where(np.isin(ITEMS, INCOME_ITEMS), 1, -1)
    start = label(side, part) | {"year": np.arange(1, years + 1)}
    balances = {
        "net_cash_flow": signs @ flows[:, :years],
        "in_force": projected.in_force[:years, 0],
        "assets": projected.assets[1 : years + 1, 0],
    }
    assert part.model is not None
    has_funds = any(one.funds for one in part.model.sources.workspace.products.values())
    shown = {name: at for at, name in enumerate(ITEMS) if has_funds or name not in OF_FUNDS}
    if has_funds:
        balances["separate_account"] = projected.separate_account[1 : years + 1, 0]
    sheet.add(
        "cash-flows", start | {name: flows[at, :years] for name, at in shown.items()} | balances
    )
    rates = {
        "net_asset_earned_rate": projected.earned_rates[:years, 0],
        "portfolio_rate": projected.portfolio_rates[:years, 0],
        "discount_factor": projected.discount[12::12, 0][:years],
    }
    sheet.add("earned-rates", start | rates)
    values = {name: projected.present_values[at, 0] for name, at in shown.items()}
    sheet.add("present-values", label(side, part) | values)


def add_stochastic(sheet: Worksheet, side: Side, parts: Sequence[Part], found: Stochastic) -> None:
    name, reserves = pool_name(parts), found.scenario_reserves
    rules, start = sheet.rules.section(f"{name} SR"), {"basis": side, "group": name}
    if isinstance(found, RepresentativeReserve):
        sheet.add_frame("representative-scenarios", start, found.assessment.scenarios)
        sheet.add_frame("risk-amounts", start, found.assessment.risks)
        return
    sheet.add("scenario-reserves", start | {"scenario": found.scenarios, "reserve": reserves})
    figures = {
        "scenarios": len(reserves),
        "cte": rules.value("sr_cte", scenario_reserves=reserves),
        "standard_error": cte_standard_error(reserves, rules.value("sr_cte_level")),
        "mean": reserves.mean(),
        **{f"percentile_{p}": np.percentile(reserves, p) for p in _PERCENTILES},
        "aggregation_benefit": sum(found.stand_alone.values()) - found.reserve,
    }
    sheet.add("stochastic-reserves", start | figures)
