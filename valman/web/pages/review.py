"""Reviewing what has changed: reading it, pricing it, discussing it and deciding on it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from fastapi import APIRouter
from fastapi.responses import Response

import valman
from valman.web import effects, reserves
from valman.web.item_changes import ItemChanges, item_changes
from valman.web.rendering import url
from valman.web.site import ConflictError, Site
from valman.web.visit import POLICY_READERS, Approver, Author, Flag, Member, Text, Texts, Visit
from valman.web.worklist import Row, worklist
from valman_engine.errors import InputError, Problem
from valman_governance.approvals import lifecycle
from valman_governance.approvals.period_data import DATA
from valman_governance.ledger.events import Event

router = APIRouter(prefix="/review")
MOST_CELLS_SHOWN = 200
LONGEST_COMMENT = 5000  # The ledger keeps it for good, and is read whole.


@router.get("")
def items(visit: Member) -> Response:
    rows, register = worklist(visit), visit.site.register()
    present = {row.item.subject for row in rows}
    gone = [s for s, one in register.histories.items() if one.approval and s not in present]
    retired = [register.history(subject).retirements[-1] for subject in register.half_retired()]
    return visit.page("review.html", rows=rows, gone=gone, retired=retired)


@router.get("/item")
def item(visit: Member, item: str, every: bool = False) -> Response:
    site, row = visit.site, _row(visit, item)
    register, chosen, subject = site.register(), row.item, row.item.subject
    baseline = _compared_with(row)
    changes, state = _changes(site, row), (chosen.sha256, baseline and baseline.number)
    review = rates = None
    if chosen.kind == DATA:
        work = partial(valman.diff_assumption, site.workspace, DATA)
        review = site.soon(
            DATA, (state, row.standing.status == "approved", site.inputs_state()), work
        )
    elif chosen.assumption_kind == "mortality" and changes.files:
        chart = partial(effects.mortality_curves, site, chosen, baseline)
        rates = site.soon(("rates", subject), (state, site.inputs_state()), chart)
    comments = [one for one in register.of_kind("commented") if one.subject == subject]
    return visit.page(
        "review_item.html",
        row=row,
        baseline=baseline,
        changes=changes,
        most=10**9 if every else MOST_CELLS_SHOWN,
        diff=review,
        rates=rates,
        job=effects.job_for(site, chosen),
        only_npr=reserves.stops_at_npr(site) and chosen.kind != "assumption",
        events=sorted([*row.history.events, *comments], key=lambda one: one.number),
    )


@router.get("/exact")
def exact(visit: Member, item: str) -> Response:
    site, row = visit.site, _row(visit, item)
    if _changes(site, row).personal:
        visit.require(POLICY_READERS)
    baseline = _compared_with(row)
    lines = lifecycle.difference(site.ledger.copies, baseline, row.item)
    return visit.page("exact.html", row=row, lines=lines)


@router.post("/propose")
def propose(visit: Author, shown: Texts = None, reason: Text = "") -> Response:
    rows = _as_shown(visit, shown)
    visit.sign(valman.propose, visit.site.workspace, _subjects(rows), reason=reason)
    return _done(visit, rows, "Proposed")


@router.post("/approve")
def approve(visit: Approver, shown: Texts = None, reason: Text = "") -> Response:
    rows = _as_shown(visit, shown)
    read = [row.item.sha256 for row in rows]
    visit.sign(valman.approve, visit.site.workspace, _subjects(rows), reason=reason, reviewed=read)
    return _done(visit, rows, "Approved")


@router.post("/reject")
def reject(visit: Author, shown: Texts = None, reason: Text = "") -> Response:
    rows = _as_shown(visit, shown)
    visit.sign(valman.reject, visit.site.workspace, _subjects(rows), reason=reason)
    return _done(visit, rows, "Turned down")


@router.post("/retire")
def retire(visit: Author, item: Text = "", decided: Text = "", reason: Text = "") -> Response:
    """`decided` is the approval or first retirement that the page showed."""
    history = visit.site.register().history(item)
    standing = history.approval or next(reversed(history.retirements), None)
    if standing is None or str(standing.number) != decided:
        raise _changed()
    visit.sign(valman.retire, visit.site.workspace, [item], reason=reason)
    return visit.done("/review", f"Retired {item}.")


@router.post("/comment")
def comment(visit: Member, item: Text = "", text: Text = "") -> Response:
    row = _row(visit, item)
    if len(text) > LONGEST_COMMENT:
        raise InputError(Problem(f"is over {LONGEST_COMMENT:,} characters long.", place="text"))
    lifecycle.comment(visit.site.ledger, visit.person.id, row.item, text)
    return visit.done(row.address + "#discussion")


@router.post("/price")
def price(visit: Author, item: Text = "", only_npr: Flag = False) -> Response:
    row = _row(visit, item)
    effects.start(visit.site, row.item, visit.person.id, only_npr)
    return visit.done(row.address + "#effect")


def _compared_with(row: Row) -> Event | None:
    """Return the last proposal approved; or, if that is the item as it stands, the one before."""
    register = row.visit.site.register()
    if row.standing.approval is None:
        return lifecycle.baseline(register, row.item)
    earlier = [event for event in row.history.events if event.kind == "approved"][:-1]
    return register.proposal_of(earlier[-1]) if earlier else None


def _changes(site: Site, row: Row) -> ItemChanges:
    item, baseline = row.item, _compared_with(row)
    state = (item.sha256, str(item.basis), baseline and baseline.number, site.heading())
    work = partial(item_changes, site, item, baseline)
    return site.remember(("changes", item.subject), state, work)


def _row(visit: Visit, name: str) -> Row:
    rows = {row.item.subject: row for row in worklist(visit)}
    return rows[lifecycle.choose([name], {s: row.item.names for s, row in rows.items()})[0]]


def _as_shown(visit: Visit, shown: Sequence[str] | None) -> list[Row]:
    """Return the items that the page showed, provided that each is still just as it was shown."""
    if not shown:
        raise InputError("choose at least one item.")
    rows = {row.shown: row for row in worklist(visit)}
    if not rows.keys() >= set(shown):
        raise _changed()
    return [rows[one] for one in shown]


def _changed() -> ConflictError:
    cause = "this has changed since your page showed it, so nothing was signed."
    return ConflictError(Problem(cause, hint="Reload the page, and read it again."))


def _subjects(rows: Sequence[Row]) -> list[str]:
    return [row.item.subject for row in rows]


def _done(visit: Visit, rows: Sequence[Row], what: str) -> Response:
    if len(rows) == 1:
        return visit.done(url("/review/item", item=rows[0].item.subject), f"{what}, and signed.")
    return visit.done("/review", f"{what} {len(rows)} items, with one signature.")
