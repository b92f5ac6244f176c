"""Laying the company's assumptions and treaties over one product's contracts."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.assumptions.behavior import (
    Conversion,
    Lapse,
    LapseRates,
    PolicyLoans,
    PremiumPersistency,
)
from valman_engine.assumptions.expenses import Expenses
from valman_engine.assumptions.nonguaranteed import Crediting, Dividends, YrtRates
from valman_engine.errors import InputError
from valman_engine.files.schedule import ONE
from valman_engine.inputs.products import Product
from valman_engine.inputs.scales import scale_from_years
from valman_engine.inputs.treaties import Treaty
from valman_engine.projection.liabilities.funds import balances_after
from valman_engine.projection.liabilities.layout import OWN_TERMS, Floats, Liabilities, Records
from valman_engine.projection.liabilities.projection import EXCESS_RATES, Response
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.contracts import THOUSAND, Contracts
from valman_engine.reserves.modeled.funding import with_funding
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.npr.net_premium_reserve import CATEGORY
from valman_engine.rulebook.calculator import Calculator

VALUATION_MORTALITY = "vm20.npr.mortality"


class Plan:
    """One product's policies in a model. `cessions` has their shares under the treaties modeled."""

    def __init__(
        self,
        sources: Sources,
        rules: Calculator,
        product: Product,
        policies: pd.DataFrame,
        width: int,
        cessions: list[tuple[Treaty, Floats]],
    ) -> None:
        self.sources, self.rules, self.code = sources, rules, product.product
        self.cessions = [(treaty, shares) for treaty, shares in cessions if shares.any()]
        self._is_ulsg = np.zeros(len(policies), bool)
        if product.guarantees:
            self._is_ulsg = sources.per_policy(CATEGORY, policies, rules.label) == "ulsg"
        scales = [sources.yrt_rates(treaty) for treaty, _ in self.cessions if treaty.type == "yrt"]
        scales += [sources.term_to_100_lapse] if self._is_ulsg.any() else []
        distinctions: list[Any] = [shares for _, shares in self.cessions]
        distinctions += [scale.cells(policies) for scale in scales]
        misnamed = sources.assumptions.misnamed("products", self.code, sources.workspace.products)
        sources.findings.add(notes=misnamed)
        if product.kind in ("whole_life", "endowment") and product.cash_values is None:
            reason = (
                f"{self.code} has no cash_values, so its surrenders are projected to cost nothing. "
                "Give them, or state `cash_values: 0`."
            )
            sources.findings.add([reason])
        self.lapse = sources.require(Lapse, self.code)
        increase = self.lapse.document.anticipated.substantial_increase
        self.contracts = Contracts(product, policies, sources.on, width, increase, distinctions)
        self._mortality: dict[tuple[bool, bool], Floats] = {}
        self._contract_terms = self.contracts.terms()
        self._guarantees = self.contracts.guarantees()

    def build(
        self, basis: ProjectionBasis, *, split_improvement: bool
    ) -> tuple[Liabilities, Response]:
        contracts = self.contracts
        records, terms = contracts.records(), self._contract_terms.copy()
        own = np.zeros(contracts.years.shape, OWN_TERMS)
        lapse = self.lapse.document.estimate(margin="lapse" in basis.margins)
        own["premium"] = contracts.premiums()
        self._add_mortality(own, lapse, basis, split_improvement)
        self._add_lapses(records, terms, lapse, basis)
        self._add_expenses(records, terms, basis)
        self._add_options(records, terms, basis)
        self._add_reinsurance(terms, basis)
        if contracts.product.has_account:
            response = self._add_crediting(terms, own, basis)
        else:
            response = self._add_dividends(records, terms, basis)
        held = Liabilities(records, terms, own)
        if contracts.product.has_account:
            held = with_funding(held, self._guarantees, contracts.payable, basis.premium_pattern)
        return held, self._with_dynamic_lapse(response, lapse)

    def guarantee_balances(self, basis: ProjectionBasis, months: int) -> pd.DataFrame:
        """Return the in-force's `guarantee_` columns as they will stand `months` on."""
        contracts, balances = self.contracts, {}
        for guarantee, funds in zip(contracts.product.guarantees, self._guarantees, strict=True):
            if guarantee.required_premium:  # Its column holds the premiums paid, with no charges.
                funds = replace(
                    funds,
                    terms=funds.terms.copy(),
                    balance=contracts.reported(guarantee, funds.terms),
                )
                funds.terms["unit_charge"] = 0
            held, _ = self.build(basis, split_improvement=False)
            balances[guarantee.column] = balances_after(held, funds, months)
        return pd.DataFrame(balances, contracts.policies.index)

    def in_own_years(self, from_issue: Floats) -> Floats:
        """Turn `[policy year, policy]` into `[policy, year]` from the current policy year."""
        years = np.minimum(self.contracts.years, len(from_issue))
        return np.take_along_axis(from_issue.T, years - 1, axis=1)

    def mortality(self, *, margin: bool, future_improvement: bool) -> Floats:
        if (margin, future_improvement) not in self._mortality:
            contracts = self.contracts
            rates = self.sources.mortality(self.code).rates(
                contracts.policies,
                int(contracts.last_year.max()),
                age_basis=contracts.product.age_basis,
                margin=margin,
                future_improvement=future_improvement,
            )
            self._mortality[margin, future_improvement] = self.in_own_years(rates)
        return self._mortality[margin, future_improvement]

    def _add_mortality(
        self, own: Records, lapse: LapseRates, basis: ProjectionBasis, split: bool
    ) -> None:
        contracts, margin = self.contracts, "mortality" in basis.margins
        rates = self.mortality(margin=margin, future_improvement=basis.future_improvement)
        if split:
            level = self.mortality(margin=margin, future_improvement=False)
            own["log_improvement"] = np.log(np.divide(rates, level, where=level > 0, out=level + 1))
        if lapse.post_level is not None:
            after = contracts.years - contracts.level_years[:, None]
            renewed = (contracts.level_years[:, None] > 0) & (after > 0)
            rates = rates * np.where(renewed, lapse.post_level.mortality_multiple.at(after), 1)
        own["mortality"] = np.minimum(rates + contracts.flat_extras, 1)

    def _add_lapses(
        self, records: Records, terms: Records, lapse: LapseRates, basis: ProjectionBasis
    ) -> None:
        contracts, years = self.contracts, self.contracts.cell_years
        terms["lapse"] = lapse.rates.at(years)
        level = contracts.level_years[contracts.cells, None]
        if level.any():
            if lapse.post_level is None:
                cause = f"{self.code} has premiums that rise after a level period: add post_level."
                raise self._lapse_error(cause)
            renewed = (level > 0) & (years > level)
            terms["lapse"][renewed] = lapse.post_level.rates.at(years - level)[renewed]
            terms["shock_lapse"] = np.where(years == level, lapse.post_level.shock, 0)
        if contracts.product.guarantees:
            # No cash value is below zero, so only a secondary guarantee has the lapses of 9.D.5.
            minimal = lapse.minimal_cash_value * contracts.face
            records["minimal_cash_value"] = np.where(self._is_ulsg, minimal, -1)
        if self._is_ulsg.any():
            margin = self.lapse.document.margin.rates.at(years) * ("lapse" in basis.margins)
            terms["guarantee_lapse"] = np.minimum(self._guarantee_lapse * (1 + margin), 1)

    @cached_property
    def _guarantee_lapse(self) -> Floats:
        anticipated, years = self.lapse.document.anticipated, self.contracts.cell_years
        if anticipated.last_credible_year is None:
            raise self._lapse_error(
                f"{self.code} has a secondary guarantee: add last_credible_year (VM-20 9.D.5)."
            )
        rates = self.rules.values(
            "vm20.behavior.guarantee_lapse",
            company_lapse=anticipated.rates.at(years).ravel(),
            term_to_100_lapse=self.contracts.by_cell(self.sources.term_to_100_lapse).ravel(),
            years_past_credible=(years - anticipated.last_credible_year).ravel(),
        )
        return np.reshape(rates, years.shape)

    def _with_dynamic_lapse(self, response: Response, lapse: LapseRates) -> Response:
        if (dynamic := lapse.dynamic) is None:
            return response
        try:
            multiples = self.rules.formula(dynamic.multiple, excess_rate=EXCESS_RATES)
        except InputError as error:
            low, high = EXCESS_RATES[[0, -1]]
            hint = f"It needs a value at every excess_rate from {low:.0%} to {high:.0%}."
            place = ("anticipated", "dynamic", "multiple")
            raise InputError(
                self.lapse.problem(error.problems[0].cause, *place, hint=hint)
            ) from None
        return replace(
            response,
            follows_rates=True,
            market_maturity=dynamic.market_maturity,
            market_spread=dynamic.market_spread,
            lapse_multiples=np.maximum(multiples, 0),
        )

    def _add_expenses(self, records: Records, terms: Records, basis: ProjectionBasis) -> None:
        document = self.sources.require(Expenses, self.code).document
        expenses = document.estimate(margin="expenses" in basis.margins)
        costs, years = expenses.maintenance, self.contracts.cell_years
        terms["policy_expense"], terms["unit_expense"] = (
            costs.per_policy,
            costs.per_thousand / THOUSAND,
        )
        terms["premium_expense"] = costs.of_premium + expenses.acquisition.of_premium * (years == 1)
        terms["death_expense"], terms["surrender_expense"] = costs.per_death, costs.per_lapse
        terms["commission"], terms["premium_tax"] = (
            expenses.commissions.at(years),
            expenses.premium_tax,
        )
        records["inflation"] = expenses.inflation

    def _add_options(self, records: Records, terms: Records, basis: ProjectionBasis) -> None:
        contracts, years = self.contracts, self.contracts.cell_years
        product = contracts.product
        look = self.sources.require if product.conversion else self.sources.find
        if product.kind == "term" and (found := look(Conversion, self.code)):
            conversion = found.document.estimate(margin="conversion" in basis.margins)
            ages = contracts.policies["issue_age"].to_numpy()[contracts.cells, None] + years
            allowed = ages <= product.conversion.to_age if product.conversion else True
            terms["conversion"] = conversion.rates.at(years) * allowed
            terms["conversion_cost"] = conversion.cost_per_thousand / THOUSAND
        look = self.sources.require if records["loan"].any() else self.sources.find
        if lent := look(PolicyLoans, self.code):
            loans = lent.document.estimate(margin="policy_loans" in basis.margins)
            terms["loan_share"], records["loan_interest"] = (
                loans.utilization.at(years),
                loans.interest_rate,
            )

    def _add_crediting(self, terms: Records, own: Records, basis: ProjectionBasis) -> Response:
        document = self.sources.require(Crediting, self.code).document
        crediting = document.estimate(margin="crediting" in basis.margins)
        terms["coi"] *= crediting.cost_of_insurance.at(self.contracts.cell_years)
        persistency = self.sources.require(PremiumPersistency, self.code).document
        paid = persistency.estimate(margin="premium_persistency" in basis.margins).paid
        own["premium"] *= paid.at(self.contracts.years) * basis.premiums_paid
        least = float(terms["guaranteed_interest"].min())
        return Response(True, crediting.spread, crediting.current_rate, least)

    def _add_dividends(self, records: Records, terms: Records, basis: ProjectionBasis) -> Response:
        look = self.sources.require if records["fund"].any() else self.sources.find
        if self.contracts.product.kind == "term" or not (found := look(Dividends, self.code)):
            return Response()
        scale = found.document.estimate(margin="dividends" in basis.margins)
        years = self.contracts.cell_years
        terms["dividend"] = scale.per_thousand.at(years) / THOUSAND
        terms["dividend_on_value"] = scale.of_cash_value.at(years)
        if scale.paid_up_additions or records["fund"].any():
            if scale.additions_interest is None:
                cause = f"{self.code} has paid-up additions: add additions_interest to price them."
                raise InputError(found.problem(cause, "anticipated"))
            prices = self._single_premiums(scale.additions_interest)
            terms["opening_single_premium"], terms["single_premium"] = prices[:, :-1], prices[:, 1:]
            records["additions_share"] = scale.paid_up_additions
        if scale.interest is None:
            return Response()
        terms["dividend_interest"] = scale.interest.portfolio_rate
        terms["dividend_share"] = scale.interest.passed_on * (
            terms["dividend"] + terms["dividend_on_value"] > 0
        )
        return Response(follows_rates=True)

    @cached_property
    def valuation_mortality(self) -> Floats:
        return self.in_own_years(
            self.sources.by_policy_year(
                VALUATION_MORTALITY, self.contracts.policies, self.rules.label
            )
        )

    def _single_premiums(self, interest: float) -> Floats:
        """Return the price of a dollar of paid-up cover at each anniversary, `[cell, year + 1]`."""
        contracts = self.contracts
        rates = self.valuation_mortality[contracts.cells]
        left = (contracts.last_year - contracts.first_year)[contracts.cells]
        prices = np.ones((len(rates), rates.shape[1] + 1))
        for year in reversed(range(rates.shape[1])):
            worth = (rates[:, year] + (1 - rates[:, year]) * prices[:, year + 1]) / (1 + interest)
            prices[:, year] = np.where(year <= left, worth, 1)
        return prices

    def _add_reinsurance(self, terms: Records, basis: ProjectionBasis) -> None:
        contracts = self.contracts
        for treaty, shares in self.cessions:
            share = shares[contracts.cells, None]
            if treaty.type not in basis.reinsurance:
                continue
            if treaty.type == "coinsurance":
                allowance = scale_from_years(treaty.name, treaty.allowance or {1: 0})
                terms["coinsured"] += share
                terms["allowance"] += share * contracts.by_cell(allowance)
                terms["policy_allowance"] += share * treaty.policy_allowance
                continue
            multiple = ONE
            if not treaty.guaranteed:
                document = self.sources.require(YrtRates, self.code).document
                multiple = document.estimate(margin="yrt_rates" in basis.margins).multiple
            rates = contracts.by_cell(self.sources.yrt_rates(treaty), 0, shares[:, None] > 0)
            rating = contracts.policies["mortality_multiple"].to_numpy()[contracts.cells, None]
            terms["yrt_share"] += share
            rates = rates * rating * multiple.at(np.arange(rates.shape[1])) / THOUSAND
            terms["yrt_premium"] += share * (rates + contracts.flat_extras[contracts.cells])

    def _lapse_error(self, cause: str) -> InputError:
        return InputError(self.lapse.problem(cause, "anticipated"))
