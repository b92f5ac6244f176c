"""What a table should hold, and the settings that say how its file is to be read."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, field_validator, model_validator

from valman_engine.files.models import Model
from valman_engine.language.parser import parse
from valman_engine.language.syntax import FormulaError

ColumnType = Literal["text", "number", "integer", "date", "boolean", "code"]
Units = Literal[
    "fraction", "percent", "per_thousand", "basis_points", "dollars", "thousands", "millions"
]
# Left out of a dump unless it is stated, since a query's dump names its recorded result.
_IF_STATED = Field(exclude_if=lambda setting: setting is None)
StatedUnits = Annotated[Units | None, _IF_STATED]
DayNumbers = Literal["excel", "sas", "unix", "julian"]
PER_UNIT = {"fraction": 1, "percent": 100, "per_thousand": 1000, "basis_points": 10_000}
DOLLARS = {"dollars": 1, "thousands": 1000, "millions": 1_000_000}
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|"}


@dataclass(frozen=True)
class Column:
    """One column that a table must or may have.

    A `code` is one of `choices`, or any word if there are none; `fold` writes such words in
    lower_snake_case. Cells may be blank only in an optional column, unless `blanks` says otherwise.
    `money` marks dollar amounts. `units` marks a rate, which is in them unless the file's settings
    say otherwise, and is read as a fraction. `identifies` is what the value names: "policy".
    `remedy` says what to do about a code that is none of the `choices`.
    """

    name: str
    type: ColumnType = "text"
    required: bool = True
    blanks: bool | None = None
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[str, ...] = ()
    synonyms: Mapping[str, str] = field(default_factory=dict)
    fold: bool = False
    aliases: tuple[str, ...] = ()
    money: bool = False
    units: Units | None = None
    identifies: str | None = None
    remedy: str | None = None

    @property
    def allows_blanks(self) -> bool:
        return not self.required if self.blanks is None else self.blanks


def _parsed(formula: str) -> str:
    try:
        parse(formula)
    except FormulaError as error:
        raise ValueError(f"{error.cause}. {error.hint or ''}".strip()) from None
    return formula


FormulaText = Annotated[str, AfterValidator(_parsed)]


class ColumnMapping(Model):
    """The file's own heading for a column, or a formula over its headings; its codes and units.

    A bare word is the heading. `codes` translate some cells, and a `lookup` must have them all.
    """

    heading: str | None = Field(
        default=None,
        alias="from",
        description="The file's heading, which may feed several columns. A bare word means the "
        "same.",
    )
    codes: dict[str, str | None] = Field(
        default_factory=dict,
        description="Translates these codes, and reads any other as it is. A code with no value "
        "is a blank.",
    )
    units: StatedUnits = Field(
        default=None,
        description="In place of the table's. Dollar units suit any number but a rate, and the "
        "others any number but dollars.",
    )
    formula: Annotated[FormulaText | None, _IF_STATED] = Field(
        default=None, description="In place of `from`: a formula over the file's own headings."
    )
    lookup: Annotated[str | dict[str, str | None] | None, _IF_STATED] = Field(
        default=None,
        description="What each code stands for; any other is an error. Or a table, with the "
        "file's headings for the code and valman's names for what it gives. A second "
        "life's column may use the first's.",
    )

    @property
    def translations(self) -> dict[str, str | None]:
        return self.lookup if isinstance(self.lookup, dict) else self.codes

    @model_validator(mode="after")
    def _one_of_each(self) -> ColumnMapping:
        if self.heading and self.formula:
            raise ValueError("give `from` or `formula`, not both")
        if self.codes and self.lookup is not None:
            raise ValueError("give `codes` or `lookup`, not both")
        return self

    @model_validator(mode="before")
    @classmethod
    def _bare_heading(cls, written: Any) -> Any:
        return {"from": written} if isinstance(written, str) else written


class ReadOptions(Model):
    """Settings that settle what a file leaves open. None is needed for an unambiguous file."""

    columns: dict[str, ColumnMapping] = Field(
        default_factory=dict, description="By valman's name for the column."
    )
    ignore_columns: tuple[str, ...] = Field(
        default=(), description="Headings that are knowingly left unread."
    )
    date_order: Literal["month_first", "day_first", "year_first"] | None = Field(
        default=None, description="For dates such as 03/04/2021."
    )
    two_digit_years_from: int | None = Field(
        default=None, ge=1800, le=2100, description="With 1950, 50 is 1950 and 49 is 2049."
    )
    day_numbers: Annotated[DayNumbers | None, _IF_STATED] = Field(
        default=None,
        description="For dates as numbers. SAS counts from 1960; Julian is YYDDD or YYYYDDD.",
    )
    decimal: Literal["point", "comma"] | None = Field(default=None, description="The decimal mark.")
    separator: str | None = Field(
        default=None, description="`comma`, `semicolon`, `tab`, `pipe`, or one punctuation mark."
    )
    encoding: str | None = Field(
        default=None, description="Such as `cp037` or `utf-16-le`. A byte-order mark outranks it."
    )
    sheet: str | None = Field(default=None, description="The sheet of a workbook.")
    query: str | None = Field(default=None, description="The query on a SQLite file.")
    units: StatedUnits = Field(
        default=None, description="Of the table's dollar amounts, or of its rates."
    )

    def mapping(self, column: Column) -> ColumnMapping:
        """Return what is stated for a column. The table's `units` are for its dollars or rates."""
        own = self.columns.get(column.name) or ColumnMapping()
        is_for_it = column.money if self.units in DOLLARS else column.units
        return own.model_copy(update={"units": own.units or (self.units if is_for_it else None)})

    @field_validator("separator")
    @classmethod
    def _one_character(cls, written: str | None) -> str | None:
        separator = SEPARATORS.get(written or "", written)
        if separator is not None and not re.fullmatch(r"[\t !#-/:-@\[-`{-~]", separator):
            raise ValueError(f"write {', '.join(SEPARATORS)} or one punctuation mark")
        return separator

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, written: str | None) -> str | None:
        try:
            "a".encode(written or "utf-8")
        except (LookupError, ValueError):
            raise ValueError(f"{written!r} is not a known text encoding") from None
        return written and codecs.lookup(written).name


@lru_cache(4096)
def heading_key(heading: str) -> str:
    """Return a heading without its case, spacing, punctuation and currency.

    >>> heading_key(" Face Amount ($)") == heading_key("face_amount")
    True
    """
    text = unicodedata.normalize("NFKC", heading).casefold().replace("(usd)", "")
    return re.sub(r"(?<!\d)\.|\.(?!\d)|[^\w.%]|_", "", text)


def code_key(word: str) -> str:
    """Return a code without its case, or the spacing and hyphens beside its letters."""
    word = re.sub(r"[\s_-]+", "-", unicodedata.normalize("NFKC", word).casefold())
    return re.sub(r"(?<=[a-z])-(?=\w)|(?<=\w)-(?=[a-z])|(?<=\d)\.0+$", "", word)


def fold_code(code: str) -> str:
    """Return a code in lower_snake_case.

    >>> fold_code("Super Preferred"), fold_code("Preferred+")
    ('super_preferred', 'preferred_plus')
    """
    return re.sub(r"[\s_-]+", "_", code.casefold().replace("+", " plus").strip())
