"""The modeled reserves of every part, under both investment strategies, with their adjustments."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError
from valman_engine.reserves.minimum import adjustments, run_tables
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import Part, Side, basis_of
from valman_engine.reserves.modeled.reserves import Deterministic, Reserves, Stochastic, pool_name
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet
from valman_engine.reserves.npr.seriatim import Progress
from valman_engine.reserves.simplified.representative import RepresentativeReserve
from valman_engine.reserves.simplified.simplifier import Simplifier

STRATEGIES = ("company", "alternative")
Solved = tuple[Stochastic | None, dict[str, Deterministic]]


@dataclass
class Pool:
    """Parts whose cash flows offset each other in the SR. Without a modeled SR, one part alone."""

    parts: list[Part]
    comparison_group: str
    comparison_subgroup: str
    needs_dr: bool
    needs_sr: bool
    dr: dict[str, float] = field(default_factory=dict)
    sr: float | None = None
    stand_alone_sr: dict[str, float] = field(default_factory=dict)
    solved: dict[str, Solved] = field(default_factory=dict)  # By strategy.
    strategies: dict[str, str] = field(default_factory=dict)  # Behind each part's DR, and the "SR".

    def deterministic(self, part: Part) -> Deterministic | None:
        strategy = self.strategies.get(part.name)
        return self.solved[strategy][1][part.name] if strategy else None

    @property
    def stochastic(self) -> Stochastic | None:
        return self.solved[self.strategies["SR"]][0] if "SR" in self.strategies else None


@dataclass
class PoolValuer:
    sources: Sources
    sheet: Worksheet
    simplifier: Simplifier
    _solved: dict[tuple[object, ...], Solved] = field(default_factory=dict)
    _whole_groups: dict[str, Part] = field(default_factory=dict)

    def value(self, side: Side, pools: Sequence[Pool], progress: Progress) -> None:
        for done, pool in enumerate(pools, 1):
            self._solve(side, pool)
            progress(f"Modeled reserves {side.replace('_', ' ')}", done, len(pools))
            for part in pool.parts:
                if pool.solved:
                    adjustments.check_dividend_liability(self.sources, side, part)
                if pool.needs_dr:
                    pool.dr[part.name] = self._deterministic(side, pool, part)
                else:
                    adjustments.warn_of_unused(self.sheet, side, part, "dr")
        self._share_by_category(side, pools)
        for pool in pools:
            for part in pool.parts if pool.needs_dr else ():
                external = part.given(side, "dr") is not None
                amount = pool.dr[part.name]
                if not external:
                    amount = self.simplifier.adjusted(self.sheet, side, [part], amount)
                inputs = (self.sources, self.sheet, side, [part], "dr", amount)
                pool.dr[part.name] = adjustments.adjusted(*inputs, external=external)
            if pool.needs_sr:
                pool.sr = self._stochastic(side, pool)
            else:
                adjustments.warn_of_unused(self.sheet, side, pool.parts[0], "sr")

    def _solve(self, side: Side, pool: Pool) -> None:
        first, reserves = pool.parts[0], Reserves(self.sources, side)
        stochastic = pool.needs_sr and first.given(side, "sr") is None
        if first.model is None or not (
            stochastic or (pool.needs_dr and first.given(side, "dr") is None)
        ):
            return
        start = 0.0
        for strategy in STRATEGIES:
            basis = _basis(side, strategy)
            bases = [part.model.simplest(basis) for part in pool.parts if part.model]
            key = (pool_name(pool.parts), stochastic, *bases)
            if key not in self._solved and stochastic:
                self._solved[key] = self.simplifier.stochastic(reserves, pool.parts, basis, start)
            elif key not in self._solved:
                self._solved[key] = (
                    None,
                    {first.name: reserves.deterministic(first, basis, start=start)},
                )
            sr, drs = pool.solved[strategy] = self._solved[key]
            start = sum(found.starting_assets for found in drs.values())
            if sr is not None:
                needed = sum(drs[part.name].reserve + part.pimr for part in pool.parts)
                start = max(sum(sr.starting_assets.values()) - needed, 0)

    def _deterministic(self, side: Side, pool: Pool, part: Part) -> float:
        if (stated := self._stated(side, part, "dr")) is not None:
            return stated
        company, alternative = (pool.solved[strategy][1][part.name] for strategy in STRATEGIES)
        title = "On the company's investment strategy"
        self.sheet.apply(side, [part], "DR", title, "dr_reserve", **company.inputs)
        reserve, strategy = self._guardrail(
            side, [part], "DR", company.reserve, alternative.reserve
        )
        pool.strategies[part.name] = strategy
        run_tables.add_deterministic(self.sheet, side, part, pool.solved[strategy][1][part.name])
        return reserve

    def _stochastic(self, side: Side, pool: Pool) -> float:
        parts, stated = pool.parts, self._stated(side, pool.parts[0], "sr")
        additional = adjustments.total(side, parts, "sr", "additional_amount") or 0.0
        if stated is not None:
            reserve = self._with_additional_amount(side, parts, stated, additional)
            pool.stand_alone_sr[parts[0].name] = reserve
        else:
            company, alternative = (pool.solved[strategy][0] for strategy in STRATEGIES)
            assert company is not None and alternative is not None
            pimr = sum(part.pimr for part in parts)
            given: dict[str, Any] = {"additional_amount": 0.0, "pimr": pimr}
            title, rule = "On the company's investment strategy", "sr_reserve"
            if isinstance(company, RepresentativeReserve):
                for step in company.assessment.steps:
                    self.sheet.apply(side, parts, step.figure, step.title, step.rule, **step.given)
            else:
                given["scenario_reserves"] = company.scenario_reserves
                self.sheet.apply(side, parts, "SR", title, rule, **given)
            reserve, pool.strategies["SR"] = self._guardrail(
                side, parts, "SR", company.reserve, alternative.reserve
            )
            chosen = alternative if pool.strategies["SR"] == "alternative" else company
            if isinstance(chosen, RepresentativeReserve):
                reserve = self._with_additional_amount(side, parts, reserve, additional)
            elif additional:
                given["additional_amount"], title = additional, "With the additional amount"
                given["scenario_reserves"] = chosen.scenario_reserves
                reserve = self.sheet.apply(side, parts, "SR", title, rule, **given)
            reserve = self.simplifier.adjusted(self.sheet, side, parts, reserve, chosen)
            pool.stand_alone_sr = dict(chosen.stand_alone)
            run_tables.add_stochastic(self.sheet, side, parts, chosen)
        external = parts[0].given(side, "sr") is not None
        inputs = (self.sources, self.sheet, side, parts, "sr", reserve)
        return adjustments.adjusted(*inputs, external=external)

    def _with_additional_amount(
        self, side: Side, parts: Sequence[Part], reserve: float, additional: float
    ) -> float:
        if additional:
            step = "With the additional amount (VM-20 5.E)"
            self.sheet.note(side, parts, "SR", step, reserve + additional)
        return reserve + additional

    def _stated(self, side: Side, part: Part, reserve: str) -> float | None:
        """Return a reserve that no model gives: it is external, or nothing is projected."""
        stated = part.given(side, reserve)
        if stated is not None and part.external is not None:
            step = f"From {part.external.assumption.id}, version {part.external.assumption.version}"
            self.sheet.note(side, [part], reserve.upper(), step, stated, source=part.external.label)
        elif part.model is None and part.external is None:
            self.sheet.note(
                side, [part], reserve.upper(), "No cash flows are modeled", stated := 0.0
            )
        elif part.model is None and part.external is not None:
            cause = (
                f"{part.name} is not excluded from the {reserve.upper()}, so {reserve} is needed."
            )
            where = "results" if side == "after_reinsurance" else "before_reinsurance"
            raise InputError(part.external.assumption.problem(cause, where))
        return stated

    def _guardrail(
        self, side: Side, parts: Sequence[Part], figure: str, company: float, alternative: float
    ) -> tuple[float, str]:
        given = {"company_reserve": company, "alternative_reserve": alternative}
        title, rule = "After the prescribed alternative strategy", "assets_guardrail_reserve"
        reserve = float(self.sheet.apply(side, parts, figure, title, rule, **given))
        strategy = STRATEGIES[abs(reserve - alternative) < abs(reserve - company)]
        row = {"basis": side, "group": pool_name(parts), "reserve": figure}
        self.sheet.add("investment-strategies", row | given | {"used": strategy})
        return reserve, strategy

    def _share_by_category(self, side: Side, pools: Sequence[Pool]) -> None:
        """Model a group of several categories as one, and share its DR among them (VM-20 4.C)."""
        by_group: dict[str, list[tuple[Pool, Part, Deterministic]]] = {}
        for pool in pools:
            for part in pool.parts:
                if found := pool.deterministic(part):
                    by_group.setdefault(part.group.name, []).append((pool, part, found))
        for members in (members for members in by_group.values() if len(members) > 1):
            parts = [part for _, part, _ in members]
            whole, reserves = self._whole_group(parts), Reserves(self.sources, side)
            assets = sum(found.starting_assets for _, _, found in members)
            company, alternative = (
                reserves.deterministic(whole, _basis(side, strategy), start=assets)
                if "liquidating_assets" in members[0][2].inputs
                else reserves.present_value(whole, _basis(side, strategy), assets)
                for strategy in STRATEGIES
            )
            combined, _ = self._guardrail(side, [whole], "DR", company.reserve, alternative.reserve)
            alone = [pool.dr[part.name] for pool, part, _ in members]
            given = {"category_dr": alone, "combined_dr": combined}
            shared = self.sheet.apply(side, [whole], "DR", "By category", "dr_by_category", **given)
            shares = np.broadcast_to(shared, len(members)).tolist()
            for (pool, part, _), share in zip(members, shares, strict=True):
                pool.dr[part.name] = share
                self.sheet.note(
                    side, [part], "DR", "As a share of the group's DR (VM-20 4.C)", share
                )
            row = {
                "basis": side,
                "group": whole.name,
                "dr": combined,
                "sum_of_categories": sum(alone),
            }
            self.sheet.add("dr-allocation", row)

    def _whole_group(self, parts: Sequence[Part]) -> Part:
        group, models = parts[0].group, [part.model for part in parts if part.model]
        if group.name not in self._whole_groups:
            policies = pd.concat([model.policies for model in models])
            weights = np.concatenate([model.own_weights for model in models])
            inputs = (self.sources, group.name, policies, parts[0].segment)
            model = CashFlowModel(*inputs, weights=weights, years=models[0].years)
            self._whole_groups[group.name] = replace(parts[0], name=group.name, model=model)
        pimr, share = sum(part.pimr for part in parts), sum(part.segment_share for part in parts)
        return replace(self._whole_groups[group.name], pimr=pimr, segment_share=share)


def _basis(side: Side, strategy: str) -> ProjectionBasis:
    return replace(basis_of(side), alternative_strategy=strategy == "alternative")
