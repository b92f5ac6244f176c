"""The `risks` of valuation.yaml: how far each assumption may stray from what is anticipated."""

from __future__ import annotations

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from valman_engine.files.models import Model, Number

EconomicRisk = Literal["interest", "equity"]
OwnRisk = Literal["mortality", "improvement", "lapse", "expenses", "defaults"]
ECONOMIC_RISKS: tuple[EconomicRisk, ...] = get_args(EconomicRisk)
OWN_RISKS: tuple[OwnRisk, ...] = get_args(OwnRisk)

Positive = Annotated[Number, Field(gt=0)]
Multiple = Annotated[Number, Field(ge=0, le=100)]


class Distribution(Model):
    """A multiple of an assumption: five stated `points`, or binomial from counts or a study."""

    points: tuple[Multiple, ...] | None = Field(
        None, description="At -3, -1, 0, 1 and 3 standard deviations."
    )
    study: str | None = Field(
        None, pattern=r"^[0-9a-f]{64}$", description="The hash of a study that has the counts."
    )
    events: Positive | None = Field(
        default=None,
        description="The number observed. Counts give a normal approximation to a binomial with "
        "an uncertain rate. It ignores uneven policy sizes, so it is the narrowest "
        "that should be used.",
    )
    exposures: Positive | None = Field(
        default=None, description="The exposure in which they were observed."
    )
    ratio: Annotated[Multiple, Field(gt=0)] | None = Field(
        None, description="Of actual experience to the assumption as modeled; 1 if left out."
    )
    future_exposures: Positive | None = Field(None, description="By default, the study's.")
    applies: Literal["single_year", "lifetime"] = Field(
        default="single_year", description="`lifetime` holds one value throughout."
    )
    years: int | None = Field(None, ge=1, description="After these, the median applies.")

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        counted = self.events is not None or self.exposures is not None
        if (self.points is not None) + (self.study is not None) + counted != 1:
            raise ValueError("give one of `points`, `study`, or `events` with `exposures`")
        if self.points is not None:
            if len(self.points) != 5 or list(self.points) != sorted(self.points):
                raise ValueError(
                    "points are five multiples in rising order, at -3, -1, 0, 1 and 3 standard "
                    "deviations"
                )
            if self.ratio or self.future_exposures:
                raise ValueError("`ratio` and `future_exposures` go with counts, not with points")
        if counted and not (self.events and self.exposures and self.events < self.exposures):
            raise ValueError("give both `events` and `exposures`, with fewer events than exposures")
        return self
