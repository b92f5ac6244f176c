"""One product's policies, and what their contracts guarantee in each remaining policy year."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.dates import policy_time
from valman_engine.inputs.products import Account, Guarantee, Product
from valman_engine.inputs.scales import Scale
from valman_engine.projection.liabilities.funds import FUND_TERMS, Funds
from valman_engine.projection.liabilities.layout import POLICY, TERMS, Floats, Records

THOUSAND = 1000
_CELL_COLUMNS = ("issue_age", "policy_year", "sex", "smoker", "risk_class")
_RATING_COLUMNS = ("mortality_multiple", "flat_extra", "flat_extra_years")
_MOST_POLICIES_NAMED = 5


class Contracts:
    """Arrays are `[policy, year]` or `[cell, year]`, for `width` years from the current one.

    Policies share a cell if they have the same rates and the same values in each of `distinctions`.
    A term premium that rises by more than the share `substantial_increase` ends a level period.
    """

    def __init__(
        self,
        product: Product,
        policies: pd.DataFrame,
        on: dt.date,
        width: int,
        substantial_increase: float,
        distinctions: Iterable[NDArray[np.generic]] = (),
    ) -> None:
        self.product, self.policies, self.on = product, policies, on
        self.substantial_increase = substantial_increase
        self.face: Floats = policies["face_amount"].to_numpy(np.float64)
        self.first_year = policies["policy_year"].to_numpy(np.int64)
        self.last_year = policies["coverage_years"].to_numpy(np.int64)
        self.years = np.minimum(
            self.first_year[:, None] + np.arange(width), self.last_year[:, None]
        )
        self.payable = self.years <= policies["paying_years"].to_numpy()[:, None]
        self.time = policy_time(policies["issue_date"].to_numpy(), on)
        keys = [policies[name].to_numpy() for name in (*_CELL_COLUMNS, *_RATING_COLUMNS)]
        keys += [*distinctions, *(scale.cells(policies) for scale in product.scales())]
        keys.append(self.level_years)
        if product.return_of_premium:
            keys += [self.face, policies["payments_per_year"].to_numpy()]
        codes = np.column_stack([pd.factorize(key)[0] for key in keys])
        _, self.cells, self.cell = np.unique(codes, axis=0, return_index=True, return_inverse=True)
        self.cell_years = self.years[self.cells]

    def rates(
        self, scale: Scale | None, years: NDArray[np.int64], needed: NDArray[np.bool_] | bool = True
    ) -> Floats:
        """Return the scale in `years`, which has a row for each policy."""
        if scale is None:
            return np.zeros(years.shape)
        rows = self.policies
        ages = rows["issue_age"].to_numpy()
        rates = np.where(needed, scale.at(scale.cells(rows)[:, None], ages[:, None], years), 0.0)
        if len(lacking := np.flatnonzero(np.isnan(rates).any(axis=1))):
            raise InputError(
                Problem(
                    f"has no rate for policy year {years[row][np.isnan(rates[row])][0]}.",
                    scale.name,
                    place=f"policy {rows['policy_id'].iloc[row]}",
                    hint="The projection runs until cover ends, so it needs every year.",
                )
                for row in lacking[:_MOST_POLICIES_NAMED]
            )
        return rates

    def by_cell(
        self, scale: Scale | None, shift: int = 0, needed: NDArray[np.bool_] | bool = True
    ) -> Floats:
        years = self.years + shift
        needed = np.broadcast_to(needed, years.shape) & (years >= 1)
        return self.rates(scale, years, needed)[self.cells]

    @cached_property
    def premiums_from_issue(self) -> Floats:
        """Return a standard life's annual premium, with its fee, in each year from the first."""
        years = np.arange(1, self.last_year.max() + 1) + np.zeros((len(self.face), 1), np.int64)
        return self._annual_premiums(years, rated=False)

    @cached_property
    def level_years(self) -> NDArray[np.int64]:
        """Return the year at whose end a term policy's first level period ends, or else 0.

        That is the first substantial rise in premium to follow a renewal without one.
        """
        if self.product.kind != "term":
            return np.zeros(len(self.face), np.int64)
        premiums = self.premiums_from_issue
        following = np.pad(premiums[:, 1:], ((0, 0), (0, 1)))
        jumps = following > premiums * (1 + self.substantial_increase) + 0.005
        ends_period = jumps & np.pad(~jumps[:, :-1], ((0, 0), (1, 0)))
        return np.where(ends_period.any(axis=1), ends_period.argmax(axis=1) + 1, 0)

    @cached_property
    def flat_extras(self) -> Floats:
        """Return the flat extra premium per dollar of face amount."""
        return self._flat_extras(self.years)

    @cached_property
    def modal_loads(self) -> Floats:
        """Return a year's installments as a multiple of the annual premium."""
        factors = self.policies["premium_mode"].astype(object).map(self.product.modal_factors)
        loads = factors.astype(float) * self.policies["payments_per_year"]
        return np.asarray(loads.fillna(1.0), np.float64)

    def premiums(self) -> Floats:
        """Return the year's installments together. For universal life these are as planned."""
        if self.product.has_account:
            planned = self.policies["annual_premium"].to_numpy(np.float64)
            self.require(~np.isnan(planned), "annual_premium, the planned premium, is not given")
            return np.asarray(planned[:, None] * self.payable)
        return self._annual_premiums(self.years, rated=True) * self.modal_loads[:, None]

    def records(self) -> Records:
        """Return the `POLICY` records, with what the contract and the in-force file settle."""
        policies, records = self.policies, np.zeros(len(self.face), POLICY)
        begun = self.time.whole_months + 1
        records["cell"], records["face"], records["months_begun"] = self.cell, self.face, begun
        records["part_month"] = 1 - self.time.month_fraction
        records["months_left"] = 12 * (self.last_year - self.first_year + 1) - begun
        records["premium_interval"] = 12 // policies["payments_per_year"].to_numpy(np.int64)
        level = 12 * (np.maximum(self.level_years - self.first_year, 0) + 1) - begun
        ahead = (self.level_years > 0) & (level < records["months_left"])
        records["level_months"], records["post_level_share"] = np.where(ahead, level, -1), 1
        records["loan"], records["has_account"] = policies["policy_loan"], self.product.has_account
        if self.product.has_account:
            records["fund"] = np.maximum(policies["account_value"], 0)
            self.require(~np.isnan(records["fund"]), "account_value is not given")
            records["grace_months"] = self.product.grace_months
        else:
            records["fund"] = policies["paid_up_additions"]
            records["due_premium"] = self._due_premiums(records)
        return records

    def terms(self) -> Records:
        """Return the `TERMS` of each cell, with what the contract settles."""
        product, terms = self.product, np.zeros(self.cell_years.shape, TERMS)
        terms["benefit"] = self.by_cell(product.benefit_schedule) if product.benefit_schedule else 1
        if product.account is not None:
            terms["guaranteed_interest"] = self.by_cell(product.account.interest)
            terms["surrender_charge"] = self.by_cell(product.surrender_charge) / THOUSAND
            charges = self._charges(product.account, True)
            for name in ("premium_load", "policy_charge", "unit_charge", "coi"):
                terms[name] = charges[name]
            return terms
        terms["cash_value"] = self.by_cell(product.cash_values) / THOUSAND
        opening = self.by_cell(product.cash_values, -1) / THOUSAND - self._endowments(-1)
        terms["opening_cash_value"], terms["endowment"] = (
            np.maximum(opening, 0),
            self._endowments(0),
        )
        if product.kind in ("whole_life", "endowment"):
            matures = self.cell_years == self.last_year[self.cells, None]
            amount = terms["benefit"] if product.kind == "whole_life" else 1 + terms["endowment"]
            terms["cash_value"][matures] = np.maximum(terms["cash_value"], amount)[matures]
        return terms

    def guarantees(self) -> list[Funds]:
        """Return the fund behind each secondary guarantee."""
        return [self._guarantee(guarantee) for guarantee in self.product.guarantees]

    def reported(self, guarantee: Guarantee, terms: Records) -> Floats:
        """Return the guarantee's balance in the in-force, with interest to the monthiversary."""
        balance = np.maximum(self.policies[guarantee.column].fillna(0).to_numpy(np.float64), 0)
        return np.asarray(balance * terms["growth"][self.cell, 0] ** (1 - self.time.month_fraction))

    def require(self, holds: NDArray[np.bool_], cause: str) -> None:
        """Refuse the policies for which the condition does not hold."""
        if len(failing := self.policies["policy_id"].to_numpy()[~holds]):
            named = ", ".join(map(str, failing[:_MOST_POLICIES_NAMED]))
            more = len(failing) - _MOST_POLICIES_NAMED
            place = f"policy {named}" + (f" and {more:,} more" if more > 0 else "")
            raise InputError(Problem(f"{cause}, so no cash flows can be projected.", place=place))

    def _annual_premiums(self, years: NDArray[np.int64], *, rated: bool) -> Floats:
        product, payable = self.product, years <= self.policies["paying_years"].to_numpy()[:, None]
        rates = self.rates(product.premium_rates, years, payable) / THOUSAND
        if rated:
            extra = self.policies["mortality_multiple"].to_numpy()[:, None] - 1
            if product.rating_charge:
                extra = extra * self.rates(product.rating_charge, years, payable & (extra != 0))
            rates = rates * np.maximum(1 + extra, 0) + self._flat_extras(years)
        return np.asarray((rates * self.face[:, None] + product.policy_fee) * payable)

    def _flat_extras(self, years: NDArray[np.int64]) -> Floats:
        charged = years <= self.policies["flat_extra_years"].to_numpy()[:, None]
        return np.asarray(self.policies["flat_extra"].to_numpy()[:, None] / THOUSAND * charged)

    def _due_premiums(self, records: Records) -> Floats:
        """Return the installments that fell due from the paid-to date to the valuation date."""
        paid_to, issue = self.policies["paid_to_date"], self.policies["issue_date"]
        paid = 12 * (paid_to.dt.year - issue.dt.year) + paid_to.dt.month - issue.dt.month
        begun = 12 * (self.first_year - 1) + records["months_begun"]
        interval = records["premium_interval"]
        months = np.where(paid.isna(), begun, paid).astype(np.int64)
        due = np.zeros(len(records))
        while (owing := months < begun).any():
            year = np.clip(months // 12 + 1, 1, self.first_year)
            annual = self._annual_premiums(year[:, None], rated=True)[:, 0]
            due += owing * annual * self.modal_loads * interval / 12
            months = months + interval
        return due

    def _endowments(self, shift: int) -> Floats:
        endowments = self.by_cell(self.product.endowments, shift) / THOUSAND
        if refund := self.product.return_of_premium:
            paid = self.premiums_from_issue[:, : refund.year].sum(axis=1) * self.modal_loads
            share = (refund.fraction * paid / self.face)[self.cells, None]
            endowments = endowments + share * (self.cell_years + shift == refund.year)
        return endowments

    def _charges(self, fund: Account | Guarantee, needed: NDArray[np.bool_] | bool) -> Records:
        terms = np.zeros(self.cell_years.shape, FUND_TERMS)
        multiple = self.policies["mortality_multiple"].to_numpy()[self.cells, None]
        terms["growth"] = (1 + self.by_cell(fund.interest, 0, needed)) ** (1 / 12)
        terms["premium_load"] = self.by_cell(fund.premium_load, 0, needed)
        terms["policy_charge"] = self.by_cell(fund.monthly_policy_charge, 0, needed)
        terms["unit_charge"] = self.by_cell(fund.monthly_unit_charge, 0, needed) / THOUSAND
        terms["coi"] = self.by_cell(fund.monthly_coi, 0, needed) * multiple / THOUSAND
        if isinstance(fund, Guarantee) and fund.required_premium:
            required = self.by_cell(fund.required_premium, 0, needed) * multiple
            terms["unit_charge"] = required / 12 / THOUSAND
        terms["unit_charge"] += self.flat_extras[self.cells] / 12
        return terms

    def _guarantee(self, guarantee: Guarantee) -> Funds:
        last = np.minimum(guarantee.to_age - self.policies["issue_age"].to_numpy(), self.last_year)
        terms = self._charges(guarantee, self.years <= last[:, None])
        begun = self.time.whole_months + 1
        running = self.policies[guarantee.column].notna().to_numpy() & (last >= self.first_year)
        balance = self.reported(guarantee, terms)
        if guarantee.required_premium:
            balance -= self._required_to_date(guarantee, running)
        return Funds(
            terms, balance, np.where(running, 12 * (last - self.first_year + 1) - begun, 0)
        )

    def _required_to_date(self, guarantee: Guarantee, running: NDArray[np.bool_]) -> Floats:
        """Return the premiums required so far, with interest to the next monthiversary."""
        years = np.arange(1, self.first_year.max() + 1) + np.zeros((len(self.face), 1), np.int64)
        needed = running[:, None] & (years <= self.first_year[:, None])
        growth = (1 + self.rates(guarantee.interest, years, needed)) ** (1 / 12)
        multiple = self.policies["mortality_multiple"].to_numpy()[:, None]
        required = self.rates(guarantee.required_premium, years, needed) * multiple / THOUSAND
        required = (required + self._flat_extras(years)) / 12
        begun = 12 * (self.first_year - 1) + self.time.whole_months + 1
        total = np.zeros(len(self.face))
        for month in range(begun.max()):
            grown = (total + required[:, month // 12]) * growth[:, month // 12]
            total = np.where(month < begun, grown, total)
        return np.asarray(total * self.face)
