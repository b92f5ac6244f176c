"""The result of a valuation, with its trace."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.workspace import Workspace
from valman_engine.language.values import Array
from valman_engine.products.cessions import credit_column
from valman_engine.request import Basis, RunRequest
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.explanation import Step
from valman_engine.rulebook.rules import Rulebook
from valman_engine.rulebook.trace import Trace


@dataclass(frozen=True)
class Valuation:
    """`policies` has a row for each row of `inforce.policies`, in the same order.

    A stage of a run takes one and returns another; only the trace grows in place. `tables` become
    CSV files, and `explanations` are calculation trees by a group's name. `draft_reasons` say why
    the result could not be filed as it is.
    """

    request: RunRequest
    basis: Basis
    seriatim: Seriatim
    rules: Calculator
    policies: pd.DataFrame
    summary: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    explanations: Mapping[str, list[Step]] = field(default_factory=dict)
    assumptions: tuple[Any, ...] = ()
    warnings: tuple[str, ...] = ()
    draft_reasons: tuple[str, ...] = ()

    def adding(
        self,
        *,
        summary: Mapping[str, Any] | None = None,
        tables: Mapping[str, pd.DataFrame] | None = None,
        warnings: Iterable[str] = (),
        draft_reasons: Iterable[str] = (),
    ) -> Valuation:
        """Return the valuation with what a stage found. Nothing is said twice."""
        return replace(
            self,
            summary={**self.summary, **(summary or {})},
            tables={**self.tables, **(tables or {})},
            warnings=tuple(dict.fromkeys((*self.warnings, *warnings))),
            draft_reasons=tuple(dict.fromkeys((*self.draft_reasons, *draft_reasons))),
        )

    @property
    def workspace(self) -> Workspace:
        return self.basis.workspace

    @property
    def rulebook(self) -> Rulebook:
        return self.basis.rulebook

    @property
    def inforce(self) -> InForce:
        return self.seriatim.facts.inforce

    @property
    def trace(self) -> Trace:
        return self.seriatim.trace

    @property
    def credits(self) -> dict[str, Array]:
        """Each treaty's credit to each policy's net premium reserve."""
        treaties = self.workspace.settings.treaties
        return {t.name: self.policies[credit_column(t)].fillna(0).to_numpy() for t in treaties}

    @property
    def rules_used(self) -> pd.DataFrame:
        return pd.DataFrame(self.trace.rows())
