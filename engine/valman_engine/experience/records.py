"""Reading experience, and finding the records that contradict themselves or each other."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.experience.definition import DERIVED, Definition
from valman_engine.files.columns import Column
from valman_engine.files.folder import SourceFile
from valman_engine.files.table import Fault, Table, read_table
from valman_engine.inputs.fields import ISSUE_AGE, OLDEST_AGE, RISK_CLASS, SEX, SMOKER

DAYS_IN = {"days": 1, "months": 365.25 / 12, "quarters": 365.25 / 4, "years": 365.25}
EVENT_OF = {"mortality": "death", "lapse": "lapse"}

_CAUSE = Column(
    "termination_cause",
    "code",
    blanks=True,
    choices=("in_force", "death", "lapse", "other"),
    synonyms={"active": "in_force", "died": "death", "claim": "death"}
    | dict.fromkeys(("lapsed", "surrender", "surrendered", "withdrawal"), "lapse")
    | dict.fromkeys(("expiry", "expired", "maturity", "matured", "conversion"), "other"),
    aliases=("status", "cause"),
)
_FACE = Column("face_amount", "number", minimum=0, money=True, aliases=("amount",))
_POLICY_YEAR = Column("policy_year", "integer", minimum=1, maximum=OLDEST_AGE)


@dataclass(frozen=True)
class Records:
    """The usable rows. `excluded` has the line, policy and reason of each contradictory one."""

    table: Table
    frame: pd.DataFrame
    excluded: pd.DataFrame
    not_selected: int


def read_records(source: SourceFile, definition: Definition) -> Records:
    columns = _grouped_columns(definition) if definition.grouped else _policy_columns(definition)
    usual = [f"columns.{column.name}" for column in (SEX, SMOKER, RISK_CLASS, ISSUE_AGE)]
    wanted = _with_keys(columns, definition)
    # The usual keys may stay mapped in a study that is not grouped by them.
    table = read_table(source, wanted, definition.options, keep_bad_rows=True, shared=usual)
    frame = table.frame
    if frame.empty:
        raise InputError(Problem("has no records.", table.file))
    readable = np.ones(len(frame), bool)
    for fault in table.faults:
        readable[fault.rows] = False
    if definition.records:
        frame["termination_cause"] = frame["termination_cause"].fillna("in_force")
        if definition.time_in_force:
            days = frame[definition.time_in_force.column] * DAYS_IN[definition.time_in_force.unit]
            days = days.clip(upper=OLDEST_AGE * DAYS_IN["years"]).round()
            frame["termination_date"] = frame["issue_date"] + pd.to_timedelta(days, unit="D")
        table.faults += _contradictions(table, definition, readable)
    elif (basis := definition.expected) and basis.count:
        for events, exposure in (
            (basis.count, "exposure_count"),
            (basis.amount, "exposure_amount"),
        ):
            if events and (rows := (frame[events] > frame[exposure]).to_numpy() & readable).any():
                table.faults.append(table.fault(rows, f"{events} is more than {exposure}"))
    selected = _selected(table, definition.only)
    among = (table.fault_among(one, selected) if one.column else one for one in table.faults)
    table.faults = [fault for fault in among if len(fault.rows)]
    excluded = _exclude(table, definition)
    usable = ~frame["line"].isin(excluded["line"]).to_numpy()
    return Records(table, frame[selected & usable], excluded, int((usable & ~selected).sum()))


def _selected(table: Table, only: Mapping[str, tuple[str, ...]]) -> np.ndarray:
    """Mark the rows asked for, by valman's codes or the file's, or that have no clear number."""
    selected = np.ones(len(table.frame), bool)
    for name, values in only.items():
        column, codes = table.frame[name], table.reading["columns"][name].get("codes", {})
        written = column.astype(str)
        seen = set(written[column.notna()])
        meant = {value: value if value in seen else codes.get(value, value) for value in values}
        if unseen := [value for value in values if meant[value] not in seen]:
            usable = "usable " * any(fault.column == name for fault in table.faults)
            cause = f"no {usable}record has {name} {', '.join(unseen)}, which `only` asks for."
            hint = f"Its values are read as {', '.join(sorted(seen)[:20])}."
            raise InputError(Problem(cause, table.file, hint=hint))
        asked = written.isin(meant.values()).to_numpy().copy()
        for fault in table.faults if column.dtype != "category" else ():
            asked[fault.rows] |= fault.column == name
        selected &= asked
    return selected


def _policy_columns(definition: Definition) -> list[Column]:
    columns = [
        Column("policy_id", required=False, blanks=False, identifies="policy"),
        Column("issue_date", "date"),
        _CAUSE,
        replace(_FACE, required=False, blanks=False),
    ]
    if definition.time_in_force:
        columns.append(Column(definition.time_in_force.column, "number", minimum=0))
    else:
        columns.append(Column("termination_date", "date", blanks=True, aliases=("term_date",)))
    if "attained_age" in definition.by:
        columns.append(ISSUE_AGE)
    return columns


def _grouped_columns(definition: Definition) -> list[Column]:
    event = EVENT_OF[definition.decrement]
    amount = Column("amount", "number", required=False, blanks=False, minimum=0, money=True)
    columns = [
        Column("exposure_count", "number", minimum=0),
        Column("actual_count", "number", minimum=0, aliases=(f"{event}_count", f"{event}s")),
        replace(amount, name="exposure_amount"),
        replace(amount, name="actual_amount", aliases=(f"{event}_amount",)),
    ]
    if (expected := definition.expected) and (expected.table or expected.rates):
        columns.append(_POLICY_YEAR)
    elif expected:
        columns += [Column(n, "number", minimum=0) for n in (expected.count, expected.amount) if n]
        if expected.amount:
            columns = [replace(column, required=True) for column in columns]
    return columns


def _with_keys(columns: list[Column], definition: Definition) -> list[Column]:
    """Add the columns that the expected rates, the grouping and the selection need."""
    wanted = list(columns)
    keys = [*definition.by, *definition.only]
    if (expected := definition.expected) and expected.column:
        wanted.append(Column(expected.column, "number", minimum=0, maximum=1))
    if expected and expected.table:
        wanted += [ISSUE_AGE, SEX] if expected.form == "composite" else [ISSUE_AGE, SEX, SMOKER]
        wanted.append(Column("mortality_multiple", "number", False, minimum=0, maximum=20))
        keys += [expected.relative_risk.column] if expected.relative_risk else []
    known = [SEX, SMOKER, RISK_CLASS]
    if definition.records:
        known += [ISSUE_AGE, _FACE]
        keys = [key for key in keys if key not in DERIVED]
    for key in keys:
        plain = Column(key, "number" if key in definition.bands else "code")
        column = next((column for column in known if column.name == key), plain)
        same = [at for at, other in enumerate(wanted) if other.name == key]
        if not same:
            wanted.append(column)
        for at in same:
            wanted[at] = replace(wanted[at], required=True)
    return list({column.name: column for column in wanted}.values())


def _contradictions(table: Table, definition: Definition, readable: np.ndarray) -> list[Fault]:
    frame = table.frame
    issued, ended = frame["issue_date"], frame["termination_date"]
    cause = frame["termination_cause"]
    in_force = cause == "in_force"
    checks = [
        (
            ended < issued,
            "it ended before it was issued",
            lambda row: (
                f"{'termination' if in_force[row] else cause[row]} on {ended[row].date()} "
                f"is before issue on {issued[row].date()}."
            ),
        ),
        (
            ~in_force & ended.isna(),
            "it has a cause of termination and no date",
            lambda row: f"termination_cause is {cause[row]}, but termination_date is blank.",
        ),
        (
            in_force & ended.notna() & (definition.time_in_force is None),
            "it has a date of termination and no cause",
            lambda row: f"it ended on {ended[row].date()}, but has no cause of termination.",
        ),
    ]
    faults = [
        table.fault(mask.to_numpy() & readable, summary, words) for mask, summary, words in checks
    ]
    if "policy_id" in frame:
        faults += _duplicates(table)
    return [fault for fault in faults if len(fault.rows)]


def _duplicates(table: Table) -> list[Fault]:
    """An exact copy is the fault of its later rows. Rows that disagree are all in doubt."""
    ids = table.frame["policy_id"]
    rows = table.frame[ids.duplicated(keep=False) & ids.notna()]
    copies = rows.drop(columns="line").duplicated()
    distinct = rows[~copies]
    differing = distinct[distinct["policy_id"].duplicated(keep=False)]
    lines = rows.groupby("policy_id")["line"]
    first, last = lines.transform("min"), lines.transform("max")

    def other_line(row: int) -> int:
        return int(last[row] if rows["line"][row] == first[row] else first[row])

    return [
        table.fault(
            rows.index[copies].to_numpy(),
            "it repeats an earlier record",
            lambda row: f"the record repeats an earlier one (see line {first[row]}).",
        ),
        table.fault(
            differing.index.to_numpy(),
            "another record of the policy differs",
            lambda row: f"the policy is also on line {other_line(row)}, with other values.",
        ),
    ]


def _exclude(table: Table, definition: Definition) -> pd.DataFrame:
    """Return the faulty rows, each with its first fault, if the definition lets them go."""
    frame = table.frame
    reasons = pd.Series(None, index=frame.index, dtype=object)
    for fault in reversed(table.faults):
        reasons.iloc[fault.rows] = fault.summary
    faulty = reasons.notna()
    if faulty.any() and definition.contradictions == "stop":
        cause = f"{faulty.sum():,} of {len(frame):,} records cannot be used."
        hint = "Correct them, or set `contradictions: exclude` to list them and go on without them."
        problems = [problem for fault in table.faults for problem in fault.problems]
        problems.sort(key=lambda problem: problem.line or 0)
        raise InputError([Problem(cause, table.file, hint=hint), *problems])
    excluded = frame.loc[faulty].reindex(columns=["line", "policy_id"])
    names = excluded["policy_id"].astype(object).fillna("")
    return excluded.assign(policy_id=names, reason=reasons[faulty]).reset_index(drop=True)
