"""A run's rules and inputs, sent to workers by content hash. A worker reads no file of its own."""

from __future__ import annotations

import hashlib
import tempfile
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from valman_engine.errors import InputError
from valman_engine.request import Basis, RunRequest
from valman_engine.workers.cluster import in_cluster, spread

Task = TypeVar("Task")
Result = TypeVar("Result")

_PARCELS_KEPT = 8
_unpacked: OrderedDict[str, tempfile.TemporaryDirectory[str]] = OrderedDict()
_lock = threading.Lock()


def spread_with_inputs(
    work: Callable[[RunRequest, Any], Result],
    request: RunRequest,
    basis: Basis,
    tasks: Sequence[Task],
    *,
    describe: Callable[[Task], Any] = lambda task: task,
    here: Callable[[Task], Result] | None = None,
    leave_out: Sequence[str] = (),
) -> Iterator[Result]:
    """Yield `work(request, describe(task))` for each task, in order; on a cluster, if in one.

    A worker's request opens copies of the files that `basis` has read, but for those in
    `leave_out`. A task that fails there on its input is done `here` (by default, by `work`). That
    either reports the mistake as one process would, or reads the file that the workers lacked.
    """
    done = 0
    while done < len(tasks):
        if in_cluster():
            shared = (work, Parcel.pack(request, basis, leave_out))
            for found in spread(_attempt, shared, map(describe, tasks[done:])):
                if isinstance(found, InputError):
                    break
                done += 1
                yield found
        if done < len(tasks):
            yield here(tasks[done]) if here else work(request, describe(tasks[done]))
            done += 1


@dataclass(frozen=True)
class Parcel:
    """`files` are laid out as in a run's record. `sha256` covers their names and content."""

    request: RunRequest
    overlays: tuple[str, ...]
    files: dict[str, bytes]
    sha256: str

    @classmethod
    def pack(cls, request: RunRequest, basis: Basis, leave_out: Sequence[str] = ()) -> Parcel:
        files = {
            f"{place}/{name}": source.data
            for place, folder in basis.folders.items()
            for name, source in folder.files.items()
            if folder is not basis.workspace.folder or name not in leave_out
        }
        labels = tuple(folder.label for folder in basis.overlays)
        return cls(replace(request, rules=()), labels, files, _sha256(files))

    def unpack(self) -> RunRequest:
        """Return the request on this machine's copy of the files, made once for each hash."""
        with _lock:
            if self.sha256 not in _unpacked:
                _unpacked[self.sha256] = self._write()
            _unpacked.move_to_end(self.sha256)
            while len(_unpacked) > _PARCELS_KEPT:
                _unpacked.popitem(last=False)[1].cleanup()
            root = Path(_unpacked[self.sha256].name)
        return self.request.on_copies(root, self.overlays)

    def _write(self) -> tempfile.TemporaryDirectory[str]:
        if _sha256(self.files) != self.sha256:
            raise RuntimeError("the rules and inputs that a worker received are not those sent.")
        folder = tempfile.TemporaryDirectory(prefix="valman-")
        for name, data in self.files.items():
            path = Path(folder.name, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        return folder


def _attempt(shared: tuple[Callable[[RunRequest, Any], Any], Parcel], task: Any) -> Any:
    work, parcel = shared
    try:
        return work(parcel.unpack(), task)
    except InputError as error:
        return error


def _sha256(files: dict[str, bytes]) -> str:
    listing = (f"{hashlib.sha256(files[name]).hexdigest()} {name}\n" for name in sorted(files))
    return hashlib.sha256("".join(listing).encode()).hexdigest()
