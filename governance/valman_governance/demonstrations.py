"""A governed demonstration: made, kept in the workspace, and recorded in the ledger by a run."""

from __future__ import annotations

from pathlib import Path

from valman_engine.analysis.simplifications.demonstration import demonstrate
from valman_engine.errors import InputError, Problem
from valman_engine.request import RunRequest
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.simplified.evidence import Demonstration
from valman_engine.runs.outputs import check_destination
from valman_governance import stored
from valman_governance.ledger.database import Ledger
from valman_governance.runs import governed_run


def governed_demonstration(
    request: RunRequest, out: Path, progress: Progress = quietly
) -> tuple[Demonstration, Valuation]:
    """Demonstrate, whatever the verdict, and return the run into `out` that records it."""
    check_destination(out)
    ledger = Ledger.of(request.workspace)
    ledger.prepare()
    demonstration = demonstrate(request, progress)
    path = request.workspace / demonstration.file
    path.parent.mkdir(exist_ok=True)
    stored.write_whole(path, demonstration.as_bytes())
    valuation = governed_run(request, out, progress=progress, demonstrated=demonstration.sha256)
    if valuation.summary.get("demonstration", {}).get("sha256") != demonstration.sha256:
        cause = "the workspace changed during the demonstration, which therefore does not count."
        raise InputError(Problem(cause, hint="Run it again."))
    return demonstration, valuation
