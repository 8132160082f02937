"""Real Chromium on the real application. No worker runs: a test calls `drain` when the queued work is to be done."""

import shutil
import socket
import threading

import pytest
import uvicorn
from playwright.sync_api import expect, sync_playwright

from api.app import create_api
from tests.support import eventually

PATIENCE_MS = 60_000  # only keeps a broken test from hanging

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("needs a browser: install Chromium, so that `chromium` is on the path")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def site(browser, app):
    """The service's address."""
    server = uvicorn.Server(uvicorn.Config(create_api(app), log_config=None, timeout_graceful_shutdown=5))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        eventually(lambda: server.started)
        yield address
        server.should_exit = True
        thread.join()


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
