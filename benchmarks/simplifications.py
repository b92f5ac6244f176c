"""Measure each simplification's error and speed-up on the demo.

    python benchmarks/simplifications.py [--copies 20]

Each row is a whole `valman run`, without margins and sensitivities, timed as processor time on one
thread. The first table compares the demo with its full valuation: every policy in 10,000 scenarios.
The demo is too small for clustering to save time, so the second table repeats its term and ULSG
policies, each copy with its own amounts, and compares on the demo's 200 scenarios.
"""

import argparse
import os
import shutil
import tempfile
import time
from pathlib import Path

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VALMAN_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402
import yaml  # noqa: E402

import valman  # noqa: E402

DEMO = Path(__file__).resolve().parents[1] / "examples/demo"
PLAIN = {"T10", "T20", "WL", "UL", "ULSG"}


def elect(count=200, **simplifications):
    scenarios = {"count": count, "seed": 1, "picked": True}
    return {"scenarios": scenarios, "simplifications": simplifications}


def clustering(model_points):
    return {"groups": ["term", "ulsg"], "model_points": model_points}


def representative(**choices):
    return elect(
        representative_scenarios={"groups": ["ulsg"], "aggregation": "square_root"} | choices
    )


DEMO_CASES = {
    "full": elect(10_000),
    "1,000 picked scenarios": elect(1000),
    "200 picked scenarios": elect(),
    "200, plus one standard error": elect(scenario_reduction={"standard_errors": 1}),
    "representative, 84.1%": representative(),
    "representative, 97.5%": representative(percentile=0.975),
    "representative, cost of capital": representative(margin="cost_of_capital"),
    "200, and 20 model points": elect(clustering=clustering(20)),
}
LARGER_CASES = {
    "every policy": elect(),
    "100 model points": elect(clustering=clustering(100)),
    "20 model points": elect(clustering=clustering(20)),
}


def plain_inforce():
    demo = pd.read_csv(DEMO / "inforce.csv", dtype={"policy_id": str})
    return demo[demo["product"].isin(PLAIN)]


def larger_inforce(copies):
    """Return the demo's in-force, with its term and ULSG policies repeated and varied."""
    demo = plain_inforce()
    repeated = demo["product"].isin(["T10", "T20", "ULSG"])
    block, random = (
        pd.concat([demo[repeated]] * copies, ignore_index=True),
        np.random.RandomState(1),
    )
    block["policy_id"] = [f"C{number}" for number in range(len(block))]
    size = random.uniform(0.5, 2, len(block))
    block["face_amount"] = (block["face_amount"] * size).round()
    funding = size * random.uniform(0.9, 1.1, len(block))
    for name in ("annual_premium", "account_value", "guarantee_lifetime"):
        block[name] = (block[name] * funding).round(2)
    return pd.concat([block, demo[~repeated]], ignore_index=True)


def value(workspace, settings, inforce):
    """Return the processor time of a run, and its reserves after reinsurance."""
    written = yaml.safe_load((DEMO / "valuation.yaml").read_text()) | settings
    written["groups"] = [one for one in written["groups"] if PLAIN.issuperset(one["products"])]
    written["modeling"] = {"margins": False, "sensitivities": False}
    (workspace / "valuation.yaml").write_text(yaml.safe_dump(written))
    started = time.process_time()
    groups = valman.run(workspace, inforce=inforce).tables["groups"]
    seconds = time.process_time() - started
    groups = groups[groups["basis"] == "after_reinsurance"].set_index("group")
    return seconds, np.array([groups["dr"]["term"], groups["dr"]["ulsg"], groups["sr"]["ulsg"]])


def compare(workspace, cases, inforce):
    """Print each case against the first."""
    print("| | term DR | ULSG DR | ULSG SR | seconds | speed-up |\n|---|--:|--:|--:|--:|--:|")
    reference = None
    for name, settings in cases.items():
        seconds, reserves = value(workspace, settings, inforce)
        if reference is None:
            reference, cells = (seconds, reserves), [f"{amount:,.0f}" for amount in reserves]
        else:
            cells = [f"{error:+.2%}" for error in (reserves - reference[1]) / abs(reference[1])]
        row = [name, *cells, f"{seconds:.1f}", f"{reference[0] / seconds:.1f}"]
        print(f"| {' | '.join(row)} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--copies", type=int, default=20, help="of the demo, in the second table")
    inforce = larger_inforce(parser.parse_args().copies)
    with tempfile.TemporaryDirectory() as scratch:
        workspace = Path(shutil.copytree(DEMO, Path(scratch, "demo")))
        value(workspace, elect(20, clustering=clustering(5)), plain_inforce())  # Warms up.
        compare(workspace, DEMO_CASES, plain_inforce())
        print(f"\n{len(inforce):,} policies\n")
        compare(workspace, LARGER_CASES, inforce)


if __name__ == "__main__":
    main()
