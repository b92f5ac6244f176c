"""The company's assumptions for one product, as the inputs that the projection's rules name."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import partial
from typing import Any

from valman_engine.assumptions.kinds import KINDS
from valman_engine.assumptions.loading import Assumption
from valman_engine.assumptions.sensitivity import moved
from valman_engine.errors import InputError
from valman_engine.inputs.products import Product
from valman_engine.language.checker import MONTHLY
from valman_engine.language.syntax import FormulaError, Node
from valman_engine.language.values import Fault, Value
from valman_engine.products.chunk import Chunk, Mechanics
from valman_engine.products.terms import Key, follow, term_supplier
from valman_engine.reserves.modeled.basis import ProjectionBasis
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.rulebook.compiling import company_formula
from valman_engine.rulebook.rules import Input

_MORTALITY = "assumed_mortality"


class Assumed:
    """Each assumption is looked for when a rule first reads it, and only then counts as used."""

    def __init__(self, sources: Sources, product: Product) -> None:
        self.sources, self.product = sources, product
        self.book = sources.rules.book
        self.inputs = [found for found in self.book.inputs.values() if found.declared.assumption]

    def formulas(self) -> dict[str, Node]:
        """Return the company's own formulas, such as a dynamic lapse, by their inputs' names."""
        found = {}
        for name, text, assumption, place in self._written_formulas():
            try:
                found[name] = company_formula(self.book, text)
            except FormulaError as error:
                cause = f"`{text}`: {error.cause}."
                raise InputError(assumption.problem(cause, *place, hint=error.hint)) from None
        return found

    def raise_if_own(self, fault: Fault) -> None:
        """Name the company's formula, if the fault arose in it."""
        versions = self.book.rules[fault.rule].versions if fault.rule in self.book.rules else ()
        for name, _, assumption, place in self._written_formulas():
            if versions and all(name in version.names for version in versions):
                cause = f"{fault.cause} at some scenario's rates."
                hint = "Give the formula a value at any rates."
                raise InputError(assumption.problem(cause, *place, hint=hint))

    def _written_formulas(self) -> Iterator[tuple[str, str, Assumption[Any], tuple[str, ...]]]:
        """Yield each input's name, its formula, and where that is written."""
        for one in (one for one in self.inputs if one.type.series == MONTHLY):
            kind, _, path = (one.declared.assumption or "").partition(".")
            assumption = self.sources.assumptions.find(KINDS[kind], self.product.product)
            place = ("anticipated", *path.split("."))
            if assumption and isinstance(text := follow(assumption.document, ".".join(place)), str):
                yield one.name, text, assumption, place

    def suppliers(self, basis: ProjectionBasis) -> dict[str, Mechanics]:
        own = {
            one.name: term_supplier(
                one, one.declared.assumption or "", partial(self._term, one, basis)
            )
            for one in self.inputs
            if one.type.series != MONTHLY
        }
        return own | {
            _MORTALITY: partial(self._rates_of_death, basis),
            "term_to_100_rates": lambda chunk: chunk.rates(self.sources.term_to_100_lapse, "rate"),
        }

    def settings(self, basis: ProjectionBasis) -> dict[str, Hashable]:
        """Return what each of the `suppliers` takes from the basis."""
        kinds = {one.name: (one.declared.assumption or "").partition(".")[0] for one in self.inputs}
        mortality = ("mortality" in basis.margins, basis.future_improvement)
        found: dict[str, Hashable] = {
            name: (kind in basis.margins, basis.move_of(kind)) for name, kind in kinds.items()
        }
        return found | {_MORTALITY: mortality}

    def _term(self, one: Input, basis: ProjectionBasis, product: Product, key: Key) -> Any:
        kind, _, path = (one.declared.assumption or "").partition(".")
        look = self.sources.find if one.declared.may_be_absent else self.sources.require
        assumption = look(KINDS[kind], product.product)
        has_margin, holder = kind in basis.margins, path.partition(".")[0]
        if assumption is None or (holder == "margin" and not has_margin):
            return None
        root: Any = moved(assumption, basis.move).document
        if holder not in ("margin", "anticipated"):
            root = root.estimate(margin=has_margin)
        term = follow(root, path, key)
        if term is None and not one.declared.may_be_absent:
            about = one.declared.title[:1].lower() + one.declared.title[1:]
            cause = f"{product.product} needs {about}: add {holder}."
            raise InputError(assumption.problem(cause, "anticipated"))
        return term

    def _rates_of_death(self, basis: ProjectionBasis, chunk: Chunk, improved: Value) -> Value:
        margin, years = "mortality" in basis.margins, int(chunk.facts.years.max())
        improves = basis.future_improvement and bool(improved.data.all())
        rates = self.sources.recent.get(
            (self, margin, improves, years, chunk.facts.is_of_second_life),
            lambda: self.sources.mortality(self.product.product).rates(
                chunk.facts.policies,
                years,
                age_basis=self.product.age_basis,
                margin=margin,
                future_improvement=improves,
            ),
            lambda rates: rates.nbytes,
        )
        return Value(rates.of(chunk.rows, chunk.steps))
