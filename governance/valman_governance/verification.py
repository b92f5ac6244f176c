"""Checking the ledger against itself, its copies, the workspace, and what was kept elsewhere.

A folder to which a run was written, and whose results now have no receipt, is a finding. So is a
run in the workspace that the ledger lacks, as when a run was committed and .valman/ was not.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import lies_within
from valman_engine.files.hashes import has_sha256
from valman_engine.runs.outputs import SUMMARY
from valman_engine.runs.record import MANIFEST, RECEIPT
from valman_governance import stored
from valman_governance.approvals import approval_files
from valman_governance.approvals.register import CLOCK_TOLERANCE, Register
from valman_governance.audit.bundle_contents import check_bundle, is_bundle
from valman_governance.ledger.checkpoints import Checkpoint
from valman_governance.ledger.copies import Copies, under
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import Chain, Event
from valman_governance.ledger.receipts import Receipt, altered_outputs
from valman_governance.signing import Signer


@dataclass
class Verification:
    """`findings` show tampering or damage. `notes` are worth knowing, and fail nothing."""

    chain: Chain
    register: Register
    copies: int = 0
    findings: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def verify(
    ledger: Ledger,
    checkpoints: Sequence[Checkpoint] = (),
    outputs: Sequence[Path] = (),
    signed_by: str | None = None,
) -> Verification:
    """Check everything; write nothing. Output folders inside the workspace are always checked."""
    receipts = [Receipt.read(out) for out in outputs]
    with ledger.reading() as chain:
        register = Register(chain)
        readable = approval_files.compare(ledger.workspace, register)
        result = Verification(chain, register, findings=register.findings + readable.findings)
        receipts += _receipts_within(ledger.workspace, register, result.findings)
    result.copies, damaged = ledger.copies.damage(chain.events)
    result.findings += damaged
    if is_bundle(ledger):
        result.findings += check_bundle(ledger, register)
    for receipt in receipts:
        found = list(_check_outputs(ledger.copies, register, receipt))
        if found and Receipt.read(receipt.out) != receipt:
            result.notes.append(f"{receipt.out} was replaced by another run, and is not checked.")
        else:
            result.findings += found
    for checkpoint in checkpoints:
        if finding := checkpoint.check(chain, signed_by):
            result.findings.append(finding)
        else:
            result.notes.append(f"the ledger continues from {checkpoint}.")
    result.findings = list(dict.fromkeys(result.findings))
    result.notes += [
        *(
            f"{name} lags behind the ledger; `valman keys restore` writes it."
            for name in readable.behind
            if not is_bundle(ledger)
        ),
        *(f"{path.name} is an altered copy, since replaced." for path in ledger.copies.set_aside()),
        *_void_notes(register),
        *_clock_notes(chain.events),
    ]
    return result


def checkpoint(ledger: Ledger, signer: Signer, path: Path) -> Checkpoint:
    """Sign where the ledger stands. Any key will do, enrolled or not; the ledger is only read."""
    result = verify(ledger)
    if result.findings:
        raise InputError(
            [Problem("no checkpoint is signed for a ledger that fails."), *result.findings]
        )
    if not result.chain.events:
        raise InputError(Problem("has no events in its ledger yet.", file=str(ledger.workspace)))
    return Checkpoint.sign(result.chain.events[0], result.chain.events[-1], signer, path)


def altered_run(copies: Copies, out: Path, run: Event) -> Iterator[Problem]:
    """Yield each file of a run's output folder, its record included, that has changed since."""
    yield from altered_outputs(out, run.details["outputs"], run)
    try:
        record = under(copies.listing(run.copies), "record")
    except InputError as error:
        yield from error.problems
    else:
        yield from altered_outputs(out / "record", record, run)


def altered_reports(register: Register, out: Path, run: Event) -> Iterator[Problem]:
    """Yield each file that lies where a report of the run is written, and is none of them."""
    made = [report.details["outputs"] for report in register.about(run, "report")]
    for name in sorted({name for outputs in made for name in outputs}):
        path = out / Path(name).stem / name  # As report/report.pdf or summaries/summaries.pdf.
        is_there = lies_within(path, out) and path.is_file()
        if is_there and not any(has_sha256(path, files.get(name, "")) for files in made):
            yield Problem("is not a report that the ledger recorded for this run.", file=str(path))


def _receipts_within(workspace: Path, register: Register, findings: list[Problem]) -> list[Receipt]:
    receipts = []
    places = {str(run.details.get("out")) for run in register.of_kind("run")}
    for place in sorted({*places, *_runs_that_claim(workspace)}):
        out = workspace / place
        if not lies_within(out, workspace):
            continue
        if (out / RECEIPT).is_file():
            try:
                receipts.append(Receipt.read(out))
            except stored.NewerFormatError:
                raise
            except InputError as error:
                findings += error.problems
        elif any((out / name).is_file() for name in (SUMMARY, MANIFEST, "policies.csv")):
            cause = f"holds results but no {RECEIPT}, so they cannot be checked."
            hint = "It was removed, or a run could not be recorded. Run again, or move the folder."
            findings.append(Problem(cause, file=str(out), hint=hint))
    return receipts


def _runs_that_claim(workspace: Path) -> Iterator[str]:
    """Yield the folders whose runs say that they are in this ledger, which may have lost them."""
    for path in (
        path for depth in ("[!.]*", "[!.]*/[!.]*") for path in workspace.glob(f"{depth}/{RECEIPT}")
    ):
        out = path.parents[1]
        with suppress(InputError):
            receipt = Receipt.read(out)
            named = [(out / place).resolve() for place in receipt.workspaces]
            others = (Ledger(one).read() for one in named if one != workspace.resolve())
            is_copied_in = out != workspace / "out" and any(
                event.hash == receipt.hash for chain in others for event in chain.events
            )
            if workspace.resolve() in named and not is_copied_in:
                yield out.relative_to(workspace).as_posix()


def _check_outputs(copies: Copies, register: Register, receipt: Receipt) -> Iterator[Problem]:
    event = register.events.get(receipt.event)
    if event is None or event.hash != receipt.hash or event.kind != "run":
        cause = f"its run, event {receipt.event}, is not in the ledger, which was cut or rebuilt."
        hint = "If .valman came from git or a backup, it is older than the run. Get a later one."
        yield Problem(cause, file=str(receipt.out), hint=hint)
    else:
        yield from altered_run(copies, receipt.out, event)
        yield from altered_reports(register, receipt.out, event)


def _void_notes(register: Register) -> Iterator[str]:
    finals = (run for run in register.of_kind("run") if run.details["status"] == "FINAL")
    if void := [str(run.number) for run in finals if register.void_approvals(run)]:
        yield f"final runs rest on a key since declared compromised: event {', '.join(void)}."


def _clock_notes(events: Sequence[Event]) -> Iterator[str]:
    for before, after in pairwise(events):
        if after.time < before.time - CLOCK_TOLERANCE:
            yield f"event {after.number} is dated before event {before.number}: a clock was wrong."
