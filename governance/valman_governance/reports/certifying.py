"""Signing a final run's result, the certifications of its report, and the report itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.placeholders import placeholder_in
from valman_governance.approvals.people import Person
from valman_governance.approvals.register import REPORT, RESULT
from valman_governance.approvals.signed import signing
from valman_governance.audit.signatures import QUALIFIED_ACTUARY, SignatureDue, Signatures
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import Event
from valman_governance.reports.assembly import calculator
from valman_governance.reports.case import ReportCase
from valman_governance.reports.certifications import dues_of, result_dues, unenrolled
from valman_governance.reports.facts import figures_of
from valman_governance.reports.narrative import Passage, long_date
from valman_governance.reports.report import ReportSources
from valman_governance.signing import Signer


@dataclass(frozen=True)
class Awaited:
    """`text` is what would be signed. `fault` says why that will not do, if it will not."""

    due: SignatureDue
    text: str
    fault: str | None = None


def awaited(sources: ReportSources) -> list[Awaited]:
    """Return every signature that the filing needs, whether it has been given or not."""
    case = sources.case
    found = [Awaited(due, _of_result(case)) for due in result_dues(case)]
    for item in (item for item in sources.items if item.signed):
        above = [other for other in sources.items if other.holds(item)]
        is_repeated = (above[0] if above else item).per_sub_report
        for part in case.plan.sub_reports if is_repeated else [None]:
            scope = replace(case, sub_report=part)
            rules = calculator(scope, sources.as_of)
            if all(rules.value(one.version.rule) for one in (*above, item)):
                own = sources.passages.get((part.name, item.key)) if part else None
                wording = _wording(scope, own or sources.passages.get((None, item.key)))
                found += (Awaited(due, *wording) for due in dues_of(scope, item))
    return [*found, *_of_reports(case.signatures)]


def certify(
    ledger: Ledger,
    signer: Signer,
    sources: ReportSources,
    names: Sequence[str] | None,
    text: str | None,
    sub_report: str | None,
) -> list[Event]:
    """Sign the named items; with None, all that await this person. All are signed, or none."""
    signatures, every = sources.case.signatures, awaited(sources)
    assert signatures.run is not None
    if signatures.run.details["status"] != "FINAL":
        causes = signatures.run.details["draft_reasons"]
        raise InputError(Problem(f"a draft is not signed: {cause}") for cause in causes)
    if text is not None and len(names or ()) != 1:
        raise InputError("--text is the wording of one item; name that item.")
    parts = [part.name for part in sources.case.plan.sub_reports]
    if sub_report not in (None, *parts):
        raise InputError(f"there is no sub-report {sub_report}; there is {', '.join(parts)}.")
    with signing(ledger, signer) as session:
        person = session.register.people.signer(signer.public_key)
        if QUALIFIED_ACTUARY in person.roles:
            Problems(map(Problem, unenrolled(sources.case))).raise_if_any()
        own = [one for one in every if may_sign(person, one.due.role, one.due.signer)]
        own = [one for one in own if sub_report is None or one.due.sub_report in (None, sub_report)]
        if names is None:
            chosen = [one for one in own if not signatures.given(one.due)]
        else:
            chosen = [one for name in names for one in _named(name, every, own, person)]
        if text is not None:
            chosen = [_reworded(one, text.strip()) for one in chosen]
        faults = (Problem(f"{one.due.item}: {one.fault}") for one in chosen if one.fault)
        Problems(dict.fromkeys(faults)).raise_if_any()
        about = {"run": signatures.run.number, "name": person.name}
        return [
            session.sign(
                "certified", signatures.run.subject, one.due.details | about | {"text": one.text}
            )
            for one in chosen
        ]


def may_sign(person: Person, role: str, signer: str | None) -> bool:
    """Senior management signs as someone other than the qualified actuary (VM-31 3.D.14.c)."""
    is_barred = role == "senior_management" and QUALIFIED_ACTUARY in person.roles
    return role in person.roles and signer in (None, person.id) and not is_barred


def _named(name: str, every: list[Awaited], own: list[Awaited], person: Person) -> list[Awaited]:
    if found := [one for one in own if name in (one.due.item, one.due.number)]:
        return found
    if dues := [one.due for one in every if name in (one.due.item, one.due.number)]:
        whose = dict.fromkeys(due.signer or due.role.replace("_", " ") for due in dues)
        other = " who is not a qualified actuary" * (dues[0].role == "senior_management")
        raise InputError(f"{name} is signed by {' and '.join(whose)}{other}, not by {person.id}.")
    hint = did_you_mean(name, {one.due.item for one in every}) or "`valman certify OUT` lists them."
    hint = "Make a final report first." if name == REPORT else hint
    raise InputError(Problem(f"there is no {name} to sign.", hint=hint))


def _reworded(one: Awaited, text: str) -> Awaited:
    if one.due.item in (RESULT, REPORT):
        raise InputError(f"the {one.due.item} is signed as it stands, and takes no --text.")
    return Awaited(one.due, text, _unfinished(text))


def _wording(case: ReportCase, passage: Passage | None) -> tuple[str, str | None]:
    if passage is None:
        return "", "it has no wording. Write its passage in the narrative, or give --text."
    text = passage.filled(figures_of(case))
    if fault := _unfinished(text):
        return text, f"{fault} ({passage.file})"
    if not passage.names_date(case.date):
        return text, (
            f"its passage must name this valuation, as {long_date(case.date)} or {case.date}, so "
            f"that last year's is not carried over ({passage.file})."
        )
    return text, None


def _unfinished(text: str) -> str | None:
    if mark := placeholder_in(text):
        return f'its wording says "{mark}".'
    return None if text else "its wording is empty."


def _of_result(case: ReportCase) -> str:
    reserve = "minimum reserve" if case.run.is_whole else "net premium reserve"
    amount = case.run.high_level()["reserve"]
    return f"{case.summary['company']} at {long_date(case.date)}: a {reserve} of ${amount:,.2f}."


def _of_reports(signatures: Signatures) -> Iterator[Awaited]:
    """The latest final report and the latest final summaries are each signed as a whole."""
    made = signatures.register.about(signatures.run, "report") if signatures.run else []
    latest = {one.is_summaries: one for one in made if one.details["status"] == "FINAL"}
    for report in latest.values():
        heading = "The summaries" if report.is_summaries else "The report"
        files = (
            f"{name} has the SHA-256 {sha}." for name, sha in report.details["outputs"].items()
        )
        text = " ".join(files)
        for id in report.details.get("actuaries", ()):
            yield Awaited(
                SignatureDue(REPORT, heading, QUALIFIED_ACTUARY, id, report=report.number), text
            )
