"""A governed demonstration: made, kept in the workspace, and recorded in the ledger by a run."""

from __future__ import annotations

from pathlib import Path

from valman_engine.analysis.simplifications.demonstration import demonstrate
from valman_engine.errors import InputError, Problem
from valman_engine.files.output_guard import write_own
from valman_engine.request import RunRequest
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.simplified.evidence import Demonstration
from valman_engine.runs.outputs import RUN
from valman_governance.ledger.database import Ledger
from valman_governance.runs import governed_run
from valman_governance.stored import sha256_of


def governed_demonstration(
    request: RunRequest, out: Path, progress: Progress = quietly
) -> tuple[Demonstration, Valuation]:
    """Demonstrate, whatever the verdict, and return the run into `out` that records it."""
    RUN.check(out)
    ledger = Ledger.of(request.workspace)
    ledger.prepare()
    demonstration = demonstrate(request, progress)
    path = request.workspace / demonstration.file
    earlier = path.read_bytes() if path.is_file() else b""
    is_recorded = ledger.copies.path(sha256_of(earlier)).is_file()
    write_own(path, demonstration.as_bytes(), replaces=earlier if is_recorded else None)
    valuation = governed_run(request, out, progress=progress, demonstrated=demonstration.sha256)
    if valuation.summary.get("demonstration", {}).get("sha256") != demonstration.sha256:
        cause = "the workspace changed during the demonstration, which therefore does not count."
        raise InputError(Problem(cause, hint="Run it again."))
    return demonstration, valuation
