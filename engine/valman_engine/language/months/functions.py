"""The functions of a run of months: `sum`, `min`, `max`, `last`, `year_ends` and `least`."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from valman_engine.language.months.lowering import Lowering, lowered
from valman_engine.language.months.roll import Layout, Roll, Rows
from valman_engine.language.months.sheet import Scope, Sheet
from valman_engine.language.syntax import Node
from valman_engine.language.terms import Term
from valman_engine.language.values import TOLERANCE, Array, Value, absent, invalid, worst

if TYPE_CHECKING:
    from valman_engine.language.evaluator import Frame

MOST_MONTHS = 2_000
_HUGE = 1e300
_STARTS = {"sum": 0, "min": _HUGE, "max": -_HUGE}
_MOST_TRIALS, _MOST_WALKS = 200, 50
_NEAR = 1e-10  # A share of a value, within which rounding errors stay.


@dataclass(frozen=True)
class _Plan:
    """`result` is a state, unless the months add nothing to the year's value."""

    layout: Layout
    result: Term
    fresh: dict[Term, float] = field(default_factory=dict)  # States that each solve starts anew.


def over_months(frame: Frame, node: Node) -> Value:
    rule, steps = frame.evaluation.rule, frame.evaluation.steps
    given = [frame.evaluate(operand).required() for operand in node.children[1:]]
    first, last = np.ceil(given[0].data - TOLERANCE), np.floor(given[1].data + TOLERANCE)
    outside = invalid(f"`{node.text}` runs over months outside the policy's years", rule)
    most = 12 * steps if steps > 1 else MOST_MONTHS
    faults = worst([np.where((first < 1) | (last > most), outside, 0), *(v.faults for v in given)])
    assert faults is not None
    first, last = np.where(faults > 0, 1, first), np.where(faults > 0, 0, last)
    sheet = Sheet(frame)
    plan = lowered(sheet, node, partial(_plan, node))
    if not plan.result.series and node.name == "year_ends" and not node.keywords:
        years, steady = np.arange(steps)[:, None], sheet.cells(plan.result).value
        within = ((first - 1) // 12 <= years) & (years <= (last - 1) // 12)
        return Value(steady.data * within, worst([steady.codes() * within, faults]))
    first, last, final = np.broadcast_arrays(first, last, given[-1].data)
    rows = Rows(plan.layout.graph, plan.layout.roots, sheet, first, last)
    with np.errstate(all="ignore"):
        numbers = _roll(node, plan, Roll(rows, plan.layout), steps, final)
    faults = np.array(np.broadcast_to(faults, rows.count))
    if node.name in ("min", "max"):
        faults[(faults == 0) & (first > last)] = absent(f"`{node.text}` has no months")
    if len(failed := np.flatnonzero(np.isnan(np.atleast_2d(numbers)).any(axis=0) & (faults == 0))):
        faults[failed] = rows.likely_faults(failed)
    cause = "no amount keeps the balance from falling below zero" if node.value else "it overflows"
    found = Value.of_numbers(numbers, invalid(cause, rule))
    return Value(found.data, np.where(faults > 0, faults, found.codes()))


def _plan(node: Node, lowering: Lowering) -> _Plan:
    graph, unknown = lowering.graph, Term("unknown", series=True, value=0)
    make, layout = graph.make, partial(Layout, graph, lowering.is_faulty)
    scope = Scope(lowering.root, moving={node.value: unknown}) if node.value else None
    [body] = lowering.terms(node.operands[:1], scope)
    if node.name in _STARTS:
        state = graph.running("+" if node.name == "sum" else node.name, body, _STARTS[node.name])
        return _Plan(layout([state]), state)
    if node.name == "last":
        state = graph.latest(body)
        return _Plan(layout([state]), state)
    if node.value:  # The most that any month asks the unknown to rise by, on a straight line.
        slope, states = graph.slope(body, unknown)
        huge, rises = graph.constant(_HUGE), make(">", slope, graph.zero)
        stuck = make("conditional", make("<", body, graph.zero), huge, make("negative", huge))
        asked = make("conditional", rises, make("/", make("negative", body), slope), stuck)
        state = graph.running("max", asked, -_HUGE)
        return _Plan(layout([state]), state, fresh={state: -_HUGE} | dict.fromkeys(states, 0))
    if not node.keywords:
        return _Plan(layout(year_ends=[body]), body)
    # Each year that ends within `limit` of the unknown goes on from the unknown itself.
    twelve, limit = graph.constant(12), Term("unknown", series=True, value=1)
    ends_year = make(
        "==", make("*", make("floor", make("/", graph.month, twelve)), twelve), graph.month
    )
    is_near = make("<=", make("abs", make("-", body, unknown)), limit)
    carried = make("conditional", make("*", ends_year, is_near), unknown, body)
    graph.following |= {s: carried for s, term in graph.following.items() if term is body}
    return _Plan(layout(year_ends=[body, graph.slope(body, unknown)[0]]), body)


def _roll(node: Node, plan: _Plan, roll: Roll, years: int, final: Array) -> Array:
    begin = max(int(roll.rows.when[0].min()), 0)
    if node.name == "least":
        return _least(plan, roll, begin, roll.steps)
    if node.name == "least by year":
        found = np.zeros((years, roll.rows.count))
        for year in range(begin // 12, min(-(-roll.steps // 12), years)):
            found[year] = _least(plan, roll, 12 * year, 12 * year + 12)
            roll.run(12 * year, 12 * year + 12)
        return found
    if node.keywords:
        return _on_course(roll, begin, years, final)
    roll.run(begin, roll.steps)
    return roll.year_ends(years)[0] if node.name == "year_ends" else roll.last(plan.result)


def _least(plan: _Plan, roll: Roll, first: int, stop: int) -> Array:
    """Return the least unknown, from 0 up, at which no month's value is below zero; else infinity.

    A balance is piecewise linear in a premium, so Newton's method ends in a step or two. Each trial
    stops just short: past the answer, a balance may run away. A bracket catches any other shape.
    """
    for state, start in plan.fresh.items():
        if state in roll.layout.states:
            roll.state[:, roll.layout.states.index(state)] = start
    opening, count = roll.state.copy(), roll.rows.count
    trial, low, high = np.zeros(count), np.zeros(count), np.full(count, np.inf)
    found, unsolved = np.full(count, np.inf), np.ones(count, bool)
    for _ in range(_MOST_TRIALS):
        roll.suppose(trial)
        roll.run(first, stop)
        step = roll.last(plan.result)
        roll.state[...] = opening
        low, high = np.where(step > 0, trial, low), np.where(step > 0, high, trial)
        is_near = ~(np.abs(step) > _NEAR * trial + 1e-9)
        found = np.where(unsolved, np.where(is_near, np.maximum(trial + step, 0), high), found)
        unsolved &= ~is_near & (low < high * (1 - 1e-14)) & (low < 1e15)
        roll.only(unsolved)
        if not unsolved.any():
            break
        newton = (trial + step) * (1 - _NEAR / 10)
        halfway = np.where(np.isinf(high), 1000 * trial + 1, (low + high) / 2)
        trial = np.where((step > 0) & (step < _HUGE) & (newton < high), newton, halfway)
    roll.only(np.True_)
    roll.suppose(found)
    return found


def _on_course(roll: Roll, begin: int, years: int, final: Array) -> Array:
    """Return a balance at each year's end, freed of the rounding errors that a long roll magnifies.

    Going forward, an error grows by the inverse of the chance of surviving on the cost of
    insurance, which can pass 1e16. So the least balances that last and end at `final` are found
    going backward, a year at a time. A balance within rounding of that course is put on it.
    """
    first, last = (roll.rows.when[:2] // 12).astype(np.intp)
    course = np.where(np.arange(years)[:, None] == last, final, 0.0)

    def closing(limit: Array) -> Array:
        roll.suppose(course, limit)
        roll.run(begin, roll.steps)
        return roll.year_ends(years)

    unsettled = np.ones(roll.rows.count, bool)
    for _ in range(_MOST_WALKS):
        (ends, slopes), before = closing(np.full(len(last), _HUGE)), course.copy()
        for year in range(last.max(), first.min(), -1):
            needed = np.fmax(before[year - 1] + (course[year] - ends[year]) / slopes[year], 0)
            is_walked = unsettled & (first < year) & (year <= last) & (needed < _HUGE)
            np.copyto(course[year - 1], needed, where=is_walked)
        limit = _NEAR * course.max(axis=0) + 1e-6
        unsettled &= np.abs(course - before).max(axis=0) > limit / 100
        roll.only(unsettled)
        if not unsettled.any():
            break
    roll.only(np.True_)
    ends = closing(limit)[0]
    return np.where(np.abs(ends - course) <= limit, course, ends)
