import csv

import pytest

from service.dataset.imports import import_tables

# Model-written.
ACCIDENTS = [
    ("a", "Port Alder (refinery)", 1998, "refining", "A relief valve stuck, and the column was overpressurised.", 1, 1),
    ("b", "Birchfield", 2004, "chemicals", "As at Port Alder, valves were left open at the shift handover.", 0, 1),
    ("c", "Cedar Junction", 2011, "rail", "The alder trees hid a signal near the port. The shift was long.", 1, 0),
    ("d", "São Dâmaso", "", "", "The pump <script>alert(1)</script> & its seal/gasket let vapour out.", 0, 0),
]


@pytest.fixture
def import_texts(app, tmp_path):
    def run(accidents=ACCIDENTS, name="plant.csv"):
        with (tmp_path / name).open("w", newline="", encoding="utf-8") as file:
            header = ("id", "title", "year", "sector", "description", "fatigue", "design_failure")
            csv.writer(file).writerows([header, *accidents])
        return import_tables(app, [(tmp_path / name, name)])

    return run


@pytest.fixture
def find(client):
    def run(search=None, **filters):
        answer = client.get("/v1/accidents", params=filters | ({"search": search} if search else {}))
        return [each["id"] for each in answer.raise_for_status().json()["accidents"]]

    return run
