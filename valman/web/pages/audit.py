"""The audit checklist and its statements, findings, the log, and bundles."""

from __future__ import annotations

import mimetypes
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from pathlib import Path
from typing import Any

from fastapi import APIRouter, HTTPException
from fastapi.responses import FileResponse, Response

import valman
from valman.api.audit import Audit
from valman.web import named_policies, reserves
from valman.web.rendering import url
from valman.web.site import ConflictError
from valman.web.visit import Author, Flag, Member, Number, PolicyReader, Text, Visit
from valman_engine.errors import Problem
from valman_governance import stored
from valman_governance.approvals.register import KINDS

router = APIRouter(prefix="/audit")
BUNDLES = "bundles"
EVENTS_ON_A_PAGE = 100
# Copies can be damaged with no sign in the ledger, so a check is not trusted for long.
SECONDS_TRUSTED = 60
_OVERSIGHT: dict[str, tuple[str, Callable[..., Any]]] = {
    "board-report": ("The yearly report to senior management and the board", valman.board_report),
    "model-inventory": ("The model inventory", valman.model_inventory),
}


@router.get("")
def checklist(visit: Member, run: int | None = None) -> Response:
    site, chosen = visit.site, reserves.chosen_run(visit.site, run)
    if chosen is None:
        return visit.page("no_run.html", title="Audit")
    return visit.page(
        "audit.html",
        run=chosen,
        runs=reserves.runs_of_period(site),
        audit=_audit(chosen),
        readable=partial(_readable, visit, chosen),
        facts=_facts,
        job=site.jobs.latest(("reproduce", chosen.number)),
        people={one.id: one.name for one in site.register().people.values() if one.can_sign},
    )


@router.post("/state")
def state(
    visit: Member,
    run: Number,
    question: Text = "",
    text: Text = "",
    answer: Text = "",
    severity: Text = "",
    owner: Text = "",
    due: Text = "",
    shown: Text = "",
) -> Response:
    answers = _audit(reserves.numbered(visit.site, run)).result().answers
    if shown not in map(_facts, answers.loc[answers["id"] == question, "evidence"]):
        cause = "the evidence has changed since your page showed it, so nothing was signed."
        raise ConflictError(Problem(cause, hint="Read it again in another tab."))
    finding = {} if answer == "yes" else {"severity": severity, "owner": owner, "due": due}
    given = {name: value for name, value in finding.items() if value}
    workspace = visit.site.workspace
    visit.sign(valman.sign_statement, workspace, question, text, answer=answer, run=run, **given)
    return visit.done(url("/audit", run=run) + f"#{question}", "Your statement is recorded.")


@router.post("/reproduce")
def reproduce(visit: PolicyReader, run: Number) -> Response:
    site, address = visit.site, url("/audit", run=reserves.numbered(visit.site, run).number)
    about: dict[str, Any] = {"by": visit.person.id, "tag": ("reproduce", run), "then": address}
    site.jobs.start(f"Reproducing run {run}", valman.reproduce, site.workspace, run=run, **about)
    return visit.done(address)


@router.get("/findings")
def findings(visit: Member) -> Response:
    return visit.page("findings.html", findings=valman.list_findings(visit.site.workspace))


@router.post("/findings/close")
def close_finding(visit: Member, finding: Number, reason: Text = "") -> Response:
    visit.sign(valman.close_finding, visit.site.workspace, finding, reason=reason)
    return visit.done("/audit/findings", f"Finding {finding} is closed.")


@router.get("/log")
def log(visit: Member, kind: str = "", by: str = "", about: str = "", before: int = 0) -> Response:
    site, every = visit.site, list(visit.site.register().events.values())
    events = [
        event
        for event in reversed(every)
        if kind in ("", event.kind)
        and by in ("", event.actor)
        and about.strip().casefold() in event.subject.casefold()
        and (not before or event.number < before)
    ]
    query = {"kind": kind, "by": by, "about": about}
    more = events[EVENTS_ON_A_PAGE:] and url(
        "/audit/log", **query, before=events[EVENTS_ON_A_PAGE - 1].number
    )
    return visit.page(
        "log.html",
        events=events[:EVENTS_ON_A_PAGE],
        more=more,
        query=query,
        kinds=KINDS,
        actors={event.actor: visit.name_of(event.actor) for event in every},
        verified=site.soon(
            "verify", len(every), lambda: valman.verify(site.workspace), lasts=SECONDS_TRUSTED
        ),
    )


@router.get("/oversight")
def oversight(visit: Member) -> Response:
    jobs = {name: visit.site.jobs.latest(name) for name in _OVERSIGHT}
    titles = {name: title for name, (title, _) in _OVERSIGHT.items()}
    return visit.page(
        "oversight.html", made=jobs, titles=titles, run=reserves.chosen_run(visit.site)
    )


@router.post("/oversight")
def make_document(visit: Author, run: Number, name: Text = "", final: Flag = False) -> Response:
    if name not in _OVERSIGHT:
        raise HTTPException(404, "There is no such document.")
    site, (title, operation) = visit.site, _OVERSIGHT[name]
    about: dict[str, Any] = {"by": visit.person.id, "tag": name, "then": "/audit/oversight"}
    site.jobs.start(title, operation, site.workspace, run=run, final=final, **about)
    return visit.done("/audit/oversight")


@router.get("/oversight/{name}.{kind}")
def document(visit: Member, name: str, kind: str) -> Response:
    job = visit.site.jobs.latest(name) if name in _OVERSIGHT else None
    if not (job and job.state == "done" and kind in job.result.files):
        raise HTTPException(404, "Make the document first.")
    file, html = job.result.files[kind], job.result.files["html"].read_bytes()
    folder = reserves.numbered(visit.site, job.result.run).folder
    data = named_policies.for_reader(visit, file.name, file.read_bytes(), html, folder)
    return visit.download(data, file.name, mimetypes.guess_type(file.name)[0])


@router.get("/bundles")
def bundles(visit: Member) -> Response:
    site = visit.site
    found = [
        {
            "name": path.name,
            "address": url("/audit/bundle", name=path.name) if visit.reads_policies else None,
            "size": path.stat().st_size / 2**20,
        }
        for path in sorted(site.path(BUNDLES).glob("[!.]*.zip"), reverse=True)
    ]
    run = reserves.chosen_run(site)
    return visit.page("bundles.html", bundles=found, run=run, job=site.jobs.latest(BUNDLES))


@router.post("/bundles")
def make_bundle(visit: PolicyReader, run: Number) -> Response:
    site, date = visit.site, reserves.numbered(visit.site, run).event.subject
    site.path(BUNDLES).mkdir(exist_ok=True)
    path = site.path(f"{BUNDLES}/{date}-made-{stored.now():%Y%m%d-%H%M%S}.zip")
    about = {"by": visit.person.id, "tag": BUNDLES, "then": "/audit/bundles"}
    site.jobs.start("Making a bundle", valman.audit, site.workspace, run=run, bundle=path, **about)
    return visit.done("/audit/bundles")


@router.get("/bundle")
def bundle(visit: PolicyReader, name: str) -> Response:
    path: Path = visit.site.path(f"{BUNDLES}/{name}")
    if not (path.suffix == ".zip" and path.is_file()):
        raise HTTPException(404, "There is no such bundle.")
    return FileResponse(path, filename=path.name)


def _audit(run: reserves.RunView) -> Future[Audit]:
    site = run.site
    work = partial(valman.audit, site.workspace, run=run.number)
    return site.soon(("audit", run.number), len(site.register().events), work, SECONDS_TRUSTED)


def _facts(evidence: list[str]) -> str:
    return stored.sha256_of(stored.canonical_json(evidence))


def _readable(visit: Visit, run: reserves.RunView, evidence: list[str]) -> list[str]:
    """A run's own messages may name policies, so the evidence that quotes one needs the role."""
    messages = [*run.event.details["warnings"], *run.event.details["draft_reasons"]]
    kept = [line for line in evidence if not any(message in line for message in messages)]
    if visit.reads_policies or kept == evidence:
        return evidence
    hidden = len(evidence) - len(kept)
    return [*kept, f"Messages of the run, which may name policies and are not shown: {hidden}."]
