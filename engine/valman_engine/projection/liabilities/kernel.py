"""One projection year of liability cash flows, for up to `LANES` scenarios side by side.

A projection month starts on the policy's monthiversary. At its start come, in order: dividends,
endowments, lapses, the premium, charges and expenses. Deaths are paid at its end. The part of a
policy month that remains on the valuation date carries its deaths and upkeep into the first month.

Every innermost loop runs over scenarios, along rows at fixed offsets in one flat buffer, which is
what lets the compiler vectorise it. Each scenario adds up its policies in their own order, with no
fused or reordered arithmetic, so a result does not depend on the block that it was computed in.
The compiled functions stay in one file because numba's cache watches only the file it compiles.
"""

# mypy: disable-error-code="no-untyped-def, no-untyped-call, untyped-decorator, call-overload"

import math

from numba import njit

LANES = 128
ROW = LANES + 8  # The length of a row. At a power of two, rows would compete for the same cache.

# What the kernel adds up each month. `loans` is a balance at the month's end, and `in_force` one
# that is filled in for the last month alone.
FLOWS = (
    "premiums",
    "commissions",
    "premium_tax",
    "expenses",
    "surrenders",
    "maturities",
    "dividends",
    "conversions",
    "ceded_premiums",
    "ceded_surrenders",
    "allowances",
    "deaths",
    "claim_expenses",
    "ceded_deaths",
    "loan_interest",
    "loans",
    "in_force",
)
(
    PREMIUMS,
    COMMISSIONS,
    PREMIUM_TAX,
    EXPENSES,
    SURRENDERS,
    MATURITIES,
    DIVIDENDS,
    CONVERSIONS,
    CEDED_PREMIUMS,
    CEDED_SURRENDERS,
    ALLOWANCES,
    DEATHS,
    CLAIM_EXPENSES,
    CEDED_DEATHS,
    LOAN_INTEREST,
    LOANS,
    POLICIES,
) = range(0, len(FLOWS) * ROW, ROW)

# What the caller sets for each product, by scenario, for the year.
DRIVERS = ("credited", "growth", "dynamic_lapse", "mortality", "improvement", "lapse", "expenses")
WORK_ROWS = len(DRIVERS) + 9
(
    CREDITED,
    GROWTH,
    DYNAMIC_LAPSE,
    MORTALITY_MULTIPLE,
    IMPROVEMENT_MULTIPLE,
    LAPSE_MULTIPLE,
    EXPENSE_MULTIPLE,
    IN_FORCE,
    FUND,
    MONTHS_UNPAID,
    DEATH_BENEFIT,
    CASH_VALUE,
    DEATH_RATE,
    EXITS,
    AMOUNT,
    ONE,
) = range(0, WORK_ROWS * ROW, ROW)

# Nothing here allocates, so reference counting is switched off: it would cost more than the loops.
compiled = njit(cache=True, nogil=True, error_model="numpy", _nrt=False)
part = njit(error_model="numpy", _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)


@part
def _add(flows, work, count, value, factor, lanes):
    """Add factor x count x value to the row with which `flows` begins."""
    counts, values = work[count:], work[value:]
    for s in range(lanes):
        flows[s] += factor * counts[s] * values[s]


@part
def _value(work, policy, terms, elapsed, lanes):
    """Set the cash value `elapsed` of the way through the policy year, and the death benefit."""
    face = policy.face
    if policy.has_account:
        charge = terms.surrender_charge * face
        for s in range(lanes):
            account = work[FUND + s]
            work[CASH_VALUE + s] = max(account - charge, 0.0)
            work[DEATH_BENEFIT + s] = max(face, account)
    else:
        base = face * (terms.opening_cash_value * (1 - elapsed) + terms.cash_value * elapsed)
        price = terms.opening_single_premium * (1 - elapsed) + terms.single_premium * elapsed
        for s in range(lanes):
            work[CASH_VALUE + s] = base + price * work[FUND + s]
            work[DEATH_BENEFIT + s] = face * terms.benefit + work[FUND + s]


@part
def _set_death_rate(work, own, lanes, improvement_varies):
    monthly = 1 - (1 - own.mortality) ** (1 / 12)
    for s in range(lanes):
        work[DEATH_RATE + s] = min(monthly * work[MORTALITY_MULTIPLE + s], 1.0)
    if improvement_varies:
        for s in range(lanes):
            extra = math.exp((work[IMPROVEMENT_MULTIPLE + s] - 1) * own.log_improvement)
            work[DEATH_RATE + s] = min(work[DEATH_RATE + s] * extra, 1.0)


@part
def _pay_dividend(flows, work, policy, terms, lanes):
    scale, share, applied = (
        terms.dividend * policy.face,
        terms.dividend_share,
        policy.additions_share,
    )
    on_value = terms.dividend_on_value - share * terms.dividend_interest
    for s in range(lanes):
        rate = on_value + share * work[CREDITED + s]
        work[AMOUNT + s] = max(scale + rate * work[CASH_VALUE + s], 0.0)
    _add(flows[DIVIDENDS:], work, IN_FORCE, AMOUNT, 1 - applied, lanes)
    _add(flows[CEDED_SURRENDERS:], work, IN_FORCE, AMOUNT, (1 - applied) * terms.coinsured, lanes)
    for s in range(lanes if applied > 0 else 0):
        work[FUND + s] += applied * work[AMOUNT + s] / terms.single_premium
        work[CASH_VALUE + s] += applied * work[AMOUNT + s]


@part
def _endow(flows, work, amount, coinsured, lanes):
    _add(flows[MATURITIES:], work, IN_FORCE, ONE, amount, lanes)
    _add(flows[CEDED_SURRENDERS:], work, IN_FORCE, ONE, amount * coinsured, lanes)
    for s in range(lanes):
        work[CASH_VALUE + s] = max(work[CASH_VALUE + s] - amount, 0.0)


@part
def _lapse(
    flows, work, policy, terms, rate, dynamic, guarantee_rate, minimal, running, prices, lanes
):
    """Surrender policies. A rate that is not `dynamic` is taken as it is, with no multiple.

    A guarantee that is `running` keeps its own lapse rate through a grace period.
    """
    expense = terms.surrender_expense * prices
    for s in range(lanes):
        value = work[CASH_VALUE + s]
        lapse = rate * work[DYNAMIC_LAPSE + s]
        protected = (value <= minimal) | (running & (work[MONTHS_UNPAID + s] > 0))
        lapse = (guarantee_rate if protected else lapse) * work[LAPSE_MULTIPLE + s]
        exits = work[IN_FORCE + s] * (min(lapse, 1.0) if dynamic else rate)
        work[EXITS + s] = exits
        work[IN_FORCE + s] -= exits
        flows[SURRENDERS + s] += exits * value
        flows[EXPENSES + s] += exits * expense * work[EXPENSE_MULTIPLE + s]
    if terms.coinsured > 0:
        _add(flows[CEDED_SURRENDERS:], work, EXITS, CASH_VALUE, terms.coinsured, lanes)


@part
def _end_policy_year(flows, work, policy, terms, month, prices, lanes):
    if terms.conversion > 0:
        cost = terms.conversion * terms.conversion_cost * policy.face
        _add(flows[CONVERSIONS:], work, IN_FORCE, ONE, cost, lanes)
        for s in range(lanes):
            work[IN_FORCE + s] *= 1 - terms.conversion
    shock = terms.shock_lapse
    if month == policy.level_months:
        shock = 1 - (1 - shock) * policy.post_level_share
    if shock > 0:
        _lapse(flows, work, policy, terms, shock, False, 0.0, -1.0, False, prices, lanes)


@part
def _roll_account(work, policy, terms, premium, least_growth, guaranteed, lanes):
    """Take the month's premium and charges, and add interest.

    Charges that neither the account nor a guarantee meets are owed, and end the policy if they are
    still owed after its grace period. A guarantee that is restored waives them.
    """
    face, coi = policy.face, terms.coi
    change = premium * (1 - terms.premium_load) - terms.policy_charge - terms.unit_charge * face
    charge, discounted_face = terms.surrender_charge * face, face / least_growth
    floor, least = (0.0, -math.inf) if guaranteed else (-math.inf, -1e-6)
    grace = float(policy.grace_months)
    for s in range(lanes):
        account = max(work[FUND + s], floor) + change
        account -= coi * max(discounted_face - max(account, 0.0), 0.0)
        unpaid = (work[MONTHS_UNPAID + s] + 1) * (account < least)
        work[IN_FORCE + s] *= 0.0 if unpaid > grace else 1.0
        credited = max(account, 0.0) * max(work[GROWTH + s], least_growth)
        account = account if account < least else credited
        work[FUND + s], work[MONTHS_UNPAID + s] = account, unpaid
        work[CASH_VALUE + s] = max(account - charge, 0.0)
        work[DEATH_BENEFIT + s] = max(face, account)


@part
def _collect(flows, work, terms, premium, lanes):
    commission, tax = premium * terms.commission, premium * terms.premium_tax
    expense = premium * terms.premium_expense
    for s in range(lanes):
        count = work[IN_FORCE + s]
        flows[PREMIUMS + s] += count * premium
        flows[COMMISSIONS + s] += count * commission
        flows[PREMIUM_TAX + s] += count * tax
        flows[EXPENSES + s] += count * expense * work[EXPENSE_MULTIPLE + s]
    if terms.coinsured > 0:
        _add(flows[CEDED_PREMIUMS:], work, IN_FORCE, ONE, premium * terms.coinsured, lanes)
        _add(flows[ALLOWANCES:], work, IN_FORCE, ONE, premium * terms.allowance, lanes)


@part
def _cover(flows, work, policy, terms, length, prices, lanes):
    """Run `length` of a month: its upkeep, its deaths, and what reinsurers pay and charge."""
    upkeep = (terms.policy_expense + terms.unit_expense * policy.face) / 12 * prices * length
    claim_expense = terms.death_expense * prices
    if terms.policy_allowance > 0:
        _add(flows[ALLOWANCES:], work, IN_FORCE, ONE, terms.policy_allowance / 12 * length, lanes)
    if terms.yrt_share > 0:
        for s in range(lanes):
            work[AMOUNT + s] = max(work[DEATH_BENEFIT + s] - work[CASH_VALUE + s], 0.0)
        _add(flows[CEDED_PREMIUMS:], work, IN_FORCE, AMOUNT, terms.yrt_premium / 12 * length, lanes)
    for s in range(lanes):
        count, multiple = work[IN_FORCE + s], work[EXPENSE_MULTIPLE + s]
        exits = count * work[DEATH_RATE + s] * length
        work[EXITS + s] = exits
        work[IN_FORCE + s] = count - exits
        flows[EXPENSES + s] += count * upkeep * multiple
        flows[DEATHS + s] += exits * work[DEATH_BENEFIT + s]
        flows[CLAIM_EXPENSES + s] += exits * claim_expense * multiple
    if terms.yrt_share > 0:
        _add(flows[CEDED_DEATHS:], work, EXITS, AMOUNT, terms.yrt_share, lanes)
    if terms.coinsured > 0:
        _add(flows[CEDED_DEATHS:], work, EXITS, DEATH_BENEFIT, terms.coinsured, lanes)


@part
def _policy_year(flows, work, policy, years, own, start, stop, lanes, varies):
    """Project one policy from month `start` to just before `stop`."""
    interval = 1 if policy.has_account else policy.premium_interval
    period = interval / 12
    inflation = (1 + policy.inflation) ** (1 / 12)
    prices = inflation**start
    loan_interest = (1 + policy.loan_interest) ** (1 / 12) - 1
    year, past = divmod(policy.months_begun + start - 1, 12)  # The policy month that is ending.
    terms = years[year]
    lapse = 1 - (1 - terms.lapse) ** period
    guarantee_lapse = 1 - (1 - terms.guarantee_lapse) ** period
    least_growth = (1 + terms.guaranteed_interest) ** (1 / 12)
    _set_death_rate(work, own[year], lanes, varies)
    _value(work, policy, terms, (past + 1) / 12, lanes)
    for month in range(start, min(stop, policy.months_left + 1)):
        row = flows[month - start]
        if month > 0 and terms.loan_share > 0:
            interest = terms.loan_share * loan_interest
            _add(row[LOAN_INTEREST:], work, IN_FORCE, CASH_VALUE, interest, lanes)
        if month == 0:
            _add(row[LOAN_INTEREST:], work, IN_FORCE, ONE, policy.loan * loan_interest, lanes)
            _collect(row, work, terms, policy.due_premium, lanes)
            for s in range(lanes if policy.has_account else 0):
                work[FUND + s] += policy.due_premium * (1 - terms.premium_load)
            _value(work, policy, terms, (past + 1) / 12, lanes)
            _cover(row, work, policy, terms, policy.part_month, prices, lanes)
        if past == 11 and terms.dividend + terms.dividend_on_value + terms.dividend_share > 0:
            _pay_dividend(row, work, policy, terms, lanes)
        if past == 11 and terms.endowment > 0:
            _endow(row, work, terms.endowment * policy.face, terms.coinsured, lanes)
        if month == policy.months_left:
            _add(row[MATURITIES:], work, IN_FORCE, CASH_VALUE, 1.0, lanes)
            _add(row[CEDED_SURRENDERS:], work, IN_FORCE, CASH_VALUE, terms.coinsured, lanes)
            for s in range(lanes):
                work[IN_FORCE + s] = 0.0
            break
        if (past + 1) % interval == 0:
            minimal = policy.minimal_cash_value if (own[year].guaranteed >> past) & 1 else -1.0
            on = month <= policy.guarantee_months
            _lapse(
                row, work, policy, terms, lapse, True, guarantee_lapse, minimal, on, prices, lanes
            )
        if past == 11:
            _end_policy_year(row, work, policy, terms, month, prices, lanes)
            year, past = year + 1, -1
            terms = years[year]
            lapse = 1 - (1 - terms.lapse) ** period
            guarantee_lapse = 1 - (1 - terms.guarantee_lapse) ** period
            least_growth = (1 + terms.guaranteed_interest) ** (1 / 12)
            _set_death_rate(work, own[year], lanes, varies)
        past += 1
        due = past % policy.premium_interval == 0
        premium = own[year].premium * policy.premium_interval / 12 if due else 0.0
        if policy.has_account:
            holds = (own[year].guaranteed >> past) & 1
            _roll_account(work, policy, terms, premium, least_growth, holds, lanes)
        else:
            _value(work, policy, terms, (past + 1) / 12, lanes)
        if premium > 0:
            _collect(row, work, terms, premium, lanes)
        _cover(row, work, policy, terms, 1.0, prices, lanes)
        if terms.loan_share > 0:
            _add(row[LOANS:], work, IN_FORCE, CASH_VALUE, terms.loan_share, lanes)
        if month == stop - 1:
            _add(row[POLICIES:], work, IN_FORCE, ONE, 1.0, lanes)
        prices *= inflation


@compiled
def advance(policies, terms, own, drivers, state, start, flows, work, discount, values):
    """Add the months from `start` to `flows`, and move `state` on. Return the policy-months done.

    `drivers` is [product, DRIVERS x ROW], `state` is [policy, (in force, fund, months unpaid),
    scenario], and `flows` is [month, FLOWS x ROW]. If `values` [policy, flow] has rows, the first
    scenario's cash flows go there instead, each times its `discount` [month, flow].
    """
    lanes, stop = state.shape[2], start + len(flows)
    product, varies, months = -1, False, 0
    for s in range(lanes):
        work[ONE + s] = 1.0
    for p in range(len(policies)):
        policy = policies[p]
        count, fund, unpaid = state[p, 0], state[p, 1], state[p, 2]
        alive = False
        for s in range(lanes):
            work[IN_FORCE + s], work[FUND + s] = count[s], fund[s]
            work[MONTHS_UNPAID + s] = unpaid[s]
            alive |= count[s] != 0
        if not alive:
            continue
        if policy.product != product:
            product, varies = policy.product, False
            for i in range(IN_FORCE):
                work[i] = drivers[product, i]
            for s in range(lanes):
                varies |= work[IMPROVEMENT_MULTIPLE + s] != 1
        _policy_year(flows, work, policy, terms[policy.cell], own[p], start, stop, lanes, varies)
        months += min(stop, policy.months_left) - start
        for s in range(lanes):
            count[s], fund[s] = work[IN_FORCE + s], work[FUND + s]
            unpaid[s] = work[MONTHS_UNPAID + s]
        for month in range(len(flows) if len(values) else 0):
            for flow in range(values.shape[1]):
                values[p, flow] += flows[month, flow * ROW] * discount[month, flow]
                flows[month, flow * ROW] = 0.0
    return months
