"""Whose signatures it takes to add a person or a key, or to change a name or roles.

An administrator alone adds a new person. So that a person made up for the purpose is of no use,
someone added once proposals have begun is at first no *witness*: their signature does not count as
a second person's here, nor anywhere beside that of whoever alone enrolled them.

They become one when two witnesses have signed for them or, if fewer than two are left, at the next
filing. One confirmation lets them stand beside whoever enrolled them, or another newcomer of that
person's, in an approval, the closing of a finding or the certification of controls. If nobody is
left to give it, the signature is taken, and the audit needs a statement. A change that waits lapses
at that person's next change.
"""

from __future__ import annotations

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_governance.approvals import invitations
from valman_governance.approvals.names import look_alike
from valman_governance.approvals.people import ADMINISTRATORS, ANYONE, ROLES, Key, People, Person
from valman_governance.ledger.events import Event
from valman_governance.signing import NAME, is_public_key

DAYS_TO_CONFIRM = 14
_ASK = "Give --ask to record it as waiting; the second person then runs `valman keys confirm`."


@dataclass
class EnrollmentChange:
    """What `event` asks for, and the events whose signers stand behind it."""

    event: Event
    signatures: list[Event] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self.event.subject

    @property
    def name(self) -> str:
        return str(self.event.details["name"])

    @property
    def roles(self) -> list[str]:
        return list(self.event.details["roles"])

    @property
    def public_key(self) -> str | None:
        key: str | None = self.event.details.get("public_key")
        return key


class Enrollment:
    def __init__(self, people: People) -> None:
        self.people = people
        self.work_has_begun = False
        self.waiting: dict[str, EnrollmentChange] = {}
        self.newcomers: dict[str, EnrollmentChange] = {}
        self.invitations: dict[str, Event] = {}
        self.unwitnessed: dict[int, str] = {}  # Events for which one person may have been two.
        self.steps: dict[str, Callable[[Event], None]] = {
            "enrolled": self._enroll,
            "asked": self._ask,
            "confirmed": self._confirm,
            "invited": self._invite,
            "joined": self._join,
            "revoked": people.revoke,
        }

    def unconfirmed(self, at: dt.datetime) -> dict[int, tuple[EnrollmentChange, str]]:
        """Return what `keys confirm` can be given, by event, each with what it needs."""
        found = [
            (change, self.lacks(change) or "one more signature.")
            for change in self.waiting.values()
            if at <= change.event.time + dt.timedelta(DAYS_TO_CONFIRM)
        ]
        for person in self.people.values():
            if person.can_sign and not self._is_witness(person.id):
                need = f"{person.id} is new, and no witness until two witnesses have signed."
                found.append((self.newcomers[person.id], need))
            need = "an earlier valman took one signature for this; it needs a second person's."
            doubts = (doubt for key in person.keys if not key.revoked for doubt in key.doubts)
            found += [(EnrollmentChange(doubt, [doubt]), need) for doubt in doubts]
        return {change.event.number: (change, need) for change, need in found}

    def invitation(self, hashed: str | None, at: dt.datetime) -> Event:
        """Return the invitation with this hash, provided that it can still be used."""
        found = [one for one in self.invitations.values() if one.details["invitation"] == hashed]
        if not found or not (self._signers(found[:1]) if found[0].key else not self.people):
            cause = "this invitation is not known here, or was used, replaced or withdrawn."
        elif at > expiry(found[0]):
            cause = f"this invitation expired on {expiry(found[0]).date()}."
        else:
            return found[0]
        raise InputError(Problem(cause, hint="Ask for a new one."))

    def settle(self) -> None:
        """At a filing, newcomers become witnesses if too few are left to sign for them."""
        if sum(one.can_sign and self._is_witness(id) for id, one in self.people.items()) < 2:
            self.newcomers.clear()

    def sponsor(self, id: str) -> str:
        """Return the one witness on whose word alone a newcomer exists; or else `id` itself."""
        signatures = self.newcomers[id].signatures if id in self.newcomers else ()
        sponsors = {self.sponsor(event.actor) for event in signatures}
        return sponsors.pop() if len(sponsors) == 1 else id

    def check_second(self, event: Event, firsts: Iterable[str]) -> None:
        """Refuse a second signer who may be one of the first, if a witness is left to ask."""
        sponsor = self.sponsor(event.actor)
        for first in sorted(id for id in firsts if self.sponsor(id) == sponsor):
            new = first if self._is_witness(event.actor) else event.actor
            others = (one for one in self.people.values() if one.id != sponsor and one.usable_keys)
            if witnesses := [one.id for one in others if self._is_witness(one.id)]:
                cause = (
                    f"{event.actor} is not yet a second person to {first}: {new} is new here, and "
                    f"only {sponsor} has signed for their key."
                )
                hint = (
                    f"{' or '.join(witnesses)} checks the fingerprint with its owner, and runs "
                    f"`valman keys confirm WS {self.newcomers[new].event.number}`."
                )
                raise InputError(Problem(cause, hint=hint))
            self.unwitnessed[event.number] = sponsor

    def lacks(self, change: EnrollmentChange) -> str | None:
        """Say whose signature the change still needs, if anyone's."""
        signers, person = self._signers(change.signatures), self.people.get(change.id)
        witnesses = {id for id in signers if self._is_witness(id)}
        others = witnesses - {change.id}
        adds_key = change.public_key or change.event.kind == "invited"
        if person and adds_key and change.id not in signers and len(others) < 2:
            return _further_key(change.id)
        alters = person is None or (person.name, {*person.roles}) != (change.name, {*change.roles})
        if (alters or not adds_key) and not signers & self.people.administrators():
            if not self._replaces_sole_administrator(change):
                return "this needs the role administrator."
            if len(witnesses) < 2:
                return "without the administrator, a new one needs two people's signatures."
        if person and alters and not others:
            return f"a change to the roles or name of {change.id} needs a second person."
        if len(others) < 2 and (twin := self._twin(change)):
            return (
                f"{change.name} ({change.id}) could be taken for {twin.name} ({twin.id}), so this "
                "needs two other people's signatures."
            )
        return None

    def _enroll(self, event: Event) -> None:
        change = EnrollmentChange(event, [event])
        if self.people:
            self.people.author(event, ADMINISTRATORS if event.format == 1 else ANYONE)
        elif event.key != change.public_key or event.actor != event.subject:
            raise InputError("the first person enrolls their own key, and becomes administrator.")
        self._check(change)
        if self.people and event.format > 1:
            self._refuse_if_lacking(change)
        self._make(change)

    def _ask(self, event: Event) -> None:
        self.people.author(event, ANYONE)
        self._check(EnrollmentChange(event))
        self.waiting[event.subject] = EnrollmentChange(event, [event])

    def _confirm(self, event: Event) -> None:
        signer, number = self.people.author(event, ANYONE), event.details["event"]
        change, _ = self.unconfirmed(event.time).get(number, (None, None))
        if change is None or change.id != event.subject:
            raise not_waiting(number)
        is_newcomer = change is self.newcomers.get(change.id)
        signed = {one.actor for one in change.signatures} | ({change.id} if is_newcomer else set())
        if signer.id in signed:
            raise InputError(f"{signer.id} has signed for that already; it needs someone else.")
        if signer.id != change.id and not self._is_witness(signer.id):
            cause = f"{signer.id} is new here, and does not count as a second person yet."
            raise InputError(Problem(cause, hint="`valman keys list` shows what they wait for."))
        change.signatures.append(event)
        signers = self._signers(change.signatures)
        are_two = sum(self._is_witness(id) for id in signers - {change.id}) > 1
        if change is self.waiting.get(change.id):
            self._check(change)
            if not self.lacks(change):
                self._make(change)
        elif is_newcomer:
            if are_two:
                del self.newcomers[change.id]
        else:
            for key in self.people[change.id].keys:
                key.doubts = [doubt for doubt in key.doubts if doubt != change.event]
                key.signatures += [event] * (key.added == change.event)

    def _invite(self, event: Event) -> None:
        """Until someone is enrolled, an unsigned invitation lets the first person in."""
        if not 0 < event.details["days"] <= invitations.MOST_DAYS:
            raise InputError(f"an invitation lasts from 1 to {invitations.MOST_DAYS} days.")
        if not re.fullmatch("[0-9a-f]{64}", event.details["invitation"]):
            raise InputError("an invitation is recorded by its hash, never by its token.")
        if self.people or event.key:
            if event.key is None:
                raise InputError("people are enrolled here, so an administrator must invite you.")
            self.people.author(event, ANYONE)
            self._check(EnrollmentChange(event))
            if not event.details["ask"]:
                self._refuse_if_lacking(EnrollmentChange(event, [event]))
        self.invitations[event.subject] = event

    def _join(self, event: Event) -> None:
        if not event.key or (event.key, event.actor) != (
            event.details["public_key"],
            event.subject,
        ):
            raise InputError("whoever joins must sign with the key that they bring.")
        hashed = invitations.proved(event.details["proof"], event.subject, event.key)
        invitation = self.invitation(hashed, event.time)
        change, invited = EnrollmentChange(event, [invitation]), EnrollmentChange(invitation)
        self._check(change)
        if not self.people:
            self._make(EnrollmentChange(event, [event]))
            return
        if (change.id, change.name, change.roles) != (invited.id, invited.name, invited.roles):
            raise InputError("the id, name and roles must be those of the invitation.")
        if invitation.details["ask"] and self.lacks(change):
            del self.invitations[change.id]
            self.waiting[change.id] = change
        else:
            self._refuse_if_lacking(change)
            self._make(change)

    def _check(self, change: EnrollmentChange) -> None:
        """Refuse what no signatures could allow."""
        id, public_key = change.id, change.public_key
        if not NAME.fullmatch(id):
            raise InputError(f"the id {id!r} may hold only small letters, digits and . _ @ -")
        if change.event.format > 1 and self._is_new_name(change):
            hidden = any(unicodedata.category(c)[0] == "C" for c in change.name)
            if hidden or not any(c.isalnum() for c in change.name):
                raise InputError(f"the name {change.name!r} has no letter, or a hidden character.")
        for role in change.roles or [""]:
            if role not in ROLES:
                cause = f"there is no role {role}." if role else f"{id} needs at least one --role."
                hint = did_you_mean(role, ROLES) or f"The roles are {', '.join(ROLES)}."
                raise InputError(Problem(cause, hint=hint))
        if id not in self.people and public_key is None and change.event.kind != "invited":
            raise InputError(Problem(f"{id} is new here, and needs a --public-key."))
        if public_key is not None:
            if not is_public_key(public_key):
                hint = "`valman keys show NAME` prints it: ed25519: and 64 digits and letters."
                raise InputError(Problem(f"{public_key!r} is not a public key.", hint=hint))
            if found := self.people.holder(public_key):
                raise InputError(f"that key is already enrolled for {found[0].id}.")
        if "administrator" not in change.roles and not self.people.administrators() - {id}:
            raise InputError("that would leave the workspace with no administrator.")

    def _refuse_if_lacking(self, change: EnrollmentChange) -> None:
        if lack := self.lacks(change):
            signer = change.signatures[0].actor
            if not self._is_witness(signer):
                lack += f" {signer} is new here, and does not count as a second person yet."
            raise InputError(Problem(lack, hint=_ASK))

    def _make(self, change: EnrollmentChange) -> None:
        is_new, signers = change.id not in self.people, {one.actor for one in change.signatures}
        witnesses = [id for id in signers - {change.id} if self._is_witness(id)]
        if is_new and self.work_has_begun and change.event.format > 1 and len(witnesses) < 2:
            self.newcomers[change.id] = change
        doubted = self._doubted(change) if change.event.format == 1 else None
        person = self.people.setdefault(change.id, Person(change.id, change.name, change.roles))
        person.name, person.roles = change.name, change.roles
        person.names.add(change.name)
        if change.public_key is not None:
            signer = (key for key in person.keys if key.public_key == change.event.key)
            doubts = [doubt for key in signer for doubt in key.doubts]  # A new key sheds none.
            person.keys.append(Key(change.public_key, change.event, [*change.signatures], doubts))
        for key in person.keys[doubted] if doubted else ():
            key.doubts.append(change.event)
        self.waiting.pop(change.id, None)
        self.invitations.pop(change.id, None)

    def _doubted(self, change: EnrollmentChange) -> slice | None:
        """Return which of the person's keys rest on what only format 1 let one person do."""
        person, is_own = self.people.get(change.id), change.event.actor == change.id
        gains = person and is_own and len(self.people) > 1 and {*change.roles} - {*person.roles}
        if gains or self._twin(change):
            return slice(None)
        return slice(-1, None) if person and change.public_key and not is_own else None

    def _signers(self, signatures: list[Event]) -> set[str]:
        """A signature counts only while its key may still sign."""
        held = filter(None, (self.people.holder(event.key) for event in signatures))
        return {person.id for person, key in held if not key.revoked}

    def _is_witness(self, id: str) -> bool:
        return id not in self.newcomers

    def _is_new_name(self, change: EnrollmentChange) -> bool:
        return change.id not in self.people or self.people[change.id].name != change.name

    def _twin(self, change: EnrollmentChange) -> Person | None:
        """Return anyone else, present or past, whose id or any name is like the one asked for."""
        asked = [change.name] * self._is_new_name(change)
        asked += [change.id] * (change.id not in self.people)
        for person in self.people.values():
            known = {person.id, *person.names} if person.id != change.id else ()
            if any(look_alike(one, other) for one in asked for other in known):
                return person
        return None

    def _replaces_sole_administrator(self, change: EnrollmentChange) -> bool:
        person = self.people.get(change.id)
        return (
            len(self.people.administrators()) == 1
            and {*change.roles} ^ {*(person.roles if person else ())} == ADMINISTRATORS
            and (person is None or person.name == change.name)
        )


def expiry(invitation: Event) -> dt.datetime:
    return invitation.time + dt.timedelta(invitation.details["days"])


def not_waiting(number: int) -> InputError:
    cause = f"event {number} is not waiting to be confirmed."
    return InputError(Problem(cause, hint="`valman keys list` shows what is."))


def _further_key(id: str) -> str:
    return f"a further key for {id} needs their own signature, or two other people's."
