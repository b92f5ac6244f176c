"""The items are rules: they follow the edition, and an amendment can add one."""

import re

import pytest

from helpers.reported import report
from helpers.support import ROOT, must, valman
from valman_governance.reports.exhibits import EXHIBITS

AMENDMENT = """\
amendment:
  id: climate
  title: Disclose climate risk
  status: proposed
  effective: 2025-01-01
changes:
  - rule: vm31.summary.climate
    add: true
    title: Climate Risk
    type: boolean
    cite: VM-31 3.C.12
    formula: has_term
    attributes:
      number: 3.C.12
      requires: How climate bears on mortality.
      exhibits: valuation_tables
      person: chief risk officer
  - rule: vm31.summary.materiality
    cite: VM-31 3.C.1
    retire: true
"""


def test_an_amendment_adds_a_disclosure_and_retires_another(small):
    small.write("rules/climate.yaml", AMENDMENT)
    before = report(small.out, "--summaries")  # Of a run made before the amendment.
    before_text = before.pdf

    assert small.run("--with", "climate").status == 0
    after = report(small.out, "--summaries")

    assert "Climate" not in before_text
    assert "mortality.non_us" in before.printed["warnings"][0]  # It may be of 2025 or of 2026.
    assert (before.state("summary.materiality"), after.state("summary.materiality")) == (
        "open",
        None,
    )
    assert "3.C.12 Climate Risk Open item. How climate bears on mortality." in after.pdf
    assert after.sheet("NPR mortality")[0]["Policies"] == 2
    assert not [row for row in after.sheets["Contents"] if row[1].startswith(("3.D", "A."))]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("valuation_tables", "valuation_table", "there is no exhibit valuation_table"),
        ("number: 3.C.12", "number: 3.C.2", "are both numbered 3.C.2"),
    ],
)
def test_a_mistaken_item_is_named(small, old, new, message):
    small.write("rules/climate.yaml", AMENDMENT.replace(old, new))
    small.run("--with", "climate")

    outcome = valman("report", small.out)

    assert (outcome.status, message in outcome.err) == (2, True)
    assert "rules/climate.yaml" in outcome.err


def test_the_2026_edition_renumbers_and_adds_items_and_the_narrative_carries_over(small):
    small.write("narrative/text.md", "# summary.governance\n\nAs last year.\n")
    must("run", small.root, "--out", small.out, "--on", "2026-12-31", "--known-on", "2026-12-31")

    written = report(small.out, "--summaries")

    numbers = {row["item"]: row["number"] for row in written.printed["items"]}
    assert numbers["summary.reconciliation"] == "3.C.10"
    assert (numbers["mortality.non_us"], numbers["additional.own_generator"]) == (
        "3.D.3.p",
        "3.D.11.o",
    )
    assert not [warning for warning in written.printed["warnings"] if "later edition" in warning]
    assert "3.B.6 Governance As last year." in written.pdf
    assert "no minimum reserve" in written.item("executive.results")["open_because"]


def test_every_exhibit_serves_an_item():
    rules = "".join(path.read_text() for path in (ROOT / "rules/vm-31").iterdir())

    named = set(" ".join(re.findall(r"exhibits: (.*)", rules)).split())
    assert named == {*EXHIBITS, *re.findall(r"rule: vm31\.exhibit\.(.*)", rules)}
