"""Par yields from spot rates.

The force of interest is linear between tenors. With P(t) the price of 1 at t, the par yield to T is
2 (1 - P(T)) over the sum of P at each half year. The three-month yield is the spot rate, compounded
semiannually.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from valman_engine.inputs.treasury import TENORS

_TERMS = np.array([TENORS[0], *np.arange(0.5, TENORS[-1] + 0.25, 0.5)])
_BETWEEN = np.array([np.interp(_TERMS, TENORS, row) for row in np.eye(len(TENORS))])
_AT_TENORS = np.searchsorted(_TERMS[1:], TENORS[1:])
_PERIODS = {"annual": 1, "semiannual": 2}


def par_yields(spots: NDArray[np.float64], compounding: str) -> NDArray[np.float64]:
    """Return semiannual bond-equivalent par yields. The last axis is `TENORS`, in both.

    Between tenors the force of interest to each term is linear. The three-month yield is the spot
    rate, compounded semiannually.

    >>> par_yields(np.full(10, 0.0404), "annual").round(6).tolist()[::3]
    [0.04, 0.04, 0.04, 0.04]
    """
    periods = _PERIODS.get(compounding)
    forces = periods * np.log1p(spots / periods) if periods else spots
    prices = np.exp(forces @ (_BETWEEN * -_TERMS)[:, 1:])
    coupons = 2 * (1 - prices[..., _AT_TENORS]) / prices.cumsum(axis=-1)[..., _AT_TENORS]
    return np.concatenate([2 * np.expm1(forces[..., :1] / 2), coupons], axis=-1)
