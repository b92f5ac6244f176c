"""A future date is checked against `valman run` on a workspace that is made for that date."""

import pickle
import shutil

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.optimize import brentq

import valman
from helpers import modeled, support
from helpers.support import edit
from valman_engine.analysis.forecast.outer_path import OuterPath
from valman_engine.inputs.mortality import soa_table
from valman_engine.inputs.projection_settings import read_projection_settings
from valman_engine.request import RunRequest, open_basis
from valman_engine.runs.run import read_policies

NO_EXITS = {"experience": {"mortality": 0, "lapse": 0}}
CASH = "asset_id,segment,kind,book_value\n1,term,cash,1000\n2,ulsg,cash,1000\n"
RECENT = "T4,T10,2025-04-01,58,M,S,400000,annual,,,,\n"
AMENDMENT = """\
amendment: {{id: {0}, title: Another allowance, effective: {1}, {2}}}
changes:
  - {{rule: vm20.npr.term.expense_allowance, cite: VM-20 3.B.4.a, value: {3}}}
"""


def workspace(root, plan, groups=("term",), files=None, extra="", **settings):
    files = {"projection.yaml": yaml.safe_dump(plan), **(files or {})}
    modeled.write_workspace(root, groups, files, **settings)
    (root / "assumptions/term-conversion.yaml").unlink()
    with (root / "inforce.csv").open("a") as inforce:
        inforce.write(extra)
    return root


def position_after(root, months):
    request = RunRequest(root)
    basis = open_basis(request)
    settings = read_projection_settings(basis.workspace)
    path = OuterPath(basis, read_policies(request, basis), settings, months)
    return pickle.loads(pickle.dumps(path.node(months, modeled=True))).position(basis)


def test_the_first_date_is_the_run_and_the_periods_roll_forward(tmp_path):
    root = workspace(tmp_path, {"years": 1, "new_business": {}}, ["term", "ulsg"], extra=RECENT)
    outcome = support.valman("project", root, "--roll-forward", "--json")
    assert outcome.status == 0
    first, last = outcome.json["reserves"]
    totals = valman.run(root).summary["totals"]
    names = [
        "npr",
        "minimum_npr",
        "dr",
        "sr",
        "minimum_reserve",
        "minimum_reserve_before_reinsurance",
    ]
    assert [first[name] for name in names] == [totals[name] for name in names]
    assert all(row["within_collar"] for row in outcome.json["valuation_basis"])
    bridge = {r["line"]: r["minimum_reserve"] for r in outcome.json["roll_forwards"][0]["bridge"]}
    assert (bridge["opening"], bridge["closing"]) == (
        totals["minimum_reserve"],
        last["minimum_reserve"],
    )
    assert bridge["residual"] == 0
    assert bridge["terminations"] < 0 < bridge["new business"]
    book = pd.read_excel(root / "projection/projection.xlsx", "Reserves", engine="calamine")
    assert book["sr"].tolist() == [first["sr"], last["sr"]]


def test_a_future_date_equals_a_run_on_that_dates_market_prices_and_policies(tmp_path):
    plan = NO_EXITS | {"dates": ["2027-12-31"], "treasury_shifts": {"2026-12-31": "3%"}}
    plan["new_business"] = {"volume": 2, "until": "2026-12-31"}
    groups, files = [{"name": "term", "products": ["T10"]}], {"assets.csv": CASH}
    root = workspace(tmp_path / "today", plan, groups, files, RECENT)
    found = valman.project(root)

    later = shutil.copytree(root, tmp_path / "later")
    with (later / "inforce.csv").open("a") as inforce:
        inforce.writelines(RECENT.replace("T4", name).replace("2025", "2026") for name in "AB")
    with (later / "market/treasury-curves.csv").open("a") as curves:
        curves.write("2027-12-31,6.67,6.59,6.48,6.47,6.55,6.73,6.94,7.18,7.79,7.84\n")
    with (later / "market/treasury-20y-history.csv").open("a") as history:
        history.writelines(f"2026-{month:02},{4.79 + month / 4}\n" for month in range(1, 13))
    inflated = (f"{cost * 1.025**2}" for cost in (55, 120, 20))
    costs = "per_policy: {}, per_death: {}, per_lapse: {}"
    edit(later / "assumptions/expenses.yaml", costs.format(55, 120, 20), costs.format(*inflated))
    totals = valman.run(later, on="2027-12-31").summary["totals"]

    names = ["face_amount", "npr", "dr", "sr", "minimum_reserve"]
    assert found.reserves.iloc[1][names].tolist() == pytest.approx(
        [totals[n] for n in names], abs=0.05
    )
    rates = pd.read_csv(later / "market/treasury-20y-history.csv")["20y"] / 100
    point = 0.2 * rates[-600:].median() + 0.3 * rates[-120:].mean() + 0.5 * rates[-36:].mean()
    points = found.valuation_basis["mean_reversion_point"]
    assert points[0] < points[1] == pytest.approx(round(point * 400) / 400)  # VM-20 Appendix 1.D.
    assert found.mortality.groupby("date")["industry_improvement_years"].max().tolist() == [
        10.5,
        12.5,
    ]


def test_policies_lapse_at_the_anticipated_rate_and_expire(tmp_path):
    plan = {"dates": ["2027-12-31", "2040-12-31"], "experience": {"mortality": 0}}
    found = valman.project(workspace(tmp_path, plan), only="npr")
    # All are past their fifth year, so lapse at 4% a year; the margin would make that 3.6%. T2 is
    # in its fifth until 2026-01-01, at 5%. T1 and T3 pay monthly and quarterly.
    assert found.reserves["policies"][1] == pytest.approx(2 * 0.96**2 + 0.95 * 0.96)
    assert found.reserves["date"].tolist() == ["2025-12-31", "2027-12-31"]
    assert "no policy is in force on 2040-12-31, so there is no reserve." in found.warnings


def test_each_date_has_its_own_rules(tmp_path):
    files = {
        "rules/a.yaml": AMENDMENT.format(
            "a", "2027-01-01", "status: adopted, adopted: 2025-01-01", 1
        ),
        "rules/b.yaml": AMENDMENT.format("b", "2028-01-01", "status: proposed", 0),
    }
    root = workspace(tmp_path, NO_EXITS | {"years": 3}, files=files)
    found = valman.project(root, only="npr", proposals="b")
    for date, reserve in found.reserves[["date", "npr"]].itertuples(index=False):
        run = valman.run(root, only="npr", on=date, proposals="b")
        assert reserve == run.summary["totals"]["npr"]
    changes = found.rule_changes.query("rule == 'vm20.npr.term.expense_allowance'")
    assert changes[["date", "version"]].to_numpy().tolist() == [
        ["2027-12-31", "a"],
        ["2028-12-31", "b"],
    ]


def test_new_business_grows_and_takes_the_last_known_interest_rate(tmp_path):
    sales = modeled.INFORCE.splitlines()[0] + "\n" + RECENT
    plan = NO_EXITS | {
        "new_business": {"file": "sales.csv", "growth": "10%", "by_product": {"T10": 3}}
    }
    root = workspace(tmp_path, plan, files={"sales.csv": sales})
    found = valman.project(root, only="npr", years=2, months_between=3)
    sold = np.array([0, 0, 3.3, 3.3, 3.3, 3.3, 6.93, 6.93, 6.93])  # Each year on 1 April.
    assert found.reserves["policies"].tolist() == pytest.approx(3 + sold)
    assert found.reserves["face_amount"].tolist() == pytest.approx(1_750_000 + 400_000 * sold)
    assert "policies issued after 2026 take that year's NPR interest rates." in found.warnings
    closed = valman.project(root, only="npr", years=2, closed_block=True)
    assert closed.reserves["policies"].tolist() == [3, 3, 3]


def test_an_account_and_its_guarantee_are_rolled_forward(tmp_path):
    root = workspace(tmp_path, NO_EXITS | {"portfolio_rate": 0}, ["ulsg"])
    edit(root / "inforce.csv", "2021-02-01", "2020-12-31")
    for name, anticipated in (
        ("crediting", {"spread": 0}),
        ("ulsg-premium-persistency", {"paid": 1}),
    ):
        file = root / f"assumptions/{name}.yaml"
        file.write_text(
            yaml.safe_dump(yaml.safe_load(file.read_text()) | {"anticipated": anticipated})
        )
    policy = position_after(root, 12).inforce.policies.set_index("policy_id").loc["G2"]

    account, growth = 14000, 1.02 ** (1 / 12)
    for month in range(1, 13):
        account += 5000 * 0.92 * (month == 12) - 8 - 0.02 * 300
        account -= 0.5 / 1000 * (300_000 / growth - account)
        account *= growth
    assert policy["account_value"] == pytest.approx(account)
    assert policy["guarantee_life"] == pytest.approx(27300 * 1.03 + 5000)
    assert policy["policy_year"] == 7


def test_credibility_and_the_sufficient_data_period_grow_with_the_blocks_claims(tmp_path):
    demo = support.ROOT / "examples/demo"
    product = modeled.PRODUCTS["T10"].replace("16", "30").replace("{1: 2.2, 11: 30}", "20")
    files = {
        "assumptions/mortality.yaml": (demo / "assumptions/mortality.yaml").read_text(),
        "products/T10.yaml": f"product: T10\nage_basis: nearest\n{modeled.MORTALITY}{product}",
        "inforce.csv": "policy_id,product,issue_date,issue_age,sex,smoker,face_amount\n"
        "T1,T10,2025-12-31,65,M,N,100000\nT2,T10,2025-12-31,65,M,N,100000\n",
    }
    plan = {"experience": {"lapse": 0}, "study_multiple": 1000}
    root = workspace(tmp_path, plan, files=files)
    shutil.copytree(demo / "studies", root / "studies")

    def described(years):
        position = position_after(root, 12 * years)
        return position.sources(position.net_premium()).mortality("T10").summary().iloc[0]

    today, next_year = described(0), described(1)
    claim = 100_000 * soa_table(3265).rates("select_ultimate")[0, 65]  # 2015 VBT, male nonsmoker.
    added = [2000 * claim, 2000 * claim * 100_000, 2000 * claim**2]
    sums = next_year[["a", "b", "c"]]
    assert (sums - today[sums.index]).tolist() == pytest.approx(added, rel=0.002)
    a, b, c = sums
    credibility = a / (a + (1.090 * b - 1.204 * c) / (0.019604 * a))  # VM-20 9.C.5.a.
    assert today["credibility"] < next_year["credibility"] == pytest.approx(credibility)
    assert next_year["company_multiple"] == today["company_multiple"]
    # At age 86, in the 22nd year, two thousand such lives give over 50 claims.
    assert (today["last_sufficient_duration"], described(22)["last_sufficient_duration"]) == (
        15,
        22,
    )


def test_bonds_keep_their_yields_and_a_matured_one_is_replaced(tmp_path):
    assets = (
        "asset_id,segment,kind,par,book_value,market_value,coupon,payments_per_year,maturity_date\n"
        "long,term,treasury,1000,925.612626,1000,3.73%,2,2030-12-31\n"
        "short,term,treasury,1000,1000,1000,1%,2,2026-12-31\n"
        "pimr,term,pimr,,50,,,,\n"
    )
    plan = {"treasury_shifts": {"2026-12-31": "1%"}}
    position = position_after(workspace(tmp_path, plan, files={"assets.csv": assets}), 24)
    held = position.sources(position.net_premium()).assets.portfolio.set_index("asset_id")

    def price(rate, payments):
        discount = (1 + rate / 2) ** -np.arange(1, payments + 1)
        return 18.65 * discount.sum() + 1000 * discount[-1]

    book_yield = brentq(lambda rate: price(rate, 10) - 925.612626, 0, 1)
    assert held.loc["long", "book_value"] == pytest.approx(price(book_yield, 6))
    assert held.loc["long", "market_value"] == pytest.approx(price(0.0355 + 0.01, 6))
    renewed = held.loc["short"]
    assert (renewed["coupon"], renewed["book_value"]) == pytest.approx((0.0418 + 0.01, 1000))
    assert str(renewed["maturity_date"].date()) == "2036-12-31"
    assert held.loc["pimr", "book_value"] == pytest.approx(40)


def test_a_proxy_follows_its_formula_and_its_error_is_against_a_full_valuation(tmp_path):
    root = workspace(tmp_path, {"years": 3})
    full = valman.project(root).reserves
    found = valman.project(root, full_every=2, proxy="face", check_proxies=True)
    assert found.reserves["method"].tolist() == ["full", "proxy", "full", "full"]
    assert found.reserves["npr"].tolist() == full["npr"].tolist()

    dr, errors = full["dr"], found.proxy_errors.query("reserve == 'dr'").set_index("proxy")
    expected = {"linear": (dr[0] + dr[2]) / 2}
    for proxy, driver in (("face", full["face_amount"]), ("npr", full["minimum_npr"])):
        expected[proxy] = driver[1] * (dr[0] / driver[0] + dr[2] / driver[2]) / 2
    assert found.reserves["dr"][1] == pytest.approx(expected["face"], abs=0.02)
    assert errors["error"][list(expected)].tolist() == pytest.approx(
        [amount - dr[1] for amount in expected.values()], abs=0.02
    )
    unchecked = valman.project(root, full_every=2, proxy="linear").proxy_errors.set_index("proxy")
    left_out = unchecked.query("reserve == 'dr'").loc["linear"]
    assert left_out["error"] == pytest.approx(dr[0] / 3 + 2 * dr[3] / 3 - dr[2], abs=0.02)


@pytest.mark.parametrize(
    ("plan", "options", "message"),
    [
        ({}, ["--date", "2026-06-15"], "not a whole number of months"),
        ({}, ["--date", "2024-12-31"], "is not within the 60 years"),
        ({}, ["--date", "2026-12-31", "--years", "2"], "not both"),
        ({}, ["--proxy", "guess"], "'gpv', 'npr', 'face' or 'linear'"),
        ({}, ["--check-proxies"], "no date takes a proxy"),
        ({}, ["--full-every", "0"], "--full-every: it should be greater"),
        ({"years": 2, "dates": ["2026-12-31"]}, [], "line 1: give the dates, or"),
        ({"treasury_shifts": {"2026-12-01": 0, "2026-12-31": 0}}, [], "in the same month"),
        ({"year": 3}, [], "projection.yaml, line 1"),
        ({"new_business": {}}, [], "new business has no model"),
        ({"new_business": {"file": "inforce.csv"}}, [], "must be in its first policy year"),
        ({"new_business": {"by_product": {"T1O": 1}}}, [], "there is no product T1O"),
        ({"treasury_shifts": {"2026-12-31": "-6%"}}, [], "falls to 0 or below"),
    ],
)
def test_bad_input_is_refused(tmp_path, plan, options, message):
    outcome = support.valman("project", workspace(tmp_path, plan), *options)
    assert outcome.status == 2
    assert message in outcome.err
    assert not (tmp_path / "projection").exists()
