"""The service on loopback and SQLite: uploads under load, two workers against one, and a large dataset."""

import io
import random
import shutil
import statistics
import subprocess
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path

import httpx2
import pypdfium2
from sqlalchemy import select

from benchmarks.harness import Measurement, build_environment, find_real_data, measure_seconds
from corpus.accidents import MATAD_SIZE, Accident
from corpus.factors import FACTOR_IDS
from corpus.tables.writer import write_table
from service.jobs.queue import count_jobs
from service.store.database import open_store
from service.store.schema import TaggingRecord
from tests.support import COMMAND, eventually, report_text, serving

UPLOADS, CLIENTS, PULLERS = 200, 8, 2
PAGES = 15  # too few for a worker to share them between processes
WARM_UP = 10  # reports, which the workers' throughput leaves out
ACCIDENTS = 100_000
CPTS = "/v1/networks/fpso_model_2/cpts"


def run() -> Iterator[Measurement]:
    reports = distinct_reports()
    with tempfile.TemporaryDirectory() as folder:
        yield from under_load(Path(folder), reports)
        yield from two_workers(Path(folder), reports[: UPLOADS // 2 + WARM_UP])
        yield from large_dataset(Path(folder), [report_text(seed).encode() for seed in range(9)])


def distinct_reports() -> list[bytes]:
    """Runs of pages from the bodies of the three long reports."""
    reports = []
    sources = [pypdfium2.PdfDocument(path) for path in sorted((find_real_data() / "reports").glob("*ntsb_*.pdf"))]
    sources = [source for source in sources if len(source) > 100]
    for number in range(UPLOADS):
        first, file = 12 + number // len(sources) * 3 // 2, io.BytesIO()
        with pypdfium2.PdfDocument.new() as part:
            part.import_pages(sources[number % len(sources)], list(range(first, first + PAGES)))
            part.save(file)
        reports.append(file.getvalue())
    return reports


def upload(service: httpx2.Client, report: bytes, wait: bool = False) -> str:
    answer = service.post("/v1/reports", files={"file": report}, data={"ocr": False, "wait": wait})
    return str(answer.raise_for_status().json()["id"])


def latencies(service: httpx2.Client, path: str, goes_on: Callable[[int], bool]) -> list[float]:
    times: list[float] = []
    while goes_on(len(times)):
        times.append(measure_seconds(lambda: service.get(path).raise_for_status()))
        time.sleep(0.05)
    return times


def under_load(folder: Path, reports: list[bytes]) -> Iterator[Measurement]:
    done = threading.Event()
    with (
        serving(env=build_environment(folder / "load"), stderr=subprocess.DEVNULL) as service,
        ThreadPoolExecutor() as probes,
    ):
        time.sleep(5)  # for the service and its worker to load the classifier
        idle = {path: latencies(service, path, lambda count: count < 60) for path in ("/health", CPTS)}
        watching = [
            (path, probes.submit(latencies, service, path, lambda _: not done.is_set()))
            for path in ("/health", *[CPTS] * PULLERS)
        ]
        try:
            started = time.perf_counter()
            with ThreadPoolExecutor(CLIENTS) as clients:
                accepted = set(clients.map(lambda report: upload(service, report), reports))
            uploading = time.perf_counter() - started
            done.set()
            during_uploads = [(path, probe.result()) for path, probe in watching]
            draining = latencies(service, CPTS, lambda _: service.get("/health").json()["jobs"])
        finally:
            done.set()
        stored = service.get("/v1/reports", params={"limit": 1000}).json()["reports"]

    with closing(open_store(folder / "load" / "creamtag.sqlite")) as store, store.read() as session:
        taggings = Counter(session.scalars(select(TaggingRecord.report)))
    whole = sum(each["id"] in accepted and each["status"] == "tagged" and taggings[each["id"]] == 1 for each in stored)
    yield Measurement(
        f"Of {UPLOADS} uploads from {CLIENTS} clients, those not tagged exactly once",
        UPLOADS - whole,
        f"{PAGES} pages each, all accepted in {uploading:.1f} s, while {PULLERS} clients pulled tables",
        at_most=0,
    )
    for path, name in (("/health", "`/health`"), (CPTS, "A pull")):
        loaded = [each for probed, times in during_uploads if probed == path for each in times]
        yield _against_idle(
            f"{name} during those uploads, against idle", loaded, idle[path], 4 if path == "/health" else None
        )
    yield _against_idle("A pull while the worker drains them, against idle", draining, idle[CPTS])


def _against_idle(name: str, loaded: list[float], idle: list[float], at_most: float | None = None) -> Measurement:
    median, usual, slow = statistics.median(loaded), statistics.median(idle), statistics.quantiles(loaded, n=20)[-1]
    detail = f"medians {1000 * median:.1f} and {1000 * usual:.1f} ms; 95% of {len(loaded)} within {1000 * slow:.0f} ms"
    return Measurement(name, median / usual, detail, at_most=at_most)


def two_workers(folder: Path, reports: list[bytes]) -> Iterator[Measurement]:
    with serving("--no-worker", env=build_environment(folder / "queue"), stderr=subprocess.DEVNULL) as service:
        for report in reports:
            upload(service, report)
    rates = [_drain(shutil.copytree(folder / "queue", folder / f"workers{count}"), count) for count in (1, 2)]
    detail = f"{rates[1]:.1f} and {rates[0]:.1f} reports a second, after the first {WARM_UP} of {len(reports)}"
    yield Measurement("Two workers against one, draining a full queue", rates[1] / rates[0], detail, at_least=1.6)


def _drain(home: Path, count: int) -> float:
    """Reports a second, by the times that the store recorded."""
    with closing(open_store(home / "creamtag.sqlite")) as store:

        def is_drained() -> bool:
            time.sleep(0.5)
            with store.read() as session:
                return not count_jobs(session)

        with ExitStack() as workers:
            for _ in range(count):
                worker = subprocess.Popen([COMMAND, "worker"], env=build_environment(home), stderr=subprocess.DEVNULL)
                workers.callback(workers.enter_context(worker).terminate)
            eventually(is_drained, 600)
        with store.read() as session:
            times = sorted(session.scalars(select(TaggingRecord.created_at)))[WARM_UP - 1 :]
    return (len(times) - 1) / (times[-1] - times[0]).total_seconds()


def large_dataset(folder: Path, reports: list[bytes]) -> Iterator[Measurement]:
    (folder / "made-up.csv").write_bytes(write_table(list(_made_up(ACCIDENTS - MATAD_SIZE)), "csv"))
    matad = find_real_data() / "mata-d" / "MATA-D.xlsx"
    with ExitStack() as stack:
        services = []
        for name, tables in (("small", [matad]), ("large", [matad, folder / "made-up.csv"])):
            subprocess.run(
                [COMMAND, "import", *tables], env=build_environment(folder / name), check=True, capture_output=True
            )
            services.append(
                stack.enter_context(serving(env=build_environment(folder / name), stderr=subprocess.DEVNULL))
            )
        # In turns, so that whatever else the machine does falls on both alike.
        rounds = [[_pulls(service, report) for service in services] for report in reports]
    for moment, goal in (("one new report", 3), ("one review", 5)):
        small, large = (statistics.median(each[moment] for each in times) for times in zip(*rounds, strict=True))
        detail = f"{1000 * large:.1f} and {1000 * small:.1f} ms, medians of {len(reports)}"
        name = f"A pull after {moment}, with {ACCIDENTS:,} accidents (half machine-tagged) against {MATAD_SIZE}"
        yield Measurement(name, large / small, detail, at_most=goal)


def _made_up(count: int) -> Iterator[Accident]:
    chance, base_rates = random.Random(0), (0.15,) * len(FACTOR_IDS)
    for number in range(count):
        probabilities = tuple(round(chance.uniform(0.01, 0.3), 3) for _ in FACTOR_IDS)
        if number % 2:
            yield Accident(id=f"made-up-{number}", factors=None, probabilities=probabilities, base_rates=base_rates)
        else:
            yield Accident(id=f"made-up-{number}", factors=tuple(f for f in FACTOR_IDS if chance.random() < 0.15))


def _pulls(service: httpx2.Client, report: bytes) -> dict[str, float]:
    versions: list[int] = []

    def pull() -> None:
        versions.append(service.get(CPTS).json()["dataset_version"])

    pull()
    report_id = upload(service, report, wait=True)
    after_report = measure_seconds(pull)
    service.put(f"/v1/reports/{report_id}/review", json={"factors": ["fatigue"]}).raise_for_status()
    after_review = measure_seconds(pull)
    assert len(set(versions)) == 3, "a pull was timed that had nothing new to count"
    return {"one new report": after_report, "one review": after_review}
