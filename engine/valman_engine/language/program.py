"""A set of named formulas, and what each of them depends on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from functools import cached_property, lru_cache
from typing import Any

from valman_engine.language.signatures import SIGNATURES
from valman_engine.language.syntax import MONTH, Node

_BEHIND = {"first", "[]", "previous", "position", "cumulative_sum", "cumulative_product"}
_AHEAD = {name for name, one in SIGNATURES.items() if one.action != "cellwise"} - _BEHIND


@lru_cache(maxsize=8192)
def _looks_ahead(node: Node) -> bool:
    return any(part.form == "operation" and part.name in _AHEAD for part in node.walk())


@lru_cache(maxsize=16384)
def _mentions(node: Node) -> frozenset[tuple[str, frozenset[str]]]:
    """Return the names in a formula, each with the names that the formula binds around it."""

    def of(*parts: Node) -> frozenset[tuple[str, frozenset[str]]]:
        return frozenset().union(*map(_mentions, parts))

    if node.form in ("name", "rebinding"):
        return of(*node.children) | {(node.name, frozenset(node.keywords))}
    if node.form in ("over", "solve", "scan", "months"):
        own = {node.value, MONTH} if node.form == "months" else {node.value}
        inner = {(name, bound | own) for name, bound in of(node.operands[0], *node.operands[3:])}
        return of(*node.operands[1:3], *node.keywords.values()) | inner
    return of(*node.children) | ({(MONTH, frozenset())} if node.form == "last_month" else set())


def free_in(node: Node, of_name: Callable[[str], frozenset[str]]) -> frozenset[str]:
    """Return what a formula reads from outside, given what each name does."""
    found = (of_name(name) - bound if bound else of_name(name) for name, bound in _mentions(node))
    return frozenset().union(*found)


class Program:
    """A name with no definition here is an input, which whoever evaluates must supply.

    Those among `monthly` may change from month to month.
    """

    def __init__(self, definitions: Mapping[str, Node], monthly: Collection[str] = ()) -> None:
        self.definitions = definitions
        self.monthly = monthly
        self._reads: dict[str, frozenset[str]] = {}
        self.lowered: dict[Any, list[Any]] = {}  # Monthly formulas that have been lowered.
        self._free: dict[Node | str, frozenset[str]] = {MONTH: frozenset([MONTH])}
        self._cellwise: dict[tuple[Node, frozenset[str]], bool] = {}
        self._looks_up: dict[Node, bool] = {}

    def reads(self, name: str) -> frozenset[str]:
        """Return the name and every name that its formula leads to, however indirectly."""
        if name not in self._reads:
            reached, pending = {name}, [name]
            for current in pending:
                node = self.definitions.get(current)
                for other in node.names() if node else ():
                    pending += [] if other in reached or other in self._reads else [other]
                    reached |= self._reads.get(other, {other})
            self._reads[name] = frozenset(reached)
        return self._reads[name]

    def free(self, part: Node | str) -> frozenset[str]:
        """Return the names that would change the value if they were bound anew."""
        if part not in self._free:
            if isinstance(part, str):
                self._find_free(part)
            else:
                self._free[part] = free_in(part, self.free)
        return self._free[part]

    def _find_free(self, name: str) -> None:
        """Go round the names until none gains another: a monthly rule may lead back to itself."""
        named = self._not_yet_known(name)
        found = {one: frozenset([one]) for one in named}
        users: dict[str, list[str]] = defaultdict(list)
        for one, reads in named.items():
            if one in self.monthly and one not in self.definitions:
                found[one] |= {MONTH}
            for read in reads:
                users[read].append(one)
        stale = {one for one in named if one in self.definitions}
        while stale:
            for one in filter(stale.__contains__, named):
                stale.remove(one)
                names = free_in(self.definitions[one], lambda n: found.get(n) or self._free[n])
                if not names <= found[one]:
                    found[one] |= names
                    stale.update(users[one])
        self._free.update(found.items())

    def _not_yet_known(self, name: str) -> dict[str, list[str]]:
        """Return the names reached, each with those it mentions and, but for cycles, after them."""
        finished: dict[str, list[str]] = {}
        path, seen = [name], {name}
        while path:
            reads = node.names() if (node := self.definitions.get(path[-1])) else []
            if new := next((n for n in reads if n not in seen and n not in self._free), None):
                seen.add(new)
                path.append(new)
            else:
                finished[path.pop()] = reads
        return finished

    def looks_ahead(self, node: Node) -> bool:
        """Say whether a year's value may depend on how many years the series has."""
        return _looks_ahead(node) or any(
            not self._ahead.isdisjoint(self.reads(n)) for n in node.names()
        )

    @cached_property
    def _ahead(self) -> set[str]:
        return {name for name, node in self.definitions.items() if _looks_ahead(node)}

    def is_cellwise(self, node: Node, bound: frozenset[str] = frozenset()) -> bool:
        """Say whether some cells of `node` can be evaluated without the others.

        A name is evaluated in full and then cut down, unless it depends on one of `bound`.
        """
        if (node, bound) not in self._cellwise:
            self._cellwise[node, bound] = self._is_cellwise(node, bound)
        return self._cellwise[node, bound]

    def looks_up(self, node: Node) -> bool:
        """Say whether `node` holds a table or a call, and so is dear to evaluate in every cell."""
        if node not in self._looks_up:
            self._looks_up[node] = any(part.form in ("table", "rebinding") for part in node.walk())
        return self._looks_up[node]

    def _is_cellwise(self, node: Node, bound: frozenset[str]) -> bool:
        if node.form in ("over", "solve", "scan", "months", "last_month"):
            return False
        if node.form == "operation" and SIGNATURES[node.name].action != "cellwise":
            return False
        if node.form in ("name", "rebinding") and node.name not in bound:
            definition = self.definitions.get(node.name)
            inner = bound | frozenset(node.keywords)
            if definition is None:
                return node.form == "name"
            if self.reads(node.name) & inner and not self.is_cellwise(definition, inner):
                return False
        return all(self.is_cellwise(child, bound) for child in node.children)
