"""Prudent estimate mortality from a study to rates, against a calculation made apart from it."""

import datetime as dt
import shutil

import numpy as np
import pandas as pd
import pytest

from helpers.study_support import HEADINGS, run_study, shipped_book, write_assumption, write_yaml
from helpers.support import valman
from valman_engine.assumptions.loading import load_assumptions
from valman_engine.assumptions.mortality.document import Mortality
from valman_engine.assumptions.mortality.prudent import PrudentMortality
from valman_engine.errors import InputError
from valman_engine.files.folder import Folder
from valman_engine.inputs.mortality import soa_table
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.loading import RuleFolder, load_rulebook
from valman_engine.rulebook.selection import AsOf

# Each life is issued at 85 on 1 January 2014 and seen for three whole years, 2014 to 2016.
LIVES = {"M": 2000, "F": 1000}
DEATHS = {"M": [20, 40, 25], "F": [5, 15, 10]}
FACE = 100_000
VBT = {"M": soa_table(3265), "F": soa_table(3266)}
SCALE = "sex,from_age,from_year,rate,loaded_rate\n" + "".join(
    f"{sex},0,0,0.01,\n{sex},0,1,0.02,0.015\n" for sex in "MF"
)
SEGMENTS = [{"name": sex, "where": {"sex": sex}} for sex in "MF"]


def table_rate(sex, issue_age, year):
    table = VBT[sex]
    return table.select[year - 1, issue_age] if year <= 25 else table.ultimate[issue_age + year - 1]


def sums(sexes):
    """Return claims, A, B and C."""
    cells = [
        (LIVES[sex] - sum(DEATHS[sex][: year - 1]), table_rate(sex, 85, year))
        for sex in sexes
        for year in (1, 2, 3)
    ]
    a = FACE * sum(lives * q for lives, q in cells)
    c = FACE**2 * sum(lives * q * q for lives, q in cells)
    return FACE * sum(sum(DEATHS[sex]) for sex in sexes), a, FACE * a, c


def buhlmann(sexes):
    _, a, b, c = sums(sexes)
    return a / (a + (1.09 * b - 1.204 * c) / (0.019604 * a))


def ratio(sexes):
    claims, a, _, _ = sums(sexes)
    return claims / a


@pytest.fixture(scope="module")
def studied(tmp_path_factory):
    root = tmp_path_factory.mktemp("studied")
    rows = [f"{HEADINGS},issue_age,sex,smoker,face_amount"]
    for sex, count in LIVES.items():
        ends = [
            f"{2014 + n}-06-01,death" for n, dead in enumerate(DEATHS[sex]) for _ in range(dead)
        ]
        ends += [","] * (count - len(ends))
        rows += [f"{sex}{n},2014-01-01,{end},85,{sex},N,{FACE}" for n, end in enumerate(ends)]
    expected = {"table": "vbt2015", "age_basis": "nearest"}
    window = {"start": "2014-01-01", "end": "2016-12-31"}
    return root, run_study(root, "\n".join(rows), by=["sex"], expected=expected, **window).sha256


@pytest.fixture
def estimate(studied, tmp_path):
    shutil.copytree(studied[0] / "studies", tmp_path / "studies")

    def build(year=2024, margin="none", elected=None, improve=True, scale=SCALE, **basis):
        usual = {
            "industry_table": "vbt2015",
            "company_rates": "aggregate",
            "credibility_method": "buhlmann",
            "segments": SEGMENTS,
            "improvement": {
                "scale": {"file": "scale.csv", "as_of": "2024-12-31"},
                "company": improve,
                "industry": True,
                "future": "100%",
            },
        }
        keys = {"anticipated": usual | basis, "margin": margin, "study": studied[1]}
        write_assumption(tmp_path, "deaths", kind="mortality", **keys)
        (tmp_path / "assumptions/scale.csv").write_text(scale)
        folder, date = Folder(tmp_path), dt.date(year, 12, 31)
        facts = {"credibility_method": elected} if elected else {}
        amended = (tmp_path / "rules").exists()
        book = load_rulebook([RuleFolder(folder, "rules")]) if amended else shipped_book()
        rules = Calculator(book, AsOf(date), facts)
        assumption = load_assumptions(folder, date).require(Mortality, "T10")
        return PrudentMortality(assumption, folder, rules, date)

    return build


def rates(mortality, issued="2024-06-01", sex="M", issue_age=40, rating=1.0, **options):
    policy = {"issue_date": [pd.Timestamp(issued)], "sex": sex, "smoker": "N"}
    policies = pd.DataFrame(policy | {"issue_age": issue_age, "mortality_multiple": rating})
    found = mortality.rates(policies, 90, age_basis="nearest", **options).of()
    return dict(enumerate(found[:, 0], start=1))


def test_the_prudent_estimate_follows_the_manual_step_by_step(estimate):
    mortality = estimate(margin={"additional": "1%"})
    summary = mortality.summary().iloc[0]
    assert ratio("MF") < 1
    assert summary["credibility"] == pytest.approx(buhlmann("MF"))
    assert round(100 * buhlmann("MF")) == 75
    # 75% has A, B, C of 40, 7, 18. Only year 2 has 50 claims, so S = 2, E = 9 and G = 20.
    assert (summary["last_company_duration"], summary["last_graded_duration"]) == (9, 20)

    found = rates(mortality, issued="2022-06-01")  # In its third year.

    # The study's midpoint and the table's date are both 9.5 years before the valuation date.
    def by_hand(year, weight, company_margin, industry_margin, years_ahead):
        industry = table_rate("M", 40, year) * 0.99**9.5
        loaded = weight * ratio("MF") * (1.01 + company_margin)
        return industry * (loaded + (1 - weight) * (1.01 + industry_margin)) * 0.985**years_ahead

    assert found[3] == pytest.approx(by_hand(3, 1, 0.116, 0, 0))
    assert found[9] == pytest.approx(by_hand(9, 1, 0.114, 0, 6))
    assert found[15] == pytest.approx(by_hand(15, 6 / 12, 0.109, 0.192, 12))
    assert found[40] == pytest.approx(by_hand(40, 0, 0, 0.141, 20))
    assert found[80] < found[81] == found[90] == 1


def test_anticipated_mortality_is_the_companys_ungraded_and_without_margins(estimate):
    mortality = estimate()
    industry = table_rate("M", 40, 40) * 0.99**9.5

    assert rates(mortality, margin=False)[40] == pytest.approx(industry * ratio("MF") * 0.98**20)
    graded = rates(mortality, margin=False, graded=True, future_improvement=False, rating=2)
    assert graded[40] == pytest.approx(2 * industry)


def test_there_is_no_future_improvement_before_2022(estimate):
    found = rates(estimate(2021, elected="buhlmann"), issued="2021-06-01")

    assert found[40] == pytest.approx(table_rate("M", 40, 40) * 0.99**6.5 * 1.141)


def test_many_policies_at_once_get_the_rates_that_each_gets_alone(estimate):
    mortality = estimate()
    lives = [("2018-01-01", "F", 5), ("2024-01-01", "M", 70), ("2020-01-01", "F", 33)] * 2
    policies = pd.DataFrame(lives, columns=["issue_date", "sex", "issue_age"], index=list("uvwxyz"))
    policies = policies.astype({"issue_date": "M8[s]"}).assign(smoker="N")

    together = mortality.rates(policies, 90, age_basis="nearest").of()

    for column, life in enumerate(lives):
        assert together[:, column].tolist() == list(rates(mortality, *life).values())


def test_limited_fluctuation_below_20_percent_falls_back_on_the_industry_table(estimate):
    mortality = estimate(company_rates="by_segment", credibility_method="limited_fluctuation")
    _, a, b, c = sums("F")
    m = ratio("F")
    level = 0.05 * m / (1.96 * np.sqrt(m * b - m * m * c) / a)

    assert mortality.summary()["credibility"][1] == pytest.approx(level)
    assert level < 0.195
    assert rates(mortality, sex="F")[1] == pytest.approx(table_rate("F", 40, 1) * 0.99**9.5 * 1.204)
    assert any("credibility in F" in warning for warning in mortality.warnings)


def test_credibility_weighted_segments_conserve_the_claims(estimate):
    summary = estimate(company_rates="credibility_weighted").summary()
    male, female = (buhlmann(s) * ratio(s) + (1 - buhlmann(s)) * ratio("MF") for s in "MF")

    multiples = summary["company_multiple"]
    assert multiples[0] / multiples[1] == pytest.approx(male / female)
    assert summary["anticipated_amount"].sum() == pytest.approx(115 * FACE)


def test_the_industry_table_is_raised_above_worse_company_mortality(estimate):
    mortality = estimate(segments=[{"name": "all", "multiple": "124.5%"}])

    found = rates(mortality, future_improvement=False)

    assert found[40] == pytest.approx(table_rate("M", 40, 40) * 0.99**9.5 * 1.25 * 1.141)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"segments": [{"name": "all", "multiple": "10%"}]}, "less than its actual 11,500,000"),
        ({"segments": [{"name": "all", "relative_risk": 80}]}, "against another table form"),
        ({"segments": [{"name": "x", "where": {"plan": "A"}}]}, "the study is not kept by it"),
        ({"segments": [{"name": "all"}, SEGMENTS[0]]}, "could lie in both all and M"),
        ({"segments": SEGMENTS[1:]}, "no segment holds the policies with sex M"),
        ({"segments": [{"name": "x", "where": {"smoker": "NS"}}]}, "write N or S"),
        ({"industry_table": "vbt2008"}, "not the most recent primary VBT"),
        ({"improvement": None}, "the industry table must be improved"),
        ({"year": 2026, "improve": False}, "company mortality must be improved"),
        ({"year": 2020, "elected": "limited_fluctuation"}, "differs from the company's election"),
        ({"credibility_method": None}, "state credibility_method"),
        ({"scale": SCALE.replace("0.02", "2")}, "the most allowed is 0.1"),
        ({"scale": SCALE.replace("0.015", "")}, "needs rate and loaded_rate from year 1"),
    ],
)
def test_an_assumption_that_the_manual_or_the_study_cannot_bear_is_refused(estimate, keys, words):
    with pytest.raises(InputError, match=words):
        rates(estimate(**keys))


def test_an_issue_age_beyond_the_table_is_refused(estimate):
    with pytest.raises(InputError, match="no rates for issue age 96"):
        rates(estimate(), issue_age=96)


def test_a_scale_of_another_year_keeps_a_run_from_being_final(estimate):
    assert estimate(2024).stale == []
    assert "wrong period" in estimate(2025).stale[0]


@pytest.mark.parametrize(
    ("rule", "value"),
    [
        ("vm20.credibility.buhlmann", 0.5),
        ("vm20.credibility.minimum", 0.9),
        ("vm20.credibility.percent", 30),
        ("vm20.mortality.company_margin_buhlmann", 0.3),
        ("vm20.mortality.industry_margin_vbt2015", 0.3),
        ("vm20.mortality.grading_table", 3),
        ("vm20.mortality.grading_age_limit", 5),
        ("vm20.mortality.last_sufficient_duration", 20),
        ("vm20.mortality.table_year", 2010),
        ("vm20.mortality.company_improvement_years", 12),
        ("vm20.mortality.future_improvement_years", 5),
        ("vm20.mortality.future_improvement_rate", 0),
        ("vm20.mortality.industry_scalar", 1.5),
        ("vm_m.vbt2015", soa_table(3267).reference),
    ],
)
def test_amending_a_rule_moves_the_rates_and_shows_in_the_trace(estimate, tmp_path, rule, value):
    before = rates(estimate())
    heading = {"id": "trial", "title": "Trial", "status": "adopted"}
    dates = {"adopted": "2024-02-01", "effective": "2024-06-01"}
    change = {"rule": rule, "cite": "VM-20 9.C", "value": value}
    write_yaml(tmp_path / "rules/trial.yaml", {"amendment": heading | dates, "changes": [change]})

    amended = estimate()

    assert rates(amended) != pytest.approx(before)
    assert (rule, "trial") in {(version.rule, version.label) for version in amended.rules.used}


def test_the_command_tabulates_explains_and_draws_the_same_rates(estimate, tmp_path):
    expected = rates(estimate(), issue_age=50)[15]
    company = {"name": "Example Life", "state": "IA"}
    settings = {"company": company, "valuation_date": "2024-12-31", "inforce": "inforce.csv"}
    write_yaml(tmp_path / "valuation.yaml", settings)
    (tmp_path / "products").mkdir()
    (tmp_path / "products/t10.yaml").write_text(
        "product: T10\nkind: term\nage_basis: nearest\nterm_years: 10\npremium_rates: 2\n"
        "valuation_mortality: {table: cso2017, form: ultimate, classes: composite}\n"
    )
    options = ["--segment", "M", "--issue-age", 50, "--explain", 15, "--out", tmp_path / "out"]

    outcome = valman("mortality", tmp_path, *options, "--json")

    assert outcome.status == 0, outcome.err
    assert outcome.json["rates"][14]["prudent_rate"] == pytest.approx(expected)
    tree = outcome.json["explanations"]["M (M, N), issue age 50"]
    assert tree["value"] == pytest.approx(expected)
    assert (tmp_path / "out/deaths-M-M-N-50.png").read_bytes().startswith(b"\x89PNG")
