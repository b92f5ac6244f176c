"""Bad input, reported with its file, place and cause."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One mistake: what is wrong, where it is, and what to do about it."""

    cause: str
    file: str | None = None
    line: int | None = None
    place: str | None = None
    hint: str | None = None

    def __str__(self) -> str:
        line = None if self.line is None else f"line {self.line}"
        location = ", ".join(part for part in (self.file, line, self.place) if part)
        text = f"{location}: {self.cause}" if location else self.cause
        return f"{text}\n  {self.hint}" if self.hint else text


class Note(str):
    """A warning that asks nothing of the user. A run records it, and only counts it on screen."""


class InputError(Exception):
    """The input cannot be used. `problems` holds every mistake that was found."""

    def __init__(self, problems: Problem | str | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        found = [problems] if isinstance(problems, Problem) else problems
        self.problems = tuple(dict.fromkeys(found))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Problems(list[Problem]):
    """Gathers mistakes, so that the user sees all of them at once."""

    @contextmanager
    def collect(self) -> Iterator[None]:
        """Keep the problems of an `InputError` raised in the block, and carry on."""
        try:
            yield
        except InputError as error:
            self.extend(error.problems)

    def raise_if_any(self) -> None:
        if self:
            raise InputError(self)


def did_you_mean(word: str, known: Iterable[str]) -> str | None:
    """Return a hint that names the known word nearest to `word`, if one is near.

    >>> did_you_mean("efective", ["effective", "adopted"])
    'Did you mean effective?'
    """
    nearest = difflib.get_close_matches(word, sorted(known), n=1)
    return f"Did you mean {nearest[0]}?" if nearest else None
