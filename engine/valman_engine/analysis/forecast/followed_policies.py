"""Policies followed along the outer path, by the model that values them, with no margins."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from valman_engine.analysis.forecast.outlook import EQUITY_RETURN, Outlook
from valman_engine.analysis.forecast.timeline import date_after
from valman_engine.analysis.movement.position import Position
from valman_engine.assumptions.mortality.document import Mortality
from valman_engine.assumptions.mortality.growth import SUMS
from valman_engine.errors import InputError, Problem
from valman_engine.inputs.actuals import WHOLE_BLOCK
from valman_engine.inputs.dates import policy_year
from valman_engine.inputs.policy_counts import (
    policy_counts,
)
from valman_engine.inputs.projection_settings import PROJECTION_FILE, ProjectionSettings
from valman_engine.language.values import Floats
from valman_engine.projection.liabilities.projection import Multipliers, Path, series_read
from valman_engine.projection.liabilities.segment import Projected
from valman_engine.projection.scenarios.funds import EQUITY_FUNDS
from valman_engine.reserves.minimum.run import net_premium_of
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import group_names

ANTICIPATED = ProjectionBasis(margins=frozenset(), reserve="none")


@dataclass(frozen=True)
class Followed:
    """One group's policies. `projected` has their cash flows, if their assets were projected."""

    model: CashFlowModel
    path: Path
    projected: Projected | None


class FollowedPolicies:
    """The policies under VM-20 of a position that lies `start` months along the outer path.

    New business earns the portfolio rates of the same group in `backing`.
    """

    def __init__(
        self,
        position: Position,
        start: int,
        settings: ProjectionSettings,
        outlook: Outlook | None,
        backing: FollowedPolicies | None = None,
    ) -> None:
        self.start, self.date, self.settings, self.outlook = start, position.date, settings, outlook
        self.valuation = position.net_premium()
        self.sources = position.sources(self.valuation)
        self.sources.weights = None  # Records are followed one by one, and weighted afterwards.
        self.policies = net_premium_of(self.valuation).policies
        self.counts = policy_counts(self.policies)
        self.weights = 1.0 if position.weights is None else position.weights[self.policies.index]
        self.multipliers = Multipliers(
            settings.experience.mortality, 1.0, settings.experience.lapse
        )
        self._refuse_assumed_yrt(position)
        self.names = pd.Series(WHOLE_BLOCK, self.policies.index)
        if position.basis.workspace.settings.groups:
            self.names = group_names(self.sources, self.policies)
        self.groups = {
            str(name): self._follow(str(name), rows, backing)
            for name, rows in self.policies.groupby(self.names)
        }
        self._states: dict[int, pd.DataFrame] = {}

    def at(self, months: int) -> pd.DataFrame:
        """Return the policies `months` from the start of the outer path, each with its `weight`."""
        if months not in self._states:
            self._states[months] = self._aged(months - self.start)
        return self._states[months]

    def experience(self, year: int) -> Iterator[tuple[str, pd.DataFrame]]:
        """Yield the cells that a year of the outer path adds to each mortality study."""
        first, last = self.at(12 * (year - 1)), self.at(12 * year)
        lives = (first["weight"] + last["weight"]) / 2 * self.counts * self.settings.study_multiple
        middle = date_after(self.date, 12 * year - 6 - self.start)
        for code, rows in self.policies[lives > 0].groupby("product", observed=True):
            mortality = self.sources.mortality(str(code))
            product = self.sources.workspace.products[str(code)]
            if not mortality.setting.experience or product.lives != "single":
                continue
            years = np.minimum(policy_year(rows["issue_date"], middle), rows["coverage_years"])
            cells = mortality.study_rates(rows, np.asarray(years), age_basis=product.age_basis)
            face, exposed = rows["face_amount"], lives[rows.index]
            claim = face * cells["basic_rate"]
            sums = (exposed * claim, exposed * claim * face, exposed * claim**2)
            cells = cells.assign(
                **dict(zip(SUMS.values(), sums, strict=True)),
                actual_count=exposed * cells["rate"] * self.settings.experience.mortality,
            )
            by_cell = cells.groupby(["segment", "policy_year"], as_index=False)
            summed = by_cell[["actual_count", *SUMS.values()]].sum()
            yield self.sources.require(Mortality, str(code)).id, summed.assign(year=year)

    def _aged(self, months: int) -> pd.DataFrame:
        aged = self.policies.drop(columns="category").assign(weight=self.weights)
        if months == 0 or aged.empty:
            return aged
        states = pd.concat(
            one.model.survivors(one.path, months, ANTICIPATED, self.multipliers)
            for one in self.groups.values()
        ).reindex(aged.index)
        date = date_after(self.date, months)
        aged["policy_year"] = policy_year(aged["issue_date"], date).astype(np.int32)
        covered = aged["policy_year"] <= aged["coverage_years"]
        aged["weight"] *= states.pop("in_force") / self.counts * covered
        aged[states.columns] = states
        aged.loc[aged["paid_to_date"].notna(), "paid_to_date"] = pd.NaT
        return aged

    def _follow(
        self, name: str, policies: pd.DataFrame, backing: FollowedPolicies | None
    ) -> Followed:
        groups = self.sources.workspace.settings.groups
        segment = next((group.segment for group in groups if group.name == name), None) or name
        model = CashFlowModel(self.sources, name, policies, segment)
        years, stated = np.arange(model.years), self.settings.portfolio_rate
        if self.outlook is None or not groups:
            rates = np.full(model.years, self._stated_rate(model))
            markets = np.repeat(rates[:, None], len(model.plans), axis=1)
            read = series_read(piece.policies for piece in model.prepare(ANTICIPATED))
            series = {
                name: np.full((model.months + 1, 1), self.sources.rules.value(EQUITY_RETURN))
                for name in read & {f"{n}_return" for n in ("equity", "equity_year", *EQUITY_FUNDS)}
            }
            return Followed(model, Path(np.ones(model.months + 1), rates, markets, series), None)
        scenario = self.outlook.scenario(self.start, model.months, self.sources.rules)
        assets = float(self.valuation.policies["minimum_npr"][policies.index].sum())
        projected = model.project(scenario, assets, ANTICIPATED, self.multipliers)
        path = model.path(projected, scenario)
        if stated is not None:
            path = replace(path, portfolio_rates=np.full(model.years, stated))
        elif backing and name in backing.groups:
            earned: Floats = backing.groups[name].path.portfolio_rates
            path = replace(path, portfolio_rates=earned.take(self.start // 12 + years, mode="clip"))
        return Followed(model, path, projected)

    def _stated_rate(self, model: CashFlowModel) -> float:
        pieces = (piece.policies for piece in model.prepare(ANTICIPATED))
        codes = sorted({model.plans[one.product].code for one in pieces if one.follows_rates})
        if codes and self.settings.portfolio_rate is None:
            cause = f"there are no assets to give the interest that {', '.join(codes)} depends on."
            hint = "Write the rate in that file of the workspace, as in `portfolio_rate: 4.5%`."
            raise InputError(Problem(cause, PROJECTION_FILE, hint=hint))
        return self.settings.portfolio_rate or 0.0

    def _refuse_assumed_yrt(self, position: Position) -> None:
        for code in self.policies["product"].unique():
            product = position.basis.workspace.products[code]
            if product.kind == "assumed_yrt":
                cause = "assumed YRT has no cash-flow model, so it cannot be projected."
                hint = "Project a workspace without it."
                raise InputError(Problem(cause, product.file, hint=hint))
