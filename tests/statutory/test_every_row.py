"""Every row's statutory and tax reserve: under VM-20, by formula, external, or plainly missing."""

import pandas as pd
import pytest

import valman
from helpers import modeled, variable_life
from helpers.governed import Company
from helpers.plans import write_amendment, write_workspace, write_yaml
from helpers.reference_crvm import Policy, select_rates, ultimate_rates
from helpers.support import valman as command
from helpers.two_lives import combined

SHARE = 0.9281  # IRC 807(d)(1)
OLD, NEW = {"issue_date": "2012-06-15"}, {"issue_date": "2021-06-15"}
WHOLE = {"kind": "whole_life", "expiry_age": 121, "premium_rates": 30}
BARE = dict.fromkeys(("valuation_mortality", "premium_rates", "policy_fee"))
ULTIMATE = {"table": "cso2001", "form": "ultimate", "classes": "smoker_distinct"}
ON_1980 = WHOLE | {"valuation_mortality": ULTIMATE | {"table": "cso1980"}}
PLANS = {
    "T": {},
    "W": WHOLE | {"cash_values": 50, "nonforfeiture_interest": 0.05},
    "ULT": WHOLE | {"valuation_mortality": ULTIMATE},
    "OLDEST": ON_1980,
    "PRE": ON_1980 | {"line": "preneed", "premium_rates": {1: 30, 15: 60}},
    "SHORT": WHOLE | {"premium_rates": 10},
    "RICH": WHOLE | {"cash_values": 400, "nonforfeiture_interest": 0.05},
    "CO": {},
    "YRT": {},
    "AWAY": WHOLE | BARE | {"valued_elsewhere": True},
    "GUL": WHOLE | BARE | {"kind": "ulsg", "valued_elsewhere": True},
    "TWO": WHOLE | {"lives": "last_survivor"},
    "R": WHOLE
    | {"waiver_premium_rates": 0.3, "waiver_incidence": 0.002, "waiver_termination": 0.12}
    | {"accidental_death_premium_rates": 0.9, "accidental_death_rates": 0.0005},
}
TREATIES = [
    {"name": "quota", "type": "coinsurance", "products": ["CO"], "share": 0.4},
    {"name": "risk", "type": "yrt", "products": ["YRT"], "share": 0.5, "guaranteed": True},
]
PARTS = {"external_deficiency_reserve": 400, "external_table": "1958 CSO"}
POLICIES = {
    "new": NEW,
    "old": OLD,
    "three new": NEW | {"policy_count": 3},
    "three old": OLD | {"policy_count": 3},
    "monthly": NEW | {"product": "W", "premium_mode": "monthly"},
    "old monthly": OLD | {"product": "W", "premium_mode": "monthly"},
    "coinsured": OLD | {"product": "CO"},
    "yrt": OLD | {"product": "YRT"},
    "supplied": OLD | {"supplied_reserve": 1000, "smoker": None},
    "ignored": NEW | {"supplied_reserve": 1000},
    "new external": NEW
    | {"product": "GUL", "external_reserve": "$1,000.00", "external_surrender_value": 0},
    "in parts": OLD | {"product": "CO", "external_reserve": 1000} | PARTS,
    "with value": OLD | {"product": "W", "external_reserve": 26_000},
    "told value": OLD
    | {"product": "AWAY", "external_reserve": 1000, "external_surrender_value": 990},
    "too little": OLD | {"product": "W", "external_reserve": 20_000},
    "told tax": OLD | {"product": "CO", "external_reserve": 1000, "external_tax_reserve": 700},
    "told premium": OLD | {"external_reserve": 1000, "external_due_deferred_premium": 100},
    "joint": OLD | {"product": "TWO", "issue_age_2": 40, "sex_2": "F", "smoker_2": "N"},
    "paid up": OLD | {"product": "W", "status": "RPU"},
    "disabled": OLD | {"product": "R", "status": "on waiver"},
    "base": OLD | {"product": "R"},
    "rider": OLD | {"product": "ADB", "base_policy_id": "base", "supplied_reserve": 77},
    "external base": OLD | {"product": "R", "supplied_reserve": 500},
    "its rider": OLD
    | {"product": "ADB", "base_policy_id": "external base", "supplied_reserve": 77},
    "no terms": OLD | {"product": "GUL"},
    "no rate": {"issue_date": "1981-06-15", "product": "OLDEST"},
    "2005": {"issue_date": "2005-06-15"},
    "young": OLD | {"product": "ULT", "issue_age": 18},
    "short": OLD | {"product": "SHORT", "premium_mode": "monthly"},
    "at its value": OLD | {"product": "RICH", "premium_mode": "monthly"},
    "preneed": OLD | {"product": "PRE"},
    "no smoker": OLD | {"smoker": None},
    "too much": OLD | {"external_reserve": 100} | PARTS,
}
UNVALUED = {
    "no terms": "its product is valued_elsewhere",
    "no rate": "no valuation interest rate for issues before 1982",
    "no smoker": "smoker is not given",
    "too much": "external_deficiency_reserve is more than the reserve",
}


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    usual = {"policy_count": 1, "premium_mode": "annual"}
    rows = [{"policy_id": name} | usual | one for name, one in POLICIES.items()]
    root = write_workspace(tmp_path_factory.mktemp("ws"), PLANS, rows, treaties=TREATIES)
    rider = {"product": "ADB", "kind": "rider", "age_basis": "nearest"}
    write_yaml(root / "products/ADB.yaml", rider | {"with_base": "accidental_death"})
    return valman.run(root, out=root / "out", only="npr")


@pytest.fixture(scope="module")
def rows(result):
    return result.policies.set_index("policy_id")


def reserves(rows, name):
    return rows.loc[name, ["reserve_source", "statutory_reserve", "tax_reserve"]].tolist()


def test_under_vm20_they_rest_on_the_net_premium_reserve(rows):
    row = rows.loc["new"]
    basis = ["valuation_method", "valuation_table", "valuation_interest_rate", "issue_year"]

    assert reserves(rows, "new") == ["vm20", row["npr"], pytest.approx(SHARE * row["npr"])]
    assert row[basis].tolist() == ["VM-20 NPR", "2017 CSO", 0.0375, 2021]
    assert rows.loc["old", basis].tolist() == ["CRVM A-830", "2001 CSO", 0.04, 2012]
    assert pd.isna(rows.loc["old", "npr"])


def test_a_row_counts_for_all_its_policies(rows):
    for name in ("new", "old"):
        _, *one = reserves(rows, name)

        assert reserves(rows, f"three {name}")[1:] == pytest.approx([3 * each for each in one])


def test_the_tax_reserve_leaves_out_deferred_premiums(rows):
    new, old = rows.loc["monthly"], rows.loc["old monthly"]
    q = select_rates(1137, 45)
    net = Policy(q, 0.04, 500_000, [1] * 76).net_premiums([76])[13]

    assert new["tax_reserve"] == pytest.approx(SHARE * (new["npr"] - new["deferred_premium"]))
    assert old["due_deferred_premium"] == pytest.approx(net * 5 / 12)
    assert old["tax_reserve"] == pytest.approx(SHARE * (old["statutory_reserve"] - net * 5 / 12))


def test_deferred_premiums_take_nothing_from_the_surrender_value(rows):
    assert rows.loc["at its value", "due_deferred_premium"] > 0
    assert reserves(rows, "at its value") == ["formula", 200_000, 200_000]


def test_a_deferred_premium_is_no_more_than_can_be_collected(rows):
    row, policy = rows.loc["short"], Policy(select_rates(1137, 45), 0.04, 500_000, [5060] * 76)
    net = policy.net_premiums([76])

    assert row["statutory_reserve"] == pytest.approx(policy.quantity_a([76], 14))
    assert row["due_deferred_premium"] == pytest.approx(5060 * 5 / 12)
    assert row["tax_reserve"] == pytest.approx(SHARE * (policy.mean(net, 14) - net[13] * 5 / 12))


def test_issues_of_2005_young_lives_and_preneed_have_their_own_bases(rows):
    q = [rate / 1000 for rate in (0.92, 0.94, 0.95, 0.95, 0.95, 0.96, 0.97)]  # Table 1137, age 0
    young = Policy(q + ultimate_rates(1137, 25), 0.04, 500_000, [1] * 103)

    assert rows.loc["2005", "valuation_interest_rate"] == 0.045
    assert rows.loc["young", "basic_reserve"] == pytest.approx(
        young.mean(young.net_premiums([103]), 14)
    )
    assert rows.loc["preneed", "valuation_method"] == "CRVM"  # A-830, paragraph 3.a.vi


def test_treaties_reach_the_formula_reserves(rows):
    _, gross, tax = reserves(rows, "old")
    half_cost = Policy(ultimate_rates(1137, 45), 0.04, 500_000, []).cost(13) / 2

    assert reserves(rows, "coinsured")[1:] == pytest.approx([0.6 * gross, 0.6 * tax])
    assert rows.loc["coinsured", "statutory_reserve_before_reinsurance"] == gross
    assert rows.loc["yrt", "statutory_reserve"] == pytest.approx(gross - 0.5 * half_cost)


@pytest.mark.parametrize(
    ("name", "statutory", "tax"),
    [
        ("supplied", 1000, 928.1),
        ("new external", 1000, 928.1),
        ("in parts", 600, 0.6 * SHARE * 600),
        ("with value", 26_000, 25_000),
        ("told value", 1000, 990),
        ("too little", 20_000, 20_000),
        ("told tax", 600, 420),
        ("told premium", 1000, SHARE * 900),
        ("its rider", 77, SHARE * 77),
    ],
)
def test_any_row_may_carry_an_external_reserve(rows, name, statutory, tax):
    assert reserves(rows, name) == ["external", pytest.approx(statutory), pytest.approx(tax)]


def test_an_external_row_under_vm20_is_in_none_of_its_totals(result, rows):
    row = rows.loc["new external"]

    assert (row["in_vm20"], row["valuation_method"]) == (True, "external")
    assert result.summary["policies_in_vm20"] == 6
    assert result.summary["outside_vm20"][row["scope_reason"]]["supplied_reserve"] == 1000
    assert rows.loc["in parts", "valuation_table"] == "1958 CSO"


def test_what_is_ignored_or_doubtful_is_said(result, rows):
    said = " ".join(result.summary["warnings"])

    assert reserves(rows, "ignored") == reserves(rows, "new")
    assert "policy ignored, on line 11) have a supplied_reserve, which is ignored" in said
    assert "policy too little, on line 16) have an external reserve that is below their" in said


def test_two_lives_paid_up_insurance_and_riders_are_valued_outside_vm20(rows):
    q, other = select_rates(1137, 45), select_rates(1140, 40)
    both = Policy(combined("last_survivor", q + [1] * 5, other), 0.04, 500_000, [1] * 81)
    single = Policy(q, 0.04, 500_000, [1] * 76)
    with_accidents = Policy(q, 0.04, 500_000, [1] * 76)
    with_accidents.cost = lambda t: single.cost(t) * (1 + 0.0005 / q[t])
    expected = {
        "joint": both.mean(both.net_premiums([81]), 14),
        "paid up": single.mean([0] * 76, 14),
        "base": with_accidents.mean(with_accidents.net_premiums([76]), 14),
    }

    assert rows.loc[[*expected], "basic_reserve"].to_dict() == pytest.approx(expected)
    assert reserves(rows, "rider") == ["with_base", 0, 0]
    assert rows["waiver_claim_reserve"].dropna().index.tolist() == ["disabled"]


def test_a_row_with_no_reserve_is_blank_listed_and_foreseen(result, rows):
    listed = result.tables["unvalued"].set_index("policy_id")["reason"]
    reasons = result.summary["draft_reasons"]

    assert set(listed.index) == set(UNVALUED)
    assert rows.loc[[*UNVALUED], ["statutory_reserve", "tax_reserve"]].isna().all(axis=None)
    assert set(rows.loc[[*UNVALUED], "reserve_source"]) == {"none"}
    foreseen = valman.check(result.out.parent, only="npr").warnings
    for name, cause in UNVALUED.items():
        assert cause in listed[name]
        assert any(f"policy {name}," in one and cause in one and one in foreseen for one in reasons)
        assert cause in valman.explain(result.out, name).steps[0].problem


def test_the_totals_are_those_of_the_rows(result, rows):
    for name in ("statutory_reserve", "tax_reserve"):
        by_source = rows.groupby("reserve_source")[name].sum().drop("none").to_dict()

        assert result.summary["totals"][name] == pytest.approx(rows[name].sum(), abs=0.01)
        for source, amount in by_source.items():
            assert result.summary["by_source"][source][name] == pytest.approx(amount, abs=0.01)


@pytest.mark.parametrize(
    ("name", "cited"),
    [
        ("three new", "VM-20 3.B.4.a"),
        ("three old", "VM-A A-830, paragraph 14"),
        ("joint", "VM-A A-820, paragraph 11"),
        ("new external", "SSAP No. 51"),
        ("supplied", "SSAP No. 51"),
        ("rider", "Section II, 6"),
    ],
)
def test_explain_traces_both_reserves(result, rows, name, cited):
    steps = [step for root in valman.explain(result.out, name).steps for step in root.walk()]
    values = {step.name: step.value for step in steps}
    count = rows.loc[name, "policy_count"]

    assert values["statement.reserve.net"] * count == pytest.approx(reserves(rows, name)[1])
    assert values["statement.tax.net"] * count == pytest.approx(reserves(rows, name)[2])
    assert {cited, "IRC 807(d)(1)"} <= {step.cite for step in steps}


def test_the_run_is_reproduced(result):
    assert command("reproduce", result.out).status == 0


def test_a_final_run_refuses_a_row_with_neither_reserve(tmp_path):
    company = Company.create(tmp_path)
    company.edit("inforce.csv", "face_amount\n", "face_amount,supplied_reserve\n")
    company.edit("inforce.csv", "500000\n", "500000,\n")
    company.edit("inforce.csv", "2023-04-04,45,M,N,250000", "2016-04-04,46,M,N,250000,")
    company.enroll_signers()
    company.approve()

    refused = company.run("--final")
    company.edit("inforce.csv", "250000,", "250000,800")
    company.approve()

    assert refused.status == 2
    assert "policy 0002, on line 3) have no statutory reserve" in refused.err
    assert company.run("--final").status == 0


def test_they_follow_the_minimum_reserve_with_an_external_row_left_out_of_the_groups(tmp_path):
    root = modeled.write_workspace(tmp_path, ["term"])
    policies = pd.read_csv(root / "inforce.csv").assign(external_reserve=[None, None, 5000])
    policies.to_csv(root / "inforce.csv", index=False)
    write_amendment(root / "rules", {"rule": "vm20.minimum_reserve", "formula": "unamended + 900"})

    result = valman.run(root, out=root / "out")
    rows, totals = result.policies, result.summary["totals"]
    tree = valman.explain(result.out, "T2").to_frame().set_index("name")["value"]

    assert totals["minimum_reserve"] > totals["npr"]
    assert rows["valuation_method"].tolist() == ["VM-20 DET/STO"] * 2 + ["external"]
    assert totals["statutory_reserve"] == pytest.approx(totals["minimum_reserve"] + 5000)
    assert rows["tax_reserve"][1] == pytest.approx(SHARE * rows["minimum_reserve"][1])
    assert tree["allocated_reserve"] == pytest.approx(rows["minimum_reserve"][1])


def test_a_variable_contract_keeps_its_surrender_value_whole(tmp_path):
    rows = valman.run(variable_life.write_workspace(tmp_path), only="npr").policies
    value = pd.Series([9000 - 12 * 500, 120_000 - 12 * 200])

    assert rows["tax_reserve"].tolist() == pytest.approx(value + SHARE * (rows["npr"] - value))
    assert (rows["npr"] > value + 100).any()


def test_there_is_no_tax_reserve_under_the_law_before_2018(tmp_path):
    root = write_workspace(tmp_path, policies=[{"issue_date": "2017-06-15"}])

    totals = valman.run(root, on="2017-12-31").summary["totals"]

    assert (totals["statutory_reserve"], totals["tax_reserve"]) == (totals["npr"], None)


@pytest.mark.parametrize(
    ("change", "measure"),
    [
        ({"rule": "svl.maximum_interest", "value": "3%"}, "statutory_reserve"),
        ({"rule": "statement.tax.percentage", "value": "90%"}, "tax_reserve"),
    ],
)
def test_impact_prices_a_change_that_vm20s_reserves_do_not_show(tmp_path, change, measure):
    root = write_workspace(tmp_path / "ws", policies=[OLD, NEW])

    totals = valman.impact(root, rules=[write_amendment(tmp_path / "new", change)]).totals

    assert (totals.set_index("measure")["change"] != 0).to_dict() == {"npr": False, measure: True}
