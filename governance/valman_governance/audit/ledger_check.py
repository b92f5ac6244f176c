"""What the ledger says of a run's output folder, before the folder is shown to anyone."""

from __future__ import annotations

from dataclasses import dataclass

from valman_engine.errors import InputError
from valman_engine.runs.outputs import SUMMARY
from valman_engine.runs.record import MANIFEST, Record
from valman_governance.approvals.register import Register
from valman_governance.ledger.receipts import Receipt, altered_outputs


@dataclass(frozen=True)
class Voucher:
    """`event` is None if no ledger vouches for the folder; `doubts` then says so."""

    event: int | None
    hash: str | None
    doubts: list[str]


def vouch(record: Record) -> Voucher:
    """Hold the folder's summary and manifest against the ledger; refuse them if they differ.

    The manifest has the hash of every other file, so whatever is checked against it is then as
    the ledger recorded it.
    """
    try:
        ledger, run = Receipt.read(record.out).find()
    except InputError:
        record.check("outputs", skip="policies.csv")
        doubt = (
            "no ledger was found that holds this run, so nothing vouches for its figures or its "
            "status; `valman verify WS --out OUT` checks it against a workspace or a bundle."
        )
        return Voucher(None, None, [doubt])
    listing = ledger.copies.listing(run.copies)
    recorded = {MANIFEST: listing.get(MANIFEST, ""), SUMMARY: listing.get(f"outputs/{SUMMARY}", "")}
    if altered := list(altered_outputs(record.out, recorded, run)):
        raise InputError(altered)
    register = Register(ledger.read())
    doubts = [f"the ledger fails verification: {finding}" for finding in register.findings[:1]]
    if not doubts and (void := register.void_approvals(run)):
        doubts.append(f"the approval of {', '.join(void)} is void: a key was since compromised.")
    return Voucher(run.number, run.hash, doubts)
