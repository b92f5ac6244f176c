"""What holds for any policies and any amendment."""

import datetime as dt
import tempfile
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import valman
from helpers.plans import write_amendment, write_workspace
from helpers.support import ROOT, fuzzing
from valman_engine.reserves.npr import seriatim

PLANS = {
    "T": {},
    "ART": {"premium_rates": {year: 1.1**year for year in range(1, 61)}, "expiry_age": 75},
    "ROP": {"return_of_premium": {"year": 10, "fraction": 1}, "cash_values": {1: 0, 6: 4, 11: 0}},
    "WL": {"kind": "whole_life", "expiry_age": 121, "premium_rates": 20, "premium_years": 15},
}
CHANGES = [
    {"rule": "vm20.npr.term.expense_allowance", "value": "4"},
    {"rule": "vm20.npr.term.post_shock_limit", "formula": "1 + issue_age / 500"},
    {"rule": "vm20.npr.shock_lapse", "value": "0.3", "issued_from": "2019-01-01"},
    {"rule": "vm20.npr.base_interest", "value": "0.02", "when": 'sex == "F"'},
]
policies = st.lists(
    st.fixed_dictionaries(
        {
            "product": st.sampled_from(list(PLANS)),
            "issue_date": st.dates(dt.date(2017, 1, 1), dt.date(2021, 12, 31)),
            "issue_age": st.integers(20, 60),
            "sex": st.sampled_from("MF"),
            "smoker": st.sampled_from("NS"),
            "face_amount": st.integers(1_000, 5_000_000),
            "mortality_multiple": st.sampled_from([1, 1.5, 4]),
            "premium_mode": st.sampled_from(["annual", "monthly"]),
        }
    ),
    min_size=2,
    max_size=8,
)
dates = st.dates(dt.date(2022, 1, 1), dt.date(2025, 12, 31))
few = settings(max_examples=fuzzing(4))


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    return write_workspace(tmp_path_factory.mktemp("ws"), PLANS)


def frame_of(rows):
    return pd.DataFrame(rows).assign(policy_id=[f"P{number}" for number in range(len(rows))])


def value(workspace, frame, **options):
    found = valman.run(workspace, inforce=frame, **options).policies
    return found.set_index("policy_id").sort_index().astype(object)


@few
@given(policies, st.sampled_from(CHANGES), dates, st.integers(1, 300), st.booleans())
def test_an_amendment_never_changes_an_earlier_result(
    workspace, rows, change, day, gap, by_knowledge
):
    later = day + dt.timedelta(gap)
    heading = (
        {"adopted": later, "effective": "2017-06-01"}
        if by_knowledge
        else {"adopted": "2017-06-01", "effective": later}
    )
    with tempfile.TemporaryDirectory() as folder:
        write_amendment(Path(folder), change, layer="company", **heading)
        amended = value(workspace, frame_of(rows), on=day, known_on=day, rules=folder)
    assert amended.equals(value(workspace, frame_of(rows), on=day, known_on=day))


@few
@given(policies, st.permutations("abcd"), st.randoms(use_true_random=False))
def test_the_order_of_files_and_rows_does_not_matter(workspace, rows, names, random):
    results = []
    for order in ("abcd", names):
        frame = frame_of(rows).sample(frac=1, random_state=random.randrange(99))
        with tempfile.TemporaryDirectory() as folder:
            for number, (name, change) in enumerate(
                zip(order, [*CHANGES[:3], CHANGES[0] | {"value": "5"}], strict=True)
            ):
                write_amendment(
                    Path(folder) / name, change, name=f"n{number}", adopted=f"2023-0{number + 1}-01"
                )
            results.append(value(workspace, frame, rules=folder))
    assert results[0].equals(results[1])


@few
@given(policies)
def test_a_policy_alone_equals_the_same_policy_in_a_batch(workspace, rows):
    frame = frame_of(rows * 3)
    alone = value(workspace, frame[:1])
    assert alone.equals(value(workspace, frame).loc[alone.index])


@few
@given(policies, st.sampled_from(CHANGES))
def test_explain_equals_the_run(workspace, rows, change):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        found = value(
            workspace,
            frame_of(rows),
            out=folder / "out",
            rules=write_amendment(folder / "r", change),
        )
        steps = {step.name: step.value for step in valman.explain(folder / "out", "P1").steps}
    assert steps["vm20.npr.reserve"] == found.npr["P1"]
    assert steps["vm20.npr.terminal"] == found.npr_terminal["P1"]


@few
@given(policies, st.sampled_from(CHANGES))
def test_an_overlay_leaves_the_base_rulebook_untouched(workspace, rows, change):
    before, listed = value(workspace, frame_of(rows)), valman.show_rule(change["rule"])
    with tempfile.TemporaryDirectory() as folder:
        value(workspace, frame_of(rows), rules=write_amendment(Path(folder), change))
    assert before.equals(value(workspace, frame_of(rows)))
    assert listed.equals(valman.show_rule(change["rule"]))


@few
@given(policies, st.sampled_from(CHANGES))
def test_compiled_rules_give_the_evaluators_results_to_the_last_bit(workspace, rows, change):
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        write_amendment(Path(folder), change)
        interpreted = value(workspace, frame_of(rows * 5), rules=folder)
        patch.setattr(seriatim, "COMPILE_FROM", 0)
        assert interpreted.equals(value(workspace, frame_of(rows * 5), rules=folder))


def test_compiled_rules_take_one_cohort_that_does_not_fill_its_last_vector(monkeypatch):
    demo = ROOT / "examples/demo"
    rows = pd.read_csv(demo / "inforce.csv", dtype=str).query("product == 'T10'").head(11)
    rows = rows.dropna(axis=1, how="all")
    interpreted = valman.run(demo, only="npr", inforce=rows).policies
    monkeypatch.setattr(seriatim, "COMPILE_FROM", 0)

    assert interpreted.equals(valman.run(demo, only="npr", inforce=rows).policies)
