"""The close of a period: every sheet, from its run and the run of the period before."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import pandas as pd

from valman_engine.analysis.closing import balances
from valman_engine.analysis.closing.books import (
    IMPORTED,
    SUFFIXES,
    UNVALUED,
    VM20,
    Books,
    is_year_end,
)
from valman_engine.analysis.closing.close_settings import (
    ACCOUNT_MAP,
    CLOSE_FILE,
    causes_of_termination,
    read_settings,
)
from valman_engine.analysis.closing.journal import CREDIT, DEBIT, journal, postings, with_accounts
from valman_engine.analysis.closing.sheet import Sheet, Tie, cents
from valman_engine.analysis.movement import increase
from valman_engine.analysis.movement.lines import GROSS, NET, Line, Lines
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder
from valman_engine.inputs.review import refuse_lost_zeros

_KEYS = ["line", "part", "description"]
_OPENING, _CLOSING, _REMAINDER = "opening", "closing", "remainder"
_ADDED, _DEDUCTED = "added", "deducted"


@dataclass(frozen=True)
class LastClose:
    """What the close of the opening date booked, and its analysis of the year to that date."""

    totals: Mapping[str, float]
    year_to_date: pd.DataFrame | None


def _foot(table: pd.DataFrame, lines: list[Line]) -> None:
    """Make the totals those of the lines as they are shown, in cents."""
    added, deducted = (
        table.loc[[line.name for line in lines if line.says("side") in sides]].sum()
        for sides in ((increase.ADDITION, increase.REMAINDER), (increase.DEDUCTION,))
    )
    for name, total in ((_ADDED, added), (_DEDUCTED, deducted), (_CLOSING, added - deducted)):
        if name in table.index:
            table.loc[name] = total


class Closing:
    """`missing` says what could not be given, and how to get it. Bad input raises `InputError`."""

    def __init__(
        self,
        folder: Folder,
        books: Books,
        opening: Books | None,
        year_before: Books | None,
        last: LastClose | None,
    ) -> None:
        self.folder, self.books, self.opening, self.last = folder, books, opening, last
        self.lines, (self.settings, self._document) = Lines(books.basis), read_settings(folder)
        self.missing: list[str] = [*self._gaps()]
        self.warnings: list[str] = []
        self.year_to_date: pd.DataFrame | None = None
        self.by_policy: pd.DataFrame | None = None
        if year_before is None:
            self.missing.append(
                f"The Supplement has no prior year: there is no run at {books.date.year - 1}-12-31."
            )
        self.sheets = [
            balances.company_total(books, self.lines),
            balances.exhibit_5(books, self.lines),
            *balances.supplement(books, year_before),
        ]
        self.sheets[0].ties += self._completeness()
        if opening:
            rows = self._records(opening)
            self.sheets += self._analyses(opening, rows)
        else:
            rows = self._whole_balances()
        self.sheets += [balances.tax_reserves(books), self._journal(rows)]

    def heading(self, sheet: Sheet) -> tuple[str, str]:
        """Return the title and the note that the rules give a sheet."""
        rule = self.books.basis.rulebook.family("statement_sheets")[sheet.rule]
        return rule.title, str(self.lines.rules.value(rule.id))

    def _gaps(self) -> Iterator[str]:
        books, summary = self.books, self.books.summary
        if "modeled" not in summary and VM20 in summary["by_source"]:
            yield (
                "The run stopped at the net premium reserve, so no figure has the excess of a "
                "deterministic or stochastic reserve."
            )
        if UNVALUED in summary["by_source"]:
            yield "Some rows have no reserve, and are in no total; the run's unvalued.csv has them."
        if summary["left_out"]["policies"]:
            yield "Some rows were left out, and are in no total; the run's left-out.csv has them."
        if (groups := summary["by_source"].get(IMPORTED)) and groups["tax_reserve"] is None:
            yield "A group with no rows has no tax reserve; give one in its external results."
        elif summary["totals"]["tax_reserve"] is None and len(books.results):
            valued = books.results["statutory_reserve"].notna()
            count = (valued & books.results["tax_reserve"].isna()).sum()
            yield (
                f"There is no total tax reserve, since {count:,} of the rows have none. From 2018, "
                "an external row needs external_surrender_value or external_tax_reserve."
            )

    def _completeness(self) -> Iterator[Tie]:
        summary = self.books.summary
        faces = {source: row["face_amount"] for source, row in summary["by_source"].items()}
        whole = sum(faces.values()) + summary["left_out"]["face_amount"]
        valued = sum(face for source, face in faces.items() if source != UNVALUED)
        yield Tie("Face amount that has a reserve", valued, "that of the in-force", whole)

    def _records(self, opening: Books) -> pd.DataFrame:
        books = self.books
        causes, warnings = causes_of_termination(
            self.folder, self.settings, self._document, opening, books
        )
        self.warnings += warnings
        was, now = (pd.Series(one.results["policy_id"]) for one in (opening, books))
        refuse_lost_zeros(was, now)
        try:
            rebased, valuation = opening.rebased(books)
        except InputError as error:
            cause = f"cannot be valued on the closing basis: {error.problems[0].cause}"
            raise InputError(Problem(cause, str(opening.record.out))) from None
        valuations = valuation, books.valuation
        rows = increase.records(opening.reserves, rebased, books.reserves, valuations, causes)
        if (rows["record_is"] == increase.ENDED).any():
            self.missing.append(
                "Deaths are not told from other terminations. "
                f"Give `deaths` or `death_filters` in {CLOSE_FILE}."
            )
        return rows

    def _whole_balances(self) -> pd.DataFrame:
        """Return the records of a company that opened with nothing."""
        self.missing.append(
            "There is no run of an earlier period, so there is no Analysis of Increase in "
            "Reserves, and the journal sets up the whole balances: reverse what the ledger holds "
            "before you post it. --opening names an earlier run."
        )
        rows = balances.closing_inputs(self.books).assign(product=self.books.reserves["product"])
        names = ("rebased_held", *(f"opening_{name}" for name in increase.AMOUNTS))
        return rows.assign(**dict.fromkeys(names, 0.0))

    def _analyses(self, opening: Books, rows: pd.DataFrame) -> Iterator[Sheet]:
        span, policies = f"from {opening.date} to {self.books.date}", []
        sheets = {}
        for side, name in ((NET, "Increase in reserves"), (GROSS, "Increase, gross")):
            found = increase.increase(self.lines, rows, side)
            amounts = pd.DataFrame({line.name: values for line, values in found})
            policies.append(
                rows[["policy_id", "product", "record_is"]].assign(side=side).join(amounts)
            )
            columns = amounts.groupby(rows["business"]).sum()
            table = cents(columns[columns.round(2).ne(0).any(axis=1)].T)
            _foot(table, [line for line, _ in found])
            about = [(line.says("line"), line.name, line.title) for line, _ in found]
            table = (
                pd.DataFrame(about, table.index, _KEYS).assign(total=table.sum(axis=1)).join(table)
            )
            totals = [at for at, (one, _) in enumerate(found) if one.says("side") == increase.TOTAL]
            words = "net of reinsurance" if side == NET else "before reinsurance"
            sheet = sheets[side] = Sheet(name, "increase", table, f"{span}, {words}", totals=totals)
            sheet.ties += self._ends(sheet, side, opening)
            yield sheet
        self.by_policy = cents(pd.concat(policies, ignore_index=True))
        yield from self._of_the_year(opening, sheets[NET])

    def _ends(self, sheet: Sheet, side: str, opening: Books | None) -> Iterator[Tie]:
        totals = sheet.table.set_index("part")["total"]
        for part, books in ((_OPENING, opening), (_CLOSING, self.books)):
            if books and part in totals:
                against = f"the run at {books.date}, {side}"
                yield Tie(f"{sheet.name}, {part}", totals[part], against, books.total(side))
        yield Tie(
            f"{sheet.name}, not explained", totals.get(_REMAINDER, 0.0), "what should be left", 0.0
        )

    def _of_the_year(self, opening: Books, period: Sheet) -> Iterator[Sheet]:
        """The statement's analysis runs from the year before's end, so it adds up the periods."""
        date = self.books.date
        if is_year_end(opening.date) and opening.date.year == date.year - 1:
            self.year_to_date = period.table
        elif opening.date.year == date.year and self.last and self.last.year_to_date is not None:
            earlier, now = (t.set_index(_KEYS) for t in (self.last.year_to_date, period.table))
            parts = now.index.get_level_values("part")
            carried = earlier[earlier.index.get_level_values("part") == _CLOSING].sum()
            year = pd.concat([now, earlier]).fillna(0.0).groupby(_KEYS, sort=False).sum()
            opened = now[parts == _OPENING].sum()
            for part, less in ((_OPENING, opened), (_ADDED, opened), (_CLOSING, carried)):
                at = year.index.get_level_values("part") == part
                year.loc[at] -= less.reindex(year.columns, fill_value=0.0)
            scope = f"from {date.year - 1}-12-31 to {date}, net of reinsurance"
            sheet = Sheet("Increase, year to date", "increase", year.reset_index(), scope)
            sheet.ties, sheet.totals = [*self._ends(sheet, NET, None)], period.totals
            self.year_to_date = sheet.table
            yield sheet
        else:
            self.missing.append(
                f"The analysis runs from {opening.date}, and the statement's from "
                f"{date.year - 1}-12-31. Close each period since then, or name that run with "
                "--opening."
            )

    def _journal(self, rows: pd.DataFrame) -> Sheet:
        books, opening, file = self.books, self.opening, self.settings.account_map
        legs = postings(self.lines, rows)
        if file:
            products = [
                code for one in (books, opening) if one for code in one.basis.workspace.products
            ]
            legs = with_accounts(legs, self.lines, self.folder, file, dict.fromkeys(products))
        else:
            self.missing.append(
                f"There is no {ACCOUNT_MAP}, so the journal has items but no accounts. "
                "Give it the columns item and account."
            )
        table = journal(legs, str(books.date))
        scope = f"since {opening.date}" if opening else "whole balances, with no opening"
        sheet = Sheet("Journal", "journal", table, scope, totals=[len(table) - 1])
        sums = table.iloc[-1]
        sheet.ties.append(Tie("Journal, debits", sums[DEBIT], "its credits", sums[CREDIT]))
        posted = legs.groupby("item")["amount"].sum()
        gross = -posted.get("reserve", 0.0) - posted.get("separate_account_reserve", 0.0)
        for side, moved in ((GROSS, gross), (NET, gross - posted.get("reserve_ceded", 0.0))):
            start = opening.total(side) if opening else 0.0
            figure, against = f"Reserve after posting, {side}", f"the run at {books.date}, {side}"
            sheet.ties.append(Tie(figure, start + moved, against, books.total(side)))
        if opening and (last := self.last):
            for side in SUFFIXES:
                figure, against = f"Reserve before posting, {side}", f"the close of {opening.date}"
                sheet.ties.append(Tie(figure, opening.total(side), against, last.totals[side]))
        return sheet
