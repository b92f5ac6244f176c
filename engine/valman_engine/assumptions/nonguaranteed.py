"""Elements that are not guaranteed: credited interest, dividends and future YRT premiums."""

from __future__ import annotations

from typing import Literal

from pydantic import Field

from valman_engine.assumptions.document import AssumptionDocument, Fraction, Interest, Spread
from valman_engine.files.models import Model, Number
from valman_engine.files.schedule import ONE, ZERO, Amounts, Changes, Multiples, Rates, Yields


class IndexOptions(Model):
    """How the options on an index are priced, and whether caps follow what they cost."""

    volatility: Number = Field(ge=0.01, le=1, description="Of the index, for all strikes.")
    dividend_yield: Interest = Field(
        description="The index earns the scenario's equity return less this."
    )
    friction: Number = Field(
        ge=0,
        le=0.5,
        description="The share added to an option's cost for frictional costs and residual risks. "
        "0 needs a demonstration in the report (7.K.2).",
    )
    caps: Literal["budget", "declared"] = Field(
        default="budget",
        description="With `budget`, after the first projection year a cap that has a "
        "`guaranteed_cap` is what the option budget buys, between that and 50%. "
        "Participation rates and spreads stay as declared.",
    )


class CreditingStrategy(Model):
    """The portfolio rate less `spread`, never below the product's guarantee."""

    spread: Spread = Field(
        description="Each projection year credits the portfolio rate of the month before (at "
        "first, of month 1) less this, and at least the guarantee."
    )
    current_rate: Interest | None = Field(
        default=None, description="Replaces that rate in the first projection year."
    )
    cost_of_insurance: Rates = Field(
        default=ONE, description="The share of the guaranteed rates that is charged."
    )
    asset_charge: Fraction | None = Field(
        default=None, description="The share of the guaranteed asset charge that is taken."
    )
    index: IndexOptions | None = Field(
        default=None, description="How the options of indexed accounts are priced."
    )


class CreditingMargin(Model):
    spread_given_up: Spread = Field(
        default=0.0, description="Subtracted from the spread, which also raises the option budget."
    )


class Crediting(AssumptionDocument):
    anticipated: CreditingStrategy
    margin: CreditingMargin

    def estimate(self, *, margin: bool) -> CreditingStrategy:
        if not margin:
            return self.anticipated
        spread = self.anticipated.spread - self.margin.spread_given_up
        return self.anticipated.model_copy(update={"spread": spread})


class DividendInterest(Model):
    """`passed_on` of any move in the portfolio rate from `portfolio_rate` goes to policyholders."""

    portfolio_rate: Interest = Field(description="The rate that the scale assumes.")
    passed_on: Fraction = Field(
        description="The share of a move from that rate that is paid on the cash value."
    )


class DividendScale(Model):
    """Dollars per 1,000 of face, plus a share of the cash value, by policy year."""

    per_thousand: Amounts = Field(default=ZERO, description="Dollars per 1,000 of face amount.")
    of_cash_value: Yields = Field(
        default=ZERO, description="A share of the cash value, paid besides."
    )
    interest: DividendInterest | None = Field(
        default=None, description="How dividends follow the portfolio rate. They are never below 0."
    )
    paid_up_additions: Fraction = Field(
        default=0.0, description="The share of dividends that buys additions."
    )
    additions_interest: Interest | None = Field(
        default=None, description="The rate that prices additions, on the valuation table."
    )


class DividendMargin(Model):
    scale: Changes = Field(default=ZERO, description="On both parts of the scale.")


class Dividends(AssumptionDocument):
    anticipated: DividendScale
    margin: DividendMargin

    def estimate(self, *, margin: bool) -> DividendScale:
        if not margin:
            return self.anticipated
        changes = {
            "per_thousand": self.anticipated.per_thousand.raised_by(self.margin.scale),
            "of_cash_value": self.anticipated.of_cash_value.raised_by(self.margin.scale),
        }
        return self.anticipated.model_copy(update=changes)


class YrtPremiums(Model):
    """A multiple of the treaty's current rates, by projection year."""

    multiple: Multiples = Field(
        description="Of the treaty's current rates, by year after the valuation date."
    )


class YrtMargin(Model):
    multiple: Changes = Field(default=ZERO, description="On that multiple.")


class YrtRates(AssumptionDocument):
    anticipated: YrtPremiums
    margin: YrtMargin

    def estimate(self, *, margin: bool) -> YrtPremiums:
        if not margin:
            return self.anticipated
        multiple = self.anticipated.multiple.raised_by(self.margin.multiple)
        return self.anticipated.model_copy(update={"multiple": multiple})
