"""Looking at the rulebook: checking, testing, listing and drawing it."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from valman.api.options import (
    DateLike,
    Names,
    PathLike,
    Paths,
    as_date,
    as_names,
    knowledge_date,
    open_rulebook,
)
from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.output_guard import check_new
from valman_engine.inputs.named_tables import check_named_tables
from valman_engine.rulebook.comparison import earlier_side, idle_amendments, overlaid_amendments
from valman_engine.rulebook.coverage import Subsection, coverage
from valman_engine.rulebook.differences import Difference, differences
from valman_engine.rulebook.examples import ExampleResult, run_examples
from valman_engine.rulebook.explanation import body_text
from valman_engine.rulebook.findings import Finding, review
from valman_engine.rulebook.graph import dependency_graph
from valman_engine.rulebook.rules import Rulebook
from valman_engine.rulebook.selection import AsOf, why_outranked
from valman_engine.rulebook.template import amendment_template, edition_template
from valman_engine.rulebook.trace import describe

if TYPE_CHECKING:
    import networkx as nx


def check_rules(
    *, known_on: DateLike | None = None, rules: Paths = None, proposals: Names = None
) -> pd.DataFrame:
    """Raise `InputError` for any mistake in the rule files; return the findings over all dates.

    A finding is a `gap` or a `tie`, which `fails`, an `unused` rule, a `masked` version, or a
    `percent` that seems to lack its sign.
    """
    # Imported here because the report's exhibits take seconds to load.
    from valman_governance.reports.review import asked_for_by_report, check_report_rules

    book, as_of = _open(None, known_on, rules, proposals)
    check_report_rules(book, as_of.known_on, as_of.proposals)
    check_named_tables(book)
    found = review(book, as_of.known_on, as_of.proposals, asked_for_by_report(book))
    return _frame(Finding, found)


def run_rule_examples(
    *, known_on: DateLike | None = None, rules: Paths = None, proposals: Names = None
) -> pd.DataFrame:
    """Run the examples in the rule files; return one row for each, with `passed`."""
    results = run_examples(open_rulebook(rules), knowledge_date(known_on), as_names(proposals))
    return _frame(ExampleResult, results)


def list_rules(
    prefix: str = "",
    *,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> pd.DataFrame:
    """Return the rules whose ids start with `prefix`, and the versions that can apply on a date."""
    book, as_of = _open(on, known_on, rules, proposals)
    rows = []
    for rule in book.rules.values():
        if rule.id.startswith(prefix):
            current = as_of.candidates(rule)
            labels = ", ".join(version.label for version in current)
            cites = "; ".join(dict.fromkeys(version.cite for version in current or rule.versions))
            rows.append((rule.id, rule.title, labels, cites, len(rule.versions)))
    if not rows:
        hint = did_you_mean(prefix, book.rules) or "`valman rules list` shows them all."
        raise InputError(Problem(f"no rule's id starts with {prefix}.", hint=hint))
    return pd.DataFrame(rows, columns=["rule", "title", "version", "cite", "versions"])


def show_rule(
    rule: str,
    *,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> pd.DataFrame:
    """Return a rule's versions, each with its standing on a date. `attrs` describe the rule."""
    book, as_of = _open(on, known_on, rules, proposals)
    found = book.rule(rule)
    current = as_of.candidates(found)
    rows: list[dict[str, Any]] = []
    for version in found.versions:
        written = version.written
        outranked = (why_outranked(version, other) for other in current if not other.limited)
        applies = "applies to the policies within its limits" if version.limited else "applies"
        if version in current and version not in as_of.contenders(found):
            applies = "gives the `unamended` value of a version above it"
        standing = as_of.obstacle(version) or (
            applies if version in current else next(filter(None, outranked), "superseded")
        )
        keys = {"until", "issued_from", "issued_until", "when", "where", "table", "source", "note"}
        details = written.model_dump(mode="json", include=keys)
        place = {"line": version.origin.line, "standing": standing, "formula": body_text(version)}
        rows.append(describe(version) | place | details)
    versions = pd.DataFrame(rows, dtype=object)
    graph = dependency_graph(book, found.versions)
    inputs = {name: book.find_input(name, rule) for name in [*found.inputs, *graph[rule]]}
    versions.attrs = {
        "rule": rule,
        "title": found.title,
        "note": found.declared.note,
        "unit": found.declared.unit,
        "type": found.type.kind,
        "shape": found.type.shape,
        "when": found.when,
        "inputs": {name: about.declared.title for name, about in inputs.items() if about},
        "uses": sorted(name for name in graph[rule] if "." in name),
        "used_by": sorted({v.rule for v in book.versions() if rule in v.names}),
    }
    return versions


def rule_graph(
    rule: str | None = None,
    *,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> nx.DiGraph[str]:
    """Return the dependency graph on a date: an edge leads from a rule to what it names."""
    import networkx as nx

    book, as_of = _open(on, known_on, rules, proposals)
    current = (version for found in book.rules.values() for version in as_of.candidates(found))
    graph = dependency_graph(book, current)
    if rule is None:
        return graph
    graph.add_node(book.rule(rule).id)
    return graph.subgraph({rule} | nx.descendants(graph, rule)).copy()


def diff_rules(
    *,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    from_date: DateLike | None = None,
    from_known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
    amendments: Names = None,
) -> pd.DataFrame:
    """Return each value, formula and table cell that differs, with the rules downstream of it.

    The later side is the rules `on` a date as `known_on` another, with `proposals`. The earlier
    side goes back to `from_date` and `from_known_on`, and lacks `proposals` and `amendments`. If
    neither earlier date is given, it also lacks the amendments in `rules`.
    """
    book, after = _open(on, known_on, rules, proposals)
    dated = from_date is not None or from_known_on is not None
    compared = (*as_names(amendments), *(() if dated else overlaid_amendments(book)))
    if not (dated or compared or after.proposals):
        hint = "Give --from, --from-known-on, --with, --amendment, or --rules with an adopted one."
        raise InputError(Problem("there is nothing to compare.", hint=hint))
    before = earlier_side(
        book,
        after,
        valuation_date=None if from_date is None else as_date(from_date, "--from"),
        known_on=None if from_known_on is None else as_date(from_known_on, "--from-known-on"),
        amendments=compared,
    )
    found = _frame(Difference, differences(book, before, after))
    found.attrs["warnings"] = idle_amendments(book, after, (*compared, *after.proposals))
    return found


def new_amendment(
    rule: str,
    *,
    amendment_id: str | None = None,
    out: PathLike | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
) -> Path:
    """Write a proposal that starts as a copy of the rule on a date, and return its path.

    It takes effect in that date's year or, with no date, last year, so that the latest year-end
    valuation can price it. `out` is a YAML file, or the folder for one; by default the current
    folder. Nothing is replaced.
    """
    book, as_of = _open(on, known_on, rules, proposals)
    name = amendment_id or re.sub(r"[._]", "-", rule.partition(".")[2]) + "-proposal"
    year = as_of.valuation_date.year - (on is None)
    return _write_new(out, name, amendment_template(book, as_of, rule, name, year))


def new_edition(year: int, *, out: PathLike | None = None, rules: Paths = None) -> Path:
    """Write the file that records an edition and its year's interest rates; return its path.

    The rates are left blank. `out` is a YAML file, or the folder for one; by default the current
    folder. Nothing is replaced.
    """
    text = edition_template(open_rulebook(rules), year, knowledge_date(None))
    return _write_new(out, f"edition-{year}", text)


def rule_coverage(*, rules: Paths = None) -> pd.DataFrame:
    """Return every subsection of VM-20, how far valman covers it, and the rules that cite it."""
    return _frame(Subsection, coverage(open_rulebook(rules)))


def _write_new(out: PathLike | None, name: str, text: str) -> Path:
    path = Path(out or ".")
    path = path if path.suffix in (".yaml", ".yml") else path / f"{name}.yaml"
    check_new(path, is_input=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def _frame(kind: type[Any], records: Iterable[Any]) -> pd.DataFrame:
    columns = [field.name for field in dataclasses.fields(kind)]
    return pd.DataFrame([vars(record) for record in records], columns=columns)


def _open(
    on: DateLike | None, known_on: DateLike | None, rules: Paths, proposals: Names
) -> tuple[Rulebook, AsOf]:
    """Without a valuation date, the rules are taken as they stand today."""
    book = open_rulebook(rules)
    date = knowledge_date(None) if on is None else as_date(on, "--on")
    as_of = AsOf(date, knowledge_date(known_on), as_names(proposals))
    as_of.check(book)
    return book, as_of
