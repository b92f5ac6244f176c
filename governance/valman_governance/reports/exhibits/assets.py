"""Starting assets, default costs, earned rates and investment strategies."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from valman_engine.assumptions.investment import Investment
from valman_engine.assumptions.loading import Assumptions
from valman_governance.outputs.charts import line_chart
from valman_governance.reports.case import ALL_SEGMENTS, ReportCase, where
from valman_governance.reports.document import Block, Chart, Columns, Table
from valman_governance.reports.exhibits.wording import (
    AS_PROJECTED,
    RATE,
    WORKED_OUT,
    by_part,
    groups_with,
    in_words,
    lacking,
)

__all__ = [
    "alternative_strategy",
    "assets_by_kind",
    "assets_by_rating",
    "collar",
    "default_costs",
    "earned_rates",
    "investment_strategy",
    "pimr",
    "starting_assets",
]

_GROUP = {"basis": "Reinsurance", "group": "Group"}
_BASIS_POINTS = ".3%"
_COSTS: Columns = {
    "oas": ("Option-adjusted spread", _BASIS_POINTS),
    "baseline_default_cost": ("Baseline default cost", _BASIS_POINTS),
    "investment_expense": ("Investment expense", _BASIS_POINTS),
    "segment_adjustment": ("Net spread adjustment", _BASIS_POINTS),
    "first_year_default_cost": ("First year's default cost", _BASIS_POINTS),
}


def starting_assets(case: ReportCase) -> Iterator[Block]:
    rows = case.table("collar")
    columns = {"starting_assets": "Starting assets", "pimr": "PIMR"}
    yield Table.of(
        "Starting assets",
        in_words(rows[rows["group"] != ALL_SEGMENTS] if len(rows) else rows),
        _GROUP | columns | {"modeled_reserve": "Modeled reserve", "iterations": "Iterations"},
        note=f"The modeled reserve is {AS_PROJECTED}.",
    )
    yield from collar(case)


def collar(case: ReportCase) -> Iterator[Block]:
    columns = {"basis": "Reinsurance", "starting_assets": "Starting assets", "pimr": "PIMR"}
    columns |= {"measured": "Assets tested", "lower": "Lower bound"}
    yield Table.of(
        "The collar of VM-20 7.D.3",
        in_words(where(case.table("collar"), group=ALL_SEGMENTS)),
        columns | {"upper": "Upper bound", "within_collar": "Within the collar"},
        note="The test is of all the company's model segments together.",
    )


def assets_by_kind(case: ReportCase) -> Iterator[Block]:
    if case.run.assets is None:
        return
    held = where(case.run.assets.portfolio, segment=tuple(case.segments))
    held = held[held["kind"] != "pimr"].astype({"segment": str, "kind": str})
    rows = held.groupby(["segment", "kind"], as_index=False).agg(
        count=("asset_id", "size"),
        book_value=("book_value", "sum"),
        market_value=("market_value", lambda values: values.sum(skipna=False)),
    )
    amounts = {"count": "Holdings", "book_value": "Book value"}
    yield Table.of(
        "The portfolio",
        in_words(rows),
        {"segment": "Model segment", "kind": "Kind", **amounts, "market_value": "Market value"},
        total=amounts,
        note="Each projection starts from a slice of its segment's portfolio.",
    )


def assets_by_rating(case: ReportCase) -> Iterator[Block]:
    columns: Columns = {
        "segment": "Model segment",
        "pbr_rating": "PBR credit rating",
        "statement_value": "Statement value",
        "life": ("Years to maturity", ".1f"),
        "book_yield": ("Book yield", RATE),
    }
    yield Table.of(
        "Fixed income by quality",
        _averaged(_bonds(case), ["segment", "pbr_rating"], ["life", "book_yield"]),
        columns,
        total=["statement_value"],
        note=(
            "Averages are by statement value, which includes accrued interest. Treasuries have no "
            f"rating. {WORKED_OUT}"
        ),
    )


def default_costs(case: ReportCase) -> Iterator[Block]:
    bonds = _bonds(case)
    rated = bonds[bonds["pbr_rating"].notna()] if len(bonds) else bonds
    yield Table.of(
        "Spreads and default costs",
        _averaged(rated, ["segment"], list(_COSTS)),
        {"segment": "Model segment", **_COSTS},
        note=f"Rated bonds, averaged by statement value. {WORKED_OUT}",
    )
    about = {"asset_id": "Asset", "segment": "Model segment", "pbr_rating": "PBR credit rating"}
    columns = {**about, "statement_value": "Statement value", **_COSTS}
    yield Table.of("Default costs by asset", bonds, columns, workbook_only=True)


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


def pimr(case: ReportCase) -> Iterator[Block]:
    yield Table.of(
        "PIMR",
        in_words(case.after("groups")),
        {"segment": "Model segment", "group": "Group", "category": "Category", "pimr": "PIMR"},
        total=["pimr"],
        note="Groups in one segment share its PIMR in proportion to their NPR.",
    )


def _bonds(case: ReportCase) -> pd.DataFrame:
    """Return the fixed income of the segments, with the yields and costs that the rules give."""
    supply, used = case.run.assets, Assumptions(case.date, tuple(case.assumptions("investment")))
    found = [
        supply.basis(segment, one.document.estimate(margin=True), months=12).starting_bonds
        for segment in case.segments
        if supply and segment in supply.segments and (one := used.find(Investment, segment))
    ]
    return pd.concat(found).astype({"segment": str}) if found else pd.DataFrame()


def _averaged(bonds: pd.DataFrame, keys: list[str], figures: list[str]) -> pd.DataFrame:
    return pd.DataFrame(
        dict(zip(keys, key, strict=True))
        | {"statement_value": rows["statement_value"].sum()}
        | {name: np.average(rows[name], weights=rows["statement_value"]) for name in figures}
        for key, rows in (bonds.groupby(keys, dropna=False) if len(bonds) else ())
        if rows["statement_value"].sum() > 0
    )
