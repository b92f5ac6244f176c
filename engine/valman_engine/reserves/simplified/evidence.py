"""A demonstration as it is stored in the workspace."""

from __future__ import annotations

import json
from dataclasses import dataclass

import pandas as pd
from pydantic import Field, ValidationError

from valman_engine.errors import InputError, Problem
from valman_engine.experience.identity import content_hash
from valman_engine.files.folder import Folder
from valman_engine.files.models import Model
from valman_engine.reserves.simplified.subject import Subject

FOLDER = "demonstrations"
FORMAT = 1
TOGETHER = "together"


class Figure(Model):
    """One reserve with and without the simplification. `simplified` is None if it was excluded."""

    case: str
    basis: str
    group: str
    reserve: str
    simplified: float | None
    full: float
    difference: float
    standard_error: float | None
    full_standard_error: float | None
    materiality: float
    trials: int
    bias: float
    bias_standard_error: float
    not_understated: bool
    not_biased: bool
    passed: bool


class DemonstrationCase(Model):
    """A method alone, or all together. The seconds are processor time."""

    case: str
    groups: str
    simplified_seconds: float
    full_seconds: float
    seconds_saved: float
    speed_up: float
    not_understated: bool
    not_biased: bool
    passed: bool


class Demonstration(Model):
    format: int = FORMAT
    subject: Subject
    cases: list[DemonstrationCase] = Field(min_length=1)
    figures: list[Figure]

    @property
    def passed(self) -> bool:
        return all(case.passed for case in self.cases)

    @property
    def sha256(self) -> str:
        return content_hash(self.model_dump(mode="json"))

    @property
    def file(self) -> str:
        """Return where it is kept. Another demonstration of the same subject takes its place."""
        return f"{FOLDER}/{self.subject.valuation_date}-{self.subject.sha256[:12]}.json"

    def as_bytes(self) -> bytes:
        return (self.model_dump_json(indent=1) + "\n").encode()

    def tables(self) -> dict[str, pd.DataFrame]:
        figures = pd.DataFrame([figure.model_dump() for figure in self.figures])
        optional = ("simplified", "standard_error", "full_standard_error")
        return {
            "demonstration": figures.astype(dict.fromkeys(optional, float)),
            "demonstration-cases": pd.DataFrame([case.model_dump() for case in self.cases]),
        }


@dataclass(frozen=True)
class Stored:
    file: str
    demonstration: Demonstration


def read_demonstrations(workspace: Folder) -> list[Stored]:
    return [Stored(name, _read(workspace, name)) for name in workspace.names(FOLDER, (".json",))]


def _read(workspace: Folder, name: str) -> Demonstration:
    try:
        content = json.loads(workspace.read(name).data)
        if content["format"] > FORMAT:
            cause = f"has format {content['format']}; this valman reads up to format {FORMAT}."
            raise InputError(Problem(cause, name, hint="Upgrade valman."))
        return Demonstration.model_validate(content)
    except (ValidationError, ValueError, KeyError, TypeError, RecursionError):
        hint = "Remove it, and run `valman simplified demonstrate`."
        raise InputError(Problem("is not a demonstration.", name, hint=hint)) from None
