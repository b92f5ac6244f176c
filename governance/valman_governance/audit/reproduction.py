"""Running a recorded valuation again from copies alone, with the valman that is installed.

With no ledger, the record in the run's folder is used, with a note that nothing vouches for it. An
output of which only the hash is left must agree exactly. The result is recorded, unless the ledger
is a bundle's or read-only.
"""

from __future__ import annotations

import shutil
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder
from valman_engine.request import Basis
from valman_engine.reserves.npr.net_premium_reserve import rules_of_columns
from valman_engine.reserves.npr.seriatim import Progress
from valman_engine.runs.outputs import write_outputs
from valman_engine.runs.record import Record
from valman_engine.runs.run import run_valuation
from valman_governance import stored
from valman_governance.approvals.register import Register
from valman_governance.approvals.signed import sound
from valman_governance.audit import differences
from valman_governance.audit.bundle_contents import is_bundle
from valman_governance.audit.differences import Discrepancy
from valman_governance.audit.probes import PROBES, take_probes
from valman_governance.audit.restoring import copied_files, restore_run
from valman_governance.ledger import software
from valman_governance.ledger.copies import under
from valman_governance.ledger.database import Ledger, LedgerError
from valman_governance.ledger.events import Entry, Event
from valman_governance.verification import altered_run


@dataclass
class Outcome:
    """`identical` means that every CSV file came out the same, byte for byte."""

    valuation_date: str
    status: str
    identical: bool
    differences: list[Discrepancy] = field(default_factory=list)
    altered: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def from_ledger(
    ledger: Ledger,
    run: Event,
    out: Path | None,
    to: Path | None,
    current_rules: bool,
    progress: Progress,
) -> Outcome:
    """Repeat a run from the ledger's copies. Its folder `out` is checked, and not trusted.

    With `to`, the run's folder is also written there as it was recorded.
    """
    register = sound(Register(ledger.read()))
    listing = ledger.copies.listing(run.copies)
    files = copied_files(ledger, register, run)
    altered = list(altered_run(ledger.copies, out, run)) if out else []
    with tempfile.TemporaryDirectory() as scratch:
        folder, repeated = Path(scratch, "recorded"), Path(scratch, "repeated")
        ledger.copies.restore(files, folder)
        for name in run.details["outputs"].keys() - files.keys():
            if out and not altered and stored.is_plain_name(name) and name.endswith(".csv"):
                shutil.copyfile(out / name, folder / name)
        outcome = _repeat(Record(folder), repeated, current_rules, progress)
        if to is not None:
            restore_run(ledger, register, run, repeated, to)
    outcome.altered = altered
    if under(listing, "code") != {s.name: s.sha256 for s in software.as_files().values()}:
        made = run.details["software"]
        outcome.notes.append(
            f"the run was made with other code or libraries (valman {made['valman']}, Python "
            f"{made['python']}); a bundle carries them."
        )
        if outcome.differences and not current_rules:
            outcome.notes.append(
                "a correction since then may be the cause; see the changelog. To repeat the run "
                "exactly, install the code under code/ in the bundle (`valman audit --bundle`)."
            )
    if not current_rules and not is_bundle(ledger):
        details = {
            "run": run.number,
            "agrees": not outcome.differences,
            "software": software.in_brief(),
        }
        try:
            with ledger.writing() as transaction:
                transaction.append(Entry("reproduced", run.subject, stored.user(), details))
        except LedgerError as error:
            outcome.notes.append(f"this is not recorded, because {error.problems[0].cause}")
    return outcome


def from_folder(out: Path, current_rules: bool, progress: Progress) -> Outcome:
    """Repeat a run from the record in its own folder, for want of a ledger."""
    record = Record(out)
    record.check("inputs", "derived", "outputs")
    with tempfile.TemporaryDirectory() as scratch:
        outcome = _repeat(record, Path(scratch, "repeated"), current_rules, progress)
    outcome.notes.append("no ledger was found, so nothing vouches for the folder's own record.")
    return outcome


def _repeat(recorded: Record, into: Path, current_rules: bool, progress: Progress) -> Outcome:
    try:
        request, status = recorded.request(), str(recorded.summary["status"])
        tables = {n: sha for n, sha in recorded.manifest["outputs"].items() if n.endswith(".csv")}
    except (KeyError, TypeError, ValueError, AttributeError):
        raise InputError("the run's record is not one that valman wrote.") from None
    request = replace(request, shipped=None) if current_rules else request
    valuation = run_valuation(request, progress)
    write_outputs(valuation, into, status=status)
    again = Record(into)
    changed = [name for name in tables if again.manifest["outputs"].get(name) != tables[name]]
    outcome = Outcome(str(request.on), status, identical=not changed)
    changed.sort(key=lambda name: name != "rules-used.csv")
    found = [
        d
        for name in changed
        for d in _in_file(name, recorded, again, valuation.basis, outcome.notes)
    ]
    found += differences.in_summary(recorded.summary, again.summary)
    if found and (recorded.out / PROBES).is_file():
        probes = stored.read_json(Folder(recorded.out).read(PROBES), "a run's probes")
        found[:0] = differences.in_probes(probes, take_probes(valuation, list(probes["policies"])))
    outcome.differences = found
    return outcome


def _in_file(
    name: str, recorded: Record, again: Record, basis: Basis, notes: list[str]
) -> list[Discrepancy]:
    path, table = recorded.out / name, name.removesuffix(".csv")
    after = again.table(table)
    if after is None:
        return [Discrepancy(name, None, "a file", "none")]
    before = recorded.table(table) if path.is_file() else None
    if before is None:
        # Only its hash was kept, so an offsetting change cannot be told from rounding.
        notes.append(
            f"{name} is too large to be copied; give the run's folder to compare its rows."
        )
        hashes = (record.manifest["outputs"][name][:12] for record in (recorded, again))
        return [Discrepancy(f"{name}, hash", None, *hashes)]
    if table == "rules-used":
        if basis.rulebook.once_python:  # Those rules may also reach others that the run did not.
            after = after[after["rule"].isin(before["rule"])]
        return list(differences.in_versions(before, after))
    return list(differences.in_table(name, before, after, rules_of_columns(basis)))
