"""How the reserve moved since last year. An effect is of the whole company."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import pandas as pd

from valman_engine.analysis.movement.changes import OUTSIDE
from valman_engine.analysis.movement.roll_forward import CLOSING, OPENING, RollForward
from valman_engine.assumptions.loading import Assumption
from valman_engine.assumptions.outside_model import GroupDocument
from valman_governance.outputs.roll_forward import roll_forward_chart
from valman_governance.reports.case import AFTER, ReportCase, where
from valman_governance.reports.document import Block, Chart, Columns, Open, Paragraph, Table
from valman_governance.reports.exhibits.assumptions import BEHAVIOR
from valman_governance.reports.exhibits.results import prior_source
from valman_governance.reports.exhibits.wording import category_name, in_words, sentence

__all__ = ["assumption_changes", "behavior_changes", "method_changes", "reserve_changes"]

_FIGURES = {
    "reserve": "Reserve after reinsurance",
    "reserve_before_reinsurance": "Reserve before reinsurance",
    "face_amount": "Face amount",
    "policies": "Policy count",
}
_BASIS = {"rule", "assumption", "election", "setting", "product"}
_BODY = ("anticipated", "margin", "study", "products", "segments")
_SHORT_HASH = 12


def reserve_changes(case: ReportCase) -> Iterator[Block]:
    if (prior := case.prior_year()) and prior["reserve"] is not None:
        yield _comparison(case, prior)
    if (found := case.roll_forward) is None:
        yield from _not_rolled(case)
        return
    measure = found.measures[0]
    yield Chart(roll_forward_chart(found, measure), f"{found.titles[measure]}, by cause of change.")
    names = {OPENING: f"At {found.opening['valuation_date']}", CLOSING: f"At {case.date}"}
    lines = [names.get(line, sentence(line)) for line in found.bridge["line"]]
    bridge = found.bridge.assign(line=lines).rename(columns={"line": "Cause", **found.titles})
    note = (
        "Causes are applied in this order, so the later of two carries their interaction. A switch "
        "is what comes of a change in which of the NPR, the DR and the SR prevails."
    )
    yield Table("Roll-forward of the reserve", bridge, note=note, totals=1)
    by_category = found.by_category.pivot_table(measure, "line", "category")
    by_category = by_category.reindex(found.bridge["line"]).set_axis(pd.Index(lines, name="Cause"))
    frame = by_category.rename(columns=category_name).reset_index()
    yield Table(
        "Roll-forward by reserving category", frame, note=f"{found.titles[measure]}.", totals=1
    )
    sides = where(found.prevailing, basis=AFTER)
    yield Table.of(
        "The reserve that prevails, after reinsurance",
        in_words(sides),
        {"group": "Group", "category": "Category", **names},
    )
    yield from (Paragraph.of(sentence(warning), "note") for warning in found.warnings)
    if not found.is_explained:
        yield Open("The roll-forward leaves a residual. Explain it.", unless_explained=True)


def method_changes(case: ReportCase) -> Iterator[Block]:
    yield from _amendments(case)
    if (found := case.roll_forward) is None:
        yield from _not_rolled(case)
        return
    kinds = (set(kind.split(" + ")) for kind in found.steps["kind"])
    steps = found.steps[[bool(_BASIS & kind) for kind in kinds]]
    steps = steps[steps["cause"] != OUTSIDE]
    if steps.empty:
        yield Paragraph.of("The two runs used the same rules, elections, products and assumptions.")
    yield _effects("Changes of basis, and their effects", found, steps)


def assumption_changes(case: ReportCase) -> Iterator[Block]:
    yield from _of_assumptions(case, "assumptions")


def behavior_changes(case: ReportCase) -> Iterator[Block]:
    yield from _of_assumptions(case, "behavior assumptions", *BEHAVIOR)


def _amendments(case: ReportCase) -> Iterator[Block]:
    if not case.first_applied:
        return
    rows = pd.DataFrame(
        {
            "id": one.amendment.name,
            "title": one.amendment.title,
            "cite": "; ".join(dict.fromkeys(version.cite for version in one.amendment.versions)),
            "effective": str(min(version.effective.latest for version in one.amendment.versions)),
            **one.effects,
        }
        for one in case.first_applied
    )
    effects = {"npr": "On the NPR before reinsurance", "minimum_npr": "On the NPR after it"}
    effects |= {"minimum_reserve": "On the minimum reserve"} if case.run.is_whole else {}
    about = {"id": "Amendment", "title": "Title", "cite": "Section", "effective": "Effective"}
    since = "the prior run" if case.prior_run else "any final run of an earlier year in the ledger"
    note = (
        f"No amendment of the company's own is listed that was applied in {since}. The effects "
        f"are on the whole company's VM-20 reserves at {case.date}, new business included. Each "
        "is valued with those above it, so the later of two carries their interaction."
    )
    title = "Amendments applied for the first time"
    complete = not any(one.obstacle for one in case.first_applied)
    yield Table.of(title, rows, about | effects, total=effects if complete else (), note=note)
    for one in case.first_applied:
        if one.obstacle:
            cause = f"The run cannot be valued without {one.amendment.name}: {one.obstacle}"
            yield Paragraph.of(cause, "note")
            yield Open(f"Describe the effect of {one.amendment.name}.", unless_explained=True)


def _comparison(case: ReportCase, prior: dict[str, Any]) -> Table:
    now = case.run.high_level()
    rows = pd.DataFrame(
        {"figure": label, "was": prior[name], "now": now[name]} for name, label in _FIGURES.items()
    )
    rows["change"] = rows["now"] - rows["was"]
    rows["share"] = rows["change"] / rows["was"].where(rows["was"] != 0)
    columns: Columns = {
        "figure": "Figure",
        "was": str(prior["valuation_date"]),
        "now": str(case.date),
        "change": "Change",
        "share": ("Percent change", ".1%"),
    }
    return Table.of("Change since the prior year", rows, columns, note=prior_source(case))


def _not_rolled(case: ReportCase) -> Iterator[Block]:
    if case.not_rolled:
        yield Open(
            f"The roll-forward failed: {case.not_rolled} Repeat the prior run with this valman, or "
            "give --no-roll-forward."
        )
    elif case.prior_run:
        yield Paragraph.of("The changes since the prior run were not valued one by one.", "note")


def _effects(title: str, found: RollForward, steps: pd.DataFrame) -> Table:
    effects = {"minimum_npr": "On the company's NPR", "minimum_reserve": "On its minimum reserve"}
    effects = {name: heading for name, heading in effects.items() if name in found.measures}
    return Table.of(
        title,
        in_words(steps),
        {"kind": "Kind", "title": "Change", **effects},
        total=effects,
        note=(
            "Effects on the whole company after reinsurance, valued on the policies in force at "
            "both dates. They include any part that the roll-forward shows apart, as a switch of "
            "reserve, and can therefore differ from its lines."
        ),
    )


def _of_assumptions(case: ReportCase, what: str, *kinds: str) -> Iterator[Block]:
    if not (case.prior_run and case.prior_run.is_whole):
        return
    was, now = (
        {
            name: one
            for name, one in run.assumptions.items()
            if case.concerns(one) and (not kinds or one.kind in kinds)
            if not isinstance(one.document, GroupDocument)  # Those hold for one date alone.
        }
        for run in (case.prior_run, case.run)
    )
    names = sorted(was.keys() | now.keys())
    rows = [row for name in names for row in _differences(name, was.get(name), now.get(name))]
    if not rows:
        yield Paragraph.of(f"The two runs used the same {what}.")
        return
    headings = ["Assumption", "Item", str(case.prior_run.date), str(case.date)]
    yield Table(f"Changes in {what}", pd.DataFrame(rows, columns=headings))
    if found := case.roll_forward:
        changed = {row[0] for row in rows}
        ours = [bool(changed & set(name.split(" + "))) for name in found.steps["name"]]
        yield _effects(f"Effects of the changes in {what}", found, found.steps[ours])


def _differences(
    name: str, was: Assumption[Any] | None, now: Assumption[Any] | None
) -> Iterator[tuple[str, ...]]:
    if was and now and was.sha256 == now.sha256:
        return
    yield name, "Version", *(one.version if one else "not used" for one in (was, now))
    if was and now:
        before, after = ({key: one.written.data.get(key) for key in _BODY} for one in (was, now))
        for path, *values in _changed(before, after):
            shown = (value[:_SHORT_HASH] if path == ("study",) else value for value in values)
            yield name, sentence(", ".join(path).replace("_", " ")), *shown


def _changed(
    was: Any, now: Any, path: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], str, str]]:
    """Yield where two YAML documents differ, and what each has there.

    >>> list(_changed({"scale": {"file": "a"}}, {"scale": [{"file": "a"}, {"file": "b"}]}))
    [(('scale', '2'), 'none', 'file: b')]
    """
    if isinstance(was, list) != isinstance(now, list) and None not in (was, now):
        was, now = (one if isinstance(one, list) else [one] for one in (was, now))
    if isinstance(was, list) and isinstance(now, list):
        was, now = dict(enumerate(was, 1)), dict(enumerate(now, 1))
    if isinstance(was, dict) and isinstance(now, dict):
        for key in was | now:
            yield from _changed(was.get(key), now.get(key), (*path, str(key)))
    elif _written(was) != _written(now):
        yield path, _written(was), _written(now)


def _written(data: Any, *, nested: bool = False) -> str:
    if isinstance(data, dict):
        parts = (
            f"{k}".replace("_", " ") + f": {_written(v, nested=True)}" for k, v in data.items()
        )
    elif isinstance(data, list):
        parts = (_written(value, nested=True) for value in data)
    else:
        return "none" if data is None else str(data)
    return f"({'; '.join(parts)})" if nested else "; ".join(parts)
