import csv

import pytest


@pytest.fixture
def write_csv(tmp_path):
    def write(rows, name="incidents.csv", **dialect):
        with (tmp_path / name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, **dialect).writerows(rows)
        return tmp_path / name

    return write
