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

    rating: Annotated[int, Field(ge=1, le=20)] | Literal["treasury"] = Field(
        description="The PBR credit rating, from 1 to 20."
    )
    maturity: Annotated[int, Field(ge=1, le=30)] = Field(description="In years.")
    share: Fraction = Field(description="Of the bonds bought. The shares make 100%.")
    additional_spread: Annotated[Spread, Field(le=0.1)] = Field(
        default=0.0, description="Over the prescribed spread (7.E.1.f)."
    )


class Speed(Model):
    incentive: Spread = Field(
        description="The coupon less the rate at which the loan could be refinanced."
    )
    rate: Fraction = Field(
        description="The share of the balance prepaid in a year. It must rise with the incentive."
    )


class Prepayment(Model):
    """A prepayment function: straight lines between its points, and level beyond them."""

    name: Text = Field(description="As the portfolio's column `prepayment` gives it.")
    speeds: Annotated[tuple[Speed, ...], Field(min_length=2)] = Field(
        description="Linear between these points, and level beyond them."
    )

    @model_validator(mode="after")
    def _responds_to_rates(self) -> Self:
        steps = list(pairwise(self.speeds))
        if any(a.incentive >= b.incentive for a, b in steps):
            raise ValueError("list the speeds in rising order of incentive")
        if any(a.rate > b.rate for a, b in steps) or self.speeds[0].rate == self.speeds[-1].rate:
            raise ValueError("the rate of prepayment must rise with the incentive (VM-20 9.F.10)")
        return self


class Strategy(Model):
    reinvestment: Annotated[tuple[Purchase, ...], Field(min_length=1)] = Field(
        description="The non-callable bonds that spare cash buys."
    )
    equity_share: Fraction = Field(
        default=0.0, description="Of all purchases. Equity is never rebalanced."
    )
    shortfall: Literal["sell", "borrow"] = Field(description="How negative cash is met.")
    sale_cost: Annotated[Fraction, Field(le=0.25)] = Field(
        default=0.0, description="A share of market value."
    )
    borrowing_spread: Spread = Field(default=0.0, description="Over the 3-month Treasury rate.")
    borrowing_limit: Fraction = Field(
        default=1.0,
        description="Under `borrow`, debt beyond this share of net assets causes sales.",
    )
    investment_expense: Annotated[Fraction, Field(le=0.02)] = Field(
        description="An annual share of bonds and equity."
    )
    refinancing_cost: Annotated[Fraction, Field(le=0.1)] = Field(
        default=0.0, description="An issuer's cost of a call, as a share of principal."
    )
    prepayments: tuple[Prepayment, ...] = Field(default=(), description="Prepayment functions.")

    @model_validator(mode="after")
    def _check_shares(self) -> Self:
        total = sum(purchase.share for purchase in self.reinvestment)
        if not math.isclose(total, 1, abs_tol=1e-9):
            raise ValueError(f"the shares of reinvestment add up to {total:.2%}, not 100%")
        if len({function.name for function in self.prepayments}) < len(self.prepayments):
            raise ValueError("two prepayment functions have the same name")
        return self


class StrategyMargin(Model):
    investment_expense: Fraction = Field(default=0.0, description="On the investment expense.")


class Investment(AssumptionDocument):
    scope_key: ClassVar[str] = "segments"

    anticipated: Strategy
    margin: StrategyMargin

    def estimate(self, *, margin: bool) -> Strategy:
        if not margin:
            return self.anticipated
        expense = self.anticipated.investment_expense * (1 + self.margin.investment_expense)
        return self.anticipated.model_copy(update={"investment_expense": expense})
