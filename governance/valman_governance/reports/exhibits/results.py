"""The reserves, this year and last."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from valman_governance.outputs.charts import bar_chart
from valman_governance.reports.case import ReportCase, where
from valman_governance.reports.document import Block, Chart, Open, Paragraph, Table
from valman_governance.reports.exhibits.added import additions
from valman_governance.reports.exhibits.business import left_out_note
from valman_governance.reports.exhibits.wording import SIDES, by_part, in_words
from valman_governance.reports.plan import PLAN_FILE

__all__ = ["high_level_results", "sub_report_results"]

RESERVES = {"npr": "NPR", "dr": "DR", "sr": "SR"}
AMOUNTS = {
    **RESERVES,
    "due_deferred_premium": "Due and deferred premium",
    "minimum_reserve": "Minimum reserve",
}
BLANK = "A blank DR or SR is one from which the group is excluded."


def high_level_results(case: ReportCase) -> Iterator[Block]:
    prior = case.prior_year()
    years = {str(case.date): case.run.high_level()}
    years |= {str(prior["valuation_date"]): prior} if prior else {"prior year": {}}
    reserve = "Total VM-20 reserve" if case.run.is_whole else "Net premium reserve"
    columns: dict[str, list[object]] = {
        "Valued under VM-20": [reserve, "Face amount", "Policy count"]
    }
    for date, year in years.items():
        columns[f"After reinsurance {date}"] = [
            year.get(name) for name in ("reserve", "face_amount", "policies")
        ]
    for date, year in years.items():
        before = year.get("reserve_before_reinsurance")
        columns[f"Before reinsurance {date}"] = [before, "N/A", "N/A"]
    note = (
        f"Dollars. Face amounts are before any cession. {prior_source(case)} {left_out_note(case)}"
    )
    frame = pd.DataFrame(columns, dtype=object)
    formats = dict.fromkeys(list(columns)[1:], ",.0f")
    yield Table("High-level results", frame, formats, note=" ".join(note.split()))
    if parts := dict(by_part(case.after("groups"))):
        names = RESERVES | {"minimum_reserve": "Minimum reserve"}
        series = {label: [p[name].iloc[0] for p in parts.values()] for name, label in names.items()}
        figure = bar_chart("Reserves by group, after reinsurance", list(parts), series)
        yield Chart(figure, "The NPR, DR, SR and minimum reserve of each group.")
    yield from additions(case)
    yield from _gaps(case)
    if prior and (date := prior["valuation_date"]).year != case.date.year - 1:
        cause = f"The results compared are at {date}, which is not in the prior year. Say why."
        yield Open(cause, unless_explained=True)


def prior_source(case: ReportCase) -> str:
    if case.prior_run:
        return "The prior year is from its recorded run."
    typed = case.plan.prior_year
    return f"The prior year was entered from: {typed.source.rstrip('.')}." if typed else ""


def _gaps(case: ReportCase) -> Iterator[Open]:
    if not case.run.is_whole:
        yield Open("The run stops at the net premium reserve, so it has no minimum reserve.")
    elif (prior := case.prior_year()) is None:
        yield Open(
            "There are no results for the prior year. Give --prior, or prior_year in "
            f"{PLAN_FILE}, or say that no policy was then under VM-20.",
            unless_explained=True,
        )
    elif prior["reserve"] is None:
        yield Open("The prior run stops at the net premium reserve, so it has no minimum reserve.")
    elif case.prior_run and case.prior_run.summary["status"] != "FINAL":
        cause = "The prior run is a draft. Say how it compares with what was reported."
        yield Open(cause, unless_explained=True)
    elif case.prior_run and case.prior_run.voucher.doubts:
        yield Open(f"Of the prior run: {case.prior_run.voucher.doubts[0]}", unless_explained=True)


def sub_report_results(case: ReportCase) -> Iterator[Block]:
    if case.sub_report and case.sub_report.actuary:
        yield Paragraph.of(f"Qualified actuary: {case.sub_report.actuary}.")
    for basis, words in SIDES.items():
        yield Table.of(
            f"Reserves by group, {words}",
            in_words(where(case.table("groups"), basis=basis)),
            {"group": "Group", "category": "Category", **AMOUNTS},
            total=["npr", "due_deferred_premium", "minimum_reserve"],
            note=f"{BLANK} A group's SR is its stand-alone one.",
        )
    steps = {"basis": "Reinsurance", "group": "Group", "figure": "Figure", "step": "Step"}
    steps |= {"change": "Change", "value": "Amount", "source": "Source", "rule": "Rule"}
    yield Table.of(
        "Steps to each reserve",
        in_words(case.table("reserve-steps")),
        steps | {"version": "Version", "cite": "Section"},
        workbook_only=True,
    )
