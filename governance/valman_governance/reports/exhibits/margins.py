"""What the margins add to the deterministic reserve, and its sensitivities."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

import pandas as pd

from valman_governance.outputs.charts import bar_chart
from valman_governance.reports.case import ReportCase, where
from valman_governance.reports.document import Block, Chart, Open, Paragraph, Table
from valman_governance.reports.exhibits.wording import (
    by_part,
    filled,
    groups_with,
    in_words,
    lacking,
)
from valman_governance.reports.terms import in_sentence

__all__ = ["all_margins", "margins", "premium_patterns", "sensitivities"]

_PATTERN = "premium pattern: "
_MOST_CHARTED = 6
_MOVES = {"effect": ("dr_without", -1), "change": ("dr_tested", 1)}
_REPORTED = {"reported": "DR as reported"}
_PROJECTED = {"dr": "DR as projected for the tests"}
_PATTERNS = {
    "minimum": "Minimum premiums",
    "none": "No further premiums",
    "single": "Prepaid by a single premium",
    "level": "Prepaid by level premiums",
}


def margins(case: ReportCase) -> Iterator[Block]:
    rows = _from_reported(case, "margins", "effect")
    yield from lacking(case, groups_with(case, "dr"), rows, "effects of margins")
    if rows.empty:
        return
    rows = in_words(rows[rows["margin"] != "all"])
    columns = {"margin": "Margin on", **_REPORTED, "dr_without": "DR with anticipated experience"}
    yield _method(case, _table("Effect of each margin", rows, columns | {"effect": "Effect"}))
    yield from _chart(case, "What each margin adds to the DR", rows, "margin", "effect")
    for row in rows[rows["effect"].round() < 0].to_dict("records"):
        cause = (
            f"The margin on {in_sentence(row['margin'])} lowers the DR of the group "
            f"{case.names.group(row['group'])}. A margin must raise it; explain why it does not."
        )
        yield Open(cause, unless_explained=True)


def all_margins(case: ReportCase) -> Iterator[Block]:
    rows = where(_from_reported(case, "margins", "effect"), margin="all")
    yield from lacking(case, groups_with(case, "dr"), rows, "effects of margins")
    if len(rows):
        amounts = {**_REPORTED, "dr_without": "DR without margins", "effect": "Effect"}
        yield _table("Effect of all margins", rows, amounts, total=amounts)


def sensitivities(case: ReportCase) -> Iterator[Block]:
    rows = _from_reported(case, "sensitivities", "change")
    yield from lacking(case, groups_with(case, "dr"), rows, "sensitivity tests")
    if len(rows):
        rows = rows[~rows["test"].str.startswith(_PATTERN)]
        rows = rows.assign(test=rows["test"].str.capitalize())
        yield Paragraph.of("In each test, all other risk factors are at prudent estimates.")
        yield _method(case, _table("Sensitivity tests", rows, _tested("Test")))
        yield from _chart(case, "Change in the DR under each test", rows, "test", "change")


def premium_patterns(case: ReportCase) -> Iterator[Block]:
    rows = _from_reported(case, "sensitivities", "change")
    if len(rows):
        rows = rows[rows["test"].str.startswith(_PATTERN)]
        rows = rows.assign(test=rows["test"].str.removeprefix(_PATTERN).replace(_PATTERNS))
        yield _table("Premium payment patterns", rows, _tested("Premium pattern"))
    flexible = tuple(code for code, product in case.products.items() if product.has_account)
    wanted = {*where(case.policies, product=flexible)["group"]}
    wanted |= {one.document.group for one in case.assumptions("external_results")}
    modeled = dict.fromkeys([*groups_with(case, "dr"), *groups_with(case, "sr")])
    yield from lacking(case, (g for g in modeled if g in wanted), rows, "tests of premium patterns")


def _tested(heading: str) -> dict[str, str]:
    return {"test": heading, **_REPORTED, "dr_tested": "DR in the test", "change": "Change"}


def _from_reported(case: ReportCase, name: str, move: str) -> pd.DataFrame:
    """Return a run's tests with each one's move taken from the reported DR (VM-31 3.D.11.a)."""
    if (rows := case.table(name)).empty:
        return rows
    reported = case.after("groups")[["group", "category", "dr"]].rename(columns={"dr": "reported"})
    rows, (moved, sign) = rows.merge(reported, how="left"), _MOVES[move]
    return _named(rows.assign(**{moved: rows["reported"] + sign * rows[move]}))


def _table(
    title: str, rows: pd.DataFrame, columns: dict[str, str], total: Collection[str] = ()
) -> Table:
    on_sr = filled(rows, {"sr_effect": "Effect on the SR", "sr_change": "Change in the SR"})
    shown = {"group": "Group", **columns, **on_sr, **_PROJECTED}
    return Table.of(title, rows, shown, total=total, hidden=_PROJECTED)


def _method(case: ReportCase, table: Table) -> Table:
    """Add the note on how its amounts are measured."""
    most = case.settings.modeling.sensitivity_scenarios
    on_sr = f"tested on its reported starting assets, in up to {most:,} scenarios picked by rank"
    note = (
        "Each amount is the difference between two projections after reinsurance, each on the "
        "starting assets that its DR needs. Steps after the projection stay as they are reported."
    )
    if groups_with(case, "sr"):
        is_tested = any("SR" in str(heading) for heading in table.frame)
        note += f" The SR is {on_sr if is_tested else 'not tested'}."
    return replace(table, note=note)


def _named(rows: pd.DataFrame) -> pd.DataFrame:
    """Tell apart the categories of a group that has several."""
    parts = [part.assign(group=name) for name, part in by_part(rows)]
    return pd.concat(parts) if parts else rows


def _chart(
    case: ReportCase, title: str, rows: pd.DataFrame, by: str, value: str
) -> Iterator[Chart]:
    if 0 < rows["group"].nunique() <= _MOST_CHARTED:
        table = rows.pivot_table(value, by, "group", sort=False)
        series = {case.names.group(str(group)): table[group].tolist() for group in table}
        yield Chart(bar_chart(title, list(table.index), series), title)
