"""The download of MATA-D and of the encoder. This is the only code that reaches the network."""

import hashlib
import http.client
import importlib.util
import os
import urllib.request
from collections.abc import Callable, Sequence
from pathlib import Path

from sqlalchemy import exists, select

from classifier.encoder.files import REPOSITORY, REVISION, SHA256
from corpus.accidents import MATAD_COLLECTION
from corpus.errors import Unavailable
from corpus.limits import MEGABYTE
from corpus.tables.matad.workbooks import RemoteFile
from service.app import App
from service.dataset.imports import ImportResult, import_tables
from service.scratch import make_scratch_folder
from service.store.schema import RowRecord
from service.training.encoder import find_encoder_folder

MAX_DOWNLOAD_BYTES = 100 * MEGABYTE  # the largest file has 90
HUB = "https://huggingface.co"
TIMEOUT_SECONDS = 20

Progress = Callable[[str, int, int | None], None]  # a file's name, its bytes so far, and its size if known


def fetch_matad(app: App, files: Sequence[RemoteFile], progress: Progress) -> ImportResult:
    with make_scratch_folder() as folder:
        for file in files:
            try:
                (folder / file.name).write_bytes(_download(file, progress))
            except (OSError, http.client.HTTPException, ValueError) as error:
                addresses = " and ".join(each.url for each in files)
                names = " ".join(each.name for each in files)
                raise Unavailable(
                    f"could not download {file.name} ({getattr(error, 'reason', error)}), so nothing was imported; "
                    f"get {addresses} on another machine, then run `creamtag import {names}`"
                ) from error
        return import_tables(app, [(folder / file.name, file.name) for file in files])


def has_had_matad(app: App) -> bool:
    """Whether any of MATA-D was ever imported. Someone who has removed it since does not want it back."""
    with app.store.read() as session:
        return bool(
            session.scalar(
                select(exists().where(RowRecord.collection == MATAD_COLLECTION, RowRecord.factors.is_not(None)))
            )
        )


def can_use_encoder(app: App) -> bool:
    libraries = ("onnx", "onnxruntime", "tokenizers")
    return app.settings.encoder != "off" and all(map(importlib.util.find_spec, libraries))


def fetch_encoder(app: App, progress: Progress) -> Path:
    """Download the base model's files that are missing or damaged, and return their folder."""
    folder, hub = find_encoder_folder(app.settings), (os.environ.get("HF_ENDPOINT") or HUB).rstrip("/")
    files = [RemoteFile(name, f"{hub}/{REPOSITORY}/resolve/{REVISION}/{name}", sha) for name, sha in SHA256.items()]
    try:
        # All arrive before any is stored, since a folder that exists is taken to hold the encoder.
        missing = {file.name: _download(file, progress) for file in files if not _is_intact(folder / file.name, file)}
        for name, content in missing.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            partial = folder / f"{name}.part"
            partial.write_bytes(content)
            partial.replace(folder / name)
    except (OSError, http.client.HTTPException, ValueError) as error:
        raise Unavailable(
            f"could not download the encoder ({getattr(error, 'reason', error)}), so the SVMs tag alone; put "
            f"{' and '.join(file.url for file in files)} in a folder, and set CREAMTAG_ENCODER to it"
        ) from error
    return folder


def _is_intact(path: Path, file: RemoteFile) -> bool:
    return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == file.sha256


def _download(file: RemoteFile, progress: Progress) -> bytearray:
    content = bytearray()
    with urllib.request.urlopen(file.url, timeout=TIMEOUT_SECONDS) as response:
        size = response.length
        while len(content) <= MAX_DOWNLOAD_BYTES and (block := response.read(64 * 1024)):
            content += block
            progress(file.name, len(content), size)
    if hashlib.sha256(content).hexdigest() != file.sha256:
        raise ValueError("what arrived does not have the expected SHA-256 digest")
    return content
