"""The settings with which a table that `valuation.yaml` names is read."""

from __future__ import annotations

from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import ReadOptions
from valman_engine.inputs.market_settings import DataFile, DataQuery


def options_of(about: DataFile | DataQuery) -> ReadOptions:
    """Return the table's `reading`, with the `units` that may stand beside a file's name."""
    options = about.reading or ReadOptions()
    if not isinstance(about, DataFile) or not about.units:
        return options
    if options.units:
        hint = "State the table's units once, and any others for their columns under `columns:`."
        raise InputError(Problem("has `units` twice.", about.file, hint=hint))
    return options.model_copy(update={"units": about.units})
