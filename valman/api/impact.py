"""Pricing amendments, dates and assumption changes."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Literal

from valman.api.options import DateLike, Names, PathLike, Paths, as_date, as_names, as_paths
from valman.api.run_request import run_request
from valman_engine.analysis.impact.attribution import Impact
from valman_engine.analysis.impact.steps import measure_impact
from valman_engine.analysis.impact.variants import assumption_change
from valman_engine.errors import InputError
from valman_engine.files.folder import file_key
from valman_engine.files.permissions import OWNER, Readers
from valman_engine.request import RunRequest, open_basis
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_governance.outputs.impact import IMPACT, write_impact


def impact(
    workspace: PathLike,
    out: PathLike | None = None,
    *,
    only: Literal["npr"] | None = None,
    on: DateLike | None = None,
    known_on: DateLike | None = None,
    from_date: DateLike | None = None,
    from_known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
    amendments: Names = None,
    assumptions: Paths = None,
    from_assumptions: Paths = None,
    progress: Progress = quietly,
) -> Impact:
    """Value a workspace both ways, and attribute the difference to each change.

    The later side is what `run` would value, with the files in `assumptions` in place of the
    workspace's. The earlier side goes back to `from_date`, `from_known_on` and the files in
    `from_assumptions`, and lacks `proposals` and `amendments`. If no date or assumption differs, it
    also lacks the amendments in `rules` or, failing any, the workspace's own.

    With `out`, the figures, charts and a workbook are written to that folder.
    """
    if out is not None:
        IMPACT.check(Path(out))
    request = run_request(workspace, on, known_on, rules, proposals)
    request = replace(request, only=only)
    changes = [
        assumption_change(request.workspace, file, is_earlier=is_earlier)
        for files, is_earlier in ((from_assumptions, True), (assumptions, False))
        for file in as_paths(files)
    ]
    if len({change.name for change in changes}) < len(changes):
        raise InputError("an assumption is given twice; compare each with the workspace's in turn.")
    found = measure_impact(
        request,
        from_date=None if from_date is None else as_date(from_date, "--from"),
        from_known_on=None if from_known_on is None else as_date(from_known_on, "--from-known-on"),
        amendments=as_names(amendments),
        file_changes=changes,
        progress=progress,
    )
    found.warnings[:] = dict.fromkeys(found.warnings)
    if out is not None:
        write_impact(found, Path(out), _readers_of_policies(request))
    return found


def _readers_of_policies(request: RunRequest) -> Readers:
    workspace, settings = request.workspace, open_basis(request).workspace.settings
    if len(names := settings.inforce_names) < len(settings.files_of(settings.inforce)):
        return OWNER
    return Readers.of_all(Readers.of(workspace / file_key(name), workspace) for name in names)
