"""A folder of inputs whose files are read once and kept.

Everything that a run reads comes through a `Folder`. The bytes that were valued are then the bytes
that are hashed and recorded, even if the file changes while the run is under way. A large file
that is read in blocks cannot be kept, so a change to it stops the run.
"""

from __future__ import annotations

import hashlib
import io
import json
import os
import posixpath
import stat
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files import large_files
from valman_engine.files.hashes import Original
from valman_engine.files.large_files import LargeFile
from valman_engine.files.permissions import EVERYONE, Readers

if TYPE_CHECKING:
    from valman_engine.files.columns import ReadOptions
    from valman_engine.files.extracts import Read

EXTRACT = ".extract.zip"
Readings = Sequence[Mapping[str, Any]]


@dataclass(frozen=True)
class SourceFile:
    """A file's content, under the name by which messages refer to it.

    `readings` says how it was read as a table, once for each way, and `reads` lets that be
    repeated. `options` say how it is to be read, if the workspace states that apart from the place
    that names the file. `earlier_readings` is None unless the file is in a record of format 1.
    """

    name: str
    content: bytes | LargeFile = field(repr=False)
    readings: list[dict[str, Any]] = field(default_factory=list, repr=False, compare=False)
    options: ReadOptions | None = field(default=None, repr=False, compare=False)
    readers: Readers = field(default=EVERYONE, repr=False, compare=False)
    reads: list[Read] = field(default_factory=list, repr=False, compare=False)
    earlier_readings: Readings | None = field(default=None, repr=False, compare=False)

    @property
    def is_accepted(self) -> bool:
        """Say whether a run accepted the file before today's checks, which it is then spared."""
        return self.earlier_readings is not None

    @property
    def is_large(self) -> bool:
        """Say whether the content stays on disk until `data` is asked for."""
        return isinstance(self.content, LargeFile)

    @property
    def size(self) -> int:
        return self.content.size if isinstance(self.content, LargeFile) else len(self.content)

    @property
    def data(self) -> bytes:
        return self.content.data if isinstance(self.content, LargeFile) else self.content

    @cached_property
    def sha256(self) -> str:
        if isinstance(self.content, LargeFile):
            return self.content.hashes.sha256
        return hashlib.sha256(self.content).hexdigest()

    @property
    def text_sha256(self) -> str:
        """The hash whatever the line endings, and of the original if this is its extract."""
        if isinstance(self.content, LargeFile) and not self.is_extract:
            return self.content.hashes.text_sha256
        return Original.of(self.data).text_sha256

    @property
    def is_extract(self) -> bool:
        return self.head(2) == b"PK" and Original.stated_in(self.data) is not None

    def open(self) -> AbstractContextManager[BinaryIO]:
        content = self.content
        return content.open() if isinstance(content, LargeFile) else io.BytesIO(content)

    def head(self, count: int) -> bytes:
        with self.open() as file:
            return file.read(count)

    def copy_to(self, target: BinaryIO) -> None:
        if isinstance(self.content, LargeFile):
            self.content.copy_to(target)
        else:
            target.write(self.content)

    @classmethod
    def read(cls, path: Path, name: str | None = None, within: Path | None = None) -> SourceFile:
        name = name or str(path)
        try:
            if not stat.S_ISREG((about := path.stat()).st_mode):
                raise InputError(Problem("is not an ordinary file.", file=name))
            is_large = about.st_size >= large_files.LEAST_BYTES
            content = LargeFile(path, name) if is_large else path.read_bytes()
            return cls(name, content, readers=Readers.of(path, within))
        except FileNotFoundError:
            nearby = [p.name for p in path.parent.iterdir()] if path.parent.is_dir() else []
            hint = did_you_mean(path.name, nearby)
            raise InputError(Problem("there is no such file.", file=name, hint=hint)) from None
        except OSError as error:
            raise InputError(Problem(f"cannot be read: {error.strerror}.", file=name)) from None


class Folder:
    """Reads files below `root`, never outside it. `files` holds all that has been read.

    A folder `is_record` if it holds a run's copies, and is opened to repeat or explain that run.
    """

    def __init__(self, root: Path, label: str = "") -> None:
        self.root = root
        self.label = label
        self.is_record = False
        self.files: dict[str, SourceFile] = {}
        self._options: dict[str, ReadOptions] = {}
        self._inside: set[Path] = set()

    def read_with(self, relative: str, options: ReadOptions) -> None:
        """Give a file its `options`, for whenever it is read."""
        self._options[file_key(relative)] = options

    def read(self, relative: str, *, beside: str = "") -> SourceFile:
        """Return the file at `relative`, taken from the folder of the file `beside` if given.

        Where a run's record holds only the file's extract, that is returned.
        """
        key = file_key(relative, beside).removesuffix(EXTRACT)
        if key not in self.files:
            name = posixpath.join(self.label, key)
            path, extract = self.root / key, self.root / f"{key}{EXTRACT}"
            if not os.path.lexists(path) and os.path.lexists(extract):
                path = extract
            outside = posixpath.isabs(key) or key.split("/")[0] == ".." or "\0" in key
            is_link = os.path.islink(path)  # noqa: PTH114 (`is_symlink` raises in a closed folder)
            if outside or not self._holds(path if is_link else path.parent):
                hint = "Copy the file into the folder, so that it is recorded with the run."
                raise InputError(Problem(f"lies outside {self.root}.", file=name, hint=hint))
            self.files[key] = SourceFile.read(path, name, self.root)
            if self.is_record and self._earlier_readings is not None:
                own = [one for one in self._earlier_readings if one["file"] == name]
                self.files[key] = replace(self.files[key], earlier_readings=own)
        source = self.files[key]
        return replace(source, options=self._options[key]) if key in self._options else source

    def _holds(self, path: Path) -> bool:
        if path not in self._inside and lies_within(path, self.root):
            self._inside.add(path)
        return path in self._inside

    @cached_property
    def _earlier_readings(self) -> Readings | None:
        """How a record's run read its tables, if the manifest beside this folder is of format 1."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            manifest = json.loads((self.root.parent / "manifest.json").read_bytes())
            if manifest["format"] == 1:
                return [manifest["readings"]["inforce"], *manifest["readings"]["tables"]]
        return None

    @property
    def readers(self) -> Readers:
        """Those who may read all the `files`, and so whatever is made from them."""
        return Readers.of_all(source.readers for source in self.files.values())

    @property
    def readings(self) -> list[dict[str, Any]]:
        """How each table among `files` was read."""
        return [reading for _, source in sorted(self.files.items()) for reading in source.readings]

    def names(self, under: str = "", suffixes: tuple[str, ...] = (".yaml", ".yml")) -> list[str]:
        """Return the files at any depth below `under`, sorted, leaving out hidden ones."""
        paths = (path for path in (self.root / under).rglob("*") if path.suffix.lower() in suffixes)
        found = (path.parts[len(self.root.parts) :] for path in paths)
        return sorted("/".join(parts) for parts in found if not any(p[0] == "." for p in parts))


def lies_within(path: Path, root: Path) -> bool:
    """Return whether `path` is `root` or below it, once links are followed."""
    inner, outer = (os.path.normcase(os.path.realpath(one)).rstrip(os.sep) for one in (path, root))
    return f"{inner}{os.sep}".startswith(f"{outer}{os.sep}")


def file_key(relative: str, beside: str = "") -> str:
    """Return the name under which a `Folder` holds a file, however its path was written."""
    joined = posixpath.join(posixpath.dirname(beside), relative.replace("\\", "/"))
    return posixpath.normpath(joined)


def shipped(name: str) -> Path:
    """Return a data folder that comes with valman, such as `rules` or `assumptions`."""
    package = Path(__file__).resolve().parents[1]
    in_wheel = package / "shipped" / name
    return in_wheel if in_wheel.is_dir() else package.parents[1] / name
