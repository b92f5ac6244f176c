"""The content that an approval covers, spelled so that only a change of meaning changes it.

In YAML, comments, key order, quoting, layout and encoding do not count, but `5%` and `0.05` differ.
In a text table, line endings, encoding and blank lines at the end do not count; in the in-force,
assets and scenarios, only line endings. A workbook or Parquet file counts by its bytes.
"""

from __future__ import annotations

import hashlib
import io
import json
from contextlib import suppress
from typing import Any

from valman_engine.errors import InputError, Problems
from valman_engine.files.folder import SourceFile
from valman_engine.files.large_files import BLOCK_BYTES
from valman_engine.files.text import decode
from valman_engine.files.yaml_file import read_documents
from valman_governance.stored import sha256_of

LONGEST_TEXT = 4 * 2**20  # A longer table stands in the content by its hash. Part of the format.
_BINARY_STARTS = (b"PK\x03\x04", b"PAR1", b"\xd0\xcf\x11\xe0")


def canonical(name: str, source: SourceFile) -> dict[str, Any]:
    """Return what a file says.

    YAML is reduced to its values, without comments, quotes or layout. A text table keeps all but
    its line endings, byte-order mark and blank last lines. A workbook or Parquet file counts byte
    for byte.
    """
    if name.lower().endswith((".yaml", ".yml")):
        problems = Problems()
        documents = read_documents(source, problems)
        problems.raise_if_any()
        return {"yaml": [document.data for document in documents]}
    if source.is_large:
        with suppress(UnicodeDecodeError):
            return {"sha256": _hash_in_blocks(source)}
    text = _text(source)
    if text is None:
        return {"sha256": source.sha256}
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n")
    return {"sha256": sha256_of(text)} if len(text) > LONGEST_TEXT else {"lines": text.split("\n")}


def _hash_in_blocks(source: SourceFile) -> str:
    """Return the hash that `canonical` gives a long table, without holding the table."""
    if source.head(4).startswith(_BINARY_STARTS):
        return source.sha256
    digest, line_ends = hashlib.sha256(), ""
    with source.open() as file:
        text = io.TextIOWrapper(file, "utf-8-sig")
        while block := text.read(BLOCK_BYTES):
            body = (block := line_ends + block).rstrip("\n")
            digest.update(body.encode())
            line_ends = block[len(body) :]
        text.detach()
    return digest.hexdigest()


def as_lines(content: dict[str, Any] | None) -> list[str]:
    """Return canonical content one value to a line, for a diff.

    >>> as_lines({"yaml": [{"margin": {"rate": "5%"}, "by": ["age", "sex"]}]})
    ['by: [age, sex]', 'margin.rate: 5%']
    """
    if content is None:
        return []
    if "yaml" in content:
        documents = content["yaml"]
        lines = _flatten(documents[0] if len(documents) == 1 else documents, "")
    else:
        lines = content.get("lines") or [f"(not shown; SHA-256 {content['sha256']})"]
    return [printable(line) for line in lines]


def printable(text: str) -> str:
    """Spell out control characters, with which a file could hide a line from its reviewer."""
    return "".join(c if c.isprintable() or c == "\t" else json.dumps(c)[1:-1] for c in text)


def _flatten(value: Any, path: str) -> list[str]:
    if isinstance(value, dict) and value:
        inner = {f"{path}.{key}" if path else key: value[key] for key in sorted(value)}
    elif isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
        inner = {f"{path}[{position}]": item for position, item in enumerate(value, 1)}
    elif isinstance(value, list):
        return [f"{path}: [{', '.join(map(_scalar, value))}]"]
    else:
        return [f"{path}: {_scalar(value)}"]
    return [line for key, item in inner.items() for line in _flatten(item, key)]


def _scalar(value: Any) -> str:
    return "null" if value is None else str(value)


def _text(source: SourceFile) -> str | None:
    try:
        return None if source.data.startswith(_BINARY_STARTS) else decode(source)[0]
    except InputError:
        return None
