"""What can still be read of a document with a wrong key, so that its other mistakes are found."""

from __future__ import annotations

from typing import Any

from pydantic import ValidationError

from valman_engine.files.models import Model
from valman_engine.rulebook.documents import (
    AmendmentDocument,
    AmendmentHeading,
    Change,
    RuleDocument,
    VersionDocument,
)

# Stand-ins keep their places in a list, and so the lines of what follows. This one adds no mistake.
_NOTHING = {"cite": "unreadable", "retire": True}


def readable_part(data: Any) -> Model | None:
    """Return the amendment or rule with a stand-in for each wrong part, if that mends it."""
    if not isinstance(data, dict):
        return None
    if isinstance(heading := data.get("amendment"), dict) and isinstance(data.get("changes"), list):
        withdrawn = {"title": "unreadable", "status": "withdrawn", "effective": "0001-01-01"}
        parts = {
            "amendment": _read(AmendmentHeading, heading) or withdrawn | {"id": heading.get("id")},
            "changes": [_change(change, n) for n, change in enumerate(data["changes"], 1)],
        }
        return _read(AmendmentDocument, data | parts)
    if "rule" in data and isinstance(data.get("versions"), list):
        versions = [
            _read(VersionDocument, version)
            or _spent(n) | {"adopted": "0001-01-01", "evidence": "text"}
            for n, version in enumerate(data["versions"], 1)
        ]
        return _read(RuleDocument, data | {"versions": versions})
    return None


def _change(written: Any, place: int) -> Any:
    if not isinstance(written, dict) or "add" in written:  # Others may name the rule that it adds.
        return written
    return _read(Change, written) or _spent(place) | {"rule": written.get("rule")}


def _spent(place: int) -> dict[str, Any]:
    """Return a version that ended long ago, on a day of its own, so that it ties with none."""
    day = f"{place:04d}-01-01"
    return _NOTHING | {"effective": day, "until": day}


def _read(model: type[Model], data: Any) -> Model | None:
    known = {about.alias or name for name, about in model.model_fields.items()}
    if isinstance(data, dict) and model in (AmendmentDocument, RuleDocument):
        data = {key: value for key, value in data.items() if key in known}
    try:
        return model.model_validate(data)
    except ValidationError:
        return None
