"""An item declares its tables and charts, and `rules check` finds the mistakes in them."""

from zipfile import ZipFile

import pandas as pd
import pytest

from helpers.reported import report
from helpers.support import must, valman

FILE = "rules/by-year.yaml"
AMENDMENT = """\
amendment:
  id: by-year
  title: Reserves by year of issue
  status: proposed
  effective: 2025-01-01
changes:
  - rule: vm31.summary.by_year
    add: true
    title: Reserves by Year of Issue
    type: boolean
    cite: VM-31 3.C.12
    value: true
    attributes: {number: 3.C.12}
    shows:
      - title: Term by year
        rows: policies
        filter: category == "term" and face_amount > 100000
        columns:
          Year: issue_year
          Policies: sum(policy_count)
          NPR: sum(npr)
          Per 1,000: {formula: 1000 * sum(npr) / sum(face_amount), format: 0.000}
          Share of face: {formula: sum(face_amount), share: true}
          Stress: sum(company.stress)
          Minimum reserve: sum(minimum_reserve)
        group_by: Year
        totals: [Policies, NPR, "Per 1,000", Share of face, Stress, Minimum reserve]
        chart: {kind: bar, of: NPR}
  - rule: company.stress
    add: true
    per: policy
    cite: Company policy
    formula: face_amount * (0.01 if issue_age > 40 else 0)
  - rule: vm31.summary.monitored_risks
    cite: VM-31 3.C.2
    value: true
    shows:
      - title: Large policies
        rows: policies
        filter: face_amount >= 500000
        columns: {Policy: policy_id, Issued: issue_date, Face: face_amount, Odd: npr / due_premium}
        totals: Face
"""
MORE = "0003,T10,2023-09-01,45,M,N,200000\n0004,T10,2024-01-01,45,M,N,50000\n"


def check(company, text, *options):
    company.write(FILE, text)
    return valman("rules", "check", "--rules", company.root / "rules", *options)


def test_a_table_of_a_new_item_and_one_added_to_an_old_item_are_in_all_three_files(small):
    small.edit("inforce.csv", "250000\n", "250000\n" + MORE)
    checked = check(small, AMENDMENT, "--with", "by-year")
    assert (checked.status, checked.out) == (0, "The rules have no mistakes.\n")
    assert small.run("--with", "by-year").status == 0

    written = report(small.out, "--summaries")

    npr = pd.read_csv(small.out / "policies.csv")["npr"]
    amounts = [npr[0], npr[1] + npr[2], npr[:3].sum()]
    faces = [500_000, 450_000, 950_000]
    table = pd.DataFrame(written.sheet("Term by year")).to_dict("list")
    assert (table["Year"], table["Policies"]) == ([2020, 2023, "Total"], [1, 2, 3])
    assert table["NPR"] == pytest.approx(amounts)
    assert table["Per 1,000"] == pytest.approx(
        [1000 * a / f for a, f in zip(amounts, faces, strict=True)]
    )
    assert table["Stress"] == pytest.approx([5000, 4500, 9500])
    assert table["Minimum reserve"] == ["", "", ""]  # The run has none, which is not nil.
    shown = written.html.table("Term by year")
    assert [(row[0], row[4]) for row in shown[1:]] == [
        ("2020", "52.6%"),
        ("2023", "47.4%"),
        ("Total", "100.0%"),
    ]
    assert " ".join(shown[1]).strip() in written.pdf
    assert any(about.get("alt") == "Term by year" for _, about in written.html.tags)
    with ZipFile(written.files["xlsx"]) as workbook:
        assert "xl/media/image1.png" in workbook.namelist()
    assert written.state("summary.by_year") == "from the run"
    assert written.html.table("Large policies")[1:] == [
        ["0001", "2020-06-15", "500,000", ""],
        ["Total", "", "500,000", ""],
    ]
    assert "`npr / due_premium` divides by zero" in written.html.text
    assert written.sheet("Warnings of the valuation")  # The item keeps its own exhibit.


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{number: 3.C.12}", "{number: 3.C.12, exhibits: colar}", "there is no exhibit colar"),
        ("{number: 3.C.12}", "{number: 3.C.2}", "are both numbered 3.C.2"),
        ("{number: 3.C.12}", "{person: actuary}", "has a number"),
        ("rows: policies", "rows: polices", "there is no table polices"),
        ("NPR: sum(npr)", "NPR: sum(nrp)", "there is no column nrp in policies"),
        ("NPR: sum(npr)", "NPR: npr", "NPR varies within a group"),
        ("sum(company.stress)", "sum(company.stres)", "unknown rule company.stres"),
        ('"term"', '"trem"', 'category is never "trem"'),
        ("face_amount >= 500000", "face_amount", "must be true or false"),
        ("group_by: Year", "group_by: Years", "there is no column Years"),
        ("totals: Face", "totals: Issued", "only a number can be totaled"),
        ("of: NPR", "of: DR", "there is no column DR"),
        ("kind: bar", "kind: pie", "kind is 'pie'"),
        ("format: 0.000", "format: money", "not a pattern"),
        ("vm31.summary.by_year", "company.by_year", "is no item of the report"),
    ],
)
def test_rules_check_finds_a_mistake_even_in_a_proposal_that_is_off(small, old, new, message):
    outcome = check(small, AMENDMENT.replace(old, new))

    assert (outcome.status, message in outcome.err) == (2, True), outcome.err
    assert "by-year.yaml, line" in outcome.err


def test_a_sum_over_both_sides_of_reinsurance_is_refused(small):
    table = "      - {title: Sum, rows: groups, columns: {NPR: sum(npr)}}\n"

    outcome = check(small, AMENDMENT + table)

    assert (outcome.status, "NPR would take each row twice" in outcome.err) == (2, True)


def test_retiring_an_item_leaves_no_gap(small):
    retired = "  - {rule: vm31.summary.materiality, cite: VM-31 3.C.1, retire: true}\n"

    assert check(small, AMENDMENT + retired, "--with", "by-year").status == 0


def test_an_amendment_replaces_a_shipped_table_by_its_title(small, blank_charts):
    change = """\
  - rule: vm31.exhibit.outside_vm20
    cite: VM-31 3.B.2
    value: true
    shows:
      - {title: Policies outside VM-20, rows: outside-vm20, columns: {Lives: sum(policies)}}
"""
    small.write(FILE, AMENDMENT + change)
    small.edit("inforce.csv", "2020-06-15", "2016-06-15")
    must("run", small.root, "--out", small.out, "--only", "npr", "--with", "by-year")

    assert report(small.out, "--summaries").sheet("Policies outside VM-20") == [{"Lives": 1}]
