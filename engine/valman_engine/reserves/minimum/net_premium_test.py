"""The two sums of the deterministic net premium test (VM-20 6.B.5, 6.B.6)."""

from __future__ import annotations

import numpy as np
import pandas as pd

from valman_engine.projection.liabilities.layout import Floats
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.plans import Plan
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.npr.anticipated_mortality import anticipated_rates, on_other_mortality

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
                "net premiums are on anticipated mortality (VM-20 6.B.5.d)."
            ]
        )
    gross = sources.per_policy("vm20.det.future_gross_premiums", policies, label)
    return {
        "net_premiums": float(np.sum(net * model.weights)),
        "gross_premiums": float(np.sum(gross * model.weights)),
    }


def _on_anticipated_mortality(sources: Sources, model: CashFlowModel, label: str) -> Floats:
    """Return each policy's future net premiums, worked out anew from issue by the same rules."""
    found = pd.Series(np.nan, model.policies.index)
    for plan in model.plans:
        rows = plan.contracts.policies.index.to_numpy()
        rates = _anticipated(sources, plan, label)
        found.loc[rows] = on_other_mortality(sources.seriatim, _NET_PREMIUMS, rows, rates, label)
    return np.asarray(found, np.float64)


def _anticipated(sources: Sources, plan: Plan, label: str) -> Floats:
    mortality, rules = sources.mortality(plan.code), sources.rules.section(label)
    return anticipated_rates(sources.seriatim, mortality, rules, plan.contracts.policies)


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

    anticipated = plan.in_own_years(_anticipated(sources, plan, label)) + contracts.flat_extras
    return [worth(np.minimum(anticipated, 1)), worth(plan.valuation_mortality)]
