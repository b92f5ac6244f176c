"""Runs: starting one, reading its result, and comparing two."""

from __future__ import annotations

from typing import Annotated, Any

import pandas as pd
from fastapi import APIRouter, Form
from fastapi.responses import RedirectResponse, Response

import valman
from valman.web import reserves, runs
from valman.web.pages import trace
from valman.web.rendering import url, words
from valman.web.site import Site
from valman.web.visit import Author, Member
from valman_engine.errors import InputError
from valman_governance.approvals.pricing import group_reserves
from valman_governance.ledger.events import Event

router = APIRouter(prefix="/runs")
MOST_LISTED = 200
_TOTALS = {
    "statutory_reserve": "Statutory reserve",
    "minimum_reserve": "VM-20 minimum reserve",
    "minimum_npr": "NPR after reinsurance",
    "npr": "NPR before reinsurance",
    "external_npr": "NPR from other systems, besides",
    "dr": "Deterministic reserve",
    "sr": "Stochastic reserve",
    "tax_reserve": "Tax reserve",
    "face_amount": "Face amount",
}


@router.get("")
def listing(visit: Member) -> Response:
    rows = [_row(visit.site, run) for run in runs.all_runs(visit.site)[:MOST_LISTED]]
    jobs = visit.site.jobs
    shown = [j for j in jobs.all() if j.state == "running" or j is jobs.latest(runs.VALUING)]
    return visit.page("runs.html", rows=rows, work=[job for job in shown if job.state != "done"])


@router.post("/start")
def start(
    visit: Author, final: Annotated[bool, Form()] = False, npr: Annotated[bool, Form()] = False
) -> Response:
    if (running := visit.site.jobs.latest(runs.VALUING)) and running.state == "running":
        raise InputError(f"{visit.name_of(running.by)} has a run under way. Wait, or cancel it.")
    job = runs.start_run(visit.site, visit.person.id, final=final, npr_only=npr)
    return visit.done(job.address)


@router.get("/latest")
def latest(visit: Member) -> Response:
    trace.prepare(visit.site)
    numbers = [f"/{run.number}" for run in runs.all_runs(visit.site)[:1]]
    return RedirectResponse("/runs" + "".join(numbers), 303)


@router.get("/compare")
def compare(visit: Member, first: int, second: int) -> Response:
    site = visit.site
    pair = [runs.run_numbered(site, number) for number in (first, second)]
    summaries = [runs.summary_of(site, run) for run in pair]
    signed = [{one["item"]: one["sha256"] for one in run.details["approvals"]} for run in pair]
    amended = [set(summary.get("amendments", ())) for summary in summaries]
    rows = [_row(site, run) for run in pair]
    return visit.page(
        "comparison.html",
        rows=rows,
        totals=_side_by_side([_totals(run) for run in pair], lacking=float("nan")),
        groups=_side_by_side([_by_part(summary)[1] for summary in summaries], lacking=0.0),
        omissions=[runs.statutory_omissions(summary) for summary in summaries],
        measures={_by_part(summary)[0] for summary in summaries},
        items=sorted({item for item, _ in signed[0].items() ^ signed[1].items()}),
        amendments=sorted(amended[0] ^ amended[1]),
        may_explain=rows[0]["date"] < rows[1]["date"],
        job=site.jobs.latest(("roll-forward", first, second)),
    )


@router.post("/explain")
def explain(
    visit: Author, first: Annotated[int, Form()], second: Annotated[int, Form()]
) -> Response:
    site, title = visit.site, f"Roll-forward from run {first} to run {second}"
    folders = [reserves.numbered(site, number).needed_folder() for number in (first, second)]
    page, tag = url("/runs/compare", first=first, second=second), ("roll-forward", first, second)
    site.jobs.start(title, valman.roll_forward, *folders, by=visit.person.id, tag=tag, then=page)
    return visit.done(page)


@router.get("/{number}")
def show(visit: Member, number: int) -> Response:
    run = runs.run_numbered(visit.site, number)
    summary = runs.summary_of(visit.site, run)
    modeled = summary.get("modeled", {}).get("groups", ())
    return visit.page(
        "run.html",
        row=_row(visit.site, run),
        totals=_totals(run),
        groups=[group for group in modeled if group["basis"] == "after_reinsurance"],
        products=[{"product": name} | row for name, row in summary["by_product"].items()],
        summary=summary,
        omissions=runs.statutory_omissions(summary),
        is_here=runs.folder_of(visit.site, run) is not None,
    )


@router.post("/{number}/restore")
def restore(visit: Member, number: int) -> Response:
    site, run = visit.site, runs.run_numbered(visit.site, number)
    options: dict[str, Any] = {"run": number, "to": runs.restored_folder(site, run)}
    options |= {"by": visit.person.id, "tag": ("restore", number), "then": f"/runs/{number}"}
    job = site.jobs.start(f"Restoring run {number}", valman.reproduce, site.workspace, **options)
    return visit.done(job.address)


def _row(site: Site, run: Event) -> dict[str, Any]:
    person, details = site.register().people.get(run.actor), run.details
    measure, reserve = next(iter(_totals(run).items()), (None, None))
    if details["options"].get("only") and measure == _TOTALS["statutory_reserve"]:
        measure = "Statutory, at the NPR"
    return {
        "number": run.number,
        "name": f"Run {run.number}",
        "address": f"/runs/{run.number}",
        "date": run.subject,
        "status": details["status"],
        "scope": runs.scope_of(run),
        "policies": details["policies"],
        "measure": measure,
        "reserve": reserve,
        "by": person.name if person else run.actor,
        "at": run.at,
    }


def _totals(run: Event) -> dict[str, float]:
    totals = run.details["totals"]
    return {
        title: totals[name]
        for name, title in _TOTALS.items()
        if name in totals and (totals[name] or name != "external_npr")
    }


def _by_part(summary: dict[str, Any]) -> tuple[str, dict[str, float]]:
    """Return the name of a run's last reserve, and its amount by group or else by category."""
    amounts = {str(g): float(x) for g, x in group_reserves(summary)["minimum_reserve"].items()}
    by_category = {words(name): row["minimum_npr"] for name, row in summary["by_category"].items()}
    name = "minimum_reserve" if amounts else "minimum_npr"
    return _TOTALS[name], amounts or by_category


def _side_by_side(sides: list[dict[str, float]], lacking: float) -> pd.DataFrame:
    table = pd.DataFrame({"first": sides[0], "second": sides[1]}, dtype=float).fillna(lacking)
    return table.assign(change=table["second"] - table["first"]).reset_index(names="name")
