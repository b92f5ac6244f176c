"""An impact's output folder: its figures, a waterfall chart for each reserve, and a workbook."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from valman_engine.analysis.impact.attribution import HALF_A_CENT, MEASURES, Impact
from valman_engine.files.csv_output import write_csv
from valman_engine.files.output_guard import OutputFolder
from valman_engine.files.permissions import Readers
from valman_governance.outputs.charts import render, waterfall
from valman_governance.outputs.workbook import write_workbook

IMPACT_FORMAT = 1
MOST_BARS = 15
CHARTS = {measure: f"waterfall-{measure.replace('_', '-')}.png" for measure in MEASURES}
IMPACT = OutputFolder("impact", ("impact.json", "impact.xlsx"))


def impact_document(impact: Impact) -> dict[str, Any]:
    """Return all but the policies' figures, as JSON holds them."""
    return {
        "format": IMPACT_FORMAT,
        "before": impact.before,
        "after": impact.after,
        "totals": impact.totals.set_index("measure").to_dict("index"),
        "steps": impact.steps.to_dict("records"),
        "by_category": impact.by_category.to_dict("records"),
        "by_product": impact.by_product.to_dict("records"),
        "warnings": impact.warnings,
    }


def write_impact(impact: Impact, out: Path, readers: Readers) -> None:
    """Write the folder whole, or not at all. The workbook lists only the policies that moved."""
    charts = {name: render(impact_chart(impact, name), "png") for name in impact.totals["measure"]}
    moved = (impact.policies.filter(like="due to ").abs() >= HALF_A_CENT).any(axis=1)
    sheets = {MEASURES[measure]: _bridge(impact, measure) for measure in charts} | {
        "By category": impact.by_category,
        "By product": impact.by_product,
        "Policies that moved": impact.policies[moved],
        "Warnings": pd.DataFrame({"warning": impact.warnings}),
    }
    with IMPACT.replacing(out, readers) as staging:
        text = json.dumps(impact_document(impact), indent=2, allow_nan=False)
        (staging / "impact.json").write_text(text + "\n", encoding="utf-8")
        write_csv(staging / "impact-by-policy.csv", impact.policies.round(6))
        for measure, image in charts.items():
            (staging / CHARTS[measure]).write_bytes(image)
        images = {MEASURES[measure]: image for measure, image in charts.items()}
        write_workbook(staging / "impact.xlsx", sheets, images=images)


def impact_chart(impact: Impact, measure: str) -> Figure:
    """Return one reserve's waterfall. Of many steps, the smallest are drawn as one."""
    steps = impact.steps
    shown = steps.index.isin(steps[measure].abs().nlargest(MOST_BARS).index)
    bars = list(zip(steps["step"][shown], steps[measure][shown], strict=True))
    if not shown.all():
        bars.append((f"{(~shown).sum()} others", steps[measure][~shown].sum()))
    return waterfall(
        MEASURES[measure], ("Before", _total(impact, measure, "before")), bars, "After"
    )


def _bridge(impact: Impact, measure: str) -> pd.DataFrame:
    def side(name: str, about: dict[str, Any]) -> tuple[str, str, float]:
        title = f"At {about['valuation_date']}, under the rules known on {about['known_on']}"
        return name.capitalize(), title, _total(impact, measure, name)

    steps = impact.steps[["step", "title", measure]].itertuples(index=False, name=None)
    rows = [side("before", impact.before), *steps, side("after", impact.after)]
    return pd.DataFrame(rows, columns=["step", "title", "dollars"])


def _total(impact: Impact, measure: str, side: str) -> float:
    return float(impact.totals.set_index("measure")[side][measure])
