"""The `simplifications` of valuation.yaml: the company's elections under VM-20 2.G."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, field_validator, model_validator

from valman_engine.files.models import Model, Number
from valman_engine.inputs.market_settings import MOST_SCENARIOS, ScenarioSources
from valman_engine.inputs.risks import EconomicRisk, OwnRisk

Method = Literal["clustering", "scenario_reduction", "representative_scenarios"]
METHODS: tuple[Method, ...] = get_args(Method)

Groups = Annotated[tuple[str, ...], Field(min_length=1)]
Loading = Annotated[Number, Field(ge=0, le=1, description="Added, as a fraction of the reserve.")]
Percentile = Annotated[Number, Field(gt=0.5, lt=1)]


class Clustering(Model):
    groups: Groups = Field(description="Those that are clustered.")
    model_points: int = Field(ge=1, description="At most, for each product in a group.")
    seed: int = Field(1, ge=0, lt=2**31, description="Of the random starting centers.")
    loading: Loading = 0.0


class ScenarioReduction(Model):
    """What goes with a set smaller than the full one, which `scenarios` itself elects."""

    standard_errors: Annotated[Number, Field(ge=0, le=10)] = Field(
        default=0.0,
        description="Adds so many standard errors of the CTE, by Manistre and Hancock's formula "
        "for independent scenarios. The SOA's paper adds 1.",
    )
    loading: Loading = 0.0
    pick: int | None = Field(
        None, ge=1, le=MOST_SCENARIOS, description="How many to pick from an imported set."
    )
    full_set: ScenarioSources = Field((), description="The set that an imported subset came from.")

    @model_validator(mode="after")
    def _starts_from_one_set(self) -> Self:
        if self.pick and self.full_set:
            raise ValueError("`pick` takes the imported set as the full one; remove `full_set`")
        return self


class RepresentativeMethod(Model):
    """The choices that the Representative Scenarios Method leaves to the actuary."""

    aggregation: Literal["sum", "square_root"] = Field(
        description="How the risk amounts make the margin. `square_root` is for independent "
        "risks, which the company must justify (9.B.1)."
    )
    dependent: tuple[tuple[Literal[EconomicRisk, OwnRisk], ...], ...] = Field(
        default=(), description="Sets of risks that are added before the square root."
    )
    margin: Literal["percentile", "cost_of_capital"] = Field(
        default="percentile",
        description="`cost_of_capital` is 6% a year on the aggregate at the capital level, run "
        "off with the present value of benefits.",
    )
    central_estimate: Literal["equal", "range", "anticipated"] = Field(
        default="equal",
        description="Weights the risks' means equally or by range, or takes the anticipated "
        "scenario.",
    )
    percentile: Percentile | None = Field(
        default=None, description="The reserve level; by default 84.1%."
    )
    capital_percentile: Percentile | None = Field(
        default=None, description="The capital level; by default 99.9%."
    )

    @model_validator(mode="after")
    def _check_dependence(self) -> Self:
        named = [risk for risks in self.dependent for risk in risks]
        if len(named) != len(set(named)):
            raise ValueError("a risk is named twice under `dependent`")
        if any(len(risks) < 2 for risks in self.dependent):
            raise ValueError("`dependent` lists sets of two or more risks: [[lapse, mortality]]")
        if named and self.aggregation == "sum":
            raise ValueError("a sum takes every risk as dependent; remove `dependent`")
        return self


class RepresentativeScenarios(RepresentativeMethod):
    groups: Groups = Field(description="Whole subgroups, with no external assets.")


class Simplifications(Model):
    clustering: Clustering | None = Field(
        default=None, description="Model points in place of policies."
    )
    scenario_reduction: ScenarioReduction = Field(
        default_factory=lambda: ScenarioReduction.model_validate({}),
        description="What goes with fewer than 10,000 scenarios.",
    )
    representative_scenarios: RepresentativeScenarios | None = Field(
        default=None, description="Takes the place of the SR."
    )
    carry_forward_months: int = Field(
        0, ge=0, description="How long a demonstration serves for later data."
    )

    @field_validator("scenario_reduction", mode="before")
    @classmethod
    def _may_be_empty(cls, written: Any) -> Any:
        return {} if written is None else written
