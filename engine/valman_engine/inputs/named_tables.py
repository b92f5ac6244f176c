"""Finding, before any run, a mortality table that an overlay names and nobody has."""

from __future__ import annotations

from valman_engine.errors import InputError, Problems
from valman_engine.inputs.mortality import load_table
from valman_engine.rulebook.choices import words_of
from valman_engine.rulebook.rules import Rulebook


def check_named_tables(book: Rulebook) -> None:
    """Raise `InputError` for each valuation table that cannot be had. A file needs a workspace."""
    problems = Problems()
    for version in book.rule(book.id_of("npr_mortality_table")).versions:
        for reference in () if version.shipped else dict.fromkeys(words_of(version)):
            try:
                if not reference.startswith("file:"):
                    load_table(reference)
            except InputError as error:
                problems += [version.origin.problem(one.cause, one.hint) for one in error.problems]
    problems.raise_if_any()
