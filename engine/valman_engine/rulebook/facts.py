"""The inputs of a calculation, for any number of rows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Protocol

import numpy as np

from valman_engine.errors import InputError
from valman_engine.language.checker import Type
from valman_engine.language.values import Array, Value, absent, encode, invalid
from valman_engine.rulebook.written import read_value


class Facts(Protocol):
    """Rows are policies, groups, scenarios or the like, and are picked by their positions."""

    def gives(self, name: str) -> bool:
        """Say whether the input, or a stand-in for the rule, is supplied."""

    def steps(self, rows: Array) -> Array:
        """Return the length of each row's series."""

    def fetch(self, name: str, rows: Array, steps: int, arguments: Mapping[str, Value]) -> Value:
        """Return an input for rows whose series all have `steps` steps."""


class GivenFacts:
    """Inputs handed over as they are. An array of one row serves every row."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self.values = values
        widths = {v.data.shape[-1] for v in values.values() if v.data.ndim} - {1}
        if len(widths) > 1:
            raise InputError(f"the inputs have different numbers of rows: {sorted(widths)}.")
        self.count = widths.pop() if widths else 1
        self.length = max((len(v.data) for v in values.values() if v.data.ndim == 2), default=1)

    def gives(self, name: str) -> bool:
        return name in self.values

    def steps(self, rows: Array) -> Array:
        return np.full(len(rows), self.length)

    def fetch(self, name: str, rows: Array, steps: int, arguments: Mapping[str, Value]) -> Value:
        value = self.values[name]
        if value.data.ndim == 0 or value.data.shape[-1] == 1:
            return value
        return value.map(lambda cells: cells.take(rows, axis=-1))


def as_value(name: str, given: Any, declared: Type, *, optional: bool, one_row: bool) -> Value:
    """Return a Python value, list or array as a `Value`. None and NaN mark what is not there.

    One axis runs along the series if the input has one, and otherwise over rows.
    """
    if isinstance(given, Value):
        return given
    cause = f"{name} has no value"
    gap = absent(cause) if optional else invalid(cause)
    try:
        value = _cells(given, declared, gap)
    except ValueError as error:
        raise InputError(f"{name}: {error}.") from None
    dimensions = value.data.ndim
    if value.data.size == 0 and declared.series and len(value.data) == 0:
        raise InputError(f"{name} is an empty list.")
    if dimensions > 2 or (one_row and dimensions > bool(declared.series)):
        wanted = "a list of values" if declared.series else "one value, not a list"
        raise InputError(f"{name} takes {wanted}.")
    return value.map(lambda cells: cells[:, None]) if dimensions == 1 and declared.series else value


def _cells(given: Any, declared: Type, gap: np.int32) -> Value:
    if isinstance(given, str | bool):  # As most elections are.
        return Value(encode(read_value(given, declared)))
    array = np.asarray(given) if hasattr(given, "dtype") else np.array(given, dtype=object)
    if declared.kind == "number" and array.dtype.kind in "fiu":
        return Value.of_numbers(array, gap)
    if declared.kind == "boolean" and array.dtype == bool:
        return Value(array)
    if declared.kind == "date" and array.dtype.kind == "M":
        days = array.astype("datetime64[D]")
        return Value.of_numbers(np.where(np.isnat(days), np.nan, days.astype(np.int64)), gap)
    cells = array.ravel().tolist()
    if any(isinstance(cell, list | dict) for cell in cells):
        raise ValueError("expected a value or a plain list of values")
    codes = {
        cell: encode(read_value(cell, declared))
        for cell in set(cells)
        if cell is not None and cell == cell
    }
    numbers = np.array([codes.get(cell, np.nan) for cell in cells], float).reshape(array.shape)
    value = Value.of_numbers(numbers, gap)
    return Value(value.data.astype(bool), value.faults) if declared.kind == "boolean" else value
