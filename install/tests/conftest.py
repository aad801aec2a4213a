"""Fixtures for the end-to-end tests.

They test the installed package. With STACKBOOK_CLASSPATH set to a jar or a class path, they test
that build with the launcher of this checkout instead, and the package need not be installed.
"""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from clients import ROOT, TIMEOUT, Lab, Server, python, started_kernel

LAPTOP = {"width": 1366, "height": 900}


@pytest.fixture(scope="session", autouse=True)
def jupyter_home(tmp_path_factory):
    """Registers the kernel in a Jupyter configuration that is apart from the user's."""
    home = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_CONFIG_DIR", str(home / "config"))
        patch.setenv("JUPYTER_DATA_DIR", str(home / "data"))
        patch.setenv("JUPYTER_PATH", str(home / "share" / "jupyter"))
        if "STACKBOOK_CLASSPATH" in os.environ:
            patch.setenv("PYTHONPATH", str(ROOT / "install"))
        python("-m", "stackbook", "install", "--prefix", home)
        yield home


@pytest.fixture(scope="session")
def shared_kernel():
    with started_kernel() as client:
        yield client


@pytest.fixture
def kernel(shared_kernel):
    """A kernel without definitions: `kernel.run(cell).result`."""
    shared_kernel.run("%reset")
    return shared_kernel


@pytest.fixture
def new_kernel(tmp_path):
    """A kernel for this test alone, started in its temporary folder."""
    with started_kernel(tmp_path) as client:
        yield client


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("notebooks"), tmp_path_factory.mktemp("server"))
    yield server
    server.stop()


@pytest.fixture(scope="module")
def playwright():
    """It keeps an event loop running, so it must not outlive the module that needs it."""
    expect.set_options(timeout=TIMEOUT * 1000 / 2)
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def chromium():
    """How to launch a Chromium that can reach files and this machine only."""
    executable = shutil.which(os.environ.get("STACKBOOK_BROWSER", "chromium"))
    assert executable, "install Chromium, or name it in STACKBOOK_BROWSER"
    only_here = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"
    return {"executable_path": executable, "args": ["--disable-quic", "--disable-gpu", only_here]}


@pytest.fixture(scope="module")
def browser(playwright, chromium):
    browser = playwright.chromium.launch(**chromium)
    yield browser
    browser.close()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport=LAPTOP)
    context.set_default_timeout(TIMEOUT * 1000)
    yield context.new_page()
    context.close()


@pytest.fixture(scope="module")
def regular_visitor(playwright, chromium, tmp_path_factory):
    """A browser that keeps JupyterLab's compiled scripts, and so opens it a third sooner."""
    profile = tmp_path_factory.getbasetemp() / "profile"
    context = playwright.chromium.launch_persistent_context(profile, viewport=LAPTOP, **chromium)
    context.set_default_timeout(TIMEOUT * 1000)
    yield context
    context.close()


@pytest.fixture
def lab(server, regular_visitor):
    """`lab.open(cells); lab.run_all(); lab.output(0)`"""
    lab = Lab(server, regular_visitor.new_page())
    yield lab
    lab.close()
    lab.page.close()
