"""Writing the explorer: the pages as they are, and the run's data beside them.

A page opened from a file may not fetch another, so each data file is a script that hands over one
JSON string. Nothing from the run is ever written into HTML.
"""

from __future__ import annotations

import dataclasses
import json
import math
import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from valman_engine.errors import InputError, Problem
from valman_engine.files.hashes import file_sha256
from valman_engine.files.output_guard import OutputFolder
from valman_engine.files.permissions import Readers
from valman_engine.reserves.npr.seriatim import Progress, quietly
from valman_engine.runs.explain import Explainer
from valman_engine.runs.record import MANIFEST, Record
from valman_governance.explorer.approvals import describe_approvals
from valman_governance.explorer.rules import describe_rulebook
from valman_governance.explorer.sample import METHOD, choose_policies, unrepresented
from valman_governance.explorer.source import check_record, policy_inputs
from valman_governance.explorer.totals import describe_totals
from valman_governance.explorer.trees import pack_tree

SITE_FORMAT = 1
CONTENTS = "explorer.json"
_SITE = OutputFolder("explorer", (CONTENTS, "index.html"))
_PAGES = Path(__file__).parent / "pages"


@dataclass(frozen=True)
class Site:
    """`index` is the page to open. `policies` lists those whose trees the site holds."""

    index: Path
    status: str
    policies: pd.DataFrame
    warnings: list[str]


def write_site(
    record: Record,
    target: Path,
    named: Sequence[str],
    sample: int,
    seed: int,
    progress: Progress = quietly,
) -> Site:
    """Write the site into the folder `target`, whole or not at all."""
    voucher = check_record(record)
    _check_destination(target)
    explainer, results = Explainer(record), record.results()
    chosen = choose_policies(explainer, results, named, sample, seed)
    data: dict[str, Any] = {
        "rulebook": describe_rulebook(record, explainer.basis),
        "totals": describe_totals(record, results),
        "approvals": describe_approvals(record),
    }
    policies, groups = [], []
    for number, (policy_id, reason) in enumerate(sorted(chosen.items()), 1):
        explanation, inputs = explainer.explain(policy_id), policy_inputs(record, policy_id)
        tree = pack_tree([dataclasses.asdict(step) for step in explanation.steps])
        data[f"policy-{number}"] = tree | {"inputs": inputs}
        about = {"issue_year": str(inputs["issue_date"].year), "chosen": reason}
        policies.append(explanation.result | about | {"tree": f"policy-{number}"})
        progress("Calculation trees", number, len(chosen))
    for number, (name, steps) in enumerate(record.explanations().items(), 1):
        data[f"group-{number}"] = pack_tree(steps)
        groups.append({"name": name, "tree": f"group-{number}"})
    lacking = unrepresented(results, list(chosen))
    data["run"] = {
        "summary": {key: part for key, part in record.summary.items() if key != "governance"},
        "manifest": {key: part for key, part in record.manifest.items() if key != "readings"},
        "manifest_sha256": file_sha256(record.out / MANIFEST),
        "ledger": dataclasses.asdict(voucher),
        "sample": {"seed": seed, "size": sample, "method": METHOD, "unrepresented": lacking},
        "policies": policies,
        "groups": groups,
    }
    _publish(target, data, record.readers)
    warnings = [
        f"the sample leaves {len(lacking):,} rule sets, groups or products without a policy, "
        f"such as {first}; raise --sample to include them."
        for first in (lacking[:1] if sample else ())
    ]
    listed = pd.DataFrame(policies, columns=["policy_id", "product", "rule_set", "chosen"])
    return Site(target / "index.html", record.summary["status"], listed, voucher.doubts + warnings)


def _check_destination(target: Path) -> None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        if int(json.loads((target / CONTENTS).read_bytes())["format"]) > SITE_FORMAT:
            hint = "Name a new or empty folder with --to."
            raise InputError(Problem("was written by a newer valman.", str(target), hint=hint))
    _SITE.check(target)


def _publish(target: Path, data: dict[str, Any], readers: Readers) -> None:
    with _SITE.replacing(target, readers) as staging:
        for page in _PAGES.iterdir():
            shutil.copyfile(page, staging / page.name)
        (staging / "data").mkdir()
        for name, document in data.items():
            text = json.dumps(_plain(document), separators=(",", ":"), allow_nan=False)
            literal = json.dumps(text).replace("<", "\\u003c")
            (staging / "data" / f"{name}.js").write_bytes(
                f'receive("{name}", {literal});\n'.encode()
            )
        files = (path.relative_to(staging) for path in staging.rglob("*") if path.is_file())
        contents = {"format": SITE_FORMAT, "files": sorted(path.as_posix() for path in files)}
        (staging / CONTENTS).write_text(json.dumps(contents, indent=1), encoding="utf-8")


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
    return value if value is None or isinstance(value, int | str) else str(value)
