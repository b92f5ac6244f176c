"""Forms that evaluate a formula many times: over whole numbers, to a root, and along a series."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np

from valman_engine.language import cellwise, series
from valman_engine.language.syntax import FormulaError, Node
from valman_engine.language.values import TOLERANCE, Array, Value, absent, invalid, of_rows, worst

if TYPE_CHECKING:
    from valman_engine.language.evaluator import Frame

MAX_TERMS = 2_000
MAX_REPEATS = 250_000
_BISECTIONS = 100
_CELLS = 2**19
_MOST_TERMS_SHOWN = 10


@contextmanager
def _unrecorded(frame: Frame, node: Node) -> Iterator[None]:
    """Keep a loop's many trials out of the explanation, but not what they all share."""
    evaluation = frame.evaluation
    around = evaluation.record
    kept = len(around.parts) if around else 0
    yield
    if around:
        shared = [
            p for p in around.parts[kept:] if node.value not in evaluation.program.reads(p.name)
        ]
        around.parts[kept:] = [part for part in shared if not part.bound]


def _repeats(frame: Frame, node: Node, count: int) -> int:
    """Return how often the loop's formula is evaluated, counting the loops around it."""
    if frame.repeats * count > MAX_REPEATS:
        cause = f"`{node.text}` and the loops around it repeat over {MAX_REPEATS:,} times"
        raise FormulaError(cause, "Use fewer loops within one another, or shorter ones.")
    return frame.repeats * count


def _terms(
    frame: Frame, node: Node, numbers: Array, repeats: int
) -> Iterator[tuple[float, Callable[[Node], Value]]]:
    """Yield each number, and what evaluates a formula for it.

    A long loop over few rows takes many numbers at once, each with its own copy of the rows.
    """
    count = frame.evaluation.count
    at_once = _CELLS // (count * frame.evaluation.steps) if count else 0
    if at_once < 2 or len(numbers) <= _MOST_TERMS_SHOWN:
        for number in numbers:
            yield number, frame.within({node.value: Value(number)}, repeats=repeats).evaluate
        return
    for batch in np.array_split(numbers, -(-len(numbers) // at_once)):
        bound, rows = (
            {node.value: Value(batch.repeat(count))},
            np.tile(np.arange(count), len(batch)),
        )
        whole = cache(frame.of_rows(rows, bound, repeats).evaluate)
        for at, number in enumerate(batch):
            yield number, partial(_columns, whole, slice(at * count, (at + 1) * count))


def _columns(evaluate: Callable[[Node], Value], rows: slice, node: Node) -> Value:
    return evaluate(node).map(partial(of_rows, rows))


def over(frame: Frame, node: Node) -> Value:
    """Reduce a formula over whole numbers. The greatest or least of no terms is absent."""
    body, keep = node.operands[0], node.operands[3]
    first, last = (frame.evaluate(bound).required() for bound in node.operands[1:3])
    bound_faults = worst([first.faults, last.faults])
    sound = np.True_ if bound_faults is None else bound_faults == 0
    low = np.where(sound, np.ceil(first.data - TOLERANCE), np.inf)
    high = np.where(sound, np.floor(last.data + TOLERANCE), -np.inf)
    if high.max() - low.min() >= MAX_TERMS:
        raise FormulaError(f"`{node.text}` runs over more than the limit of {MAX_TERMS:,} terms")
    nothing = Value.faulty(absent(f"`{node.text}` has no terms"))
    best = where = Value(np.float64(0)) if node.name == "sum" else nothing
    pick = np.minimum if node.name == "min" else np.maximum
    numbers = np.arange(low.min(), high.max() + 1) if np.any(sound) else np.empty(0)
    repeats = _repeats(frame, node, len(numbers))
    terms: list[Callable[[Node], Value]] = []
    with _unrecorded(frame, node):
        for number, evaluate in _terms(frame, node, numbers, repeats):
            wanted = cellwise.choose(
                (low <= number) & (number <= high), evaluate(keep), Value(np.False_)
            ).required()
            if wanted.faults is None and not wanted.data.any():
                continue
            term = evaluate(body)
            terms += [evaluate] * (len(numbers) <= _MOST_TERMS_SHOWN)
            term = Value(term.data, worst([term.faults, wanted.faults]))
            counted = wanted.data.astype(bool) | (wanted.codes() > 0)
            if node.name == "sum":
                merged = frame.guarded(node, cellwise.apply, "+", [best, term])
            else:
                merged = frame.guarded(node, cellwise.extreme, pick, best, term)
            merged = cellwise.choose(counted, merged, best)
            moved = (merged.codes() == 0) & ((best.codes() > 0) | (merged.data != best.data))
            best, where = merged, cellwise.choose(moved, Value(number), where)
    if frame.evaluation.record and node.name != "sum" and where.faults is None:
        frame.within({node.value: where}).evaluate(body)  # Explains the term that counts.
    if frame.evaluation.record and node.name == "sum":
        for evaluate in terms:
            evaluate(body)
    data = where.data if node.name == "argmax" else best.data
    return Value(data, worst([best.faults, bound_faults]))


def solve(frame: Frame, node: Node) -> Value:
    """Find a root by bisection. The formula must change sign between the bounds."""
    body = node.operands[0]
    low, high = (frame.evaluate(bound).required() for bound in node.operands[1:])

    repeats = _repeats(frame, node, _BISECTIONS)

    def at(guess: Array) -> Value:
        return frame.within({node.value: Value(guess)}, repeats=repeats).evaluate(body).required()

    with _unrecorded(frame, node):
        at_low, at_high = at(low.data), at(high.data)
        cause = f"`{node.text}` has no solution between its bounds"
        unbracketed = np.sign(at_low.data) * np.sign(at_high.data) > 0
        faults = worst([low.faults, high.faults, at_low.faults, at_high.faults])
        if faults is not None:
            unbracketed &= faults == 0
        faults = worst([faults, np.where(unbracketed, invalid(cause, frame.evaluation.rule), 0)])
        near, far = low.data, high.data
        for _ in range(_BISECTIONS):
            middle = near / 2 + far / 2
            found = at(middle)
            faults = worst([faults, found.faults])
            same_side = np.sign(found.data) * np.sign(at_low.data) > 0
            near, far = np.where(same_side, middle, near), np.where(same_side, far, middle)
    at(far)
    return Value(far, faults)


def scan(frame: Frame, node: Node) -> Value:
    """Roll a formula along its series, giving each step the result of the step before."""
    body, program = node.operands[0], frame.evaluation.program
    if not program.is_cellwise(body, frozenset([node.value])):
        hint = "Give that part a name under `where:`."
        raise FormulaError(f"`{node.text}` holds a function of a whole series", hint)
    previous = frame.evaluate(node.operands[1])
    results = []

    def step_of(step: int, array: Array) -> Array:
        return array[step] if array.ndim == 2 else array

    with _unrecorded(frame, node):
        trial = frame.within({node.value: previous}).evaluate(body)
        for step in range(len(series.stretch(trial, frame.evaluation.steps).data)):
            previous = frame.within({node.value: previous}, partial(step_of, step)).evaluate(body)
            results.append(previous.map(np.atleast_1d))
    data = np.stack(np.broadcast_arrays(*(result.data for result in results)))
    return Value(data, np.stack(np.broadcast_arrays(*(result.codes() for result in results))))


LOOPS: dict[str, Callable[[Frame, Node], Value]] = {"over": over, "solve": solve, "scan": scan}
