"""The company's assumptions other than mortality: anticipated, margin and prudent estimate."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import pandas as pd
from pydantic import BaseModel

from valman_engine.assumptions.loading import Assumption
from valman_engine.files.schedule import ZERO, Schedule
from valman_governance.reports.case import NONGUARANTEED, ReportCase
from valman_governance.reports.document import Block, Columns, Open, Paragraph, Span, Table
from valman_governance.reports.exhibits.wording import filled, in_words, lacking

__all__ = [
    "assumption_rationales",
    "assumption_tables",
    "assumptions_used",
    "behavior_assumptions",
    "competitor_rates",
    "conversions",
    "dynamic_lapse",
    "expense_assumptions",
    "inflation",
    "investment_expenses",
    "nonguaranteed_assumptions",
    "policy_loans",
    "yrt_assumptions",
]

BEHAVIOR = ("lapse", "premium_persistency", "conversion", "policy_loans")
_DOLLARS = ("per_policy", "per_thousand", "per_death", "per_lapse", "cost_per_thousand")
_YEARS = ("last_credible_year", "market_maturity")
_UNDER_A_GUARANTEE = (
    "After the last credible year, a policy with a secondary guarantee and minimal cash value "
    "grades from these lapse rates to those that VM-20 9.D.5 prescribes."
)
_COLUMNS: Columns = {
    "assumption": "Assumption",
    "item": "Item",
    "years": "Years",
    "anticipated": ("Anticipated", "g"),
    "margin": ("Margin", "g"),
    "prudent": ("Prudent estimate", "g"),
}


def assumptions_used(case: ReportCase) -> Iterator[Block]:
    used = case.assumptions()
    rows = pd.DataFrame(
        {
            "id": one.id,
            "kind": one.kind,
            "version": one.version,
            "scope": ", ".join(one.document.scope or ["all"]),
            "owner": one.document.owner,
        }
        for one in used
    )
    columns = {"id": "Assumption", "kind": "Risk", "version": "Version", "scope": "Applies to"}
    marked = [one.id for one in used if one.document.illustrative]
    which = "All are" if len(marked) == len(used) else f"Of these, {', '.join(marked)} are"
    note = f"{which} marked as illustrative."
    yield Table.of(
        "Assumptions used",
        in_words(rows),
        columns | {"owner": "Owner"},
        note=note if marked else "",
    )
    if outside := [one.document.group for one in case.assumptions("external_results")]:
        yield from lacking(outside, pd.DataFrame(), "assumptions of the other system")


def assumption_tables(case: ReportCase) -> Iterator[Block]:
    yield estimates("Assumptions and margins", case.assumptions(), workbook_only=True)


def assumption_rationales(case: ReportCase) -> Iterator[Block]:
    if used := case.assumptions():
        yield Paragraph.of("As stated in each assumption's own file", "heading")
    for one in used:
        stated = one.document
        text = f" {stated.rationale.strip()} Source: {stated.source.rstrip('.')}."
        heading = Span(f"{stated.title or one.id}.", ("strong",))
        yield Paragraph((heading, Span(f"{text} Due for review by {stated.review_by}.")))


def behavior_assumptions(case: ReportCase) -> Iterator[Block]:
    yield estimates("Lapses and premiums paid", case.assumptions("lapse", "premium_persistency"))


def conversions(case: ReportCase) -> Iterator[Block]:
    yield estimates("Conversions", case.assumptions("conversion"))


def policy_loans(case: ReportCase) -> Iterator[Block]:
    yield estimates("Policy loans", case.assumptions("policy_loans"))


def expense_assumptions(case: ReportCase) -> Iterator[Block]:
    yield estimates("Expenses and commissions", case.assumptions("expenses"))


def inflation(case: ReportCase) -> Iterator[Block]:
    yield estimates("Inflation", case.assumptions("expenses"), only="inflation")


def investment_expenses(case: ReportCase) -> Iterator[Block]:
    used = case.assumptions("investment")
    yield estimates("Investment expenses, yearly", used, only="investment_expense")


def nonguaranteed_assumptions(case: ReportCase) -> Iterator[Block]:
    yield estimates("Non-guaranteed elements", case.assumptions(*NONGUARANTEED))


def yrt_assumptions(case: ReportCase) -> Iterator[Block]:
    yield estimates("Future YRT premiums", case.assumptions("yrt_rates"))


def dynamic_lapse(case: ReportCase) -> Iterator[Block]:
    for one in _dynamic(case):
        opening = Span(f"In the assumption “{one.id}”, the lapse rate is multiplied by ")
        formula = Span(one.document.anticipated.dynamic.multiple, ("code",))
        ending = Span(", where excess_rate is the competitor rate less the credited rate.")
        yield Paragraph((opening, formula, ending))
    if case.assumptions("external_results"):
        yield Open("Say whether the other system has such formulas.", unless_explained=True)


def competitor_rates(case: ReportCase) -> Iterator[Block]:
    for one in _dynamic(case):
        dynamic = one.document.anticipated.dynamic
        spread = f" plus {dynamic.market_spread:.2%}" if dynamic.market_spread else ""
        yield Paragraph.of(
            f"In the assumption “{one.id}”, the competitor rate of the dynamic lapse formula is "
            f"the scenario's {dynamic.market_maturity:g}-year Treasury rate{spread}."
        )
    if case.assumptions("external_results"):
        yield Open("Say whether the other system uses a competitor rate.", unless_explained=True)


def _dynamic(case: ReportCase) -> list[Assumption[Any]]:
    return [one for one in case.assumptions("lapse") if one.document.anticipated.dynamic]


def estimates(
    title: str, used: list[Assumption[Any]], *, only: str = "", workbook_only: bool = False
) -> Table:
    """Return the numbers that the assumptions state, or `only` those under one key."""
    rows = pd.DataFrame(
        {
            "assumption": one.id,
            "item": ", ".join(path).replace("_", " ").capitalize(),
            "years": years,
            "anticipated": anticipated,
            "margin": prudent - anticipated,
            "prudent": prudent,
            "format": ",.2f" if path[-1] in _DOLLARS else "g" if path[-1] in _YEARS else ".3%",
        }
        for one in used
        if hasattr(one.document, "estimate")
        for path, years, anticipated, prudent in _numbers(
            one.document.anticipated, one.document.estimate(margin=True)
        )
        if not only or path[0] == only
    )
    guaranteed = "Last credible year" in set(rows.get("item", ()))
    return Table.of(
        title,
        rows,
        filled(rows, _COLUMNS),
        note=_UNDER_A_GUARANTEE * guaranteed,
        workbook_only=workbook_only,
        format_by="format",
    )


def _cells(
    anticipated: Schedule, prudent: Schedule, path: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], str, float, float]]:
    """Yield each rate of a table. A margin that varies otherwise than it does has its own rows."""
    share, most = prudent.changes[0] if prudent.changes else (ZERO, math.inf)
    is_level = not share.varies_by_policy and len(set(share.values)) == 1
    if not is_level:
        own = (*path[:-1], f"margin as a share of {path[-1]}")
        yield from ((own, cell, rate, math.nan) for _, cell, rate, _ in _numbers(share, share))
    if anticipated.table is None:
        rates = [(years, rate) for _, years, rate, _ in _numbers(anticipated, anticipated)]
    else:
        rows = anticipated.table.rows.dropna(subset="rate").to_dict("records")
        cells = (
            [f"{k.replace('_', ' ')} {v}" for k, v in row.items() if k != "rate"] for row in rows
        )
        rates = [(", ".join(cell), row["rate"]) for cell, row in zip(cells, rows, strict=True)]
    for cell, rate in rates:
        yield path, cell, rate, min(rate * (1 + share.values[0]), most) if is_level else math.nan


def _numbers(
    anticipated: Any, prudent: Any, path: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], str, float, float]]:
    """Yield each number with its keys and years, but for unstated ones that take no margin."""
    if isinstance(anticipated, BaseModel):
        for key, value in anticipated:
            if key in anticipated.model_fields_set or value != getattr(prudent, key):
                yield from _numbers(value, getattr(prudent, key), (*path, key))
    elif isinstance(anticipated, Schedule) and prudent.varies_by_policy:
        yield from _cells(anticipated, prudent, path)
    elif isinstance(anticipated, Schedule):
        last = max(len(anticipated.values), len(prudent.values))
        bands = groupby(range(1, last + 1), lambda y: (anticipated.at(y), prudent.at(y)))
        for (without, with_margin), band in bands:
            first, *rest = band
            end = rest[-1] if rest else first
            years = (
                f"{first} or more" if end == last else f"{first} to {end}" if rest else str(first)
            )
            yield path, "" if years == "1 or more" else years, float(without), float(with_margin)
    elif isinstance(anticipated, int | float):
        yield path, "", float(anticipated), float(prudent)
