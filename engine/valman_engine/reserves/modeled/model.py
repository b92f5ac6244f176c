"""The cash-flow model of a set of policies. Every modeled figure in valman comes from here."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.table import release_memory
from valman_engine.inputs.treaties import Treaty, ceded_shares
from valman_engine.language.values import Floats
from valman_engine.projection.assets.derivatives import ExternalAssets
from valman_engine.projection.liabilities.projection import (
    CASH_FLOWS,
    INCOME,
    LiabilityProjection,
    Multipliers,
    NoValueError,
    Path,
    Policies,
    series_read,
)
from valman_engine.projection.liabilities.segment import (
    Block,
    Fixed,
    Projected,
    follow_contingent,
    is_fixed,
    project,
    project_fixed,
)
from valman_engine.projection.scenarios import ScenarioSet
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.plans import IN_FORCE, Piece, Plan
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.months import INDEX_RETURN

_REPORTED, _IS_RUNNING = "product_guarantee_reported", "product_guarantee_is_running"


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
        self.positions = list(by_product.values())  # Of each plan's policies.
        self.plans: list[Plan] = []
        self.has_post_level = False
        problems = Problems()
        for number, (code, rows) in enumerate(by_product.items()):
            own = (sources.workspace.products[str(code)], policies.iloc[rows], self.weights[rows])
            ceded = [(treaty, shares[rows]) for treaty, shares in cessions]
            with problems.collect():
                self.plans.append(Plan(sources, self.rules, *own, ceded, number))
                self.has_post_level |= bool(self.plans[-1].level_years.any())
        problems.raise_if_any()
        self._series_read: set[str] = set()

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
        pieces = self.prepare(basis, multipliers)
        if external and INDEX_RETURN in series_read(one.policies for one in pieces):
            self.sources.assets.refuse_calls(self.segment)
        assets = self.sources.asset_basis(self.segment, self.months, basis)
        contingent = None
        if assets.contracts is not None:
            scenarios.require(self.months)
            contingent = self.sources.results.get(
                (assets, scenarios.digest),
                partial(follow_contingent, assets, scenarios),
                lambda totals: totals.nbytes,
            )
        with self._naming_faults(pieces):
            moving, fixed = self._divided(pieces, self._of_liabilities(basis), multipliers)
            inputs = (moving, assets, scenarios, starting_assets, multipliers, external)
            return project(Block(*inputs, discounted, fixed, contingent), self.sources.mapper)

    def prepare(
        self,
        basis: ProjectionBasis,
        multipliers: Multipliers | None = None,
        carried: tuple[str, ...] = (),
    ) -> list[Piece]:
        drivers = tuple((multipliers or Multipliers()).drivers)
        basis = self._of_liabilities(basis)

        def build() -> list[Piece]:
            limited = basis.reserve != "none"
            shares = self.post_level(basis)["share"].to_numpy() if limited else 1.0
            return self._build(basis, shares, drivers, carried)

        key = (self, basis, drivers, carried)
        return self.sources.recent.get(key, build, lambda own: sum(one.nbytes for one in own))

    def simplest(self, basis: ProjectionBasis) -> ProjectionBasis:
        """Return the basis without the switches that change nothing for these policies."""
        reserve = basis.reserve if self.has_post_level else "none"
        return replace(basis, reinsurance=basis.reinsurance & self.reinsurance, reserve=reserve)

    @property
    def has_flexible_premiums(self) -> bool:
        return any(plan.product.has_account for plan in self.plans)

    def path(self, projected: Projected, scenarios: ScenarioSet) -> Path:
        """Return the first scenario of a projection, for `present_values` and `survivors`."""
        rates = [scenarios.rate(plan.market_maturity) for plan in self.plans]
        markets = np.stack([rate[: self.months : 12, 0] for rate in rates], axis=1)
        read = self._series_read
        series = {name: scenarios.select([0]).series(name) for name in read}
        rates_earned = projected.portfolio_rates[:, 0]
        return Path(projected.discount[:, 0], rates_earned, markets, series)

    def present_values(
        self,
        path: Path,
        basis: ProjectionBasis | None = None,
        multipliers: Multipliers | None = None,
    ) -> pd.DataFrame:
        """Return the present value of each record's cash flows, by type."""
        values = self._states(
            self.prepare(basis or ProjectionBasis(), multipliers), path, multipliers
        )
        return pd.DataFrame(values, self.policies.index, list(CASH_FLOWS))

    def survivors(
        self,
        path: Path,
        months: int,
        basis: ProjectionBasis | None = None,
        multipliers: Multipliers | None = None,
    ) -> pd.DataFrame:
        """Return each record's number in force `months` on, and a survivor's funds at that date."""
        declared = (one for one in self.rules.book.inputs.values() if one.name in self.policies)
        columns = {one.name: rule for one in declared if (rule := one.declared.carried_by)}
        ends, id_of = {}, self.rules.book.id_of
        for guarantee in (one for plan in self.plans for one in plan.product.guarantees):
            named = f'guarantee_followed="{guarantee.name}"'
            columns[guarantee.column] = f"{id_of(_REPORTED)}({named})"
            ends[guarantee.column] = f"{id_of(_IS_RUNNING)}({named})"
        funds = {one.column: one.name for plan in self.plans for one in plan.product.funds}
        columns |= {key: f'{id_of("fund_reported")}(fund_named="{n}")' for key, n in funds.items()}
        carried = (id_of(IN_FORCE), *columns.values(), *ends.values())
        pieces = self.prepare(basis or ProjectionBasis(), multipliers, carried)
        states = self._states(pieces, path, multipliers, months).T
        found = pd.DataFrame(
            dict(zip(["in_force", *columns], states, strict=False)), self.policies.index
        )
        for name, is_running in zip(ends, states[len(columns) + 1 :], strict=True):
            found[name] = found[name].where(is_running == 1)
        # A fund that was blank was empty, and premiums may since have gone into it.
        blank = self.policies[[name for name in columns if name not in funds]].isna()
        return found.mask(blank.reindex(columns=found.columns, fill_value=False))

    def post_level(self, basis: ProjectionBasis) -> pd.DataFrame:
        """Test each term policy for profits after its level period (VM-20 9.D.6).

        The cash flows are those before reinsurance, discounted at the earned rates of the
        deterministic scenario.
        """
        gross = replace(self._of_liabilities(basis), reinsurance=frozenset(), reserve="none")

        def renewal() -> Floats:
            path = self.level_period_path
            renewing, leaving = (self._states(self._build(gross, n), path) for n in (1.0, 0.0))
            after, is_income = renewing - leaving, np.isin(CASH_FLOWS, INCOME)
            return np.array([after[:, is_income].sum(axis=1), after[:, ~is_income].sum(axis=1)])

        inflows, outflows = self.sources.results.get((self, gross), renewal, lambda a: a.nbytes)
        given = {
            "post_level_inflows": inflows,
            "post_level_outflows": outflows,
            "post_level_credibility": self._by_policy([p.level_credibility for p in self.plans]),
            "level_period_years": self._by_policy([plan.level_years for plan in self.plans]),
        }
        rule, issued = (
            f"behavior_post_level_share_{basis.reserve}",
            self.policies["issue_date"],
        )
        shares = self.rules.values(rule, issue_date=issued.to_numpy(), **given)
        return pd.DataFrame(given | {"share": shares}, self.policies.index)

    @cached_property
    def level_period_path(self) -> Path:
        """Return the earned rates on assets that pay for the level period alone."""
        scenario = self.sources.scenarios.deterministic(self.months)
        pieces = self._build(ProjectionBasis(reinsurance=frozenset()), 0.0)
        basis = self.sources.asset_basis(self.segment, self.months, ProjectionBasis())
        with self._naming_faults(pieces):
            moving, fixed = self._divided(pieces, "level period", Multipliers())
            block = partial(Block, moving, basis, scenario, fixed=fixed)
            projected = project(block(0.0))
            needed = float((projected.pv_outgo - projected.pv_income + projected.held_outside)[0])
            return self.path(project(block(needed)), scenario)

    def _of_liabilities(self, basis: ProjectionBasis) -> ProjectionBasis:
        """Return the basis without what only the assets read."""
        margins = basis.margins | {"investment"}
        move = None if basis.move_of("investment") else basis.move
        return replace(self.simplest(basis), margins=margins, alternative_strategy=False, move=move)

    def _divided(
        self, pieces: list[Piece], key: Hashable, multipliers: Multipliers
    ) -> tuple[tuple[Policies, ...], Fixed | None]:
        """Return the policies that follow the scenario, and the flows of the others.

        Those are projected once under the key, for all scenarios and all starting assets.
        """
        others = [piece.policies for piece in pieces if is_fixed(piece.policies, multipliers)]
        moving = tuple(piece.policies for piece in pieces if piece.policies not in others)
        if not others:
            return moving, None
        fixed = partial(project_fixed, others, self.years, multipliers)
        key = (self, key, multipliers.digest)
        return moving, self.sources.results.get(key, fixed, lambda one: one.flows.nbytes)

    def _build(
        self,
        basis: ProjectionBasis,
        shares: Floats | float,
        drivers: tuple[str, ...] = (),
        carried: tuple[str, ...] = (),
    ) -> list[Piece]:
        problems, pieces = Problems(), []
        release_memory(len(self.policies))  # What other threads have freed is of no use to these.
        for plan, rows in zip(self.plans, self.positions, strict=True):
            with problems.collect():
                share = shares[rows] if isinstance(shares, np.ndarray) else shares
                own = list(plan.pieces(basis, drivers, carried, post_level_share=share))
                pieces += own
                if not drivers and any(
                    one.policies.rows.has_gaps for one in own
                ):  # Found now, if they matter.
                    self._states(own, Path.level(0, self.years, len(self.plans)))
        problems.raise_if_any()
        self._series_read = self._series_read | series_read(one.policies for one in pieces)
        return pieces

    def _states(
        self,
        pieces: list[Piece],
        path: Path,
        multipliers: Multipliers | None = None,
        months: int | None = None,
    ) -> Floats:
        """Follow the policies along a path, and return their last states, `[policy, state]`."""
        policies = [replace(piece.policies, one=piece.each) for piece in pieces]
        projection = LiabilityProjection(policies, self.years, multipliers)
        with self._naming_faults(pieces):
            projection.along(path, months)
        found = np.zeros((len(self.policies), len(pieces[0].states)))
        for piece, roll in zip(pieces, projection.rolls, strict=True):
            rows = self.positions[piece.policies.product][piece.positions]
            found[rows] = np.column_stack([roll.last(state) for state in piece.states])
        return found

    @contextmanager
    def _naming_faults(self, pieces: list[Piece]) -> Iterator[None]:
        try:
            yield
        except NoValueError as error:
            for number, by_step in error.args[0].items():
                own = [piece for piece in pieces if piece.policies.product == number]
                self.plans[number].raise_faults(own, by_step)
            cause = (
                "a monthly rule has no value at some scenario's rates, or grows beyond all bounds."
            )
            hint = "`valman cashflows` with --interest shows one policy's months at such a rate."
            raise InputError(Problem(cause, place=f"group {self.name}", hint=hint)) from None

    def _by_policy(self, by_plan: Sequence[Floats | float]) -> Floats:
        found = np.empty(len(self.policies))
        for rows, values in zip(self.positions, by_plan, strict=True):
            found[rows] = values
        return found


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
            share = share * rules.values("reinsurance_yrt_modeled", **given)
        cessions.append((treaty, share))
    return cessions
