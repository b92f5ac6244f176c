"""Evaluating formulas over arrays.

A bad cell never stops the evaluation. It is marked, the mark is carried forward, and a conditional
drops the marks of the branch that it does not take. The caller looks at the marks that remain.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from valman_engine.language import cellwise, loops, series
from valman_engine.language.months.functions import over_months
from valman_engine.language.program import Program
from valman_engine.language.signatures import SIGNATURES
from valman_engine.language.syntax import FormulaError, Node
from valman_engine.language.values import Array, Value, absent, encode, invalid, of_rows, worst

MAX_OPERATIONS = 2_000_000
# A branch that looks up a table in fewer than this share of the cells is evaluated only in them.
_SPARSE = 0.25

# Supplies an input by name, given the arguments that it is called with.
Inputs = Callable[[str, Mapping[str, Value]], Value]


@dataclass(eq=False)
class Record:
    """A named value, and the named values that were read to make it."""

    name: str
    value: Value | None = None
    bound: Mapping[str, Value] = field(default_factory=dict)
    parts: list[Record] = field(default_factory=list)


class Evaluation:
    """One pass over rows whose series all have `steps` steps. Each name is evaluated once.

    With `record`, it keeps the tree of named values under `self.record`. Given the `count` of
    rows, and `inputs_of` some of them, a long loop can take many of its terms at once.
    """

    def __init__(
        self,
        program: Program,
        inputs: Inputs,
        steps: int,
        record: bool = False,
        count: int = 0,
        inputs_of: Callable[[Array], Inputs] | None = None,
    ) -> None:
        self.count, self.inputs_of = count, inputs_of
        self.program = program
        self.inputs = inputs
        self.steps = steps
        self.record = Record("") if record else None
        self.rule = ""
        self.operations = 0
        self.kept: dict[Any, Any] = {}  # What monthly formulas have read.
        self._known: dict[str, tuple[Value, Record | None]] = {}

    def give(self, name: str, value: Value) -> None:
        """Supply a name's value, which has been worked out already."""
        self._known[name] = value, None

    def value(self, node: Node) -> Value:
        with self.frame() as frame:
            return frame.evaluate(node)

    @property
    def root(self) -> Frame:
        return Frame(self, known=self._known)

    @contextmanager
    def frame(self) -> Iterator[Frame]:
        try:
            with np.errstate(divide="raise", over="raise", invalid="raise", under="ignore"):
                yield self.root
        except FormulaError as error:
            error.rule = self.rule
            raise
        except RecursionError:
            raise FormulaError("the rules depend on one another too deeply") from None


class Frame:
    """Names bound anew within a parent frame, or some of the parent's cells (`select`)."""

    def __init__(
        self,
        evaluation: Evaluation,
        parent: Frame | None = None,
        bound: Mapping[str, Value] | None = None,
        select: Callable[[Array], Array] | None = None,
        known: dict[str, tuple[Value, Record | None]] | None = None,
        repeats: int = 1,
    ) -> None:
        self.repeats = repeats  # How often the loops around it come here.
        self.evaluation = evaluation
        self.parent = parent
        self.bound = bound or {}
        self.visible: Mapping[str, Value] = {**parent.visible, **self.bound} if parent else {}
        self.select = select
        self.known = {} if known is None else known

    def within(
        self,
        bound: Mapping[str, Value],
        select: Callable[[Array], Array] | None = None,
        repeats: int = 0,
    ) -> Frame:
        return Frame(self.evaluation, self, bound, select, repeats=repeats or self.repeats)

    def of_rows(self, rows: Array, bound: Mapping[str, Value], repeats: int) -> Frame:
        """Return a frame with these of the rows, which may repeat. It records nothing."""
        whole = self.evaluation
        assert whole.inputs_of is not None
        evaluation = Evaluation(whole.program, whole.inputs_of(rows), whole.steps)
        evaluation.rule = whole.rule
        return Frame(evaluation, self, bound, partial(of_rows, rows), repeats=repeats)

    def evaluate(self, node: Node) -> Value:
        evaluation = self.evaluation
        evaluation.operations += 1
        if evaluation.operations > MAX_OPERATIONS:
            raise FormulaError(f"the formula takes over {MAX_OPERATIONS:,} operations")
        match node.form:
            case "name":
                return self.named(node.name)
            case "operation":
                return self._operation(node)
            case "constant":
                if node.value is None:
                    return Value.faulty(absent(f"{evaluation.rule} gives no value here"))
                return Value(encode(node.value))
            case "conditional":
                return self._conditional(node)
            case "rebinding":
                return self._rebinding(node)
            case "table":
                keys = [self.evaluate(operand) for operand in node.operands]
                found: Value = self.guarded(node, node.value.look_up, keys, evaluation.rule)
                return found
            case "refusal":
                return Value.faulty(invalid(node.value, evaluation.rule))
            case "last_month":  # Outside a run of months there is only a first month.
                return self.evaluate(node.operands[1])
            case "months":
                return over_months(self, node)
        return loops.LOOPS[node.form](self, node)

    def named(self, name: str) -> Value:
        value, record = self._find(name)
        around = self.evaluation.record
        if around is not None and record is not None and record not in around.parts:
            around.parts.append(record)
        return value

    def guarded(self, node: Node, operation: Callable[..., Value], *arguments: Any) -> Value:
        return cellwise.guarded(node, self.evaluation.rule, operation, *arguments)

    def _find(self, name: str) -> tuple[Value, Record | None]:
        if name not in self.known:
            evaluation = self.evaluation
            if name in self.bound:
                self.known[name] = self._recorded(name, lambda: self.bound[name])
            elif self.parent and (
                name in self.visible or evaluation.program.free(name).isdisjoint(self.bound)
            ):
                value, record = self.parent._find(name)
                self.known[name] = value.map(self.select) if self.select else value, record
            elif definition := evaluation.program.definitions.get(name):
                outer = evaluation.rule
                evaluation.rule = name.partition(":")[0] if "." in name else outer
                self.known[name] = self._recorded(name, partial(self.evaluate, definition))
                evaluation.rule = outer
            else:
                self.known[name] = self._recorded(name, partial(evaluation.inputs, name, {}))
        return self.known[name]

    def records(self, node: Node) -> list[Record]:
        """Return the named values that the formula reads."""
        record = self._recorded("", partial(self.evaluate, node))[1]
        return record.parts if record else []

    def _recorded(self, name: str, make: Callable[[], Value]) -> tuple[Value, Record | None]:
        evaluation = self.evaluation
        if evaluation.record is None:
            return make(), None
        around, record = evaluation.record, Record(name)
        evaluation.record = record
        record.value = make()
        evaluation.record = around
        read = evaluation.program.free(name) - {name} if self.bound else ()
        record.bound = {key: value for key, value in self.bound.items() if key in read}
        return record.value, record

    def _rebinding(self, node: Node) -> Value:
        evaluation = self.evaluation
        bound = {name: self.evaluate(value) for name, value in node.keywords.items()}
        if node.name in evaluation.program.definitions:
            return self.within(bound).named(node.name)
        with np.errstate(all="ignore"):
            value = evaluation.inputs(node.name, bound)
        if (faults := worst(argument.required().faults for argument in bound.values())) is not None:
            value = Value(value.data, np.where(faults > 0, faults, value.codes()))
        if evaluation.record is not None:
            evaluation.record.parts.append(Record(node.name, value, bound))
        return value

    def _operation(self, node: Node) -> Value:
        operands = [self.evaluate(operand) for operand in node.operands]
        signature = SIGNATURES[node.name]
        if signature.action == "cellwise":
            return self.guarded(node, cellwise.apply, node.name, operands)
        keywords = {name: self.evaluate(value) for name, value in node.keywords.items()}
        beside = [len(v.data) for v in (*operands, *keywords.values()) if v.data.ndim == 2]
        steps = beside[0] if beside else self.evaluation.steps
        operands[signature.series_at] = series.stretch(operands[signature.series_at], steps)
        return self.guarded(node, series.apply, node.name, operands, keywords)

    def _conditional(self, node: Node) -> Value:
        condition = self.evaluate(node.operands[0]).required()
        taken = condition.data.astype(bool, copy=False)
        count = np.count_nonzero(taken)
        if count in (0, taken.size):
            result = self.evaluate(node.operands[1 if count else 2])
            if taken.ndim == 2 and result.data.ndim < 2:
                result = series.stretch(result, len(taken))
        else:
            otherwise = self.evaluate(node.operands[2])
            if self._is_sparse(node.operands[1], taken, int(count), otherwise):
                result = self._in_cells(node.operands[1], taken, otherwise)
            else:
                then = self.evaluate(node.operands[1])
                result = self.guarded(node, cellwise.choose, taken, then, otherwise)
        if condition.faults is None:
            return result
        return self.guarded(node, cellwise.choose, condition.faults > 0, condition, result)

    def _is_sparse(self, branch: Node, taken: Array, count: int, otherwise: Value) -> bool:
        evaluation = self.evaluation
        return (
            evaluation.record is None
            and taken.ndim == 2
            and taken.shape[1] > 1
            and len(taken) == evaluation.steps
            and (otherwise.data.ndim < 2 or len(otherwise.data) == len(taken))
            and count < _SPARSE * taken.size
            and evaluation.program.looks_up(branch)
            and evaluation.program.is_cellwise(branch)
        )

    def _in_cells(self, branch: Node, taken: Array, otherwise: Value) -> Value:
        cells = np.divmod(np.flatnonzero(taken), taken.shape[1])

        def select(array: Array) -> Array:
            return np.broadcast_to(array, taken.shape)[cells] if array.ndim else array

        def fill(rest: Array, chosen: Array) -> Array:
            merged = np.empty(taken.shape, np.result_type(rest, chosen))
            merged[...] = rest
            merged[cells] = chosen
            return merged

        then = self.within({}, select).evaluate(branch)
        faulty = then.faults is not None or otherwise.faults is not None
        faults = fill(otherwise.codes(), then.codes()) if faulty else None
        return Value(fill(otherwise.data, then.data), faults)
