"""The review of what a valuation reads besides its in-force: assets, market data and so on."""

from __future__ import annotations

from valman_engine.assumptions.limits import check_limits
from valman_engine.assumptions.loading import load_assumptions
from valman_engine.errors import Problems
from valman_engine.inputs.dated import Findings
from valman_engine.inputs.market_settings import MarketSettings
from valman_engine.request import Basis
from valman_engine.rulebook.calculator import Calculator


def review_other_inputs(basis: Basis, problems: Problems) -> list[str]:
    """Add the mistakes in the inputs of modeled reserves; return what would keep a run a draft."""
    workspace, settings = basis.workspace, basis.workspace.settings
    if not settings.groups:
        return []
    # Imported here because the compiled kernels take a second to load.
    from valman_engine.reserves.modeled.basis import MARGINS
    from valman_engine.reserves.modeled.sources import Economy
    from valman_engine.reserves.simplified.settings_check import check_simplifications

    facts = {**basis.elections, "state": settings.company.state}
    rules = Calculator(basis.rulebook, basis.as_of, facts)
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
