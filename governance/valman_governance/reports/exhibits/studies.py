"""The experience studies that the assumptions name."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from valman_engine.experience.result import Study, load_study
from valman_governance.outputs.experience import experience_chart
from valman_governance.reports.case import ReportCase
from valman_governance.reports.document import Block, Chart, Columns, Table
from valman_governance.reports.exhibits.assumptions import BEHAVIOR
from valman_governance.reports.exhibits.wording import category_name, filled, spaced

__all__ = ["behavior_experience", "mortality_experience", "template_c"]

_MOST_PRINTED = 40
_FIGURES: Columns = {
    "exposure_count": "Exposure",
    "actual_count": "Actual",
    "expected_count": ("Expected", ",.1f"),
    "ae_count": ("A/E by count", ".1%"),
    "ae_amount": ("A/E by amount", ".1%"),
    "rate_count": ("Rate", ".3%"),
}


def template_c(case: ReportCase) -> Iterator[Block]:
    rows = []
    for one in case.assumptions():
        if one.document.study:
            study, policies = _load(case, one.document.study), case.policies
            covered = policies["product"].isin(one.document.products or list(case.products))
            categories = (category_name(name) for name in policies["category"][covered].unique())
            definition, issued = study.definition, study.cells.get("issue_year")
            rows.append(
                {
                    "assumption": one.id,
                    "categories": ", ".join(categories),
                    "study": _title(study),
                    "observed": definition.start and f"{definition.start} to {definition.end}",
                    "issued": None if issued is None else f"{issued.min()} to {issued.max()}",
                    "records": study.content["data"]["rows"],
                }
            )
    columns = {"assumption": "Assumption", "categories": "Used for", "study": "Study"}
    columns |= {"observed": "Observed", "issued": "Issue years", "records": "Records"}
    note = (
        "A study does not record when it was performed or its lag for late reports. It records "
        "issue years only if it is kept by them."
    )
    studies = pd.DataFrame(rows)
    yield Table.of("Data for Template C", studies, filled(studies, columns), note=note)


def mortality_experience(case: ReportCase) -> Iterator[Block]:
    yield from _experience(case, "mortality")


def behavior_experience(case: ReportCase) -> Iterator[Block]:
    yield from _experience(case, *BEHAVIOR)


def _experience(case: ReportCase, *kinds: str) -> Iterator[Block]:
    for sha256 in dict.fromkeys(one.document.study for one in case.assumptions(*kinds)):
        if sha256 is None:
            continue
        study = _load(case, sha256)
        rows, by = study.table(), study.definition.by
        labels = [", ".join(str(row[key]) for key in by) for row in rows.to_dict("records")]
        heading = ", ".join(by).replace("_", " ").capitalize() or "Lives"
        rows = rows.assign(cell=labels if by else "All")
        whole = [study.table([]).assign(cell="Total")] if by else []
        shown = {name: column for name, column in _FIGURES.items() if name in rows}
        table = Table.of(
            f"Actual to expected: {_title(study)}",
            pd.concat([rows, *whole]),
            {"cell": heading, **shown},
            note=f"{_expected(study)} Source: {study.definition.source.rstrip('.')}.",
            workbook_only=len(rows) > _MOST_PRINTED,
        )
        yield replace(table, totals=len(whole))
        if by:
            title = f"{_title(study)}, with {study.definition.confidence:.0%} intervals"
            figure = experience_chart(title, rows.rename(columns={"cell": heading}), heading)
            yield Chart(figure, title)


def _load(case: ReportCase, sha256: str) -> Study:
    return load_study(case.run.basis.workspace.folder, sha256)


def _title(study: Study) -> str:
    definition = study.definition
    return (definition.title or definition.study) + " (synthetic)" * definition.synthetic


def _expected(study: Study) -> str:
    if (expected := study.definition.expected) is None:
        return "The study has no expected basis."
    if expected.table:
        form = spaced(expected.form).lower()
        return f"Expected is the {expected.table.removeprefix('vbt')} VBT ({form}), unadjusted."
    if expected.rates:
        rates = ", ".join(f"{rate:.2%}" for rate in expected.rates.values)
        return f"Expected is, by policy year with the last continuing: {rates}."
    return f"Expected is the column {expected.column} of the study's records."
