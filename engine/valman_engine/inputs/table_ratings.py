"""Table ratings, which become the mortality multiples that the rest of valman reads."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from valman_engine.files.table import Table
from valman_engine.inputs.inforce_columns import HIGHEST_MULTIPLE
from valman_engine.inputs.products import Product

_STANDARD = ("standard", "std", "none", "na", "n/a", "-", ".")
_LETTERS = "abcdefghijklmnop"
_MOST_TABLES = 40


def number_of_tables(rating: str) -> float:
    """Return the tables that a rating stands for; NaN if it is none. N might mean "not rated".

    >>> [number_of_tables(rating) for rating in ("D", "Table 4", "T02", "1.5", "Std", "150%", "N")]
    [4.0, 4.0, 2.0, 1.5, 0.0, nan, nan]
    """
    word = re.sub(r"^(table|tbl|t)[\s_-]*(?=\w)", "", rating.casefold())
    if word in _STANDARD:
        return 0.0
    if len(word) == 1 and word in _LETTERS and rating.casefold() != "n":
        return _LETTERS.index(word) + 1.0
    tables = float(word.replace(",", ".")) if re.fullmatch(r"\d+([.,]\d+)?", word) else np.nan
    return tables if tables <= _MOST_TABLES else np.nan


def apply_table_ratings(table: Table, products: Mapping[str, Product], life: str = "") -> None:
    """Put each `table_rating` into `mortality_multiple`, or add its row to the table's faults.

    `life` is what follows those names: `_2` for the second life.
    """
    policies, name, multiple = table.frame, f"table_rating{life}", f"mortality_multiple{life}"
    ratings, stated = policies[name], policies[multiple].to_numpy()
    tables = np.array([*map(number_of_tables, ratings.cat.categories), 0.0])[ratings.cat.codes]
    steps = np.array([*(product.mortality_per_table for product in products.values()), 0.0])
    rated = 1 + tables * steps[policies["product"].cat.codes]
    complaints = {
        f"expected a letter from A to P, or a number of tables up to {_MOST_TABLES}": (
            np.isnan(tables),
            f"Give `codes` for {name} under `columns:`; table N is 14. A percentage of "
            f"standard mortality is a {multiple}.",
        ),
        f"that is over {HIGHEST_MULTIPLE} times standard mortality": (
            rated > HIGHEST_MULTIPLE,
            None,
        ),
        f"{multiple} gives another rating": (
            (tables > 0) & (stated != 1) & (np.abs(stated - rated) > 1e-9),
            "Keep one of the two, or state the product's `mortality_per_table`.",
        ),
    }
    for complaint, (rows, hint) in complaints.items():
        if rows.any():
            cause = partial(_cause, ratings, complaint)
            fault = table.fault(rows, f"{name}: {complaint}", cause, hint)
            table.faults.append(replace(fault, column=name))
    policies[multiple] = np.where(tables > 0, rated, stated)


def _cause(ratings: pd.Series[str], complaint: str, row: int) -> str:
    return f'{ratings.name} is "{ratings[row]}"; {complaint}.'
