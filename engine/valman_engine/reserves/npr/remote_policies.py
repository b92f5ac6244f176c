"""Evaluating per-policy rules on a cluster. The versions are chosen here, and checked there."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from valman_engine.errors import InputError
from valman_engine.language.values import Array
from valman_engine.request import Basis
from valman_engine.reserves.npr.remote_basis import Policies, spread_with_basis
from valman_engine.reserves.npr.seriatim import COMPILE_FROM, Seriatim
from valman_engine.rulebook.compiling import parse
from valman_engine.rulebook.resolver import Cohort


@dataclass(frozen=True)
class _Done:
    values: list[Array]
    tables: list[str]


def evaluate_remotely(
    seriatim: Seriatim,
    roots: Sequence[str],
    formulas: Sequence[str],
    cohorts: Sequence[Cohort],
    stage: str,
) -> list[Array]:
    """Return what `Seriatim.evaluate` does, for cohorts that were resolved from `roots`."""
    facts, nodes = seriatim.facts, [parse(text) for text in formulas]
    done, total = 0, sum(len(cohort.rows) for cohort in cohorts)
    batches = [batch for cohort in cohorts for batch in seriatim.batches(cohort, nodes)]

    def describe(batch: Cohort) -> tuple[str, Policies]:
        return batch.rule_set.id, Policies.of(facts, batch.rows)

    def here(batch: Cohort) -> _Done:
        return _Done([found[batch.rows] for found in seriatim.evaluate(nodes, [batch])], [])

    work = partial(_evaluate, roots, formulas, total >= COMPILE_FROM)
    answers = spread_with_basis(work, seriatim, batches, describe=describe, here=here)
    results = [np.full(len(facts.policies), np.nan) for _ in nodes]
    for batch, answer in zip(batches, answers, strict=True):
        answer = answer or here(batch)
        for result, values in zip(results, answer.values, strict=True):
            result[batch.rows] = values
        for reference in answer.tables:
            facts.tables.table(reference)  # The run's record holds every table that was used.
        done += len(batch.rows)
        seriatim.progress(stage, done, total)
    return results


def _evaluate(
    roots: Sequence[str],
    formulas: Sequence[str],
    compiled: bool,
    basis: Basis,
    task: tuple[str, Policies],
) -> _Done | None:
    """Return None if a policy fails: the code of its fault would mean nothing elsewhere."""
    rule_set, policies = task
    seriatim = policies.seriatim(basis)
    cohorts = seriatim.cohorts(roots, np.arange(len(policies.years)))
    if {cohort.rule_set.id for cohort in cohorts} != {rule_set}:
        raise InputError(f"a worker resolved other versions than those of {rule_set}.")
    values = seriatim.evaluate([parse(text) for text in formulas], cohorts, compiled=compiled)
    return None if seriatim.failures.any() else _Done(values, list(seriatim.facts.tables.used))
