import pytest
from pydantic import Field

from valman_engine.errors import InputError
from valman_engine.files.folder import SourceFile
from valman_engine.files.models import Model, validate
from valman_engine.files.yaml_file import read_document


class Version(Model):
    cite: str


class Rule(Model):
    versions: tuple[Version, ...] = Field(min_length=1)


def mistakes(text):
    with pytest.raises(InputError) as caught:
        validate(Rule, read_document(SourceFile("a.yaml", text.encode())))
    return [(problem.cause, problem.hint) for problem in caught.value.problems]


def test_a_key_at_the_wrong_level_is_not_offered_as_its_own_correction():
    assert mistakes("cite: x\nversions:\n  - {}\n") == [
        ("the key cite is missing.", "Add `cite:`."),
        ("unknown key cite.", "It belongs under `versions:`."),
    ]


def test_a_list_that_is_really_empty_is_too_short():
    [(cause, _)] = mistakes("versions: []\n")

    assert "at least 1 item" in cause
