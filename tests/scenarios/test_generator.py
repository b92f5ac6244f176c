import datetime as dt

import numpy as np
import pandas as pd
import pytest

from helpers.economy import calculator, make_workspace, scenario_supply
from helpers.support import edit, reference
from valman_engine.errors import InputError
from valman_engine.inputs.treasury import TENOR_NAMES
from valman_engine.projection.scenarios import Generator
from valman_engine.projection.scenarios.generator import random_shocks
from valman_engine.projection.scenarios.picker import pick, significance

# US Treasury par yields on 2019-12-31.
CURVE = np.array([1.55, 1.60, 1.59, 1.58, 1.62, 1.69, 1.83, 1.92, 2.25, 2.39]) / 100
LAGGED = """\
amendment: {id: lagged, title: Lag, status: adopted, adopted: 2019-01-01, effective: 2019-01-01}
changes: [{rule: vm20.scenarios.volatility.lagged, cite: VM-20 Appendix 1.A, value: true}]
"""


@pytest.fixture(scope="module")
def generator():
    return Generator.from_rules(calculator(dt.date(2019, 12, 31)), CURVE, 0.035)


@pytest.fixture(scope="module")
def sample_path(tmp_path_factory):
    """The path that pyesg (Jason Ash) records as output of the Academy's workbook."""
    folder = tmp_path_factory.mktemp("lagged")
    (folder / "lagged.yaml").write_text(LAGGED)
    shocks = np.zeros((360, 5, 1))
    shocks[:, :3, 0] = np.random.RandomState(42).standard_normal((360, 3))
    lagged = Generator.from_rules(calculator(dt.date(2019, 12, 31), folder), CURVE, 0.035)
    return lagged.from_shocks(shocks)


def test_the_published_path_has_its_published_rates_and_significance(sample_path):
    second_month = [0.0177612, 0.018204, 0.0181681, 0.0181632, 0.0185577, 0.0192276, 0.0204501]
    np.testing.assert_allclose(sample_path.yields[2, :7, 0], second_month, rtol=0, atol=6e-8)
    from_month_one = np.vstack([sample_path.rate(20)[1:], [[0]]])  # As pyesg counts the months.
    assert significance(from_month_one)[0] == pytest.approx(12.031116, abs=1e-5)


def test_every_rate_of_the_published_path_is_reproduced(sample_path):
    published = pd.read_csv(reference("data/airg-sample-scenario.csv"))[list(TENOR_NAMES)]

    np.testing.assert_allclose(sample_path.yields[:, :, 0], published, rtol=0, atol=6e-8)


def test_equity_growth_has_the_academys_published_percentiles(generator):
    # C3 Phase II Pre-Packaged Scenarios, March 2005, Tables 12 and 14: US equity at 5%, 50%, 95%.
    growth = (1 + generator.stochastic(120, 4000, seed=1).equity).cumprod(axis=0)

    percentiles = np.percentile(growth[[11, 119]], [5, 50, 95], axis=1).T
    np.testing.assert_allclose(percentiles[0], [0.818, 1.089, 1.370], rtol=0.02)
    np.testing.assert_allclose(percentiles[1], [0.923, 2.089, 4.441], rtol=0.05)


@pytest.mark.parametrize(
    ("numbers", "month", "one_year", "twenty_year"),
    [  # Percent, from a separate calculation of the same equations; none are published.
        ((1, 2), 120, 3.617, 4.178),
        ((3, 4), 60, 1.015, 1.997),
        ((5, 6), 120, 1.259, 2.738),
        ((7, 8), 360, 3.661, 3.922),
        ((9, 11), 360, 2.432, 3.402),
        ((10,), 360, 1.414, 3.369),
        ((12,), 240, 1.410, 2.412),
        ((13, 14), 240, 5.372, 5.710),
        ((15, 16), 360, 1.591, 2.447),
    ],
)
def test_the_sixteen_scenarios(generator, numbers, month, one_year, twenty_year):
    tests = generator.exclusion_test(360)

    assert tests.ids == tuple(range(1, 17))
    for number in numbers:
        found = 100 * tests.yields[month, [2, 8], number - 1]
        np.testing.assert_allclose(found, [one_year, twenty_year], rtol=0, atol=6e-4)


def test_a_scenario_is_the_same_in_any_count_block_or_horizon(generator):
    many = generator.stochastic(48, 37, seed=5)

    block = generator.stochastic(24, 3, seed=5, first=30)

    assert block.ids == (31, 32, 33)
    np.testing.assert_array_equal(block.yields, many.yields[:25, :, 30:33])
    np.testing.assert_array_equal(block.equity, many.equity[:24, 30:33])
    assert not np.allclose(generator.stochastic(48, 37, seed=6).yields, many.yields)


def test_the_picker_takes_the_middle_of_each_stratum(generator):
    measures = significance(generator.rate_paths(random_shocks(24, range(1, 26), 1))[0])

    picked = pick(generator, 5, among=25, months=24, seed=1)

    assert sorted((measures < measures[n - 1]).sum() + 1 for n in picked) == [3, 8, 13, 18, 23]


def test_the_mean_reversion_point_weighs_three_periods():
    # 20% of 6% + 30% of 3.4% + 50% of 2% is 3.22%. The oldest 100 months are not counted.
    history = np.repeat([0.15, 0.06, 0.04, 0.02], [100, 480, 84, 36])
    rules = calculator()

    assert Generator.from_rules(rules, CURVE, history).mean_reversion_point == pytest.approx(0.0325)
    with pytest.raises(InputError, match="needs 600 months"):
        Generator.from_rules(rules, CURVE, history[-599:])


def test_the_mean_reversion_point_is_reset_only_in_january(tmp_path):
    root = make_workspace(tmp_path)
    edit(root / "market/treasury-20y-history.csv", "2025-12,4.79", "2025-12,20")

    def point(on):
        return scenario_supply(root, calculator(on)).generator.mean_reversion_point

    # Worked out apart from valman: 4.0555%, and 4.3101% + 15.21% x (0.5/36 + 0.3/120).
    assert point(dt.date(2025, 12, 31)) == pytest.approx(0.04)
    assert point(dt.date(2026, 1, 1)) == pytest.approx(0.045)
