"""Repeating a recorded run."""

from __future__ import annotations

import dataclasses
from pathlib import Path

import pandas as pd

from valman.api.options import PathLike
from valman_engine.errors import InputError, Problem
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.runs.record import MANIFEST, RECEIPT
from valman_governance.approvals.register import Register
from valman_governance.approvals.signed import sound
from valman_governance.audit import bundles, reproduction, restoring
from valman_governance.audit.filings import choose_run
from valman_governance.ledger.receipts import Receipt


@dataclasses.dataclass(frozen=True)
class Reproduction:
    """`differences` begins with the first rule that differs; `altered` names changed outputs."""

    agrees: bool
    identical: bool
    run: int | None
    valuation_date: str
    status: str
    first_rule: str | None
    differences: pd.DataFrame
    altered: list[str]
    notes: list[str]


def reproduce(
    out: PathLike,
    *,
    run: int | None = None,
    workspace: PathLike | None = None,
    to: PathLike | None = None,
    current_rules: bool = False,
    progress: Progress = quietly,
) -> Reproduction:
    """Repeat a run from the ledger's copies, and compare it with what was recorded.

    `out` is the run's output folder; or a workspace or bundle, with the number of the `run` unless
    it is the one that `audit` would choose. `current_rules` uses the rules shipped today.
    With `to`, the run's folder and its reports are written there from the ledger.
    """
    place, event, target = Path(out), None, None if to is None else Path(to)
    if target is not None:
        restoring.check_destination(target)
    if (place / MANIFEST).is_file():
        if run is not None:
            raise InputError("--run goes with a workspace or a bundle, not an output folder.")
        if workspace or target or ((place / RECEIPT).is_file() and Receipt.read(place).ledger):
            ledger, event = Receipt.read(place).find(None if workspace is None else Path(workspace))
            outcome = reproduction.from_ledger(
                ledger, event, place, target, current_rules, progress
            )
        else:
            outcome = reproduction.from_folder(place, current_rules, progress)
    elif workspace is not None:
        raise InputError("--workspace goes with an output folder, not a workspace or a bundle.")
    else:
        with bundles.opened(place) as ledger:
            event = choose_run(sound(Register(ledger.read())), run)
            if event is None:
                raise InputError(Problem("has no run in its ledger.", file=str(place)))
            outcome = reproduction.from_ledger(ledger, event, None, target, current_rules, progress)
    rows = [dataclasses.astuple(difference) for difference in outcome.differences]
    return Reproduction(
        agrees=not outcome.differences and not outcome.altered,
        identical=outcome.identical,
        run=event.number if event else None,
        valuation_date=outcome.valuation_date,
        status=outcome.status,
        first_rule=next((found.rule for found in outcome.differences if found.rule), None),
        differences=pd.DataFrame(rows, columns=["where", "rule", "recorded", "now"], dtype=object),
        altered=[str(problem) for problem in outcome.altered],
        notes=outcome.notes,
    )
