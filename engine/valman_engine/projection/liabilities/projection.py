"""Running the liability kernel a year at a time, and reading its cash flows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from valman_engine.projection.liabilities import kernel
from valman_engine.projection.liabilities.kernel import DRIVERS, FLOWS, LANES, ROW
from valman_engine.projection.liabilities.layout import Floats, Liabilities

# The grid on which a dynamic lapse formula is tabulated: every basis point from -50% to 50%.
EXCESS_RATES = np.linspace(-0.5, 0.5, 10_001)

INCOME = ("premiums", "ceded_surrenders", "ceded_deaths", "allowances", "loan_interest")
BALANCES = ("loans", "in_force")
AT_MONTH_END = ("deaths", "claim_expenses", "ceded_deaths", "loan_interest")
BENEFITS = ("deaths", "surrenders", "maturities", "dividends", "conversions")
CEDED_BENEFITS = ("ceded_deaths", "ceded_surrenders")
CASH_FLOWS = tuple(name for name in FLOWS if name not in BALANCES)
_CACHE_LINE = 64  # Bytes.
_IS_AT_END = np.isin(CASH_FLOWS, AT_MONTH_END)


@dataclass(frozen=True)
class Response:
    """How one product follows the economy. The default does not follow it at all."""

    follows_rates: bool = False
    spread: float = 0.0  # The portfolio rate less the credited rate.
    current_rate: float | None = None  # Credited in the first projection year, if given.
    least_rate: float = 0.0
    market_maturity: float = 1.0
    market_spread: float = 0.0
    lapse_multiples: Floats | None = None  # At each of `EXCESS_RATES`.

    def credited(self, year: int, portfolio_rate: Floats) -> Floats:
        rate = portfolio_rate - self.spread
        if year == 0 and self.current_rate is not None:
            rate = np.full_like(rate, self.current_rate)
        return np.maximum(rate, self.least_rate)


@dataclass(frozen=True)
class Multipliers:
    """Multiples of the assumptions: each a number, `[year]` or `[year, scenario]`.

    The last year's holds for later years. Those on mortality and lapse multiply the monthly or
    modal rate, and leave shock lapses alone. `improvement` scales the future improvement accrued
    by that year, so 0 removes it and 2 squares its factor.
    """

    mortality: ArrayLike = 1.0
    improvement: ArrayLike = 1.0
    lapse: ArrayLike = 1.0
    expenses: ArrayLike = 1.0
    defaults: ArrayLike = 1.0

    @property
    def vary_by_scenario(self) -> bool:
        """Return whether any multiple of a liability assumption differs between scenarios."""
        given = (self.mortality, self.improvement, self.lapse, self.expenses)
        return any(np.ndim(values) == 2 and np.shape(values)[1] > 1 for values in given)

    def table(self, name: str, years: int) -> Floats:
        """Return the multiples as `[year, scenario]`, with one column if they share it."""
        values = np.asarray(getattr(self, name), dtype=np.float64)
        values = values.reshape(len(values) if values.ndim else 1, -1)
        return values[np.minimum(np.arange(years), len(values) - 1)]

    def select(self, scenarios: slice) -> Multipliers:
        given = {field.name: np.asarray(getattr(self, field.name)) for field in fields(self)}
        return Multipliers(
            **{
                name: values[:, scenarios] if values.ndim == 2 and values.shape[1] > 1 else values
                for name, values in given.items()
            }
        )


class LiabilityProjection:
    """The policies' state in up to `LANES` scenarios, moved on a year at a time."""

    def __init__(
        self,
        liabilities: Liabilities,
        responses: Sequence[Response],
        scenarios: int = 1,
        multipliers: Multipliers | None = None,
    ) -> None:
        if not 1 <= scenarios <= LANES:
            raise ValueError(f"a block holds 1 to {LANES} scenarios, not {scenarios}")
        self.liabilities, self.responses, self.scenarios = liabilities, responses, scenarios
        self.year = 0
        self.policy_months = 0
        self._state = np.zeros((len(liabilities.policies), 3, scenarios))
        self._state[:, 0] = liabilities.policies["weight"][:, None]
        self._state[:, 1] = liabilities.policies["fund"][:, None]
        self._work = _aligned(kernel.WORK_ROWS * ROW)
        multipliers = multipliers or Multipliers()
        self._multiples = {
            row: multipliers.table(name, liabilities.years)
            for row, name in enumerate(DRIVERS)
            if hasattr(multipliers, name)
        }

    @property
    def in_force(self) -> Floats:
        """Return the number of each policy still in force, `[policy, scenario]`."""
        return self._state[:, 0]

    @property
    def fund(self) -> Floats:
        """Return each survivor's account value or paid-up additions, `[policy, scenario]`."""
        return self._state[:, 1]

    def advance(
        self,
        portfolio_rate: ArrayLike = 0.0,
        market_rates: Sequence[ArrayLike] | None = None,
        *,
        months: int = 12,
        discount: Floats | None = None,
    ) -> Floats:
        """Project the next year, and return `[flow, month, scenario]`.

        `market_rates` has each product's Treasury rate. Fewer `months` may end a projection.
        Given the `discount` of the year's start and of each month's end, the result is instead
        each policy's present values in the first scenario, `[policy, cash flow]`.
        """
        held = self.liabilities
        drivers = self._drivers(np.asarray(portfolio_rate, np.float64), market_rates)
        flows = _aligned(months * len(FLOWS) * ROW).reshape(months, -1)
        factors = values = np.zeros((0, len(CASH_FLOWS)))
        if discount is not None:
            factors = discount[np.arange(months)[:, None] + _IS_AT_END]
            values = np.zeros((len(held.policies), len(CASH_FLOWS)))
        arrays = (held.policies, held.terms, held.own, drivers, self._state)
        done = kernel.advance(*arrays, 12 * self.year, flows, self._work, factors, values)
        self.policy_months += done * self.scenarios
        self.year += 1
        if discount is not None:
            return values
        return flows.reshape(months, len(FLOWS), ROW)[..., : self.scenarios].swapaxes(0, 1)

    def _drivers(self, portfolio_rate: Floats, market_rates: Sequence[ArrayLike] | None) -> Floats:
        drivers = np.ones((len(self.responses), len(DRIVERS), ROW))
        used = drivers[:, :, : self.scenarios]
        for row, table in self._multiples.items():
            used[:, row] = table[min(self.year, len(table) - 1)]
        for product, response in enumerate(self.responses):
            credited = response.credited(self.year, portfolio_rate)
            used[product, DRIVERS.index("credited")] = credited
            used[product, DRIVERS.index("growth")] = (1 + credited) ** (1 / 12)
            if response.lapse_multiples is not None and market_rates is not None:
                excess = np.asarray(market_rates[product]) + response.market_spread - credited
                multiples = np.interp(excess, EXCESS_RATES, response.lapse_multiples)
                used[product, DRIVERS.index("dynamic_lapse")] = multiples
        return drivers.reshape(len(self.responses), -1)


def _aligned(count: int) -> Floats:
    """Return zeros that start on a cache line, so that no vector of them straddles two."""
    zeros = np.zeros(count + _CACHE_LINE // 8)
    start = -zeros.ctypes.data % _CACHE_LINE // 8
    return zeros[start : start + count]


def net_cash_flows(flows: Floats) -> tuple[Floats, Floats]:
    """Return income less outgo at the start and end of each month, without loan principal."""
    start, end = np.zeros((2, *flows.shape[1:]))
    for row, name in enumerate(CASH_FLOWS):
        total = end if name in AT_MONTH_END else start
        total += flows[row] if name in INCOME else -flows[row]
    return start, end


@dataclass(frozen=True)
class Path:
    """One scenario as the policies saw it, so that they can be followed without their assets."""

    discount: Floats  # [month + 1]
    portfolio_rates: Floats  # [year]
    market_rates: Floats  # [year, product]


def present_values_by_policy(
    liabilities: Liabilities,
    responses: Sequence[Response],
    path: Path,
    multipliers: Multipliers | None = None,
) -> Floats:
    """Return `[policy, cash flow]`, in the order of `CASH_FLOWS`."""
    projection = LiabilityProjection(liabilities, responses, 1, multipliers)
    values = np.zeros((len(liabilities.policies), len(CASH_FLOWS)))
    for year in range(liabilities.years):
        rates = (path.portfolio_rates[year], list(path.market_rates[year]))
        values += projection.advance(*rates, discount=path.discount[12 * year :])
    return values
