"""Keys and signatures. The private half of an Ed25519 key is a file outside every workspace."""

from __future__ import annotations

import base64
import getpass
import os
import re
import sys
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import SourceFile, lies_within
from valman_governance.stored import sha256_of

PREFIX = "ed25519:"
PASSKEY = "passkey:"
NAME = re.compile(r"[a-z0-9][a-z0-9_@-]*(\.[a-z0-9_@-]+)*")


@dataclass(frozen=True)
class Signer:
    """Without its `private_key`, a signer stands for someone who will sign elsewhere."""

    public_key: str
    private_key: Ed25519PrivateKey | None = None

    @classmethod
    def of(cls, private_key: Ed25519PrivateKey) -> Signer:
        return cls(PREFIX + private_key.public_key().public_bytes_raw().hex(), private_key)

    def sign(self, purpose: str, text: str) -> str:
        if self.private_key is None:
            raise InputError(f"a {purpose} needs a private key on this machine.")
        return base64.b64encode(self.private_key.sign(_message(purpose, text))).decode()


@dataclass(frozen=True)
class Absent:
    """In place of a key: the id or public key of someone for whom a request is to be prepared."""

    who: str


@lru_cache(maxsize=4096)  # The events of one request share a signature.
def is_signed_by(public_key: str, signature: str, purpose: str, text: str) -> bool:
    if public_key.startswith(PASSKEY):
        from valman_governance import passkeys

        return passkeys.is_signed_by(public_key, signature, challenge(purpose, text))
    try:
        key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(public_key.removeprefix(PREFIX)))
        key.verify(base64.b64decode(signature, validate=True), _message(purpose, text))
    except (InvalidSignature, ValueError):
        return False
    return True


def challenge(purpose: str, text: str) -> bytes:
    """Return what a passkey signs: the hash of what any other key signs."""
    return bytes.fromhex(sha256_of(_message(purpose, text)))


def is_public_key(text: str) -> bool:
    """Accept one spelling only, so that one key cannot be enrolled as two people."""
    return (
        re.fullmatch(rf"{PREFIX}[0-9a-f]{{64}}|{PASSKEY}[a-z0-9.-]+(:[\w-]+){{2}}", text)
        is not None
    )


def fingerprint(public_key: str) -> str:
    return sha256_of(public_key)[:16]


def key_path(key: str | Path) -> Path:
    """Return the file that `key` means: a path, or a name in the user's folder of keys."""
    if isinstance(key, Path) or key.endswith(".pem") or not NAME.fullmatch(key):
        return Path(key).expanduser()
    folder = os.environ.get("VALMAN_KEYS") or Path.home() / ".valman-keys"
    return Path(folder) / f"{key}.pem"


def create_key(path: Path, passphrase: str | None = None) -> Signer:
    """Write a new private key that only its owner can read. An existing file is never replaced."""
    for folder in path.resolve().parents:
        if (folder / "valuation.yaml").is_file():
            raise _inside_workspace(path, folder)
    private_key = Ed25519PrivateKey.generate()
    encryption = (
        serialization.BestAvailableEncryption(passphrase.encode())
        if passphrase
        else serialization.NoEncryption()
    )
    pem = private_key.private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, encryption
    )
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    except FileExistsError:
        hint = "Choose another name; a key that is overwritten cannot be recovered."
        raise InputError(Problem("already exists.", file=str(path), hint=hint)) from None
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(pem)
    except BaseException:
        path.unlink()
        raise
    return Signer.of(private_key)


def load_signer(key: str | Path | None, workspace: Path | None = None) -> Signer:
    """Return the signer that `key` names, or else the one that VALMAN_KEY names."""
    key = key or os.environ.get("VALMAN_KEY")
    if not key:
        hint = "Give --key NAME, or set VALMAN_KEY. `valman keys new NAME` makes a key."
        raise InputError(Problem("this needs your private key.", hint=hint))
    path = key_path(key)
    if workspace is not None and lies_within(path, workspace):
        raise _inside_workspace(path, workspace)
    pem = SourceFile.read(path).data
    if os.name == "posix" and path.stat().st_mode & 0o077:
        cause = "is a private key that other users can read or change, so it signs nothing."
        hint = f"Run `chmod 600 {path}`. If anyone may have read it, revoke it and make another."
        raise InputError(Problem(cause, file=str(path), hint=hint))
    passphrase = None
    if b"ENCRYPTED" in pem:
        passphrase = os.environ.get("VALMAN_PASSPHRASE") or ask(f"Passphrase for {path}: ")
        if not passphrase:
            hint = "Run the command in a terminal, or set VALMAN_PASSPHRASE."
            raise InputError(Problem("needs its passphrase.", file=str(path), hint=hint))
    try:
        private_key = serialization.load_pem_private_key(
            pem, passphrase.encode() if passphrase else None
        )
    except (ValueError, TypeError, UnsupportedAlgorithm):
        private_key = None
    if not isinstance(private_key, Ed25519PrivateKey):
        cause = "the passphrase is wrong." if passphrase else "is not an Ed25519 private key."
        raise InputError(Problem(cause, file=str(path)))
    return Signer.of(private_key)


def ask(prompt: str) -> str | None:
    """Read a passphrase from the terminal, if there is one."""
    return getpass.getpass(prompt) if sys.stdin and sys.stdin.isatty() else None


def _message(purpose: str, text: str) -> bytes:
    """Name the purpose in what is signed, so that no signature serves for another kind of thing."""
    return f"valman {purpose}\n{text}".encode()


def _inside_workspace(path: Path, workspace: Path) -> InputError:
    cause = f"a private key may not lie inside the workspace {workspace}."
    hint = "Whoever can read the workspace could sign as you. Keep the key elsewhere."
    return InputError(Problem(cause, file=str(path), hint=hint))
