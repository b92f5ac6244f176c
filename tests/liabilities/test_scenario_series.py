"""Monthly rules read a scenario's returns, month by month."""

import numpy as np
import pytest

from valman_engine.errors import InputError
from valman_engine.projection.scenarios import ScenarioSet
from valman_engine.rulebook.months import position

RETURNS = np.array([[0.01, -0.02]] * 12 + [[0.03, 0.0]] * 12)


def scenarios(equity):
    return ScenarioSet(np.full((25, 10, 2), 0.04), equity, (1, 2), "scenarios.csv")


def test_a_return_is_an_annual_rate_and_none_falls_before_the_valuation_date():
    monthly, yearly = (scenarios(RETURNS).series(f"equity{n}_return") for n in ("", "_year"))

    assert monthly[[0, 1, 13], 0] == pytest.approx([0, 1.01**12 - 1, 1.03**12 - 1])
    assert yearly[[0, 2, 14], 0] == pytest.approx([0, 1.01**2 - 1, 1.01**10 * 1.03**2 - 1])


def test_an_earlier_rate_is_that_of_the_first_of_twelve_months():
    steps = np.array([0, 12, 13, 23, 24])

    assert position("portfolio_rate", steps).tolist() == [0, 0, 1, 1, 1]
    assert position("earlier_portfolio_rate", steps).tolist() == [0, 0, 0, 0, 1]


def test_a_set_without_the_returns_is_refused():
    with pytest.raises(InputError, match="has no equity returns"):
        scenarios(None).series("equity_return")
