"""Closing a period: choosing its runs, writing its close, and keeping the run that was closed.

Unless one is named, the opening run is the latest kept under periods/, or else the latest earlier
one in the workspace. The close of a draft does not replace that of a final run.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from valman_engine.analysis.closing.books import Books
from valman_engine.analysis.closing.close import Closing
from valman_engine.analysis.movement.lines import SIDES
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder
from valman_engine.files.permissions import Readers
from valman_engine.inputs.workspace import open_workspace
from valman_engine.runs.outputs import RUN
from valman_engine.runs.record import MANIFEST, RECORD, Record
from valman_governance.audit.ledger_check import vouch
from valman_governance.outputs.close import (
    CLOSE_FOLDER,
    CLOSE_FORMAT,
    last_close,
    read_close,
    tables_of,
    write_close,
)
from valman_governance.outputs.folder import records
from valman_governance.periods.kept_runs import (
    CLOSE,
    KEPT,
    LATEST,
    PERIODS,
    date_of,
    identity,
    keep,
    period_folder,
    run_at,
    run_before,
)
from valman_governance.periods.opening import LEFT_SETTINGS, unchanged_since

FINAL = "FINAL"


def close_period(
    root: Path, run: Path | None, opening: Path | None, out: Path | None
) -> tuple[Closing, dict[str, Any], Path]:
    """Write the close. One that goes to another `out` leaves the period's own close as it is."""
    own_date = open_workspace(root).settings.valuation_date
    if run is None and not (root / LATEST / MANIFEST).is_file():
        hint = f"`valman run {root}` makes one. --run names one in another folder."
        raise InputError(Problem(f"has no run in {LATEST}/ to close.", str(root), hint=hint))
    books = Books(run or root / LATEST)
    is_left = (period_folder(root, books.date) / LEFT_SETTINGS).exists()
    if run is None and books.date < own_date and is_left:
        cause = f"is the run of {books.date}, and the workspace has moved on to {own_date}."
        hint = f"Run the new period first. To close the old one, give --run {books.record.out}."
        raise InputError(Problem(cause, str(books.record.out), hint=hint))
    place = period_folder(root, books.date) / CLOSE
    out, earlier = out or place, read_close(place)
    is_own = out.resolve() == place.resolve()
    if is_own and earlier and earlier["status"] == FINAL != books.summary["status"]:
        cause = "holds the close of a final run, and this run is a draft."
        raise InputError(Problem(cause, str(place), hint="Name another folder with --out."))
    CLOSE_FOLDER.check(out)
    warnings = [*vouch(books.record).doubts]
    if run is None and books.date != own_date:
        warnings.append(f"the run is of {books.date}, and the workspace's date is {own_date}.")
    if opening:
        before: Books | None = Books(opening)
    else:
        before = _usable(run_before(root, books.date), warnings)
    if before and before.date >= books.date:
        cause = f"is a run of {before.date}, which is not before {books.date}."
        raise InputError(Problem(cause, str(before.record.out), place="--opening"))
    year_end = dt.date(books.date.year - 1, 12, 31)
    year_before = before if before and before.date == year_end else None
    year_before = year_before or _usable(run_at(root, year_end), warnings)
    last = before and read_close(period_folder(root, before.date) / CLOSE)

    folder = Folder(root)
    closing = Closing(folder, books, before, year_before, last_close(last) if last else None)
    warnings = list(dict.fromkeys([*warnings, *closing.warnings, *_doubts(root, books, before)]))
    document = _document(root, closing, warnings)
    if is_kept := is_own or earlier is None:
        RUN.check(place.with_name(KEPT))
        document["run"]["folder"] = place.with_name(KEPT).relative_to(root).as_posix()
    if is_own and earlier and earlier["totals"] != document["totals"]:
        warnings.append(
            f"this replaces a close with a net reserve of {earlier['totals']['net']:,.2f}. If its "
            "journal was posted, reverse it first."
        )
    readers = [one.record.readers for one in (books, before) if one]
    write_close(closing, document, out, Readers.of_all([*readers, folder.readers]))
    if is_kept:
        keep(root, books.record)
    return closing, document, out


def _usable(record: Record | None, warnings: list[str]) -> Books | None:
    """Return an earlier run, unless a valman made it that gave no statutory reserves."""
    if record and "by_source" not in record.summary:
        warnings.append(f"{record.out} has no statutory reserves. Run {date_of(record)} again.")
        return None
    return Books(record.out) if record else None


def _doubts(root: Path, books: Books, before: Books | None) -> Iterator[str]:
    start = f"{RECORD}/workspace/"
    read = (n.removeprefix(start) for n in books.record.manifest["inputs"] if n.startswith(start))
    same = unchanged_since(root, books.record)
    if changed := [name for name in read if name not in same and (root / name).is_file()]:
        yield f"{', '.join(changed[:5])} changed after the run, which is what this close shows."
    if before:
        closes = (path.parent.name for path in (root / PERIODS).glob(f"*/{CLOSE}"))
        booked = max((date for date in closes if date < str(books.date)), default=None)
        if booked not in (None, str(before.date)):
            yield f"the journal runs from {before.date}, but the last close was at {booked}."
        yield from (f"the opening run: {doubt}" for doubt in vouch(before.record).doubts)
        if books.summary["status"] == FINAL != before.summary["status"]:
            yield f"the opening run, of {before.date}, is a draft."
        if ("modeled" in before.summary) != ("modeled" in books.summary):
            yield "only one of the runs has modeled reserves, so their whole excess is a change."


def _document(root: Path, closing: Closing, warnings: list[str]) -> dict[str, Any]:
    summary, tables = closing.books.summary, tables_of(closing)
    total = tables["company-total"].iloc[-1]
    year = closing.year_to_date
    return {
        "format": CLOSE_FORMAT,
        **{key: summary[key] for key in ("company", "valuation_date", "status")},
        "example": bool(summary.get("example")),
        "run": _about(root, closing.books),
        "opening": closing.opening and _about(root, closing.opening),
        "totals": {side: float(total[side]) for side in SIDES}
        | {name: summary["totals"][name] for name in ("statutory_reserve", "tax_reserve")},
        "is_tied": bool(tables["ties"]["agrees"].all()),
        "tables": {name: records(table) for name, table in tables.items()},
        "year_to_date": None if year is None else records(year),
        "read": {name: file.sha256 for name, file in closing.folder.files.items()},
        "missing": closing.missing,
        "warnings": warnings,
        "draft_reasons": summary["draft_reasons"],
    }


def _about(root: Path, books: Books) -> dict[str, Any]:
    out, within = books.record.out.resolve(), root.resolve()
    return {
        "valuation_date": str(books.date),
        "status": books.summary["status"],
        "folder": (out.relative_to(within) if out.is_relative_to(within) else out).as_posix(),
        "event": vouch(books.record).event,
        "manifest": identity(books.record),
    }
