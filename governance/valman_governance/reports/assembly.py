"""Answering each item from the run's exhibits and the narrative, in the Manual's order.

A passage settles these findings: rows left out, a missed collar, a prior year that is missing, a
draft or too early, a residual, a dollar's difference from the annual statement, a failed validation
check, a margin that lowers the DR, and figures that the run lacks for a group.

None settles a run that stops at the NPR, a sub-report with no actuary, a missing
`annual_statement`, an incomplete Template C, a simplification with no passing demonstration, a
validation of other policies, or a table that cannot be worked out from an older record.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from valman_engine.errors import InputError, Problems
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.selection import AsOf
from valman_governance.reports.case import ReportCase
from valman_governance.reports.certifications import role_of, signed_blocks, to_be_signed
from valman_governance.reports.declared.checking import Declared
from valman_governance.reports.declared.drawing import draw
from valman_governance.reports.document import Block, Open, Paragraph, Section, Table
from valman_governance.reports.exhibits import EXHIBITS
from valman_governance.reports.exhibits.simplifications import denials
from valman_governance.reports.facts import facts_of, figures_of
from valman_governance.reports.items import Item, exhibit_tables
from valman_governance.reports.narrative import Passage, Passages, long_date
from valman_governance.reports.plan import SubReport

State = Literal["open", "written", "from the run", "not applicable", "heading"]


@dataclass(frozen=True)
class Answer:
    """`part` is the top-level item that it lies under. `sub_report` is set if there are several.

    `settled` has the findings that would have opened the item, but for its passage.
    """

    item: Item
    part: Item
    sub_report: SubReport | None
    state: State
    section: Section
    passage: Passage | None
    settled: list[str]

    @property
    def needs(self) -> list[str]:
        return [block.cause for block in self.section.blocks if isinstance(block, Open)]

    @property
    def causes(self) -> list[str]:
        """Its `needs`, each with its remedy."""
        return [str(block) for block in self.section.blocks if isinstance(block, Open)]

    @property
    def place(self) -> str:
        within = f" ({self.sub_report.label})" if self.sub_report else ""
        return f"{self.item.number} {self.item.heading}{within}"


def calculator(case: ReportCase, as_of: AsOf) -> Calculator:
    return Calculator(case.run.basis.rulebook, as_of, facts_of(case))


def answer_items(
    case: ReportCase, as_of: AsOf, items: Sequence[Item], passages: Passages
) -> list[Answer]:
    answers: list[Answer] = []
    problems = Problems()
    for part in (item for item in items if not any(other.holds(item) for other in items)):
        within = [part, *(item for item in items if part.holds(item))]
        for sub_report in case.plan.sub_reports if part.per_sub_report else [None]:
            scope = replace(case, sub_report=sub_report)
            writer = _Writer(scope, calculator(scope, as_of), within, passages, problems)
            answers += map(writer.answer, within)
    problems.raise_if_any()
    return answers


@dataclass
class _Writer:
    """Answers one part of the report, or one sub-report, from its first item down."""

    case: ReportCase
    rules: Calculator
    items: list[Item]
    passages: Passages
    problems: Problems
    _excused: dict[Item, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.figures = figures_of(self.case)
        self.named = self.case.sub_report if len(self.case.plan.sub_reports) > 1 else None

    def answer(self, item: Item) -> Answer:
        is_part, passage = item is self.items[0], self._passage(item)
        heading = f"{item.heading}: {self.named.label}" if is_part and self.named else item.heading
        section = Section(item.level, item.number, heading)
        state: State
        settled: list[Open] = []
        if excuse := self._excuse(item):
            # Text that was written for another year's facts is not shown as this year's.
            state, passage = "not applicable", None
            section.blocks = [Paragraph.of(f"Not applicable. {excuse}", "note")]
        else:
            section.new_page = is_part
            with self.problems.collect():
                blocks = list(self._blocks(item, passage))
                if passage and not passage.placeholder:
                    settled = [b for b in blocks if isinstance(b, Open) and b.unless_explained]
                section.blocks = [block for block in blocks if block not in settled]
            is_open = any(isinstance(block, Open) for block in section.blocks)
            state = "open" if is_open else "written" if passage or item.signed else "from the run"
        if state != "open" and self._is_heading(item):
            state = "heading"
        causes = [finding.cause for finding in settled]
        return Answer(item, self.items[0], self.named, state, section, passage, causes)

    def _excuse(self, item: Item) -> str | None:
        """Say why the item does not apply: by its own condition, or that of one above it."""
        above = [f"See {other.number}." for other in self._excused if other.holds(item)]
        if above or not self.rules.value(item.version.rule):
            self._excused[item] = above[0] if above else item.otherwise
        return self._excused.get(item)

    def _is_heading(self, item: Item) -> bool:
        return not item.person and any(item.holds(other) for other in self.items)

    def _passage(self, item: Item) -> Passage | None:
        sub_report = self.case.sub_report
        own = self.passages.get((sub_report.name, item.key)) if sub_report else None
        signs_alone = item.signed and not role_of(item) and self.named is not None
        return own or (None if signs_alone else self.passages.get((None, item.key)))

    def _blocks(self, item: Item, passage: Passage | None) -> Iterator[Block]:
        drawn = [block for name in item.exhibits for block in self._exhibit(name)]
        drawn += (block for table in item.tables for block in self._table(table))
        shown = [
            self.case.names.on_pages(block) if isinstance(block, Table) else block
            for block in drawn
            if not (isinstance(block, Table) and block.is_empty)
        ]
        where = f" in the folder {self.named.name}" if self.named and item.signed else ""
        if (signed := signed_blocks(self.case, item)) is not None:
            yield from signed
        elif passage is None and role_of(item):
            yield to_be_signed(item, need=item.requires)
        elif passage is None:
            if item.person or not (shown or self._is_heading(item)):
                person, verb = (
                    item.person or "qualified actuary",
                    "signed" if item.signed else "written",
                )
                need = f"{item.requires} To be {verb} by the {person}.".strip()
                yield Open(need, remedy=f"It goes under the heading {item.key}{where}.")
        elif lacking := sorted(self._awaited(passage)):
            remedy = f"{passage.file} quotes {', '.join(lacking)}."
            yield Open("Its text quotes a figure that this report lacks.", remedy=remedy)
        else:
            yield from passage.blocks(self.figures)
            yield from denials(self.case, item.exhibits, passage.text)
            if mark := passage.placeholder:
                yield Open(
                    f'Its text is unfinished: it says "{mark}".', remedy=f"See {passage.file}."
                )
            if role_of(item):
                yield to_be_signed(item)
            elif item.signed and not passage.names_date(self.case.date):
                yield Open(
                    f"What is signed must name this valuation, as {long_date(self.case.date)} or "
                    f"{self.case.date}, so that last year's is not carried over.",
                    remedy=f"Its text is in {passage.file}.",
                )
        yield from shown

    def _exhibit(self, name: str) -> list[Block]:
        """An old record may lack a rule that this valman needs. The rest is still reported."""
        if name not in EXHIBITS:
            return [block for one in exhibit_tables(self.rules, name) for block in self._table(one)]
        try:
            return list(EXHIBITS[name](self.case))
        except InputError as error:
            cause = "An exhibit cannot be drawn from the record of this valuation."
            return [Open(cause, remedy=f"It is {name}: {error.problems[0].cause}")]

    def _table(self, declared: Declared) -> list[Block]:
        try:
            return list(draw(declared, self.case, self.rules))
        except InputError as error:
            cause = f"The table {declared.table.title} cannot be drawn."
            return [Open(cause, remedy=f"{declared.origin}: {error.problems[0].cause}")]

    def _awaited(self, passage: Passage) -> Iterator[str]:
        """Yield the quoted figures that a whole run, or the prior year's, would supply."""
        for name in passage.quotes():
            modeled = name.startswith(("groups.", "totals.")) and not self.case.run.is_whole
            if self.figures.get(name) is None and (name in self.figures or modeled):
                yield name
