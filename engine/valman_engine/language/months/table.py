"""Every month's value of some formulas, found with NumPy, and the tree that explains a month."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from valman_engine.language.evaluator import Frame, Record
from valman_engine.language.months.lowering import Lowering, Named
from valman_engine.language.months.roll import Rows
from valman_engine.language.months.sheet import Leaf, Sheet, years_from
from valman_engine.language.syntax import Node
from valman_engine.language.terms import Term
from valman_engine.language.values import Array, Value


class MonthTable:
    """Months `first` to `last` of each row. Each driver is `[step or 1, row or 1]`."""

    def __init__(
        self,
        frame: Frame,
        nodes: Sequence[Node],
        first: Array,
        last: Array,
        drivers: Mapping[str, Value],
    ) -> None:
        self.first, self.sheet = first, Sheet(frame, years_from(first, last))
        lowering = Lowering(self.sheet, drivers)
        self.roots, self.tree = lowering.terms(nodes), lowering.tree
        shown = [named.term for named in _walk(self.tree, set()) if named.term]
        rows = Rows(lowering.graph, [*self.roots, *shown], self.sheet, first, last, first)

        def at(step: int) -> dict[str, Value]:
            return {n: v.map(lambda a: a[min(step, len(a) - 1)]) for n, v in drivers.items()}

        self.count, self.months = rows.count, [values for _, values in rows.follow(at)]

    def values(self) -> list[Value]:
        """Return each formula's value, `[step, row]`."""
        return [self._value(root, slice(None)) for root in self.roots]

    def records(self, steps: slice) -> list[Record]:
        """Return each formula's tree in those steps. The frame must be one that records."""
        made: dict[Named | Record, Record] = {}
        years = ((self.first[0] - 1 + np.arange(len(self.months))[steps]) // 12).astype(np.intp)

        def narrowed(value: Value) -> Value:
            return value.map(lambda cells: cells[0]) if len(years) == 1 else value

        def of_year(record: Record) -> Record:
            if record.value is None or record.value.data.ndim < 2:
                return record
            value = narrowed(record.value.map(lambda cells: cells.take(years, 0, mode="clip")))
            return made.setdefault(record, replace(record, value=value))

        def parts(named: Named) -> list[Record]:
            found: list[Record] = []
            for part in named.parts:
                if isinstance(part, Leaf):
                    found += map(of_year, self.sheet.records(part))
                    continue
                if part not in made and part.term:
                    bound = {n: narrowed(self._value(t, steps)) for n, t in part.bound.items()}
                    value = narrowed(self._value(part.term, steps))
                    made[part] = Record(part.name, value, bound, parts(part))
                found.append(made[part])
            return list({(one.name, id(one.parts or None)): one for one in found}.values())

        return parts(self.tree)

    def _value(self, term: Term, steps: slice) -> Value:
        values = [month[term] for month in self.months[steps]]
        data = [np.broadcast_to(value.data, self.count) for value in values]
        codes = [np.broadcast_to(value.codes(), self.count) for value in values]
        return Value(np.array(data), np.array(codes))


def _walk(named: Named, seen: set[Named]) -> Iterator[Named]:
    seen.add(named)
    yield named
    yield from (Named(name, term) for name, term in named.bound.items())
    for part in named.parts:
        if isinstance(part, Named) and part not in seen:
            yield from _walk(part, seen)
