"""Finding and loading the optional encoder."""

import threading
from functools import lru_cache
from pathlib import Path

from classifier.encoder.files import REVISION, SHA256
from classifier.encoder.inference import Encoder
from corpus.errors import Unavailable
from service.settings import Settings

_loading = threading.Lock()


def find_encoder_folder(settings: Settings) -> Path:
    """Return the folder that the user named, or else the one into which `creamtag fetch` downloads."""
    if settings.encoder in ("auto", "off"):
        return settings.home / "encoder" / REVISION[:12]
    return Path(settings.encoder).expanduser().absolute()


def load_encoder(settings: Settings) -> tuple[Encoder | None, tuple[str, ...]]:
    """Return the encoder if it is to be used and can be, and one warning if it is to be used and cannot."""
    folder = find_encoder_folder(settings)
    if settings.encoder == "off" or (settings.encoder == "auto" and not folder.exists()):
        return None, ()
    with _loading:
        return _load(folder, tuple(_stamp(folder / part) for name in SHA256 for part in (name, Path(name).name)))


@lru_cache(maxsize=1)
def _load(folder: Path, stamps: tuple[tuple[int, int] | None, ...]) -> tuple[Encoder | None, tuple[str, ...]]:
    """`stamps` makes a running service notice files that were fetched or mended since."""
    try:
        return Encoder(folder), ()
    except Unavailable as error:
        remedy = "`creamtag fetch --only encoder` gets its files, and CREAMTAG_ENCODER=off does without it"
        return None, (f"the encoder was not used, and these tags are the SVMs' alone: {error}. {remedy}",)


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns
