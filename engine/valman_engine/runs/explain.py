"""Explaining one policy of a recorded run, from the record alone."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.inputs.policy_counts import policy_counts
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.request import Basis, open_basis
from valman_engine.reserves.npr.net_premium_reserve import (
    CATEGORY,
    SCOPE,
    result_rules,
    under_vm20_here,
    value_policies,
)
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.reserves.statutory.explanation import explain_as_recorded, explained_columns
from valman_engine.reserves.statutory.rows import SOURCE, UNVALUED, statement_rules
from valman_engine.rulebook.explanation import Step
from valman_engine.runs.record import RECORD, Record


@dataclass(frozen=True)
class Explanation:
    """`result` is the policy's row of the run; it is empty for a group."""

    name: str
    result: dict[str, Any]
    steps: list[Step]

    def to_frame(self) -> pd.DataFrame:
        """Return one row for each step, in the order of the tree."""
        steps = (step for root in self.steps for step in root.walk() if not step.repeated)
        return pd.DataFrame([vars(step) for step in steps]).drop(columns=["steps", "repeated"])


class Explainer:
    """Explains any number of a run's policies and groups."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self._basis: Basis | None = None

    @property
    def basis(self) -> Basis:
        if self._basis is None:
            # The in-force file is not read again: the record holds its rows.
            self.record.check(
                "inputs", skip=f"{RECORD}/workspace/{self.record.manifest['inforce_file']}"
            )
            self._basis = open_basis(self.record.request())
        return self._basis

    def explain(self, name: str, rules: Sequence[str] = ()) -> Explanation:
        """Explain a policy's results, or the given rules for it; or a group's reserves."""
        row = self.record.row_of(name)
        if row is not None:
            return self._policy(name, row, rules)
        groups = self.record.explanations()
        if name in groups:
            return Explanation(name, {}, [_step(tree) for tree in groups[name]])
        hint = unknown_policy_hint(name, self.record.results()["policy_id"], groups)
        raise InputError(
            Problem(f"has no policy or group {name}.", str(self.record.out), hint=hint)
        )

    def _policy(self, name: str, row: int, rules: Sequence[str]) -> Explanation:
        seriatim = Seriatim(self.basis, PolicyFacts(self.basis, self.record.inforce(row)))
        again = value_policies(seriatim)[0].iloc[0]
        seriatim.raise_failures()
        frame = self.record.results(row)
        recorded, is_valued = frame.iloc[0], under_vm20_here(frame).iloc[0]
        results = {n: rule for n, rule in result_rules(self.basis).items() if n in recorded}
        for column in results if is_valued else ():
            self._confirm(name, column, again[column], recorded[column])
        filled = (rule for column, rule in results.items() if pd.notna(recorded[column]))
        stated = explained_columns(seriatim, recorded)
        scope = [*map(self.basis.rulebook.id_of, reversed(SCOPE))]
        roots = [self.basis.rulebook.rule(rule).id for rule in rules] or (
            [results["npr"], *filled, self.basis.rulebook.id_of(CATEGORY), *scope, *stated.values()]
            if is_valued
            else [*stated.values(), *scope]
        )
        steps = explain_as_recorded(seriatim, frame, list(dict.fromkeys(roots)))
        values = {step.name: step.value for step in steps}
        for column, rule in stated.items():
            if rule in values and self.basis.rulebook.rules[rule].is_amount:
                now = values[rule] and float(values[rule] * policy_counts(frame)[0])
                self._confirm(name, column, now, recorded[column])
        if recorded.get(SOURCE) == UNVALUED and (rows := self.record.table("unvalued")) is not None:
            reason = rows["reason"][rows["policy_id"] == name]
            net = self.basis.rulebook.rules[statement_rules(seriatim)["statutory_reserve"]]
            steps.insert(0, Step(net.id, "rule", None, net.title, problem="; ".join(reason)))
        result = {str(key): None if pd.isna(cell) else cell for key, cell in recorded.items()}
        return Explanation(name, result, steps)

    def _confirm(self, name: str, column: str, now: Any, recorded: Any) -> None:
        if not _agree(now, recorded):
            cause = f"{column} was {recorded} in the run, but is {now} now."
            hint = f"The record was altered, or valman {self.record.manifest['valman']} differs."
            raise InputError(Problem(cause, str(self.record.out), None, f"policy {name}", hint))


def _agree(now: Any, recorded: Any) -> bool:
    if pd.isna(now) or pd.isna(recorded):
        return bool(pd.isna(now) and pd.isna(recorded))
    return bool(
        np.isclose(now, recorded, 1e-9, 1e-6) if isinstance(now, float) else now == recorded
    )


def _step(tree: dict[str, Any]) -> Step:
    return Step(**{**tree, "steps": [_step(part) for part in tree["steps"]]})


def unknown_policy_hint(name: str, ids: pd.Series[str], others: Iterable[str] = ()) -> str | None:
    """Name the id that differs only in its leading zeros, or else the nearest."""
    padded = ids[ids.str.lstrip("0") == name.lstrip("0")]
    if len(padded):
        return f"Did you mean {padded.iloc[0]}?"
    return did_you_mean(name, [*others, *ids[:5000]])
