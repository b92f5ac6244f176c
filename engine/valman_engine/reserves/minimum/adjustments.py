"""The steps between a reserve as it was calculated and the reserve of the valuation date."""

from __future__ import annotations

from collections.abc import Sequence

from valman_engine.assumptions.nonguaranteed import Dividends
from valman_engine.assumptions.outside_model import Adjustment
from valman_engine.errors import InputError, Problem
from valman_engine.reserves.modeled.parts import Part, Side
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet

_LESS_DIVIDENDS = "vm20.reserve.less_dividend_liability"


def applicable(side: Side, parts: Sequence[Part], reserve: str, kind: str) -> list[Adjustment]:
    found = (one for part in parts for one in part.adjustments if one.basis in ("both", side))
    return [one for one in found if one.type == kind and one.reserve in (reserve, None)]


def total(side: Side, parts: Sequence[Part], reserve: str, kind: str) -> float | None:
    amounts = [one.amount for one in applicable(side, parts, reserve, kind)]
    return sum(amounts) if amounts else None


def adjusted(
    sheet: Worksheet,
    side: Side,
    parts: Sequence[Part],
    reserve: str,
    amount: float,
    *,
    external: bool,
) -> float:
    """Return the `reserve`, dr or sr, after each step. An `external` one already allows for YRT."""
    figure = reserve.upper()

    def step(title: str, rule: str, **given: float | None) -> float:
        present = {name: value for name, value in given.items() if value is not None}
        return float(
            sheet.apply(side, parts, figure, title, rule, modeled_reserve=amount, **present)
        )

    early = parts[0].external.months_early if external and parts[0].external else 0
    dated = total(side, parts, reserve, "date_adjustment")
    if early > 0 and dated is None:
        cause = f"its {figure} is dated before the valuation date, so it needs a date_adjustment."
        raise _error(parts, cause, "State one, even if it is 0 (VM-20 2.E).")
    if dated is not None and not early:
        raise _error(parts, f"it has a date_adjustment, but its {figure} is not dated early.")
    amount = step(
        "Adjusted to the valuation date",
        "vm20.reserve.at_valuation_date",
        months_early=early,
        date_adjustment=dated or 0.0,
    )
    if (declared := total(side, parts, reserve, "dividend_liability")) is not None:
        amount = step("Less the dividend liability", _LESS_DIVIDENDS, dividend_liability=declared)
    ceded = side == "after_reinsurance" and not external
    amount = step(
        "With the reinsurance that is not modeled",
        "vm20.reinsurance.modeled_reserve",
        yrt_credit=sum(part.yrt_credit for part in parts) * ceded,
        assumed_yrt_reserve=sum(part.assumed_yrt for part in parts) * (not external),
        counterparty_provision=total(side, parts, reserve, "counterparty_provision") or 0.0,
    )
    for one in applicable(side, parts, reserve, "yrt_phase_in"):
        given = {"prior_method_difference": one.amount, "prior_method_weight": one.weight}
        amount = step("After the YRT phase-in", "vm20.reinsurance.yrt_phased_in", **given)
    amount = step(
        "After the generator's phase-in",
        "vm20.reserve.phased_in",
        phase_in_amount=total(side, parts, reserve, "generator_phase_in"),
    )
    for one in applicable(side, parts, reserve, "manual"):
        amount += one.amount
        sheet.note(side, parts, figure, one.reason, amount, source="manual adjustment")
    return amount


def check_dividend_liability(sources: Sources, side: Side, part: Part) -> None:
    """Require the liability of a part whose projection pays dividends, and of no other (7.C.6)."""
    if _LESS_DIVIDENDS not in sources.rules.book.rules:  # An older run's own copy of the rules.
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
