"""One draft report of every kind of product, in two sub-reports, whose texts all look like code."""

import json
import math
import re
import shutil
import zipfile

import pandas as pd
import pytest

from helpers import modeled
from helpers.reported import amounts_after, one_line, report
from helpers.support import must

AWKWARD = ["<script>alert(1)</script>", '#import "x.typ"', "{{ 7*7 }}", "=SUM(A1)"]
CODE = " ".join(AWKWARD)
GROUPS = [
    *("term", "endowment", "ulsg"),
    {"name": "variable", "category": "other"},
]
RESULTS = {"npr": 8100, "due_deferred_premium": 0, "dr": 7400, "sr": 8650}
PLAN = """\
sub_reports:
  - {name: first, title: Term, actuary: First actuary, groups: [term]}
  - {name: second, title: Permanent, groups: [endowment, ulsg, variable]}
prior_year:
  {valuation_date: 2023-12-31, source: The annual statement of 2023, reserve: 41000,
   reserve_before_reinsurance: 42500, face_amount: 2900000, policies: 9,
   by_product: {T10: 1000, OLD: 40000}}
annual_statement: {valuation_date: 2025-12-31, exhibit_5: 50000, exhibit_3: 8650}
"""
NARRATIVE = f"""\
# executive.policies

Written: {CODE} and *emphasis*.

# summary.reserve_changes

From {{{{ prior.reserve }}}} to {{{{ reserve }}}}.

# life.closing

Shared by all, for December 31, 2025.

# assets.options

Shared text.
"""


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """The run's workspace has lost every input since the run."""
    root = tmp_path_factory.mktemp("whole") / "ws"
    inforce = [row for row in modeled.INFORCE.splitlines() if not row.startswith("U1")]
    files = {
        "inforce.csv": "\n".join([*inforce, "=SUM(A1),T10,2020-03-15,50,X,N,75000,annual,,,,", ""]),
        "narrative/report.yaml": PLAN,
        "narrative/all.md": NARRATIVE,
        "narrative/first/own.md": "# assets.options\n\nOwn text.\n\n# life.closing\n\n2024-12-31\n",
        **modeled.group_document(
            "external_results",
            "variable",
            system="=SUM(A1)",
            rationale=CODE,
            policies=3,
            face_amount=400000,
            results=RESULTS,
        ),
    }
    treaty = {"name": "share", "type": "coinsurance", "products": ["T10"], "share": 0.3}
    settings = {
        "company": {"name": CODE, "state": "IA"},
        "treaties": [treaty],
        "modeling": {"most_iterations": 1},
    }
    modeled.write_workspace(root, GROUPS, files, **settings)
    with (root / "products/T10.yaml").open("a") as product:
        product.write(f"title: {json.dumps('=SUM(A1) ' + CODE)}\n")
    must("run", root, "--out", root.parent / "out", "--skip-bad-rows")
    for name in ("assumptions", "products", "market"):
        shutil.rmtree(root / name)
    for name in ("inforce.csv", "assets.csv", "valuation.yaml"):
        (root / name).write_text("changed")
    return root.parent / "out"


@pytest.fixture(scope="module")
def written(out):
    check = {"test": "static", "date": "2025-12-31", "item": "policies", "group": "term"}
    check |= {"actual": 4, "model": 4, "ratio": 1, "tolerance": 0, "passed": True}
    results = {"format": 1, "valuation_date": "2025-12-31", "checks": [check]}
    (out.parent / "validation.json").write_text(json.dumps(results))
    return report(out, "--validation", out.parent)


@pytest.fixture(scope="module")
def totals(out):
    return json.loads((out / "summary.json").read_text())["totals"]


def test_all_three_files_give_the_runs_totals_and_the_typed_prior_year(written, totals):
    after, before = totals["minimum_reserve"], totals["minimum_reserve_before_reinsurance"]
    expected = [after, 41000, before, 42500]

    html = written.html.table("High-level results")
    reserve, face, count = (list(row.values())[1:] for row in written.sheet("High-level results"))

    assert before > after > 8650
    assert amounts_after("Total VM-20 reserve", written.pdf, 4) == [round(x) for x in expected]
    assert html[1][1:] == [f"{amount:,.0f}" for amount in expected]
    assert reserve == expected
    # Six policies of the in-force, and the other system's three.
    assert (face, count) == ([3050000, 2900000, "N/A", "N/A"], [9, 9, "N/A", "N/A"])
    assert f"From 41,000 to {after:,.0f}." in written.pdf


def test_the_supplement_adds_up_from_the_policies_and_the_other_system(written, out, totals):
    policies = pd.read_csv(out / "policies.csv").groupby("product")["minimum_reserve"].sum()
    expected = {**policies, "Group variable": 8650, "Total": totals["minimum_reserve"]}

    part_a = {row["Product"]: row for row in written.sheet("Supplement Part 1A, after reinsurance")}
    part_b = written.sheet("Supplement Part 1B, before reinsurance")

    found = {name: part_a[name]["Reported reserve"] for name in expected}
    assert found == pytest.approx(expected, abs=0.01)
    assert [part_a[n]["Prior year's reserve"] for n in ("OLD", "WL", "Total")] == [40000, "", 41000]
    gross = totals["minimum_reserve_before_reinsurance"]
    assert part_b[-1]["Reported reserve"] == pytest.approx(gross, abs=0.01)


def test_a_difference_from_the_annual_statement_is_an_open_item(written, totals):
    rows = written.sheet("Reconciliation of reported reserves")

    differences = [row["Difference after reinsurance"] for row in rows]
    assert differences == pytest.approx([0, 0, 0, 58650 - totals["minimum_reserve"]], abs=0.01)
    assert "Annual statement differs" in written.item("summary.reconciliation")["open_because"]


def test_figures_of_another_year_or_model_are_open_items(written):
    first, second = (written.item("models.validation", name) for name in ("first", "second"))

    assert "not in the prior year" in written.item("executive.results")["open_because"]
    assert "Policies, Term: 4 there, and 3 here" in first["open_because"]
    assert "not of this valuation" not in second["open_because"]


def test_the_present_values_lead_to_the_dr_reported(written, out):
    groups = pd.read_csv(out / "groups.csv").query("basis == 'after_reinsurance'")
    ulsg = groups.set_index("group").loc["ulsg"]

    [row] = written.sheet("Present values in the DR, after reinsurance", 1)

    assert row["DR as reported"] == pytest.approx(ulsg["dr"])
    assert row["Less PIMR"] == pytest.approx(ulsg["pimr"], abs=0.01)
    net = row["Benefits and expenses"] - row["Less premiums and other income"]
    assert net - row["Less PIMR"] == pytest.approx(ulsg["dr"], abs=0.01)


def test_the_sub_reports_share_out_the_groups(written, totals):
    first, second = (written.sheet("Reserves by group, after reinsurance", n) for n in (0, 1))

    assert [row["Group"] for row in first] == ["term", "Total"]
    assert [row["Group"] for row in second] == ["endowment", "ulsg", "variable", "Total"]
    together = first[-1]["Minimum reserve"] + second[-1]["Minimum reserve"]
    assert together == pytest.approx(totals["minimum_reserve"], abs=0.01)
    for key, states in {
        "additional.ulsg": ["not applicable", "open"],
        "reinsurance.multiple_agreements": ["not applicable", "open"],
        "behavior.post_level_term": ["open", "not applicable"],
    }.items():
        assert [written.state(key, name) for name in ("first", "second")] == states
    assert "Not applicable. There are no ULSG policies." in written.pdf
    assert "assigned to: Permanent" in written.item("executive.qualified_actuary")["open_because"]


def test_a_sub_report_prefers_its_own_text_and_no_passage_is_a_signature(written):
    files = [written.item("assets.options", name)["file"] for name in ("first", "second")]

    assert files == ["narrative/first/own.md", "narrative/all.md"]
    for name in ("first", "second"):
        assert "To be signed by the qualified" in written.item("life.closing", name)["open_because"]


def test_the_exclusion_ratio_follows_from_the_sixteen_reserves_shown(written):
    adjusted = [
        row["Term, after reinsurance"] for row in written.sheet("Adjusted DR in each scenario")
    ]
    [test, _] = written.sheet("Stochastic exclusion ratios")

    # Scenario 9 is the baseline (VM-20 Appendix 1).
    assert (len(adjusted), test["a"]) == (16, adjusted[8])
    assert test["b"] == max(adjusted[:8] + adjusted[9:])
    assert test["(b-a)/c"] == pytest.approx((test["b"] - test["a"]) / test["c"])


def test_assumptions_are_tabled_without_and_with_their_margins(written):
    rows = written.sheet("Assumptions and margins")

    # assumptions/term-lapse.yaml has 7%, 6%, 5% and 4%, with margins of +10% and then -10%.
    lapse = [r for r in rows if (r["Assumption"], r["Item"]) == ("term-lapse", "Lapse rate")]
    assert [row["Years"] for row in lapse] == ["1", "2", "3 to 5", "6 or more"]
    assert [row["Prudent estimate"] for row in lapse] == pytest.approx([0.077, 0.066, 0.045, 0.036])
    assert "Lapse rate 3 to 5 5.000% -0.500% 4.500%" in written.pdf


def test_margins_are_the_runs_and_those_that_it_lacks_are_asked_for(written, out):
    recorded = pd.read_csv(out / "margins.csv").query("group == 'term' and margin != 'all'")

    effects = [row["Effect"] for row in written.sheet("Effect of each margin")]

    assert effects == pytest.approx(recorded["effect"].tolist())
    assert "margins for Variable" in written.item("additional.margins", "second")["open_because"]


def test_a_row_left_out_of_the_run_is_listed_and_open(written):
    [row, _] = written.sheet("Rows left out of the valuation")

    assert (row["Line"], row["Policy"], row["Face amount"]) == (8, "=SUM(A1)", 75000)
    assert written.state("executive.groups") == "open"
    assert "The totals omit one row of the in-force" in written.pdf


def test_a_missed_collar_must_be_explained(written):
    assert written.sheet("The collar of VM-20 7.D.3")[0]["Within the collar"] is False
    assert written.state("assets.collar") == "open"


def test_users_text_stays_text_in_all_three_files(written):
    cells = [cell for rows in written.sheets.values() for row in rows for cell in row]
    book = zipfile.ZipFile(written.files["xlsx"])
    markup = b"".join(book.read(name) for name in book.namelist() if "worksheets/" in name)

    for text in (written.pdf, written.html.text):
        assert f"Written: {CODE} and" in text  # A passage.
        assert f"=SUM(A1) {CODE}" in text  # A product's title.
        assert f"Variable external results. {CODE}" in text  # A rationale.
    assert written.cover.startswith(CODE)  # The company.
    assert {CODE, f"=SUM(A1) {CODE}", "=SUM(A1)"} <= set(cells)
    assert not re.search(rb"<f[ >]", markup)
    assert "script" not in {tag for tag, _ in written.html.tags}


def test_the_html_file_needs_no_other(written):
    links = [a.get("src") or a.get("href") for _, a in written.html.tags]
    ids = {f"#{attributes.get('id')}" for _, attributes in written.html.tags}

    assert all(link in ids or link.startswith("data:image/") for link in links if link)
    assert sum(tag == "img" for tag, _ in written.html.tags) > 5


def test_the_contents_give_each_sections_page_in_the_manuals_order(written):
    contents = " ".join(page for page in written.pages if page.count(". . .") + page.count("...."))
    entries = re.findall(r"(3\.[B-F][.\d]*) +([A-Z][^.]+?) ?\.[. ]+(\d+)", contents)
    life = ["3.D", *(f"3.D.{n}" for n in range(1, 16))]

    assert [number for number, _, _ in entries] == [
        *("3.B", *(f"3.B.{n}" for n in range(1, 6))),
        *("3.C", *(f"3.C.{n}" for n in range(1, 12))),
        *(*life, *life, "3.E", "3.F"),
    ]
    for number, heading, page in entries:
        assert one_line(f"{number} {heading}") in written.pages[int(page) - 1]
    assert "Completeness of this draft" in written.pages[1]


def test_no_text_is_under_ten_points_or_off_the_page(written):
    charted = [at for at, text in enumerate(written.pages) if "Projection year" in text]
    assert charted
    for page in (written.reader.pages[at] for at in (*range(0, len(written.pages), 5), *charted)):
        placed = []

        def visit(text, outer, inner, font, size, placed=placed):
            if text.strip():
                scale = math.hypot(*outer[:2]) * math.hypot(*inner[:2])  # A label may be turned.
                placed.append((size * scale, outer[4] + inner[4] * outer[0]))

        page.extract_text(visitor_text=visit)
        assert min(size for size, _ in placed) >= 10
        assert max(left for _, left in placed) < page.mediabox.width - 20


def test_the_pdf_names_sheets_that_exist_and_the_workbook_every_version_and_file(written, out):
    named = re.findall(r"sheet “(.+?)” of report.xlsx", written.html.text)
    used = pd.read_csv(out / "rules-used.csv")
    manifest = json.loads((out / "record/manifest.json").read_text())

    assert len(named) > 10
    assert set(named) <= set(written.sheets)
    assert {r["SHA-256"] for r in written.sheet("Rule versions in full")} == set(used["sha256"])
    hashes = {row["File"]: row["SHA-256"] for row in written.sheet("Input files")}
    assert hashes["inforce.csv"] == manifest["inputs"]["record/workspace/inforce.csv"]
    assert len(written.sheet("Assumption versions")) == len(
        pd.read_csv(out / "assumptions-used.csv")
    )
