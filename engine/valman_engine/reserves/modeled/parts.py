"""Sorting the policies into groups, and each group into its reserving categories."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import pandas as pd

from valman_engine.assumptions.outside_model import Adjustment
from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.inputs.groups import Group
from valman_engine.inputs.policy_counts import (
    number_of_policies,
    row_faces,
)
from valman_engine.inputs.workspace import SETTINGS_FILE
from valman_engine.language.values import Floats
from valman_engine.projection.assets.derivatives import ExternalAssets
from valman_engine.projection.scenarios import ScenarioSet
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.external import External, adjustments_of, external_of
from valman_engine.reserves.modeled.model import CashFlowModel, modeled_cessions, years_needed
from valman_engine.reserves.modeled.sources import Sources

Side = Literal["after_reinsurance", "before_reinsurance"]
SIDES: tuple[Side, ...] = ("after_reinsurance", "before_reinsurance")


@dataclass(frozen=True)
class NetPremiumResults:
    """What the net premium reserve gives the modeled reserves. Every frame has `policies`' index.

    `policies` holds the in-force columns and `category`. Each of `amounts` has `npr`, `due_premium`
    and `deferred_premium`. `credits` is each treaty's credit to the net premium reserve.
    """

    policies: pd.DataFrame
    amounts: Mapping[Side, pd.DataFrame]
    credits: Mapping[str, Floats] = field(default_factory=dict)


@dataclass(eq=False)
class Part:
    """The policies of one group in one reserving category. It may have none, or no model.

    Where `model` holds model points, `seriatim` is the model of every policy.
    """

    name: str
    group: Group
    category: str
    policies: pd.DataFrame
    model: CashFlowModel | None = None
    seriatim: CashFlowModel | None = None
    external: External | None = None
    adjustments: list[Adjustment] = field(default_factory=list)
    npr: dict[Side, float] = field(default_factory=dict)
    premium_asset: dict[Side, float] = field(default_factory=dict)
    yrt_credit: float = 0.0  # Of the treaties that are not modeled.
    assumed_yrt: float = 0.0
    pimr: float = 0.0
    segment_share: float = 1.0  # Of its segment's PIMR and derivatives.
    totals: dict[str, np.generic] = field(default_factory=dict)  # Inputs `over_policies`.
    ratio_projected: set[Side] = field(default_factory=set)

    @property
    def segment(self) -> str:
        return self.group.segment or self.group.name

    @property
    def face_amount(self) -> float:
        stated = self.external and self.external.document.face_amount
        return float(row_faces(self.policies).sum() or stated or 0)

    @property
    def count(self) -> int:
        stated = self.external and self.external.document.policies
        return number_of_policies(self.policies) or stated or 0

    def given(self, side: Side, name: str) -> float | None:
        """Return a figure that another system calculated, if one did."""
        value: float | None = getattr(self.external.results(side), name) if self.external else None
        return value


def held_outside(
    sources: Sources, part: Part, scenarios: ScenarioSet, kind: str
) -> ExternalAssets | None:
    """Return the part's share of its segment's derivatives, with the assets that it imports."""
    assert part.model is not None
    years = part.model.years
    held = sources.assets.derivatives(part.segment, scenarios, years)
    own = held and held * part.segment_share
    if imported := part.external and part.external.assets(scenarios, kind):
        return imported.over(years) + own if own else imported.over(years)
    return own


def basis_of(side: Side) -> ProjectionBasis:
    return (
        ProjectionBasis()
        if side == "after_reinsurance"
        else ProjectionBasis(reinsurance=frozenset())
    )


def divide(
    sources: Sources, net_premium: NetPremiumResults, modeled: Collection[str] | None = None
) -> list[Part]:
    """Return the parts of every group, each with its net premium reserve and its model.

    If `modeled` names some groups, the others get no model.
    """
    policies, groups = net_premium.policies, sources.workspace.settings.groups
    names = group_names(sources, policies)
    projected = policies["product"].map(lambda code: _is_projected(sources, code)).astype(bool)
    years = years_needed(policies[projected]) if projected.any() else 0
    parts: list[Part] = []
    problems = Problems()
    for group in groups:
        with problems.collect():
            found = _parts_of(sources, group, policies[names == group.name])
            for part in found:
                _add_net_premium(sources, part, net_premium)
                rows = part.policies[projected[part.policies.index]]
                wanted = modeled is None or group.name in modeled
                if wanted and len(rows) and not _wholly_external(part):
                    part.model = CashFlowModel(sources, part.name, rows, part.segment, years=years)
            parts += found
    problems.raise_if_any()
    return parts


def group_names(sources: Sources, policies: pd.DataFrame) -> pd.Series[str]:
    """Return each policy's group: that of its `group` column, or else that of its product."""
    workspace, problems = sources.workspace, Problems()
    of_product: dict[str, str] = {}
    known = [group.name for group in workspace.settings.groups]
    for at, group in enumerate(workspace.settings.groups):
        causes = [f"two groups are named {group.name}."] * (group.name in known[:at])
        for code in group.products:
            if code not in workspace.products:
                causes.append(f"there is no product {code}.")
            elif of_product.setdefault(code, group.name) != group.name:
                causes.append(f"{code} is in both {of_product[code]} and {group.name}.")
        problems += [workspace.document.problem(cause, "groups", at) for cause in causes]
    for one in sources.assumptions:
        if (name := getattr(one.document, "group", None)) and name not in known:
            problems.append(
                one.problem(f"there is no group {name}.", "group", hint=did_you_mean(name, known))
            )
    stated = policies["group"].astype(object)
    names = stated.where(stated.notna(), policies["product"].astype(object).map(of_product))
    for code in policies["product"][names.isna()].unique():
        hint = "List it under a group's `products`. Every policy needs a minimum reserve."
        problems.append(workspace.document.problem(f"{code} is in no group.", "groups", hint=hint))
    for name in names[names.notna() & ~names.isin(known)].unique():
        place = f"policy {policies['policy_id'][names == name].iloc[0]}"
        cause = f"group is {name!r}, which {SETTINGS_FILE} does not list."
        problems.append(Problem(cause, place=place, hint=did_you_mean(name, known)))
    problems.raise_if_any()
    return names


def share_pimr(sources: Sources, parts: list[Part], part: Part) -> None:
    """Give a part its segment's PIMR and derivatives by net premium reserve, or else by face."""
    sharing = [other for other in parts if other.segment == part.segment]
    weights = np.array([other.npr["before_reinsurance"] for other in sharing])
    if not weights.sum():
        weights = np.array([other.face_amount for other in sharing])
    part.segment_share = float(weights[sharing.index(part)] / weights.sum())
    part.pimr = sources.assets.pimr(part.segment) * weights[sharing.index(part)] / weights.sum()


def _parts_of(sources: Sources, group: Group, policies: pd.DataFrame) -> list[Part]:
    external = external_of(sources, group, has_policies=len(policies) > 0)
    categories = sorted(set(policies["category"])) or [group.category] * bool(group.category)
    if external and len(categories) != 1:
        cause = (
            f"{group.name} has {len(categories)} reserving categories; external results need one."
        )
        raise InputError(external.assumption.problem(cause, "group"))
    adjustments = adjustments_of(sources, group, categories)
    return [
        Part(
            group.name if len(categories) == 1 else f"{group.name}/{category}",
            group,
            category,
            policies[policies["category"] == category],
            external=external,
            adjustments=[one for one in adjustments if one.category in (None, category)],
        )
        for category in categories
    ]


def _add_net_premium(sources: Sources, part: Part, results: NetPremiumResults) -> None:
    rules, rows = sources.rules.section(f"{part.name} minimum reserve"), part.policies.index
    for side in SIDES:
        total = results.amounts[side].loc[rows].sum()
        if len(rows):
            part.npr[side] = float(total["npr"])
            given = {name: float(total[name]) for name in ("due_premium", "deferred_premium")}
            part.premium_asset[side] = rules.value("reserve_premium_asset", **given)
        else:
            part.npr[side] = part.given(side, "npr") or 0.0
            part.premium_asset[side] = part.given(side, "due_deferred_premium") or 0.0
    if not len(rows):
        return
    _require_gross_results(part)
    assumed = ~part.policies["product"].map(lambda code: _is_projected(sources, code)).astype(bool)
    part.assumed_yrt = float(results.amounts["before_reinsurance"]["npr"][rows][assumed].sum())
    positions = results.policies.index.get_indexer(rows)
    for treaty, shares in modeled_cessions(
        rules, sources.workspace.settings.treaties, part.policies
    ):
        if treaty.type == "yrt":
            part.yrt_credit += float(results.credits[treaty.name][positions][shares == 0].sum())


def _require_gross_results(part: Part) -> None:
    """Refuse external results of a ceded group that would stand for both sides of reinsurance."""
    if part.external is None or part.external.document.before_reinsurance is not None:
        return
    stated = (part.given("after_reinsurance", name) for name in ("dr", "sr", "adjusted_dr"))
    if any(one is not None for one in stated) and len(set(part.npr.values())) > 1:
        cause = f"a treaty cedes {part.name}, so before_reinsurance is needed."
        raise InputError(part.external.assumption.problem(cause, "results"))


def _is_projected(sources: Sources, code: object) -> bool:
    return sources.workspace.products[str(code)].kind != "assumed_yrt"


def _wholly_external(part: Part) -> bool:
    """Return whether nothing is left for a model to do, so that it needs no assumptions."""
    exclusion = part.group.stochastic_exclusion
    stochastic = ("sr", "adjusted_dr") if exclusion else ("sr",)
    stated = exclusion is not None and not exclusion.is_by_ratio
    return all(
        part.given(side, "dr") is not None
        and (stated or any(part.given(side, name) is not None for name in stochastic))
        for side in SIDES
    )
