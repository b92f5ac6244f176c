"""A projection's figures, charts and workbook."""

from __future__ import annotations

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from valman_engine.analysis.forecast.result import PROXY, Projection
from valman_governance.outputs.charts import DECREASE, GUIDE, INCREASE, TOTAL, new_chart, plain
from valman_governance.outputs.folder import Exhibit, records
from valman_governance.outputs.roll_forward import roll_forward_chart, roll_forward_document

PROJECTION_FORMAT = 1
STEM = "projection"
SHEETS = {
    "reserves": "Reserves",
    "by_category": "By category",
    "valuation_basis": "Valuation basis",
    "mortality": "Mortality",
    "exclusion_tests": "Exclusion tests",
    "rule_changes": "Rule changes",
    "proxy_errors": "Proxy errors",
}
_RATES = ("treasury_20y", "mean_reversion_point", "credibility", "company_margin", "ratio", "share")
_LINES = {
    "minimum_reserve": ("Minimum reserve", TOTAL, "-"),
    "npr": ("NPR", "#7f8c99", "--"),
    "dr": ("DR", DECREASE, "--"),
    "sr": ("SR", INCREASE, "--"),
}


def projection_document(found: Projection) -> dict[str, Any]:
    return {
        "format": PROJECTION_FORMAT,
        **found.about,
        **{name: records(getattr(found, name)) for name in SHEETS},
        "roll_forwards": [roll_forward_document(one) for one in found.roll_forwards],
        "warnings": found.warnings,
    }


def projection_exhibit(found: Projection) -> Exhibit:
    sheets = {sheet: table for name, sheet in SHEETS.items() if len(table := getattr(found, name))}
    charts = {"Reserves": _totals_chart(found.reserves)}
    if len(found.by_category):
        charts["By category"] = _categories_chart(found.by_category)
    if "mean_reversion_point" in found.valuation_basis:
        charts["Valuation basis"] = _rates_chart(found.valuation_basis)
    for one in found.roll_forwards:
        sheet = f"Roll-forward to {one.closing['valuation_date']}"
        sheets[sheet], charts[sheet] = one.bridge, roll_forward_chart(one, one.measures[0])
    sheets |= {
        "Rules used": found.rules_used,
        "Warnings": pd.DataFrame({"warning": found.warnings}),
    }
    formats = dict.fromkeys(_RATES, "0.00%")
    return Exhibit(STEM, projection_document(found), sheets, charts, formats)


def _totals_chart(reserves: pd.DataFrame) -> Figure:
    figure, axes = new_chart("Projected reserves after reinsurance")
    _draw(axes, reserves.assign(npr=reserves["minimum_npr"]), ["minimum_reserve", "npr"])
    return figure


def _categories_chart(by_category: pd.DataFrame) -> Figure:
    net = by_category[by_category["basis"] == "after_reinsurance"]
    categories = list(net.groupby("category"))
    figure = Figure(figsize=(8.0, 2.8 * len(categories)), layout="constrained")
    panels = figure.subplots(len(categories), squeeze=False)[:, 0]
    for axes, (category, rows) in zip(panels, categories, strict=True):
        axes.set_title(plain(f"Category: {category}"), loc="left", fontweight="bold")
        axes.spines[["top", "right"]].set_visible(False)
        summed = rows.groupby(["date", "method"])[list(_LINES)].sum(min_count=1)
        _draw(axes, summed.reset_index(), list(_LINES))
    return figure


def _draw(axes: Axes, table: pd.DataFrame, names: list[str]) -> None:
    """Draw each reserve that has a value. An open mark is a proxy."""
    dates, by_proxy = pd.to_datetime(table["date"]), table["method"] == PROXY
    for name in (name for name in names if name in table and table[name].notna().any()):
        label, color, style = _LINES[name]
        axes.plot(dates, table[name], style, color=color, label=label, marker="o", markersize=4)
        if name != "npr" and by_proxy.any():
            label = "By proxy" if name == "minimum_reserve" else ""
            axes.plot(
                dates[by_proxy], table[name][by_proxy], "o", color=color, mfc="white", label=label
            )
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.set_ylabel("Dollars")
    _finish(axes, table["date"])


def _rates_chart(basis: pd.DataFrame) -> Figure:
    figure, axes = new_chart("Interest rates at each full valuation")
    dates = pd.to_datetime(basis["date"])
    axes.plot(dates, basis["treasury_20y"], "o-", color=TOTAL, label="20-year Treasury")
    axes.plot(dates, basis["mean_reversion_point"], "o--", color=DECREASE, label="Mean reversion")
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=2))
    _finish(axes, basis["date"])
    return figure


def _finish(axes: Axes, dates: pd.Series[str]) -> None:
    shown = dates.iloc[:: -(-len(dates) // 7)]
    axes.set_xticks(pd.to_datetime(shown), shown.str[:7])
    axes.grid(axis="y", color=GUIDE, linewidth=0.5)
    axes.legend(frameon=False)
