"""The workspace that is served, and what is kept of it between requests."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from valman.web.jobs import Jobs
from valman.web.origin import Origin
from valman.web.sessions import Sessions
from valman.web.sign_on import SignOn
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, lies_within
from valman_engine.files.yaml_file import read_document
from valman_engine.inputs.workspace import SETTINGS_FILE
from valman_engine.runs.record import MANIFEST
from valman_governance import stored
from valman_governance.approvals.gate import Standing, standing
from valman_governance.approvals.inventory import read_items
from valman_governance.approvals.items import Item
from valman_governance.approvals.register import Register
from valman_governance.ledger.database import Ledger

T = TypeVar("T")
MOST_REMEMBERED = 256
SECONDS_TO_WAIT = 0.25
SECONDS_A_QUERY_LASTS = 120


class ConflictError(InputError):
    """What a person acts on has changed since their page showed it."""


@dataclass
class _Work:
    state: Hashable
    future: Future[Any] = field(default_factory=Future)
    ended: float = float("inf")

    def do(self, work: Callable[[], Any]) -> None:
        try:
            self.future.set_result(work())
        except Exception as error:
            self.future.set_exception(error)
        self.ended = time.monotonic()


@dataclass
class Site:
    """`demo_keys` holds, in a throw-away demo only, the key file of each role's stand-in."""

    workspace: Path
    origin: Origin
    demo_keys: dict[str, Path] = field(default_factory=dict)
    sessions: Sessions = field(default_factory=Sessions)
    jobs: Jobs = field(default_factory=Jobs)
    sign_on: SignOn | None = None
    lock: threading.RLock = field(default_factory=threading.RLock)  # Held while files are edited.
    _has_query: bool = False
    _remembered: dict[Hashable, tuple[Hashable, Any]] = field(default_factory=dict)
    _working: dict[Hashable, _Work] = field(default_factory=dict)

    @property
    def ledger(self) -> Ledger:
        return Ledger(self.workspace)

    def remember(self, name: Hashable, state: Hashable, work: Callable[[], T]) -> T:
        """Return `work()`, which is done again only when `state` differs from last time."""
        known = self._remembered.get(name)
        if known is None or known[0] != state:
            known = (state, work())
            if len(self._remembered) >= MOST_REMEMBERED:
                self._remembered.clear()
            self._remembered[name] = known
        result: T = known[1]
        return result

    def soon(
        self, name: Hashable, state: Hashable, work: Callable[[], T], lasts: float = float("inf")
    ) -> Future[T]:
        """Like `remember`, for reading that may be slow: the page goes out without the result.

        A result is kept while `state` holds, and for `lasts` seconds at most.
        """
        known = self._working.get(name)
        if known is None or known.state != state or time.monotonic() - known.ended > lasts:
            self._working[name] = known = _Work(state)
            threading.Thread(target=known.do, args=(work,), daemon=True).start()
            wait([known.future], SECONDS_TO_WAIT)
        return known.future

    def register(self) -> Register:
        """Return the ledger's present state, whoever added to it. It is shared: only read it."""
        ledger = self.ledger
        return self.remember("register", _state(ledger.path), lambda: Register(ledger.read()))

    def items(self) -> list[Item]:
        """Return all that needs approval. Raises `InputError` if the workspace has mistakes."""
        # No file shows that a database has changed, so it is asked again from time to time.
        state = self.inputs_state(), self._has_query and time.monotonic() // SECONDS_A_QUERY_LASTS
        items = self.remember("items", state, lambda: read_items(self.workspace, ()))
        self._has_query = not all((self.workspace / n).exists() for i in items for n in i.files)
        return items

    def standings(self) -> list[Standing]:
        register, today = self.register(), stored.today()
        return [standing(register, item, today) for item in self.items()]

    def heading(self) -> tuple[str, str]:
        """Return the company and the valuation date, as far as valuation.yaml can be read."""

        def read() -> tuple[str, str]:
            with suppress(InputError, KeyError, TypeError):
                settings = read_document(Folder(self.workspace).read(SETTINGS_FILE)).data
                return str(settings["company"]["name"]), str(settings["valuation_date"])
            return self.workspace.name, ""

        return self.remember("heading", _state(self.workspace / SETTINGS_FILE), read)

    def inputs_state(self) -> Hashable:
        """Return a value that changes whenever a file changes that a run might read."""
        found = []
        for folder, folders, names in os.walk(self.workspace):
            here = Path(folder)
            folders[:] = [f for f in folders if f[0] != "." and not (here / f / MANIFEST).exists()]
            found += [
                (folder, name, _state(here / name))
                for name in names
                if name != "people.yaml" and not name.endswith(".approvals.json")
            ]
        return frozenset(found)

    def path(self, name: str) -> Path:
        """Return the path of a name that a browser sent: inside the workspace, and not hidden."""
        is_plain = stored.is_plain_name(name) and "/." not in f"/{name}"
        if not (is_plain and lies_within(self.workspace / name, self.workspace)):
            raise InputError(Problem("is not a file of this workspace.", file=name))
        return self.workspace / name

    def version(self, *names: str) -> str:
        """Return what a form sends back, to say which content of these files it showed."""
        paths = map(self.path, names)
        hashes = [stored.sha256_of(path.read_bytes()) if path.is_file() else "" for path in paths]
        return stored.sha256_of(",".join(hashes))

    @contextmanager
    def editing(self, version: str, *names: str) -> Iterator[None]:
        """Let one person at a time change files, and only from the `version` that they saw."""
        with self.lock:
            if self.version(*names) != version:
                cause = "was changed by someone else after you opened it, so nothing was saved."
                hint = "Your entries are still here. Open the page in another tab to see theirs."
                raise ConflictError(Problem(cause, file=", ".join(names), hint=hint))
            yield


def _state(path: Path) -> Hashable:
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_ino, found.st_size, found.st_mtime_ns  # Not ctime: a trial's link moves that.
