"""JSON Schemas of the YAML files that people write, for editors."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from pydantic.json_schema import models_json_schema

from valman_engine.files.models import Model
from valman_engine.files.output_guard import write_files
from valman_engine.inputs.products import Product
from valman_engine.inputs.projection_settings import ProjectionSettings
from valman_engine.inputs.settings import Settings
from valman_engine.rulebook.documents import DOCUMENTS

_DECLARED_KEY = {
    "description": "A value or a scale that a rule's input declares. valman refuses any other key.",
    "type": ["string", "number", "boolean", "object"],
}


def schemas() -> dict[str, dict[str, Any]]:
    product = _schema("A valman product", [Product])
    product["$defs"]["Product"]["additionalProperties"] = _DECLARED_KEY
    return {
        "rules": _schema("A valman rule file", list(DOCUMENTS.values())),
        "product": product,
        "valuation": _schema("A valman valuation.yaml", [Settings]),
        "projection": _schema("A valman projection.yaml", [ProjectionSettings]),
    }


def write_schemas(folder: Path) -> list[Path]:
    texts = {name: json.dumps(schema, indent=1) + "\n" for name, schema in schemas().items()}
    return write_files(folder, {f"{name}.schema.json": t.encode() for name, t in texts.items()})


def _schema(title: str, models: list[type[Model]]) -> dict[str, Any]:
    references, definitions = models_json_schema([(model, "validation") for model in models])
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": title,
        "anyOf": list(references.values()),
        **_as_editors_read(definitions),
    }


def _as_editors_read(schema: Any) -> Any:
    """An editor guesses a scalar's type where valman reads text, and lets one word be a list."""
    if isinstance(schema, list):
        return [_as_editors_read(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    schema = {key: _as_editors_read(part) for key, part in schema.items()}
    if schema.get("type") in ("string", "number") and not {"enum", "const", "format"} & set(schema):
        schema["type"] = ["string", "number", "boolean"]
    elif schema.get("type") == "array" and isinstance(schema.get("items", {}).get("type"), list):
        schema["type"] = ["array", "string"]
    return schema
