"""The tables and charts that a report item `shows`, as their authors write them."""

from __future__ import annotations

import re
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from valman_engine.files.models import Model, as_key

Text = Annotated[str, Field(min_length=1)]
Headings = Annotated[tuple[str, ...], BeforeValidator(lambda w: [w] if isinstance(w, str) else w)]


class ReportColumn(Model):
    formula: Text = Field(description="Its value. A bare formula means the same.")
    format: str | None = Field(
        default=None,
        description='Such as `0.00`, `"0,000.00"` or `0.0%`. By default whole numbers, with '
        "commas.",
    )
    share: bool = Field(default=False, description="Show it as a share of its total.")
    hide_if_blank: bool = Field(default=False, description="Leave it out if no row has a value.")

    @field_validator("format")
    @classmethod
    def _is_a_pattern(cls, written: str | None) -> str | None:
        if written is not None and not re.fullmatch(r"(0|0,000)(\.0{1,9})?%?", written):
            raise ValueError(f"{written!r} is not a pattern such as 0, 0.00, 0,000.00 or 0.0%")
        return written


Column = Annotated[
    ReportColumn, BeforeValidator(as_key("formula"), json_schema_input_type=ReportColumn | str)
]


class ReportChart(Model):
    """The columns `of`, against the column `by`, which is the first unless it is named."""

    kind: Literal["bar", "line"] = "bar"
    of: Headings = Field(min_length=1, description="The headings drawn.")
    by: str | None = Field(
        default=None, description="The heading along the axis, if not the first."
    )
    for_each: str | None = Field(
        default=None, description="A heading with a bar or line for each of its values."
    )


class ReportTable(Model):
    """`columns` is by heading. `group_by`, `totals` and the chart name columns by heading too."""

    title: Text = Field(
        description="Its caption. A later version of the item keeps its tables, and replaces one "
        "by stating its title again."
    )
    rows: str | None = Field(
        default=None,
        description="What it is made from, as listed below. In a sub-report, the rows are those "
        "of its groups.",
    )
    filter: str | None = Field(
        default=None,
        description="A formula. Rows for which it is false or blank are left out, and a table "
        "with no rows is not shown.",
    )
    columns: dict[Text, Column] = Field(default_factory=dict, description="By heading.")
    group_by: Headings = Field(
        default=(),
        description="Headings. Each combination of their values has a row, in rising order, and "
        "every other column needs `sum`, `mean`, `min`, `max`, `median` or `count`. "
        "If all columns have one, a table with no `group_by` is a single row.",
    )
    totals: Headings = Field(
        default=(),
        description="Headings. A grouped column's total is its formula over all rows, so a ratio "
        "stays a ratio; any other's is its sum.",
    )
    chart: ReportChart | None = None
    note: str = Field(default="", description="The text under it.")
    workbook_only: bool = Field(
        default=False,
        description="The pages only refer to it, as they do to any of over 600 rows. Its chart is "
        "still drawn.",
    )
    retire: bool = Field(default=False, description="Remove the table of this title.")

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not self.retire and not (self.rows and self.columns):
            raise ValueError("a table needs `rows` and `columns`")
        return self
