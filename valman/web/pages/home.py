"""Home: the period's reserve, what stands before FINAL, and what waits for this person."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from fastapi import APIRouter
from fastapi.responses import Response

import valman
from valman.web import reserves, runs
from valman.web.rendering import day
from valman.web.visit import Member, Visit
from valman.web.worklist import Row, worklist
from valman_engine.errors import InputError, Problem
from valman_governance import stored
from valman_governance.approvals.pricing import by_group
from valman_governance.audit.findings import findings_of

router = APIRouter()
MOST_NAMED = 5
_CERTIFIERS = ("qualified_actuary", "senior_management", "investment_officer")
Task = tuple[str, str, str]  # Its address, what to do, and a note.


@router.get("/")
def home(visit: Member) -> Response:
    site = visit.site
    run = reserves.chosen_run(site, None)
    mistakes: Sequence[Problem] = ()
    try:
        rows = worklist(visit)
    except InputError as error:
        rows, mistakes = [], error.problems
    decisions = len(
        site.register().of_kind("proposed", "approved", "rejected", "retired", "revoked")
    )
    only = "npr" if reserves.stops_at_npr(site) else None
    blockers = site.soon(
        "blockers",
        (site.inputs_state(), decisions, len(site.register().people), only, stored.today()),
        lambda: valman.blockers(site.workspace, only=only),
    )
    return visit.page(
        "home.html",
        run=run,
        running=next(
            (job for job in site.jobs.all() if job.state == "running" and job.tag == runs.VALUING),
            None,
        ),
        rows=rows,
        mistakes=mistakes,
        blockers=blockers,
        is_stale=bool(run and rows and _is_stale(run, rows)),
        tasks=[*_reviews(visit, rows), *_other_tasks(visit, run)],
        events=list(site.register().events.values())[:-7:-1],
        **(_against_the_last(run) if run else {}),
    )


def _against_the_last(run: reserves.RunView) -> dict[str, Any]:
    """Compare with the last period; failing one, with the run before this."""
    plain = (one for one in reserves.runs_of_period(run.site) if not one.is_trial)
    earlier = (one for one in plain if one.number < run.number)
    last = reserves.last_period(run) or next(earlier, None)
    measure = "minimum_reserve" if "minimum_reserve" in run.totals else "npr"
    is_alike = last is not None and measure in last.totals
    groups = by_group(last.summary if last and is_alike else None, run.summary)
    is_period = last is not None and last.event.subject != run.event.subject
    name = last and (day(last.event.subject) if is_period else f"Run {last.number}")
    return {"last": last, "last_name": name, "measure": measure, "groups": groups} | {
        "standing": reserves.standing_for(run.site, run.event.subject),
        "has_others": bool(run.summary.get("by_source", {}).keys() - {"vm20", "with_base"}),
        "omissions": runs.statutory_omissions(run.summary),
    }


def _is_stale(run: reserves.RunView, rows: list[Row]) -> bool:
    now = {row.item.subject: row.item.sha256 for row in rows}
    used = {one["item"]: one["sha256"] for one in run.event.details["approvals"]}
    overlays = {row.item.subject for row in rows if row.item.kind == "overlay"}
    return not (used.items() <= now.items() and overlays <= used.keys())


def _reviews(visit: Visit, rows: list[Row]) -> Iterator[Task]:
    mine = [row for row in rows if row.is_mine_to_approve]
    if len(mine) > MOST_NAMED:
        yield "/review", f"Review {len(mine)} proposals", "They wait for a second person."
    for row in mine if len(mine) <= MOST_NAMED else ():
        by = visit.name_of(row.history.events[-1].actor)
        yield row.address, f"Review: {row.title}", f"Proposed by {by}."
    if not visit.is_author:
        return
    register = visit.site.register()
    for subject in register.half_retired():
        if visit.person.id not in register.retired_by(subject):
            yield "/review#retired", f"Review the retirement of {subject}", "One person signed it."
    fresh = [row for row in rows if row.is_unproposed or row.standing.status == "overdue"]
    if len(fresh) > MOST_NAMED:
        yield "/review", f"Propose {len(fresh)} items", "They are new, changed or overdue."
    for row in fresh if len(fresh) <= MOST_NAMED else ():
        yield row.address, row.title, f"It {row.standing.why}".rstrip(".") + "."


def _other_tasks(visit: Visit, run: reserves.RunView | None) -> Iterator[Task]:
    register, me = visit.site.register(), visit.person.id
    waiting = register.enrollment.unconfirmed(stored.now()).values()
    if names := [c.name for c, _ in waiting if me not in {c.id, *(e.actor for e in c.signatures)}]:
        yield "/people", "Confirm a change of people", ", ".join(names)
    if visit.is_administrator and len(register.people) == 1:
        yield "/people", "Invite your colleagues", "Every approval takes a second person."
    for finding in findings_of(register):
        if finding.owner == me and finding.status != "closed":
            yield (
                "/audit/findings",
                f"Resolve finding {finding.finding}",
                f"Due {day(finding.due)}.",
            )
    if run and run.is_final and not run.filing:
        has_signed = any(one.actor == me for one in register.about(run.event, "certified"))
        if not has_signed and visit.may(_CERTIFIERS):
            yield "/report", "Sign your certifications", f"Run {run.number} is final."
        elif visit.is_approver:
            yield "/report", "Finish and file the report", f"Run {run.number} is final."
