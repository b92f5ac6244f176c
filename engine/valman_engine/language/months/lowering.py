"""Turning monthly formulas into terms, for the rows of one sheet.

A leaf that is 0 or 1 for all those rows becomes a constant, so the features that they lack cost
nothing. The result serves any other sheet whose leaves have the same form.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, TypeVar

import numpy as np

from valman_engine.language.loops import MAX_TERMS
from valman_engine.language.months.graph import Graph
from valman_engine.language.months.sheet import Cells, Leaf, Scope, Sheet
from valman_engine.language.signatures import SIGNATURES
from valman_engine.language.syntax import MONTH, FormulaError, Node, constant, reference
from valman_engine.language.terms import Term
from valman_engine.language.values import TOLERANCE, encode

T = TypeVar("T")
_SKIPPED = {"min": sys.float_info.max, "max": -sys.float_info.max}  # For an absent operand.


@dataclass(eq=False)
class Named:
    """A name's term and the names that were read to make it: the tree that explains a month."""

    name: str
    term: Term | None = None
    bound: Mapping[str, Term] = field(default_factory=dict)
    parts: list[Named | Leaf] = field(default_factory=list)


def lowered(
    sheet: Sheet, key: Hashable, build: Callable[[Lowering], T], drivers: Collection[str] = ()
) -> T:
    """Return what `build` makes of the sheet, or made under this key of another that is alike."""
    key = (key, frozenset(drivers), frozenset(sheet.frame.visible))
    earlier = sheet.program.lowered.setdefault(key, [])
    result: T
    for asked, result in earlier:
        if all(read(sheet.cells(term)) == answer for term, read, answer in asked):
            return result
    lowering = Lowering(sheet, drivers)
    result = build(lowering)
    earlier.append((lowering.asked, result))
    return result


def _form(cells: Cells) -> Any:
    return cells.form


def _is_sound(cells: Cells) -> bool:
    return cells.value.faults is None


def _range(cells: Cells) -> tuple[float, float]:
    return float(cells.value.data.min()), float(cells.value.data.max())


class Lowering:
    """`drivers` are the names whose values come month by month, from outside."""

    def __init__(self, sheet: Sheet, drivers: Collection[str]) -> None:
        self.sheet, self.program, self.drivers = sheet, sheet.program, drivers
        self.graph, self.root, self.tree = Graph(), Scope(), Named("")
        self.asked: list[tuple[Term, Callable[[Cells], Any], Any]] = []
        self._rule = sheet.frame.evaluation.rule
        self._known: dict[Any, Any] = {}
        self._open: list[str] = []  # The names that are being lowered.
        self._unfinished: list[tuple[Term, Node, Scope, str]] = []

    def terms(self, nodes: Sequence[Node], scope: Scope | None = None) -> list[Term]:
        found = [self._lower(node, scope or self.root) for node in nodes]
        tree, self.tree = self.tree, Named("")
        while self._unfinished:
            state, node, inner, self._rule = self._unfinished.pop()
            self.graph.following[state] = self._lower(node, inner)
        self.tree = tree
        return found

    def within(self, scope: Scope, bound: Mapping[str, Node]) -> Scope:
        steady = {name: node for name, node in bound.items() if self._is_steady(node, scope)}
        moving = {n: self._lower(node, scope) for n, node in bound.items() if n not in steady}
        same = {n: (v.name, v.value) if v.form == "constant" else v for n, v in steady.items()}
        key = (scope, frozenset((same | moving).items()))
        inner: Scope = self._known.setdefault(key, Scope(scope, steady, moving))
        return inner

    def is_faulty(self, term: Term) -> bool:
        """Say whether a term that the sheet supplies lacks a value somewhere."""
        return not self._ask(term, _is_sound)

    def _is_steady(self, node: Node, scope: Scope) -> bool:
        free = self.program.free(node)
        while scope.parent and free.isdisjoint(scope.moving):
            scope = scope.parent
        return scope.parent is None and MONTH not in free

    def _lower(self, node: Node, scope: Scope, if_absent: float | None = None) -> Term:
        if node.form == "constant" and node.value is not None:
            return self.graph.constant(float(encode(node.value)))
        if self._is_steady(node, scope):
            return self._leaf(node, scope, if_absent)
        match node.form:
            case "name":
                return self._name(node.name, scope)
            case "rebinding" if node.name in self.program.definitions:
                return self._name(node.name, self.within(scope, node.keywords))
            case "last_month":
                if (node, scope) not in self._known:
                    self._known[node, scope] = self._last_month(node, scope)
                return self._shown(self._known[node, scope])
            case "conditional":
                condition = self._lower(node.operands[0], scope)
                if condition.operation == "constant":
                    return self._lower(node.operands[1 if condition.value else 2], scope)
                branches = (self._lower(branch, scope) for branch in node.operands[1:])
                return self.graph.make("conditional", condition, *branches)
            case "over" if node.name != "argmax":
                return self._over(node, scope)
            case "table" | "operation" if _is_cellwise(node):
                operands = [self._lower(o, scope, _SKIPPED.get(node.name)) for o in node.operands]
                name, origin = node.name or "table", (node, self._rule)
                return self.graph.make(name, *operands, table=node.value, origin=origin)
        self.sheet.frame.evaluation.rule = self._rule
        raise FormulaError(f"`{node.text}` cannot take a value that changes from month to month")

    def _last_month(self, node: Node, scope: Scope) -> Named:
        around, named, graph = self.tree, Named(node.text), self.graph
        self.tree = Named("")  # What was read last month is no part of this month's tree.
        named.term = graph.state(start := self._lower(node.operands[1], scope))
        if not self.program.free(node.operands[0]).isdisjoint(self._open):
            self._unfinished.append((named.term, node.operands[0], scope, self._rule))
        elif (
            value := self._lower(node.operands[0], scope)
        ) is start and value.operation == "constant":
            named.term = start
        else:
            graph.following[named.term] = value
        self.tree = around
        return named

    def _name(self, name: str, scope: Scope) -> Term:
        outer: Scope | None = scope
        while outer and name not in outer.steady and name not in outer.moving:
            outer = outer.parent
        scope = outer or self._outermost(name, scope)
        if name in scope.moving:
            return self._shown(Named(name, scope.moving[name]))
        if name == MONTH or (name in self.drivers and not outer):
            given = self.graph.month if name == MONTH else self.graph.driver(name)
            return self._shown(Named(name, given))
        if outer or name in self.sheet.frame.visible or name not in self.program.definitions:
            return self._leaf(reference(name), scope)
        if (name, scope) not in self._known:
            around, rule = self.tree, self._rule
            self.tree = self._known[name, scope] = Named(name, bound=scope.moving)
            self._rule = name.partition(":")[0] if "." in name else rule
            self._open.append(name)
            self.tree.term = self._lower(self.program.definitions[name], scope)
            self._open.pop()
            self.tree, self._rule = around, rule
        return self._shown(self._known[name, scope])

    def _shown(self, named: Named) -> Term:
        assert named.term is not None
        self.tree.parts.append(named)
        return named.term

    def _outermost(self, part: Node | str, scope: Scope) -> Scope:
        free = self.program.free(part)
        while scope.parent and free.isdisjoint((*scope.steady, *scope.moving)):
            scope = scope.parent
        return scope

    def _leaf(self, node: Node, scope: Scope, if_absent: float | None = None) -> Term:
        scope = self._outermost(node, scope)
        if (
            key := (node.name if node.form == "name" else node, scope, if_absent)
        ) not in self._known:
            leaf = Leaf(node, scope, self._rule, if_absent)
            is_one, _, number = self._ask(leaf, _form)
            term = Term("leaf", value=leaf, shared=is_one)
            self._known[key] = leaf, term if number is None else self.graph.constant(number)
        known: tuple[Leaf, Term] = self._known[key]
        self.tree.parts.append(known[0])
        return known[1]

    def _ask(self, part: Leaf | Term, read: Callable[[Cells], Any]) -> Any:
        term = part if isinstance(part, Term) else Term("leaf", value=part)
        self.asked.append((term, read, answer := read(self.sheet.cells(term))))
        return answer

    def _over(self, node: Node, scope: Scope) -> Term:
        """Write the loop out. The least or greatest of no terms has no value."""
        body, first, last, keep = node.operands
        if not (self._is_steady(first, scope) and self._is_steady(last, scope)):
            raise FormulaError(f"the bounds of `{node.text}` cannot change from month to month")
        low = self._ask(Leaf(first, scope, self._rule), _range)[0]
        high = self._ask(Leaf(last, scope, self._rule), _range)[1]
        if high - low >= MAX_TERMS:
            raise FormulaError(
                f"`{node.text}` runs over more than the limit of {MAX_TERMS:,} terms"
            )
        graph, name = self.graph, "+" if node.name == "sum" else node.name
        found = nothing = graph.constant(_SKIPPED.get(name, 0))
        some = graph.zero
        for number in np.arange(np.ceil(low - TOLERANCE), high + TOLERANCE).tolist():
            this = constant(number, "number")
            inner = self.within(scope, {node.value: this})
            tests = (
                Node("operation", node.text, "<=", pair) for pair in ((first, this), (this, last))
            )
            inside = [self._lower(test, scope) for test in tests] + [self._lower(keep, inner)]
            wanted = reduce(lambda a, b: graph.make("conditional", a, b, graph.zero), inside)
            if wanted is not graph.zero:
                term = graph.make("conditional", wanted, self._lower(body, inner), nothing)
                found = term if found is nothing else graph.make(name, found, term)
                some = graph.one if graph.one in (some, wanted) else graph.make("max", some, wanted)
        if name == "+" or some is graph.one:
            return found
        empty = Node("refusal", "", value=f"`{node.text}` has no terms")
        return graph.make("conditional", some, found, self._leaf(empty, scope))


def _is_cellwise(node: Node) -> bool:
    if node.name in ("present", "year_of", "month_of"):
        return False
    return node.form == "table" or SIGNATURES[node.name].action == "cellwise"
