"""The working of the modeled reserves: every step with its rule, and the tables behind them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.reserves.modeled.parts import Part, Side
from valman_engine.reserves.modeled.reserves import pool_name
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.explanation import Step


@dataclass(frozen=True)
class Line:
    """One step toward a figure. `value` is the figure after it; `tree` is the rule's working."""

    basis: Side
    name: str
    groups: tuple[str, ...]
    figure: str
    step: str
    value: Any
    source: str = "valman"
    tree: Step | None = None


@dataclass
class Worksheet:
    rules: Calculator
    lines: list[Line] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _rows: dict[str, list[pd.DataFrame]] = field(default_factory=lambda: defaultdict(list))

    def apply(
        self, side: Side, parts: Sequence[Part], figure: str, step: str, rule: str, /, **given: Any
    ) -> Any:
        """Evaluate a rule as a step toward a figure, unless it leaves `modeled_reserve` alone."""
        name, rule = pool_name(parts), self.rules.book.id_of(rule)
        try:
            tree = self.rules.section(f"{name} {figure}").explain(rule, **given)
        except InputError as error:
            places = ((one, f"group {name}, {one.place or rule}") for one in error.problems)
            raise InputError(Problem(p.cause, p.file, p.line, at) for p, at in places) from None
        if "modeled_reserve" not in given or tree.value != given["modeled_reserve"]:
            self.note(side, parts, figure, step, tree.value, tree=tree)
        return tree.value

    def note(
        self, side: Side, parts: Sequence[Part], figure: str, step: str, value: Any, **more: Any
    ) -> None:
        groups = tuple(dict.fromkeys(part.group.name for part in parts))
        self.lines.append(Line(side, pool_name(parts), groups, figure, step, value, **more))

    def add(self, table: str, columns: Mapping[str, Any]) -> None:
        """Add one row to a table or, if some of the columns are arrays, several."""
        several = any(np.ndim(value) for value in columns.values())
        self._rows[table].append(pd.DataFrame(dict(columns) if several else [dict(columns)]))

    def add_frame(self, table: str, start: Mapping[str, Any], rows: pd.DataFrame) -> None:
        """Add rows to a table, each beginning with the columns of `start`."""
        self._rows[table].append(labeled(start, rows))

    def tables(self) -> dict[str, pd.DataFrame]:
        tables = {
            name: pd.concat(frames, ignore_index=True).infer_objects()
            for name, frames in self._rows.items()
        }
        steps = pd.DataFrame(
            {
                "basis": line.basis,
                "group": line.name,
                "figure": line.figure,
                "step": line.step,
                "value": line.value,
                "source": line.source,
                "rule": line.tree and line.tree.name,
                "version": line.tree and line.tree.version,
                "cite": line.tree and line.tree.cite,
            }
            for line in self.lines
            if isinstance(line.value, float)
        )
        change = steps.groupby(["basis", "group", "figure"])["value"].diff()
        steps.insert(4, "change", change)
        return tables | {"reserve-steps": steps}


def labeled(start: Mapping[str, Any], rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(**start)[[*start, *rows.columns]]


def label(side: Side, part: Part) -> dict[str, str]:
    """Return the columns with which a part's rows begin."""
    return {"basis": side, "group": part.group.name, "category": part.category}
