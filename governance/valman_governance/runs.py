"""A governed run: the valuation, its judgment as DRAFT or FINAL, its outputs and its event.

A run is recorded before its outputs move into place, so no output lacks its event, and an approval
that ends in mid-run is noticed. The event copies every rule file and input, valman's code, and each
output that is not too large.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from valman_engine.assumptions.loading import read_assumptions
from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.publishing import write_whole
from valman_engine.inputs.review import beside_books
from valman_engine.request import RunRequest
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.reserves.result import Valuation
from valman_engine.runs.outputs import RUN, SUMMARY, write_outputs
from valman_engine.runs.record import GIVEN_INFORCE, MANIFEST, Record
from valman_engine.runs.run import run_valuation
from valman_governance import stored
from valman_governance.approvals.register import Register
from valman_governance.approvals.verdict import Blocker, Judge, Verdict
from valman_governance.audit.probes import PROBES, take_probes
from valman_governance.blockers import foresee
from valman_governance.ledger import software
from valman_governance.ledger.database import Ledger, LedgerError
from valman_governance.ledger.events import Chain, Entry
from valman_governance.ledger.receipts import Receipt
from valman_governance.untraced import untraced

# A larger output is only hashed: the inputs give it again, and a filing copies it.
LARGEST_OUTPUT_COPIED = 8 * 2**20
_ALWAYS_COPIED = (SUMMARY, "rules-used.csv")
_HOW_TO_APPROVE = (
    "An author runs `valman assumptions propose WS --all`, and a second person `approve WS --all`."
)


def governed_run(
    request: RunRequest,
    out: Path,
    *,
    final: bool = False,
    progress: Progress = quietly,
    demonstrated: str | None = None,
) -> Valuation:
    """Value a workspace into `out`, and record the run. With `final`, refuse to make a draft.

    The judgment comes after the valuation, and is of the very bytes that were valued.
    What is sure to make a draft stops a `final` run before its modeled reserves.
    `demonstrated` is the hash of a demonstration just made, which this run's event then records.
    """
    RUN.check(out, (path for path in request.rules if isinstance(path, Path)))
    ledger = Ledger(request.workspace)

    def refuse_early(so_far: Valuation) -> None:
        if final and _is_sure_to_be_a_draft(ledger, so_far):
            _refuse(foresee(request, so_far))

    valuation = _beside_books(run_valuation(request, progress, refuse_early))
    judge = Judge.of(valuation, demonstrated)
    if judge.is_example:
        valuation = valuation.adding(summary={"example": True})
    try:
        ledger.prepare()
        with ledger.reading() as chain:
            verdict, recordable = judge.verdict(Register(chain), thorough=final), True
    except LedgerError as error:
        verdict, recordable = _unrecorded(ledger, judge, error), False
    if final:
        _refuse(verdict.blockers)

    def record(staging: Path) -> None:
        probes = stored.json_bytes(take_probes(valuation))
        write_whole(staging / PROBES, probes, Record(staging).readers)
        if recordable:
            _record(ledger, valuation, judge, verdict, staging, out)

    governance = {"recorded": recordable, "approvals": verdict.approvals}
    outcome = {"draft_reasons": verdict.reasons, "status": verdict.status, "governance": governance}
    judged = valuation.adding(summary=outcome)
    write_outputs(judged, out, status=verdict.status, before_publish=record)
    return judged


def _refuse(blockers: Sequence[Blocker]) -> None:
    unsigned = [one.message for one in blockers if one.kind == "approval"]
    hints = dict.fromkeys(unsigned[-1:], _HOW_TO_APPROVE)
    reasons = dict.fromkeys(one.message for one in blockers)
    Problems(Problem(f"not final: {one}", hint=hints.get(one)) for one in reasons).raise_if_any()


def _is_sure_to_be_a_draft(ledger: Ledger, net_premium: Valuation) -> bool:
    """Judge what was read so far, and the assumptions that the modeled reserves will read."""
    workspace = net_premium.workspace
    if not workspace.settings.groups:
        return False
    folder = Folder(workspace.folder.root)
    folder.files |= workspace.folder.files
    basis = replace(net_premium.basis, workspace=replace(workspace, folder=folder))
    try:
        read_assumptions(folder)
        judge = Judge.of(replace(net_premium, basis=basis))
        return bool(judge.verdict(Register(ledger.read())).blockers)
    except InputError:  # The run reports it, with any other mistakes.
        return False


def _beside_books(valuation: Valuation) -> Valuation:
    """Show every row of the in-force, valued or left out, beside the company's control totals."""
    books, date = valuation.workspace.settings.control_totals, valuation.basis.as_of.valuation_date
    if books is None or books.as_of != date:
        return valuation
    return valuation.adding(summary={"control_totals": beside_books(books, valuation.inforce)})


def _unrecorded(ledger: Ledger, judge: Judge, error: LedgerError) -> Verdict:
    try:
        register = Register(ledger.read())
    except LedgerError:
        register = Register(Chain())
    verdict = judge.verdict(register)
    reason = f"the run is not recorded, because {error.problems[0].cause}"
    return Verdict([Blocker("ledger", None, reason), *verdict.blockers], verdict.approvals)


def _record(
    ledger: Ledger, valuation: Valuation, judge: Judge, verdict: Verdict, staging: Path, out: Path
) -> None:
    """Commit the run's event. Its outputs move into place only after that."""
    manifest = Record(staging).manifest
    outputs = manifest["outputs"] | manifest["derived"]
    kept = [*manifest["inputs"], MANIFEST, PROBES, *({GIVEN_INFORCE} & outputs.keys())]
    files: dict[str, Path | SourceFile] = {name: staging / name for name in kept}
    files |= {
        f"outputs/{name}": staging / name
        for name in outputs
        if name in _ALWAYS_COPIED or (staging / name).stat().st_size <= LARGEST_OUTPUT_COPIED
    }
    copies = ledger.copies.keep(files | software.as_files())
    details = _details(valuation, verdict) | {
        "options": manifest["options"],
        "outputs": outputs,
        "example": judge.is_example,
        "out": _place(out, ledger.workspace),
    }
    if judge.records_demonstration:
        details["demonstration"] = valuation.summary["demonstration"]
    date = manifest["options"]["valuation_date"]
    with ledger.writing() as transaction:
        if judge.verdict(Register(transaction.chain)) != verdict:
            raise InputError(Problem("approvals changed during the run.", hint="Run it again."))
        event = transaction.append(Entry("run", date, stored.user(), details, copies))
        Receipt.write(staging, out, ledger, event)


def _details(valuation: Valuation, verdict: Verdict) -> dict[str, Any]:
    applied = [
        *valuation.trace.versions,
        *untraced(valuation.basis.rulebook, valuation.basis.as_of),
    ]
    overlays = (version for version in dict.fromkeys(applied) if not version.shipped)
    return {
        "status": verdict.status,
        "draft_reasons": verdict.reasons,
        "warnings": list(valuation.warnings),
        "approvals": verdict.approvals,
        "overlays": [
            {
                "rule": v.rule,
                "version": v.label,
                "layer": v.layer,
                "file": v.file,
                "sha256": v.sha256,
            }
            for v in overlays
        ],
        "policies": valuation.summary["policies"],
        "totals": amounts(valuation.summary["totals"]),
        "software": software.in_brief(),
    }


def amounts(totals: dict[str, Any]) -> dict[str, float]:
    """Return the totals that are numbers; a reserve that was not calculated has none."""
    return {name: float(t) for name, t in totals.items() if isinstance(t, int | float)}


def _place(out: Path, workspace: Path) -> str:
    out, workspace = out.resolve(), workspace.resolve()
    return (out.relative_to(workspace) if out.is_relative_to(workspace) else out).as_posix()
