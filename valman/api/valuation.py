"""Running a valuation."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from valman.api.options import DateLike, Names, PathLike, Paths, as_paths
from valman.api.run_request import run_request
from valman_engine.errors import InputError
from valman_engine.request import RunRequest
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.runs.run import run_valuation
from valman_engine.workers.cluster import using_cluster
from valman_governance.blockers import foresee
from valman_governance.runs import governed_run


@dataclass(frozen=True)
class Run:
    """A run's results. `tables` holds its other CSV files, by name."""

    policies: pd.DataFrame
    rules_used: pd.DataFrame
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    out: Path | None


def run(
    workspace: PathLike,
    out: PathLike | None = None,
    *,
    only: Literal["npr"] | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
    inforce: pd.DataFrame | PathLike | None = None,
    skip_bad_rows: bool = False,
    final: bool = False,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Progress = quietly,
) -> Run:
    """Value a workspace. With `out`, the results are written there and the ledger records them.

    `final` refuses to make a draft. Without `out` nothing is written, and the result is a draft.
    `inforce`, a DataFrame or a file within the workspace, stands in for the in-force that the
    workspace names. `scheduler` or `workers` spreads the work over a Dask cluster. Bad input
    raises `InputError`.
    """
    request = run_request(workspace, on, known_on, rules, proposals)
    request = replace(request, only=only, skip_bad_rows=skip_bad_rows)
    if isinstance(inforce, pd.DataFrame):
        request = replace(request, inforce=inforce)
    elif inforce is not None:
        request = replace(request, inforce_file=within(request.workspace, Path(inforce)))
    folder = None if out is None else Path(out)
    if final and folder is None:
        raise InputError("a final run is recorded, and so needs an output folder.")
    with using_cluster(scheduler, workers):
        if folder:
            valuation = governed_run(request, folder, final=final, progress=progress)
        else:
            valuation = run_valuation(request, progress).adding(summary={"status": "DRAFT"})
    return Run(
        valuation.policies, valuation.rules_used, valuation.summary, valuation.tables, folder
    )


def blockers(
    workspace: PathLike, *, only: Literal["npr"] | None = None, rules: Paths = None
) -> pd.DataFrame:
    """Return the `kind`, `subject` and `message` of each thing that would make a run a draft.

    Nothing is valued, so a run may find more: an election or an undated rule that some policy
    needs, or a simplification that lacks its demonstration.
    """
    found = foresee(RunRequest(Path(workspace), rules=as_paths(rules), only=only))
    return pd.DataFrame(map(vars, found), columns=["kind", "subject", "message"], dtype=object)


def within(workspace: Path, file: Path) -> str:
    """Return the file's name in the workspace. It may be given from there or from here."""
    root, path = workspace.resolve(), file.resolve()
    from_here = path.is_file() and not (root / file).is_file()
    if from_here or file.is_absolute():
        return (path.relative_to(root) if path.is_relative_to(root) else path).as_posix()
    return file.as_posix()
