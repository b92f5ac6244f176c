"""A SQLite file as a table. Its bytes are read in memory, so they are what is recorded."""

from __future__ import annotations

import sqlite3
from contextlib import closing

import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.files.columnar import read_frame
from valman_engine.files.folder import SourceFile
from valman_engine.files.grid import Grid
from valman_engine.files.headings import Wanted

SQLITE_MARK = b"SQLite format 3\0"
MAX_STEPS = 2_000_000_000  # Of SQLite's virtual machine: about ten for each cell that is selected.
_WRITE_AHEAD = b"\x02"
_COLUMNS = """select t.name as owner, c.name from sqlite_master t, pragma_table_info(t.name) c
    where t.type = 'table' and t.name not glob 'sqlite_*'"""


def read_database(source: SourceFile, wanted: Wanted) -> Grid:
    """Read the result of the `query` setting, or else the one table that has the columns."""
    if source.data[18:19] == _WRITE_AHEAD:
        cause = "keeps its latest changes in a write-ahead log, which would not be read."
        hint = "Use a copy made with VACUUM INTO 'copy.db'."
        raise InputError(Problem(cause, source.name, hint=hint))
    try:
        with closing(_in_memory(source.data)) as connection:
            if (query := wanted.options.query) is None:
                tables = pd.read_sql(_COLUMNS, connection).groupby("owner")["name"].agg(list)
                table = wanted.choose(dict(tables), "tables", "query").replace('"', '""')
                query = f'select * from "{table}"'
            rows = connection.execute(query)
            names = [column[0] for column in rows.description or ()]
            grid = read_frame(pd.DataFrame(list(rows), columns=names, dtype=object), wanted)
    except (sqlite3.Error, pd.errors.DatabaseError, ValueError) as error:
        cause = str(error.__cause__ or error).partition("\n")[0].rstrip(".")
        if cause == "interrupted":
            cause = f"it was stopped, or took more than the limit of {MAX_STEPS:,} steps"
        raise InputError(Problem(f"the query failed: {cause}.", source.name)) from None
    grid.reading = {"format": "sqlite", "query": query}
    return grid


def _in_memory(data: bytes) -> sqlite3.Connection:
    connection = sqlite3.connect(":memory:")
    connection.deserialize(data)
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)  # Attaching a file would create it.
    every = min(MAX_STEPS, 10**6)
    allowed = iter(range(MAX_STEPS // every))
    connection.set_progress_handler(lambda: next(allowed, None) is None, every)
    return connection
