"""What every stored record shares: one spelling of JSON, and a format number."""

from __future__ import annotations

import datetime as dt
import getpass
import hashlib
import json
from typing import Any

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile

FORMAT = 1


def canonical_json(value: Any) -> str:
    """Return the one spelling of `value` that is hashed and signed.

    >>> canonical_json({"b": [1, None], "a": "x"})
    '{"a":"x","b":[1,null]}'
    """
    return json.dumps(value, sort_keys=True, separators=(",", ":"), allow_nan=False)


def sha256_of(data: bytes | str) -> str:
    return hashlib.sha256(data.encode() if isinstance(data, str) else data).hexdigest()


def now() -> dt.datetime:
    return dt.datetime.now(dt.UTC).replace(microsecond=0)


def today() -> dt.date:
    return now().astimezone().date()


def user() -> str:
    """Return the login name, which nothing vouches for."""
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):
        return "unknown"


class NewerFormatError(InputError):
    """A record was written by a later version of valman. That is no sign of tampering."""


def refuse_newer(found: object, file: str, newest: int = FORMAT) -> None:
    if str(found).isdecimal() and int(str(found)) > newest:
        cause = f"has format {found}, and this version of valman reads formats up to {newest}."
        raise NewerFormatError(Problem(cause, file=file, hint="Upgrade valman."))


def read_json(source: SourceFile, what: str) -> dict[str, Any]:
    """Return a stored JSON document, refusing a format that is not known."""
    try:
        document = json.loads(source.data)
    except (ValueError, RecursionError):
        document = None
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(Problem(f"is not {what}.", file=source.name))
    refuse_newer(document["format"], source.name)
    return document


def json_bytes(document: dict[str, Any]) -> bytes:
    return (json.dumps({"format": FORMAT, **document}, indent=2) + "\n").encode()


def is_plain_name(name: str) -> bool:
    """Return whether a name from a record stays below any folder it is joined to, on any system.

    >>> [is_plain_name(name) for name in ("products/t20.yaml", "../x", "/x", "C:x")]
    [True, False, False, False]
    """
    parts = name.split("/")
    return not ({"", ".", ".."} & set(parts) or set(name) & set("\\\0") or name[1:2] == ":")
