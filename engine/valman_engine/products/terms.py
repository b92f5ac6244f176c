"""The terms that rules declare as inputs: a product's, a treaty's or an assumption's, by key."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from valman_engine.files.schedule import Schedule
from valman_engine.inputs.products import Product
from valman_engine.inputs.scales import Scale, scale_from_years
from valman_engine.language.values import (
    TEXTS,
    Array,
    Value,
    absent,
    encode,
    invalid,
    of_rows,
    worst,
)
from valman_engine.products.chunk import Chunk, Mechanics
from valman_engine.rulebook.rule_set import gather
from valman_engine.rulebook.rules import Input

Key = int | str | None  # Which of a list or map: its position from 1, or its name.


def follow(holder: Any, path: str, key: Key = None) -> Any:
    """Return what the dotted keys lead to, or None. `key` chooses within a list or map on the way.

    >>> follow(({"rate": 1}, {"rate": 2}), "rate", 2)
    2
    """
    for name in [*path.split("."), None]:
        if isinstance(holder, tuple) and key is not None:
            named = (one for at, one in enumerate(holder, 1) if key in (at, follow(one, "name")))
            holder, key = next(named, None), None
        if name is not None:
            holder = (
                holder.get(name) if isinstance(holder, Mapping) else getattr(holder, name, None)
            )
    return holder.get(key) if isinstance(holder, Mapping) and key is not None else holder


def term_supplier(found: Input, path: str, term_of: Callable[[Product, Key], Any]) -> Mechanics:
    """Return the supplier of an input. An argument is the key, unless it is `in_year`."""

    def supply(chunk: Chunk, in_year: Value | None = None, **arguments: Value) -> Value:
        parts = []
        for product, positions, part in chunk.by_product():
            for key, rows in _keys(found, arguments, positions):
                at = positions[rows]
                own = (
                    part
                    if len(at) == len(positions)
                    else Chunk(chunk.facts, chunk.rows[at], chunk.steps)
                )
                years = own.years if in_year is None else of_rows(at, in_year.data)
                parts.append((at, _value(term_of(product, key), found, path, product, own, years)))
        return parts[0][1] if len(parts) == 1 else gather(parts, len(chunk.rows))

    return supply


def _keys(
    found: Input, arguments: Mapping[str, Value], positions: Array
) -> Iterator[tuple[Key, Array | slice]]:
    if not arguments:
        yield None, slice(None)
    for name, value in arguments.items():
        codes = of_rows(positions, value.data)
        for code in (distinct := np.unique(codes).tolist()):
            is_text = (found.declared.takes or {})[name] == "text"
            key = TEXTS.thing(code) if is_text else int(code)
            yield key, codes == code if len(distinct) > 1 else slice(None)


def _scheduled(schedule: Schedule, chunk: Chunk, years: Array) -> Value:
    if schedule.table is None:
        value = Value(Schedule(schedule.values).at(years))
    else:
        value = chunk.rates(schedule.table, "rate", np.maximum(years, 1))
    for change, most in schedule.changes:
        share = _scheduled(change, chunk, years)
        raised = np.minimum(value.data * (1 + share.data), most)
        value = Value(raised, worst([value.faults, share.faults]))
    return value


def _value(
    term: Any, found: Input, path: str, product: Product, chunk: Chunk, years: Array
) -> Value:
    key = path.rpartition(".")[2]
    if isinstance(term, Mapping):
        term = scale_from_years(key, term) if term else None
    if isinstance(term, Scale):
        rates = chunk.rates(term, key)
        return rates if found.type.series else rates.map(lambda cells: cells[0])
    if isinstance(term, Schedule):
        return _scheduled(term, chunk, years)
    if isinstance(term, str) and found.type.kind == "number":  # It names an in-force column.
        return Value.of_numbers(chunk.column(term), absent(f"{term} is not given"))
    if term is None:
        gap = absent if found.declared.may_be_absent else invalid
        return Value.faulty(gap(f"{product.product} has no {path}"))
    return Value(encode(term))
