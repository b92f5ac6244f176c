"""One figure has one value, or a reconciliation beside it; and the pages are in an actuary's words.

Two year-ends in two sub-reports. The ULSG has YRT that is not projected and an amount from outside
the model, the endowment has a PIMR and no modeled reserve, and expenses rise between the years.
"""

import json
import re
from collections import Counter
from pathlib import Path

import pandas as pd
import pytest

from helpers import modeled
from helpers.reported import report
from helpers.support import ROOT, must
from valman_engine.rulebook.loading import load_rulebook
from valman_governance.reports.items import item_rules

pytestmark = pytest.mark.usefixtures("blank_charts")

MARKET = modeled.SETTINGS["market"] | {
    name.replace("-", "_"): [
        {"file": f"market/{name}-{year}.csv", "as_of": f"{year}-12-31"} for year in (2024, 2025)
    ]
    for name in modeled.TABLES
}
YRT = {"name": "excess-yrt", "type": "yrt", "guaranteed": False, "products": ["ULSG"]}
SET = {"method": "certification", "date": "2024-12-31"}
GROUPS = [
    {"name": "level_term", "products": ["T10"], "segment": "term", "stochastic_exclusion": SET},
    "endowment",
    {"name": "no-lapse", "products": ["ULSG"], "segment": "ulsg"},
]
PLAN = """\
sub_reports:
  - {name: first, title: Term, actuary: First actuary, groups: [level_term]}
  - {name: second, title: Permanent, actuary: Second actuary, groups: [endowment, no-lapse]}
names: {no-lapse: Guaranteed UL}
"""
NARRATIVE = "# additional.simplifications\n\nNo simplifications were used.\n"
OUTSIDE = 1234


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ties")
    files = {"narrative/report.yaml": PLAN, "narrative/text.md": NARRATIVE}
    root = modeled.write_workspace(
        folder / "ws",
        GROUPS,
        files,
        market=MARKET,
        treaties=[YRT | {"share": 1, "retention": 200000}],
        scenarios={"count": 10, "picked": True},
        modeling={"sensitivity_scenarios": 0},
    )
    must("run", root, "--on", "2024-12-31", "--out", folder / "prior")
    for name, old, new in [
        ("expenses", "per_policy: 55", "per_policy: 4000"),
        ("crediting", "spread: 1.25%", "spread: 1%"),
    ]:
        path = root / f"assumptions/{name}.yaml"
        assert old in path.read_text()
        text = path.read_text().replace(old, new).replace('version: "1"', 'version: "2"')
        path.write_text(re.sub(r"products: .*\n", "", text))
    line = {"type": "manual", "reserve": "dr", "amount": OUTSIDE, "reason": "Claims in dispute"}
    for name, text in modeled.group_document("adjustments", "no-lapse", adjustments=[line]).items():
        (root / name).write_text(text)
    must("run", root, "--out", folder / "out")
    return folder / "out"


@pytest.fixture(scope="module")
def written(out, blank_charts):
    return report(out, "--prior", out.parent / "prior")


@pytest.fixture(scope="module")
def groups(out):
    rows = pd.read_csv(out / "groups.csv").query("basis == 'after_reinsurance'")
    return rows.set_index("group")


def figures(written, title, start, which=-1):
    """Return the amounts in the first row of a table of the PDF that starts with these words."""
    table = re.split(rf"Table \d+\. {re.escape(title)} ", written.pdf)[1:][which]
    row = re.search(re.escape(start) + r"((?: (?:-?[\d,]+|Alternative|Company's)(?= |$))+)", table)
    return [int(word.replace(",", "")) for word in row[1].split() if word[-1].isdigit()]


def near(amount):
    """Each of several amounts is rounded on its own."""
    return pytest.approx(amount, abs=2)


def test_the_dr_is_the_same_wherever_it_is_reported(written, groups):
    dr = round(groups["dr"]["no-lapse"])

    rows = {
        "Reserves by group, after reinsurance": ("Guaranteed UL ULSG", 1),
        "Present values in the DR, after reinsurance": ("Guaranteed UL", -1),
        "Reserves under both strategies": ("After Guaranteed UL DR", -1),
        "Effect of each margin": ("Guaranteed UL Mortality", 0),
        "Effect of all margins": ("Guaranteed UL", 0),
        "Sensitivity tests": ("Guaranteed UL Lapse +10%", 0),
        "Premium payment patterns": ("Guaranteed UL No further premiums", 0),
        "ULSG results": ("After Guaranteed UL Regular UL", 3),
    }

    found = {title: figures(written, title, start)[at] for title, (start, at) in rows.items()}
    assert found == dict.fromkeys(rows, dr)


def test_a_dr_as_projected_stands_only_beside_its_steps_to_the_one_reported(written, out, groups):
    credit = json.loads((out / "summary.json").read_text())["by_treaty"]["excess-yrt"]
    steps = OUTSIDE - credit["npr_reinsurance_credit"]
    dr = groups["dr"]["no-lapse"]

    company, alternative, later, reported = figures(
        written, "Reserves under both strategies", "After Guaranteed UL DR"
    )
    outgo, income, pimr, after, _ = figures(
        written, "Present values in the DR, after reinsurance", "Guaranteed UL"
    )

    assert credit["npr_reinsurance_credit"] > 100
    assert [later, after] == [near(steps), near(steps)]
    assert max(company, alternative) + later == near(reported)
    assert outgo - income - pimr + after == near(dr)
    projected = f"{max(company, alternative):,}"
    for table in written.html.tables:
        after_reinsurance = [row for row in table["rows"] if "Before" not in row]
        if any(projected in row for row in after_reinsurance) and "before" not in table["caption"]:
            assert "reported" in f"{table['caption']} {table['rows'][0]}", table["caption"]


def test_a_margin_is_the_reported_dr_less_that_without_it(written, out):
    margins = pd.read_csv(out / "margins.csv").set_index(["group", "margin"])

    dr, without, effect = figures(written, "Effect of each margin", "Guaranteed UL Mortality")

    assert effect == round(margins["effect"]["no-lapse", "mortality"])
    assert dr - without == near(effect)


def test_the_cte_leads_to_the_sr(written, groups):
    cte, pimr, later, sr = figures(
        written, "Reconciliation of the CTE 70 to the SR", "Guaranteed UL"
    )

    assert (pimr, sr) == (60000, round(groups["sr"]["no-lapse"]))  # The PIMR is in assets.csv.
    assert cte - pimr + later == near(sr)
    assert figures(written, "Effect of aggregation on the SR", "After Guaranteed UL")[-1] == sr


def test_the_pimr_in_the_collar_is_reconciled_to_the_companys(written):
    # assets.csv has 60,000 for the ULSG and -15,000 for the endowment's segment.
    for which in (0, 1):
        tie = figures(written, "Reconciliation of the PIMR in the collar", "After", which)
        assert tie == [45000, -15000, 60000]
        assert figures(written, "The collar of VM-20 7.D.3", "After", which)[1] == 60000
    assert figures(written, "PIMR", "Total") == [45000]


def test_a_change_of_assumption_is_reconciled_to_the_roll_forward(written):
    change = "Expenses, commissions and premium tax: version 1 to 2"
    title = "Reconciliation of those effects to the roll-forward"

    _, effect = figures(written, "Changes of basis, and their effects", change)
    whole, switched, on_line = figures(written, title, f"{change} Assumption changes")
    line = figures(written, "Roll-forward of the reserve", "Assumption changes")[0]

    assert abs(switched) > 100
    assert (whole, whole - switched) == (effect, near(on_line))
    assert figures(written, title, "Total")[-1] == near(line)


def test_a_sub_report_shows_the_effect_on_its_own_groups_of_the_changes_that_touch_them(written):
    change = "Expenses, commissions and premium tax: version 1 to 2"
    title = "Effects of the changes in assumptions"

    own = [figures(written, title, change, which)[-1] for which in (0, 1)]
    *shares, company = figures(written, "Effects on the minimum reserve, by sub-report", change)
    changed = [
        {r["Assumption"] for r in written.sheet("Changes in assumptions", n)} for n in (0, 1)
    ]

    assert own == shares
    assert min(map(abs, own)) > 100 and sum(own) == near(company)
    assert company == figures(written, "Changes of basis, and their effects", change)[-1]
    assert changed == [{"expenses"}, {"expenses", "crediting"}]  # Term has no account to credit.


def test_no_page_denies_a_simplification_that_another_discloses(written):
    first, second = (written.item("additional.simplifications", n) for n in ("first", "second"))

    assert "Scenario reduction is used only for Guaranteed UL" in written.pdf
    assert "uses no clustering" not in written.pdf
    assert first["state"] == "written"
    assert "says that none is used, but scenario reduction is" in second["open_because"]


def test_the_pages_have_no_key_id_file_or_hash(written):
    text = written.pdf.replace("report.xlsx", "")
    ids = [*item_rules(load_rulebook([])), "no-lapse", "excess-yrt"]
    ids += [path.stem for path in (ROOT / "assumptions").glob("*-*.yaml")]

    found = re.findall(
        r"\w*_\w+|\bvm\d\d\.\w+|\w+\.(?:yaml|csv|json|md)\b|[0-9a-f]{12}|`| --\w+", text
    )

    assert found == []
    assert [name for name in ids if name in text] == []
    assert not re.search("Switch of reserve|DR here|[Tt]he run\\b", text)


def test_no_note_is_repeated(written):
    html = Path(written.files["html"]).read_text(encoding="utf-8")
    notes = re.findall(r'<p class="under">(.*?)</p>', html)

    said = Counter(one for note in notes for one in re.split(r"(?<=\.) ", note))

    assert len(notes) > 20
    assert [one for one, times in said.items() if times > 1 and not one.startswith("See the")] == []


def test_each_open_item_is_listed_by_title_with_a_link_to_its_page(written):
    opened = [row for row in written.printed["items"] if row["state"] == "open"]
    last = next(at for at, page in enumerate(written.pages) if "Contents" in page)
    front = " ".join(written.pages[1:last])

    listed = re.findall(r"• (3\.[B-F]\S* [^•]+?), page (\d+)", front)[: len(opened)]
    links = [note for page in written.reader.pages[1:last] for note in page.get("/Annots", ())]

    assert [title for title, _ in listed] == [f"{r['number']} {r['heading']}" for r in opened]
    assert all(title in written.pages[int(page) - 1] for title, page in listed)
    assert len(links) >= len(opened)
    anchors = {f"#{about.get('id')}" for _, about in written.html.tags}
    targets = [about["href"] for tag, about in written.html.tags if tag == "a"]
    assert set(targets) <= anchors and len(targets) > len(opened)
