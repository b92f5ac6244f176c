"""Policyholder behavior (VM-20 9.D): lapses, premiums, conversions and loans.

A margin is a share of the anticipated rate, of either sign, unless its key says otherwise.
"""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from valman_engine.assumptions.document import (
    Amount,
    AssumptionDocument,
    Change,
    Fraction,
    Interest,
    Spread,
    Text,
)
from valman_engine.files.models import Model, Number
from valman_engine.files.schedule import ONE, ZERO, Changes, Multiples, Rates

# The Manual leaves "near level" and "substantial" to the company. This is well above the yearly
# rise of a renewable scale, and well below the jump after a level period.
SUBSTANTIAL_INCREASE = 0.25


class PostLevelTerm(Model):
    """`rates` and `mortality_multiple` count years from the end of the level period."""

    shock: Fraction
    rates: Rates
    mortality_multiple: Multiples
    credibility: Fraction = 0.0  # Of that experience: it limits the profits counted (9.D.6.b).
    substantial_increase: Annotated[Number, Field(ge=0, le=10)] = SUBSTANTIAL_INCREASE


class DynamicLapse(Model):
    """A multiple of the base rate, as a formula of the policy's month, such as `excess_rate`."""

    multiple: Text
    market_maturity: Annotated[Number, Field(gt=0, le=30)]
    market_spread: Spread = 0.0


class LapseRates(Model):
    rates: Rates
    dynamic: DynamicLapse | None = None
    post_level: PostLevelTerm | None = None
    last_credible_year: Annotated[int, Field(ge=0)] | None = None
    minimal_cash_value: Fraction = 0.0  # As a share of the face amount (9.D.5).

    @property
    def substantial_increase(self) -> float:
        """A rise in premium by more than this share ends a level period (9.D.6)."""
        return self.post_level.substantial_increase if self.post_level else SUBSTANTIAL_INCREASE


class LapseMargin(Model):
    rates: Changes = ZERO
    shock: Change = 0.0
    post_level_rates: Changes = ZERO
    post_level_mortality: Changes = ZERO


class Lapse(AssumptionDocument):
    anticipated: LapseRates
    margin: LapseMargin

    def estimate(self, *, margin: bool) -> LapseRates:
        if not margin:
            return self.anticipated
        after = self.anticipated.post_level
        if after is not None:
            multiple = after.mortality_multiple.raised_by(self.margin.post_level_mortality)
            changes = {
                "shock": min(1.0, after.shock * (1 + self.margin.shock)),
                "rates": after.rates.raised_by(self.margin.post_level_rates, at_most=1),
                "mortality_multiple": multiple,
            }
            after = after.model_copy(update=changes)
        rates = self.anticipated.rates.raised_by(self.margin.rates, at_most=1)
        return self.anticipated.model_copy(update={"rates": rates, "post_level": after})


class PremiumsPaid(Model):
    """The share of the planned premium that a policy in force pays, by policy year."""

    paid: Multiples = ONE


class PremiumsPaidMargin(Model):
    paid: Changes = ZERO


class PremiumPersistency(AssumptionDocument):
    anticipated: PremiumsPaid
    margin: PremiumsPaidMargin

    def estimate(self, *, margin: bool) -> PremiumsPaid:
        if not margin:
            return self.anticipated
        paid = self.anticipated.paid.raised_by(self.margin.paid)
        return self.anticipated.model_copy(update={"paid": paid})


class ConversionRates(Model):
    """The share of policies that convert in a year, and the present value of the excess cost."""

    rates: Rates
    cost_per_thousand: Amount


class ConversionMargin(Model):
    rates: Changes = ZERO
    cost_per_thousand: Change = 0.0


class Conversion(AssumptionDocument):
    anticipated: ConversionRates
    margin: ConversionMargin

    def estimate(self, *, margin: bool) -> ConversionRates:
        if not margin:
            return self.anticipated
        changes = {
            "rates": self.anticipated.rates.raised_by(self.margin.rates, at_most=1),
            "cost_per_thousand": self.anticipated.cost_per_thousand
            * (1 + self.margin.cost_per_thousand),
        }
        return self.anticipated.model_copy(update=changes)


class LoanUse(Model):
    """The share of the cash value on loan, by policy year, and the rate that loans earn."""

    utilization: Rates
    interest_rate: Interest


class LoanMargin(Model):
    utilization: Changes = ZERO


class PolicyLoans(AssumptionDocument):
    anticipated: LoanUse
    margin: LoanMargin

    def estimate(self, *, margin: bool) -> LoanUse:
        if not margin:
            return self.anticipated
        used = self.anticipated.utilization.raised_by(self.margin.utilization, at_most=1)
        return self.anticipated.model_copy(update={"utilization": used})
