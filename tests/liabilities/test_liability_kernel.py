"""The liability kernel against a plain projection, against lifelib, and against itself."""

import pathlib

import numpy as np
import pandas as pd
import pytest
from valman_engine.projection.liabilities.kernel import FLOWS
from valman_engine.projection.liabilities.layout import OWN_TERMS, POLICY, TERMS, Liabilities

from reference_projection import project_policy
from valman_engine.projection.liabilities import funds
from valman_engine.projection.liabilities.projection import (
    CASH_FLOWS,
    EXCESS_RATES,
    LiabilityProjection,
    Multipliers,
    Path,
    Response,
    present_values_by_policy,
)

YEARS = 12
RESPONSE = Response(True, spread=0.01, lapse_multiples=np.clip(1 + 20 * EXCESS_RATES, 0.5, 3))
SMALL_RATES = (
    "endowment lapse guarantee_lapse conversion conversion_cost dividend dividend_on_value "
    "dividend_interest guaranteed_interest premium_load surrender_charge premium_expense "
    "commission premium_tax allowance yrt_premium shock_lapse"
)
SHARES = "benefit opening_cash_value cash_value dividend_share loan_share coinsured yrt_share"
DOLLARS = "policy_charge policy_expense death_expense surrender_expense policy_allowance"


def random_policies(count, seed=0):
    """Return policies that use every feature, half of them universal life."""
    random = np.random.default_rng(seed)
    terms = np.zeros((count, YEARS + 1), TERMS)
    for names, high in [
        (SMALL_RATES, 0.06),
        (SHARES, 0.5),
        (DOLLARS, 50),
        ("coi unit_charge unit_expense", 0.001),
    ]:
        for name in names.split():
            terms[name] = random.uniform(0, high, terms.shape)
    terms["opening_single_premium"], terms["single_premium"] = 0.4, 0.45
    policies = np.zeros(count, POLICY)
    policies["cell"] = np.arange(count)
    policies["has_account"] = universal = np.arange(count) % 2 == 0
    policies["months_begun"] = random.integers(1, 13, count)
    policies["months_left"] = 12 * random.integers(1, YEARS + 1, count) - policies["months_begun"]
    policies["level_months"] = 36 - policies["months_begun"]
    policies["premium_interval"] = random.choice([1, 3, 6, 12], count)
    policies["face"] = 100_000
    policies["fund"] = 80_000 * random.random(count) ** 6
    for name, high in [
        ("part_month", 1),
        ("weight", 3),
        ("due_premium", 100),
        ("loan", 500),
        ("loan_interest", 0.08),
        ("additions_share", 1),
        ("inflation", 0.04),
        ("post_level_share", 1),
        ("minimal_cash_value", 1000),
    ]:
        policies[name] = random.uniform(0, high, count)
    for name in ("dividend", "dividend_on_value", "dividend_share"):
        terms[name][universal] = 0
    own = np.zeros(terms.shape, OWN_TERMS)
    own["mortality"] = random.uniform(0, 0.06, terms.shape)
    own["guaranteed"] = np.where(random.random(terms.shape) < 0.8, 4095, 63) * universal[:, None]
    own["premium"] = random.uniform(0, 2500, terms.shape)
    policies["grace_months"] = random.integers(0, 8, count)
    policies["guarantee_months"] = random.integers(0, 12 * YEARS, count) * universal
    return Liabilities(policies, terms, own)


def run(liabilities, portfolio, market=None, multipliers=None, response=RESPONSE):
    projection = LiabilityProjection(liabilities, [response], portfolio.shape[1], multipliers)
    market = portfolio if market is None else market
    years = [projection.advance(p, [m]) for p, m in zip(portfolio, market, strict=True)]
    return np.concatenate(years, axis=1)


def test_every_cash_flow_agrees_with_a_plain_projection():
    held = random_policies(60)
    portfolio, market = np.random.default_rng(1).uniform(0.01, 0.09, (2, YEARS, 5))

    flows = run(held, portfolio, market)

    expected = np.zeros_like(flows)
    for scenario in range(5):
        credited = portfolio[:, scenario] - 0.01
        dynamic = np.clip(1 + 20 * (market[:, scenario] - credited), 0.5, 3)
        for policy in zip(held.policies, held.terms, held.own, strict=True):
            for name, by_month in project_policy(*policy, credited, dynamic).items():
                for month, amount in by_month.items():
                    expected[FLOWS.index(name), month, scenario] += amount
    assert expected[:-1].any(axis=(1, 2)).all()
    np.testing.assert_allclose(flows[:-1], expected[:-1], rtol=1e-9, atol=1e-7)


def test_a_scenario_has_the_same_bits_alone_as_in_a_full_block():
    held = random_policies(40)
    portfolio = np.random.default_rng(2).uniform(0.01, 0.09, (YEARS, 64))

    together = run(held, portfolio)

    for part in (slice(0, 1), slice(17, 24), slice(63, 64)):
        assert np.array_equal(run(held, portfolio[:, part]), together[..., part])


def test_multipliers_act_by_year_and_scenario():
    held = random_policies(10)
    held.own["log_improvement"] = np.log(0.8)
    portfolio = np.full((YEARS, 4), 0.04)
    multipliers = Multipliers(
        mortality=[[1, 1, 1, 1], [1, 1.25, 1, 1]],
        improvement=[[1, 1, 1, 1], [1, 1, 0, 1]],
        expenses=[[1, 1, 1, 2]],
    )

    flows = run(held, portfolio, multipliers=multipliers)

    deaths, expenses = flows[FLOWS.index("deaths")], flows[FLOWS.index("expenses")]
    assert deaths[11, 1] == deaths[11, 0]
    assert deaths[12, 1] == pytest.approx(1.25 * deaths[12, 0])
    assert deaths[:, 2] == pytest.approx(deaths[:, 1])  # Undoing a factor of 0.8 adds 25%.
    assert expenses[:, 3] == pytest.approx(2 * expenses[:, 0])


def test_present_values_by_policy_add_up_to_the_whole():
    held, response = random_policies(150), Response(True, spread=0.01)
    flows = run(held, np.full((YEARS, 1), 0.05), response=response)[:, :, 0]

    path = Path(np.ones(12 * YEARS + 1), np.full(YEARS, 0.05), np.zeros((YEARS, 1)))
    values = present_values_by_policy(held, [response], path)

    assert values.sum(axis=0) == pytest.approx(flows[: len(CASH_FLOWS)].sum(axis=1))


def one_fund(balance):
    """Return a policy at its anniversary whose fund has three years of 10 a month to meet."""
    policies = np.zeros(1, POLICY)
    policies["months_begun"], policies["premium_interval"], policies["face"] = 12, 12, 1000
    terms = np.zeros((1, 4), funds.FUND_TERMS)
    terms["growth"], terms["policy_charge"], terms["premium_load"] = 1, 10, 0.2
    own = np.zeros((1, 4), OWN_TERMS)
    own["premium"][0, 3] = 500
    held = Liabilities(policies, np.zeros((1, 4), TERMS), own)
    return held, funds.Funds(terms, np.array([balance]), np.array([36]))


def test_a_guarantee_fails_when_its_fund_runs_out_and_returns_when_the_debt_is_paid():
    held = funds.months_in_force(*one_fund(150.0))

    assert held[0, 1:].tolist() == [0b111111111111, 0b111, 0b111111111111]


@pytest.mark.parametrize(
    ("pattern", "premiums", "at_once"),
    [("level", [87.5] * 3, 0), ("minimum", [0, 112.5, 150], 0), ("single", [0] * 3, 262.5)],
)
def test_least_premiums_meet_the_charges_after_the_load(pattern, premiums, at_once):
    # 360 of charges less 150 in hand is 210, or 262.50 before the 20% load.
    found = funds.least_premiums(*one_fund(150.0), np.ones((1, 4), bool), pattern)

    assert found[0][0, 1:] == pytest.approx(premiums, abs=0.01)
    assert found[1][0] == pytest.approx(at_once, abs=0.01)


def test_term_cash_flows_agree_with_lifelib_on_its_own_model_points():
    lifelib, modelx = pytest.importorskip("lifelib"), pytest.importorskip("modelx")
    model = modelx.read_model(
        pathlib.Path(lifelib.__file__).parent / "libraries/basiclife/BasicTerm_ME"
    )
    peer = model.Projection
    points = peer.model_point_table
    # New business is no part of a valuation.
    points = points[points.duration_mth.between(1, 12 * points.policy_term)].iloc[::10].copy()
    peer.model_point_table = points
    expected, premium, table = peer.result_cf(), peer.premium_pp(), peer.mort_table
    model.close()

    gone = points.duration_mth.to_numpy()
    duration = (gone[:, None] - 1) // 12 + np.arange(21)
    ages = np.minimum(points.age_at_entry.to_numpy()[:, None] + duration, table.index.max())
    terms, own = np.zeros(duration.shape, TERMS), np.zeros(duration.shape, OWN_TERMS)
    own["mortality"] = table.to_numpy()[ages - table.index.min(), np.minimum(duration, 5)]
    terms["lapse"] = np.maximum(0.1 - 0.02 * duration, 0.02)
    terms["commission"], terms["policy_expense"], terms["benefit"] = duration == 0, 60, 1
    policies = np.zeros(len(points), POLICY)
    policies["cell"], policies["face"] = np.arange(len(points)), points.sum_assured
    policies["months_begun"] = (gone - 1) % 12 + 1
    policies["months_left"] = 12 * points.policy_term - gone
    policies["premium_interval"], policies["level_months"], policies["inflation"] = 1, -1, 0.01
    # lifelib counts policies after the lapses of the first monthiversary; valman, before them.
    policies["weight"] = points.policy_count / (1 - terms["lapse"][:, 0]) ** (1 / 12)
    own["premium"] = 12 * premium.to_numpy()[:, None]
    held = Liabilities(policies, terms, own)

    flows = run(held, np.zeros((21, 1)), response=Response())[:, : len(expected), 0]

    ours = pd.DataFrame(flows.T, columns=FLOWS)
    assert len(points) > 700
    for theirs, name in [
        ("Premiums", "premiums"),
        ("Claims", "deaths"),
        ("Expenses", "expenses"),
        ("Commissions", "commissions"),
    ]:
        np.testing.assert_allclose(ours[name], expected[theirs], rtol=1e-10, atol=1e-6)
