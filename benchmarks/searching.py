"""Searches among 100,000 accidents against MATA-D's 238, and how well a fresh report finds its accident."""

import random
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from fastapi.testclient import TestClient

from api.app import create_api
from benchmarks.harness import Measurement, find_real_data
from corpus.accidents import MATAD_SIZE, Accident
from corpus.tables.writer import write_table
from service.app import App
from service.dataset.imports import import_tables
from service.dataset.rows import load_current_accidents
from service.settings import Settings

ACCIDENTS = 100_000
REPEATS = 9
SEARCHES = (
    {"search": "Texas City"},
    {"search": "corrosion"},
    {"search": '"relief valve"'},
    {"search": "hydrogen leak", "sector": "refining"},
    {"search": "explosion"},
    {"search": "explosion", "sector": "refining"},
)


def run() -> Iterator[Measurement]:
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(App(Settings(home=Path(folder, "small"), database_url=None))) as small,
        closing(App(Settings(home=Path(folder, "large"), database_url=None))) as large,
    ):
        for app in (small, large):
            import_tables(app, [(path, path.name) for path in sorted((find_real_data() / "mata-d").glob("*.xlsx"))])
        yield from recognise_reports(small)
        add_made_up_accidents(large, Path(folder))
        yield from compare_searches(small, large)


def add_made_up_accidents(app: App, folder: Path) -> None:
    """Each has the labels of one of MATA-D's, and three of its sentences, so common words stay common."""
    with app.store.read() as session:
        real = load_current_accidents(session)
    chance, sentences = random.Random(0), [sentence for each in real for sentence in each.description.split(". ")]
    for first in range(MATAD_SIZE, ACCIDENTS, 25_000):
        accidents = []
        for number in range(first, min(first + 25_000, ACCIDENTS)):
            model, text = chance.choice(real), ". ".join(chance.sample(sentences, 3))
            accidents.append(
                Accident(f"made-up:{number}", f"Event {number}", None, model.sector, model.factors, description=text)
            )
        (folder / "made-up.csv").write_bytes(write_table(accidents, "csv"))
        import_tables(app, [(folder / "made-up.csv", "made-up.csv")])


def compare_searches(small: App, large: App) -> Iterator[Measurement]:
    clients = [TestClient(create_api(app), base_url="http://localhost") for app in (small, large)]
    for query in SEARCHES:
        # In turns, so that whatever else the machine does falls on both alike.
        rounds = [[_time_search(client, query) for client in clients] for _ in range(REPEATS)]
        few, many = (statistics.median(seconds for seconds, _ in each) for each in zip(*rounds, strict=True))
        (_, few_found), (_, many_found) = rounds[0]
        detail = f"{1000 * many:.0f} and {1000 * few:.0f} ms of CPU time; {many_found:,} and {few_found} found"
        name = f"A search for `{', '.join(query.values())}` among {ACCIDENTS:,} accidents against {MATAD_SIZE}"
        yield Measurement(name, many / few, detail, at_most=5)


def _time_search(client: TestClient, query: dict[str, str]) -> tuple[float, int]:
    start = time.process_time()
    total = client.get("/v1/accidents", params=query).raise_for_status().json()["total"]
    return time.process_time() - start, total


def recognise_reports(app: App) -> Iterator[Measurement]:
    """A file's name starts with the number of its accident."""
    client, places = TestClient(create_api(app), base_url="http://localhost"), []
    for path in sorted((find_real_data() / "mata-d-prose").glob("*.txt")):
        answer = client.post("/v1/similar-accidents?limit=5", files={"file": path.read_bytes()}).raise_for_status()
        found, own = [each["id"] for each in answer.json()["accidents"]], f"mata-d:{int(path.name[:3])}"
        places.append(found.index(own) + 1 if own in found else None)
    if places:
        detail = f"{places.count(1)} of {len(places)}; {len(places) - places.count(None)} among the first five"
        yield Measurement("Real reports whose own accident is the most similar", places.count(1) / len(places), detail)
