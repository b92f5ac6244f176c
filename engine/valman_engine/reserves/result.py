"""The result of a valuation, with its trace."""

from __future__ import annotations

from dataclasses import dataclass, field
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


@dataclass
class Valuation:
    """`policies` has a row for each row of `inforce.policies`, in the same order.

    Each stage of a run adds to it. `tables` become CSV files, and `explanations` are calculation
    trees by a group's name. `draft_reasons` say why the result could not be filed as it is.
    """

    request: RunRequest
    basis: Basis
    seriatim: Seriatim
    rules: Calculator
    policies: pd.DataFrame
    summary: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    explanations: dict[str, list[Step]] = field(default_factory=dict)
    assumptions: list[Any] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    draft_reasons: list[str] = field(default_factory=list)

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
