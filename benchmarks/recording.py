"""What judging and recording add to a large run, and how long a long ledger takes to verify.

Usage: python benchmarks/recording.py [POLICIES] [EVENTS]
"""

import sys
import tempfile
import time
from pathlib import Path

from term_block import write_workspace

import valman
from valman_engine.request import RunRequest
from valman_engine.runs.outputs import write_outputs
from valman_engine.runs.run import run_valuation
from valman_governance import runs
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import Entry


def timed(label, action):
    wall, processor = time.perf_counter(), time.process_time()
    result = action()
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    print(f"{label:<52}{wall:6.2f} s, {processor:6.2f} s of processor")
    return result


def main(policies=1_000_000, events=2_000):
    with tempfile.TemporaryDirectory() as scratch:
        root, out = Path(scratch) / "workspace", Path(scratch) / "out"
        write_workspace(root, policies)
        request, ledger = RunRequest(root, only="npr"), Ledger(root)
        valuation = timed(f"valuing {policies:,} policies", lambda: run_valuation(request))
        timed("writing the outputs", lambda: write_outputs(valuation, out))

        runs.run_valuation = lambda *_: valuation
        for label in ("a new ledger", "the same inputs again"):
            timed(f"writing and recording, {label}", lambda: runs.governed_run(request, out))
        size = sum(path.stat().st_size for path in ledger.path.parent.rglob("*"))
        print(f"the ledger and its copies hold {size / 2**20:,.0f} MiB")

        with ledger.writing() as transaction:
            run = transaction.chain.last
            for _ in range(events):
                transaction.append(Entry("run", run.subject, run.actor, run.details, run.copies))
        timed(
            f"writing and recording, after {events:,} runs", lambda: runs.governed_run(request, out)
        )
        assert timed("verifying", lambda: valman.verify(root)).ok


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
