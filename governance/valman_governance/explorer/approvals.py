"""What the run rested on that needs approval, as it stood when the run was made."""

from __future__ import annotations

from typing import Any

from valman_engine.assumptions.loading import read_assumption
from valman_engine.files.folder import Folder
from valman_engine.files.text import decode
from valman_engine.runs.record import RECORD, Record

_HEADING = {"title", "source", "rationale", "effective", "illustrative", "products", "segments"}


def describe_approvals(record: Record) -> list[dict[str, Any]]:
    """Return each assumption, product, overlay and the elections, with its approval and text."""
    workspace = Folder(record.out / RECORD / "workspace")
    projected = record.table("assumptions-used")
    used = set() if projected is None else set(projected["file"])
    items = []
    for approval in record.summary.get("governance", {}).get("approvals", ()):
        item, file = dict(approval), approval["item"]
        # The elections are in the summary. Their file may also say where the company's data is.
        if (
            item["kind"] != "elections"
            and f"{RECORD}/workspace/{file}" in record.manifest["inputs"]
        ):
            item["text"] = decode(workspace.read(file))[0]
        if item["kind"] == "assumption":
            assumption = read_assumption(workspace, file)
            item |= assumption.document.model_dump(mode="json", include=_HEADING)
            item |= {"files": assumption.files, "used": file in used}
        items.append(item)
    return items
