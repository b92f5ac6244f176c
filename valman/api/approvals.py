"""The approval of assumptions, products, elections, overlays and the period's data.

An item is named by its file in the workspace, or by its id.
"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import pandas as pd

from valman.api.ledger import Key, events_table, signer_for
from valman.api.options import Names, PathLike, Paths, as_names, as_paths
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile
from valman_governance import stored
from valman_governance.approvals import approval_files, lifecycle
from valman_governance.approvals.content import as_lines
from valman_governance.approvals.gate import changed_rules, second_person_wanted, standing
from valman_governance.approvals.inventory import read_items
from valman_governance.approvals.items import Item
from valman_governance.approvals.period_data import DATA
from valman_governance.approvals.register import Register
from valman_governance.approvals.signed import sound
from valman_governance.ledger.database import Ledger

if TYPE_CHECKING:
    from valman_engine.reserves.npr.seriatim import Progress
    from valman_governance.approvals.data_review import DataReview


def list_assumptions(workspace: PathLike, *, rules: Paths = None) -> pd.DataFrame:
    """Return each item that needs approval, with its `status`.

    `.attrs["warnings"]` names what else would make a run a draft.
    """
    ledger, items = _open(workspace, rules)
    with ledger.reading() as chain:
        register = sound(Register(chain))
        warnings = [
            str(found) for found in approval_files.compare(ledger.workspace, register).findings
        ]
    rows = [standing(register, item, stored.today()).as_record() for item in items]
    present = {item.subject for item in items}
    warnings += map(second_person_wanted, register.half_retired())
    table = pd.DataFrame(rows, dtype=object)
    table.attrs["warnings"] = warnings + [
        f"{subject} is approved and was not retired, but is no longer there."
        for subject, history in register.histories.items()
        if history.approval and subject not in present
    ]
    return table


def show_assumption(workspace: PathLike, item: str, *, rules: Paths = None) -> dict[str, Any]:
    """Return an item's standing, its `files` and `content`, and its `history` as a DataFrame."""
    _, register, chosen = _open_one(workspace, item, rules)
    return standing(register, chosen, stored.today()).as_record() | {
        "files": list(chosen.files),
        "content": as_lines(chosen.content[chosen.subject]),
        "history": events_table(register.history(chosen.subject).events),
    }


def diff_assumption(
    workspace: PathLike,
    item: str,
    *,
    impact: bool = False,
    only: Literal["npr"] | None = None,
    rules: Paths = None,
    progress: Progress = lambda *_: None,
) -> dict[str, Any]:
    """Return the `diff` of an item from its last approval, or from the version before it.

    The diff of `data` ends in its counts, amounts and movements, which `review` has as a table.
    With `impact`, also return the valuation's totals as approved and as the item now is, and the
    reserve `by_group`.
    """
    ledger, register, chosen = _open_one(workspace, item, rules)
    baseline = lifecycle.baseline(register, chosen)
    now = standing(register, chosen, stored.today())
    found: dict[str, Any] = {
        "item": chosen.subject,
        "status": now.status,
        "sha256": chosen.sha256,
        "proposed_by": now.proposal and now.proposal.actor,
        "reason": now.proposal and now.proposal.details["reason"],
        "diff": lifecycle.difference(ledger.copies, baseline, chosen),
        "changed_rules": changed_rules(chosen, baseline) if baseline else [],
    }
    if chosen.kind == DATA:
        if impact:
            hint = "Run the workspace, and compare the two runs with `valman rollforward`."
            raise InputError(Problem("--impact does not price the period's data.", hint=hint))
        from valman_governance.approvals.data_review import as_text

        review = _review(workspace, rules, chosen)
        found["review"] = table = review.against(ledger.copies, baseline)
        if found["diff"]:  # With nothing to compare them with, the tables are not listed whole.
            listed = found["diff"] if baseline else as_lines(chosen.content[DATA])
            found["diff"] = [*listed, "", *as_text(table, review.faults)]
    if not impact:
        return found
    from valman_engine.request import RunRequest
    from valman_governance.approvals.pricing import price

    request = RunRequest(ledger.workspace, rules=as_paths(rules), only=only)
    return found | price(ledger.copies, baseline, chosen, request, progress)


def propose(
    workspace: PathLike,
    items: Names = None,
    *,
    reason: str,
    key: Key = None,
    rules: Paths = None,
) -> pd.DataFrame:
    """Sign items as their author; without `items`, all that are new or changed."""
    ledger, known = _open(workspace, rules)
    names = None if items is None else as_names(items)

    def review(data: Item) -> dict[str, SourceFile]:
        return _review(workspace, rules, data).as_files()

    signer = signer_for(key, ledger)
    return events_table(lifecycle.propose(ledger, signer, known, names, reason, review))


def approve(
    workspace: PathLike,
    items: Names = None,
    *,
    reason: str = "",
    reviewed: Names = None,
    key: Key = None,
    rules: Paths = None,
) -> pd.DataFrame:
    """Approve items that someone else proposed; without `items`, all that are waiting.

    With `reviewed` hashes, any other content is refused. All are approved, or none.
    """
    ledger, known = _open(workspace, rules)
    names, signer = None if items is None else as_names(items), signer_for(key, ledger)
    return events_table(lifecycle.approve(ledger, signer, known, names, reason, as_names(reviewed)))


def reject(workspace: PathLike, items: Names, *, reason: str, key: Key = None) -> pd.DataFrame:
    """Turn down proposals, or withdraw one's own."""
    ledger = Ledger.of(workspace)
    return events_table(
        lifecycle.end(ledger, signer_for(key, ledger), "rejected", as_names(items), reason)
    )


def retire(workspace: PathLike, items: Names, *, reason: str, key: Key = None) -> pd.DataFrame:
    """End the approval of items.

    A run without an assumption or overlay is final only once a second person has retired it too.
    """
    ledger = Ledger.of(workspace)
    return events_table(
        lifecycle.end(ledger, signer_for(key, ledger), "retired", as_names(items), reason)
    )


def _review(workspace: PathLike, rules: Paths, data: Item) -> DataReview:
    from valman_engine.request import RunRequest, open_basis
    from valman_governance.approvals.data_review import review_data

    return review_data(open_basis(RunRequest(Path(workspace), rules=as_paths(rules))), data)


def _open(workspace: PathLike, rules: Paths) -> tuple[Ledger, list[Item]]:
    items = read_items(Path(workspace), as_paths(rules))
    return Ledger(Path(workspace)), items


def _open_one(workspace: PathLike, name: str, rules: Paths) -> tuple[Ledger, Register, Item]:
    ledger, items = _open(workspace, rules)
    return ledger, sound(Register(ledger.read())), lifecycle.choose_items([name], items)[0]
