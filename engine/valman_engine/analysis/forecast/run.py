"""A projection from end to end."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar, get_args

import pandas as pd
from pydantic import ValidationError

from valman_engine.analysis.forecast.inner import (
    DateResult,
    Task,
    roll_between,
    value_date,
    value_on,
)
from valman_engine.analysis.forecast.new_business import HELD_INTEREST, held_interest
from valman_engine.analysis.forecast.node import Node
from valman_engine.analysis.forecast.outer_path import OuterPath
from valman_engine.analysis.forecast.proxies import ERROR_COLUMNS, Proxies
from valman_engine.analysis.forecast.result import Projection, tabulate, warnings_of
from valman_engine.analysis.forecast.timeline import chosen_months, date_after, full_months
from valman_engine.assumptions.loading import load_assumptions
from valman_engine.assumptions.outside_model import Adjustments
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder
from valman_engine.inputs.projection_settings import (
    DATES_OR_YEARS,
    PROJECTION_FILE,
    ProjectionSettings,
    Proxy,
    read_projection_settings,
)
from valman_engine.request import Basis, RunRequest, open_basis
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.rulebook.selection import check_edition
from valman_engine.runs.run import read_policies
from valman_engine.workers.worker_inputs import spread_with_inputs

R = TypeVar("R")


def project_reserves(
    request: RunRequest,
    choices: Mapping[str, Any],
    *,
    check_proxies: bool = False,
    roll_forward: bool = False,
    progress: Progress = quietly,
) -> Projection:
    """Value the workspace now and at future dates. `choices` stand in for keys of its settings."""
    basis = open_basis(request)
    settings = _chosen(read_projection_settings(basis.workspace), choices)
    today, notes = basis.as_of.valuation_date, []
    check_edition(basis.rulebook, today)
    months = chosen_months(today, settings, "--date" if "dates" in choices else PROJECTION_FILE)
    with tempfile.TemporaryDirectory(prefix="valman-") as overlay:
        last_sale = date_after(today, -(-months[-1] // 12) * 12)
        if settings.new_business and (held := held_interest(basis, last_sale)):
            Path(overlay, f"{HELD_INTEREST}.yaml").write_text(held[1], encoding="utf-8")
            request = replace(request, rules=(*request.rules, Folder(Path(overlay), "projection")))
            basis = open_basis(request)
            notes.append(f"policies issued after {held[0]} take that year's NPR interest rates.")
        work = _Work(request, basis, settings, progress)
        found = work.project(months, check_proxies, roll_forward)
    return replace(found, warnings=[*notes, *found.warnings])


def _chosen(settings: ProjectionSettings, choices: Mapping[str, Any]) -> ProjectionSettings:
    try:
        checked = ProjectionSettings.model_validate(choices)
    except ValidationError as error:
        wrong = {f"--{e['loc'][0]}".replace("_", "-"): e["msg"] for e in error.errors()}
        raise InputError(
            Problem(f"{cause.replace('Input', 'it', 1)}.", place=option)
            for option, cause in wrong.items()
        ) from None
    changes = {name: getattr(checked, name) for name in choices}
    if changes.keys() & {"years", "months_between"}:
        if "dates" in changes:
            raise InputError(DATES_OR_YEARS)
        changes["dates"] = ()
    return settings.model_copy(update=changes)


class _Work:
    def __init__(
        self, request: RunRequest, basis: Basis, settings: ProjectionSettings, progress: Progress
    ) -> None:
        self.request, self.basis, self.settings, self.progress = request, basis, settings, progress
        self.modeled = request.only != "npr" and bool(basis.workspace.settings.groups)

    def project(self, months: list[int], check_proxies: bool, roll_forward: bool) -> Projection:
        settings, inforce = self.settings, read_policies(self.request, self.basis)
        path = OuterPath(self.basis, inforce, settings, months[-1])
        nodes = {at: node for at in months if (node := path.node(at, modeled=self.modeled))}
        full = full_months(list(nodes), settings.full_every if self.modeled else 1)
        has_proxies = len(full) < len(nodes)
        if check_proxies and not has_proxies:
            hint = "Give --full-every 2 or more, on a workspace with modeled reserves."
            raise InputError(Problem("no date takes a proxy, so none can be checked.", hint=hint))
        gpv = has_proxies and (check_proxies or settings.proxy == "gpv")
        first, *later = (
            Task(node, check_proxies or at in full, has_proxies, gpv) for at, node in nodes.items()
        )
        # Valuing today here reads the files that the other dates' workers are sent.
        outcomes = [value_on(self.basis, first), *self._map(value_date, later, "Future dates")]

        proxies = Proxies(self.basis, [one for one in outcomes if one.months in full])
        between = [one for one in outcomes if one.months not in full]
        errors = pd.DataFrame(columns=ERROR_COLUMNS)
        if has_proxies:
            tried = [name for name in get_args(Proxy) if gpv or name != "gpv"]
            errors = proxies.errors(tried, between if check_proxies else ())
        proxied = {one.months: proxies.categories(one, settings.proxy) for one in between}
        ends: list[tuple[Node, DateResult]] = [(nodes[one.months], one) for one in proxies.full]
        periods = [list(pair) for pair in pairwise(ends)] if roll_forward else []
        rolled = self._map(roll_between, periods, "Roll-forwards")
        warnings = [*self._notes(path, months, nodes), *warnings_of(outcomes)]
        warnings += [f"to {r.closing['valuation_date']}, {w}" for r in rolled for w in r.warnings]
        return Projection(
            self._about(outcomes[0], has_proxies, check_proxies),
            **tabulate(outcomes, proxied),
            proxy_errors=errors,
            roll_forwards=rolled,
            warnings=warnings,
        )

    def _map(
        self, work: Callable[[RunRequest, Any], R], tasks: Sequence[Any], stage: str
    ) -> list[R]:
        unneeded, results = self.basis.workspace.settings.inforce_names, []
        for result in spread_with_inputs(work, self.request, self.basis, tasks, leave_out=unneeded):
            results.append(result)
            self.progress(stage, len(results), len(tasks))
        return results

    def _about(self, first: DateResult, has_proxies: bool, checked: bool) -> dict[str, Any]:
        keys = ("company", "valuation_date", "known_on", "proposals")
        return {key: first.summary[key] for key in keys} | {
            "settings": self.settings.model_dump(mode="json"),
            "proxy": self.settings.proxy if has_proxies else None,
            "proxies_checked": checked,
            "inputs": {n: f.sha256 for n, f in sorted(self.basis.workspace.folder.files.items())},
        }

    def _notes(self, path: OuterPath, months: list[int], nodes: Mapping[int, Node]) -> list[str]:
        today, workspace, notes = self.basis.as_of.valuation_date, self.basis.workspace, []
        if empty := [str(date_after(today, at)) for at in months if at not in nodes]:
            notes.append(f"no policy is in force on {', '.join(empty)}, so there is no reserve.")
        if outside := len(path.inforce.policies) - len(path.cohorts[0].policies):
            notes.append(f"{outside:,} policies are outside VM-20, and are not projected.")
        if not self.modeled:
            return notes
        if workspace.settings.scenarios.stochastic or workspace.settings.scenarios.exclusion_test:
            count = workspace.settings.scenarios.count
            notes.append(
                f"the imported scenarios serve today alone. Later dates take {count:,} generated "
                "ones, the `count` under `scenarios:`."
            )
        notes += [
            f"the adjustments in {one.file} are held level."
            for one in load_assumptions(workspace.folder, today)
            if isinstance(one.document, Adjustments)
        ]
        return notes
