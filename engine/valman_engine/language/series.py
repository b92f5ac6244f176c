"""Operations along a series. Steps lie on the first axis, and rows on the second."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from valman_engine.language.cellwise import choose, equal
from valman_engine.language.values import INVALID, TOLERANCE, Array, Value, invalid, worst

_WIDE = 200  # From this many rows on, a loop over the steps is quicker than NumPy's accumulation.


def stretch(value: Value, steps: int) -> Value:
    """Return the value as a series: one that is not yet a series applies to every step."""
    if value.data.ndim == 2:
        return value
    return value.map(lambda cells: np.broadcast_to(cells, (steps, cells.size)))


def present_value(amounts: Value, discount: Value) -> Value:
    """Return, for the start of each step, its amount plus the discounted value of the next."""
    paid, factor = np.broadcast_arrays(amounts.data, discount.data)
    values = np.empty(paid.shape)
    values[-1] = later = paid[-1]
    for value, amount, step in zip(values[-2::-1], paid[-2::-1], factor[-2::-1], strict=True):
        later = np.add(np.multiply(step, later, value), amount, value)
    faults = worst([amounts.faults, discount.faults])
    if faults is not None:
        faults = np.maximum.accumulate(np.broadcast_to(faults, values.shape)[::-1])[::-1]
    return Value(values, faults)


def run_length(series: Value) -> Value:
    """Return, for each step, the length of the run of equal values that it lies in."""
    data = series.data
    same = equal(data[1:], data[:-1]).astype(np.int16 if len(data) < 2**15 else np.int64)
    before, after = np.zeros((2, *data.shape), same.dtype)
    for counts, links in ((before, same), (after[::-1], same[::-1])):
        for count, earlier, link in zip(counts[1:], counts, links, strict=False):
            np.add(np.multiply(earlier, link, count), link, count)
    return Value((before + after + 1).astype(np.float64), _row_faults(series))


def _joined(*parts: Value) -> Value:
    width = max(part.data.shape[1] for part in parts)

    def join(arrays: list[Array]) -> Array:
        return np.concatenate([np.broadcast_to(a, (len(a), width)) for a in arrays])

    faulty = any(part.faults is not None for part in parts)
    faults = join([part.codes() for part in parts]) if faulty else None
    return Value(join([part.data for part in parts]), faults)


def _running(operation: np.ufunc, series: Value) -> Value:
    totals = np.array(series.data)
    for total, earlier in zip(totals[1:], totals, strict=False):
        operation(earlier, total, total)
    return Value(totals, None if series.faults is None else np.maximum.accumulate(series.faults))


def _row_faults(series: Value) -> Array | None:
    return None if series.faults is None else series.faults.max(axis=0)


def at(series: Value, position: Value) -> Value:
    """Return each row's value at a position, counted from 1."""
    steps, width = series.data.shape
    whole = np.rint(np.clip(position.data, 0, steps + 1))
    inside = (np.abs(position.data - whole) <= TOLERANCE) & (whole >= 1) & (whole <= steps)
    index = np.where(inside, whole - 1, 0).astype(np.intp)
    picked = series.map(lambda cells: cells[index, np.arange(width)])
    if inside.all():
        return Value(picked.data, worst([picked.faults, position.faults]))
    outside = Value.faulty(invalid(f"a position lies outside a series of {steps} values"))
    picked = choose(inside, picked, outside)
    return Value(picked.data, worst([picked.faults, position.faults]))


def tail_mean(series: Value, fraction: Value) -> Value:
    """Return the mean of the highest fraction; the value at its edge counts in part."""
    highest_first = np.sort(series.data, axis=0)[::-1]
    count = np.round(fraction.data * len(highest_first), 9)
    weights = np.clip(count - np.arange(len(highest_first))[:, None], 0, 1)
    sensible = (fraction.data > 0) & (fraction.data <= 1)
    mean = (highest_first * weights).sum(axis=0) / np.where(sensible, count, 1)
    senseless = np.where(sensible, 0, invalid("a tail must be over 0 and at most 1"))
    return Value(mean, worst([_row_faults(series), fraction.faults, senseless]))


def _total(data: Array, kept: Array) -> Any:
    # Step by step, so that a row's total does not depend on how many rows are beside it.
    terms = np.where(kept, data, 0.0)
    return reduce(np.add, terms) if terms[0].size > _WIDE else np.add.accumulate(terms)[-1]


def _argmax(data: Array, kept: Array) -> Any:
    return np.where(kept, data, -np.inf).argmax(axis=0) + 1.0


_REDUCTIONS: dict[str, Callable[[Array, Array], Any]] = {
    "sum": _total,
    "mean": lambda data, kept: _total(data, kept) / np.maximum(kept.sum(axis=0), 1),
    "median": lambda data, kept: np.nanmedian(np.where(kept | ~kept.any(axis=0), data, np.nan), 0),
    "count": lambda data, kept: (kept & data if data.dtype == bool else kept).sum(axis=0) * 1.0,
    "any": lambda data, kept: np.logical_and(data, kept).any(axis=0),
    "all": lambda data, kept: np.logical_or(data, ~kept).all(axis=0),
    "min of": lambda data, kept: np.where(kept, data, np.inf).min(axis=0),
    "max of": lambda data, kept: np.where(kept, data, -np.inf).max(axis=0),
    "argmax": _argmax,
}
_DEFINED_WHEN_EMPTY = {"sum", "count", "any", "all"}
_SKIP_ABSENT = {"min of", "max of", "argmax"}


def reduce_series(name: str, series: Value, where: Value | None, default: Value | None) -> Value:
    """Reduce the steps that `where` keeps; a row that keeps none gives `default`."""
    where = Value(np.True_) if where is None else where.required()
    data, kept = np.broadcast_arrays(series.data, where.data.astype(bool, copy=False))
    faults = None
    if series.faults is not None:
        if name in _SKIP_ABSENT:
            kept = kept & ((series.faults == 0) | (series.faults >= INVALID))
        faults = np.where(kept, series.faults, 0)
    faults = worst([faults, where.faults])
    faults = None if faults is None else np.broadcast_to(faults, data.shape).max(axis=0)
    result = Value(_REDUCTIONS[name](data, kept))
    filled = np.asarray(kept.any(axis=0))
    if not filled.all() and (default is not None or name not in _DEFINED_WHEN_EMPTY):
        nothing = invalid(f"{name.removesuffix(' of')} is taken over no values")
        result = choose(filled, result, default or Value.faulty(nothing))
    return Value(result.data, worst([result.faults, faults]))


_ALONG: dict[str, Callable[..., Value]] = {
    "pv": present_value,
    "run_length": run_length,
    "position": lambda series: Value(np.arange(1.0, len(series.data) + 1)[:, None]),
    "next": lambda series, end: _joined(series.map(lambda a: a[1:]), stretch(end, 1)),
    "previous": lambda series, start: _joined(stretch(start, 1), series.map(lambda a: a[:-1])),
    "prepend": lambda start, series: _joined(stretch(start, 1), series),
    "cumulative_sum": lambda series: _running(np.add, series),
    "cumulative_product": lambda series: _running(np.multiply, series),
    "first": lambda series: series.map(lambda cells: cells[0]),
    "last": lambda series: series.map(lambda cells: cells[-1]),
    "[]": at,
    "tail_mean": tail_mean,
}


def apply(name: str, operands: list[Value], keywords: dict[str, Value]) -> Value:
    if name in _REDUCTIONS:
        return reduce_series(name, operands[0], keywords.get("where"), keywords.get("default"))
    return _ALONG[name](*operands)
