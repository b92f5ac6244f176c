"""Signing the events that add, change and revoke people and keys."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from valman_engine.errors import InputError
from valman_governance import stored
from valman_governance.approvals import invitations
from valman_governance.approvals.enrollment import EnrollmentChange, not_waiting
from valman_governance.approvals.people import People
from valman_governance.approvals.register import Register
from valman_governance.approvals.signed import given, signing, sound
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import Entry, Event
from valman_governance.signing import Signer, fingerprint


def enroll(
    ledger: Ledger,
    signer: Signer,
    id: str,
    *,
    name: str | None,
    roles: Sequence[str],
    public_key: str | None,
    ask: bool,
) -> Event:
    """Add a person or a key. With `ask`, a change that lacks a signature waits for it."""
    with signing(ledger, signer) as session:
        people = session.register.people
        details = _person(people, id, name, roles)
        details["public_key"] = public_key and public_key.strip()
        if not people:
            details["public_key"] = details["public_key"] or signer.public_key
        elif ask:
            entry = Entry("asked", id, people.signer(signer.public_key).id, details)
            asked = Event.following(None, entry, stored.now(), Signer(signer.public_key))
            if session.register.enrollment.lacks(EnrollmentChange(asked, [asked])):
                return session.sign("asked", id, details)
        return session.sign("enrolled", id, details)


def confirm(ledger: Ledger, signer: Signer, number: int) -> Event:
    with signing(ledger, signer) as session:
        waiting = session.register.enrollment.unconfirmed(stored.now())
        if number not in waiting:
            raise not_waiting(number)
        change, _ = waiting[number]
        details = {"name": change.name, "roles": change.roles, "public_key": change.public_key}
        return session.sign("confirmed", change.id, details | {"event": number})


def invite(
    ledger: Ledger,
    signer: Signer,
    id: str,
    invitation: str,
    *,
    name: str | None,
    roles: Sequence[str],
    days: int,
    ask: bool,
) -> Event:
    with signing(ledger, signer) as session:
        details = _person(session.register.people, id, name, roles)
        return session.sign(
            "invited", id, details | {"invitation": invitation, "days": days, "ask": ask}
        )


def invite_first(ledger: Ledger) -> str:
    """Return the token of an invitation for the first person, which nobody can sign yet."""
    token, hashed = invitations.new_invitation()
    details = {"name": "", "roles": ["administrator"], "invitation": hashed, "days": 1}
    with ledger.writing() as transaction:
        register = sound(Register(transaction.chain))
        entry = Entry("invited", "administrator", stored.user(), details | {"ask": False})
        register.apply(transaction.append(entry))
    return token


def join(
    ledger: Ledger,
    signer: Signer,
    token: str,
    *,
    id: str | None,
    name: str | None,
    roles: Sequence[str],
) -> Event:
    """Enroll the signer's key by an invitation. Only the first person says who they are."""
    with signing(ledger, signer) as session:
        register = session.register
        invited = register.enrollment.invitation(invitations.hash_of(token), stored.now())
        if invited.key:
            id, roles = id or invited.subject, roles or invited.details["roles"]
            name = name or invited.details["name"]
        elif not id:
            raise InputError("the first person must give their id.")
        details = _person(register.people, id, name, roles) | {"public_key": signer.public_key}
        proof = invitations.proof(token, id, signer.public_key)
        return session.sign("joined", id, details | {"proof": proof})


def revoke(
    ledger: Ledger, signer: Signer, id: str, *, reason: str, only: str | None, compromised: bool
) -> Event:
    """Revoke a person's keys, or `only` the one with that fingerprint or public key."""
    with signing(ledger, signer) as session:
        held = [key.public_key for key in session.register.people.person(id).keys]
        public_keys = [key for key in held if only in (None, key, fingerprint(key))]
        details = {"public_keys": public_keys, "compromised": compromised, "reason": given(reason)}
        return session.sign("revoked", id, details)


def _person(people: People, id: str, name: str | None, roles: Sequence[str]) -> dict[str, Any]:
    """For someone already enrolled, what is not given stays as it is."""
    known = people.get(id)
    roles = roles if people else [*roles, "administrator"]
    return {
        "name": (name or "").strip() or (known.name if known else id),
        "roles": sorted(set(roles or (known.roles if known else []))),
    }
