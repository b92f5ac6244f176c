"""Checking a formula's types and shapes before anything is evaluated."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Protocol

from valman_engine.language.signatures import ORDERED, SIGNATURES
from valman_engine.language.syntax import FormulaError, Node

ANY_ROW = "cell"
MONTHLY = "month"
_NOT_BY_MONTH = ("present", "year_of", "month_of")


@dataclass(frozen=True)
class Type:
    """A kind (None for `absent` and `refuse`, which suit any), and what the value varies by."""

    kind: str | None = None
    row: str | None = None
    series: str | None = None
    choices: tuple[str, ...] | None = None

    @property
    def shape(self) -> str:
        axes = " and ".join(axis for axis in (self.row, self.series) if axis)
        return f"per {axes}" if axes else "a single value"

    def fits(self, declared: Type) -> bool:
        """Say whether a value of this shape can stretch to the declared shape."""
        any_row = declared.row is not None and ANY_ROW in (self.row, declared.row)
        row_fits = any_row or self.row in (None, declared.row)
        by_month = (self.series, declared.series) == ("year", MONTHLY)
        return row_fits and (by_month or self.series in (None, declared.series))


class Scope(Protocol):
    """What the names in a formula stand for. Each method raises `FormulaError` for a bad name."""

    def type_of(self, name: str, variables: dict[str, Type]) -> Type: ...

    def type_of_rebinding(self, name: str, bound: dict[str, Type]) -> Type: ...


def spread(kind: str | None, types: list[Type], text: str) -> Type:
    """Return `kind` in the smallest shape that all of `types` stretch to."""
    rows = {t.row for t in types if t.row}
    series = {t.series for t in types if t.series}
    rows = rows - {ANY_ROW} or rows
    series -= {"year"} if MONTHLY in series else set()  # A month takes its policy year's value.
    if len(rows) > 1 or len(series) > 1:
        shapes = " with ".join(dict.fromkeys(t.shape for t in types if t.row or t.series))
        raise FormulaError(f"shape mismatch: `{text}` mixes values {shapes}")
    return Type(kind, next(iter(rows), None), next(iter(series), None))


def infer(node: Node, scope: Scope, variables: dict[str, Type] | None = None) -> Type:
    """Return the formula's type and shape, or raise `FormulaError`."""
    variables = variables or {}
    if node.form in ("constant", "refusal"):
        return Type(node.name or None)
    if node.form == "name":
        return variables.get(node.name) or scope.type_of(node.name, variables)
    if node.form == "rebinding":
        bound = {key: infer(value, scope, variables) for key, value in node.keywords.items()}
        return scope.type_of_rebinding(node.name, bound)
    if node.form in ("over", "solve", "scan"):
        return _loop(node, scope, variables)
    if node.form == "months":
        return _months(node, scope, variables)
    types = [infer(operand, scope, variables) for operand in node.operands]
    if node.form == "last_month":
        return spread(_common_kind(types, node), [*types, Type(None, "policy", MONTHLY)], node.text)
    if node.form == "table":
        for operand, found, axis in zip(node.operands, types, node.value.axes, strict=True):
            _expect(axis.kind, found, operand)
        return spread(node.value.kind, types, node.text)
    if node.form == "conditional":
        for operand, found in zip(node.operands if node.name else node.operands[:1], types):  # noqa: B905
            _expect("boolean", found, operand)
        return spread(_common_kind(types[1:], node), types, node.text)
    return _operation(
        node, types, {k: infer(v, scope, variables) for k, v in node.keywords.items()}
    )


def _operation(node: Node, types: list[Type], keywords: dict[str, Type]) -> Type:
    signature = SIGNATURES[node.name]
    takes = [*signature.takes, *signature.takes[-1:] * (len(types) - len(signature.takes))]
    for operand, found, wanted in zip(node.operands, types, takes, strict=True):
        if wanted != "same":
            _expect(wanted, found, operand)
    same = _common_kind(
        [t for t, wanted in zip(types, takes, strict=True) if wanted == "same"], node
    )
    if node.name in ORDERED and same in ("text", "boolean"):
        raise FormulaError(f"`{node.text}` needs numbers or dates, not {same}")
    if node.name in ("==", "!=", "in"):
        _check_choices(node, types)
    kind = same if signature.gives == "same" else signature.gives
    for keyword, wanted_kind in (("where", "boolean"), ("default", kind)):
        if keyword in keywords:
            _expect(wanted_kind, keywords[keyword], node.keywords[keyword])
    result = spread(kind, [*types, *keywords.values()], node.text)
    if signature.action != "cellwise" or node.name in _NOT_BY_MONTH:
        refuse_monthly(result, node.text)
    if signature.action == "cellwise":
        return result
    may_hold_series = [types[signature.series_at], keywords.get("where", Type())]
    others = [t for i, t in enumerate(types) if i != signature.series_at]
    if node.name == "pv":
        may_hold_series, others = types, []
    if not any(t.series for t in may_hold_series):
        found_shape = types[signature.series_at].shape
        raise FormulaError(f"shape mismatch: `{node.text}` needs a series, but has {found_shape}")
    if any(t.series for t in [*others, keywords.get("default", Type())]):
        raise FormulaError(f"shape mismatch: `{node.text}` takes only one series")
    return result if signature.action == "along" else replace(result, series=None)


def _loop(node: Node, scope: Scope, variables: dict[str, Type]) -> Type:
    body, *rest = node.operands
    bounds = [infer(operand, scope, variables) for operand in rest[:2]]
    for operand, bound in zip(rest, bounds, strict=False):
        _expect("number", bound, operand)
        if bound.series:
            raise FormulaError(f"shape mismatch: `{operand.text}` cannot be {bound.shape} here")
    inner = {**variables, node.value: spread("number", bounds, node.text)}
    types = [infer(operand, scope, inner) for operand in (body, *rest[2:])]
    _expect("number", types[0], body)
    if node.form == "over":
        _expect("boolean", types[1], rest[2])
    result = spread("number", [*bounds, *types], node.text)
    if node.form == "scan" and not result.series:
        raise FormulaError(f"shape mismatch: `{node.text}` needs a series to run along")
    if node.form != "over" or node.name == "argmax":
        refuse_monthly(result, node.text)
    return result


def _months(node: Node, scope: Scope, variables: dict[str, Type]) -> Type:
    body, *rest = node.children
    for operand in rest:
        found = infer(operand, scope, variables)
        _expect("number", found, operand)
        if not found.fits(Type(row="policy")):
            raise FormulaError(f"shape mismatch: `{operand.text}` cannot be {found.shape} here")
    result = Type("number", "policy", "year" if "year" in node.name else None)
    found = infer(body, scope, variables | ({node.value: result} if node.value else {}))
    _expect("number", found, body)
    spread(None, [found, Type(None, "policy", MONTHLY)], node.text)
    return result


def refuse_monthly(found: Type, text: str) -> None:
    if found.series == MONTHLY:
        hint = "Carry a value from month to month with last_month(RULE, START)."
        raise FormulaError(f"shape mismatch: `{text}` cannot take a value {found.shape}", hint)


def _expect(kind: str | None, found: Type, node: Node) -> None:
    if None not in (kind, found.kind) and found.kind != kind:
        hint = 'Write a date as date("2020-01-01").' if kind == "date" else None
        raise FormulaError(f"type mismatch: `{node.text}` is {found.kind}, not {kind}", hint)


def _common_kind(types: list[Type], node: Node) -> str | None:
    kinds = sorted({t.kind for t in types if t.kind})
    if len(kinds) > 1:
        hint = 'Write a date as date("2020-01-01").' if "date" in kinds else None
        raise FormulaError(f"type mismatch: `{node.text}` mixes {' and '.join(kinds)}", hint)
    return kinds[0] if kinds else None


def _check_choices(node: Node, types: list[Type]) -> None:
    """A comparison with a word that the value can never be is a misspelling, not a false."""
    for operand, found in zip(node.operands, types, strict=True):
        for other in node.operands:
            is_word = other.form == "constant" and other.name == "text"
            if is_word and found.choices and other.value not in found.choices:
                hint = f"It is one of {', '.join(found.choices)}."
                raise FormulaError(f'{operand.text} is never "{other.value}"', hint)
