"""A rule set: one version of each rule that a calculation can reach."""

from __future__ import annotations

import hashlib
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from valman_engine.errors import InputError, Problem
from valman_engine.language.cellwise import choose
from valman_engine.language.compiled.year_terms import NotCompilableError
from valman_engine.language.evaluator import Evaluation, Frame, Inputs
from valman_engine.language.program import Program
from valman_engine.language.syntax import FormulaError, Node, reference
from valman_engine.language.values import INVALID, Array, Value, absent, encode, invalid
from valman_engine.rulebook.consistency import condition_names
from valman_engine.rulebook.facts import Facts
from valman_engine.rulebook.rules import Input, Rulebook, Version
from valman_engine.rulebook.unamended import definitions_as
from valman_engine.rulebook.written import read_value

if TYPE_CHECKING:
    from valman_engine.language.compiled.year_kernel import Kernel

# Cells in one chunk: few enough for its arrays to stay near the processor's cache.
CHUNK_CELLS = 2**17
_KERNEL_CELLS = 2**20  # Compiled code keeps only its inputs in arrays.
_compiling = threading.Lock()

# What a name resolves to: a version; the rule behind an input; or a refusal, if none applies.
Choice = Version | Node


class RuleSet:
    def __init__(self, book: Rulebook, chosen: Mapping[str, Choice]) -> None:
        self.book = book
        self.chosen = dict(chosen)
        self.versions = {n: c for n, c in sorted(chosen.items()) if isinstance(c, Version)}
        definitions: dict[str, Node] = {}
        for name, version in self.versions.items():  # Each comes before the one beneath it.
            definitions |= definitions_as(name, version)
        definitions |= {name: c for name, c in chosen.items() if isinstance(c, Node)}
        self.program = Program(definitions, book.monthly)
        self._kernels: dict[tuple[Node, ...], Kernel | None] = {}
        self._series: dict[frozenset[str], set[str]] = {}
        self.inputs: dict[str, Input] = dict(book.inputs)
        for name in reversed([name for name in chosen if name in book.rules]):
            self.inputs |= book.rules[name].inputs

    @cached_property
    def id(self) -> str:
        """A name that depends on the versions' content and on nothing else."""
        own = (v for v in self.versions.values() if v.rule not in self.book.once_python)
        hashes = "".join(version.sha256 for version in own)
        return "rs-" + hashlib.sha256(hashes.encode()).hexdigest()[:10]

    @cached_property
    def names(self) -> set[str]:
        """Every rule and input that the versions and their conditions mention."""
        versions = self.versions.values()
        tested = (condition_names(self.book.rules[v.rule], v) for v in versions)
        return set().union(*tested, *(version.names for version in versions))

    def evaluation(self, facts: Facts, rows: Array, steps: int, record: bool = False) -> Evaluation:
        def inputs_of(positions: Array) -> Inputs:
            return self._inputs(facts, rows[positions], steps)

        inputs = self._inputs(facts, rows, steps)
        return Evaluation(self.program, inputs, steps, record, len(rows), inputs_of)

    def _inputs(self, facts: Facts, rows: Array, steps: int) -> Inputs:
        def supply(name: str, arguments: Mapping[str, Value]) -> Value:
            declared = self.inputs.get(name)
            if facts.gives(name):
                value = facts.fetch(name, rows, steps, arguments)
            else:
                what = f"the {'election' if declared and declared.election else 'input'} {name}"
                optional = declared and declared.declared.may_be_absent
                cause = f"{what} is not given"
                value = Value.faulty(absent(cause) if optional else invalid(cause, missing=name))
            if value.faults is None or not declared or declared.declared.default is None:
                return value
            default = Value(encode(read_value(declared.declared.default, declared.type)))
            lacking = (value.faults > 0) & (value.faults < INVALID)
            return default if lacking.all() else choose(lacking, default, value)

        return supply

    def chunks(
        self, nodes: Sequence[Node], facts: Facts, rows: Array, *, compiled: bool = False
    ) -> Iterator[tuple[Array | slice, list[Value]]]:
        """Evaluate formulas chunk by chunk; yield positions within `rows`, and the values.

        With `compiled`, machine code does the work where it can. That pays for many rows.
        """
        with self._located():
            rest = None
            # A rule that is absent for all would send every row back to the evaluator.
            heavy = tuple(node for node in nodes if self.series_read([node])) or tuple(nodes)
            if kernel := self._kernel(heavy) if compiled else None:
                order, found = self._run(kernel, heavy, facts, rows)
                sound = np.isfinite(found).all(axis=0)
                rest = np.unique(order[~sound])
                if len(rest):
                    order, found = order[sound], found[:, sound]
                ready = dict(zip(heavy, map(Value, found), strict=True))
                if len(order):
                    flat = self.evaluation(facts, rows[order], 1)
                    yield order, [ready[n] if n in ready else flat.value(n) for n in nodes]
                rows = rows[rest]
            for part, steps in self._split(nodes, facts, rows, CHUNK_CELLS):
                evaluation = self.evaluation(facts, rows[part], steps)
                values = [evaluation.value(node) for node in nodes]
                yield part if rest is None else rest[part], values

    @contextmanager
    def frame(self, facts: Facts, rows: Array, steps: int, record: bool = False) -> Iterator[Frame]:
        with self._located(), self.evaluation(facts, rows, steps, record).frame() as frame:
            yield frame

    @contextmanager
    def _located(self) -> Iterator[None]:
        try:
            yield
        except FormulaError as error:
            problem = Problem(f"{error.cause}.", hint=error.hint)
            if version := self.versions.get(error.rule):
                problem = replace(
                    version.origin.problem(problem.cause, error.hint), place=error.rule
                )
            raise InputError(problem) from None

    def _run(
        self, kernel: Kernel, nodes: Sequence[Node], facts: Facts, rows: Array
    ) -> tuple[Array, Array]:
        """Return positions, a few of them repeated, and the values: not finite if there is none."""
        split = list(self._split(nodes, facts, rows, _KERNEL_CELLS))
        every = np.arange(len(rows))
        positions = [kernel.padded(every[part]) for part, _ in split]
        order, ends = np.concatenate(positions), np.cumsum([0, *map(len, positions)]).tolist()
        padded = rows[order]
        parts = (
            (slice(start, stop), self.evaluation(facts, padded[start:stop], steps))
            for start, stop, (_, steps) in zip(ends, ends[1:], split, strict=False)
        )
        return order, kernel.run(self.evaluation(facts, padded, 1), len(padded), parts)

    def _kernel(self, nodes: tuple[Node, ...]) -> Kernel | None:
        with _compiling:
            if nodes not in self._kernels:
                self._kernels[nodes] = None
                series = self.series_read(nodes)
                if series - set(self.program.definitions):
                    from valman_engine.language.compiled.year_kernel import Kernel

                    with suppress(NotCompilableError):
                        self._kernels[nodes] = Kernel(self.program, nodes, series)
            return self._kernels[nodes]

    def series_read(self, nodes: Sequence[Node]) -> set[str]:
        """Return the inputs and rules behind the formulas that are series."""
        names = frozenset(name for node in nodes for name in node.names())
        if names not in self._series:
            read = frozenset().union(*map(self.program.reads, names))
            declared = {name: self.book.rules.get(name) or self.inputs.get(name) for name in read}
            self._series[names] = {n for n, one in declared.items() if one and one.type.series}
        return self._series[names]

    def evaluate(self, names: Sequence[str | Node], facts: Facts, rows: Array) -> list[Value]:
        """Return each rule's value for all of `rows`, which must not be empty."""
        nodes = [reference(name) if isinstance(name, str) else name for name in names]
        parts = list(self.chunks(nodes, facts, rows))
        return [
            gather([(at, found[i]) for at, found in parts], len(rows)) for i in range(len(nodes))
        ]

    def _split(
        self, nodes: Sequence[Node], facts: Facts, rows: Array, cells: int
    ) -> Iterator[tuple[Array | slice, int]]:
        """Group rows by the length of their series, so that no chunk needs padding."""
        if not len(rows):
            return
        if not self.series_read(nodes):
            size = -(-len(rows) // -(-len(rows) // cells))
            yield from ((slice(first, first + size), 1) for first in range(0, len(rows), size))
            return
        lengths = facts.steps(rows)
        order = np.argsort(lengths, kind="stable")
        for group in np.split(order, np.flatnonzero(np.diff(lengths[order])) + 1):
            steps = int(lengths[group[0]])
            count = min(len(group), -(-len(group) * steps // cells))
            for positions in np.array_split(group, count) if count > 1 else [group]:
                yield positions, steps


def gather(parts: Sequence[tuple[Array | slice, Value]], count: int) -> Value:
    """Put together the values of chunks, each at its positions among `count` rows."""
    leading = max((value.data.shape[:-1] for _, value in parts), key=len)
    data = np.empty((*leading, count), np.result_type(*{value.data.dtype for _, value in parts}))
    faulty = any(value.faults is not None for _, value in parts)
    faults = np.zeros(data.shape, np.int32) if faulty else None
    for positions, value in parts:
        data[..., positions] = value.data
        if faults is not None and value.faults is not None:
            faults[..., positions] = value.faults
    return Value(data, faults)
