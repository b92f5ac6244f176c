"""One archive that holds a ledger, its copies and the code that made its runs.

A bundle is data. It is unpacked under limits into a folder of its own, and nothing in it is run.

No database is asked on its behalf. It is refused if it holds a link, an encrypted or repeated
entry, or a name that a bundle does not have.
"""

from __future__ import annotations

import re
import shutil
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, lies_within
from valman_engine.files.output_guard import check_new
from valman_engine.files.permissions import Readers
from valman_engine.files.publishing import writing_whole
from valman_governance import stored
from valman_governance.approvals.register import Register
from valman_governance.approvals.signed import sound
from valman_governance.audit import wheels
from valman_governance.audit.bundle_contents import (
    DESCRIPTION,
    code_folder,
    is_bundle,
    recorded_code,
)
from valman_governance.ledger import copies
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import LEDGER_FILE, Event

MAX_ENTRIES = 1_000_000
MAX_BYTES = 256 * 2**30
MAX_EXPANSION = 200  # Times the archive's own size; a run's files shrink by a factor under 20.

_ALLOWED = re.compile(
    rf"{re.escape(LEDGER_FILE)}|{re.escape(copies.FOLDER)}/[0-9a-f]{{2}}/[0-9a-f]{{64}}"
    r"|bundle\.json|README\.txt|audit\.json|code/[0-9a-f]{16}/\w[\w.+-]*"
    rf"|{wheels.FOLDER}/{wheels.NAME}"
)
_README = """\
This archive holds a valman ledger, a copy of every input of its runs, and the code that made them.
bundle.json lists the runs and says how long to keep it. It holds policy-level data.

With any version of valman:

    valman verify BUNDLE.zip
    valman verify BUNDLE.zip --document report.pdf
    valman log BUNDLE.zip
    valman reproduce BUNDLE.zip --run NUMBER --to FOLDER

FOLDER then holds that run's outputs and reports, for `valman explain` and `valman explore`.

valman never runs the code in this archive. To use that code yourself, once you trust it, unpack the
archive, verify the folder, and install the run's folder under code/ (bundle.json names it) in a new
virtual environment, with the Python version given at the head of requirements.txt:

    pip install -r code/FOLDER/requirements.txt code/FOLDER/valman-*.whl

If the archive has wheels/, the libraries are there too, and no index is needed:

    pip install --no-index --find-links wheels --require-hashes -r wheels/FOLDER.txt
    pip install --no-index code/FOLDER/valman-*.whl
"""


def write_bundle(
    ledger: Ledger,
    path: Path,
    keep_until: str | None,
    audit: bytes,
    libraries: tuple[Event, Path] | None = None,
) -> None:
    """Write the archive, whole or not at all, from one moment's state of the ledger.

    `libraries` is the event that recorded their wheels, and the folder that holds them.
    """
    check_new(path)
    with tempfile.TemporaryDirectory() as scratch:
        snapshot = Ledger(Path(scratch))
        snapshot.path.parent.mkdir()
        ledger.back_up(snapshot.path)
        register = sound(Register(snapshot.read()))
        listings = {event.copies for event in register.events.values() if event.copies}
        hashes = listings.union(*(ledger.copies.listing(one).values() for one in listings))
        code = recorded_code(ledger, register)
        runs = [
            {"run": run.number, "valuation_date": run.subject, "status": run.details["status"]}
            | {"code": code_folder(copies.under(ledger.copies.listing(run.copies), "code"))}
            for run in register.of_kind("run")
        ]
        last = register.events[len(register.events)]
        description = {"events": last.number, "hash": last.hash, "keep_until": keep_until}
        description["wheels"] = libraries[0].number if libraries else None
        paths = (ledger.path, *map(ledger.copies.path, hashes))
        readers = Readers.of_all(Readers.of(one, ledger.workspace) for one in paths)
        with (
            writing_whole(path, readers) as file,
            zipfile.ZipFile(
                file, "w", zipfile.ZIP_DEFLATED, compresslevel=3, strict_timestamps=False
            ) as archive,
        ):
            archive.writestr(DESCRIPTION, stored.json_bytes(description | {"runs": runs}))
            archive.writestr("README.txt", _README)
            archive.writestr("audit.json", audit)
            archive.write(snapshot.path, LEDGER_FILE)
            for name, sha256 in ({ledger.copies.name(h): h for h in sorted(hashes)} | code).items():
                if damage := ledger.copies.check(sha256, name):
                    raise InputError(damage)
                archive.write(ledger.copies.path(sha256), name)
            if libraries:
                hashed = libraries[0].details["wheels"]
                for name, sha256 in hashed.items():
                    data = (libraries[1] / name).read_bytes()
                    if stored.sha256_of(data) != sha256:
                        raise InputError(Problem("changed while it was read.", file=name))
                    archive.writestr(f"{wheels.FOLDER}/{name}", data, zipfile.ZIP_STORED)
                for name, text in wheels.lock_files(ledger, code, hashed).items():
                    archive.writestr(name, text)


@contextmanager
def opened(place: Path) -> Iterator[Ledger]:
    """Yield the ledger of a workspace, of an unpacked bundle, or of a bundle's archive."""
    if not place.is_file():
        ledger = Ledger.of(place)
        parts = (ledger.path, ledger.copies.folder)
        if is_bundle(ledger) and not all(lies_within(part, place) for part in parts):
            raise InputError(Problem("links to a ledger outside itself.", file=str(place)))
        yield ledger
        return
    with tempfile.TemporaryDirectory() as scratch:
        unpack(place, Path(scratch))
        yield Ledger(Path(scratch), temporary=True)


def unpack(path: Path, into: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if cause := _objection(entries, path.stat().st_size, shutil.disk_usage(into).free):
                raise InputError(Problem(cause, file=str(path)))
            readers = Readers.of(path)
            for entry in entries:
                (into / entry.filename).parent.mkdir(parents=True, exist_ok=True)
                with archive.open(entry) as source, (into / entry.filename).open("xb") as target:
                    shutil.copyfileobj(source, target)
                readers.confine(into / entry.filename)
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(Problem(f"is not a whole bundle: {error}.", file=str(path))) from None
    stored.read_json(Folder(into, str(path)).read(DESCRIPTION), "the description of a bundle")


def _objection(entries: list[zipfile.ZipInfo], size: int, free: int) -> str | None:
    if len(entries) > MAX_ENTRIES:
        return f"holds more than the limit of {MAX_ENTRIES:,} files."
    names = {entry.filename for entry in entries}
    for entry in entries:
        if not _ALLOWED.fullmatch(entry.filename) or stat.S_ISLNK(entry.external_attr >> 16):
            return f"holds {entry.filename!r}, which has no place in a bundle."
        encrypted = entry.flag_bits & 1
        if encrypted or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            return f"holds {entry.filename} encrypted, or compressed otherwise than by deflate."
    if len(names) < len(entries):
        return "holds two files of the same name."
    if not {DESCRIPTION, LEDGER_FILE} <= names:
        return f"is not a bundle: it lacks {DESCRIPTION} or the ledger."
    expanded = sum(entry.file_size for entry in entries)
    if expanded > MAX_BYTES:
        return f"expands to more than the limit of {MAX_BYTES // 2**30} GiB."
    if expanded > MAX_EXPANSION * size:
        return f"expands to more than the limit of {MAX_EXPANSION} times its size."
    if expanded > free:
        return f"expands to {expanded:,} bytes, and the temporary folder has {free:,} free."
    return None
