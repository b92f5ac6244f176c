"""What the tests share: running a command, and finding the reference material."""

import contextlib
import io
import json
import os
from dataclasses import dataclass
from pathlib import Path

import pytest

from valman.cli.main import main

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def valman(*arguments):
    """Run one `valman` command in this process."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(argument) for argument in arguments])
    return Outcome(status, out.getvalue(), err.getvalue())


def must(*arguments):
    """Run a command that has to succeed."""
    outcome = valman(*arguments)
    assert outcome.status == 0, outcome.err
    return outcome


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def reference(relative):
    """Return a path in the reference material beside the checkout, or skip the test."""
    path = ROOT.parent / "shared" / relative
    if not path.exists():
        pytest.skip(f"the reference material ({relative}) is not beside the checkout")
    return path


def fuzzing(examples):
    """Return the number of examples for a fuzz test; VALMAN_FUZZ multiplies it."""
    return examples * int(os.environ.get("VALMAN_FUZZ", "1"))
