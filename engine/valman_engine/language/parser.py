"""Parsing a formula with `ast`. Only the forms named here exist, and none is ever executed."""

from __future__ import annotations

import ast
import datetime as dt
import math
import re
import threading
import warnings
from dataclasses import replace
from functools import reduce

from valman_engine.language.signatures import SIGNATURES
from valman_engine.language.syntax import MONTH, FormulaError, Node, constant

MAX_LENGTH = 5_000
MAX_NESTING = 60
MAX_POWER = 2_000

_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}
_TRUE, _FALSE = constant(True, "boolean"), constant(False, "boolean")
_WORDS = {"true": _TRUE, "false": _FALSE, "absent": Node("constant", "absent")}
_SIGNS = {"in", "not", "negative"}  # Operations that are not written as functions.
_REDUCTIONS = ("max", "min", "sum", "argmax")
# The functions of a run of months, each with the keywords that it may have.
_OVER_MONTHS: dict[str, tuple[set[str], ...]] = {
    **dict.fromkeys(("sum", "min", "max", "last"), (set(),)),
    "year_ends": (set(), {"ending_at"}),
    "least": ({"for_"}, {"for_each_year"}),
}
_LOOP = "Write sum(... for n in between(first, last))."
_SUBSET = "Formulas hold names, numbers, + - * / **, comparisons, `a if c else b` and functions."
# Python refuses 010, which means ten. Quoted text is matched so that it is passed over.
_LEADING_ZEROS = re.compile(r"""("[^"]*"|'[^']*')|(?<![\w.])0+(?=[1-9])""")
_parsing = threading.Lock()  # In Python 3.11, `ast.parse` can fail if two threads are in it.
UNAMENDED = "unamended"
RESERVED = frozenset({*_WORDS, UNAMENDED})


def parse(formula: str) -> Node:
    """Return the formula's tree, or raise `FormulaError`.

    >>> parse("max(0, vm20.sr.cte - pimr)").names()
    ['vm20.sr.cte', 'pimr']
    """
    if len(formula) > MAX_LENGTH:
        hint = "Split it with `where:` or into several rules."
        raise FormulaError(
            f"the formula is longer than the limit of {MAX_LENGTH:,} characters", hint
        )
    text = " ".join(line.strip() for line in formula.strip().splitlines())
    if "#" in re.sub(r"\"[^\"]*\"|'[^']*'", "", text):
        raise FormulaError("a formula cannot hold a # comment", "Move the remark to `note:`.")
    text = _LEADING_ZEROS.sub(lambda found: found[1] or "", text)
    try:
        with _parsing, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(text, mode="eval")
    except SyntaxError as error:
        near = text[max((error.offset or 1) - 12, 0) :][:40]
        hint = "Write 6% as 0.06." if "%" in text else _SUBSET
        hint = "Compare with ==, not =." if re.search(r"(?<![<>=!]) = ", text) else hint
        raise FormulaError(f"cannot read the formula near `{near}`: {error.msg}", hint) from None
    except (ValueError, RecursionError, MemoryError):
        raise FormulaError("the formula is nested too deeply, or is not text", _SUBSET) from None
    return _Parser(text).node(tree.body)


class _Parser:
    def __init__(self, text: str) -> None:
        self.source = text.encode()
        self.depth = 0

    def text(self, tree: ast.expr) -> str:
        return self.source[tree.col_offset : tree.end_col_offset].decode(errors="replace")

    def node(self, tree: ast.expr) -> Node:
        self.depth += 1
        self._within_limit(0)
        try:
            return self._node(tree, self.text(tree))
        finally:
            self.depth -= 1

    def _within_limit(self, more: int) -> None:
        if self.depth + more > MAX_NESTING:
            cause = f"the formula is nested deeper than the limit of {MAX_NESTING} levels"
            raise FormulaError(cause, "Each term of a sum is a level. Split it with `where:`.")

    def _node(self, tree: ast.expr, text: str) -> Node:
        match tree:
            case ast.Constant(bool(value)):
                return constant(value, "boolean")
            case ast.Constant(str(value)):
                return constant(value, "text")
            case ast.Constant(int(number) | float(number)):
                if abs(number) > 1e300 or not math.isfinite(number):
                    raise FormulaError(f"the number {text[:20]} is too large")
                return constant(float(number), "number")
            case ast.Name(word) if word in _WORDS:
                return _WORDS[word]
            case ast.Name() | ast.Attribute():
                return Node("name", text, self._name(tree))
            case ast.UnaryOp(ast.UAdd(), operand):
                return Node("operation", text, "+", (constant(0.0, "number"), self.node(operand)))
            case ast.UnaryOp(ast.USub() | ast.Not() as sign, operand):
                name = "not" if isinstance(sign, ast.Not) else "negative"
                return Node("operation", text, name, (self.node(operand),))
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                operands = (self.node(left), self.node(right))
                power = operands[1].value if isinstance(operator, ast.Pow) else None
                if isinstance(power, float) and power > MAX_POWER:
                    raise FormulaError(f"the power in `{text}` is above the limit of {MAX_POWER:,}")
                return Node("operation", text, _OPERATORS[type(operator)], operands)
            case ast.BinOp(op=ast.Mod()):
                raise FormulaError(f"`{text}` is outside the rule language", "Write 6% as 0.06.")
            case ast.BinOp(op=ast.BitXor()):
                raise FormulaError(f"`{text}` uses ^", "Write a power with **.")
            case ast.BoolOp(connective, values):
                parts = [self.node(value) for value in values]
                return self._joined(parts, text, every=isinstance(connective, ast.And))
            case ast.Compare(left, operators, rights):
                pairs = zip([left, *rights], operators, rights, strict=False)
                return self._joined([self._comparison(*p, text) for p in pairs], text, every=True)
            case ast.IfExp(condition, then, otherwise):
                branches = (self.node(condition), self.node(then), self.node(otherwise))
                return Node("conditional", text, operands=branches)
            case ast.Subscript(series, position):
                return Node("operation", text, "[]", (self.node(series), self.node(position)))
            case ast.Call():
                return self._call(tree, text)
        raise FormulaError(f"`{text}` is outside the rule language", _SUBSET)

    def _name(self, tree: ast.expr) -> str:
        name = self.text(tree)
        if not re.fullmatch(r"[A-Za-z]\w*(\.[A-Za-z]\w*)*", name, re.ASCII):
            raise FormulaError(f"`{name}` is outside the rule language", _SUBSET)
        return name

    def _joined(self, parts: list[Node], text: str, *, every: bool) -> Node:
        """Join conditions by `and` or `or`, so that each guards those after it."""

        def join(first: Node, second: Node) -> Node:
            branches = (second, _FALSE) if every else (_TRUE, second)
            return Node("conditional", text, "and" if every else "or", (first, *branches))

        self._within_limit(len(parts) - 1)
        return reduce(join, parts)

    def _comparison(self, left: ast.expr, operator: ast.cmpop, right: ast.expr, text: str) -> Node:
        if type(operator) in _OPERATORS:
            sides = (self.node(left), self.node(right))
            return Node("operation", text, _OPERATORS[type(operator)], sides)
        if isinstance(operator, ast.In | ast.NotIn) and isinstance(right, ast.List | ast.Tuple):
            member = Node("operation", text, "in", tuple(map(self.node, [left, *right.elts])))
            negated = isinstance(operator, ast.NotIn)
            return Node("operation", text, "not", (member,)) if negated else member
        raise FormulaError(f"`{text}` is outside the rule language", 'Write x in ["a", "b"].')

    def _call(self, tree: ast.Call, text: str) -> Node:
        name = self._name(tree.func)
        named = {keyword.arg or "": keyword.value for keyword in tree.keywords}
        if "" in named or len(named) < len(tree.keywords):
            raise FormulaError(f"`{text}` must name each argument once")
        match name, tree.args:
            case "date", [ast.Constant(str(written))] if not named:
                try:
                    return replace(constant(dt.date.fromisoformat(written), "date"), text=text)
                except ValueError:
                    raise FormulaError(f"{written!r} is not a date written as YYYY-MM-DD") from None
            case "refuse", [ast.Constant(str(cause))] if not named:
                return Node("refusal", text, value=cause)
            case "last_month", [value, start] if not named:
                return Node("last_month", text, operands=(self.node(value), self.node(start)))
            case _, [
                ast.GeneratorExp(body, [ast.comprehension(ast.Name(variable), span, filters)])
            ] if variable == MONTH:
                if set(named) not in _OVER_MONTHS.get(name, ()) or filters:
                    hint = "docs/rule-language.md shows the functions of months."
                    raise FormulaError(f"`{text}` is not a way to run over months", hint)
                return self._months(name, [body, *self._between(span, text)], named, text)
            case _, [ast.GeneratorExp() as loop] if name in _REDUCTIONS and not named:
                return self._over(name, loop, text)
            case "solve", [body] if set(named) == {"for_", "low", "high"}:
                operands = tuple(map(self.node, (body, named["low"], named["high"])))
                return Node("solve", text, operands=operands, value=self._name(named["for_"]))
            case "scan", [body] if set(named) == {"previous", "start"}:
                operands = (self.node(body), self.node(named["start"]))
                return Node("scan", text, operands=operands, value=self._name(named["previous"]))
            case (
                "date"
                | "refuse"
                | "solve"
                | "scan"
                | "between"
                | "last_month"
                | "least"
                | "year_ends",
                _,
            ):
                hint = f"docs/rule-language.md shows the form of {name}."
                raise FormulaError(f"`{text}` is not the way to write {name}", hint)
        operands = tuple(map(self.node, tree.args))
        keywords = {key: self.node(value) for key, value in named.items()}
        if name in SIGNATURES:
            return SIGNATURES[name].call(Node("operation", text, name, operands, keywords))
        if operands:
            functions = ", ".join(sorted(filter(str.isidentifier, SIGNATURES.keys() - _SIGNS)))
            hint = f"A rule is called with named values, as {name}(x=1)."
            hint = hint if "." in name else f"The functions are {functions}."
            hint = f"Write {name.lower()}." if name.lower() in SIGNATURES else hint
            raise FormulaError(f"{name} is not a function of the rule language", hint)
        return Node("rebinding", text, name, keywords=keywords)

    def _over(self, reduction: str, loop: ast.GeneratorExp, text: str) -> Node:
        match loop.generators:
            case [ast.comprehension(ast.Name(variable), span, filters, 0)]:
                keep = self._joined([*map(self.node, filters)] or [_TRUE], text, every=True)
                operands = (*map(self.node, [loop.elt, *self._between(span, text)]), keep)
                return Node("over", text, reduction, operands, value=variable)
        raise FormulaError(f"`{text}` is outside the rule language", _LOOP)

    def _months(
        self, name: str, parts: list[ast.expr], named: dict[str, ast.expr], text: str
    ) -> Node:
        operands = tuple(map(self.node, parts))
        if name == "least":
            [(keyword, unknown)] = named.items()
            name += " by year" if keyword == "for_each_year" else ""
            return Node("months", text, name, operands, value=self._name(unknown))
        return Node("months", text, name, operands, {k: self.node(v) for k, v in named.items()})

    def _between(self, span: ast.expr, text: str) -> list[ast.expr]:
        match span:
            case ast.Call(ast.Name("between"), [first, last], []):
                return [first, last]
        raise FormulaError(f"`{text}` is outside the rule language", _LOOP)
