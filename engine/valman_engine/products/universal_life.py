"""The mechanics of a universal life policy: its account, and the funds behind its guarantees.

A cumulative premium guarantee is a fund too: premiums paid less premiums required, with the
required premium as its only charge.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from valman_engine.inputs.dates import policy_time
from valman_engine.inputs.products import Account, Guarantee, Product
from valman_engine.language.values import Array, Value, absent, encode, invalid, worst
from valman_engine.products.chunk import UNIT, Chunk, Mechanics

if TYPE_CHECKING:
    from valman_engine.products.policy_facts import PolicyFacts

_ZERO = Value(np.float64(0))
_NO_PREMIUM = "no level premium keeps the policy in force: its premium loads take all of it"
_SCALES = (
    "interest",
    "premium_load",
    "monthly_policy_charge",
    "monthly_unit_charge",
    "monthly_coi",
    "required_premium",
)


def _kernels() -> Any:
    """Import numba only for a run that has accounts."""
    from valman_engine.projection import accounts

    return accounts


@dataclass(frozen=True)
class _Fund:
    """One fund of each policy. `faults` marks the policies whose rates are incomplete."""

    terms: Array
    faults: Array

    def value(self, numbers: Array) -> Value:
        found = Value.of_numbers(numbers, invalid(_NO_PREMIUM))
        return Value(found.data, worst([found.faults, self.faults]))


class _Block:
    """A chunk's policies as the kernels take them, kept while the rules ask about that chunk."""

    def __init__(self, chunk: Chunk) -> None:
        self.chunk = chunk
        self.face = np.array(chunk.column("face_amount"), np.float64)
        self.covered = np.array(chunk.column("coverage_years"), np.int64)
        self._funds: dict[bytes | None, _Fund] = {}

    @cached_property
    def now(self) -> tuple[Array, Array, Array]:
        """The whole years, the further whole months and the part month since issue."""
        time = policy_time(self.chunk.column("issue_date"), self.chunk.facts.valuation_date)
        return time.policy_year - 1, time.whole_months, time.month_fraction

    @cached_property
    def parts(self) -> list[tuple[Product, Array, Chunk]]:
        return list(self.chunk.by_product())

    def amounts(self, value: Value) -> Array:
        return np.full(self.face.shape, value.data, np.float64)

    def years(self, value: Value) -> Array:
        return np.clip(np.rint(self.amounts(value)), 0, self.covered).astype(np.int64)

    def guarantees(self, name: Value) -> Iterator[tuple[Guarantee, Array]]:
        """Yield each guarantee that is named, with the positions of the policies that name it."""
        names = self.amounts(name)
        for product, positions, _ in self.parts:
            for guarantee in product.guarantees:
                if len(named := positions[names[positions] == encode(guarantee.name)]):
                    yield guarantee, named

    def fund(self, name: Value | None = None) -> _Fund:
        """Return the named guarantee's fund, or with no name the account."""
        key = None if name is None else self.amounts(name).tobytes()
        if key not in self._funds:
            accounts = ((p.account, at) for p, at, _ in self.parts if p.account)
            self._funds[key] = self._fund(accounts if name is None else self.guarantees(name))
        return self._funds[key]

    def _fund(self, parts: Iterator[tuple[Account | Guarantee, Array]]) -> _Fund:
        chunk = self.chunk
        steps = max(chunk.steps, int(self.covered.max()))  # A rule that reads no series has 1 step.
        rates = np.zeros((len(_SCALES), steps, len(self.face)))
        faults = np.full(len(self.face), invalid("its product has no such account or guarantee"))
        for source, at in parts:
            part, last = Chunk(chunk.facts, chunk.rows[at], steps), self.covered[at]
            if isinstance(source, Guarantee):
                last = np.minimum(last, source.to_age - part.column("issue_age"))
            faults[at] = 0
            cells = slice(None) if len(at) == len(faults) else at
            for place, key in enumerate(_SCALES):
                if scale := getattr(source, key, None):
                    found = part.rates(scale, key, last)
                    rates[place][:, cells] = found.data
                    if found.faults is not None:
                        faults[at] = np.maximum(faults[at], found.faults.max(axis=0))
        interest, load, per_policy, per_unit, coi, required = rates
        rating = chunk.column("mortality_multiple")
        charge = per_policy + (per_unit + required * (rating / 12)) * (self.face / UNIT)
        terms = _kernels().prepare(self.face, interest, load, charge, coi * (rating / UNIT))
        return _Fund(terms, faults)

    def level_premium(self, fund: _Fund, paying: Value, years: Array, final: Value) -> Value:
        plan = self.years(paying), years, self.amounts(final)
        return fund.value(_kernels().level_premiums(fund.terms, self.face, *plan))

    def plan(self, premium: Value, paying: Value, years: Array) -> tuple[Array, ...]:
        return self.face, self.amounts(premium), self.years(paying), years

    def of_guarantee(self, name: Value, read: Callable[[Guarantee, Array], Any]) -> Value:
        found = np.full(self.face.shape, np.nan)
        for guarantee, at in self.guarantees(name):
            found[at] = read(guarantee, at)
        return Value.of_numbers(found, absent("the guarantee has ended, or the policy has none"))


def month_elapsed(block: _Block) -> Value:
    return Value(block.now[2])


def surrender_charge(block: _Block) -> Value:
    def of(product: Product, chunk: Chunk) -> Value:
        if product.surrender_charge is None:
            return _ZERO
        rates = chunk.rates(
            product.surrender_charge, "surrender_charge", chunk.column("coverage_years")
        )
        return Value(rates.data * chunk.column("face_amount") / UNIT, rates.faults)

    return block.chunk.for_each_product(of)


def account_level_premium(block: _Block, premium_years: Value, final_balance: Value) -> Value:
    return block.level_premium(block.fund(), premium_years, block.covered, final_balance)


def account_needed(
    block: _Block, premium: Value, premium_years: Value, final_balance: Value
) -> Value:
    fund, plan = block.fund(), block.plan(premium, premium_years, block.covered)
    final = block.amounts(final_balance)
    return fund.value(_kernels().balances_needed(fund.terms, *plan, final, *block.now))


def account_from_issue(
    block: _Block, premium: Value, premium_years: Value, final_balance: Value
) -> Value:
    fund, plan = block.fund(), block.plan(premium, premium_years, block.covered)
    opening = block.amounts(premium) * fund.terms[:, 0, _kernels().KEPT]
    zeros = np.zeros(len(opening), np.int64)
    start = block.amounts(final_balance), opening, zeros, zeros - 1, zeros + 1.0
    return fund.value(_kernels().closing_balances(fund.terms, *plan, *start))


def account_projected(
    block: _Block, balance: Value, premium: Value, premium_years: Value, final_balance: Value
) -> Value:
    fund, plan = block.fund(), block.plan(premium, premium_years, block.covered)
    start = block.amounts(final_balance), block.amounts(balance), *block.now
    return fund.value(_kernels().closing_balances(fund.terms, *plan, *start))


def guarantee_name(block: _Block, number: Value) -> Value:
    numbers, names = block.amounts(number), np.full(block.face.shape, np.nan)
    for product, at, _ in block.parts:
        for place, guarantee in enumerate(product.guarantees, 1):
            names[at[numbers[at] == place]] = encode(guarantee.name)
    return Value.of_numbers(names, invalid("its product has no guarantee of that number"))


def guarantee_type(block: _Block, name: Value) -> Value:
    return block.of_guarantee(name, lambda guarantee, _: encode(guarantee.type))


def guarantee_to_age(block: _Block, name: Value) -> Value:
    return block.of_guarantee(name, lambda guarantee, _: guarantee.to_age)


def guarantee_balance(block: _Block, name: Value) -> Value:
    return block.of_guarantee(name, lambda guarantee, at: block.chunk.column(guarantee.column)[at])


def guarantee_level_premium(
    block: _Block, name: Value, years: Value, premium_years: Value
) -> Value:
    return block.level_premium(block.fund(name), premium_years, block.years(years), _ZERO)


def guarantee_needed(block: _Block, name: Value, years: Value) -> Value:
    fund, plan = block.fund(name), block.plan(_ZERO, _ZERO, block.years(years))
    final = block.amounts(_ZERO)
    return fund.value(_kernels().balances_needed(fund.terms, *plan, final, *block.now))


def guarantee_built(
    block: _Block, name: Value, years: Value, premium: Value, premium_years: Value
) -> Value:
    fund, plan = block.fund(name), block.plan(premium, premium_years, block.years(years))
    return fund.value(_kernels().balances_built(fund.terms, *plan, *block.now))


def guarantee_required(block: _Block, name: Value) -> Value:
    fund = block.fund(name)
    return fund.value(_kernels().charges_to_date(fund.terms, *block.now))


def blank_guarantees(facts: PolicyFacts, valued: Array) -> Iterator[str]:
    """Yield a warning for each guarantee that some policies lack before its age is reached."""
    for code, product in enumerate(facts.products):
        for guarantee in product.guarantees:
            running = facts.array("issue_age") + facts.array("policy_year") <= guarantee.to_age
            blank = np.isnan(facts.array(guarantee.column))
            rows = np.flatnonzero(valued & (facts.product_codes == code) & running & blank)
            if len(rows):
                first = facts.policies["policy_id"].iloc[rows[0]]
                yield (
                    f"{guarantee.column} is blank before age {guarantee.to_age} for {len(rows):,} "
                    f"of the {product.product} policies (the first is {first}), so the guarantee "
                    "is taken to have ended early."
                )


def _in_block(supply: Callable[..., Value]) -> Mechanics:
    def mechanics(chunk: Chunk, **arguments: Value) -> Value:
        key = (_Block, threading.get_ident())
        block = chunk.facts.kept.get(key)
        if block is None or block.chunk.rows is not chunk.rows or block.chunk.steps != chunk.steps:
            block = chunk.facts.kept[key] = _Block(chunk)
        if any(argument.data.ndim == 2 for argument in arguments.values()):
            cause = f"{supply.__name__} takes one value for each policy, not one for each year"
            return Value.faulty(invalid(cause))
        return supply(block, **arguments)

    return mechanics


UNIVERSAL_LIFE: dict[str, Mechanics] = {
    supply.__name__: _in_block(supply)
    for supply in (
        month_elapsed,
        surrender_charge,
        account_level_premium,
        account_needed,
        account_from_issue,
        account_projected,
        guarantee_name,
        guarantee_type,
        guarantee_to_age,
        guarantee_balance,
        guarantee_level_premium,
        guarantee_needed,
        guarantee_built,
        guarantee_required,
    )
}
