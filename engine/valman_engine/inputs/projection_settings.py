"""The settings of a projection of reserves: `projection.yaml`."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from valman_engine.errors import InputError, Problems, did_you_mean
from valman_engine.files.models import Date, Model, Number, validate
from valman_engine.files.yaml_file import read_document
from valman_engine.inputs.market_settings import DataFile
from valman_engine.inputs.workspace import Workspace

FORMAT = 1
PROJECTION_FILE = "projection.yaml"
MOST_YEARS = 60
DATES_OR_YEARS = "give the dates, or the years and the months between them, not both."

Multiple = Annotated[Number, Field(ge=0, le=1000)]
Rate = Annotated[Number, Field(ge=-0.25, le=0.25)]
Proxy = Literal["gpv", "npr", "face", "linear"]


class NewBusiness(Model):
    """Each year sells the same policies again: those of the year to the valuation date."""

    file: str | None = Field(None, description="In the in-force's layout; by default, its own.")
    volume: Multiple = Field(default=1.0, description="A multiple of those policies.")
    by_product: dict[str, Multiple] = Field(
        default_factory=dict, description="A further multiple, by product."
    )
    growth: Annotated[Number, Field(gt=-1, le=1)] = Field(
        default=0.0, description="The yearly growth of sales, at most 100%."
    )
    until: Date | None = Field(default=None, description="When sales end.")


class Experience(Model):
    """The outer path's rates, as multiples of the anticipated ones."""

    mortality: Annotated[Number, Field(ge=0, le=10)] = Field(
        default=1.0, description="Of mortality."
    )
    lapse: Annotated[Number, Field(ge=0, le=10)] = Field(default=1.0, description="Of lapses.")


class ProjectionSettings(Model):
    format: int = Field(FORMAT, ge=1, le=FORMAT, description="The version of the file's format.")
    years: int = Field(5, ge=1, le=MOST_YEARS, description="How far to project.")
    months_between: int = Field(12, ge=1, description="From one valuation to the next.")
    dates: tuple[Date, ...] = Field(
        default=(),
        description="In place of those two; each is whole months from the valuation date.",
    )
    full_every: int = Field(1, ge=1, description="Of the dates; the others take a proxy.")
    proxy: Proxy = Field(
        default="gpv", description="What gives the DR and SR between full valuations."
    )
    treasury_curves: DataFile | None = Field(
        default=None,
        description="Future curves, linear between their dates and then level. By default today's "
        "holds.",
    )
    treasury_shifts: dict[Date, Rate] = Field(
        default_factory=dict,
        description="Parallel shifts added to them, by date, and likewise linear.",
    )
    portfolio_rate: Rate | None = Field(
        default=None,
        description="Sets crediting and dividends on the outer path, in place of each group's "
        "assets. Without `groups`, a product that follows interest rates needs it, "
        "and it is the market rate too.",
    )
    experience: Experience = Field(
        default_factory=Experience,
        description="Multiples of the anticipated rates on the outer path.",
    )
    study_multiple: Multiple = Field(
        1.0, description="The business in the mortality study, as a multiple of this block."
    )
    new_business: NewBusiness | None = Field(
        default=None,
        description="Each year sells the in-force's first-year policies again. By default the "
        "block is closed.",
    )


def read_projection_settings(workspace: Workspace) -> ProjectionSettings:
    """Return the workspace's settings. Without the file, a closed block runs on a level market."""
    if not (workspace.folder.root / PROJECTION_FILE).exists():
        return ProjectionSettings.model_validate({})
    document = read_document(workspace.folder.read(PROJECTION_FILE))
    settings, problems = validate(ProjectionSettings, document), Problems()
    if settings.dates and settings.model_fields_set & {"years", "months_between"}:
        problems.append(document.problem(DATES_OR_YEARS, "dates"))
    months = [(date.year, date.month) for date in settings.treasury_shifts]
    if len(set(months)) < len(months):
        problems.append(document.problem("two shifts are in the same month.", "treasury_shifts"))
    for code in settings.new_business.by_product if settings.new_business else ():
        if code not in workspace.products:
            cause, hint = f"there is no product {code}.", did_you_mean(code, workspace.products)
            problems.append(document.problem(cause, "new_business", "by_product", code, hint=hint))
    problems.raise_if_any()
    if workspace.settings.market is None and (settings.treasury_curves or settings.treasury_shifts):
        cause = "future Treasury rates need today's: add `market:` to valuation.yaml."
        raise InputError(document.problem(cause))
    return settings
