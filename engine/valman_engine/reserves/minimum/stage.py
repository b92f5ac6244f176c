"""From the net premium reserve to the minimum reserve, after and before reinsurance."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import pandas as pd

from valman_engine.assumptions.limits import check_limits
from valman_engine.errors import InputError
from valman_engine.reserves.minimum.allocation import minimum_reserves
from valman_engine.reserves.minimum.collar import check_collar
from valman_engine.reserves.minimum.comparison import (
    SUBGROUP,
    comparison_group,
    comparison_subgroup,
)
from valman_engine.reserves.minimum.exclusions import ExclusionTests
from valman_engine.reserves.minimum.extension import check_extension
from valman_engine.reserves.minimum.group_facts import facts_for
from valman_engine.reserves.minimum.margins import analyze
from valman_engine.reserves.minimum.materiality import check_claims
from valman_engine.reserves.minimum.pools import Pool, PoolValuer
from valman_engine.reserves.modeled.basis import MARGINS
from valman_engine.reserves.modeled.parts import (
    SIDES,
    NetPremiumResults,
    Part,
    Side,
    divide,
    share_pimr,
)
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Line, Worksheet
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.reserves.simplified.simplifier import Simplifier
from valman_engine.rulebook.outline import steps_in_force


@dataclass(frozen=True)
class Modeled:
    """`policies` has each policy's `group`, minimum reserve and share of each step's effect."""

    policies: pd.DataFrame
    totals: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    lines: list[Line]
    warnings: list[str]
    draft_reasons: list[str]
    pools: dict[Side, list[Pool]]
    within_collar: dict[Side, bool | None]
    simplifier: Simplifier


def value_modeled(
    sources: Sources,
    net_premium: NetPremiumResults,
    *,
    analysis: bool = True,
    progress: Progress = quietly,
    simplifier: Simplifier | None = None,
    groups: Collection[str] | None = None,
) -> Modeled:
    """Value every group, or those in `groups`, by default with the elected simplifications.

    `analysis` adds the margins' effects, the sensitivities and the tests of immateriality.
    """
    simplifier = simplifier or Simplifier(sources)
    estimates = [one for one in sources.assumptions if one.kind in MARGINS]
    if problems := check_limits(estimates, sources.rules.section("assumption limits")):
        raise InputError(problems)
    parts, sheet = divide(sources, net_premium, groups), Worksheet(sources.rules)
    for part in parts:
        if part.model is not None:
            share_pimr(sources, parts, part)
            known = sources.assets.segments
            sources.findings.add(sources.assumptions.misnamed("segments", part.segment, known))
            simplifier.compress(sheet, part)
    parts = [part for part in parts if groups is None or part.group.name in groups]
    tests, valuer = ExclusionTests(sources, sheet), PoolValuer(sources, sheet, simplifier)
    pools, allocated, within_collar = {}, {}, {}
    for side in SIDES:
        pools[side] = _pools(sources, side, parts, tests)
        valuer.value(side, pools[side], progress)
        for pool in pools[side]:
            check_extension(simplifier, side, pool)
        within_collar[side] = check_collar(sheet, side, pools[side])
        allocated[side] = minimum_reserves(sources, sheet, side, pools[side], net_premium)
    for done, pool in enumerate(pools["after_reinsurance"] if analysis else (), 1):
        for part in pool.parts:
            analyze(simplifier, sheet, pool, part)
        progress("Margins and sensitivities", done, len(pools["after_reinsurance"]))
    if analysis:
        check_claims(sources, sheet, pools["after_reinsurance"])
    tables = sheet.tables() | _assumption_tables(sources)
    after, before = (allocated[side] for side in SIDES)
    policies = pd.DataFrame(
        {
            "group": pd.concat([pd.Series(p.group.name, p.policies.index) for p in parts]),
            "minimum_reserve": after.pop("minimum_reserve"),
            "minimum_reserve_before_reinsurance": before["minimum_reserve"],
            **{name: after[name] for name in after},
        },
        net_premium.policies.index,
    )
    totals = _totals(sources, tables["categories"], parts)
    findings = sources.all_findings()
    warnings = list(dict.fromkeys([*findings.notes, *sheet.warnings]))
    return Modeled(
        policies,
        totals,
        tables,
        sheet.lines,
        warnings,
        findings.draft_reasons,
        pools,
        within_collar,
        simplifier,
    )


def _pools(sources: Sources, side: Side, parts: list[Part], tests: ExclusionTests) -> list[Pool]:
    pools: dict[tuple[object, ...], Pool] = {}
    for part in parts:
        needs_dr, needs_sr = tests.needs(side, part)
        rules = sources.rules.section(f"{part.name} minimum reserve")
        facts = facts_for(sources, side, [part], SUBGROUP)
        compared = comparison_group(sources, part)
        subgroup = comparison_subgroup(rules, facts, needs_dr, needs_sr)
        joins = needs_sr and part.model is not None and part.given(side, "sr") is None
        together = ("subgroup", part.group.subgroup) if part.group.subgroup else part.group.name
        key = (joins, together if joins else part.name, compared, subgroup, needs_dr)
        pools.setdefault(key, Pool([], compared, subgroup, needs_dr, needs_sr)).parts.append(part)
    return list(pools.values())


def _totals(sources: Sources, categories: pd.DataFrame, parts: list[Part]) -> dict[str, Any]:
    after, before = (categories[categories["basis"] == side] for side in SIDES)
    given = {
        "reserve_after_reinsurance": float(after["minimum_reserve"].sum()),
        "reserve_before_reinsurance": float(before["minimum_reserve"].sum()),
    }
    rules = sources.rules.section("reinsurance credit")
    steps = steps_in_force(rules.book, rules.as_of, "minimum_reserve")
    return {
        "external_npr": float(
            sum(p.npr["after_reinsurance"] for p in parts if not len(p.policies))
        ),
        **{n: float(after[n].sum()) if after[n].notna().any() else None for n in ("dr", "sr")},
        "minimum_reserve": given["reserve_after_reinsurance"],
        "minimum_reserve_before_reinsurance": given["reserve_before_reinsurance"],
        "reinsurance_credit": rules.value("reserve_reinsurance_credit", **given),
        **{step.name: float(after[step.name].sum()) for step in steps},
    }


def _assumption_tables(sources: Sources) -> dict[str, pd.DataFrame]:
    rows = [
        {
            "assumption": one.id,
            "kind": one.kind,
            "version": one.version,
            "applies_to": ", ".join(one.document.scope or ["all"]),
            "effective": str(one.document.effective),
            "illustrative": one.document.illustrative,
            "file": one.file,
            "sha256": one.sha256,
        }
        for _, one in sorted(sources.used.items())
    ]
    tables = {"assumptions-used": pd.DataFrame(rows)}
    if segments := [m.summary().assign(assumption=n) for n, m in sources.mortality_bases.items()]:
        tables["mortality-segments"] = pd.concat(segments, ignore_index=True)
    return tables
