"""Recording reports, and signing for the run and report that were filed.

A filing takes the latest final report: the whole one if there is one, and otherwise the summaries.
It refuses a draft, changed outputs, a missing copy, void approvals or signatures, and a report that
an actuary on its cover has not signed. Only a qualified actuary files a report of valman 0.1.0.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile
from valman_governance import stored
from valman_governance.approvals.register import Register
from valman_governance.approvals.signed import signing, sound
from valman_governance.ledger import software
from valman_governance.ledger.database import Ledger, broken
from valman_governance.ledger.events import Entry, Event
from valman_governance.ledger.receipts import Receipt, altered_outputs
from valman_governance.signing import Signer
from valman_governance.verification import altered_reports, altered_run


def record_report(
    out: Path,
    files: Mapping[str, Path | SourceFile],
    *,
    final: bool,
    open_items: Sequence[str] = (),
    inputs: Mapping[str, Path | SourceFile] | None = None,
    workspace: Path | None = None,
    actuaries: Sequence[str] = (),
) -> Event:
    """Record a report made from the run in `out`, with copies of its `files` and `inputs`.

    `actuaries` are the ids of those on its cover, who must sign it before it is filed.
    Call it once the files are written and before they are moved into place. It raises
    `InputError` if the run is not in a ledger, was changed since, or is a draft while `final`.
    """
    ledger, run = Receipt.read(out).find(workspace)
    if altered := list(altered_run(ledger.copies, out, run)):
        raise InputError(altered)
    if final and (run.details["status"] != "FINAL" or open_items):
        missing = [*run.details["draft_reasons"], *open_items]
        raise InputError(Problem(f"the report cannot be final: {cause}") for cause in missing)
    register = _whole(ledger) if final else Register(ledger.read())
    signed = register.about(run, "certified")
    ledger.prepare()
    copies = ledger.copies.keep(
        {
            **{f"outputs/{name}": file for name, file in files.items()},
            **{f"inputs/{name}": file for name, file in (inputs or {}).items()},
            **software.as_files(),
        }
    )
    listing = ledger.copies.listing(copies)
    details = {
        "run": run.number,
        "status": "FINAL" if final else "DRAFT",
        "open_items": list(open_items),
        "actuaries": list(actuaries),
        "signatures": [event.number for event in signed if not register.is_void(event)],
        "outputs": {name: listing[f"outputs/{name}"] for name in files},
        "software": software.in_brief(),
    }
    with ledger.writing() as transaction:
        return transaction.append(Entry("report", run.subject, stored.user(), details, copies))


def file(
    ledger: Ledger, signer: Signer, out: Path, run: Event, report: int | None, restate: str | None
) -> Event:
    """Sign that this run and report were filed. `restate` is why they supersede a filing."""
    if altered := list(altered_outputs(out, run.details["outputs"], run)):
        raise InputError(altered)
    if run.details["status"] != "FINAL":
        causes = run.details["draft_reasons"]
        raise InputError(Problem(f"a draft cannot be filed: {cause}") for cause in causes)
    register = _whole(ledger)
    if altered := list(altered_reports(register, out, run)):
        raise InputError(altered)
    report = report or _final_report(register, run)
    ledger.prepare()
    copies = ledger.copies.keep({f"outputs/{name}": out / name for name in run.details["outputs"]})
    with signing(ledger, signer) as session:
        earlier = session.register.filings.get(run.subject)
        if restate is not None and not earlier:
            raise InputError(f"nothing was filed for {run.subject}, so there is none to restate.")
        details = {
            "run": run.number,
            "report": report,
            "supersedes": earlier[-1].number if earlier else None,
            "reason": (restate or "").strip(),
        }
        return session.sign("filed", run.subject, details, copies)


def choose_run(
    register: Register, number: int | None = None, on: str | None = None
) -> Event | None:
    """Return the run to look at: the one named, else that which best stands for the date `on`.

    That is the filed run, else the latest final one, else the latest. Without `on`, the date is
    that of the latest run.
    """
    if number is not None:
        return register.event(number, "run")
    runs = register.of_kind("run")
    if not runs and on is None:
        return None
    date = on or runs[-1].subject
    runs = [run for run in runs if run.subject == date]
    if not runs:
        raise InputError(f"the ledger holds no run for {date}.")
    if filings := register.filings.get(date):
        return register.events[filings[-1].details["run"]]
    return max(runs, key=lambda run: (run.details["status"] == "FINAL", run.number))


def _whole(ledger: Ledger) -> Register:
    """Return the register, provided that the ledger verifies, with all its copies."""
    register = sound(Register(ledger.read()))
    if damaged := ledger.copies.damage(register.events.values())[1]:
        raise broken(damaged)
    return register


def _final_report(register: Register, run: Event) -> int:
    """Return the latest final report, but the summaries only if there is no whole one."""
    if final := [one for one in register.about(run, "report") if one.details["status"] == "FINAL"]:
        return max(final, key=lambda one: (not one.is_summaries, one.number)).number
    hint = "Make one with `valman report OUT --final`."
    raise InputError(Problem(f"run {run.number} has no final report to file.", hint=hint))
