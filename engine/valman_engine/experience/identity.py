"""The hash that names a study's result, and where that result is kept."""

from __future__ import annotations

import hashlib
import json
from typing import Any

from valman_engine.files.hashes import Original

RESULTS_FOLDER = "studies"


def content_hash(content: Any) -> str:
    """Return the SHA-256 of JSON content, whatever its layout and the order of its keys."""
    canonical = json.dumps(content, sort_keys=True, separators=(",", ":"), allow_nan=False)
    return hashlib.sha256(canonical.encode()).hexdigest()


def study_file(study_hash: str) -> str:
    return f"{RESULTS_FOLDER}/{study_hash}.json"


def reading_file(study_hash: str) -> str:
    return f"{RESULTS_FOLDER}/readings/{study_hash}.json"


def text_hash(data: bytes) -> str:
    """Return the SHA-256 of a file, whatever its line endings."""
    return Original.of(data).text_sha256
