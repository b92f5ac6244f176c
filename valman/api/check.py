"""The review of a workspace's data before a valuation."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Literal

import pandas as pd

from valman.api.options import DateLike, Names, PathLike, Paths
from valman.api.run_request import run_request
from valman_engine.errors import Problem, Problems
from valman_engine.files.table import FILE
from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.inforce_files import file_readings, filter_counts, listed
from valman_engine.inputs.review import (
    against_books,
    changes,
    control_totals,
    doubts,
    movements,
    read_prior,
    refuse_lost_zeros,
)
from valman_engine.request import open_basis
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.runs.data_review import rehearse, review_other_inputs
from valman_engine.runs.run import read_policies


@dataclass(frozen=True)
class Review:
    """What `check` found.

    `problems` has a row for each kind of mistake, with its count, face amount and lines, and
    `details` words them row by row. `bad_rows` lists each row that a run would refuse, and
    `filters` counts those that each filter puts outside the in-force. `movements`
    and `changes` are None unless the settings name a `prior_inforce`. `other_problems` are those
    of the other files, and any disagreement with the company's control totals.
    """

    valuation_date: str
    problems: pd.DataFrame
    details: dict[str, list[Problem]]
    bad_rows: pd.DataFrame
    filters: list[dict[str, Any]]
    other_problems: list[Problem]
    control_totals: pd.DataFrame
    movements: pd.DataFrame | None
    changes: pd.DataFrame | None
    readings: list[dict[str, Any]]
    warnings: list[str]

    @property
    def passed(self) -> bool:
        return self.problems.empty and not self.other_problems


def check(
    workspace: PathLike,
    *,
    only: Literal["npr"] | None = None,
    inforce: pd.DataFrame | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
    progress: Progress = quietly,
) -> Review:
    """Review the in-force, or `inforce` in its place, and the other data. Nothing is written.

    Whatever `run` would refuse, with the same `only`, is a finding.
    Settings, products, rules or an in-force that cannot be read at all raise `InputError`.
    """
    request = run_request(workspace, on, known_on, rules, proposals)
    request = replace(request, only=only, inforce=inforce)
    basis = open_basis(request)
    opened, date = basis.workspace, basis.as_of.valuation_date
    refusals = Problems()
    policies, unvalued = rehearse(request, basis, read_policies(request, basis), refusals, progress)
    totals, prior = control_totals(opened, policies), None
    others = Problems(against_books(opened.settings.control_totals, policies, date))
    with others.collect():
        if earlier := read_prior(opened):
            refuse_lost_zeros(earlier.frame["policy_id"], policies.policies["policy_id"])
        prior = earlier
    draft_reasons = [] if only else review_other_inputs(basis, others)
    warnings = [*policies.warnings, *(prior.warnings if prior else []), *doubts(opened, policies)]
    details, problems = _by_kind(policies)
    return Review(
        valuation_date=str(date),
        problems=problems,
        details=details,
        bad_rows=listed(policies.left_out),
        filters=filter_counts(policies.reading),
        other_problems=list(dict.fromkeys([*others, *refusals])),
        control_totals=totals,
        movements=movements(prior.frame, policies) if prior else None,
        changes=changes(prior.frame, policies) if prior else None,
        readings=[
            *file_readings(policies.reading),
            *(file_readings(prior.reading) if prior else []),
            *opened.table_readings,
        ],
        warnings=[*map(str, warnings), *unvalued, *draft_reasons],
    )


def _by_kind(inforce: InForce) -> tuple[dict[str, list[Problem]], pd.DataFrame]:
    """Gather the faults by kind and, if the in-force has several files, by file."""
    details: dict[str, list[Problem]] = {}
    lines: dict[tuple[str, str | None], list[int]] = {}
    for fault in inforce.faults:
        for file in [None] if fault.files is None else dict.fromkeys(fault.files):
            kind = f"{file}: {fault.summary}" if file else fault.summary
            own = fault.lines[fault.files == file] if file else fault.lines
            lines.setdefault((kind, file), []).extend(own.tolist())
            details.setdefault(kind, []).extend(p for p in fault.problems if file in (None, p.file))
    bad, rows = inforce.left_out, []
    for (kind, file), at in lines.items():
        faces = (bad[bad[FILE] == file] if file else bad).set_index("line")["face_amount"]
        rows.append((kind, len(at), float(faces[at].sum()), sorted(at)))
    return details, pd.DataFrame(rows, columns=["problem", "rows", "face_amount", "lines"])
