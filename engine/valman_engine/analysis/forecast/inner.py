"""The work done for each date of a projection. Any process can do it, from a node and the files."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.analysis.forecast.node import Node
from valman_engine.analysis.forecast.outlook import LONG
from valman_engine.analysis.movement.position import Position, Valued
from valman_engine.analysis.movement.roll_forward import RollForward, roll_forward
from valman_engine.errors import InputError, Problem
from valman_engine.request import Basis, RunRequest, open_basis
from valman_engine.reserves.minimum.comparison import (
    SUBGROUP,
    comparison_group,
    minimum_reserve_rules,
)
from valman_engine.reserves.minimum.group_facts import facts_for
from valman_engine.reserves.minimum.run import net_premium_of, with_modeled
from valman_engine.reserves.modeled.parts import SIDES, basis_of, divide, share_pimr
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.npr.net_premium_reserve import under_vm20_here
from valman_engine.reserves.result import Valuation
from valman_engine.runs.summary import close_summary


@dataclass(frozen=True)
class Task:
    """`drivers` are the amounts that proxies follow; `gpv` adds the gross premium value to them."""

    node: Node
    full: bool = True
    drivers: bool = False
    gpv: bool = False


@dataclass(frozen=True)
class DateResult:
    """`summary` is laid out as a run's, and `versions` as its rules used.

    `basis` has the figures on which the modeled reserves rest.
    """

    months: int
    policies: float
    summary: dict[str, Any]
    versions: pd.DataFrame
    basis: dict[str, Any] = field(default_factory=dict)
    mortality: pd.DataFrame = field(default_factory=pd.DataFrame)
    drivers: pd.DataFrame = field(default_factory=pd.DataFrame)

    @property
    def date(self) -> str:
        return str(self.summary["valuation_date"])

    @property
    def is_modeled(self) -> bool:
        return "modeled" in self.summary


def value_date(request: RunRequest, task: Task) -> DateResult:
    return value_on(open_basis(request), task)


def value_on(today: Basis, task: Task) -> DateResult:
    position = task.node.position(today)
    try:
        return _outcome(position, task)
    except InputError as error:
        if task.node.months == 0:
            raise
        context = Problem(f"the projected block cannot be valued on {position.date}:")
        raise InputError([context, *error.problems]) from None


def roll_between(request: RunRequest, ends: list[tuple[Node, DateResult]]) -> RollForward:
    today = open_basis(request)
    opening, closing = (
        Valued(node.position(today), outcome.summary, frozenset(outcome.versions["rule"]))
        for node, outcome in ends
    )
    return roll_forward(opening, closing)


def _outcome(position: Position, task: Task) -> DateResult:
    valuation, parts = position.net_premium(), dict[str, Any]()
    if position.economy is not None:
        sources = position.sources(valuation)
        if task.full:
            valuation, _ = with_modeled(valuation, sources, analysis=False)
            parts["basis"] = _basis(valuation, sources)
            parts["mortality"] = valuation.tables.get("mortality-segments", pd.DataFrame())
        if task.drivers:
            parts["drivers"] = pd.DataFrame(_drivers(valuation, sources, task.gpv))
    valuation = close_summary(valuation)
    count = float(position.counts.to_numpy()[under_vm20_here(valuation.policies)].sum())
    versions = valuation.rules_used.drop(columns="rule_set").drop_duplicates()
    return DateResult(task.node.months, count, valuation.summary, versions, **parts)


def _basis(valuation: Valuation, sources: Sources) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if generator := vars(sources.scenarios).get("generator"):  # If any scenario was generated.
        found["treasury_20y"] = float(generator.curve[LONG])
        found["mean_reversion_point"] = generator.mean_reversion_point
    if (collar := valuation.tables.get("collar")) is not None:
        whole = collar[collar["basis"] == SIDES[0]].iloc[-1]
        found |= {name: float(whole[name]) for name in ("starting_assets", "modeled_reserve")}
        found["within_collar"] = bool(whole["within_collar"])
    return found


def _drivers(valuation: Valuation, sources: Sources, with_gpv: bool) -> list[dict[str, Any]]:
    parts, rows = divide(sources, net_premium_of(valuation), None if with_gpv else ()), []
    asked = [SUBGROUP, *minimum_reserve_rules(sources.rules)]
    for part in parts:
        share_pimr(sources, parts, part)
        compared = comparison_group(sources, part)
        face = float(valuation.policies["face_amount"][part.policies.index].sum())
        for side in SIDES:
            gpv = benefits = np.nan
            if with_gpv:
                basis = replace(basis_of(side), margins=frozenset())
                found = Reserves(sources, side).deterministic(part, basis, start=part.npr[side])
                gpv, benefits = found.reserve, float(found.projected.pv_benefits[0])
            rows.append(
                {"basis": side, "group": part.name, "category": part.category}
                | {"compared": compared, "face_amount": face, "npr": part.npr[side]}
                | {"due_deferred_premium": part.premium_asset[side]}
                | {"gpv": gpv, "pv_benefits": benefits}
                | {"facts": facts_for(sources, side, [part], *asked)}
            )
    return rows
