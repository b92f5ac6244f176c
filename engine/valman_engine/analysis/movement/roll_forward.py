"""The roll-forward: the opening position is changed into the closing one, and valued at each step.

Each step is worth the difference that it makes to the valuation before it, so the later of two
changes carries their interaction. The residual is what the steps leave unexplained.

In the passage of time, mortality improves to the closing date and exclusions are renewed, while the
market, assumptions and rule versions are held and bonds keep their remaining terms. In a
projection, the step of assumptions also has inflated expenses and grown credibility.

Lines are measured on the reserve that prevailed at the opening, a DR or SR with its due and
deferred premium. The excess of the one that prevails at the closing is the switch, as is the whole
of a step in which the group is excluded from the first.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

import pandas as pd

from valman_engine.analysis.movement import changes as causes
from valman_engine.analysis.movement.changes import Change, changes_between
from valman_engine.analysis.movement.figures import (
    AMOUNTS,
    MEASURES,
    Figures,
    added_amounts,
    switch_levels,
)
from valman_engine.analysis.movement.passage_of_time import split_time
from valman_engine.analysis.movement.position import Position, Valued, recorded
from valman_engine.errors import InputError
from valman_engine.recent import Recent, step_of_series
from valman_engine.reserves.npr.seriatim import Progress, quietly

OPENING, SWITCH, RESIDUAL, CLOSING = "opening", "switch of reserve", "residual", "closing"
CAUSES = (
    *(causes.TERMINATIONS, causes.TIME, causes.ECONOMICS, causes.OUTSIDE),
    *(causes.ASSUMPTIONS, causes.METHODS, causes.RULES, causes.NEW_BUSINESS),
)
LINES = (OPENING, *CAUSES, SWITCH, RESIDUAL, CLOSING)
# These leave the date, the products, the treaties and the elections as they are.
_SAME_TERMS = (causes.ECONOMICS, causes.OUTSIDE, causes.ASSUMPTIONS, causes.RULES)
AGREEMENT = 1.0  # Dollars.


@dataclass(frozen=True)
class RollForward:
    """The tables have a column for each reserve that both valuations calculated.

    So they do for each amount that an amendment adds to either. `titles` has each one's in words.

    `bridge` has a `line` for the opening reserve, each cause, the switch, the residual and the
    closing reserve; `by_category` has the same for each category. `steps` has each valuation made
    on the way, with its whole effect: the part that is due to a switch is left in. `switches` has
    that part, and `by_group` each `step`'s effect on each group after reinsurance.
    `passage_of_time` has the parts of that line, as in the analysis of increase in reserves.
    """

    opening: dict[str, Any]
    closing: dict[str, Any]
    bridge: pd.DataFrame
    by_category: pd.DataFrame
    steps: pd.DataFrame
    prevailing: pd.DataFrame
    warnings: list[str]
    titles: dict[str, str]
    switches: pd.DataFrame
    by_group: pd.DataFrame
    passage_of_time: pd.DataFrame

    @property
    def measures(self) -> list[str]:
        return list(self.bridge.columns.drop("line"))

    @property
    def is_explained(self) -> bool:
        """Whether every residual is within a dollar."""
        residual = self.bridge.loc[self.bridge["line"] == RESIDUAL, self.measures]
        return bool((residual.abs() <= AGREEMENT).to_numpy().all())


@dataclass(frozen=True)
class _Step:
    changes: list[Change]
    figures: Figures
    obstacle: str
    position: Position


def between_runs(
    opening: Path, closing: Path, *, itemize: bool = False, progress: Progress = quietly
) -> RollForward:
    """Return the roll-forward between the runs in two output folders, from their records alone."""
    return roll_forward(recorded(opening), recorded(closing), itemize=itemize, progress=progress)


def roll_forward(
    opening: Valued, closing: Valued, *, itemize: bool = False, progress: Progress = quietly
) -> RollForward:
    """With `itemize`, each assumption, method and rule that changed has a step of its own."""
    first, last, warnings = opening.position, closing.position, []
    if first.date > last.date:
        raise InputError(
            f"the opening valuation, at {first.date}, is later than the closing one, at "
            f"{last.date}. Name the earlier one first."
        )
    modeled = first.economy is not None and last.economy is not None
    if not modeled and (first.economy or last.economy):
        warnings.append("one valuation stopped at the net premium reserve, so this does too.")
        first, last = (replace(side, economy=None) for side in (first, last))
    ends = [Figures.of(side.summary, modeled=modeled) for side in (opening, closing)]
    start = Figures.of(first.value().summary) if opening.is_recorded else ends[0]
    found = changes_between(first, last, opening.rules | closing.rules)
    grouped = (list(same) for _, same in groupby(found, key=lambda change: change.cause))
    batches = [[change] for change in found] if itemize else list(grouped)
    steps = list(_valued(first, batches, progress))

    states = [start, *(step.figures for step in steps)]
    switches = switch_levels(states)
    bridge = _lines(
        steps,
        [one.totals for one in (ends[0], *states, ends[1])],
        [level.sum() for level in switches],
    )
    by_category = _lines(
        steps,
        [_stacked(one.by_category) for one in (ends[0], *states, ends[1])],
        [_stacked(level) for level in switches],
    )
    added = added_amounts(opening.summary) | added_amounts(closing.summary)
    result = RollForward(
        _about(opening),
        _about(closing),
        bridge.T.reset_index(),
        _by_category(by_category, list(bridge.index)),
        _step_table(steps, states),
        _prevailing(*ends),
        [*warnings, *(step.obstacle for step in steps if step.obstacle)],
        MEASURES | {name: about["title"] for name, about in added.items()},
        pd.DataFrame([after.sum() - before.sum() for before, after in pairwise(switches)]),
        _by_group(states),
        _parts_of_time(first, steps, bridge[causes.TIME]),
    )
    if (start.totals - ends[0].totals).abs().max() > AGREEMENT:
        result.warnings.append(
            "this valman does not reproduce the opening run, and the difference is in the "
            "residual; see `valman reproduce`."
        )
    elif not result.is_explained:
        result.warnings.append(
            "the steps do not arrive at the closing reserve. Either this valman does not reproduce "
            "that run (see `valman reproduce`), or something differs that no step covers."
        )
    return result


def _valued(
    position: Position, batches: Sequence[list[Change]], progress: Progress
) -> Iterator[_Step]:
    """Value after each batch. One that cannot stand alone is joined to the next."""
    joined: list[Change] = []
    obstacle, recent, terms = "", Recent(), 0
    for done, batch in enumerate(batches, 1):
        for change in batch:
            position = change.make(position)
            terms += change.cause not in _SAME_TERMS
        joined += batch
        try:
            with step_of_series(recent, terms):
                figures = Figures.of(position.value().summary)
        except InputError as error:
            if batch is batches[-1]:
                raise
            names = " + ".join(change.name for change in batch)
            obstacle = obstacle or (
                f"{names} cannot be valued apart, and is taken with the next step: "
                f"{error.problems[0].cause}"
            )
        else:
            yield _Step(joined, figures, obstacle, position)
            joined, obstacle = [], ""
        progress("Steps of the roll-forward", done, len(batches))


def _parts_of_time(
    first: Position, steps: Sequence[_Step], whole: pd.Series[float]
) -> pd.DataFrame:
    positions = pairwise([first, *(step.position for step in steps)])
    for step, (before, after) in zip(steps, positions, strict=True):
        if step.changes[-1].cause == causes.TIME:
            return split_time(before, after, whole)
    return pd.DataFrame(columns=["part", "title"])


def _lines(
    steps: Sequence[_Step], levels: Sequence[pd.Series[float]], switches: Sequence[pd.Series[float]]
) -> pd.DataFrame:
    """Return a column for each line. `levels` are the opening, each valuation and the closing."""
    level = pd.concat(levels, axis=1, ignore_index=True).fillna(0.0)
    switch = pd.concat(switches, axis=1, ignore_index=True).reindex(level.index).fillna(0.0)
    lines = pd.DataFrame(0.0, level.index, pd.Index(LINES, name="line"))
    lines[OPENING], lines[CLOSING] = level[0], level[len(levels) - 1]
    for number, step in enumerate(steps, 1):
        switched = switch[number] - switch[number - 1]
        lines[step.changes[-1].cause] += level[number + 1] - level[number] - switched
        lines[SWITCH] += switched
    lines = lines.round(2)
    lines[RESIDUAL] = lines[CLOSING] - lines.drop(columns=CLOSING).sum(axis=1)
    return lines.round(2) + 0.0


def _stacked(by_category: pd.DataFrame) -> pd.Series[float]:
    return pd.Series(by_category.rename_axis(columns="measure").stack(), dtype=float)


def _by_category(lines: pd.DataFrame, measures: list[str]) -> pd.DataFrame:
    tables = [
        rows.droplevel("category")
        .reindex(measures, fill_value=0.0)
        .T.reset_index()
        .assign(category=category)
        for category, rows in lines.groupby("category")
    ]
    columns = ["category", "line", *measures]
    table = pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=columns)
    return table[columns].rename_axis(columns=None)


def _step_table(steps: Sequence[_Step], states: Sequence[Figures]) -> pd.DataFrame:
    rows, measures = [], list(dict.fromkeys(m for one in states for m in one.totals.index))
    for step, (before, after) in zip(steps, pairwise(states), strict=True):
        about = {
            key: joint.join(dict.fromkeys(getattr(change, key) for change in step.changes))
            for key, joint in (("kind", " + "), ("name", " + "), ("title", "; "))
        }
        change = after.totals.sub(before.totals, fill_value=0.0)
        effects = change.reindex(measures, fill_value=0.0).round(2) + 0.0
        about["cause"] = step.changes[-1].cause
        rows.append(about | {str(measure): worth for measure, worth in effects.items()})
    return pd.DataFrame(rows, columns=["cause", "kind", "name", "title", *measures])


def _by_group(states: Sequence[Figures]) -> pd.DataFrame:
    """An effect is blank where the group lacks that reserve before or after the step."""
    moves = []
    for step, (before, after) in enumerate(pairwise(states)):
        was, now = before.groups[AMOUNTS].align(after.groups[AMOUNTS])
        held = {"npr": 0.0, "minimum_reserve": 0.0}
        moves.append((now.fillna(held) - was.fillna(held)).reset_index().assign(step=step))
    rows = pd.concat(moves, ignore_index=True)
    return rows[rows["basis"] == "after_reinsurance"].drop(columns="basis")


def _prevailing(opening: Figures, closing: Figures) -> pd.DataFrame:
    sides = {OPENING: opening.groups["prevails"], CLOSING: closing.groups["prevails"]}
    return pd.DataFrame(sides).reset_index()


def _about(side: Valued) -> dict[str, Any]:
    return {key: side.summary[key] for key in ("valuation_date", "known_on", "proposals")}
