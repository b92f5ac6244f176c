"""Turning a grid's text into typed columns, and finding the cells that cannot be read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from valman_engine.errors import InputError, Problem, did_you_mean
from valman_engine.files.columns import DOLLARS, PER_UNIT, Column, ReadOptions, code_key, fold_code
from valman_engine.files.formulas import Formula, source_value
from valman_engine.files.grid import Cells, Grid
from valman_engine.files.numbers import Numbers, parse_numbers
from valman_engine.files.written_dates import ORDERS, Dates, parse_dates
from valman_engine.language.values import INVALID, fault_of

_NOTHING = ["", "NULL", "null", "(null)", "\\N"]
_NO_VALUE = [*_NOTHING, "NA", "N/A", "n/a", "NaN", "nan", "NaT", "None", ".", "ND"]
_NO_DATE = [*_NO_VALUE, "0", "00000000", "0000-00-00", "00/00/0000"]
_TRUTH = {"true": "yes", "t": "yes", "y": "yes", "1": "yes"}
_TRUTH |= {"false": "no", "f": "no", "n": "no", "0": "no"}
_TELLING_RATIO = 10  # Halfway, as a ratio, between the same units and a hundred times them.


@dataclass
class Converted:
    """A column's values. `rejected` marks, by complaint and hint, the rows that are not read."""

    values: Any
    blank: NDArray[np.bool_]
    reading: dict[str, Any] = field(default_factory=dict)
    rejected: dict[tuple[str, str | None], NDArray[np.bool_]] = field(default_factory=dict)

    def reject(self, rows: NDArray[np.bool_], complaint: str, hint: str | None = None) -> None:
        if rows.any():
            self.rejected[complaint, hint] = rows


class Converter:
    """Converts columns. A column's own cells settle how it is written, or else the file's."""

    def __init__(
        self, file: str, grid: Grid, columns: Sequence[Column], options: ReadOptions
    ) -> None:
        self.file = file
        self.grid = grid
        self.options = options
        self.cells = {c.name: grid.cells[grid.header.found[c.name]] for c in columns}
        self.codes: dict[str, dict[str, str]] = {}
        self.unmapped: dict[str, NDArray[np.bool_]] = {}
        self.numbers: dict[str, Numbers] = {}
        self.dates: dict[str, Dates] = {}
        for column in columns:
            self._parse(column)
        self.shows_excel = any(one.shows_excel for one in self.dates.values())
        self.marks = {mark for numbers in self.numbers.values() for mark in numbers.evidence}
        self.orders = sum((one.evidence for one in self.dates.values()), Counter[str]())

    def _parse(self, column: Column) -> None:
        name, options = column.name, self.options
        if (mapping := options.mapping(column)).codes or mapping.lookup is not None:
            self._recode(column, mapping.translations)
        if column.type in ("number", "integer"):
            self.numbers[name] = parse_numbers(self.cells[name])
        elif column.type == "date":
            century = options.two_digit_years_from
            self.dates[name] = parse_dates(self.cells[name], century, options.day_numbers)

    def work_out(
        self, column: Column, formula: Formula, sources: Mapping[str, Converted]
    ) -> Converted:
        """Convert a formula's results as if they were the file's cells. Raises `FormulaError`."""
        values, header = {}, self.grid.header
        for name, (_, source) in formula.sources.items():
            rejected = {complaint: rows for (complaint, _), rows in sources[name].rejected.items()}
            heading = header.headings[header.found[name]]
            values[name] = source_value(sources[name].values, source, heading, rejected)
        texts, faults = formula.spellings(values, len(self.grid.lines))
        is_exact = formula.kind == "number" and column.type in ("number", "integer")
        block = texts if column.type == "text" else pc.dictionary_encode(texts)
        self.cells[column.name] = Cells.of([(block, is_exact)])
        self._parse(column)
        result = self.convert(column)
        for code in np.unique(faults[faults >= INVALID]):
            cause, rows = fault_of(code).cause, faults == code
            hint = "Correct the cell, or the formula."
            if cause.endswith("is blank"):
                hint = "Fill it in, or test it first: `A if present(HEADING) else B`."
            result.reject(rows, cause, hint)
            result.blank = result.blank & ~rows
        return result

    def _recode(self, column: Column, codes: Mapping[str, str | None]) -> None:
        """Put in the place of each of the file's own codes what it stands for."""
        cells, meanings = self.cells[column.name], {code_key(k): v for k, v in codes.items()}
        words = pc.unique(cells.spellings).to_pylist()
        if self.options.mapping(column).lookup is not None:  # A spreadsheet makes 03 into 3.
            bare = {str(int(key)): its for key, its in meanings.items() if key.isdecimal()}
            meanings |= bare if len(bare) == sum(map(str.isdecimal, meanings)) else {}
        given = (word for word in words if code_key(word) in meanings)
        used = {word: codes.get(word, meanings[code_key(word)]) or "" for word in given}
        at = pc.index_in(cells.spellings, pa.array(list(used), pa.large_string()))
        texts = pc.coalesce(pa.array(used.values(), pa.large_string()).take(at), cells.spellings)
        exact = np.where(pc.is_valid(at).to_numpy(), column.type != "text", cells.exact)
        if self.options.mapping(column).lookup is not None:
            unmapped = ~pc.is_valid(at).to_numpy() & ~_among(cells, _NOTHING)
            self.unmapped[column.name] = cells.marked(unmapped)
        self.cells[column.name] = replace(cells, spellings=texts, exact=exact)
        self.codes[column.name] = used

    def convert(self, column: Column) -> Converted:
        readers = {"number": self._numbers, "integer": self._numbers, "date": self._dates}
        read = (readers | {"text": self._text}).get(column.type, self._codes)
        result = read(column, self.cells[column.name])
        if (unmapped := self.unmapped.get(column.name)) is not None and unmapped.any():
            result.rejected = {why: rows & ~unmapped for why, rows in result.rejected.items()}
            result.blank = result.blank & ~unmapped
            hint = f"Correct it, or add the code to the `lookup` of {column.name}."
            result.reject(unmapped, "that code is not in its look-up", hint)
        codes = result.reading.get("codes", {})
        codes |= {k: codes.get(v, v) for k, v in self.codes.get(column.name, {}).items() if v}
        result.reading |= {"codes": dict(sorted(codes.items()))} if codes else {}
        return result

    def _text(self, column: Column, cells: Cells) -> Converted:
        blank, text = cells.marked(_among(cells, _NOTHING)), cells.text()
        text = pc.if_else(blank, None, text) if blank.any() else text
        return Converted(pd.arrays.ArrowStringArray(text), blank)

    def _numbers(self, column: Column, cells: Cells) -> Converted:
        numbers = self.numbers.pop(column.name)
        if (blank := np.isnan(numbers.with_point)).any():
            blank = _among(cells, _NO_VALUE)
        evidence, ambiguous = numbers.evidence, numbers.ambiguous
        decimal: str | None = self.options.decimal
        if not decimal and evidence:
            decimal = max(evidence, key=evidence.__getitem__)
        elif not decimal and len(self.marks) == 1:
            (decimal,) = self.marks
        elif not decimal and not self.marks and self.grid.reading.get("separator") == ",":
            # Commas separate cells where the decimal mark is a point. But dollars are not written
            # to three places, nor rates in thousands: 250.000 for the one and "1,250" for the other
            # stay in doubt.
            pointed = np.abs(numbers.with_point[ambiguous]) < np.abs(numbers.with_comma[ambiguous])
            whole = column.money or column.type == "integer"
            in_doubt = (pointed if whole else ~pointed).any()
            decimal = None if in_doubt else "point"
        if not decimal and ambiguous.any():
            at = int(ambiguous.argmax())
            meanings = f"{numbers.with_point[at]:g} or {numbers.with_comma[at]:g}"
            hint = "Set `decimal: point` or `decimal: comma` under `reading:`."
            raise self._unsettled(column, ambiguous, f"could be {meanings}", hint)
        values, other = (numbers.with_point, numbers.with_comma)[:: -1 if decimal == "comma" else 1]
        result = Converted(None, cells.marked(blank), reading={"decimal": decimal or "point"})
        unread = np.isnan(values) & ~blank
        failures = {"expected a number": unread & np.isnan(other)}
        failures[f"the decimal mark of this column is a {decimal}"] = unread & ~np.isnan(other)
        signed = np.asarray(pc.ends_with(cells.spellings, "%"), bool) & ~unread
        if units := self.options.mapping(column).units:
            result.reading["units"] = units
        per = PER_UNIT.get(units or column.units or "", 1)
        values = np.where(signed, values, values / per) if per > 1 else values
        if units in ("thousands", "millions"):
            values = np.round(values * DOLLARS[units], 6)
        if column.money:
            failures["expected dollars, not a percentage"] = signed
        elif signed.any() and _are_in_percent(values[~signed], values[signed]):
            failures["the rest of this column seems to be in percent without the sign"] = signed
        if column.type == "integer":
            failures["expected a whole number"] = (values % 1 > 0) | (abs(values) > 2**53)
        if column.minimum is not None:
            failures[f"the least allowed is {column.minimum * per:,.10g}"] = values < column.minimum
        if column.maximum is not None:
            failures[f"the most allowed is {column.maximum * per:,.10g}"] = values > column.maximum
        for complaint, failed in failures.items():
            result.reject(cells.marked(failed), complaint)
            values[failed] = np.nan
        if column.type == "integer" and not column.allows_blanks:
            values = np.nan_to_num(values).astype(np.int64)
        result.values = cells.spread(values)
        return result

    def _dates(self, column: Column, cells: Cells) -> Converted:
        dates, blank = self.dates.pop(column.name), _among(cells, _NO_DATE)
        counted = np.isfinite(dates.day_number) & ~blank
        if counted.any() and not (self.options.day_numbers or self.shows_excel):
            doubt = "could count days as Excel, SAS or Unix does, or be a Julian date"
            hint = "Set `day_numbers` under `reading:` to excel, sas, unix or julian."
            raise self._unsettled(column, counted, doubt, hint)
        if not self.options.date_order and (exchanged := dates.half_converted()).any():
            doubt = "could be right, or have had its day and month exchanged by a spreadsheet"
            hint = (
                "Only the dates with a day above 12 are still text. Export the file again or, if "
                "the dates are right, set `date_order` under `reading:`."
            )
            raise self._unsettled(column, exchanged, doubt, hint)
        orders: list[str] = [self.options.date_order] if self.options.date_order else list(ORDERS)
        for evidence in (dates.evidence, self.orders):
            most = max(evidence[order] for order in orders)
            orders = [order for order in orders if evidence[order] == most]
        if (ambiguous := dates.ambiguous(orders)).any():
            settings = " or ".join(f"`date_order: {order}`" for order in orders)
            doubt = f"could be {' or '.join(order.replace('_', '-') for order in orders)}"
            raise self._unsettled(column, ambiguous, doubt, f"Set {settings} under `reading:`.")
        if dates.short_year.any() and not self.options.two_digit_years_from:
            hint = "Set `two_digit_years_from` under `reading:`; 1950 means 1950 to 2049."
            raise self._unsettled(column, dates.short_year, "could be in either century", hint)
        values = dates.by_order[orders[0]].to_numpy()
        result = Converted(cells.spread(values), cells.marked(blank))
        if len(orders) == 1:
            result.reading["date_order"] = orders[0]
        if counted.any():
            result.reading["day_numbers"] = self.options.day_numbers or "excel"
        other_order = dates.by_order.notna().any(axis=1).to_numpy()
        unread = np.isnat(values) & ~blank
        result.reject(cells.marked(unread & ~other_order), "expected a date, such as 2020-12-31")
        complaint = f"the dates of this column are {orders[0].replace('_', '-')}"
        result.reject(cells.marked(unread & other_order), complaint)
        return result

    def _codes(self, column: Column, cells: Cells) -> Converted:
        boolean = column.type == "boolean"
        choices = ("no", "yes") if boolean else column.choices
        known: dict[str, str | None] = {code_key(choice): choice for choice in choices}
        if len(known) < len(choices):  # The choices differ only in case or spacing.
            known = {}
        known |= {code_key(k): v for k, v in (_TRUTH if boolean else column.synonyms).items()}

        def meaning(word: str) -> str | None:
            """Return the code; nothing if it is unknown, and an empty one for a blank."""
            if word in choices or code_key(word) in known:
                return word if word in choices else known[code_key(word)]
            if word in (_NO_VALUE if choices else _NOTHING):
                return ""
            return None if choices else fold_code(word) if column.fold else word

        words = cells.spellings.to_pylist()
        meanings = {word: meaning(word) for word in dict.fromkeys(words)}
        categories = pd.Index(choices or sorted(set(filter(None, meanings.values()))), dtype=object)
        meant = np.array([meanings[word] for word in words], object)
        coded = pd.Categorical.from_codes(categories.get_indexer(pd.Index(meant)), categories)
        codes = cells.spread(coded.codes)
        values: Any = pd.Categorical.from_codes(codes, categories)
        if boolean:
            truth = codes == 1
            values = pd.arrays.BooleanArray(truth, codes < 0) if column.allows_blanks else truth
        result = Converted(values, cells.marked(meant == ""))
        if changed := {w: m for w, m in meanings.items() if m and m != w}:
            result.reading["codes"] = changed
        if unknown := [w for w, m in meanings.items() if m is None]:
            near = did_you_mean(unknown[0], choices) if len(unknown) == 1 else None
            hint = " ".join(filter(None, (near, column.remedy)))
            hint = hint or f"Correct it, or give `codes` for {column.name} under `columns:`."
            result.reject(cells.marked(pd.isna(meant)), f"expected {either(choices)}", hint)
        return result

    def _unsettled(
        self, column: Column, spellings: NDArray[np.bool_], doubt: str, hint: str
    ) -> InputError:
        cells = self.cells[column.name]
        row = np.flatnonzero(cells.spread(spellings))[:1]
        text = cells.text(row)[0].as_py()
        cause = f'{column.name} "{text}" {doubt}, and nothing in the file settles which.'
        return InputError(Problem(cause, self.file, int(self.grid.lines[row[0]]), hint=hint))


def _among(cells: Cells, words: list[str]) -> NDArray[np.bool_]:
    return np.asarray(pc.is_in(cells.spellings, pa.array(words, pa.large_string())), bool)


def _are_in_percent(bare: NDArray[np.float64], signed: NDArray[np.float64]) -> bool:
    """Say whether numbers such as 4.4 stand beside 4.5%, which is read as 0.045."""
    bare, signed = (np.abs(values[np.abs(values) > 0]) for values in (bare, signed))
    return bool(len(bare) and len(signed) and np.median(bare) > _TELLING_RATIO * np.median(signed))


def either(choices: Sequence[str], most: int = 12) -> str:
    if len(choices) > most:
        return f"one of {', '.join(choices[:most])} and {len(choices) - most} others"
    return " or ".join(filter(None, (", ".join(choices[:-1]), choices[-1])))
