"""The faults in `simplifications:` that show only beside the rest of valuation.yaml."""

from __future__ import annotations

from valman_engine.errors import Problems, did_you_mean
from valman_engine.inputs.risks import ECONOMIC_RISKS
from valman_engine.inputs.simplifications import Method
from valman_engine.inputs.workspace import Workspace

BY_GROUP: tuple[Method, ...] = ("clustering", "representative_scenarios")


def check_simplifications(workspace: Workspace) -> None:
    """Raise `InputError` if an election names a group or a risk that the workspace lacks."""
    settings, problems = workspace.settings, Problems()

    def fault(cause: str, *place: str, hint: str | None = None) -> None:
        problems.append(workspace.document.problem(cause, "simplifications", *place, hint=hint))

    groups = [group.name for group in settings.groups]
    for method in BY_GROUP:
        election = getattr(settings.simplifications, method)
        for name in (name for name in (election.groups if election else ()) if name not in groups):
            fault(f"there is no group {name}.", method, "groups", hint=did_you_mean(name, groups))
    if elected := settings.simplifications.representative_scenarios:
        dependent = {risk for risks in elected.dependent for risk in risks}
        for risk in sorted(dependent - {*ECONOMIC_RISKS, *settings.risks}):
            cause = f"`dependent` names {risk}, which has no distribution under `risks:`."
            fault(cause, "representative_scenarios", "dependent")
    problems.raise_if_any()
