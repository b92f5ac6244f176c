"""Simplifications, their demonstrations under VM-20 2.G, and the standard of materiality."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from valman_governance.reports.case import ReportCase, where
from valman_governance.reports.document import Block, Columns, Open, Paragraph, Span, Table
from valman_governance.reports.exhibits.business import COUNTS
from valman_governance.reports.exhibits.wording import RATE, in_words, spaced

__all__ = [
    "aggregate_simplifications",
    "materiality",
    "model_points",
    "scenario_reduction",
    "simplifications",
]

_TOGETHER = "together"
_GROUP = {"basis": "Reinsurance", "group": "Group"}
_UNDERSTATEMENT = {
    "simplified": "Simplified",
    "full": "In full",
    "difference": "Difference",
    "materiality": "Material above",
    "not_understated": "Met",
}
_BIAS = {
    "trials": "Trials",
    "bias": "Mean difference",
    "bias_standard_error": "Standard error",
    "not_biased": "Met",
}


def materiality(case: ReportCase) -> Iterator[Block]:
    elections = case.summary["elections"]
    amount, fraction = (elections.get(f"materiality_{name}") for name in ("amount", "fraction"))
    limits = [] if amount is None else [f"${float(amount):,.0f}"]
    limits += [] if fraction is None else [f"{float(fraction):.2%} of the reserve"]
    if limits:
        standard = f"the greater of {' and '.join(limits)}" if len(limits) > 1 else limits[0]
        yield Paragraph.of(f"The run's settings make a change material above {standard}.")


def simplifications(case: ReportCase) -> Iterator[Block]:
    if (used := _used(case)).empty:
        yield Paragraph.of("The run used none of valman's simplified methods.")
    for row in used.to_dict("records"):
        yield from _described(row)
        if row["standing"] not in ("passed", "external"):
            yield Open(f"{spaced(row['method'])} is not shown to meet VM-20 2.G: {row['why']}.")
        yield from _demonstration(case, row["method"], spaced(row["method"]).lower())


def aggregate_simplifications(case: ReportCase) -> Iterator[Block]:
    if len(_used(case)):
        yield from _demonstration(case, _TOGETHER, "all simplifications together")


def model_points(case: ReportCase) -> Iterator[Block]:
    if not len(points := case.table("model-points")):
        if len(case.after("cash-flows")):
            yield Paragraph.of("valman projected its policies one by one, with no grouping.")
        return
    rows = points.groupby("group", sort=False, as_index=False).agg(
        points=("policy_id", "size"),
        policies=("policies", "sum"),
        face_amount=("face_amount", "sum"),
    )
    amounts = {"points": "Model points", **COUNTS}
    yield Table.of("Clustering", rows, {"group": "Group", **amounts}, total=amounts)
    about = {"group": "Group", "product": "Product", "policy_id": "Policy", **COUNTS}
    columns: Columns = {**about, "weight": ("Weight", ".4f")}
    yield Table.of("Model points", points, columns, workbook_only=True)


def scenario_reduction(case: ReportCase) -> Iterator[Block]:
    methods = ("scenario_reduction", "representative_scenarios")
    for row in where(_used(case), method=methods).to_dict("records"):
        yield from _described(row)
    amounts = {"central_estimate": "Central estimate", "risk_amount": "Risk amount"}
    yield Table.of(
        "Risk amounts of the representative scenarios",
        in_words(case.table("risk-amounts").rename(columns={"margin": "margin_amount"})),
        {**_GROUP, "risk": "Risk", **amounts, "margin_amount": "Share of the margin"},
    )
    columns: Columns = {
        **_GROUP,
        **{name: spaced(name) for name in ("scenario", "risk", "pattern", "level", "reserve")},
        "percentile": ("Percentile", ".1%"),
        "weight": ("Weight", RATE),
    }
    rows = in_words(case.table("representative-scenarios"))
    yield Table.of("Representative scenarios", rows, columns, workbook_only=True)


def _used(case: ReportCase) -> pd.DataFrame:
    rows = case.run.table("simplifications")
    served = ({name.strip() for name in str(names).split(",")} for names in rows.get("groups", ()))
    return rows.loc[[bool(names & set(case.groups)) for names in served]]


def _described(row: dict[object, object]) -> Iterator[Paragraph]:
    text = f" {row['description']} It serves {row['groups']} ({row['cite']})."
    if isinstance(row["demonstrated_for"], str):
        text += f" The demonstration of {row['demonstrated_for']} is in {row['demonstration']}."
    yield Paragraph((Span(f"{spaced(str(row['method']))}.", ("strong",)), Span(text)))


def _demonstration(case: ReportCase, name: str, words: str) -> Iterator[Table]:
    """A minimum reserve is of the groups that are compared together, so all rows are shown."""
    if not len(rows := where(case.run.table("demonstration"), case=name)):
        return
    rows = in_words(rows)
    rows["figure"] = rows["group"] + ", " + rows["reserve"]
    about = {"basis": "Reinsurance", "figure": "Reserve"}
    yield Table.of(f"No material understatement: {words}", rows, about | _UNDERSTATEMENT)
    yield Table.of(f"No lower expected value: {words}", rows, about | _BIAS)
