"""Operations that treat each cell alone."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from valman_engine.language.syntax import FormulaError, Node
from valman_engine.language.values import INVALID, TOLERANCE, Array, Value, invalid, worst


def _less(left: Array, right: Array) -> Any:
    # The tolerance goes on the smaller side, where it costs least.
    return left < right - TOLERANCE if left.size >= right.size else left + TOLERANCE < right


def _at_most(left: Array, right: Array) -> Any:
    return left <= right + TOLERANCE if left.size >= right.size else left - TOLERANCE <= right


def equal(left: Array, right: Array) -> Any:
    if left.dtype == bool and right.dtype == bool:
        return left == right
    if left.shape == right.shape:
        return np.abs(left - right) <= TOLERANCE
    return _at_most(left, right) & _at_most(right, left)


def _round(ties: str, number: Array, step: Array) -> Any:
    steps = np.round(number / step, 9)
    if ties == "even":
        whole = np.rint(steps)
    else:
        whole = np.floor(steps + 0.5) if ties == "up" else np.ceil(steps - 0.5)
    return np.round(whole * step, 12)


def _interpolate(x: Array, x0: Array, y0: Array, x1: Array, y1: Array) -> Any:
    return y0 + (y1 - y0) * np.clip((x - x0) / (x1 - x0), 0, 1)


def _months(days: Array) -> Any:
    """Return the months since 1970. Many dates in few days are looked up, which is quicker."""
    whole = np.asarray(days, np.int64)
    first, last = whole.min(), whole.max()
    if last - first + 1 < whole.size:
        return _months(np.arange(first, last + 1))[whole - first]
    return whole.astype("M8[D]").astype("M8[M]").astype(np.float64)


def _normal(x: Array) -> Any:
    from scipy.special import ndtr  # SciPy is slow to load.

    return ndtr(x)


CELLWISE: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
    "negative": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "ln": np.log,
    "exp": np.exp,
    "normal": _normal,
    "floor": lambda x: np.floor(x + TOLERANCE),
    "ceiling": lambda x: np.ceil(x - TOLERANCE),
    "round up": partial(_round, "up"),
    "round down": partial(_round, "down"),
    "round even": partial(_round, "even"),
    "<": _less,
    "<=": _at_most,
    ">": lambda left, right: _less(right, left),
    ">=": lambda left, right: _at_most(right, left),
    "==": equal,
    "!=": lambda left, right: ~equal(left, right),
    "in": lambda x, *options: reduce(np.logical_or, (equal(x, o) for o in options), np.False_),
    "not": np.logical_not,
    "interpolate": _interpolate,
    "year_of": lambda days: np.floor(_months(days) / 12) + 1970,
    "month_of": lambda days: _months(days) % 12 + 1,
}


def guarded(node: Node, rule: str, operation: Callable[..., Value], *arguments: Any) -> Value:
    """Apply an operation, and mark the cells in which its arithmetic fails."""
    try:
        try:
            return operation(*arguments)
        except FloatingPointError:
            with np.errstate(all="ignore"):
                result = operation(*arguments)
    except (ValueError, IndexError):
        cause = f"`{node.text}` combines series of different lengths, or an empty one"
        raise FormulaError(cause) from None
    what = "divides by zero" if node.name == "/" else "has no finite value"
    marked = Value.of_numbers(result.data, invalid(f"`{node.text}` {what}", rule))
    # A cell that was already faulty keeps its first cause.
    return Value(marked.data, np.where(result.codes() > 0, result.codes(), marked.codes()))


def apply(name: str, operands: list[Value]) -> Value:
    if name == "present":
        codes = operands[0].codes()
        return Value(codes == 0, np.where(codes >= INVALID, codes, 0))
    if name in ("min", "max"):
        return reduce(partial(extreme, np.minimum if name == "min" else np.maximum), operands)
    data = CELLWISE[name](*(operand.data for operand in operands))
    return Value(data, worst(operand.faults for operand in operands))


def extreme(pick: np.ufunc, left: Value, right: Value) -> Value:
    """Return the lesser or greater of two values, skipping one that is absent."""
    both = pick(left.data, right.data)
    if left.faults is None and right.faults is None:
        return Value(both)
    left_codes, right_codes = left.codes(), right.codes()
    data = np.where(left_codes > 0, right.data, np.where(right_codes > 0, left.data, both))
    highest = np.maximum(left_codes, right_codes)
    lost = (highest >= INVALID) | (np.minimum(left_codes, right_codes) > 0)
    return Value(data, np.where(lost, highest, 0))


def choose(taken: Array, then: Value, otherwise: Value) -> Value:
    """Return `then` where `taken`, else `otherwise`. Faults of the branch not taken vanish."""
    if then.data.dtype == bool and otherwise.data.dtype == bool:
        if otherwise.data.ndim == 0:
            data = ~taken | then.data if otherwise.data else taken & then.data
        else:
            data = (taken & then.data) | (~taken & otherwise.data)
    else:
        data = np.where(taken, then.data, otherwise.data)
    if then.faults is None and otherwise.faults is None:
        return Value(data)
    return Value(data, np.where(taken, then.codes(), otherwise.codes()))
