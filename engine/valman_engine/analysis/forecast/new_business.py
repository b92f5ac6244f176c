"""Future sales: each year repeats the policies of the year to the valuation date."""

from __future__ import annotations

import datetime as dt
import json
from dataclasses import replace
from itertools import groupby

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.dates import anniversary, months_since
from valman_engine.inputs.fields import OLDEST_AGE
from valman_engine.inputs.inforce import InForce, read_inforce
from valman_engine.inputs.projection_settings import PROJECTION_FILE, NewBusiness
from valman_engine.products.policy_facts import extra_columns
from valman_engine.request import Basis
from valman_engine.rulebook.calculator import Calculator

INTEREST = "npr_published_interest"
HELD_INTEREST = "projected-npr-interest"
_MOST_YEARS_BACK = 5


def a_years_sales(basis: Basis, inforce: InForce, plan: NewBusiness) -> pd.DataFrame:
    """Return the model policies, as they stand on the valuation date."""
    today = basis.as_of.valuation_date
    if plan.file is not None:
        settings = basis.workspace.settings.model_copy(update={"inforce": plan.file})
        workspace = replace(basis.workspace, settings=settings)
        inforce = read_inforce(workspace, today, None, extra_columns(basis.rulebook))
        older = inforce.policies["policy_year"] > 1
        cause = f"a model policy of new business must be in its first policy year on {today}"
        if older.any():
            raise InputError(inforce.table.fault(older, cause).problems)
    sales = inforce.policies[inforce.policies["policy_year"] == 1].reset_index(drop=True)
    if sales.empty:
        cause = f"no policy was issued in the year to {today}, so new business has no model."
        hint = "Name a file of model policies as `file:` under `new_business:`."
        raise InputError(Problem(cause, PROJECTION_FILE, hint=hint))
    return sales


def sold_in(year: int, sales: pd.DataFrame, plan: NewBusiness) -> pd.DataFrame:
    """Return the sales of a projection year as they stand at its end, each with its `weight`."""
    shares = sales["product"].astype(object).map(lambda code: plan.by_product.get(code, 1.0))
    issued = sales["issue_date"].to_numpy()
    sold = sales.assign(
        policy_id=sales["policy_id"] + f" (new business {year})",
        issue_date=anniversary(issued, year).astype(issued.dtype),
        paid_to_date=np.full(len(sales), "NaT", issued.dtype),
        weight=shares * plan.volume * (1 + plan.growth) ** year,
    )
    in_time = sold["issue_date"] <= np.datetime64(plan.until) if plan.until else True
    return sold[(sold["weight"] > 0) & in_time].reset_index(drop=True)


def sold_by(date: dt.date, sold: pd.DataFrame, year_end: dt.date) -> pd.DataFrame:
    """Return those issued by a date within their year, with balances for the premiums then paid."""
    sold = sold[sold["issue_date"] <= np.datetime64(date)].copy()
    interval = 12 // sold["payments_per_year"].to_numpy()
    by_now, by_end = (months_since(sold["issue_date"], d) // interval + 1 for d in (date, year_end))
    balances = ["account_value", *sold.filter(regex="^(?:guarantee|fund)_").select_dtypes(float)]
    sold[balances] = sold[balances].mul(by_now / by_end, axis=0)
    return sold


def held_interest(basis: Basis, last: dt.date) -> tuple[int, str] | None:
    """Return the last year of issue with a known NPR interest rate, and an amendment that holds it.

    Return None if the rules give a rate for every year through `last`.
    """
    rules = Calculator(basis.rulebook, replace(basis.as_of, valuation_date=last))
    durations = np.arange(1, OLDEST_AGE + 2)
    for year in range(last.year, basis.as_of.valuation_date.year - _MOST_YEARS_BACK, -1):
        given = {"calendar_year": year, "issue_date": dt.date(year, 12, 31)}
        try:
            rates = rules.values(INTEREST, guarantee_years=durations, **given).tolist()
        except InputError:
            continue
        return None if year == last.year else (year, _amendment(year, rates, basis))
    return None


def _amendment(year: int, rates: list[float], basis: Basis) -> str:
    rows, lowest = [], 0
    for rate, same in groupby(rates):
        highest = lowest + len(list(same))
        rows.append([f"over {lowest} to {highest}", rate])
        lowest = highest
    heading = {
        "id": HELD_INTEREST,
        "title": f"Later issues take the interest rates of {year}",
        "status": "adopted",
        "adopted": str(basis.as_of.known_on),
        "effective": str(basis.as_of.valuation_date),
        "layer": "company",
        "evidence": "inferred",
    }
    change = {
        "rule": basis.rulebook.id_of(INTEREST),
        "cite": "An assumption of the projection",
        "issued_from": f"{year + 1}-01-01",
        "table": {"by": ["guarantee_years"], "rows": rows},
    }
    return json.dumps({"amendment": heading, "changes": [change]})
