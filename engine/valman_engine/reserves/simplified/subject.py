"""What a demonstration is of, so that it counts for that valuation and for no other."""

from __future__ import annotations

import posixpath
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import pandas as pd

from valman_engine.experience.identity import content_hash, text_hash
from valman_engine.files.folder import file_key
from valman_engine.files.models import Date, Model
from valman_engine.files.sql import Query
from valman_engine.files.table import FILE
from valman_engine.files.yaml_file import texts_in
from valman_engine.inputs.simplifications import METHODS, Method
from valman_engine.reserves.result import Valuation

if TYPE_CHECKING:  # It loads the compiled kernels, which an NPR does not need.
    from valman_engine.reserves.modeled.sources import Sources

_CHOICES: dict[str, Any] = {
    **dict.fromkeys(("company", "elections", "treaties", "groups", "risks"), True),
    "modeling": {"most_iterations", "tolerance"},
    "scenarios": {"count", "seed", "picked"},
    "simplifications": {
        "clustering": True,
        "representative_scenarios": True,
        "scenario_reduction": {"standard_errors", "loading", "pick"},
    },
}
_MARKET: dict[str, Any] = {
    "market": True,
    "assets": True,
    "scenarios": {"mean_reversion_point", "stochastic", "exclusion_test"},
}


class Subject(Model):
    """`methods` and `data` hold hashes, each under the words by which a message names it."""

    valuation_date: Date
    groups: dict[Method, list[str]]
    face_amounts: dict[str, float]
    methods: dict[str, str]
    data: dict[str, str]

    @property
    def sha256(self) -> str:
        return content_hash(self.model_dump(mode="json"))


def subject_of(valuation: Valuation, sources: Sources, used: dict[Method, set[str]]) -> Subject:
    """Describe a valuation whose modeled reserves are complete."""
    workspace, basis = valuation.workspace, valuation.basis
    settings, files = workspace.settings, workspace.folder.files

    def contents(names: Iterable[object]) -> dict[str, str]:
        """Hash the files that were read under these names, a folder's among them."""
        named = {file_key(name) for name in names if isinstance(name, str)}
        read = (source for key, source in files.items() if {key, posixpath.dirname(key)} & named)
        return {source.name: source.text_sha256 for source in read}

    choices = settings.model_dump(mode="json", include=_CHOICES, exclude_defaults=True)
    market = settings.model_dump(mode="json", include=_MARKET, exclude_defaults=True)
    products = workspace.products.values()
    rates = [scale.name for product in products for scale in product.scales()]
    methods = {
        "the elections": [choices, contents(texts_in(choices))],
        "the products": [{p.product: p.document.data for p in products}, contents(rates)],
        "the assumptions": {name: one.sha256 for name, one in sources.used.items()},
        "the rules": sorted(
            version.sha256
            for rule in basis.rulebook.rules.values()
            if not rule.id.startswith(basis.rulebook.families["report"])  # They change no reserve.
            for version in basis.as_of.candidates(rule)
        ),
    }
    queried = [workspace.source(settings.assets)] if isinstance(settings.assets, Query) else []
    held = contents(texts_in(market)) | {source.name: source.sha256 for source in queried}
    data = {
        "the in-force": _hash_of_rows(valuation.inforce.policies),
        "the market data or assets": content_hash([market, held]),
    }
    simplified = {name for names in used.values() for name in names}
    faces = valuation.policies.groupby("group")["face_amount"].sum()
    return Subject(
        valuation_date=basis.as_of.valuation_date,
        groups={method: sorted(used[method]) for method in METHODS if method in used},
        face_amounts={name: round(float(faces[name]), 2) for name in sorted(simplified)},
        methods={name: content_hash(content) for name, content in methods.items()},
        data=data,
    )


def _hash_of_rows(policies: pd.DataFrame) -> str:
    """Return a hash of the policies' values, whatever their order and the form of their file."""
    rows = policies.drop(columns=["line", FILE], errors="ignore").sort_values("policy_id")
    return text_hash(rows.sort_index(axis=1).to_csv(index=False, float_format="%.12g").encode())
