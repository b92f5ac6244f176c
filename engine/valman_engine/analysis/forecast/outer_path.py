"""The block along the outer path: its policies and its mortality experience at each date.

Each policy stands for its surviving fraction, without margins. Balances are rolled forward,
premiums are paid up to date, and every equity fund earns the equity return. Within a projection
year, a new policy's balances are its model's, in proportion to the premiums due.

Each year adds the block's exposure and expected claims to the mortality study, which keeps ten
years. Credibility and the sufficient data period never fall below today's, and the company's ratio
is held. Mortality is improved to each date on the nearest scale. Maintenance costs are inflated,
and after a year the portfolio sets the credited rate.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from functools import cached_property

import pandas as pd

from valman_engine.analysis.forecast.followed_policies import FollowedPolicies
from valman_engine.analysis.forecast.new_business import a_years_sales, sold_by, sold_in
from valman_engine.analysis.forecast.node import Node, assumptions_after
from valman_engine.analysis.forecast.outlook import FutureEconomy, Outlook, read_outlook
from valman_engine.analysis.forecast.timeline import date_after
from valman_engine.analysis.movement.position import Position
from valman_engine.errors import InputError
from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.projection_settings import ProjectionSettings
from valman_engine.request import Basis
from valman_engine.reserves.modeled.sources import Economy
from valman_engine.rulebook.calculator import Calculator


class OuterPath:
    """Follows the in-force, and each year's new business, for `months`."""

    def __init__(
        self, basis: Basis, inforce: InForce, settings: ProjectionSettings, months: int
    ) -> None:
        self.basis, self.inforce, self.settings = basis, inforce, settings
        self.rules = Calculator(basis.rulebook, basis.as_of)
        self.outlook = None
        if basis.workspace.settings.groups:
            self.outlook = read_outlook(Economy(basis.workspace, self.rules), settings)
        today = Position.of(basis, inforce, modeled=True)
        self.cohorts = [FollowedPolicies(today, 0, settings, self.outlook)]
        if self.cohorts[0].policies.empty:
            raise InputError("no policy is under VM-20, so there is nothing to project.")
        self._experience: dict[int, list[tuple[str, pd.DataFrame]]] = {}
        if plan := settings.new_business:
            sales = a_years_sales(basis, inforce, plan)
            for year in range(1, -(-months // 12) + 1):
                if len(sold := sold_in(year, sales, plan)):
                    self._add_cohort(sold, 12 * year)

    def node(self, months: int, *, modeled: bool) -> Node | None:
        """Return the description of a date, or None if no policy is left by then."""
        outlook = self._valuation_outlook if modeled else None
        if months == 0:
            return Node(0, self.inforce, outlook=outlook)
        date = date_after(self.basis.as_of.valuation_date, months)
        frames = [
            one.at(months) if one.start <= months else sold_by(date, one.at(one.start), one.date)
            for one in self.cohorts
        ]
        policies = pd.concat([frame for frame in frames if len(frame)], ignore_index=True)
        policies = policies[policies["weight"] >= self.rules.value("projection_outer_least_weight")]
        if policies.empty:
            return None
        experience = self._experience_by(months // 12) if outlook else {}
        return replace(self._node(months, policies), outlook=outlook, experience=experience)

    @cached_property
    def _valuation_outlook(self) -> Outlook | None:
        workspace, supply = self.basis.workspace, self.cohorts[0].sources.scenarios
        if not (self.outlook and supply.settings.picked):
            return self.outlook
        if supply.settings.stochastic:  # Later dates have generated scenarios in their place.
            economy = FutureEconomy(workspace, self.rules, self.outlook, 0)
            supply = economy.scenarios(supply.settings, supply.rules)
        return replace(self.outlook, picked=tuple(supply.numbers))

    def _node(self, months: int, policies: pd.DataFrame) -> Node:
        coded = self.inforce.policies.select_dtypes("category").columns
        frame = policies.drop(columns="weight").astype(dict.fromkeys(coded, "category"))
        table = replace(self.inforce.table, frame=frame.reset_index(drop=True), warnings=[])
        return Node(months, InForce(table), policies["weight"].to_numpy(float), self.outlook)

    def _add_cohort(self, sold: pd.DataFrame, start: int) -> None:
        position = self._node(start, sold).position(self.basis)
        position = replace(position, assumptions=assumptions_after(self.basis, start))
        self.cohorts.append(
            FollowedPolicies(position, start, self.settings, self.outlook, self.cohorts[0])
        )

    def _experience_by(self, years: int) -> dict[str, pd.DataFrame]:
        found = defaultdict(list)
        for year in range(1, years + 1):
            if year not in self._experience:
                begun = (one for one in self.cohorts if one.start < 12 * year)
                self._experience[year] = [pair for one in begun for pair in one.experience(year)]
            for name, cells in self._experience[year]:
                found[name].append(cells)
        return {name: pd.concat(cells, ignore_index=True) for name, cells in found.items()}
