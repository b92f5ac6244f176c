"""The appendix: every rule version, assumption version, approval and file behind the report."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from valman_engine.files.folder import SourceFile
from valman_engine.rulebook.trace import describe
from valman_engine.runs.record import RECORD
from valman_governance.mechanics import describe_mechanics, is_mechanics
from valman_governance.reports.case import ReportCase
from valman_governance.reports.document import Block, Columns, Paragraph, Section, Table
from valman_governance.reports.exhibits.wording import listed
from valman_governance.reports.items import Item
from valman_governance.reports.layout import CODE

_SHORT_HASH: Columns = {"short": ("SHA-256 begins", CODE)}
_HASH: Columns = {"sha256": ("SHA-256", CODE)}
_VERSION: Columns = {
    "rule": "Rule",
    "version": "Version",
    "cite": "Section",
    "evidence": "Evidence",
}
_SHOWN = 12  # Digits of a hash, where the whole is in the workbook.


def appendix(
    case: ReportCase, items: Sequence[Item], read: Mapping[str, SourceFile]
) -> list[Section]:
    opening = (
        "This appendix names everything that the figures were made from. The run's folder keeps a "
        "copy of each file, from which the valuation can be repeated."
    )
    parts = {
        "Assumption versions and approvals": _approvals(case),
        "Warnings": _warnings(case),
        "Data": _data(case, read),
        "Rule versions": _rules(case, items),
    }
    return [
        Section(1, "", "Appendix: Record of the valuation", [Paragraph.of(opening)], wide=True),
        *(
            Section(2, f"A.{number}", heading, list(blocks), wide=True)
            for number, (heading, blocks) in enumerate(parts.items(), 1)
        ),
    ]


def _approvals(case: ReportCase) -> Iterator[Block]:
    used = case.run.table("assumptions-used")
    if len(used):
        columns = {"assumption": "Assumption", "version": "Version", "effective": "Effective"}
        note = "The hash is of what the assumption says and the files it names, not of its layout."
        yield Table.of("Assumption versions", used, {**columns, **_HASH}, note=note)
    rows = pd.DataFrame(case.summary.get("governance", {}).get("approvals", ()))
    if rows.empty:
        yield Paragraph.of("The run recorded no approvals.", "note")
        return
    names = ("item", "version", "status", "proposed_by", "approved_by", "approved_on")
    shown = {name: name.replace("_", " ").capitalize() for name in names}
    note = "The hash is the one that an approver signs. Those of the files themselves are in A.3."
    yield Table.of("Approvals", _shortened(rows), {**shown, **_SHORT_HASH}, note=note)
    every = {str(name): str(name).replace("_", " ").capitalize() for name in rows}
    yield Table.of("Approvals in full", rows, {**every, **_HASH}, workbook_only=True)


def _warnings(case: ReportCase) -> Iterator[Block]:
    warnings = case.summary["warnings"]
    yield listed(warnings) if warnings else Paragraph.of("The run recorded none.")


def _data(case: ReportCase, read: Mapping[str, SourceFile]) -> Iterator[Block]:
    manifest, own = case.record.manifest, f"{RECORD}/workspace/"
    inputs = {n.removeprefix(own): h for n, h in manifest["inputs"].items() if n.startswith(own)}
    rules = {name: h for name, h in manifest["inputs"].items() if not name.startswith(own)}
    hashes = {
        "Files that the run read": inputs,
        "Originals of the extracts among them": {
            name.removeprefix(own): sha256 for name, sha256 in manifest.get("originals", {}).items()
        },
        "Files that the run wrote": manifest["outputs"] | manifest["derived"],
        "Files that the report read": {name: one.sha256 for name, one in sorted(read.items())},
        "Files of the prior run": case.prior.manifest["outputs"] if case.prior else {},
        "Rule files": rules,
    }
    for title, files in hashes.items():
        if files:
            rows = pd.DataFrame(files.items(), columns=["file", "sha256"])
            long = title in ("Rule files", "Files of the prior run")
            yield Table.of(title, rows, {"file": "File", **_HASH}, workbook_only=long)
    if tables := case.summary["mortality_tables"]:
        columns: Columns = {"name": "Table", "credit": "Source", **_SHORT_HASH}
        yield Table.of("Valuation mortality tables", _shortened(pd.DataFrame(tables)), columns)


def _rules(case: ReportCase, items: Sequence[Item]) -> Iterator[Block]:
    used = case.run.table("rules-used")
    more = {name: name.capitalize() for name in ("layer", "effective", "adopted", "file")}
    if len(used):
        used = used.drop_duplicates(["rule", "version"]).sort_values(["rule", "version"])
        note = (
            "Evidence is text where the version was read from the Manual or an amendment, "
            "secondary where it rests on another account, and inferred where neither states it."
        )
        mechanics = used.apply(is_mechanics, axis=1)
        shown = _shortened(used[~mechanics])
        yield Table.of("Rule versions", shown, {**_VERSION, **_SHORT_HASH}, note=note)
        if count := int(mechanics.sum()):
            yield Paragraph.of(f"A further {describe_mechanics(count)} The workbook lists them.")
        yield Table.of(
            "Rule versions in full", used, {**_VERSION, **more, **_HASH}, workbook_only=True
        )
    versions = pd.DataFrame(describe(item.version) for item in items)
    yield Table.of(
        "Versions of the items", versions, {**_VERSION, **more, **_HASH}, workbook_only=True
    )


def _shortened(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(short=rows["sha256"].str[:_SHOWN])
