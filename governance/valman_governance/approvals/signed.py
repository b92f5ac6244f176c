"""Recording signed events, and the people who may sign them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from valman_engine.errors import InputError, Problem
from valman_governance.approvals import approval_files
from valman_governance.approvals.register import Register
from valman_governance.ledger.database import Ledger, LedgerError, Transaction, broken
from valman_governance.ledger.events import Entry, Event
from valman_governance.signing import Signer, fingerprint


class Signing:
    """Signs events against the ledger's present state, which cannot change meanwhile."""

    def __init__(self, transaction: Transaction, register: Register, signer: Signer) -> None:
        self._transaction = transaction
        self._signer = signer
        self.register = register

    def sign(
        self, kind: str, subject: str, details: dict[str, Any], copies: str | None = None
    ) -> Event:
        people = self.register.people
        founding = kind == "enrolled" and not people
        actor = subject if founding else people.signer(self._signer.public_key).id
        event = self._transaction.append(Entry(kind, subject, actor, details, copies), self._signer)
        self.register.apply(event)
        return event


@contextmanager
def signing(ledger: Ledger, signer: Signer) -> Iterator[Signing]:
    """Record all the events that are signed in the block, or none."""
    with ledger.writing() as transaction:
        register = sound(Register(transaction.chain))
        if findings := approval_files.compare(ledger.workspace, register).findings:
            raise InputError(findings)
        approval_files.refresh(ledger.workspace, register)
        yield Signing(transaction, register, signer)
    # The events stand now, whatever becomes of their readable copies.
    with suppress(OSError, LedgerError), ledger.writing() as transaction:
        approval_files.refresh(ledger.workspace, Register(transaction.chain))


def sound(register: Register) -> Register:
    if register.findings:
        raise broken(register.findings)
    return register


def restore(ledger: Ledger) -> list[str]:
    """Write people.yaml and the approval files anew from the ledger."""
    with ledger.writing() as transaction:
        return approval_files.refresh(
            ledger.workspace, sound(Register(transaction.chain)), restore=True
        )


def enrol(
    ledger: Ledger,
    signer: Signer,
    id: str,
    *,
    name: str | None,
    roles: Sequence[str],
    public_key: str | None,
) -> Event:
    """Add a person or a key. For someone already enrolled, what is not given stays as it is."""
    with signing(ledger, signer) as session:
        people = session.register.people
        known = people.get(id)
        if not people:
            public_key, roles = public_key or signer.public_key, [*roles, "administrator"]
        details = {
            "name": (name or "").strip() or (known.name if known else id),
            "roles": sorted(set(roles or (known.roles if known else []))),
            "public_key": public_key and public_key.strip(),
        }
        return session.sign("enrolled", id, details)


def revoke(
    ledger: Ledger, signer: Signer, id: str, *, reason: str, only: str | None, compromised: bool
) -> Event:
    """Revoke a person's keys, or `only` the one with that fingerprint or public key."""
    with signing(ledger, signer) as session:
        held = [key.public_key for key in session.register.people.person(id).keys]
        public_keys = [key for key in held if only in (None, key, fingerprint(key))]
        details = {"public_keys": public_keys, "compromised": compromised, "reason": given(reason)}
        return session.sign("revoked", id, details)


def given(reason: str) -> str:
    if not reason.strip():
        raise InputError(Problem("the reason is empty.", hint="Say why, for the record."))
    return reason.strip()
