"""What each release stored still opens, verifies, reproduces and runs, and its programs still work.

The stored data is made by the release itself, taken from git, once in a session.
"""

import io
import json
import os
import runpy
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pandas as pd
import pytest

import valman
from helpers.interface import interface
from helpers.support import ROOT
from helpers.support import valman as command
from valman_engine.runs.outputs import write_outputs
from valman_engine.runs.record import Record
from valman_engine.runs.run import run_valuation

HERE = Path(__file__).parent
RELEASES = {"0.1.0": "194cde9a572b5e89bcd615e3d16705660ddb34e3"}


@pytest.fixture(scope="session", params=RELEASES)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def stored_once(release, tmp_path_factory, pytestconfig):
    code, folder = map(tmp_path_factory.mktemp, ("code", "stored"))
    if hasattr(pytestconfig, "cache"):  # There, its compiled kernels outlast the session.
        code = pytestconfig.cache.mkdir(f"valman-{release}")
    commit = RELEASES[release]
    try:
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"release {release} is run from git, and this checkout lacks commit {commit}")
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(code, filter="data")
    packages = (str(code / name) for name in ("", "engine", "governance", "tests"))
    settings = {
        "PYTHONPATH": os.pathsep.join(packages),
        "NUMBA_OPT": "0",  # Optimizing would take far longer than valuing seven policies.
        "VALMAN_KEYS": str(folder / "keys"),
        "VALMAN_PASSPHRASE": "",
    }
    program = [sys.executable, HERE / "record_release.py"]
    subprocess.run(program, cwd=folder, env=os.environ | settings, check=True)
    return folder


@pytest.fixture
def stored(stored_once, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(stored_once, tmp_path / "stored"))
    monkeypatch.setenv("VALMAN_KEYS", str(stored_once / "keys"))
    monkeypatch.setenv("VALMAN_PASSPHRASE", "")


def test_the_ledger_verifies_and_its_approvals_stand(stored):
    runs = ["ws/final", "ws/whole"]

    assert valman.verify("ws", checkpoints="checkpoint.json", outputs=runs).ok
    assert valman.verify("bundle.zip").ok
    statuses = valman.list_assumptions("ws").set_index("item")["status"]
    assert (statuses.pop("data"), set(statuses)) == ("unapproved", {"approved"})
    assert (valman.audit("ws").status, valman.audit("ws").ok) == ("FINAL", True)
    assert valman.audit("ws").answers["status"].eq("met").any()


@pytest.mark.parametrize("out", ["ws/final", "ws/whole"])
def test_a_recorded_run_is_reproduced_and_explained(stored, out):
    assert valman.reproduce(out).agrees
    assert valman.explain(out, "G1").result["in_vm20"]


@pytest.mark.parametrize("name", ["T1", "W1", "U1", "G2", "term", "flexible", "ulsg"])
def test_each_kind_of_policy_and_group_is_explained(stored_once, name):
    found = valman.explain(stored_once / "ws/whole", name)

    assert found.steps and not found.warnings


def test_a_bundle_gives_back_its_run(stored):
    valman.reproduce("bundle.zip", to="back", run=valman.log("ws", kinds="run")["event"].iloc[0])

    assert Path("back/policies.csv").read_bytes() == Path("ws/final/policies.csv").read_bytes()
    assert valman.explain("back", "U1").status == "FINAL"


def test_new_outputs_take_the_place_of_old_ones(stored):
    assert valman.report("ws/whole").files["pdf"].is_file()
    assert valman.run("ws", "ws/whole", only="npr").summary["policies"]
    assert valman.verify("ws").ok


def test_the_workspace_gives_a_final_run_and_its_old_run_a_report(stored):
    # The upgrade steps. Its mortality is illustrative, so it can be final only as an example.
    with Path("ws/valuation.yaml").open("a") as settings:
        settings.write("example: true\n")
    proposed = valman.propose("ws", reason="The period's data", key="author")
    valman.approve("ws", key="actuary")

    assert list(proposed["subject"]) == ["valuation.yaml", "data"]
    assert valman.run("ws", "new", only="npr", final=True).summary["status"] == "FINAL"
    assert valman.report("ws/whole", "summaries", summaries=True).files["pdf"].is_file()


def test_a_run_opens_though_its_files_would_now_be_refused(stored):
    assert valman.verify("doubtful", outputs=["doubtful/out"]).ok
    assert valman.explain("doubtful/out", "T1").result["face_amount"] == 1_000_000
    assert valman.report("doubtful/out").files["pdf"].is_file()
    assert valman.reproduce("doubtful/out").agrees
    for workspace in ("doubtful", "doubtful/out/record/workspace"):
        with pytest.raises(valman.InputError):
            valman.run(workspace, only="npr")


def test_an_overlay_keeps_its_columns_though_valman_now_has_inputs_of_their_names(stored):
    def reserves(out):
        groups = pd.read_csv(f"{out}/groups.csv")[["npr", "dr", "sr"]].fillna(0)
        return [*pd.read_csv(f"{out}/policies.csv")["npr"], *groups.to_numpy().flat]

    assert valman.reproduce("columns/out").agrees
    assert valman.explain("columns/out", "T1").steps
    assert command("rules", "test", "--rules", "columns/rules").status == 0
    valman.run("columns", "today")
    assert reserves("today") == pytest.approx(reserves("columns/out"), abs=0.01)


def test_a_run_that_a_correction_changes_opens_and_points_to_its_code(stored):
    outcome = command("reproduce", "corrected/out")

    assert outcome.status == 1
    assert "DIFFERS" in outcome.out and "valman 0.1.0" in outcome.out
    assert "a correction since then" in outcome.out and "code/ in the bundle" in outcome.out
    assert valman.verify("corrected", outputs=["corrected/out"]).ok
    recorded = pd.read_csv("corrected/out/policies.csv")["npr"].item()
    assert valman.explain("corrected/out", "T1").result["npr"] == pytest.approx(recorded)
    assert valman.explain("corrected/out", "term").steps
    assert valman.report("corrected/out").files["pdf"].is_file()


def test_an_old_run_gives_the_same_policy_file_again(stored):
    # One too large to be copied to the ledger is known by its hash alone.
    write_outputs(run_valuation(Record(Path("ws/final")).request()), Path("again"), status="FINAL")

    assert Path("again/policies.csv").read_bytes() == Path("ws/final/policies.csv").read_bytes()


def test_a_program_of_that_release_runs(stored, release):
    assert runpy.run_path(str(HERE / release / "program.py"))["run"].out == Path("again")


def test_nothing_that_the_release_offered_is_gone(stored_once):
    then, now = json.loads((stored_once / "interface.json").read_text()), interface()

    for name, options in then["commands"].items():
        assert set(options) <= set(now["commands"][name]), name
    for name, old in then["functions"].items():
        new = now["functions"][name]
        assert new["positional"][: len(old["positional"])] == old["positional"], name
        assert set(old["keywords"]) <= {*new["keywords"], *new["positional"]}, name
        assert set(new["required"]) <= set(old["required"]), name
        assert set(old["result"]) <= set(new["result"]), name
