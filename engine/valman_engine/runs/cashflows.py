"""One policy of a workspace, month by month and per survivor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.inputs.inforce import InForce
from valman_engine.language.checker import MONTHLY
from valman_engine.language.values import Floats
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.request import Basis, RunRequest
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.rulebook.months import series_names
from valman_engine.rulebook.rules import Rulebook
from valman_engine.rulebook.selection import check_edition
from valman_engine.rulebook.trace import Trace, describe
from valman_engine.runs import month_bases
from valman_engine.runs.explain import unknown_policy_hint
from valman_engine.runs.run import read_policies, value_npr


@dataclass(frozen=True)
class CashFlows:
    """`ending` says why the months stop, and `rules` lists the versions that made them."""

    policy_id: str
    product: str
    basis: str
    months: pd.DataFrame
    ending: str
    rules: pd.DataFrame
    units: dict[str, str | None]
    warnings: list[str]


def policy_cash_flows(
    request: RunRequest,
    basis: Basis,
    policy_id: str,
    columns: Sequence[str] = (),
    *,
    guaranteed: bool = False,
    interest: float | None = None,
    equity_return: float | None = None,
) -> CashFlows:
    """Follow a policy from the month under way. `columns` are more monthly rules to show."""
    book = basis.rulebook
    check_edition(book, basis.as_of.valuation_date)
    added = {name: _monthly(book, name) for name in columns}
    inforce = read_policies(request, basis)
    alone = _alone(inforce, policy_id)
    row = alone.policies.iloc[0]
    if basis.workspace.products[row["product"]].kind == "rider":
        base = row["base_policy_id"]
        cause = f"it is a rider that is valued with policy {base}, and has no months of its own."
        hint = f"Ask for the cash flows of {base}."
        raise InputError(Problem(cause, inforce.table.file, place=f"policy {policy_id}", hint=hint))
    seriatim = Seriatim(basis, PolicyFacts(basis, alone))
    if guaranteed and interest is None:
        policy = month_bases.guaranteed(seriatim, equity_return)
    else:
        scenario = partial(_portfolio_rates, request, basis, inforce, policy_id)
        rate = scenario if interest is None else interest
        policy = month_bases.current(seriatim, rate, equity_return, assumed=not guaranteed)
    shown = policy.columns()
    shown |= {f"{name}_2" if shown.get(name) else name: name for name in added}
    months, rule_set = policy.table(shown)
    trace, (first, final) = Trace(), policy.span
    trace.add(
        "", (v for v in rule_set.versions.values() if v.rule in book.monthly or not v.shipped)
    )
    last = first + len(months) - 1
    ending = f"Cover ends with policy month {last}"
    ending += "." if last == final else f" for want of funds; it could have run to month {final}."
    declared: dict[str, Any] = {**book.rules, **book.inputs}
    units = {
        heading + suffix: declared[name].declared.unit
        for heading, name in shown.items()
        for suffix in policy.by_guarantee(name)
    }
    warnings = policy.notes
    if equity_return is not None and rule_set.names.isdisjoint(series_names(book)):
        warnings.append("--equity-return changes nothing: no rule of this policy reads it.")
    return CashFlows(
        policy_id,
        str(seriatim.facts.policies["product"].iloc[0]),
        policy.basis,
        months,
        ending,
        pd.DataFrame(map(describe, rule_set.versions.values())),
        units,
        [*warnings, *trace.warnings(book, basis.as_of)],
    )


def _monthly(book: Rulebook, name: str) -> str:
    found = book.inputs.get(name) or book.rule(name)
    if found.type.series not in (MONTHLY, "year", None) or found.type.row not in ("policy", None):
        raise InputError(Problem(f"{name} has no value for a policy's month.", place="--column"))
    return name


def _alone(inforce: InForce, policy_id: str) -> InForce:
    """Return an in-force of that policy. A mistake in another row does not matter."""
    ids = inforce.policies["policy_id"]
    is_it = (ids == policy_id).to_numpy(bool)
    for row in inforce.left_out[inforce.left_out["policy_id"] == policy_id].itertuples():
        every = (problem for fault in inforce.faults for problem in fault.problems)
        own = [problem for problem in every if problem.line == row.line]
        place = f"policy {policy_id}"
        raise InputError(own or Problem(str(row.reason), inforce.table.file, place=place))
    if faults := [one for fault in inforce.obstacles(is_it) for one in fault.problems]:
        raise InputError(faults)
    if not is_it.any():
        hint = unknown_policy_hint(policy_id, ids)
        raise InputError(Problem(f"has no policy {policy_id}.", inforce.table.file, hint=hint))
    return InForce(replace(inforce.table, frame=inforce.policies[is_it].reset_index(drop=True)))


def _portfolio_rates(request: RunRequest, basis: Basis, inforce: InForce, policy_id: str) -> Floats:
    """Project the policy's group in the deterministic scenario, on the assets that its DR needs."""
    from valman_engine.reserves.minimum.run import net_premium_of, sources_of
    from valman_engine.reserves.modeled.basis import ProjectionBasis
    from valman_engine.reserves.modeled.parts import divide, group_names, share_pimr
    from valman_engine.reserves.modeled.reserves import Reserves

    if not basis.workspace.settings.groups:
        raise InputError(month_bases.no_interest("the workspace has no groups to project"))
    try:
        valuation = value_npr(request, basis, inforce)
        sources, results = sources_of(valuation), net_premium_of(valuation)
        own = results.policies[results.policies["policy_id"] == policy_id]
        parts = divide(sources, results, set(group_names(sources, own)))
        for part in parts:
            if part.model and part.policies.index.isin(own.index).any():
                share_pimr(sources, parts, part)
                found = Reserves(sources).deterministic(part, ProjectionBasis())
                return np.asarray(found.projected.portfolio_rates[:, 0])
    except InputError as error:
        problem = month_bases.no_interest("the deterministic scenario cannot be projected")
        raise InputError([problem, *error.problems]) from None
    raise InputError(month_bases.no_interest("the policy is in no group that valman projects"))
