"""Each policy's scope and net premium reserve, with the rule set that made them."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from valman_engine.inputs.policy_counts import (
    POLICY_COUNT,
    policy_counts,
)
from valman_engine.language.values import Array, invalid
from valman_engine.products.cessions import credit_column
from valman_engine.reserves.npr.remote_policies import evaluate_remotely
from valman_engine.reserves.npr.seriatim import Seriatim, as_words
from valman_engine.rulebook.compiling import parse
from valman_engine.rulebook.resolver import Cohort
from valman_engine.workers.cluster import in_cluster

SCOPE = ("vm20.scope.included", "vm20.scope.reason")
CATEGORY, YEARS = "vm20.scope.category", "vm20.npr.years"
# The columns of a policy's result, and the rules that give them.
RESULTS = {
    "npr_interest_rate": "vm20.npr.interest_rate",
    "valuation_net_premium": "vm20.npr.valuation_net_premium",
    "npr_terminal": "vm20.npr.terminal",
    "npr": "vm20.npr.reserve",
    "due_premium": "vm20.npr.due_premium",
    "deferred_premium": "vm20.npr.deferred_premium",
    "reinsurance_credit": "vm20.npr.ceded.credit",
    "minimum_npr": "vm20.npr.minimum",
    "net_due_premium": "vm20.npr.ceded.net_due_premium",
    "net_deferred_premium": "vm20.npr.ceded.net_deferred_premium",
}
AMOUNTS = ("face_amount", *(name for name in RESULTS if name != "npr_interest_rate"))
IN_SCOPE = (*SCOPE, CATEGORY, YEARS, *RESULTS.values())
TREATY_CREDIT = "vm20.npr.ceded.treaty_credit"
_MOST_YEARS = 131
_STAGE = "Net premium reserves"


def value_policies(seriatim: Seriatim) -> tuple[pd.DataFrame, list[Cohort]]:
    """Return one row for each policy, and the cohorts. One outside VM-20 gets no reserve.

    The amounts of a row with a `policy_count` are those of all its policies.
    """
    policies = seriatim.facts.policies
    everyone = np.arange(len(policies))
    included, reason = seriatim.evaluate(SCOPE, seriatim.cohorts(SCOPE, everyone))
    inside, outside = everyone[included == 1], everyone[included == 0]
    in_vm20, reasons = included == 1, as_words(reason)
    supplied = policies["supplied_reserve"]
    supplied = supplied.where(included == 0) if supplied.notna().any() else supplied
    del everyone, included, reason  # With millions of policies, each is worth its memory.
    categories = as_words(set_years(seriatim, inside))
    credits = {
        credit_column(treaty): f"{TREATY_CREDIT}(treaty_number={number})"
        for number, treaty in enumerate(seriatim.facts.cessions.treaties, 1)
    }
    roots = (*IN_SCOPE, TREATY_CREDIT) if credits else IN_SCOPE
    cohorts, wanted = seriatim.cohorts(roots, inside), [*RESULTS.values(), *credits.values()]
    if in_cluster():
        results = evaluate_remotely(seriatim, roots, wanted, cohorts, _STAGE)
    else:
        results = seriatim.evaluate([parse(text) for text in wanted], cohorts, _STAGE)
    cohorts += seriatim.cohorts(SCOPE, outside)

    names = sorted({cohort.rule_set.id for cohort in cohorts})
    rule_sets = np.full(len(policies), -1, np.int32)
    for cohort in cohorts:
        rule_sets[cohort.rows] = names.index(cohort.rule_set.id)
    columns: dict[str, Any] = {
        "policy_id": policies["policy_id"],
        "product": policies["product"],
        "face_amount": policies["face_amount"],
        "in_vm20": in_vm20,
        "scope_reason": reasons,
        "category": categories,
        "policy_year": policies["policy_year"],
        **dict(zip([*RESULTS, *credits], results, strict=True)),
        "supplied_reserve": supplied,
        "rule_set": pd.Categorical.from_codes(rule_sets, pd.Index(names, dtype=str)),
    }
    if POLICY_COUNT in policies:
        counts = columns[POLICY_COUNT] = policy_counts(policies)
        columns |= {n: columns[n] * counts for n in (*AMOUNTS, *credits, "supplied_reserve")}
    return pd.DataFrame(columns, copy=False), cohorts


def set_years(seriatim: Seriatim, rows: Array) -> Array:
    """Give the policies' series the length that the rules ask for, and return their categories."""
    category, years = seriatim.evaluate(
        (CATEGORY, YEARS), seriatim.cohorts((CATEGORY, YEARS), rows)
    )
    facts = seriatim.facts
    rows = np.flatnonzero((years != facts.years) & ~np.isnan(years) & (seriatim.failures == 0))
    wanted = years[rows]
    usable = (wanted >= facts.years[rows]) & (wanted <= _MOST_YEARS) & (wanted % 1 == 0)
    cause = f"the years looked at must be a whole number from those of coverage to {_MOST_YEARS}"
    seriatim.failures[rows[~usable]] = invalid(cause, YEARS)
    facts.years[rows[usable]] = wanted[usable]
    return category
