"""The rule and amendment files that valman did not ship, as items to approve.

Each is an item whatever status it claims. Its approval also covers what lies under it: for each
rule that it touches, the rule's scope and shape, its shipped versions, and the adopted overlays of
lower rank.
"""

from __future__ import annotations

import base64
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from valman_engine.files.folder import Folder, SourceFile, lies_within
from valman_engine.rulebook.rules import Rule, Rulebook, Version
from valman_engine.rulebook.selection import rank
from valman_governance.approvals.content import canonical
from valman_governance.approvals.items import Item, content_of, named_files
from valman_governance.stored import canonical_json, sha256_of

RULES = "rules"
_INSTALLED = "valman_engine/shipped/rules/"


def overlay_items(workspace: Folder, book: Rulebook) -> Iterator[Item]:
    """Yield an item for every such file, whatever status it claims, and applicable or not."""
    for subject, source in _overlay_files(workspace, book).items():
        own = [version for version in book.versions() if _is_from(version, source)]
        amendments = [a.id for a in book.amendments.values() if a.origin.file == source.name]
        basis = {
            rule: _under(book.rules[rule], [v for v in own if v.rule == rule], source)
            for rule in {version.rule for version in own}
        }
        files = {subject: source} | named_files(workspace, subject, canonical(subject, source))
        ids = amendments or sorted(basis)
        yield Item(subject, "overlay", tuple(ids), files, content_of(files), basis)


def altered_shipped_rules(base: Folder) -> list[str]:
    """Return the files of the installed rules that the installer did not put there as they are.

    An editable install keeps no list of them, so nothing can be said of one.
    """
    installed = {
        file.as_posix().removeprefix(_INSTALLED): file.hash.value
        for file in metadata.files("valman") or []
        if file.as_posix().startswith(_INSTALLED) and file.suffix in (".yaml", ".yml") and file.hash
    }
    if not installed:
        return []
    found = {
        name: base64.urlsafe_b64encode(bytes.fromhex(source.sha256)).decode().rstrip("=")
        for name, source in base.files.items()
    }
    return sorted(name for name in {*installed, *found} if installed.get(name) != found.get(name))


def _overlay_files(workspace: Folder, book: Rulebook) -> dict[str, SourceFile]:
    """A file from outside goes by the name it would have in the workspace's own rules folder."""
    found: dict[Path, tuple[str, SourceFile]] = {}
    for folder in sorted(book.folders[1:], key=lambda folder: folder is not workspace):
        for name, source in sorted(folder.files.items()):
            is_yaml = name.lower().endswith((".yaml", ".yml"))
            if not is_yaml or (folder is workspace and not name.startswith(f"{RULES}/")):
                continue
            path = (folder.root / name).resolve()
            if folder is workspace:
                subject = name
            elif lies_within(path, workspace.root):
                subject = path.relative_to(workspace.root.resolve()).as_posix()
            else:
                subject = f"{RULES}/{name}"
            found.setdefault(path, (subject, source))
    files: dict[str, SourceFile] = {}
    for subject, source in found.values():
        while subject in files:
            subject = f"{RULES}/other/{subject.removeprefix(f'{RULES}/')}"
        files[subject] = source
    return dict(sorted(files.items()))


def _under(rule: Rule, own: list[Version], source: SourceFile) -> str:
    """Hash the rule's scope and shape, its shipped versions, and the overlays below this one.

    A later shipped version counts though it does not lie below: the overlay may now mask it.
    """
    highest = max(map(rank, own))
    versions = [
        version.sha256
        for version in rule.versions
        if not _is_from(version, source)
        and _is_adopted(version)
        and (version.shipped or rank(version) < highest)
    ]
    declared = rule.declared
    heading = [rule.when, declared.type, declared.per, declared.unit]
    return sha256_of(canonical_json([heading, sorted(versions)]))


def _is_from(version: Version, source: SourceFile) -> bool:
    return not version.shipped and version.file == source.name


def _is_adopted(version: Version) -> bool:
    return version.amendment is None or version.amendment.heading.status == "adopted"
