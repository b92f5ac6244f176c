"""Evaluating one rule."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from valman.api.options import (
    DateLike,
    Names,
    Paths,
    as_date,
    as_names,
    knowledge_date,
    open_rulebook,
)
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.explanation import Step
from valman_engine.rulebook.own_columns import as_given
from valman_engine.rulebook.selection import AsOf
from valman_engine.rulebook.trace import describe

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Evaluated:
    """A rule's value, the versions behind it (the rule's own first), and its calculation tree."""

    value: Any
    versions: list[dict[str, Any]]
    tree: Step
    warnings: list[str]

    @property
    def rules(self) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame(self.versions)


def evaluate(
    rule: str,
    on: DateLike,
    given: Mapping[str, Any] | None = None,
    *,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> Evaluated:
    """Return one rule's value on a valuation date, given its inputs.

    >>> evaluate("vm20.npr.term.post_shock_limit", "2024-12-31").value
    1.35
    """
    book = open_rulebook(rules)
    as_of = AsOf(as_date(on, "--on"), knowledge_date(known_on), as_names(proposals))
    calculator = Calculator(book, as_of)
    given = {as_given(name, rule, book): value for name, value in (given or {}).items()}
    tree = calculator.explain(rule, **given)
    used = sorted(calculator.used, key=lambda version: version.rule != rule)
    warnings = calculator.trace.warnings(book, as_of)
    unset = [s.name for s in tree.walk() if s.kind == "input" and s.value is None and not s.steps]
    if unset := [name for name in dict.fromkeys(unset) if name not in given]:
        warnings.append(f"not given, and so taken as absent: {', '.join(unset)}.")
    inputs = {s.name: s for s in tree.walk() if s.kind == "input" and s.name in given}
    for name, step in inputs.items():
        if step.unit == "rate" and isinstance(step.value, float) and abs(step.value) > 1:
            warnings.append(f"{name}={step.value:g} means {step.value:,.0%}: rates are fractions.")
    return Evaluated(tree.value, [describe(version) for version in used], tree, warnings)
