"""Running the worked examples that rules and amendments carry."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from valman_engine.errors import InputError
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.documents import Change, Example
from valman_engine.rulebook.loading import load_rulebook
from valman_engine.rulebook.own_columns import as_given
from valman_engine.rulebook.rules import Amendment, Origin, Rulebook
from valman_engine.rulebook.selection import AsOf
from valman_engine.rulebook.written import read_value


@dataclass(frozen=True)
class ExampleResult:
    rule: str
    name: str
    file: str
    line: int
    passed: bool
    expected: Any
    found: Any


def run_examples(
    book: Rulebook, known_on: dt.date, proposals: Collection[str] = ()
) -> list[ExampleResult]:
    """Run every example. Those that ship with valman test the Manual without the overlays."""
    AsOf(known_on, known_on, proposals).check(book)
    overlays = [a.id for a in book.amendments.values() if not a.origin.shipped]
    manual, results = load_rulebook() if book.replacements else book, []
    for rule_id, example, origin, amendment in _examples(book):
        own = [amendment.id] if amendment and amendment.heading.status == "proposed" else []
        as_of = AsOf(
            example.valuation_date,
            example.known_on or known_on,
            (*example.proposals, *own, *(() if origin.shipped else proposals)),
            overlays if origin.shipped else (),
        )
        expected, found = example.expect, None
        given = example.given | ({"issue_date": example.issue_date} if example.issue_date else {})
        try:
            if not rule_id:
                raise InputError("an amendment's example must name its `rule`.")
            expected = read_value(expected, book.rule(rule_id).type)
            given = {as_given(name, rule_id, book): value for name, value in given.items()}
            found = Calculator(manual if origin.shipped else book, as_of).value(rule_id, **given)
            found = found.tolist() if isinstance(found, np.ndarray) else found
            passed = _agree(expected, found, example.tolerance)
        except (InputError, ValueError) as error:
            passed, found = False, f"error: {error}"
        name = example.name or f"on {example.valuation_date}"
        results.append(
            ExampleResult(rule_id, name, origin.file, origin.line, passed, expected, found)
        )
    return results


def _examples(book: Rulebook) -> Iterator[tuple[str, Example, Origin, Amendment | None]]:
    for rule in book.rules.values():
        holders = [] if rule.added_by else [(rule.declared.examples, rule.origin, None)]
        changes = (
            (v.written.examples, v.origin, v.amendment)
            for v in rule.versions
            if isinstance(v.written, Change)
        )
        for examples, origin, amendment in (*holders, *changes):
            for index, example in enumerate(examples):
                yield example.rule or rule.id, example, origin.at("examples", index), amendment
    for owner in book.amendments.values():
        for index, example in enumerate(owner.examples):
            if owner.heading.status != "withdrawn":
                yield example.rule or "", example, owner.origin.at("examples", index), owner


def _agree(expected: Any, found: Any, tolerance: float) -> bool:
    if isinstance(expected, list):
        cells = found if isinstance(found, list) else [found] * len(expected)
        pairs = zip(expected, cells, strict=False)
        return len(cells) == len(expected) and all(_agree(a, b, tolerance) for a, b in pairs)
    if isinstance(expected, float) and isinstance(found, float):
        return abs(expected - found) <= tolerance
    return bool(expected == found) or (expected is None and found != found)
