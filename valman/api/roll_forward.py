"""The change in reserves between two valuations, by cause."""

from __future__ import annotations

from pathlib import Path

from valman.api.options import PathLike
from valman_engine.analysis.movement.roll_forward import RollForward, between_runs
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_governance.outputs.folder import folder_of, write_exhibit
from valman_governance.outputs.roll_forward import STEM, roll_forward_exhibit


def roll_forward(
    opening: PathLike,
    closing: PathLike,
    out: PathLike | None = None,
    *,
    itemize: bool = False,
    progress: Progress = quietly,
) -> RollForward:
    """Explain the change in reserves between the runs in two output folders.

    With `itemize`, each assumption, method and rule that changed has a step of its own. With `out`,
    the figures, charts and a workbook are written to that folder.
    """
    if out is not None:
        folder_of(STEM).check(Path(out))
    found = between_runs(Path(opening), Path(closing), itemize=itemize, progress=progress)
    if out is not None:
        write_exhibit(roll_forward_exhibit(found), Path(out))
    return found
