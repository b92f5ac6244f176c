"""The minimum reserve of each reserving category, and its allocation to policies (VM-20 2)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from valman_engine.inputs.policy_counts import (
    row_faces,
)
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.modeled.parts import NetPremiumResults, Part, Side
from valman_engine.reserves.modeled.worksheet import Worksheet, label

_FIGURE = "minimum reserve"


def minimum_reserves(
    sheet: Worksheet, side: Side, pools: Sequence[Pool], net_premium: NetPremiumResults
) -> pd.Series[float]:
    """Add the tables of categories and groups, and return each policy's minimum reserve."""
    compared: dict[tuple[str, bool, bool], list[Pool]] = {}
    for pool in pools:
        compared.setdefault((pool.comparison_group, pool.needs_dr, pool.needs_sr), []).append(pool)
    allocated = pd.Series(np.nan, net_premium.policies.index)
    for (name, needs_dr, needs_sr), members in compared.items():
        parts = [part for pool in members for part in pool.parts]
        given = _inputs(side, members, parts)
        computed = "NPR" + ", DR" * needs_dr + ", SR" * needs_sr
        title = f"Minimum reserve of {name} with {computed}"
        reserve = sheet.apply(side, parts, _FIGURE, title, "vm20.minimum_reserve", **given)
        groups = ", ".join(dict.fromkeys(part.group.name for part in parts))
        row = {"basis": side, "category": name, "computed": computed, "groups": groups}
        sheet.add("categories", row | _figures(parts, given) | {"minimum_reserve": reserve})
        shares = _allocate(sheet, side, members, reserve, net_premium.amounts[side]["npr"])
        for pool in members:
            for part in pool.parts:
                if len(part.policies):
                    allocated[part.policies.index] = shares[part.name]
                _add_group(sheet, side, pool, part, float(shares[part.name].sum()))
    return allocated


def _inputs(side: Side, pools: Sequence[Pool], parts: Sequence[Part]) -> dict[str, float]:
    """Return the inputs of `vm20.minimum_reserve` for some of the pools' parts."""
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
    sheet: Worksheet, side: Side, pools: Sequence[Pool], reserve: float, npr: pd.Series[float]
) -> dict[str, np.ndarray]:
    """Return each part's reserves by policy. A part with no policies here is one record."""
    parts = [part for pool in pools for part in pool.parts]
    totals, excess = {}, {}
    for category in dict.fromkeys(part.category for part in parts):
        given = _inputs(side, pools, [part for part in parts if part.category == category])
        rules = sheet.rules.section(f"{category} allocation")
        totals[category] = given["npr"]
        excess[category] = rules.value("vm20.minimum_reserve", **given) - given["npr"]
    shares = {}
    for part in parts:
        rows = part.policies
        shares[part.name] = sheet.rules.section(f"{part.category} allocation").values(
            "vm20.reserve.allocated",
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


def _add_group(sheet: Worksheet, side: Side, pool: Pool, part: Part, reserve: float) -> None:
    stated = [name for name in ("npr", "dr", "sr") if part.given(side, name) is not None]
    if part.external and part.external.asset_flows is not None:
        stated.append("assets")
    about = {
        "segment": part.segment,
        "subgroup": part.group.subgroup,
        "pimr": part.pimr,
        "minimum_reserve": reserve,
        "external": ", ".join(stated) or None,
        "external_system": part.external.document.system if part.external else None,
    }
    sheet.add("groups", label(side, part) | _figures([part], _inputs(side, [pool], [part])) | about)
