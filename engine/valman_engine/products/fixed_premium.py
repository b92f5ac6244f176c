"""The mechanics of a fixed-premium policy: its premiums, benefits and place in the year."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from valman_engine.inputs.dates import policy_time
from valman_engine.inputs.products import Product
from valman_engine.language.values import Value, absent, invalid, worst
from valman_engine.products.chunk import UNIT, Chunk, Mechanics

_ZERO = Value(np.float64(0))


def gross_premium(product: Product, chunk: Chunk) -> Value:
    if product.premium_rates is None:
        return Value.faulty(invalid(f"{product.product} has no premium_rates"))
    paying = chunk.column("paying_years")
    rates = chunk.rates(product.premium_rates, "premium rate", paying)
    premium = np.multiply(rates.data, chunk.column("face_amount") / UNIT, out=rates.data)
    if product.policy_fee:
        payable = True if paying.min() >= chunk.steps else chunk.years <= paying
        np.add(premium, product.policy_fee, out=premium, where=payable)
    return Value(premium, rates.faults)


def extra_premium(product: Product, chunk: Chunk) -> Value:
    if product.premium_rates is None:
        return _ZERO
    paying, extra = chunk.column("paying_years"), chunk.column("mortality_multiple") - 1
    rates, shares = chunk.rates(product.premium_rates, "premium rate", paying), Value(np.float64(1))
    if product.rating_charge:
        shares = chunk.rates(product.rating_charge, "rating_charge", paying * (extra != 0))
    charged = chunk.years <= np.minimum(chunk.column("flat_extra_years"), paying)
    total = rates.data * np.maximum(shares.data * extra, -1) + chunk.column("flat_extra") * charged
    return Value(total * chunk.column("face_amount") / UNIT, worst([rates.faults, shares.faults]))


def death_benefit(product: Product, chunk: Chunk) -> Value:
    face, covered = chunk.column("face_amount"), chunk.column("coverage_years")
    if product.benefit_schedule is not None:
        shares = chunk.rates(product.benefit_schedule, "benefit", covered)
        return Value(shares.data * face, shares.faults)
    return Value(face if covered.min() >= chunk.steps else face * (chunk.years <= covered))


def endowment(product: Product, chunk: Chunk) -> Value:
    face, covered = chunk.column("face_amount"), chunk.column("coverage_years")
    parts = []
    if product.kind == "endowment":
        parts.append(Value(face * (chunk.years == covered)))
    if product.endowments is not None:
        rates = chunk.rates(product.endowments, "endowment", covered)
        parts.append(Value(rates.data * face / UNIT, rates.faults))
    if refund := product.return_of_premium:
        premiums = gross_premium(product, chunk)
        paid = premiums.data[: refund.year].cumsum(axis=0)[-1]
        due = (chunk.years == refund.year) & (refund.year <= covered)
        parts.append(Value(refund.fraction * paid * due, premiums.faults))
    total = sum((part.data for part in parts), _ZERO.data)
    return Value(total, worst(part.faults for part in parts))


def cash_value(product: Product, chunk: Chunk) -> Value:
    if product.cash_values is None:
        return _ZERO
    rates = chunk.rates(product.cash_values, "cash value", chunk.column("coverage_years"))
    return Value(rates.data * chunk.column("face_amount") / UNIT, rates.faults)


def year_elapsed(chunk: Chunk) -> Value:
    facts = chunk.facts
    if "year_elapsed" not in facts.kept:  # The calendar is consulted once for each day of issue.
        issued = facts.array("issue_date").astype("M8[D]")
        days = np.arange(first := issued.min(), issued.max() + 1)
        elapsed = policy_time(days, facts.valuation_date).year_fraction
        facts.kept["year_elapsed"] = elapsed[(issued - first).view(np.int64)]
    return Value(facts.kept["year_elapsed"][chunk.rows])


def paid_to(chunk: Chunk) -> Value:
    dates, gap = chunk.column("paid_to_date"), absent("paid_to_date is not given")
    blank = np.isnat(dates)
    if blank.all():
        return Value.faulty(gap)
    issued = chunk.column("issue_date")
    time = policy_time(issued, np.where(blank, issued, dates))
    years = time.policy_year - chunk.column("policy_year") + time.year_fraction
    return Value(years, np.where(blank, gap, 0))


def _of_each_product(make: Callable[[Product, Chunk], Value], chunk: Chunk) -> Value:
    return chunk.for_each_product(make)


FIXED_PREMIUM: dict[str, Mechanics] = {
    "year": lambda chunk: Value(chunk.years),
    "year_elapsed": year_elapsed,
    "paid_to": paid_to,
    **{
        make.__name__: partial(_of_each_product, make)
        for make in (gross_premium, extra_premium, death_benefit, endowment, cash_value)
    },
}
