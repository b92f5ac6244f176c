"""What a valuation is asked to do, and the inputs that this leads to."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.folder import Folder
from valman_engine.files.skipped_files import empty_files, misnamed_folders, skipped_files
from valman_engine.files.sql import reopening
from valman_engine.inputs.group_checks import check_groups
from valman_engine.inputs.workspace import Workspace, open_workspace, own_rules
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.elections import read_elections
from valman_engine.rulebook.loading import load_rulebook, shipped_rules
from valman_engine.rulebook.percent_checks import rates_out_of_range
from valman_engine.rulebook.rules import Rulebook
from valman_engine.rulebook.selection import AsOf


@dataclass(frozen=True)
class RunRequest:
    """`inforce`, or another of the workspace's files, stands in for the in-force that it names.

    `shipped` stands in for valman's own rules.
    """

    workspace: Path
    on: dt.date | None = None
    known_on: dt.date = field(default_factory=dt.date.today)
    rules: tuple[Path | Folder, ...] = ()
    proposals: tuple[str, ...] = ()
    without: tuple[str, ...] = ()
    only: Literal["npr"] | None = None
    skip_bad_rows: bool = False
    inforce: pd.DataFrame | None = field(default=None, repr=False, compare=False)
    shipped: Path | None = None
    inforce_file: str | None = None
    is_record: bool = False

    def __post_init__(self) -> None:
        if self.only not in (None, "npr"):
            raise InputError(f"--only is {self.only!r}; expected npr.")

    def on_copies(self, root: Path, overlays: Sequence[str]) -> RunRequest:
        """Return the request on copies of `Basis.folders`. `overlays` are those folders' labels."""
        copies = (Folder(root / f"overlay-{n}", label) for n, label in enumerate(overlays, 1))
        rules = tuple(folder for folder in copies if folder.root.is_dir())
        return replace(
            self, workspace=root / "workspace", rules=rules, shipped=root / "rules", is_record=True
        )


@dataclass(frozen=True)
class Basis:
    """Everything but the policies: the workspace, the rules on their dates, and the elections."""

    workspace: Workspace
    rulebook: Rulebook
    as_of: AsOf
    shipped: Folder
    overlays: list[Folder]
    elections: dict[str, Any]
    plan_elections: dict[str, dict[str, Any]]

    @property
    def folders(self) -> dict[str, Folder]:
        """Every folder that was read, by the name under which it is copied."""
        overlays = {f"overlay-{n}": folder for n, folder in enumerate(self.overlays, 1)}
        return {"workspace": self.workspace.folder, "rules": self.shipped, **overlays}

    def calculator(self) -> Calculator:
        """Return the rules to ask about the company, with its elections and its state."""
        facts = {**self.elections, "state": self.workspace.settings.company.state}
        return Calculator(self.rulebook, self.as_of, facts)


def open_basis(request: RunRequest) -> Basis:
    """Read the workspace and the rules, or raise `InputError` with the mistakes in both."""
    problems = Problems()
    folder = Folder(request.workspace)
    folder.is_record = request.is_record
    shipped = shipped_rules(request.shipped)
    overlays = [
        Folder(p.root, p.label) if isinstance(p, Folder) else Folder(p, p.as_posix())
        for p in request.rules
    ]
    book = None
    with problems.collect():
        book = load_rulebook([*own_rules(folder), *overlays], base=shipped)
    with problems.collect(), reopening(request.is_record):
        workspace = open_workspace(folder, book or load_rulebook(base=shipped))
    if book:
        problems[:] = [_of_an_election(problem, book) for problem in problems]
    else:  # The rules that failed to load may declare a product's key or kind.
        problems[:] = [problem for problem in problems if not _is_of_a_product(problem)]
    if request.shipped is None:  # A run's copies are opened as they are.
        problems += skipped_files(folder, "products", ["valuation_mortality", "age_basis"])
        problems += skipped_files(folder, "assumptions", ["assumption"])
        problems += empty_files(folder, "products")
        problems += misnamed_folders(folder, ("rules", "products", "assumptions"))
    problems.raise_if_any()
    assert book is not None

    if request.inforce_file is not None:
        settings = workspace.settings.model_copy(update={"inforce": request.inforce_file})
        workspace = replace(workspace, settings=settings)
    date = request.on or workspace.settings.valuation_date
    chosen = workspace.settings.undated_rules
    in_force = tuple(rule for rule, choice in chosen.items() if choice == "in_force")
    as_of = AsOf(date, request.known_on, request.proposals, request.without, in_force)
    for rule in chosen.keys() - book.rules.keys():
        cause, hint = f"there is no rule {rule}.", did_you_mean(rule, book.rules)
        problems.append(workspace.document.problem(cause, "undated_rules", rule, hint=hint))
    with problems.collect():
        as_of.check(book)
        problems += check_groups(workspace, book)
        problems += rates_out_of_range(book, as_of) if request.shipped is None else []
    with problems.collect():
        elections = read_elections(book, date, workspace.settings.elections, workspace.document)
    by_plan = {}
    for code, product in workspace.products.items():
        with problems.collect():
            by_plan[code] = read_elections(
                book, date, product.elections, product.document, by_plan=True
            )
    problems.raise_if_any()
    return Basis(workspace, book, as_of, shipped, overlays, elections, by_plan)


def _of_an_election(problem: Problem, book: Rulebook) -> Problem:
    """Say where a key belongs, if it is an election: only the rules know their names."""
    if problem.cause in {f"unknown key {name}." for name in book.elections}:
        return replace(problem, hint="It is an election, and belongs under `elections:`.")
    return problem


def _is_of_a_product(problem: Problem) -> bool:
    return (problem.file or "").startswith("products/") and problem.cause.startswith(
        ("unknown key ", "kind is ")
    )
