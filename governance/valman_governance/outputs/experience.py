"""Charts of experience and of prudent estimate mortality."""

from __future__ import annotations

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from valman_governance.outputs.charts import DECREASE, GUIDE, INCREASE, TOTAL, new_chart, plain

_MOST_LABELS = 30
_LONG_LABEL = 5


def experience_chart(title: str, table: pd.DataFrame, by: str) -> Figure:
    """Return actual to expected, or else the rate, with its interval for each value of `by`."""
    figure, axes = new_chart(title)
    ratio = "ae" if "ae_count" in table else "rate"
    places = np.arange(len(table))
    for measure, color, shift in (("count", DECREASE, -0.12), ("amount", INCREASE, 0.12)):
        if (name := f"{ratio}_{measure}") in table:
            reach = [table[name] - table[f"{name}_low"], table[f"{name}_high"] - table[name]]
            axes.errorbar(
                places + shift, table[name], reach, fmt="o", color=color, label=f"By {measure}"
            )
    if ratio == "ae":
        axes.axhline(1, color=GUIDE, zorder=0)
    step = -(-len(table) // _MOST_LABELS)
    labels = [plain(str(label)) for label in table[by]][::step]
    slant = {"rotation": 30, "ha": "right"} if max(map(len, labels)) > _LONG_LABEL else {}
    axes.set_xticks(places[::step], labels, **slant)  # type: ignore[arg-type]
    axes.set_ylim(bottom=0)
    axes.set_xlabel(plain(by.replace("_", " ").capitalize()))
    axes.set_ylabel("Actual to expected" if ratio == "ae" else "Rate a year")
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    figure.legend(frameon=False, loc="outside lower center", ncols=2)
    return figure


def mortality_chart(title: str, table: pd.DataFrame) -> Figure:
    """Return one life's company, industry and prudent rates, and their ratios to the table."""
    figure, axes = new_chart(title, height=6.0)
    grid = figure.add_gridspec(2, 1)
    axes.set_subplotspec(grid[0])
    ratios = figure.add_subplot(grid[1], sharex=axes)
    ratios.spines[["top", "right"]].set_visible(False)
    years = table["policy_year"]
    for name, label, color in (
        ("company_rate", "Company, at the valuation date", DECREASE),
        ("industry_rate", "Industry, at the valuation date", TOTAL),
        ("prudent_rate", "Prudent estimate, with future improvement", INCREASE),
    ):
        if table[name].notna().any():
            axes.plot(years, 1000 * table[name], color=color, label=label)
            ratios.plot(years, table[name] / table["basic_rate"], color=color)
    grading = years[table["company_weight"].between(0, 1, inclusive="neither")]
    if len(grading):
        first, last = grading.min() - 0.5, grading.max() + 0.5
        axes.axvspan(first, last, color=GUIDE, alpha=0.35, linewidth=0, label="Grading")
        ratios.axvspan(first, last, color=GUIDE, alpha=0.35, linewidth=0)
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.set_ylabel("Deaths per 1,000")
    figure.legend(frameon=False, loc="outside lower center", ncols=2)
    ratios.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    ratios.set(xlabel="Policy year", ylabel="Of the published table")
    return figure
