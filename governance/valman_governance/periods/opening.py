"""Opening the next period: moving the date, and keeping what the last one leaves behind.

The rest of valuation.yaml stays as it is, comments included. An extract is kept if the next is to
be saved over it. A period that has no run is left only for a date that is named.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from valman_engine.analysis.closing.due import inforce_files
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, file_key
from valman_engine.files.hashes import has_sha256
from valman_engine.files.output_guard import write_own
from valman_engine.files.publishing import write_whole
from valman_engine.files.yaml_edit import with_values
from valman_engine.inputs.workspace import SETTINGS_FILE, Workspace
from valman_engine.runs.record import RECORD, Record
from valman_governance.periods.kept_runs import (
    PERIODS,
    date_of,
    event_of,
    identity,
    keep,
    run_at,
    runs_in,
)

LEFT_SETTINGS = "settings.yaml"  # Under its own name it would make its folder a workspace.


def next_quarter_end(date: dt.date) -> dt.date:
    """Return the end of the calendar quarter after the date.

    >>> next_quarter_end(dt.date(2026, 12, 31))
    datetime.date(2027, 3, 31)
    """
    return (pd.Timestamp(date) + pd.offsets.QuarterEnd()).date()


def open_period(
    workspace: Workspace, on: dt.date | None, inforce: Sequence[str], totals: Mapping[str, str]
) -> list[str]:
    """Move the workspace to `on`, and return what was done, in words. The settings change last."""
    root, last = workspace.folder.root, workspace.settings.valuation_date
    run = run_at(root, last)
    if on is None and run is None:
        cause = f"the period at {last} has no run yet, so it is not over."
        hint = "--list shows what it needs. To leave it all the same, give the new date with --on."
        raise InputError(Problem(cause, str(root), hint=hint))
    on = on or next_quarter_end(last)
    if on <= last:
        raise InputError(Problem(f"{on} is not after the valuation date, {last}.", place="--on"))
    written = workspace.document.data["inforce"]
    files, source = inforce_files(written), workspace.folder.read(SETTINGS_FILE)
    if inforce and len(inforce) != len(files):
        cause = f"--inforce is given {len(inforce)} times, and `inforce` names {len(files)} files."
        raise InputError(Problem(cause, SETTINGS_FILE, hint="Give one for each, in their order."))
    if run:
        run.check("inputs", "derived", "outputs")
    new = dict(zip(files, inforce or files, strict=True))
    is_there = all((root / file).is_file() for file in files)
    is_prior = files and is_there and not (run and set(files) - unchanged_since(root, run))
    copies = {f: f"{PERIODS}/{last}/inforce/{f}" for f in files if is_prior and f in new.values()}
    values = {"valuation_date": str(on), "inforce": _renamed(written, new)}
    if is_prior or workspace.settings.prior_inforce:
        values["prior_inforce"] = _renamed(written, copies) if is_prior else None
    if totals:
        books = workspace.document.data.get("control_totals") or {}
        values["control_totals"] = books | {"as_of": str(on), **totals}
    edited = with_values(source, values)
    originals = {copy: Folder(root).read(file) for file, copy in copies.items()}

    done = [f"valuation_date is now {on}."]
    for name, one in (originals | {f"{PERIODS}/{last}/{LEFT_SETTINGS}": source}).items():
        write_own(root / name, one.data)
        one.readers.confine(root / name)
    if run:
        done.append(f"The run at {last} is kept in {keep(root, run).relative_to(root).as_posix()}.")
        later = (one for one in runs_in(root) if event_of(one) > event_of(run))
        if any(date_of(one) == last and identity(one) != identity(run) for one in later):
            done.append(f"A later run at {last} is not kept. To keep it, close it with --run.")
    done += [f"inforce is now {', '.join(inforce)}."] * bool(inforce)
    done += [f"control_totals are now those of {on}."] * bool(totals)
    if is_prior:
        done.append(f"prior_inforce is now {', '.join(copies.get(f, f) for f in files)}.")
    else:
        done.append(f"No file here is the in-force of {last}, so there is no prior_inforce.")
    settings = (root / SETTINGS_FILE).resolve()
    mode = settings.stat().st_mode
    write_whole(settings, edited, source.readers)
    settings.chmod(mode)
    return done


def unchanged_since(root: Path, run: Record) -> set[str]:
    """Return the workspace's files that are still as the run read them."""
    start = f"{RECORD}/workspace/"
    hashes = run.manifest["inputs"] | run.manifest.get("originals", {})
    read = {name.removeprefix(start): sha for name, sha in hashes.items() if name.startswith(start)}
    return {f for f, sha in read.items() if (root / f).is_file() and has_sha256(root / f, sha)}


def _renamed(written: Any, names: Mapping[str, str]) -> Any:
    if isinstance(written, list):
        return [_renamed(one, names) for one in written]
    if isinstance(written, dict):
        return {k: _renamed(v, names) if k == "file" else v for k, v in written.items()}
    key = file_key(written) if isinstance(written, str) else ""
    return written if names.get(key, key) == key else names[key]
