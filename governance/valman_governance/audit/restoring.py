"""Writing a run's output folder anew from the ledger, for a run whose own folder is gone."""

from __future__ import annotations

import shutil
from pathlib import Path

from valman_engine.errors import InputError, Problem
from valman_engine.files.hashes import file_sha256
from valman_engine.files.output_guard import check_place
from valman_engine.files.publishing import keep_line_endings
from valman_engine.runs.outputs import RUN
from valman_engine.runs.record import RECORD
from valman_governance import stored
from valman_governance.approvals.register import Register
from valman_governance.ledger.copies import Listing, under
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import Event
from valman_governance.ledger.receipts import Receipt

REPORTS = "reports"


def copied_files(ledger: Ledger, register: Register, run: Event) -> Listing:
    """Return the files of the run's folder of which the ledger has a copy."""
    listing = ledger.copies.listing(run.copies)
    files = {name: sha256 for name, sha256 in listing.items() if name.startswith(f"{RECORD}/")}
    for event in (run, *register.about(run, "filed")):
        files |= under(ledger.copies.listing(event.copies), "outputs")
    return files


def check_destination(to: Path) -> None:
    check_place(to)
    if to.exists() and (to.is_file() or any(to.iterdir())):
        raise InputError(Problem("is in use.", str(to), hint="Name a new or empty folder."))


def restore_run(ledger: Ledger, register: Register, run: Event, repeated: Path, to: Path) -> None:
    """Write the folder as it was recorded, with its reports and their text, whole or not at all.

    An output that was too large to be copied is taken from the folder `repeated`, provided that it
    came out there with the recorded hash.
    """
    files = copied_files(ledger, register, run)
    for report in register.about(run, "report"):
        listing = ledger.copies.listing(report.copies)
        made = under(listing, "outputs") | under(listing, "inputs")
        files |= {f"{REPORTS}/{report.number}/{name}": sha256 for name, sha256 in made.items()}
    check_destination(to)
    with RUN.replacing(to) as staging:
        ledger.copies.restore(files, staging)
        for name in sorted(run.details["outputs"].keys() - files.keys()):
            again = repeated / name
            is_there = stored.is_plain_name(name) and again.is_file()
            if not is_there or file_sha256(again) != run.details["outputs"][name]:
                cause = f"{name} was too large to be copied, and did not come out the same again."
                hint = "Reproduce the run with the code that made it, which a bundle carries."
                raise InputError(Problem(cause, place=f"run {run.number}", hint=hint))
            shutil.copy(again, staging / name)
        keep_line_endings(staging)
        Receipt.write(staging, to, ledger, run)
