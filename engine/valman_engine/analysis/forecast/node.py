"""A valuation date of a projection: its description, and the position that this stands for."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.analysis.forecast.outlook import FutureEconomy, Outlook
from valman_engine.analysis.forecast.timeline import date_after
from valman_engine.analysis.movement.changes import EXCLUSIONS
from valman_engine.analysis.movement.position import Position, redated
from valman_engine.assumptions.expenses import Expenses
from valman_engine.assumptions.loading import Assumption, load_assumptions
from valman_engine.assumptions.nonguaranteed import Crediting
from valman_engine.assumptions.outside_model import ExternalResults
from valman_engine.errors import InputError
from valman_engine.inputs.groups import Group
from valman_engine.inputs.inforce import InForce
from valman_engine.projection.scenarios.scenario_set import Floats
from valman_engine.request import Basis
from valman_engine.rulebook.calculator import Calculator


@dataclass(frozen=True)
class Node:
    """What the outer path says of the date `months` on. It is data alone, so it can be pickled.

    Without an `outlook`, the date is valued as far as the net premium reserve.
    """

    months: int
    inforce: InForce
    weights: Floats | None = None
    outlook: Outlook | None = None
    experience: dict[str, pd.DataFrame] = field(default_factory=dict)

    def position(self, today: Basis) -> Position:
        if self.months == 0:
            position = Position.of(today, self.inforce, modeled=self.outlook is not None)
            return replace(position, weights=self.weights)
        basis = basis_after(today, self.months)
        if self.outlook is None:
            return Position(basis, self.inforce, weights=self.weights)
        dated = Calculator(today.rulebook, today.as_of)
        economy = FutureEconomy(today.workspace, dated, self.outlook, self.months)
        assumptions = assumptions_after(today, self.months)
        return Position(basis, self.inforce, assumptions, economy, self.weights, self.experience)


def basis_after(today: Basis, months: int) -> Basis:
    """Return the rules of the later date. Elections run out, and exclusions are renewed."""
    date = date_after(today.as_of.valuation_date, months)

    def still_open(made: dict[str, Any]) -> dict[str, Any]:
        elections = today.rulebook.elections
        return {n: v for n, v in made.items() if date <= (elections[n].until or dt.date.max)}

    settings = today.workspace.settings
    groups = tuple(_renewed(group, months) for group in settings.groups)
    return replace(
        today,
        workspace=replace(today.workspace, settings=settings.model_copy(update={"groups": groups})),
        as_of=replace(today.as_of, valuation_date=date),
        elections=still_open(today.elections),
        plan_elections={code: still_open(made) for code, made in today.plan_elections.items()},
    )


def assumptions_after(today: Basis, months: int) -> tuple[Assumption[Any], ...]:
    """Return the versions in effect on the later date, brought forward to it."""
    start = today.as_of.valuation_date
    date, found = date_after(start, months), []
    for one in load_assumptions(today.workspace.folder, date):
        document = one.document
        if isinstance(document, ExternalResults):
            cause = (
                f"{document.group} takes results from another system, which cannot be projected."
            )
            raise InputError(one.problem(cause, hint="Project a workspace without that group."))
        if isinstance(document, Expenses):
            years = (date - max(start, document.effective)).days / (date - start).days * months / 12
            one = _anticipating(one, maintenance=_inflated(document, years))
        elif isinstance(document, Crediting) and document.effective <= start and months >= 12:
            one = _anticipating(one, current_rate=None)
        found.append(redated(one, date))
    return tuple(found)


def _inflated(document: Expenses, years: float) -> Any:
    costs = document.anticipated.maintenance
    raised = costs.raised_by(float(np.power(1 + document.anticipated.inflation, years)) - 1)
    return raised.model_copy(update={"of_premium": costs.of_premium})


def _anticipating(one: Assumption[Any], **changes: Any) -> Assumption[Any]:
    anticipated = one.document.anticipated.model_copy(update=changes)
    return replace(one, document=one.document.model_copy(update={"anticipated": anticipated}))


def _renewed(group: Group, months: int) -> Group:
    changes = {}
    for name in EXCLUSIONS:
        if exclusion := getattr(group, name):
            dates = {k: date_after(v, months) for k, v in exclusion if isinstance(v, dt.date)}
            changes[name] = exclusion.model_copy(update=dates)
    return group.model_copy(update=changes)
