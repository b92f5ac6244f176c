"""The settings that say which files make the in-force, and which of their rows."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from valman_engine.files.columns import ColumnMapping, FormulaText, ReadOptions
from valman_engine.files.models import Model
from valman_engine.files.sql import Query, TableSource


class Filter(Model):
    """Rows that are no part of the in-force, by a formula over the file's own columns."""

    reason: str = Field(min_length=1, description="What the outputs call these rows.")
    exclude: FormulaText = Field(
        description="A formula over the file's own headings. A row counts under the first filter "
        "that is true of it."
    )


Filters = Annotated[tuple[Filter, ...], BeforeValidator(lambda written: written or ())]


class InForceFile(Model):
    """One of the in-force's files. Its settings add to the workspace's, or take their place."""

    file: TableSource = Field(description="One of several files.")
    columns: dict[str, ColumnMapping] = Field(
        default_factory=dict, description="These replace the top level's of the same name."
    )
    reading: ReadOptions = Field(default_factory=lambda: ReadOptions(), description="So do these.")
    filters: Filters = Field(default=(), description="These follow the top level's.")

    @model_validator(mode="before")
    @classmethod
    def _bare_source(cls, written: Any) -> Any:
        is_query = isinstance(written, dict) and "query" in written and "file" not in written
        return {"file": written} if is_query or isinstance(written, str) else written

    @property
    def options(self) -> ReadOptions:
        return self.reading.model_copy(update={"columns": self.reading.columns | self.columns})

    def over(self, shared: InForceFile) -> InForceFile:
        """Return this file with the settings that it shares with the others."""
        own = {key: getattr(self.reading, key) for key in self.reading.model_fields_set}
        own["ignore_columns"] = (*shared.reading.ignore_columns, *self.reading.ignore_columns)
        return InForceFile.model_construct(
            file=self.file,
            columns=shared.options.columns | self.options.columns,
            reading=shared.reading.model_copy(update=own),
            filters=(*shared.filters, *self.filters),
        )


def _form(written: Any) -> str:
    if isinstance(written, list | tuple):
        return "several"
    return "a query" if isinstance(written, dict | Query) else "a file"


InForceSource = Annotated[
    Annotated[str, Tag("a file")]
    | Annotated[Query, Tag("a query")]
    | Annotated[tuple[InForceFile, ...], Field(min_length=1), Tag("several")],
    Discriminator(_form),
]
