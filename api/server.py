"""The uvicorn server that `creamtag serve` runs, beside its worker process."""

import logging
import signal
import socket
import sys
import threading
import time
from contextlib import nullcontext, suppress

import uvicorn

from api.access import is_loopback
from api.app import create_api
from corpus.errors import InvalidInput, Unavailable
from service.app import App
from service.health import check_health
from service.jobs.schedule import parse_schedule
from service.jobs.supervisor import supervise_worker
from service.jobs.worker import STOP_SIGNALS
from service.logs import log_to_stderr
from service.tokens import list_tokens
from service.training.tagger import warm_up

log = logging.getLogger("creamtag")


def serve(app: App, host: str, port: int, with_worker: bool) -> None:
    log_to_stderr()
    parse_schedule(app.settings.retrain_schedule)
    has_token = any(token.revoked_at is None for token in list_tokens(app))
    if not has_token and not is_loopback(host):
        raise InvalidInput(
            f"listening on {host} would open the service to other machines; first run `creamtag token create NAME`"
        )
    app.notifier  # noqa: B018 - a wrong CREAMTAG_REDIS_URL should stop the start, not the first upload
    # uvicorn raises the signal again once it has stopped, which would otherwise skip the wait for the worker.
    for name in set(STOP_SIGNALS) - {signal.SIGINT}:
        signal.signal(name, lambda *_: sys.exit(0))
    with _listen(host, port) as listener, supervise_worker() if with_worker else nullcontext():
        config = uvicorn.Config(create_api(app), log_config=None, access_log=False, timeout_graceful_shutdown=5)
        if with_worker:
            _await_worker(app)
        threading.Thread(target=warm_up, args=(app,), daemon=True).start()
        address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
        log.info("the store is in %s", "CREAMTAG_DATABASE_URL" if app.settings.database_url else app.settings.home)
        log.info("serving at %s (the API is at %s/docs)", address, address)
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    # Naming TCP makes asyncio turn Nagle's algorithm off, which would add 40 ms to every answer.
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        if sys.platform == "win32":  # where SO_REUSEADDR would let a second server take the same port
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:  # so that a restart need not wait for the last connections to time out
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()  # until then, Linux too lets another server bind the port
    except OSError as error:
        listener.close()
        raise Unavailable(
            f"cannot listen on {host}:{port}: {error.strerror}; choose another --host or --port"
        ) from None
    return listener


def _await_worker(app: App) -> None:
    """So that the first health check is not `degraded`."""
    deadline = time.monotonic() + 10
    while not check_health(app).workers and time.monotonic() < deadline:
        time.sleep(0.05)
