"""An amendment that a run applied for the first time is disclosed, with its dollar effect."""

import json

import pytest

from helpers.governed import OVERLAY, amendment
from helpers.reported import report
from helpers.support import must

pytestmark = pytest.mark.usefixtures("blank_charts")
TITLE = "Amendments applied for the first time"
EFFECT = "On the NPR before reinsurance"
FLOOR = """\
amendment:
  id: floor
  title: A floor
  status: adopted
  adopted: 2025-03-01
  effective: 2025-06-01
  layer: company
changes:
  - {rule: vm20.npr.reserve, cite: Company policy, formula: face_amount / 100}
"""


def npr(company, out, *options):
    must("run", company.root, "--out", out, "--only", "npr", *options)
    return json.loads((out / "summary.json").read_text())["totals"]["npr"]


def listed(written):
    return [row["Amendment"] for row in written.sheet(TITLE)] if TITLE in written.html.text else []


def test_each_is_worth_the_difference_between_runs_with_and_without_it(small):
    plain = npr(small, small.out)
    assert listed(report(small.out, "--summaries")) == []
    small.write(OVERLAY, amendment(value="0.50"))
    with_allowance = npr(small, small.out)
    small.write("rules/floor.yaml", FLOOR)
    npr(small, small.out)

    written = report(small.out, "--summaries")

    effects = {row["Amendment"]: row[EFFECT] for row in written.sheet(TITLE)}
    floor = 750_000 / 100
    expected = {"allowance": with_allowance - plain, "floor": floor - with_allowance}
    assert with_allowance != plain
    assert effects == pytest.approx(expected | {"Total": floor - plain}, abs=0.02)
    assert TITLE in written.pdf
    assert f"{floor - plain:,.0f}" in written.html.table(TITLE)[-1]


def test_one_that_last_year_used_is_not_listed(small, tmp_path, approve):
    small.write(OVERLAY, amendment())
    small.edit("valuation.yaml", "2025-12-31", "2024-12-31")
    approve(small)
    npr(small, tmp_path / "prior", "--final")
    small.edit("valuation.yaml", "2024-12-31", "2025-12-31")
    small.write("rules/floor.yaml", FLOOR)
    npr(small, small.out, "--on", "2025-09-30")
    npr(small, small.out)

    for options in ([], ["--prior", tmp_path / "prior", "--no-roll-forward"]):
        assert listed(report(small.out, "--summaries", *options)) == ["floor", "Total"]


def test_one_without_which_nothing_can_be_valued_has_no_effect_shown(small):
    must("rules", "new-edition", "2027", "--out", small.root / "rules")
    small.edit("rules/edition-2027.yaml", "none, none, none", "4%, 4%, 4%")
    small.edit("inforce.csv", "2023-04-04", "2027-04-04")
    npr(small, small.out, "--on", "2027-12-31", "--known-on", "2027-12-31")

    written = report(small.out, "--summaries")

    assert [(row["Amendment"], row[EFFECT]) for row in written.sheet(TITLE)] == [
        ("interest-2027", "")
    ]
    assert "effect of interest-2027" in written.item("summary.method_changes")["open_because"]


def test_a_change_to_the_report_alone_is_listed_in_its_first_year_only(small, tmp_path, approve):
    change = """\
  - rule: vm31.summary.monitored_risks
    cite: VM-31 3.C.2
    formula: unamended
    shows: [{title: Faces, rows: policies, columns: {Face: sum(face_amount)}}]
"""
    small.write("rules/shown.yaml", amendment(id="shown").partition("  - rule")[0] + change)
    small.edit("valuation.yaml", "2025-12-31", "2024-12-31")
    approve(small)
    npr(small, tmp_path / "prior", "--final")
    small.edit("valuation.yaml", "2024-12-31", "2025-12-31")
    npr(small, small.out)

    first = report(tmp_path / "prior", "--summaries")

    assert {row["Amendment"]: row[EFFECT] for row in first.sheet(TITLE)} == {"shown": 0, "Total": 0}
    assert first.sheet("Faces") == [{"Face": 750_000}]
    assert listed(report(small.out, "--summaries")) == []


def test_its_effect_with_new_business_is_reconciled_to_the_roll_forwards(small, tmp_path):
    npr(small, tmp_path / "prior", "--on", "2024-12-31")
    old = npr(small, small.out)
    heading, first, *_ = text = (small.root / "inforce.csv").read_text().splitlines()
    new = dict(zip(heading.split(","), first.split(","), strict=True))
    new |= {"policy_id": "NEW", "issue_date": "2025-03-01", "face_amount": "200000"}
    small.write("inforce.csv", "\n".join([*text, ",".join(new.values()), ""]))
    every = npr(small, small.out)
    small.write("rules/floor.yaml", FLOOR)
    npr(small, small.out)

    written = report(small.out, "--summaries", "--prior", tmp_path / "prior")

    [row] = written.sheet("Reconciliation of each amendment's effect on the NPR")
    expected = [7500 - old, 2000 - (every - old), 9500 - every]  # The floor is 1% of the face.
    assert list(row.values())[1:] == pytest.approx(expected, abs=0.02)
