"""Two year-ends of an approved company, from a first draft to a filing."""

import datetime as dt
import json
import re
import shutil

import pytest

import valman as api
from helpers import modeled
from helpers.governed import Company
from helpers.reported import report
from helpers.support import ROOT, must, valman
from valman_governance import stored

pytestmark = pytest.mark.usefixtures("blank_charts")

LAPSE = "assumptions/term-lapse.yaml"
MARKET = modeled.SETTINGS["market"] | {
    name.replace("-", "_"): [
        {"file": f"market/{name}-{year}.csv", "as_of": f"{year}-12-31"} for year in (2024, 2025)
    ]
    for name in modeled.TABLES
}
ACTUALS = """\
date,item,group,amount,tolerance
2025-12-31,face_amount,,1400000,
2026-12-31,premiums,term,3500,50%
"""
GROUP = {
    "name": "term",
    "products": ["T10"],
    "stochastic_exclusion": {"method": "certification", "date": "2024-12-31"},
}


@pytest.fixture(scope="module", autouse=True)
def today():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stored, "today", lambda: dt.date(2026, 2, 15))
        yield


@pytest.fixture(scope="module")
def company(tmp_path_factory, approve):
    """The lapse rate changes between a draft run for 2024 and a final one for 2025."""
    folder = tmp_path_factory.mktemp("final")
    root = modeled.write_workspace(folder / "ws", [GROUP], market=MARKET)
    company = Company(root, folder / "keys")
    must("run", root, "--on", "2024-12-31", "--out", folder / "prior")
    company.edit(LAPSE, "6 or more: 4%", "6 or more: 14%")
    company.edit(LAPSE, 'version: "1"', 'version: "2"')
    approve(company)
    company.write("actuals.csv", ACTUALS)
    api.validate_model(root, folder / "validation")
    must("run", root, "--out", company.out, "--final", "--known-on", "2026-02-15")
    return company


@pytest.fixture(scope="module")
def draft(company, blank_charts):
    prior = company.root.parent / "prior"
    options = ("--outline", "--validation", prior.parent / "validation")
    return report(company.out, "--prior", prior, *options, "--out", prior.parent / "draft")


def summary(out):
    return json.loads((out / "summary.json").read_text())


def test_the_roll_forward_runs_from_the_prior_run_to_this_one(company, draft):
    was, now = (summary(company.root.parent / name)["totals"] for name in ("prior", "out"))

    opening, *causes, closing = (
        row["Minimum reserve"] for row in draft.sheet("Roll-forward of the reserve")
    )

    assert (opening, closing) == (was["minimum_reserve"], now["minimum_reserve"])
    assert sum(causes) == pytest.approx(closing - opening, abs=0.01)
    assert abs(causes[-1]) < 1  # The residual.


def test_a_changed_assumption_is_shown_with_its_effect(company, draft, tmp_path):
    unchanged = company.copy(tmp_path)
    shutil.copy(ROOT / LAPSE, unchanged.root / LAPSE)
    without = api.run(unchanged.root).summary["totals"]["minimum_reserve"]
    effect = summary(company.out)["totals"]["minimum_reserve"] - without

    changes = [list(row.values()) for row in draft.sheet("Changes in behavior assumptions")]
    [step, _] = draft.sheet("Effects of the changes in behavior assumptions")

    assert changes == [
        ["term-lapse", "Version", "1", "2"],
        ["term-lapse", "Lapse rate, 6 or more", "4%", "14%"],
    ]
    assert abs(effect) > 100
    assert step["On the minimum reserve"] == pytest.approx(effect, abs=0.02)
    whole = {row["Change"]: row for row in draft.sheet("Changes of basis, and their effects")}
    assert whole[step["Change"]]["Effect on the minimum reserve"] == pytest.approx(effect, abs=0.02)


def test_the_validation_is_tabled_and_a_failed_check_is_open(draft):
    [static], [dynamic] = (draft.sheet(f"{kind} validation") for kind in ("Static", "Dynamic"))

    # The three policies are for 1,000,000, 500,000 and 250,000.
    assert list(static.values()) == ["Face amount", 1400000, 1750000, 0.25, 0.01, False]
    assert list(dynamic.values())[:3] == ["Budget 2026", "Premiums, Term", 3500]
    why = draft.item("models.validation")["open_because"]
    assert "Outside its tolerance: Face amount." in why
    assert "not of this valuation" not in why
    assert "validation.json" in [row["File"] for row in draft.sheet("Files that the report read")]


def test_an_outline_has_a_heading_for_each_open_item_and_no_text(company, draft):
    outline = (company.root / "narrative/open-items.md").read_text()
    opened = [row["item"] for row in draft.printed["items"] if row["state"] == "open"]

    assert re.findall(r"^# (\S+):", outline, re.MULTILINE) == opened
    assert {"certifications.accordance", "certifications.interest_rate_risk"} <= set(opened)
    assert not re.sub(r"<!--.*-->|# .*", "", outline).strip()
    assert "The prior valuation is a draft" in draft.item("executive.results")["open_because"]


def test_final_is_refused_until_every_item_is_answered_and_can_then_be_filed(
    company, draft, tmp_path
):
    options = ("--final", "--prior", company.root.parent / "prior", "--no-roll-forward")
    company = company.copy(tmp_path)
    outline = (company.root / "narrative/open-items.md").read_text()
    answered = re.sub(r"<!--.*-->", "Written for a test, at December 31, 2025.", outline)
    plan = "sub_reports: [{name: life, actuary: actuary}]\n"
    plan += "annual_statement: {valuation_date: 2025-12-31, exhibit_5: 1}\n"
    company.write("narrative/report.yaml", plan)
    company.write("narrative/open-items.md", re.sub(r"<!--.*-->", "TBD", outline))
    unfinished = valman("report", company.out, *options).err
    assert unfinished.count('it says "TBD"') == outline.count("<!--")
    company.write("narrative/open-items.md", answered)
    for person, role in {"officer": "investment_officer", "chief": "senior_management"}.items():
        company.enroll(person, role)
        must("certify", company.out, "--all", "--key", company.key(person))

    refused = valman("report", company.out, *options)

    assert refused.status == 2
    assert "3.D.15 Closing Paragraph" in refused.err and "not signed the result" in refused.err
    assert "Senior Management" not in refused.err
    assert not (company.out / "report").exists()
    assert valman("file", company.out, "--key", company.key("actuary")).status == 2

    must("certify", company.out, "--all", "--key", company.key("actuary"))
    final = report(company.out, *options)

    assert (final.printed["status"], final.printed["open_items"]) == ("FINAL", [])
    assert not re.search("not for filing|Open item|Completeness", final.cover + final.html.text)
    assert "Result signed by actuary" in final.cover and "are made up" in final.cover
    assert "Prior valuation DRAFT" in final.cover
    assert "to answer this. Annual statement differs" in " ".join(final.printed["warnings"])
    assert {row["Approved by"] for row in final.sheet("Approvals")} == {"actuary"}
    by_another = valman("file", company.out, "--key", company.key("chief"))
    assert "has not signed the report" in by_another.err
    must("file", company.out, "--key", company.key("actuary"))
    assert company.events()[-1]["details"]["report"] == final.printed["event"]
    assert api.verify(company.root, outputs=company.out).ok


def test_final_is_refused_for_a_draft_run(small):
    outcome = valman("report", small.out, "--final")

    assert (outcome.status, "cannot be final: nobody is enrolled" in outcome.err) == (2, True)
    assert not (small.out / "report").exists()
