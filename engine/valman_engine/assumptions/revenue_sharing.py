"""What fund managers pay the company out of their fees (VM-20 9.G)."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from valman_engine.assumptions.document import AssumptionDocument, Fraction
from valman_engine.files.models import Model, Number

OfAssets = Annotated[Number, Field(ge=0, le=0.02)]


class SharedRevenue(Model):
    """Annual shares of the separate account. The years are those of the projection."""

    income: OfAssets
    expenses: OfAssets
    guaranteed_share: Fraction = 0.0
    guaranteed_years: int = Field(0, ge=0)

    @model_validator(mode="after")
    def _has_both_or_neither(self) -> Self:
        if bool(self.guaranteed_share) != bool(self.guaranteed_years):
            raise ValueError("guaranteed_share and guaranteed_years go together")
        return self


class SharedRevenueMargin(Model):
    """Shares taken off the income that is not guaranteed, and added to the expenses."""

    income: Fraction = 0.0
    expenses: Fraction = 0.0


class RevenueSharing(AssumptionDocument):
    """The rules apply the margin, which depends on the projection year."""

    anticipated: SharedRevenue
    margin: SharedRevenueMargin
