"""The web application in this process."""

import copy
import threading
from contextlib import contextmanager
from functools import cache

import uvicorn
from fastapi.testclient import TestClient
from starlette.datastructures import State

from api.app import create_api
from api.server import _listen
from tests.support import eventually


@cache
def _create_api_once():
    return create_api(None)


def make_api(app):
    """As `create_api`, but all share the routes and the OpenAPI document, which take up to a second to prepare."""
    api = copy.copy(_create_api_once())
    api.state = State({"app": app})
    return api


def open_client(app):
    return TestClient(make_api(app), base_url="http://localhost")


@contextmanager
def serving_in_thread(app):
    """Serve on a real port, with no worker, and give the address."""
    server = uvicorn.Server(uvicorn.Config(make_api(app), log_config=None, timeout_graceful_shutdown=5))
    with _listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            eventually(lambda: server.started)
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()
