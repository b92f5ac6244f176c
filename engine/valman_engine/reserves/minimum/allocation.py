"""The minimum reserve of each reserving category, and its allocation to policies (VM-20 2)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from valman_engine.inputs.policy_counts import (
    row_faces,
)
from valman_engine.reserves.minimum.comparison import (
    BEFORE_STEPS,
    MINIMUM_RESERVE,
    compared_reserve,
    minimum_reserve_rules,
    reserves_by_step,
)
from valman_engine.reserves.minimum.group_facts import GroupFacts, facts_for
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.minimum.separate_account import divide_between_accounts
from valman_engine.reserves.modeled.parts import NetPremiumResults, Part, Side
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet, label
from valman_engine.rulebook.outline import steps_in_force

_FIGURE, _MINIMUM = "minimum reserve", "minimum_reserve"


def minimum_reserves(
    sources: Sources,
    sheet: Worksheet,
    side: Side,
    pools: Sequence[Pool],
    net_premium: NetPremiumResults,
) -> pd.DataFrame:
    """Add the tables of categories and groups.

    Return each policy's `minimum_reserve`, and what each step added to it, under the step's name.
    """
    compared: dict[tuple[str, str], list[Pool]] = {}
    for pool in pools:
        compared.setdefault((pool.comparison_group, pool.comparison_subgroup), []).append(pool)
    steps = [one.name for one in steps_in_force(sheet.rules.book, sheet.rules.as_of, _MINIMUM)]
    allocated = pd.DataFrame(np.nan, net_premium.policies.index, [_MINIMUM, *steps])
    npr = net_premium.amounts[side]["npr"]
    for (name, _), members in compared.items():
        parts = [part for pool in members for part in pool.parts]
        given = _inputs(side, members, parts)
        computed = "NPR" + ", DR" * ("dr" in given) + ", SR" * ("sr" in given)
        title = f"Minimum reserve of {name} with {computed}"
        facts = facts_for(sources, side, parts, *minimum_reserve_rules(sheet.rules))
        evaluate = partial(_evaluate, sheet, side, parts, title)
        reserves = list(reserves_by_step(sheet.rules, given, facts, evaluate).values())
        groups = ", ".join(dict.fromkeys(part.group.name for part in parts))
        row = {"basis": side, "category": name, "computed": computed, "groups": groups}
        amounts = _figures(parts, given) | ({BEFORE_STEPS: reserves[0]} if steps else {})
        amounts |= dict(zip(steps, np.diff(reserves).tolist(), strict=True))
        sheet.add("categories", row | amounts | {_MINIMUM: reserves[-1]})
        start = {"basis": side, "category": name, "groups": groups}
        divide_between_accounts(sources, sheet, side, parts, reserves[-1], start)
        shares = [_allocate(sources, side, members, reserve, npr) for reserve in reserves]
        for pool in members:
            for part in pool.parts:
                levels = np.column_stack([share[part.name] for share in shares])
                own = np.column_stack([levels[:, -1], np.diff(levels, axis=1)])
                if len(part.policies):
                    allocated.loc[part.policies.index] = own
                sums = {str(n): float(own[:, at].copy().sum()) for at, n in enumerate(allocated)}
                _add_group(sheet, side, pool, part, sums)
    return allocated


def _evaluate(
    sheet: Worksheet,
    side: Side,
    parts: Sequence[Part],
    comparison: str,
    step: str | None,
    rule: str,
    given: GroupFacts,
) -> float:
    return float(sheet.apply(side, parts, _FIGURE, step or comparison, rule, **given))


def _inputs(side: Side, pools: Sequence[Pool], parts: Sequence[Part]) -> dict[str, float]:
    """Return the reserves and the premium asset of some of the pools' parts."""
    given = {
        "npr": sum(part.npr[side] for part in parts),
        "due_deferred_premium": sum(part.premium_asset[side] for part in parts),
    }
    for pool in pools:
        inside = [part.name for part in pool.parts if part in parts]
        if inside and pool.needs_dr:
            given["dr"] = given.get("dr", 0) + sum(pool.dr[name] for name in inside)
        if inside and pool.sr is not None:
            whole = len(inside) == len(pool.parts)
            sr = pool.sr if whole else sum(pool.stand_alone_sr[name] for name in inside)
            given["sr"] = given.get("sr", 0) + sr
    return given


def _figures(parts: Sequence[Part], given: dict[str, float]) -> dict[str, float]:
    return {
        "policies": sum(part.count for part in parts),
        "face_amount": sum(part.face_amount for part in parts),
        **{name: given.get(name, np.nan) for name in ("npr", "due_deferred_premium", "dr", "sr")},
    }


def _allocate(
    sources: Sources, side: Side, pools: Sequence[Pool], reserve: float, npr: pd.Series[float]
) -> dict[str, np.ndarray]:
    """Return each part's reserves by policy. A part with no policies here is one record."""
    parts = [part for pool in pools for part in pool.parts]
    totals, excess = {}, {}
    for category in dict.fromkeys(part.category for part in parts):
        own = [part for part in parts if part.category == category]
        given, facts = _inputs(side, pools, own), facts_for(sources, side, own, MINIMUM_RESERVE)
        rules = sources.rules.section(f"{category} allocation")
        alone = rules.value(MINIMUM_RESERVE, **compared_reserve(rules, given, facts))
        totals[category] = given["npr"]
        excess[category] = alone - given["npr"]
    shares = {}
    for part in parts:
        rows = part.policies
        shares[part.name] = sources.rules.section(f"{part.category} allocation").values(
            "reserve_allocated",
            policy_npr=npr[rows.index].to_numpy() if len(rows) else np.array([part.npr[side]]),
            face_amount=row_faces(rows).to_numpy() if len(rows) else part.face_amount,
            group_npr=sum(totals.values()),
            group_reserve=reserve,
            group_face_amount=sum(other.face_amount for other in parts),
            category_npr=totals[part.category],
            category_excess=excess[part.category],
            summed_excess=sum(excess.values()),
        )
    return shares


def _add_group(
    sheet: Worksheet, side: Side, pool: Pool, part: Part, reserves: dict[str, float]
) -> None:
    stated = [name for name in ("npr", "dr", "sr") if part.given(side, name) is not None]
    if part.external and part.external.asset_flows is not None:
        stated.append("assets")
    about = {
        "segment": part.segment,
        "subgroup": part.group.subgroup,
        "pimr": part.pimr,
        **reserves,
        "external": ", ".join(stated) or None,
        "external_system": part.external.document.system if part.external else None,
    }
    sheet.add("groups", label(side, part) | _figures([part], _inputs(side, [pool], [part])) | about)
