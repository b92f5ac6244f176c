"""An event, and the chain of hashes that ties each event to all those before it.

An event is canonical JSON. Its hash is the SHA-256 of that text, a newline and the base64
signature, if any. A signature covers `valman event`, a newline and the same text. For a request it
covers `valman request`, a newline and the terms, so it fixes the ledger up to the last event that
the signer saw, and only the next signature fixes the rest. A passkey's challenge is the SHA-256 of
what is signed.

Runs, reports, documents, comments, reproductions, validations and wheels are not signed. The name
on such an event is the login name, which nothing vouches for.
"""

from __future__ import annotations

import datetime as dt
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Any

from valman_engine.errors import Problem
from valman_governance.signing import Signer, is_signed_by
from valman_governance.stored import canonical_json, refuse_newer, sha256_of

LEDGER_FILE = ".valman/ledger.sqlite"
START = "0" * 64
# Format 2 has requests, and the rules for people of `approvals.enrollment`. No 1 may follow a 2.
FORMAT = 2
REQUEST = "request"
DAYS_TO_SIGN = 14


@dataclass(frozen=True)
class Entry:
    """What is to be recorded. `copies` is the hash of the event's listing of copied files."""

    kind: str
    subject: str
    actor: str
    details: dict[str, Any] = field(default_factory=dict)
    copies: str | None = None

    @property
    def hash(self) -> str:
        return sha256_of(canonical_json(vars(self)))


@dataclass(frozen=True)
class Event:
    """A recorded entry. `body` is the exact text that was hashed and, with a `key`, signed.

    The body holds the event's number and the hash before it, so a signature is good for one place
    in one ledger only. An event that was signed elsewhere holds instead the terms of its `request`,
    and the signature is of those: they name the entries, and the last event that the signer saw.
    """

    number: int
    previous: str
    at: str
    kind: str
    subject: str
    actor: str
    key: str | None
    details: dict[str, Any]
    copies: str | None
    body: str = field(repr=False)
    signature: str | None = field(repr=False)
    format: int = FORMAT
    request: dict[str, Any] | None = field(default=None, repr=False)

    @property
    def entry(self) -> Entry:
        return Entry(self.kind, self.subject, self.actor, self.details, self.copies)

    @property
    def is_signed(self) -> bool:
        """Say whether the signature is the key's."""
        signed = (REQUEST, canonical_json(self.request)) if self.request else ("event", self.body)
        return is_signed_by(self.key or "", self.signature or "", *signed)

    @property
    def hash(self) -> str:
        return sha256_of(f"{self.body}\n{self.signature or ''}")

    @property
    def is_summaries(self) -> bool:
        """Say whether this records a report that has the summaries alone."""
        return self.kind == "report" and "summaries.pdf" in self.details["outputs"]

    @property
    def time(self) -> dt.datetime:
        return dt.datetime.fromisoformat(self.at)

    @property
    def day(self) -> dt.date:
        return self.time.date()

    def problem(self, cause: str) -> Problem:
        return event_problem(self.number, cause)

    @classmethod
    def following(
        cls,
        last: Event | None,
        entry: Entry,
        at: dt.datetime,
        signer: Signer | None,
        request: tuple[dict[str, Any], str] | None = None,
    ) -> Event:
        """`request` is the terms that the signer signed elsewhere, and that signature."""
        terms, signature = request or (None, None)
        body = canonical_json(
            {
                "format": FORMAT,
                "number": last.number + 1 if last else 1,
                "previous": last.hash if last else START,
                "at": at.isoformat(),
                "key": signer.public_key if signer else None,
                **vars(entry),
                **({REQUEST: terms} if terms else {}),
            }
        )
        if signer and signer.private_key:
            signature = signer.sign("event", body)
        return cls.parse(body, signature)

    @classmethod
    def parse(cls, body: str, signature: str | None) -> Event:
        """Raises `ValueError` if `body` is not an event."""
        values = json.loads(body)
        if not isinstance(values, dict):
            raise ValueError("not an event")
        refuse_newer(values.get("format"), LEDGER_FILE, FORMAT)
        terms = values.pop(REQUEST, None)
        _check_fields(values, _FIELDS)
        if values["format"] not in (1, FORMAT):
            raise ValueError("not an event")
        if terms is not None:
            _check_fields(terms, _TERMS)
            if not values["key"] or values["format"] == 1:
                raise ValueError("not an event")
        return cls(**values, body=body, signature=signature, request=terms)


def _check_fields(values: Any, fields: dict[str, Any]) -> None:
    if not isinstance(values, dict) or values.keys() != fields.keys():
        raise ValueError("not an event")
    if not all(isinstance(values[name], kind) for name, kind in fields.items()):
        raise ValueError("not an event")
    if dt.datetime.fromisoformat(values["at"]).tzinfo is None:
        raise ValueError("not an event")


_TERMS: dict[str, Any] = {"after": int, "previous": str, "at": str, "events": list, "shown": str}
_FIELDS: dict[str, Any] = {
    "format": int,
    "number": int,
    "details": dict,
    **dict.fromkeys(("previous", "at", "kind", "subject", "actor"), str),
    **dict.fromkeys(("key", "copies"), str | None),
}


@dataclass
class Chain:
    """The events that can be read, and every break found among them."""

    events: list[Event] = field(default_factory=list)
    findings: list[Problem] = field(default_factory=list)

    @property
    def last(self) -> Event | None:
        return self.events[-1] if self.events else None


def event_problem(number: int, cause: str) -> Problem:
    return Problem(cause, file=LEDGER_FILE, place=f"event {number}")


def read_chain(rows: Iterable[tuple[Any, ...]], head: tuple[Any, ...] | None) -> Chain:
    """Check rows of (number, body, signature, hash) against each other and the recorded head."""
    chain = Chain()
    last_number, last_hash = 0, START
    for number, body, signature, recorded_hash in rows:
        causes = []
        follows_on = number == last_number + 1
        if not follows_on:
            chain.findings.append(_missing(last_number + 1, number - 1))
        if sha256_of(f"{body}\n{signature or ''}") != recorded_hash:
            causes.append("was edited: its content does not match its hash.")
        else:
            try:
                event = Event.parse(str(body), signature and str(signature))
            except (ValueError, RecursionError):
                causes.append("cannot be read as an event.")
            else:
                chain.events.append(event)
                if event.number != number:
                    causes.append(f"was moved: it was recorded as event {event.number}.")
                elif follows_on and event.previous != last_hash:
                    causes.append("does not follow from the event before it, which was replaced.")
                if event.key and not event.is_signed:
                    causes.append("has a signature that does not match its content.")
        chain.findings.extend(event_problem(number, cause) for cause in causes)
        last_number, last_hash = number, recorded_hash
    chain.findings += [*_older_formats(chain.events), *broken_requests(chain.events)]
    if head != (last_number, last_hash):
        if head and isinstance(head[0], int) and head[0] > last_number:
            chain.findings.append(_missing(last_number + 1, head[0]))
        else:
            chain.findings.append(event_problem(last_number, "is not the last that was recorded."))
    return chain


def broken_requests(events: Sequence[Event]) -> Iterator[Problem]:
    """Yield each request that is not recorded whole, in its own ledger and in its time."""
    hashes = {0: START}
    for terms, group in groupby(events, lambda event: event.request):
        batch = list(group)
        if terms is not None:
            first, prepared = batch[0], dt.datetime.fromisoformat(terms["at"])
            if [event.entry.hash for event in batch] != terms["events"]:
                yield first.problem("its events are not those of the request that was signed.")
            elif hashes.get(terms["after"]) != terms["previous"]:
                yield first.problem(
                    "it was signed for another ledger, or one since cut or rebuilt."
                )
            elif not all(-1 <= (event.time - prepared).days < DAYS_TO_SIGN for event in batch):
                yield first.problem(f"a request lasts {DAYS_TO_SIGN} days, from {prepared.date()}.")
        hashes |= {event.number: event.hash for event in batch}


def _older_formats(events: Sequence[Event]) -> Iterator[Problem]:
    for before, event in pairwise(events):
        if event.format < before.format:
            yield event.problem("claims an older format, and its rules, than the event before it.")


def _missing(first: int, last: int) -> Problem:
    place = f"event {first}" if first >= last else f"events {first} to {last}"
    return Problem("deleted: the ledger has a gap here.", file=LEDGER_FILE, place=place)
