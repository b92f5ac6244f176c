"""The separate account funds that a product's file lists, and their in-force columns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any

from pydantic import Field, model_validator

from valman_engine.files.columns import Column
from valman_engine.files.models import Model, Number

Share = Annotated[Number, Field(ge=0, le=1)]
_ROUNDING = 1e-6


class Proxy(Model):
    """The weights of a scenario's funds in the return of a product's fund (VM-20 7.J)."""

    equity: Share = 0.0
    international: Share = 0.0
    small_cap: Share = 0.0
    aggressive: Share = 0.0
    money_market: Share = 0.0
    government_bond: Share = 0.0
    corporate_bond: Share = 0.0

    @model_validator(mode="after")
    def _is_whole(self) -> Proxy:
        if abs((total := sum(weight for _, weight in self)) - 1) > _ROUNDING:
            raise ValueError(f"the weights add up to {100 * total:g}%, not 100%")
        return self


# The funds that a scenario may have besides diversified US equity.
OTHER_FUNDS = tuple(name for name in Proxy.model_fields if name != "equity")


class Fund(Model):
    """`allocation` is its share of net premiums, unless the in-force gives a policy's own."""

    name: str = Field(pattern=r"^[a-z0-9_]+$")
    mapping: Proxy = Field(description="The fund's proxy (7.J), whose weights make 100%.")
    expenses: Number = Field(ge=0, le=0.05)
    allocation: Share

    @property
    def column(self) -> str:
        return f"fund_{self.name}"

    @property
    def allocation_column(self) -> str:
        return f"allocation_{self.name}"


def fund_inconsistencies(funds: Sequence[Fund]) -> Iterator[tuple[Any, ...]]:
    """Yield a cause, followed by its location in the product's file, for each misfit."""
    names = [fund.name for fund in funds]
    for at, name in enumerate(names):
        if name in names[:at]:
            yield f"two funds are named {name}.", "funds", at
    if (total := sum(fund.allocation for fund in funds)) > 1 + _ROUNDING:
        yield f"the allocations add up to {100 * total:g}%, which is more than 100%.", "funds"


def fund_columns(funds: Iterable[Fund]) -> Iterator[Column]:
    for _, fund in sorted({fund.name: fund for fund in funds}.items()):
        yield Column(fund.column, "number", required=False, money=True, minimum=0, maximum=1e12)
        yield Column(
            fund.allocation_column, "number", required=False, minimum=0, maximum=1, units="fraction"
        )


def mapped_funds(funds: Iterable[Fund]) -> tuple[str, ...]:
    """Return those of `OTHER_FUNDS` that have weight in some proxy."""
    used = {name for fund in funds for name, weight in fund.mapping if weight}
    return tuple(name for name in OTHER_FUNDS if name in used)
