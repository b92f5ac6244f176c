"""Universal life, with and without secondary guarantees, against a plain calculation."""

import datetime as dt
import shutil
import subprocess
import sys

import pandas as pd
import pytest

import valman
from helpers import reference_universal_life as plain
from helpers.account_workspace import (
    ACCOUNT,
    POLICIES,
    PRODUCTS,
    SHADOW,
    SURRENDER_CHARGE,
    inforce,
    write_accounts,
)
from helpers.small_workspace import write_workspace
from helpers.support import reference
from valman_engine.errors import InputError
from valman_engine.inputs.mortality import soa_table

ON = dt.date(2024, 12, 31)
ROWS = inforce().set_index("policy_id")
WITH_ACCOUNTS = [row[0] for row in POLICIES if "account" in PRODUCTS[row[1]]]
CSO_2017_MALE_COMPOSITE = 3287
NO_STANDARD = {"material_increase_amount": None}


def by_year(scale):
    rates = {y: scale[max(first for first in scale if first <= y)] for y in range(1, 60)}
    return rates.__getitem__


def scales(terms):
    return {key: by_year(scale) for key, scale in terms.items() if isinstance(scale, dict)}


def interest(issue_year, guaranteed_years):
    """The published base rate, and the increased rate of 3.C.2.b worked out from its text."""
    if issue_year <= 2020:
        return (0.035, 0.045) if guaranteed_years > 20 else (0.0375, 0.0475)
    return (0.03, 0.0375) if guaranteed_years > 20 else (0.0325, 0.04)


def expected(name, on=ON, shorter=False, longest=False):
    """Return the reserve and the renewal net premium."""
    row = ROWS.loc[name]
    product, issued = PRODUCTS[row["product"]], dt.date.fromisoformat(row.issue_date)
    years = int(product["expiry_age"] - row.issue_age)
    rates = soa_table(CSO_2017_MALE_COMPOSITE).ultimate[row.issue_age : 121].tolist()
    amounts = map(float, (row.face_amount, row.mortality_multiple, row.account_value))
    policy = plain.Policy(issued, on, *amounts, rates, years, product.get("premium_years", years))
    base_rate, increased_rate = interest(issued.year, years)
    crvm = product["kind"] == "universal_life"
    reserve, r, premium = plain.without_guarantee(policy, scales(ACCOUNT), base_rate, crvm)
    found = [reserve, plain.floor(policy, by_year(SURRENDER_CHARGE)(policy.year))]
    guarantees = sorted(product.get("guarantees", []), key=lambda one: one["to_age"])
    for guarantee in guarantees[-1:] if longest else guarantees:
        last, actual = guarantee["to_age"] - row.issue_age, row[f"guarantee_{guarantee['name']}"]
        for n in range(policy.year if shorter else max(last, policy.year), last + 1):
            terms = scales(guarantee)
            found.append(plain.with_guarantee(policy, terms, actual, n, r, increased_rate))
    return max(found), premium if policy.year <= policy.paying else 0


def run(root, *names, on=None, known_on=None, **changes):
    policies = inforce([row for row in POLICIES if not names or row[0] in names])
    result = valman.run(
        write_accounts(root, policies, **changes), only="npr", on=on, known_on=known_on
    )
    return result.policies.set_index("policy_id"), result.summary


@pytest.fixture(scope="module")
def block(tmp_path_factory):
    return run(tmp_path_factory.mktemp("accounts"))[0]


@pytest.mark.parametrize("name", WITH_ACCOUNTS)
def test_reserve_agrees_with_the_plain_calculation(block, name):
    reserve, net_premium = expected(name)

    assert block.npr[name] == pytest.approx(reserve, abs=1e-3)
    if name != "ul-new":  # CRVM's first-year premium is less the allowance.
        assert block.valuation_net_premium[name] == pytest.approx(net_premium, abs=1e-3)


def test_a_policy_has_the_same_reserve_alone_and_under_any_timing(block, tmp_path):
    names = ("long-greater", "paying", "ul-under")
    for name, timing in zip(names, ("exact", "mid_terminal", None), strict=True):
        alone, _ = run(tmp_path / name, name, elections={"npr_timing": timing})

        assert alone.npr[name] == pytest.approx(block.npr[name], rel=1e-12)


def test_the_greatest_period_is_found(block, tmp_path):
    names = ("underfunded", "short-greater", "paying")
    found, _ = run(tmp_path, *names, elections={"guarantee_period": "greatest"})

    for name in names:
        assert found.npr[name] == pytest.approx(expected(name, shorter=True)[0], abs=1e-3)
    assert found.npr["underfunded"] > 1.5 * block.npr["underfunded"]


def test_a_shorter_period_counts_only_above_the_standard_of_materiality(block, tmp_path):
    full, greatest = block.npr["underfunded"], expected("underfunded", shorter=True)[0]
    increase = float(greatest - full)
    for standard, wanted in (
        ({"amount": increase - 1}, greatest),
        ({"amount": increase + 1}, full),
        ({"fraction": 0.5}, greatest),
        ({"fraction": 0.01, "amount": increase + 1}, full),
    ):
        made = {f"material_increase_{key}": float(value) for key, value in standard.items()}
        found, _ = run(tmp_path, "underfunded", elections=NO_STANDARD | made)

        assert found.npr["underfunded"] == pytest.approx(wanted, abs=1e-3)


@pytest.mark.parametrize("period", [None, "material", "full"])
def test_with_no_standard_a_shorter_period_always_counts(tmp_path, period):
    elections = NO_STANDARD | {"guarantee_period": period}
    found, summary = run(tmp_path, "underfunded", elections=elections)

    greatest = expected("underfunded", shorter=True)[0]
    assert found.npr["underfunded"] == pytest.approx(greatest, abs=1e-3)
    assert any("guarantee_period is full" in w for w in summary["warnings"]) == (period == "full")
    assert not any("guarantee_period" in reason for reason in summary["draft_reasons"])


@pytest.mark.parametrize("is_material", [True, False])
def test_the_general_standard_is_held_against_the_total(tmp_path, is_material):
    names = ("underfunded", "overfunded", "anniversary")
    full, greatest = ([expected(name, shorter=s)[0] for name in names] for s in (False, True))
    amount = float(sum(greatest) - sum(full)) + (-1 if is_material else 1)
    assert all(after - before < amount for before, after in zip(full, greatest, strict=True))
    elections = NO_STANDARD | {"guarantee_period": "full", "materiality_amount": amount}
    write_accounts(tmp_path, inforce([row for row in POLICIES if row[0] in names]), None, elections)

    result = valman.run(tmp_path, tmp_path / "out", only="npr")

    wanted = greatest if is_material else full
    assert result.policies.npr.tolist() == pytest.approx(wanted, abs=1e-3)
    assert any("guarantee_period is full" in w for w in result.summary["warnings"]) == is_material
    assert explained(tmp_path / "out", names[0])["reserve"] == pytest.approx(wanted[0], abs=1e-3)


@pytest.mark.parametrize(("year", "in_doubt"), [(2020, False), (2022, True)])
def test_before_2024_the_longest_guarantee_counts(tmp_path, year, in_doubt):
    on = dt.date(year, 12, 31)
    found, summary = run(tmp_path, "short-greater", on=on)
    longest = expected("short-greater", on, longest=True)[0]

    assert found.npr["short-greater"] == pytest.approx(longest, abs=1e-3)
    assert longest < expected("short-greater", on)[0]
    assert any("ulsg.guarantee_reserve" in warning for warning in summary["warnings"]) == in_doubt


def test_a_blank_guarantee_has_ended_and_is_reported(tmp_path):
    policies = inforce(POLICIES[:1]).assign(guarantee_long=None)
    ended = valman.run(write_accounts(tmp_path, policies), only="npr")
    empty = valman.run(write_accounts(tmp_path, policies.assign(guarantee_long=0)), only="npr")

    assert ended.policies.npr[0] == empty.policies.npr[0]
    assert any("guarantee_long is blank" in warning for warning in ended.summary["warnings"])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"monthly_coi": "short.csv"}, "short.csv has no monthly_coi.* in policy year 3"),
        ({"premium_load": 1}, "no amount keeps the balance from falling below zero"),
    ],
)
def test_terms_that_cannot_be_solved_are_refused(tmp_path, change, cause):
    write_workspace(tmp_path, {"products/short.csv": "attained_age,rate\n58,1\n59,1\n"})
    guarantee = {"name": "long", "to_age": 82, **SHADOW, **change}

    with pytest.raises(InputError, match=cause):
        run(
            tmp_path,
            "underfunded",
            products={"SHADOW": PRODUCTS["SHADOW"] | {"guarantees": [guarantee]}},
        )


def explained(out, name):
    """Return the first value of each step."""
    values = {}
    for step in (step for tree in valman.explain(out, name).steps for step in tree.walk()):
        values.setdefault(step.name.removeprefix("vm20.npr."), step.value)
    return values


def test_rounding_errors_do_not_grow_where_the_cost_of_insurance_is_extreme(tmp_path):
    # Rolled forward to 121, an error of 1e-16 would carry this fund far above its face amount.
    account = ACCOUNT | {"monthly_coi": {1: 1, 20: 83.33}}
    product = PRODUCTS["SHADOW"] | {"expiry_age": 121, "account": account}
    write_accounts(tmp_path, inforce(POLICIES[:1]), {"SHADOW": product})
    valman.run(tmp_path, tmp_path / "out", only="npr")
    rates = soa_table(CSO_2017_MALE_COMPOSITE).ultimate[58:121].tolist()
    policy = plain.Policy(dt.date(2020, 2, 29), ON, 250_000, 1, 0, rates, 63, 63)

    level = policy.insurance_today(63, 0.035, 0, lambda year: 250_000)
    assert explained(tmp_path / "out", "underfunded")["ul.pv_benefits"] == pytest.approx(level)


def test_a_run_without_accounts_never_loads_the_compiler(tmp_path):
    code = "import sys, valman; valman.run(sys.argv[1], only='npr'); print('numba' in sys.modules)"
    arguments = [sys.executable, "-c", code, write_workspace(tmp_path)]

    assert subprocess.run(arguments, capture_output=True, text=True).stdout == "False\n"


REFERENCE_COLUMNS = {
    "base_interest_rate": "interest_rate",
    "base_level_premium": "ul.level_premium",
    "base_net_premium_ratio": "ul.net_premium_ratio",
    "base_pv_benefits": "ul.pv_benefits",
    "base_pv_net_premiums": "ul.pv_net_premiums",
    "base_expense_allowance": "ul.expense_allowance",
    "base_f": "ul.fund_needed",
    "base_r": "ul.fund_ratio",
    "base_reserve": "ul.reserve",
    "sg_interest_rate": "ulsg.interest_rate",
    "sg_level_premium": "ulsg.level_premium",
    "sg_net_premium_ratio": "ulsg.net_premium_ratio",
    "sg_ffsg": "ulsg.fully_funded",
    "sg_lsg": "ulsg.level",
    "sg_lapse_ratio": "ulsg.lapse_ratio",
    "sg_lapse_rate": "ulsg.current_lapse",
    "sg_nsp": "ulsg.net_single_premium",
    "sg_expense_allowance": "ulsg.expense_allowance",
    "sg_reserve": "ulsg.amount",
    "coi_floor": "ul.cost_of_insurance_floor",
    "cash_value": "ul.cash_value_floor",
    "floor": "ul.floor",
    "npr": "reserve",
}


def test_the_reference_cases_agree_step_by_step(tmp_path):
    cases = reference("cases/ulsg")
    root = shutil.copytree(cases, tmp_path / "cases", copy_function=shutil.copyfile)
    unstated = valman.run(root, only="npr").policies
    with (root / "valuation.yaml").open("a") as settings:
        settings.write("  material_increase_amount: 1000000000\n")
    valman.run(root, tmp_path / "out", only="npr")
    wanted = pd.read_csv(root / "expected.csv", dtype={"policy_id": str}).set_index("policy_id")

    for name, row in wanted.iterrows():
        found = explained(tmp_path / "out", name)
        counted = None if found["ulsg.guarantee_reserve"] is None else found["ulsg.name"]
        assert counted == (None if pd.isna(row.sg_name) else row.sg_name)
        for column, value in row[list(REFERENCE_COLUMNS)].dropna().items():
            is_rate = column.endswith(("_rate", "_ratio", "_r"))
            tolerance = 1e-8 if is_rate else 0.0051
            assert found[REFERENCE_COLUMNS[column]] == pytest.approx(value, abs=tolerance), column

    assert unstated.npr.tolist() == pytest.approx(wanted.npr_any_period.tolist(), abs=0.0051)
