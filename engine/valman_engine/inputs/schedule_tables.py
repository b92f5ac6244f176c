"""Reading the tables that stand in for schedules: rates by year and by what the policy is."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import BaseModel

from valman_engine.errors import InputError
from valman_engine.files.columns import Column, Units
from valman_engine.files.folder import SourceFile
from valman_engine.files.schedule import Schedule
from valman_engine.inputs.fields import ISSUE_AGE
from valman_engine.inputs.inforce_columns import inforce_columns
from valman_engine.inputs.scales import read_scale

M = TypeVar("M", bound=BaseModel)


def tabled(model: Any) -> Iterator[Schedule]:
    """Yield each schedule within a document that is written as a table."""
    if isinstance(model, Schedule) and model.source:
        yield model
    elif isinstance(model, BaseModel | tuple):
        parts = model if isinstance(model, tuple) else vars(model).values()
        yield from (schedule for part in parts for schedule in tabled(part))


def with_tables(model: M, read: Callable[[str], SourceFile]) -> M:
    """Return the document with the table of each such schedule read."""
    loaded: dict[str, Any] = {}
    for key, value in model:
        if isinstance(value, Schedule) and value.source:
            loaded[key] = read_schedule(value, read(value.source.file), key)
        elif isinstance(value, BaseModel) and any(tabled(value)):
            loaded[key] = with_tables(value, read)
    return model.model_copy(update=loaded) if loaded else model


def read_schedule(schedule: Schedule, file: SourceFile, key: str) -> Schedule:
    assert schedule.source is not None
    least, most = schedule.limits
    units: Units | None = "fraction" if most < float("inf") else None
    rate = Column("rate", "number", minimum=least, maximum=most, aliases=(key,), units=units)
    known = {column.name: column for column in inforce_columns({})}
    keys = [
        replace(ISSUE_AGE, name="min_issue_age", aliases=(), required=False),
        replace(known["premium_mode"], aliases=("mode",)),
        Column("product", "code", required=False, aliases=known["product"].aliases),
        *(Column(name, "code") for name in schedule.source.by),
    ]
    table = read_scale(file, rate, schedule.source.reading, more_keys=keys)
    for unread in table.unread:  # The rates may well vary by such a column.
        hint = "Name a column of the company's own under `by:`, or list it in `ignore_columns`."
        raise InputError(replace(unread, hint=hint))
    assert table.rows is not None
    rates = table.rows["rate"]
    return replace(schedule, values=(float(rates.min()), float(rates.max())), table=table)
