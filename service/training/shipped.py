"""The script that rebuilds the shipped classifier and counts from MATA-D's two workbooks.

Run it as `python -m service.training.shipped FOLDER`.
"""

import sys
from pathlib import Path

from classifier.cases import case_from
from classifier.material import labels_of
from classifier.model import SHIPPED_FILE
from classifier.training import train
from corpus.errors import CreamtagError
from corpus.tables.matad.workbooks import read_matad_folder
from models.networks.counts import SHIPPED_COUNTS, dump_shipped_counts


def build_shipped_files(folder: Path) -> dict[Path, bytes]:
    cases = [case_from(accident) for accident in read_matad_folder(folder)]
    return {SHIPPED_COUNTS: dump_shipped_counts(labels_of(cases)), SHIPPED_FILE: train(cases).content}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        for path, content in build_shipped_files(Path(sys.argv[1])).items():
            path.write_bytes(content)
            print(path)
    except CreamtagError as error:
        sys.exit(str(error))
