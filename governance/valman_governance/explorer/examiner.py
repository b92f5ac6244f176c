"""The examiner's workbook: the year-by-year values of chosen policies, each with its source."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.files.hashes import file_sha256
from valman_engine.files.output_guard import write_files
from valman_engine.files.permissions import Readers
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.rulebook.explanation import Step
from valman_engine.rulebook.rules import Version
from valman_engine.rulebook.trace import describe
from valman_engine.runs.explain import Explainer, Explanation
from valman_engine.runs.explain_month import MonthExplanation
from valman_engine.runs.record import MANIFEST, Record
from valman_governance.audit.ledger_check import Voucher
from valman_governance.explorer.sample import METHOD, choose_policies
from valman_governance.explorer.source import check_record, policy_inputs
from valman_governance.outputs.workbook import write_workbook

_ABOUT_A_SERIES = ("title", "unit", "cite", "version")
_ABOVE_THE_YEARS = (*_ABOUT_A_SERIES, "given")
_CONTENTS = {
    "Policies": "Each policy's results in the run, why it was chosen, and the sheet of its years.",
    "In-force": "Each policy as it was read.",
    "Steps": "Every step of each calculation, with its formula, citation and version.",
    "Rule versions": "The versions in these policies' rule sets, with their hashes.",
    "Policy 1, ...": "One policy's values by year or month, unrounded; a column for each series.",
}


@dataclass(frozen=True)
class _Place:
    """A step in its tree. `within` names the rule above it, and `given` what callers bound."""

    step: Step
    level: int
    within: str
    given: dict[str, Any]

    @property
    def name(self) -> str:
        return f"{self.within}:{self.step.name}" if self.step.kind == "local" else self.step.name


def write_examiner_workbook(
    record: Record,
    path: Path,
    named: Sequence[str],
    explain: Callable[[Explainer, str], Explanation],
    sample: int,
    seed: int,
    progress: Progress = quietly,
) -> dict[str, pd.DataFrame]:
    """Write the workbook, whole or not at all, and return its sheets."""
    if path.suffix.lower() != ".xlsx":
        raise InputError(Problem("is not the name of a workbook; end it in .xlsx.", str(path)))
    if not path.parent.is_dir():
        raise InputError(Problem("cannot be written: there is no such folder.", str(path)))
    voucher = check_record(record)
    explainer, status = Explainer(record), record.summary["status"]
    chosen = choose_policies(explainer, record.results(), named, sample, seed, may_grow=True)
    if not chosen:
        raise InputError(Problem("no policy was chosen.", hint="Name one, or give --sample."))
    policies, steps, years = [], [], {}
    monthly: dict[Version, None] = {}
    for number, (policy_id, reason) in enumerate(sorted(chosen.items()), 1):
        explanation, sheet = explain(explainer, policy_id), f"Policy {number}"
        policies.append(
            {"policy_id": policy_id, "sheet": sheet, "chosen": reason} | explanation.result
        )
        years[sheet], rows = _tabulate(explanation, sheet)
        if isinstance(explanation, MonthExplanation):
            years[sheet], rule_set = explanation.policy.table(explanation.columns)
            monthly |= dict.fromkeys(rule_set.versions.values())
        steps += rows
        progress("Policies", number, len(chosen))
    results, trace = pd.DataFrame(policies), record.table("rules-used")
    assert trace is not None
    used = trace[trace["rule_set"].isin(results["rule_set"])]
    if monthly:
        used = pd.concat([used, pd.DataFrame(map(describe, monthly))], ignore_index=True)
    tables = {
        "Policies": results,
        "In-force": pd.DataFrame([policy_inputs(record, name) for name in sorted(chosen)]),
        "Steps": pd.DataFrame(steps),
        "Rule versions": used,
        **years,
    }
    sheets = {"About": _about(record, voucher, sample, seed)} | {
        name: pd.concat([pd.Series(status, table.index, name="status"), _unmarked(table)], axis=1)
        for name, table in tables.items()
    }
    _write(path, sheets, record.readers)
    return sheets


def _unmarked(table: pd.DataFrame) -> pd.DataFrame:
    return table.drop(columns="status", errors="ignore")


def _about(record: Record, voucher: Voucher, sample: int, seed: int) -> pd.DataFrame:
    summary = record.summary
    rows = [
        ("Status", summary["status"]),
        *(("Draft because", reason) for reason in summary["draft_reasons"]),
        *(("Warning", doubt) for doubt in voucher.doubts),
        ("Company", summary["company"]),
        ("Valuation date", summary["valuation_date"]),
        ("Rules as known on", summary["known_on"]),
        ("Policies in the run", f"{summary['policies']:,}"),
        ("Valued by", f"valman {record.manifest['valman']}"),
        *([("Ledger event", f"{voucher.event} ({voucher.hash})")] if voucher.event else ()),
        (f"SHA-256 of {MANIFEST}", file_sha256(record.out / MANIFEST)),
        *([("Seed", str(seed)), ("Sample", METHOD)] if sample else ()),
        *((f"Sheet {name}", text) for name, text in _CONTENTS.items()),
    ]
    return pd.DataFrame(rows, columns=["item", "value"])


def _tabulate(explanation: Explanation, sheet: str) -> tuple[pd.DataFrame, list[dict[str, Any]]]:
    """Return a policy's series side by side, under their sources; and a row for each step."""
    columns: dict[str, list[Any]] = {}
    rows = []
    for place in (place for root in explanation.steps for place in _walk(root, 0, "", {})):
        step, given = place.step, _given_text(place.given)
        column = None
        if isinstance(step.value, list):
            about = [step.title or step.formula, step.unit, step.cite or step.kind, step.version]
            column = _add_column(columns, place.name, [*about, given or None, *step.value])
        rows.append(
            {
                "policy_id": explanation.name,
                "level": place.level,
                "step": place.name,
                "value": f"{sheet}: {column}" if column else step.value,
                "given": given or None,
                "kind": step.kind,
                **{name: getattr(step, name) for name in _ABOUT_A_SERIES},
                **{name: getattr(step, name) for name in ("evidence", "formula", "why", "problem")},
            }
        )
    length = max(map(len, columns.values()), default=len(_ABOVE_THE_YEARS))
    labels = [*_ABOVE_THE_YEARS, *range(1, length - len(_ABOVE_THE_YEARS) + 1)]
    start = {"policy_id": [explanation.name] * length, "policy year": labels}
    series = {name: pd.Series(cells, dtype=object) for name, cells in (start | columns).items()}
    return pd.DataFrame(series), rows


def _walk(step: Step, level: int, within: str, given: dict[str, Any]) -> Iterator[_Place]:
    """Yield each step where it is first worked out."""
    if not step.repeated:
        given = given | step.bound
        yield _Place(step, level, within, given)
        for part in step.steps:
            yield from _walk(part, level + 1, step.name if step.kind == "rule" else within, given)


def _given_text(given: dict[str, Any]) -> str:
    def text(value: Any) -> str:
        if isinstance(value, list):
            return "by year"
        return f"{value:.10g}" if isinstance(value, float) else str(value)

    return ", ".join(f"{name}={text(value)}" for name, value in given.items())


def _add_column(columns: dict[str, list[Any]], name: str, cells: list[Any]) -> str:
    """Return the series' heading. A rule that has two values, on two bases, gets two columns."""
    heading, number, years = name, 1, slice(len(_ABOVE_THE_YEARS), None)
    while columns.setdefault(heading, cells)[years] != cells[years]:
        number += 1
        heading = f"{name} ({number})"
    return heading


def _write(path: Path, sheets: dict[str, pd.DataFrame], readers: Readers) -> None:
    formats = {str(name): "General" for table in sheets.values() for name in table.columns}
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "workbook.xlsx"
        write_workbook(draft, sheets, formats=formats)
        write_files(path.parent, {path.name: draft.read_bytes()}, readers)
