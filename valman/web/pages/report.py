"""The PBR Actuarial Report of a run: making it, certifying it and filing it."""

from __future__ import annotations

import mimetypes
from concurrent.futures import Future
from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Form, HTTPException
from fastapi.responses import Response

import valman
from valman.web import named_policies, reporting, reserves
from valman.web.rendering import url
from valman.web.site import ConflictError
from valman.web.visit import POLICY_READERS, Approver, Author, Flag, Member, Number, Text, Visit
from valman_engine.errors import InputError, Problem
from valman_governance import stored
from valman_governance.reports.certifying import may_sign
from valman_governance.reports.validated import VALIDATION_FILE

router = APIRouter(prefix="/report")
Rows = list[dict[Any, Any]]
_VALIDATION = "validation"
# The report is a page of its own making. It may style itself, and do nothing else.
_REPORT_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:"


@router.get("")
def report(visit: Member, run: int | None = None) -> Response:
    site, chosen = visit.site, reserves.chosen_run(visit.site, run)
    if chosen is None:
        return visit.page("no_run.html", title="Report")
    register = site.register()
    reports = [one for one in register.about(chosen.event, "report") if not one.is_summaries]
    return visit.page(
        "report.html",
        run=chosen,
        runs=reserves.runs_of_period(site),
        reports=reports,
        job=site.jobs.latest(reporting.tag(chosen)),
        items=reporting.items(chosen),
        prior=reporting.prior_year(chosen),
        has_validation=(site.workspace / _VALIDATION / VALIDATION_FILE).is_file(),
        certifications=chosen.folder and _certifications(chosen),
        mine=partial(_mine, visit),
        filings=register.filings.get(chosen.event.subject, []),
    )


@router.post("/make")
def make(
    visit: Author,
    run: Number,
    final: Flag = False,
    roll_forward: Flag = False,
    validation: Flag = False,
) -> Response:
    chosen = reserves.numbered(visit.site, run)
    prior, address = reporting.prior_year(chosen), url("/report", run=run)
    visit.site.jobs.start(
        f"{'Final' if final else 'Draft'} report of run {run}",
        valman.report,
        chosen.needed_folder(),
        workspace=visit.site.workspace,
        prior=prior and prior.folder,
        validation=visit.site.path(_VALIDATION) if validation else None,
        final=final,
        roll_forward=roll_forward,
        by=visit.person.id,
        tag=reporting.tag(chosen),
        then=address,
    )
    return visit.done(address)


@router.get("/{number:int}/{name}")
def report_file(visit: Member, number: int, name: str) -> Response:
    """Give the ledger's copy, which is checked against its hash."""
    details = visit.site.register().event(number, "report").details
    outputs, run = details["outputs"], reserves.numbered(visit.site, details["run"])
    # The text lists any rows that were left out.
    if run.summary["left_out"]["policies"]:
        visit.require(POLICY_READERS)
    if name not in outputs:
        raise HTTPException(404, f"Report {number} has no such file.")
    copies = visit.site.ledger.copies
    html = b"".join(copies.read(outputs[one], one).data for one in outputs if one.endswith(".html"))
    data = copies.read(outputs[name], name).data
    data = named_policies.for_reader(visit, name, data, html, run.folder)
    if name.endswith(".html"):
        return Response(data, 200, {"Content-Security-Policy": _REPORT_POLICY}, "text/html")
    return visit.download(data, name, mimetypes.guess_type(name)[0])


@router.get("/certify")
def wording(visit: Member, run: int) -> Response:
    chosen = reserves.numbered(visit.site, run)
    rows = _mine(visit, _certifications(chosen).result())
    return visit.page("certify.html", run=chosen, rows=rows, shown=_shown(chosen, rows))


@router.post("/certify")
def certify(visit: Member, run: Number, shown: Text = "") -> Response:
    chosen = reserves.numbered(visit.site, run)
    if shown != _shown(chosen, _mine(visit, _certifications(chosen).result())):
        cause = "the wording has changed since your page showed it, so nothing was signed."
        raise ConflictError(Problem(cause, hint="Reload the page, and read it again."))
    visit.sign(valman.certify, chosen.needed_folder(), workspace=visit.site.workspace)
    return _back(visit, run, "Your certifications are signed and recorded.")


@router.post("/file")
def file(
    visit: Approver, run: Number, report: Number, restate: Annotated[str | None, Form()] = None
) -> Response:
    folder, workspace = reserves.numbered(visit.site, run).needed_folder(), visit.site.workspace
    if restate is None and visit.site.register().filings.get(
        reserves.numbered(visit.site, run).event.subject
    ):
        raise InputError("this date was filed meanwhile. Reload the page.")
    visit.sign(valman.sign_filing, folder, report=report, restate=restate, workspace=workspace)
    return _back(visit, run, "The filing is signed and recorded. valman sends nothing anywhere.")


def _certifications(run: reserves.RunView) -> Future[Rows]:
    def listed() -> Rows:
        table = valman.list_certifications(run.needed_folder(), workspace=run.site.workspace)
        return list(table.astype(object).where(table.notna(), None).to_dict("records"))

    state = (len(run.site.register().events), run.site.inputs_state())
    return run.site.soon(("certifications", run.number), state, listed)


def _mine(visit: Visit, rows: Rows) -> Rows:
    """Return those that `certify` would sign for this person."""
    return [
        row
        for row in rows
        if row["status"] != "signed" and may_sign(visit.person, row["role"], row["signer"])
    ]


def _shown(run: reserves.RunView, rows: Rows) -> str:
    return stored.sha256_of(str([run.event.hash, rows]))


def _back(visit: Visit, run: int, message: str) -> Response:
    return visit.done(url("/report", run=run), message)
