"""`narrative/report.yaml`: the sub-reports, and figures that come from outside the run."""

from __future__ import annotations

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from valman_engine.errors import InputError
from valman_engine.files.folder import Folder
from valman_engine.files.models import Date, Model, Number, validate
from valman_engine.files.yaml_file import read_document

PLAN_FILE = "report.yaml"
FORMAT = 1

Text = Annotated[str, Field(min_length=1)]
Amount = Annotated[Number, Field(ge=0)]


def _years(written: Any) -> str:
    """Return a year or a range of years in one form.

    >>> _years("2005-2024"), _years(2024)
    ('2005 to 2024', '2024')
    """
    year = r"((?:19|20)\d\d)"
    found = re.fullmatch(rf"{year}(?:\s*(?:-|\u2013|to|through)\s*{year})?", str(written).strip())
    if not found or found[1] > (found[2] or found[1]):
        raise ValueError("give a year, or the first and last, as in 2005 to 2024")
    return " to ".join(dict.fromkeys(filter(None, found.groups())))


Years = Annotated[str, BeforeValidator(_years)]


class SubReport(Model):
    """Its own narrative is in the folder of its name. With no `groups` it covers them all."""

    name: str = Field(
        pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]*$",
        description="Passages in the folder `narrative/NAME/` are its own; any other serves all "
        "sub-reports.",
    )
    title: Text | None = Field(default=None, description="As the report prints it.")
    actuary: Text | None = Field(
        default=None, description="The id or name of an enrolled qualified actuary."
    )
    groups: tuple[Text, ...] = Field(
        default=(),
        description="Every group belongs to one sub-report. A single sub-report need not list "
        "them.",
    )

    @property
    def label(self) -> str:
        return self.title or self.name


class PriorYear(Model):
    """Last year's reported results, for a company whose last valuation was not made in valman."""

    valuation_date: Date
    source: Text = Field(description="Where the figures come from.")
    reserve: Amount = Field(description="After reinsurance.")
    reserve_before_reinsurance: Amount
    face_amount: Amount
    policies: Annotated[int, Field(ge=0)]
    by_product: dict[str, Amount] = Field(
        default_factory=dict, description="The reserve after reinsurance, by product code."
    )

    @model_validator(mode="after")
    def _products_add_up(self) -> Self:
        total = sum(self.by_product.values())
        if self.by_product and abs(total - self.reserve) > len(self.by_product):  # A dollar each.
            raise ValueError(f"by_product adds up to {total:,.0f}, not {self.reserve:,.0f}")
        return self


class AnnualStatement(Model):
    """The VM-20 reserves after reinsurance as they were booked."""

    valuation_date: Date
    exhibit_5: Number = Field(description="The part in Exhibit 5.")
    exhibit_3: Number = Field(default=0.0, description="The part in Exhibit 3.")
    other: Number = Field(default=0.0, description="The part elsewhere.")


class StudyDetails(Model):
    """What Template C asks of an experience study, and its result does not record."""

    performed: Annotated[int, Field(ge=1950, le=2200)] | None = Field(
        default=None, description="The year of the study."
    )
    observation_years: Years | None = Field(
        default=None, description="Such as `2020 to 2024`; needed if the study has no dates."
    )
    issue_years: Years | None = Field(
        default=None, description="Needed unless the study is kept by issue year."
    )
    lag_months: Annotated[Number, Field(ge=0, le=120)] | None = Field(
        default=None, description="The lag in the reporting of claims."
    )


class Plan(Model):
    format: int = FORMAT
    sub_reports: Annotated[tuple[SubReport, ...], Field(min_length=1)] = Field(
        default_factory=lambda: (SubReport(name="life", title="All policies"),),
        description="Each is signed apart, and has its own reliance statements.",
    )
    prior_year: PriorYear | None = Field(
        default=None,
        description="Last year's results, for a first year in valman. `--prior` takes its place.",
    )
    annual_statement: AnnualStatement | None = Field(
        default=None, description="The VM-20 reserves as booked, after reinsurance."
    )
    studies: dict[str, StudyDetails] = Field(
        default_factory=dict,
        description="For Template C: each study that an assumption names, by its name.",
    )
    names: dict[str, Text] = Field(
        default_factory=dict, description="Words for groups, model segments and treaties."
    )

    @field_validator("format")
    @classmethod
    def _is_known(cls, written: Any) -> Any:
        if written != FORMAT:
            raise ValueError(f"it is {written}, and this valman reads format {FORMAT}")
        return written

    @model_validator(mode="after")
    def _sub_reports_are_apart(self) -> Self:
        names = [one.name for one in self.sub_reports]
        groups = [group for one in self.sub_reports for group in one.groups]
        for kind, words in (("sub-report", names), ("group", groups)):
            if twice := [word for word in words if words.count(word) > 1]:
                raise ValueError(f"the {kind} {twice[0]} is listed twice")
        if len(names) > 1 and not all(one.groups for one in self.sub_reports):
            raise ValueError("where there are several sub-reports, each lists its `groups`")
        return self

    def undivided(self) -> Plan:
        """Return the plan with one sub-report, for a run whose results are not kept by group."""
        if len(self.sub_reports) == 1:
            return self
        actuaries = "; ".join(dict.fromkeys(one.actuary for one in self.sub_reports if one.actuary))
        whole = Plan().sub_reports[0].model_copy(update={"actuary": actuaries or None})
        return self.model_copy(update={"sub_reports": (whole,)})


def read_plan(narrative: Folder, groups: list[str], declared: list[str]) -> Plan:
    """Return the plan for a run with results for `groups`, of those `declared` in its settings."""
    if not (narrative.root / PLAN_FILE).exists():
        return Plan()
    document = read_document(narrative.read(PLAN_FILE))
    plan = validate(Plan, document)
    if not groups:
        return plan
    listed = [group for one in plan.sub_reports for group in one.groups]
    causes = [f"the run has no group {name}." for name in listed if name not in declared]
    causes += [f"{name} is in no sub-report." for name in groups if listed and name not in listed]
    if causes:
        hint = f"Each of {', '.join(groups)} belongs to one sub-report."
        raise InputError(document.problem(cause, "sub_reports", hint=hint) for cause in causes)
    return plan
