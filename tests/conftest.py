import functools
import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

gc.set_threshold(100_000, 30, 30)  # Each full collection searches every rulebook.
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Its idle threads spin, and the workers fill the cores.
os.fsync = lambda descriptor: None  # No test cuts the power, and each new ledger has 200 files.

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# The browser is to ask nothing of the network on its own account.
OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def pytest_configure():
    """The tests of overlays would oust the shipped rulebook, and all that was compiled from it."""
    from valman_engine.rulebook import loading, resolver  # NumPy reads the setting above on import.

    for module, name in ((loading, "_build"), (resolver, "_known")):
        setattr(module, name, functools.lru_cache(64)(getattr(module, name).__wrapped__))


@pytest.fixture(scope="module", autouse=True)
def _frozen_afterward():
    """Spare later collections, such as the five with which pytest ends, what this module kept."""
    yield
    gc.collect(1)
    gc.freeze()


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    found = (shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome"))
    if (program := next(filter(None, found), None)) is None:
        pytest.skip("there is no chromium on PATH")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program, args=OFFLINE)
        yield browser
        browser.close()
