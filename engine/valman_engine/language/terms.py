"""Terms: formulas with their names and calls resolved, from which code is generated."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from valman_engine.language.syntax import Node
from valman_engine.language.values import Array

LANES = 8  # The rows, or scenarios, that compiled code works on at once.
_CACHE_LINE = 64  # Bytes.


@dataclass(frozen=True, eq=False)
class Term:
    """`operation` is one of the language's, or `leaf`, `constant`, `conditional` or `table`.

    A term is a `series` if it changes along the loop that is generated. A monthly one may also be
    the `month`, a `state` (what `last_month` reads), a `driver` (given for each scenario and
    month) or an `unknown`. It is `shared` if it is the same for all rows and years.
    """

    operation: str
    operands: tuple[Term, ...] = ()
    series: bool = False
    value: Any = None
    shared: bool = False
    origin: tuple[Node, str] | None = None  # The formula and its rule, for a message.


def in_order(
    roots: Iterable[Term],
    following: Mapping[Term, Term] | None = None,
    is_given: Callable[[Term], bool] = lambda term: False,
) -> list[Term]:
    """Return the terms that the roots need, each after its operands unless it `is_given`."""
    found: dict[Term, None] = {}
    pending = list(roots)

    def visit(term: Term) -> None:
        if term not in found:
            for operand in () if is_given(term) else term.operands:
                visit(operand)
            found[term] = None
            pending.extend([following[term]] if following and term in following else [])

    for term in pending:
        visit(term)
    return list(found)


def in_blocks(cells: Array) -> Array:
    """Turn a last axis of rows into blocks of `LANES`, filled up with the last row."""
    if spare := -cells.shape[-1] % LANES:
        cells = np.concatenate([cells, cells[..., -1:].repeat(spare, axis=-1)], axis=-1)
    return np.ascontiguousarray(cells, np.float64).reshape(*cells.shape[:-1], -1, LANES)


def vectors(*shape: int) -> Array:
    """Return zero vectors that start on a cache line, so that none straddles two."""
    count = LANES * int(np.prod(shape))
    zeros = np.zeros(count + _CACHE_LINE // 8)
    start = -zeros.ctypes.data % _CACHE_LINE // 8
    return zeros[start : start + count].reshape(*shape, LANES)
