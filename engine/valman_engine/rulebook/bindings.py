"""What a rule needs, given that a caller may bind an input and so cut off the rule behind it.

The NPR's solves bind `premium`, so they do not depend on the premium that the DR assumes.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from valman_engine.rulebook.rules import Rulebook, Version

# For each name, the names that it needs, each with the version that says so.
Needs = dict[str, dict[str, Version | None]]
NOTHING = frozenset[str]()


@lru_cache(maxsize=8192)
def _keywords(version: Version) -> dict[str, frozenset[str]]:
    found: dict[str, frozenset[str]] = {}
    for node in (part for whole in version.definitions.values() for part in whole.walk()):
        if node.form in ("name", "rebinding"):
            given = frozenset(node.keywords)
            found[node.name] = found.get(node.name, given) & given
    return found


def bound_by(book: Rulebook, version: Version, name: str) -> frozenset[str]:
    """Return the inputs with a rule behind them that the version binds wherever it has the name."""
    if not (keys := _keywords(version).get(name)):
        return NOTHING
    return frozenset(key for key in keys if key in book.inputs and book.inputs[key].declared.rule)


def needs_when_bound(book: Rulebook, versions: Iterable[Version], *, lagged: bool = True) -> Needs:
    """Return the needs, in which a name under a call that binds `x` is apart, as `name(x)`.

    Without `lagged`, what is read only from the month before is left out.
    """
    # No caller's binding reaches a condition, for which the inputs bound are None.
    edges: dict[str, dict[tuple[str, frozenset[str] | None], Version | None]] = {
        name: {(found.declared.rule, NOTHING): None}
        for name, found in book.inputs.items()
        if found.declared.rule
    }
    for version in versions:
        own = edges.setdefault(version.rule, {})
        for name in version.names if lagged else version.names_now:
            own[name, bound_by(book, version, name)] = version
        for condition in filter(None, (book.rules[version.rule].scope, version.condition)):
            own.update(((name, None), version) for name in condition.names())
    needs: Needs = {name: {} for name in edges}
    pending = [(name, name, NOTHING) for name in edges]
    for label, name, bound in pending:
        for (other, more), by in edges[name].items():
            if more is not None and other in bound:
                continue
            inner = bound | more if more is not None and other in edges else NOTHING
            needed = f"{other}({', '.join(sorted(inner))})" if inner else other
            needs[label][needed] = by
            if inner and needed not in needs:
                needs[needed] = {}
                pending.append((needed, other, inner))
    return needs


def plain(label: str) -> str:
    """Return the name alone, of one in `needs_when_bound`."""
    return label.partition("(")[0]
