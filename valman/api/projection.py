"""Projecting reserves to future dates."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from valman.api.options import DateLike, Names, PathLike, Paths, as_date
from valman.api.run_request import run_request
from valman_engine.analysis.forecast.result import Projection
from valman_engine.analysis.forecast.run import project_reserves
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.workers.cluster import using_cluster
from valman_governance.outputs.folder import folder_of, write_exhibit
from valman_governance.outputs.projection import STEM, projection_exhibit


def project(
    workspace: PathLike,
    out: PathLike | None = None,
    *,
    years: int | None = None,
    months_between: int | None = None,
    dates: DateLike | Iterable[DateLike] | None = None,
    full_every: int | None = None,
    proxy: Literal["gpv", "npr", "face", "linear"] | None = None,
    check_proxies: bool = False,
    roll_forward: bool = False,
    closed_block: bool = False,
    only: Literal["npr"] | None = None,
    known_on: DateLike | None = None,
    rules: Paths = None,
    proposals: Names = None,
    scheduler: str | None = None,
    workers: int | None = None,
    progress: Progress = quietly,
) -> Projection:
    """Value a workspace on its valuation date, and its projected block on future dates.

    The arguments from `years` to `proxy` stand in for those keys of projection.yaml, and
    `closed_block` leaves out its new business. `check_proxies` also values in full the dates that
    take a proxy. `roll_forward` explains the change between successive full valuations.

    With `out`, the figures, charts and a workbook are written to that folder.
    """
    if out is not None:
        folder_of(STEM).check(Path(out))
    request = run_request(workspace, None, known_on, rules, proposals)
    request = replace(request, only=only)
    listed = [dates] if isinstance(dates, str | dt.date) else dates or ()
    given: dict[str, Any] = {
        "years": years,
        "months_between": months_between,
        "dates": [as_date(date, "--date") for date in listed] or None,
        "full_every": full_every,
        "proxy": proxy,
    }
    choices = {name: value for name, value in given.items() if value is not None}
    if closed_block:
        choices["new_business"] = None
    with using_cluster(scheduler, workers):
        found = project_reserves(
            request,
            choices,
            check_proxies=check_proxies,
            roll_forward=roll_forward,
            progress=progress,
        )
    if out is not None:
        write_exhibit(projection_exhibit(found), Path(out))
    return found
