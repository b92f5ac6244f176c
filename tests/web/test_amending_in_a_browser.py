"""In Chromium, an amendment goes from its form to its disclosure, with a passkey at each end."""

import re

import pytest

import valman
from helpers import modeled
from helpers.governed import ALLOWANCE
from helpers.served import live

expect = pytest.importorskip("playwright.sync_api").expect
TITLE = "Raise the allowance to <b>$4</b>"
EXCLUDED = {"method": "certification", "date": "2024-12-31"}


def press(page, name):
    page.locator("main").get_by_role("button", name=name, exact=True).first.click()


def test_an_amendment_is_priced_approved_applied_and_disclosed(tmp_path, browser):
    group = {"name": "term", "products": ["T10"], "stochastic_exclusion": EXCLUDED}
    root = modeled.write_workspace(tmp_path / "ws", [group])
    plan = root / "products/T10.yaml"  # Level for longer, so that its reserve is above the floor.
    plan.write_text(plan.read_text().replace("{1: 2.2, 11: 30}", "6"))
    before = valman.run(root, only="npr").summary["totals"]["npr"]
    with live(root) as served:
        author, actuary = (served.visitor(browser, name) for name in ("author", "actuary"))
        author.get_by_role("link", name="Amendments").click()
        author.get_by_label("Find a rule").fill("term expense allowances")
        author.locator("#found li", has_text=ALLOWANCE).get_by_role("link").click()
        author.get_by_label("Title").fill(TITLE)
        author.get_by_label("Short name").fill("allowance-4")
        author.get_by_role("textbox", name="Value").first.fill("four")
        press(author, "Save and price")
        expect(author.locator(".field:has([name=value])")).to_contain_text("is not a number")
        author.locator("[name=value]").fill("4.00")
        press(author, "Save and price")
        priced = author.locator(".tile", has_text="Net premium reserve").inner_text(timeout=300_000)

        author.get_by_label("Adopted on").fill("2024-08-15")
        author.get_by_label("Adopted by").fill("NAIC")
        press(author, "Go on to propose")
        author.get_by_label("Why do you propose it?").fill("The Manual was amended")
        press(author, "Propose and sign")
        author.get_by_text("Proposed by").first.wait_for()

        actuary.goto(author.url)
        expect(actuary.locator("#rules tr", has_text="2.50")).to_contain_text("4.00")
        press(actuary, "Approve and sign")
        actuary.get_by_text("Approved by").first.wait_for()
        actuary.goto("/runs")
        press(actuary, "Run a draft")
        actuary.wait_for_url(re.compile(r"/runs/\d+"), timeout=300_000)

        actuary.get_by_role("link", name="Trace its figures").click()
        actuary.get_by_label("Find a policy or a rule").fill("t1")
        actuary.locator(".tile").first.wait_for()
        actuary.get_by_label("Find a policy or a rule").press("Enter")
        actuary.get_by_role("tree").wait_for()

        actuary.goto("/report")
        press(actuary, "Make a draft")
        actuary.get_by_role("link", name="Read it").first.click(timeout=300_000)
        disclosed = actuary.locator("tr", has_text=TITLE).all_inner_texts()
        assert author.faults + actuary.faults == []

    after = valman.run(root, only="npr").summary["totals"]["npr"]
    assert f"from {before:,.0f} to {after:,.0f}" in priced
    assert after < before
    assert any("3.B.4.a" in row for row in disclosed)
    approved = valman.show_assumption(root, "allowance-4")
    assert (approved["proposed_by"], approved["approved_by"]) == ("author", "actuary")


def test_the_sidebar_follows_a_new_period(company, browser):
    with live(company.root) as served:
        page = served.visitor(browser, "author")
        page.get_by_role("link", name="Data", exact=True).click()
        page.get_by_label("Its valuation date").fill("2026-03-31")
        press(page, "Open it")

        expect(page.locator("aside .company")).to_contain_text("Mar 31, 2026", timeout=60_000)
