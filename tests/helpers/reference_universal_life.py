"""Universal life reserves worked out plainly from VM-20 3.B.5 and the model regulation.

It shares no method with valman: funds are rolled forward month by month, every solve is a
bisection, and present values are sums over years. Rates are functions of the policy year.
"""

import calendar
import datetime as dt
import math
from collections.abc import Callable
from dataclasses import dataclass


def monthiversary(issued, months):
    year, month = divmod(issued.year * 12 + issued.month - 1 + months, 12)
    return dt.date(year, month + 1, min(issued.day, calendar.monthrange(year, month + 1)[1]))


def least(is_enough, high):
    low = 0.0
    if is_enough(low):
        return low
    for _ in range(55):
        middle = (low + high) / 2
        low, high = (low, middle) if is_enough(middle) else (middle, high)
    return high


@dataclass
class Policy:
    issued: dt.date
    on: dt.date
    face: float
    rating: float
    account_value: float
    rates: list  # Valuation rates of death, from policy year 1 to the end of the table.
    years: int
    paying: int
    increasing: bool = False
    corridor: Callable = lambda year: 1
    refunded: float | None = None  # The premiums paid so far, if all are returned at death.

    def __post_init__(self):
        self.months = 0
        while monthiversary(self.issued, self.months + 1) <= self.on:
            self.months += 1
        start, end = (monthiversary(self.issued, self.months + n) for n in (0, 1))
        self.part = (self.on - start) / (end - start)
        self.year = self.months // 12 + 1
        self.gone = (self.months % 12 + self.part) / 12
        self.fund = max(self.account_value, 0)

    def q(self, year):
        return min(1, self.rates[year - 1] * self.rating)

    def benefit(self, year, fund, paid=0):
        extra = max(fund, 0) * self.increasing + (0 if self.refunded is None else paid)
        return max(self.face + extra, self.corridor(year) * fund)

    def paid(self, year, premium, paying, from_issue):
        if from_issue:
            return premium * min(year, paying)
        return (self.refunded or 0) + premium * max(min(year, paying) - self.year, 0)

    def annuity(self, age_passed, last_year, i, lapse):
        value, factor = 0, 1
        for year in range(age_passed + 1, last_year + 1):
            value += factor
            factor *= (1 - self.q(year)) * (1 - lapse) / (1 + i)
        return value

    def insurance(self, age_passed, last_year, i, lapse, benefit, at_end=0):
        value, factor = 0, 1
        for year in range(age_passed + 1, last_year + 1):
            value += factor * benefit(year) * self.q(year) * i / math.log(1 + i) / (1 + i)
            factor *= (1 - self.q(year)) * (1 - lapse) / (1 + i)
        return value + factor * at_end

    def to_today(self, i, lapse):
        q = self.q(self.year)
        return (1 - q) / (1 - self.gone * q) * ((1 - lapse) / (1 + i)) ** (1 - self.gone)

    def insurance_today(self, last_year, i, lapse, benefit, at_end=0):
        q = self.q(self.year)
        deaths = q / (1 - self.gone * q) * (1 - (1 + i) ** (self.gone - 1)) / math.log(1 + i)
        later = self.insurance(self.year, last_year, i, lapse, benefit, at_end)
        return benefit(self.year) * deaths + later * self.to_today(i, lapse)

    def allowance(self, premium, ratio, paying, i, lapse):
        t = self.year
        if t >= paying:
            return 0
        c = sum(1 / self.annuity(w, paying, i, lapse) for w in range(1, min(t, 5)))
        first = (premium + 2.5 * self.face / 1000) / self.annuity(0, paying, i, lapse)
        balance = ratio * self.annuity(t, paying, i, lapse) * (first + 0.1 * premium * c)
        return balance * self.to_today(i, lapse)


def growth(terms, month):
    return (1 + terms["interest"](month // 12 + 1)) ** (1 / 12)


def roll(policy, terms, balance, premium, paying, first_month, months):
    """Return the balance at the end of each month, by its number from 0."""
    balances = {}
    for year in range(first_month // 12 + 1, (months - 1) // 12 + 2):
        start = 12 * (year - 1)
        g, coi = growth(terms, start), terms["monthly_coi"](year) * policy.rating / 1000
        per_policy = terms["monthly_policy_charge"](year)
        per_unit = terms["monthly_unit_charge"](year) * policy.face / 1000
        paid = 0 if terms.get("is_shadow") else policy.paid(year, premium, paying, first_month == 0)
        if start >= first_month and year <= paying:
            balance += premium * (1 - terms["premium_load"](year))
        for month in range(max(start, first_month), min(start + 12, months)):
            balance = balance - per_policy - per_unit
            at_risk = max(policy.benefit(year, balance, paid) / g - balance, 0)
            balances[month] = balance = (balance - coi * at_risk) * g
    return balances


def roll_from_today(policy, terms, balance, premium, paying, years):
    balance *= growth(terms, policy.months) ** (1 - policy.part)
    later = roll(policy, terms, balance, premium, paying, policy.months + 1, 12 * years)
    return {policy.months: balance} | later


def lasts(balances, final):
    return min(balances.values()) >= 0 and balances[max(balances)] >= final


def level_premium(policy, terms, paying, years, final=0):
    def is_enough(premium):
        return lasts(roll(policy, terms, 0, premium, paying, 0, 12 * years), final)

    return least(is_enough, 3 * policy.face)


def needed(policy, terms, premium, paying, years, final=0):
    def is_enough(balance):
        return lasts(roll_from_today(policy, terms, balance, premium, paying, years), final)

    return least(is_enough, 30 * policy.face)


def without_guarantee(policy, account, i, crvm=False):
    """Return the reserve of 3.B.5.d or of the model regulation, r, and the renewal net premium."""
    years, paying, final = policy.years, policy.paying, policy.face if crvm else 0
    premium = level_premium(policy, account, paying, years, final)
    f = needed(policy, account, premium, paying, years, final)
    r = 1 if f <= 0 else min(policy.fund / f, 1)

    def benefits(balances, from_issue=False):
        def at_death(year):
            paid = policy.paid(year, premium, paying, from_issue)
            return policy.benefit(year, balances[12 * year - 1], paid)

        return at_death, balances[12 * years - 1]

    at_issue = benefits(roll(policy, account, 0, premium, paying, 0, 12 * years), from_issue=True)
    funded, annuity = policy.insurance(0, years, i, 0, *at_issue), policy.annuity(0, paying, i, 0)
    today = benefits(roll_from_today(policy, account, max(policy.fund, f), premium, paying, years))
    future_annuity = policy.annuity(policy.year, paying, i, 0) * policy.to_today(i, 0)
    net_level = policy.insurance_today(years, i, 0, *today) - funded / annuity * future_annuity
    if not crvm:
        allowance = policy.allowance(premium, funded / annuity / premium, paying, i, 0)
        return (net_level - allowance) * r, r, funded / annuity
    b = policy.insurance(0, 1, i, 0, at_issue[0])
    whole_life = policy.insurance(1, len(policy.rates), i, 0, lambda year: policy.face)
    limit = whole_life / policy.annuity(1, 20, i, 0)
    allowance = min((funded - b) / (annuity - 1), limit) - b if paying > 1 else 0
    reserve = net_level * r - allowance * future_annuity / annuity * r
    return reserve, r, (funded + allowance) / annuity


def shadow_account(policy, terms, paying, years):
    terms = terms | {"is_shadow": True}
    premium = level_premium(policy, terms, paying, years)
    built = roll(policy, terms, 0, premium, paying, 0, policy.months + 1)[policy.months]
    level = built / growth(terms, policy.months) ** (1 - policy.part)
    return premium, needed(policy, terms, 0, 0, years), level


def cumulative_premium(policy, terms, paying, years):
    discount, paid, required, premium = 1, 0, 0, 0
    for month in range(12 * years):
        paid += discount * (month % 12 == 0 and month // 12 < paying)
        rate = terms["required_premium"](month // 12 + 1)
        required += discount * rate * policy.rating * policy.face / 1000 / 12
        premium = max(premium, required / paid)
        if month == policy.months:
            paid_so_far, to_today = paid, growth(terms, month) ** policy.part / discount
        discount /= growth(terms, month)
    return premium, required * to_today, premium * paid_so_far * to_today


def guaranteed_benefit(policy, account, premium, paying, from_issue):
    """Return the death benefit by year, on an account that counts from 0 to the face amount."""
    if account is None:
        return lambda year: policy.face
    if from_issue:
        funds = roll(policy, account, 0, premium, paying, 0, 12 * policy.years)
    else:
        funds = roll_from_today(policy, account, policy.fund, premium, paying, policy.years)

    def at_death(year):
        lasted = all(
            fund >= 0 for month, fund in funds.items() if month < 12 * year and month % 12 == 11
        )
        fund = min(funds[12 * year - 1], policy.face) if lasted else 0
        return policy.benefit(year, fund, policy.paid(year, premium, paying, from_issue))

    return at_death


def with_guarantee(policy, terms, actual, years, r, i, account=None):
    """Return the reserve of 3.B.5.c over that many years. Without `account`, for the face."""
    paying, actual = min(policy.paying, years), max(actual, 0)
    design = cumulative_premium if "required_premium" in terms else shadow_account
    premium, full, level = design(policy, terms, paying, years)
    funded = policy.insurance(
        0, years, i, 0.01, guaranteed_benefit(policy, account, premium, paying, True)
    )
    ratio = funded / premium / policy.annuity(0, paying, i, 0.01)
    gap = 0 if actual >= full else 1 if actual <= level else (full - actual) / (full - level)
    lapse = gap * 0.01 + (1 - gap) * 0.005 * r
    single = policy.insurance_today(
        years, i, lapse, guaranteed_benefit(policy, account, 0, 0, False)
    )
    share = 1 if actual >= full else actual / full
    return share * single - policy.allowance(premium, ratio, paying, i, 0.01)


def floor(policy, surrender_charge):
    at_risk = policy.benefit(policy.year, policy.fund, policy.refunded) - policy.fund
    cost = at_risk * policy.q(policy.year) * (1 - policy.part) / 12
    return max(cost, policy.fund - surrender_charge * policy.face / 1000)
