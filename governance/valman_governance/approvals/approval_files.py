"""Readable copies of the ledger's signed events: people.yaml, and the approvals beside each file.

They grant nothing. One that says what the ledger does not shows either an edit or a ledger that
has lost events, and is a finding. They are written after the event is committed, so one that only
lags behind is no finding, and the next signed event brings it up to date.
"""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, lies_within
from valman_engine.files.output_guard import set_aside, write_own
from valman_engine.files.yaml_file import read_document
from valman_governance.approvals.register import History, Register
from valman_governance.stored import (
    FORMAT,
    NewerFormatError,
    is_plain_name,
    json_bytes,
    read_json,
    refuse_newer,
)

PEOPLE_FILE = "people.yaml"
SUFFIX = ".approvals.json"
_HEADING = "# Written by `valman keys` from the ledger. An edit here grants nothing.\n"
_HINT = "If the ledger is right, `valman keys restore` sets this file aside and writes it anew."


@dataclass
class FileComparison:
    findings: list[Problem] = field(default_factory=list)
    behind: list[str] = field(default_factory=list)


def compare(workspace: Path, register: Register) -> FileComparison:
    comparison = FileComparison()
    folder = Folder(workspace)
    histories = _histories(workspace, register)
    for name in sorted({PEOPLE_FILE, *histories, *_approval_files(workspace)}):
        if name == PEOPLE_FILE:
            states: list[Any] = [[], *register.lists_of_people]
            cause = "lists people, roles or keys that differ from the ledger's signed events."
        else:
            signatures = _signatures(histories.get(name, History()))
            states = [signatures[:count] for count in range(len(signatures) + 1)]
            cause = "holds a signature that the ledger does not: it was copied, forged or edited."
        try:
            found = _read(folder, name)
        except NewerFormatError:
            raise
        except InputError:
            found = None
        if found not in states:
            comparison.findings.append(Problem(cause, file=name, hint=_HINT))
        elif found != states[-1]:
            comparison.behind.append(name)
    return comparison


def refresh(workspace: Path, register: Register, *, restore: bool = False) -> list[str]:
    """Write the files that lag behind, and return their names.

    With `restore`, those that contradict the ledger are first renamed; none is deleted.
    """
    comparison = compare(workspace, register)
    renamed = [str(finding.file) for finding in comparison.findings] if restore else []
    for name in renamed:
        set_aside(workspace / name)
    histories = _histories(workspace, register)
    for name in [*renamed, *comparison.behind]:
        if register.people if name == PEOPLE_FILE else name in histories:
            state = (
                register.people.listed() if name == PEOPLE_FILE else _signatures(histories[name])
            )
            before = _as_file(name, _read(Folder(workspace), name))
            write_own(workspace / name, _as_file(name, state), replaces=before)
    return [*renamed, *comparison.behind]


def _as_file(name: str, state: list[Any]) -> bytes:
    if name != PEOPLE_FILE:
        return json_bytes({"events": state})
    document = {"format": FORMAT, "people": state}
    return (_HEADING + yaml.safe_dump(document, sort_keys=False, allow_unicode=True)).encode()


def _read(folder: Folder, name: str) -> Any:
    if not os.path.lexists(folder.root / name):
        return []
    if name != PEOPLE_FILE:
        return read_json(folder.read(name), "a list of approvals").get("events")
    data = read_document(folder.read(name)).data
    if not isinstance(data, dict):
        return None
    refuse_newer(data.get("format"), name)
    return data.get("people")


def _approval_files(workspace: Path) -> list[str]:
    folders = [workspace / name for name in ("assumptions", "products", "rules")]
    paths = [*workspace.glob(f"*{SUFFIX}"), *(p for f in folders for p in f.rglob(f"*{SUFFIX}"))]
    return [path.relative_to(workspace).as_posix() for path in paths]


def _histories(workspace: Path, register: Register) -> dict[str, History]:
    """Return the histories that have a place: nothing is written outside the workspace."""
    return {
        subject + SUFFIX: history
        for subject, history in register.histories.items()
        if is_plain_name(subject)
        and lies_within(workspace / subject, workspace)
        and any((workspace / name).is_file() for name in (subject, subject + SUFFIX))
    }


def _signatures(history: History) -> list[dict[str, Any]]:
    return [
        {"event": e.number, "kind": e.kind, "by": e.actor, "at": e.at}
        | {"signed": e.body, "signature": e.signature}
        for e in history.events
    ]
