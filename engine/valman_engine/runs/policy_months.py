"""One policy followed month by month with the evaluator, to show or explain its monthly rules."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import itemgetter

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.language.syntax import MONTH, Node, reference, refusal
from valman_engine.language.values import INVALID, Floats, Value, fault_of, invalid, to_array
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.rulebook.compiling import parse
from valman_engine.rulebook.explanation import Step, explain_row
from valman_engine.rulebook.months import EARLIER, Months, position
from valman_engine.rulebook.rule_set import RuleSet

HAS_ENDED = "product_has_ended"
YEAR = "model_year"
ROW = np.arange(1)

# A scenario's rate by projection year, or its series by step. It is found when a rule needs it, and
# the last holds from then on.
Rates = Callable[[], Floats]


@dataclass(frozen=True)
class PolicyMonths:
    """`seriatim` holds the one policy, with its inputs on the basis that `basis` describes.

    Each of `formulas` is an input or a rule. So is each of `stand_ins`, but if a value turns on
    one, the remark beside it is added to `notes`.
    """

    seriatim: Seriatim
    basis: str
    rates: Mapping[str, Rates] = field(default_factory=dict)
    formulas: dict[str, Node] = field(default_factory=dict)
    stand_ins: Mapping[str, tuple[Node, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @cached_property
    def span(self) -> tuple[int, int]:
        """The month under way, and the last month of cover."""
        first, last = (
            int(self.seriatim.numbers(rule, ROW)[0])
            for rule in ("product_month_under_way", "product_final_month")
        )
        return first, last

    def rule_set(self, names: Sequence[str]) -> RuleSet:
        resolver, facts = self.seriatim.resolver, self.seriatim.facts
        reached = resolver.cohorts(names, facts, ROW)[0].rule_set.names.union(names)
        own = {name: refusal(name) for name in self.stand_ins} | self.formulas
        own = {name: node for name, node in own.items() if name in reached}
        return resolver.cohorts(names, facts, ROW, own)[0].rule_set

    def columns(self) -> dict[str, str]:
        """Return the rules that are columns for this policy, by heading."""
        family = self.seriatim.basis.rulebook.family("cashflow_columns")
        headings, rules = {rule.id: key for key, rule in family.items()}, [*family.values()]
        rules.sort(key=lambda rule: (not rule.origin.shipped, rule.origin.file, rule.origin.line))
        named = [rule.id for rule in rules]
        rule_set = self.rule_set(named)
        return {
            headings[name]: name
            for name in named
            if name in rule_set.versions
            or "no version applies" not in str(rule_set.program.definitions[name].value)
        }

    def by_guarantee(self, name: str) -> dict[str, str]:
        """Return the formula that gives a rule or, if it reads a guarantee, one for each."""
        if "guarantee" not in self.rule_set([name]).program.free(name):
            return {"": name}
        facts = self.seriatim.facts
        guarantees = enumerate(facts.products[facts.product_codes[0]].guarantees, 1)
        if found := {f"_{one.name}": f"{name}(guarantee={at})" for at, one in guarantees}:
            return found
        raise InputError(facts.inforce.problem(0, f"has no guarantee, which {name} reads."))

    def table(self, columns: Mapping[str, str]) -> tuple[pd.DataFrame, RuleSet]:
        """Return the columns until the policy ends, and the versions behind them."""
        book, (first, last) = self.seriatim.basis.rulebook, self.span
        nodes = {
            heading + ending: parse(text)
            for heading, name in columns.items()
            for ending, text in self.by_guarantee(name).items()
        }
        _, values, rule_set = self._follow([*nodes.values()], last)
        frame = {MONTH: np.arange(first, first + len(values[0].data))}
        for (heading, node), value in zip(nodes.items(), values[1:], strict=True):
            kind = (book.rules.get(node.name) or book.inputs[node.name]).type.kind
            frame[heading] = to_array(value, kind)[:, 0]
        return pd.DataFrame(frame), rule_set

    def explain(self, names: Sequence[str], month: int, *, beyond: bool = False) -> list[Step]:
        """Return one month's trees. `beyond` allows the month after the last, of the maturity."""
        first, last = self.span
        nodes = [parse(text) for name in names for text in self.by_guarantee(name).values()]
        months, values, _ = self._follow(nodes, min(max(month, first), last + 1))
        if not first <= month <= (last := first + len(values[0].data)) - (not beyond):
            cause = (
                f"has no month {month}: the valuation date is in policy month {first}."
                if month < first
                else f"has no month {month}: its cover ends with policy month {last - 1}."
            )
            raise InputError(self.seriatim.facts.inforce.problem(0, cause))
        months, resolver = replace(months, shown=slice(-1, None)), self.seriatim.resolver
        roots: dict[float, list[str]] = {}  # By the number of the guarantee that they read, or 0.
        for node in nodes:
            number = node.keywords["guarantee"].value if node.form == "rebinding" else 0
            roots.setdefault(number, []).append(node.name)
        steps = []
        for number, some in roots.items():
            given = {"guarantee": lambda _, n=number: Value(np.float64(n))} if number else {}
            facts = self.seriatim.facts.with_suppliers(given)
            steps += explain_row(resolver, some, facts, 0, months)
        return steps

    def _follow(self, nodes: Sequence[Node], last: int) -> tuple[Months, list[Value], RuleSet]:
        """Return whether the policy has ended, and the formulas, in each month until it has."""
        has_ended = reference(self.seriatim.basis.rulebook.id_of(HAS_ENDED))
        nodes, facts, first = [has_ended, *nodes], self.seriatim.facts, self.span[0]
        steps = np.arange(last - first + 1)[:, None]
        rates = {start + name: one for name, one in self.rates.items() for start in ("", EARLIER)}
        drivers = {n: Value(np.ones((1, 1)), np.full((1, 1), invalid(n))) for n in rates}
        drivers |= {name: Value(position(name, steps) + 1.0) for name in (YEAR, EARLIER + YEAR)}
        months = Months(first, last, drivers, self.formulas)
        while True:  # What has to be found or assumed has no value until something turns on it.
            rule_set = self.rule_set([node.name for node in nodes])
            with rule_set.frame(facts, ROW, int(facts.years[0])) as frame:
                values = months.table(frame, nodes).values()
            ended = np.flatnonzero((values[0].data != 0) & (values[0].codes() == 0))
            count = int(ended.min(initial=len(steps)))
            values = [value.map(itemgetter(slice(count))) for value in values]
            codes = np.hstack([value.codes() for value in values])
            if not (faults := codes[codes >= INVALID]).size:
                return months, values, rule_set
            if (name := fault_of(faults[0]).cause) in rates:
                drivers[name] = Value(rates[name]().take(position(name, steps), mode="clip"))
            elif name in self.stand_ins:
                self.formulas[name], note = self.stand_ins[name]
                self.notes.append(note)
            else:
                month = first + int((codes >= INVALID).any(axis=1).argmax())
                raise InputError(self._problem(faults[0], month))

    def _problem(self, code: int, month: int) -> Problem:
        fault = fault_of(code)
        rule = f" ({fault.rule})" if fault.rule else ""
        cause = f"in policy month {month}, {fault.cause.rstrip('.')}{rule}."
        hint = f"The basis is: {self.basis}" if fault.missing else None
        return self.seriatim.facts.inforce.problem(0, cause, hint)
