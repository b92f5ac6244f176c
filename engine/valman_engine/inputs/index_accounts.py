"""The indexed accounts of a universal life product, as its file states them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

from pydantic import Field, model_validator

from valman_engine.files.models import Model, Number

Rate = Annotated[Number, Field(ge=0, le=0.5)]
Participation = Annotated[Number, Field(gt=0, le=5)]
Cost = Annotated[Number, Field(ge=0, le=0.25)]


class IndexAccount(Model):
    """An annual point-to-point account. A policy's own allocation is `allocation_<name>`."""

    name: str = Field(pattern=r"^[a-z0-9_]+$", description="Name of the indexed account.")
    allocation: Number = Field(ge=0, le=1)
    cap: Rate | None = None
    floor: Number = Field(0, ge=0, le=0.2)
    participation: Participation = 1
    spread: Rate = 0
    guaranteed_cap: Rate | None = None
    guaranteed_participation: Participation | None = None
    guaranteed_spread: Rate | None = None
    option_cost: Cost | None = None
    renewal_option_cost: Cost | None = None

    @property
    def column(self) -> str:
        return f"allocation_{self.name}"

    @model_validator(mode="after")
    def _keeps_its_guarantees(self) -> IndexAccount:
        for low, high in (
            ("floor", "cap"),
            ("floor", "guaranteed_cap"),
            ("guaranteed_cap", "cap"),
            ("guaranteed_participation", "participation"),
            ("spread", "guaranteed_spread"),
        ):
            least, most = getattr(self, low), getattr(self, high)
            if least is not None and most is not None and least > most:
                raise ValueError(f"{low} is above {high}")
        return self


def inconsistencies(accounts: Sequence[IndexAccount]) -> Iterator[tuple[Any, ...]]:
    """Yield a cause, followed by its location in the file, where the accounts do not fit."""
    names = [account.name for account in accounts]
    for at, name in enumerate(names):
        if name in names[:at]:
            yield f"two indexed accounts are named {name}.", "index_accounts", at
    if (total := sum(account.allocation for account in accounts)) > 1.000001:
        yield f"the allocations add up to {total:.1%}, which is more than all.", "index_accounts"
