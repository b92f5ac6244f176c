"""The data behind the explorer's pages, by name. A site stores it all; a server makes it on demand.

A page opened from a file may not fetch another, so each document is a script that hands over one
JSON string. Nothing from the run is ever written into HTML.
"""

from __future__ import annotations

import dataclasses
import json
import math
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.files.hashes import file_sha256
from valman_engine.runs.explain import Explainer
from valman_engine.runs.record import MANIFEST, Record
from valman_governance.explorer.approvals import describe_approvals
from valman_governance.explorer.policies import PolicyIndex
from valman_governance.explorer.rules import describe_rulebook
from valman_governance.explorer.source import check_record
from valman_governance.explorer.totals import TotalsCube
from valman_governance.explorer.trees import pack_tree

PAGES = Path(__file__).parent / "pages"
OF_POLICIES = (
    "policy-",
    "part-",
    "largest",
    "index",
)  # How the names of policy-level documents start.


class Documents:
    """A recorded run's documents. Opening them refuses a run that was altered."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.voucher = check_record(record)
        self.explainer = Explainer(record)
        self.chosen: dict[int, str] = {}  # The rows whose trees are listed, each with the reason.
        self.chosen_only = False
        self.hides_policies = False  # For a reader who may see none: a warning may name some.
        self.about: dict[str, Any] = {}  # More for the document `run`.

    @cached_property
    def results(self) -> pd.DataFrame:
        return self.record.results()

    @cached_property
    def index(self) -> PolicyIndex:
        return PolicyIndex(self.record, [*self.chosen] if self.chosen_only else None)

    @cached_property
    def _totals(self) -> TotalsCube:
        return TotalsCube(self.record, self.results)

    @cached_property
    def _groups(self) -> dict[str, list[dict[str, Any]]]:
        return self.record.explanations()

    def names(self) -> Iterator[str]:
        """Yield the names of the documents that a site stores."""
        yield from self._makers
        yield from (f"part-{number}" for number in range(len(self.index.starts)))
        yield from (f"policy-{row}" for row in self.chosen)

    def script(self, name: str) -> bytes:
        """Return a document, or raise `KeyError`."""
        kind, _, digits = name.partition("-")
        number = int(digits) if digits.isdecimal() else math.inf
        if kind == "part" and number < len(self.index.starts):
            text = self.index.part(int(number))
        else:
            is_tree = kind == "policy" and number < len(self.results)
            document = self._tree(int(number)) if is_tree else self._makers[name]()
            text = json.dumps(_plain(document), separators=(",", ":"), allow_nan=False)
        literal = json.dumps(text).replace("<", "\\u003c")
        return f'receive("{name}", {literal});\n'.encode()

    @property
    def _makers(self) -> Mapping[str, Callable[[], Any]]:
        trees = enumerate(self._groups.values(), 1)
        return {
            "run": self._run,
            "rulebook": lambda: describe_rulebook(self.record, self.explainer.basis),
            "totals": lambda: self._totals.describe(),
            "approvals": lambda: describe_approvals(self.record),
            "index": lambda: self.index.starts,
            "largest": lambda: self._totals.largest([*self.chosen] if self.chosen_only else None),
            **{f"group-{number}": partial(pack_tree, steps) for number, steps in trees},
        }

    def _run(self) -> dict[str, Any]:
        record = self.record
        chosen = self.results.iloc[[*self.chosen]] if self.chosen else pd.DataFrame()
        summary = {key: part for key, part in record.summary.items() if key != "governance"}
        for key in ("warnings", "draft_reasons") if self.hides_policies else ():
            hidden = f"There are {len(summary[key])}. They may name policies, so are not shown."
            summary[key] = [hidden] if summary[key] else []
        return {
            "summary": summary,
            "hides_policies": self.hides_policies,
            "manifest": {key: part for key, part in record.manifest.items() if key != "readings"},
            "manifest_sha256": file_sha256(record.out / MANIFEST),
            "ledger": dataclasses.asdict(self.voucher),
            "policies": chosen.assign(chosen=[*self.chosen.values()]).to_dict("records"),
            "chosen_only": self.chosen_only,
            "groups": [{"name": n, "tree": f"group-{at}"} for at, n in enumerate(self._groups, 1)],
        } | self.about

    def _tree(self, row: int) -> dict[str, Any]:
        explanation = self.explainer.explain(self.results["policy_id"].iloc[row])
        return pack_tree([dataclasses.asdict(step) for step in explanation.steps])


def _plain(value: Any) -> Any:
    """Return the value in JSON's own types; a number that is missing becomes None."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, dict):
        return {str(key): _plain(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(part) for part in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if value is None or value is pd.NA or value is pd.NaT:
        return None
    return value if isinstance(value, int | str) else str(value)
