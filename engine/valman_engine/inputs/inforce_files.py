"""From an administration system's files to one table: filtering rows, and joining files.

A column that one file lacks is absent for that file's rows alone. Where there are several files,
lists of rows name each one's `inforce_file`.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.files.columns import Column, ColumnMapping
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import FILE, Fault, Table, read_table
from valman_engine.inputs.inforce_settings import InForceFile
from valman_engine.inputs.lookups import with_lookups
from valman_engine.inputs.policy_counts import POLICY_COUNT, policy_counts
from valman_engine.inputs.workspace import SETTINGS_FILE, Workspace

LISTED = ("line", "policy_id", "face_amount", "reason")
COVERAGE = "coverage_number"


def listed(rows: pd.DataFrame, *more: str) -> pd.DataFrame:
    """Return what locates each row that is set aside, and says why it is."""
    return rows.filter([FILE, *LISTED, *more])


def read_filtered(
    workspace: Workspace,
    file: InForceFile,
    source: SourceFile | pd.DataFrame,
    columns: Sequence[Column],
    shared: Collection[str],
) -> tuple[Table, pd.DataFrame]:
    """Return the rows that pass the file's filters, and the others, each with its `reason`.

    A row that is filtered out needs no valid cells but those that the filter reads.
    """
    options = with_lookups(file.options, {c.name: c for c in columns}, workspace.folder)
    tests = {f"filter {number}": one for number, one in enumerate(file.filters, 1)}
    formulas = {name: ColumnMapping(formula=one.exclude) for name, one in tests.items()}
    options = options.model_copy(update={"columns": options.columns | formulas})
    wanted = [*columns, *(Column(name, "boolean", required=False, blanks=False) for name in tests)]
    table = read_table(source, wanted, options, keep_bad_rows=True, shared=shared)
    frame = table.frame
    if not (tests := {name: one for name, one in tests.items() if name in frame}):
        return table, pd.DataFrame(columns=list(LISTED))
    which, is_open = np.full(len(frame), -1), ~_rows_at_fault(table, None)
    for at, name in enumerate(tests):
        is_open &= ~_rows_at_fault(table, name)
        which[is_open & frame[name].to_numpy(bool)] = at
        is_open &= which < 0
    kept, reasons = which < 0, np.array([one.reason for one in tests.values()], object)
    amounts = (column.name for column in columns if column.money and column.name not in LISTED)
    aside = frame[~kept].filter([*LISTED, POLICY_COUNT, COVERAGE, *amounts])
    aside = aside.assign(reason=reasons[which[~kept]], face_amount=aside["face_amount"].fillna(0))
    aside["face_amount"] *= policy_counts(aside)
    counted = [
        one.model_dump() | _counts(aside[which[~kept] == at])
        for at, one in enumerate(tests.values())
    ]
    own = {name: how for name, how in table.reading["columns"].items() if name not in tests}
    faults = (replace(table.fault_among(one, kept), column=one.column) for one in table.faults)
    position = np.cumsum(kept) - 1
    passed = replace(
        table,
        frame=frame[kept].drop(columns=list(tests)).reset_index(drop=True),
        reading=table.reading | {"columns": own, "filters": counted},
        faults=[replace(one, rows=position[one.rows]) for one in faults if len(one.rows)],
    )
    return passed, aside.reset_index(drop=True)


def _rows_at_fault(table: Table, column: str | None) -> Any:
    rows = [fault.rows for fault in table.faults if fault.column == column]
    return np.isin(np.arange(len(table.frame)), np.concatenate([np.empty(0, np.intp), *rows]))


def _counts(rows: pd.DataFrame) -> dict[str, Any]:
    count, face = policy_counts(rows).sum(), rows["face_amount"].sum()
    return {"rows": len(rows), "policies": round(count), "face_amount": round(float(face), 2)}


def joined(
    parts: Sequence[tuple[Table, pd.DataFrame]], fillers: Mapping[str, Any]
) -> tuple[Table, pd.DataFrame]:
    """Return several files' rows as one table, and their filtered rows as another.

    A column that a file lacks has its filler there, or is blank.
    """
    if len(parts) == 1:
        return parts[0]
    tables, names = [table for table, _ in parts], [table.file for table, _ in parts]
    if twice := [name for name in names if names.count(name) > 1]:
        cause = f"{twice[0]} is listed twice, so its policies would be too."
        raise InputError(Problem(cause, SETTINGS_FILE, hint="List each file once."))
    sizes = [len(table.frame) for table in tables]
    columns = dict.fromkeys(str(name) for table in tables for name in table.frame)
    frame = pd.DataFrame({name: _column(tables, name, fillers.get(name)) for name in columns})
    codes = np.repeat(np.arange(len(names)), sizes)
    frame[FILE] = pd.Categorical.from_codes(codes, pd.Index(names, dtype=object))
    faults: list[Fault] = [
        replace(fault, rows=fault.rows + start, files=np.full(len(fault.rows), table.file, object))
        for table, start in zip(tables, np.cumsum([0, *sizes]), strict=False)
        for fault in table.faults
    ]
    readings = [table.reading for table in tables]
    reading: dict[str, Any] = {
        "file": ", ".join(names),
        "rows": sum(one["rows"] for one in readings),
        "columns": {name: {} for one in readings for name in one["columns"]},
        "ignored_columns": [],
        "ignored_lines": {},
        "files": readings,
    }
    warnings = [warning for table in tables for warning in table.warnings]
    whole = Table(", ".join(names), frame, reading, tables[0].identifier, faults, warnings)
    asides = [rows.assign(**{FILE: table.file}) for table, rows in parts if len(rows)]
    return whole, pd.concat(asides or [parts[0][1]], ignore_index=True)


def _column(tables: Sequence[Table], name: str, filler: Any) -> pd.Series[Any]:
    given = [table.frame[name] for table in tables if name in table.frame]
    dtype = given[0].dtype
    if coded := [one.cat.categories for one in given if one.dtype == "category"]:
        words = dict.fromkeys(word for one in coded for word in one)
        dtype = pd.CategoricalDtype(pd.Index(list(words), dtype=object))
    elif len(given) < len(tables) and dtype.kind in "ib":
        dtype = np.dtype(float) if dtype.kind == "i" else pd.BooleanDtype()
    pieces = [
        table.frame[name].astype(dtype)
        if name in table.frame
        else pd.Series(filler, table.frame.index, dtype)
        for table in tables
    ]
    return pd.concat(pieces, ignore_index=True)


def file_readings(reading: dict[str, Any]) -> list[dict[str, Any]]:
    """Return how each of an in-force's files was read."""
    return list(reading.get("files", [reading]))


def lacking(table: Table, name: str) -> Any:
    """Mark the rows whose file has no such column."""
    if FILE not in table.frame:
        return np.bool_(name not in table.reading["columns"])
    files = [one["file"] for one in table.reading["files"] if name not in one["columns"]]
    return table.frame[FILE].isin(files).to_numpy()


def filter_counts(reading: dict[str, Any]) -> list[dict[str, Any]]:
    """Return each filter of each file, with the rows, policies and face amount that it took."""
    files = file_readings(reading)
    return [{"file": one["file"]} | rule for one in files for rule in one.get("filters", ())]


def mapping_table(reading: dict[str, Any], files: Sequence[InForceFile]) -> pd.DataFrame:
    """List where each column came from, with the codes that were met, and then the filters."""
    rows = []
    for one, file in zip(file_readings(reading), files, strict=False):
        for name, how in one["columns"].items():
            lookup = file.options.columns.get(name, ColumnMapping()).lookup
            codes = "; ".join(f"{code} = {its}" for code, its in how.get("codes", {}).items())
            about = {"file": one["file"], "column": name, **how, "codes": codes}
            rows.append(about | ({"lookup": lookup} if isinstance(lookup, str) else {}))
        for rule in one.get("filters", ()):
            column = f"(filter: {rule['reason']})"
            rows.append({"file": one["file"], "column": column, "formula": rule["exclude"]})
    headings = ["file", "column", "heading", "formula", "units", "lookup", "codes"]
    return pd.DataFrame([[row.get(key, "") for key in headings] for row in rows], columns=headings)
