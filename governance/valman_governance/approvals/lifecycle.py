"""Proposing, approving, rejecting and retiring, and the differences that a reviewer reads."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Sequence
from typing import Any

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.folder import SourceFile
from valman_governance import stored
from valman_governance.approvals.content import as_lines
from valman_governance.approvals.gate import standing
from valman_governance.approvals.items import Item
from valman_governance.approvals.period_data import DATA
from valman_governance.approvals.register import Register
from valman_governance.approvals.signed import given, signing
from valman_governance.ledger.copies import Copies
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import Entry, Event
from valman_governance.signing import Signer

CONTENT = "content.json"
FILES = "files"
SHORTEST_HASH = 8


def choose(names: Sequence[str], known: dict[str, Sequence[str]]) -> list[str]:
    """Return the subjects that `names` mean. `known` gives the ids by which each also goes."""
    problems, subjects = Problems(), []
    for written in names:
        name = written.replace("\\", "/")
        found = [name] if name in known else [s for s, ids in known.items() if name in ids]
        if len(found) == 1:
            subjects += found
        elif found:
            problems.append(
                Problem(f"{name} may mean {' or '.join(found)}.", hint="Give the file.")
            )
        else:
            every = [*known, *(id for ids in known.values() for id in ids)]
            hint = did_you_mean(name, every) or "`valman assumptions list` names them all."
            problems.append(Problem(f"there is no item called {name}.", hint=hint))
    problems.raise_if_any()
    return list(dict.fromkeys(subjects))


def choose_items(names: Sequence[str], items: Sequence[Item]) -> list[Item]:
    by_subject = {item.subject: item for item in items}
    return [by_subject[s] for s in choose(names, {item.subject: item.names for item in items})]


def propose(
    ledger: Ledger,
    signer: Signer,
    items: Sequence[Item],
    names: Sequence[str] | None,
    reason: str,
    review: Callable[[Item], dict[str, SourceFile]],
) -> list[Event]:
    """Propose the named items as they now are; with None, all that are new or have changed.

    Of the period's data the ledger keeps its `review`, since the files may hold more than is read.
    """
    reason, today = given(reason), stored.today()
    with signing(ledger, signer) as session:
        session.register.people.signer(signer.public_key)  # Refuse before any copy is made.
        status = {i.subject: standing(session.register, i, today).status for i in items}
        if names is None:
            needed = ("unapproved", "changed", "rule_changed", "void")
            chosen = [item for item in items if status[item.subject] in needed]
        else:
            chosen = choose_items(names, items)
        events = []
        for item in chosen:
            if status[item.subject] in ("approved", "overdue", "proposed"):
                state = "proposed" if status[item.subject] == "proposed" else "approved"
                hint = "To record a review, give it a later review_by and propose that."
                cause = f"{item.subject} is already {state} as it stands."
                raise InputError(
                    Problem(cause, hint=hint if item.review_by and state == "approved" else None)
                )
            files = {f"{FILES}/{name}": source for name, source in item.files.items()}
            files = review(item) if item.kind == DATA else files
            files[CONTENT] = SourceFile(CONTENT, stored.json_bytes({"files": item.content}))
            details = item.signed | item.heading | {"reason": reason}
            events.append(
                session.sign("proposed", item.subject, details, ledger.copies.keep(files))
            )
        return events


def approve(
    ledger: Ledger,
    signer: Signer,
    items: Sequence[Item],
    names: Sequence[str] | None,
    reason: str,
    reviewed: Sequence[str] = (),
) -> list[Event]:
    """Approve the named items; with None, all that await approval.

    `reviewed` holds the hashes, or their beginnings, of what the approver read. With any given,
    content that was proposed anew since that reading is refused.
    """
    if any(len(start) < SHORTEST_HASH for start in reviewed):
        raise InputError(f"--reviewed needs at least {SHORTEST_HASH} characters of the hash.")
    with signing(ledger, signer) as session:
        if names is None:
            chosen = [item for item in items if session.register.history(item.subject).pending]
        else:
            chosen = choose_items(names, items)
        for item in chosen:
            if reviewed and not item.sha256.startswith(tuple(reviewed)):
                cause = f"{item.subject} now has the hash {item.sha256[:12]}, not the one reviewed."
                raise InputError(Problem(cause, hint="Read `valman assumptions diff` again."))
        return [session.sign("approved", i.subject, i.signed | {"reason": reason}) for i in chosen]


def end(
    ledger: Ledger, signer: Signer, kind: str, names: Sequence[str], reason: str
) -> list[Event]:
    """Reject waiting proposals, or retire approvals. The files need not be there, or readable."""
    reason = given(reason)
    with signing(ledger, signer) as session:
        events = []
        for subject in choose(names, recorded_names(session.register)):
            history = session.register.history(subject)
            approved = history.approval or history.retired_proposal
            ended = (history.pending if kind == "rejected" else approved) or history.events[0]
            details = {name: ended.details[name] for name in ("content", "basis")}
            events.append(session.sign(kind, subject, details | {"reason": reason}))
        return events


def recorded_names(register: Register) -> dict[str, Sequence[str]]:
    proposals = register.of_kind("proposed")
    return {event.subject: event.details.get("names", []) for event in proposals}


def baseline(register: Register, item: Item) -> Event | None:
    """Return the proposal to compare with: the one approved here, else for an earlier version."""
    if approved := register.history(item.subject).approved_proposal:
        return approved
    earlier = [
        proposal
        for history in register.histories.values()
        if (proposal := history.approved_proposal)
        and proposal.details.get("item_kind") == item.kind == "assumption"
        and set(proposal.details.get("names", [])) & set(item.ids)
    ]
    return max(earlier, key=lambda proposal: proposal.number, default=None)


def comment(ledger: Ledger, person: str, item: Item, text: str) -> Event:
    """Record a remark on the item as it now is. It is not signed, and decides nothing."""
    if not text.strip():
        raise InputError("the comment is empty.")
    details = {"content": item.sha256, "text": text.strip()}
    with ledger.writing() as transaction:
        return transaction.append(Entry("commented", item.subject, person, details))


def proposed_content(copies: Copies, proposal: Event | None, item: Item) -> dict[str, Any]:
    """Return the content that was proposed in that event, under the names of the item's files."""
    if proposal is None:
        return {}
    copy = copies.read(copies.listing(proposal.copies)[CONTENT], CONTENT)
    content: dict[str, Any] = stored.read_json(copy, "the content of a proposal")["files"]
    if stored.sha256_of(stored.canonical_json(content)) != proposal.details["content"]:
        raise InputError(proposal.problem("its copy is not the content that was signed."))
    content[item.subject] = content.pop(proposal.subject)
    return content


def difference(copies: Copies, proposal: Event | None, item: Item) -> list[str]:
    """Return a unified diff from what was proposed in that event to the item as it now is."""
    before = proposed_content(copies, proposal, item)
    return [
        line
        for name in sorted({*before, *item.content}, key=lambda name: (name != item.subject, name))
        for line in difflib.unified_diff(
            as_lines(before.get(name)),
            as_lines(item.content.get(name)),
            f"{name} (approved)",
            f"{name} (now)",
            n=1,
            lineterm="",
        )
    ]
