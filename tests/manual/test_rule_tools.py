"""`rules diff`, `rules new-amendment`, `rules coverage`, and the findings of `rules check`."""

import datetime as dt
import importlib.util
import re

import pytest

from helpers.support import ROOT, reference, valman
from valman_engine.files.folder import Folder
from valman_engine.rulebook.coverage import cited_sections, coverage
from valman_engine.rulebook.differences import differences
from valman_engine.rulebook.findings import review
from valman_engine.rulebook.loading import load_rulebook
from valman_engine.rulebook.selection import AsOf
from valman_engine.rulebook.template import amendment_template
from valman_governance.reports.review import asked_for_by_report

KNOWN = dt.date(2026, 6, 30)
INPUTS = """\
inputs:
  issue_date: {per: policy, type: date}
  age: {per: policy}
  sex: {per: policy, type: text, choices: [M, F]}
"""


@pytest.fixture(scope="module")
def shipped():
    return load_rulebook()


def rule(name, *versions, has_role=True):
    common = "adopted: 2012-12-02, cite: VM-20 3.B, evidence: text"
    lines = "".join(f"  - {{{version}, {common}}}\n" for version in versions)
    role = f"---\nroles: {{{name.replace('.', '_')}: {name}}}\n" * has_role
    return f"rule: {name}\nper: policy\nversions:\n{lines}{role}"


def small_book(folder, *documents):
    (folder / "roles.yaml").write_text("---\n".join([INPUTS, *documents]))
    return load_rulebook(base=Folder(folder))


def findings(folder, *documents):
    return [(f.rule, f.kind, f.finding) for f in review(small_book(folder, *documents), KNOWN)]


def year_end(year):
    return AsOf(dt.date(year, 12, 31), KNOWN)


def test_diff_between_knowledge_dates_gives_values_and_what_depends_on_them():
    dates = ["--on", "2017-12-31", "--from-known-on", "2015-06-03", "--known-on", "2015-06-04"]
    found = {
        row["rule"]: row for row in valman("rules", "diff", *dates, "--json").json["differences"]
    }

    threshold = found["vm20.sert.threshold"]
    assert (threshold["before"], threshold["after"]) == ("4.5%", "6%")
    assert threshold["version_after"] == "sert-threshold-6pct"
    assert {"vm20.sert.passed", "vm20.set.passed"} <= set(threshold["downstream"])
    assert "vm20.det.open_to_term" not in found


def test_diff_between_valuation_dates_gives_formulas():
    printed = valman("rules", "diff", "--from", "2018-12-31", "--on", "2020-12-31").out

    assert "- net_premiums < gross_premiums\n    + net_premiums <= gross_premiums" in printed


@pytest.mark.parametrize(
    ("option", "amendment", "changed"),
    [
        (
            "--with",
            "term-ulsg-aggregate",
            {"vm20.reserve.allocated", "vm20.reserve.comparison_group"},
        ),
        ("--amendment", "due-premiums", {"vm20.reserve.premium_asset"}),
    ],
)
def test_diff_with_and_without_an_amendment_shows_its_rules_alone(option, amendment, changed):
    found = valman("rules", "diff", option, amendment, "--json").json["differences"]

    assert {row["rule"] for row in found} == changed


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "nothing to compare"),
        (["--amendment", "due-premium"], "Did you mean due-premiums?"),
        (["--from", "2025-12-31", "--on", "2024-12-31"], "after its end"),
        (["--with", "det-anticipated-premium"], "withdrawn"),
    ],
)
def test_diff_refuses_a_comparison_that_makes_no_sense(options, message):
    outcome = valman("rules", "diff", *options)

    assert outcome.status == 2
    assert message in outcome.err


def test_diff_of_tables_names_the_changed_cells_and_ignores_regrouped_bands(tmp_path):
    old = "[[0 to 39, M, 1%], [40 to 49, M, 1%], [50 or more, M, 2%], [0 or more, F, 3%]]"
    new = "[[0 to 44, M, 0.01], [45 or more, M, 2%], [0 or more, F, 4%]]"
    book = small_book(
        tmp_path,
        rule(
            "a.rate",
            f"effective: 2017-01-01, table: {{by: [age, sex], rows: {old}}}",
            f"effective: 2020-01-01, table: {{by: [age, sex], rows: {new}}}",
        ),
    )

    found = differences(book, year_end(2019), year_end(2020))

    assert [(d.part, d.before, d.after) for d in found] == [
        ("cell age 45 or more (was 40 to 49), sex M", "0.01", "0.02"),
        ("cell age 0 or more, sex F", "0.03", "0.04"),
    ]


def test_diff_shows_a_limited_version_coming_and_going(tmp_path):
    limited = "effective: 2020-01-01, until: 2020-12-31, issued_from: 2019-01-01, value: 2"
    book = small_book(tmp_path, rule("a.rate", "effective: 2017-01-01, value: 1", limited))

    changes = [differences(book, year_end(y), year_end(y + 1))[0] for y in (2019, 2020)]

    assert [(d.before, d.after) for d in changes] == [("1", "2"), ("2", "1")]
    assert {d.applies_to for d in changes} == {"issued from 2019-01-01"}


def test_a_new_amendment_of_any_rule_loads_and_changes_nothing_until_edited(shipped, tmp_path):
    as_of = year_end(2025)
    current = [
        r for r in shipped.rules.values() if any(not v.written.retire for v in as_of.candidates(r))
    ]
    for found in current:
        text = amendment_template(shipped, as_of, found.id, found.id, 2024)
        (tmp_path / f"{found.id}.yaml").write_text(text, encoding="utf-8")
    switched_on = AsOf(as_of.valuation_date, KNOWN, [found.id for found in current])

    changes = differences(load_rulebook([Folder(tmp_path)]), as_of, switched_on)

    assert {d.rule for d in changes} == {found.id for found in current}
    assert [d for d in changes if d.part != "restated"] == []


def test_a_new_amendment_takes_effect_once_edited_and_is_never_overwritten(tmp_path):
    create = ["rules", "new-amendment", "vm20.sert.threshold", "--on", "2025-12-31", "--id", "five"]
    assert valman(*create, "--out", tmp_path).status == 0
    file = tmp_path / "five.yaml"
    file.write_text(file.read_text().replace("value: 6%", "value: 5%"))

    assert "already exists" in valman(*create, "--out", tmp_path).err
    ask = ["eval", "vm20.sert.threshold", "--on", "2025-12-31", "--rules", tmp_path, "--json"]
    assert valman(*ask).json["value"] == 0.06
    assert valman(*ask, "--with", "five").json["value"] == 0.05


def test_the_shipped_rules_have_no_findings(shipped):
    assert review(shipped, KNOWN, reported=asked_for_by_report(shipped)) == []


@pytest.mark.parametrize(
    ("versions", "expected"),
    [
        (
            ["effective: 2017-01-01, until: 2018-12-31", "effective: 2019-01-02"],
            "valuation dates from 2019-01-01 to 2019-01-01",
        ),
        (["effective: 2017-01-01, until: 2030-12-31"], "valuation dates from 2031-01-01 on"),
        (
            [
                "effective: 2017-01-01, issued_until: 2019-12-31",
                "effective: 2017-01-01, issued_from: 2021-01-01",
            ],
            "issue dates from 2020-01-01 to 2020-12-31",
        ),
        (["effective: 2017-01-01, until: 2018-12-31", "effective: 2019-01-01"], None),
    ],
)
def test_check_finds_gaps_on_any_date(tmp_path, versions, expected):
    found = findings(tmp_path, rule("a.rate", *(f"{version}, value: 1" for version in versions)))

    assert found == ([("a.rate", "gap", f"no version applies to {expected}.")] if expected else [])


@pytest.mark.parametrize(("formula", "gaps"), [("a.late", 1), ("a.late if age > 9 else 0", 0)])
def test_a_rule_that_starts_late_is_a_gap_only_if_it_is_always_needed(tmp_path, formula, gaps):
    caller = rule("a.rate", f"effective: 2017-01-01, formula: {formula}")
    late = rule("a.late", "effective: 2020-01-01, value: 1", has_role=False)

    assert len(findings(tmp_path, caller, late)) == gaps


@pytest.mark.parametrize(
    ("first", "second", "ties"),
    [
        ("age <= 60", "age >= 60", True),
        ("age < 60", "age >= 60", False),
        ("sex == 'M'", "age > 80", True),
        ("sex == 'M'", "sex != 'M'", False),
        ("issue_date > date('2031-05-05')", "issue_date < date('2031-05-07')", True),
    ],
)
def test_check_finds_conditions_that_can_tie_on_a_future_date(tmp_path, first, second, ties):
    versions = (f'effective: 2040-01-01, value: 1, when: "{when}"' for when in (first, second))

    assert [kind for _, kind, _ in findings(tmp_path, rule("a.rate", *versions))] == ["tie"] * ties


def test_check_finds_rules_that_only_unused_rules_name(tmp_path):
    top = rule("a.top", "effective: 2017-01-01, formula: a.below", has_role=False)
    below = rule("a.below", "effective: 2017-01-01, value: 1", has_role=False)

    assert [found[:2] for found in findings(tmp_path, top, below)] == [
        ("a.below", "unused"),
        ("a.top", "unused"),
    ]


@pytest.mark.parametrize(
    ("state_version", "masks"),
    [
        ("effective: 2018-01-01", True),
        ("effective: 2018-01-01, until: 2019-12-31", False),
        ("effective: 2021-01-01", False),
    ],
)
def test_check_points_out_a_layer_that_masks_a_newer_manual_version(tmp_path, state_version, masks):
    versions = ["effective: 2017-01-01", "effective: 2020-01-01", f"{state_version}, layer: state"]
    found = findings(tmp_path, rule("a.rate", *(f"{version}, value: 1" for version in versions)))

    assert [kind for _, kind, _ in found] == ["masked"] * masks


@pytest.mark.parametrize(
    ("dates", "roles", "status"), [(", until: 2018-12-31", "npr_years: a.rate", 1), ("", "", 0)]
)
def test_check_fails_for_a_gap_and_only_mentions_an_unused_rule(tmp_path, dates, roles, status):
    written = rule("a.rate", f"effective: 2017-01-01{dates}, value: 1", has_role=False)
    (tmp_path / "rule.yaml").write_text(f"{written}---\nroles: {{{roles}}}")

    outcome = valman("rules", "check", "--rules", tmp_path)

    assert outcome.status == status
    assert "rule.yaml, line" in outcome.out


def test_coverage_counts_only_citations_of_rules_in_use(tmp_path):
    (tmp_path / "vm-20").mkdir()
    (tmp_path / "vm-20" / "sections.csv").write_text(
        "section,title,nature,mechanics,lacking\n3.B,a,prescribed,,\n3.C,b,prescribed,,\n"
    )
    used = rule("a.used", "effective: 2017-01-01, value: 1")
    unused = rule("a.unused", "effective: 2017-01-01, value: 1", has_role=False).replace(
        "3.B", "3.C"
    )

    found = coverage(small_book(tmp_path, used, unused))

    assert [(s.status, s.rules) for s in found] == [
        ("calculated", ["a.used"]),
        ("not yet encoded", []),
    ]


def test_coverage_lists_every_cited_section_and_names_only_real_modules(shipped):
    sections = coverage(shipped)
    cited = {section for version in shipped.versions() for section in cited_sections(version.cite)}

    def listed(cite):
        return any(
            f"{cite}.".startswith(f"{s.section}.") or s.section.startswith(cite) for s in sections
        )

    assert [cite for cite in cited if not listed(cite)] == []
    assert all(importlib.util.find_spec(s.mechanics) for s in sections if s.mechanics)


def test_the_editions_page_names_exactly_the_sections_that_are_not_encoded():
    page = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| (\d[\w.]*) \|", page.partition("## Not yet encoded")[2], re.MULTILINE)

    sections = valman("rules", "coverage", "--json").json["sections"]

    assert listed == [s["section"] for s in sections if s["status"] == "not yet encoded"]


def test_every_item_of_the_amendments_packet_is_in_the_rulebook(shipped):
    register = reference("manual/amendments.md").read_text(encoding="utf-8")
    items = set(re.findall(r"^\| (?:\+ )?([a-z][\w-]+) \| \d+ \|", register, re.MULTILINE))

    assert len(items) >= 49
    assert items - shipped.amendments.keys() == set()


def test_a_new_amendment_without_a_date_reaches_the_latest_year_end(tmp_path):
    assert valman("rules", "new-amendment", "vm20.sert.threshold", "--out", tmp_path).status == 0
    assert f"effective: {dt.date.today().year - 1}-01-01" in next(tmp_path.iterdir()).read_text()
