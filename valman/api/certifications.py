"""Signatures for a final run's result, the certifications of its report, and the report."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from valman.api.ledger import Key, events_table, signer_for
from valman.api.options import Names, PathLike, as_names
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.receipts import Receipt
from valman_governance.reports import certifying
from valman_governance.reports.certifications import unenrolled
from valman_governance.reports.report import ReportRequest, ReportSources, open_sources

_OF_A_DUE = ["item", "number", "heading", "sub_report", "role", "signer"]
_COLUMNS = [*_OF_A_DUE, "status", "text", "signed_by", "signed_on", "event"]


def list_certifications(
    out: PathLike, *, narrative: PathLike | None = None, workspace: PathLike | None = None
) -> pd.DataFrame:
    """Return each signature that filing the run in `out` needs, with its `status` and `text`.

    `.attrs["warnings"]` says what must be mended before all of them can be given.
    """
    sources = _open(out, narrative, workspace)[1]
    rows, warnings = [], [*unenrolled(sources.case)]
    for one in certifying.awaited(sources):
        about = [getattr(one.due, name) for name in _OF_A_DUE]
        if event := sources.case.signatures.given(one.due):
            signed = [event.details["text"], event.actor, str(event.day), event.number]
            rows.append([*about, "signed", *signed])
            if not one.fault and one.text != event.details["text"]:
                warnings.append(f"{one.due.item}: its passage is not the wording that was signed.")
        else:
            rows.append([*about, "unsigned", one.text, None, None, None])
            warnings += [f"{one.due.item}: {one.fault}"] if one.fault else []
    table = pd.DataFrame(rows, columns=_COLUMNS, dtype=object)
    table.attrs["warnings"] = list(dict.fromkeys(warnings))
    return table


def certify(
    out: PathLike,
    items: Names = None,
    *,
    text: str | None = None,
    sub_report: str | None = None,
    key: Key = None,
    narrative: PathLike | None = None,
    workspace: PathLike | None = None,
) -> pd.DataFrame:
    """Sign `result`, `report`, or items of the report; without `items`, all that await you.

    An item's wording is `text`, or else its passage in the narrative.
    """
    ledger, sources = _open(out, narrative, workspace)
    names, signer = None if items is None else as_names(items), signer_for(key, ledger)
    return events_table(certifying.certify(ledger, signer, sources, names, text, sub_report))


def _open(
    out: PathLike, narrative: PathLike | None, workspace: PathLike | None
) -> tuple[Ledger, ReportSources]:
    words, moved = (None if path is None else Path(path) for path in (narrative, workspace))
    ledger = Receipt.read(Path(out)).find(moved)[0]
    return ledger, open_sources(ReportRequest(Path(out), narrative=words, workspace=moved))
