"""Fixed income held at the start: its book values, its costs and what it would sell for."""

from __future__ import annotations

import datetime as dt

import numpy as np
import pandas as pd

from valman_engine.inputs.asset_features import follows_rates
from valman_engine.projection.assets import kernel
from valman_engine.projection.assets.contingent import Contracts
from valman_engine.projection.assets.contracts import (
    Market,
    contracts_of,
    lives_and_spreads,
    priced,
)
from valman_engine.projection.assets.kernel import NODE_MONTHS, Floats
from valman_engine.projection.assets.schedules import (
    balances,
    cash_flows,
    months_to_maturity,
    periods,
)

_NEWTON_STEPS = 50


def with_statement_values(bonds: pd.DataFrame, on: dt.date) -> pd.DataFrame:
    """Add each bond's life, accrued interest and statement value, which includes it (7.D.4.c)."""
    maturity = months_to_maturity(bonds, on)
    months_accrued = -maturity % periods(bonds)
    accrued = bonds["par"] * bonds["coupon"] * months_accrued / 12
    life = (pd.DatetimeIndex(bonds["maturity_date"]) - pd.Timestamp(on)).days / 365.25
    life *= balances(bonds, on).sum(axis=1) / maturity
    return bonds.assign(life=life, accrued=accrued, statement_value=bonds["book_value"] + accrued)


def project_bonds(
    bonds: pd.DataFrame, market: Market, months: int
) -> tuple[kernel.StartingBonds, Contracts | None, pd.DataFrame]:
    """Return the certain totals by month, the assets that follow rates, and each one's figures."""
    curve, prescribed, terms = market.curve, market.prescribed, market.terms
    flows = cash_flows(bonds, market.on)
    last = flows.shape[1] - 1
    ahead = np.arange(last + 1)
    nodes = last // NODE_MONTHS + 1
    at_nodes = np.empty((nodes + 1, 1))
    kernel.bootstrap(curve[:, None].copy(), np.zeros(nodes + 1), terms, nodes, at_nodes)
    risk_free = flows * np.interp(ahead / NODE_MONTHS, np.arange(nodes + 1), at_nodes[:, 0])
    prices = (bonds["market_value"] + bonds["accrued"]).to_numpy(float)
    book_force = _force(flows, bonds["statement_value"].to_numpy(float))
    nominal_spread = _bond_equivalent(_force(flows, prices)) - _bond_equivalent(
        _force(flows, risk_free.sum(axis=1))
    )
    book = _book_values(flows, book_force, max(last, months))
    lives = bonds["life"].to_numpy(float, copy=True)
    oas = np.where(bonds["oas"].isna(), nominal_spread, bonds["oas"])
    contracts, varies = None, follows_rates(bonds).to_numpy(bool)
    if varies.any():
        contracts = priced(contracts_of(bonds[varies], market), prices[varies], market)
        lives[varies], oas[varies] = lives_and_spreads(bonds[varies], contracts, market)
        contracts, book_force[varies] = _amortized_to_worst(
            contracts, flows[varies], book[varies], book_force[varies]
        )
    bonds = bonds.assign(
        life=lives,
        book_yield=_bond_equivalent(book_force),
        oas=oas,
        investment_expense=bonds["investment_expense"].fillna(terms.expense),
    )

    costs = np.zeros((len(bonds), prescribed.years))
    grading = np.zeros_like(costs)
    rated = bonds["pbr_rating"].notna().to_numpy()
    if rated.any():
        costs[rated], parts = prescribed.starting_default_costs(bonds[rated])
        bonds = bonds.join(parts)
        benchmark = prescribed.gross_spreads(
            bonds["pbr_rating"].to_numpy(float)[rated], bonds["life"].to_numpy(float)[rated]
        )
        grading[rated] = benchmark - benchmark[:, :1]
    undesignated = (bonds["rating_basis"] == "none").to_numpy()
    if undesignated.any():
        costs[undesignated] = prescribed.undesignated_default_costs(bonds[undesignated])

    expenses = bonds["investment_expense"].to_numpy(float)
    bonds = bonds.assign(first_year_default_cost=costs[:, 0])
    sale_spreads = _force(risk_free, prices)[:, None] + grading
    if contracts is not None:
        years = np.minimum(np.arange(contracts.spread.shape[1]), prescribed.years - 1)
        contracts = contracts._replace(
            spread=contracts.spread + grading[varies].take(years, axis=1),
            default_cost=costs[varies].take(years, axis=1),
            expense=expenses[varies],
        )
        book[varies], flows[varies] = 0, 0
    book = book[:, : months + 1]
    totals = kernel.StartingBonds(
        book_value=book.sum(axis=0),
        income=(book * np.expm1(book_force / 12)[:, None]).sum(axis=0),
        defaults=(book * costs[:, np.arange(months + 1) // 12]).sum(axis=0) / 12,
        expenses=(book * expenses[:, None]).sum(axis=0) / 12,
        flows_at_nodes=_flows_at_nodes(flows, sale_spreads, months, nodes),
    )
    return totals, contracts, bonds


def _book_values(flows: Floats, force: Floats, months: int) -> Floats:
    book = np.zeros((len(flows), months + 1))
    for month in range(flows.shape[1] - 1, 0, -1):
        book[:, month - 1] = (book[:, month] + flows[:, month]) * np.exp(-force / 12)
    return book


def _amortized_to_worst(
    contracts: Contracts, flows: Floats, book: Floats, force: Floats
) -> tuple[Contracts, Floats]:
    """Return the contracts with book values, and their book yields as forces of interest.

    A callable bond that would be held above its call price is written down to it by its first call.
    """
    for a in np.flatnonzero((contracts.points == 0) & (contracts.first_call < contracts.maturity)):
        call = contracts.first_call[a]
        price = contracts.call_price[a] * contracts.balance[a, call]
        if book[a, call] > price:
            early, late = flows[a : a + 1, : call + 1].copy(), flows[a : a + 1, call:].copy()
            early[0, -1] += price
            late[0, 0] = 0
            to_call, after = _force(early, book[a, :1]), _force(late, np.array([price]))
            book[a, :call] = _book_values(early, to_call, call)[0, :-1]
            book[a, call:] = _book_values(late, after, book.shape[1] - call - 1)[0]
            force[a] = to_call[0]
    return contracts._replace(book_value=book[:, : contracts.balance.shape[1]].copy()), force


def _force(flows: Floats, prices: Floats) -> Floats:
    """Return the force of interest at which each bond's flows are worth its price.

    The log of the price is convex and falling in the force, so Newton's method converges.
    """
    years = np.arange(flows.shape[1]) / 12
    force = np.zeros(len(flows))
    for _ in range(_NEWTON_STEPS):
        values = flows * np.exp(-force[:, None] * years)
        worth = values.sum(axis=1)
        step = np.log(worth / prices) * worth / (values * years).sum(axis=1)
        force += step
        if np.abs(step).max(initial=0) < 1e-13:
            break
    return force


def _bond_equivalent(force: Floats) -> Floats:
    return 2 * np.expm1(force / 2)


def _flows_at_nodes(flows: Floats, spreads: Floats, months: int, nodes: int) -> Floats:
    at_nodes = np.zeros((months + 1, nodes + 1))
    due, bond = np.nonzero(flows.T)
    amounts = flows[bond, due]
    for month in range(min(months + 1, flows.shape[1])):
        later = slice(np.searchsorted(due, month, side="right"), None)
        ahead = due[later] - month
        values = amounts[later] * np.exp(-spreads[bond[later], month // 12] * ahead / 12)
        node, weight = ahead // NODE_MONTHS, ahead % NODE_MONTHS / NODE_MONTHS
        at_nodes[month] = np.bincount(node, values * (1 - weight), nodes + 1)
        at_nodes[month] += np.bincount(node + 1, values * weight, nodes + 1)
    return at_nodes
