"""The values that a monthly formula reads and that do not change within a policy year."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Hashable, Mapping, Sequence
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

    @cached_property
    def nodes(self) -> list[Node]:
        """The formula, and those to which names are bound for it."""
        return [self.node, *(node for steady in self._bindings() for node in steady.values())]

    @cached_property
    def key(self) -> Hashable:
        """What is equal for two leaves that give the same on the same rows and inputs."""
        bound = (frozenset((n, _key(v)) for n, v in one.items()) for one in self._bindings())
        return _key(self.node), self.rule, self.if_absent, *bound

    def _bindings(self) -> list[Mapping[str, Node]]:
        found, scope = list[Mapping[str, Node]](), self.scope
        while scope.parent:
            found, scope = [*found, scope.steady], scope.parent
        return found


class Cells:
    """A value as `[year, row]`. Either axis has length 1 if the value does not vary along it."""

    def __init__(self, value: Value) -> None:
        self.value = _narrowed(value.map(np.atleast_2d))

    @cached_property
    def blocks(self) -> Array:
        blocks = in_blocks(as_numbers(self.value))
        if self.value.faults is None:  # One copy serves both.
            self.value = Value(blocks.reshape(len(blocks), -1)[:, : self.value.data.shape[1]])
        return blocks

    @cached_property
    def sha256(self) -> bytes:
        blocks = self.blocks
        return hashlib.sha256(blocks.data).digest() + repr(blocks.shape).encode()

    @property
    def nbytes(self) -> int:
        return self.value.data.nbytes * (1 if self.value.faults is None else 3)

    @cached_property
    def form(self) -> tuple[bool, bool, float | None]:
        """What code may rely on: that it is one value, that it has no fault, that it is 0 or 1."""
        is_one, is_sound = self.value.data.size == 1, self.value.faults is None
        number = float(self.value.data.flat[0])
        return (
            is_one and is_sound,
            is_sound,
            number if is_one and is_sound and number in (0, 1) else None,
        )


# Returns the cells that other sheets have under a key, or else makes them. The key may be a leaf.
Store = Callable[[Hashable, Callable[[], Cells]], Cells]


class Sheet:
    """Evaluates leaves in `frame`. With `years`, `[year, row]`, each row keeps just those years.

    The frame's series may be longer than some rows' own. A formula that this could change is then
    evaluated in the frames of `by_length`, each of which has rows of one length, at its positions.
    Sheets of the same rows may share a `store`.
    """

    def __init__(
        self,
        frame: Frame,
        years: Array | None = None,
        by_length: Sequence[tuple[Array, Frame]] = (),
        store: Store | None = None,
    ) -> None:
        self.frame, self.years, self.by_length, self._store = frame, years, by_length, store
        self._places: dict[tuple[Frame, tuple[int, ...]], Array] = {}
        self.program = frame.evaluation.program
        self._frames: dict[tuple[Scope, Frame], Frame] = {}
        self._cells: dict[Term | Leaf, Cells] = {}
        # A search runs the same months many times, and most of what they read stays the same.
        is_shared = years is None and not frame.evaluation.record
        self._kept: dict[Any, Cells] = frame.evaluation.kept if is_shared else {}

    def cells(self, term: Term) -> Cells:
        if term.operation == "leaf":
            return self.leaf(term.value)
        if term not in self._cells:
            parts = [self.cells(operand) for operand in term.operands]
            self._cells[term] = (self._store or self._keep)(
                (term.operation, term.value, *parts),
                lambda: Cells(value_of(term, [part.value for part in parts])),
            )
        return self._cells[term]

    def leaf(self, leaf: Leaf) -> Cells:
        if leaf not in self._cells:
            key: Hashable = leaf
            if not self._store:
                visible = self._frame(leaf.scope, self.frame).visible
                read = self.program.free(leaf.node)
                bound = [(name, _identity(one)) for name, one in visible.items() if name in read]
                key = (leaf.node, leaf.if_absent, frozenset(bound))
            self._cells[leaf] = (self._store or self._keep)(key, lambda: Cells(self._whole(leaf)))
        return self._cells[leaf]

    def records(self, leaf: Leaf) -> list[Record]:
        return self._frame(leaf.scope, self.frame).records(leaf.node)

    def _keep(self, key: Hashable, make: Callable[[], Cells]) -> Cells:
        if key not in self._kept:
            self._kept[key] = make()
        return self._kept[key]

    def _whole(self, leaf: Leaf) -> Value:
        if len(self.by_length) < 2 or not any(map(self.program.looks_ahead, leaf.nodes)):
            return self._part(leaf, self.frame, self.years)
        assert self.years is not None
        parts = [
            (at, _narrowed(self._part(leaf, frame, self.years[:, at]).map(np.atleast_2d)))
            for at, frame in self.by_length
        ]
        height = max(len(part.data) for _, part in parts)
        data = np.empty((height, self.years.shape[1]))
        is_sound = all(part.faults is None for _, part in parts)
        faults = None if is_sound else np.empty(data.shape, np.int32)
        for at, part in parts:
            data[:, at] = part.data
            if faults is not None:
                faults[:, at] = part.codes()
        return Value(data, faults)

    def _part(self, leaf: Leaf, root: Frame, years: Array | None) -> Value:
        evaluation = root.evaluation
        outer, evaluation.rule = evaluation.rule, leaf.rule
        value = self._frame(leaf.scope, root).evaluate(leaf.node)
        evaluation.rule = outer
        if years is not None and value.data.ndim == 2 and len((value := _narrowed(value)).data) > 1:
            height, width = shape = value.data.shape
            if (root, shape) not in self._places:
                self._places[root, shape] = np.minimum(years, height - 1) * width + np.arange(width)
            value = value.map(lambda cells: cells.take(self._places[root, shape]))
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


def _narrowed(value: Value) -> Value:
    """Cut each of two axes to length 1, if the value does not vary along it."""
    if all(cells is None or _is_level(cells) for cells in (value.data, value.faults)):
        value = value.map(lambda cells: cells[:1].copy())
    if all(cells is None or _is_level(cells.T) for cells in (value.data, value.faults)):
        value = value.map(lambda cells: cells[:, :1].copy())
    return value


def _is_level(cells: Array) -> bool:
    if len(cells) == 1 or not cells.strides[0]:
        return True
    some = (cells[-1], cells[len(cells) // 2], cells)  # Most that vary are found out early.
    return all((part == cells[0]).all() for part in some)


def _key(node: Node) -> Hashable:
    return (node.form, node.name, node.value) if node.form in ("name", "constant") else node


def _identity(value: Value) -> Value | float:
    return value if value.data.ndim or value.faults is not None else float(value.data)
