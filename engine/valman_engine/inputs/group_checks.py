"""What the groups of valuation.yaml say, held against the choices and inputs of the rules."""

from __future__ import annotations

from collections.abc import Iterator

from valman_engine.errors import Problem, did_you_mean
from valman_engine.inputs.workspace import Workspace
from valman_engine.rulebook.rules import Rulebook
from valman_engine.rulebook.written import read_value


def check_groups(workspace: Workspace, book: Rulebook) -> Iterator[Problem]:
    """Yield each category, exclusion route or input that no rule or amendment provides for."""
    problem = workspace.document.problem
    own = {
        name: found
        for name, found in book.inputs.items()
        if found.declared.per == ("group",) and (found.amendment or not found.origin.shipped)
        if not found.election
    }
    for at, group in enumerate(workspace.settings.groups):
        stochastic, deterministic = group.stochastic_exclusion, group.deterministic_exclusion
        for name, word, *place in (
            ("group_category", group.category, "category"),
            (
                "set_method",
                stochastic.method if stochastic else None,
                "stochastic_exclusion",
                "method",
            ),
            (
                "det_method",
                deterministic.method if deterministic else None,
                "deterministic_exclusion",
                "method",
            ),
        ):
            choices = book.inputs[name].declared.choices or ()
            if word is not None and word not in choices:
                cause = f"{place[-1]} is {word!r}; expected one of {', '.join(choices)}."
                hint = did_you_mean(word, choices) or "An amendment can add another."
                yield problem(cause, "groups", at, *place, hint=hint)
        for name, written in group.inputs.items():
            if name not in own:
                cause = f"no amendment declares an input {name} with `per: group`."
                yield problem(cause, "groups", at, "inputs", name, hint=did_you_mean(name, own))
                continue
            try:
                read_value(written, own[name].type)
            except ValueError as error:
                yield problem(f"{name}: {error}.", "groups", at, "inputs", name)
