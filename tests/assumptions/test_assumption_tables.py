"""A table gives each policy what a plain schedule of its own rates would."""

import pandas as pd
import pytest
import yaml

import valman
from helpers import modeled
from helpers.study_support import HEADINGS, run_study
from helpers.support import ROOT
from valman_engine.errors import InputError

GROUP = [{"name": "term", "products": ["T10"]}]
HEADING, *ROWS = modeled.INFORCE.splitlines()
TERM = {row[:2]: row for row in ROWS if ",T10," in row}
CHANNEL = "inputs:\n  channel: {title: Sales channel, per: policy, type: text}\n"
# The monthly man of 50 with 1,000,000, the woman of 45 with 500,000, and the quarterly smoker.
OWN_RATES = {"T1": {"1 to 7": 0.09, "8 or more": 0.03}, "T2": 0.05, "T3": 0.12}
TABLES = {
    "sex and mode": "Gender,Mode,From year,Rate\nM,M,1,9%\nM,M,8,3%\nF,A,1,5%\nM,Q,1,12%\n",
    "face band": "min_face,from_year,rate\n0,1,.12\n400000,1,.05\n1000000,1,.09\n1000000,8,.03\n",
    "age band": "min_issue_age,from_year,rate\n0,1,0.05\n48,1,0.09\n48,8,0.03\n53,1,0.12\n",
    "attained age": "issue_age,attained_age,rate\n"
    + "".join(
        f"{age},{age + n},{rate if age != 50 or n < 7 else 0.03}\n"
        for age, rate in ((50, 0.09), (45, 0.05), (55, 0.12))
        for n in range(16)
    ),
    "channel": "channel,from_year,rate\nDirect,1,0.09\nDirect,8,0.03\nAgent,1,0.05\nBank,1,0.12\n",
}


def workspace(root, rates, ids=TERM, files=None, margin=None):
    lapse = yaml.safe_load((ROOT / "assumptions/term-lapse.yaml").read_text())
    lapse["anticipated"]["rates"], lapse["products"] = rates, ["T10"]
    lapse["margin"]["rates"] = margin or {"1 to 6": "10%", "7 or more": "-10%"}
    channels = dict(zip(TERM, ("Direct", "Agent", "Bank"), strict=True))
    rows = [f"{HEADING},channel", *(f"{TERM[name]},{channels[name]}" for name in ids)]
    own = {
        "assumptions/term-lapse.yaml": yaml.safe_dump(lapse),
        "inforce.csv": "\n".join(rows),
        "rules/channel.yaml": CHANNEL,
    }
    return modeled.write_workspace(root, GROUP, own | (files or {}))


def early_premiums(root):
    """Return those of the level period, which no earned rate can change."""
    flows = modeled.table(valman.run(root), "cash-flows")
    return flows["premiums"].to_numpy()[:4]


@pytest.fixture(scope="module")
def one_by_one(tmp_path_factory):
    roots = (workspace(tmp_path_factory.mktemp(n), r, [n]) for n, r in OWN_RATES.items())
    return sum(map(early_premiums, roots))


@pytest.mark.parametrize("name", TABLES)
def test_a_lapse_table_gives_each_policy_its_own_rates_with_the_margin(tmp_path, one_by_one, name):
    rates = {"file": "lapse.csv", "by": ["channel"]} if name == "channel" else "lapse.csv"
    root = workspace(tmp_path, rates, files={"assumptions/lapse.csv": TABLES[name]})

    assert early_premiums(root) == pytest.approx(one_by_one, abs=0.01)


def test_the_rates_may_be_a_workbook_and_the_margin_a_table(tmp_path, one_by_one):
    margin = {"assumptions/margin.csv": "from_year,rate\n1,0.1\n7,-0.1\n"}
    root = workspace(tmp_path, "lapse.xlsx", files=margin, margin="margin.csv")
    rows = [line.split(",") for line in TABLES["age band"].splitlines()]
    table = pd.DataFrame(rows[1:], columns=rows[0]).astype(float)
    table.to_excel(root / "assumptions/lapse.xlsx", index=False)

    assert early_premiums(root) == pytest.approx(one_by_one, abs=0.01)


@pytest.mark.parametrize(
    ("rates", "table", "cause"),
    [
        ("lapse.csv", "sex,rate\nM,0.05\n", r"policy T2: .*lapse.csv has no rate for sex F"),
        ("lapse.csv", "policy_year,rate\n1,5\n", r"lapse.csv, line 2.*rate"),
        ("lapse.csv", "region,rate\nEast,0.05\n", r"lapse.csv.*not read: region"),
        ({"file": "lapse.csv", "by": ["region"]}, "region,rate\nEast,0.05\n", "no column region"),
    ],
)
def test_a_table_that_does_not_serve_is_refused(tmp_path, rates, table, cause):
    with pytest.raises(InputError, match=cause):
        valman.run(workspace(tmp_path, rates, files={"assumptions/lapse.csv": table}))


def test_the_report_lists_each_rate_with_its_margin(tmp_path):
    files = {"assumptions/lapse.csv": TABLES["age band"]}
    root = workspace(tmp_path, "lapse.csv", files=files, margin="10%")
    valman.run(root, out=root / "out")

    page = valman.report(root / "out").files["html"].read_text()

    row = page[page.index("min issue age 53, from year 1") :].partition("</tr>")[0]
    assert "12.000%" in row and "13.200%" in row


def test_a_study_takes_a_table_as_its_expected_rates(tmp_path):
    (tmp_path / "lapse.csv").write_text("sex,rate\nM,0.10\nF,0.04\n")
    records = f"{HEADINGS},sex\nA,2020-01-01,,,M\nB,2020-01-01,,,F\n"
    keys = {"decrement": "lapse", "by": ["sex"], "expected": {"rates": "lapse.csv"}}

    study = run_study(tmp_path, records, **keys)

    assert study.total.iloc[0]["expected_count"] == pytest.approx(5 * (0.10 + 0.04))


def test_a_margins_effect_on_the_sr_is_that_of_a_run_without_it(tmp_path):
    groups, modeling = [{"name": "ulsg", "products": ["ULSG"]}], {"margins": True}
    expenses = yaml.safe_load((ROOT / "assumptions/expenses.yaml").read_text())
    bare = {
        "assumptions/expenses.yaml": yaml.safe_dump(
            expenses | {"margin": "none", "immaterial": True}
        )
    }
    whole = modeled.run(tmp_path / "whole", groups, modeling=modeling | {"sensitivities": True})
    without = modeled.run(tmp_path / "without", groups, bare)

    effect = whole.tables["margins"].set_index("margin")["sr_effect"]["expenses"]
    expected = [modeled.table(run, "groups")["sr"]["ulsg"] for run in (whole, without)]

    # The second run's starting assets settle a little lower.
    assert effect == pytest.approx(expected[0] - expected[1], rel=0.1)
    assert whole.tables["sensitivities"].set_index("test")["sr_change"]["mortality +10%"] > 0


def test_a_sample_by_rank_gives_nearly_the_change_that_all_the_scenarios_do(tmp_path):
    def changes(most):
        modeling = {"margins": False, "sensitivities": True, "sensitivity_scenarios": most}
        groups = [{"name": "ulsg", "products": ["ULSG"]}]
        run = modeled.run(tmp_path / str(most), groups, modeling=modeling, scenarios={"count": 96})
        return run.tables["sensitivities"].set_index("test")["sr_change"]["mortality +10%"]

    sampled, whole = changes(32), changes(96)

    assert sampled != whole
    assert sampled == pytest.approx(whole, rel=0.1)
