"""The report files in an upload, which is one file or a ZIP archive, and the id computed for each."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from pathlib import Path

from corpus.errors import CreamtagError, InvalidInput, LimitExceeded, UnreadableReport
from corpus.input_checks import make_one_line
from corpus.reading.archives import unpack_archive
from corpus.reading.formats.detection import detect_format
from service.app import App
from service.narratives.preview import refuse_table
from service.scratch import make_scratch_folder

EXAMPLE_REPORT = Path(str(files("corpus"))) / "data" / "example-report.pdf"
ID_LENGTH = 16


@dataclass(frozen=True)
class ReportFile:
    """A file to read, or the reason why it cannot be."""

    name: str
    path: Path | None
    error: CreamtagError | None = None
    in_archive: bool = False

    def open(self) -> Path:
        if self.path is None:
            raise self.error or UnreadableReport("the file cannot be read")
        return self.path


def iter_report_files(app: App, path: Path, name: str) -> Iterator[ReportFile]:
    """The file itself, or each file of a ZIP archive, which lasts until the next is asked for."""
    name = make_one_line(name)[-300:] or "unnamed"
    try:
        if detect_format(path, app.settings.limits) != "zip":
            yield _check_file(app, ReportFile(name, path))
            return
        with make_scratch_folder() as folder:
            for member in unpack_archive(path, folder, app.settings.limits):
                error = UnreadableReport(member.error) if member.error else None
                member_name = make_one_line(f"{name}/{member.name}")[-300:]
                yield _check_file(app, ReportFile(member_name, member.path, error, in_archive=True))
                if member.path:
                    member.path.unlink()
    except (InvalidInput, LimitExceeded) as error:
        yield ReportFile(name, None, error)


def _check_file(app: App, file: ReportFile) -> ReportFile:
    try:
        refuse_table(file.open(), file.name, app.settings.limits)
    except (InvalidInput, LimitExceeded) as error:
        return replace(file, path=None, error=error)
    return file


def compute_report_id(path: Path) -> str:
    """The same bytes are the same report."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:ID_LENGTH]


@cache
def get_example_report_id() -> str:
    return compute_report_id(EXAMPLE_REPORT)
