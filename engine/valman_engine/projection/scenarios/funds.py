"""The Academy's models of equity and bond funds. Every parameter is a rule.

The models and correlations are those of its C3 Phase II Pre-Packaged Scenarios (March 2005). The
funds have their own random numbers, so they change no interest rate or US equity return. In the 16
test scenarios each equity fund takes US equity's shock, with its own stand-in median and
volatility, and bond funds follow the Treasury rates.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from valman_engine.errors import InputError
from valman_engine.projection.scenarios.scenario_set import Floats, ScenarioSet
from valman_engine.rulebook.calculator import Calculator

# Each fund's shock among the eleven. An equity fund's volatility has the one before.
EQUITY_FUNDS = {"international": 3, "small_cap": 5, "aggressive": 7}
BOND_FUNDS = {"money_market": 8, "government_bond": 9, "corporate_bond": 10}
FUND_SHOCKS = 11


def equity_returns(
    equity: Mapping[str, float], volatility_shocks: Floats, return_shocks: Floats
) -> Floats:
    """Return monthly total returns by the stochastic log volatility model, `[month, scenario]`."""
    sizes = np.empty(return_shocks.shape)
    size = np.full(return_shocks.shape[1], equity["volatility_start"])
    log_target, speed = np.log(equity["volatility_target"]), equity["volatility_reversion"]
    for month, shock in enumerate(volatility_shocks):
        expected = (1 - speed) * np.log(size) + speed * log_target
        expected = np.minimum(expected, np.log(equity["volatility_soft_cap"]))
        size = np.exp(expected + equity["volatility_volatility"] * shock)
        size = np.clip(size, equity["volatility_floor"], equity["volatility_cap"])
        sizes[month] = size
    drift = equity["drift_constant"] + sizes * (
        equity["drift_linear"] + equity["drift_quadratic"] * sizes
    )
    returns: Floats = np.expm1(drift / 12 + sizes * return_shocks / np.sqrt(12))
    return returns


def other_equity_returns(
    rules: Calculator, fund: str, names: Iterable[str], volatility_shocks: Floats, shocks: Floats
) -> Floats:
    """Return those of one of `EQUITY_FUNDS`, whose parameters have the given names."""
    equity = {
        name: rules.value("scenarios_equity_fund", fund_class=fund, parameter=name)
        for name in names
        if name != "correlation"
    }
    return equity_returns(equity, volatility_shocks, shocks)


def bond_returns(
    rules: Calculator, fund: str, scenarios: ScenarioSet, shocks: Floats | float = 0.0
) -> Floats:
    """Return a bond fund's monthly total returns along the scenarios' Treasury yields."""
    maturity, spread, duration, volatility = (
        rules.value("scenarios_bond_fund", fund_class=fund, parameter=name)
        for name in ("maturity", "spread", "duration", "volatility")
    )
    rates = scenarios.rate(maturity)
    noise = volatility * np.sqrt(np.maximum(rates[:-1], 0)) * shocks
    return np.asarray((rates[:-1] + spread) / 12 - duration * np.diff(rates, axis=0) + noise)


def shock_weights(rules: Calculator, first_two: float) -> Floats:
    """Return the Cholesky factor that correlates the funds' shocks, US equity's being first."""
    later, earlier = (positions[1:] for positions in np.tril_indices(FUND_SHOCKS, -1))
    lower = np.eye(FUND_SHOCKS)
    lower[1, 0] = first_two
    lower[later, earlier] = rules.values(
        "scenarios_fund_correlation", later_shock=later + 1.0, earlier_shock=earlier + 1.0
    )
    try:
        return np.asarray(np.linalg.cholesky(lower + np.tril(lower, -1).T))
    except np.linalg.LinAlgError:
        raise InputError("the funds' correlations, as amended, cannot all hold at once.") from None
