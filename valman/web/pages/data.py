"""The period's data: its files, their review, new uploads, control totals and the next period."""

from __future__ import annotations

import datetime as dt
import re
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Form, HTTPException, UploadFile
from fastapi.responses import Response

import valman
from valman.web import edits, uploads
from valman.web.jobs import Job
from valman.web.rendering import day, url
from valman.web.site import Site
from valman.web.visit import POLICY_READERS, Author, Fields, Member, PolicyReader, Visit
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.models import validate
from valman_engine.files.permissions import Readers
from valman_engine.files.yaml_edit import with_values
from valman_engine.files.yaml_file import read_document
from valman_engine.inputs.book_totals import BookTotals
from valman_engine.inputs.settings import Settings
from valman_engine.inputs.workspace import SETTINGS_FILE

router = APIRouter(prefix="/data")
_TOTALS = [name for name in BookTotals.model_fields if name not in ("as_of", "tolerance")]


@dataclass(frozen=True)
class Upload:
    """A file that waits, outside the workspace, for its review and then its sender's word."""

    slot: uploads.Slot
    files: edits.Files
    version: str
    job: Job

    @property
    def name(self) -> str:
        return next(iter(self.files))

    @property
    def obstacles(self) -> list[Problem]:
        return uploads.obstacles(self.job.result, self.slot, self.name)

    @property
    def doubts(self) -> list[str]:
        return [line for line in self.job.result.warnings if self.name in line]


@router.get("")
def overview(visit: Member) -> Response:
    site, settings = visit.site, read_document(_settings(visit.site)).data
    slots = uploads.slots(settings).values()
    return visit.page(
        "data.html",
        files=[
            entry | {"title": slot.title, "illustrative": entry.get("illustrative") == "true"}
            for slot in slots
            for entry in slot.entries
        ],
        slots={slot.name: slot.title for slot in slots},
        totals={name: (settings.get("control_totals") or {}).get(name, "") for name in _TOTALS},
        settings=settings,
        version=site.version(SETTINGS_FILE),
        waiting=visit.session.data.get("upload"),
    )


@router.get("/review")
def reviewed(visit: PolicyReader) -> Response:
    job = visit.site.jobs.latest(("data", visit.site.inputs_state()))
    return visit.page("data_review.html", job=job, upload=None)


@router.post("/review")
def review(visit: PolicyReader) -> Response:
    site, tag = visit.site, ("data", visit.site.inputs_state())
    site.jobs.start("Data review", uploads.review, site.workspace, {}, by=visit.person.id, tag=tag)
    return visit.done("/data/review")


@router.post("/upload")
def upload(
    visit: Author,
    slot: Annotated[str, Form()],
    as_of: Annotated[dt.date, Form()],
    version: Annotated[str, Form()],
    file: UploadFile,
) -> Response:
    site, sent = visit.site, SourceFile(file.filename or "", file.file.read())
    visit.require(POLICY_READERS)
    with site.editing(version, SETTINGS_FILE):
        settings = _settings(site)
        if (place := uploads.slots(read_document(settings).data).get(slot)) is None:
            raise InputError(Problem("takes no file.", place="slot"))
        files = uploads.with_upload(site.workspace, settings, place, sent, as_of)
    title = f"Review of {sent.name}"
    job = site.jobs.start(title, uploads.review, site.workspace, files, by=visit.person.id)
    visit.session.data["upload"] = Upload(place, files, version, job)
    return visit.done("/data/upload")


@router.get("/upload")
def uploaded(visit: PolicyReader) -> Response:
    waiting = _waiting(visit)
    return visit.page("data_review.html", job=waiting.job, upload=waiting)


@router.post("/upload/use")
def use(visit: Author, job: Annotated[str, Form()]) -> Response:
    site, waiting = visit.site, _waiting(visit)
    if waiting.job.id != job or waiting.job.state != "done":
        raise InputError("your latest upload is not the one whose review this page shows.")
    if waiting.obstacles:
        raise InputError(waiting.obstacles)
    with site.editing(waiting.version, SETTINGS_FILE):
        earlier = (site.workspace / one["file"] for one in waiting.slot.entries)
        readers = Readers.of_all(Readers.of(p, site.workspace) for p in earlier if p.exists())
        edits.write_files(site.workspace, waiting.files, readers)
    del visit.session.data["upload"]
    message = f"{waiting.name} is in use. Propose the period's data once all of it is here."
    return visit.done("/data", message)


@router.post("/totals")
def control_totals(visit: Author, fields: Fields) -> Response:
    settings = _settings(visit.site)
    data = read_document(settings).data
    kept = {k: v for k, v in (data.get("control_totals") or {}).items() if k not in _TOTALS}
    totals = {name: _plain(fields[name]) for name in _TOTALS if fields.get(name)}
    books = kept | {"as_of": data["valuation_date"]} | totals
    written = with_values(settings, {"inforce": data["inforce"], "control_totals": books})
    edits.save(visit.site, str(fields.get("version")), SETTINGS_FILE, written)
    return visit.done(url("/review/item", item="data"), "Saved. Check the data, and propose it.")


@router.post("/next")
def next_period(
    visit: Author, on: Annotated[dt.date, Form()], version: Annotated[str, Form()]
) -> Response:
    with visit.site.editing(version, SETTINGS_FILE):
        period = valman.next_period(visit.site.workspace, on=on)
    return visit.page("period.html", opened=period, title=f"Opened {day(period.valuation_date)}")


def _plain(typed: str) -> str:
    """Drop a dollar sign and the commas between thousands."""
    return re.sub(r"^\$|,(?=\d{3}\b)", "", typed.strip())


def _settings(site: Site) -> SourceFile:
    source = Folder(site.workspace).read(SETTINGS_FILE)
    validate(Settings, read_document(source))
    return source


def _waiting(visit: Visit) -> Upload:
    if "upload" not in visit.session.data:
        raise HTTPException(404, "No upload of yours is waiting. Send the file again.")
    waiting: Upload = visit.session.data["upload"]
    return waiting
