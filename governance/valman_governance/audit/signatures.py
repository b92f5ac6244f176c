"""The signatures that the ledger holds for one run, and the people who may give them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from valman_governance.approvals.people import Person
from valman_governance.approvals.register import Register
from valman_governance.ledger.events import Chain, Event

QUALIFIED_ACTUARY = "qualified_actuary"


@dataclass(frozen=True)
class SignatureDue:
    """One signature that a filing needs. `signer` is None if anyone in the `role` may give it.

    `groups` are those of its sub-report. `report` is the event of a report that is to be signed.
    """

    item: str
    heading: str
    role: str
    signer: str | None = None
    number: str | None = None
    sub_report: str | None = None
    groups: tuple[str, ...] = ()
    report: int | None = None

    @property
    def details(self) -> dict[str, Any]:
        """What the signed event says that it is for."""
        about = {"item": self.item, "role": self.role, "report": self.report}
        return about | {"sub_report": self.sub_report, "groups": sorted(self.groups)}


@dataclass(frozen=True)
class Signatures:
    """With no `run`, no ledger holds it, and nothing is signed."""

    register: Register = field(default_factory=lambda: Register(Chain()))
    run: Event | None = None

    def actuary(self, named: str) -> Person | None:
        """Return the qualified actuary with that id or name. Credentials may follow a comma."""
        enrolled = self.register.people.in_role(QUALIFIED_ACTUARY)
        for spell in (_plain, lambda name: _plain(name.partition(",")[0])):
            found = [one for one in enrolled if spell(named) in (spell(one.id), spell(one.name))]
            if len(found) == 1:
                return found[0]
        return None

    def given(self, due: SignatureDue) -> Event | None:
        """Return the latest signature that stands."""
        events = self.register.about(self.run, "certified") if self.run else []
        fitting = (
            event
            for event in reversed(events)
            if due.details.items() <= event.details.items()
            and due.signer in (None, event.actor)
            and not self.register.is_void(event)
        )
        return next(fitting, None)


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())
