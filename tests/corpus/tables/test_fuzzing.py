"""Every mutation of our sample tables and crosswalk ends in a result or in a one-line refusal.

For a longer run, set CREAMTAG_TEST_FUZZ_INPUTS to the number of inputs for each sample.
"""

import io
import os
import random
import zipfile

import pytest

from corpus.accidents import Accident
from corpus.errors import CreamtagError
from corpus.tables.writer import write_table
from tests.corpus.tables.samples import CLEAN_XLS, CROSSWALK, as_csv, as_ods, as_xlsx, clean_rows, with_part

INPUTS = int(os.environ.get("CREAMTAG_TEST_FUZZ_INPUTS", 25))
PIECES = [
    *(
        text.encode()
        for text in ('"', ",", ";", "\n", "\r", "\0", "?", "*", "[", "=", "'", "✓", "²", "-1", "1e999", "9" * 5000)
    ),
    *(
        b"\xff\xfe",
        b"\xed\xa0\x80",
        b"id",
        b"labels",
        b"fatigue",
        b"mata-d:",
        b"code",
        b"<",
        b"&#0;",
        b"XFD1048576",
        b"",
    ),
]
EXPORTED = [
    Accident("a:1", "Fire", 2019, "rail", ("fear",), notes={"fear": "Froze"}, not_assessed=("sound",)),
    Accident("a:2", probabilities=(0.5,) * 53, base_rates=(0.1,) * 53),
]
CODED = as_csv(
    [["id", "title", "year", "codes", "H2"], [1, "Fire", 2019, "H1; Weather-Wind", "x"], [1, "", "", "?", ""]]
)
SHORT = as_csv(
    [["id", "date", "sector", "fear", "fatigue"], [1, "3 March 2019", "rail", "x", "?"], [2, 2020, "", 0, 1]]
)
SAMPLES = {  # the table, the crosswalk, and which of them to mutate
    "csv": lambda: (as_csv(clean_rows()), None, 0),
    "short csv": lambda: (SHORT, None, 0),
    "utf-16": lambda: (SHORT.decode().encode("utf-16"), None, 0),
    "export": lambda: (write_table(EXPORTED, "csv"), None, 0),
    "xlsx": lambda: (as_xlsx(clean_rows(), {"F2": ("Coder:\nOpened early", "Coder")}), None, 0),
    "xlsx export": lambda: (write_table(EXPORTED, "xlsx"), None, 0),
    "xls": lambda: (CLEAN_XLS.read_bytes(), None, 0),
    "ods": lambda: (as_ods(clean_rows()), None, 0),
    "coded": lambda: (CODED, CROSSWALK, 0),
    "crosswalk": lambda: (CODED, CROSSWALK, 1),
}


def mutate(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.85:  # a changed byte of the package only fails its checksum
        parts = [name for name in zipfile.ZipFile(io.BytesIO(data)).namelist() if "theme" not in name]
        return with_part(data, chance.choice(parts), lambda part: mutate(part, chance))
    for _ in range(chance.choice([1, 1, 2, 5])):
        start, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        piece = chance.choice([chance.choice(PIECES), chance.randbytes(1), data[other : other + chance.randrange(60)]])
        data = data[:start] + piece + data[start + chance.choice([0, 1, len(piece), len(piece), 30]) :]
    return data


@pytest.mark.parametrize(
    "sample", [pytest.param(name, marks=pytest.mark.slow) if name in ("xls", "ods") else name for name in SAMPLES]
)
def test_a_mutated_file_is_read_or_refused(read, sample):
    *files, target = SAMPLES[sample]()
    for seed in range(INPUTS // 5 if sample in ("xls", "ods") else INPUTS):  # each refusal of those costs a process
        chance = random.Random(f"{sample} {seed}")
        table, crosswalk = (mutate(file, chance) if place == target else file for place, file in enumerate(files))
        missing = chance.choice(["absent", "not-assessed"])
        try:
            accidents = read(table, crosswalk=crosswalk, missing=missing, seconds=20, memory_mb=500).accidents
        except CreamtagError as error:
            assert 10 < len(str(error)) < 3000 and "\n" not in str(error), seed
        else:
            assert len({accident.id for accident in accidents}) == len(accidents), seed
            assert not any(set(each.factors or ()) & set(each.not_assessed) for each in accidents), seed
            assert all(len(each.probabilities) == 53 for each in accidents if each.factors is None), seed
