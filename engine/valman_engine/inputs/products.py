"""Products: each plan's guarantees, as its file in `products/` states them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import Annotated, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, GetPydanticSchema, PrivateAttr, WithJsonSchema, model_validator
from pydantic_core import core_schema

from valman_engine.files.columns import ReadOptions
from valman_engine.files.models import Model, Number
from valman_engine.files.yaml_file import Document
from valman_engine.inputs.fields import OLDEST_AGE, PAYMENTS_PER_YEAR
from valman_engine.inputs.funds import Fund, fund_inconsistencies
from valman_engine.inputs.index_accounts import IndexAccount, inconsistencies
from valman_engine.inputs.scales import Scale

Line = Literal["ordinary", "guaranteed_issue", "preneed", "industrial", "credit", "group"]
Mode = Literal["annual", "semiannual", "quarterly", "monthly"]
Years = Annotated[int, Field(ge=1, le=OLDEST_AGE)]
Rates = Annotated[
    Scale,
    GetPydanticSchema(lambda kind, _: core_schema.is_instance_schema(kind)),
    WithJsonSchema(
        {
            "description": "A number, a map from first policy year to value, or a rate file.",
            "type": ["number", "string", "object"],
        }
    ),
]
JOINT = ("last_survivor", "first_to_die")
_CHARGES = ("premium_load", "monthly_policy_charge", "monthly_unit_charge", "monthly_coi")
_ACCOUNT_KEYS = (
    "account",
    "surrender_charge",
    "guarantees",
    "funds",
    "index_accounts",
    "grace_months",
)
_FIXED_PREMIUM_KEYS = (
    "premium_rates",
    "rating_charge",
    "policy_fee",
    "cash_values",
    "endowments",
    "return_of_premium",
    "benefit_schedule",
)


class ValuationMortality(Model):
    """The company's choice of table, in words that the rules interpret."""

    table: str = Field(description="A word that the rules interpret, such as `cso2017`.")
    form: Literal["select_ultimate", "ultimate"]
    classes: Literal["composite", "smoker_distinct", "preferred"]


_NO_TABLE = ValuationMortality(table="none", form="ultimate", classes="composite")


class ReturnOfPremium(Model):
    """At the end of `year`, survivors get `fraction` of the premiums that they have paid."""

    year: Years
    fraction: Number = Field(gt=0, le=2)


class Conversion(Model):
    """The policy may be converted until `to_age`, into cover guaranteed to `guaranteed_to_age`."""

    to_age: Years
    guaranteed_to_age: Years


class Account(Model):
    """The guaranteed credits and charges of a universal life account."""

    interest: Rates = Field(description="Guaranteed, annual effective.")
    premium_load: Rates = Field(description="A fraction of each premium.")
    monthly_policy_charge: Rates = Field(description="In dollars.")
    monthly_unit_charge: Rates = Field(description="Per 1,000 of face.")
    monthly_coi: Rates = Field(description="Guaranteed cost of insurance, per 1,000 at risk.")


class Guarantee(Model):
    """A secondary guarantee. Its balance is the in-force column `guarantee_<name>`."""

    name: str = Field(
        pattern=r"^[A-Za-z0-9_]+$",
        description="Its balance is the in-force column `guarantee_<name>`.",
    )
    type: Literal["shadow_account", "cumulative_premium"] = Field(
        description="A shadow account has the five scales of `account`; a cumulative premium has "
        "`interest` and `required_premium`."
    )
    to_age: Years
    interest: Rates = Field(description="On the guarantee's fund.")
    premium_load: Rates | None = None
    monthly_policy_charge: Rates | None = None
    monthly_unit_charge: Rates | None = None
    monthly_coi: Rates | None = None
    required_premium: Rates | None = Field(default=None, description="Annual, per 1,000.")

    @property
    def column(self) -> str:
        return f"guarantee_{self.name}"

    @model_validator(mode="after")
    def _has_the_scales_of_its_type(self) -> Guarantee:
        needed = _CHARGES if self.type == "shadow_account" else ("required_premium",)
        given = [key for key in (*_CHARGES, "required_premium") if getattr(self, key)]
        if missing := [key for key in needed if key not in given]:
            raise ValueError(f"a {self.type} guarantee needs {', '.join(missing)}")
        if spare := [key for key in given if key not in needed]:
            raise ValueError(f"a {self.type} guarantee has no {', '.join(spare)}")
        return self


class Product(Model):
    """A plan of insurance. Scales of premiums and values are per 1,000 of face."""

    product: str
    title: str | None = Field(default=None, description="As the report prints it.")
    kind: str = Field(
        description="`term`, `whole_life`, `endowment`, `universal_life`, `ulsg`, `assumed_yrt` "
        "or `rider`."
    )
    line: Line = "ordinary"
    lives: str = Field(default="single", description="`single`, `last_survivor` or `first_to_die`.")
    rider: bool = Field(
        default=False, description="A rider that is valued apart from its base policy."
    )
    age_basis: Literal["nearest", "last"]
    expiry_age: Years | None = Field(default=None, description="The age at which cover ends.")
    term_years: Years | None = Field(
        default=None, description="The years of cover. With `expiry_age`, it ends at the earlier."
    )
    premium_years: Years | None = Field(
        default=None, description="The years of premiums, if fewer than those of cover."
    )
    premium_to_age: Years | None = Field(default=None, description="Or the age at which they end.")
    valuation_mortality: ValuationMortality = _NO_TABLE
    elections: dict[str, str] = Field(
        default_factory=dict, description="This plan's own elections."
    )
    premium_rates: Rates | None = Field(
        default=None,
        description="The guaranteed annual premium per 1,000. Every plan with fixed premiums but "
        "`assumed_yrt` needs it.",
    )
    rating_charge: Rates | None = Field(
        default=None,
        description="The share of the premium rate, not of the fee, that is added for each 100% "
        "of extra mortality; 100% if absent. At 25% of mortality a table, 15% of "
        "premium a table is `60%`. Write `0` if the rates already include the rating.",
    )
    mortality_per_table: Number = Field(
        0.25,
        gt=0,
        le=1,
        description="What each table of a `table_rating` adds to standard mortality.",
    )
    policy_fee: Number = Field(0, ge=0, description="Dollars a year, added to the premium.")
    modal_factors: dict[Mode, Annotated[Number, Field(gt=0, le=1)]] = Field(
        default_factory=dict, description="Each payment as a fraction of the annual premium."
    )
    cash_values: Rates | None = Field(
        default=None, description="Per 1,000, at the end of each policy year."
    )
    endowments: Rates | None = Field(
        default=None,
        description="Per 1,000, paid to survivors at the end of the listed years alone.",
    )
    return_of_premium: ReturnOfPremium | None = None
    benefit_schedule: Rates | None = None
    conversion: Conversion | None = None
    account: Account | None = None
    surrender_charge: Rates | None = Field(default=None, description="Per 1,000 of face.")
    guarantees: tuple[Guarantee, ...] = Field(
        default=(),
        description="For `ulsg` or `universal_life`. VM-01 decides whether they are secondary.",
    )
    index_accounts: tuple[IndexAccount, ...] = Field(
        default=(), description="Makes the product indexed; `account` is then its fixed account."
    )
    funds: tuple[Fund, ...] = Field(
        default=(), description="Makes the product variable; `account` is then its fixed account."
    )
    grace_months: int = Field(
        2,
        ge=0,
        le=12,
        description="Months of cover, up to 12, after the account and every guarantee have run "
        "out.",
    )
    reading: ReadOptions | None = Field(
        default=None, description="How to read all of its rate files."
    )
    valued_elsewhere: bool = Field(
        default=False,
        description="A plan with no table or rates, whose reserves come from another system.",
    )
    _document: Document = PrivateAttr(default_factory=lambda: Document("a product"))
    _declared: dict[str, Any] = PrivateAttr(default_factory=dict)

    @property
    def terms(self) -> dict[str, Any]:
        """Every key, with those that are known only because a rule's input declares them."""
        derived = {"has_account": self.has_account, "guarantee_count": len(self.guarantees)}
        derived["fund_count"] = len(self.funds)
        return (
            vars(self) | derived | {"index": {"count": len(self.index_accounts)}} | self._declared
        )

    @property
    def document(self) -> Document:
        return self._document

    @property
    def file(self) -> str:
        return self._document.file

    @property
    def has_account(self) -> bool:
        return self.account is not None

    def coverage_years(self, issue_ages: ArrayLike) -> NDArray[np.int64]:
        """Return the years of cover: to `expiry_age` or for `term_years`, whichever ends first."""
        return _years(issue_ages, self.term_years, self.expiry_age)

    def paying_years(self, issue_ages: ArrayLike) -> NDArray[np.int64]:
        """Return the number of years in which premiums are payable."""
        paying = _years(issue_ages, self.premium_years, self.premium_to_age)
        return np.minimum(paying, self.coverage_years(issue_ages))

    def scales(self) -> Iterator[Scale]:
        for part in (self.terms.items(), self.account, *self.guarantees):
            yield from (value for _, value in part or () if isinstance(value, Scale))

    def misfits(self, needed: Collection[str], barred: Iterable[str]) -> Iterator[tuple[str, str]]:
        """Yield a cause and its key for each way in which the file does not suit its kind."""
        for key in needed:
            if not getattr(self, key, None):
                yield f"a product of kind {self.kind} needs {key}.", "kind"
        for key in (*barred, *(_FIXED_PREMIUM_KEYS if "account" in needed else _ACCOUNT_KEYS)):
            if key in {*self.model_fields_set, *self._declared} and self.terms[key]:
                yield f"a product of kind {self.kind} has no {key}.", key

    def inconsistencies(self) -> Iterator[tuple[Any, ...]]:
        """Yield a cause, followed by its location in the file, for each key that does not fit."""
        if self.kind == "rider" or "with_base" in self._declared:
            yield from self._as_rider()
            return
        if not self.expiry_age and not self.term_years:
            yield ("cover has no end: give expiry_age or term_years.",)
        if self.premium_years and self.premium_to_age:
            yield "give premium_years or premium_to_age, not both.", "premium_to_age"
        if self.valued_elsewhere:
            for key in ("valuation_mortality", *_FIXED_PREMIUM_KEYS, *_ACCOUNT_KEYS):
                if key in self.model_fields_set:
                    yield f"a product that is valued_elsewhere has no {key}.", key
            return
        if "valuation_mortality" not in self.model_fields_set:
            yield (
                "the key valuation_mortality is missing. If the product is wholly outside VM-20, "
                "write `valued_elsewhere: true` instead.",
            )
        if self.lives == "single" and any(scale.lives == 2 for scale in self.scales()):
            yield ("a rate file is by two lives, but the product insures one: give `lives`.",)
        if self.terms.get("after_first_death") and self.lives != "last_survivor":
            yield "only a last_survivor product has after_first_death.", "after_first_death"
        names = [guarantee.name for guarantee in self.guarantees]
        for at, guarantee in enumerate(self.guarantees):
            if guarantee.name in names[:at]:
                yield f"two guarantees are named {guarantee.name}.", "guarantees", at
            if self.expiry_age and guarantee.to_age > self.expiry_age:
                yield "to_age is beyond expiry_age.", "guarantees", at, "to_age"
        yield from inconsistencies(self.index_accounts)
        yield from fund_inconsistencies(self.funds)
        if self.funds and self.index_accounts:
            yield "a product with both funds and index_accounts is not supported.", "funds"
        for key in ("asset_charge", "collateral_interest"):
            if key in self._declared and not self.funds:
                yield f"a product without funds has no {key}.", key
        for mode, factor in self.modal_factors.items():
            if not 0.5 <= (load := factor * PAYMENTS_PER_YEAR[mode]) <= 1.5:
                cause = f"a year's {mode} payments would be {load:.0%} of the annual premium."
                yield cause, "modal_factors", mode
        if self.conversion and self.conversion.guaranteed_to_age < self.conversion.to_age:
            yield "guaranteed_to_age is below to_age.", "conversion"
        refund = self.return_of_premium
        if refund and self.term_years and refund.year > self.term_years:
            yield "premiums would be returned after cover has ended.", "return_of_premium"

    def _as_rider(self) -> Iterator[tuple[Any, ...]]:
        if self.kind != "rider" or "with_base" not in self._declared:
            yield "`kind: rider` and with_base go together: give both, or neither.", "kind"
            return
        own = {"product", "title", "kind", "age_basis", "rider", "with_base"}
        for key in sorted({*self.model_fields_set, *self._declared} - own):
            yield f"a rider has no {key}: its terms are in its base product's file.", key


def _years(issue_ages: ArrayLike, years: int | None, to_age: int | None) -> NDArray[np.int64]:
    ages = np.asarray(issue_ages, np.int64)
    return np.minimum(years or OLDEST_AGE + 1, (to_age or OLDEST_AGE + 1) - ages)
