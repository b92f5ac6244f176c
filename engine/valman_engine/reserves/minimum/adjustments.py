"""The steps between a reserve as it was calculated and the reserve of the valuation date."""

from __future__ import annotations

from collections.abc import Sequence

from valman_engine.assumptions.nonguaranteed import Dividends
from valman_engine.assumptions.outside_model import Adjustment
from valman_engine.errors import InputError, Problem
from valman_engine.reserves.minimum.comparison import read_by
from valman_engine.reserves.minimum.group_facts import facts_for
from valman_engine.reserves.modeled.parts import Part, Side
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet
from valman_engine.rulebook.outline import steps_in_force


def applicable(side: Side, parts: Sequence[Part], reserve: str, kind: str) -> list[Adjustment]:
    found = (one for part in parts for one in part.adjustments if one.basis in ("both", side))
    return [one for one in found if one.type == kind and one.reserve in (reserve, None)]


def total(side: Side, parts: Sequence[Part], reserve: str, kind: str) -> float | None:
    amounts = [one.amount for one in applicable(side, parts, reserve, kind)]
    return sum(amounts) if amounts else None


def adjusted(
    sources: Sources,
    sheet: Worksheet,
    side: Side,
    parts: Sequence[Part],
    reserve: str,
    amount: float,
    *,
    external: bool,
) -> float:
    """Return the `reserve`, dr or sr, after each step. An `external` one already allows for YRT."""
    figure, rules = reserve.upper(), sources.rules
    early = parts[0].external.months_early if external and parts[0].external else 0
    dated = total(side, parts, reserve, "date_adjustment")
    if early > 0 and dated is None:
        cause = f"its {figure} is dated before the valuation date, so it needs a date_adjustment."
        raise _error(parts, cause, "State one, even if it is 0 (VM-20 2.E).")
    if dated is not None and not early:
        raise _error(parts, f"it has a date_adjustment, but its {figure} is not dated early.")
    ceded = side == "after_reinsurance" and not external
    stated = {
        "months_early": early,
        "date_adjustment": dated or 0.0,
        "dividend_liability": total(side, parts, reserve, "dividend_liability"),
        "yrt_credit": sum(part.yrt_credit for part in parts) * ceded,
        "assumed_yrt_reserve": sum(part.assumed_yrt for part in parts) * (not external),
        "counterparty_provision": total(side, parts, reserve, "counterparty_provision") or 0.0,
        "phase_in_amount": total(side, parts, reserve, "generator_phase_in"),
    }
    for step in steps_in_force(rules.book, rules.as_of, reserve):
        only_with, for_each = step.declared.only_with, step.declared.for_each
        if only_with and not applicable(side, parts, reserve, only_with):
            continue
        each = [
            {"prior_method_difference": one.amount, "prior_method_weight": one.weight}
            for one in applicable(side, parts, reserve, for_each or "")
        ]
        facts = facts_for(sources, side, parts, step.rule) | stated
        for own in each if for_each else [{}]:
            so_far = {"modeled_reserve": amount, "reserve_so_far": amount}
            given = read_by(rules, step.rule, facts | own | so_far)
            if rules.applies(step.rule, **given):
                title = step.title(rules.book)
                amount = float(sheet.apply(side, parts, figure, title, step.rule, **given))
    for one in applicable(side, parts, reserve, "manual"):
        amount += one.amount
        sheet.note(side, parts, figure, one.reason, amount, source="manual adjustment")
    return amount


def check_dividend_liability(sources: Sources, side: Side, part: Part) -> None:
    """Require the liability of a part whose projection pays dividends, and of no other (7.C.6)."""
    steps = steps_in_force(sources.rules.book, sources.rules.as_of, "dr")
    if not any(step.declared.only_with == "dividend_liability" for step in steps):
        return
    pays = any(
        sources.workspace.products[code].kind in ("whole_life", "endowment")
        and sources.assumptions.find(Dividends, code)
        for code in part.policies["product"].unique()
    )
    stated = total(side, [part], "dr", "dividend_liability")
    if pays and stated is None:
        reason = (
            f"{part.name} has dividends in its cash flows, and their liability must come off its "
            "DR and SR (VM-20 7.C.6.b). State an adjustment of type dividend_liability, even if 0."
        )
        sources.findings.add([reason])
    if stated and not pays:
        cause = "it has a dividend_liability, but no dividends in its cash flows (VM-20 7.C.6.a)."
        raise _error([part], cause, "Remove the adjustment, or add a dividends assumption.")


def warn_of_unused(sheet: Worksheet, side: Side, part: Part, reserve: str) -> None:
    """Say that a reserve from which the part is excluded leaves some given amounts unused."""
    amounts = [
        one for one in part.adjustments if one.reserve == reserve and one.basis in ("both", side)
    ]
    if amounts or part.given(side, reserve) is not None:
        sheet.warnings.append(
            f"{part.name} is excluded from the {reserve.upper()} {side.replace('_', ' ')}, so the "
            "amounts given for that reserve are not used."
        )


def _error(parts: Sequence[Part], cause: str, hint: str | None = None) -> InputError:
    return InputError(Problem(cause, place=f"group {parts[0].name}", hint=hint))
