"""The unpacking of a ZIP archive, within limits."""

import re
import stat
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile

from corpus.errors import LimitExceeded, Unavailable, UnreadableReport
from corpus.limits import MEGABYTE, Limits

MAX_FILES = 10_000
_LITTER = {"__macosx", "thumbs.db", "desktop.ini"}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OSError, NotImplementedError)


@dataclass(frozen=True)
class ArchiveMember:
    """Either `path` or `error` is set."""

    name: str  # as in the archive, with its folders: for showing, never for opening
    path: Path | None
    error: str | None


def unpack_archive(path: Path, folder: Path, limits: Limits) -> Iterator[ArchiveMember]:
    """Write each file into `folder` as it is asked for, under a name of our own.

    A fault of the whole archive is raised before the first member; a fault of one member is its `error`.
    """
    try:
        archive = zipfile.ZipFile(path)
    except _DAMAGE as error:
        raise UnreadableReport("the ZIP file is truncated or damaged; download or copy it again") from error
    with archive:
        entries = [entry for entry in archive.infolist() if _is_wanted(_get_member_name(entry))]
        if not entries:
            raise UnreadableReport("the ZIP file holds no files")
        if len(entries) > MAX_FILES:
            raise LimitExceeded(f"the ZIP file holds {len(entries)} files, more than {MAX_FILES}; split it")
        limits.check_unpacked_size(sum(entry.file_size for entry in entries))
        for entry in entries:
            try:
                _check(entry, limits)
                member = ArchiveMember(_get_member_name(entry), _write(archive, entry, folder), None)
            except (UnreadableReport, LimitExceeded) as error:
                member = ArchiveMember(_get_member_name(entry), None, str(error))
            yield member


def _get_member_name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    try:  # macOS writes UTF-8 without saying so
        name = name if entry.flag_bits & 0x800 else name.encode("cp437").decode()
    except UnicodeError:
        name = entry.filename
    return re.sub(r"[\x00-\x1f\x7f]", " ", name.replace("\\", "/"))


def _is_wanted(name: str) -> bool:
    parts = [part for part in name.lower().split("/") if part not in (".", "..")]
    is_folder = not parts or not parts[-1]
    return not is_folder and not any(part.startswith((".", "~$")) or part in _LITTER for part in parts)


def _check(entry: zipfile.ZipInfo, limits: Limits) -> None:
    if entry.flag_bits & 1:
        raise UnreadableReport("the ZIP file protects it with a password; unpack it first")
    if stat.S_ISLNK(entry.external_attr >> 16):
        raise UnreadableReport("this is a link, not a file")
    # zipfile expands the other methods without bound, in this process.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableReport("it is compressed by a method other than Deflate; unpack it first")
    limits.check_file_size(entry.file_size)


def _write(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, folder: Path) -> Path:
    target = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with NamedTemporaryFile(dir=folder, prefix="member-", delete=False) as file:
            target = Path(file.name)
            file.writelines(_read_blocks(archive, entry))
    except (OSError, UnreadableReport) as error:
        if target:
            target.unlink(missing_ok=True)
        if isinstance(error, OSError):
            raise Unavailable(f"could not unpack the ZIP file: {error.strerror}") from error
        raise
    return target


def _read_blocks(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Iterator[bytes]:
    try:
        with archive.open(entry) as source:
            while block := source.read(MEGABYTE):
                yield block
    except _DAMAGE as error:
        raise UnreadableReport("its data in the ZIP file is damaged") from error
