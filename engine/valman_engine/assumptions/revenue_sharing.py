"""What fund managers pay the company out of their fees (VM-20 9.G)."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from valman_engine.assumptions.document import AssumptionDocument, Fraction
from valman_engine.files.models import Model, Number

OfAssets = Annotated[Number, Field(ge=0, le=0.02)]


class SharedRevenue(Model):
    """Annual shares of the separate account. The years are those of the projection."""

    income: OfAssets = Field(
        description="An annual share of the funds. Net income that is not guaranteed counts at "
        "100% in the first projection year, falling to 80% from the fifth (9.G.8)."
    )
    expenses: OfAssets = Field(description="An annual share of the funds.")
    guaranteed_share: Fraction = Field(
        default=0.0, description="The share of the income that is guaranteed."
    )
    guaranteed_years: int = Field(0, ge=0, description="For how many projection years.")

    @model_validator(mode="after")
    def _has_both_or_neither(self) -> Self:
        if bool(self.guaranteed_share) != bool(self.guaranteed_years):
            raise ValueError("guaranteed_share and guaranteed_years go together")
        return self


class SharedRevenueMargin(Model):
    """Shares taken off the income that is not guaranteed, and added to the expenses."""

    income: Fraction = Field(
        default=0.0, description="Taken off the income that is not guaranteed."
    )
    expenses: Fraction = Field(default=0.0, description="On the expenses.")


class RevenueSharing(AssumptionDocument):
    """The rules apply the margin, which depends on the projection year."""

    anticipated: SharedRevenue
    margin: SharedRevenueMargin
