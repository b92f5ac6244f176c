import shutil

import numpy as np
import pytest
import yaml

import valman
from helpers.modeled import GROUPS, group_document, table, write_workspace
from helpers.support import ROOT
from valman_engine.assumptions.mortality.prudent import PolicyRates, PrudentMortality

RATE = 0.02  # Above the 2017 CSO at every age of the policy.


def write_tested(root, **changes):
    """Write an endowment that takes the net premium test, with company amendments to rules."""
    passing = {"adjusted_dr": [100] * 16, "pv_benefits": 1000}
    files = group_document("external_results", "endowment", system="System X", results=passing)
    if changes:
        heading = {"id": "own", "title": "Own", "status": "adopted", "layer": "company"}
        heading |= {"adopted": "2017-01-01", "effective": "2017-01-01"}
        listed = [{"rule": rule, "cite": "a test", "value": v} for rule, v in changes.items()]
        files["rules/own.yaml"] = yaml.safe_dump({"amendment": heading, "changes": listed})
    return write_workspace(root, [{"name": "endowment", **GROUPS["endowment"]}], files)


def net_premiums(result):
    return table(result, "exclusion-tests").query("test == 'deterministic'")["net_premiums"].iloc[0]


@pytest.fixture
def flat_mortality(monkeypatch):
    def flat(self, policies, years, **basis):
        count = len(policies)
        return PolicyRates(np.full((years, 1), RATE), np.zeros(count, int), np.ones(count))

    monkeypatch.setattr(PrudentMortality, "rates", flat)


def test_heavier_anticipated_mortality_sets_the_net_premiums(tmp_path, flat_mortality):
    result = valman.run(write_tested(tmp_path, **{"vm20.npr.mortality_test.passed": True}))

    # CRVM for a 15-year endowment of 100,000 with claims paid at death, in its sixth year.
    i = result.policies["npr_interest_rate"].iloc[0]
    v, claim = (1 - RATE) / (1 + i), 100_000 * RATE * i / np.log(1 + i) / (1 + i)
    annuity = sum(v**t for t in range(15))
    limit = claim / (1 - v) / sum(v**t for t in range(19))
    premium = (claim * annuity + 100_000 * v**15 + limit - claim) / annuity
    assert net_premiums(result) == pytest.approx(9 * premium, rel=0.001)
    assert any(
        "on anticipated mortality (VM-20 6.B.5.d)" in text for text in result.summary["warnings"]
    )


def test_a_table_that_was_raised_under_3c1g_sets_the_net_premiums(tmp_path, flat_mortality):
    result = valman.run(write_tested(tmp_path))

    assert result.tables["mortality-test"]["tested_multiple"][0] > 1
    assert net_premiums(result) == pytest.approx(9 * result.policies["valuation_net_premium"][0])
    assert (
        result.summary["totals"]["npr"] == valman.run(tmp_path, only="npr").summary["totals"]["npr"]
    )


def test_the_mortality_with_margins_is_that_before_grading(tmp_path):
    found = []
    for weight in (0, 1):
        changes = {
            "vm20.det.mortality_with_margins": True,
            "vm20.det.mortality_covered": False,
            "vm20.mortality.company_weight": weight,
        }
        root = write_tested(tmp_path / str(weight), **changes)
        shutil.copytree(ROOT / "examples/demo/studies", root / "studies")
        shutil.copy(ROOT / "examples/demo/assumptions/mortality.yaml", root / "assumptions")
        result = valman.run(root)
        found += [(net_premiums(result), result.tables["mortality-test"]["anticipated_claims"][0])]

    assert found[0] == found[1]
