"""Starting a new workspace."""

from __future__ import annotations

import shutil
from pathlib import Path

from valman.api.options import PathLike
from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import shipped
from valman_engine.files.output_guard import check_place
from valman_engine.files.publishing import published
from valman_engine.inputs.schemas import write_schemas

_STARTER = Path(__file__).resolve().parents[1] / "starter"


def init(folder: PathLike) -> Path:
    """Write a small working workspace, with synthetic policies, into a new or empty folder."""
    root = Path(folder)
    check_place(root)
    if root.exists() and (root.is_file() or any(p.name[0] != "." for p in root.iterdir())):
        cause = "is a file." if root.is_file() else "is not empty."
        raise InputError(Problem(cause, str(root), hint="Name a new folder."))
    if root.exists():  # Filled where it stands, since a shell may be inside it.
        _fill(root)
    else:
        with published(root) as staging:
            _fill(staging)
    return root


def _fill(root: Path) -> None:
    for source, target in ((_STARTER, root), (shipped("assumptions"), root / "assumptions")):
        for path in filter(Path.is_file, source.rglob("*")):
            copy = target / path.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    (root / "rules").mkdir()
    write_schemas(root / "schemas")
