"""The in-force, its products and the elections, as the inputs that rules name."""

from __future__ import annotations

import copy
import datetime as dt
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError
from valman_engine.files.columns import Column
from valman_engine.inputs.inforce import InForce
from valman_engine.inputs.inforce_columns import columns_if_given
from valman_engine.inputs.second_lives import COVERED_2, leading_first, other_first
from valman_engine.inputs.treaties import Treaty
from valman_engine.language.cellwise import choose
from valman_engine.language.values import Array, Value, absent, encode, invalid
from valman_engine.products.cessions import Cessions
from valman_engine.products.chunk import Chunk, Mechanics, narrowed
from valman_engine.products.policy_time import POLICY_TIME
from valman_engine.products.table_rates import TableRates
from valman_engine.products.terms import follow, term_supplier
from valman_engine.request import Basis
from valman_engine.rulebook.elections import unstated
from valman_engine.rulebook.own_columns import column_headings
from valman_engine.rulebook.rules import Input, Rulebook


def extra_columns(book: Rulebook) -> list[Column]:
    """Return the in-force columns that overlays ask for, by declaring an input of that name."""
    for column in (one for one in columns_if_given() if one.name in book.inputs):
        for choice, origin in book.inputs[column.name].added_choices:
            if (meaning := column.synonyms.get(choice.lower())) and meaning != choice:
                cause = f"valman reads {column.name} {choice} as {meaning}, never as {choice}."
                raise InputError(origin.problem(cause, f"Write {meaning} in this file instead."))
    own = (found for rule in book.rules.values() for found in rule.inputs.values())
    return [
        Column(
            found.heading,
            "code" if about.type == "text" else about.type,
            required=False,
            choices=about.choices or (),
            minimum=about.minimum,
            maximum=about.maximum,
            money=found.origin.shipped and about.unit == "dollars",
        )
        for found in (*book.inputs.values(), *own)
        if found.is_column and (found is book.inputs.get(found.name) or not found.origin.shipped)
        if (about := found.declared)
    ]


def _or_else(column: Mechanics, term: Mechanics, chunk: Chunk) -> Value:
    """Return the policy's own value or, where its cell is blank, its product's."""
    own = column(chunk)
    return choose(own.codes() == 0, own, term(chunk))


class PolicyFacts:
    """Rows are positions in the in-force. `years` is the length of each policy's series.

    A policy on two lives has its leading life first, or else the other if `is_of_second_life`.
    """

    is_of_second_life = False

    def __init__(self, basis: Basis, inforce: InForce, tables: TableRates | None = None) -> None:
        self.book = basis.rulebook
        self.valuation_date = basis.as_of.valuation_date
        self.inforce = inforce
        self.policies = policies = leading_first(inforce.policies, basis.workspace.products)
        self.products = [
            basis.workspace.products[code] for code in policies["product"].cat.categories
        ]
        self.product_codes = policies["product"].cat.codes.to_numpy()
        self.years = policies["coverage_years"].to_numpy().astype(np.int16)
        self.tables = tables or TableRates(basis.workspace.folder)
        self.cessions = Cessions(basis.workspace.settings.treaties, policies)
        self.kept: dict[Any, Any] = {}  # What mechanics work out once for all policies.
        self._terms = [product.terms for product in self.products]
        self._headings = column_headings(self.book)
        self._suppliers: dict[str, Mechanics] = {
            name: partial(self._column, name)
            for name, heading in self._headings.items()
            if heading in policies.columns and (self._is_given(name) or not self._has_rule(name))
        }
        for found in (self.book.inputs | self.book.own_columns).values():
            self._by_key(found, basis.workspace.settings.treaties)
        self._by_product("valuation_date", [self.valuation_date] * len(self.products))
        self._by_product("state", [basis.workspace.settings.company.state] * len(self.products))
        company = unstated(self.book, basis.elections) | basis.elections
        made = [company | basis.plan_elections[product.product] for product in self.products]
        for name in set().union(*made):
            self._by_product(name, [elections.get(name) for elections in made])
        self._suppliers |= POLICY_TIME
        self._suppliers |= self.tables.mechanics() | self.cessions.mechanics()

    def with_suppliers(self, suppliers: Mapping[str, Mechanics]) -> PolicyFacts:
        """Return the same facts with more inputs, or with others in place of their own."""
        other = copy.copy(self)
        other._suppliers = {**self._suppliers, **suppliers}
        return other

    def of_second_life(self) -> PolicyFacts:
        """Return the same facts with the two lives of each policy exchanged."""
        if "second life" not in self.kept:
            self.kept["second life"] = other_first(self.policies), {}
        other = copy.copy(self)
        other.is_of_second_life, (other.policies, other.kept) = True, self.kept["second life"]
        return other

    def gives(self, name: str) -> bool:
        if first := self._first_life_input(name):
            return first in self._suppliers and COVERED_2 in self.policies
        return name in self._suppliers

    def steps(self, rows: Array) -> Array:
        return self.years[rows]

    def fetch(self, name: str, rows: Array, steps: int, arguments: Mapping[str, Value]) -> Value:
        if first := self._first_life_input(name):
            return self._suppliers[first](Chunk(self.of_second_life(), rows, steps), **arguments)
        return self._suppliers[name](Chunk(self, rows, steps), **arguments)

    def array(self, name: str) -> Array:
        """Return an in-force column; one of codes, as its positions among the categories."""
        if name not in self.kept:
            column = self.policies[name]
            if isinstance(column.dtype, pd.CategoricalDtype):
                column = column.cat.codes
            elif isinstance(column.dtype, pd.BooleanDtype):
                column = column.astype(float)
            self.kept[name] = column.to_numpy()
        cells: Array = self.kept[name]
        return cells

    def _by_key(self, found: Input, treaties: tuple[Treaty, ...]) -> None:
        """Supply an input that is a key of the product files or of the treaties."""
        if path := found.declared.treaty:
            supply = term_supplier(found, path, lambda _, key: follow(treaties, path, key))
            self._suppliers[found.name] = supply
        elif key := found.product_key:
            column = self._suppliers.get(found.name)
            terms = [follow(own, key) for own in self._terms]
            if found.declared.takes or found.type.series:
                self._suppliers[found.name] = term_supplier(
                    found, key, lambda p, k: follow(p.terms, key, k)
                )
            elif found.declared.product or any(term is not None for term in terms):
                self._by_product(found.name, terms)
            if column and self._is_given(found.name):
                self._suppliers[found.name] = partial(_or_else, column, self._suppliers[found.name])

    def _is_given(self, name: str) -> bool:
        return self._headings.get(name) in self.inforce.given

    def _first_life_input(self, name: str) -> str | None:
        return self.book.inputs[name].declared.second_life_of if name in self.book.inputs else None

    def _has_rule(self, name: str) -> bool:
        return name in self.book.inputs and self.book.inputs[name].declared.rule is not None

    def _gap(self, name: str) -> np.int32:
        found = self.book.inputs.get(name) or next(
            rule.inputs[name] for rule in self.book.rules.values() if name in rule.inputs
        )
        cause = f"{'the election ' if found.election else ''}{found.heading} is not given"
        if not (found.election or found.origin.shipped or self._is_given(name)):
            cause += f"; {found.origin.file} asks for an in-force column of that name"
        return absent(cause) if found.declared.may_be_absent else invalid(cause)

    def _by_product(self, name: str, values: list[float | bool | str | dt.date | None]) -> None:
        numbers = np.array([np.nan if value is None else encode(value) for value in values], float)
        table = Value.of_numbers(numbers, self._gap(name))
        if any(isinstance(value, bool) for value in values):
            table = Value(table.data.astype(bool), table.faults)
        if len(set(values)) == 1:
            self._suppliers[name] = lambda chunk: table.map(lambda cells: cells[0])
        else:
            self._suppliers[name] = lambda chunk: table.map(
                lambda cells: cells[chunk.product_codes]
            )

    def _column(self, name: str, chunk: Chunk) -> Value:
        key, heading = ("decoding", name), self._headings[name]
        if key not in self.kept:
            dtype = self.policies[heading].dtype
            words = dtype.categories if isinstance(dtype, pd.CategoricalDtype) else None
            codes = None if words is None else np.array([*map(encode, map(str, words)), np.nan])
            self.kept[key] = codes, pd.api.types.is_bool_dtype(dtype), self._gap(name)
        codes, is_boolean, gap = self.kept[key]
        cells = narrowed(chunk.column(heading))
        if codes is not None:
            cells = codes[cells]
        elif cells.dtype.kind == "M":
            cells = (cells - np.datetime64(0, "s")) / np.timedelta64(1, "D")
        elif cells.dtype == object:
            cells = np.array([encode(c) if isinstance(c, str) else np.nan for c in cells.ravel()])
        value = Value.of_numbers(cells, gap)
        return Value(value.data.astype(bool), value.faults) if is_boolean else value
