"""The investment strategy of a model segment (VM-20 7.E)."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from valman_engine.assumptions.document import AssumptionDocument, Fraction, Spread, Text
from valman_engine.files.models import Model


class Purchase(Model):
    """A share of the fixed income purchases: non-callable bonds of one PBR credit rating."""

    rating: Annotated[int, Field(ge=1, le=20)] | Literal["treasury"]
    maturity: Annotated[int, Field(ge=1, le=30)]
    share: Fraction
    # Over the prescribed spread, for other assets (7.E.1.f).
    additional_spread: Annotated[Spread, Field(le=0.1)] = 0.0


class Speed(Model):
    incentive: Spread  # The coupon less the rate at which the loan could be refinanced.
    rate: Fraction  # The share of the balance that is prepaid in a year.


class Prepayment(Model):
    """A prepayment function: straight lines between its points, and level beyond them."""

    name: Text
    speeds: Annotated[tuple[Speed, ...], Field(min_length=2)]

    @model_validator(mode="after")
    def _responds_to_rates(self) -> Self:
        steps = list(pairwise(self.speeds))
        if any(a.incentive >= b.incentive for a, b in steps):
            raise ValueError("list the speeds in rising order of incentive")
        if any(a.rate > b.rate for a, b in steps) or self.speeds[0].rate == self.speeds[-1].rate:
            raise ValueError("the rate of prepayment must rise with the incentive (VM-20 9.F.10)")
        return self


class Strategy(Model):
    reinvestment: Annotated[tuple[Purchase, ...], Field(min_length=1)]
    equity_share: Fraction = 0.0
    shortfall: Literal["sell", "borrow"]
    sale_cost: Annotated[Fraction, Field(le=0.25)] = 0.0
    borrowing_spread: Spread = 0.0
    borrowing_limit: Fraction = 1.0  # Of net assets, under `borrow`. Beyond it, assets are sold.
    investment_expense: Annotated[Fraction, Field(le=0.02)]
    refinancing_cost: Annotated[Fraction, Field(le=0.1)] = 0.0  # An issuer's, per dollar called.
    prepayments: tuple[Prepayment, ...] = ()

    @model_validator(mode="after")
    def _check_shares(self) -> Self:
        total = sum(purchase.share for purchase in self.reinvestment)
        if not math.isclose(total, 1, abs_tol=1e-9):
            raise ValueError(f"the shares of reinvestment add up to {total:.2%}, not 100%")
        if len({function.name for function in self.prepayments}) < len(self.prepayments):
            raise ValueError("two prepayment functions have the same name")
        return self


class StrategyMargin(Model):
    investment_expense: Fraction = 0.0


class Investment(AssumptionDocument):
    scope_key: ClassVar[str] = "segments"

    anticipated: Strategy
    margin: StrategyMargin

    def estimate(self, *, margin: bool) -> Strategy:
        if not margin:
            return self.anticipated
        expense = self.anticipated.investment_expense * (1 + self.margin.investment_expense)
        return self.anticipated.model_copy(update={"investment_expense": expense})
