"""A mortality improvement scale, such as the SOA publishes each year for VM-20."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import Column
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import read_table
from valman_engine.inputs.fields import OLDEST_AGE, SEX
from valman_engine.inputs.market_settings import DataFile
from valman_engine.inputs.mortality import AGES

SEXES = SEX.choices
_LARGEST_RATE = 0.1  # Beyond this, a rate is surely a percentage without its sign.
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


def read_scale(source: SourceFile, about: DataFile) -> ImprovementScale:
    """Read a scale. A row holds from its age and its year until the next row's.

    The historical rows (year 0) do not carry on into the future.
    """
    rate = Column("rate", "number", minimum=-_LARGEST_RATE, maximum=_LARGEST_RATE, units="fraction")
    columns = (*_KEYS, rate, replace(rate, name="loaded_rate", required=False))
    table = read_table(source, columns, about.options)
    frame = table.frame.reindex(columns=[column.name for column in columns])
    repeated = frame.duplicated(["sex", "from_age", "from_year"]).to_numpy()
    table.faults.append(table.fault(repeated, "an earlier row has the same sex, age and year"))
    table.raise_faults()
    values = np.full((2, len(SEXES), AGES, AGES), np.nan)
    for index, sex in enumerate(SEXES):
        rows = frame[frame["sex"] == sex]
        for year in sorted({0, *rows["from_year"]}):
            block = rows[rows["from_year"] == year].sort_values("from_age")
            if block.empty or block["from_age"].iloc[0] != 0:
                cause = f"has no row for sex {sex} from age 0 in year {year}."
                raise InputError(
                    Problem(cause, source.name, hint="Year 0 is the historical scale.")
                )
            row_of_age = np.searchsorted(block["from_age"], np.arange(AGES), side="right") - 1
            by_age = block[["rate", "loaded_rate"]].to_numpy(float)[row_of_age]
            values[:, index, :, year : None if year else 1] = by_age.T[:, :, None]
    return ImprovementScale(values[0], values[1], tuple(map(str, table.warnings)))
