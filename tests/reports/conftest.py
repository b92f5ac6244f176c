import pytest

from helpers.governed import Company, no_keys_of_the_user  # noqa: F401
from helpers.support import must


@pytest.fixture(scope="module")
def blank_charts():
    """Spare the time that drawing takes, where a test reads only text and tables."""
    blank = b'<svg xmlns="http://www.w3.org/2000/svg" width="80" height="1"/>'
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("valman_governance.reports.document.render", lambda *_: blank)
        yield


@pytest.fixture(scope="session")
def approve():
    def enroll_and_approve(company):
        company.keys = company.root.parent / "keys"  # Copies of a company share the folder.
        company.enroll_signers()
        company.approve()

    return enroll_and_approve


@pytest.fixture(scope="session")
def small_once(tmp_path_factory):
    company = Company.create(tmp_path_factory.mktemp("small"))
    must("run", company.root, "--out", company.out, "--only", "npr")
    return company


@pytest.fixture
def small(small_once, tmp_path):
    """Two term policies, and a draft run of their net premium reserve."""
    return small_once.copy(tmp_path)
