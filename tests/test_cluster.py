"""A run on a real Dask cluster on loopback gives what one process gives, to the last bit."""

import logging
import os
import shutil
import signal
import socket

import pandas as pd
import pytest

import valman
from helpers import modeled
from helpers.support import ROOT
from helpers.support import valman as command
from valman_engine.projection.liabilities import segment, shares
from valman_engine.reserves.minimum import variations
from valman_engine.reserves.modeled import plans
from valman_engine.reserves.npr import seriatim
from valman_engine.workers import cluster

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=2, silence_logs=logging.CRITICAL, **options) as local,
        distributed.Client(local, set_as_default=False) as connected,
    ):
        yield connected


@pytest.fixture
def address(client, monkeypatch):
    monkeypatch.setattr(seriatim, "BATCH", 40)
    client.wait_for_workers(2)
    return client.scheduler.address


@pytest.fixture
def demo(tmp_path):
    left_by_runs = shutil.ignore_patterns("out", ".valman")
    root = shutil.copytree(ROOT / "examples/demo", tmp_path / "demo", ignore=left_by_runs)
    policies = pd.read_csv(root / "inforce.csv", dtype=str)  # Each other plan would be compiled.
    kept = policies["product"].isin(["T10", "T20", "WL"])
    policies[kept].to_csv(root / "inforce.csv", index=False)
    return root


def assert_same(spread, alone):
    pd.testing.assert_frame_equal(spread.policies, alone.policies, check_exact=True)
    pd.testing.assert_frame_equal(spread.rules_used, alone.rules_used)
    assert spread.summary == alone.summary
    assert spread.tables.keys() == alone.tables.keys()
    for name, table in alone.tables.items():
        pd.testing.assert_frame_equal(spread.tables[name], table, check_exact=True)


def test_the_workers_value_the_policies_and_the_results_are_the_same(demo, address, monkeypatch):
    alone, evaluate = valman.run(demo, only="npr"), seriatim.Seriatim.evaluate

    def scope_alone(self, rules, *more, **options):
        # The mortality test's trials, which bind inputs anew, do stay in this process.
        texts = [getattr(rule, "text", rule) for rule in rules]
        assert "vm20.npr.reserve" not in texts, "a reserve was calculated in this process"
        return evaluate(self, rules, *more, **options)

    monkeypatch.setattr(seriatim.Seriatim, "evaluate", scope_alone)
    assert_same(valman.run(demo, only="npr", scheduler=address), alone)


def test_the_workers_take_scenario_blocks_and_sensitivities(tmp_path, address, monkeypatch):
    groups = [{"name": "ulsg", "products": ["ULSG"]}]
    scenarios = {"count": segment.BLOCK_SIZE + 2}
    modeling = {"margins": True, "sensitivities": True, "sensitivity_scenarios": scenarios["count"]}
    root = modeled.write_workspace(tmp_path, groups, modeling=modeling, scenarios=scenarios)
    alone, project_here = valman.run(root), shares.LiabilityProjection

    def one_scenario_alone(policies, years, multipliers, scenarios=0, *more):
        assert not scenarios, "a block of scenarios was projected in this process"
        return project_here(policies, years, multipliers, scenarios, *more)

    monkeypatch.setattr(shares, "LiabilityProjection", one_scenario_alone)
    monkeypatch.setattr(variations, "_reserve", lambda *_: pytest.fail("it was varied here"))
    spread = valman.run(root, scheduler=address)

    assert_same(spread, alone)
    assert len(spread.tables["sensitivities"]) and len(spread.tables["margins"])


def test_no_worker_is_sent_the_whole_of_a_large_group(tmp_path, address, client, monkeypatch):
    groups = [{"name": "ulsg", "products": ["ULSG"]}]
    root = modeled.write_workspace(tmp_path, groups, scenarios={"count": segment.BLOCK_SIZE + 2})
    together, holders, held = valman.run(root), cluster.Holders.series, []
    monkeypatch.setattr(plans, "_MOST_ROWS", 1)
    monkeypatch.setattr(shares, "MOST_POLICIES", 1)
    alone = valman.run(root)

    def noting_where(self, *arguments):
        assert not any(share.exception() for share in self._shares)  # It waits for each.
        held.append([len(client.who_has([share])[share.key]) for share in self._shares])
        return holders(self, *arguments)

    monkeypatch.setattr(cluster.Holders, "series", noting_where)
    spread = valman.run(root, scheduler=address)

    assert_same(spread, alone)
    assert held and all(copies == [1, 1] for copies in held)
    assert spread.summary["totals"] == pytest.approx(together.summary["totals"], abs=0.011)


def test_threads_give_what_one_thread_does(demo, monkeypatch):
    alone = valman.run(demo, only="npr")
    monkeypatch.setattr(seriatim, "BATCH", 20)
    monkeypatch.setattr(seriatim, "COMPILE_FROM", 0)
    monkeypatch.setenv("VALMAN_THREADS", "3")

    assert_same(valman.run(demo, only="npr"), alone)


def test_a_worker_killed_in_mid_run_changes_nothing(demo, client, address):
    victims = list(client.run(os.getpid).values())

    def kill_one(stage, done, total):
        if len(victims) == 2 and done < total:
            os.kill(victims.pop(), signal.SIGKILL)

    spread = valman.run(demo, only="npr", scheduler=address, progress=kill_one)

    assert len(victims) == 1
    assert_same(spread, valman.run(demo, only="npr"))


def test_workers_get_the_overlays_and_a_table_that_only_a_rule_names(demo, address, tmp_path):
    rows = (f"{age},{min(1, 0.0005 * 1.08 ** max(age - 20, 0)):.6f}" for age in range(121))
    (demo / "own.csv").write_text("\n".join(["attained_age,rate", *rows]))
    (tmp_path / "more").mkdir()
    (tmp_path / "more/own.yaml").write_text("""\
amendment: {id: own, title: Own table, status: proposed, effective: 2017-01-01, layer: company}
changes:
  - {rule: vm20.npr.mortality_table, cite: x, when: kind == "term", value: "file:own.csv"}
""")
    for product in demo.glob("products/t?0.yaml"):
        product.write_text(product.read_text().replace("select_ultimate", "ultimate"))
    options = {"only": "npr", "rules": tmp_path / "more", "proposals": "own"}

    spread = valman.run(demo, scheduler=address, **options)

    assert_same(spread, valman.run(demo, **options))
    assert "file:own.csv" in [table["reference"] for table in spread.summary["mortality_tables"]]


def test_a_policy_that_cannot_be_valued_is_named_as_in_one_process(demo, address):
    policies = pd.read_csv(demo / "inforce.csv", dtype=str)
    policies.loc[policies.index[policies["product"] == "T20"][5], "issue_age"] = "2"
    policies.to_csv(demo / "inforce.csv", index=False)

    alone, spread = (
        command("run", demo, "--only", "npr", *more) for more in ([], ["--scheduler", address])
    )

    assert spread.status == 2
    assert spread.err.partition("error:")[2] == alone.err.partition("error:")[2]
    assert "has no premium_rates" in spread.err


def test_workers_refuse_another_release_before_the_run_and_during_it(demo, address, monkeypatch):
    with cluster.using_cluster(address):
        monkeypatch.setattr(cluster, "release", lambda: "0.0.1 (code 0)")
        with pytest.raises(valman.InputError, match="a worker refuses the work"):
            list(cluster.spread(pow, 2, [1, 2]))

    outcome = command("run", demo, "--only", "npr", "--scheduler", address)

    assert outcome.status == 2
    assert "refuses the work" in outcome.err and "this run's is 0.0.1" in outcome.err
    assert not (demo / "out").exists()


def test_workers_starts_a_cluster_of_its_own_and_the_files_are_the_same(demo, tmp_path):
    for name, more in {"alone": [], "spread": ["--workers", 1]}.items():
        assert command("run", demo, "--only", "npr", "--out", tmp_path / name, *more).status == 0

    for file in ("policies.csv", "rules-used.csv", "summary.json", "record/manifest.json"):
        assert (tmp_path / "spread" / file).read_bytes() == (tmp_path / "alone" / file).read_bytes()


def test_a_scheduler_that_does_not_answer_is_bad_input(demo, monkeypatch):
    monkeypatch.setattr(cluster, "SECONDS_TO_WAIT", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        outcome = command("run", demo, "--scheduler", f"tcp://127.0.0.1:{silent.getsockname()[1]}")

    assert outcome.status == 2
    assert "no Dask scheduler answers" in outcome.err


@pytest.mark.parametrize("options", [["--workers", 0], ["--workers", 1, "--scheduler", "x"]])
def test_contradictory_cluster_options_are_refused(demo, options):
    outcome = command("run", demo, *options)

    assert outcome.status == 2
    assert "--workers" in outcome.err
