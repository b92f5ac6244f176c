"""The monthly mechanics of one model segment's assets, for a block of scenarios.

Scenarios never touch one another, and the arithmetic of each is the same whatever its neighbors do,
so results do not depend on the block or the thread. Every prescribed quantity is an argument.

The portfolio is first scaled to the starting amount, or a negative amount is borrowed. The PIMR is
part of that amount and is not projected (VM-20 7.D.7). Then, in each month:

1. Liability cash flows at the month's start go to cash, which earns the 3-month Treasury rate.
2. Bonds earn their book yield, less default costs and expenses on statement value. Equity earns the
   scenario's total return.
3. Coupons, principal and liability cash flows at the month's end go to cash.
4. Positive cash buys equity, and bonds at par. A bond's yield y is the month-end Treasury par
   yield, linear between maturities, plus any additional spread and the graded spread of the year in
   which it starts to earn. It pays (1 + y/2)^(1/6) - 1 monthly, and has the default cost of its
   original maturity.
5. Negative cash sells every holding in proportion, at market value, and the rest is borrowed.

Market values use the scenario's bootstrapped curve, with discount factors linear between half
years. A starting bond's spread moves as the benchmark grades; a later one has the prescribed spread
for its remaining life.

The net asset earned rate is the month's net earnings, with gains and equity returns, over the
assets after step 1, so both methods give the same DR. To keep it meaningful when assets are near
zero, an outflow that awaits a sale forgoes what the holdings earn instead of borrowing, and a
month's sales are limited, in book value, to the size of those assets.

The portfolio rate is the annualized book yield of the bonds held at a month's start (or else of new
bonds), net of default costs and expenses, without gains.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]
F = TypeVar("F", bound=Callable[..., object])

ITEMS = (
    "income", "equity_return", "defaults", "expenses", "interest_paid", "gains", "purchases",
    "sales", "borrowed",
)  # fmt: skip
INCOME, EQUITY_RETURN, DEFAULTS, EXPENSES, INTEREST, GAINS, PURCHASES, SALES, BORROWED = range(9)
# The totals of the starting assets that follow rates. What is not a value is for the month ahead.
BOOK, MARKET, EARNED, GAINED, DEFAULTED, SPENT = range(CONTINGENT_ITEMS := 6)
FACE, COUPON, NEAR, FAR, EARLIER = range(SLOT_ITEMS := 5)
NODE_MONTHS = 6  # Curves are bootstrapped at half years, as Treasuries pay.
NEGLIGIBLE = 1e-6  # Dollars. A rate earned on less than this would be rounding error.
_LEAST_SCALE = 1e-60


class StartingBonds(NamedTuple):
    """The starting bonds whose cash flows are certain, by month, in dollars.

    `flows_at_nodes[month, node]` holds the later cash flows, already discounted for credit spread
    and shared between the curve's nodes. Treasury discount factors turn it into market value.
    """

    book_value: Floats
    income: Floats
    defaults: Floats
    expenses: Floats
    flows_at_nodes: Floats


class Purchases(NamedTuple):
    """The kinds of bond that are bought at par. `spreads` is [kind, year, node]; all are yearly."""

    shares: Floats
    months: Integers
    spreads: Floats
    default_costs: Floats


class Terms(NamedTuple):
    """The rest of the strategy, and how the curve's nodes lie between the scenarios' tenors."""

    equity_share: float
    expense: float
    borrowing_limit: float  # Debt that may stand before assets are sold, per dollar of net assets.
    sale_cost: float
    borrowing_spread: float
    borrowing_floored: bool
    tenor_below: Integers
    tenor_weight: Floats


class Holdings(NamedTuple):
    """What a block of scenarios holds. `cash` is negative when money is borrowed.

    Each kind of purchase has a ring of slots in `bought`, one for each month. A slot has the `FACE`
    and `COUPON` that mature in that month, and what the bonds that mature in the six months after
    it are worth per unit of the discount factor at either end (`NEAR`, `FAR`) and of the annuity
    up to then (`EARLIER`). They are multiples of `scale`, so that a sale changes one number.
    `contingent[item, month, scenario]` is for the whole of the starting assets that follow rates,
    and ends when the last of them matures.
    """

    starting_share: Floats
    cash: Floats
    equity: Floats
    bought: Floats
    scale: Floats
    total_face: Floats
    total_coupon: Floats
    contingent: Floats


class Results(NamedTuple):
    assets: Floats
    naer: Floats
    portfolio_rate: Floats
    items: Floats


def compiled(function: F) -> F:
    return cast(F, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def inlined(function: F) -> F:
    """For what is called for each scenario: passing the holdings would cost more than the work."""
    return cast(F, numba.njit(cache=True, forceinline=True, error_model="numpy")(function))


@compiled
def advance(
    first_month: int,
    first_scenario: int,
    start_flows: Floats,
    end_flows: Floats,
    default_multiplier: Floats,
    yields: Floats,
    equity_returns: Floats,
    bonds: StartingBonds,
    purchases: Purchases,
    terms: Terms,
    held: Holdings,
    out: Results,
) -> None:
    """Move `held` on by one month for each row of the flows, and fill those months of `out`."""
    width = len(held.cash)
    kinds, own = len(purchases.shares), held.contingent
    rings = np.cumsum(purchases.months) - purchases.months
    rates = np.empty((kinds, width))
    invested, earned, sale_limit, needed, market, spent = np.empty((6, width))
    slots, bought, scale = rings.copy(), held.bought, held.scale
    discount = np.empty((len(terms.tenor_below), width))
    _purchase_rates(first_month, first_scenario, yields, purchases, terms, rates)

    for step in range(len(start_flows)):
        month = first_month + step
        year = month // 12
        selling = False
        for kind in range(kinds):
            slots[kind] = rings[kind] + (month + 1) % purchases.months[kind]
        for s in range(width):
            at = first_scenario + s
            share = held.starting_share[s]
            book = share * bonds.book_value[month]
            income = share * bonds.income[month]
            defaults = share * bonds.defaults[month]
            expenses = share * bonds.expenses[month]
            repaid = book - share * bonds.book_value[month + 1]
            redeemed = 0.0  # The gain on calls and prepayments, which is no part of the yield.
            if month + 1 < own.shape[1]:
                book += share * own[BOOK, month, s]
                income += share * own[EARNED, month, s]
                defaults += share * own[DEFAULTED, month, s]
                expenses += share * own[SPENT, month, s]
                repaid += share * (own[BOOK, month, s] - own[BOOK, month + 1, s])
                redeemed = out.items[GAINS, month, at] = share * own[GAINED, month, s]
            new_gross = new_defaults = 0.0
            for kind in range(kinds):
                face = held.total_face[kind, s]
                cost = purchases.default_costs[kind, year] / 12
                book += face
                income += held.total_coupon[kind, s]
                defaults += face * cost
                expenses += face * terms.expense / 12
                new_gross += purchases.shares[kind] * rates[kind, s]
                new_defaults += purchases.shares[kind] * cost
                matured = bought[slots[kind], FACE, s] * scale[s]
                repaid += matured
                held.total_face[kind, s] -= matured
                held.total_coupon[kind, s] -= bought[slots[kind], COUPON, s] * scale[s]
            defaults *= default_multiplier[month, at]
            if book > NEGLIGIBLE:
                bond_rate = (income - defaults - expenses) / book
            else:
                bond_rate = new_gross - new_defaults * default_multiplier[month, at]
                bond_rate -= terms.expense / 12
            out.portfolio_rate[month, at] = (1 + bond_rate) ** 12 - 1

            equity_return = held.equity[s] * equity_returns[month, at]
            expenses += held.equity[s] * terms.expense / 12
            holdings = book + held.equity[s]
            cash = held.cash[s] + start_flows[step, at]
            interest = 0.0
            if cash >= 0:
                income += cash * _monthly(yields[month, 0, at])
            else:
                cost = _monthly(yields[month, 0, at] + terms.borrowing_spread)
                if terms.borrowing_floored:
                    cost = max(cost, new_gross)
                interest = -cash * cost
                awaiting = min(-cash, holdings) - terms.borrowing_limit * max(holdings + cash, 0.0)
                if awaiting > 0 and holdings > NEGLIGIBLE:
                    # An outflow that awaits a sale forgoes what the assets to be sold earn.
                    own_rate = (income + equity_return - defaults - expenses) / holdings
                    interest += awaiting * (own_rate - cost)
            net_income = income - defaults - expenses - interest + redeemed
            invested[s] = holdings + cash
            earned[s] = net_income + equity_return
            held.equity[s] += equity_return
            held.cash[s] = cash + net_income + repaid + end_flows[step, at]
            out.naer[month, at] = bond_rate
            out.items[INCOME, month, at] = income
            out.items[EQUITY_RETURN, month, at] = equity_return
            out.items[DEFAULTS, month, at] = defaults
            out.items[EXPENSES, month, at] = expenses
            out.items[INTEREST, month, at] = interest

            # Gains on more than the month's invested assets would give a NAER with no meaning.
            sale_limit[s] = 0.0
            needed[s] = -held.cash[s]
            if needed[s] > 0 and terms.borrowing_limit > 0:
                net_assets = _book_value(month + 1, s, bonds, held) + held.cash[s]
                needed[s] -= terms.borrowing_limit * max(net_assets, 0.0)
            if needed[s] > 0 and holdings > NEGLIGIBLE:
                sale_limit[s] = min(1.0, abs(invested[s]) / holdings)
                selling = True

        if selling:
            curve = yields[month + 1, :, first_scenario : first_scenario + width].copy()
            _market_values(month + 1, curve, bonds, purchases, terms, held, discount, market)
            for s in range(width):
                if sale_limit[s] > 0 and market[s] > 0:
                    at = first_scenario + s
                    worth = market[s] * (1 - terms.sale_cost)
                    sold = min(sale_limit[s], needed[s] / worth)
                    proceeds = needed[s] if sold < sale_limit[s] else sold * worth
                    gain = proceeds - sold * _book_value(month + 1, s, bonds, held)
                    held.cash[s] += proceeds
                    earned[s] += gain
                    out.items[GAINS, month, at] += gain
                    out.items[SALES, month, at] = proceeds
                    _keep(held, s, 1 - sold)

        _purchase_rates(month + 1, first_scenario, yields, purchases, terms, rates)
        for s in range(width):
            at = first_scenario + s
            cash = held.cash[s]
            spent[s] = max(cash, 0.0) * (1 - terms.equity_share)
            if cash > 0:
                held.cash[s] = 0.0
                held.equity[s] += cash * terms.equity_share
                out.items[PURCHASES, month, at] = cash
            elif cash < 0:
                out.items[BORROWED, month, at] = -cash
            if abs(invested[s]) > NEGLIGIBLE:
                out.naer[month, at] = earned[s] / invested[s]
        _buy(month + 1, spent, rates, purchases, held)
        for s in range(width):
            net_assets = _book_value(month + 1, s, bonds, held) + held.cash[s]
            out.assets[month + 1, first_scenario + s] = net_assets


@compiled
def _buy(month: int, spent: Floats, rates: Floats, purchases: Purchases, held: Holdings) -> None:
    """Buy each kind of bond at par, into the slots of those that have just matured."""
    bought, ring, is_buying = held.bought, 0, False
    for s in range(len(spent)):
        is_buying |= spent[s] > 0
    for kind in range(len(rates)):
        term = purchases.months[kind]
        slot, before = ring + month % term, ring + (month - 1) % term
        for s in range(len(spent)):
            face = spent[s] * purchases.shares[kind]
            held.total_face[kind, s] += face
            held.total_coupon[kind, s] += face * rates[kind, s]
            bought[slot, FACE, s] = face / held.scale[s]
            bought[slot, COUPON, s] = bought[slot, FACE, s] * rates[kind, s]
            bought[before, NEAR, s] = bought[before, FAR, s] = bought[before, EARLIER, s] = 0.0
        for ahead in range(1, NODE_MONTHS * is_buying + 1):
            weight, at = ahead / NODE_MONTHS, ring + (month - ahead) % term
            weights = weight * (ahead + 1) / 2  # Of all the months up to this one.
            for s in range(len(spent)):
                face, coupon = bought[slot, FACE, s], bought[slot, COUPON, s]
                bought[at, NEAR, s] += face * (1 - weight) + coupon * (ahead - weights)
                bought[at, FAR, s] += face * weight + coupon * weights
                bought[at, EARLIER, s] += coupon
        ring += term


@compiled
def _monthly(bond_equivalent: float) -> float:
    return float((1 + bond_equivalent / 2) ** (1 / 6) - 1)


@inlined
def _book_value(month: int, s: int, bonds: StartingBonds, held: Holdings) -> float:
    total = held.starting_share[s] * bonds.book_value[month] + held.equity[s]
    if month < held.contingent.shape[1]:
        total += held.starting_share[s] * held.contingent[BOOK, month, s]
    for kind in range(len(held.total_face)):
        total += held.total_face[kind, s]
    return float(total)


@compiled
def _purchase_rates(
    month: int, first: int, yields: Floats, purchases: Purchases, terms: Terms, rates: Floats
) -> None:
    """Fill `rates[kind, scenario]` with the monthly coupon of a bond bought at par."""
    for kind in range(len(rates)):
        node = purchases.months[kind] // NODE_MONTHS
        below, weight = terms.tenor_below[node], terms.tenor_weight[node]
        spread = purchases.spreads[kind, month // 12, node]
        for s in range(rates.shape[1]):
            lower, upper = yields[month, below, first + s], yields[month, below + 1, first + s]
            rates[kind, s] = _monthly((1 - weight) * lower + weight * upper + spread)


@compiled
def bootstrap(curve: Floats, spreads: Floats, terms: Terms, nodes: int, discount: Floats) -> None:
    """Fill `discount[node, scenario]` from par yields `curve[tenor, scenario]` plus spreads."""
    width = curve.shape[1]
    annuity = np.zeros(width)
    for s in range(width):
        discount[0, s] = 1.0
    for node in range(1, nodes + 1):
        below, weight, spread = terms.tenor_below[node], terms.tenor_weight[node], spreads[node]
        for s in range(width):
            coupon = ((1 - weight) * curve[below, s] + weight * curve[below + 1, s] + spread) / 2
            discount[node, s] = factor = (1 - coupon * annuity[s]) / (1 + coupon)
            annuity[s] += factor


@compiled
def _market_values(
    month: int,
    curve: Floats,
    bonds: StartingBonds,
    purchases: Purchases,
    terms: Terms,
    held: Holdings,
    discount: Floats,
    market: Floats,
) -> None:
    """Fill `market` with the market value of all bonds and equity. Factors are linear by month."""
    width, bought, ring = len(market), held.bought, 0
    annuity, starting = np.empty(width), np.zeros(width)
    market.fill(0.0)
    if bonds.book_value[month] > 0:
        nodes = bonds.flows_at_nodes.shape[1] - 1
        while nodes and not bonds.flows_at_nodes[month, nodes]:
            nodes -= 1
        bootstrap(curve, np.zeros(nodes + 1), terms, nodes, discount)
        for node in range(nodes + 1):
            flow = bonds.flows_at_nodes[month, node]
            for s in range(width):
                starting[s] += flow * discount[node, s]
    if month < held.contingent.shape[1]:
        for s in range(width):
            starting[s] += held.contingent[MARKET, month, s]

    for kind in range(len(purchases.shares)):
        term = purchases.months[kind]
        bootstrap(curve, purchases.spreads[kind, month // 12], terms, term // NODE_MONTHS, discount)
        annuity.fill(0.0)
        for node in range(term // NODE_MONTHS):
            slot = ring + (month + node * NODE_MONTHS) % term
            for s in range(width):
                near, far = discount[node, s], discount[node + 1, s]
                value = bought[slot, NEAR, s] * near + bought[slot, FAR, s] * far
                market[s] += value + bought[slot, EARLIER, s] * annuity[s]
                annuity[s] += ((NODE_MONTHS - 1) * near + (NODE_MONTHS + 1) * far) / 2
        ring += term
    for s in range(width):
        market[s] *= held.scale[s]
        market[s] += starting[s] * held.starting_share[s] + held.equity[s]


@inlined
def _keep(held: Holdings, s: int, kept: float) -> None:
    """Reduce every bond and the equity to the fraction kept."""
    held.starting_share[s] *= kept
    held.equity[s] *= kept
    held.scale[s] *= kept
    for kind in range(len(held.total_face)):
        held.total_face[kind, s] *= kept
        held.total_coupon[kind, s] *= kept
    if held.scale[s] < _LEAST_SCALE:
        for slot in range(len(held.bought)):
            for item in range(SLOT_ITEMS):
                held.bought[slot, item, s] *= held.scale[s]
        held.scale[s] = 1.0
