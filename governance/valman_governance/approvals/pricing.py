"""What a change is worth: the workspace valued with an item as approved, and as it is now."""

from __future__ import annotations

import json
import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.files.yaml_file import read_document
from valman_engine.request import RunRequest
from valman_engine.runs.record import MANIFEST
from valman_engine.runs.run import run_valuation
from valman_governance.approvals.items import PERIOD_SETTINGS, Item
from valman_governance.approvals.lifecycle import FILES
from valman_governance.ledger.copies import Copies, under
from valman_governance.ledger.events import Event
from valman_governance.runs import amounts


def price(copies: Copies, approved: Event | None, item: Item, request: RunRequest) -> pd.DataFrame:
    """Return each total both ways. An item never approved is compared with being without it."""
    source = item.files[item.subject]
    if source.name != item.subject:
        hint = "`valman impact` prices the amendments of a --rules folder."
        raise InputError(Problem("is not in the workspace's own rules.", source.name, hint=hint))
    valuation = run_valuation(request)
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch) / "workspace"
        shutil.copytree(request.workspace, root, ignore=_not_inputs, copy_function=shutil.copyfile)
        for folder in (root, *(path for path in root.rglob("*") if path.is_dir())):
            folder.chmod(0o700)  # The original may be read-only.
        (root / item.subject).unlink()
        files = under(copies.listing(approved.copies), FILES) if approved else {}
        copies.restore(files, root)
        if approved and item.kind == "elections":
            choices = read_document(copies.read(files[item.subject], item.subject)).data
            settings = {k: v for k, v in choices.items() if k not in PERIOD_SETTINGS}
            settings |= {
                k: v for k, v in read_document(source).data.items() if k in PERIOD_SETTINGS
            }
            (root / item.subject).write_text(
                json.dumps(settings, ensure_ascii=False), encoding="utf-8"
            )
        try:
            before = amounts(run_valuation(replace(request, workspace=root)).summary["totals"])
        except InputError as error:
            state = "as it was approved" if approved else "left out"
            cause = f"the workspace cannot be valued with {item.subject} {state}."
            raise InputError([Problem(cause), *error.problems]) from None
    table = pd.DataFrame({"approved": before, "now": amounts(valuation.summary["totals"])})
    return table.assign(change=table["now"] - table["approved"]).reset_index(names="total")


def _not_inputs(folder: str, names: list[str]) -> list[str]:
    """Leave out the ledger and the output of runs."""
    return [n for n in names if n in (".valman", ".git") or Path(folder, n, MANIFEST).is_file()]
