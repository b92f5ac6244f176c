"""The Review page, and Home."""

import io

import pandas as pd
import pytest
import yaml

import valman
from helpers import modeled
from helpers.explored import AWKWARD
from helpers.governed import LAPSE, OVERLAY, PRODUCT, RATES, amendment
from helpers.served import Served
from valman.web.differences import of_tables, of_values
from valman_governance.approvals.pricing import by_group

FORM = {"X-Valman-Form": "1"}


@pytest.fixture
def proposed(served, company):
    """The lapse rate after the first year goes from 4% to 5%."""
    served.approve_all()
    company.edit(LAPSE, "2 or more: 4%", "2 or more: 5%")
    valman.propose(served.root, LAPSE, reason=AWKWARD, key=served.key("author"))
    return served


def rows(page, within):
    return [
        [cell.get_text().strip() for cell in row("td")] for row in page.select(f"{within} tbody tr")
    ]


def status(served, item=LAPSE):
    return valman.list_assumptions(served.root).set_index("item")["status"][item]


def test_a_proposal_shows_who_why_the_changed_cell_and_a_chart(proposed):
    page = proposed.client("actuary").page("/review/item", item="lapse")

    assert page.select_one(".lead q").text == AWKWARD
    assert not page.select("script, img")
    assert rows(page, "#changes") == [["Anticipated / rates / 2 or more", "4%", "5%", "+25.0%"]]
    points = [title.text for title in page.select("#changes circle title")]
    assert {"Approved, 1: 7.0%", "Approved, 3: 4.0%", "Proposed, 3: 5.0%"} <= set(points)


def test_an_approval_is_the_passkeys_and_verifies_offline(proposed):
    actuary = proposed.client("actuary")
    assert "Review: lapse" in actuary.read("/")

    actuary.must("/review/approve", **actuary.hidden("/review/item", "/review/approve", item=LAPSE))

    event = proposed.site.ledger.read().last
    assert (event.kind, event.actor, event.key[:8]) == ("approved", "actuary", "passkey:")
    assert status(proposed) == "approved"
    assert valman.verify(proposed.root).ok
    assert "Nothing waits for you" in actuary.read("/")


@pytest.mark.parametrize("action", ["approve", "reject"])
@pytest.mark.parametrize("while_the_passkey_is_asked", [False, True])
def test_a_decision_on_other_content_than_was_shown_is_refused(
    proposed, company, action, while_the_passkey_is_asked
):
    actuary, headers = proposed.client("actuary"), dict(FORM)
    sent = actuary.hidden("/review/item", "/review/approve", item=LAPSE) | {"reason": "Read"}
    if while_the_passkey_is_asked:
        headers |= actuary.answer(actuary.post(f"/review/{action}", data=sent, headers=FORM))
    company.edit(LAPSE, "2 or more: 5%", "2 or more: 50%")
    valman.propose(proposed.root, LAPSE, reason="Again", key=proposed.key("author"))

    refused = actuary.post(f"/review/{action}", data=sent, headers=headers)

    assert (refused.status_code, "nothing was signed" in refused.text) == (409, True)
    assert status(proposed) == "proposed"


def test_roles_and_four_eyes_are_held_on_the_server(proposed, company):
    company.edit(LAPSE, "2 or more: 5%", "2 or more: 6%")
    chief = proposed.client("chief")
    chief.must(
        "/review/propose",
        reason="Mine",
        **chief.hidden("/review/item", "/review/propose", item=LAPSE),
    )
    shown = chief.hidden("/review/item", "/review/reject", item=LAPSE)

    assert "cannot approve it" in chief.submit("/review/approve", **shown).text
    for person in ("author", "examiner", "admin"):
        assert proposed.client(person).submit("/review/approve", **shown).status_code == 403
    actuary = proposed.client("actuary")
    actuary.passkey = chief.passkey
    assert "passkey was refused" in actuary.submit("/review/approve", **shown).text
    assert status(proposed) == "proposed"


def test_a_rejection_needs_its_reason_and_comments_stay_text(proposed):
    actuary = proposed.client("actuary")
    shown = actuary.hidden("/review/item", "/review/approve", item=LAPSE)

    proposed.client("examiner").must("/review/comment", item=LAPSE, text=AWKWARD)
    assert "reason is empty" in actuary.submit("/review/reject", **shown).text
    actuary.must("/review/reject", reason="Too high", **shown)

    said = [
        one.text for one in actuary.page("/review/item", item=LAPSE).select("#discussion .written")
    ]
    assert said[-2:] == [AWKWARD, "Too high"]
    assert status(proposed) == "rejected"
    assert valman.verify(proposed.root).ok


def test_many_items_take_one_signature(served):
    for person, action in (("author", "propose"), ("actuary", "approve")):
        client = served.client(person)
        shown = [box["value"] for box in client.page("/review").select("[name=shown]")]
        client.must(f"/review/{action}", shown=shown, reason="Year end")

    assert set(valman.list_assumptions(served.root)["status"]) == {"approved"}


@pytest.mark.parametrize("as_workbook", [False, True])
def test_a_table_is_compared_by_cell(served, company, as_workbook):
    served.approve_all()
    company.write(RATES, "issue_age,sex,smoker,from_year,rate\n45,M,N,1,2.1\n46,M,N,1,2.3\n")
    if as_workbook:
        company.edit(PRODUCT, ".csv", ".xlsx")

    def save(rate):
        table = pd.read_csv(
            io.StringIO(f"issue_age,sex,smoker,from_year,rate\n45,M,N,1,2.1\n46,M,N,1,{rate}")
        )
        path = served.root / RATES
        table.to_excel(path.with_suffix(".xlsx"), index=False) if as_workbook else table.to_csv(
            path, index=False
        )

    save(2.3)
    served.approve_all()
    save(2.53)

    page = served.client("chief").page("/review/item", item="T10")
    assert rows(page, "#changes") == [["46", "M", "N", "1", "rate", "2.3", "2.53", "+10.0%"]]


@pytest.mark.parametrize("state", ["adopted", "proposed"])
def test_an_amendment_is_held_against_the_rule_and_priced(served, company, state):
    before = valman.run(served.root, only="npr").summary["totals"]["npr"]
    company.write(OVERLAY, amendment(value="0.25"))
    after = valman.run(served.root, only="npr").summary["totals"]["npr"]
    company.write(OVERLAY, amendment(value="0.25", status=state))
    author = served.client("author")

    author.must("/review/price", item=OVERLAY, only_npr="true")
    served.site.jobs.all()[0].ended.wait()

    page = author.page("/review/item", item=OVERLAY)
    assert rows(page, "#rules") == [
        ["Value", "2.50", "0.25", "\N{MINUS SIGN}90.0%"]
    ]  # VM-20 3.B.4.a: $2.50.
    [[product, *figures]] = rows(page, "#effect")
    assert (product, figures[:2]) == ("T10", [f"{before:,.0f}", f"{after:,.0f}"])
    assert round(before) != round(after)
    company.edit(RATES, "2.10", "2.20")
    assert rows(author.page("/review/item", item=OVERLAY), "#effect") == []


def test_the_data_is_reviewed_by_its_totals_and_names_no_policy(served, company):
    served.approve_all()
    company.edit(
        "inforce.csv", "0002,T10,2023-04-04,45,M,N,250000", "SECRET7,T10,2023-04-04,45,M,N,200000"
    )
    chief = served.client("chief")

    page = chief.page("/review/item", item="data")

    assert ["750,000", "700,000", "\N{MINUS SIGN}50,000"] in [
        row[1:] for row in rows(page, "#data-review")
    ]
    assert "SECRET7" not in page.text + chief.read("/review/exact", item="data")


@pytest.mark.parametrize("top", ["Policy No,lapsed", "Ref,rate", ",rate", "1001,1"])
def test_a_table_of_policies_within_an_item_needs_the_role(served, company, top):
    company.write("assumptions/records.csv", f"{top}\nSECRET7,1\n")
    company.edit(LAPSE, "source: Illustrative", "source: records.csv")
    chief = served.client("chief")

    assert "SECRET7" in served.client("actuary").read("/review/item", item=LAPSE)
    assert "SECRET7" not in chief.read("/review/item", item=LAPSE)
    assert chief.get("/review/exact", params={"item": LAPSE}).status_code == 403
    for item, file, status in ((LAPSE, "assumptions/records.csv", 404), (PRODUCT, RATES, 200)):
        answer = chief.get("/assumptions/table", params={"item": item, "file": file})
        assert answer.status_code == status


def test_home_holds_the_reserve_against_the_last_period(served, company):
    runs = [
        valman.run(served.root, served.root / date, only="npr", on=date)
        for date in ("2024-12-31", "2025-12-31")
    ]
    then, now = (run.summary["totals"]["npr"] for run in runs)

    page = served.client("chief").page("/")

    tile = page.select_one(".tile")
    assert tile.strong.text == f"${now:,.0f}"
    assert f"{abs(now - then):,.0f}" in tile.small.text
    assert "since Dec 31, 2024" in page.select_one(".lead").text
    assert f"{PRODUCT} has not been approved" in page.select_one("#to-final").text


def test_home_still_opens_when_a_file_has_a_mistake(served, company):
    company.edit(PRODUCT, "term_years: 10", "term_years: ten")

    assert f"{PRODUCT}, line 4" in served.client("author").read("/")


def test_rows_are_matched_by_key_whatever_their_order_or_spelling():
    before = [["age", "sex", "q"], ["40", "M", "1.0"], ["40", "F", "2"], ["41", "F", "3"]]
    after = [["age", "sex", "q"], ["42", "F", "9"], ["40", "F", "2.5"], ["40", "M", "1"]]

    changes = {
        one.place[:2]: (one.before, one.after) for one in of_tables("", before, after).changes
    }

    assert changes == {
        ("40", "F"): ("2", "2.5"),
        ("42", "F"): (None, "9"),
        ("41", "F"): ("3", None),
    }


def test_no_change_to_a_document_is_hidden():
    before = {"a": {"b": "1"}, "c": ["x", "y"], "d": "z", "e": [{"f": "1"}]}
    after = {"a": "1", "c": ["x"], "d": "z\u202e", "e": [{"f": "1"}, {"f": "2"}]}

    changes = {
        one.place[0]: (one.before, one.after) for one in of_values("", before, after).changes
    }

    assert changes == {
        "A": (None, "1"),
        "A / b": ("1", None),
        "C": ("x, y", "x"),
        "D": ("z", "z\\u202e"),
        "E / #2 / f": (None, "2"),
    }


def test_a_group_that_comes_or_goes_counts_as_nil_and_a_reserve_that_it_lacks_as_missing():
    def summary(*groups):
        names = ("basis", "group", "minimum_reserve", "npr", "dr", "sr")
        return {"modeled": {"groups": [dict(zip(names, row, strict=True)) for row in groups]}}

    net, gross = "after_reinsurance", "before_reinsurance"
    before = summary((net, "a", 10, 10, 4, None), (net, "gone", 3, 3, None, None))
    now = summary((net, "a", 7, 6, 7, None), (net, "a", 5, 4, 5, None), (gross, "a", 99, 9, 9, 9))

    table = by_group(before, now).astype(object).fillna("none")

    assert table.values.tolist() == [
        ["a", 10, 12, 2, 0, 8, "none"],
        ["gone", 3, 0, -3, -3, "none", "none"],
    ]


@pytest.mark.parametrize(
    ("key", "bands", "points"),
    [
        ("from_year", ["1", "11"], {1: 5, 10: 5, 11: 7}),
        ("age", ["0 to 49", "50 or more"], {0: 5, 49: 5, 50: 7}),
        ("years", ["10 or less", "over 10 to 20"], {10: 5, 10.001: 7, 20: 7}),
    ],
)
def test_a_banded_rate_is_charted_as_steps(key, bands, points):
    before, after = ([[key, "rate"], [bands[0], "5"], [bands[1], last]] for last in "67")

    [curve] = of_tables("", before, after).curves

    assert curve.after == points


def test_a_change_of_mortality_is_charted_as_the_rates_that_are_used(tmp_path):
    served = Served(modeled.write_workspace(tmp_path / "ws", ["term"]))
    served.approve_all()
    path = served.root / "assumptions/mortality.yaml"
    before = valman.mortality(served.root).rates
    path.write_text(
        yaml.safe_dump(yaml.safe_load(path.read_text()) | {"margin": {"additional": "50%"}})
    )
    after = valman.mortality(served.root).rates

    page = served.client("chief").page("/review/item", item="mortality")

    points = dict(title.text.split(": ") for title in page.select("#rates circle title"))
    drawn = [float(points[f"{side}, 10"]) / 1000 for side in ("Approved", "Now")]
    assert drawn[1] > 1.3 * drawn[0]
    for rate, table in zip(drawn, (before, after), strict=True):
        assert (table.loc[table["policy_year"] == 10, "prudent_rate"] - rate).abs().min() < 1e-10


def test_a_second_person_signs_a_retirement(served, company):
    company.write(OVERLAY, amendment())
    served.approve_all()
    (company.root / OVERLAY).unlink()
    chief, author, action = served.client("chief"), served.client("author"), "/review/retire"

    chief.must(action, reason="Too costly", **chief.hidden("/review", action))
    assert not chief.page("/review").select("#retired form")
    assert OVERLAY in set(valman.blockers(served.root, only="npr")["subject"])
    assert f"Review the retirement of {OVERLAY}" in author.read("/")

    author.must(action, reason="Agreed", **author.hidden("/review", action))
    assert valman.blockers(served.root, only="npr").empty
