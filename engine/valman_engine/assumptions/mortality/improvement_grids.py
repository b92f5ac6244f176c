"""The parts of an improvement scale as they are published: by age, and by sex or by year."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Annotated, Literal

import pandas as pd
from pydantic import BeforeValidator, Field

from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import Column
from valman_engine.files.folder import SourceFile
from valman_engine.files.sheets import read_sheets
from valman_engine.files.table import read_table
from valman_engine.inputs.fields import OLDEST_AGE
from valman_engine.inputs.market_settings import DatedFile, one_or_many
from valman_engine.inputs.soa_downloads import CORNER, read_soa_download
from valman_engine.inputs.xtbml import IMPROVEMENT, is_xtbml, read_xtbml

LARGEST_RATE = 0.1  # Beyond this, a rate is surely a percentage without its sign.
RATE = Column("rate", "number", minimum=-LARGEST_RATE, maximum=LARGEST_RATE, units="fraction")
_AGE = Column("age", "integer", minimum=0, maximum=OLDEST_AGE, aliases=("attained_age", "att_age"))
_SEXES = {"M": "male", "F": "female"}
_FIRST_CALENDAR_YEAR = 1900


class ScaleFile(DatedFile):
    """A whole scale in valman's columns or, with `holds`, one published part of a scale."""

    holds: Literal["historical", "future", "loaded_future"] | None = Field(
        default=None,
        description="Which published part this is. Parts share one `as_of`, whose next year is "
        "year 1. Each has a row for every age from 0, and the columns `male` and "
        "`female` or, for one `sex`, `rate` or years. It may be XTbML or CSV from "
        "mort.soa.org.",
    )
    sex: Literal["M", "F"] | None = Field(
        default=None, description="Of a part that is for one sex."
    )


ScaleFiles = Annotated[tuple[ScaleFile, ...], BeforeValidator(one_or_many)]


def read_part(source: SourceFile, about: ScaleFile) -> pd.DataFrame:
    """Return the part's rates, with the `sex`, `from_age` and `from_year` of each."""
    cells = _downloaded(source, about)
    cells = _tabled(source, about) if cells is None else cells
    if cells["sex"].isna().any():
        raise InputError(
            Problem("does not say whose rates it has.", source.name, hint="Give `sex`.")
        )
    if (cells["rate"].abs() > LARGEST_RATE).any() or not cells["from_age"].le(OLDEST_AGE).all():
        raise InputError(Problem("has ages or rates that no improvement scale has.", source.name))
    years, now = cells.pop("year"), about.as_of.year
    is_past = about.holds == "historical"
    ahead = years.where(years < _FIRST_CALENDAR_YEAR, years - now).fillna(int(not is_past))
    cells = cells.assign(from_year=ahead.astype(int))
    cells = cells[ahead == 0 if is_past else ahead.between(1, OLDEST_AGE)]
    if cells.empty:
        cause = f"has no rates for {'' if is_past else 'the years after '}{now}."
        raise InputError(Problem(cause, source.name, hint="Correct `as_of` or `holds`."))
    ages = cells.groupby(["sex", "from_year"])["from_age"].agg(["min", "max", "size", "nunique"])
    whole = ages["max"].max() - ages["min"] + 1
    for sex, year in ages.index[(ages["size"] != whole) | (ages["nunique"] != whole)]:
        cause = f"lacks or repeats an age, for sex {sex} in year {year} of the scale."
        raise InputError(Problem(cause, source.name, hint="Give each age one rate."))
    return cells.rename(columns={"rate": "loaded_rate"} if about.holds == "loaded_future" else {})


def _downloaded(source: SourceFile, about: ScaleFile) -> pd.DataFrame | None:
    """Read a table from mort.soa.org, if the file is one."""
    if is_xtbml(source):
        table = read_xtbml(source, IMPROVEMENT)
    else:
        sheets = read_sheets(source, [_AGE], about.options).values()
        if not (found := [rows for rows in sheets if any(row[0] == CORNER for row in rows)]):
            return None
        table = read_soa_download(found[0], source.name, IMPROVEMENT)
    said = {sex for sex, word in _SEXES.items() if re.search(rf"(?i)\b{word}s?\b", table.name)}
    if about.sex and said and about.sex not in said:
        raise InputError(Problem(f"is {table.name}, but its `sex` is {about.sex}.", source.name))
    rows: list[tuple[int, float, float]] = [(*key, rate) for key, rate in table.select.items()]
    rows += [(age, float("nan"), rate) for age, rate in table.ultimate.items()]
    sex = about.sex or (said.pop() if len(said) == 1 else None)
    return pd.DataFrame(rows, columns=["from_age", "year", "rate"]).assign(sex=sex)


def _tabled(source: SourceFile, about: ScaleFile) -> pd.DataFrame:
    """Read a row for each age, with a column for each sex or, for one sex, for each year."""
    years = [*range(1, 101), *range(about.as_of.year, about.as_of.year + 101)]
    rate = replace(RATE, required=False, blanks=False)
    by_sex = [replace(rate, name=word, aliases=(sex, f"{word}s")) for sex, word in _SEXES.items()]
    by_year = [
        replace(rate, name=str(year), aliases=(f"{year}+", f"year {year}")) for year in years
    ]
    table = read_table(source, [_AGE, rate, *by_sex, *by_year], about.options)
    for heading in table.unread_headings(about.options):
        if re.search(r"\d", heading) and not re.fullmatch(r"(19|20)\d\d", heading):
            hint = "Map it to its first year under `columns:`, or list it in `ignore_columns`."
            raise InputError(Problem(f"{heading} is not one year.", source.name, hint=hint))
    cells = table.frame.drop(columns="line").melt("age", var_name="heading", value_name="value")
    if cells.empty:
        hint = "Give `age`, and then `male` and `female`, `rate`, or a column for each year."
        raise InputError(Problem("has no rates under a known heading.", source.name, hint=hint))
    sexes = cells["heading"].map({word: sex for sex, word in _SEXES.items()})
    found = pd.DataFrame(
        {
            "sex": sexes.fillna(about.sex) if about.sex else sexes,
            "from_age": cells["age"],
            "year": pd.to_numeric(cells["heading"], errors="coerce"),
            "rate": cells["value"],
        }
    )
    return found[found["sex"] == about.sex] if about.sex else found
