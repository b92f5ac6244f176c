"""Assumptions, products and settings: the values that are used, and changing them."""

from __future__ import annotations

import posixpath
from contextlib import suppress
from typing import Annotated, Any

from fastapi import APIRouter, Form, HTTPException, Query, UploadFile
from fastapi.responses import Response

import valman
from valman.api.mortality import LIFE
from valman.web import edits, workbooks
from valman.web.named_policies import holds_only_rates
from valman.web.rendering import url
from valman.web.site import ConflictError, Site
from valman.web.values_used import values_used
from valman.web.visit import Author, Member, Visit
from valman_engine.assumptions.loading import read_assumption
from valman_engine.assumptions.mortality.setting import SAMPLE_AGE
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.text import decode
from valman_governance.approvals.gate import Standing
from valman_governance.approvals.items import Item

router = APIRouter(prefix="/assumptions")
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_KINDS = {"assumption": "Assumptions", "product": "Products", "elections": "Settings"}
_TABLES = (".csv", ".tsv", ".txt", ".xlsx")


@router.get("")
def listing(visit: Member) -> Response:
    rows = [
        one.as_record() | {"title": _title(one.item), "address": _address(one.item.subject)}
        for one in visit.site.standings()
    ]
    parts = {title: [row for row in rows if row["kind"] == kind] for kind, title in _KINDS.items()}
    return visit.page("assumptions.html", parts=parts)


@router.get("/item")
def show(
    visit: Member, item: str, life: int = 0, age: Annotated[int, Query(ge=0, le=99)] = SAMPLE_AGE
) -> Response:
    site, standing = visit.site, _standing(visit.site, item)
    chosen, shown = standing.item, dict[str, Any](document=None, used=None, mortality=None)
    if chosen.kind == "assumption":
        assumption = read_assumption(Folder(site.workspace), item)
        shown |= {"document": assumption.document, "used": values_used(assumption)}
    if chosen.assumption_kind == "mortality":
        name, state = ("mortality", item, age), site.inputs_state()
        shown["mortality"] = site.remember(name, state, lambda: _mortality(site, chosen, age))
    return visit.page(
        "assumption.html",
        title=_title(chosen),
        record=standing.as_record(),
        tables={name: site.version(name) for name in _tables(visit, chosen)},
        written=decode(chosen.files[item])[0],
        version=site.version(item),
        life=life,
        age=age,
        **shown,
    )


@router.get("/table")
def download(visit: Member, item: str, file: str) -> Response:
    source = _table(visit, item, file)
    name = f"{posixpath.splitext(posixpath.basename(file))[0]} ({workbooks.edition(source)}).xlsx"
    return visit.download(workbooks.as_workbook(source), name, XLSX)


@router.post("/table")
def upload(
    visit: Author,
    item: Annotated[str, Form()],
    file: Annotated[str, Form()],
    version: Annotated[str, Form()],
    workbook: UploadFile,
) -> Response:
    source = _table(visit, item, file)
    sent = SourceFile(workbook.filename or "The upload", workbook.file.read())
    edit = workbooks.edited(source, sent)
    # The page may be newer than the workbook. One's own upload of it does not outdate it.
    began, now, result = workbooks.edition_in(sent), workbooks.edition(source), edit.of(source)
    if began is None:
        cause = f"does not say which download of {file} it is from, so it might undo later changes."
        hint = f"Download the table again, repeat your changes, and keep {now} in the file's name."
        raise ConflictError(Problem(cause, sent.name, hint=hint))
    if began != now and visit.session.data.get(f"table {file}") != (began, now):
        cause = f"is not a download of {file} as it now is, so nothing was saved."
        hint = "It would undo later changes. Download the table again, and repeat yours."
        raise ConflictError(Problem(cause, sent.name, hint=hint))
    content = workbooks.rows_of if workbooks.is_yaml(file) else workbooks.sheets_of
    if content(result) == content(source):
        raise InputError(Problem("changes nothing.", sent.name))
    try:
        edits.save(visit.site, version, file, edit.data)
    except InputError as error:
        raise type(error)(edit.located(one, file, sent.name) for one in error.problems) from None
    visit.session.data[f"table {file}"] = (began, workbooks.edition(result))
    return _saved(visit, item, file)


@router.post("/text")
def rewrite(
    visit: Author,
    item: Annotated[str, Form()],
    version: Annotated[str, Form()],
    text: Annotated[str, Form()],
) -> Response:
    _standing(visit.site, item)
    edits.save(visit.site, version, item, text.replace("\r\n", "\n").encode())
    return _saved(visit, item, item)


def _saved(visit: Visit, item: str, file: str) -> Response:
    message = "Saved. Check the change below, and propose it."
    if others := [i.subject for i in visit.site.items() if file in i.files and i.subject != item]:
        message += f" {file} is shared, so this also changes {', '.join(others)}."
    return visit.done(url("/review/item", item=item), message)


def _address(item: str) -> str:
    return url("/assumptions/item", item=item)


def _standing(site: Site, item: str) -> Standing:
    for one in site.standings():
        if one.item.subject == item and one.item.kind != "data":
            return one
    raise HTTPException(404, f"The workspace has no item {item}.")


def _title(item: Item) -> str:
    if item.kind == "elections":
        return "Elections and settings"
    first = item.content[item.subject]["yaml"][0]
    return str(first.get("title") or ", ".join(item.ids))


def _tables(visit: Visit, item: Item) -> list[str]:
    """Return the files that can be worked on as workbooks. Others may list policies."""
    if item.kind not in ("assumption", "product"):
        return []
    has_figures = item.kind == "assumption" and len(workbooks.rows_of(item.files[item.subject])) > 1
    tables = [
        name
        for name, source in item.files.items()
        if name.lower().endswith(_TABLES) and (visit.reads_policies or _is_of_rates(source))
    ]
    return [*[item.subject][:has_figures], *tables]


def _is_of_rates(source: SourceFile) -> bool:
    with suppress(InputError):
        return holds_only_rates(workbooks.sheets_of(source).values(), source)
    return False


def _table(visit: Visit, item: str, file: str) -> SourceFile:
    chosen = _standing(visit.site, item).item
    if file not in _tables(visit, chosen):
        raise HTTPException(404, f"{item} has no table {file}.")
    return chosen.files[file]


def _mortality(site: Site, item: Item, age: int) -> dict[str, Any]:
    try:
        estimate = valman.mortality(site.workspace, item.ids[0], issue_ages=[age])
    except InputError as error:
        return {"problems": error.problems}
    if estimate.version != item.version:
        cause = f"version {estimate.version} is the one in effect on the valuation date."
        return {"problems": [Problem(cause)]}
    rates = estimate.rates.copy()
    rates[[name for name in rates if name.endswith("_rate")]] *= 1000
    rates = rates.round({name: 3 for name in rates if name.endswith("_rate")})
    lives = {
        f"{segment} ({sex}, {smoker})": rows.round(4).to_dict("records")
        for (segment, sex, smoker, _), rows in rates.groupby(LIFE, sort=False)
    }
    return {"problems": (), "segments": estimate.segments, "lives": lives}
