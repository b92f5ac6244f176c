"""The demo is a valuation that an actuary could accept."""

import shutil

import valman
from support import ROOT


def test_its_reserves_rank_beyond_sampling_error_and_its_claims_hold(tmp_path):
    root = shutil.copytree(ROOT / "examples/demo", tmp_path / "demo")
    with (root / "valuation.yaml").open("a") as settings:
        settings.write("modeling: {margins: false, sensitivities: false}\n")

    tables = valman.run(root).tables

    ulsg = tables["groups"].query("group == 'ulsg'").iloc[0]
    error = tables["stochastic-reserves"]["standard_error"].max()
    assert ulsg["minimum_reserve"] == ulsg["npr"] > ulsg["sr"] + 5 * error
    assert ulsg["dr"] > ulsg["sr"] + error
    claims = tables["materiality-tests"]
    assert claims[["assumption", "holds"]].to_numpy().tolist() == [["policy-loans", True]]
