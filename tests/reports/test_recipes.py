"""Each amendment of docs/recipes.md, from proposal to report, with no Python.

Net premium reserves are expected from the plain calculations of the reference modules. Modeled
reserves are expected from runs with no amendment, in which the SR is excluded by certification and
the lapses are capped in their own file.
"""

import datetime as dt
import re
from dataclasses import replace
from types import SimpleNamespace

import pandas as pd
import pytest

import valman
from helpers import modeled, reference_npr, reference_universal_life
from helpers.governed import Company
from helpers.reported import report
from helpers.support import ROOT, must

PAGE = (ROOT / "docs/recipes.md").read_text(encoding="utf-8")
RECIPES = dict(re.findall(r'```yaml title="recipes/(.+?)\.yaml"\n(.*?)```', PAGE, re.DOTALL))
# With the exclusion first, only one of the valuations needs an SR.
ORDER = sorted(RECIPES, key=lambda name: name != "small-block")

YEARS = 22
SMOKERS = {age: 0.002 * (age - 48) for age in range(50, 90)}
# Face amount, issue age, the SOA's table, the policy year, and the interest rate of VM-20 3.C.2.
TERM = {
    "T1": (1_000_000, 50, 3291, 6, 0.045),
    "T2": (500_000, 55, 3292, 5, 0.0375),
    "T3": (250_000, 55, 3293, 6, 0.045),
}
INFORCE = """\
policy_id,product,issue_date,issue_age,sex,smoker,face_amount,annual_premium,account_value,\
premiums_to_date
T1,T20,2020-03-15,50,M,N,1000000,,,
T2,T10,2021-01-01,55,F,N,500000,,,
T3,T10,2020-09-30,55,M,S,250000,,,
U1,UL,2020-05-10,52,F,N,200000,4000,15000,24000
"""
RATES = {"T10": (6, 12), "T20": (4.2, 60)}
CERTIFIED = {"method": "certification", "date": "2025-12-31"}


def product(code, terms):
    return f"product: {code}\nage_basis: nearest\n{modeled.MORTALITY}{terms}"


def write(root, lapse="6%", **elected):
    term = f"kind: term\nterm_years: {YEARS}\npremium_rates: {{{{1: {{}}, 21: {{}}}}}}\n"
    shipped = (ROOT / "assumptions/term-lapse.yaml").read_text().partition("anticipated:")[0]
    files = {
        "inforce.csv": INFORCE,
        "tables/smokers.csv": "attained_age,rate\n"
        + "".join(f"{age},{rate:.3f}\n" for age, rate in SMOKERS.items()),
        "products/UL.yaml": product(
            "UL", f"kind: universal_life\nexpiry_age: 75\n{modeled.ACCOUNT}"
        ),
        **{f"products/{c}.yaml": product(c, term.format(*rates)) for c, rates in RATES.items()},
        "assumptions/term-lapse.yaml": shipped
        + f"anticipated:\n  rates: {{1 or more: {lapse}}}\n"
        + f"  post_level:\n    rates: {{1 or more: {lapse}}}\n"
        + "    shock: 80%\n    mortality_multiple: {1 or more: 200%}\n"
        + "margin:\n  rates: {1 or more: -20%}\n  shock: 5%\n  post_level_mortality: 10%\n",
    }
    stated = {"dr": 30_000, "sr": 32_000}  # So that only one group is projected.
    files |= modeled.group_document("external_results", "small", system="Another", results=stated)
    groups = [
        {"name": "large", "products": ["T20"], "segment": "term", **elected},
        {"name": "small", "products": ["T10"], "segment": "term", **elected},
        {
            "name": "flexible",
            "products": ["UL"],
            "segment": "other",
            "stochastic_exclusion": CERTIFIED,
            "deterministic_exclusion": CERTIFIED,
        },
    ]
    return modeled.write_workspace(root, groups, files)


def term_npr(name, on):
    face, age, table, year, interest = TERM[name]
    level, later = RATES["T20" if name == "T1" else "T10"]
    rates = reference_npr.table_rates(table, age, YEARS, select=False)
    if name == "T3" and "smoker-table" in on:
        rates = [SMOKERS[age + passed] for passed in range(YEARS)]
    changes = {
        "allowance": {"allowance": 3} if name == "T2" else {},
        "shock-lapse": {"shock_rate": lambda before, after, rise: 0.6 if rise < 4 else 0.9},
        "early-premiums": {"early": 0.8},
        "no-135-limit": {"limit": float("inf")},
    }
    amended = {key: value for one in on for key, value in changes.get(one, {}).items()}
    premiums = [face / 1000 * (level if passed < 20 else later) for passed in range(YEARS)]
    net, reserves, claims = reference_npr.term(face, premiums, rates, interest, **amended)
    npr = max((reserves[year - 1] + net[year - 1] + reserves[year]) / 2, claims[year - 1] / 2)
    return max(npr, 0.006 * face) if "npr-floor" in on else npr


def universal_life_npr(on):
    plain = reference_universal_life
    rates = reference_npr.table_rates(3292, 52, 69, select=False)
    dates = dt.date(2020, 5, 10), dt.date(2025, 12, 31)
    policy = plain.Policy(*dates, 200_000, 1, 15_000, rates, years=23, paying=23)
    policy = replace(policy, refunded=24_000) if "refund" in on else policy
    account = {
        "interest": lambda year: 0.02,
        "premium_load": lambda year: 0.08,
        "monthly_policy_charge": lambda year: 8,
        "monthly_unit_charge": lambda year: 0.02,
        "monthly_coi": lambda year: 0.5 if year < 8 else 1.2,
    }
    reserve, _, _ = plain.without_guarantee(policy, account, 0.035, crvm=True)
    return max(reserve, plain.floor(policy, 20))


def group_reserves(root, lapse, **elected):
    return modeled.table(valman.run(write(root, lapse, **elected)), "groups")


def reserves(on, plain, excluded, capped):
    """Return the NPR and the minimum reserve with some of the amendments, by VM-20 2.A."""
    large, small = term_npr("T1", on), term_npr("T2", on) + term_npr("T3", on)
    npr = pd.Series({"large": large, "small": small})
    modeled_reserves = capped if "lapse-cap" in on else excluded if "small-block" in on else plain
    flexible = universal_life_npr(on)
    minimum = flexible
    for together in [["large"], ["small"]] if "large-term" in on else [["large", "small"]]:
        floor, sums = npr[together].sum(), modeled_reserves.loc[together, ["dr", "sr"]].sum()
        excess = max(floor, sums["dr"], 0 if "small-block" in on else sums["sr"]) - floor
        minimum += floor + excess * (0.25 if "phase-in" in on else 1)
    return {"npr": npr.sum() + flexible, "minimum_reserve": minimum}


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    """The reserves after each amendment in turn. With its margin, a lapse rate of 2.5% is 2%."""
    plain = group_reserves(tmp_path_factory.mktemp("plain"), "6%")
    certified = {"stochastic_exclusion": CERTIFIED}
    excluded = group_reserves(tmp_path_factory.mktemp("excluded"), "6%", **certified)
    capped = group_reserves(tmp_path_factory.mktemp("capped"), "2.5%", **certified)
    stages = [reserves(ORDER[:count], plain, excluded, capped) for count in range(len(ORDER) + 1)]
    return pd.DataFrame(stages, index=["before", *ORDER])


@pytest.fixture(scope="module")
def taken(tmp_path_factory, approve, blank_charts):
    """What each command gave, on the way from the proposals to the report."""
    folder = tmp_path_factory.mktemp("recipes")
    root = write(folder / "ws", stochastic_exclusion={"method": "small_block"})
    company, proposals = Company(root, folder / "keys"), folder / "proposals"
    proposals.mkdir()
    for name, text in RECIPES.items():
        (proposals / f"{name}.yaml").write_text(text, encoding="utf-8")
    switches = ["--rules", proposals, *(word for name in ORDER for word in ("--with", name))]
    checked = must("rules", "check", *switches)
    impact = must("impact", root, *switches, "--out", folder / "impact", "--json").json

    for day, name in enumerate(ORDER, 1):
        adopted = f"status: adopted, adopted: 2024-08-{day:02}"
        company.write(f"rules/{name}.yaml", RECIPES[name].replace("status: proposed", adopted))
    waiting = company.statuses()
    approve(company)
    must("run", root, "--out", company.out, "--final")
    written = report(company.out, "--summaries")
    return SimpleNamespace(
        company=company, checked=checked, impact=impact, waiting=waiting, written=written
    )


def test_the_page_has_each_kind_and_rules_check_finds_no_fault(taken):
    assert len(RECIPES) >= 12
    assert taken.checked.out.strip() == "The rules have no mistakes."


@pytest.mark.parametrize("name", ORDER)
def test_impact_and_the_report_give_the_effect_that_was_worked_out(taken, expected, name):
    effect = expected.diff().loc[name].to_dict()
    step = next(step for step in taken.impact["steps"] if step["step"] == name)
    rows = taken.written.sheet("Amendments applied for the first time")
    row = next(row for row in rows if row["Amendment"] == name)
    disclosed = row["On the NPR before reinsurance"], row["On the minimum reserve"]

    assert (max(map(abs, effect.values())) > 100) == (name not in ("at-risk", "by-year"))
    assert {measure: step[measure] for measure in effect} == pytest.approx(effect, abs=0.02)
    assert disclosed == pytest.approx(tuple(effect.values()), abs=0.02)


def test_the_run_is_final_once_they_are_approved(taken, expected):
    summary, after = taken.company.summary(), expected.iloc[-1].to_dict()
    approved = {row["item"]: row["approved_by"] for row in summary["governance"]["approvals"]}

    assert "approved" not in {taken.waiting[f"rules/{name}.yaml"] for name in RECIPES}
    assert summary["status"] == "FINAL"
    assert {approved[f"rules/{name}.yaml"] for name in RECIPES} == {"actuary"}
    assert {name: summary["totals"][name] for name in after} == pytest.approx(after, abs=0.02)


def test_the_new_category_column_and_table_are_shown(taken):
    npr = {name: term_npr(name, ORDER) for name in TERM} | {"U1": universal_life_npr(ORDER)}
    policies = pd.read_csv(taken.company.out / "policies.csv", index_col="policy_id")
    by_year = [
        (row["Year of issue"], row["NPR"]) for row in taken.written.sheet("NPR by year of issue")
    ]

    assert policies["category"].tolist() == ["large_term", "term", "term", "other"]
    at_risk = policies["face_amount"] - pd.Series(npr)
    assert policies["net_amount_at_risk"].tolist() == pytest.approx(at_risk.tolist(), abs=0.01)
    assert [year for year, _ in by_year] == [2020, 2021, "Total"]
    total = sum(npr.values())
    assert [amount for _, amount in by_year] == pytest.approx(
        [total - npr["T2"], npr["T2"], total], abs=0.02
    )
