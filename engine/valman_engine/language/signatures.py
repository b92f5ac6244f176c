"""What each operator and function takes and gives."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from valman_engine.language.syntax import FormulaError, Node, constant

# How a function treats a series: cell by cell, giving another series, or giving one value.
Action = Literal["cellwise", "along", "reducing"]
TIES = ("up", "down", "even")


@dataclass(frozen=True)
class Signature:
    """`takes` and `gives` are kinds; `same` stands for one kind that all such places share."""

    takes: tuple[str, ...]
    gives: str
    action: Action = "cellwise"
    series_at: int = 0
    keywords: tuple[str, ...] = ()
    repeats: bool = False

    def call(self, node: Node) -> Node:
        """Check the number and names of a call's arguments, and return it in its final form."""
        if node.name in ("min", "max") and len(node.operands) == 1:
            return SIGNATURES[f"{node.name} of"].call(replace(node, name=f"{node.name} of"))
        if node.name == "round":
            return _rounding(node)
        count = len(self.takes)
        if len(node.operands) < count or (len(node.operands) > count and not self.repeats):
            raise FormulaError(f"`{node.text}`: {node.name} takes {count} value(s)")
        for keyword in node.keywords:
            if keyword not in self.keywords:
                raise FormulaError(f"`{node.text}`: {node.name} has no argument {keyword}")
        return node


def _rounding(node: Node) -> Node:
    ties = node.keywords.get("ties")
    stated = ties is not None and ties.form == "constant" and ties.value in TIES
    if len(node.operands) != 1 or not stated or set(node.keywords) - {"to", "ties"}:
        hint = 'Write round(x, to=0.0025, ties="up"); ties is "up", "down" or "even".'
        raise FormulaError(f"`{node.text}` must say what it rounds to, and how ties go", hint)
    step = node.keywords.get("to", constant(1.0, "number"))
    name = f"round {node.keywords['ties'].value}"
    return replace(node, name=name, operands=(*node.operands, step), keywords={})


_N, _B, _SAME = "number", "boolean", "same"
_FILTERS = ("where", "default")
_GROUPS: dict[tuple[str, ...], Signature] = {
    ("+", "-", "*", "/", "**", "round", *(f"round {t}" for t in TIES)): Signature((_N, _N), _N),
    ("negative", "abs", "sqrt", "ln", "exp", "normal", "floor", "ceiling"): Signature((_N,), _N),
    ("<", "<=", ">", ">=", "==", "!="): Signature((_SAME, _SAME), _B),
    ("in",): Signature((_SAME,), _B, repeats=True),
    ("not",): Signature((_B,), _B),
    ("min", "max"): Signature((_SAME, _SAME), _SAME, repeats=True),
    ("interpolate",): Signature((_N,) * 5, _N),
    ("year_of", "month_of"): Signature(("date",), _N),
    ("present",): Signature((_SAME,), _B),
    ("sum", "mean", "median", "min of", "max of", "argmax"): Signature(
        (_N,), _N, "reducing", keywords=_FILTERS
    ),
    ("count",): Signature((_SAME,), _N, "reducing", keywords=_FILTERS),
    ("any", "all"): Signature((_B,), _B, "reducing", keywords=_FILTERS),
    ("first", "last"): Signature((_SAME,), _SAME, "reducing"),
    ("[]",): Signature((_SAME, _N), _SAME, "reducing"),
    ("tail_mean",): Signature((_N, _N), _N, "reducing"),
    ("position", "run_length"): Signature((_SAME,), _N, "along"),
    ("next", "previous"): Signature((_SAME, _SAME), _SAME, "along"),
    ("prepend",): Signature((_SAME, _SAME), _SAME, "along", series_at=1),
    ("cumulative_sum", "cumulative_product"): Signature((_N,), _N, "along"),
    ("pv",): Signature((_N, _N), _N, "along"),
}
SIGNATURES = {name: signature for names, signature in _GROUPS.items() for name in names}
ORDERED = frozenset({"<", "<=", ">", ">=", "min", "max"})
