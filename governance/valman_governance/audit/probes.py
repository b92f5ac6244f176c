"""Every rule's value for a few policies, kept so that a later difference can be placed.

They are one from each of the largest rule sets, and each group. A difference that shows only in
other policies is placed by its output column.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from valman_engine.reserves.npr.net_premium_reserve import SCOPE, result_rules
from valman_engine.reserves.result import Valuation
from valman_engine.rulebook.explanation import Step, explain_row
from valman_engine.runs.record import RECORD

PROBES = f"{RECORD}/probes.json"
MOST_POLICIES = 8


def take_probes(valuation: Valuation, policy_ids: Sequence[str] | None = None) -> dict[str, Any]:
    """Return the steps of each group, and of those policies or one from each large rule set."""
    policies, seriatim = valuation.policies, valuation.seriatim
    if policy_ids is None:
        codes = policies["rule_set"].cat.codes.to_numpy()
        largest = np.argsort(-np.bincount(codes), kind="stable")[:MOST_POLICIES]
        rows = sorted({int(np.argmax(codes == code)) for code in largest})
    else:
        rows = np.flatnonzero(policies["policy_id"].isin(policy_ids)).tolist()
    trees, results = {}, result_rules(valuation.basis)
    for row in rows:
        filled = policies.iloc[row].notna()
        roots = [
            *map(valuation.rulebook.id_of, SCOPE),
            *(rule for column, rule in results.items() if filled[column] and filled["category"]),
        ]
        trees[policies["policy_id"].iloc[row]] = explain_row(
            seriatim.resolver, roots, seriatim.facts, row
        )
    return {
        "policies": {name: list(_in_order(steps)) for name, steps in trees.items()},
        "groups": {name: list(_in_order(steps)) for name, steps in valuation.explanations.items()},
    }


def _in_order(steps: Sequence[Step]) -> Iterator[list[Any]]:
    """Yield [rule, value] for each rule, after all that it depends on."""
    for step in steps:
        yield from _in_order(step.steps)
        if step.kind == "rule" and not step.repeated:
            yield [step.name, _plain(step.value)]


def _plain(value: Any) -> Any:
    if isinstance(value, list | np.ndarray):
        return [_plain(cell) for cell in value]
    if isinstance(value, float):
        return value if np.isfinite(value) else None
    return value if isinstance(value, int | str | None) else str(value)
