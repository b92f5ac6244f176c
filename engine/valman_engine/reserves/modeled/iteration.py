"""Finding the starting assets that a reserve calls for, when the reserve depends on them."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def settle(
    attempt: Callable[[float], tuple[T, float, bool]], start: float, most: int, slope: float = -1.0
) -> tuple[T, int, bool]:
    """Return the best attempt, the number made, and whether one was good enough.

    An attempt gives its result, the assets that it lacks, and whether that is near enough. The
    search follows secants, starting with `slope`, and halves its bracket where one would leave it.
    """
    amount, previous = start, None
    low, high = -float("inf"), float("inf")
    tried: list[tuple[float, T]] = []
    for count in range(1, most + 1):
        result, lacking, done = attempt(amount)
        if done:
            return result, count, True
        tried = [min([*tried, (abs(lacking), result)], key=lambda pair: pair[0])]
        low, high = (amount, high) if lacking > 0 else (low, amount)
        if previous is not None and amount != previous[0]:
            secant = (lacking - previous[1]) / (amount - previous[0])
            slope = secant if secant < 0 else slope
        previous = (amount, lacking)
        amount -= lacking / slope
        if not low <= amount <= high:
            amount = (low + high) / 2
    return tried[0][1], most, False
