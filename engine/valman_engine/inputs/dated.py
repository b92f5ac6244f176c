"""Choosing among the editions of a periodic table, and saying when none fits the valuation date."""

from __future__ import annotations

import datetime as dt
import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from valman_engine.errors import InputError, Note, Problem
from valman_engine.inputs.market_settings import DataFile, DatedFile
from valman_engine.rulebook.calculator import Calculator

F = TypeVar("F", bound=DatedFile)
_adding = threading.Lock()


@dataclass
class Findings:
    """What a run must say of its data. A final run refuses `draft_reasons`, but not `notes`."""

    draft_reasons: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def add(self, draft_reasons: Iterable[object] = (), notes: Iterable[object] = ()) -> None:
        for known, new in ((self.draft_reasons, draft_reasons), (self.notes, notes)):
            texts = [one if isinstance(one, Note) else str(one) for one in new]
            with _adding:
                known[:] = dict.fromkeys([*known, *texts])

    def label(self, file: DataFile) -> None:
        if file.illustrative:
            # Outside an example it is also a reason for a draft, which says what to do.
            self.add(notes=[Note(f"{file.file} is illustrative, not published data.")])


@dataclass
class Chosen(Findings, Generic[F]):
    files: tuple[F, ...] = ()


def choose_dated(files: Sequence[F], dataset: str, rules: Calculator) -> Chosen[F]:
    """Return the files of the valuation date's period, or else the nearest, with a draft reason.

    `dataset` is the kind of table, as the rule `vm20.data.is_current` knows it.
    """
    if not files:
        hint = f"Under `{dataset}:`, give each `file` with its `as_of` date."
        raise InputError(Problem(f"no file is named for {dataset}.", "valuation.yaml", hint=hint))
    date, is_current = choose_date([file.as_of for file in files], dataset, rules)
    chosen = Chosen(files=tuple(file for file in files if file.as_of == date))
    for file in chosen.files:
        chosen.label(file)
        if not is_current:
            chosen.add([wrong_period(file.file, date, rules)])
    return chosen


def choose_date(dates: Iterable[dt.date], dataset: str, rules: Calculator) -> tuple[dt.date, bool]:
    """Return the best of the dates, and whether it is of the valuation date's period."""
    on = rules.as_of.valuation_date
    nearest_first = sorted(set(dates), key=lambda date: (date > on, abs(date - on)))
    for date in nearest_first:
        if rules.value("data_is_current", dataset=dataset, data_date=date):
            return date, True
    return nearest_first[0], False


def wrong_period(file: str, date: dt.date, rules: Calculator) -> str:
    on = rules.as_of.valuation_date
    return f"{file} is dated {date}, which is the wrong period for a valuation on {on}."
