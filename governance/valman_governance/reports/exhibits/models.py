"""The cash-flow model: its systems, dates and cash flows."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from valman_engine.inputs.dated import choose_dated
from valman_engine.projection.liabilities.segment import INCOME_ITEMS, ITEMS
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_governance.mechanics import is_mechanics
from valman_governance.outputs.charts import line_chart
from valman_governance.reports.case import ReportCase, where
from valman_governance.reports.document import Block, Chart, Paragraph, Table
from valman_governance.reports.exhibits.wording import (
    WORKED_OUT,
    by_part,
    filled,
    groups_with,
    in_words,
    lacking,
    spaced,
)

__all__ = [
    "data_dates",
    "dr_method",
    "modeling_systems",
    "outside_amounts",
    "post_level_term",
    "projection_period",
]

_PART = {"group": "Group", "category": "Category"}
_PRESCRIBED = ("default_costs", "current_spreads", "long_term_spreads", "swap_spreads")


def modeling_systems(case: ReportCase) -> Iterator[Block]:
    used = case.run.table("rules-used").drop_duplicates("sha256")
    own = int((used["layer"] != "manual").sum()) if len(used) else 0
    mechanics = sum(map(is_mechanics, used.to_dict("records")))
    of_those = f", {mechanics:,} of those as valman's mechanics of contracts" * bool(mechanics)
    yield Paragraph.of(
        f"The run was made with valman {case.record.manifest['valman']}. It used {len(used):,} "
        f"rule versions, of which {own:,} are the company's or a state's, and "
        f"{case.summary['inferred_versions']:,} are inferred{of_those}. The appendix lists them."
    )
    rows = case.after("groups")
    columns = {"group": "Group", "external_system": "System", "external": "Figures supplied"}
    outside = rows[rows["external_system"].notna()] if len(rows) else rows
    yield Table.of("Results from other systems", outside, columns)


def projection_period(case: ReportCase) -> Iterator[Block]:
    flows = dict(by_part(case.after("cash-flows")))
    rows = pd.DataFrame(rows.iloc[-1].to_dict() | {"part": name} for name, rows in flows.items())
    yield Table.of(
        "Length of the DR's projection",
        rows,
        {"part": "Group", "year": "Years", "in_force": ("In force at the end", ",.4f")},
        note="Policies are projected until their cover ends, or until no cash flow is left.",
    )
    if flows:
        lines = {name: rows.set_index("year")["net_cash_flow"] for name, rows in flows.items()}
        title = "Income less outgo in the DR, after reinsurance"
        yield Chart(line_chart(title, lines, "Projection year"), title)
    shown = (*ITEMS, "net_cash_flow", "in_force", "assets", "separate_account")
    names = {name: spaced(name) for name in shown if name in case.table("cash-flows")}
    yield Table.of(
        "Cash flows of the DR",
        in_words(case.table("cash-flows")),
        {"basis": "Reinsurance", **_PART, "year": "Year", **names},
        workbook_only=True,
    )


def dr_method(case: ReportCase) -> Iterator[Block]:
    direct = case.summary["elections"].get("dr_method") == "direct_iteration"
    method = "direct iteration (VM-20 4.B)" if direct else "gross premium valuation (VM-20 4.A)"
    values = case.after("present-values")
    if len(values):
        segments = where(case.after("groups"), group=tuple(values["group"]))["segment"].unique()
        yield Paragraph.of(f"The DR is by {method} in these segments: {', '.join(segments)}.")
        amounts = values.reindex(columns=list(ITEMS), fill_value=0.0)
        income = amounts[list(INCOME_ITEMS)].sum(axis=1)
        values = values.assign(income=income, outgo=amounts.sum(axis=1) - income)
        values = values.merge(case.after("groups")[[*_PART, "dr"]], how="left")
        values["other"] = values["dr"] - (values["outgo"] - values["income"])
        columns = {
            "outgo": "Benefits, expenses and other outgo",
            "income": "Less premiums and other income",
            "other": "Other amounts",
            "dr": "DR reported",
        }
        yield Table.of(
            "Present values in the DR, after reinsurance",
            in_words(values),
            _PART | columns,
            note=(
                "Other amounts are the rest of the DR: the PIMR, policy loan and separate account "
                "balances, the credit "
                "for YRT that is not projected, and any allocation or amount from outside the "
                "model."
            ),
        )
    yield from lacking(groups_with(case, "dr"), values, "projections of the DR")


def post_level_term(case: ReportCase) -> Iterator[Block]:
    tested = set(case.after("cash-flows").get("group", ()))
    rows = []
    for part in case.run.parts if tested else ():
        if part.group.name in tested and part.model and part.model.has_post_level:
            test = part.model.post_level(ProjectionBasis())
            test = test[test["level_period_years"] > 0]
            profits = test["post_level_inflows"] > test["post_level_outflows"]
            for is_profit, policies in test.groupby(profits):
                outcome = {"group": part.name, "outcome": "Profit" if is_profit else "Loss or nil"}
                kept = policies["share"].mean()
                rows.append(outcome | dict(policies.sum()) | {"count": len(policies), "kept": kept})
    amounts = {
        "count": "Policies",
        "post_level_inflows": "Inflows",
        "post_level_outflows": "Outflows",
    }
    yield Table.of(
        "Cash flows after the level term period",
        pd.DataFrame(rows),
        {"group": "Group", "outcome": "Outcome", **amounts, "kept": ("Counted in the DR", ".0%")},
        total=amounts,
        note=f"Present values, tested policy by policy before reinsurance. {WORKED_OUT}",
    )


def data_dates(case: ReportCase) -> Iterator[Block]:
    rows = [
        ("Policies in force", case.record.manifest["inforce_file"], "Taken as " + str(case.date))
    ]
    if case.run.assets and (market := case.settings.market) and market.treasury_curves:
        dates = case.run.assets.portfolio["as_of"].dropna()
        date = str(dates.iloc[0].date()) if len(dates) else f"Taken as {case.date}"
        rows.append(("Starting assets", case.run.assets.file, date))
        rows.append(
            ("Treasury curve", market.treasury_curves.file, f"Last on or before {case.date}")
        )
        for name in (name for name in _PRESCRIBED if getattr(market, name)):
            chosen = choose_dated(getattr(market, name), name, case.run.rules).files
            rows += [(spaced(name), file.file, str(file.as_of)) for file in chosen]
    yield Table("Dates of the data", pd.DataFrame(rows, columns=["Data", "File", "Date"]))


def outside_amounts(case: ReportCase) -> Iterator[Block]:
    rows = pd.DataFrame(
        {"group": one.document.group, **line.model_dump()}
        | {"reserve": line.reserve.upper() if line.reserve else "DR and SR"}
        for one in case.assumptions("adjustments")
        for line in one.document.adjustments
    )
    columns = {"group": "Group", "reserve": "Reserve", "basis": "Reinsurance", "type": "Kind"}
    yield Table.of(
        "Amounts from outside the model",
        in_words(rows),
        filled(rows, {**columns, "amount": "Amount", "weight": ("Weight", ".0%"), "reason": "Why"}),
    )
    for one in case.assumptions("external_results"):
        if date := one.document.calculated_on:
            yield Paragraph.of(f"The modeled reserves of {one.document.group} are as of {date}.")
