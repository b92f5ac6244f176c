"""A validation's figures, charts and workbook."""

from __future__ import annotations

from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter, StrMethodFormatter

from valman_engine.analysis.forecast.validation import BACK_TEST, Validation
from valman_engine.inputs.actuals import WHOLE_BLOCK
from valman_governance.outputs.charts import DECREASE, GUIDE, INCREASE, TOTAL, new_chart, plain
from valman_governance.outputs.folder import Exhibit, records

VALIDATION_FORMAT = 1
STEM = "validation"
MOST_ROWS_DRAWN = 40


def validation_document(found: Validation) -> dict[str, Any]:
    return {
        "format": VALIDATION_FORMAT,
        "valuation_date": found.valuation_date,
        "passed": found.passed,
        "checks": records(found.checks),
        "projected": records(found.projected),
        "warnings": found.warnings,
    }


def validation_exhibit(found: Validation) -> Exhibit:
    checks = found.checks
    sheets = {"Checks": checks, "Cash flows": found.projected}
    sheets["Warnings"] = pd.DataFrame({"warning": found.warnings})
    charts = {}
    if len(compared := checks.dropna(subset="ratio")):
        charts["Checks"] = _differences_chart(compared)
    flows = checks[checks["item"].isin(found.projected["item"]) & (checks["group"] == WHOLE_BLOCK)]
    if len(flows):
        charts["Cash flows"] = _cash_flows_chart(flows, found.projected)
    formats = dict.fromkeys(("ratio", "tolerance"), "0.0%")
    return Exhibit(STEM, validation_document(found), sheets, charts, formats)


def _differences_chart(checks: pd.DataFrame) -> Figure:
    """Draw each difference within its tolerance. Of many checks, the failures come first."""
    checks = checks.sort_values("passed", kind="stable").head(MOST_ROWS_DRAWN).sort_index()
    figure, axes = new_chart("The model less the actual figure", height=1.4 + 0.3 * len(checks))
    rows, passed = pd.Series(range(len(checks)), checks.index), checks["passed"].astype(bool)
    band = checks["tolerance"]
    axes.barh(rows, 2 * band, left=-band, height=0.6, color=GUIDE, label="Tolerance")
    for chosen, mark, color, label in (
        (passed, "o", TOTAL, "Within"),
        (~passed, "X", INCREASE, "Outside"),
    ):
        if chosen.any():
            axes.plot(checks["ratio"][chosen] - 1, rows[chosen], mark, color=color, label=label)
    axes.use_sticky_edges = False
    axes.axvline(0, color=TOTAL, linewidth=0.5)
    names = checks["item"].str.replace("_", " ") + ", " + checks["group"]
    labels = checks["test"] + " " + checks["date"].str[:4] + ": " + names
    axes.set_yticks(rows, [plain(text.removesuffix(f", {WHOLE_BLOCK}")) for text in labels])
    axes.set_ylim(len(checks) - 0.5, -0.5)
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.legend(frameon=False)
    return figure


def _cash_flows_chart(checks: pd.DataFrame, projected: pd.DataFrame) -> Figure:
    items = list(checks.groupby("item", sort=False))
    height = -(-len(items) // 2)
    figure = Figure(figsize=(8.0, 0.4 + 2.4 * height), layout="constrained")
    for number, (item, rows) in enumerate(items, 1):
        axes = figure.add_subplot(height, 2, number)
        axes.set_title(str(item).replace("_", " ").capitalize(), loc="left", fontweight="bold")
        axes.spines[["top", "right"]].set_visible(False)
        model = pd.concat([rows[rows["test"] == BACK_TEST], projected[projected["item"] == item]])
        given = axes.bar(_years(rows), rows["actual"], color=GUIDE, label="Actual or budget")
        (line,) = axes.plot(_years(model), model["model"], "o-", color=DECREASE, label="Model")
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    figure.legend(handles=[given, line], frameon=False, loc="outside lower center", ncols=2)
    return figure


def _years(table: pd.DataFrame) -> pd.Series[int]:
    return table["date"].str[:4].astype(int)
