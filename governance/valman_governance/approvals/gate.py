"""Whether what a valuation rests on is approved, and if not, why not."""

from __future__ import annotations

import datetime as dt
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from valman_governance.approvals.items import Item
from valman_governance.approvals.register import Register
from valman_governance.ledger.events import Event
from valman_governance.signing import fingerprint


@dataclass(frozen=True)
class Standing:
    """Where an item stands. `why` completes a sentence about one that is not approved."""

    item: Item
    status: str
    why: str = ""
    proposal: Event | None = None
    approval: Event | None = None

    def as_record(self) -> dict[str, Any]:
        item, approval = self.item, self.approval
        return {
            "item": item.subject,
            "kind": item.kind,
            "id": ", ".join(item.ids),
            "assumption_kind": item.assumption_kind,
            "illustrative": item.illustrative,
            "version": item.version,
            "status": self.status,
            "why": self.why,
            "owner": item.owner,
            "review_by": item.review_by and item.review_by.isoformat(),
            "until": item.until and item.until.isoformat(),
            "study": item.study,
            "proposed_by": self.proposal and self.proposal.actor,
            "approved_by": approval and approval.actor,
            "approved_on": approval and approval.day.isoformat(),
            "approval_event": approval and approval.number,
            "approval_key": approval and fingerprint(approval.key or ""),
            "sha256": item.sha256,
        }


def standing(register: Register, item: Item, on: dt.date) -> Standing:
    """Return the item's standing. `on` is the day against which its review date is held."""
    history = register.history(item.subject)
    approval, proposal = history.approval, history.approved_proposal
    void = register.is_void(approval, proposal)
    if approval and item.is_signed_in(approval) and not void:
        if doubt := register.people.doubt_on(approval, proposal):
            return Standing(item, "unconfirmed", f"was signed for with {doubt}")
        # A version that ended before its review date never falls due.
        if item.review_by and item.review_by < min(on, item.until or on):
            why = f"was due for review by {item.review_by}"
            return Standing(item, "overdue", why, proposal, approval)
        return Standing(item, "approved", "", proposal, approval)
    pending = history.pending
    if pending and item.is_signed_in(pending) and not register.is_void(pending):
        return Standing(item, "proposed", f"awaits approval of {pending.actor}'s proposal", pending)
    last = next((event for event in reversed(history.events) if item.is_signed_in(event)), None)
    if last and last.kind == "rejected":
        return Standing(item, "rejected", f"was rejected {_by(last)}: {last.details['reason']}")
    if history.retirements:
        return Standing(item, "retired", f"was retired {_by(history.retirements[0])}")
    if approval is None:
        why = "has changed since it was proposed" if pending else "has not been approved"
        return Standing(item, "unapproved", why)
    if item.sha256 != approval.details["content"]:
        return Standing(item, "changed", f"has changed since it was approved {_by(approval)}")
    if void:
        return Standing(item, "void", "was signed for with a key since declared compromised")
    rules = ", ".join(changed_rules(item, approval))
    return Standing(item, "rule_changed", f"lies over {rules}, which changed after its approval")


def changed_rules(item: Item, event: Event) -> list[str]:
    then = event.details["basis"]
    return sorted(rule for rule in {*then, *item.basis} if then.get(rule) != item.basis.get(rule))


def left_out(
    register: Register, used: Sequence[Item], unused: Collection[Item], valuation_date: dt.date
) -> Iterator[str]:
    """Yield a reason for each approved item that the run lacks, unless two people retired it.

    Removing an overlay, or moving an assumption's dates so that an older version applies, changes
    the result as much as an edit does. `unused` holds the items that the run had no need of.
    """
    in_use = {item.subject for item in used}
    idle = {item.subject: item for item in unused}
    half_retired = register.half_retired()
    for subject, history in sorted(register.histories.items()):
        proposal = history.approved_proposal or half_retired.get(subject)
        if proposal is None or subject in in_use or not _is_in_effect(proposal, valuation_date):
            continue
        if subject in half_retired:
            if not _is_superseded(register, proposal, valuation_date):
                yield second_person_wanted(subject)
        elif subject not in idle:
            yield f"{subject} is approved and was not retired, but the run does not have it."
        elif idle[subject].sha256 != proposal.details["content"]:
            yield f"{subject} has changed since it was approved."


def second_person_wanted(subject: str) -> str:
    return (
        f"{subject} was retired by one person. A run that it would govern is a draft until a "
        "second person retires it too (`valman assumptions retire`)."
    )


def _is_in_effect(proposal: Event, on: dt.date) -> bool:
    first, last = (proposal.details.get(bound) for bound in ("effective", "until"))
    return (first or "0") <= on.isoformat() <= (last or "9")


def _is_superseded(register: Register, retired: Event, on: dt.date) -> bool:
    """Say whether an approved version of the assumption, that begins no earlier, is in effect."""
    old = retired.details
    return any(
        new.details.get("item_kind") == old["item_kind"] == "assumption"
        and new.details["names"][:1] == old["names"][:1]
        and new.details["effective"] >= old["effective"]
        for history in register.histories.values()
        if (new := history.approved_proposal) and _is_in_effect(new, on)
    )


def _by(event: Event) -> str:
    return f"by {event.actor} on {event.day}"
