"""The same calls on a running service, which the tests start on loopback."""

import socket
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from pandas.testing import assert_frame_equal

import creamtag
from creamtag import _remote
from service.reports.intake.files import EXAMPLE_REPORT
from tests.support import report_text

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::creamtag.CreamtagWarning")]

CALLS = {
    "file": lambda source: source.classify(EXAMPLE_REPORT, beta=2, pages="2-4", ocr=False),
    "text": lambda source: source.classify(text=report_text(2) + " Café №5.", sections="findings"),
    "factors": lambda source: source.factors(),
    "accidents": lambda source: source.accidents(search="pump", factor=["fatigue"], collection=("reports",)),
    "cpts": lambda source: source.cpts("fpso_model_2", estimator="shrunk", confidence=0.95, rows="reviewed"),
    "query": lambda source: source.query("fatigue", "fatigue", given={"excessive_demand": True}, dataset_version=0),
    "assess": lambda source: source.assess({"method": "cream_cii", "reduced": 4, "improved": 1}),
}
REFUSED = {
    "network": (lambda source: source.cpts("no such?"), "not-found"),
    "version": (lambda source: source.accidents(dataset_version=999), "not-found"),
    "node": (lambda source: source.query("fatigue", "fatige"), "invalid-input"),
    "sector": (lambda source: source.cpts("fatigue", sector="rail"), "needs-data"),
    "beta": (lambda source: source.classify(EXAMPLE_REPORT, beta=0), "invalid-input"),
    "blank": (lambda source: source.classify(text=" "), "invalid-input"),
    "surrogate": (lambda source: source.classify(text="a \udc80"), "invalid-input"),
    "limit": (lambda source: source.accidents(limit=0), "invalid-input"),
    "method": (lambda source: source.assess({"method": "guess"}), "invalid-input"),
}


@contextmanager
def answering(*answers):
    """A server on loopback that gives these (status, headers, body) in turn. Yields its address."""
    waiting = list(answers)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            status, headers, body = waiting.pop(0)
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body.encode())

        do_POST = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_service_answers_as_its_store_does(remote, call):
    theirs, ours = call(remote), call(creamtag)
    assert_frame_equal(theirs, ours)
    assert theirs.attrs == ours.attrs


@pytest.mark.parametrize(("call", "name"), REFUSED.values(), ids=REFUSED)
def test_a_service_refuses_as_its_store_does(remote, call, name):
    errors = []
    for source in (remote, creamtag):
        with pytest.raises(creamtag.CreamtagError) as caught:
            call(source)
        errors.append((caught.value.type, str(caught.value)))
    assert errors[0] == errors[1]
    assert errors[0][0] == f"urn:creamtag:{name}"


def test_a_report_is_added_tagged_and_found(remote, tmp_path):
    (tmp_path / "naïve.txt").write_text(report_text(3))
    tags = remote.add(tmp_path / "naïve.txt", title="Fire & flood", year=2019)
    assert (tags.attrs["filename"], tags.attrs["uploaded_by"]) == ("naïve.txt", "contribute")
    assert_frame_equal(tags, creamtag.add(tmp_path / "naïve.txt"))
    found = remote.accidents(search="flood", year_from=2019)
    assert (list(found.index), list(found.title)) == ([tags.attrs["accident"]], ["Fire & flood"])
    assert_frame_equal(found, creamtag.accidents(search="flood", year_from=2019))


def test_a_services_network_converts(remote):
    assert remote.to_pyagrum("fatigue", estimator="logistic") == creamtag.to_pyagrum("fatigue", estimator="logistic")


def test_the_token_is_checked_and_never_shown(service):
    for token, name in ((None, "unauthorized"), ("creamtag_wrong", "unauthorized"), (service["read"], "forbidden")):
        with pytest.raises(creamtag.CreamtagError) as caught:
            creamtag.connect(service["url"], token).add(EXAMPLE_REPORT)
        assert caught.value.type == f"urn:creamtag:{name}"
    from_file = creamtag.connect(service["url"], service["read"] + "\n")
    assert len(from_file.factors()) == 53 and service["read"] not in repr(from_file)
    with pytest.raises(creamtag.CreamtagError, match=r"^the token is empty or has characters that no token has$"):
        creamtag.connect(service["url"], "creamtag_a\nb")


@pytest.mark.parametrize(
    "url", ["", None, "localhost:8000", "http://", "http://localhost:99999", "http://a:b@localhost"]
)
def test_a_malformed_address_is_refused_at_once(url):
    with pytest.raises(creamtag.CreamtagError, match="such as http"):
        creamtag.connect(url)


def test_a_service_that_is_not_running_is_named():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{unused.getsockname()[1]}"
        with pytest.raises(creamtag.CreamtagError, match=f"no answer from {url}") as caught:
            creamtag.connect(url).factors()
    assert caught.value.type == "urn:creamtag:unavailable"


def test_another_servers_answer_is_not_taken_for_ours():
    page, moved = (200, {"Content-Type": "text/html"}, "<p>Sign in</p>"), (302, {"Location": "/sign-in"}, "")
    with answering(page, moved, (404, {"Content-Type": "application/json"}, "[]")) as url:
        for cause in ("status 200", "points to /sign-in", "status 404"):
            with pytest.raises(creamtag.CreamtagError, match=cause):
                creamtag.connect(url).factors()


def test_add_goes_on_waiting_when_the_route_stops(monkeypatch):
    monkeypatch.setattr(_remote, "POLL_SECONDS", 0)
    json = {"Content-Type": "application/json"}
    queued = (202, json, '{"id": "a1", "status": "queued"}')
    failed = (200, json, '{"id": "a1", "status": "failed", "error": "it has no text"}')
    with answering(queued, queued, failed) as url, pytest.raises(creamtag.CreamtagError, match="it has no text"):
        creamtag.connect(url).add(EXAMPLE_REPORT)
