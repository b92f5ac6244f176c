"""Amendments: finding a rule, changing it in a form, pricing the change, and proposing it."""

from __future__ import annotations

import datetime as dt
from contextlib import suppress
from typing import Annotated, Any

from fastapi import APIRouter, Form, HTTPException
from fastapi.responses import FileResponse, JSONResponse, Response

from valman.api.options import as_date, open_rulebook
from valman.web import drafts, edits
from valman.web.jobs import Job
from valman.web.rendering import url
from valman.web.site import Site
from valman.web.visit import Author, Fields, Member, Visit
from valman_engine.analysis.impact.attribution import MEASURES
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.yaml_file import read_document
from valman_engine.inputs.workspace import RULES_FOLDER
from valman_engine.rulebook.rules import Rulebook
from valman_engine.rulebook.selection import AsOf
from valman_governance import stored
from valman_governance.explorer.documents import PAGES

router = APIRouter(prefix="/amendments")
_SEARCHED = {"cite", "note", "value", "formula"}


@router.get("")
def listing(visit: Member, q: str = "") -> Response:
    site, rows = visit.site, []
    for name in Folder(site.workspace).names(drafts.FOLDER):
        with suppress(InputError, HTTPException):
            id = name.removeprefix(f"{drafts.FOLDER}/").removesuffix(".yaml")
            rows.append(_draft(site, id)[1]["amendment"] | {"address": _address(id)})
    own = [
        one.as_record() | {"address": url("/review/item", item=one.item.subject)}
        for one in site.standings()
        if one.item.kind == "overlay"
    ]
    return visit.page("amendments.html", drafts=rows, own=own, q=q)


@router.get("/matching.js")
def matching(visit: Member) -> Response:
    return FileResponse(PAGES / "matching.js")


@router.get("/rules.json")
def rules(visit: Member) -> Response:
    def describe() -> bytes:
        book, as_of = _rules(visit.site)
        current = ((rule, as_of.contenders(rule)) for rule in book.rules.values())
        found = [
            {"id": rule.id, "title": rule.title, "note": rule.declared.note}
            | {"versions": [one.written.model_dump(include=_SEARCHED) for one in versions]}
            for rule, versions in current
            if versions
        ]
        return bytes(JSONResponse(found).body)

    listed = visit.site.remember("rules.json", visit.site.inputs_state(), describe)
    return Response(listed, media_type="application/json")


@router.get("/new")
def new(visit: Member, rule: str, start: int = 0) -> Response:
    book, as_of = _rules(visit.site)
    versions = [one for one in as_of.contenders(book.rule(rule)) if not one.written.retire]
    if not 0 <= start < len(versions):
        raise HTTPException(404, f"{rule} has no such version on the valuation date.")
    effective = max(dt.date(as_of.valuation_date.year, 1, 1), versions[start].effective.latest)
    heading = {"effective": str(effective), "layer": versions[start].layer}
    return _form(visit, heading, drafts.starting_from(versions[start]), start=start)


@router.get("/draft")
def draft(visit: Member, id: str) -> Response:
    source, document = _draft(visit.site, id)
    shown = {"version": visit.site.version(source.name), "job": _pricing(visit.site, source)}
    return _form(visit, document["amendment"], document["changes"][0], **shown)


@router.post("/price")
def price(visit: Author, fields: Fields) -> Response:
    site, (source, places) = visit.site, drafts.from_fields(fields)
    drafts.check(site.workspace, source, places)
    if not fields.get("version") and site.path(source.name).exists():
        raise InputError(Problem("is that of another draft.", place="id"))
    with site.editing(fields.get("version") or stored.sha256_of(""), source.name):
        edits.write_files(site.workspace, {source.name: source.data})
    title, page = f"Pricing {fields['id']}", _address(fields["id"].strip())
    options: dict[str, Any] = {"by": visit.person.id, "tag": _tag(site, source), "then": page}
    site.jobs.start(title, drafts.price, site.workspace, source, **options)
    return visit.done(page)


@router.post("/adopt")
def adopt(
    visit: Author,
    id: Annotated[str, Form()],
    version: Annotated[str, Form()],
    adopted: Annotated[dt.date, Form()],
    adopted_by: Annotated[str, Form()],
) -> Response:
    site, name = visit.site, f"{RULES_FOLDER}/{id}.yaml"
    if adopted > stored.today():
        raise InputError(Problem("is in the future, so no run would apply it.", place="adopted"))
    with site.editing(version, drafts.file_of(id)):
        source, document = _draft(site, id)
        adoption = {"status": "adopted", "adopted": str(adopted), "adopted_by": adopted_by}
        document["amendment"] |= adoption
        edits.save(site, stored.sha256_of(""), name, drafts.as_yaml(document))
        site.path(source.name).unlink()
    message = "It is among the workspace's rules. Propose it, so that someone else can approve it."
    return visit.done(url("/review/item", item=name), message)


@router.post("/discard")
def discard(visit: Author, id: Annotated[str, Form()], version: Annotated[str, Form()]) -> Response:
    with visit.site.editing(version, name := drafts.file_of(id)):
        visit.site.path(name).unlink()
    return visit.done("/amendments", f"The draft {id} is discarded.")


def _form(visit: Visit, heading: dict[str, Any], change: dict[str, Any], **shown: Any) -> Response:
    book, as_of = _rules(visit.site)
    rule = book.rule(change["rule"])
    return visit.page(
        "amendment.html",
        rule=rule,
        current=[one for one in as_of.contenders(rule) if not one.written.retire],
        heading=heading,
        change=change,
        measures=MEASURES,
        today=stored.today(),
        **{"version": None, "job": None, "start": None} | shown,
    )


def _address(id: str) -> str:
    return url("/amendments/draft", id=id)


def _rules(site: Site) -> tuple[Rulebook, AsOf]:
    book = site.remember("rulebook", site.inputs_state(), lambda: open_rulebook(site.workspace))
    return book, AsOf(as_date(site.heading()[1], "valuation_date"), stored.today())


def _draft(site: Site, id: str) -> tuple[SourceFile, dict[str, Any]]:
    """Return a draft, if the form can hold all of it."""
    source = Folder(site.workspace).read(drafts.file_of(id))
    match document := read_document(source).data:
        case {"amendment": dict(heading), "changes": [{"rule": str()} as change], **rest}:
            rest |= {key: None for key in heading if key not in (*drafts.HEADING, "status")}
            if not rest and change.keys() <= {
                *drafts.CHANGE,
                *drafts.BODIES,
                "where",
                "attributes",
            }:
                return SourceFile(source.name, source.data), document
    raise HTTPException(404, f"{source.name} holds more than this form can show.")


def _tag(site: Site, source: SourceFile) -> tuple[str, Any]:
    return source.name, site.inputs_state()


def _pricing(site: Site, source: SourceFile) -> Job | None:
    return site.jobs.latest(_tag(site, source))
