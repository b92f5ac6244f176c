"""A workspace with some of its files changed, made without touching the workspace itself."""

from __future__ import annotations

import os
import posixpath
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from valman_engine.assumptions.kinds import KINDS
from valman_engine.assumptions.loading import FOLDER, read_assumptions
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, SourceFile
from valman_engine.files.models import validate
from valman_engine.files.publishing import link_or_copy
from valman_engine.files.yaml_file import read_document
from valman_engine.runs.outputs import SUMMARY
from valman_engine.runs.record import MANIFEST

# Contents by name within the workspace. None takes the file away.
Files = Mapping[str, bytes | None]
_HISTORY = (".valman", ".git")


@dataclass(frozen=True)
class FileChange:
    """How the workspace's files differ from what they are now, before and after one change."""

    name: str
    title: str
    before: Files = field(default_factory=dict)
    after: Files = field(default_factory=dict)


def assumption_change(workspace: Path, file: Path, *, is_earlier: bool) -> FileChange:
    """Return the change from the workspace's assumption to the one in `file`, or the reverse.

    A file among the workspace's own assumptions is compared with the version before it.
    """
    written = read_document(SourceFile.read(file))
    kind = written.data.get("kind") if isinstance(written.data, dict) else None
    if not isinstance(kind, str) or kind not in KINDS:
        hint = f"It needs `assumption:` and a `kind:`, one of {', '.join(KINDS)}."
        raise InputError(written.problem("is not an assumption.", hint=hint))
    document = validate(KINDS[kind], written)
    name = document.assumption
    versions = [one for one in read_assumptions(Folder(workspace)) if one.id == name]
    own = [one.file for one in versions if (workspace / one.file).samefile(file)]
    title = f"Version {document.version} of the {kind} assumption"
    if own and not is_earlier:
        if len(versions) == 1:
            cause = (
                f"is the workspace's only version of {name}, so there is none to compare it with."
            )
            hint = (
                "Give the earlier file with --from-assumption, or use `assumptions diff --impact`."
            )
            raise InputError(Problem(cause, str(file), hint=hint))
        return FileChange(name, title, before={own[0]: None})

    place = own[0] if own else versions[0].file if versions else f"{FOLDER}/{name}.added.yaml"
    files: dict[str, bytes | None] = {one.file: None for one in versions}
    files[place] = file.read_bytes()
    for table in document.referenced_files():
        if (file.parent / table).is_file():  # Otherwise the workspace's own table serves.
            files[posixpath.join(posixpath.dirname(place), table)] = (
                file.parent / table
            ).read_bytes()
    if is_earlier:
        return FileChange(name, f"The {kind} assumption since version {document.version}", files)
    return FileChange(name, title, after=files)


@contextmanager
def variant(workspace: Path, files: Files) -> Iterator[Path]:
    """Yield a workspace that has `files` in place of its own."""
    if not files:
        yield workspace
        return
    with tempfile.TemporaryDirectory(prefix="valman-") as holder:
        root = Path(holder, "workspace")
        shutil.copytree(
            workspace, root, symlinks=True, ignore=_not_inputs, copy_function=link_or_copy
        )
        for folder, _, _ in os.walk(root):
            Path(folder).chmod(0o700)  # The original may be read-only.
        _point_links(root, workspace.resolve())
        for name, data in files.items():
            path = root / name
            if not path.parent.resolve().is_relative_to(root.resolve()):
                hint = "Its path, or a link on that path, leads out of the workspace."
                raise InputError(Problem("lies outside the workspace.", name, hint=hint))
            path.unlink(missing_ok=True)  # It is a link to the original, which must stay as it is.
            if data is not None:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data)
        yield root


def _not_inputs(folder: str, names: list[str]) -> list[str]:
    """Leave out what no valuation reads. Any other hidden file may be named as an input."""
    return [name for name in names if name in _HISTORY or not _may_be_input(Path(folder, name))]


def _may_be_input(path: Path) -> bool:
    if path.is_symlink():
        return True
    if path.is_dir() and os.access(path, os.R_OK | os.X_OK):
        is_a_run = (path / MANIFEST).exists() and (path / SUMMARY).exists()
        return not is_a_run and not (path / "pyvenv.cfg").exists()
    return path.is_file() and os.access(path, os.R_OK)


def _point_links(copy: Path, original: Path) -> None:
    """Make each link lead within the copy, or out of it, as it does in the original."""
    for link in [path for path in copy.rglob("*") if path.is_symlink()]:
        target = Path(os.path.realpath(original / link.relative_to(copy)))
        is_folder = target.is_dir()
        if target.is_relative_to(original):
            target = copy / target.relative_to(original)
        link.unlink()
        link.symlink_to(target, target_is_directory=is_folder)
