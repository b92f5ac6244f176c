"""Reading a table of a record of format 1 as its run did.

That release read fewer columns and refused less. Its runs must open all the same, with the values
that they had.
"""

from __future__ import annotations

from valman_engine.files.columns import ReadOptions
from valman_engine.files.folder import Readings


def as_read_earlier(options: ReadOptions, readings: Readings) -> ReadOptions:
    """Return the options that settle each doubt as the run did, and pass over what it did."""
    own = [one for one in readings if options.sheet in (None, one.get("sheet", options.sheet))]
    settled: dict[str, object] = {"day_numbers": "excel"}
    if own:
        unread = set.intersection(*(set(one["ignored_columns"]) for one in own))
        settled["ignore_columns"] = (*options.ignore_columns, *sorted(unread))
        settled |= {key: own[0][key] for key in ("sheet", "encoding") if key in own[0]}
    return options.model_copy(update=settled)
