"""The download of MATA-D. This is the only code that reaches the network."""

import hashlib
import http.client
import urllib.request
from collections.abc import Callable, Sequence
from pathlib import Path

from corpus.errors import Unavailable
from corpus.limits import MEGABYTE
from corpus.tables.matad.workbooks import RemoteFile
from service.app import App
from service.dataset.imports import ImportResult, import_tables
from service.scratch import make_scratch_folder

MAX_DOWNLOAD_BYTES = 50 * MEGABYTE  # many times either workbook
TIMEOUT_SECONDS = 20

Progress = Callable[[str, int, int | None], None]  # a file's name, its bytes so far, and its size if known


def fetch_matad(app: App, files: Sequence[RemoteFile], progress: Progress) -> ImportResult:
    with make_scratch_folder() as folder:
        for file in files:
            try:
                _download(file, folder / file.name, progress)
            except (OSError, http.client.HTTPException, ValueError) as error:
                addresses = " and ".join(each.url for each in files)
                names = " ".join(each.name for each in files)
                raise Unavailable(
                    f"could not download {file.name} ({getattr(error, 'reason', error)}), so nothing was imported; "
                    f"get {addresses} on another machine, then run `creamtag import {names}`"
                ) from error
        return import_tables(app, [(folder / file.name, file.name) for file in files])


def _download(file: RemoteFile, path: Path, progress: Progress) -> None:
    content = bytearray()
    with urllib.request.urlopen(file.url, timeout=TIMEOUT_SECONDS) as response:
        size = response.length
        while len(content) <= MAX_DOWNLOAD_BYTES and (block := response.read(64 * 1024)):
            content += block
            progress(file.name, len(content), size)
    if hashlib.sha256(content).hexdigest() != file.sha256:
        raise ValueError("what arrived does not have the expected SHA-256 digest")
    path.write_bytes(content)
