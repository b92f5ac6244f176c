"""A run of policy months over which monthly rules are shown or explained."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from valman_engine.language.evaluator import Frame
from valman_engine.language.months.table import MonthTable
from valman_engine.language.syntax import Node
from valman_engine.language.values import Value


@dataclass(frozen=True)
class Months:
    """Each of the `drivers` is an input's value `[month or 1, 1]`. `formulas` are inputs too.

    An explanation has the months that `shown` picks out of the run.
    """

    first: int
    last: int
    drivers: Mapping[str, Value] = field(default_factory=dict)
    formulas: Mapping[str, Node] = field(default_factory=dict)
    shown: slice = field(default_factory=lambda: slice(None))

    def table(self, frame: Frame, nodes: Sequence[Node]) -> MonthTable:
        return MonthTable(frame, nodes, np.array([self.first]), np.array([self.last]), self.drivers)
