"""Projecting blocks of scenarios on a cluster or, without one, on threads."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from valman_engine.projection.liabilities.segment import Block, Projected
from valman_engine.threads import on_threads
from valman_engine.workers.cluster import in_cluster, spread

Work = Callable[[Block], Projected]


def map_blocks(work: Work, blocks: Sequence[Block]) -> Iterator[Projected]:
    """Yield the result of each block of one projection. Their policies are sent only once."""
    if not in_cluster() or len(blocks) == 1:
        return on_threads(work, blocks)
    parts = ({name: getattr(block, name) for name in Block.BY_SCENARIO} for block in blocks)
    return spread(_project, (work, blocks[0]), parts)


def _project(shared: tuple[Work, Block], part: dict[str, Any]) -> Projected:
    work, block = shared
    return work(replace(block, **part))
