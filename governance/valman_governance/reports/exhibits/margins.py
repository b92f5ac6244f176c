"""What the margins add to the deterministic reserve, and its sensitivities."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from valman_governance.outputs.charts import bar_chart
from valman_governance.reports.case import ReportCase, where
from valman_governance.reports.document import Block, Chart, Open, Table
from valman_governance.reports.exhibits.wording import (
    AS_PROJECTED,
    by_part,
    groups_with,
    in_words,
    lacking,
)

__all__ = ["all_margins", "margins", "premium_patterns", "sensitivities"]

_PATTERN = "premium pattern: "
_MOST_CHARTED = 6
_BASE = (
    "The DR here is after the reinsurance that is projected, on the starting assets that it needs "
    f"alone, and {AS_PROJECTED}. It can therefore differ from the DR reported."
)
_TESTED = {"group": "Group", "test": "Test", "dr": "DR", "dr_tested": "DR tested"}


def margins(case: ReportCase) -> Iterator[Block]:
    rows = _named(case.table("margins"))
    yield from lacking(groups_with(case, "dr"), rows, "effects of margins")
    if rows.empty:
        return
    rows = in_words(rows[rows["margin"] != "all"])
    columns = {"group": "Group", "margin": "Margin on", "dr": "DR", "dr_without": "DR without it"}
    on_sr, note = _on_sr(case, rows, "sr_effect", "Effect on the SR")
    yield Table.of("Effect of each margin", rows, columns | {"effect": "Effect"} | on_sr, note=note)
    yield from _chart("What each margin adds to the DR", rows, "margin", "effect")
    for row in rows[rows["effect"].round() < 0].itertuples():
        cause = f"The margin on {str(row.margin).lower()} lowers the DR of {row.group}."
        yield Open(f"{cause} A margin must raise it; say why it does not.", unless_explained=True)


def all_margins(case: ReportCase) -> Iterator[Block]:
    rows = where(case.table("margins"), margin="all")
    yield from lacking(groups_with(case, "dr"), rows, "effects of margins")
    if rows.empty:
        return
    reported = case.after("groups")[["group", "category", "dr"]].rename(columns={"dr": "reported"})
    amounts = {"reported": "DR reported", "dr": "DR here", "dr_without": "DR without margins"}
    on_sr, note = _on_sr(case, rows, "sr_effect", "Effect on the SR")
    amounts |= {"effect": "Effect"}
    rows = _named(rows.merge(reported, how="left"))
    title = "Effect of all margins"
    yield Table.of(title, rows, {"group": "Group", **amounts, **on_sr}, total=amounts, note=note)


def sensitivities(case: ReportCase) -> Iterator[Block]:
    rows = _named(case.table("sensitivities"))
    yield from lacking(groups_with(case, "dr"), rows, "sensitivity tests")
    if len(rows):
        rows = rows[~rows["test"].str.startswith(_PATTERN)]
        rows = rows.assign(test=rows["test"].str.capitalize())
        on_sr, note = _on_sr(case, rows, "sr_change", "Change in the SR")
        note = f"All other assumptions are prudent estimates. {note}"
        yield Table.of("Sensitivity tests", rows, _TESTED | {"change": "Change"} | on_sr, note=note)
        yield from _chart("Change in the DR under each test", rows, "test", "change")


def premium_patterns(case: ReportCase) -> Iterator[Block]:
    rows = _named(case.table("sensitivities"))
    if len(rows):
        rows = rows[rows["test"].str.startswith(_PATTERN)]
        rows = rows.assign(test=rows["test"].str.removeprefix(_PATTERN).str.capitalize())
    columns = _TESTED | {"test": "Premiums paid", "change": "Change"}
    on_sr, note = _on_sr(case, rows, "sr_change", "Change in the SR")
    yield Table.of("Premium payment patterns", rows, columns | on_sr, note=note)
    flexible = tuple(code for code, product in case.products.items() if product.has_account)
    wanted = {*where(case.policies, product=flexible)["group"]}
    wanted |= {one.document.group for one in case.assumptions("external_results")}
    modeled = dict.fromkeys([*groups_with(case, "dr"), *groups_with(case, "sr")])
    yield from lacking((g for g in modeled if g in wanted), rows, "tests of premium patterns")


def _on_sr(
    case: ReportCase, rows: pd.DataFrame, key: str, heading: str
) -> tuple[dict[str, str], str]:
    """Return the column for the SR, if it was measured, and the table's note."""
    if key not in rows or rows[key].isna().all():
        return {}, f"{_BASE} The SR is not tested."
    most = case.settings.modeling.sensitivity_scenarios
    return {
        key: heading
    }, f"{_BASE} The SR is tested on its reported assets, in up to {most:,} of its scenarios."


def _named(rows: pd.DataFrame) -> pd.DataFrame:
    """Tell apart the categories of a group that has several."""
    parts = [part.assign(group=name) for name, part in by_part(rows)]
    return pd.concat(parts) if parts else rows


def _chart(title: str, rows: pd.DataFrame, by: str, value: str) -> Iterator[Chart]:
    if 0 < rows["group"].nunique() <= _MOST_CHARTED:
        table = rows.pivot_table(value, by, "group", sort=False)
        series = {str(group): table[group].tolist() for group in table}
        yield Chart(bar_chart(title, list(table.index), series), title)
