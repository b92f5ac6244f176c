"""Amounts that come from outside valman's model. They are approved like any other assumption."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from valman_engine.assumptions.document import Amount, AssumptionDocument, Fraction, Text
from valman_engine.files.columns import ReadOptions
from valman_engine.files.models import Date, Model, Number


class GroupDocument(AssumptionDocument):
    scope_key: ClassVar[str] = "groups"

    group: Text = Field(description="The group in valuation.yaml.")
    valuation_date: Date = Field(description="The one date for which the amounts hold.")

    @property
    def scope(self) -> tuple[str, ...]:
        return (self.group,)


class Results(Model):
    """What another system calculated for the group. Reserves are net of any PIMR."""

    npr: Amount | None = Field(
        default=None,
        description="Only for a group with no policies in the in-force, which needs it.",
    )
    due_deferred_premium: Number | None = Field(default=None, description="Given with `npr`.")
    dr: Number | None = Field(
        default=None, description="Net of PIMR. valman calculates it if it is needed and not given."
    )
    sr: Number | None = Field(default=None, description="The same.")
    adjusted_dr: Annotated[tuple[Number, ...], Field(min_length=16, max_length=16)] | None = Field(
        default=None, description="The 16 adjusted DRs of the ratio test."
    )
    pv_benefits: Number | None = Field(default=None, description="The denominator of that test.")
    net_premiums: Amount | None = Field(
        default=None, description="The sum in the net premium test."
    )
    gross_premiums: Amount | None = Field(
        default=None, description="The sum that it is compared with."
    )
    tax_reserve: Amount | None = Field(
        default=None, description="Goes with `npr`. Without it the run has no total tax reserve."
    )

    @model_validator(mode="after")
    def _come_in_pairs(self) -> Self:
        for pair in (
            ("npr", "due_deferred_premium"),
            ("adjusted_dr", "pv_benefits"),
            ("net_premiums", "gross_premiums"),
        ):
            if len({getattr(self, key) is None for key in pair}) > 1:
                raise ValueError(f"give {' and '.join(pair)} together")
        if self.tax_reserve is not None and self.npr is None:
            raise ValueError("tax_reserve is for a group with no policies here, which gives npr")
        return self


class ExternalResults(GroupDocument):
    system: Text = Field(description="The system that calculated them.")
    calculated_on: Date | None = Field(
        default=None,
        description="The date of a DR and SR made early (2.E). Each needs a `date_adjustment`.",
    )
    policies: Annotated[int, Field(ge=0)] | None = Field(
        default=None, description="The group's number of policies."
    )
    face_amount: Amount | None = Field(
        default=None, description="The group's face amount. An NPR of 0 needs it."
    )
    results: Results = Field(default_factory=Results, description="After reinsurance.")
    before_reinsurance: Results | None = Field(
        default=None,
        description="By default the same as `results`. Give it for any ceded group, even if only "
        "the other system knows the treaty.",
    )
    asset_cash_flows: Text | None = Field(
        default=None,
        description="A file of assets or hedges that join the group's own, net of costs and "
        "residual risks (7.K.2).",
    )
    reading: ReadOptions | None = Field(default=None, description="How to read that file.")
    future_hedging: Literal["clearly_defined", "not_clearly_defined"] | None = Field(
        default=None,
        description="Given if that file is a future hedging strategy. The SR is projected with it "
        "and, if it is not clearly defined, is at least the SR without it (7.K.4).",
    )

    @model_validator(mode="after")
    def _gives_both_bases_alike(self) -> Self:
        gross = self.before_reinsurance
        if gross is not None and (gross.npr is None) != (self.results.npr is None):
            raise ValueError("give npr both in results and in before_reinsurance, or in neither")
        if self.future_hedging and not self.asset_cash_flows:
            raise ValueError("future_hedging describes asset_cash_flows, which are not given")
        if self.future_hedging and self.results.sr is not None:
            raise ValueError("future_hedging is for an SR that valman calculates, but sr is given")
        if 0 in (self.results.npr, gross and gross.npr) and not self.face_amount:
            raise ValueError(
                "with an npr of 0, give face_amount, by which the reserve is allocated"
            )
        return self

    def referenced_files(self) -> tuple[str, ...]:
        return (self.asset_cash_flows,) if self.asset_cash_flows else ()


class Adjustment(Model):
    """One amount. Its `type` names the provision that says how it enters the reserve."""

    type: Literal[
        "manual",
        "additional_amount",
        "date_adjustment",
        "dividend_liability",
        "counterparty_provision",
        "generator_phase_in",
        "yrt_phase_in",
    ] = Field(description="The provision under which the amount enters the reserve.")
    reserve: Literal["dr", "sr"] | None = Field(
        default=None,
        description="The one adjusted. A `dividend_liability` comes off both, and names none.",
    )
    amount: Number = Field(
        description="Dollars. An additional amount, a dividend liability and a counterparty "
        "provision cannot be negative."
    )
    reason: Text = Field(description="Why it is made.")
    category: Text | None = Field(default=None, description="Needed in a group that has several.")
    basis: Literal["both", "after_reinsurance", "before_reinsurance"] = Field(
        default="both", description="The side of reinsurance."
    )
    weight: Fraction | None = Field(
        default=None, description="Of a `yrt_phase_in`; by default the greatest allowed."
    )

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if self.type == "dividend_liability":
            if self.reserve is not None:
                raise ValueError("a dividend_liability comes off both reserves; remove `reserve`")
            if self.amount < 0:
                raise ValueError("give the dividend_liability as it is held; valman deducts it")
        elif self.reserve is None:
            raise ValueError("give `reserve`, which is dr or sr")
        if self.type == "additional_amount" and self.reserve != "sr":
            raise ValueError("an additional amount is part of the sr (VM-20 5.E)")
        if self.type in ("additional_amount", "counterparty_provision") and self.amount < 0:
            raise ValueError(f"{self.type} provides for a risk, so its amount cannot be negative")
        if self.weight is not None and self.type != "yrt_phase_in":
            raise ValueError("only a yrt_phase_in has a weight")
        return self


class Adjustments(GroupDocument):
    adjustments: Annotated[tuple[Adjustment, ...], Field(min_length=1)] = Field(
        description="One item for each amount."
    )
