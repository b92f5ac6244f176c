"""Flattening rules over years into one graph of terms, with names and calls resolved."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from valman_engine.language.program import Program
from valman_engine.language.signatures import SIGNATURES
from valman_engine.language.syntax import Node
from valman_engine.language.terms import Term
from valman_engine.language.values import encode

_OPERATIONS = {
    *("+", "-", "*", "/", "negative", "abs", "floor", "ceiling", "min", "max", "not", "in"),
    *("<", "<=", ">", ">=", "==", "!=", "[]", "first", "last", "next", "previous", "pv"),
    *("run_length", "cumulative_sum", "cumulative_product"),
    *("sum", "any", "all", "min of", "max of", "argmax"),
}
_MOST_TERMS = 2_000
_LARGEST_TABLE = 20_000


class NotCompilableError(Exception):
    """The program uses something that only the array evaluator has."""


class Lowering:
    """Inputs, and all that depends on no series, become `leaves`, which the evaluator supplies."""

    def __init__(self, program: Program, series_inputs: Collection[str]) -> None:
        self.program = program
        self.series_inputs = frozenset(series_inputs)
        self.leaves: list[Node] = []
        self._terms: dict[Any, Term] = {}
        self._named: dict[Any, Term] = {}

    def lower(self, node: Node, bound: Mapping[str, Term]) -> Term:
        if node.form == "constant" and node.value is not None:
            return self._constant(float(encode(node.value)))
        if node.form == "name" and node.name in bound:
            return bound[node.name]
        read = self._reads(node)
        if read.isdisjoint(bound) and read.isdisjoint(self.series_inputs):
            return self._leaf(node, series=False)
        if node.form == "table" and node.value.grid.size > _LARGEST_TABLE:
            raise NotCompilableError(node.text)
        if node.form in ("name", "rebinding"):
            return self._name(node, bound)
        operands = [self.lower(operand, bound) for operand in node.operands]
        series = any(operand.series for operand in operands)
        if node.form in ("conditional", "table"):
            return self._term(node.form, operands, series, node.value)
        if node.form != "operation" or node.name not in _OPERATIONS:
            raise NotCompilableError(node.text)
        signature = SIGNATURES[node.name]
        if signature.keywords:
            where, default = (node.keywords.get(key) for key in signature.keywords)
            operands.append(self.lower(where, bound) if where else self._constant(1.0))
            operands += [self.lower(default, bound)] if default else []
        series = series if signature.action == "cellwise" else signature.action == "along"
        return self._term(node.name, operands, series)

    def _reads(self, node: Node) -> frozenset[str]:
        return frozenset().union(*(self.program.reads(name) for name in node.names()))

    def _name(self, node: Node, bound: Mapping[str, Term]) -> Term:
        definition = self.program.definitions.get(node.name)
        if definition is None:
            arguments = frozenset().union(*map(self._reads, node.keywords.values()))
            if not (arguments.isdisjoint(bound) and arguments.isdisjoint(self.series_inputs)):
                raise NotCompilableError(node.text)
            return self._leaf(node, series=True)
        inner = {
            **bound,
            **{name: self.lower(value, bound) for name, value in node.keywords.items()},
        }
        inner = {
            name: term for name, term in inner.items() if name in self.program.reads(node.name)
        }
        key = (node.name, frozenset(inner.items()))
        if key not in self._named:
            if inner.keys() or not self.program.reads(node.name).isdisjoint(self.series_inputs):
                self._named[key] = self.lower(definition, inner)
            else:  # A call whose arguments the rule does not read.
                self._named[key] = self._leaf(Node("name", node.name, node.name), series=False)
        return self._named[key]

    def _constant(self, number: float) -> Term:
        return self._term("constant", [], False, number)

    def _leaf(self, node: Node, *, series: bool) -> Term:
        key = ("leaf", node.name if node.form == "name" else node)
        if key not in self._terms:
            self._terms[key] = Term("leaf", (), series, len(self.leaves))
            self.leaves.append(node)
        return self._terms[key]

    def _term(self, operation: str, operands: list[Term], series: bool, value: Any = None) -> Term:
        if len(self._terms) > _MOST_TERMS:
            raise NotCompilableError("the program is too large")
        key = (operation, *operands, value)
        return self._terms.setdefault(key, Term(operation, tuple(operands), series, value))
