"""Turning a user's file into text."""

from __future__ import annotations

import logging
import re

from bs4.dammit import UnicodeDammit

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile

logging.getLogger("bs4.dammit").addHandler(logging.NullHandler())


def decode(source: SourceFile, stated: str | None = None) -> tuple[str, str]:
    """Return the text and its encoding: that of a byte-order mark, UTF-8 or Windows-1252."""
    listed = [stated] if stated else ["utf-8", "cp1252"]
    read = UnicodeDammit(source.data, user_encodings=listed)
    text, encoding = read.unicode_markup or "", read.original_encoding or ""
    is_listed = encoding in (*listed, read.detector.sniffed_encoding)
    if text and (read.contains_replacement_characters or not is_listed):
        cause = f"is not text in {' or '.join(listed)}."
        raise InputError(Problem(cause, source.name, hint="Save it as UTF-8."))
    return text, encoding if stated else re.sub("[bl]e$", "", encoding)
