"""The two sums of the deterministic net premium test (VM-20 6.B.5, 6.B.6)."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from valman_engine.language.values import Array, Value
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.projection.liabilities.layout import Floats
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.plans import Plan
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.rulebook.compiling import parse

_NET_PREMIUMS = "vm20.det.future_net_premiums"


def premium_sums(sources: Sources, part: Part, label: str) -> dict[str, float]:
    model = part.seriatim or part.model
    assert model is not None
    claims = np.sum([_claims(sources, plan, label) for plan in model.plans], axis=0)
    given = {"anticipated_claims": float(claims[0]), "valuation_claims": float(claims[1])}
    policies = model.policies
    if sources.rules.section(label).value("vm20.det.mortality_covered", **given):
        net = sources.per_policy(_NET_PREMIUMS, policies, label)
    else:
        net = _on_anticipated_mortality(sources, model, label)
        sources.findings.add(
            notes=[
                f"{part.name}: anticipated claims are worth {claims[0]:,.0f}, more than the "
                f"{claims[1]:,.0f} on the valuation table. So the deterministic exclusion test's "
                "net premiums are on anticipated mortality (VM-20 6.B.5.d). Consider whether the "
                "net premium reserve needs the election mortality_adjustment (VM-20 3.C.1.g)."
            ]
        )
    gross = sources.per_policy("vm20.det.future_gross_premiums", policies, label)
    return {
        "net_premiums": float(np.sum(net * model.weights)),
        "gross_premiums": float(np.sum(gross * model.weights)),
    }


class _OnOtherMortality(PolicyFacts):
    """The same facts, with `rates[policy year, policy]` in place of any valuation table."""

    def __init__(self, facts: PolicyFacts, rows: Array, rates: Floats) -> None:
        vars(self).update(vars(facts))
        self._rows, self._rates = pd.Index(rows), rates

    def fetch(self, name: str, rows: Array, steps: int, arguments: Mapping[str, Value]) -> Value:
        if name != "table_rate":
            return super().fetch(name, rows, steps, arguments)
        return Value(self._rates[:steps].take(self._rows.get_indexer(pd.Index(rows)), axis=1))


def _on_anticipated_mortality(sources: Sources, model: CashFlowModel, label: str) -> Floats:
    """Return each policy's future net premiums, worked out anew from issue by the same rules."""
    own, found = sources.seriatim, pd.Series(np.nan, model.policies.index)
    # The anticipated rates have the policy's rating in them, and need no adjustment of the CSO.
    formula = parse(f"{_NET_PREMIUMS}(mortality_multiple=1, cso_multiple=1)")
    for plan in model.plans:
        policies, rows = plan.contracts.policies, plan.contracts.policies.index.to_numpy()
        rates = sources.mortality(plan.code).rates(
            policies,
            int(own.facts.years[rows].max()),
            age_basis=plan.contracts.product.age_basis,
            margin=_with_margins(sources, label),
            future_improvement=False,
        )
        seriatim = Seriatim(own.basis, _OnOtherMortality(own.facts, rows, rates))
        cohorts = seriatim.cohorts([_NET_PREMIUMS], rows)
        for cohort in cohorts:
            own.trace.add(label, cohort.rule_set.versions.values())
        found.loc[rows] = seriatim.evaluate([formula], cohorts)[0][rows]
        seriatim.raise_failures()
    return np.asarray(found, np.float64)


def _with_margins(sources: Sources, label: str) -> bool:
    return bool(sources.rules.section(label).value("vm20.det.mortality_with_margins"))


def _claims(sources: Sources, plan: Plan, label: str) -> list[float]:
    """Return the worth of the death claims on anticipated and on valuation mortality."""
    contracts = plan.contracts
    interest = sources.per_policy("vm20.npr.interest_rate", contracts.policies, label)[:, None]
    ahead = np.arange(contracts.years.shape[1])
    covered = ahead <= (contracts.last_year - contracts.first_year)[:, None]
    exposure = np.where(ahead == 0, 1 - contracts.time.year_fraction[:, None], 1) * covered
    discount = (1 + interest) ** -(exposure.cumsum(axis=1) - exposure / 2)
    face = contracts.face * sources.weights_of(contracts.policies)

    def worth(rates: Floats) -> float:
        dying = rates * exposure
        alive = np.cumprod(np.pad(1 - dying, ((0, 0), (1, 0)), constant_values=1), axis=1)[:, :-1]
        return float((face[:, None] * alive * dying * discount).sum())

    margin = _with_margins(sources, label)
    anticipated = plan.mortality(margin=margin, future_improvement=False) + contracts.flat_extras
    return [worth(np.minimum(anticipated, 1)), worth(plan.valuation_mortality)]
