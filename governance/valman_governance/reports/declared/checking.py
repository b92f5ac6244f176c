"""Checking a table against the rules alone: its rows, its formulas and its columns."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from valman_engine.errors import Problem, Problems, did_you_mean
from valman_engine.language.checker import Type, infer
from valman_engine.language.parser import parse
from valman_engine.language.syntax import FormulaError
from valman_engine.rulebook.report_tables import ReportTable
from valman_engine.rulebook.rules import Origin, Rulebook, Version
from valman_governance.reports.declared.sources import POLICIES, SOURCES, columns_of

DATE = "valuation_date"
_SIDE = "basis"
_BY_ROW = "item"  # A column is a series, so that the language's own sum and mean serve.


@dataclass(frozen=True, eq=False)
class Declared:
    """A table as a version of a rule `shows` it."""

    table: ReportTable
    origin: Origin
    book: Rulebook

    @property
    def formulas(self) -> list[str]:
        own = [column.formula for column in self.table.columns.values()]
        return [*own, *filter(None, [self.table.filter])]

    @property
    def names(self) -> list[str]:
        """The columns and rules that its formulas read."""
        return list(dict.fromkeys(name for text in self.formulas for name in parse(text).names()))

    @property
    def is_summed(self) -> bool:
        """Say whether it has one row for each group, or one in all, and not one for each row."""
        columns = self.table.columns.values()
        return bool(self.table.group_by) or not any(self.infer(c.formula).series for c in columns)

    def infer(self, formula: str) -> Type:
        return infer(parse(formula), self)

    def type_of(self, name: str, variables: dict[str, Type]) -> Type:
        if "." in name:
            return self._rule(name)
        columns = columns_of(self.table.rows or "", self.book)
        if name in columns:
            return replace(columns[name], series=_BY_ROW)
        if name == DATE:
            return Type("date")
        hint = did_you_mean(name, columns) or f"Its columns are {', '.join(sorted(columns))}."
        if any(name in (one.choices or ()) for one in columns.values()):
            hint = f'Put text in quotes: "{name}".'
        raise FormulaError(f"there is no column {name} in {self.table.rows}", hint)

    def type_of_rebinding(self, name: str, bound: dict[str, Type]) -> Type:
        hint = "Add a rule that makes the call, and name that rule here."
        raise FormulaError(f"a table cannot call {name}", hint)

    def _rule(self, name: str) -> Type:
        if name not in self.book.rules:
            raise FormulaError(f"unknown rule {name}", did_you_mean(name, self.book.rules))
        found, of_policies = self.book.rules[name].type, self.table.rows == POLICIES
        if found.series or (found.row and not (found.row == "policy" and of_policies)):
            hint = "A table may name a rule that has one value or, over policies, one for each."
            raise FormulaError(f"{name} is {found.shape}", hint)
        return Type(found.kind, None, _BY_ROW if found.row else None, found.choices)

    def mistakes(self) -> list[Problem]:
        table, problems = self.table, Problems()
        if table.rows not in SOURCES:
            return [self._unknown("table", table.rows or "", SOURCES, "rows")]
        types: dict[str, Type] = {}
        for heading, column in table.columns.items():
            try:
                types[heading] = self.infer(column.formula)
            except FormulaError as error:
                problems.append(self._problem(error.cause, error.hint, "columns", heading))
        try:
            if table.filter is not None and self.infer(table.filter).kind != "boolean":
                raise FormulaError("the filter must be true or false")
        except FormulaError as error:
            problems.append(self._problem(error.cause, error.hint, "filter"))
        named = {"group_by": table.group_by, "totals": table.totals}
        if chart := table.chart:
            named["chart"] = (*chart.of, *filter(None, [chart.by, chart.for_each]))
        for key, headings in named.items():
            unknown = (heading for heading in headings if heading not in table.columns)
            problems += (self._unknown("column", one, table.columns, key) for one in unknown)
        return list(problems or self._misuses(types))

    def _misuses(self, types: dict[str, Type]) -> Iterator[Problem]:
        table, chart = self.table, self.table.chart
        first = next(iter(types))
        for heading, column in table.columns.items():
            if table.group_by and types[heading].series and heading not in table.group_by:
                hint = "Add it to group_by, or use sum, mean, min, max or count, as in sum(npr)."
                yield self._problem(f"{heading} varies within a group", hint, "columns", heading)
            figures = (*table.totals, *(chart.of if chart else ()))
            is_figure = heading in figures or column.format or column.share
            if is_figure and types[heading].kind != "number":
                cause = f"{heading} is {types[heading].kind}, and only a number can be totaled"
                yield self._problem(f"{cause}, charted or formatted", None, "columns", heading)
            if heading in table.group_by and (column.share or heading in table.totals):
                cause = f"the rows are grouped by {heading}, so it has no total and no share"
                yield self._problem(cause, None, "columns", heading)
            if self._adds_both_sides(heading, types[heading]):
                cause = f"{heading} would take each row twice, after and before reinsurance"
                hint = 'Add `filter: basis == "after_reinsurance"`.'
                yield self._problem(cause, hint, "columns", heading)
        if first in table.totals:
            hint = "Put a column of labels before it."
            yield self._problem("the first column holds the word Total", hint, "totals")
        if chart and chart.kind == "line" and types[chart.by or first].kind != "number":
            hint = "Name a column of numbers as `by`, or use `kind: bar`."
            yield self._problem(f"a line cannot run along {chart.by or first}", hint, "chart")

    def _adds_both_sides(self, heading: str, found: Type) -> bool:
        table, column = self.table, self.table.columns[heading]
        columns, read = columns_of(table.rows or "", self.book), parse(column.formula).names()
        parting = [column.formula, table.filter or "true"]
        if not (column.share or heading in table.totals):
            if found.series or columns.keys().isdisjoint(read):
                return False
            parting += [table.columns[key].formula for key in table.group_by]
        return _SIDE in columns and not any(_SIDE in parse(text).names() for text in parting)

    def _unknown(self, kind: str, name: str, known: Collection[str], key: str) -> Problem:
        hint = did_you_mean(name, known) or f"The {kind}s are {', '.join(known)}."
        return self._problem(f"there is no {kind} {name}", hint, key)

    def _problem(self, cause: str, hint: str | None, *place: str) -> Problem:
        return self.origin.at(*place).problem(f"{self.table.title}: {cause}.", hint)


def shown_by(book: Rulebook, version: Version) -> list[Declared]:
    tables = enumerate(version.written.shows)
    return [Declared(table, version.origin.at("shows", at), book) for at, table in tables]
