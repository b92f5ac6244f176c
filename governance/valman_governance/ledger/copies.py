"""Copies of files, each kept once under the SHA-256 of its content."""

from __future__ import annotations

import re
import shutil
import time
import uuid
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile, lies_within
from valman_engine.files.hashes import as_written, file_sha256, has_sha256
from valman_engine.files.permissions import Readers
from valman_engine.files.publishing import keep_line_endings, writing_whole
from valman_governance.ledger.events import Event
from valman_governance.stored import (
    NewerFormatError,
    is_plain_name,
    json_bytes,
    read_json,
)

FOLDER = ".valman/copies"
WRITERS = 8  # Many small files wait on the disk together.
SECONDS_UNTIL_ABANDONED = 24 * 3600

Listing = dict[str, str]


class Copies:
    def __init__(self, workspace: Path) -> None:
        self.folder = workspace / FOLDER

    def keep(self, files: Mapping[str, SourceFile | Path]) -> str:
        """Copy the files, and return the hash of a listing of their names and hashes."""
        self._clear_abandoned()
        keep_line_endings(self.folder.parent)
        with ThreadPoolExecutor(WRITERS) as pool:
            listing = dict(sorted(zip(files, pool.map(self._keep, files.values()), strict=True)))
        return self._keep(SourceFile("listing", json_bytes({"files": listing})))

    def listing(self, sha256: str | None) -> Listing:
        if sha256 is None:
            return {}
        source = self.read(sha256, "the listing of an event's files")
        files = read_json(source, "a listing of files").get("files")
        if not isinstance(files, dict) or not all(
            is_plain_name(name) and _is_hash(value) for name, value in files.items()
        ):
            raise InputError(Problem("names a file outside its folder.", file=self.name(sha256)))
        return files

    def read(self, sha256: str, name: str) -> SourceFile:
        """Return a copy under `name`, or raise `InputError` if it is missing or altered."""
        if self._is_there(sha256):
            source = SourceFile.read(self.path(sha256), name, self.folder.parent)
            if source.sha256 == sha256:
                return source
            if (data := as_written(source.data, sha256)) is not None:
                return replace(source, content=data)
        raise InputError(self._damage(sha256, name))

    def check(self, sha256: str, name: str) -> Problem | None:
        whole = self._is_there(sha256) and has_sha256(self.path(sha256), sha256)
        return None if whole else self._damage(sha256, name)

    def damage(self, events: Iterable[Event]) -> tuple[int, list[Problem]]:
        """Return how many copies the events have, and each that is missing or altered."""
        seen: set[str] = set()
        found: list[Problem] = []
        for event in events:
            if event.copies is None or event.copies in seen:
                continue
            seen.add(event.copies)
            try:
                listing = self.listing(event.copies)
            except NewerFormatError:
                raise
            except InputError as error:
                found += error.problems
                continue
            for name, sha256 in listing.items():
                if sha256 not in seen:
                    found += filter(None, [self.check(sha256, f"{name} (event {event.number})")])
                seen.add(sha256)
        return len(seen), found

    def restore(self, listing: Listing, into: Path) -> None:
        for name, sha256 in listing.items():
            (into / name).parent.mkdir(parents=True, exist_ok=True)
            source = self.read(sha256, name)
            with (into / name).open("wb") as file:
                source.copy_to(file)
            source.readers.confine(into / name)

    def set_aside(self) -> Iterator[Path]:
        """Yield the altered copies that a later event replaced with the right content."""
        return self.folder.glob("*/*.altered-*")

    def any(self) -> bool:
        return any(self.folder.glob("*/[0-9a-f]*"))

    def path(self, sha256: str) -> Path:
        return self.folder / sha256[:2] / sha256

    @staticmethod
    def name(sha256: str) -> str:
        return f"{FOLDER}/{sha256[:2]}/{sha256}"

    def _keep(self, source: SourceFile | Path) -> str:
        sha256 = file_sha256(source) if isinstance(source, Path) else source.sha256
        readers = Readers.of(source) if isinstance(source, Path) else source.readers
        path = self.path(sha256)
        if path.is_file():
            try:
                if has_sha256(path, sha256):
                    readers.confine(path)
                    return sha256
            except PermissionError:  # It is another user's copy of the same content.
                return sha256
            shutil.copy(path, path.with_suffix(f".altered-{uuid.uuid4().hex[:8]}"))
        path.parent.mkdir(parents=True, exist_ok=True)
        with writing_whole(path, readers) as file:
            if isinstance(source, Path):
                with source.open("rb") as original:
                    shutil.copyfileobj(original, file)
            else:
                source.copy_to(file)
        return sha256

    def _clear_abandoned(self) -> None:
        """Remove what a killed process left half written."""
        for path in self.folder.glob("*/.*.partial"):
            with suppress(OSError):
                if path.stat().st_mtime < time.time() - SECONDS_UNTIL_ABANDONED:
                    path.unlink()

    def _is_there(self, sha256: str) -> bool:
        path = self.path(sha256)
        return _is_hash(sha256) and lies_within(path, self.folder) and path.is_file()

    def _damage(self, sha256: str, name: str) -> Problem:
        state = "was altered" if self._is_there(sha256) else "is missing"
        return Problem(f"the copy of {name} {state}.", file=self.name(sha256))


def under(listing: Listing, folder: str) -> Listing:
    """Return the part of a listing that lies in `folder`, with names taken from there."""
    prefix = f"{folder}/"
    return {n.removeprefix(prefix): sha256 for n, sha256 in listing.items() if n.startswith(prefix)}


def _is_hash(value: object) -> bool:
    return isinstance(value, str) and re.fullmatch("[0-9a-f]{64}", value) is not None
