"""The amendments that a run applied for the first time, and what each is worth.

One of the company's is new unless the prior run used it unedited or, with no prior run, a final run
of an earlier year in the ledger did. A shipped one is new unless it was in force for the prior run,
or else at the last year-end. Retirements count, and changes to the report alone, which are worth 0.

The record is valued once with them all and once more for each, so the later of two carries their
interaction. If the policies cannot be valued without one, its effect is blank and the item is open.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from valman_engine.analysis.movement.figures import Figures
from valman_engine.analysis.movement.position import Position, recorded
from valman_engine.errors import InputError
from valman_engine.reserves.npr.seriatim import Progress
from valman_engine.rulebook.comparison import Arrival, arrivals, switched_off
from valman_engine.rulebook.rules import Version
from valman_governance.ledger.events import Event
from valman_governance.reports.recorded import RecordedRun
from valman_governance.untraced import untraced

_STAGE = "Amendments applied for the first time"


@dataclass(frozen=True)
class FirstApplied:
    """`effects` is by measure. It is empty if there is an `obstacle` to valuing without it."""

    amendment: Arrival
    effects: dict[str, float] = field(default_factory=dict)
    obstacle: str = ""


def first_applied(
    run: RecordedRun, prior: RecordedRun | None, events: Iterable[Event], progress: Progress
) -> list[FirstApplied]:
    """Return them in order of precedence. Each is priced with those before it, as by `impact`."""
    pending = _new_amendments(run, prior, events)
    if not pending:
        return []
    position = recorded(run.record.out).position
    report = run.basis.rulebook.families["report"]
    found: list[FirstApplied] = []
    off: list[Arrival] = []
    with_it = None
    for done, amendment in enumerate(reversed(pending), 1):
        try:
            with_it = _reserves(position, off) if with_it is None else with_it
            only_shown = all(v.rule.startswith(report) for v in amendment.versions)
            without = with_it if only_shown else _reserves(position, [*off, amendment])
        except InputError as error:
            found.append(FirstApplied(amendment, obstacle=error.problems[0].cause))
        else:
            effects = with_it.sub(without, fill_value=0.0).round(2) + 0.0
            found.append(FirstApplied(amendment, {str(k): v for k, v in effects.items()}))
            off, with_it = [*off, amendment], without
        progress(_STAGE, done, len(pending))
    return found[::-1]


def _reserves(position: Position, off: Sequence[Arrival]) -> pd.Series[float]:
    basis = replace(position.basis, as_of=switched_off(position.basis.as_of, off))
    other = Position.of(basis, position.inforce, modeled=position.economy is not None)
    return Figures.of(other.value().summary).totals


def _new_amendments(
    run: RecordedRun, prior: RecordedRun | None, events: Iterable[Event]
) -> list[Arrival]:
    """One of the company's own is new unless an earlier valuation is known to have used it."""
    book, as_of, year_end = run.basis.rulebook, run.basis.as_of, dt.date(run.date.year - 1, 12, 31)
    if prior:
        earlier, applied = prior.basis.as_of, _hashes(prior)
    else:
        earlier = replace(as_of, valuation_date=year_end, proposals=())
        finals = (e for e in events if e.kind == "run" and e.details["status"] == "FINAL")
        past = (e for e in finals if e.subject <= str(year_end))
        applied = {one["sha256"] for event in past for one in event.details["overlays"]}

    def is_new(version: Version) -> bool:
        was_in_force = version.shipped and not earlier.obstacle(version)
        return not was_in_force and version.sha256 not in applied

    used, unamended = _hashes(run), replace(as_of, without=book.amendments)
    new = (
        replace(one, versions=tuple(filter(is_new, one.versions)))
        for one in arrivals(book, unamended, as_of)
        if one.name in book.amendments
    )
    return [one for one in new if any(version.sha256 in used for version in one.versions)]


def _hashes(run: RecordedRun) -> set[str]:
    others = untraced(run.basis.rulebook, run.basis.as_of)
    return {*run.table("rules-used").get("sha256", ()), *(version.sha256 for version in others)}
