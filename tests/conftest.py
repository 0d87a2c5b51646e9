import os
import tempfile

import pytest

from benchmarks.harness import Server


def pytest_configure(config):
    """One empty cache for the whole run; parallel workers inherit it."""
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory()
        config.add_cleanup(folder.cleanup)
        os.environ["CHAGAS_CACHE_DIR"] = folder.name


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running
        assert "Traceback" not in running.log() and " in routes." not in running.log()


@pytest.fixture(scope="session")
def client():
    from chagas_models.solvers import delay_build
    from components.application import create_app

    app = create_app()
    delay_build.wait_for_builds = True  # the solver tests in this process must get jitcdde itself
    return app.server.test_client()


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright

    from benchmarks.harness import launch

    expect.set_options(timeout=20_000)  # a loaded machine is no failure
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def visit(browser, server):
    """Opens a page in a browser of its own. A script error or a request to another host fails the test."""
    from benchmarks.harness import settle

    contexts, faults = [], []

    def open_page(path, *, base=None, **options):
        base = base or server.url
        options = {"viewport": {"width": 1366, "height": 768}, "locale": "en"} | options
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on(
            "console",
            lambda m: m.type == "error" and "Failed to load" not in m.text and faults.append(m.text),
        )
        page.on("request", lambda r: r.url.startswith((base, "data:", "blob:")) or faults.append(r.url))
        page.goto(base + path)
        settle(page)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
