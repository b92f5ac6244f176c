"""Rule files to fill in: an amendment that starts as a copy of its rule, and a new edition."""

from __future__ import annotations

import datetime as dt
import re
import textwrap
from importlib.resources import files
from string import Template
from typing import Any

import yaml

from valman_engine.errors import InputError, Problem
from valman_engine.rulebook.rules import Rulebook, Version
from valman_engine.rulebook.selection import AsOf, rank
from valman_engine.rulebook.unamended import builds_on

_COPIED = ("cite", "issued_from", "issued_until", "when", "where", "value", "formula", "attributes")
_HEADING = """\
# {title}
#
# This proposal starts as a copy of the rule on {date}, so it changes nothing until you edit it.
# Price it with: valman impact WS --rules THIS_FOLDER --with {id}
amendment:
  id: {id}
  title: Change {rule}
  status: proposed             # Once adopted, write `adopted`, and add `adopted: YYYY-MM-DD`.
  effective: {effective}        # The first valuation date to which it applies.
  layer: {layer:<21} # manual, state or company
changes:
"""
_FOOTING = """\
# A change takes one of `value`, `formula` and `table`. To limit it to some policies, add
# `issued_from`, `issued_until` or `when`. In a formula, `unamended` is the rule's value without
# this amendment, as in `max(unamended, 0)`.
"""


def amendment_template(
    book: Rulebook, as_of: AsOf, rule_id: str, amendment_id: str, year: int
) -> str:
    """Return the text of a proposal that repeats the highest versions of the rule on a date.

    It takes effect with `year`, or with those versions if they are later.
    """
    rule = book.rule(rule_id)
    if not re.fullmatch(r"\w[\w.-]*", amendment_id):
        raise InputError(f"the id {amendment_id!r} may hold only letters, digits and . - _")
    if amendment_id in book.amendments:
        cause = f"the amendment id {amendment_id} is already used."
        raise InputError(book.amendments[amendment_id].origin.problem(cause, "Give another --id."))
    current = [version for version in as_of.contenders(rule) if not version.written.retire]
    if not current:
        cause = f"{rule_id} has no version on {as_of.valuation_date} to start from."
        raise InputError(Problem(cause, hint=f"`valman rules show {rule_id}` gives its dates."))

    copied = [version for version in current if rank(version) == rank(current[0])]
    text = _HEADING.format(
        title=" ".join(rule.title.split())
        + (f" ({rule.declared.unit})" * bool(rule.declared.unit)),
        date=as_of.valuation_date,
        id=amendment_id,
        rule=rule_id,
        effective=max(dt.date(year, 1, 1), current[0].effective.latest),
        layer=current[0].layer,
    )
    text += "".join(map(_change, copied)) + _FOOTING
    if others := ", ".join(version.label for version in current if version not in copied):
        text += f"# Policies outside the limits above stay on version {others}.\n"
    return text


def edition_template(book: Rulebook, year: int, today: dt.date) -> str:
    """Return the text in which a user records an edition. It holds no rate and no provision."""
    years = [edition.year for edition in book.editions]
    if year in years:
        hint = "To correct one of its rules or rates, use `valman rules new-amendment RULE`."
        raise InputError(Problem(f"the rules already hold the {year} edition.", hint=hint))
    if not years[0] < year < dt.MAXYEAR:
        hint = f"The next edition is that of {years[-1] + 1}."
        raise InputError(Problem(f"{year} is not the year of a later edition.", hint=hint))
    text = (files("valman_engine.rulebook") / "edition.template").read_text("utf-8")
    return Template(text).substitute(year=year, known=min(today, dt.date(year, 1, 1)))


def _change(version: Version) -> str:
    written = version.written.model_dump(mode="json", exclude_defaults=True)
    if builds_on(version):  # A copy would apply it twice.
        written = {k: v for k, v in written.items() if k not in ("where", "table")}
        written["formula"] = "unamended"
    lines = [f"rule: {version.rule}"]
    for key in (key for key in _COPIED if key in written):
        if isinstance(written[key], dict):
            lines += [f"{key}:", *(f"  {_text(k)}: {_text(v)}" for k, v in written[key].items())]
        else:
            lines.append(f"{key}: {_text(written[key])}")
    if table := written.get("table"):
        lines += ["table:", *(f"  {key}: {_text(table[key])}" for key in table if key != "rows")]
        lines += ["  rows:", *(f"    - {_text(row)}" for row in table["rows"])]
    return "  - " + textwrap.indent("\n".join(lines), "    ").lstrip() + "\n"


class _TextDumper(yaml.SafeDumper):
    """valman reads every scalar as text, so 2.50 and 2017-01-01 need no quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


def _text(value: Any) -> str:
    """Return a scalar, or a list of them, as one line of YAML."""
    is_list = isinstance(value, list)
    plain = value if is_list else " ".join(value.split())
    dumped = yaml.dump(
        plain, Dumper=_TextDumper, default_flow_style=is_list, width=2**30, allow_unicode=True
    )
    return dumped.removesuffix("...\n").strip()
