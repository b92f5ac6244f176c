"""The settings with which a table that `valuation.yaml` names is read."""

from __future__ import annotations

from valman_engine.files.columns import ReadOptions
from valman_engine.inputs.market_settings import DataFile, DataQuery


def options_of(about: DataFile | DataQuery) -> ReadOptions:
    """Return the table's `reading`, with the `units` that may stand beside a file's name."""
    return about.options
