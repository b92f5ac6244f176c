import pytest

from helpers.governed import Company, no_keys_of_the_user  # noqa: F401


@pytest.fixture(scope="session")
def approved_once(tmp_path_factory):
    company = Company.create(tmp_path_factory.mktemp("approved"))
    company.enroll_signers("chief", "examiner")
    company.approve()
    return company


@pytest.fixture(scope="session")
def valued_once(approved_once, tmp_path_factory):
    company = approved_once.copy(tmp_path_factory.mktemp("valued"))
    outcome = company.run("--final")
    assert outcome.status == 0, outcome.err
    return company


@pytest.fixture
def bare(tmp_path):
    """A workspace in which nobody is enrolled."""
    return Company.create(tmp_path)


@pytest.fixture
def company(approved_once, tmp_path):
    """Five people (events 1 to 5), and four items proposed (6 to 9) and approved (10 to 13)."""
    return approved_once.copy(tmp_path)


@pytest.fixture
def valued(valued_once, tmp_path):
    """The same after a final run (event 14), copied elsewhere together with its output."""
    return valued_once.copy(tmp_path)
