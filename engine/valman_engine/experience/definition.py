"""A study's definition: which records, which years, which decrement and which expected rates."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from valman_engine.files.columns import ColumnMapping, ReadOptions
from valman_engine.files.models import Date, Model, Number
from valman_engine.files.schedule import Rates
from valman_engine.files.sql import TableSource
from valman_engine.inputs.fields import OLDEST_AGE

FOLDER = "experience"
FORMAT = 1

# What a study by policy works out itself, and so can be grouped by without being in the file.
DERIVED = ("policy_year", "attained_age", "calendar_year", "issue_year")
_NOT_KEYS = re.compile(r"_.*|(actual|exposure|expected)_(count|amount).*|.*_date|line|table_form")
_OF_RATES = re.compile(r"(?i)rate|prob|pct|percent|%|(?<![a-z])qx?(?![a-z])")
_OF_AMOUNTS = re.compile(r"(?i)amount|amt")
_OF_EVENTS = re.compile(r"(?i)count|cnt|dth|deaths|lapses|claims|surrenders|number")
_NOT_NUMBERS = ("sex", "smoker", "risk_class", "termination_cause", "policy_id")


class RelativeRisk(Model):
    """The relative risk table of each value of a column, for non-smokers and for smokers."""

    column: str = Field(description="The column that chooses it, such as `risk_class`.")
    nonsmoker: dict[str, int] = Field(
        default_factory=dict, description="By its value: `{preferred: 80, standard: 110}`."
    )
    smoker: dict[str, int] = Field(default_factory=dict, description="The same for smokers.")


class Expected(Model):
    """Expected rates: an industry table, rates by policy year, or a column of the file.

    `count` and `amount` are columns of grouped data that hold the expected events themselves.
    """

    table: Literal["vbt2015", "vbt2008"] | None = Field(
        default=None,
        description="Select and ultimate, without improvement. Issue ages under 18 take the 2015 "
        "VBT's composite form, the only one with them.",
    )
    age_basis: Literal["nearest", "last"] | None = Field(
        default=None, description="Needed with a table."
    )
    form: Literal["primary", "composite", "limited_underwriting"] = Field(
        default="primary", description="`composite` is of 2015, and `limited_underwriting` of 2008."
    )
    relative_risk: RelativeRisk | None = Field(
        default=None, description="Each record's relative risk table."
    )
    rates: Rates | None = Field(
        default=None,
        description="By policy year, or an assumption's table by its path from the workspace. "
        "List that table's columns under `by`.",
    )
    column: str | None = Field(
        default=None,
        description="A column of rates. One headed as events, such as `expected_deaths`, is taken "
        "as `count`.",
    )
    count: str | None = Field(
        default=None, description="The column of expected events in grouped data."
    )
    amount: str | None = Field(
        default=None, description="The same by amount. Without it, the rate by count serves."
    )

    @model_validator(mode="before")
    @classmethod
    def _column_of_events(cls, written: Any) -> Any:
        """Take a `column` that is headed as a number of events for a `count`, not for a rate."""
        heading = written.get("column") if isinstance(written, dict) else None
        if not isinstance(heading, str) or _OF_RATES.search(heading) or "count" in written:
            return written
        if _OF_AMOUNTS.search(heading):
            raise ValueError(f"{heading} is no rate; give it as amount, beside a count")
        return (
            written | {"column": None, "count": heading} if _OF_EVENTS.search(heading) else written
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (
            sum(basis is not None for basis in (self.table, self.rates, self.column, self.count))
            != 1
        ):
            raise ValueError("give exactly one of table, rates, column and count")
        if self.amount and not self.count:
            raise ValueError("amount goes with count")
        if self.table and self.age_basis is None:
            raise ValueError("a table needs age_basis: nearest or last")
        if not self.table and self.model_fields_set & {"age_basis", "form", "relative_risk"}:
            raise ValueError("age_basis, form and relative_risk go with a table")
        if self.relative_risk and self.form != "primary":
            raise ValueError(f"the {self.form} form has no relative risk tables")
        return self


class TimeInForce(Model):
    """For a file with no termination dates: each policy's time to termination or last sight."""

    column: str = Field(description="The column that holds it.")
    unit: Literal["days", "months", "quarters", "years"] = Field(description="Its unit.")


class Definition(Model):
    study: Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]*$")] = Field(
        description="The study's name."
    )
    format: int = Field(default=FORMAT, description="The version of the file's format.")
    title: str | None = Field(default=None, description="A name for readers.")
    source: Annotated[str, Field(min_length=1)] = Field(description="Where the data came from.")
    synthetic: bool = Field(default=False, description="The data is made up.")
    decrement: Literal["mortality", "lapse"] = Field(description="What is studied.")
    records: TableSource | None = Field(
        default=None, description="A file beside this one, or a query, with a row for each policy."
    )
    grouped: TableSource | None = Field(
        default=None, description="The same with sums, in place of `records`."
    )
    start: Date | None = Field(default=None, description="The first day of a study of records.")
    end: Date | None = Field(default=None, description="Its last day.")
    partial_years: Literal["include", "exclude"] = Field(
        default="include", description="`exclude` keeps only whole policy years."
    )
    time_in_force: TimeInForce | None = Field(
        default=None, description="For a file with durations in place of termination dates."
    )
    only: dict[str, Annotated[tuple[str, ...], Field(min_length=1)]] = Field(
        default_factory=dict,
        description="The records to study, in valman's codes or the file's: `{product: [T10, "
        "T20]}`. The rest are counted, and need not be readable.",
    )
    by: tuple[str, ...] = Field(
        default=(),
        description="Any columns, and `policy_year`, `attained_age`, `calendar_year` or "
        "`issue_year`.",
    )
    bands: dict[str, Annotated[tuple[Number, ...], Field(min_length=1)]] = Field(
        default_factory=dict,
        description="The lower edges of bands: `{face_amount: [100000, 1000000]}`.",
    )
    expected: Expected | None = Field(
        default=None,
        description="One of `table`, `rates`, `column` and `count`. Without it the study gives "
        "plain rates.",
    )
    confidence: Annotated[Number, Field(gt=0, lt=1)] = Field(
        default=0.95, description="Of the intervals."
    )
    contradictions: Literal["stop", "exclude"] = Field(
        default="stop",
        description="What to do with a record that ends before issue, has only one of a cause and "
        "a date, cannot be read, or repeats a policy (of exact copies the first is "
        "kept). Either way they are listed.",
    )
    columns: dict[str, ColumnMapping] = Field(
        default_factory=dict, description="The file's own headings and codes."
    )
    reading: ReadOptions = Field(
        default_factory=lambda: ReadOptions(), description="How to read the file."
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.records is None) == (self.grouped is None):
            raise ValueError("give either records (a row for each policy) or grouped (sums)")
        if self.records and (self.start is None or self.end is None):
            raise ValueError("a study of records needs its start and end")
        if self.start and self.end and self.end < self.start:
            raise ValueError(f"end ({self.end}) is before start ({self.start})")
        if self.expected and self.expected.table and self.decrement != "mortality":
            raise ValueError("a mortality table is no expected basis for lapses; give rates")
        if self.records and self.expected and self.expected.count:
            raise ValueError(
                f"{self.expected.count} counts expected events, which only grouped data can; "
                "for records, give a column of rates, headed as such"
            )
        if self.partial_years == "exclude" and "calendar_year" in self.by:
            raise ValueError("whole policy years cannot be split by calendar_year")
        if self.start and self.end and self.end.year - self.start.year > OLDEST_AGE:
            raise ValueError(f"the study is longer than {OLDEST_AGE} years")
        return self

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        if len(set(self.by)) < len(self.by):
            raise ValueError("by names a column twice")
        for name in (*self.by, *self.only):
            if _NOT_KEYS.fullmatch(name):
                raise ValueError(f"a study cannot be grouped or selected by {name}")
        for name in self.only:
            if name in self.bands or (self.records and name in DERIVED):
                raise ValueError(f"only selects by a column's own values, and {name} is worked out")
        for name, edges in self.bands.items():
            if name in _NOT_NUMBERS:
                raise ValueError(f"{name} is not a number, so it has no bands")
            if any(low >= high for low, high in pairwise(edges)):
                raise ValueError(f"the bands of {name} should rise")
        return self

    @property
    def options(self) -> ReadOptions:
        return self.reading.model_copy(update={"columns": self.reading.columns | self.columns})
