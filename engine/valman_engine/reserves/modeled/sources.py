"""What the models of one valuation draw on. Each source is read when it is first needed."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from valman_engine.assumptions.document import AssumptionDocument
from valman_engine.assumptions.investment import Investment
from valman_engine.assumptions.loading import Assumption, Assumptions
from valman_engine.assumptions.mortality.document import Mortality
from valman_engine.assumptions.mortality.prudent import PrudentMortality
from valman_engine.assumptions.sensitivity import moved
from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import Column
from valman_engine.inputs.dated import Findings, choose_dated
from valman_engine.inputs.market_settings import MarketSettings, ScenarioSettings
from valman_engine.inputs.policy_counts import (
    policy_counts,
)
from valman_engine.inputs.scales import Scale, read_scale
from valman_engine.inputs.treaties import Treaty
from valman_engine.inputs.workspace import SETTINGS_FILE, Workspace
from valman_engine.language.values import Floats
from valman_engine.projection.assets import AssetBasis, AssetSupply, alternative_strategy
from valman_engine.projection.liabilities.segment import Mapper
from valman_engine.projection.scenarios import ScenarioSet, ScenarioSupply
from valman_engine.recent import Recent
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.rulebook.calculator import Calculator
from valman_engine.workers.remote_scenarios import map_blocks

D = TypeVar("D", bound=AssumptionDocument)
T = TypeVar("T")
SAMPLING = ("count", "seed", "picked")


@dataclass(frozen=True)
class Economy:
    """A workspace's market data, starting assets and scenario files, for the date of `dated`."""

    workspace: Workspace
    dated: Calculator

    def scenarios(self, settings: ScenarioSettings, rules: Calculator) -> ScenarioSupply:
        """Return the scenarios from this market. `settings` say how many are drawn, and how."""
        own = self.workspace.settings
        drawn = settings.model_dump(include=set(SAMPLING))
        inputs = (self.workspace.folder, own.market, own.scenarios.model_copy(update=drawn))
        return ScenarioSupply(
            *inputs, rules, self.dated.section(rules.label), self.workspace.mapped_funds
        )

    def assets(self, rules: Calculator) -> AssetSupply:
        own = self.workspace.settings
        inputs = (self.workspace.folder, own.market, own.assets)
        return AssetSupply(*inputs, rules, self.dated.section(rules.label))


@dataclass
class Sources:
    """`economy`, or `scenarios` and `assets`, may be assigned, to value on other economics.

    `weights` multiply the number of policies that each row of the in-force stands for.
    `experience` has, by mortality assumption, the cells that a projection adds to its study.
    """

    workspace: Workspace
    rules: Calculator
    assumptions: Assumptions
    seriatim: Seriatim  # A policy's index is its row there.
    mapper: Mapper = map_blocks
    findings: Findings = field(default_factory=Findings)
    used: dict[str, Assumption[Any]] = field(default_factory=dict)
    mortality_bases: dict[str, PrudentMortality] = field(default_factory=dict)
    weights: Floats | None = None
    experience: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    recent: Recent = field(default_factory=Recent)  # Policies that are ready to project.
    # What projections gave. It is small, and is kept apart so that a large group cannot oust it.
    results: Recent = field(default_factory=lambda: Recent(2**27))
    _kept: dict[tuple[object, ...], Any] = field(default_factory=dict)

    @property
    def on(self) -> dt.date:
        return self.rules.as_of.valuation_date

    @property
    def is_as_filed(self) -> bool:
        """Say whether the workspace's files alone give these sources, so that a worker can too."""
        economy = self.economy
        is_own = economy.workspace is self.workspace and economy.dated is self.rules
        return is_own and self.weights is None and not self.experience

    @cached_property
    def economy(self) -> Economy:
        return Economy(self.workspace, self.rules)

    @cached_property
    def scenarios(self) -> ScenarioSupply:
        settings = self.workspace.settings.scenarios
        return self.economy.scenarios(settings, self.rules.section("scenarios"))

    @cached_property
    def assets(self) -> AssetSupply:
        return self.economy.assets(self.rules.section("assets"))

    def weights_of(self, policies: pd.DataFrame) -> Floats:
        """Return the number of policies that each of these rows of the in-force stands for."""
        rows = policies.index.to_numpy(np.intp)
        return policy_counts(policies) * (1.0 if self.weights is None else self.weights.take(rows))

    def find(self, kind: type[D], name: str) -> Assumption[D] | None:
        """Return the assumption for a product, segment or group, and record that it was used."""
        if found := self.assumptions.find(kind, name):
            self.used[found.id] = found
        return found

    def require(self, kind: type[D], name: str) -> Assumption[D]:
        return self.find(kind, name) or self.assumptions.require(kind, name)

    def per_policy(self, rule: str, policies: pd.DataFrame, label: str) -> Floats:
        """Return a rule that reads the policies' own facts, as the net premium reserve does."""
        return np.asarray(self.seriatim.values(rule, policies.index.to_numpy(), label))

    def mortality(self, product: str) -> PrudentMortality:
        found = self.require(Mortality, product)
        if found.id not in self.mortality_bases:
            rules = self.rules.section(f"assumption {found.id}")
            added = self.experience.get(found.id)
            prudent = PrudentMortality(found, self.workspace.folder, rules, self.on, added)
            self.mortality_bases[found.id] = prudent
        return self.mortality_bases[found.id]

    def asset_basis(self, segment: str, months: int, basis: ProjectionBasis) -> AssetBasis:
        investment = moved(self.require(Investment, segment), basis.move)
        strategy = investment.document.estimate(margin="investment" in basis.margins)
        if basis.alternative_strategy:
            prescribed = partial(alternative_strategy, strategy, self.assets.rules)
            strategy = self._keep(("alternative", strategy), prescribed)
        key = ("assets", segment, months, strategy)
        return self._keep(key, lambda: self.assets.basis(segment, strategy, months))

    def stochastic(self, months: int) -> ScenarioSet:
        return self._keep(("stochastic", months), lambda: self.scenarios.stochastic(months))

    def yrt_rates(self, treaty: Treaty) -> Scale:
        if (file := treaty.premium_rates) is None:
            cause = (
                f"the treaty {treaty.name} has its cash flows modeled, so it needs premium_rates."
            )
            raise InputError(Problem(cause, SETTINGS_FILE))
        rate = Column("rate", "number", minimum=0, maximum=2000)
        read = self.workspace.folder.read
        scale = self._keep(("yrt", file), lambda: read_scale(read(file), rate))
        self.findings.add(scale.unread)
        return scale

    @cached_property
    def term_to_100_lapse(self) -> Scale:
        workspace, dated = self.economy.workspace, self.economy.dated
        market = workspace.settings.market or MarketSettings()
        chosen = choose_dated(market.term_to_100_lapse, "term_to_100_lapse", dated)
        self.findings.add(chosen.draft_reasons, chosen.notes)
        file, *others = chosen.files
        if others:
            cause = "term_to_100_lapse takes one file for each date."
            raise InputError(Problem(cause, SETTINGS_FILE))
        rate = Column(
            "rate", "number", minimum=0, maximum=0.5, units="fraction", aliases=("lapse_rate",)
        )
        return read_scale(workspace.folder.read(file.file), rate, file.options)

    def all_findings(self) -> Findings:
        """Return what the sources read so far have to say."""
        for name in ("scenarios", "assets"):
            if supply := self.__dict__.get(name):
                self.findings.add(supply.draft_reasons, supply.notes)
        for mortality in self.mortality_bases.values():
            self.findings.add(mortality.stale, mortality.warnings)
        return self.findings

    def _keep(self, key: tuple[object, ...], make: Callable[[], T]) -> T:
        if key not in self._kept:
            self._kept[key] = make()
        kept: T = self._kept[key]
        return kept
