"""The asset file's columns for amortization, floating rates, calls, prepayments and derivatives."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

import pandas as pd

from valman_engine.files.columns import Column, fold_code, heading_key

DERIVATIVES = ("call_option", "put_option", "cap", "floor", "payer_swap", "receiver_swap")
EQUITY_OPTIONS = DERIVATIVES[:2]
DATES = ("amortization_end", "interest_only_until", "call_date")
_CALL_PRICES = (0.5, 1.5)
_MOST_RATE = 0.25
_EQUITY_STRIKES = (0.1, 5.0)
_LONGEST_AMORTIZATION_YEARS = 100

Refuse = Callable[..., None]


def _rate(name: str, *aliases: str, minimum: float = 0) -> Column:
    return Column(
        name, "number", required=False, minimum=minimum, units="fraction", aliases=aliases
    )


_DEBT = (
    Column(
        "amortization",
        "code",
        required=False,
        choices=("bullet", "level_payment", "level_principal"),
        synonyms={"none": "bullet", "interest_only": "bullet"},
        aliases=("amortization_type",),
    ),
    Column("amortization_end", "date", required=False, aliases=("amortization_end_date",)),
    Column("interest_only_until", "date", required=False),
    Column("floating_index", "code", required=False, choices=("sofr", "treasury")),
    _rate("floating_margin", minimum=-0.05),
    _rate("rate_floor"),
    _rate("rate_cap"),
    Column("call_date", "date", required=False, aliases=("first_call_date", "next_call_date")),
    Column("call_price", "number", required=False, aliases=("next_call_price",)),
    Column("prepayment", "code", required=False),
)
_DERIVATIVE = (
    Column("notional", "number", required=False, minimum=0, money=True),
    _rate("strike"),
    Column(
        "direction",
        "code",
        required=False,
        choices=("bought", "written"),
        synonyms={"long": "bought", "short": "written", "sold": "written"},
    ),
    _rate("dividend_yield"),
    _rate("running_cost"),
)
COLUMNS = (*_DEBT, *_DERIVATIVE)

# Headings that tell of a feature, and the cells that say that an asset lacks it.
_SIGNAL = re.compile(
    r"call|^put|put+able|sink|amorti[sz](?!edcost|edvalue)|balloon|prepay|^cpr|^psa|float|^frn"
    r"|reset|^margin|(coupon|rate|interest)(type|index|basis)|^index$|referencerate|variablerate"
    r"|convertible|stepup|^pik|inflation|strike|notional|(pool|paydown)factor|tranche"
    r"|^(cap|floor)(rate)?$|redeemable|makewhole|option(type|flag)|embedded|derivative|^swap$"
)
_PLAIN = re.compile(
    r"|n|no|none|f|false|n/?a|_|0*\.?0*%?|fix(ed)?(_rate)?|bullet|nc|no[nt]_?(call|put+)able"
)


def signals(headings: Iterable[str]) -> list[str]:
    """Return the headings that tell of a feature.

    >>> signals(["Sinking Fund", "Amortized Cost", "Issuer", "Put Date"])
    ['Sinking Fund', 'Put Date']
    """
    return [heading for heading in headings if _SIGNAL.search(heading_key(heading))]


def has_feature(cells: pd.Series[str]) -> pd.Series[bool]:
    """Mark the cells, of a column that tells of a feature, that do not deny it."""
    return cells.fillna("").map(lambda cell: not _PLAIN.fullmatch(fold_code(cell))).astype(bool)


def with_defaults(frame: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with typed dates, and call prices as fractions: 102 is 102% of par."""
    price = frame["call_price"].astype(float)
    return frame.assign(
        **{name: pd.to_datetime(frame[name]) for name in DATES},
        call_price=price.mask(price >= 100 * _CALL_PRICES[0], price / 100),
        amortization=frame["amortization"].astype(object).fillna("bullet"),
    )


def has_option(frame: pd.DataFrame) -> pd.Series[bool]:
    """Mark the assets that the borrower may repay early."""
    return (frame["call_date"] < frame["maturity_date"]) | frame["prepayment"].notna()


def follows_rates(frame: pd.DataFrame) -> pd.Series[bool]:
    """Mark the fixed income whose cash flows depend on the scenario."""
    return has_option(frame) | frame["floating_index"].notna()


def check_debt(frame: pd.DataFrame, fixed: pd.Series[bool], refuse: Refuse) -> None:
    given = frame[[column.name for column in _DEBT]].notna()
    given["amortization"] = frame["amortization"] != "bullet"
    floats_anyway = frame["kind"].isin(DERIVATIVES[2:])
    for name in given:
        refuse(
            given[name] & ~fixed & ~(floats_anyway & (name == "floating_index")),
            f"{name} is given, but only a bond, treasury or mortgage has one",
        )
    for name, needed in (
        ("amortization_end", "amortization"),
        ("interest_only_until", "amortization"),
        ("floating_index", "floating_margin"),
        ("floating_margin", "floating_index"),
        ("rate_floor", "floating_index"),
        ("rate_cap", "floating_index"),
    ):
        refuse(fixed & given[name] & ~given[needed], f"{name} is given without {needed}")
    maturity, end = frame["maturity_date"], frame["amortization_end"]
    refuse(end < maturity, "amortization_end is before maturity_date")
    refuse(
        end > maturity + pd.DateOffset(years=_LONGEST_AMORTIZATION_YEARS),
        f"amortization_end is over {_LONGEST_AMORTIZATION_YEARS} years after maturity_date",
    )
    refuse(frame["call_date"] > maturity, "call_date is after maturity_date")
    refuse(frame["rate_floor"] > frame["rate_cap"], "rate_floor is above rate_cap")
    refuse(frame["rate_cap"] == 0, "rate_cap is 0", "Leave it blank if the rate has no cap.")
    refuse(
        given["floating_index"] & (frame["amortization"] == "level_payment"),
        "a level payment that is recast as the rate floats is not supported",
        "Import its cash flows, as `asset_cash_flows` of external results.",
    )
    refuse(
        (frame["rating_basis"] == "none")
        & (given["floating_index"] | (has_option(frame) & ~given["prepayment"])),
        "its yield can change, and the cap of VM-20 9.F.5 is supported only for one that cannot",
        "Give its rating, naic_designation or mortgage_category.",
    )
    refuse(
        given["call_price"] & ~given["call_date"] & ~given["prepayment"],
        "call_price is given without call_date",
    )
    refuse(
        given["call_date"] & ~given["call_price"] & ~given["prepayment"],
        "call_date is given without call_price",
        "Write 100% for a call at par.",
    )
    refuse(
        given["call_price"] & ~frame["call_price"].between(*_CALL_PRICES),
        f"call_price is not between {_CALL_PRICES[0]:.0%} and {_CALL_PRICES[1]:.0%} of par",
    )
    refuse(
        fixed & has_option(frame) & frame["oas"].isna(),
        "it can be repaid early, so it needs oas (VM-20 9.F.2.b)",
        "Its price includes the option, and so does not show the spread at which it is refinanced.",
    )


def check_derivatives(frame: pd.DataFrame, refuse: Refuse) -> None:
    kind = frame["kind"]
    held, on_equity = kind.isin(DERIVATIVES), kind.isin(EQUITY_OPTIONS)
    swap, on_rates = kind.isin(DERIVATIVES[-2:]), held & ~on_equity
    for name, needs in {
        "notional": held,
        "strike": held,
        "maturity_date": held,
        "direction": held & ~swap,
        "dividend_yield": on_equity,
        "floating_index": on_rates,
        "payments_per_year": on_rates,
    }.items():
        refuse(
            needs & frame[name].isna(), f"{name} is not given; a derivative of its kind needs it"
        )
    for name, may in {
        "strike": held,
        "running_cost": held,
        "investment_expense": ~held,
    }.items():
        refuse(~may & frame[name].notna(), f"{name} is given, but an asset of its kind has none")
    written = frame["direction"] == "written"
    refuse(
        written & (swap | ~held),
        "only an option, a cap or a floor can be written",
        "The kind of a swap says whether the company pays or receives the fixed rate.",
    )
    refuse(
        held & ~swap & (frame["book_value"] * (1 - 2 * written) < 0),
        "book_value has the wrong sign: it is negative if written, and positive if bought",
    )
    refuse(on_rates & (frame["strike"] > _MOST_RATE), f"strike is over {_MOST_RATE:.0%}")
    refuse(
        on_equity & frame["strike"].notna() & ~frame["strike"].between(*_EQUITY_STRIKES),
        f"strike is not between {_EQUITY_STRIKES[0]:.0%} and {_EQUITY_STRIKES[1]:.0%}",
        "Give it as a share of the index's level on the valuation date, as in 105%.",
    )
