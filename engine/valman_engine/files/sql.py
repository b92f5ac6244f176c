"""A SQL query, run once and kept as a Parquet file so that the run can be replayed.

SQLite is opened read-only. Only a recorded run uses the result again, from `.query-results/`; a
study keeps only its hash.
"""

from __future__ import annotations

import hashlib
import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import parse_qsl

from pydantic import Discriminator, Field, Tag, field_validator, model_validator

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.models import Model
from valman_engine.files.permissions import OWNER, Readers

RESULTS = ".query-results"
_REOPENING = ContextVar("reopening", default=False)
_PLAIN_URL = re.compile(
    r"(sqlite[\w+]*:///[^?]*|[\w+]+://([^:;=@/?#]*@)?[^;=@?#]*)(\?(?P<options>.*))?"
)
_PLAIN_VALUE = re.compile(r"[\w .,:/\\(){}+-]*")
# In lower case, without spaces or underscores.
HARMLESS_OPTIONS = frozenset(
    {"host", "port", "servicename", "database", "schema", "catalog", "warehouse", "role", "dsn"}
    | {"driver", "charset", "clientencoding", "applicationname", "applicationintent"}
    | {"timeout", "connecttimeout", "mode", "uri", "trustedconnection"}
    | {"sslmode", "sslrootcert", "encrypt", "trustservercertificate"}
)


class Query(Model):
    """A query, and its database as a SQLAlchemy URL or the environment variable that holds one."""

    query: str = Field(description="It must give its rows in a fixed order.")
    database: str | None = Field(default=None, description="A SQLAlchemy URL, with no password.")
    database_env: str | None = Field(
        default=None,
        description="Or the environment variable that holds any URL. Only its name is recorded.",
    )

    @field_validator("database")
    @classmethod
    def _no_secret(cls, url: str | None) -> str | None:
        if url and not _REOPENING.get() and (doubt := _possible_secret(url)):
            raise ValueError(
                f"{doubt} would be recorded with every run; put the URL in an environment "
                "variable, and name that as database_env"
            )
        return url

    @model_validator(mode="after")
    def _one_database(self) -> Query:
        if (self.database is None) == (self.database_env is None):
            raise ValueError("give either database or database_env")
        return self


TableSource = Annotated[
    Annotated[str, Tag("a file")] | Annotated[Query, Tag("a query")],
    Discriminator(lambda written: "a query" if isinstance(written, dict | Query) else "a file"),
]


def open_source(table: str | Query, folder: Folder, *, beside: str = "") -> SourceFile:
    """Return the file, or the result of the query, that is named for a table."""
    return folder.read(table, beside=beside) if isinstance(table, str) else capture(table, folder)


def capture(query: Query, folder: Folder) -> SourceFile:
    """Return the query's result, and keep it among the folder's files.

    Only a run's record gives the result that it holds. It may be a stranger's, so no database is
    asked on its behalf.
    """
    key = f"{RESULTS}/{hashlib.sha256(query.model_dump_json().encode()).hexdigest()[:12]}.parquet"
    if key not in folder.files and not folder.is_record:
        folder.files[key] = _fetch(query, folder.root, key)
    try:
        return folder.read(key)
    except InputError:
        cause = "the record lacks the result of a query, and no database is asked for it."
        raise InputError(cause) from None


@contextmanager
def reopening(is_record: bool) -> Iterator[None]:
    """Accept any URL in a record's settings: it is recorded already, and is never used."""
    token = _REOPENING.set(is_record)
    try:
        yield
    finally:
        _REOPENING.reset(token)


def _possible_secret(url: str) -> str | None:
    """Name the part of a URL that is not known to be harmless, without quoting any value."""
    if (plain := _PLAIN_URL.fullmatch(url)) is None:
        return "a password here, or anything else that is not a plain URL,"
    for name, value in parse_qsl(plain["options"] or "", keep_blank_values=True):
        if not _is_harmless(name, value):
            return f"the option {name}, which may hold a secret," if value else "its options"
    return None


def _is_harmless(option: str, value: str) -> bool:
    known = re.sub("[ _]", "", option.lower()) in HARMLESS_OPTIONS
    return known and _PLAIN_VALUE.fullmatch(value) is not None


def _fetch(query: Query, root: Path, name: str) -> SourceFile:
    import sqlalchemy

    address = query.database or os.environ.get(query.database_env or "")
    if not address:
        raise InputError(f"the environment variable {query.database_env} is not set.")
    try:
        url = sqlalchemy.make_url(address)
    except (sqlalchemy.exc.ArgumentError, ValueError):
        raise InputError("the database is not a URL such as sqlite:///policies.db.") from None
    try:
        settings: dict[str, Any] = {"poolclass": sqlalchemy.NullPool}
        if file := url.get_backend_name() == "sqlite" and root / (url.database or ""):
            settings["creator"] = partial(_read_only, file)
        with sqlalchemy.create_engine(url, **settings).connect() as connection:  # Never commits.
            result = connection.execution_options(no_parameters=True).exec_driver_sql(query.query)
            data = _as_parquet(list(result.keys()), list(result))
        return SourceFile(name, data, readers=Readers.of(file, root) if file else OWNER)
    except (sqlalchemy.exc.SQLAlchemyError, ImportError, TypeError, ValueError) as error:
        cause = str(getattr(error, "orig", error)).partition("\n")[0].rstrip(".")
        options = [(key, one) for key, values in url.normalized_query.items() for one in values]
        for secret in (url.password, *(one for key, one in options if not _is_harmless(key, one))):
            cause = cause.replace(secret, "***") if secret else cause
        where = query.database or f"the database in {query.database_env}"
        raise InputError(Problem(f"the query failed: {cause}.", where)) from None


def _read_only(path: Path) -> sqlite3.Connection:
    connection = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)  # Attaching a file would create it.
    return connection


def _as_parquet(names: list[str], rows: list[Any]) -> bytes:
    import pandas as pd

    from valman_engine.files.columnar import as_parquet

    columns = (pd.Series([row[at] for row in rows], dtype=object) for at in range(len(names)))
    return as_parquet(names, columns)
