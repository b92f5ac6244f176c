"""The policies in force on the valuation date."""

from __future__ import annotations

import datetime as dt
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.columns import Column
from valman_engine.files.headings import FORMAT_SETTINGS
from valman_engine.files.table import FILE, Fault, Table, release_memory
from valman_engine.inputs import riders
from valman_engine.inputs.dates import policy_year
from valman_engine.inputs.fields import OLDEST_AGE, PAYMENTS_PER_YEAR
from valman_engine.inputs.inforce_checks import PolicyChecks, faulty
from valman_engine.inputs.inforce_columns import (
    WHEN_NOT_GIVEN,
    columns_if_given,
    inforce_columns,
)
from valman_engine.inputs.inforce_files import LISTED, joined, read_filtered
from valman_engine.inputs.inforce_settings import InForceFile
from valman_engine.inputs.policy_counts import POLICY_COUNT, row_faces
from valman_engine.inputs.products import JOINT
from valman_engine.inputs.second_lives import (
    COVERED_2,
    OF_A_LIFE,
    SECOND_LIFE,
    as_words,
    of_products,
    second_leads,
    second_life_columns,
    signs_of_second_life,
)
from valman_engine.inputs.table_ratings import apply_table_ratings
from valman_engine.inputs.workspace import Workspace

LEAST_USUAL_FACE = 1000
_FILLERS = WHEN_NOT_GIVEN | {POLICY_COUNT: 1.0}
_ROWS_AT_ONCE = 2**17
_OBSTACLE = "_obstacle"  # Why a policy that was read as outside VM-20 could not be valued.


@dataclass(frozen=True)
class InForce:
    """Valid policies. `left_out` has the rows skipped on request, each with its first `reason`.

    Their `face_amount` is that of the whole row, whatever its `policy_count`. `faults` gives all
    the reasons, with `lines` that locate them. `filtered` has the rows that the settings put
    outside the in-force, and `unread` names the columns that were passed over.
    """

    table: Table
    left_out: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=list(LISTED)))
    faults: tuple[Fault, ...] = ()
    filtered: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=list(LISTED)))
    unread: tuple[Problem, ...] = ()

    @property
    def policies(self) -> pd.DataFrame:
        return self.table.frame

    @property
    def reading(self) -> dict[str, Any]:
        return self.table.reading

    @property
    def given(self) -> frozenset[str]:
        """The columns that the file has; the others in `policies` were filled in."""
        return frozenset(self.reading["columns"])

    @property
    def warnings(self) -> list[Problem]:
        return self.table.warnings

    def problem(self, row: int, cause: str, hint: str | None = None) -> Problem:
        """Return a problem that names the file, line and policy at a position in `policies`."""
        return self.table.problem(row, cause, hint)

    def raise_faults(self) -> None:
        """Raise `InputError` for the rows that were left out, if any were."""
        replace(self.table, faults=list(self.faults)).raise_faults()

    def obstacles(self, valued: NDArray[np.bool_]) -> list[Fault]:
        """Return the faults that were excused on reading, of policies that are valued after all."""
        if _OBSTACLE not in self.policies:
            return []
        reasons = self.policies[_OBSTACLE].where(valued)
        return [self.table.fault(reasons == one, one) for one in reasons.dropna().unique()]

    def without(self, faults: Sequence[Fault]) -> InForce:
        """Return the in-force with the rows of the faults moved to `left_out`."""
        if not faults:
            return self
        policies = self.policies
        reasons = pd.concat([pd.Series(fault.summary, fault.rows) for fault in faults])
        reasons = reasons[~reasons.index.duplicated()].sort_index()
        left_out = policies.loc[reasons.index].assign(reason=reasons, face_amount=row_faces)
        if len(self.left_out):
            left_out = pd.concat([self.left_out, left_out])
            left_out = left_out.sort_values([name for name in (FILE, "line") if name in left_out])
        kept = policies[~faulty(list(faults), len(policies))].reset_index(drop=True)
        table = replace(self.table, frame=kept, faults=[])
        left_out = left_out.reset_index(drop=True)
        return replace(self, table=table, left_out=left_out, faults=(*self.faults, *faults))


def read_inforce(
    workspace: Workspace,
    valuation_date: dt.date,
    frame: pd.DataFrame | None = None,
    extra_columns: Sequence[Column] = (),
    *,
    skip_bad_rows: bool = False,
    not_valued: Callable[[InForce], NDArray[np.bool_]] | None = None,
) -> InForce:
    """Read the workspace's in-force, or `frame` in its place; raise `InputError` for bad rows.

    With `skip_bad_rows`, they are moved to `left_out` instead. A mistake in the file as a whole,
    such as a missing column, is an error all the same. `not_valued` marks, among the policies
    that it is given, those that need nothing of what only a valuation reads.
    """
    standard = inforce_columns(workspace.products)
    settings = workspace.settings
    files = settings.files_of(settings.inforce if frame is None else "")
    mapped = [name for file in files for name in file.options.columns]
    optional = (*as_words(mapped), *columns_if_given(), *riders.COLUMNS)
    columns = {column.name: column for column in (*optional, *extra_columns, *standard)}
    _check_mapping(workspace, mapped, columns)
    parts, problems = [], Problems()
    for file in files:
        with problems.collect():
            parts.append(_read_file(workspace, file, frame, columns, is_alone=len(files) == 1))
    problems.raise_if_any()
    table, filtered = joined([(part.table, part.filtered) for part in parts], _FILLERS)
    if table.frame.empty and not settings.is_wholly_external:
        cause = "has no policies that pass the filters." if len(filtered) else "has no policies."
        raise InputError(Problem(cause, table.file))
    signs = {
        heading: np.concatenate(
            [p.signs.get(heading, np.zeros(len(p.table.frame), bool)) for p in parts]
        )
        for heading in dict.fromkeys(heading for part in parts for heading in part.signs)
    }
    completed = [*extra_columns, *standard, *(column for part in parts for column in part.lives)]
    has_joint = any(part.lives for part in parts)
    unread_columns = tuple(problem for part in parts for problem in part.unread)
    del parts
    # The warnings of the rate files go with the policies', to which every valuation attends.
    table.warnings += [*unread_columns, *workspace.rate_warnings]
    values = {str(name): column for name, column in table.frame.items()}
    for column in completed:
        values[column.name] = _completed(table.frame, column)
    values |= _derived(values, workspace, valuation_date, has_joint=has_joint)
    table.frame = pd.DataFrame(values, copy=False)
    if "table_rating" in values:
        apply_table_ratings(table, workspace.products)
    if has_joint:
        apply_table_ratings(table, workspace.products, "_2")
    riders.number_coverages(table.frame)
    unread = {fault.summary for fault in table.faults}
    checks = PolicyChecks(table, workspace.products, valuation_date)
    checks.run()
    checks.lives(signs)
    riders.apply_statuses(checks)
    riders.attach_riders(checks)
    obstacles = _unexcused(checks, not_valued) if not_valued else checks.obstacles
    # What could not be read comes first, since a row's first fault is given as its reason.
    table.faults = sorted(
        [*table.faults, *obstacles], key=lambda fault: fault.summary not in unread
    )
    release_memory(len(table.frame))
    if not skip_bad_rows:
        table.raise_faults()
    return InForce(table, filtered=filtered, unread=unread_columns).without(table.faults)


@dataclass(frozen=True)
class _Part:
    """One file. `lives` has the columns of both lives, if it has joint policies."""

    table: Table
    filtered: pd.DataFrame
    signs: dict[str, NDArray[np.bool_]]
    lives: list[Column]
    unread: list[Problem]


def _read_file(
    workspace: Workspace,
    file: InForceFile,
    frame: pd.DataFrame | None,
    columns: dict[str, Column],
    *,
    is_alone: bool,
) -> _Part:
    source = workspace.source(file.file) if frame is None else frame
    shared = () if is_alone and not workspace.settings.prior_inforce else FORMAT_SETTINGS
    read = partial(read_filtered, workspace, file, source, shared=shared)
    table, filtered = read(list(columns.values()))
    if others := as_words(table.unread_headings(file.options)):
        table, filtered = read([*columns.values(), *others])
    signs, lives = signs_of_second_life(table), []
    joint = of_products(workspace.products, table.frame["product"], *JOINT)
    if joint.any() and not table.is_accepted:
        # Only now are the second life's cells held to what the first life's may be.
        second = second_life_columns(columns, (column.name for column in others))
        table = _of_rows(read(list((columns | {c.name: c for c in second}).values()))[0], joint)
        lives = [*(columns[name] for name in OF_A_LIFE), *second]
    elif not is_alone:  # Its second life is still words, which another file's is not.
        table.frame = table.frame.drop(columns=list(SECOND_LIFE), errors="ignore")
    _refuse_small_faces(table)
    return _Part(table, filtered, signs, lives, table.unread_columns(file.options))


def _of_rows(table: Table, joint: NDArray[np.bool_]) -> Table:
    """Return the table with a second life, and its faults, in the joint policies alone."""
    for name in table.frame.columns.intersection(list(SECOND_LIFE)):
        table.frame[name] = table.frame[name].where(joint, WHEN_NOT_GIVEN[name])
    faults = (
        replace(table.fault_among(one, joint), column=one.column)
        if one.column in SECOND_LIFE
        else one
        for one in table.faults
    )
    return replace(table, faults=[fault for fault in faults if len(fault.rows)])


def _unexcused(
    checks: PolicyChecks, not_valued: Callable[[InForce], NDArray[np.bool_]]
) -> list[Fault]:
    """Return the obstacles of the policies to be valued, and note the others' beside them."""
    table, count = checks.table, len(checks.table.frame)
    excused = faulty(checks.obstacles, count) & checks.readable
    if excused.any():
        asked = replace(table, frame=table.frame[excused].reset_index(drop=True), faults=[])
        excused[np.flatnonzero(excused)] = not_valued(InForce(asked))
    if not excused.any():
        return checks.obstacles
    reasons = list(dict.fromkeys(fault.summary for fault in checks.obstacles))
    codes = np.full(count, -1, np.int32)
    for fault in reversed(checks.obstacles):
        codes[fault.rows] = reasons.index(fault.summary)
    table.frame[_OBSTACLE] = pd.Categorical.from_codes(codes, pd.Index(reasons, dtype=str))
    remaining = (table.fault_among(fault, ~excused) for fault in checks.obstacles)
    return [fault for fault in remaining if len(fault.rows)]


def _refuse_small_faces(table: Table) -> None:
    """Refuse what seems to be in thousands, unless the units are stated."""
    small = int((table.frame["face_amount"] < LEAST_USUAL_FACE).sum())
    is_settled = table.is_accepted or "units" in table.reading["columns"]["face_amount"]
    if small > max(len(table.frame) / 2, 2) and not is_settled:
        cause = f"face_amount is under {LEAST_USUAL_FACE:,} in most rows, as if in thousands."
        hint = "Set `units: thousands` or `units: dollars` under `reading:`, or for the column."
        raise InputError(Problem(cause, table.file, hint=hint))


def _check_mapping(workspace: Workspace, mapped: list[str], columns: dict[str, Column]) -> None:
    problems = Problems()
    for name in mapped:
        if name not in columns:
            hint = did_you_mean(name, columns) or "Write valman's name first: `sex: GENDER`."
            cause = f"{name} is not a column of the in-force."
            problems.append(workspace.document.problem(cause, "columns", name, hint=hint))
    problems.raise_if_any()


def _completed(policies: pd.DataFrame, column: Column) -> pd.Series[Any]:
    """Return the column with what is not given filled in. An absent one takes next to no memory."""
    filler, count = WHEN_NOT_GIVEN.get(column.name), len(policies)
    if column.name in policies:
        given = policies[column.name]
        return given.fillna(filler) if filler is not None and column.allows_blanks else given
    if column.type in ("code", "text"):
        code = np.int8(column.choices.index(filler) if filler else -1)
        categories = pd.Index(column.choices, dtype=object)
        return pd.Series(
            pd.Categorical.from_codes(np.broadcast_to(code, count), categories), copy=False
        )
    if column.type == "boolean":
        return pd.Series(pd.NA, policies.index, "boolean")
    nothing = np.datetime64("NaT", "s") if column.type == "date" else np.nan
    return pd.Series(np.broadcast_to(nothing if filler is None else filler, count), copy=False)


def _derived(
    values: dict[str, Any], workspace: Workspace, on: dt.date, *, has_joint: bool
) -> dict[str, Any]:
    issued = values["issue_date"].to_numpy()
    years = np.empty(len(issued), np.int32)
    for start in range(0, len(issued), _ROWS_AT_ONCE):
        block = slice(start, start + _ROWS_AT_ONCE)
        which, dates = pd.factorize(issued[block].view(np.int64))
        years[block] = policy_year(dates.view(issued.dtype), on)[which]
    ages, products = np.arange(OLDEST_AGE + 1), workspace.products.values()
    codes, age = values["product"].cat.codes.to_numpy(), values["issue_age"].to_numpy()
    payments = np.array(list(PAYMENTS_PER_YEAR.values()), np.int16)
    shape = len(products), len(ages)
    covered = np.array([p.coverage_years(ages) for p in products], np.int32).reshape(shape)
    paying = np.array([p.paying_years(ages) for p in products], np.int32).reshape(shape)
    second = {}
    if has_joint:
        other = values["issue_age_2"].where(values["issue_age_2"].between(0, OLDEST_AGE), age)
        leads = second_leads(values, workspace.products)
        age, other = np.where(leads, (other, age), (age, other)).astype(np.intp)
        second[COVERED_2] = np.minimum(covered[codes, other], covered[codes, age]).clip(1)
    cell = codes, age
    return second | {
        "payments_per_year": payments[values["premium_mode"].cat.codes.to_numpy()],
        "policy_year": years,
        "coverage_years": covered[cell],
        "paying_years": paying[cell],
    }
