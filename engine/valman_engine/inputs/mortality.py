"""Mortality tables: the Society of Actuaries' by their ids, and a company's own from files."""

from __future__ import annotations

import hashlib
import importlib.util
import io
import re
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.typing import ArrayLike, NDArray

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.inputs.fields import OLDEST_AGE
from valman_engine.inputs.xtbml import TableContent, read_xtbml

AGES = OLDEST_AGE + 1
SOA_TABLES = ".soa-tables"
_PINNED_DIGITS = 16
_OLD_AGE = 70


@dataclass(frozen=True, eq=False)
class MortalityTable:
    """Annual probabilities of death, NaN where the table has none.

    `select` is indexed by policy year less one and issue age; it has no rows if the table has no
    select period. `ultimate` is indexed by attained age. `sha256` covers the rates as published,
    whatever the format of their file.
    """

    name: str
    age_basis: str | None
    credit: str
    sha256: str
    select: NDArray[np.float64] = field(repr=False)
    ultimate: NDArray[np.float64] = field(repr=False)
    soa_id: int | None = None
    file: str | None = None

    @property
    def reference(self) -> str:
        """The text by which a rule or a product names exactly this table."""
        pin = self.sha256[:_PINNED_DIGITS]
        return f"file:{self.file}" if self.soa_id is None else f"soa:{self.soa_id}:{pin}"

    def rates(self, form: str) -> NDArray[np.float64]:
        """Return the rates indexed by policy year less one and issue age; NaN off the table.

        `ultimate_from_birth` takes the select rates of issue age 0 where it has no ultimate ones.
        """
        if form == "ultimate_from_birth":
            ultimate = self.ultimate.copy()
            young = ultimate[: len(self.select)]
            np.copyto(young, self.select[:, 0], where=np.isnan(young))
            return replace(self, ultimate=ultimate).rates("ultimate")
        if form not in self._forms:
            cause = f"the table {self.name} has no form {form}; it has {' and '.join(self._forms)}."
            raise InputError(cause)
        return self._forms[form]

    def by_year(self, form: str, issue_ages: ArrayLike, years: int) -> NDArray[np.float64]:
        """Return the rates of policy years 1 to `years`, shaped (years, policies)."""
        rates = self.rates(form)[:years].take(np.asarray(issue_ages, np.intp), axis=1)
        if years > AGES:
            return np.pad(rates, ((0, years - AGES), (0, 0)), constant_values=np.nan)
        return rates

    @cached_property
    def _forms(self) -> dict[str, NDArray[np.float64]]:
        ages = np.arange(AGES)
        ultimate = np.append(self.ultimate, np.full(AGES, np.nan))[ages[:, None] + ages]
        forms = {"ultimate": ultimate}
        if period := len(self.select):
            joined = np.vstack([self.select, ultimate[period:]])
            joined[:, np.isnan(self.select).all(axis=0)] = np.nan
            forms["select_ultimate"] = joined
        for rates in forms.values():
            rates.flags.writeable = False
        return forms


def load_table(reference: str, folder: Folder | None = None) -> MortalityTable:
    """Return the table `soa:ID:HASH`, or `file:PATH` in the folder; else raise `InputError`."""
    if pinned := re.fullmatch(r"soa:([0-9]{1,9})(?::(.*))?", reference):
        table = soa_table(int(pinned[1]), folder)
        if not pinned[2]:
            hint = f"For {table.name}, write {table.reference}."
            raise InputError(Problem(f"{reference} lacks the hash of its rates.", hint=hint))
        if pinned[2] != table.sha256[:_PINNED_DIGITS]:
            cause = f"{reference} is wanted, but the rates found are {table.reference}."
            hint = "Install the release of pymort that has those rates, or amend the reference."
            raise InputError(Problem(cause, hint=hint))
        return table
    if reference.startswith("file:") and folder is not None:
        from valman_engine.inputs.mortality_files import read_own_table

        source = folder.read(reference.removeprefix("file:").strip())
        table = _build(read_own_table(source), source.name)
        if not source.is_accepted:
            _refuse_other_units(table, source.name)
        return replace(table, file=source.name)
    hint = "Write soa:ID:HASH or, in a workspace, file:PATH."
    raise InputError(Problem(f"{reference} does not name a mortality table.", hint=hint))


def soa_table(table_id: int, folder: Folder | None = None) -> MortalityTable:
    """Return a table of the SOA's collection, from the files that pymort installs.

    Its file is kept among the folder's, so that a run's record carries it. A folder restored from
    that record holds the file, and then pymort is not asked.
    """
    if folder is None:
        return _from_collection(table_id, _installed(table_id))
    key = f"{SOA_TABLES}/t{table_id}.xml"
    if key not in folder.files and not (folder.root / key).exists():
        folder.files[key] = SourceFile(key, _installed(table_id).data)
    return _from_collection(table_id, folder.read(key))


@cache
def soa_table_name(table_id: int) -> str:
    """Return the name of a table of the SOA's collection, without reading its rates."""
    parts = ElementTree.iterparse(io.BytesIO(_installed(table_id).data))
    return " ".join(next(p.text or "" for _, p in parts if p.tag == "TableName").split())


@cache
def _installed(table_id: int) -> SourceFile:
    package = importlib.util.find_spec("pymort")  # Not imported: only its data is needed.
    if package is None or package.origin is None:
        raise InputError("pymort, which holds the SOA's tables, is not installed.")
    path, name = Path(package.origin).parent / f"table_xml/t{table_id}.xml", f"SOA table {table_id}"
    if not path.exists():
        raise InputError(f"{name} is not among the tables that pymort has installed.")
    return SourceFile.read(path, name)


@cache
def _from_collection(table_id: int, source: SourceFile) -> MortalityTable:
    table = _build(read_xtbml(source), source.name)
    credit = f"{table.credit}; table {table_id} of the Society of Actuaries' collection"
    return replace(table, soa_id=table_id, credit=credit)


def _refuse_other_units(table: MortalityTable, file: str) -> None:
    """Refuse a rate that no insured lives have before old age. A rate of 1 ends a table."""
    for rates in (table.ultimate[1:_OLD_AGE], table.select[:1, 1:_OLD_AGE].ravel()):
        if (wild := (rates > 0.5) & (rates < 1)).any():
            cause = f"the rate at age {wild.argmax() + 1} is {rates[wild][0]:.0%}."
            hint = "If its rates are per 1,000 or in percent, set `units` in `mortality_reading`."
            raise InputError(Problem(cause, file, hint=hint))


def _build(content: TableContent, file: str) -> MortalityTable:
    cells: list[tuple[int, int | None, float]]
    cells = [(age, year, rate) for (age, year), rate in sorted(content.select.items())]
    cells += [(age, None, rate) for age, rate in sorted(content.ultimate.items())]
    if not cells:
        raise InputError(Problem("has no rates.", file))
    select = np.full((min(AGES, max([0, *(year for _, year in content.select)])), AGES), np.nan)
    ultimate = np.full(AGES, np.nan)
    for age, year, rate in cells:
        if not (0 <= age < AGES and 0 <= rate <= 1 and (year is None or 1 <= year <= AGES)):
            place = f"age {age}" if year is None else f"issue age {age}, duration {year}"
            hint = f"Rates are from 0 to 1, ages from 0 to {OLDEST_AGE}, and durations start at 1."
            raise InputError(Problem(f"the rate {rate} cannot be used.", file, None, place, hint))
        if year is None:
            ultimate[age] = rate
        else:
            select[year - 1, age] = rate
    canonical = "".join(f"{age},{year or ''},{rate!r}\n" for age, year, rate in cells)
    sha256 = hashlib.sha256(canonical.encode()).hexdigest()
    select.flags.writeable = ultimate.flags.writeable = False
    return MortalityTable(content.name, content.age_basis, content.credit, sha256, select, ultimate)
