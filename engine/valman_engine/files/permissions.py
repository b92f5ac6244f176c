"""Who may read a file, so that no copy of it is open to anyone else.

A copy is closed to anyone who cannot read its source, or enter the source's folder within the
workspace. A run's results, report and explorer take the most private file that it read, an impact's
files the in-force, a study's exhibits its inputs, and a bundle the most private file in it. A
query's result is as private as its SQLite file, and from any other database its owner's alone.
"""

from __future__ import annotations

import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Readers:
    """Besides the owner: `everyone`, or else the members of `group`, or else nobody."""

    everyone: bool = True
    group: int | None = None

    @classmethod
    def of(cls, path: Path, within: Path | None = None) -> Readers:
        """Return the readers of a file, who must also get through each folder from `within` on."""
        depth = len(path.parts) - len(within.parts) if within and path.is_relative_to(within) else 0
        folders = path.parents[:depth]
        needed = [(path.stat(), stat.S_IROTH), *((p.stat(), stat.S_IXOTH) for p in folders)]
        return cls.of_all(
            cls() if s.st_mode & bit else cls(False, s.st_gid if s.st_mode & bit << 3 else None)
            for s, bit in needed
        )

    @classmethod
    def of_all(cls, sources: Iterable[Readers]) -> Readers:
        """Return those who may read every source."""
        groups = {source.group for source in sources if not source.everyone}
        return cls(not groups, groups.pop() if len(groups) == 1 else None)

    def confine(self, path: Path) -> None:
        """Take the file from everyone else. No permission is added."""
        if self.everyone or os.name != "posix":
            return
        if self.group is not None:
            with suppress(OSError):
                os.chown(path, -1, self.group)
        now = path.stat()
        path.chmod(now.st_mode & (0o770 if now.st_gid == self.group else 0o700))


EVERYONE, OWNER = Readers(), Readers(everyone=False)
