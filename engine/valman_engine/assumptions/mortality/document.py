"""The company's choices for mortality. The prescribed steps between them are rules."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from valman_engine.assumptions.document import AssumptionDocument, Fraction, Text
from valman_engine.assumptions.mortality.improvement_grids import ScaleFiles
from valman_engine.experience.industry import table_form
from valman_engine.files.models import Model, Number
from valman_engine.files.schedule import ZERO, Multiples, Rates
from valman_engine.inputs.fields import SEX, SMOKER


class Segment(Model):
    """The policies whose columns have the values in `where`, and their industry table."""

    name: Text = Field(description="The segment's name.")
    where: dict[str, Text] = Field(
        default_factory=dict,
        description="Its values of columns that both the in-force and the study's `by` have. A "
        "band is matched by its label, such as `100000 or more`.",
    )
    relative_risk: int | None = Field(
        default=None, description="Its relative risk table, such as 80."
    )
    multiple: Multiples | None = Field(
        default=None,
        description="Its own multiple of the industry table. Multiples that give less than the "
        "study's claims are refused.",
    )
    industry_scalar: Annotated[Number, Field(ge=1, le=20)] | None = Field(
        default=None,
        description="Replaces valman's scalar of 9.C.3.h, which may be more than is needed: the "
        "next whole percent above the greatest ratio of company to industry rates "
        "once grading begins.",
    )

    @model_validator(mode="after")
    def _check_codes(self) -> Self:
        for column in (SEX, SMOKER):
            if (code := self.where.get(column.name)) and code not in column.choices:
                raise ValueError(f"{column.name} is {code}; write {' or '.join(column.choices)}")
        return self


class Improvement(Model):
    """`scale` is the SOA's scale for the year; `future` is the share of it that is anticipated."""

    scale: ScaleFiles = Field(description="The scale's file, or a list by year or by part.")
    company: bool = Field(description="Improve from the study's midpoint to the valuation date.")
    industry: bool = Field(description="Improve from the table's date to the valuation date.")
    future: Fraction = Field(
        description="The share of the future scale that is anticipated. It starts after the "
        "policy year in progress."
    )


class Grading(Model):
    """How many years sooner than the Manual's latest the grading begins and ends."""

    begin_early: Annotated[int, Field(ge=0)] = Field(
        default=0, description="Years sooner than the latest allowed."
    )
    end_early: Annotated[int, Field(ge=0)] = Field(default=0, description="The same.")


class MortalityBasis(Model):
    industry_table: Literal["vbt2015", "vbt2008"] = Field(description="The industry basic table.")
    limited_underwriting: bool = Field(default=False, description="Take that form of the 2008 VBT.")
    company_rates: Literal["none", "aggregate", "credibility_weighted", "by_segment"] = Field(
        description="How each segment's multiple of the industry table is set."
    )
    credibility_method: Literal["buhlmann", "limited_fluctuation"] | None = Field(
        default=None,
        description="Bühlmann is the Manual's approximation, and needs the 2015 VBT. Limited "
        "fluctuation uses r = 5% and z = 1.96. Before 2024, elect it in "
        "valuation.yaml.",
    )
    segments: Annotated[tuple[Segment, ...], Field(min_length=1)] = Field(
        description="Every policy must lie in exactly one."
    )
    grading: Grading = Field(
        default_factory=Grading, description="When company rates grade to the industry's."
    )
    improvement: Improvement | None = Field(default=None, description="Mortality improvement.")

    @model_validator(mode="after")
    def _check_segments(self) -> Self:
        for index, segment in enumerate(self.segments):
            if segment.relative_risk is not None and self.limited_underwriting:
                raise ValueError("the limited underwriting form has no relative risk tables")
            if segment.multiple is not None and self.company_rates == "none":
                raise ValueError(
                    f"segment {segment.name} has a multiple, but company_rates is none"
                )
            for other in self.segments[:index]:
                if other.name == segment.name:
                    raise ValueError(f"two segments are named {segment.name}")
                shared = segment.where.keys() & other.where.keys()
                if all(segment.where[key] == other.where[key] for key in shared):
                    raise ValueError(f"a policy could lie in both {other.name} and {segment.name}")
        return self

    def table_form(self, segment: Segment, smoker: str) -> str:
        form = "limited_underwriting" if self.limited_underwriting else "primary"
        return table_form(smoker, form, segment.relative_risk)


class MortalityMargin(Model):
    """Added to the prescribed margins, by policy year (VM-20 9.C.6.d)."""

    additional: Rates = Field(
        default=ZERO, description="Added to both prescribed margins (9.C.6.d)."
    )


class Mortality(AssumptionDocument):
    anticipated: MortalityBasis
    margin: MortalityMargin

    @model_validator(mode="after")
    def _check_study(self) -> Self:
        if self.anticipated.company_rates != "none" and self.study is None:
            raise ValueError("company rates need a study; give the hash that `valman study` prints")
        return self

    def referenced_files(self) -> tuple[str, ...]:
        improvement = self.anticipated.improvement
        return tuple(dict.fromkeys(one.file for one in improvement.scale)) if improvement else ()
