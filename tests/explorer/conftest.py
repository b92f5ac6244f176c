import shutil

import pytest

from helpers.explored import POLICY, Reader, write_company
from helpers.governed import Company
from helpers.support import must


@pytest.fixture(scope="session")
def out(tmp_path_factory):
    """A draft run to the minimum reserve, with one assumption approved. Its workspace is gone."""
    folder = tmp_path_factory.mktemp("explored")
    company = Company(write_company(folder / "ws"), folder / "keys")
    company.enroll_signers()
    company.approve("assumptions/term-lapse.yaml")
    must("run", company.root, "--out", company.out)
    shutil.rmtree(company.root)
    return company.out


@pytest.fixture(scope="session")
def site(out):
    """The run's explorer, moved away from the run."""
    must("explore", out, "--sample", 0, "--policy", "T2", "--policy", POLICY, "--policy", "OLD")
    return (out / "explorer").rename(out.parent / "moved site")


@pytest.fixture(scope="session")
def window(browser):
    """One tab for all tests, which gathers whatever a page should never do."""
    page = browser.new_context(offline=True, viewport={"width": 1280, "height": 800}).new_page()
    faults = []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda sent: sent.url.startswith("file:") or faults.append(sent.url))
    return page, faults


@pytest.fixture
def reader(window, site):
    page, faults = window
    faults.clear()
    yield Reader(page, site)
    assert faults == []
