"""The answers from a running service. This imports none of the other packages, so it works in any folder."""

import re
import time
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

import httpx2

from creamtag._arguments import Fields, Json
from creamtag._errors import CreamtagError

# The service limits how long it works on a request, so the wait for its answer has no limit here.
TIMEOUT = httpx2.Timeout(60, connect=10, read=None)
POLL_SECONDS = 2
UNAVAILABLE = "urn:creamtag:unavailable"


class RemoteBackend:
    def __init__(self, url: str, token: str | None) -> None:
        self._url = _parse_url(url)
        if token is not None and not re.fullmatch(r"[!-~]+", token.strip()):
            raise CreamtagError("the token is empty or has characters that no token has", "urn:creamtag:unauthorized")
        self._headers = {"Authorization": f"Bearer {token.strip()}"} if token else {}

    def __str__(self) -> str:
        return str(self._url).rstrip("/")

    def classify_file(self, path: Path, fields: Fields) -> Json:
        return self._upload("classify", path, fields)

    def classify_text(self, body: Json) -> Json:
        return dict(self._send("POST", "classify", json=body).json())

    def add_report(self, path: Path, fields: Fields) -> Json:
        report = self._upload("reports", path, fields | {"wait": "true"})
        # The route stops waiting after ten minutes.
        while report["status"] in ("queued", "processing") or report.get("ocr_pending"):
            time.sleep(POLL_SECONDS)
            report = self._send("GET", f"reports/{report['id']}").json()
        if report["status"] == "failed":
            raise CreamtagError(report["error"], "urn:creamtag:unreadable-report")
        return report

    def list_factors(self) -> list[Json]:
        return list(self._send("GET", "factors").json())

    def list_accidents(self, fields: Fields) -> Json:
        return dict(self._send("GET", "accidents", params=fields).json())

    def export_tables(self, network: str, fields: Fields) -> bytes:
        return self._send("GET", f"networks/{quote(network, safe='')}/cpts", params=fields).content

    def run_query(self, network: str, fields: Fields, body: Json) -> Json:
        return dict(self._send("POST", f"networks/{quote(network, safe='')}/query", params=fields, json=body).json())

    def assess(self, worksheet: bytes) -> Json:
        return dict(self._send("POST", "assessments", files={"file": ("worksheet", worksheet)}).json())

    def _upload(self, route: str, path: Path, fields: Fields) -> Json:
        name = path.name.encode(errors="replace").decode()  # a file's name need not be UTF-8
        with path.open("rb") as file:
            return dict(self._send("POST", route, data=fields, files={"file": (name, file)}).json())

    def _send(self, method: str, route: str, **request: Any) -> httpx2.Response:
        # A proxy named in the environment cannot reach this machine's loopback, and should not see the token.
        may_use_proxy = self._url.host not in ("localhost", "127.0.0.1", "::1")
        try:
            response = httpx2.request(
                method, f"{self}/v1/{route}", headers=self._headers, timeout=TIMEOUT, trust_env=may_use_proxy, **request
            )
        except httpx2.RequestError as error:
            raise CreamtagError(f"no answer from {self}: {error}; is the service running?", UNAVAILABLE) from None
        media_type = response.headers.get("content-type", "").partition(";")[0]
        if response.is_success and media_type in ("application/json", "application/xml"):
            return response
        with suppress(ValueError, KeyError, TypeError):
            problem = response.json()
            raise CreamtagError(problem["detail"], problem["type"])
        moved = f", and points to {response.headers['location']}" if response.has_redirect_location else ""
        raise CreamtagError(
            f"{self} does not answer as creamtag does (status {response.status_code}){moved}; check the address",
            UNAVAILABLE,
        )


def _parse_url(url: str) -> httpx2.URL:
    """The message does not repeat the address, which may hold a secret."""
    with suppress(httpx2.InvalidURL, TypeError):
        parsed = httpx2.URL(url)
        has_extras = parsed.userinfo or parsed.query or parsed.fragment
        if parsed.scheme in ("http", "https") and parsed.host and (parsed.port or 0) < 2**16 and not has_extras:
            return parsed
    raise CreamtagError("the url must be a service's address, such as http://127.0.0.1:8000, with the token apart")
