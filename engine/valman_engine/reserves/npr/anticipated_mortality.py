"""The net premium reserve's rules on anticipated mortality (VM-20 3.C.1.g, 6.B.5.d)."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

from valman_engine.assumptions.mortality.prudent import PrudentMortality
from valman_engine.language.values import Array, Value
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.compiling import parse


def anticipated_rates(
    seriatim: Seriatim, mortality: PrudentMortality, rules: Calculator, policies: pd.DataFrame
) -> dict[str, Array]:
    """Return the rates to hold against one product's tables, `[policy year, policy]`, by input."""
    facts, rows = seriatim.facts, policies.index.to_numpy()
    product, lives = facts.products[facts.product_codes[rows[0]]], {"table_rate": facts}
    if product.lives != "single":
        lives["table_rate_2"] = facts.of_second_life()
    return {
        name: mortality.rates(
            life.policies.iloc[rows],
            int(facts.years[rows].max()),
            age_basis=product.age_basis,
            margin=bool(rules.value("det_mortality_with_margins")),
            future_improvement=False,
            before_grading=True,
        ).of()
        for name, life in lives.items()
    }


def on_other_mortality(
    own: Seriatim, rule: str, rows: Array, rates: Mapping[str, Array], label: str
) -> Array:
    """Return the rule for these rows, with the `anticipated_rates` in place of any table."""
    seriatim = Seriatim(own.basis, _WithRates(own.facts, rows, rates))
    # The rates have each life's rating in them, and need no adjustment of the CSO.
    formula = parse(f"{rule}(mortality_multiple=1, mortality_multiple_2=1, cso_multiple=1)")
    found: Array = seriatim.evaluate([formula], own.traced(rule, rows, label))[0][rows]
    seriatim.raise_failures()
    return found


class _WithRates(PolicyFacts):
    def __init__(self, facts: PolicyFacts, rows: Array, rates: Mapping[str, Array]) -> None:
        vars(self).update(vars(facts))
        self._rows, self._rates = pd.Index(rows), rates

    def fetch(self, name: str, rows: Array, steps: int, arguments: Mapping[str, Value]) -> Value:
        if name not in self._rates:
            return super().fetch(name, rows, steps, arguments)
        return Value(self._rates[name][:steps].take(self._rows.get_indexer(pd.Index(rows)), axis=1))
