"""A column that is worked out from a file's own, by a formula of the rule language.

A file's cells have no type, so each heading takes the type that its place in the formula needs:
`units * vpu` reads two numbers, and `pol_nbr + "-" + cov_seq` joins two texts, zeros and all.

A formula has no series, and cannot name another mapped column. Arithmetic on a blank is blank, and
a blank number or date in a condition is an error unless `present` guards it. In comparing codes,
case does not count, nor do zeros that a spreadsheet has dropped.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from valman_engine.files.columns import Column, ColumnMapping, code_key
from valman_engine.language import cellwise
from valman_engine.language.parser import parse
from valman_engine.language.signatures import ORDERED, SIGNATURES
from valman_engine.language.syntax import FormulaError, Node
from valman_engine.language.values import Array, Value, absent, encode, invalid, worst

_KINDS = {"number": "number", "integer": "number", "date": "date", "boolean": "boolean"}
_MARKS_OF_NOTHING = r"(?i)|n/?a|nan|nat|none|nd|\.|0{8}|0000-00-00|00/00/0000"
_PLACES = 9  # The language's own precision, so that 0.1 * 30 is a whole number.


@dataclass(frozen=True)
class Formula:
    """`sources` gives the heading of each column that is read, and `kind` the result's type."""

    text: str
    tree: Node
    kind: str
    sources: dict[str, tuple[str, Column]]

    @classmethod
    def of(cls, column: Column, mapping: ColumnMapping) -> Formula:
        """Return the mapping's formula, for this column, or raise `FormulaError`."""
        assert mapping.formula is not None
        tree, needed = parse(mapping.formula), _KINDS.get(column.type, "text")
        is_a_word = mapping.codes or mapping.lookup or needed == "text"
        kind = "text" if is_a_word else _kind(tree) or ("text" if needed == "boolean" else needed)
        binder = _Binder(column.type == "text")
        return cls(mapping.formula, binder.bind(tree, kind), kind, binder.sources)

    def spellings(self, sources: Mapping[str, Value], count: int) -> tuple[pa.Array, Array]:
        """Return each row's result as a cell's text, and its fault, which is 0 if it has none."""
        with np.errstate(divide="raise", over="raise", invalid="raise", under="ignore"):
            value = _evaluate(self.tree, sources)
        data, faults = (np.broadcast_to(one, count) for one in (value.data, value.codes()))
        return pc.if_else(faults > 0, "", _spelled(data, self.kind)), faults


def source_value(values: Any, column: Column, heading: str, rejected: Mapping[str, Array]) -> Value:
    """Return a column that was read for a formula. `rejected` marks rows by their complaint."""
    if column.type in ("text", "code"):
        return Value(pd.Series(values).to_numpy(object, na_value=""))
    if column.type == "date":
        values = (values - np.datetime64(0, "D")) / np.timedelta64(1, "D")
    elif column.type == "boolean":
        values = values.to_numpy(float, na_value=np.nan)
    value = Value.of_numbers(values, absent(f"{heading} is blank"))
    faults = value.codes()
    for complaint, rows in rejected.items():
        faults = np.where(rows, invalid(f"in {heading}, {complaint}"), faults)
    return Value(value.data.astype(bool) if column.type == "boolean" else value.data, faults)


def _kind(node: Node) -> str | None:
    """Return the type that a formula has of itself; None if that depends on where it stands."""
    if node.form == "constant":
        return node.name or None
    if node.form == "conditional":
        return _common(node.operands[1:])
    if node.form != "operation":
        return None
    gives = SIGNATURES[node.name].gives
    if node.name == "+":
        return _common(node.operands)
    return (_common(node.operands) or "number") if gives == "same" else gives


def _common(nodes: tuple[Node, ...]) -> str | None:
    kinds = [_kind(node) for node in nodes]
    return "text" if "text" in kinds else next(filter(None, kinds), None)


class _Binder:
    """Gives each heading its type, and tells a join from a sum."""

    def __init__(self, is_key: bool) -> None:
        self.is_key = is_key
        self.sources: dict[str, tuple[str, Column]] = {}

    def bind(self, node: Node, kind: str) -> Node:
        own = _kind(node) or kind
        if own != kind:
            if kind != "text":
                hint = 'Write a date as date("2020-01-01").' if kind == "date" else None
                raise FormulaError(f"type mismatch: `{node.text}` is {own}, not {kind}", hint)
            if node.form != "conditional":
                return Node("operation", node.text, "spelled", (self.bind(node, own),), value=own)
        if node.form == "name":
            # Few distinct cells are quickest read as codes, and keys as text.
            read_as: Any = "code" if kind == "text" and not self.is_key else kind
            name = f"{node.name} ({read_as})"
            self.sources[name] = node.name, Column(name, read_as, required=False)
            return replace(node, name=name)
        if node.form in ("constant", "refusal"):
            return replace(node, name=kind)
        if node.form == "conditional":
            return self._with(node, "boolean", kind, kind)
        if node.form != "operation" or SIGNATURES[node.name].action != "cellwise":
            hint = "A column's formula reads the cells of its own row, by their headings."
            raise FormulaError(f"`{node.text}` cannot be used for a column", hint)
        return self._operation(node, kind)

    def _operation(self, node: Node, kind: str) -> Node:
        if node.name == "+" and kind == "text":
            is_in_doubt = _kind(node) is None and not self.is_key
            return replace(self._with(node, kind, kind), name="join", value=is_in_doubt)
        is_sum = any(operand.name == "+" for operand in node.operands)
        same = _common(node.operands) or ("number" if node.name in ORDERED or is_sum else "text")
        if same == "text" and node.name in ORDERED:
            hint = 'Write a number without quotes, and a date as date("2020-01-01").'
            raise FormulaError(f"`{node.text}` needs numbers or dates, not text", hint)
        takes = SIGNATURES[node.name].takes
        takes += takes[-1:] * (len(node.operands) - len(takes))
        bound = self._with(node, *(same if one == "same" else one for one in takes))
        is_of_text = same == "text" and "same" in takes
        return replace(bound, name=f"text {node.name}") if is_of_text else bound

    def _with(self, node: Node, *kinds: str) -> Node:
        pairs = zip(node.operands, kinds, strict=True)
        return replace(node, operands=tuple(self.bind(one, kind) for one, kind in pairs))


def _evaluate(node: Node, sources: Mapping[str, Value]) -> Value:
    if node.form == "name":
        return sources[node.name]
    if node.form in ("constant", "refusal"):
        return _constant(node)
    operands = [_evaluate(operand, sources) for operand in node.operands]
    if node.form == "conditional":
        condition = operands[0].required()
        result = cellwise.choose(condition.data.astype(bool), *operands[1:])
        return Value(result.data, np.where(condition.codes(), condition.codes(), result.codes()))
    faults = worst(operand.faults for operand in operands)
    first, *others = (np.atleast_1d(operand.data) for operand in operands)
    match node.name.split():
        case ["spelled"]:
            return Value(_spelled(first, node.value).to_numpy(zero_copy_only=False), faults)
        case ["join"]:
            if node.value and all(_are_numbers(texts) for texts in (first, *others)):
                left, right = (operand.text for operand in node.operands)
                hint = f'Write {left} + "" + {right} to join, or 0 + {left} + {right} to add.'
                raise FormulaError(f"`{node.text}` could join two codes, or add two numbers", hint)
            return Value(first + others[0], faults)
        case ["text", "present"]:
            given = cellwise.apply("present", operands)
            return Value(given.data & ~_matches(first, _MARKS_OF_NOTHING), given.faults)
        case ["text", comparison]:
            same = np.zeros(1, bool)
            for other in others:
                same = same | _same(first, other)
            return Value(same ^ (comparison == "!="), faults)
    return cellwise.guarded(node, "", cellwise.apply, node.name, operands)


def _constant(node: Node) -> Value:
    is_given = node.form == "constant" and node.value is not None
    blank = {"text": "", "boolean": False}.get(node.name, 1.0)
    data: Any = node.value if is_given else blank
    held = np.array(data, object) if node.name == "text" else np.asarray(encode(data))
    if is_given:
        return Value(held)
    return Value(held, invalid(node.value) if node.value else absent("it gives no value"))


def _spelled(data: Array, kind: str) -> pa.Array:
    if kind == "date":
        data = data.astype(np.int64).astype("M8[D]")
    elif kind == "number":
        data = np.where(np.abs(data) < 1e6, np.round(np.clip(data, -1e6, 1e6), _PLACES), data)
        texts = pa.array(data + 0.0).cast(pa.large_string())
        whole = (data % 1 == 0) & (np.abs(data) < 2**53)  # As a float, a key gets an exponent.
        digits = pa.array(np.where(whole, data, 0).astype(np.int64)).cast(pa.large_string())
        return pc.if_else(whole, digits, texts)
    return pa.array(data).cast(pa.large_string())


def _matches(texts: Array, pattern: str) -> Array:
    found = pc.match_substring_regex(pa.array(texts, pa.large_string()), f"^(?:{pattern})$")
    return np.asarray(found, bool)


def _are_numbers(texts: Array) -> bool:
    return bool(_matches(texts, r"-?[\d.]*").all())


def _same(left: Array, right: Array) -> Array:
    """Compare as codes are: whatever their case, and 01 as 1 where a spreadsheet has made it so."""
    which, words = pd.factorize(np.concatenate([left, right]))
    keys = np.array([code_key(word) for word in words], object)
    own, other = which[: len(left)], which[len(left) :]
    if not np.isin(keys[np.unique(other)], keys[np.unique(own)]).all():
        keys = np.array([str(int(key)) if key.isdecimal() else key for key in keys], object)
    codes = pd.factorize(keys)[0]
    return np.asarray(codes[own] == codes[other])
