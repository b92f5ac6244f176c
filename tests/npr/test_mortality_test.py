"""VM-20 3.C.1.g: a group whose anticipated mortality exceeds its table has that table raised."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

import valman
from helpers.modeled import GROUPS, write_workspace
from valman_engine.assumptions.mortality.prudent import PolicyRates, PrudentMortality
from valman_engine.inputs.mortality import soa_table

CSO_2017_MALE_NONSMOKER = 3291
RATE = 0.01


def loaded(root, groups=tuple(GROUPS), **settings):
    """A workspace whose mortality is above the CSO with its margins, which count from 2026."""
    write_workspace(root, groups, **settings)
    file = root / "assumptions/mortality.yaml"
    file.write_text(file.read_text().replace("additional: 0%", "additional: 100%"))
    return root


def multiples(result):
    return result.tables["mortality-test"].set_index("group")["tested_multiple"]


def claims(rates):
    """Of an endowment of 100,000 issued on 2020-06-01 at 3.75%, on 2025-12-31 in its sixth year."""
    left = 1 - (6 + 30 / 31) / 12
    alive, time, worth = 1.0, 0.0, 0.0
    for rate, length in zip(rates[5:15], [left] + [1] * 9, strict=True):
        worth += 100_000 * alive * rate * length * 1.0375 ** -(time + length / 2)
        alive, time = alive * (1 - rate * length), time + length
    return worth


def mean_reserve(rates):
    """CRVM for that policy, with claims paid at death. The 19-payment premium limits it."""
    v, at_death = 1 / 1.0375, 0.0375 / np.log(1.0375)

    def values(first, last, endowment=0):
        benefits, annuity = endowment, 0
        for rate in reversed(rates[first:last]):
            benefits = v * (100_000 * rate * at_death + (1 - rate) * benefits)
            annuity = 1 + v * (1 - rate) * annuity
        return benefits, annuity

    allowance = values(1, 71)[0] / values(1, 20)[1] - values(0, 1)[0]
    premium = (values(0, 15, 100_000)[0] + allowance) / values(0, 15)[1]
    terminals = [values(t, 15, 100_000)[0] - premium * values(t, 15)[1] for t in (5, 6)]
    return (sum(terminals) + premium) / 2


def test_the_table_is_raised_by_the_least_whole_percent_that_passes(tmp_path, monkeypatch):
    def flat(self, policies, years, **basis):
        count = len(policies)
        return PolicyRates(np.full((years, 1), RATE), np.zeros(count, int), np.ones(count))

    monkeypatch.setattr(PrudentMortality, "rates", flat)
    table = soa_table(CSO_2017_MALE_NONSMOKER).ultimate[50:121]
    wanted = claims([RATE] * 15)
    least = next(n / 100 for n in range(100, 999) if claims(table * n / 100) >= wanted)

    product = write_workspace(tmp_path, ["endowment"]) / "products/WL.yaml"
    product.write_text(product.read_text().partition("cash_values")[0])

    result = valman.run(tmp_path, only="npr")

    (test,) = result.tables["mortality-test"].itertuples()
    assert test.anticipated_claims == pytest.approx(wanted, rel=1e-3)
    assert test.valuation_claims == pytest.approx(claims(table), rel=1e-3)
    assert test.tested_multiple == least > 2
    raised = mean_reserve(np.minimum(table * least, 1))
    assert result.policies["npr"][0] == pytest.approx(max(raised, mean_reserve(table)), abs=0.01)


@pytest.fixture(scope="module")
def heavy(tmp_path_factory):
    root = loaded(tmp_path_factory.mktemp("heavy"))
    return root, valman.run(root, root / "out", only="npr", on=dt.date(2026, 1, 31))


def test_every_group_is_tested_whether_or_not_it_takes_the_exclusion_test(heavy, tmp_path):
    _, result = heavy
    light = valman.run(write_workspace(tmp_path), only="npr", on=dt.date(2026, 1, 31))

    assert set(multiples(result).index) == set(GROUPS)
    assert (multiples(result) > 1).all() and multiples(light).isna().all()
    assert sum("CSO rates (VM-20 3.C.1.g)" in text for text in result.summary["warnings"]) == 4
    assert (result.policies["npr"] >= light.policies["npr"]).all()
    assert (result.policies["npr"][:3] > light.policies["npr"][:3]).all()


def test_margins_do_not_count_before_2026(heavy):
    assert multiples(valman.run(heavy[0], only="npr")).isna().all()


def test_an_adjusted_policy_is_explained_and_its_run_reproduced(heavy):
    root, result = heavy

    steps = valman.explain(root / "out", "T1").to_frame()

    found = steps[steps["name"] == "vm20.npr.cso_multiple"]["value"]
    assert set(found) == {multiples(result)["term"]}
    assert valman.reproduce(root / "out").agrees
    read = {path.name for path in (root / "out/record/workspace/assumptions").glob("*.yaml")}
    assert read == {"mortality.yaml"}


@pytest.mark.parametrize(("elected", "is_enough"), [(1.05, False), (3, True)])
def test_an_elected_multiple_stands_only_if_it_passes(heavy, tmp_path, elected, is_enough):
    elections = {"npr_timing": "mean", "mortality_adjustment": elected}
    root = loaded(tmp_path, ["term"], elections=elections)

    result = valman.run(root, only="npr", on=dt.date(2026, 1, 31))

    wanted = np.nan if is_enough else multiples(heavy[1])["term"]
    assert multiples(result)["term"] == pytest.approx(wanted, nan_ok=True)


def test_a_row_counts_for_all_its_policies(heavy):
    root, result = heavy
    policies = pd.read_csv(root / "inforce.csv").query("product == 'T10'").assign(policy_count=3)

    tripled = valman.run(root, only="npr", on=dt.date(2026, 1, 31), inforce=policies)

    one, three = (
        r.tables["mortality-test"].set_index("group").loc["term"] for r in (result, tripled)
    )
    for name in ("anticipated_claims", "valuation_claims"):
        assert three[name] == pytest.approx(3 * one[name])
