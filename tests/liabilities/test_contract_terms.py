"""What the projection makes of a product's terms, and of assumptions that do not fit them."""

import pytest

import valman
from helpers.modeled import write_workspace
from helpers.support import edit
from valman_engine.errors import InputError
from valman_engine.request import RunRequest
from valman_engine.reserves.minimum.run import net_premium_of, sources_of
from valman_engine.reserves.modeled.parts import divide
from valman_engine.runs.run import run_valuation

LEVEL = "{1: 2.2, 11: 30}"
RENEWABLE = str({year: round(2 * 1.12**year, 2) for year in range(1, 17)})
CREEPING = str({year: 2 + year / 10 for year in range(1, 11)} | {11: 30})


def model_of(root):
    valuation = run_valuation(RunRequest(root, only="npr"))
    sources = sources_of(valuation)
    (part,) = divide(sources, net_premium_of(valuation))
    return part.model, sources.findings


@pytest.mark.parametrize(
    ("premium_rates", "years"),
    [
        (LEVEL, 10),
        ("{1: 2.2, 6: 2.3, 11: 30}", 10),
        ("{1: 1, 2: 2.2, 11: 30}", 10),
        (CREEPING, 10),
        ("{1: 2.2, 9: 9, 13: 30}", 8),
        (RENEWABLE, 0),
        ("2.2", 0),
    ],
    ids=["level", "small step", "cheap first year", "near level", "two periods", "ART", "flat"],
)
def test_the_level_period_ends_at_the_first_substantial_increase(tmp_path, premium_rates, years):
    # VM-20 9.D.6: level or near level premiums, followed by a substantial increase.
    write_workspace(tmp_path, ["term"])
    edit(tmp_path / "products/T10.yaml", LEVEL, premium_rates)

    model, _ = model_of(tmp_path)

    assert model.plans[0].level_years.tolist() == [years] * 3


def test_the_company_says_what_increase_is_substantial(tmp_path):
    write_workspace(tmp_path, ["term"])
    edit(tmp_path / "products/T10.yaml", LEVEL, "{1: 2.2, 9: 2.6, 11: 30}")
    lapse = tmp_path / "assumptions/term-lapse.yaml"
    edit(lapse, "    shock: 80%", "    shock: 80%\n    substantial_increase: 10%")

    model, _ = model_of(tmp_path)

    assert model.plans[0].level_years.tolist() == [8] * 3


@pytest.mark.parametrize(("listed", "warned"), [("[WL, PAY10]", False), ("[wl, PAY10]", True)])
def test_an_assumption_that_misses_its_product_by_a_slip_is_named(tmp_path, listed, warned):
    write_workspace(tmp_path, ["endowment"])
    edit(tmp_path / "assumptions/dividends.yaml", "[WL]", listed)

    _, findings = model_of(tmp_path)

    assert any("dividends.yaml lists wl" in one for one in findings.draft_reasons) == warned
    assert not any("PAY10" in one for one in findings.draft_reasons)


@pytest.mark.parametrize(("stated", "is_draft"), [("", True), ("cash_values: 0\n", False)])
def test_permanent_insurance_must_state_its_cash_values(tmp_path, stated, is_draft):
    product = write_workspace(tmp_path, ["endowment"]) / "products/WL.yaml"
    product.write_text(product.read_text().partition("cash_values")[0] + stated)

    _, findings = model_of(tmp_path)

    assert any("WL has no cash_values" in reason for reason in findings.draft_reasons) == is_draft


def test_a_dynamic_lapse_formula_without_a_value_at_some_rates_is_named(tmp_path):
    write_workspace(tmp_path, ["flexible"])
    lapse = tmp_path / "assumptions/universal-life-lapse.yaml"
    edit(lapse, "multiple: min(3,", "multiple: sqrt(excess_rate - 0.3) * min(3,")

    with pytest.raises(InputError, match=r"life-lapse.yaml, line 18: `sqrt.*no finite value"):
        valman.run(tmp_path)


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("expenses", "2 to 10: 4%", "2 to 10: 4", "4 is 400% of premium"),
        (
            "expenses",
            "  maintenance: 5%\n  added_inflation: 0.25%",
            "  acquisition: 5%",
            "no margin",
        ),
        ("dividends", "0.75%", "1.25", "1.25 in year 2 is above 0.25"),
        ("crediting", "spread: 1.25%", "spread: 1.25%\n  cost_of_insurance: 110%", "is above 1"),
    ],
)
def test_an_assumption_that_cannot_be_meant_stops_the_run(tmp_path, file, old, new, words):
    write_workspace(tmp_path, ["term"])
    edit(tmp_path / f"assumptions/{file}.yaml", old, new)

    with pytest.raises(InputError, match=rf"{file}.yaml, line \d+.*{words}"):
        valman.run(tmp_path)
