"""Indexed universal life: identities, and reserves that are worked out apart."""

import datetime as dt
import math
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.optimize import brentq

import valman
from helpers import modeled
from helpers import reference_universal_life as reference
from helpers.account_workspace import COLUMNS, PRODUCTS, write_accounts
from valman_engine.errors import InputError
from valman_engine.inputs.mortality import soa_table
from valman_engine.projection.assets import AssetProjection
from valman_engine.projection.liabilities.segment import ITEMS
from valman_engine.request import RunRequest
from valman_engine.reserves.minimum.run import net_premium_of, sources_of
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.parts import divide
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.loading import load_rulebook
from valman_engine.rulebook.selection import AsOf
from valman_engine.runs.run import run_valuation

COSTS = {"option_cost": 0.045, "renewal_option_cost": 0.004}
CAPPED = {"name": "capped", "allocation": 0.5, "cap": 0.1, "guaranteed_cap": 0.03, **COSTS}
UNCAPPED = {"name": "uncapped", "allocation": 0.3, "participation": 0.7, "spread": 0.02, **COSTS}
FLAT = {"name": "flat", "allocation": 0.7, "cap": 0.02, "floor": 0.02}
NO_EXPENSES = {"maintenance": {"per_policy": 0}, "commissions": 0, "premium_tax": 0, "inflation": 0}
FACE, PREMIUM, VALUE, LAPSE, VOLATILITY, YIELD = 200_000, 1500, 60_000, 0.05, 0.16, 0.02
# Valued as policy month 68 begins, with cover for 28 years.
ROW = f"2020-05-31,40,F,N,{FACE},quarterly,{PREMIUM},{VALUE}"
UNDER_WAY, FINAL = 68, 336


def assumption(kind, margin="none", **anticipated):
    heading = {"assumption": kind, "kind": kind, "version": "1", "owner": "actuary"}
    heading |= {"source": "Made up", "rationale": "Made up", "effective": "2017-01-01"}
    body = {"review_by": "2030-12-31", "anticipated": anticipated, "margin": margin}
    return yaml.safe_dump(heading | body | {"products": ["UL", "IUL", "FLAT"]})


def write(root, index=True):
    plain = yaml.safe_load(modeled.MORTALITY + modeled.PRODUCTS["UL"]) | {"age_basis": "nearest"}
    prices = {"volatility": VOLATILITY, "dividend_yield": YIELD, "friction": 0.03}
    options = {"index": prices} if index else {}
    heading = "policy_id,product,issue_date,issue_age,sex,smoker,face_amount,premium_mode,"
    rows = [f"{code},{code},{ROW}" for code in ("UL", "IUL", "FLAT")]
    files = {
        "inforce.csv": "\n".join([f"{heading}annual_premium,account_value", *rows, ""]),
        "assumptions/crediting.yaml": assumption("crediting", spread=0.015, **options),
        "assumptions/universal-life-lapse.yaml": assumption("lapse", rates=LAPSE),
        "assumptions/expenses.yaml": assumption("expenses", **NO_EXPENSES),
        "assumptions/premium-persistency.yaml": assumption("premium_persistency", paid=1),
    }
    for code, accounts in {"IUL": [CAPPED, UNCAPPED], "FLAT": [FLAT]}.items():
        keys = plain | {"product": code, "index_accounts": accounts}
        files[f"products/{code}.yaml"] = yaml.safe_dump(keys)
    groups = [{"name": "flexible", "products": ["UL", "FLAT"], "segment": "other"}]
    return modeled.write_workspace(root, [*groups, {"name": "ulsg", "products": ["IUL"]}], files)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return write(tmp_path_factory.mktemp("indexed"))


def indexed_part(root):
    valuation = run_valuation(RunRequest(root, only="npr"))
    sources = sources_of(valuation)
    [part] = [one for one in divide(sources, net_premium_of(valuation)) if one.name == "ulsg"]
    return sources, part


@pytest.fixture(scope="module")
def valued(root):
    return indexed_part(root)


def call(strike, rate):
    d1 = math.log((1 + rate) / (1 + YIELD) / strike) / VOLATILITY + VOLATILITY / 2
    chance = NormalDist().cdf
    return chance(d1) / (1 + YIELD) - strike * chance(d1 - VOLATILITY) / (1 + rate)


def segment_terms(year, credited, treasury):
    """Return the capped account's cap, and each account's option cost."""
    budget = max(credited, 0) / (1 + max(credited, 0))

    def cost(cap):
        return call(1, treasury) - call(1 + cap, treasury)

    if year == 0:
        cap = 0.1
    elif budget <= cost(0.03) or budget >= cost(0.5):
        cap = 0.03 if budget <= cost(0.03) else 0.5
    else:
        cap = brentq(lambda cap: cost(cap) - budget, 0.03, 0.5)
    return cap, np.array([cost(cap), 0.7 * call(1 + 0.02 / 0.7, treasury)])


def plainly(deaths, portfolio, treasury, returns=None):
    """Return the cash flows by projection month, and a survivor's fund, with a list of segments.

    Without `returns`, options pay as VM-20 7.F.4.a prescribes.
    """
    flows = {name: np.zeros(12 * len(portfolio)) for name in ("start", "hedges", "deaths")}
    mix, alive, fixed, segments = np.array([5 / 8, 3 / 8]), 1.0, 0.2 * VALUE, []

    def start(month, amount, step):
        year = max(step - 1, 0) // 12
        cap, costs = segment_terms(year, portfolio[year] - 0.015, treasury[year])
        prescribed = costs * (1 + treasury[year]) * (1.08 if year >= 20 else 1)
        segments.append([month + 11, amount, alive * amount, cap, prescribed])
        flows["hedges"][max(step - 1, 0)] -= alive * amount * (mix @ costs) * 1.03

    for month in (58, 61, 64, 67):
        start(month, 0.8 * VALUE / 4, 0)
    value, dying = VALUE, 1 - (1 - deaths[5]) ** (1 / 12)  # In the month under way.
    alive, flows["deaths"][0] = 1 - dying, dying * FACE
    for step, month in enumerate(range(UNDER_WAY + 1, FINAL + 1), 1):
        year, at = (month - 1) // 12 + 1, step - 1
        charge = (20 if (month - 2) // 12 + 1 < 8 else 0) * FACE / 1000
        lapses = alive * (1 - (1 - LAPSE) ** (1 / 12))
        alive -= lapses
        premium = PREMIUM / 4 * (month % 3 == 1)
        flows["start"][at] += alive * premium - lapses * max(value - charge, 0)
        fixed += 0.92 * premium - 8 - 0.02 * FACE / 1000
        held = sum(one[1] for one in segments)
        benefit = max(FACE, fixed + held)
        fixed -= (
            (0.5 if year < 8 else 1.2) / 1000 * max(benefit / 1.02 ** (1 / 12) - fixed - held, 0)
        )
        if fixed < 0:
            for one in segments:
                one[1] *= 1 + fixed / held
            held, fixed = held + fixed, 0
        if month + 11 <= FINAL and (moved := 0.8 * (fixed + held) - held) > 0:
            fixed -= moved
            start(month, moved, step)
        fixed *= (1 + max(portfolio[at // 12] - 0.015, 0.02)) ** (1 / 12)
        if segments and segments[0][0] == month:
            _, amount, bought, cap, rates = segments.pop(0)
            if returns is not None:
                growth = np.prod(1 + returns[max(step - 12, 0) : step]) / (1 + YIELD) - 1
                rates = np.maximum([min(growth, cap), 0.7 * growth - 0.02], 0)
            fixed += amount * (1 + mix @ rates)
            flows["hedges"][step] += bought * (mix @ rates)
        value = fixed + sum(one[1] for one in segments)
        dying = alive * (1 - (1 - deaths[year - 1]) ** (1 / 12))
        alive -= dying
        flows["deaths"][at] += dying * max(benefit, value)
    flows["start"][FINAL - UNDER_WAY] -= alive * value
    return flows["start"] + flows["hedges"], -flows["deaths"]


def follow(valued, projected, scenarios, at):
    sources, part = valued
    deaths = sources.mortality("IUL").rates(part.policies, 28, age_basis="nearest").of()
    returns = None if scenarios.is_deterministic else scenarios.equity[:, at]
    rates = projected.portfolio_rates[:, at], scenarios.one_year_rates()[:, at]
    return plainly(deaths[:, 0], *rates, returns)


def test_the_dr_agrees_with_a_plain_calculation(valued):
    sources, part = valued
    found = Reserves(sources).deterministic(part, ProjectionBasis())

    scenario = sources.scenarios.deterministic(part.model.months)
    start, end = follow(valued, found.projected, scenario, 0)

    discount = found.projected.discount[:, 0]
    assert found.reserve == pytest.approx(-start @ discount[:-1] - end @ discount[1:], abs=0.01)
    assert found.projected.cash_flows[ITEMS.index("external_assets")].any()


def test_the_sr_agrees_with_a_plain_calculation(valued):
    sources, part = valued
    scenarios, assets = sources.stochastic(part.model.months), 50_000
    found = Reserves(sources).stochastic_on([part], ProjectionBasis(), [assets])

    projected = part.model.project(scenarios, assets)
    flows = np.array([follow(valued, projected, scenarios, at) for at in range(10)])
    basis = sources.asset_basis(part.model.segment, part.model.months, ProjectionBasis())
    portfolio = AssetProjection(basis, scenarios, assets)
    portfolio.advance(flows[:, 0].T.copy(), flows[:, 1].T.copy())
    discount = np.cumprod(1 / (1 + 1.05 * scenarios.one_year_rates()), axis=0)
    reserves = np.maximum(assets + (-portfolio.assets[12::12] * discount).max(axis=0), 0)

    assert np.ptp(reserves) > 1000
    assert found.reserve == pytest.approx(np.sort(reserves)[-3:].mean(), abs=0.01)


@pytest.mark.parametrize("basis", [{}, {"interest": 0.02, "equity_return": 0.2}])
def test_an_account_whose_cap_is_its_floor_is_a_fixed_account(root, basis):
    fixed, flat = (
        valman.cashflows(root, n, guaranteed=True, **basis).months for n in ("UL", "FLAT")
    )

    assert flat["indexed_value"].max() > FLAT["allocation"] * VALUE
    pd.testing.assert_frame_equal(flat[fixed.columns], fixed, atol=1e-6, rtol=0)


def test_a_model_needs_the_price_of_options(tmp_path):
    sources, part = indexed_part(write(tmp_path, index=False))

    with pytest.raises(InputError, match=r"IUL needs the .* add index"):
        Reserves(sources).deterministic(part, ProjectionBasis())


def test_hedges_that_are_also_listed_as_assets_are_refused(tmp_path):
    assets = pd.read_csv((root := write(tmp_path)) / "assets.csv", dtype=str)
    held = {"as_of": "2025-12-31", "asset_id": "C1", "segment": "ulsg", "kind": "call_option"}
    held |= {"book_value": 900, "notional": 20_000, "strike": "100%", "maturity_date": "2026-06-30"}
    held |= {"direction": "bought", "dividend_yield": "2%"}
    pd.concat([assets, pd.DataFrame([held])]).to_csv(root / "assets.csv", index=False)
    sources, part = indexed_part(root)

    with pytest.raises(InputError, match=r"assets.csv, asset C1.*count twice"):
        Reserves(sources).deterministic(part, ProjectionBasis())


def net_premium_reserves(root, products, **columns):
    terms = ("2020-09-09", 58, 100_000, 1, 7000, 9000, None)
    policies = pd.DataFrame([(code, code, *terms) for code in products], columns=COLUMNS)
    write_accounts(root, policies.assign(sex="M", smoker="N", **columns), products)
    return valman.run(root, only="npr").policies.set_index("policy_id")


def with_interest(plan, interest, *accounts):
    keys = PRODUCTS[plan] | {"account": PRODUCTS[plan]["account"] | {"interest": interest}}
    return (
        keys | {"surrender_charge": 80} | ({"index_accounts": list(accounts)} if accounts else {})
    )


def test_the_npr_rests_on_the_guarantees_at_the_policys_allocation(tmp_path):
    products = {
        "UL": with_interest("UL", 0.02),
        "FLAT": with_interest("UL", 0.02, FLAT),
        "ALL_FIXED": with_interest("UL", 0.02, CAPPED),
        "SHADOW": with_interest("SHADOW", 0.02),
        "SHADOW_FLAT": with_interest("SHADOW", 0.02, FLAT),
    }
    own = [None, None, "0%", None, None]
    npr = net_premium_reserves(tmp_path, products, allocation_capped=own)["npr"]

    assert npr[["FLAT", "ALL_FIXED"]].tolist() == pytest.approx([npr["UL"]] * 2, abs=0.01)
    assert npr["SHADOW_FLAT"] == pytest.approx(npr["SHADOW"], abs=0.01)


def test_a_policy_with_one_allocation_of_its_own_has_none_in_the_other_account(tmp_path):
    products, own = {"IUL": with_interest("UL", 0.02, CAPPED, UNCAPPED)}, {"allocation_capped": 0.4}
    found = [
        net_premium_reserves(tmp_path / f"{n}", products, **own, **more)["npr"]["IUL"]
        for n, more in enumerate([{}, {"allocation_uncapped": 0}, {"allocation_uncapped": 0.3}])
    ]

    assert found[0] == found[1] != found[2]


def test_the_npr_is_that_of_the_implied_guaranteed_rate_method(tmp_path, monkeypatch):
    # Actuarial Guideline XXXVI, Attachment 1. Half is indexed, so 1% is guaranteed.
    terms = {"interest": lambda _: 0.01, "costs": {1: 0.03}, "renewal": 0.004}

    def roll(policy, terms, balance, premium, paying, first, months):
        balances = {}
        for month in range(first, months):
            year = month // 12 + 1
            balance += premium * (0.75 if year < 3 else 0.92) * (month % 12 == 0)
            balance -= (25 if year < 2 else 7) + (20 if year < 9 else 0)
            at_risk = max(policy.face, balance) / 1.02 ** (1 / 12) - balance
            balance -= round(0.5 * 1.1**year, 4) / 1000 * max(at_risk, 0)
            balance *= 1.01 ** (1 / 12)
            if month % 12 == 11:
                is_current = first > 0 and year == policy.year and "current" in terms
                cost = (
                    terms["current"] if is_current else terms["costs"].get(year, terms["renewal"])
                )
                balance *= (1.01 + 0.5 * cost * 1.035) / 1.01
            balances[month] = balance
        return balances

    needed = reference.needed
    monkeypatch.setattr(reference, "roll", roll)
    monkeypatch.setattr(reference, "needed", lambda policy, _, *more: needed(policy, terms, *more))
    rates = soa_table(3287).ultimate[58:121].tolist()
    policy = reference.Policy(
        dt.date(2020, 9, 9), dt.date(2024, 12, 31), 1e5, 1, 7000, rates, 24, 24
    )
    expected, *_ = reference.without_guarantee(policy, terms | {"current": 0.045}, 0.035, crvm=True)

    products = {"IUL": with_interest("UL", 0.02, CAPPED)}
    found = net_premium_reserves(tmp_path, products, initial_option_cost=0.03)

    assert found["npr"]["IUL"] == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("accounts", "columns", "message"),
    [
        ([CAPPED | {"cap": 10}], {}, "cap"),
        ([CAPPED | {"guaranteed_cap": 0.2}], {}, "guaranteed_cap is above cap"),
        ([CAPPED, FLAT], {}, "allocations add up to 120.0%"),
        (
            [CAPPED, UNCAPPED],
            {"allocation_capped": 0.8, "allocation_uncapped": 0.3},
            "add up to more than 100%",
        ),
        (
            [{"name": "a", "allocation": 1, "cap": 0.1}],
            {},
            "IUL has no index_accounts.*option_cost",
        ),
        ([CAPPED | {"renewal_option_cost": 0.06}], {}, "updated market value"),
    ],
)
def test_what_cannot_be_valued_is_refused(tmp_path, accounts, columns, message):
    with pytest.raises(InputError, match=message):
        net_premium_reserves(tmp_path, {"IUL": with_interest("UL", 0.02, *accounts)}, **columns)


def test_indexed_policies_with_a_guarantee_are_not_excluded_from_the_dr():
    passing = {"det_method": "net_premium", "group_category": "ulsg", "sr_excluded": True}
    passing |= {"non_material_guarantees": True, "net_premiums": 90, "gross_premiums": 100}
    rules = Calculator(load_rulebook(), AsOf(dt.date(2024, 12, 31), dt.date(2024, 12, 31)))

    assert rules.value("vm20.det.passed", holds_indexed_ulsg=False, **passing)
    assert not rules.value("vm20.det.passed", holds_indexed_ulsg=True, **passing)
