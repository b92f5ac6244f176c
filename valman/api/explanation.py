"""Explaining a number of a recorded run."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd

from valman.api.options import Names, PathLike, as_names
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.runs.explain import Explainer, Explanation
from valman_engine.runs.explain_month import explain_any
from valman_engine.runs.record import Record
from valman_governance.audit.ledger_check import vouch

DEFAULT_SAMPLE = 25


@dataclass(frozen=True)
class RunExplanation(Explanation):
    """`status` is the run's, DRAFT or FINAL. `warnings` are the ledger's doubts about the run."""

    status: str
    warnings: list[str]


def explain(
    out: PathLike,
    policy_id: str,
    *,
    rules: Names = None,
    month: int | None = None,
    guaranteed: bool = False,
) -> RunExplanation:
    """Return the calculation tree of one policy, or one group, of the run in the folder `out`.

    `rules` picks the rules to explain for the policy, in place of its results. `month` explains
    that policy month: as the DR projected it, unless the run had no DR for it or `guaranteed`.
    """
    record = Record(Path(out))
    doubts = vouch(record).doubts
    asked = (str(policy_id), as_names(rules), month)
    found = explain_any(Explainer(record), *asked, guaranteed=guaranteed)
    return RunExplanation(found.name, found.result, found.steps, record.summary["status"], doubts)


def explain_workbook(
    out: PathLike,
    path: PathLike,
    *,
    policies: Names = None,
    rules: Names = None,
    month: int | None = None,
    guaranteed: bool = False,
    sample: int | None = None,
    seed: int = 1,
    progress: Progress = quietly,
) -> dict[str, pd.DataFrame]:
    """Write the year-by-year values of some policies to the workbook `path`; return its sheets.

    It holds `policies`, and a seeded `sample`: by default 25 if no policy is named. The sample
    grows if it must, until every product, group and rule set is represented. With `month`, the
    steps are that month's, as in `explain`, and the values go by month.
    """
    from valman_governance.explorer.examiner import write_examiner_workbook

    named = as_names(policies)
    size = (0 if named else DEFAULT_SAMPLE) if sample is None else sample
    record = Record(Path(out))
    explained = partial(explain_any, rules=as_names(rules), month=month, guaranteed=guaranteed)
    return write_examiner_workbook(record, Path(path), named, explained, size, seed, progress)
