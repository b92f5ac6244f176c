"""Expenses, commissions, premium tax and inflation (VM-20 9.E)."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from valman_engine.assumptions.document import Amount, AssumptionDocument, Fraction, Spread
from valman_engine.files.models import Model
from valman_engine.files.schedule import ZERO, Multiples, Schedule

_MOST_OF_PREMIUM = 2  # More than this is a percentage without its sign.


class UnitCosts(Model):
    """Dollars at the prices of the valuation date, and a share of premium."""

    per_policy: Amount = Field(default=0.0, description="Dollars a policy.")
    per_thousand: Amount = Field(default=0.0, description="Dollars per 1,000 of face amount.")
    of_premium: Annotated[Amount, Field(le=_MOST_OF_PREMIUM)] = Field(
        default=0.0, description="A share of premium."
    )
    per_death: Amount = Field(default=0.0, description="Dollars a death; under `maintenance` only.")
    per_lapse: Amount = Field(default=0.0, description="Dollars a lapse; under `maintenance` only.")

    def raised_by(self, share: float) -> UnitCosts:
        return self.model_copy(update={key: cost * (1 + share) for key, cost in self})


class ExpenseRates(Model):
    """Acquisition falls at issue, maintenance is for a year, commissions go by policy year."""

    acquisition: UnitCosts = Field(
        default_factory=UnitCosts,
        description="Costs of issue. Only `of_premium` can still fall due.",
    )
    maintenance: UnitCosts = Field(description="A year's costs at today's prices, paid monthly.")
    commissions: Multiples = Field(default=ZERO, description="A share of premium.")
    premium_tax: Annotated[Fraction, Field(le=0.25)] = Field(description="A share of premium.")
    inflation: Spread = Field(
        description="An annual rate, applied monthly and alike in every scenario."
    )

    @field_validator("commissions")
    @classmethod
    def _check_commissions(cls, rates: Schedule) -> Schedule:
        if (highest := max(rates.values)) > _MOST_OF_PREMIUM:
            raise ValueError(f"{highest:g} is {highest:.0%} of premium; write 5% or 0.05")
        return replace(rates, limits=(0, _MOST_OF_PREMIUM))

    @model_validator(mode="after")
    def _check_acquisition(self) -> Self:
        if self.acquisition.per_death or self.acquisition.per_lapse:
            raise ValueError("per_death and per_lapse belong under maintenance, not acquisition")
        return self


class ExpenseMargin(Model):
    """Shares of the unit costs, and an addition to the rate of inflation."""

    acquisition: Fraction = Field(default=0.0, description="On acquisition costs.")
    maintenance: Fraction = Field(default=0.0, description="On maintenance costs.")
    added_inflation: Annotated[Spread, Field(ge=0)] = Field(
        default=0.0, description="Added to the rate of inflation."
    )


class Expenses(AssumptionDocument):
    anticipated: ExpenseRates
    margin: ExpenseMargin

    def estimate(self, *, margin: bool) -> ExpenseRates:
        if not margin:
            return self.anticipated
        changes = {
            "acquisition": self.anticipated.acquisition.raised_by(self.margin.acquisition),
            "maintenance": self.anticipated.maintenance.raised_by(self.margin.maintenance),
            "inflation": self.anticipated.inflation + self.margin.added_inflation,
        }
        return self.anticipated.model_copy(update=changes)
