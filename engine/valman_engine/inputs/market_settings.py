"""The keys of `valuation.yaml` that name periodic data and scenarios."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from valman_engine.files.columns import ReadOptions, StatedUnits
from valman_engine.files.models import Date, Model, Number
from valman_engine.files.sql import Query

MOST_SCENARIOS = 100_000


class _Data(Model):
    """What may be stated of a table, wherever it is."""

    illustrative: bool = Field(default=False, description="The figures are made up.")
    source: str | None = Field(default=None, description="Where they come from.")
    units: StatedUnits = Field(default=None, description="Those of its values.")
    reading: ReadOptions | None = Field(default=None, description="How to read it.")

    @model_validator(mode="after")
    def _units_once(self) -> Self:
        if self.units and self.reading and self.reading.units:
            raise ValueError("state the table's units once, and any others under `columns:`")
        return self

    @property
    def options(self) -> ReadOptions:
        options = self.reading or ReadOptions()
        return options.model_copy(update={"units": self.units or options.units})


class DataFile(_Data):
    """A table in the workspace. A bare word is the file's name."""

    file: str = Field(description="Its path. A bare word stands for this key.")

    @model_validator(mode="before")
    @classmethod
    def _bare_name(cls, written: Any) -> Any:
        return {"file": written} if isinstance(written, str) else written


class DataQuery(_Data, Query):
    """A table in a database."""


def _file_or_query(written: Any) -> str:
    keys = written if isinstance(written, dict) else {}
    is_query = isinstance(written, Query) or any(key in keys for key in Query.model_fields)
    return "a query" if is_query else "a file"


DataSource = Annotated[
    Annotated[DataFile, Tag("a file")] | Annotated[DataQuery, Tag("a query")],
    Discriminator(_file_or_query),
]


class DatedFile(DataFile):
    """One period's edition of a table. Files of the same date make up one table together."""

    as_of: Date = Field(description="Its date. Files of one date make up one table.")


def one_or_many(written: Any) -> Any:
    return [written] if isinstance(written, str | dict | DatedFile) else written


DatedFiles = Annotated[tuple[DatedFile, ...], BeforeValidator(one_or_many)]


class PriceAndDividend(Model):
    """How a fund's two columns make its total return. Dividends are on the month's first price."""

    price: Literal["return", "index"] = Field(
        description="The month's price return, or an index from month 0."
    )
    dividend: Literal["monthly", "annual"] = Field(
        description="A yield on the month's opening price, added to the price return; if "
        "`annual`, a twelfth of it."
    )


class ScenarioSource(DatedFile):
    """In the Academy's layout, `file` is a folder with a file for each tenor and fund."""

    layout: Literal["table", "academy"] = Field(
        default="table", description="With `academy`, `file` is a folder."
    )
    equity_factors: Literal["monthly", "cumulative"] | None = Field(
        default=None,
        description="Whether the Academy layout's accumulation factors are for each month, as in "
        "its C3 Phase II files, or from the start.",
    )
    rates: Literal["par", "spot"] = Field(
        default="par", description="Spot rates are converted to par yields."
    )
    compounding: Literal["annual", "semiannual", "continuous"] | None = Field(
        default=None, description="Of spot rates."
    )
    returns: PriceAndDividend | None = Field(
        default=None,
        description="The file has `equity_price` and `equity_dividend` in place of `equity`, and "
        "likewise for other funds.",
    )
    prescribed: bool = Field(
        default=False,
        description="The company's word that this is the prescribed generator's output. From 2026 "
        "it is not believed of a set whose last curves mostly lie within a basis "
        "point of the Academy's Nelson-Siegel curve.",
    )
    demonstration: str | None = Field(
        default=None,
        description="A file that shows another generator to meet 2.G. valman records it, and "
        "tests only that it is not blank and has no placeholder.",
    )

    @model_validator(mode="after")
    def _fits_its_layout(self) -> ScenarioSource:
        if (self.rates == "spot") != bool(self.compounding):
            raise ValueError(
                "`rates: spot` and `compounding` (annual, semiannual or continuous) go together"
            )
        is_table = self.layout == "table"
        for key in ("equity_factors",) if is_table else ("reading", "units", "returns"):
            if getattr(self, key):
                raise ValueError(f"the {self.layout} layout has no {key}")
        if self.prescribed and self.demonstration:
            raise ValueError("a set is either `prescribed` or has a `demonstration`, not both")
        return self


ScenarioSources = Annotated[tuple[ScenarioSource, ...], BeforeValidator(one_or_many)]


class MarketSettings(Model):
    treasury_curves: DataFile | None = Field(
        default=None,
        description="`date`, then `3m 6m 1y 2y 3y 5y 7y 10y 20y 30y` in percent. The last row up "
        "to the valuation date is used.",
    )
    treasury_history: DataFile | None = Field(
        default=None,
        description="`month` and `20y` in percent, for at least 600 months through the December "
        "before the valuation year. Of daily rates each month's last is taken, and no "
        "month is filled in.",
    )
    default_costs: DatedFiles = Field(
        default=(),
        description="Table A, in basis points: `pbr_rating`, then `wal_1` to `wal_10`. It serves "
        "for 12 months from its effective date.",
    )
    current_spreads: DatedFiles = Field(
        default=(),
        description="Tables F and G, in basis points: `wal`, then `pbr_1` to `pbr_20`. They serve "
        "for their month.",
    )
    long_term_spreads: DatedFiles = Field(
        default=(), description="Tables H and I, laid out as F and G. They serve for 3 months."
    )
    swap_spreads: DatedFiles = Field(
        default=(),
        description="Table J, in basis points: `tenor_years`, `current` and `long_term`. It "
        "serves for its month, and only assets that float on SOFR need it.",
    )
    rating_conversion: DataFile | None = Field(
        default=None,
        description="Table K: `pbr_rating` and a column for each agency. The rules hold it "
        "already; a rating that this file numbers otherwise bars a final run.",
    )
    term_to_100_lapse: DatedFiles = Field(
        default=(),
        description="The lapse study of 9.D.5: that of September 2015 through 2024, and of "
        "December 2021 from 2025.",
    )


class ScenarioSettings(Model):
    count: int = Field(
        1000,
        ge=1,
        le=MOST_SCENARIOS,
        description="How many to generate. Scenario k is the same whatever the count or horizon.",
    )
    seed: int = Field(1, ge=0, description="Of the random numbers.")
    picked: bool = Field(
        default=False,
        description="Rank 10,000 by the Academy's significance measure, and take the middle of "
        "`count` equal strata. The Academy's own picker offers 50, 200, 500 and "
        "1,000. Of an imported set, it states that it was picked.",
    )
    mean_reversion_point: Annotated[Number, Field(gt=0, le=0.25)] | None = Field(
        default=None,
        description="Replaces the calculated point and its history. Use it where the NAIC's "
        "differs: that of 2024 lies on a rounding boundary.",
    )
    stochastic: ScenarioSources = Field(default=(), description="Imported scenarios for the SR.")
    exclusion_test: ScenarioSources = Field(
        default=(), description="The 16 of the exclusion test, imported."
    )
    extend: bool = Field(
        default=False,
        description="Continue a set that ends too soon, on its last curve and average equity "
        "growth. The DR cash flows after its last whole year, valued without netting "
        "at its one-year rates, must be at most 1% of each group's and within the "
        "company's standard of materiality.",
    )
