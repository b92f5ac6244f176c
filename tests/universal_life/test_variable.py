"""Variable universal life: its reserves against a plain calculation, and what it refuses."""

import numpy as np
import pandas as pd
import pytest

import valman
from helpers.modeled import table
from helpers.variable_life import (
    FIXED,
    FUNDS,
    ROWS,
    SHARING,
    SHARING_MARGIN,
    VARIABLE,
    project_policy,
    write_workspace,
)
from valman_engine.assumptions.loading import read_assumptions
from valman_engine.assumptions.sensitivity import Move, moved
from valman_engine.errors import InputError
from valman_engine.files.folder import Folder
from valman_engine.projection.assets import AssetProjection
from valman_engine.projection.liabilities.projection import Path
from valman_engine.request import RunRequest
from valman_engine.reserves.minimum.run import sources_of
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.runs.run import run_valuation

NO_COSTS = {"maintenance": {}, "premium_tax": 0, "inflation": 0.02}
PLAIN = {
    "lapse": ({"rates": 0, "last_credible_year": 100}, "none"),
    "premium_persistency": ({"paid": 1}, "none"),
    "expenses": (NO_COSTS, "none"),
    "crediting": ({"spread": 0.25}, "none"),  # So the guaranteed rate is credited.
    "revenue_sharing": (SHARING, SHARING_MARGIN),
}
LOANS = {"policy_loans": ({"utilization": 0.2, "interest_rate": 0.05}, "none")}
MONTHS, SEGMENT, PIMR = 12 * 13, "other", -15_000  # As in assets.csv.


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    root = tmp_path_factory.mktemp("variable")
    return valman.run(write_workspace(root, assumptions=PLAIN), root / "out")


@pytest.fixture(scope="module")
def project(result):
    """Return the plain projection, whose general account alone goes through the asset model."""
    valuation = run_valuation(RunRequest(result.out.parent, only="npr"))
    sources, policies = sources_of(valuation), valuation.seriatim.facts.policies
    mortality = sources.mortality("ULSG").rates(policies, 18, age_basis="nearest").of()

    def along(scenarios, alternative):
        flows = np.zeros((3, MONTHS + 1, scenarios.count))
        for n in range(scenarios.count):
            returns = {name: values[:, n] for name, values in scenarios.returns.items()}
            for at, row in enumerate(ROWS):
                flows[:, :, n] += project_policy(row, mortality[:, at], returns, MONTHS)
        start, end, separate = flows
        held = table(result, "collar").loc["variable", "starting_assets"]
        basis = sources.asset_basis(
            SEGMENT, MONTHS, ProjectionBasis(alternative_strategy=alternative)
        )
        general = AssetProjection(basis, scenarios, held - separate[0, 0])
        return start[:-1], end[:-1], separate, general.advance(start[:-1], end[:-1])

    return sources.scenarios, along


def test_the_dr_is_the_separate_account_less_the_general_accounts_net_income(result, project):
    scenarios, along = project

    def reserve(alternative):
        start, end, separate, general = along(scenarios.deterministic(MONTHS), alternative)
        discount = general.discount_factors()
        shown = table(result, "cash-flows")["separate_account"].to_numpy()
        assert shown == pytest.approx(separate[12::12, 0], abs=0.005)
        return 108_000 - PIMR - (start * discount[:-1] + end * discount[1:]).sum()

    found = table(result, "groups").loc["variable", "dr"]
    assert min(abs(found - reserve(one)) for one in (False, True)) < 0.01


def test_the_sr_counts_the_assets_of_both_accounts(result, project):
    scenarios, along = project
    paths = scenarios.stochastic(MONTHS)

    def reserve(alternative):
        _, _, separate, general = along(paths, alternative)
        assets = (general.assets + separate)[::12]
        discount = np.vstack([np.ones(10), np.cumprod(1 / (1 + 1.05 * paths.rate(1)[:-1:12]), 0)])
        return np.sort(assets[0] + (-assets * discount).max(axis=0))[-3:].mean()

    expected = max(reserve(False), reserve(True)) - PIMR
    assert table(result, "groups").loc["variable", "sr"] == pytest.approx(expected, abs=0.01)


def test_the_separate_account_holds_its_share_of_the_cash_values(result):
    row = result.tables["accounts"].iloc[0]

    cash_values = (9000 - 6000) * 8000 / 9000 + (120_000 - 2400) * 100_000 / 120_000
    assert row["separate_account_value"] == 108_000
    assert row["separate_account_reserve"] == pytest.approx(cash_values)
    total = result.summary["totals"]["minimum_reserve"]
    assert row["general_account_reserve"] == pytest.approx(total - cash_values, abs=0.01)


def test_a_policy_wholly_in_the_fixed_account_is_universal_life(tmp_path):
    rows = [",".join([*row.split(",")[:11], "1000", "0,0,0,0"]) for row in ROWS]

    variable, fixed = (
        valman.run(write_workspace(tmp_path / name, product, rows, LOANS))
        for name, product in (("variable", VARIABLE), ("fixed", FIXED))
    )

    figures = ["npr", "dr", "sr", "minimum_reserve"]
    pd.testing.assert_frame_equal(*(table(r, "groups")[figures] for r in (variable, fixed)))
    assert "accounts" not in fixed.tables


def test_the_funds_do_not_move_the_npr(result, tmp_path):
    fixed = valman.run(write_workspace(tmp_path, FIXED), only="npr")

    assert result.policies["npr"].tolist() == fixed.policies["npr"].tolist()


def test_variable_life_cannot_be_excluded_by_certification(tmp_path):
    plan = {k: v for k, v in VARIABLE.items() if k != "guarantees"} | {"kind": "universal_life"}
    certified = {"method": "certification", "date": "2025-12-31", "variable_life": False}
    group = {"stochastic_exclusion": certified}

    found = valman.run(write_workspace(tmp_path, plan, ROWS[1:], group=group))

    assert not table(found, "exclusion-tests")["passed"].any()
    assert table(found, "groups")["sr"].notna().all()


def test_a_modeled_loan_comes_out_of_the_funds(tmp_path):
    row = "V2,ULSG,2021-12-31,52,F,N,200000,monthly,6000,120000,30000,0,120000,0,1,0"
    root = write_workspace(tmp_path, VARIABLE | {"collateral_interest": 0}, [row], LOANS)

    months = valman.cashflows(root, "V2", interest=0.03, equity_return=0.07).months

    outside = months["account_value"] - months["separate_account"]
    assert outside[2:60].tolist() == pytest.approx((0.2 * months["cash_value"][1:59]).tolist())


def test_a_forecast_carries_what_is_paid_into_a_fund_that_was_blank(tmp_path):
    root = write_workspace(tmp_path, rows=[ROWS[1].replace("100%,", ",100%")])
    valuation = run_valuation(RunRequest(root, only="npr"))
    model = CashFlowModel(sources_of(valuation), "all", valuation.seriatim.facts.policies, SEGMENT)

    [later] = model.survivors(Path.level(0, model.years, 1), 1).itertuples()

    # A month's net premium, less its small part of the month's charges.
    assert later.fund_bond == pytest.approx(500 * (1 - 0.06), rel=0.03)


@pytest.mark.parametrize(
    ("funds", "cause"),
    [
        ("6000,3002,,", "the funds add up to more than account_value"),
        ("60,30,,", "look like percentages"),
        (",,,", "every fund's balance is blank"),
        ("6000,2000,70%,40%", "the allocations to funds add up to more than 100%"),
        ("6000,2000,60,40", "allocation_stock"),
    ],
)
def test_a_policy_whose_funds_do_not_add_up_is_named(tmp_path, funds, cause):
    root = write_workspace(tmp_path, rows=[ROWS[0].replace("6000,2000,,", funds)])

    with pytest.raises(InputError, match=cause):
        valman.cashflows(root, "V1", guaranteed=True, equity_return=0.05)


@pytest.mark.parametrize(
    ("product", "cause"),
    [
        (FIXED | {"funds": [FUNDS[0] | {"mapping": {"equity": 0.9}}]}, "add up to 90%"),
        (FIXED | {"funds": [FUNDS[0], FUNDS[1] | {"allocation": 0.6}]}, "add up to 110%"),
        (FIXED | {"funds": [FUNDS[0] | {"name": "growth"}]}, "fund_growth is missing"),
        (FIXED | {"asset_charge": 0.01}, "without funds has no asset_charge"),
    ],
)
def test_a_mistake_in_the_funds_of_a_product_is_refused(tmp_path, product, cause):
    with pytest.raises(InputError, match=cause):
        valman.run(write_workspace(tmp_path, product), only="npr")


def test_funds_leave_room_for_a_loans_collateral(tmp_path):
    root = write_workspace(tmp_path, rows=[ROWS[0].replace(",,6000", ",4000,6000")])

    with pytest.raises(InputError, match="more than account_value, less any loan"):
        valman.run(root, only="npr")


def test_a_fund_that_the_product_lacks_is_refused(tmp_path):
    root = write_workspace(tmp_path, rows=[ROWS[0].replace("ULSG", "UL")])

    with pytest.raises(InputError, match="fund_bond, but UL has no such fund"):
        valman.run(root, only="npr")


def test_the_sensitivity_of_revenue_sharing_moves_its_income(tmp_path):
    root = write_workspace(tmp_path, assumptions={"revenue_sharing": (SHARING, SHARING_MARGIN)})
    [shared] = [one for one in read_assumptions(Folder(root)) if one.kind == "revenue_sharing"]

    assert moved(
        shared, Move(shared.kind, shared.id, 0.1)
    ).document.anticipated.income == pytest.approx(0.0033)


def test_coinsurance_is_not_projected(tmp_path):
    treaty = {"name": "quota", "type": "coinsurance", "share": 0.3, "products": ["ULSG"]}

    with pytest.raises(InputError, match="coinsurance of variable life is not modeled"):
        valman.run(write_workspace(tmp_path, treaties=[treaty]))
