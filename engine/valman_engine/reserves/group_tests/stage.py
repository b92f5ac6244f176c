"""The compulsory tests that judge policies together, and then change each one's reserve."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

import pandas as pd

from valman_engine.assumptions.loading import Assumptions
from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.policy_counts import policy_counts
from valman_engine.language.values import Array
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.reserves.group_tests.guarantee_period import (
    IMMATERIAL_INCREASE,
    immaterial_increases,
)
from valman_engine.reserves.group_tests.mortality import TESTED_MULTIPLE, MortalityTest
from valman_engine.reserves.npr.net_premium_reserve import value_policies
from valman_engine.reserves.result import Valuation
from valman_engine.rulebook.resolver import Cohort


def untested(inforce: InForce) -> InForce:
    """Return the in-force without what the tests of an earlier valuation found."""
    if found := [
        name for name in (TESTED_MULTIPLE, IMMATERIAL_INCREASE) if name in inforce.policies
    ]:
        return _holding(inforce, inforce.policies.drop(columns=found))
    return inforce


def apply_group_tests(
    valuation: Valuation,
    cohorts: list[Cohort],
    weights: Array | None,
    assumptions: Assumptions | None,
    experience: Mapping[str, pd.DataFrame],
) -> tuple[Valuation, list[Cohort]]:
    """Value the policies again after each test that bites, and return what then stands.

    What a test finds becomes a column of the in-force, so that one policy can be explained alone.
    """
    counts = policy_counts(valuation.inforce.policies)
    counts = counts if weights is None else counts * weights
    tests: dict[str, Callable[[Valuation], tuple[Valuation, Array | None]]] = {
        TESTED_MULTIPLE: lambda one: MortalityTest(
            one, counts, assumptions, experience
        ).multiples(),
        IMMATERIAL_INCREASE: lambda one: immaterial_increases(one, counts),
    }
    for name, test in tests.items():
        valuation, found = test(valuation)
        if found is not None:
            inforce = _holding(
                valuation.inforce, valuation.inforce.policies.assign(**{name: found})
            )
            seriatim = replace(valuation.seriatim, facts=PolicyFacts(valuation.basis, inforce))
            policies, cohorts = value_policies(seriatim)
            seriatim.raise_failures()
            valuation = replace(valuation, seriatim=seriatim, policies=policies)
    return valuation, cohorts


def _holding(inforce: InForce, policies: pd.DataFrame) -> InForce:
    return replace(inforce, table=replace(inforce.table, frame=policies))
