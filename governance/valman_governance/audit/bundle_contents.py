"""What a bundle holds beside its ledger, and whether that is what the ledger recorded."""

from __future__ import annotations

from collections.abc import Iterator

from valman_engine.errors import InputError, Problem
from valman_engine.files.folder import Folder, lies_within
from valman_engine.files.hashes import has_sha256
from valman_governance import stored
from valman_governance.approvals.register import Register
from valman_governance.audit import wheels
from valman_governance.ledger import copies
from valman_governance.ledger.database import Ledger

DESCRIPTION = "bundle.json"


def is_bundle(ledger: Ledger) -> bool:
    return (ledger.workspace / DESCRIPTION).is_file()


def check_bundle(ledger: Ledger, register: Register) -> Iterator[Problem]:
    """Yield what differs from the ledger among the files that only a bundle has."""
    root = ledger.workspace
    description = stored.read_json(Folder(root).read(DESCRIPTION), "the description of a bundle")
    if description.get("hash") not in {event.hash for event in register.events.values()}:
        yield Problem("the ledger does not reach the event that ended it.", file=DESCRIPTION)
    try:
        expected = recorded_code(ledger, register)
        for event in register.of_kind("wheels"):
            if event.number == description.get("wheels"):
                hashed = {str(name): str(sha) for name, sha in event.details["wheels"].items()}
                locks = wheels.lock_files(ledger, expected, hashed)
                expected |= {name: stored.sha256_of(text) for name, text in locks.items()}
                expected |= {f"{wheels.FOLDER}/{name}": sha for name, sha in hashed.items()}
    except InputError:
        return  # A damaged listing is reported with the copies.
    paths = [*root.glob("code/*/*"), *root.glob(f"{wheels.FOLDER}/*")]
    found = {path.relative_to(root).as_posix() for path in paths}
    for name in sorted({*expected, *found}):
        path = root / name
        whole = lies_within(path, root) and path.is_file()
        if not whole or not has_sha256(path, expected.get(name, "")):
            yield Problem("is not the code that the ledger recorded.", file=name)


def code_folder(code: copies.Listing) -> str:
    return f"code/{stored.sha256_of(stored.canonical_json(code))[:16]}"


def recorded_code(ledger: Ledger, register: Register) -> copies.Listing:
    made = register.of_kind("run", "report")
    listings = [copies.under(ledger.copies.listing(event.copies), "code") for event in made]
    return {f"{code_folder(code)}/{name}": code[name] for code in listings for name in code}
