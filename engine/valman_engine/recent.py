"""Keeping what is dear to make again, within a limit on memory."""

from __future__ import annotations

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")


class Recent:
    """The things that were last used, up to `most` bytes, and the very last whatever its size.

    >>> recent = Recent(most=2)
    >>> [recent.get(key, lambda: at, lambda _: 1) for at, key in enumerate("abacb")]
    [0, 1, 0, 3, 4]
    """

    def __init__(self, most: int = 2**29) -> None:
        self._most, self._held, self._lock = most, 0, threading.Lock()
        self._kept: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()

    def get(self, key: Hashable, make: Callable[[], T], size: Callable[[T], int]) -> T:
        """Return what was made under the key, or make it. Two threads may both make it."""
        found: T | None = self.find(key)
        if found is None:
            found = make()
            self.keep(key, found, size(found))
        return found

    def find(self, key: Hashable) -> Any:
        with self._lock:
            if key not in self._kept:
                self._trim(0)
                return None
            self._kept.move_to_end(key)
            return self._kept[key][0]

    def keep(self, key: Hashable, thing: object, size: int) -> None:
        with self._lock:
            self._held += size - self._kept.pop(key, (None, 0))[1]
            self._kept[key] = thing, size
            self._trim(1)

    def _trim(self, spared: int) -> None:
        while self._held > self._most and len(self._kept) > spared:
            self._held -= self._kept.popitem(last=False)[1][1]


@dataclass(frozen=True)
class Step:
    """One of a series of valuations. Two with equal `terms` have one date, and the same products,
    treaties and elections."""

    recent: Recent
    terms: Hashable


current_step: ContextVar[Step | None] = ContextVar("step", default=None)


@contextmanager
def step_of_series(recent: Recent, terms: Hashable) -> Iterator[None]:
    """Within the block, what an earlier step of the series has worked out is not done again."""
    token = current_step.set(Step(recent, terms))
    try:
        yield
    finally:
        current_step.reset(token)


def once_in_series(
    key: Callable[[], Hashable], make: Callable[[], T], size: Callable[[T], int]
) -> T:
    """Return what `make` does, from an earlier step if there is one. The key is all it reads."""
    step = current_step.get()
    return step.recent.get(key(), make, size) if step else make()


def digest(*parts: object) -> bytes:
    """Return a hash of arrays, plain values, and tuples and lists of them.

    >>> digest(np.zeros(2), (1, None)) == digest(np.zeros(2), (1, None)) != digest(np.zeros((1, 2)))
    True
    """
    found = hashlib.sha256()
    for part in parts:
        if isinstance(part, np.ndarray):
            found.update(f"{part.dtype}{part.shape}".encode())
            found.update(np.ascontiguousarray(part).data)
        else:
            found.update(digest(*part) if isinstance(part, tuple | list) else f"{part!r},".encode())
    return found.digest()
