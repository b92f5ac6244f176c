"""Time this checkout beside release 0.1.0, whose contracts were hand-written kernels.

    python benchmarks/against_release.py [SHARE OF THE FULL SIZES]

The release comes from git's history. Each side runs in a process of its own, on one core.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from measuring import VALMAN, Command, in_turn, npr_run, show_target, use_cores
from term_block import write_workspace as write_term
from ulsg_block import write_workspace as write_ulsg

RELEASE = "194cde9"
HERE = Path(__file__).resolve().parents[1]
ONE_PASS = """
import sys, time
from stochastic import StochasticReserve
reserve = StochasticReserve(*map(int, sys.argv[1:]))
began = time.perf_counter()
reserve()
print(time.perf_counter() - began)
"""


def on(checkout, measure):
    """Return the measure, taken with that checkout's code."""

    def there():
        folders = (checkout / name for name in ("", "engine", "governance", "benchmarks"))
        os.environ["PYTHONPATH"] = os.pathsep.join(map(str, folders))
        os.chdir(checkout)
        return measure()

    return there


def one_pass(policies):
    def measure():
        use_cores(1)
        return float(subprocess.check_output([sys.executable, "-c", ONE_PASS, policies, "1000"]))

    return measure


def main(share=1.0):
    with tempfile.TemporaryDirectory() as scratch:
        release, term, ulsg = (Path(scratch, name) for name in ("release", "term", "ulsg"))
        archive = subprocess.check_output(["git", "-C", HERE, "archive", RELEASE])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(release, filter="data")
        write_term(term, int(share * 1_000_000))
        write_ulsg(ulsg, int(share * 20_000))
        for name, measure, most in [
            ("a stochastic pass of ULSG", one_pass(str(int(share * 10_000))), 1.5),
            ("the term NPR, files to files", npr_run(term), 1.2),
            ("the ULSG NPR with its search, files to files", npr_run(ulsg), 3),
        ]:
            then, now = in_turn(on(release, measure), on(HERE, measure), rounds=2)
            show_target(f"{name}: {now:.1f} s against {then:.1f} s", now / then, most=most)
        os.environ["NUMBA_CACHE_DIR"] = str(Path(scratch, "cache"))
        demo = Command(*VALMAN, "run", HERE / "examples/demo", "--out", Path(scratch, "out"))
        show_target("the demo's first run", on(HERE, demo)(), most=90, unit=" s")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
