"""A mortality improvement scale, such as the SOA publishes each year for VM-20."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.assumptions.mortality.improvement_grids import RATE, ScaleFile, read_part
from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import Column
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import read_table
from valman_engine.inputs.fields import OLDEST_AGE, SEX
from valman_engine.inputs.mortality import AGES

SEXES = SEX.choices
_CELL = ["sex", "from_age", "from_year"]
_KEYS = (
    SEX,
    Column("from_age", "integer", minimum=0, maximum=OLDEST_AGE, aliases=("attained_age", "age")),
    Column("from_year", "integer", minimum=0, maximum=OLDEST_AGE, aliases=("projection_year",)),
)


@dataclass(frozen=True)
class ImprovementScale:
    """Yearly rates by sex, attained age and year after the valuation date; NaN where not given.

    Year 0 holds the historical rates.
    """

    rates: NDArray[np.float64]
    loaded: NDArray[np.float64]
    warnings: tuple[str, ...] = ()

    @classmethod
    def none(cls) -> ImprovementScale:
        zeros = np.zeros((len(SEXES), AGES, AGES))
        return cls(zeros, zeros)


def read_scale(files: Sequence[tuple[SourceFile, ScaleFile]]) -> ImprovementScale:
    """Read a scale, or its parts. A row holds from its age and its year until the next row's.

    The historical rows (year 0) do not carry on into the future.
    """
    name = " and ".join(dict.fromkeys(source.name for source, _ in files))
    if all(about.holds for _, about in files):
        return _scale(_joined([read_part(*file) for file in files], name), name, ())
    if len(files) > 1 or files[0][1].sex:
        cause = "two improvement scales have the same as_of date, or a part lacks `holds`."
        hint = "Say what each part `holds`: historical, future or loaded_future."
        raise InputError(Problem(cause, name, hint=hint))
    columns = (*_KEYS, RATE, replace(RATE, name="loaded_rate", required=False))
    table = read_table(files[0][0], columns, files[0][1].options)
    frame = table.frame.reindex(columns=[column.name for column in columns])
    repeated = frame.duplicated(_CELL).to_numpy()
    table.faults.append(table.fault(repeated, "an earlier row has the same sex, age and year"))
    table.raise_faults()
    return _scale(frame, name, tuple(map(str, table.warnings)))


def _joined(parts: list[pd.DataFrame], name: str) -> pd.DataFrame:
    cells = pd.concat(parts).reindex(columns=[*_CELL, "rate", "loaded_rate"]).groupby(_CELL)
    for sex, age, year in cells.count().loc[lambda counts: counts.max(axis=1) > 1].index:
        cause = f"two parts give the rate for sex {sex} at age {age} in year {year}."
        raise InputError(Problem(cause, name, hint="Check the `holds` and `sex` of each."))
    frame = cells.first().reset_index()
    for sex, age, year in frame.loc[frame["rate"].isna(), _CELL].to_numpy():
        cause = f"has a loaded rate, but no other, for sex {sex} at age {age} in year {year}."
        raise InputError(Problem(cause, name, hint="Add the part that `holds: future`."))
    return frame


def _scale(frame: pd.DataFrame, name: str, warnings: tuple[str, ...]) -> ImprovementScale:
    values = np.full((2, len(SEXES), AGES, AGES), np.nan)
    for index, sex in enumerate(SEXES):
        rows = frame[frame["sex"] == sex].sort_values("from_age")
        years, ages = (rows[name].to_numpy() for name in ("from_year", "from_age"))
        rates = rows[["rate", "loaded_rate"]].to_numpy(float)
        for year in sorted({0, *years.tolist()}):
            block = years == year
            if not block.any() or ages[block][0] != 0:
                cause = f"has no row for sex {sex} from age 0 in year {year}."
                raise InputError(Problem(cause, name, hint="Year 0 is the historical scale."))
            by_age = rates[block][np.searchsorted(ages[block], np.arange(AGES), side="right") - 1]
            values[:, index, :, year : None if year else 1] = by_age.T[:, :, None]
    return ImprovementScale(values[0], values[1], warnings)
