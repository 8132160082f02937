"""MATA-D's two workbooks: where to get them, and reading them together."""

from dataclasses import dataclass, replace
from pathlib import Path

from corpus.accidents import MATAD_SIZE, Accident
from corpus.errors import InvalidInput, NeedsData
from corpus.limits import Limits
from corpus.tables.matad.excerpts import match_excerpts
from corpus.tables.reader import read_table


@dataclass(frozen=True)
class RemoteFile:
    name: str
    url: str
    sha256: str


MATAD_FILES = (
    RemoteFile(
        "MATA-D.xlsx",
        "https://raw.githubusercontent.com/cossan-working-group/VirtualRaphael/"
        "222c8c2e5a8746fabfd499d1b71507b87c17a959/MATA-D.xlsx",
        "54c2f3ffe10505506534f0de95e104de598361693d6961848740d826b1d24116",
    ),
    RemoteFile(
        "MATA_D_VirtRaph_Complete.xlsx",
        "https://raw.githubusercontent.com/VirtualRaphael/Human-Factors-Classifier-2.0/"
        "6604f411f957c0f95433bb7aa22290876ca4ceaa/MATA_D_VirtRaph_Complete.xlsx",
        "2ddf333b0447524697007db86bfcc06da72ad5dd9f6507395c03cdfee308422a",
    ),
)


def read_matad_folder(folder: Path) -> list[Accident]:
    """All of MATA-D in id order, with its excerpts, from a folder that holds the files of MATAD_FILES."""
    if missing := [file.name for file in MATAD_FILES if not (folder / file.name).is_file()]:
        raise NeedsData(f"{folder} has no {' or '.join(missing)}; `creamtag fetch` downloads MATA-D")
    labels, excerpts = (read_table(folder / file.name, file.name, Limits()) for file in MATAD_FILES)
    if labels.kind != "mata-d" or len(labels.accidents) != MATAD_SIZE or excerpts.kind != "excerpts":
        raise InvalidInput(f"the workbooks in {folder} are not MATA-D's {MATAD_SIZE} accidents and their excerpts")
    texts = match_excerpts(excerpts.excerpts, labels.accidents)
    return [replace(accident, excerpt=texts.get(accident.id, "")) for accident in labels.accidents]
