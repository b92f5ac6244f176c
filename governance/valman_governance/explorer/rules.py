"""The rulebook as the site shows it: rules, amendments, sections, and what the run used.

The map has the dependencies that formulas state. A rule's way to the reserve also crosses the links
that the program makes, such as the projection, by the shortest route through each reserve.
"""

from __future__ import annotations

import csv
import io
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from valman_engine.errors import InputError
from valman_engine.inputs.mortality import soa_table_name
from valman_engine.request import Basis
from valman_engine.rulebook.coverage import SECTIONS, cited_sections
from valman_engine.rulebook.loading import shipped_rules
from valman_engine.rulebook.rules import Amendment, Rule, Rulebook
from valman_engine.rulebook.selection import AsOf
from valman_engine.runs.record import Record
from valman_governance.explorer.versions import timeline

_DOCUMENT = re.compile(r"VM-\w+|SVL|Section II")
_REPORT_SECTION = re.compile(r"VM-31 (3\.D\.\d+|3\.[A-Z]|\d+)")
_RESERVES = {
    "npr": "npr_reserve",
    "dr": "dr_reserve",
    "sr": "sr_reserve",
    "minimum": "minimum_reserve",
}
OTHER_SOURCES = "Other sources"
_DOCUMENTS = {
    "SVL": "Standard Valuation Law",
    "Section II": "Reserve requirements",
    "VM-01": "Definitions",
    "VM-31 2": "General requirements of the report",
    "VM-A": "Appendix A requirements",
    "VM-M": "Mortality tables",
}


def describe_rulebook(record: Record, basis: Basis) -> dict[str, Any]:
    book, trace = basis.rulebook, record.table("rules-used")
    trace = pd.DataFrame(columns=["rule_set", "rule", "version"]) if trace is None else trace
    used = set(zip(trace["rule"], trace["version"], strict=True))
    titles = _section_titles()
    rules = [_rule(book, rule, basis.as_of, used, titles) for rule in book.rules.values()]
    cited = {rule["section"] for rule in rules}
    others = sorted(cited - titles.keys(), key=_in_order)
    sections = [*(name for name in titles if name in cited), *others]
    # A heading of the report is a rule that cites nothing narrower.
    titles |= {r["cite"]: r["title"] for r in rules if r["cite"] in others} | _DOCUMENTS
    return {
        "rules": sorted(rules, key=lambda rule: rule["id"]),
        "sections": [{"name": name, "title": titles.get(name, "")} for name in sections],
        "amendments": [_amendment(amendment) for _, amendment in sorted(book.amendments.items())],
        "reserves": {name: book.roles.get(role) for name, role in _RESERVES.items()},
        "tables": _table_names(rules),
        "joins": _joins(book),
        "rule_sets": [
            {"name": name, "versions": rows[["rule", "version"]].to_numpy().tolist()}
            for name, rows in trace.groupby("rule_set")
        ],
    }


def _table_names(rules: list[dict[str, Any]]) -> dict[str, str]:
    """Return the name of each of the SOA's tables that the rules refer to, by its number."""
    names = {}
    for number in sorted(set(re.findall(r"\bsoa:(\d{1,9})", str(rules)))):
        with suppress(InputError):
            names[number] = soa_table_name(int(number))
    return names


def _joins(book: Rulebook) -> list[dict[str, str]]:
    """Return the links from rule to rule that the program makes."""
    joins = yaml.safe_load(Path(__file__).with_name("joins.yaml").read_bytes())
    return [
        {"from": rule, "how": join["how"], "to": book.roles[target]}
        for role, rule in book.roles.items()
        for join in [one for one in joins if role.startswith(tuple(one["from"]))][:1]
        for target in join["to"]
        if target in book.roles
    ]


def _rule(
    book: Rulebook, rule: Rule, as_of: AsOf, used: set[tuple[str, str]], titles: dict[str, str]
) -> dict[str, Any]:
    versions = timeline(book, rule, as_of, used)
    places = [_section(version["cite"], titles) for version in versions]
    leading, section = max(
        zip(versions, places, strict=True),
        key=lambda pair: (pair[0]["in_force"], pair[0]["layer"] == "manual", places.count(pair[1])),
    )
    return {
        "id": rule.id,
        "title": rule.title,
        "note": rule.declared.note,
        "unit": rule.declared.unit if rule.type.kind == "number" else None,
        "when": rule.when,
        "series": rule.type.series,
        "cite": leading["cite"],
        "section": section,
        "versions": versions,
    }


def _section_titles() -> dict[str, str]:
    """Return the headings of VM-20 in its order. They label the map, and are no part of a run."""
    rows = csv.DictReader(io.StringIO(shipped_rules(None).read(SECTIONS).data.decode()))
    return {f"VM-20 {row['section']}": row["title"] for row in rows}


def _section(cite: str, titles: dict[str, str]) -> str:
    """Return the subsection of VM-20 or VM-31, or else the document, that is cited first."""
    if section_of_report := _REPORT_SECTION.match(cite):
        return section_of_report[0]
    document = _DOCUMENT.match(cite)
    if document is None:
        return OTHER_SOURCES
    if document[0] != "VM-20" or not (cited := cited_sections(cite)):
        return document[0]
    section = f"VM-20 {cited[0]}"
    within = (name for name in titles if f"{section}.".startswith(f"{name}."))
    around = (name for name in titles if name.startswith(f"{section}."))
    return next(iter([*within, *around]), ".".join(section.split(".")[:2]))


def _in_order(section: str) -> tuple[bool, str]:
    """Put what a valuation uses before the report, and 3.D.2 before 3.D.10."""
    return section.startswith("VM-31"), re.sub(r"\d+", lambda n: n[0].zfill(3), section)


def _amendment(amendment: Amendment) -> dict[str, Any]:
    heading = amendment.heading
    dates = {
        "effective": str(heading.effective),
        "adopted": heading.adopted and str(heading.adopted),
    }
    return heading.model_dump(mode="json") | dates | {"file": amendment.origin.file}
