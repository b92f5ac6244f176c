"""Compiling formulas over years, and running them over a chunk of rows."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import partial

import numpy as np

from valman_engine.language.compiled.year_loops import MOST_STEPS, generate
from valman_engine.language.compiled.year_terms import Lowering, NotCompilableError
from valman_engine.language.evaluator import Evaluation
from valman_engine.language.program import Program
from valman_engine.language.syntax import Node, reference
from valman_engine.language.terms import LANES, in_blocks
from valman_engine.language.values import Array, Value, as_numbers


class Kernel:
    """Formulas that give one value for each row. Making one may raise `NotCompilableError`.

    `series` names the inputs and rules that are series.
    """

    def __init__(self, program: Program, nodes: Sequence[Node], series: Collection[str]) -> None:
        lowering = Lowering(program, set(series) - set(program.definitions))
        try:
            self._roots = [lowering.lower(node, {}) for node in nodes]
            if any(root.series for root in self._roots):
                raise NotCompilableError("a result is a series")
            self._routine = generate(self._roots)
        except RecursionError:
            raise NotCompilableError("the program is too deep") from None

        def is_flat(name: str) -> bool:
            return program.reads(name).isdisjoint(series)

        # What does not depend on the length of the series is evaluated once for all parts.
        leaves = {f"leaf {at}": node for at, node in enumerate(lowering.leaves)}
        self._flat = {at: node for at, node in leaves.items() if all(map(is_flat, node.names()))}
        self._along = {at: node for at, node in leaves.items() if at not in self._flat}
        read = {name for node in self._along.values() for name in node.names()}
        self._shared = sorted(filter(is_flat, read & set(program.definitions)))

    @staticmethod
    def padded(rows: Array) -> Array:
        """Repeat the last row until the rows fill whole vectors."""
        return np.concatenate([rows, rows[-1:].repeat(-len(rows) % LANES)])

    def run(
        self, whole: Evaluation, count: int, parts: Iterable[tuple[slice, Evaluation]] | None = None
    ) -> Array:
        """Return each formula's values for `count` padded rows; not finite where it has none.

        Each of `parts` is a run of those rows, padded too, whose series have one length.
        """
        results = np.full((len(self._roots), count), np.nan)
        flat = {name: _in_blocks(whole.value(node)) for name, node in self._flat.items()}
        shared = {name: whole.value(reference(name)) for name in self._shared}
        for part, evaluation in [(slice(0, count), whole)] if parts is None else parts:
            own, steps = slice(part.start // LANES, part.stop // LANES), evaluation.steps
            for name, value in shared.items():
                evaluation.give(name, value.map(partial(_within, part, count)))
            arrays = {
                n: cells[:, own] if cells.shape[1] > 1 else cells for n, cells in flat.items()
            }
            arrays |= {n: _in_blocks(evaluation.value(node)) for n, node in self._along.items()}
            if steps <= MOST_STEPS and all(len(cells) in (1, steps) for cells in arrays.values()):
                found = arrays["results"] = np.empty((own.stop - own.start, len(results), LANES))
                self._routine.bind(arrays, blocks=len(found), steps=steps)(0, steps)
                results[:, part] = found.swapaxes(0, 1).reshape(len(results), -1)
        return results


def _in_blocks(value: Value) -> Array:
    return in_blocks(np.atleast_2d(as_numbers(value)))


def _within(part: slice, count: int, cells: Array) -> Array:
    return cells[..., part] if cells.shape[-1:] == (count,) else cells
