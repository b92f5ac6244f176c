"""Explaining a number of a recorded run."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from valman.api.options import Names, PathLike, as_names
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.runs.explain import Explainer, Explanation
from valman_engine.runs.record import Record
from valman_governance.audit.ledger_check import vouch

DEFAULT_SAMPLE = 25


@dataclass(frozen=True)
class RunExplanation(Explanation):
    """`status` is the run's, DRAFT or FINAL. `warnings` are the ledger's doubts about the run."""

    status: str
    warnings: list[str]


def explain(out: PathLike, policy_id: str, *, rules: Names = None) -> RunExplanation:
    """Return the calculation tree of one policy, or one group, of the run in the folder `out`.

    `rules` picks the rules to explain for the policy, in place of its results.
    """
    record = Record(Path(out))
    doubts = vouch(record).doubts
    found = Explainer(record).explain(str(policy_id), as_names(rules))
    return RunExplanation(**vars(found), status=record.summary["status"], warnings=doubts)


def explain_workbook(
    out: PathLike,
    path: PathLike,
    *,
    policies: Names = None,
    rules: Names = None,
    sample: int | None = None,
    seed: int = 1,
    progress: Progress = quietly,
) -> dict[str, pd.DataFrame]:
    """Write the year-by-year values of some policies to the workbook `path`; return its sheets.

    It holds `policies`, and a seeded `sample`: by default 25 if no policy is named. The sample
    grows if it must, until every product, group and rule set is represented.
    """
    from valman_governance.explorer.examiner import write_examiner_workbook

    named = as_names(policies)
    size = (0 if named else DEFAULT_SAMPLE) if sample is None else sample
    record = Record(Path(out))
    return write_examiner_workbook(record, Path(path), named, as_names(rules), size, seed, progress)
