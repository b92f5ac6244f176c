"""The changes that apply to a run though no calculation of it reads them."""

from __future__ import annotations

from valman_engine.rulebook.rules import Rulebook, Version
from valman_engine.rulebook.selection import AsOf


def untraced(book: Rulebook, as_of: AsOf) -> list[Version]:
    """Return the retirements and the changes to the report that amendments have in force."""
    live = (v for v in book.versions() if v.amendment and not as_of.obstacle(v))
    return [v for v in live if v.written.retire or v.rule.startswith(book.families["report"])]
