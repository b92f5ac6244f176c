"""Validating a YAML document against a pydantic model, with located, plain-language errors."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal, InvalidOperation
from functools import cache
from typing import Annotated, Any, TypeVar, get_args

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.yaml_file import Document, Location

M = TypeVar("M", bound=BaseModel)


class Model(BaseModel):
    """The base of every model read from a file: frozen, and strict about unknown keys."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


def parse_number(written: Any) -> Any:
    """Read `0.045`, `4.5%`, `1e-3` or `010` as its author meant it.

    >>> parse_number("4.5%"), parse_number("010")
    (0.045, 10.0)
    """
    if not isinstance(written, str):
        return written
    text = written.strip()
    try:
        number = float(Decimal(text[:-1]).scaleb(-2) if text.endswith("%") else Decimal(text))
    except (InvalidOperation, ArithmeticError, ValueError):
        raise ValueError(f"{written!r} is not a number") from None
    if number - number != 0:
        raise ValueError(f"{written!r} is not a finite number")
    return number


def parse_date(written: Any) -> Any:
    """Read a date written as YYYY-MM-DD, and in no other way."""
    if not isinstance(written, str):
        return written
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\d", written.strip()):
            return dt.date.fromisoformat(written.strip())
    except ValueError:
        pass
    raise ValueError(f"{written!r} is not a date written as YYYY-MM-DD")


def as_list(written: Any) -> Any:
    """Let a bare word stand for a list of one."""
    return [written] if isinstance(written, str) else written


def as_key(key: str) -> Callable[[Any], Any]:
    """Return a validator that lets a bare word stand for `{key: word}`."""
    return lambda written: {key: written} if isinstance(written, str) else written


Number = Annotated[float, BeforeValidator(parse_number)]
Date = Annotated[dt.date, BeforeValidator(parse_date)]


def validate(
    model: type[M], document: Document, *location: str | int, also: Iterable[str] = ()
) -> M:
    """Return the document, or its part at `location`, as `model`; else raise `InputError`.

    An unknown key may be a slip for one of the model's, or for one of `also`.
    """
    data = document.data
    for step in location:
        data = data[step]
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
        # A list whose items are wrong is also reported as too short, which it is not.
        around = {error["loc"][:n] for error in errors for n in range(len(error["loc"]))}
        errors = [e for e in errors if e["type"] != "too_short" or e["loc"] not in around]
        raise InputError(
            _problem(model, document, location, error, also) for error in errors
        ) from None


def _problem(
    model: type[BaseModel],
    document: Document,
    start: Location,
    error: Mapping[str, Any],
    also: Iterable[str],
) -> Problem:
    location = start
    for step in error["loc"]:  # Leaves out the labels that pydantic gives to a union's members.
        if (*location, step) in document.lines:
            location = (*location, step)
    key = str(error["loc"][-1]) if error["loc"] else ""
    if error["type"] == "extra_forbidden":
        near = None if key in _keys(model) else did_you_mean(key, [*_keys(model), *also])
        homes = [f"under `{home}:`" if home else "at the top" for home in _keys(model).get(key, ())]
        hint = near or (f"It belongs {' or '.join(homes[:4])}." if homes else None)
        hint = hint or "Remove it, or correct its indentation."
        return document.problem(f"unknown key {key}.", *location, hint=hint)
    if error["type"] == "missing":
        return document.problem(f"the key {key} is missing.", *location, hint=f"Add `{key}:`.")
    name = next((step for step in reversed(location) if isinstance(step, str)), "the document")
    found = error["input"]
    if error["type"] == "value_error":
        cause = f"{name}: {error['ctx']['error']}"
    elif error["type"] in ("model_type", "dict_type", "model_attributes_type"):
        cause = f"{name} should be a set of `key: value` lines"
    else:
        shown = "empty" if found is None else repr(found) if isinstance(found, str) else "not valid"
        expected = error["msg"].replace("Input should", "it should").replace("tuple", "list")
        cause = f"{name} is {shown}; {expected}"
    return document.problem(cause.rstrip(".") + ".", *location)


@cache
def _keys(model: type[BaseModel]) -> dict[str, list[str]]:
    """Return the keys of the model and of every model within it, each with those it lies under."""
    keys: dict[str, list[str]] = {}
    seen: set[tuple[type[BaseModel], str]] = set()
    pending: list[tuple[Any, str]] = [(model, "")]
    for kind, under in pending:
        pending += [(inner, under) for inner in get_args(kind)]
        if isinstance(kind, type) and issubclass(kind, BaseModel) and (kind, under) not in seen:
            seen.add((kind, under))
            for name, about in kind.model_fields.items():
                key = about.alias or name
                keys[key] = list(dict.fromkeys([*keys.get(key, ()), under]))
                pending.append((about.annotation, key))
    return keys
