"""Mortality rates for chunks of policies, from the tables that rules name."""

from __future__ import annotations

import threading

import numpy as np

from valman_engine.files.folder import Folder
from valman_engine.inputs.mortality import AGES, MortalityTable, load_table
from valman_engine.language.values import TEXTS, Array, Value, invalid
from valman_engine.products.chunk import Chunk, Mechanics


class TableRates:
    """Keeps the tables side by side in one array, so that a chunk's rates are one look-up."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self.used: dict[str, MortalityTable] = {}
        self._places: dict[tuple[str, str], int] = {}
        self._rates = np.ones((AGES, AGES))  # The first place is for a table that is not known.
        self._adding = threading.RLock()

    def mechanics(self) -> dict[str, Mechanics]:
        return {"table_rate": self.rate, "table_last_age": self.last_age}

    def rate(self, chunk: Chunk, table: Value, form: Value) -> Value:
        ages, places = chunk.column("issue_age"), np.zeros(len(chunk.rows), np.intp)
        known = (table.codes() == 0) & (form.codes() == 0)
        for form_code in np.unique(form.data):
            chosen = np.broadcast_to(known & (form.data == form_code), places.shape)
            codes = np.broadcast_to(table.data, places.shape)[chosen].astype(np.intp)
            place_of = np.zeros(codes.max(initial=0) + 1, np.intp)
            for code in np.flatnonzero(np.bincount(codes)).tolist():
                place_of[code] = self._place(TEXTS.thing(code), TEXTS.thing(form_code))
            places[chosen] = place_of[codes]
        columns = places * AGES + ages
        rates = self._rates[: chunk.steps].take(columns, axis=1)
        if not np.isnan(rates.min()):
            return Value(rates)
        gaps = np.isnan(rates)
        return Value(np.where(gaps, 1.0, rates), np.where(gaps, self._off_table(columns, gaps), 0))

    def last_age(self, chunk: Chunk, table: Value) -> Value:
        ages = np.zeros(table.data.shape)
        for code in np.unique(table.data[table.codes() == 0]):
            held = np.flatnonzero(~np.isnan(self.table(TEXTS.thing(code)).ultimate))
            ages[table.data == code] = held.max(initial=0)
        return Value(ages)

    def table(self, reference: str) -> MortalityTable:
        with self._adding:
            if reference not in self.used:
                self.used[reference] = load_table(reference, self.folder)
        return self.used[reference]

    def _place(self, reference: str, form: str) -> int:
        with self._adding:
            if (reference, form) not in self._places:
                self._rates = np.hstack([self._rates, self.table(reference).rates(form)])
                self._places[reference, form] = len(self._places) + 1
        return self._places[reference, form]

    def _off_table(self, columns: Array, gaps: Array) -> Array:
        codes = np.zeros(len(columns), np.int32)
        for column in np.unique(columns[gaps.any(axis=0)]):
            place, age = divmod(int(column), AGES)
            reference, form = list(self._places)[place - 1]
            year = int(np.isnan(self._rates[:, column]).argmax()) + 1
            where = f"issue age {age}" if year == 1 else f"age {age + year - 1}"
            name = f"{' '.join(self.used[reference].name.split())} ({form})"
            codes[columns == column] = invalid(f"{where} is off the mortality table {name}")
        return codes
