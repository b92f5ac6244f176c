"""A run's record: a copy of every input, from which the run is explained and repeated.

record/manifest.json       the options, and the hash of every input and output
record/workspace/          each file that the run read from the workspace, or its extract
record/rules/              the rules that came with valman
record/overlay-1/ ...      each folder given with --rules
record/inforce.arrow       the policies as they were read
record/results.arrow       their results, unrounded
record/explanations.json   the calculation trees of groups
"""

from __future__ import annotations

import dataclasses
import datetime as dt
import json
from functools import cached_property, partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.feather

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.columnar import with_index_as_columns
from valman_engine.files.folder import EXTRACT, Folder
from valman_engine.files.hashes import Original, file_sha256, has_sha256
from valman_engine.files.permissions import Readers
from valman_engine.files.table import Table, as_read
from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.inforce_columns import inforce_columns
from valman_engine.request import RunRequest
from valman_engine.reserves.result import Valuation
from valman_engine.threads import on_threads

RECORD_FORMAT = 2
RECORD = "record"
MANIFEST, RECEIPT = f"{RECORD}/manifest.json", f"{RECORD}/receipt.json"
INFORCE, RESULTS = f"{RECORD}/inforce.arrow", f"{RECORD}/results.arrow"
GIVEN_INFORCE, EXPLANATIONS = f"{RECORD}/given-inforce.arrow", f"{RECORD}/explanations.json"
_ROWS_IN_A_BATCH = 2**16


def write_record(valuation: Valuation, out: Path) -> None:
    """Write the record into a folder that already holds the run's outputs."""
    request, basis = valuation.request, valuation.basis
    outputs = {path.name: file_sha256(path) for path in sorted(out.iterdir())}
    inputs, originals = {}, {}
    for place, folder in basis.folders.items():
        for key, original in sorted(folder.files.items()):
            source = as_read(original)
            name = key + EXTRACT * source.is_extract
            if source.is_extract and (stated := Original.stated_in(source.data)):
                originals[f"{RECORD}/{place}/{key}"] = stated.sha256
            path = out / RECORD / place / name
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("wb") as file:
                source.copy_to(file)
            source.readers.confine(path)
            inputs[f"{RECORD}/{place}/{name}"] = source.sha256
    frames = {INFORCE: valuation.inforce.policies, RESULTS: valuation.policies}
    if request.inforce is not None:
        frames[GIVEN_INFORCE] = _given(request.inforce, valuation.inforce.reading)
    derived = dict(
        zip(frames, on_threads(partial(_write_frame, out), [*frames.items()]), strict=True)
    )
    trees = {
        n: [dataclasses.asdict(s) for s in steps] for n, steps in valuation.explanations.items()
    }
    (out / EXPLANATIONS).write_text(json.dumps(trees, default=str), encoding="utf-8")
    manifest = {
        "format": RECORD_FORMAT,
        "valman": version("valman"),
        "options": {
            "valuation_date": str(basis.as_of.valuation_date),
            "known_on": str(request.known_on),
            "proposals": request.proposals,
            "without": request.without,
            "only": request.only,
            "skip_bad_rows": request.skip_bad_rows,
            "inforce_file": request.inforce_file,
            "overlays": [folder.label for folder in basis.overlays],
        },
        "readings": {
            "inforce": valuation.inforce.reading,
            "tables": basis.workspace.table_readings,
        },
        "inforce_file": valuation.inforce.table.file,
        "inputs": inputs,
        "originals": originals,
        "derived": derived | {EXPLANATIONS: file_sha256(out / EXPLANATIONS)},
        "outputs": outputs,
    }
    (out / MANIFEST).write_text(json.dumps(manifest, indent=1, default=str), encoding="utf-8")
    readers = basis.workspace.folder.readers
    for name in (*outputs, *derived, EXPLANATIONS):
        readers.confine(out / name)


def _given(frame: pd.DataFrame, reading: dict[str, Any]) -> pd.DataFrame:
    """Return the caller's DataFrame with its unread columns blank, but for the labels of totals."""
    frame = with_index_as_columns(frame)
    frame = frame.astype({name: "str" for name, kind in frame.dtypes.items() if kind == "object"})
    unread = {"", *reading["ignored_columns"]}
    labels = [line - 2 for lines in reading["ignored_lines"].values() for line in lines]
    for at, name in enumerate(frame.columns):
        if " ".join(str(name).split()) in unread:
            is_label = np.isin(np.arange(len(frame)), [] if at else labels)
            frame.isetitem(at, frame.iloc[:, at].astype("str").where(is_label).array)
    return frame


def _write_frame(out: Path, named: tuple[str, pd.DataFrame]) -> str:
    """Write a table in batches of one size, so that a row can be read alone. Return its hash."""
    name, frame = named
    schema = pa.Schema.from_pandas(frame, preserve_index=False)
    options = pa.ipc.IpcWriteOptions(compression="lz4", use_threads=False)
    with (out / name).open("wb") as file, pa.ipc.new_file(file, schema, options=options) as writer:
        for start in range(0, len(frame), _ROWS_IN_A_BATCH):
            rows = frame.iloc[start : start + _ROWS_IN_A_BATCH]
            writer.write_table(pa.Table.from_pandas(rows, schema, False, 1).combine_chunks())
    return file_sha256(out / name)


class Record:
    """The output folder of a run, opened for reading."""

    def __init__(self, out: Path) -> None:
        self.out = out
        try:
            self.manifest: dict[str, Any] = json.loads((out / MANIFEST).read_bytes())
            written = int(self.manifest["format"])
        except OSError:
            hint = "Name the folder that `valman run` wrote, such as WS/out."
            raise InputError(Problem("is not the output of a run.", str(out), hint=hint)) from None
        except (ValueError, KeyError, TypeError):
            raise InputError(Problem("is damaged.", str(out / MANIFEST))) from None
        if written > RECORD_FORMAT:
            cause = f"has format {written}; this valman reads up to format {RECORD_FORMAT}."
            raise InputError(Problem(cause, str(out / MANIFEST), hint="Upgrade valman."))

    @cached_property
    def summary(self) -> dict[str, Any]:
        summary: dict[str, Any] = json.loads(Folder(self.out).read("summary.json").data)
        return summary

    @property
    def readers(self) -> Readers:
        """Those who may read the run's policies, and so whatever is made from them."""
        return Readers.of(self.out / INFORCE, self.out)

    def table(self, name: str) -> pd.DataFrame | None:
        """Return one of the run's CSV files, by its name without the ending, if it has it."""
        if f"{name}.csv" not in self.manifest["outputs"]:
            return None
        words = dict.fromkeys(("policy_id", "product", "group", "version", "rule_set"), "str")
        return pd.read_csv(
            self.out / f"{name}.csv", dtype=words, keep_default_na=False, na_values=[""]
        )

    def explanations(self) -> dict[str, list[dict[str, Any]]]:
        trees: dict[str, list[dict[str, Any]]] = json.loads(
            Folder(self.out).read(EXPLANATIONS).data
        )
        return trees

    def check(self, *parts: str, skip: str | None = None) -> None:
        """Raise `InputError` unless `inputs`, `derived` or `outputs` are as the run wrote them."""
        problems, root = Problems(), self.out.resolve()
        for name, sha256 in (item for part in parts for item in self.manifest[part].items()):
            path = self.out / name
            inside = path.resolve().is_relative_to(root) and path.is_file()
            if name != skip and (not inside or not has_sha256(path, sha256)):
                problems.append(Problem("is missing, or has changed since the run.", str(path)))
        for path in (self.out / RECORD).glob("*/**/*") if "inputs" in parts else ():
            is_listed = path.relative_to(self.out).as_posix() in self.manifest["inputs"]
            if path.is_file() and not is_listed and not path.name.startswith("."):
                problems.append(Problem("was added after the run.", str(path)))
        problems.raise_if_any()

    def request(self) -> RunRequest:
        """Return the request that repeats the run from this record alone."""
        options, root = self.manifest["options"], self.out / RECORD
        given = self.out / GIVEN_INFORCE
        return RunRequest(
            workspace=root,
            on=dt.date.fromisoformat(options["valuation_date"]),
            known_on=dt.date.fromisoformat(options["known_on"]),
            proposals=tuple(options["proposals"]),
            without=tuple(options["without"]),
            only=options["only"],
            skip_bad_rows=options["skip_bad_rows"],
            inforce=pd.read_feather(given) if given.exists() else None,
            inforce_file=options["inforce_file"],
        ).on_copies(root, options["overlays"])

    def row_of(self, policy_id: str) -> int | None:
        ids = pyarrow.feather.read_table(self.out / RESULTS, ["policy_id"], memory_map=True)
        row: int = pc.index(ids["policy_id"], policy_id).as_py()
        return None if row < 0 else row

    def results(self, row: int | None = None) -> pd.DataFrame:
        """Return every policy's unrounded results, or those of one."""
        return self._frame(RESULTS, row)

    def inforce(self, row: int | None = None) -> InForce:
        """Return the policies as they were read, or one of them."""
        reading, file = self.manifest["readings"]["inforce"], self.manifest["inforce_file"]
        return InForce(Table(file, self._frame(INFORCE, row), reading, inforce_columns({})[0]))

    def _frame(self, name: str, row: int | None) -> pd.DataFrame:
        try:
            with pa.memory_map(str(self.out / name)) as source:
                reader = pa.ipc.open_file(source)
                if row is None:
                    return pd.DataFrame(reader.read_pandas())
                number, at = divmod(row, max(len(reader.get_batch(0)), 1))
                return pd.DataFrame(reader.get_batch(number).slice(at, 1).to_pandas())
        except (OSError, ValueError):
            raise InputError(Problem("is missing or damaged.", str(self.out / name))) from None
