"""The cash-flow model of a set of policies. Every modeled figure in valman comes from here."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from valman_engine.errors import Problems
from valman_engine.inputs.treaties import Treaty, ceded_shares
from valman_engine.projection.liabilities.layout import Floats, Liabilities
from valman_engine.projection.liabilities.projection import (
    CASH_FLOWS,
    INCOME,
    LiabilityProjection,
    Multipliers,
    Path,
    Response,
    present_values_by_policy,
)
from valman_engine.projection.liabilities.segment import Block, ExternalAssets, Projected, project
from valman_engine.projection.scenarios import ScenarioSet
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.plans import Plan
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.rulebook.calculator import Calculator

_BASES_KEPT = 3


@dataclass(frozen=True)
class Prepared:
    """The kernel's inputs on one basis. The policies are in the order of `Model.order`."""

    liabilities: Liabilities
    responses: tuple[Response, ...]


class CashFlowModel:
    """`policies` are rows of an in-force; a record stands for `weights` of them (by default one).

    Those multiply any weights that the sources give to the rows.
    `years` may be set to more than the policies need, so that several models share scenarios.
    """

    def __init__(
        self,
        sources: Sources,
        name: str,
        policies: pd.DataFrame,
        segment: str,
        *,
        weights: ArrayLike = 1.0,
        years: int | None = None,
    ) -> None:
        self.sources, self.name, self.policies, self.segment = sources, name, policies, segment
        self.rules = sources.rules.section(f"{name} model")
        self.own_weights = np.broadcast_to(np.asarray(weights, np.float64), len(policies))
        self.weights = self.own_weights * sources.weights_of(policies)
        self.years = max(years or 0, years_needed(policies))
        self.months = 12 * self.years
        cessions = modeled_cessions(self.rules, sources.workspace.settings.treaties, policies)
        self.reinsurance = frozenset(treaty.type for treaty, shares in cessions if shares.any())
        by_product = policies.groupby("product", observed=True).indices
        self.order = np.concatenate(list(by_product.values()))
        self.plans: list[Plan] = []
        problems, width = Problems(), years_needed(policies) + 1
        for code, rows in by_product.items():
            product = sources.workspace.products[str(code)]
            ceded = [(treaty, shares[rows]) for treaty, shares in cessions]
            with problems.collect():
                self.plans.append(
                    Plan(sources, self.rules, product, policies.iloc[rows], width, ceded)
                )
        problems.raise_if_any()
        self._prepared: dict[tuple[ProjectionBasis, bool], Prepared] = {}

    def project(
        self,
        scenarios: ScenarioSet,
        starting_assets: float,
        basis: ProjectionBasis | None = None,
        multipliers: Multipliers | None = None,
        external: ExternalAssets | None = None,
        *,
        discounted: bool = True,
    ) -> Projected:
        """Project assets and liabilities. `starting_assets` includes the PIMR and policy loans."""
        basis, multipliers = basis or ProjectionBasis(), multipliers or Multipliers()
        prepared = self.prepare(basis, multipliers)
        margin = "investment" in basis.margins
        assets = self.sources.asset_basis(
            self.segment, self.months, basis.alternative_strategy, margin
        )
        inputs = (prepared.liabilities, prepared.responses, assets, scenarios, starting_assets)
        return project(Block(*inputs, multipliers, external, discounted), self.sources.mapper)

    def prepare(self, basis: ProjectionBasis, multipliers: Multipliers | None = None) -> Prepared:
        split = bool(multipliers and np.any(np.asarray(multipliers.improvement) != 1))
        key = (replace(self.simplest(basis), alternative_strategy=False), split)
        if key not in self._prepared:
            prepared = self._build(*key)
            if basis.reserve != "none" and self.has_post_level:
                shares = self.post_level(basis)["share"].to_numpy()[self.order]
                held = prepared.liabilities.with_policy_fields(post_level_share=shares)
                prepared = replace(prepared, liabilities=held)
            self._prepared = dict(list(self._prepared.items())[1 - _BASES_KEPT :]) | {key: prepared}
        return self._prepared[key]

    def simplest(self, basis: ProjectionBasis) -> ProjectionBasis:
        """Return the basis without the switches that change nothing for these policies."""
        reserve = basis.reserve if self.has_post_level else "none"
        return replace(basis, reinsurance=basis.reinsurance & self.reinsurance, reserve=reserve)

    @cached_property
    def has_post_level(self) -> bool:
        return any(plan.contracts.level_years.any() for plan in self.plans)

    @property
    def has_flexible_premiums(self) -> bool:
        return any(plan.contracts.product.has_account for plan in self.plans)

    def path(self, projected: Projected, scenarios: ScenarioSet, position: int = 0) -> Path:
        """Return one scenario of a projection, for `present_values` and `survivors`."""
        dynamics = (plan.lapse.document.anticipated.dynamic for plan in self.plans)
        rates = [scenarios.rate(dynamic.market_maturity if dynamic else 1) for dynamic in dynamics]
        markets = np.stack([rate[: self.months : 12, position] for rate in rates], axis=1)
        return Path(
            projected.discount[:, position], projected.portfolio_rates[:, position], markets
        )

    def present_values(
        self,
        path: Path,
        basis: ProjectionBasis | None = None,
        multipliers: Multipliers | None = None,
    ) -> pd.DataFrame:
        """Return the present value of each record's cash flows, by type."""
        prepared = self.prepare(basis or ProjectionBasis(), multipliers)
        values = present_values_by_policy(
            prepared.liabilities, prepared.responses, path, multipliers
        )
        return self._by_policy(dict(zip(CASH_FLOWS, values.T, strict=True)))

    def survivors(
        self,
        path: Path,
        months: int,
        basis: ProjectionBasis | None = None,
        multipliers: Multipliers | None = None,
    ) -> pd.DataFrame:
        """Return each record's number in force `months` on, and a survivor's funds at that date."""
        prepared = self.prepare(basis or ProjectionBasis(), multipliers)
        projection = LiabilityProjection(prepared.liabilities, prepared.responses, 1, multipliers)
        for year, first in enumerate(range(0, min(months, self.months), 12)):
            rates = (path.portfolio_rates[year], list(path.market_rates[year]))
            projection.advance(*rates, months=min(12, months - first))
        universal, fund = prepared.liabilities.policies["has_account"], projection.fund[:, 0]
        found = self._by_policy(
            {
                "in_force": projection.in_force[:, 0],
                "account_value": np.where(universal, fund, np.nan),
                "paid_up_additions": np.where(universal, 0, fund),
            }
        )
        balances = [
            plan.guarantee_balances(basis or ProjectionBasis(), months) for plan in self.plans
        ]
        return found.join(pd.concat(balances))

    def post_level(self, basis: ProjectionBasis) -> pd.DataFrame:
        """Test each term policy for profits after its level period (VM-20 9.D.6).

        The cash flows are those before reinsurance, discounted at the earned rates of the
        deterministic scenario.
        """
        prepared = self._build(replace(basis, reinsurance=frozenset()), False)
        held, responses, path = prepared.liabilities, prepared.responses, self.level_period_path
        renewing, leaving = (
            present_values_by_policy(
                held.with_policy_fields(post_level_share=share), responses, path
            )
            for share in (1, 0)
        )
        after, is_income = renewing - leaving, np.isin(CASH_FLOWS, INCOME)
        terms = [plan.lapse.document.anticipated.post_level for plan in self.plans]
        credibility = np.array([term.credibility if term else 0.0 for term in terms])
        given = {
            "post_level_inflows": after[:, is_income].sum(axis=1),
            "post_level_outflows": after[:, ~is_income].sum(axis=1),
            "post_level_credibility": credibility[held.policies["product"]],
            "level_period_years": np.concatenate([p.contracts.level_years for p in self.plans]),
        }
        issued = self.policies["issue_date"].to_numpy()[self.order]
        rule = f"vm20.behavior.post_level_share_{basis.reserve}"
        return self._by_policy(
            given | {"share": self.rules.values(rule, issue_date=issued, **given)}
        )

    @cached_property
    def level_period_path(self) -> Path:
        """Return the earned rates on assets that pay for the level period alone."""
        scenario = self.sources.scenarios.deterministic(self.months)
        prepared = self._build(ProjectionBasis(reinsurance=frozenset()), False)
        held = prepared.liabilities.with_policy_fields(post_level_share=0)
        basis = self.sources.asset_basis(self.segment, self.months, False, True)
        projected = project(Block(held, prepared.responses, basis, scenario, 0.0))
        needed = float((projected.pv_outgo - projected.pv_income + projected.held_outside)[0])
        return self.path(
            project(Block(held, prepared.responses, basis, scenario, needed)), scenario
        )

    def _build(self, basis: ProjectionBasis, split_improvement: bool) -> Prepared:
        problems, built = Problems(), []
        for plan in self.plans:
            with problems.collect():
                built.append(plan.build(basis, split_improvement=split_improvement))
        problems.raise_if_any()
        first_cell = 0
        for product, (held, _) in enumerate(built):
            held.policies["product"] = product
            held.policies["cell"] += first_cell
            first_cell += len(held.terms)
        parts = [held for held, _ in built]
        whole = Liabilities(
            *(
                np.concatenate([getattr(p, name) for p in parts])
                for name in ("policies", "terms", "own")
            )
        )
        whole.policies["weight"] = self.weights[self.order]
        return Prepared(whole, tuple(response for _, response in built))

    def _by_policy(self, columns: dict[str, Floats]) -> pd.DataFrame:
        return pd.DataFrame(columns, self.policies.index[self.order]).iloc[np.argsort(self.order)]


def years_needed(policies: pd.DataFrame) -> int:
    """Return the projection years after which none of the policies has any cover left."""
    return int((policies["coverage_years"] - policies["policy_year"]).max()) + 1


def modeled_cessions(
    rules: Calculator, treaties: tuple[Treaty, ...], policies: pd.DataFrame
) -> list[tuple[Treaty, Floats]]:
    """Return each treaty's share of each policy, or 0 where the rules leave it out of the model."""
    shares, cessions = ceded_shares(treaties, policies), []
    for treaty in treaties:
        share = shares[treaty.name]
        if treaty.type == "yrt" and share.any():
            issued = policies["issue_date"].to_numpy()
            given = {"issue_date": issued, "rates_guaranteed": treaty.guaranteed}
            share = share * rules.values("vm20.reinsurance.yrt_modeled", **given)
        cessions.append((treaty, share))
    return cessions
