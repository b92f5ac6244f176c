"""The run as a user meets it: amendments, the trail, explanations and policies that are refused."""

import csv
import json

import pandas as pd
import pytest
import yaml

import valman as api
from helpers import modeled
from helpers import reference_npr as plain
from helpers.plans import write_amendment, write_workspace
from helpers.support import valman

ALLOWANCE = "vm20.npr.term.expense_allowance"
PLANS = {"T": {}, "WL": {"kind": "whole_life", "expiry_age": 121, "premium_rates": 20}}
POLICIES = [
    {"issue_date": "2021-12-31"},
    {"issue_date": "2022-01-01"},
    {"issue_date": "2023-05-05", "product": "WL"},
    {"issue_date": "2016-12-31"},
]


@pytest.fixture
def workspace(tmp_path):
    return write_workspace(tmp_path / "ws", PLANS, POLICIES)


@pytest.fixture
def amendment(tmp_path):
    change = {"rule": ALLOWANCE, "issued_from": "2022-01-01", "value": "3.00"}
    return write_amendment(tmp_path / "more", change, name="term-allowance-3")


def run(workspace, *options):
    outcome = valman("run", workspace, *options)
    assert outcome.status == 0, outcome.err
    read = {"dtype": {"policy_id": str}}
    return [
        pd.read_csv(workspace / f"out/{name}.csv", **read) for name in ("policies", "rules-used")
    ]


def test_an_amendment_changes_the_policies_that_it_covers_and_no_others(workspace, amendment):
    before, _ = run(workspace)
    after, used = run(workspace, "--rules", amendment)
    changed = (after.npr_terminal - before.npr_terminal).abs() > 0
    assert list(after.policy_id[changed]) == ["002"]
    naming = used.rule_set[used.version.str.contains("term-allowance-3")]
    assert list(after.policy_id[after.rule_set.isin(naming)]) == ["002"]
    premiums = [rate * 500 + 60 for rate in [1.5] * 10 + [12, 13, 14.5, 16] + [40] * 21]
    _, reserves, _ = plain.term(5e5, premiums, plain.table_rates(3291, 45, 35), 0.0375, allowance=3)
    assert after.npr_terminal[1] == pytest.approx(reserves[4], abs=1e-5)


@pytest.mark.parametrize("dates", [("--on", "2023-12-31"), ("--known-on", "2023-08-14")])
def test_an_amendment_changes_nothing_before_its_dates(workspace, amendment, dates):
    without, laid_over = run(workspace, *dates), run(workspace, *dates, "--rules", amendment)
    for before, after in zip(without, laid_over, strict=True):
        pd.testing.assert_frame_equal(before, after)


def test_the_trail_has_only_the_rules_that_each_policy_reaches(workspace):
    policies, used = run(workspace)
    term, _, whole_life, earlier = (set(used.rule[used.rule_set == s]) for s in policies.rule_set)
    assert ALLOWANCE in term - whole_life
    assert "svl.crvm.allowance" in whole_life - term
    assert not any("npr" in rule for rule in earlier)
    assert pd.isna(policies.npr[3])
    summary = json.loads((workspace / "out/summary.json").read_text())
    assert summary["policies"] == 4
    assert summary["totals"]["npr"] == pytest.approx(policies.npr.sum(), abs=0.005)


def test_explain_says_why_each_version_applied_though_the_files_have_gone(workspace, amendment):
    run(workspace, "--rules", amendment)
    (amendment / "term-allowance-3.yaml").unlink()
    (workspace / "inforce.csv").unlink()
    covered = valman("explain", workspace / "out", "002").out
    assert f"{ALLOWANCE} = 3 " in covered
    assert "VM-20 3.B; version term-allowance-3" in covered
    assert "not 2017-01-01: outranked by a later effective date" in covered
    steps = api.explain(workspace / "out", "001").to_frame().set_index("name")
    assert steps.passed_over[ALLOWANCE] == {
        "term-allowance-3": 'issue_date >= date("2022-01-01") does not hold'
    }
    assert "Did you mean 002?" in valman("explain", workspace / "out", "2").err


def test_explain_refuses_a_record_that_was_edited(workspace):
    run(workspace)
    rules = workspace / "out/record/rules/vm-20/3b4-term.yaml"
    rules.write_text(rules.read_text().replace("2.50", "3.50"))
    outcome = valman("explain", workspace / "out", "001")
    assert outcome.status == 2
    assert "3b4-term.yaml: is missing, or has changed since the run" in outcome.err


def test_an_amendment_can_bring_an_input_from_the_in_force(tmp_path):
    policies = [{"channel": "direct"}, {"channel": "agent"}]
    workspace = write_workspace(tmp_path, policies=policies)
    before = api.run(workspace).policies
    inputs = {"channel": {"type": "text", "per": "policy"}}
    formula = '2.5 if channel == "agent" else 1'
    write_amendment(workspace / "rules", {"rule": ALLOWANCE, "inputs": inputs, "formula": formula})
    after = api.run(workspace).policies
    assert list(after.npr_terminal != before.npr_terminal) == [True, False]


def test_every_policy_that_cannot_be_valued_is_named_and_nothing_is_written(tmp_path):
    old_table = {"table": "cso2001", "form": "ultimate", "classes": "composite"}
    plans = {"T": {}, "OLD": {"valuation_mortality": old_table}, "R": {"premium_rates": "r.csv"}}
    plans |= {"JOINT": {"lives": "joint"}}
    policies = [{}, {"product": "T9"}, {"issue_age": 10}, {"product": "OLD"}, {"product": "R"}]
    policies += [{"product": "JOINT"}, {"policy_id": "001"}, {"smoker": "X"}]
    write_workspace(tmp_path, plans, policies)
    (tmp_path / "products/r.csv").write_text("issue_age,from_year,rate\n30,1,2\n")
    outcome = valman("run", tmp_path, "--json")
    causes = {error["line"]: error["cause"] for error in outcome.json["errors"]}
    assert outcome.status == 2
    assert not (tmp_path / "out").exists()
    expected = [
        "duplicate",
        "T9",
        "issue age 10 is off the mortality table",
        "2017 CSO is required",
    ]
    expected += [
        "products/r.csv has no premium_rates for issue_age 45",
        "not supported",
        "duplicate",
        "X",
    ]
    for line, words in enumerate(expected, 2):
        assert words in causes[line]


def test_bad_rows_are_left_out_only_on_request_and_are_then_counted(tmp_path):
    write_workspace(tmp_path, policies=[{}, {"issue_age": 10}, {"product": "T9"}])
    outcome = valman("run", tmp_path, "--skip-bad-rows", "--json")
    assert outcome.json["policies"] == 1
    assert outcome.json["left_out"] == {"policies": 2, "face_amount": 1_000_000}
    assert list(pd.read_csv(tmp_path / "out/left-out.csv").line) == [3, 4]


def test_the_summary_leads_with_the_reserve_and_gives_a_line_to_each_warning(tmp_path):
    root = write_workspace(tmp_path)

    outcome = valman("run", root)

    summary = json.loads((root / "out/summary.json").read_text())
    assert f"{summary['totals']['minimum_npr']:,.2f}" in "".join(outcome.out.splitlines()[1:3])
    assert "warning: not final: nobody is enrolled" in outcome.err.splitlines()[0]
    assert all(line.startswith("warning: ") for line in outcome.err.splitlines())


def test_notes_that_need_no_action_are_counted_and_kept(tmp_path):
    root = modeled.write_workspace(tmp_path, ["term"])
    settings = yaml.safe_load((root / "valuation.yaml").read_text())
    costs = settings["market"]["default_costs"]
    (costs[0] if isinstance(costs, list) else costs)["illustrative"] = True
    settings["company"]["name"] = "Prairie Life"
    (root / "valuation.yaml").write_text(yaml.safe_dump(settings))

    outcome = valman("run", root)

    summary = json.loads((root / "out/summary.json").read_text())
    notes = summary["notes"]
    assert any(note.endswith("is illustrative, not published data.") for note in notes)
    assert set(notes) <= set(summary["warnings"])
    assert f"{len(notes)} note" in outcome.out.splitlines()[-2]
    assert not any(note in outcome.err for note in notes)
    assert outcome.err.count("Replace it with the published or real data.") == 1


def test_the_timing_must_be_elected(tmp_path):
    outcome = valman("run", write_workspace(tmp_path, elections={}))
    assert outcome.status == 2
    assert "npr_timing: mean | mid_terminal | exact" in outcome.err


def test_a_new_run_keeps_what_was_added_to_the_folder_and_spares_other_folders(workspace):
    run(workspace)
    (workspace / "out/notes.txt").write_text("mine")
    run(workspace)
    assert (workspace / "out/earlier/1/notes.txt").read_text() == "mine"
    assert valman("run", workspace, "--out", workspace / "products").status == 2
    assert (workspace / "products/T.yaml").exists()


def test_an_id_that_a_spreadsheet_would_execute_stays_text(tmp_path):
    run(write_workspace(tmp_path, policies=[{"policy_id": "=SUM(A1)"}, {"policy_id": 'a,"b'}]))
    with (tmp_path / "out/policies.csv").open() as file:
        assert [row["policy_id"] for row in csv.DictReader(file)] == ["'=SUM(A1)", 'a,"b']
    assert valman("explain", tmp_path / "out", "=SUM(A1)").status == 0


def test_init_writes_a_workspace_that_runs(tmp_path):
    assert valman("init", tmp_path / "x").status == 0
    assert valman("run", tmp_path / "x", "--json").json["policies_in_vm20"] == 9
    assert valman("init", tmp_path / "x").status == 2


def test_explain_shows_the_increase_that_set_the_shock_lapse(tmp_path):
    assert valman("run", write_workspace(tmp_path)).status == 0
    # The premium goes from 1.5 x 500 + 60 to 12 x 500 + 60 after year 10.
    shown = valman("explain", tmp_path / "out", "001").out
    assert f"premium_increase = [1-9: 0 | 10: {6060 / 810 - 1:.8g} |" in shown
