"""`check` passes only if `run` would start, and gives the same cause."""

import pytest

import valman as api
from helpers import modeled
from helpers.support import edit, valman
from valman_engine.errors import InputError

TERM = {"name": "term", "products": ["T10"]}
CERTIFIED = {"stochastic_exclusion": {"method": "certification", "date": "2025-06-30"}}
YRT = {"name": "Y", "type": "yrt", "products": ["T10"], "share": 0.5, "guaranteed": True}
YEAR = "month,3m,6m,1y,2y,3y,5y,7y,10y,20y,30y,equity\n" + "".join(
    f"{month}{',0.04' * 10},0.005\n" for month in range(13)
)
SHORT = {"stochastic": {"file": "year.csv", "as_of": "2025-12-31"}}
PHASED = {"type": "yrt_phase_in", "reserve": "dr", "amount": 70, "reason": "Made up"}


def workspace(root, group=(), files=None, **settings):
    return modeled.write_workspace(root, [TERM | dict(group)], files, **settings)


def edited(name, old, new):
    return lambda root: edit(workspace(root) / name, old, new)


CASES = {
    "is in no group": edited("valuation.yaml", "- T10", "- WL"),
    "no lapse assumption": lambda root: (workspace(root) / "assumptions/term-lapse.yaml").unlink(),
    "no investment assumption": edited("assumptions/investment.yaml", "2017-01-01", "2027-01-01"),
    "no assets for segment": lambda root: workspace(root, {"segment": "none"}),
    "no starting assets": lambda root: workspace(root, assets=None),
    "needs premium_rates": lambda root: workspace(root, treaties=[YRT]),
    "the projection needs": lambda root: workspace(root, (), {"year.csv": YEAR}, scenarios=SHORT),
    "only an immaterial tail": lambda root: workspace(
        root, (), {"year.csv": YEAR}, scenarios=SHORT | {"extend": True}
    ),
    "from another system": lambda root: workspace(
        root, {"stochastic_exclusion": {"method": "asset_adequacy_ratio"}}
    ),
    "yrt_phase_in_final_year": lambda root: workspace(
        root, CERTIFIED, modeled.group_document("adjustments", "term", adjustments=[PHASED])
    ),
    "carry_forward_months": lambda root: workspace(
        root, simplifications={"carry_forward_months": 120}
    ),
    "exempt": lambda root: workspace(
        root,
        elections={
            "life_pbr_exemption_from": 2020,
            "exemption_company_premium": 9e9,
            "exemption_group_premium": 9e9,
        },
    ),
}


@pytest.mark.parametrize("cause", CASES)
def test_check_finds_what_a_run_refuses(tmp_path, cause):
    CASES[cause](tmp_path)
    with pytest.raises(InputError, match=cause) as refusal:
        api.run(tmp_path)

    review = api.check(tmp_path)

    assert not review.passed
    assert set(refusal.value.problems) <= set(review.other_problems)


def test_a_check_for_the_net_premium_reserve_alone_needs_no_assumptions(tmp_path):
    CASES["no lapse assumption"](tmp_path)

    assert valman("check", tmp_path).status == 1
    assert valman("check", tmp_path, "--only", "npr").status == 0
