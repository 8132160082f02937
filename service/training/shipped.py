"""`python -m service.training.shipped FOLDER` rebuilds the shipped classifier and counts from MATA-D."""

import sys
from pathlib import Path

from classifier.cases import case_from
from classifier.material import labels_of
from classifier.model import SHIPPED_FILE
from classifier.training import train
from corpus.errors import CreamtagError
from corpus.tables.matad.workbooks import read_matad_folder
from models.networks.counts import SHIPPED_COUNTS, shipped_counts_file


def shipped_files(folder: Path) -> dict[Path, bytes]:
    cases = [case_from(accident) for accident in read_matad_folder(folder)]
    return {SHIPPED_COUNTS: shipped_counts_file(labels_of(cases)), SHIPPED_FILE: train(cases).content}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        for path, content in shipped_files(Path(sys.argv[1])).items():
            path.write_bytes(content)
            print(path)
    except CreamtagError as error:
        sys.exit(str(error))
