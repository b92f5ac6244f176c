"""Elements that are not guaranteed: credited interest, dividends and future YRT premiums."""

from __future__ import annotations

from typing import Literal

from pydantic import Field

from valman_engine.assumptions.document import AssumptionDocument, Fraction, Interest, Spread
from valman_engine.files.models import Model, Number
from valman_engine.files.schedule import ONE, ZERO, Amounts, Changes, Multiples, Rates, Yields


class IndexOptions(Model):
    """How the options on an index are priced, and whether caps follow what they cost."""

    volatility: Number = Field(ge=0.01, le=1)
    dividend_yield: Interest
    friction: Number = Field(ge=0, le=0.5)  # VM-20 7.K.2 allows no default of 0.
    caps: Literal["budget", "declared"] = "budget"


class CreditingStrategy(Model):
    """The portfolio rate less `spread`, never below the product's guarantee."""

    spread: Spread
    current_rate: Interest | None = None
    cost_of_insurance: Rates = ONE  # Of the product's rates, which are the most that it may charge.
    asset_charge: Fraction | None = None  # The same.
    index: IndexOptions | None = None


class CreditingMargin(Model):
    spread_given_up: Spread = 0.0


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

    portfolio_rate: Interest
    passed_on: Fraction


class DividendScale(Model):
    """Dollars per 1,000 of face, plus a share of the cash value, by policy year."""

    per_thousand: Amounts = ZERO
    of_cash_value: Yields = ZERO
    interest: DividendInterest | None = None
    paid_up_additions: Fraction = 0.0
    additions_interest: Interest | None = None  # Prices additions, on the valuation table.


class DividendMargin(Model):
    scale: Changes = ZERO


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

    multiple: Multiples


class YrtMargin(Model):
    multiple: Changes = ZERO


class YrtRates(AssumptionDocument):
    anticipated: YrtPremiums
    margin: YrtMargin

    def estimate(self, *, margin: bool) -> YrtPremiums:
        if not margin:
            return self.anticipated
        multiple = self.anticipated.multiple.raised_by(self.margin.multiple)
        return self.anticipated.model_copy(update={"multiple": multiple})
