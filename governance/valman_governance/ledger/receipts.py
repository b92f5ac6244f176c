"""The note in a run's output folder that says which event of which ledger recorded it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, lies_within
from valman_engine.files.hashes import has_sha256
from valman_engine.files.publishing import write_whole
from valman_engine.runs.record import RECEIPT
from valman_governance import stored
from valman_governance.ledger.database import Ledger
from valman_governance.ledger.events import Event


@dataclass(frozen=True)
class Receipt:
    out: Path
    event: int
    hash: str
    workspaces: tuple[str, ...]

    @staticmethod
    def write(staging: Path, out: Path, ledger: Ledger, event: Event) -> None:
        """Name the workspace from `out` first, so that both can be moved or copied together."""
        places = [str(ledger.workspace.resolve())]
        with suppress(ValueError):  # On another drive.
            places.insert(0, Path(os.path.relpath(places[0], out.resolve())).as_posix())
        places = [] if ledger.temporary else places
        document = {"event": event.number, "hash": event.hash, "workspaces": places}
        write_whole(staging / RECEIPT, stored.json_bytes(document))

    @classmethod
    def read(cls, out: Path) -> Receipt:
        if not (out / RECEIPT).is_file():
            cause = f"is not the output of a run that a ledger recorded: it has no {RECEIPT}."
            raise InputError(Problem(cause, file=str(out)))
        source = Folder(out, str(out)).read(RECEIPT)
        document = stored.read_json(source, "a receipt")
        match document:
            case {"event": int(event), "hash": str(hash), "workspaces": list(places)}:
                return cls(out, event, hash, tuple(map(str, places)))
        raise InputError(Problem("is not a receipt.", file=source.name))

    @property
    def ledger(self) -> Ledger | None:
        """The first ledger named that exists. A copy of a workspace never turns to its original."""
        ledgers = (Ledger((self.out / place).resolve()) for place in self.workspaces)
        return next((ledger for ledger in ledgers if ledger.path.exists()), None)

    def find(self, workspace: Path | None = None) -> tuple[Ledger, Event]:
        """Return the ledger that holds the run, and the run's event."""
        ledger = Ledger(workspace.resolve()) if workspace else self.ledger
        if ledger is None:
            cause = f"the ledger that holds its run, event {self.event}, was not found."
        else:
            for event in ledger.read().events:
                if event.hash == self.hash and event.kind == "run":
                    return ledger, event
            cause = f"its run, event {self.event}, is not in the ledger of {ledger.workspace}."
        hint = "If the workspace has moved, give --workspace; if not, run `valman verify`."
        raise InputError(Problem(cause, file=str(self.out), hint=hint))


def altered_outputs(out: Path, recorded: dict[str, str], event: Event) -> Iterator[Problem]:
    """Yield each file that is no longer as the event recorded it."""
    for name, sha256 in recorded.items():
        path = out / name
        if not (lies_within(path, out) and path.is_file()):
            yield Problem(f"is missing; event {event.number} recorded it.", file=str(path))
        elif not has_sha256(path, sha256):
            yield Problem(f"was changed after event {event.number} recorded it.", file=str(path))
