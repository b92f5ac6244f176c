"""Each line of a roll-forward is checked against separate runs of `valman run`."""

import copy
from dataclasses import replace

import pandas as pd
import pytest

import valman
from helpers import modeled, support
from helpers.support import edit
from valman_engine.analysis.movement.figures import Figures, switch_levels
from valman_engine.analysis.movement.position import recorded
from valman_engine.analysis.movement.roll_forward import roll_forward
from valman_engine.errors import InputError

ALLOWANCE = """\
amendment: {id: allowance, title: A lower allowance, status: adopted, adopted: 2025-01-01,
            effective: 2026-01-01}
changes:
  - {rule: vm20.npr.term.expense_allowance, cite: VM-20 3.B.4.a, value: 0.5}
"""
NEW_POLICY = "T4,T10,2026-02-01,58,M,S,400000,annual,,,,\n"
TERM = {"name": "term", "products": ["T10"], "stochastic_exclusion": modeled.RATIO}


def lines(found, measure):
    return found.bridge.set_index("line")[measure]


def npr(run):
    return run.policies.set_index("policy_id")["npr"]


@pytest.fixture(scope="module")
def two_years(tmp_path_factory):
    """T3 ends, T4 is sold and an amendment takes effect. Only net premium reserves are valued."""
    root = modeled.write_workspace(tmp_path_factory.mktemp("years") / "ws", ["term"])
    edit(root / "products/T10.yaml", "term_years: 16", "term_years: 20")
    edit(root / "products/T10.yaml", "{1: 2.2, 11: 30}", "9")
    opening = valman.run(root, root / "2025", only="npr")
    edit(root / "inforce.csv", "T3,T10,2020-09-30,55,M,S,250000,quarterly,,,,\n", NEW_POLICY)
    unamended = valman.run(root, only="npr", on="2026-12-31")
    (root / "rules").mkdir()
    (root / "rules/allowance.yaml").write_text(ALLOWANCE)
    closing = valman.run(root, root / "2026", only="npr", on="2026-12-31")
    return root, npr(opening), npr(unamended), npr(closing)


def test_policies_time_and_rules_each_have_their_own_worth(two_years):
    root, opening, unamended, closing = two_years
    found = valman.roll_forward(root / "2025", root / "2026", itemize=True)
    staying = ["T1", "T2"]
    expected = {
        "opening": opening.sum(),
        "terminations": -opening["T3"],
        "passage of time": (unamended - opening)[staying].sum(),
        "rules": (closing - unamended)[staying].sum(),
        "new business": closing["T4"],
        "closing": closing.sum(),
    }
    assert all(abs(amount) > 1 for amount in expected.values())
    everything = dict.fromkeys(found.bridge["line"], 0) | expected
    assert lines(found, "npr").to_dict() == pytest.approx(everything, abs=0.02)
    step = found.steps.set_index("name").loc["allowance"]
    assert (step["kind"], step["npr"]) == ("rule", pytest.approx(expected["rules"], abs=0.02))


def test_the_command_writes_a_workbook_and_replaces_only_its_own_folder(two_years):
    root = two_years[0]
    for _ in range(2):
        outcome = support.valman("rollforward", root / "2025", root / "2026", "--json")
        assert outcome.status == 0
    out = root / "roll-forward"
    sheet = pd.read_excel(out / "roll-forward.xlsx", "NPR", engine="calamine")
    assert sheet["total"].tolist() == [row["minimum_npr"] for row in outcome.json["bridge"]]
    assert (out / "npr.png").read_bytes().startswith(b"\x89PNG")
    (out / "notes.csv").write_text("mine")
    assert support.valman("rollforward", root / "2025", root / "2026").status == 2
    assert (out / "notes.csv").read_text() == "mine"


def test_what_no_step_explains_is_shown_as_the_residual(two_years):
    opening, closing = (recorded(two_years[0] / year) for year in ("2025", "2026"))
    summary = copy.deepcopy(closing.summary)
    summary["totals"]["npr"] += 250
    found = roll_forward(opening, replace(closing, summary=summary))
    assert lines(found, "npr")["residual"] == pytest.approx(250)
    assert not found.is_explained
    assert "do not arrive" in found.warnings[0]


def test_runs_in_the_wrong_order_are_refused(two_years):
    with pytest.raises(InputError, match="Name the earlier one first"):
        valman.roll_forward(two_years[0] / "2026", two_years[0] / "2025")


def test_market_assumption_and_treaty_are_valued_in_turn_and_a_switch_is_set_apart(tmp_path):
    root = modeled.write_workspace(tmp_path / "ws", [TERM])
    edit(root / "products/T10.yaml", "2.2", "9")
    runs = [valman.run(root, root / "opening")]
    edit(root / "market/treasury-curves.csv", "3.73,3.94,4.18,4.79,4.84", "2.7,2.9,3.1,3.7,3.8")
    runs.append(valman.run(root))
    edit(root / "assumptions/expenses.yaml", "per_policy: 55", "per_policy: 9000")
    runs.append(valman.run(root))
    with (root / "valuation.yaml").open("a") as settings:
        settings.write("treaties: [{name: quota, type: coinsurance, products: [T10], share: 0.2}]")
    runs.append(valman.run(root, root / "closing"))
    rows = pd.concat([modeled.table(run, "groups") for run in runs], ignore_index=True)
    assert (rows["minimum_reserve"] > rows["npr"] + 1).tolist() == [False, False, True, True]

    found = valman.roll_forward(root / "opening", root / "closing")
    steps = found.steps.set_index("cause")["minimum_reserve"]
    causes = ["economics", "assumptions", "methods"]
    assert steps[causes].tolist() == pytest.approx(
        rows["minimum_reserve"].diff()[1:].tolist(), abs=0.02
    )
    # The NPR prevailed at the opening, so the lines follow it, and the SR's excess is the switch.
    bridge = lines(found, "minimum_reserve")
    assert bridge[causes].tolist() == pytest.approx(rows["npr"].diff()[1:].tolist(), abs=0.02)
    excess = (rows["minimum_reserve"] - rows["npr"]).iloc[-1]
    assert bridge["switch of reserve"] == pytest.approx(excess, abs=0.02)
    assert bridge["residual"] == 0
    assert rows["sr"].iloc[-1] > rows["dr"].iloc[-1]
    assert found.prevailing.iloc[0][["opening", "closing"]].tolist() == ["NPR", "SR"]


def test_a_block_that_is_wholly_replaced_and_results_from_another_system(tmp_path):
    def external(reserve):
        results = {"npr": 100, "due_deferred_premium": 0, "dr": reserve, "sr": 0}
        return modeled.group_document("external_results", "old", system="Other", results=results)

    groups = [TERM, {"name": "old", "category": "other"}]
    first = modeled.write_workspace(tmp_path / "first", groups, external(500))
    second = modeled.write_workspace(tmp_path / "second", groups, external(800))
    edit(second / "inforce.csv", "\nT", "\nN")
    runs = [valman.run(root, root / "out") for root in (first, second)]
    bridge = lines(valman.roll_forward(first / "out", second / "out"), "minimum_reserve")
    own = runs[0].policies["minimum_reserve"].sum()
    moved = bridge[["terminations", "outside the model", "new business", "residual"]]
    assert moved.tolist() == pytest.approx([-own, 300, own, 0], abs=0.02)


@pytest.mark.parametrize("own", [[], [TERM]])
def test_the_npr_columns_hold_imported_groups(tmp_path, own):
    def run(name, net, gross):
        sides = {"results": net, "before_reinsurance": gross}
        rest = {"due_deferred_premium": 0, "dr": 0, "sr": 0}
        body = {side: {"npr": amount, **rest} for side, amount in sides.items()}
        files = modeled.group_document("external_results", "old", system="Other", **body)
        groups = [*own, {"name": "old", "category": "other"}]
        root = modeled.write_workspace(tmp_path / name, groups, files)
        return valman.run(root, root / "out")

    here = npr(run("first", 100, 150)).sum()
    run("second", 130, 200)

    found = valman.roll_forward(tmp_path / "first/out", tmp_path / "second/out")

    shown = ["opening", "outside the model", "residual", "closing"]
    other = found.by_category.query("category == 'other'").set_index("line")
    for measure, was, now in (("minimum_npr", 100, 130), ("npr", 150, 200)):
        expected = [here + was, now - was, 0, here + now]
        assert lines(found, measure)[shown].tolist() == pytest.approx(expected, abs=0.02)
        assert other[measure][shown].tolist() == [was, now - was, 0, now]


def test_an_exclusion_from_the_reserve_that_prevailed_is_a_switch():
    def state(npr, dr):
        row = {"basis": "after_reinsurance", "category": "term", "npr": npr, "dr": dr, "sr": None}
        row |= {"due_deferred_premium": 0, "minimum_reserve": max(npr, dr or 0)}
        tables = {"groups": [row | {"group": "g"}], "categories": [row | {"groups": "g"}]}
        totals = {"npr": npr, "minimum_npr": npr, "minimum_reserve": row["minimum_reserve"]}
        return Figures.of({"totals": totals, "by_category": {"term": totals}, "modeled": tables})

    levels = switch_levels([state(100, 130), state(100, 140), state(100, None), state(115, None)])
    assert [level.loc["term", "minimum_reserve"] for level in levels] == [0, 0, -40, -40]


def test_an_election_and_a_rate_file_are_methods(tmp_path):
    rates = {"products/rates.csv": "from_year,rate\n1,9\n11,30\n"}
    root = modeled.write_workspace(tmp_path, ["term"], rates)
    edit(root / "products/T10.yaml", "{1: 2.2, 11: 30}", "rates.csv")
    runs = [valman.run(root, root / "opening", only="npr")]
    edit(root / "valuation.yaml", "npr_timing: mean", "npr_timing: mid_terminal")
    runs.append(valman.run(root, only="npr"))
    edit(root / "products/rates.csv", "11,30", "13,30")
    runs.append(valman.run(root, root / "closing", only="npr"))
    changes = pd.Series([npr(run).sum() for run in runs]).diff()[1:]
    assert (changes.abs() > 1).all()

    found = valman.roll_forward(root / "opening", root / "closing", itemize=True)
    methods = found.steps.query("cause == 'methods'")
    assert methods["name"].tolist() == ["npr_timing", "T10"]
    assert methods["npr"].tolist() == pytest.approx(changes.tolist(), abs=0.02)
