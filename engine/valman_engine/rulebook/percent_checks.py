"""Values that are well formed but probably not meant: 80 written for a rate of 80%."""

from __future__ import annotations

from contextlib import suppress

from valman_engine.errors import Problem
from valman_engine.files.models import parse_number
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import AsOf

_FRACTIONAL_UNITS = ("rate", "fraction")
_SUSPECT_MULTIPLE = 10


def rates_out_of_range(book: Rulebook, as_of: AsOf) -> list[Problem]:
    """Return a problem for each version in force that has a `percent_slip`."""
    return [
        version.origin.problem(f"{version.rule}: {slip}")
        for version in book.versions()
        if (slip := percent_slip(book.rules[version.rule], version)) and not as_of.obstacle(version)
    ]


def percent_slip(rule: Rule, version: Version) -> str | None:
    """Say so if a company's file gives a percentage without its sign, or exceeds a `maximum`."""
    if version.shipped:
        return None
    if (most := rule.declared.maximum) is not None:
        for text in _numbers(version):
            if (number := parse_number(text)) > most:
                advice = "" if text.endswith("%") else f" For {text}%, write the sign."
                return f"{text} means {number:,.0%}, and the most allowed is {most:.0%}.{advice}"
        return None
    shipped = [text for other in rule.versions if other.shipped for text in _numbers(other)]
    in_percent = bool(shipped) and all(text.endswith("%") for text in shipped)
    if not in_percent and rule.declared.unit not in _FRACTIONAL_UNITS:
        return None
    largest = max((abs(parse_number(text)) for text in shipped), default=0)
    limit = 1 if largest <= 1 else _SUSPECT_MULTIPLE * largest
    for text in _numbers(version):
        if not text.endswith("%") and abs(number := parse_number(text)) > limit:
            return f"{text} means {number:,.0%}. For {text}%, write the sign."
    return None


def _numbers(version: Version) -> list[str]:
    """Return the version's value, or its table's cells, as they are written."""
    table, value = version.written.table, version.written.value
    cells = [cell for row in table.rows for cell in row[len(table.by) :]] if table else [value]
    numbers = []
    for cell in filter(None, cells):
        with suppress(ValueError):
            parse_number(cell)
            numbers.append(cell.strip())
    return numbers
