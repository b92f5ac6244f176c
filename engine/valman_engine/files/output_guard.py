"""The guard on every output: nothing is lost that valman did not write, or that was edited since.

Beside its outputs valman leaves a hidden list of their hashes. Only a file that still has its
listed hash is ever replaced.

Any other file stops a command that writes a whole folder, except a run, which keeps it under
earlier/N/, as it does a whole folder that has no list. A command that writes single files stops
only if the name is taken. A bundle, checkpoint, scenario file, new amendment, key or restored run
replaces nothing at all.

No output goes into .valman/ or a run's record/, and only a new amendment or scenario file into a
workspace's input folders. A run's folder may not hold one of its inputs, or lie in a `--rules`
folder.
"""

from __future__ import annotations

import datetime as dt
import hashlib
import itertools
import json
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import lies_within, shipped
from valman_engine.files.hashes import file_sha256, has_sha256
from valman_engine.files.permissions import EVERYONE, Readers
from valman_engine.files.publishing import link_or_copy, published, write_whole

EARLIER = "earlier"
FORMAT = 1
_SETTINGS, _MANIFEST = "valuation.yaml", "record/manifest.json"
_INPUTS = ("rules", "products", "assumptions", "experience", "narrative")
_KEPT_BY_VALMAN = ("studies", "demonstrations")
_LITTER = (".DS_Store", "Thumbs.db")
_ANY_JSON = "any"
_ELSEWHERE = "Name a new or empty folder."


@dataclass(frozen=True)
class OutputFolder:
    """A kind of folder that one command fills, and replaces whole.

    Any other file there stops the command, unless it `keeps_additions` under `earlier/`. A folder
    that has lost its list, or never had one, is known by its `marks`, and all of it is kept there.
    The list has no hash for a `receipt`, a JSON file that differs between equal results.
    """

    kind: str
    marks: tuple[str, ...]
    keeps_additions: bool = False
    receipt: str | None = None

    def check(self, target: Path, read: Iterable[Path] = ()) -> None:
        """Raise `InputError` unless `target` may be written. `read` are the command's inputs."""
        check_place(target)
        if target.is_file():
            _refuse(target, "is a file.")
        if (target / _SETTINGS).exists():
            _refuse(target, "is a workspace.")
        for path in read:
            if lies_within(path, target) or lies_within(target, path):
                _refuse(target, f"would mix outputs with {path}, which is an input.")
        if not target.is_dir():
            return
        listed = _listed(target, self.kind)
        is_earlier = bool(listed) or all((target / name).is_file() for name in self.marks)
        if not (is_earlier and (self.keeps_additions or not listed)):
            for path in _not_ours(target, target, listed):
                name = path.relative_to(target).as_posix()
                why = "was edited" if name in listed else f"is no part of valman's {self.kind}"
                hint = f"It {why}. Move it, or name a new or empty folder."
                _refuse(target, f"holds {name}, which would be lost.", hint)

    @contextmanager
    def replacing(self, target: Path, readers: Readers = EVERYONE) -> Iterator[Path]:
        """Yield an empty folder. If the block ends well, it takes the place of `target`."""
        self.check(target)
        with published(target, lambda staging: self._keep(target, staging)) as staging:
            yield staging
            paths = [path for path in staging.rglob("*") if path.is_file()]
            hashes = {path.relative_to(staging).as_posix(): file_sha256(path) for path in paths}
            hashes |= {self.receipt: _ANY_JSON} if self.receipt else {}
            (staging / _list_name(self.kind)).write_bytes(_as_list(hashes))
            for path in paths:
                readers.confine(path)

    def _keep(self, target: Path, staging: Path) -> None:
        if not target.is_dir():
            return
        shutil.copymode(target, staging)
        listed = _listed(target, self.kind)
        if listed and (target / EARLIER).is_dir() and not (target / EARLIER).is_symlink():
            _carry(target / EARLIER, staging / EARLIER)
        places = (staging / EARLIER / str(number) for number in itertools.count(1))
        kept = next(place for place in places if not os.path.lexists(place))
        for path in _not_ours(target, target, listed):
            _carry(path, kept / path.relative_to(target))


def check_place(target: Path, *, is_input: bool = False) -> None:
    """Refuse a place that valman reads or keeps. An output that `is_input` may join the inputs."""
    reserved = () if is_input else (*_INPUTS, *_KEPT_BY_VALMAN)
    for path in (Path(os.path.abspath(target)), target.resolve()):  # noqa: PTH100
        for part in (path, *path.parents):
            name = part.name.casefold()
            if name == "record" and (part.parent / _MANIFEST).is_file():
                _refuse(target, "lies in a run's record, which must stay as the run wrote it.")
            if name in (".valman", *reserved) and (part.parent / _SETTINGS).is_file():
                _refuse(target, f"lies in the workspace's {part.name}/, which valman reads.")
            if name in reserved and part == shipped(name):
                _refuse(target, f"lies in the {name} that come with valman.")


def check_new(path: Path, *, is_input: bool = False) -> None:
    """Refuse to replace a file of a kind that is only ever written once."""
    check_place(path, is_input=is_input)
    if os.path.lexists(path):
        _refuse(path, "already exists.", "Choose another name.")


def write_files(
    folder: Path, files: Mapping[str, bytes], readers: Readers = EVERYONE
) -> list[Path]:
    """Write files into a folder that may hold others. If one may not be written, none is."""
    listed = _listed(folder, "files")
    hashes = {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    for name, sha256 in hashes.items():
        path = folder / name
        check_place(path)
        if os.path.lexists(path) and not (
            _is_ours(path, listed.get(name)) or _is_ours(path, sha256)
        ):
            why = "was edited since valman wrote it" if name in listed else "is not valman's output"
            _refuse(path, f"{why}, and would be lost.", "Move it, or name another place.")
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        write_whole(folder / name, data, readers)
    write_whole(folder / _list_name("files"), _as_list(listed | hashes))
    return [folder / name for name in files]


def write_own(path: Path, data: bytes, replaces: bytes | None = None) -> None:
    """Write a file that valman names. One that is neither this nor `replaces` is set aside."""
    known = (hashlib.sha256(one).hexdigest() for one in (data, replaces) if one is not None)
    if os.path.lexists(path) and not any(_is_ours(path, sha256) for sha256 in known):
        set_aside(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, data)


def set_aside(path: Path) -> None:
    path.rename(f"{path}.set-aside-{dt.datetime.now(dt.UTC):%Y%m%dT%H%M%S%f}")


def _list_name(kind: str) -> str:
    return f".valman-{kind}.json"


def _as_list(hashes: Mapping[str, str]) -> bytes:
    return json.dumps({"format": FORMAT, "files": hashes}, indent=1, sort_keys=True).encode()


def _listed(folder: Path, kind: str) -> dict[str, str]:
    """Return the hash of each file that valman wrote here, the list itself among them."""
    try:
        data = (folder / _list_name(kind)).read_bytes()
        hashes = dict(json.loads(data)["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    return hashes | (
        {} if kind == "files" else {_list_name(kind): hashlib.sha256(data).hexdigest()}
    )


def _is_ours(path: Path, sha256: str | None) -> bool:
    if sha256 is None or path.is_symlink() or not path.is_file():
        return False
    if sha256 != _ANY_JSON:
        return has_sha256(path, sha256)
    try:
        return "format" in json.loads(path.read_bytes())
    except (ValueError, TypeError):
        return False


def _not_ours(root: Path, folder: Path, listed: Mapping[str, str]) -> Iterator[Path]:
    """Yield each file, or whole folder, that was added or edited."""
    for path in sorted(folder.iterdir()):
        name = path.relative_to(root).as_posix()
        is_folder = path.is_dir() and not path.is_symlink()
        if is_folder and any(one.startswith(f"{name}/") for one in listed):
            yield from _not_ours(root, path, listed)
        elif path.name in _LITTER or (name == EARLIER and is_folder and listed):
            continue
        elif not _is_ours(path, listed.get(name)):
            yield path


def _carry(source: Path, to: Path) -> None:
    to.parent.mkdir(parents=True, exist_ok=True)
    if source.is_symlink():
        to.symlink_to(source.readlink())
    elif source.is_dir():
        shutil.copytree(source, to, symlinks=True, copy_function=link_or_copy)
    else:
        link_or_copy(source, to)


def _refuse(path: Path, cause: str, hint: str = _ELSEWHERE) -> NoReturn:
    raise InputError(Problem(cause, str(path), hint=hint))
