"""The close, held against separate runs and against plain arithmetic on their columns."""

import math
import shutil

import openpyxl
import pandas as pd
import pytest

import valman
from helpers import modeled, plans, support
from helpers.support import edit

# Every life has this rate of death, so that the tabular cost can be worked out by hand.
Q = 0.01
FLAT = f"""\
amendment: {{id: flat, title: One rate, status: adopted, adopted: 2020-01-01, effective: 2020-01-01,
            layer: company}}
changes: [{{rule: vm20.npr.mortality, cite: Test, formula: "{Q} + 0 * year"}}]
"""
HEADING = "policy_id,product,issue_date,issue_age,sex,smoker,face_amount,premium_mode,code,"
HEADING += "external_reserve\n"
OPENING = """\
W1,WL,2020-06-01,50,M,N,100000,monthly,A,
W2,WL,2020-02-01,45,F,N,200000,annual,A,
W3,WL,2021-02-01,40,F,N,300000,annual,A,
T1,T10,2020-03-15,50,M,N,1000000,quarterly,A,
OLD,WL,2015-09-01,40,M,N,50000,annual,A,
=EXT,WL,2014-01-01,40,M,N,50000,annual,A,7000
"""
CLOSING = """\
W1,WL,2020-06-01,50,M,N,100000,monthly,A,
W2,WL,2020-02-01,45,F,N,200000,annual,D,
T1,T10,2020-03-15,50,M,N,1000000,quarterly,A,
OLD,WL,2015-09-01,40,M,N,50000,annual,A,
=EXT,WL,2014-01-01,40,M,N,50000,annual,A,7450
NEW,T10,2026-05-01,50,M,N,500000,annual,A,
BACK,WL,2022-05-01,50,M,N,10000,annual,A,
"""
MAP = """\
item,product,account,name
reserve,,0210,=Reserves
reserve,T10,0211,Term reserves
reserve_ceded,,0215,Ceded
reserve_increase,,0510,Increase
reserve_increase_ceded,,0515,Increase ceded
basis_change,,0330,Surplus
premium_asset,,0140,Due and deferred
premium_asset_increase,,0405,Change in due and deferred
"""


def run(root, on, policies=None):
    if policies:
        (root / "inforce.csv").write_text(HEADING + policies)
    return valman.run(root, root / "out", only="npr", on=on).policies.set_index("policy_id")


def lines(found, name="increase-gross"):
    return found.tables[name].set_index("part")["total"]


def by_policy(found):
    rows = pd.read_csv(found.out / "increase-by-policy.csv")
    return rows[rows["side"] == "gross"].set_index("policy_id")


@pytest.fixture(scope="module")
def years(tmp_path_factory):
    """W2 dies, W3 lapses, NEW is sold and BACK is reinstated. A third of the term is coinsured."""
    root = modeled.write_workspace(
        tmp_path_factory.mktemp("close") / "ws",
        [],
        {"rules/flat.yaml": FLAT},
        filters=[{"reason": "Died", "exclude": 'code == "D"'}],
        treaties=[{"name": "quota", "type": "coinsurance", "products": ["T10"], "share": 0.3}],
    )
    edit(root / "products/T10.yaml", "{1: 2.2, 11: 30}", "{1: 12, 11: 20}")
    was = run(root, "2025-12-31", OPENING)
    first = valman.close(root)
    (root / "close.yaml").write_text("death_filters: Died\n")
    (root / "account-map.csv").write_text(MAP)
    now = run(root, "2026-12-31", CLOSING)
    return root, was, now, first, valman.close(root)


@pytest.fixture
def copy(years, tmp_path):
    return shutil.copytree(years[0], tmp_path / "ws")


def test_a_first_close_gives_the_balances_and_says_what_is_missing(years):
    _, was, _, first, _ = years
    assert first.is_tied
    assert first.summary["totals"]["net"] == pytest.approx(was["statutory_reserve"].sum(), abs=0.03)
    assert "increase-in-reserves" not in first.tables
    missing = " ".join(first.missing)
    assert all(words in missing for words in ("no run of an earlier", "account-map.csv", "stopped"))
    posted = first.tables["journal"].groupby("item")["credit"].sum()
    gross = was["statutory_reserve_before_reinsurance"].sum()
    assert posted["reserve"] == pytest.approx(gross, abs=0.03)


def test_the_tabular_lines_are_those_of_the_textbook(years):
    _, was, now, _, found = years
    before, after, row = was.loc["W1"], now.loc["W1"], by_policy(found).loc["W1"]
    i, premium = after["npr_interest_rate"], after["valuation_net_premium"]
    claim = 100_000 * i / math.log(1 + i)
    terminals = before["npr_terminal"], after["npr_terminal"]
    initial = [(Q * claim + (1 - Q) * terminal) / (1 + i) for terminal in terminals]
    assert row["net_premiums"] == pytest.approx(premium, abs=0.01)
    assert row["tabular_interest"] == pytest.approx(i * sum(initial) / 2, abs=0.01)
    assert row["tabular_cost"] == pytest.approx(Q * (claim - sum(terminals) / 2), abs=0.01)


def test_each_movement_has_its_own_line_and_nothing_is_left(years):
    _, was, now, _, found = years
    gross, net = lines(found), lines(found, "increase-in-reserves")
    expected = {"deaths": was["npr"]["W2"], "terminations": was["npr"]["W3"], "external": 450}
    expected |= {"entered": now["npr"]["BACK"], "basis_changes": 0, "remainder": 0, "ended": 0}
    assert gross[list(expected)].to_dict() == pytest.approx(expected, abs=0.02)
    assert net["closing"] == pytest.approx(now["statutory_reserve"].sum(), abs=0.03)
    assert gross["lapses"] != 0
    assert net["lapses"] == pytest.approx(0.7 * gross["lapses"], abs=0.02)
    assert by_policy(found)["remainder"].eq(0).all()
    assert by_policy(found)["tabular_interest"]["OLD"] > 0
    assert found.is_tied


def test_exhibit_5_has_a_line_for_each_basis(years):
    _, _, now, _, found = years
    table = found.tables["exhibit-5"].set_index("valuation_standard")
    old = table.loc["2001 CSO 3.75% CRVM ANB"]
    assert old["issue_years"] == "2015"
    assert old["gross"] == pytest.approx(now["basic_reserve"]["OLD"], abs=0.01)
    assert table.loc["external, from another system", "net"] == 7450
    assert table["ceded"].iloc[-1] == pytest.approx(now["reinsurance_credit"].sum(), abs=0.03)


def test_the_journal_balances_on_the_companys_accounts_and_text_stays_text(years):
    _, was, now, _, found = years
    journal = found.tables["journal"].iloc[:-1]
    moved = journal["credit"].fillna(0) - journal["debit"].fillna(0)
    assert moved.groupby(journal["entry"]).sum().round(2).eq(0).all()
    term = [one.query("product == 'T10'")["npr"].sum() for one in (was, now)]
    assert moved[journal["account"] == "0211"].sum() == pytest.approx(term[1] - term[0], abs=0.01)
    cells = [c for row in openpyxl.load_workbook(found.out / "close.xlsx")["Journal"] for c in row]
    assert {c.data_type for c in cells if c.value in ("=Reserves", "0210")} == {"s"}
    assert ",'=Reserves," in (found.out / "journal.csv").read_text()
    assert "'=EXT" in (found.out / "increase-by-policy.csv").read_text()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("reserve_ceded,,0215,Ceded\n", "", ["no account for reserve_ceded", "T10", "Add a row"]),
        ("0215", "#N/A", ["line 4", "no account"]),
        ("reserve,T10", "reserve,", ["line 3", "repeated"]),
    ],
)
def test_a_mistake_in_the_map_is_located_and_nothing_is_written(copy, old, new, words):
    shutil.rmtree(copy / "periods/2026-12-31")
    edit(copy / "account-map.csv", old, new)
    outcome = support.valman("close", copy)
    assert outcome.status == 2
    assert all(word in outcome.err for word in ["account-map.csv", *words]), outcome.err
    assert not (copy / "periods/2026-12-31").exists()


def test_a_change_of_basis_is_valued_at_the_opening_and_goes_to_surplus(copy, years):
    edit(copy / "valuation.yaml", "npr_timing: mean", "npr_timing: mid_terminal")
    (copy / "inforce.csv").write_text(HEADING + OPENING)
    rebased = valman.run(copy, only="npr").policies["statutory_reserve"].sum()
    change = rebased - years[1]["statutory_reserve"].sum()
    run(copy, "2026-12-31", CLOSING)
    found = valman.close(copy)
    assert abs(change) > 100
    assert lines(found, "increase-in-reserves")["basis_changes"] == pytest.approx(change, abs=0.02)
    surplus = found.tables["journal"].query("account == '0330'")[["debit", "credit"]].sum()
    assert surplus["debit"] - surplus["credit"] == pytest.approx(change, abs=0.03)
    assert found.is_tied
    assert "reverse it first" in found.summary["warnings"][-1]


def test_quarters_add_up_to_the_year_to_date(copy, years):
    shutil.rmtree(copy / "periods/2026-12-31")
    valman.run(copy, copy / "trial", only="npr", on="2026-05-20")  # It opens no period.
    for date in ("2026-05-15", "2026-12-31"):
        run(copy, date, CLOSING)
        found = valman.close(copy)
    assert found.summary["opening"]["valuation_date"] == "2026-05-15"
    whole = lines(years[4], "increase-in-reserves")
    assert lines(found, "increase-year-to-date").to_dict() == pytest.approx(
        whole.to_dict(), abs=0.05
    )


def test_what_the_lines_do_not_explain_is_shown_and_does_not_tie(copy):
    change = "{rule: statement.tabular.interest, cite: Test, formula: unamended + 100}"
    edit(copy / "rules/flat.yaml", "changes: [", f"changes: [{change}, ")
    (copy / "close.yaml").unlink()
    run(copy, "2026-12-31")
    outcome = support.valman("close", copy, "--json")
    moves = {row["part"]: row["total"] for row in outcome.json["tables"]["increase-gross"]}
    assert (outcome.status, moves["remainder"]) == (1, -400)  # Four policies were followed.
    assert moves["deaths"] == 0 < moves["ended"]
    assert "Deaths are not told" in outcome.err


def test_a_row_with_no_reserve_does_not_tie(copy):
    run(copy, "2026-12-31", CLOSING + "G,ULSG,2012-05-01,50,M,N,10000,annual,A,\n")
    found = valman.close(copy)
    failed = found.tables["ties"].query("not agrees")
    assert failed["difference"].tolist() == [-10_000]


def test_a_death_that_is_still_in_force_is_refused(copy):
    (copy / "close.yaml").write_text("deaths: deaths.csv\n")
    (copy / "deaths.csv").write_text("policy_id\nW3\nW1\n")
    outcome = support.valman("close", copy)
    assert outcome.status == 2
    assert "deaths.csv, line 3, policy W1: the policy is still in force" in outcome.err


def test_the_roll_forward_splits_the_passage_of_time_in_the_same_way(years):
    root, _, _, _, found = years
    rolled = valman.roll_forward(root / "periods/2025-12-31/run", root / "out")
    parts = rolled.passage_of_time.set_index("part")["npr"]
    staying = by_policy(found).loc[["W1", "T1"]].sum()
    assert parts["tabular_interest"] == pytest.approx(staying["tabular_interest"], abs=0.02)
    assert parts["tabular_cost"] == pytest.approx(-staying["tabular_cost"], abs=0.02)
    assert abs(parts.get("remainder", 0)) < 0.05
    assert parts.sum() == pytest.approx(rolled.bridge.set_index("line")["npr"]["passage of time"])


def test_universal_life_shows_what_its_funds_leave_as_a_remainder(tmp_path):
    root = modeled.write_workspace(tmp_path, ["flexible"], {"rules/flat.yaml": FLAT})
    was = run(root, "2025-12-31").loc["U1"]
    valman.close(root)
    edit(root / "inforce.csv", "15000", "19000")
    now = run(root, "2026-12-31").loc["U1"]
    found = valman.close(root)
    mean, moves = (was["npr"] + now["npr"]) / 2, lines(found)
    assert moves["tabular_interest"] == pytest.approx(now["npr_interest_rate"] * mean, abs=0.01)
    assert moves["tabular_cost"] == pytest.approx(Q * (200_000 - mean), abs=0.01)
    assert moves["funds"] != 0 == moves["remainder"]


def test_modeled_reserves_and_a_group_from_another_system_tie(tmp_path):
    results = {"npr": 100, "due_deferred_premium": 0, "dr": 500, "sr": 0}
    files = modeled.group_document("external_results", "old", system="Other", results=results)
    root = modeled.write_workspace(tmp_path, ["term", {"name": "old", "category": "other"}], files)
    totals = valman.run(root, root / "out").summary["totals"]
    found = valman.close(root)
    assert found.is_tied
    assert found.summary["totals"]["net"] == pytest.approx(totals["minimum_reserve"], abs=0.02)
    excess = found.tables["exhibit-5"].set_index("valuation_standard")["net"]["VM-20 DET/STO"]
    assert excess == pytest.approx(totals["minimum_reserve"] - totals["npr"] - 100, abs=0.02)
    assert any("no tax reserve" in one for one in found.missing)
    assert totals["statutory_reserve"] == pytest.approx(totals["minimum_reserve"], abs=0.02)
    assert totals["tax_reserve"] is None
    assert pd.isna(found.tables["tax-reserves"]["tax_net"].iloc[-1])


def test_a_company_of_groups_from_other_systems_has_their_reserves(tmp_path):
    net = {"npr": 100, "due_deferred_premium": 0, "dr": 500, "sr": 0, "tax_reserve": 470}
    sides = {"results": net, "before_reinsurance": net | {"dr": 800, "tax_reserve": 750}}
    files = modeled.group_document("external_results", "old", system="Other", **sides)
    root = modeled.write_workspace(tmp_path, [{"name": "old", "category": "other"}], files)
    (root / "inforce.csv").write_text(HEADING.replace("code,", ""))
    totals = valman.run(root, root / "out").summary["totals"]
    found = valman.close(root)
    assert (totals["statutory_reserve"], totals["tax_reserve"]) == (500, 470)
    assert totals["tax_reserve_before_reinsurance"] == 750
    assert found.is_tied
    assert found.tables["tax-reserves"]["statutory_less_tax"].iloc[-1] == 30


def test_coinsurance_takes_its_share_of_waiver_claims(tmp_path):
    plan = {"waiver_premium_rates": 0.3, "waiver_incidence": 0.002, "waiver_termination": 0.12}
    quota = {"name": "quota", "type": "coinsurance", "products": ["T"], "share": 0.4}
    root = plans.write_workspace(tmp_path, {"T": plan}, [{"status": "on waiver"}], treaties=[quota])
    totals = valman.run(root, root / "out", only="npr").summary["totals"]
    found = valman.close(root)
    gross = totals["npr"] + totals["waiver_claim_reserve"]
    assert found.is_tied
    assert found.summary["totals"]["net"] == pytest.approx(0.6 * gross, abs=0.02)


def test_no_tax_reserve_is_given_without_its_floor(tmp_path):
    away = {"kind": "ulsg", "valued_elsewhere": True}
    away |= dict.fromkeys(("valuation_mortality", "premium_rates", "policy_fee"))
    parts = [{}, {"external_surrender_value": 5}, {"external_tax_reserve": 5}]
    root = plans.write_workspace(
        tmp_path, {"G": away}, [p | {"external_reserve": 9} for p in parts]
    )
    run, found = valman.run(root, root / "out", only="npr"), valman.close(root)

    assert run.policies["tax_reserve"].fillna(-1).tolist() == pytest.approx([-1, 0.9281 * 9, 5])
    for totals in (run.summary["totals"], run.summary["by_source"]["external"]):
        assert (totals["statutory_reserve"], totals["tax_reserve"]) == (27, None)
    assert any("line 2) have an external reserve but no" in one for one in run.summary["warnings"])
    assert any("since 1 of the rows have none" in one for one in found.missing)
    assert found.is_tied and found.tables["tax-reserves"]["tax_net"].isna().all()
