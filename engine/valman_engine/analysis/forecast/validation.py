"""Static and dynamic validation: the model's balances and cash flows beside the actual ones."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.analysis.forecast.followed_policies import FollowedPolicies
from valman_engine.analysis.forecast.node import basis_after
from valman_engine.analysis.forecast.outlook import read_outlook
from valman_engine.analysis.forecast.timeline import date_after, months_between
from valman_engine.analysis.movement.position import Position
from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.table import Table
from valman_engine.inputs.actuals import ACTUALS_FILE, WHOLE_BLOCK, read_actuals
from valman_engine.inputs.policy_counts import (
    policy_counts,
)
from valman_engine.inputs.projection_settings import MOST_YEARS, ProjectionSettings
from valman_engine.inputs.review import refuse_lost_zeros
from valman_engine.projection.liabilities.segment import INCOME_ITEMS, ITEMS, Projected
from valman_engine.request import RunRequest, open_basis
from valman_engine.reserves.modeled.sources import Economy
from valman_engine.rulebook.calculator import Calculator
from valman_engine.runs.run import inforce_of, read_policies

STATIC, BACK_TEST, TREND, BUDGET, HISTORY = "static", "back-test", "trend", "budget", "history"
BALANCES = ("policies", "face_amount", "account_value")
TODAY_ONLY = ("policy_loans", "npr", "minimum_reserve", "assets")
FLOWS = {
    "premiums": ["premiums"],
    "investment_income": [],
    "death_benefits": ["deaths"],
    "surrender_benefits": ["surrenders"],
    "maturities": ["maturities"],
    "dividends": ["dividends"],
    "commissions": ["commissions"],
    "premium_tax": ["premium_tax"],
    "expenses": ["expenses", "claim_expenses"],
    "ceded_premiums": ["ceded_premiums"],
    "reinsurance_recoveries": ["ceded_deaths", "ceded_surrenders"],
    "reinsurance_allowances": ["allowances"],
}
YEARS_SHOWN = 5


@dataclass(frozen=True)
class Validation:
    """`checks` has each `actual` figure beside the `model`'s. A row of history has no verdict.

    `projected` has the cash flows of today's policies in the years ahead.
    """

    valuation_date: str
    checks: pd.DataFrame
    projected: pd.DataFrame
    warnings: list[str]

    @property
    def passed(self) -> bool:
        return bool(self.checks["passed"].dropna().all())


def validate_model(request: RunRequest, file: str = ACTUALS_FILE) -> Validation:
    """Compare the model, on anticipated experience and a level market, with a file of figures."""
    basis = open_basis(request)
    actuals = read_actuals(basis.workspace, file, [*BALANCES, *TODAY_ONLY, *FLOWS])
    today = _Model(Position.of(basis, read_policies(request, basis), modeled=True))
    _check(actuals, today)
    prior = _prior(today)
    rows = [_compared(row, today, prior) for row in actuals.frame.to_dict("records")]
    if prior is not None:
        rows += _survival(prior, today)
    if all(row["test"] == HISTORY for row in rows):
        cause = f"has no figure for {today.date} or later, so nothing can be tested."
        raise InputError(Problem(cause, actuals.file))
    for row in rows:
        row |= _verdict(row, today.rules) if row["test"] != HISTORY else {"tolerance": np.nan}
    columns = ["test", "date", "item", "group", "actual", "model", "difference", "ratio"]
    checks = pd.DataFrame(rows, columns=[*columns, "tolerance", "passed"])
    projected = [
        (
            str(date_after(today.date, 12 * year)),
            item,
            round(today.flow(item, WHOLE_BLOCK, year), 2),
        )
        for item in FLOWS
        for year in range(1, YEARS_SHOWN + 1)
    ]
    found = today.cohort.sources.all_findings()
    return Validation(
        str(today.date),
        checks.astype({"passed": "boolean"}),
        pd.DataFrame(projected, columns=["date", "item", "model"]),
        [*map(str, actuals.warnings), *found.notes, *found.draft_reasons],
    )


class _Model:
    """A position's policies, followed with no new business."""

    def __init__(self, position: Position) -> None:
        self.position, self.date, basis = position, position.date, position.basis
        self.rules = Calculator(basis.rulebook, basis.as_of)
        if not basis.workspace.settings.groups:
            cause = "validation needs the cash-flow model, and so `groups`, `market` and `assets`."
            raise InputError(basis.workspace.document.problem(cause))
        settings = ProjectionSettings.model_validate({})
        outlook = read_outlook(Economy(basis.workspace, self.rules), settings)
        self.cohort = FollowedPolicies(position, 0, settings, outlook)

    def balance(self, item: str, group: str, months: int = 0) -> float:
        cohort = self.cohort
        if item == "assets":
            assets = cohort.sources.assets
            return float(assets.portfolio.query("kind != 'pimr'")["book_value"].sum())
        if item == "minimum_reserve":
            names = self._reserves["group"].str.partition("/")[0]
            return float(self._reserves[item][(names == group) | (group == WHOLE_BLOCK)].sum())
        rows = cohort.at(months)[(cohort.names == group) | (group == WHOLE_BLOCK)]
        if item == "npr":
            return float(cohort.valuation.policies["npr"][rows.index].sum())
        return _total(rows.rename(columns={"policy_loan": "policy_loans"}), item)

    def flow(self, item: str, group: str, year: int) -> float:
        groups = self.cohort.groups.items()
        chosen = (one.projected for name, one in groups if group in (name, WHOLE_BLOCK))
        return sum((_flow(one, item, year) for one in chosen if one is not None), 0.0)

    @cached_property
    def _reserves(self) -> pd.DataFrame:
        return self.position.value().tables["groups"].query("basis == 'after_reinsurance'")


def _total(rows: pd.DataFrame, item: str) -> float:
    counts = rows["weight"] * policy_counts(rows)
    return float((counts * (1.0 if item == "policies" else rows[item])).sum())


def _flow(projected: Projected, item: str, year: int) -> float:
    if year > projected.cash_flows.shape[1]:
        return 0.0
    flows = dict(zip(ITEMS, projected.cash_flows[:, year - 1, 0].tolist(), strict=True))
    if item != "investment_income":
        return float(sum(flows[name] for name in FLOWS[item]))
    for of_assets in ("loan_repayments", "loan_interest", "external_assets"):
        del flows[of_assets]
    net = sum(amount if name in INCOME_ITEMS else -amount for name, amount in flows.items())
    return float(projected.assets[year, 0] - projected.assets[year - 1, 0] - net)


def _check(actuals: Table, today: _Model) -> None:
    frame, on = actuals.frame, today.date
    years = np.array([months_between(on, date) / 12 for date in frame["date"]])
    whole = frame["date"].dt.date == [date_after(on, 12 * int(year)) for year in years]
    item = frame["item"]
    faults = {
        f"the date is not a whole number of years from the valuation date, {on}": ~whole,
        f"the date is more than {MOST_YEARS} years ahead": years > MOST_YEARS,
        f"this item can be compared only on {on}": item.isin(TODAY_ONLY) & (years != 0),
        "assets are compared for the whole block; leave group blank": (item == "assets")
        & (frame["group"] != WHOLE_BLOCK),
    }
    found = (actuals.fault(rows, cause).problems for cause, rows in faults.items())
    Problems(problem for problems in found for problem in problems).raise_if_any()


def _prior(today: _Model) -> _Model | None:
    """Return the model as it stood a year ago, if the workspace has the in-force of that date."""
    basis = today.position.basis
    settings = basis.workspace.settings
    if settings.prior_inforce is None:
        return None
    earlier = basis_after(basis, -12)
    date = earlier.as_of.valuation_date
    file = earlier.workspace.settings.model_copy(update={"inforce": settings.prior_inforce})
    try:
        workspace = replace(earlier.workspace, settings=file)
        inforce = inforce_of(replace(earlier, workspace=workspace))
        return _Model(Position.of(earlier, inforce, modeled=True))
    except InputError as error:
        cause = f"the back-test cannot start from `prior_inforce` on {date}:"
        raise InputError([Problem(cause), *error.problems]) from None


def _compared(row: dict[Any, Any], today: _Model, prior: _Model | None) -> dict[str, Any]:
    date: dt.date = row["date"].date()
    item, group, months = row["item"], row["group"], months_between(today.date, date)
    if months < 0:
        test, model = HISTORY, np.nan
    elif item not in FLOWS:
        test, model = BUDGET if months else STATIC, today.balance(item, group, months)
    elif months:
        test, model = BUDGET, today.flow(item, group, months // 12)
    else:
        test, model = BACK_TEST if prior else TREND, (prior or today).flow(item, group, 1)
    about = {"test": test, "date": str(date), "item": item, "group": group}
    return about | {"actual": row["amount"], "model": model, "tolerance": row["tolerance"]}


def _survival(prior: _Model, today: _Model) -> list[dict[str, Any]]:
    """Compare last year's policies, as the model expected them by now, with those that are left."""
    now = today.cohort.at(0)
    refuse_lost_zeros(prior.cohort.policies["policy_id"], now["policy_id"])
    left = now[now["policy_id"].isin(prior.cohort.policies["policy_id"])]
    return [
        {"test": BACK_TEST, "date": str(today.date), "item": item, "group": WHOLE_BLOCK}
        | {"actual": _total(left, item), "model": expected, "tolerance": np.nan}
        for item in BALANCES
        if (expected := prior.balance(item, WHOLE_BLOCK, 12)) or _total(left, item)
    ]


def _verdict(row: dict[str, Any], rules: Calculator) -> dict[str, Any]:
    actual, model, tolerance = row["actual"], round(row["model"], 2), row["tolerance"]
    if pd.isna(tolerance):
        kind = "static" if row["test"] == STATIC else "dynamic"
        tolerance = rules.value(f"projection_validation_{kind}_tolerance")
    given = {"modeled_amount": model, "actual_amount": actual, "allowed_share": tolerance}
    return {
        "model": model,
        "difference": round(model - actual, 2),
        "ratio": model / actual if actual else np.nan,
        "tolerance": tolerance,
        "passed": rules.value("projection_validation_passed", **given),
    }
