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

    shock: Fraction = Field(
        description="The share that lapses as the level period ends, of those left by ordinary "
        "lapse w. For a study's total t, write 1 - (1 - t) / (1 - w)."
    )
    rates: Rates = Field(description="Annual lapse rates, with any later shocks.")
    mortality_multiple: Multiples = Field(description="Multiplies the rate of death.")
    credibility: Fraction = Field(
        default=0.0, description="The share of post-level profits that the SR counts (9.D.6.b)."
    )
    substantial_increase: Annotated[Number, Field(ge=0, le=10)] = Field(
        default=SUBSTANTIAL_INCREASE,
        description="The level period ends at the first rise in premium beyond this that follows "
        "a renewal without one.",
    )


class DynamicLapse(Model):
    """A multiple of the base rate, as a formula of the policy's month, such as `excess_rate`."""

    multiple: Text = Field(description="A monthly formula that scales the base rate.")
    market_maturity: Annotated[Number, Field(gt=0, le=30)] = Field(
        description="The term in years of the Treasury rate behind the market rate."
    )
    market_spread: Spread = Field(default=0.0, description="Added to that Treasury rate.")


class LapseRates(Model):
    rates: Rates = Field(description="Annual lapse rates.")
    dynamic: DynamicLapse | None = Field(
        default=None, description="How lapses respond to the scenario."
    )
    post_level: PostLevelTerm | None = Field(
        default=None,
        description="Term insurance after its level period, with years counted from its end.",
    )
    last_credible_year: Annotated[int, Field(ge=0)] | None = Field(
        default=None,
        description="The policy year from which lapses under a guarantee grade to "
        "`market.term_to_100_lapse` (9.D.5).",
    )
    minimal_cash_value: Fraction = Field(
        default=0.0,
        description="That grading applies in grace, or while the cash value is at most this share "
        "of the face amount.",
    )

    @property
    def substantial_increase(self) -> float:
        """A rise in premium by more than this share ends a level period (9.D.6)."""
        return self.post_level.substantial_increase if self.post_level else SUBSTANTIAL_INCREASE


class LapseMargin(Model):
    rates: Changes = Field(default=ZERO, description="On the lapse rates.")
    shock: Change = Field(default=0.0, description="On the shock lapse.")
    post_level_rates: Changes = Field(default=ZERO, description="On the post-level lapse rates.")
    post_level_mortality: Changes = Field(
        default=ZERO, description="On the post-level mortality multiple."
    )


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

    paid: Multiples = Field(
        default=ONE, description="The share of the planned premium that is paid."
    )


class PremiumsPaidMargin(Model):
    paid: Changes = Field(default=ZERO, description="On that share.")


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

    rates: Rates = Field(description="The share of policies that convert in a year.")
    cost_per_thousand: Amount = Field(
        description="The present value of the excess cost, paid at conversion."
    )


class ConversionMargin(Model):
    rates: Changes = Field(default=ZERO, description="On the rates.")
    cost_per_thousand: Change = Field(default=0.0, description="On the cost.")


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

    utilization: Rates = Field(
        description="The share of the cash value on loan. The projection starts from the "
        "in-force's `policy_loan`."
    )
    interest_rate: Interest = Field(description="What loans earn, paid in cash.")


class LoanMargin(Model):
    utilization: Changes = Field(default=ZERO, description="On the share on loan.")


class PolicyLoans(AssumptionDocument):
    anticipated: LoanUse
    margin: LoanMargin

    def estimate(self, *, margin: bool) -> LoanUse:
        if not margin:
            return self.anticipated
        used = self.anticipated.utilization.raised_by(self.margin.utilization, at_most=1)
        return self.anticipated.model_copy(update={"utilization": used})
