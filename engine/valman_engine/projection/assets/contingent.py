"""The mechanics of fixed income whose cash flows depend on the scenario (VM-20 7.F.1.d, 9.F.10).

Sales take a share of every holding, so the whole of these assets can be followed through a
scenario before any liability cash flow is known.

Events fall on payment dates, on that month's curve. An asset's spread is its `oas`, moved as the
benchmark grades.

- A reset: the next coupon is the Treasury rate for the payment period (three months at least), plus
  the margin. SOFR adds the swap spread of Table J at the nearest term, graded from current to
  long-term by year four (9.F.8.d).
- A call: the whole bond is called once its remaining payments, at the curve plus its spread, are
  worth more than the call price plus the cost of refinancing.
- A prepayment: the incentive is the coupon, less the spread and the Treasury rate for the scheduled
  average life (for a floating rate, the payment period). Later payments fall in proportion.
- Book value grows at a level yield on the scheduled payments. A callable bond's premium is written
  down to the call price by the first call date. What an early repayment brings over book value is a
  realized gain: it is in the net asset earned rate, and not in the portfolio rate.
- A sale is at the least of the values to each call date and to maturity, with floating coupons at
  forward rates and prepayments at their present speed. Any difference from the stated market value
  at the start runs off evenly to maturity, and never lifts the price above the value to a call.
- Default costs take the weighted average life that follows if the valuation date's curve holds,
  with its calls and prepayments. A floater with no `oas` takes the spread that it would have if
  swapped to a fixed rate.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from valman_engine.projection.assets import kernel
from valman_engine.projection.assets.kernel import NODE_MONTHS, Floats, Integers, compiled


class Contracts(NamedTuple):
    """The first axis of every array is the asset. Rates are yearly, and amounts are in dollars."""

    maturity: Integers
    period: Integers
    balance: Floats  # [month], as scheduled.
    book_value: Floats  # [month], as scheduled, with interest accrued at today's coupon.
    coupon: Floats
    floats: Integers
    margin: Floats  # [year], over the Treasury rate for a period, so with any swap spread.
    floor: Floats
    cap: Floats
    first_call: Integers  # The first month in which it may be repaid early.
    call_price: Floats
    refinancing_cost: Floats
    points: Integers  # Of its prepayment function. With none, it is called whole or not at all.
    incentives: Floats  # [point]
    speeds: Floats  # [point]
    spread: Floats  # [year], over Treasuries, as a force of interest.
    price_excess: Floats  # Of today's market value over the value found here, as a share.
    default_cost: Floats  # [year]
    expense: Floats


class Followed(NamedTuple):
    totals: Floats  # [kernel.BOOK and so on, month, scenario]
    opening_values: Floats  # [asset, scenario]
    lives: Floats  # [asset, scenario]: the months for which a dollar of principal was owed.


def follow(contracts: Contracts, yields: Floats, terms: kernel.Terms, months: int) -> Followed:
    """Follow the assets for `months`, or until the last matures, on `yields[month, tenor, :]`."""
    months, count = min(months, contracts.maturity.max()), yields.shape[2]
    by_asset = (len(contracts.maturity), count)
    found = Followed(
        np.zeros((kernel.CONTINGENT_ITEMS, months + 1, count)), *np.zeros((2, *by_asset))
    )
    _follow(contracts, np.require(yields[: months + 1], np.float64, ["C", "W"]), terms, found)
    return found


@compiled
def _follow(assets: Contracts, yields: Floats, terms: kernel.Terms, out: Followed) -> None:
    count, width = out.lives.shape
    longest = assets.maturity.max()
    nodes = np.empty((longest // NODE_MONTHS + 2, width))
    discount = np.empty((longest + 1, width))
    share, coupon, book = (
        np.ones((count, width)),
        np.empty((count, width)),
        np.zeros((count, width)),
    )
    speed, straight, worst, left = np.zeros((4, width))
    for a in range(count):
        coupon[a] = assets.coupon[a]

    for month in range(len(yields)):
        curve, year = yields[month], month // 12
        last = (longest - month) // NODE_MONTHS + 1
        kernel.bootstrap(curve, np.zeros(last + 1), terms, last, nodes)
        for ahead in range(longest - month + 1):
            near, far = nodes[ahead // NODE_MONTHS], nodes[ahead // NODE_MONTHS + 1]
            weight = ahead % NODE_MONTHS / NODE_MONTHS
            for s in range(width):
                discount[ahead, s] = near[s] + weight * (far[s] - near[s])

        for a in range(count):
            maturity, period = assets.maturity[a], assets.period[a]
            if month > maturity or share[a].max() == 0:
                continue
            accrued = (month - maturity) % period
            owed, before = assets.balance[a, month], assets.balance[a, max(month - 1, 0)]
            is_due = month > 0 and accrued == 0
            if is_due:
                for s in range(width):
                    paid = before * coupon[a, s] * period / 12 + before - owed
                    out.totals[kernel.EARNED, month - 1, s] += share[a, s] * paid
                    if assets.floats[a]:
                        rate = _treasury(curve, period, s, terms) + assets.margin[a, year]
                        coupon[a, s] = min(max(rate, assets.floor[a]), assets.cap[a])
            if assets.points[a] and month < maturity:
                _speeds(assets, a, month, curve, terms, coupon[a], speed)
            _value(assets, a, month, discount, coupon[a], speed, straight, worst, left)

            price = owed * assets.call_price[a]
            may_repay = is_due and assets.first_call[a] <= month < maturity
            excess = 1 + assets.price_excess[a] * (1 - month / maturity)
            for s in range(width):
                whole = assets.book_value[a, month]
                whole += owed * (coupon[a, s] - assets.coupon[a]) * accrued / 12
                if month > 0:
                    out.totals[kernel.EARNED, month - 1, s] += share[a, s] * whole - book[a, s]
                if may_repay:
                    repaid = speed[s]
                    if not assets.points[a]:
                        repaid = 1.0 * (straight[s] > price + owed * assets.refinancing_cost[a])
                    out.totals[kernel.GAINED, month - 1, s] += (
                        share[a, s] * repaid * (price - whole)
                    )
                    share[a, s] *= 1 - repaid
                held = book[a, s] = share[a, s] * whole
                value = min(min(straight[s], worst[s]) * excess, worst[s])
                out.totals[kernel.BOOK, month, s] += held
                out.totals[kernel.MARKET, month, s] += share[a, s] * value
                out.totals[kernel.DEFAULTED, month, s] += held * assets.default_cost[a, year] / 12
                out.totals[kernel.SPENT, month, s] += held * assets.expense[a] / 12
                out.lives[a, s] += share[a, s] * owed / assets.balance[a, 0]
                if month == 0:
                    out.opening_values[a, s] = value


@compiled
def _treasury(curve: Floats, months: float, s: int, terms: kernel.Terms) -> float:
    """Return the par yield for a term. The shortest, the three-month rate, stands for any less."""
    if months <= NODE_MONTHS / 2:
        return float(curve[0, s])
    node, total = int(months // NODE_MONTHS), 0.0
    part = months / NODE_MONTHS - node if node else 2 * months / NODE_MONTHS - 1
    for at, share in ((node, 1 - part), (node + 1, part)):
        if share:
            below, weight = terms.tenor_below[at], terms.tenor_weight[at]
            total += share * ((1 - weight) * curve[below, s] + weight * curve[below + 1, s])
    return total


@compiled
def _speeds(
    assets: Contracts,
    a: int,
    month: int,
    curve: Floats,
    terms: kernel.Terms,
    coupon: Floats,
    speed: Floats,
) -> None:
    """Fill `speed` with the share that is prepaid on a payment date, at this month's rates."""
    period, points = assets.period[a], assets.points[a]
    term = assets.balance[a, month:].sum() / assets.balance[a, month]
    if assets.floats[a]:
        term = float(period)
    for s in range(len(speed)):
        incentive = coupon[s] - _treasury(curve, term, s, terms) - assets.spread[a, month // 12]
        yearly = assets.speeds[a, 0]
        for at in range(1, points):
            low, high = assets.incentives[a, at - 1], assets.incentives[a, at]
            part = min(max((incentive - low) / (high - low), 0.0), 1.0)
            yearly += part * (assets.speeds[a, at] - assets.speeds[a, at - 1])
        speed[s] = 1 - max(1 - yearly, 0.0) ** (period / 12)


@compiled
def _value(
    assets: Contracts,
    a: int,
    month: int,
    discount: Floats,
    coupon: Floats,
    speed: Floats,
    straight: Floats,
    worst: Floats,
    left: Floats,
) -> None:
    """Fill `straight` with the value if it is never called, and `worst` with the least if it is.

    Later coupons float at the curve's forward rates, and prepayments keep their present speed.
    """
    maturity, period, year = assets.maturity[a], assets.period[a], month // 12
    margin, floor, cap = assets.margin[a, year], assets.floor[a], assets.cap[a]
    straight[:], worst[:], left[:] = 0.0, np.inf, 1.0
    first = month + period - (month - maturity) % period
    credit = np.exp(-assets.spread[a, year] * (first - month) / 12)
    decay = np.exp(-assets.spread[a, year] * period / 12)
    for due in range(first, maturity + 1, period):
        before, owed = assets.balance[a, due - 1] * credit, assets.balance[a, due] * credit
        factors, earning = discount[due - month], before * period / 12
        if assets.floats[a] and due > first:
            earlier = discount[due - month - period]
            for s in range(len(left)):
                rate = min(max((earlier[s] / factors[s] - 1) * (12 / period) + margin, floor), cap)
                straight[s] += left[s] * (earning * rate + before - owed) * factors[s]
        else:
            for s in range(len(left)):
                straight[s] += left[s] * (earning * coupon[s] + before - owed) * factors[s]
        if due >= assets.first_call[a]:
            price = owed * assets.call_price[a]
            if assets.points[a]:
                for s in range(len(left)):
                    straight[s] += left[s] * speed[s] * price * factors[s]
                    left[s] *= 1 - speed[s]
            else:
                for s in range(len(left)):
                    worst[s] = min(worst[s], straight[s] + price * factors[s])
        credit *= decay
