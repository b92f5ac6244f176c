"""Rates and actual-to-expected ratios of any grouping of cells, with confidence intervals.

With weight w (1, or the amount), exposure f and expected rate q, let A be the sum of w f q, B that
of w^2 f q, and C that of (w f q)^2. A ratio m has variance (m B - m^2 C) / A^2, and its interval is
the score interval (Wilson's, for a plain rate by count).
"""

from __future__ import annotations

from collections.abc import Sequence
from statistics import NormalDist

import numpy as np
import pandas as pd

_SUMS = ("actual_", "exposure_", "expected_")


def summarize(cells: pd.DataFrame, by: Sequence[str], confidence: float) -> pd.DataFrame:
    """Return a row for each group, or one for all. A ratio to no exposure is left empty."""
    names = [name for name in cells.columns if name.startswith(_SUMS) and name not in by]
    names = [name for name in names if pd.api.types.is_float_dtype(cells[name])]
    if by:
        sums = cells.groupby(list(by), observed=True)[names].sum().reset_index()
    else:
        sums = cells[names].sum().to_frame().T
    table = sums[list(by)].copy()
    quantile = NormalDist().inv_cdf((1 + confidence) / 2)
    for measure in ("count", "amount"):
        for basis, ratio in (("exposure", "rate"), ("expected", "ae")):
            base = f"{basis}_{measure}"
            if base in sums:
                actual = sums[f"actual_{measure}"]
                table[base], table[f"actual_{measure}"] = sums[base], actual
                parts = _ratio(actual, sums[base], sums[f"{base}_b"], sums[f"{base}_c"], quantile)
                for suffix, values in parts.items():
                    table[f"{ratio}_{measure}{suffix}"] = values
    return table


def _ratio(
    actual: pd.Series, a: pd.Series, b: pd.Series, c: pd.Series, quantile: float
) -> dict[str, pd.Series]:
    """Return the ratio m, its standard error and its score interval.

    Lives are independent, so the variance of m is (m b - m^2 c) / a^2. The interval holds every m
    within `quantile` of its own deviations from the observed one. For a rate by count over whole
    years that is Wilson's interval, which is sound with few events or none.
    """
    a = a.where(a > 0)
    ratio, linear, square = actual / a, b / a**2, c / a**2
    variance = (ratio * linear - ratio**2 * square).clip(lower=0)
    scale = 1 + quantile**2 * square
    middle = (ratio + quantile**2 * linear / 2) / scale
    reach = quantile * np.sqrt(variance + (quantile * linear / 2) ** 2) / scale
    return {
        "": ratio,
        "_low": (middle - reach).clip(lower=0, upper=ratio),
        "_high": (middle + reach).clip(lower=ratio),
        "_error": variance**0.5,
    }
