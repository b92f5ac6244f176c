"""The signed items of the report, which are printed from the ledger."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from valman_governance.approvals.people import ROLES
from valman_governance.approvals.register import RESULT
from valman_governance.audit.signatures import QUALIFIED_ACTUARY, SignatureDue
from valman_governance.ledger.events import Event
from valman_governance.reports.case import ReportCase
from valman_governance.reports.document import Block, Open, Paragraph
from valman_governance.reports.items import Item
from valman_governance.reports.narrative import NARRATIVE, long_date
from valman_governance.reports.plan import PLAN_FILE, SubReport

_FOR = " for "  # A "qualified actuary for investments" need not be the one on the cover.


def role_of(item: Item) -> str | None:
    """Return the role in which it is signed. None means a signature on paper, or none at all."""
    person = item.person.lower().partition(_FOR)[0]
    role = person.replace("senior manager", "senior management").replace(" ", "_")
    return role if item.signed and role in ROLES else None


def dues_of(case: ReportCase, item: Item) -> list[SignatureDue]:
    """The qualified actuary is the sub-report's own. Outside one, each on the cover signs."""
    if (role := role_of(item)) is None:
        return []
    part = case.sub_report
    name, groups = (part.name, tuple(case.groups)) if part else (None, ())
    signers: Sequence[str | None] = [None]
    if role == QUALIFIED_ACTUARY and _FOR not in item.person:
        signers = actuaries(case, [part] if part else case.plan.sub_reports)
    return [
        SignatureDue(item.key, item.heading, role, one, item.number, name, groups)
        for one in signers
    ]


def result_dues(case: ReportCase) -> list[SignatureDue]:
    ids = actuaries(case, case.plan.sub_reports)
    return [
        SignatureDue(RESULT, "The result of the valuation", QUALIFIED_ACTUARY, id) for id in ids
    ]


def actuaries(case: ReportCase, parts: Sequence[SubReport]) -> list[str]:
    """Return the ids of those who are named for these sub-reports, and are enrolled."""
    found = map(case.signatures.actuary, _named(parts))
    return list(dict.fromkeys(person.id for person in found if person))


def unenrolled(case: ReportCase) -> Iterator[str]:
    plan = f"{NARRATIVE}/{PLAN_FILE}"
    for part in case.plan.sub_reports:
        if not _named([part]):
            yield f"no qualified actuary is named for {part.label}. Give its `actuary` in {plan}."
    for name in _named(case.plan.sub_reports):
        if case.signatures.actuary(name) is None:
            yield (
                f"{name} is not enrolled as a qualified actuary. In {plan}, give the id or the "
                "name that `valman keys list` shows."
            )


def lacking(case: ReportCase) -> list[str]:
    """Say what the cover lacks: an enrolled actuary, or their signature for the result."""
    unsigned = [due.signer for due in result_dues(case) if not case.signatures.given(due)]
    causes = [*unenrolled(case)]
    causes += (f"{id} has not signed the result (`valman certify`)." for id in unsigned)
    return [f"Cover: {cause}" for cause in causes]


def signed_blocks(case: ReportCase, item: Item) -> list[Block] | None:
    """Return the item as the ledger has it, or None while nobody has signed it."""
    events = {due: case.signatures.given(due) for due in dues_of(case, item)}
    if not any(events.values()):
        return None
    blocks: list[Block] = []
    for due, event in events.items():
        if event:
            blocks += map(Paragraph.of, event.details["text"].split("\n\n"))
            blocks.append(Paragraph.of(signature_line(case, event), "note"))
        else:
            blocks.append(
                to_be_signed(item, case.signatures.register.people[due.signer or ""].name)
            )
    return blocks


def to_be_signed(item: Item, by: str = "", need: str = "") -> Open:
    remedy = f"Word it under the heading {item.key}, and run `valman certify` on the final run."
    return Open(f"{need} To be signed by {by or f'the {item.person}'}.".strip(), remedy=remedy)


def signature_line(case: ReportCase, event: Event) -> str:
    role = event.details["role"].replace("_", " ")
    return (
        f"Signed electronically by {event.details['name']}, {role}, on {long_date(event.day)}, "
        f"for the valuation at {long_date(case.date)} (ledger entry {event.number})."
    )


def cover_rows(case: ReportCase) -> dict[str, str]:
    events = filter(None, map(case.signatures.given, result_dues(case)))
    signed = (
        f"{e.details['name']}, on {long_date(e.day)} (ledger entry {e.number})" for e in events
    )
    example = "The company and its data are made up. It is not to be filed."
    return {"Result signed by": "; ".join(signed), "Example": example * case.settings.example}


def _named(parts: Sequence[SubReport]) -> list[str]:
    names = (name.strip() for part in parts for name in (part.actuary or "").split(";"))
    return list(dict.fromkeys(filter(None, names)))
