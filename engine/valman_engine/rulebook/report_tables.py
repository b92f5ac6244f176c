"""The tables and charts that a report item `shows`, as their authors write them."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from valman_engine.files.models import Model

Text = Annotated[str, Field(min_length=1)]
Headings = Annotated[tuple[str, ...], BeforeValidator(lambda w: [w] if isinstance(w, str) else w)]


class ReportColumn(Model):
    formula: Text
    format: str | None = None
    share: bool = False
    hide_if_blank: bool = False

    @field_validator("format")
    @classmethod
    def _is_a_pattern(cls, written: str | None) -> str | None:
        if written is not None and not re.fullmatch(r"(0|0,000)(\.0{1,9})?%?", written):
            raise ValueError(f"{written!r} is not a pattern such as 0, 0.00, 0,000.00 or 0.0%")
        return written


def _as_column(written: Any) -> Any:
    return {"formula": written} if isinstance(written, str) else written


Column = Annotated[
    ReportColumn, BeforeValidator(_as_column, json_schema_input_type=ReportColumn | str)
]


class ReportChart(Model):
    """The columns `of`, against the column `by`, which is the first unless it is named."""

    kind: Literal["bar", "line"] = "bar"
    of: Headings = Field(min_length=1)
    by: str | None = None
    for_each: str | None = None


class ReportTable(Model):
    """`columns` is by heading. `group_by`, `totals` and the chart name columns by heading too."""

    title: Text
    rows: str | None = None
    filter: str | None = None
    columns: dict[Text, Column] = Field(default_factory=dict)
    group_by: Headings = ()
    totals: Headings = ()
    chart: ReportChart | None = None
    note: str = ""
    workbook_only: bool = False
    retire: bool = False

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not self.retire and not (self.rows and self.columns):
            raise ValueError("a table needs `rows` and `columns`")
        return self
