"""The Representative Scenarios Method on its own: both margins, beside a fully stochastic set."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.inputs.simplifications import RepresentativeMethod
from valman_engine.inputs.workspace import SETTINGS_FILE
from valman_engine.projection.liabilities.projection import Multipliers
from valman_engine.projection.scenarios.multi_risk import stochastic_set
from valman_engine.reserves.minimum.run import net_premium_of
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.parts import Part, divide, share_pimr
from valman_engine.reserves.modeled.reserves import Reserves, cte_standard_error
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import labeled
from valman_engine.reserves.result import Valuation
from valman_engine.reserves.simplified.representative import (
    Representative,
    RepresentativeReserve,
)
from valman_engine.reserves.simplified.settings_check import check_simplifications

_MARGIN_METHODS = ("percentile", "cost_of_capital")


def modeled_parts(valuation: Valuation, sources: Sources, groups: Sequence[str]) -> list[Part]:
    """Return the parts that valman projects, of the named groups or else of all."""
    check_simplifications(sources.workspace)
    known = [group.name for group in sources.workspace.settings.groups]
    if not known:
        hint = "See docs/modeled-reserves.md."
        raise InputError(Problem("has no `groups` to model.", SETTINGS_FILE, hint=hint))
    for name in groups:
        if name not in known:
            hint = did_you_mean(name, known) or f"The groups are {', '.join(known)}."
            raise InputError(Problem(f"there is no group {name}.", place="--group", hint=hint))
    parts = divide(sources, net_premium_of(valuation), groups or None)
    modeled = [part for part in parts if part.model]
    for part in modeled:
        share_pimr(sources, parts, part)
    if not modeled:
        raise InputError(f"valman projects no policies of {', '.join(groups or known)}.")
    return modeled


def _choices(sources: Sources, **changes: object) -> RepresentativeMethod:
    """Return the elected choices or, without an election, the paper's; then make the changes."""
    elected = sources.workspace.settings.simplifications.representative_scenarios
    choices = elected or RepresentativeMethod.model_validate({"aggregation": "square_root"})
    return choices.model_copy(update={k: v for k, v in changes.items() if v is not None})


def compare_margins(
    sources: Sources, parts: Sequence[Part], percentile: float | None, stochastic: int | None
) -> dict[str, pd.DataFrame]:
    """Return `reserves`, `risks` and `scenarios`: after reinsurance, on the company's strategy."""
    rows: list[dict[str, object]] = []
    reserves, risks, scenarios = Reserves(sources), [], []
    methods = [
        Representative(sources, _choices(sources, margin=margin, percentile=percentile))
        for margin in _MARGIN_METHODS
    ]
    for part in parts:
        for method in methods:
            found, _ = reserves.stochastic([part], ProjectionBasis(), method=method.reserve_on)
            assert isinstance(found, RepresentativeReserve)
            assessment = found.assessment
            label = {"group": part.name, "method": method.choices.margin}
            figures = {
                "scenarios": len(found.scenarios),
                "central_estimate": assessment.central_estimate,
                "aggregate_margin": assessment.margin,
                "pimr": part.pimr,
                "reserve": assessment.reserve,
                "standard_error": float("nan"),
            }
            rows.append({**label, **figures})
            risks.append(labeled(label, assessment.risks))
            scenarios.append(labeled(label, assessment.scenarios))
            _warn_if_unsettled(sources, part, found.settled)
        if stochastic:
            rows.append(_fully_stochastic(methods[0], part, stochastic))
    return {
        "reserves": pd.DataFrame(rows),
        "risks": pd.concat(risks, ignore_index=True),
        "scenarios": pd.concat(scenarios, ignore_index=True),
    }


def _fully_stochastic(method: Representative, part: Part, count: int) -> dict[str, object]:
    """Return the stochastic reserve of scenarios in which every risk varies."""
    assert part.model is not None
    sources, reserves = method.sources, Reserves(method.sources)
    seed, years = sources.workspace.settings.scenarios.seed, part.model.years
    drawn = stochastic_set(method.generator, method.risks, count, seed, years, method.rules)
    found, _ = reserves.stochastic(
        [part],
        ProjectionBasis(),
        method=lambda parts, basis, assets: reserves.stochastic_on(
            parts, method.basis(basis), assets, Multipliers(**drawn.multiples), drawn.economic
        ),
    )
    _warn_if_unsettled(sources, part, found.settled)
    error = cte_standard_error(found.scenario_reserves, method.rules.value("sr_cte_level"))
    return {
        "group": part.name,
        "method": "fully_stochastic",
        "scenarios": count,
        "pimr": part.pimr,
        "reserve": found.reserve,
        "standard_error": float("nan") if error is None else error,
    }


def _warn_if_unsettled(sources: Sources, part: Part, settled: bool) -> None:
    if not settled:
        note = f"the starting assets of {part.name} had not settled. Raise most_iterations."
        sources.findings.add(notes=[note])
