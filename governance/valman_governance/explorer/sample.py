"""Choosing the policies to explain: those that are named, and a seeded sample."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.runs.explain import Explainer

METHOD = (
    "Policies are ranked by the SHA-256 of the seed, a colon and the policy id. The sample takes "
    "the first of each rule set, group and product not yet represented, then the first of the rest."
)
STRATA = {"rule_set": "rule set", "group": "group", "product": "product"}


def choose_policies(
    explainer: Explainer,
    results: pd.DataFrame,
    named: Sequence[str],
    size: int,
    seed: int,
    *,
    may_grow: bool = False,
) -> dict[str, str]:
    """Return the named policies and `size` sampled ones, each with the reason for its choice.

    With `may_grow`, a sample too small to represent every stratum grows until it does.
    """
    if size < 0:
        raise InputError(Problem(f"is {size}; expected 0 or more.", place="--sample"))
    _check_named(explainer, named)
    return _draw(results, size, seed, may_grow) | dict.fromkeys(named, "named")


def unrepresented(results: pd.DataFrame, chosen: Sequence[str]) -> list[str]:
    """Return the rule sets, groups and products of which no policy was chosen."""
    shown = results[results["policy_id"].isin(chosen)]
    return [
        f"{stratum} {name}"
        for column, stratum in STRATA.items()
        if column in results
        for name in sorted(set(results[column].dropna().unique()) - set(shown[column]))
    ]


def _check_named(explainer: Explainer, named: Sequence[str]) -> None:
    problems = Problems()
    for name in named:
        if explainer.record.row_of(name) is None:
            with problems.collect():
                explainer.explain(name)  # Refuses an unknown name, and suggests another.
                problems.append(Problem(f"{name} is a group, not a policy."))
    problems.raise_if_any()


def _draw(results: pd.DataFrame, size: int, seed: int, may_grow: bool) -> dict[str, str]:
    if not size:
        return {}
    # A hash, unlike a random generator, gives the same sample in any row order and any year.
    digests = (
        hashlib.sha256(f"{seed}:{id}".encode()).digest()
        for id in results["policy_id"].array.tolist()
    )
    order = np.argsort(np.fromiter(digests, "S32", len(results)))
    strata = [column for column in STRATA if column in results]
    ranked = results[["policy_id", *strata]].iloc[order]
    drawn: dict[str, str] = {}
    for column in strata:
        covered = ranked.loc[ranked["policy_id"].isin(list(drawn)), column]
        firsts = ranked[["policy_id", column]].dropna().drop_duplicates(column)
        for policy_id, name in firsts[~firsts[column].isin(covered)].itertuples(index=False):
            drawn[policy_id] = f"sampled for {STRATA[column]} {name}"
    wanted = max(size, len(drawn)) if may_grow else size
    for policy_id in ranked["policy_id"].iloc[:wanted]:
        drawn.setdefault(policy_id, "sampled")
    return dict(list(drawn.items())[:wanted])
