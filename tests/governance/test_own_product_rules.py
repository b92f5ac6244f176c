"""A company's own product rules, with a scale, a value, a column and a kind that they declare."""

import json
from operator import attrgetter

import jsonschema
import pandas as pd
import pytest
import yaml

from helpers.governed import FILES, PRODUCT, Company
from helpers.support import valman
from valman_engine.rulebook.loading import load_rulebook

RULES, STEPS = "rules/stepped.yaml", "products/steps.csv"
OWN = {
    RULES: """\
amendment:
  {id: stepped, title: Stepped cover, status: adopted, adopted: 2017-01-01, effective: 2017-01-01,
   layer: company}
inputs:
  kind: {per: policy, type: text, choices: [stepped]}
  cover_steps: {title: Share of the face amount, per: [policy, year], maximum: 5}
  cover_bonus: {title: Added to that share, per: policy, unit: rate}
  cover_units: {title: Units of that cover, per: policy, maximum: 10}
changes:
  - rule: product.guaranteed.death_benefit
    cite: The policy form
    when: kind == "stepped"
    formula: >
      face_amount * cover_units * (cover_steps + cover_bonus) if year <= coverage_years else 0
""",
    STEPS: "from_year,rate\n1,1\n8,0.5\n",
    PRODUCT: FILES[PRODUCT].replace("kind: term", "kind: stepped")
    + "cover_steps: steps.csv\ncover_bonus: 10%\n",
    "inforce.csv": """\
policy_id,product,issue_date,issue_age,sex,smoker,face_amount,cover_units
0001,T10,2020-06-15,45,M,N,500000,2
""",
}


@pytest.fixture
def company(tmp_path):
    company = Company.create(tmp_path)
    for name, text in OWN.items():
        company.write(name, text)
    return company


def test_the_rules_reach_the_months_and_the_reserve_and_are_listed(company, tmp_path):
    months = valman("cashflows", company.root, "0001", "--guaranteed", "--json").json["months"]
    assert company.run().status == 0
    stepped = company.summary()["totals"]["npr"]
    used = pd.read_csv(company.out / "rules-used.csv").set_index("rule")

    benefits = {month["policy_month"]: month["death_benefit"] for month in months}
    assert [benefits[84], benefits[85]] == pytest.approx([1_100_000, 600_000])
    assert list(used.loc["product.guaranteed.death_benefit", ["layer", "file"]]) == [
        "company",
        RULES,
    ]
    assert used.loc["product.premium.standard", "layer"] == "manual"
    # The same benefits, by the key that valman ships.
    company.edit(
        RULES,
        "face_amount * cover_units * (cover_steps + cover_bonus)",
        "face_amount * benefit_schedule",
    )
    company.edit(PRODUCT, "cover_steps: steps.csv", "benefit_schedule: {1: 2.2, 8: 1.2}")
    assert company.run().status == 0
    assert company.summary()["totals"]["npr"] == stepped > 0


def test_the_rules_and_the_scales_that_they_declare_need_approval(company):
    company.enroll_signers()
    assert RULES in company.run("--final").err

    company.approve()
    assert company.run("--final").status == 0
    company.edit(STEPS, "8,0.5", "8,0.4")
    refusal = company.run("--final")
    assert refusal.status != 0 and PRODUCT in refusal.err and RULES not in refusal.err


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (PRODUCT, "cover_steps", "cover_stesp", "Did you mean cover_steps?"),
        (PRODUCT, "cover_steps: steps.csv", "", "T10 has no cover_steps"),
        (PRODUCT, "10%", "10", "cover_bonus: 10 is not between 0 and 1"),
        (PRODUCT, "kind: stepped", "kind: steped", "Did you mean stepped?"),
        (STEPS, "0.5", "50", "products/steps.csv, line 3"),
        ("inforce.csv", "cover_units", "cover_untis", "cover_untis looks like cover_units"),
        ("inforce.csv", "500000,2", "500000,20", "line 2, policy 0001: cover_units"),
        (RULES, "* cover_units", "* cover_unit", "Did you mean cover_units?"),
        (RULES, '== "stepped"', '== "steped"', 'kind is never "steped"'),
    ],
)
def test_a_slip_is_named(company, file, old, new, message):
    company.edit(file, old, new)

    outcome = company.run()

    assert outcome.status == 2
    assert message in outcome.err
    assert outcome.err.count("error:") == 1


def test_the_schema_of_a_product_allows_declared_keys(tmp_path):
    valman("rules", "schemas", tmp_path)
    schema = json.loads((tmp_path / "product.schema.json").read_text())
    product = yaml.safe_load(OWN[PRODUCT])

    jsonschema.validate(product, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(product | {"age_basis": "next"}, schema)


def test_the_report_and_the_audit_sum_up_valmans_mechanics_but_list_the_companys(company):
    company.edit(RULES, "layer: company", "layer: company, evidence: inferred")
    assert company.run().status == 0

    audit = valman("audit", company.root).out
    valman("report", company.out)
    [page] = company.root.parent.rglob("*.html")

    own, shipped = map(
        load_rulebook().rule, ("product.guaranteed.death_benefit", "product.premium.standard")
    )
    for text, name in ((audit, attrgetter("id")), (page.read_text(), attrgetter("title"))):
        assert "mechanics of contracts" in " ".join(text.split())
        assert name(own) in text
        assert name(shipped) not in text
