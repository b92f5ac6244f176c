"""The hashes of stored files, which hold even after git has converted their line endings."""

from __future__ import annotations

import hashlib
from pathlib import Path


def file_sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def has_sha256(path: Path, sha256: str) -> bool:
    return file_sha256(path) == sha256 or as_written(path.read_bytes(), sha256) is not None


def as_written(data: bytes, sha256: str) -> bytes | None:
    """Return the content that has the hash, if it is `data` with these or other line endings."""
    if hashlib.sha256(data).hexdigest() == sha256:
        return data
    for ending in () if b"\0" in data else (b"\n", b"\r\n"):
        text = data.replace(b"\r\n", b"\n").replace(b"\n", ending)
        if hashlib.sha256(text).hexdigest() == sha256:
            return text
    return None
