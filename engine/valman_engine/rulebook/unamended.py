"""`unamended` in a change: the value that its rule would have without the change's amendment.

In a rule set, the version beneath `a.b` has the name `a.b:unamended`, a local name of that version
is `a.b:unamended:x`, and the version beneath that one is `a.b:unamended:unamended`.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from valman_engine.language.parser import UNAMENDED
from valman_engine.language.syntax import Node
from valman_engine.rulebook.rules import Version


def beneath(name: str) -> str:
    """Return the name of the version beneath the one that has this name."""
    return f"{name}:{UNAMENDED}"


def above(name: str) -> Iterator[str]:
    """Yield the names of the versions that build on the one that has this name, nearest first.

    >>> list(above("a.b:unamended:unamended"))
    ['a.b:unamended', 'a.b']
    """
    while name := name.rpartition(":")[0]:
        yield name


def builds_on(version: Version) -> bool:
    """Say whether the version reads `unamended`, and has no local name of its own so called."""
    return beneath(version.rule) in version.definitions and UNAMENDED not in version.written.where


@lru_cache(maxsize=4096)  # The evaluator and the compilers know a formula by its identity.
def definitions_as(name: str, version: Version) -> dict[str, Node]:
    """Return the version's formulas under a name. Where they name their rule, it is as amended."""
    if name == version.rule:
        return version.definitions
    moved = {old: name + old.removeprefix(version.rule) for old in version.definitions}
    local = {old: new for old, new in moved.items() if old != version.rule}
    return {moved[old]: node.renamed(local) for old, node in version.definitions.items()}
