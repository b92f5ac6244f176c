"""The investment strategy of a model segment (VM-20 7.E)."""

from __future__ import annotations

import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from valman_engine.assumptions.document import AssumptionDocument, Fraction, Spread
from valman_engine.files.models import Model


class Purchase(Model):
    """A share of the fixed income purchases: non-callable bonds of one PBR credit rating."""

    rating: Annotated[int, Field(ge=1, le=20)] | Literal["treasury"]
    maturity: Annotated[int, Field(ge=1, le=30)]
    share: Fraction
    # Over the prescribed spread, for other assets (7.E.1.f).
    additional_spread: Annotated[Spread, Field(le=0.1)] = 0.0


class Strategy(Model):
    reinvestment: Annotated[tuple[Purchase, ...], Field(min_length=1)]
    equity_share: Fraction = 0.0
    shortfall: Literal["sell", "borrow"]
    sale_cost: Annotated[Fraction, Field(le=0.25)] = 0.0
    borrowing_spread: Spread = 0.0
    borrowing_limit: Fraction = 1.0  # Of net assets, under `borrow`. Beyond it, assets are sold.
    investment_expense: Annotated[Fraction, Field(le=0.02)]

    @model_validator(mode="after")
    def _check_shares(self) -> Self:
        total = sum(purchase.share for purchase in self.reinvestment)
        if not math.isclose(total, 1, abs_tol=1e-9):
            raise ValueError(f"the shares of reinvestment add up to {total:.2%}, not 100%")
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
