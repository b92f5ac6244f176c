"""The two sums of the deterministic net premium test (VM-20 6.B.5, 6.B.6)."""

from __future__ import annotations

import numpy as np
import pandas as pd

from valman_engine.language.values import Floats
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.npr.anticipated_mortality import anticipated_rates, on_other_mortality

_NET_PREMIUMS, _CLAIMS = "det_future_net_premiums", "model_death_claims"


def premium_sums(sources: Sources, part: Part, label: str) -> dict[str, float]:
    model = part.seriatim or part.model
    assert model is not None
    anticipated = _on_anticipated_mortality(sources, model, _CLAIMS, label)
    claims = [
        each @ model.weights
        for each in (anticipated, sources.per_policy(_CLAIMS, model.policies, label))
    ]
    given = {"anticipated_claims": float(claims[0]), "valuation_claims": float(claims[1])}
    policies = model.policies
    if sources.rules.section(label).value("det_mortality_covered", **given):
        net = sources.per_policy(_NET_PREMIUMS, policies, label)
    else:
        net = _on_anticipated_mortality(sources, model, _NET_PREMIUMS, label)
        sources.findings.add(
            notes=[
                f"{part.name}: anticipated claims are worth {claims[0]:,.0f}, more than the "
                f"{claims[1]:,.0f} on the valuation table. So the deterministic exclusion test's "
                "net premiums are on anticipated mortality (VM-20 6.B.5.d)."
            ]
        )
    gross = sources.per_policy("det_future_gross_premiums", policies, label)
    return {
        "net_premiums": float(np.sum(net * model.weights)),
        "gross_premiums": float(np.sum(gross * model.weights)),
    }


def _on_anticipated_mortality(
    sources: Sources, model: CashFlowModel, rule: str, label: str
) -> Floats:
    """Return the rule for each policy, worked out anew from issue on anticipated mortality."""
    found, rules = pd.Series(np.nan, model.policies.index), sources.rules.section(label)
    rule = rules.book.id_of(rule)
    for plan in model.plans:
        rows = plan.policies.index.to_numpy()
        rates = anticipated_rates(
            sources.seriatim, sources.mortality(plan.code), rules, plan.policies
        )
        found.loc[rows] = on_other_mortality(sources.seriatim, rule, rows, rates, label)
    return np.asarray(found, np.float64)
