"""Valuing a workspace at each step from one side of a comparison to the other.

The changes are made one after another, and each is worth the difference that it makes to the
valuation before it. The parts therefore add up to the whole; where changes interact, the later one
carries the interaction.

The order is: the valuation date, under the earlier rules, and then new business; amendments and
editions' changes (named `rule@version`), by layer, effective date and adoption; proposals, as they
were given; assumptions. A change that cannot be valued alone is priced with the next, as `a + b`.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from valman_engine.analysis.impact.attribution import Impact, KeptReserves, PricedChange, attribute
from valman_engine.analysis.impact.variants import FileChange, Files, variant
from valman_engine.errors import InputError, Problem
from valman_engine.inputs.workspace import RULES_FOLDER
from valman_engine.recent import Recent, step_of_series
from valman_engine.request import Basis, RunRequest, open_basis
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.statutory.stage import with_statutory_reserves
from valman_engine.rulebook.comparison import (
    arrivals,
    earlier_side,
    idle_amendments,
    overlaid_amendments,
    switched_off,
)
from valman_engine.rulebook.selection import AsOf, check_edition
from valman_engine.runs.run import read_policies, value_npr
from valman_engine.runs.summary import close_summary

DATE_STEP = "valuation date"


@dataclass(frozen=True)
class _State:
    """The rules and files once the named change has been made."""

    name: str
    title: str
    as_of: AsOf
    files: Files


def measure_impact(
    request: RunRequest,
    *,
    from_date: dt.date | None = None,
    from_known_on: dt.date | None = None,
    amendments: Sequence[str] = (),
    file_changes: Sequence[FileChange] = (),
    progress: Progress = quietly,
) -> Impact:
    """Return what leads from an earlier side to the valuation that `request` asks for.

    The earlier side lacks the request's proposals and `amendments`. If no date or file differs, it
    also lacks the amendments in the request's rule folders or, failing any, the workspace's own.
    """
    basis = open_basis(request)
    book, after = basis.rulebook, basis.as_of
    if not (from_date or from_known_on or file_changes):
        amendments = _amendments_to_price(basis, amendments)
    before = earlier_side(
        book, after, valuation_date=from_date, known_on=from_known_on, amendments=amendments
    )
    priced = list(dict.fromkeys([*amendments, *after.proposals]))
    valuer = _Valuer(request, basis, before.valuation_date != after.valuation_date, progress)
    last = valuer.reserves(after, _files(file_changes, len(file_changes)))
    try:
        first = valuer.reserves(before, _files(file_changes, 0))
    except InputError as error:
        context = Problem("the earlier side of the comparison cannot be valued:")
        raise InputError([context, *error.problems]) from None

    reached = first.rules | last.rules
    pending = [a for a in arrivals(book, before, after) if reached & {v.rule for v in a.versions}]
    unchanged = _files(file_changes, 0)
    states = [
        _State(arrival.name, arrival.title, switched_off(after, pending[made:]), unchanged)
        for made, arrival in enumerate(pending, start=1)
    ]
    if valuer.moves_date:
        title = f"From {before.valuation_date} to {after.valuation_date}, under the earlier rules"
        states.insert(0, _State(DATE_STEP, title, switched_off(after, pending), unchanged))
    states += [
        _State(change.name, change.title, after, _files(file_changes, made))
        for made, change in enumerate(file_changes, start=1)
    ]
    steps = list(valuer.steps(states, last))

    warnings = idle_amendments(book, after, priced)
    for name in priced:
        if name not in {arrival.name for arrival in pending}:
            steps.append(PricedChange(name, book.amendments[name].heading.title, last))
            if not idle_amendments(book, after, [name]):
                warnings.append(f"{name} changes no rule that this valuation uses.")
    if file_changes and "minimum_reserve" not in last.policies:
        warnings.append(
            "only net premium reserves were valued, and they use no company assumption "
            "but mortality, in the test of VM-20 3.C.1.g."
        )
    if valuer.moves_date:
        warnings.append(
            "One in-force file was valued at both dates. Terminations between them are not shown, "
            "and account values, loans and assets are those of the files."
        )
    return attribute(
        first, steps or [PricedChange("no change", "No rule in use differs", last)], warnings
    )


def _amendments_to_price(basis: Basis, named: Sequence[str]) -> list[str]:
    book = basis.rulebook
    overlays = [f"{folder.label}/" for folder in basis.overlays]
    found = [*named, *overlaid_amendments(book, overlays)]
    if not (found or basis.as_of.proposals):
        found = overlaid_amendments(book, [f"{RULES_FOLDER}/"])
    if found or basis.as_of.proposals:
        return found
    proposed = [a.id for a in book.amendments.values() if a.heading.status == "proposed"]
    hint = "Give --with, --rules, --amendment, --from, --from-known-on or --assumption."
    hint += f" The proposals are {', '.join(sorted(proposed))}." if proposed else ""
    raise InputError(Problem("there is nothing to compare.", hint=hint))


def _files(changes: Sequence[FileChange], made: int) -> Files:
    sides = [change.after if n < made else change.before for n, change in enumerate(changes)]
    return {name: data for side in sides for name, data in side.items()}


@dataclass(frozen=True)
class _Valuer:
    request: RunRequest
    basis: Basis
    moves_date: bool
    progress: Progress
    recent: Recent = field(default_factory=Recent)

    def steps(self, states: Sequence[_State], last: KeptReserves) -> Iterator[PricedChange]:
        """Value each state. A change that cannot stand alone is joined to the one after it."""
        joined: list[_State] = []
        for done, state in enumerate(states, start=1):
            self.progress("Changes", done - 1, len(states))
            joined.append(state)
            try:
                reserves = last if state is states[-1] else self.reserves(state.as_of, state.files)
            except InputError:
                continue
            names, titles = zip(*((one.name, one.title) for one in joined), strict=True)
            yield PricedChange(" + ".join(names), "; ".join(titles), reserves)
            joined = []

    def reserves(self, as_of: AsOf, files: Files) -> KeptReserves:
        own_date = as_of.valuation_date == self.basis.workspace.settings.valuation_date
        # An assumption's table could also be one that a product or a treaty names.
        tables = frozenset(file for file in files.items() if not file[0].endswith(".yaml"))
        with (
            variant(self.request.workspace, files) as workspace,
            step_of_series(self.recent, (as_of.valuation_date, tables)),
        ):
            request = replace(
                self.request,
                workspace=workspace,
                on=as_of.valuation_date,
                known_on=as_of.known_on,
                proposals=tuple(as_of.proposals),
                without=tuple(as_of.without),
                only="npr",
                skip_bad_rows=self.moves_date and not own_date,
            )
            basis = open_basis(request)
            check_edition(basis.rulebook, as_of.valuation_date)
            valuation = value_npr(request, basis, read_policies(request, basis), self.progress)
            _require_out_of_force(valuation)
            if self.request.only != "npr" and valuation.workspace.settings.groups:
                valuation = _with_minimum_reserve(valuation, self.progress)
            valuation = close_summary(with_statutory_reserves(valuation))
        return KeptReserves.of(valuation)


def _with_minimum_reserve(valuation: Valuation, progress: Progress) -> Valuation:
    """Finish the run, but for the margins' effects and sensitivities, which change no reserve."""
    from valman_engine.reserves.minimum.run import with_modeled  # Its kernels are slow to load.

    return with_modeled(valuation, analysis=False, progress=progress)[0]


def _require_out_of_force(valuation: Valuation) -> None:
    """On a date not the workspace's own, only policies then unissued or expired may be left out."""
    left_out = valuation.inforce.left_out
    if len(left_out):
        unissued = left_out["issue_date"] > np.datetime64(valuation.basis.as_of.valuation_date)
        if not (unissued | (left_out["policy_year"] > left_out["coverage_years"])).all():
            valuation.inforce.raise_faults()
