"""The values that a monthly formula reads and that do not change within a policy year."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from valman_engine.language.months.graph import value_of
from valman_engine.language.syntax import Node
from valman_engine.language.terms import Term, in_blocks
from valman_engine.language.values import INVALID, Array, Value, as_numbers

if TYPE_CHECKING:
    from valman_engine.language.evaluator import Frame, Record


@dataclass(frozen=True, eq=False)
class Scope:
    """Names bound anew: to formulas of the parent scope that are `steady`, or to `moving` terms."""

    parent: Scope | None = None
    steady: Mapping[str, Node] = field(default_factory=dict)
    moving: Mapping[str, Term] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Leaf:
    """A formula for the array evaluator. With `if_absent`, that number stands for no value."""

    node: Node
    scope: Scope
    rule: str
    if_absent: float | None = None


class Cells:
    """A value as `[year, row]`. Either axis has length 1 if the value does not vary along it."""

    def __init__(self, value: Value) -> None:
        self.value = value.map(np.atleast_2d)
        for axis in (0, 1):
            parts = (self.value.data, self.value.codes())
            if all((cells == cells.take([0], axis)).all() for cells in parts):
                self.value = self.value.map(lambda cells, axis=axis: cells.take([0], axis))

    @cached_property
    def blocks(self) -> Array:
        return in_blocks(as_numbers(self.value))

    @property
    def form(self) -> tuple[bool, bool, float | None]:
        """What code may rely on: that it is one value, that it has no fault, that it is 0 or 1."""
        is_one, is_sound = self.value.data.size == 1, self.value.faults is None
        number = float(self.value.data.flat[0])
        return (
            is_one and is_sound,
            is_sound,
            number if is_one and is_sound and number in (0, 1) else None,
        )


class Sheet:
    """Evaluates leaves in `frame`. With `years`, `[year, row]`, each row keeps just those years.

    The frame's series may be longer than some rows' own. A formula that this could change is then
    evaluated in the frames of `by_length`, each of which has rows of one length, at its positions.
    """

    def __init__(
        self,
        frame: Frame,
        years: Array | None = None,
        by_length: Sequence[tuple[Array, Frame]] = (),
    ) -> None:
        self.frame, self.years, self.by_length = frame, years, by_length
        self.program = frame.evaluation.program
        self._frames: dict[tuple[Scope, Frame], Frame] = {}
        self._cells: dict[Term | Leaf, Cells] = {}
        # A search runs the same months many times, and most of what they read stays the same.
        is_shared = years is None and not frame.evaluation.record
        self._kept: dict[Any, Any] = frame.evaluation.kept if is_shared else {}

    def cells(self, term: Term) -> Cells:
        if term.operation == "leaf":
            return self.leaf(term.value)
        if term not in self._cells:
            parts = [self.cells(operand) for operand in term.operands]
            if (key := (term.operation, term.value, *parts)) not in self._kept:
                self._kept[key] = Cells(value_of(term, [part.value for part in parts]))
            self._cells[term] = self._kept[key]
        return self._cells[term]

    def leaf(self, leaf: Leaf) -> Cells:
        if leaf not in self._cells:
            visible, read = (
                self._frame(leaf.scope, self.frame).visible,
                self.program.free(leaf.node),
            )
            bound = [(name, _identity(value)) for name, value in visible.items() if name in read]
            if (key := (leaf.node, leaf.if_absent, frozenset(bound))) not in self._kept:
                self._kept[key] = Cells(self._whole(leaf))
            self._cells[leaf] = self._kept[key]
        return self._cells[leaf]

    def records(self, leaf: Leaf) -> list[Record]:
        return self._frame(leaf.scope, self.frame).records(leaf.node)

    def _whole(self, leaf: Leaf) -> Value:
        nodes, scope = [leaf.node], leaf.scope
        while scope.parent:
            nodes, scope = [*nodes, *scope.steady.values()], scope.parent
        if len(self.by_length) < 2 or not any(map(self.program.looks_ahead, nodes)):
            return self._part(leaf, self.frame, self.years)
        assert self.years is not None
        data, faults = np.ones(self.years.shape), np.zeros(self.years.shape, np.int32)
        for at, frame in self.by_length:
            part = self._part(leaf, frame, self.years[:, at])
            data[:, at], faults[:, at] = part.data, part.codes()
        return Value(data, faults)

    def _part(self, leaf: Leaf, root: Frame, years: Array | None) -> Value:
        evaluation = root.evaluation
        outer, evaluation.rule = evaluation.rule, leaf.rule
        value = self._frame(leaf.scope, root).evaluate(leaf.node)
        evaluation.rule = outer
        if years is not None and value.data.ndim == 2:
            at = np.minimum(years, len(value.data) - 1)
            value = value.map(lambda cells: np.take_along_axis(cells, at, axis=0))
        value = Value(np.asarray(value.data, np.float64), value.faults)
        if leaf.if_absent is None or value.faults is None:
            return value.required()
        absent = (value.faults > 0) & (value.faults < INVALID)
        return Value(np.where(absent, leaf.if_absent, value.data), value.faults * ~absent)

    def _frame(self, scope: Scope, root: Frame) -> Frame:
        if scope.parent is None:
            return root
        if (scope, root) not in self._frames:
            outer = self._frame(scope.parent, root)
            bound = {name: outer.evaluate(node) for name, node in scope.steady.items()}
            self._frames[scope, root] = outer.within(bound)
        return self._frames[scope, root]


def years_from(first: Array, last: Array, beyond: int = 0) -> Array:
    """Return the years of months `first` to `last`, `[year, row]` from 0, and `beyond` more."""
    start, end = (((np.atleast_1d(month) - 1) // 12).astype(np.intp) for month in (first, last))
    ahead = np.arange((end - start).max() + 1 + beyond)
    return np.asarray(np.minimum(start + ahead[:, None], end))


def _identity(value: Value) -> Value | float:
    return value if value.data.ndim or value.faults is not None else float(value.data)
