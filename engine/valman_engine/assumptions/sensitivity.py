"""Moving an assumption up or down, for a sensitivity test (VM-20 9.A.7)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from valman_engine.assumptions.loading import Assumption
from valman_engine.files.models import Model
from valman_engine.files.schedule import Schedule

# What moves in each kind's anticipated experience. The projection itself scales mortality.
_MOVED = {
    "lapse": ("rates", "post_level.shock", "post_level.rates"),
    "premium_persistency": ("paid",),
    "conversion": ("rates",),
    "policy_loans": ("utilization",),
    "expenses": ("maintenance", "inflation"),
    "crediting": ("spread",),
    "dividends": ("per_thousand", "of_cash_value"),
    "yrt_rates": ("multiple",),
    "revenue_sharing": ("income",),
    "investment": ("investment_expense",),
}
_SHARES = ("rates", "shock", "utilization")


@dataclass(frozen=True)
class Move:
    """The assumption of that kind and id has its anticipated experience raised by `share`."""

    kind: str
    id: str
    share: float


def moved(assumption: Assumption[Any], move: Move | None) -> Assumption[Any]:
    if move is None or move.id != assumption.id:
        return assumption
    document = assumption.document
    for path in _MOVED.get(assumption.kind, ()):
        document = _raised(document, ["anticipated", *path.split(".")], move.share)
    return replace(assumption, document=document)


def _raised(model: Model, path: list[str], share: float) -> Model:
    name, *inner = path
    value, most = getattr(model, name), 1.0 if name in _SHARES else float("inf")
    if value is None:
        return model
    if inner:
        value = _raised(value, inner, share)
    elif isinstance(value, Schedule):
        value = value.raised_by(Schedule((share,)), most)
    elif isinstance(value, float):
        value = min(value * (1 + share), most)
    else:
        value = value.raised_by(share)
    return model.model_copy(update={name: value})
