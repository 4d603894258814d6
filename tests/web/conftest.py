import os
import shutil

import pytest

from tests.web.running import FLAGS, started


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    """Yield the address of a workbench that runs on the example."""
    with started(tmp_path_factory.mktemp("server")) as (address, _):
        yield address


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        reason = "no chromium on PATH"
        if os.environ.get("SEISMO_REQUIRE_REFERENCE"):
            pytest.fail(reason, pytrace=False)
        pytest.skip(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)
