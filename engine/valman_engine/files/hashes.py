"""The hashes of stored files, which hold even after git has converted their line endings."""

from __future__ import annotations

import hashlib
import re
from dataclasses import dataclass
from pathlib import Path

_COMMENT = re.compile(rb"valman extract 1 of (\w{64}) (\w{64})\Z")


@dataclass(frozen=True)
class Original:
    """The hash of a user's file, and its hash whatever its line endings. An extract states both."""

    sha256: str
    text_sha256: str

    @classmethod
    def of(cls, data: bytes) -> Original:
        versions = (data, data.replace(b"\r\n", b"\n"))
        return cls.stated_in(data) or cls(*(hashlib.sha256(one).hexdigest() for one in versions))

    @classmethod
    def stated_in(cls, data: bytes) -> Original | None:
        """Return None unless `data` is an extract."""
        found = _COMMENT.search(data[-200:]) if data.startswith(b"PK") else None
        return cls(found[1].decode(), found[2].decode()) if found else None

    def as_comment(self) -> bytes:
        return f"valman extract 1 of {self.sha256} {self.text_sha256}".encode()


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
