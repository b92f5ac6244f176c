"""The ledger's evidence that two people, and not one, stand behind what a run used.

A statement is needed if the author enrolled the approver's key or the reverse, and if there is such
a doubt about a retirement. The person in doubt cannot answer yes, nor can a newcomer of theirs.
"""

from __future__ import annotations

from collections.abc import Iterator

from valman_governance.audit.evidence import MET, NEEDS_STATEMENT, NOT_MET, AuditCase, Evidence
from valman_governance.ledger.events import Event
from valman_governance.signing import fingerprint

Doubt = tuple[str, str | None]  # Why, and who may have acted alone.


def four_eyes(case: AuditCase) -> Evidence:
    register = case.register
    faults = [f"{i['item']} has no approval." for i in case.items if i["approval_event"] is None]
    faults += [f"{item} relies on a compromised key." for item in register.void_approvals(case.run)]
    if faults:
        return Evidence(NOT_MET, faults)
    lines, doubts = [], [*_retired(case)]
    for item in case.items:
        approval = register.events[item["approval_event"]]
        proposal = register.proposal_of(approval)
        lines.append(
            f"{item['item']}: proposed by {proposal.actor}, approved by {approval.actor} on "
            f"{approval.day} (event {approval.number})."
        )
        doubts += [*_doubts(case, proposal, approval), *_doubts(case, approval, proposal)]
        doubts += _unwitnessed(case, proposal, approval)
    return Evidence(
        NEEDS_STATEMENT if doubts else MET,
        [*sorted({why for why, _ in doubts}), *lines],
        frozenset(id for _, id in doubts if id),
    )


def _unwitnessed(case: AuditCase, first: Event, second: Event) -> Iterator[Doubt]:
    if sponsor := case.register.enrollment.unwitnessed.get(second.number):
        both = f"{first.actor} and {second.actor}"
        yield f"Nobody but {sponsor} vouched that {both} are two people.", sponsor


def _doubts(case: AuditCase, event: Event, other: Event) -> Iterator[Doubt]:
    """Yield why the signers of the two events might be one person."""
    if (holder := case.register.people.holder(event.key)) is None:
        return
    person, key = holder
    check = f"confirm the fingerprint {fingerprint(key.public_key)} with its owner."
    if case.register.is_void(*key.signatures):
        yield f"The key of {event.actor} was enrolled with a compromised key.", None
    # Whoever holds one key of a person can add the next.
    if any(other.actor in one.vouched_by for one in person.keys[: person.keys.index(key) + 1]):
        why = f"{other.actor} enrolled the key of {event.actor}, and could hold both; {check}"
        yield why, other.actor
    elif key is not person.keys[0] and person.id not in key.vouched_by:
        why = f"gave {event.actor} a further key, without the owner's signature; {check}"
        yield f"{' and '.join(key.vouched_by)} {why}", None


def _retired(case: AuditCase) -> Iterator[Doubt]:
    """Yield each assumption or overlay that one person may have taken out of this valuation.

    One that a later approval replaced is left out, and so is one that an earlier final run lacked.
    """
    register, run = case.register, case.run
    final = (one for one in register.of_kind("run") if one.details["status"] == "FINAL")
    since = max(
        (e.number for e in final if e.subject < run.subject and e.number < run.number), default=0
    )
    for event in register.of_kind("retired") if run.format > 1 else ():
        decided = register.history(event.subject).events
        approval = [one for one in decided[: decided.index(event)] if one.kind == "approved"][-1]
        about = register.proposal_of(approval).details
        is_replaced = any(
            item["approval_event"] > approval.number
            and (item["item"] == event.subject or item["id"] in about["names"])
            for item in case.items
        )
        if (
            since < event.number < run.number
            and about.get("item_kind") in ("assumption", "overlay")
            and (about.get("effective") or "0") <= run.subject <= (about.get("until") or "9")
            and not is_replaced
        ):
            after = (one for one in decided if approval.number < one.number < run.number)
            others = [
                one
                for one in after
                if one.kind == "retired" and one.actor != event.actor and not register.is_void(one)
            ]
            if others:
                yield from _doubts(case, event, others[-1])
                yield from _unwitnessed(case, others[-1], event)
            else:
                why = f"{event.actor} alone retired {event.subject} (event {event.number})"
                yield f"{why}: {event.details['reason']}", event.actor
