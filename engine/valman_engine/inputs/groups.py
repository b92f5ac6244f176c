"""The `groups` of valuation.yaml: the policies that are modeled, tested and reported together."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import Field, model_validator

from valman_engine.files.models import Date, Model, Number


class StochasticExclusion(Model):
    """The company's election to leave the group out of the stochastic reserve (VM-20 6.A)."""

    method: str = Field(
        description="ratio, asset_adequacy_ratio, demonstration, certification, or an added route."
    )
    date: Date | None = Field(None, description="Of the demonstration or certification.")
    future_hedging: Literal["none", "immaterial", "material"] | None = Field(
        default=None,
        description="Whether the group has a future hedging strategy, and how material it is "
        "(6.A.1.b).",
    )
    variable_life: bool | None = Field(
        default=None, description="The group has variable life, which bars a certification."
    )
    other_route_failed: bool | None = Field(
        default=None,
        description="A demonstration or certification failed on the data of this year.",
    )
    last_passed_date: Date | None = Field(
        default=None,
        description="When the group, its risk since unchanged, last passed by another route.",
    )

    @property
    def is_by_ratio(self) -> bool:
        return self.method in ("ratio", "asset_adequacy_ratio")


class DeterministicExclusion(Model):
    """The company's election to leave the group out of the deterministic reserve (VM-20 6.B)."""

    method: str = Field(description="net_premium, certification, closed_block, or an added route.")
    date: Date | None = Field(None, description="Of the certification, or of the last test.")
    consecutive_passes: int | None = Field(
        None, ge=0, description="How many years running a closed block has passed the test."
    )


class Group(Model):
    """A group with a `category` has no policies here: all its results come from another system."""

    name: str = Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]*$", description="The group's name.")
    products: tuple[str, ...] = Field(default=(), description="Those whose policies it holds.")
    category: str | None = Field(None, description="term, ulsg, other, or an added category.")
    segment: str | None = Field(None, description="Its model segment; by default, its own name.")
    subgroup: str | None = Field(
        None, description="Groups with the same subgroup offset each other in the SR (VM-20 5.A)."
    )
    stochastic_exclusion: StochasticExclusion | None = Field(
        default=None, description="Elects to leave out the SR (6.A)."
    )
    deterministic_exclusion: DeterministicExclusion | None = Field(
        default=None, description="Elects to leave out the DR (6.B)."
    )
    inputs: dict[str, str] = Field(
        default_factory=dict, description="The group's values of inputs that amendments declare."
    )

    @model_validator(mode="after")
    def _is_modeled_or_external(self) -> Self:
        if self.products and self.category:
            raise ValueError("the rules give each product its category; remove `category`")
        return self


class Modeling(Model):
    most_iterations: int = Field(12, ge=1, le=200, description="Of the starting assets.")
    tolerance: Number = Field(
        0.002,
        gt=0,
        le=1,
        description="How near the starting assets must be to a stochastic reserve.",
    )
    margins: bool = Field(True, description="Measure the effect of each margin.")
    sensitivities: bool = Field(default=True, description="Run the sensitivity tests.")
    sensitivity_scenarios: int = Field(
        64,
        ge=0,
        description="The most scenarios in which those are measured on the SR. They are picked by "
        "their rank in the reported SR, and weighted to stand for all.",
    )
    sensitivity_size: Number = Field(
        0.1, gt=0, le=1, description="The share by which a test moves an assumption."
    )
