"""A signed note of where the ledger stood, for someone outside to keep."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile
from valman_engine.files.output_guard import check_new
from valman_engine.files.publishing import write_whole
from valman_governance import stored
from valman_governance.ledger.events import Chain, Event
from valman_governance.signing import Signer, fingerprint, is_signed_by

_PURPOSE = "checkpoint"
_FIELDS = {"events": int, "hash": str, "first_hash": str, "at": str, "public_key": str}


@dataclass(frozen=True)
class Checkpoint:
    file: str
    content: dict[str, Any]
    signature: str

    @classmethod
    def sign(cls, first: Event, last: Event, signer: Signer, path: Path) -> Checkpoint:
        check_new(path)
        content = {
            "events": last.number,
            "hash": last.hash,
            "first_hash": first.hash,
            "at": stored.now().isoformat(),
            "public_key": signer.public_key,
        }
        signature = signer.sign(_PURPOSE, stored.canonical_json(content))
        write_whole(path, stored.json_bytes({"checkpoint": content, "signature": signature}))
        return cls(str(path), content, signature)

    @classmethod
    def read(cls, path: Path) -> Checkpoint:
        document = stored.read_json(SourceFile.read(path), "a checkpoint")
        content = document.get("checkpoint")
        if not isinstance(content, dict) or {k: type(v) for k, v in content.items()} != _FIELDS:
            raise InputError(Problem("is not a checkpoint.", file=str(path)))
        return cls(str(path), content, str(document.get("signature")))

    def __str__(self) -> str:
        key, events, at = (self.content[name] for name in ("public_key", "events", "at"))
        return f"{self.file}: {events} events at {at}, signed by the key {fingerprint(key)}"

    def check(self, chain: Chain, signed_by: str | None = None) -> Problem | None:
        """Return how the ledger fails to continue from this checkpoint, if it does."""
        key, count = self.content["public_key"], self.content["events"]
        hashes = {event.number: event.hash for event in chain.events}
        if not is_signed_by(key, self.signature, _PURPOSE, stored.canonical_json(self.content)):
            cause = "the checkpoint was edited: its signature does not match."
        elif signed_by not in (None, key, fingerprint(key)):
            cause = f"the checkpoint was signed by another key, {fingerprint(key)}."
        elif hashes.get(count) == self.content["hash"]:
            return None
        elif hashes and hashes.get(1) != self.content["first_hash"]:
            cause = "the ledger was rebuilt from its first event, or is that of another workspace."
        elif max(hashes, default=0) < count:
            cause = f"the ledger was cut short: it had {count} events, and has {len(hashes)}."
        else:
            cause = f"the ledger was rebuilt: its first {count} events are not those it had."
        return Problem(cause, file=self.file)
