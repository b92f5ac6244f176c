"""Values as arrays, each cell of which is valid, absent or invalid.

`data` has no axis (one value), one axis (rows), or two (steps of a series, then rows). Years lead,
so that a present value walks over contiguous rows. Numbers, dates (days since 1970) and texts
(interned codes) are floats; `data` is always finite. What is wrong with a cell is kept apart, in
`faults`, which is None in the usual case and then costs nothing.
"""

from __future__ import annotations

import datetime as dt
import threading
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import reduce
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Floats = NDArray[np.float64]
T = TypeVar("T", bound=Hashable)

# Numbers that agree when rounded to 1e-9 are equal, whatever binary floating point says.
TOLERANCE = 5e-10
# Fault codes below this mark absent values; an invalid value's higher code survives `maximum`.
INVALID = 1 << 24
_EPOCH = dt.date(1970, 1, 1).toordinal()


@dataclass(frozen=True)
class Fault:
    """Why a cell has no value. `missing` names the input that was not given, if that is why."""

    cause: str
    rule: str = ""
    missing: str = ""


class _Codes(Generic[T]):
    """Numbers things from 1, so that arrays can hold them. Codes never leave the process."""

    def __init__(self) -> None:
        self._codes: dict[T, int] = {}
        self._things: list[T] = []
        self._lock = threading.Lock()

    def code(self, thing: T) -> int:
        if thing not in self._codes:
            with self._lock:
                self._things.append(thing)
                self._codes.setdefault(thing, len(self._things))
        return self._codes[thing]

    def thing(self, code: float) -> T:
        return self._things[int(code) - 1]


TEXTS: _Codes[str] = _Codes()
TEXTS.code("")  # Faulty cells hold 1, so 1 must be the code of some text.
_FAULTS: _Codes[Fault] = _Codes()


def invalid(cause: str, rule: str = "", missing: str = "") -> np.int32:
    return np.int32(INVALID + _FAULTS.code(Fault(cause, rule, missing)))


def absent(cause: str) -> np.int32:
    return np.int32(_FAULTS.code(Fault(cause)))


def fault_of(code: int) -> Fault:
    return _FAULTS.thing(code % INVALID)


class Value:
    """`faults`, where it is not None, has the shape of `data` and is 0 in each valid cell."""

    __slots__ = ("data", "faults")

    def __init__(self, data: Any, faults: Any = None) -> None:
        if faults is not None and not np.count_nonzero(faults):
            faults = None
        if faults is not None and faults.shape != data.shape:
            data, faults = np.broadcast_arrays(data, faults)
        self.data: Array = data
        self.faults: Array | None = faults

    @classmethod
    def faulty(cls, code: np.int32) -> Value:
        return cls(np.float64(1), code)

    @classmethod
    def of_numbers(cls, numbers: Any, gap: np.int32) -> Value:
        """Wrap numbers; each one that is not finite gets the fault `gap`."""
        data = np.asarray(numbers, dtype=np.float64)
        finite = np.isfinite(data)
        if np.count_nonzero(finite) == finite.size:
            return cls(data)
        return cls(np.where(finite, data, 1.0), np.where(finite, 0, gap))

    def map(self, change: Any) -> Value:
        """Rearrange the data and its faults in the same way."""
        return Value(change(self.data), None if self.faults is None else change(self.faults))

    def codes(self) -> Array:
        """Return the fault of each cell, 0 where there is none."""
        return np.zeros(self.data.shape, np.int32) if self.faults is None else self.faults

    def required(self) -> Value:
        """Return the value with its absent cells made invalid."""
        if self.faults is None:
            return self
        lacking = (self.faults > 0) & (self.faults < INVALID)
        return Value(self.data, np.where(lacking, self.faults + INVALID, self.faults))


def of_rows(rows: Array | slice, cells: Array) -> Array:
    """Return the cells of some rows. What all rows share stays as it is."""
    return cells[..., rows] if cells.shape[-1:] > (1,) else cells


def worst(faults: Iterable[Array | None]) -> Array | None:
    """Combine faults cell by cell; invalid outranks absent."""
    found = [codes for codes in faults if codes is not None]
    return reduce(np.maximum, found) if found else None


def encode(thing: float | bool | str | dt.date) -> Any:
    """Return one Python value as the element of an array."""
    if isinstance(thing, bool | np.bool_):
        return np.bool_(thing)
    if isinstance(thing, str):
        return np.float64(TEXTS.code(thing))
    if isinstance(thing, dt.date):
        return np.float64(thing.toordinal() - _EPOCH)
    return np.float64(thing)


def decode(element: Any, kind: str | None) -> float | bool | str | dt.date:
    """Return the element of an array as a Python value."""
    if kind == "boolean":
        return bool(element)
    if kind == "text":
        return TEXTS.thing(element)
    if kind == "date":
        return dt.date.fromordinal(int(element) + _EPOCH)
    return float(element) + 0.0


def as_numbers(value: Value) -> Array:
    """Return the cells as floats, with NaN for each that has no value."""
    data = value.data if value.faults is None else np.where(value.faults > 0, np.nan, value.data)
    return np.asarray(data, np.float64)


def to_python(value: Value, kind: str | None) -> Any:
    """Return one row's value: a list for a series, and None for each cell without a value."""
    cells = zip(np.ravel(value.data), np.ravel(value.codes()), strict=True)
    found = [None if fault else decode(element, kind) for element, fault in cells]
    return found if value.data.ndim == 2 else found[0]


def to_array(value: Value, kind: str | None) -> Array:
    """Return the cells as floats, booleans or objects; one without a value is NaN or None."""
    if kind == "boolean" and value.faults is None:
        return np.array(value.data, dtype=bool)
    if kind == "number":
        return np.where(value.codes() > 0, np.nan, value.data + 0.0)
    distinct, index = np.unique(value.data, return_inverse=True)
    things = np.array([decode(element, kind) for element in distinct], dtype=object)
    nothing = np.array(None, dtype=object)
    return np.where(value.codes() > 0, nothing, things[index].reshape(value.data.shape))
