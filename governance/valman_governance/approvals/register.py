"""The state that the ledger's events add up to: people, decisions, filings and statements.

One set of conditions serves both ways. A new event must pass them to be recorded, and every
recorded event must pass them again each time the ledger is read, so a row written by other means
gains nothing.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from valman_engine.errors import InputError, Problem
from valman_governance.approvals.enrollment import Enrollment
from valman_governance.approvals.people import APPROVERS, AUTHORS, People
from valman_governance.ledger.events import Chain, Event

# Each kind of event, with the details that it must have.
_DECISION = {"content": str, "basis": dict, "reason": str}
_PERSON: dict[str, Any] = {"name": str, "roles": list, "public_key": str | None}
KINDS: dict[str, dict[str, Any]] = {
    "enrolled": _PERSON,
    "asked": _PERSON,
    "confirmed": {**_PERSON, "event": int},
    "invited": {"name": str, "roles": list, "invitation": str, "days": int, "ask": bool},
    "joined": {**_PERSON, "proof": dict},
    "revoked": {"public_keys": list, "compromised": bool, "reason": str},
    "proposed": {**_DECISION, "names": list},
    "approved": _DECISION,
    "rejected": _DECISION,
    "retired": _DECISION,
    "commented": {"content": str, "text": str},
    "run": {
        **{"status": str, "policies": int},
        **dict.fromkeys(("draft_reasons", "warnings", "approvals", "overlays"), list),
        **dict.fromkeys(("totals", "options", "outputs", "software"), dict),
    },
    "report": {"status": str, "run": int, "open_items": list, "outputs": dict},
    "reproduced": {"run": int, "agrees": bool},
    "validated": {"checks": int, "failed": int},
    "document": {"title": str, "status": str, "run": int, "outputs": dict},
    "wheels": {"wheels": dict},
    "filed": {"run": int, "report": int, "supersedes": int | None, "reason": str},
    "stated": {"valuation_date": str, "text": str, "roles": list, "evidence": str},
    "closed": {"finding": int, "reason": str},
    "certified": {
        **dict.fromkeys(("item", "role", "name", "text"), str),
        **{"run": int, "report": int | None, "sub_report": str | None, "groups": list},
    },
}
ANSWERS, SEVERITIES = ("yes", "no", "exception"), ("low", "medium", "high")
RESULT, REPORT = "result", "report"  # What an actuary signs, besides the items of the report.
CLOCK_TOLERANCE = dt.timedelta(minutes=10)


@dataclass
class History:
    """What has been decided about one item. Only its latest approval stands.

    If that was ended, `retirements` has the signatures, and `retired_proposal` what they ended.
    """

    events: list[Event] = field(default_factory=list)
    pending: Event | None = None
    approval: Event | None = None
    approved_proposal: Event | None = None
    retirements: list[Event] = field(default_factory=list)
    retired_proposal: Event | None = None

    def authors(self) -> set[str]:
        """Return everyone who had a hand in the pending proposal.

        They proposed the same content at any time, or an earlier draft since the last decision.
        """
        authors, undecided = set(), True
        for event in reversed(self.events):
            undecided = undecided and event.kind == "proposed"
            same = self.pending and event.details["content"] == self.pending.details["content"]
            if event.kind == "proposed" and (undecided or same):
                authors.add(event.actor)
        return authors


class Register:
    def __init__(self, chain: Chain) -> None:
        self.people = People()
        self.enrollment = Enrollment(self.people)
        self.lists_of_people: list[Any] = [[]]  # As it was before its latest change, and as it is.
        self.histories: dict[str, History] = {}
        self.filings: dict[str, list[Event]] = {}
        self.statements: list[Event] = []
        self.events: dict[int, Event] = {}
        self.findings = list(chain.findings)
        for event in chain.events:
            try:
                self.apply(event)
            except InputError as error:
                self.findings.append(event.problem(f"is not allowed: {error.problems[0].cause}"))
            except (KeyError, TypeError, ValueError, AttributeError):
                self.findings.append(event.problem(f"is not a well-formed {event.kind} event."))

    def apply(self, event: Event) -> None:
        """Take in the next event, or raise `InputError` if its signer may not do that."""
        steps: dict[str, Callable[[Event], None]] = {
            **self.enrollment.steps,
            "proposed": self._propose,
            "approved": self._approve,
            "rejected": self._reject,
            "retired": self._retire,
            "run": self._check_run,
            "filed": self._file,
            "stated": self._state,
            "closed": self._close,
            "certified": self._certify,
        }
        if event.kind not in KINDS:
            raise InputError(f"there is no kind of event called {event.kind}.")
        for name, kind in KINDS[event.kind].items():
            if not isinstance(event.details[name], kind):
                raise TypeError(name)
        if event.request:
            self._check_not_overtaken(event, event.request)
        if event.kind in steps:
            steps[event.kind](event)
        self.events[event.number] = event
        if event.kind in self.enrollment.steps:
            last, listed = self.lists_of_people[-1], self.people.listed()
            if listed != last:
                self.lists_of_people = [last, listed]

    def of_kind(self, *kinds: str) -> list[Event]:
        return [event for event in self.events.values() if event.kind in kinds]

    def about(self, run: Event, kind: str) -> list[Event]:
        """Return the run's reports, reproductions, certifications or filings."""
        return [event for event in self.of_kind(kind) if event.details["run"] == run.number]

    def event(self, number: int, kind: str) -> Event:
        if number not in self.events or self.events[number].kind != kind:
            hint = f"`valman log --kind {kind}` lists them."
            raise InputError(Problem(f"event {number} of the ledger is not a {kind}.", hint=hint))
        return self.events[number]

    def history(self, subject: str) -> History:
        return self.histories.get(subject) or History()

    def is_void(self, *events: Event | None) -> bool:
        """Return whether any of the events was signed with a key since declared compromised."""
        return any(event and self.people.is_compromised(event.key) for event in events)

    def is_backdated(self, event: Event) -> bool:
        return event.time < self._latest_time(event) - CLOCK_TOLERANCE

    def earliest_day(self, event: Event) -> dt.date:
        """Return the day that a deadline is held against: an event follows all before it."""
        return self._latest_time(event).date()

    def _latest_time(self, event: Event) -> dt.datetime:
        return max(one.time for one in self.events.values() if one.number <= event.number)

    def finding(self, number: int) -> Event:
        """Return the statement that opened a finding."""
        if found := [s for s in self.statements if s.number == number and s.details.get("finding")]:
            return found[0]
        hint = "`valman findings list` numbers them."
        raise InputError(Problem(f"there is no finding {number}.", hint=hint))

    def closing(self, finding: Event) -> Event | None:
        closings = (e for e in self.of_kind("closed") if e.details["finding"] == finding.number)
        return next((event for event in closings if not self.is_void(event)), None)

    def _check_not_overtaken(self, event: Event, terms: dict[str, Any]) -> None:
        """A request serves once, and only while nobody has signed for its item or person since."""
        is_shared = event.subject in self.histories or event.subject in self.people
        own = event.number - terms["events"].index(event.entry.hash)
        for other in filter(None, map(self.events.get, range(max(terms["after"], 0) + 1, own))):
            is_rival = other.key and (is_shared or other.actor == event.actor)
            if is_rival and other.subject == event.subject:
                raise InputError(
                    f"since the request was prepared, {other.actor} has {other.kind} "
                    f"{other.subject} (event {other.number})."
                )

    def _check_run(self, run: Event) -> None:
        """A run is not signed, so each approval that it claims must be one that stood then."""
        dt.date.fromisoformat(run.subject)
        if not all(isinstance(total, float) for total in run.details["totals"].values()):
            raise TypeError("totals")
        for claim in run.details["approvals"]:
            if claim["status"] == "approved" or run.details["status"] == "FINAL":
                history = self.history(claim["item"])
                approval = history.approval
                stood = approval and not self.is_void(approval, history.approved_proposal)
                if not (stood and approval and approval.details["content"] == claim["sha256"]):
                    raise InputError(f"{claim['item']} has no such approval as the run relies on.")

    def void_approvals(self, run: Event) -> list[str]:
        """Return the items for which a run relied on a key since declared compromised."""
        return [
            claim["item"]
            for claim in run.details["approvals"]
            if (approval := self.events.get(claim["approval_event"]))
            and self.is_void(approval, self.proposal_of(approval))
        ]

    def proposal_of(self, approval: Event) -> Event:
        events = self.history(approval.subject).events
        return events[events.index(approval) - 1]

    def half_retired(self) -> dict[str, Event]:
        """Return the proposal of each assumption or overlay that fewer than two people retired.

        A run can do without either, with another result. In format 1 one signature was enough.
        """
        return {
            subject: proposal
            for subject, history in self.histories.items()
            if (proposal := history.retired_proposal)
            and proposal.details.get("item_kind") in ("assumption", "overlay")
            and history.retirements[0].format > 1
            and len(self.retired_by(subject)) < 2
        }

    def retired_by(self, subject: str) -> list[str]:
        return [e.actor for e in self.history(subject).retirements if not self.is_void(e)]

    def _propose(self, event: Event) -> None:
        self.people.author(event, AUTHORS)
        self.enrollment.work_has_begun = True
        history = self.histories.setdefault(event.subject, History())
        history.pending = event
        history.events.append(event)

    def _approve(self, event: Event) -> None:
        approver = self.people.author(event, APPROVERS)
        history, proposal = self._awaiting(event)
        owner = str(proposal.details.get("owner") or "").casefold()
        if approver.id in history.authors() or owner in (approver.id, approver.name.casefold()):
            part = "proposed this change to" if approver.id in history.authors() else "owns"
            cause = f"{approver.id} {part} {event.subject}, and so cannot approve it."
            raise InputError(Problem(cause, hint="It needs a second person's approval."))
        if self.is_void(proposal):
            raise InputError(f"{event.subject} was proposed with a compromised key; propose again.")
        self.enrollment.check_second(event, history.authors())
        history.pending, history.retirements, history.retired_proposal = None, [], None
        history.approval, history.approved_proposal = event, proposal
        history.events.append(event)

    def _reject(self, event: Event) -> None:
        history, proposal = self._awaiting(event)
        self.people.author(event, AUTHORS if event.actor == proposal.actor else APPROVERS)
        history.pending = None
        history.events.append(event)

    def _retire(self, event: Event) -> None:
        """An approver ends the approval at once. Any author can then be the second person."""
        history, firsts = self.history(event.subject), self.retired_by(event.subject)
        is_second = firsts and not self.is_void(history.retirements[0])
        self.people.author(event, AUTHORS if is_second else APPROVERS)
        proposal = history.approved_proposal or self.half_retired().get(event.subject)
        if proposal is None:
            raise InputError(f"{event.subject} has no approval to retire.")
        if event.details["content"] != proposal.details["content"]:
            raise InputError("it does not name the approved content.")
        if event.actor in firsts:
            cause = f"{event.actor} has already retired {event.subject}."
            raise InputError(Problem(cause, hint="It needs a second person's signature."))
        self.enrollment.check_second(event, firsts)
        history.pending = history.approval = history.approved_proposal = None
        history.retired_proposal = proposal
        history.retirements.append(event)
        history.events.append(event)

    def _awaiting(self, event: Event) -> tuple[History, Event]:
        history = self.history(event.subject)
        proposal = history.pending
        if proposal is None:
            hint = "Its author runs `valman assumptions propose` first."
            raise InputError(Problem(f"no proposal for {event.subject} is waiting.", hint=hint))
        if any(event.details[name] != proposal.details[name] for name in ("content", "basis")):
            cause = f"{event.subject}, or a rule under it, has changed since it was proposed."
            raise InputError(Problem(cause, hint="Its author must propose it again."))
        return history, proposal

    def _file(self, event: Event) -> None:
        self.people.author(event, APPROVERS)
        run = self.event(event.details["run"], "run")
        report = self.event(event.details["report"], "report")
        if report.details["run"] != run.number or run.subject != event.subject:
            raise InputError(f"report {report.number} was not made from run {run.number}.")
        for made in (run, report):
            if made.details["status"] != "FINAL":
                raise InputError(f"{made.kind} {made.number} is a draft, and cannot be filed.")
        if void := self.void_approvals(run):
            raise InputError(f"the run's approval of {', '.join(void)} is void; run it again.")
        if event.format > 1:
            self._check_signed(event, run, report)
        earlier = self.filings.get(event.subject, [])
        if event.details["supersedes"] != (earlier[-1].number if earlier else None):
            raise InputError("it does not name the filing that it supersedes.")
        if earlier and not event.details["reason"]:
            cause = f"the valuation at {event.subject} was filed on {earlier[-1].day}."
            raise InputError(Problem(cause, hint="To supersede that, give --restate REASON."))
        self.filings[event.subject] = [*earlier, event]
        self.enrollment.settle()

    def _check_signed(self, filing: Event, run: Event, report: Event) -> None:
        """Each actuary on the cover has signed the result and the report. Filing signs the report.

        A report that names no actuary to the ledger is filed by one.
        """
        actuaries = report.details.get("actuaries")
        if not actuaries:
            self.people.author(filing, frozenset({"qualified_actuary"}))
        signed = {
            (one.actor, one.details["item"], one.details["report"])
            for one in self.about(run, "certified")
            if not self.is_void(one)
        } | {(filing.actor, REPORT, report.number)}
        for id in actuaries or ():
            for item, number in ((RESULT, None), (REPORT, report.number)):
                if (id, item, number) not in signed:
                    cause = f"{id}, the qualified actuary on its cover, has not signed the {item}."
                    raise InputError(Problem(cause, hint=f"They run `valman certify OUT {item}`."))
        if self.is_void(*map(self.events.get, report.details.get("signatures", ()))):
            raise InputError("the report prints a signature that is void; have it signed again.")

    def _certify(self, event: Event) -> None:
        details = event.details
        is_actuarys = details["item"] in (RESULT, REPORT)
        role = "qualified_actuary" if is_actuarys else details["role"]
        person = self.people.author(event, frozenset({role}))
        run = self.event(details["run"], "run")
        if (run.subject, run.details["status"]) != (event.subject, "FINAL"):
            raise InputError(f"run {run.number} is not a final run for {event.subject}.")
        if (details["name"], details["role"]) != (person.name, role):
            raise InputError(f"it does not give the name and role of {person.id}.")
        if role == "senior_management":  # VM-31 3.D.14.c: other than the qualified actuary.
            actuaries = self.people.in_role("qualified_actuary")
            self.enrollment.check_second(event, {one.id for one in actuaries} - {person.id})
        if details["item"] == REPORT and self.events[details["report"]] not in self.about(
            run, "report"
        ):
            raise InputError(f"it does not name a report of run {run.number}.")

    def _state(self, event: Event) -> None:
        self.people.author(event, frozenset(event.details["roles"]))
        answer, finding = event.details.get("answer"), event.details.get("finding")
        if answer not in (None, *ANSWERS) or bool(finding) != (answer in ("no", "exception")):
            raise ValueError("answer")
        if finding:
            self.people.person(finding["owner"])
            SEVERITIES.index(finding["severity"])
            dt.date.fromisoformat(finding["due"] or event.day.isoformat())
        self.statements.append(event)

    def _close(self, event: Event) -> None:
        person = self.people.author(event, APPROVERS | {"auditor"})
        finding = self.finding(event.details["finding"])
        if closing := self.closing(finding):
            raise InputError(f"{closing.actor} closed finding {finding.number} on {closing.day}.")
        if person.id in (finding.actor, finding.details["finding"]["owner"]):
            part = "opened" if person.id == finding.actor else "owns"
            raise InputError(
                f"{person.id} {part} finding {finding.number}; someone else closes it."
            )
        self.enrollment.check_second(event, (finding.actor, finding.details["finding"]["owner"]))
