"""Real Chromium on the real application. No worker runs: a test calls `drain` when the queued work is to be done."""

import pytest
from playwright.sync_api import expect

from tests.serving import serving_in_thread

PATIENCE_MS = 60_000  # only keeps a broken test from hanging

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture
def site(browser, app):
    """The service's address."""
    with serving_in_thread(app) as address:
        yield address


@pytest.fixture
def refusals():
    """The statuses of the refused requests. A test that means to cause one takes it out of this list."""
    return []


@pytest.fixture
def page(browser, site, refusals):
    """Any test fails on a script's error, a complaint in the console, a refused request, or one to another host."""
    context = browser.new_context(base_url=site, viewport={"width": 1366, "height": 768})
    context.set_default_timeout(PATIENCE_MS)
    faults = []

    def on_console(message):
        if message.type in ("error", "warning") and "the server responded with a status" not in message.text:
            faults.append(message.text)

    context.on("console", on_console)
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("request", lambda request: request.url.startswith(f"{site}/") or faults.append(request.url))
    context.on("response", lambda response: response.status >= 400 and refusals.append(response.status))
    yield context.new_page()
    context.close()
    assert (faults, refusals) == ([], [])
