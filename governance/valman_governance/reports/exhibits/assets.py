"""Earned rates and investment strategies."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from valman_governance.outputs.charts import line_chart
from valman_governance.reports.case import ReportCase
from valman_governance.reports.document import Block, Chart, Columns, Table
from valman_governance.reports.exhibits.wording import (
    AS_PROJECTED,
    RATE,
    by_part,
    groups_with,
    in_words,
    lacking,
)

__all__ = ["alternative_strategy", "earned_rates", "investment_strategy"]

_GROUP = {"basis": "Reinsurance", "group": "Group"}
_BASIS_POINTS = ".3%"


def earned_rates(case: ReportCase) -> Iterator[Block]:
    rows = case.after("earned-rates")
    if paths := {n: r.set_index("year")["net_asset_earned_rate"] for n, r in by_part(rows)}:
        title = "Net asset earned rate, after reinsurance"
        yield Chart(line_chart(title, paths, "Projection year", percent=True), title)
    columns: Columns = {
        "category": "Category",
        "year": "Year",
        "net_asset_earned_rate": ("Net asset earned rate", _BASIS_POINTS),
        "portfolio_rate": ("Portfolio rate", _BASIS_POINTS),
        "discount_factor": ("Discount factor", ".6f"),
    }
    every = in_words(case.table("earned-rates"))
    yield Table.of("Earned rates", every, {**_GROUP, **columns}, workbook_only=True)
    yield from lacking(groups_with(case, "dr"), rows, "earned rates")


def investment_strategy(case: ReportCase) -> Iterator[Block]:
    columns: Columns = {
        "rating": "PBR credit rating",
        "maturity": "Years to maturity",
        "share": ("Share of purchases", ".1%"),
        "additional_spread": ("Additional spread", RATE),
    }
    for one in case.assumptions("investment"):
        strategy = one.document.anticipated
        shortfall = f"selling assets, at a cost of {strategy.sale_cost:.2%}"
        if strategy.shortfall == "borrow":
            shortfall = f"borrowing, at a spread of {strategy.borrowing_spread:.2%}"
        yield Table.of(
            f"Bonds bought: assumption “{one.id}”",
            pd.DataFrame(purchase.model_dump() for purchase in strategy.reinvestment),
            columns,
            note=f"Equities take {strategy.equity_share:.0%}. A shortfall is met by {shortfall}.",
        )


def alternative_strategy(case: ReportCase) -> Iterator[Block]:
    rows = case.table("investment-strategies")
    columns = {"reserve": "Reserve", "company_reserve": "Company's strategy"}
    columns |= {"alternative_reserve": "Alternative strategy", "used": "Strategy used"}
    note = f"The reserves are {AS_PROJECTED}."
    yield Table.of("Reserves under both strategies", in_words(rows), _GROUP | columns, note=note)
    modeled = dict.fromkeys([*groups_with(case, "dr"), *groups_with(case, "sr")])
    yield from lacking(modeled, rows, "reserves under both strategies")
