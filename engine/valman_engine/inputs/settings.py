"""The settings of a valuation: `valuation.yaml`."""

from __future__ import annotations

from typing import Any, Literal

from pydantic import Field, field_validator

from valman_engine.files.columns import ColumnMapping, ReadOptions
from valman_engine.files.models import Date, Model
from valman_engine.inputs.book_totals import BookTotals
from valman_engine.inputs.groups import Group, Modeling
from valman_engine.inputs.inforce_settings import Filters, InForceFile, InForceSource
from valman_engine.inputs.market_settings import DataSource, MarketSettings, ScenarioSettings
from valman_engine.inputs.risks import Distribution, OwnRisk
from valman_engine.inputs.simplifications import Simplifications
from valman_engine.inputs.treaties import Treaty

FORMAT = 1


class Company(Model):
    name: str = Field(description="As the report prints it.")
    state: str = Field(description="The state of domicile, as its two-letter code.")
    naic_code: str | None = Field(default=None, description="The NAIC company code.")
    group: str | None = Field(default=None, description="The name of its insurance group.")

    @field_validator("state")
    @classmethod
    def _two_letters(cls, state: str) -> str:
        if len(state) != 2 or not (state.isascii() and state.isalpha()):
            raise ValueError(f"{state!r} is not a two-letter code such as IA")
        return state.upper()


class Settings(Model):
    format: int = Field(default=FORMAT, ge=1, description="Of this file. A newer one is refused.")
    company: Company
    example: bool = Field(False, description="The company and its data are made up.")
    valuation_date: Date = Field(description="What falls due on it has happened.")
    inforce: InForceSource = Field(description="A file, a query, or a list of them.")
    prior_inforce: InForceSource | None = Field(
        default=None,
        description="Last period's, from which `check` rolls the count and face amount forward.",
    )
    control_totals: BookTotals | None = None
    market: MarketSettings | None = None
    assets: DataSource | None = Field(default=None, description="The portfolio.")
    scenarios: ScenarioSettings = Field(default_factory=lambda: ScenarioSettings.model_validate({}))
    elections: dict[str, Any] = Field(
        default_factory=dict, description="The company's choices, listed below."
    )
    undated_rules: dict[str, Literal["in_force", "not_in_force"]] = Field(
        default_factory=dict, description="By rule: whether its version of unknown date applies."
    )
    columns: dict[str, ColumnMapping] = Field(
        default_factory=dict,
        description="The in-force's mapping, by valman's name for each column.",
    )
    reading: ReadOptions = Field(
        default_factory=lambda: ReadOptions(), description="How to read the in-force."
    )
    filters: Filters = Field(default=(), description="Rows that are no part of the in-force.")
    mortality_reading: dict[str, ReadOptions] = Field(
        default_factory=dict, description="How to read a mortality table, by its file's name."
    )
    treaties: tuple[Treaty, ...] = Field(default=(), description="Reinsurance ceded.")
    groups: tuple[Group, ...] = Field(
        default=(), description="The policies that are modeled and tested together."
    )
    modeling: Modeling = Field(default_factory=lambda: Modeling.model_validate({}))
    risks: dict[OwnRisk, Distribution] = Field(
        default_factory=dict,
        description="How far each assumption may stray, for representative and multi-risk "
        "scenarios.",
    )
    simplifications: Simplifications = Field(
        default_factory=lambda: Simplifications.model_validate({})
    )

    @field_validator("elections", "columns", "reading", "risks", "simplifications", mode="before")
    @classmethod
    def _may_be_empty(cls, written: Any) -> Any:
        return {} if written is None else written

    @property
    def is_wholly_external(self) -> bool:
        """Whether every group comes from another system, so that no policy is needed here."""
        return bool(self.groups) and all(group.category for group in self.groups)

    def files_of(self, source: InForceSource) -> list[InForceFile]:
        """Return the files of `inforce` or of `prior_inforce`, each with all of its settings."""
        own = source if isinstance(source, tuple) else [InForceFile.model_construct(file=source)]
        shared = InForceFile.model_construct(
            file="", columns=self.columns, reading=self.reading, filters=self.filters
        )
        return [file.over(shared) for file in own]

    @property
    def inforce_names(self) -> list[str]:
        """The in-force's files, other than queries."""
        return [one.file for one in self.files_of(self.inforce) if isinstance(one.file, str)]
