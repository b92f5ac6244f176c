"""A part's deterministic reserve on other bases: side by side on threads, or on a cluster."""

from __future__ import annotations

import threading
import uuid
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

from valman_engine import request
from valman_engine.assumptions.loading import load_assumptions
from valman_engine.inputs.dated import Findings
from valman_engine.language.values import Floats
from valman_engine.projection.liabilities import shares
from valman_engine.projection.liabilities.projection import Multipliers
from valman_engine.projection.liabilities.segment import BLOCK_SIZE
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.external import external_of
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.modeled.parts import Part
from valman_engine.reserves.modeled.reserves import Reserves
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.npr.remote_basis import Policies, spread_with_basis
from valman_engine.rulebook.calculator import Calculator
from valman_engine.threads import on_threads
from valman_engine.workers.cluster import in_cluster

Item = TypeVar("Item")
Result = TypeVar("Result")

# Below this many policy-scenarios, threads would only wait for Python's lock.
_THREADS_FROM = 1_000
_MOST_POLICY_YEARS = 12_000_000  # On all threads together. Each takes 50 to 110 bytes.
_opened = threading.local()  # A worker's thread keeps the last part that it built.


@dataclass(frozen=True)
class Variation:
    basis: ProjectionBasis
    multipliers: Multipliers | None = None


@dataclass(frozen=True)
class Varied:
    """A reserve. The rest is what a worker adds to the run's trace and findings."""

    reserve: float
    settled: bool
    versions: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)


def vary(
    reserves: Reserves, part: Part, start: float, variations: Sequence[Variation]
) -> Iterator[Varied]:
    """Yield the reserve under each variation. The search for its assets begins at `start`."""
    sources, here = reserves.sources, partial(_reserve, reserves, part, start)
    is_small = len(part.policies) <= shares.MOST_POLICIES  # No worker need hold a larger part.
    if not (in_cluster() and sources.is_as_filed and is_small):
        yield from side_by_side(here, part, variations)
        return
    work = partial(_on_worker, _Job.of(reserves, part, start))
    for found in spread_with_basis(work, sources.seriatim, variations, here=here):
        sources.findings.add(found.findings.draft_reasons, found.findings.notes)
        for label, used in found.versions.items():
            rules = sources.rules.book.rules
            known = (v for rule, sha256 in used for v in rules[rule].versions if v.sha256 == sha256)
            sources.rules.trace.add(label, known)
        yield found


def side_by_side(
    work: Callable[[Item], Result], part: Part, items: Sequence[Item], scenarios: int = 1
) -> Iterator[Result]:
    """Yield the results of projecting the part in several ways. A cluster is left its own work."""
    assert part.model is not None
    count, years = len(part.model.policies), part.model.years
    is_spread = in_cluster() and (scenarios > BLOCK_SIZE or count > shares.MOST_POLICIES)
    is_worthwhile = count * scenarios >= _THREADS_FROM and not is_spread
    return on_threads(work, items, max(_MOST_POLICY_YEARS // (count * years) * is_worthwhile, 1))


def _reserve(reserves: Reserves, part: Part, start: float, variation: Variation) -> Varied:
    found = reserves.deterministic(part, variation.basis, variation.multipliers, start=start)
    return Varied(found.reserve, found.settled)


@dataclass(frozen=True)
class _Job:
    """All that a worker needs to build the part again. `part` lacks its policies and model."""

    part: Part
    policies: Policies
    weights: Floats
    years: int
    facts: dict[str, Any]
    label: str
    start: float
    token: str = field(default_factory=lambda: uuid.uuid4().hex)

    @classmethod
    def of(cls, reserves: Reserves, part: Part, start: float) -> _Job:
        model, sources = part.model, reserves.sources
        assert model is not None
        bare = replace(part, policies=part.policies[:0], model=None, seriatim=None, external=None)
        policies = Policies.of(sources.seriatim.facts, model.policies.index.to_numpy())
        facts = sources.rules.facts
        return cls(bare, policies, model.own_weights, model.years, facts, reserves.label, start)

    def open(self, basis: request.Basis) -> tuple[Reserves, Part]:
        seriatim, part = self.policies.seriatim(basis), self.part
        rules = Calculator(basis.rulebook, basis.as_of, self.facts, seriatim.trace)
        assumptions = load_assumptions(basis.workspace.folder, basis.as_of.valuation_date)
        sources = Sources(basis.workspace, rules, assumptions, seriatim)
        rows = seriatim.facts.policies.assign(category=part.category)
        model = CashFlowModel(
            sources, part.name, rows, part.segment, weights=self.weights, years=self.years
        )
        external = external_of(sources, part.group, has_policies=True)
        return Reserves(sources, label=self.label), replace(part, model=model, external=external)


def _on_worker(job: _Job, basis: request.Basis, variation: Variation) -> Varied:
    key = (job.token, basis.workspace.folder.root)
    if getattr(_opened, "key", None) != key:
        _opened.part, _opened.key = job.open(basis), key
    reserves, part = _opened.part
    found = _reserve(reserves, part, job.start, variation)
    sections = reserves.sources.rules.trace.sections
    versions = {label: [(v.rule, v.sha256) for v in used] for label, used in sections.items()}
    return replace(found, versions=versions, findings=reserves.sources.findings)
