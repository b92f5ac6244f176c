"""A report from end to end: assembled from a record, written whole, and entered in the ledger."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from valman_engine.analysis.movement.roll_forward import between_runs
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.output_guard import OutputFolder
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.rulebook.selection import AsOf
from valman_engine.runs.record import MANIFEST, RECEIPT, Record
from valman_governance.approvals.register import Register
from valman_governance.audit.filings import record_report
from valman_governance.audit.signatures import Signatures
from valman_governance.ledger.events import Event
from valman_governance.ledger.receipts import Receipt
from valman_governance.reports.appendix import appendix
from valman_governance.reports.assembly import Answer, answer_items, calculator
from valman_governance.reports.case import ReportCase
from valman_governance.reports.certifications import actuaries, cover_rows, lacking
from valman_governance.reports.completeness import (
    completeness,
    item_table,
    settled_findings,
)
from valman_governance.reports.document import Document
from valman_governance.reports.facts import figures_of
from valman_governance.reports.first_applied import first_applied
from valman_governance.reports.items import (
    Item,
    edition_doubts,
    item_rules,
    read_items,
    reporting_date,
)
from valman_governance.reports.layout import Layout
from valman_governance.reports.narrative import (
    NARRATIVE,
    Passages,
    long_date,
    read_passages,
    unread,
)
from valman_governance.reports.outline import write_outlines
from valman_governance.reports.plan import PLAN_FILE, read_plan
from valman_governance.reports.recorded import RecordedRun
from valman_governance.reports.rendering import write_companion, write_html, write_pdf
from valman_governance.reports.validated import VALIDATION_FILE, read_validation

_FORMATS = ("pdf", "html", "xlsx")


@dataclass(frozen=True)
class ReportRequest:
    """`out` and `prior` are the folders of runs. The report goes to `destination`."""

    out: Path
    destination: Path | None = None
    prior: Path | None = None
    narrative: Path | None = None
    workspace: Path | None = None
    summaries: bool = False
    final: bool = False
    roll_forward: bool = True
    outline: bool = False
    word: bool = False
    validation: Path | None = None

    @property
    def stem(self) -> str:
        return "summaries" if self.summaries else "report"

    @property
    def folder(self) -> OutputFolder:
        return OutputFolder(self.stem, tuple(f"{self.stem}.{ending}" for ending in _FORMATS))


@dataclass
class Report:
    """`items` has each item's state. `event` is the report's number in the ledger."""

    status: str
    items: pd.DataFrame
    open_items: list[str]
    draft_reasons: list[str]
    figures: dict[str, Any]
    warnings: list[str]
    files: dict[str, Path] = field(default_factory=dict)
    event: int | None = None


@dataclass(frozen=True)
class ReportSources:
    """What a report is made from, and its signed items are worded from."""

    case: ReportCase
    as_of: AsOf
    items: list[Item]
    folder: Folder
    passages: Passages


def open_sources(request: ReportRequest) -> ReportSources:
    run = RecordedRun(request.out)
    folder, signatures = _narrative_folder(request)
    case = replace(_open_case(request, run, folder), signatures=signatures)
    names = [one.name for one in case.plan.sub_reports]
    if not run.is_whole:
        case = replace(case, plan=case.plan.undivided())
    as_of = reporting_date(run.basis.rulebook, run.basis.as_of)
    items = read_items(calculator(case, as_of))
    passages = read_passages(folder, item_rules(run.basis.rulebook), names)
    return ReportSources(case, as_of, items, folder, passages)


def make_report(request: ReportRequest, progress: Progress = quietly) -> Report:
    """Write the report, or raise `InputError` and leave any earlier one as it was."""
    destination = request.destination or request.out / request.stem
    request.folder.check(destination)
    sources = open_sources(request)
    case, as_of, items, passages = sources.case, sources.as_of, sources.items, sources.passages
    run, folder, event = case.run, sources.folder, case.signatures.run
    rules, events = calculator(case, as_of), case.signatures.register.events.values()
    history = [one for one in events if event and one.number < event.number]

    reasons = list(_draft_reasons(run, event, as_of))
    if request.final and reasons:
        raise InputError(Problem(f"the report cannot be final: {cause}") for cause in reasons)

    case = _rolled_forward(case, request, progress)
    case = replace(case, first_applied=tuple(first_applied(run, case.prior_run, history, progress)))
    answers = answer_items(case, as_of, items, passages)
    opened = [f"{one.place}: {cause}" for one in answers for cause in one.causes]
    opened += lacking(case)
    if request.final and opened:
        raise InputError(Problem(f"the report cannot be final: {cause}") for cause in opened)

    inputs = {f"{NARRATIVE}/{name}": source for name, source in folder.files.items()}
    if case.validation:
        inputs[VALIDATION_FILE] = case.validation.source
    doubts = edition_doubts(run.basis.rulebook, as_of)
    shown = [one.section for one in answers if one.part.with_summaries or not request.summaries]
    document = Document(
        title="PBR Actuarial Report" + ": Summaries" * request.summaries,
        company=run.summary["company"],
        valuation_date=long_date(run.date),
        status="FINAL" if request.final else "DRAFT",
        particulars=_particulars(case, as_of.valuation_date.year, event, request.stem),
        front=[] if request.final else [completeness(answers, case, reasons, doubts)],
        sections=shown + ([] if request.summaries else appendix(case, items, inputs)),
        workbook=f"{request.stem}.xlsx",
        font_size=rules.value("report_font_size"),
    )
    warnings = [*settled_findings(answers), *doubts, *_unshown(passages, answers), *unread(folder)]
    if case.not_rolled:
        warnings.append(f"the roll-forward failed: {case.not_rolled}")
    if run.is_whole and not rules.value("report_required"):
        warnings.append("this valuation does not call for a PBR Actuarial Report (VM-31 2.A).")
    report = Report(
        document.status, item_table(answers), opened, reasons, figures_of(case), warnings
    )
    if request.outline or request.word:
        book = item_rules(run.basis.rulebook)
        report.files |= write_outlines(folder, answers, book, word=request.word)
    if case.prior:
        prior = Folder(case.prior.out)
        inputs |= {f"prior/{name}": prior.read(name) for name in ("summary.json", MANIFEST)}
    _publish(
        request,
        document,
        destination,
        report,
        inputs if event else None,
        actuaries(case, case.plan.sub_reports),
    )
    return report


def _draft_reasons(run: RecordedRun, event: Event | None, as_of: AsOf) -> Iterator[str]:
    yield from run.summary["draft_reasons"]
    if run.summary["status"] != "FINAL" and not run.summary["draft_reasons"]:
        yield "the run is a draft."
    if event is None:
        yield "no ledger was found that holds the run, so none records this report."
    elif run.voucher.event is not None:
        yield from run.voucher.doubts
    if as_of != run.basis.as_of:
        date = as_of.valuation_date
        yield f"the rules hold no VM-31 for the run's dates, so that of {date} was used."


def _rolled_forward(case: ReportCase, request: ReportRequest, progress: Progress) -> ReportCase:
    if request.prior is None or not request.roll_forward:
        return case
    try:
        found = between_runs(request.prior, request.out, itemize=True, progress=progress)
    except InputError as error:
        return replace(case, not_rolled=error.problems[0].cause)
    return replace(case, roll_forward=found)


def _narrative_folder(request: ReportRequest) -> tuple[Folder, Signatures]:
    """Return the narrative, and what the run's ledger holds.

    The narrative is in the run's workspace unless it is named.
    """
    workspace, signatures = request.workspace, Signatures()
    receipt = Receipt.read(request.out) if (request.out / RECEIPT).is_file() else None
    if receipt and (workspace or receipt.ledger):
        ledger, event = receipt.find(workspace)
        workspace = ledger.workspace
        signatures = Signatures(Register(ledger.read()), event)
    if request.narrative and not request.narrative.is_dir():
        raise InputError(Problem("there is no such folder.", str(request.narrative)))
    if request.narrative is None and workspace is None:
        hint = "Give --workspace or --narrative. With an empty folder, all passages are open."
        raise InputError(
            Problem(
                "its workspace, which holds the narrative, was not found.",
                str(request.out),
                hint=hint,
            )
        )
    return Folder(request.narrative or Path(workspace or "", NARRATIVE), NARRATIVE), signatures


def _open_case(request: ReportRequest, run: RecordedRun, folder: Folder) -> ReportCase:
    groups = list(dict.fromkeys(run.table("groups").get("group", ())))
    plan = read_plan(folder, groups, [one.name for one in run.basis.workspace.settings.groups])
    validation = read_validation(request.validation, run.date) if request.validation else None
    case = ReportCase(run, plan, RecordedRun(request.prior) if request.prior else None, validation)
    if (prior := case.prior_year()) and prior["valuation_date"] >= run.date:
        cause = f"the prior year is at {prior['valuation_date']}, which is not before {run.date}."
        raise InputError(Problem(cause, str(request.prior or f"{NARRATIVE}/{PLAN_FILE}")))
    return case


def _particulars(case: ReportCase, edition: int, event: Event | None, stem: str) -> dict[str, str]:
    company, prior = case.settings.company, case.prior_run
    actuaries = dict.fromkeys(one.actuary for one in case.plan.sub_reports if one.actuary)
    found = {
        "State of domicile": company.state,
        "NAIC company code": company.naic_code,
        "Qualified actuary": "; ".join(actuaries),
        **cover_rows(case),
        "Requirements": f"VM-31 for {edition}, as known on {case.summary['known_on']}",
        "Proposed amendments applied": "; ".join(map(case.names.rule, case.summary["proposals"])),
        "Valuation": f"{case.summary['status']}, by valman {case.record.manifest['valman']}",
        "Ledger entry": event and f"Number {event.number}",
        "Prior valuation": prior and f"{prior.summary['status']}, at {long_date(prior.date)}",
        "Companion file": f"{stem}.xlsx, which is part of this report and has its numbered tables",
        "Amounts": "US dollars, each rounded on its own, so that a total may differ from its parts",
    }
    return {name: text for name, text in found.items() if text}


def _unshown(passages: Passages, answers: list[Answer]) -> Iterator[str]:
    shown = {id(one.passage) for one in answers}
    unshown = [key for (_, key), passage in passages.items() if id(passage) not in shown]
    if keys := list(dict.fromkeys(unshown)):
        more = f" and {len(keys) - 5} more" if len(keys) > 5 else ""
        yield (
            f"the narrative of {', '.join(keys[:5])}{more} is not shown: the item does not apply, "
            "or its text belongs in another folder."
        )


def _publish(
    request: ReportRequest,
    document: Document,
    destination: Path,
    report: Report,
    inputs: dict[str, SourceFile] | None,
    signers: list[str],
) -> None:
    """Write the three files. With `inputs`, the ledger records them before they are in place."""
    layout = Layout(document)
    readers = Record(request.out).readers
    with request.folder.replacing(destination) as staging:
        pdf, html, xlsx = paths = [staging / f"{request.stem}.{ending}" for ending in _FORMATS]
        write_pdf(layout, pdf)
        write_html(layout, html)
        write_companion(document, xlsx)
        for path in paths:
            readers.confine(path)
        if inputs is not None:
            report.event = record_report(
                request.out,
                {path.name: path for path in paths},
                final=request.final,
                open_items=report.open_items,
                inputs=inputs,
                workspace=request.workspace,
                actuaries=signers,
            ).number
    report.files |= {path.suffix[1:]: destination / path.name for path in paths}
