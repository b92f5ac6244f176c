"""Finding all that would stop a run: in its assets, market data and so on, and by rehearsing it."""

from __future__ import annotations

from dataclasses import replace

from valman_engine.assumptions.limits import check_limits
from valman_engine.assumptions.loading import load_assumptions
from valman_engine.errors import InputError, Problems
from valman_engine.inputs.dated import Findings
from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.market_settings import MarketSettings
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.request import Basis, RunRequest
from valman_engine.reserves.npr.net_premium_reserve import under_vm20_here, value_policies
from valman_engine.reserves.npr.seriatim import Progress, Seriatim
from valman_engine.reserves.statutory.stage import with_statutory_reserves
from valman_engine.rulebook.selection import check_edition
from valman_engine.runs.run import value_npr, with_minimum_reserve


def rehearse(
    request: RunRequest, basis: Basis, inforce: InForce, problems: Problems, progress: Progress
) -> tuple[InForce, tuple[str, ...]]:
    """Take a run's own steps, and add what they refuse.

    Return the in-force less its bad rows, and what is to be said of rows that get no reserve.
    Only the sensitivities and most of the stochastic scenarios are left out.
    """
    with problems.collect():
        check_edition(basis.rulebook, basis.as_of.valuation_date)
    try:
        valuation = value_npr(replace(request, skip_bad_rows=True), basis, inforce, progress)
    except InputError as error:
        inforce = _without_bad_rows(basis, inforce)
        of_rows = {problem for fault in inforce.faults for problem in fault.problems}
        problems += [problem for problem in error.problems if problem not in of_rows]
        return inforce, ()
    if request.only != "npr":
        with problems.collect():
            with_minimum_reserve(valuation, progress, rehearsal=True)
    unvalued: tuple[str, ...] = ()
    with problems.collect():
        unvalued = with_statutory_reserves(replace(valuation, draft_reasons=())).draft_reasons
    return valuation.inforce, unvalued


def _without_bad_rows(basis: Basis, inforce: InForce) -> InForce:
    if inforce.policies.empty:
        return inforce
    seriatim = Seriatim(basis, PolicyFacts(basis, inforce))
    inside = under_vm20_here(value_policies(seriatim)[0]).to_numpy()
    return inforce.without([*inforce.obstacles(inside), *seriatim.faults()])


def review_other_inputs(basis: Basis, problems: Problems) -> list[str]:
    """Add the mistakes in the inputs of modeled reserves; return what would keep a run a draft."""
    workspace, settings = basis.workspace, basis.workspace.settings
    if not settings.groups:
        return []
    # Imported here because the compiled kernels take a second to load.
    from valman_engine.reserves.modeled.basis import MARGINS
    from valman_engine.reserves.modeled.sources import Economy
    from valman_engine.reserves.simplified.settings_check import check_simplifications

    rules = basis.calculator()
    economy, findings = Economy(workspace, rules), Findings()
    with problems.collect():
        assumptions = load_assumptions(workspace.folder, basis.as_of.valuation_date)
        problems += check_limits([one for one in assumptions if one.kind in MARGINS], rules)
    with problems.collect():
        check_simplifications(workspace)
    if settings.is_wholly_external:  # Nothing is projected.
        return []
    with problems.collect():
        if settings.assets:
            findings.add(economy.assets(rules).draft_reasons)
    scenarios = economy.scenarios(settings.scenarios, rules)
    with problems.collect():
        if settings.scenarios.stochastic:
            scenarios.stochastic(months=1, count=1)
    market = settings.market or MarketSettings()
    with problems.collect():
        if settings.scenarios.exclusion_test or market.treasury_history:
            scenarios.exclusion_test(months=1)
    findings.add(scenarios.draft_reasons)
    return findings.draft_reasons
