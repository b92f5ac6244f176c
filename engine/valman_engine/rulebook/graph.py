"""The dependency graph, derived from the formulas."""

from __future__ import annotations

from collections.abc import Iterable

import networkx as nx

from valman_engine.rulebook.consistency import needs_of
from valman_engine.rulebook.rules import Rulebook, Version


def dependency_graph(book: Rulebook, versions: Iterable[Version]) -> nx.DiGraph[str]:
    """Return a graph with an edge from each version's rule to each rule and input that it names.

    For the versions of one rule set, each cycle has an input that a caller binds, or an edge that
    is `lagged`, which comes from `last_month` alone. Each rule's node lists its `versions`.
    """
    versions = list(versions)
    graph: nx.DiGraph[str] = nx.DiGraph()
    for version in versions:
        graph.add_node(version.rule)
        graph.nodes[version.rule].setdefault("versions", []).append(version.label)
    needs, now = needs_of(book, versions), needs_of(book, versions, lagged=False)
    pending = list(graph)
    for name in pending:
        pending += [needed for needed in needs.get(name, ()) if needed not in graph]
        graph.add_edges_from((name, n, {"lagged": n not in now[name]}) for n in needs.get(name, ()))
    return graph
