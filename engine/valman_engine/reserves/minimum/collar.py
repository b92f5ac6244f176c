"""The test of the starting assets against the modeled reserve, for all segments (VM-20 7.D.3)."""

from __future__ import annotations

from collections.abc import Sequence

from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.modeled.parts import Side
from valman_engine.reserves.modeled.reserves import collar_inputs, pool_name
from valman_engine.reserves.modeled.worksheet import Worksheet


def check_collar(sheet: Worksheet, side: Side, pools: Sequence[Pool]) -> bool | None:
    """Return whether the assets that valman projected lie within the collar, if it projected any.

    The modeled reserve is that of the projections, before amounts from outside the model.
    """
    pools = [pool for pool in pools if pool.strategies]
    if not pools:
        return None
    rows = [_measure(pool) for pool in pools]
    compared: dict[tuple[str, str, bool], list[tuple[float, float]]] = {}
    for pool, (_, dr, sr, _, _) in zip(pools, rows, strict=True):
        key = (pool.comparison_group, pool.comparison_subgroup, sr is None)
        compared.setdefault(key, []).append((dr, dr if sr is None else sr))
    modeled = sum(max(map(sum, zip(*pairs, strict=True))) for pairs in compared.values())
    for pool, (assets, dr, sr, iterations, settled) in zip(pools, rows, strict=True):
        name = pool_name(pool.parts)
        figures = _test(sheet, side, [pool], assets, dr if sr is None else max(dr, sr))
        sheet.add("collar", {"basis": side, "group": name} | figures | {"iterations": iterations})
        if not settled:
            sheet.warnings.append(
                f"the starting assets of {name} {side.replace('_', ' ')} had not settled after "
                f"{iterations} iterations. Raise most_iterations under `modeling:`."
            )
    figures = _test(sheet, side, pools, sum(row[0] for row in rows), modeled)
    sheet.add("collar", {"basis": side, "group": "all segments"} | figures)
    if not figures["within_collar"]:
        sheet.warnings.append(
            f"starting assets {side.replace('_', ' ')} of {figures['measured']:,.0f} lie outside "
            f"the collar of {figures['lower']:,.0f} to {figures['upper']:,.0f}. The PBR Actuarial "
            "Report must show that the reserve is not materially understated (VM-20 7.D.3)."
        )
    return bool(figures["within_collar"])


def _measure(pool: Pool) -> tuple[float, float, float | None, int, bool]:
    """Return the starting assets, DR and SR, and how the search for those assets ended."""
    drs = [found for part in pool.parts if (found := pool.deterministic(part))]
    dr, sr = sum(found.reserve for found in drs), pool.stochastic
    if sr is None:
        return drs[0].starting_assets, dr, None, drs[0].iterations, drs[0].settled
    if drs and dr > sr.reserve:
        return sum(d.starting_assets for d in drs), dr, sr.reserve, sr.iterations, sr.settled
    return (
        sum(sr.starting_assets.values()),
        min(dr, sr.reserve),
        sr.reserve,
        sr.iterations,
        sr.settled,
    )


def _test(
    sheet: Worksheet, side: Side, pools: Sequence[Pool], assets: float, modeled: float
) -> dict[str, float]:
    rules = sheet.rules.section("collar")
    given = collar_inputs([part for pool in pools for part in pool.parts], side)
    pimr = given.pop("pimr")
    amounts = {"starting_assets": assets, "pimr": pimr}
    return amounts | {
        "modeled_reserve": modeled,
        "measured": rules.value("assets_collar_amount", **amounts),
        "lower": rules.value("assets_collar_lower", modeled_reserve=modeled),
        "upper": rules.value("assets_collar_upper", modeled_reserve=modeled, **given),
        "within_collar": rules.value(
            "assets_collar_met", modeled_reserve=modeled, **amounts, **given
        ),
    }
