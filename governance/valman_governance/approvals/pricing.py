"""What a change is worth: the workspace valued with an item as approved, and as it is now."""

from __future__ import annotations

import json
from contextlib import AbstractContextManager
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from valman_engine.analysis.impact.variants import variant
from valman_engine.errors import InputError, Problem
from valman_engine.files.yaml_file import read_document
from valman_engine.request import RunRequest
from valman_engine.reserves.npr.seriatim import Progress
from valman_engine.runs.run import run_valuation
from valman_governance.approvals.items import PERIOD_SETTINGS, Item
from valman_governance.approvals.lifecycle import FILES
from valman_governance.ledger.copies import Copies, under
from valman_governance.ledger.events import Event
from valman_governance.runs import amounts

_PARTS = ("npr", "dr", "sr")
_SETTLED = ("adopted", "withdrawn")


def price(
    copies: Copies, approved: Event | None, item: Item, request: RunRequest, progress: Progress
) -> dict[str, Any]:
    """Return the `impact` on each total, and `by_group`.

    An item never approved is compared with being without it. Its amendments that are only proposed
    are `switched_on`, or they would seem to be worth nothing.
    """
    source = item.files[item.subject]
    if source.name != item.subject:
        hint = "`valman impact` prices the amendments of a --rules folder."
        raise InputError(Problem("is not in the workspace's own rules.", source.name, hint=hint))
    documents = item.content[item.subject]["yaml"] if item.kind == "overlay" else []
    headings = [one["amendment"] for one in documents if "amendment" in one]
    proposed = tuple(one["id"] for one in headings if one["status"] not in _SETTLED)
    now = _summary(replace(request, proposals=proposed), "Now", progress)
    with as_approved(copies, approved, item, request.workspace) as root:
        try:
            before = _summary(replace(request, workspace=root), "Before", progress)
        except InputError as error:
            state = "as it was approved" if approved else "left out"
            cause = f"the workspace cannot be valued with {item.subject} {state}."
            raise InputError([Problem(cause), *error.problems]) from None
    table = pd.DataFrame({"approved": amounts(before["totals"]), "now": amounts(now["totals"])})
    totals = table.assign(change=table["now"] - table["approved"]).reset_index(names="total")
    return {"impact": totals, "by_group": by_group(before, now), "switched_on": list(proposed)}


def by_group(before: dict[str, Any] | None, now: dict[str, Any]) -> pd.DataFrame:
    """Compare two summaries: each group's minimum reserve or, failing that, each product's NPR.

    A group also has the change in each reserve that its minimum is taken from, if it has that one.
    """
    is_modeled = "modeled" in now
    new = _reserves(now, is_modeled)
    old = _reserves(before, is_modeled) if before else new * float("nan")
    measure = "minimum_reserve" if is_modeled else "npr"
    groups = new.index.union(old.index, sort=False)
    new, old = new.reindex(groups), old.reindex(groups)
    table = pd.DataFrame({"before": old[measure], "now": new[measure]})
    table = table.fillna(0.0) if before else table
    table["change"] = table["now"] - table["before"]
    for name in _PARTS if is_modeled and before else ():
        table[f"{name}_change"] = new[name].sub(old[name], fill_value=0.0)
    return table.reset_index(names="group")


def group_reserves(summary: dict[str, Any]) -> pd.DataFrame:
    """Return each group's reserves after reinsurance, summed over its categories."""
    rows = summary.get("modeled", {}).get("groups", [])
    table = pd.DataFrame(rows, columns=["basis", "group", "minimum_reserve", *_PARTS])
    table = table[table.pop("basis") == "after_reinsurance"].set_index("group").astype(float)
    return table.groupby(level=0, sort=False).sum(min_count=1)


def as_approved(
    copies: Copies, approved: Event | None, item: Item, workspace: Path
) -> AbstractContextManager[Path]:
    """Return a variant of the workspace that has the item as it was approved, or lacks it."""
    listed = under(copies.listing(approved.copies), FILES) if approved else {}
    sources = {name: copies.read(sha256, name) for name, sha256 in listed.items()}
    files = {item.subject: None} | {name: source.data for name, source in sources.items()}
    if approved and item.kind == "elections":
        choices = read_document(sources[item.subject]).data
        period = read_document(item.files[item.subject]).data
        settings = {k: v for k, v in choices.items() if k not in PERIOD_SETTINGS}
        settings |= {k: v for k, v in period.items() if k in PERIOD_SETTINGS}
        files[item.subject] = json.dumps(settings, ensure_ascii=False).encode()
    return variant(workspace, files)


def _summary(request: RunRequest, side: str, progress: Progress) -> dict[str, Any]:
    def report(stage: str, done: int, total: int) -> None:
        progress(f"{side}: {stage}", done, total)

    return run_valuation(request, report, analysis=False).summary


def _reserves(summary: dict[str, Any], is_modeled: bool) -> pd.DataFrame:
    if is_modeled:
        return group_reserves(summary)
    npr = {product: totals["npr"] for product, totals in summary["by_product"].items()}
    return pd.DataFrame({"npr": npr}, dtype=float)
