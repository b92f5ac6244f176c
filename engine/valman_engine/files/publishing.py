"""Putting a file or folder in place whole, or not at all. `output_guard` says where one may go.

Only Linux exchanges two folders in one step. Elsewhere, a kill between the two renames leaves the
earlier output in a hidden folder beside its place.
"""

from __future__ import annotations

import ctypes
import errno
import os
import shutil
import tempfile
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from valman_engine.errors import InputError, Problem
from valman_engine.files.permissions import EVERYONE, Readers

_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


@contextmanager
def writing_whole(path: Path, readers: Readers = EVERYONE) -> Iterator[BinaryIO]:
    """Yield a file that takes the place of `path` once it is complete and on the disk."""
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        with partial.open("xb") as file:
            readers.confine(partial)
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        if error.filename in (None, str(partial)):
            error.filename, error.filename2 = str(path), None
        raise
    finally:
        if partial.exists():
            partial.unlink()


def write_whole(path: Path, data: bytes, readers: Readers = EVERYONE) -> None:
    with writing_whole(path, readers) as file:
        file.write(data)


def keep_line_endings(folder: Path) -> None:
    """Tell git to leave the folder's files as they are, since their hashes are recorded."""
    if not os.path.lexists(path := folder / ".gitattributes"):
        write_whole(path, b"* -text\n")


def link_or_copy(source: str | Path, target: str | Path) -> None:
    """Spare the copying of a large file, where the file system allows it."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


@contextmanager
def published(target: Path, last: Callable[[Path], None] | None = None) -> Iterator[Path]:
    """Yield an empty folder. If the block ends well, it takes the place of `target`.

    `last` is given the folder just before that, while no other valman can replace `target`.
    """
    target = target.resolve()
    try:
        # Found now, since the swap would find it only after the run is recorded, or as root never.
        if target.exists() and not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        target.parent.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(target)
        holder = Path(
            tempfile.mkdtemp(prefix=f"{_prefix(target)}{os.getpid()}-", dir=target.parent)
        )
    except OSError as error:
        raise InputError(Problem(f"cannot be written: {error.strerror}.", str(target))) from None
    try:
        staging = holder / "new"
        staging.mkdir()
        yield staging
        with _alone_in(target.parent):
            if last:
                last(staging)
            _swap(staging, target, holder / "old")
    except OSError as error:
        cause = f"cannot be written: {error.strerror or error}. Nothing there was changed."
        raise InputError(Problem(cause, str(target))) from None
    finally:
        shutil.rmtree(holder, ignore_errors=True)


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    with ExitStack() as stack:
        with suppress(ImportError, OSError):  # Not every system or file server has such locks.
            import fcntl

            descriptor = os.open(folder, os.O_RDONLY)
            stack.callback(os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


def _prefix(target: Path) -> str:
    return f".{target.name}.writing-"


def _swap(staging: Path, target: Path, aside: Path) -> None:
    try:
        staging.rename(target)
    except OSError:
        if not target.is_dir():
            raise
        if not _exchange(staging, target):
            target.rename(aside)
            try:
                staging.rename(target)
            except BaseException:
                aside.rename(target)
                raise


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system can."""
    swap = getattr(ctypes.CDLL(None), "renameat2", None) if os.name == "posix" else None
    paths = (_AT_FDCWD, os.fsencode(first), _AT_FDCWD, os.fsencode(second))
    return swap is not None and bool(swap(*paths, _RENAME_EXCHANGE) == 0)


def _clear_abandoned(target: Path) -> None:
    """Remove what a killed process left half written, unless it holds the earlier folder."""
    for path in target.parent.iterdir() if os.name == "posix" else ():
        process = path.name.removeprefix(_prefix(target)).partition("-")[0]
        if path.name.startswith(_prefix(target)) and process.isdecimal():
            try:
                os.kill(int(process), 0)
            except ProcessLookupError:
                if not (path / "old").exists():
                    shutil.rmtree(path, ignore_errors=True)
            except (OSError, OverflowError):
                continue
