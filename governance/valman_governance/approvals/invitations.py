"""One-time invitations.

The token is the seed of a key. The ledger has the hash of that key's public half, and whoever joins
signs their own public key with it. So anyone can check that the token was used, and nobody who
reads or writes the ledger can use it.

A token ends if the person is invited again, enrolled or changed, or if the key that signed it is
revoked. An invitation needs the same signatures as the change that it leads to.
"""

from __future__ import annotations

import hashlib
import secrets

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from valman_governance.signing import Signer, is_signed_by
from valman_governance.stored import sha256_of

MOST_DAYS = 30
_PURPOSE = "invitation"


def new_invitation() -> tuple[str, str]:
    """Return a token, which goes to the person, and its hash, which goes into the ledger."""
    token = secrets.token_hex(24)
    return token, hash_of(token)


def hash_of(token: str) -> str:
    return sha256_of(_signer(token).public_key)


def proof(token: str, person: str, public_key: str) -> dict[str, str]:
    signer = _signer(token)
    return {"key": signer.public_key, "signature": signer.sign(_PURPOSE, f"{person} {public_key}")}


def proved(proof: dict[str, str], person: str, public_key: str) -> str | None:
    """Return the hash of the invitation whose token made this proof."""
    signed = is_signed_by(proof["key"], proof["signature"], _PURPOSE, f"{person} {public_key}")
    return sha256_of(proof["key"]) if signed else None


def _signer(token: str) -> Signer:
    seed = hashlib.sha256(token.strip().encode(errors="replace")).digest()
    return Signer.of(Ed25519PrivateKey.from_private_bytes(seed))
