"""Reinsurance ceded: the `treaties` of valuation.yaml, and each policy's share under them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Literal, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import Field, model_validator

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.columns import ReadOptions
from valman_engine.files.models import Date, Model, Number
from valman_engine.files.yaml_file import Document

Amount = Annotated[Number, Field(ge=0)]


class Treaty(Model):
    """`share` of each policy's face amount above `retention` is ceded."""

    name: str = Field(min_length=1, description="The treaty's name.")
    type: Literal["coinsurance", "yrt"] = Field(description="The form of reinsurance.")
    reinsurer: str | None = Field(default=None, description="The reinsurer's name.")
    products: tuple[str, ...] = Field(min_length=1, description="Those that it covers.")
    issued_from: Date | None = Field(default=None, description="The first issue date covered.")
    issued_until: Date | None = Field(default=None, description="The last.")
    share: Number = Field(gt=0, le=1, description="Of the face amount above the retention.")
    retention: Amount = Field(default=0.0, description="Dollars for each policy, not each life.")
    guaranteed: bool | None = Field(None, description="Whether a YRT treaty's rates are.")
    premium_rates: str | None = Field(
        None, description="A rate file of annual YRT premiums per 1,000 at risk."
    )
    reading: ReadOptions | None = Field(None, description="How to read the rate file.")
    allowance: dict[Annotated[int, Field(ge=1)], Annotated[Number, Field(ge=0, le=3)]] = Field(
        default_factory=dict, description="The share of ceded premium, from each policy year on."
    )
    policy_allowance: Amount = Field(0.0, description="Dollars a year for a policy wholly ceded.")

    @model_validator(mode="after")
    def _has_the_terms_of_its_type(self) -> Self:
        if self.type == "yrt" and self.guaranteed is None:
            raise ValueError("a YRT treaty says whether its rates are guaranteed: add `guaranteed`")
        others = ("allowance", "policy_allowance")
        others = others if self.type == "yrt" else ("guaranteed", "premium_rates")
        if spare := [key for key in others if key in self.model_fields_set]:
            raise ValueError(f"a {self.type} treaty has no {', '.join(spare)}")
        if self.reading and not self.premium_rates:
            raise ValueError("reading is for the file of premium_rates, and there is none")
        if self.issued_from and self.issued_until and self.issued_until < self.issued_from:
            raise ValueError("issued_until is before issued_from")
        if self.allowance and 1 not in self.allowance:
            raise ValueError("allowance should start with policy year 1")
        return self


def check_treaties(treaties: Sequence[Treaty], products: list[str], document: Document) -> None:
    """Refuse a name that is used twice, and a product that the workspace does not have."""
    problems = []
    for at, treaty in enumerate(treaties):
        if any(treaty.name == earlier.name for earlier in treaties[:at]):
            cause = f"two treaties are named {treaty.name}."
            problems.append(document.problem(cause, "treaties", at, "name"))
        for code in (code for code in treaty.products if code not in products):
            cause, hint = (
                f"{treaty.name} cedes {code}, which is no product.",
                did_you_mean(code, products),
            )
            problems.append(document.problem(cause, "treaties", at, "products", hint=hint))
    if problems:
        raise InputError(problems)


def ceded_shares(
    treaties: Sequence[Treaty], policies: pd.DataFrame
) -> dict[str, NDArray[np.float64]]:
    """Return each treaty's share of each policy.

    A policy whose `treaty` column is filled in is ceded under that treaty alone.
    """
    names = [treaty.name for treaty in treaties]
    named = policies["treaty"].astype(object)
    if treaties and (unknown := policies[named.notna() & ~named.isin(names)]).size:
        raise InputError(
            Problem(
                f"treaty is {row.treaty!r}, which valuation.yaml does not list.",
                place=f"policy {row.policy_id}",
                hint=did_you_mean(str(row.treaty), names),
            )
            for row in unknown.itertuples()
        )
    face = policies["face_amount"].to_numpy(np.float64)
    shares = {}
    for treaty in treaties:
        covered = policies["product"].isin(treaty.products) & (
            named.isna() | (named == treaty.name)
        )
        if treaty.issued_from:
            covered &= policies["issue_date"] >= pd.Timestamp(treaty.issued_from)
        if treaty.issued_until:
            covered &= policies["issue_date"] <= pd.Timestamp(treaty.issued_until)
        if len(stray := policies["policy_id"][(named == treaty.name) & ~covered]):
            cause = (
                f"its treaty is {treaty.name}, which does not cover its product or issue date "
                f"({len(stray):,} such policies)."
            )
            hint = "Correct the treaty column, or the treaty's terms in valuation.yaml."
            raise InputError(Problem(cause, place=f"policy {stray.iloc[0]}", hint=hint))
        above = np.maximum(face - treaty.retention, 0) / np.where(face > 0, face, 1)
        shares[treaty.name] = treaty.share * above * covered.to_numpy()
    total = sum(shares.values(), np.zeros(len(policies)))
    if len(over := np.flatnonzero(total > 1 + 1e-9)):
        ceding = " and ".join(name for name, share in shares.items() if share[over[0]] > 0)
        place = f"policy {policies['policy_id'].iloc[over[0]]}"
        cause = f"{ceding} together cede {total[over[0]]:.1%} of it ({len(over):,} such policies)."
        raise InputError(Problem(cause, "valuation.yaml", place=place))
    return shares
