"""Made-up reports and tables, and short ways to put them in a store."""

import csv
import io
import random
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import httpx2

from corpus.factors import FACTOR_IDS
from models.networks.formats.cpts import build_cpts
from service.dataset.imports import import_tables
from service.jobs.runner import run_next_job
from service.networks.counting import AccidentSelection, count_tables
from service.reports.intake.files import ReportFile
from service.reports.intake.uploads import UploadRequest, submit_report
from service.reports.review import NewReview, review_report

COMMAND = str(Path(sys.executable).with_name("creamtag"))

# Model-written, one finding for each factor.
FINDINGS = {
    "fatigue": "The {role} was fatigued after little sleep and had been awake for twenty hours near the {item}.",
    "inadequate_procedure": "The written procedure for the {item} was ambiguous and omitted a step for the {role}.",
    "design_failure": "The design of the {item} was inadequate and gave the {role} no protection against overpressure.",
    "maintenance_failure": "Preventive maintenance of the {item} was overdue, and the {role} had deferred its repair.",
    "communication_failure": "The message about the {item} was not passed to the {role} at the shift handover.",
    "insufficient_skills": "The {role} had little practical training or experience in operating the {item}.",
}
ROLES = [
    "operator",
    "fitter",
    "supervisor",
    "driver",
    "engineer",
    "inspector",
    "pilot",
    "technician",
    "contractor",
    "electrician",
]
ITEMS = [
    "pump",
    "valve",
    "boiler",
    "crane",
    "tank",
    "compressor",
    "furnace",
    "conveyor",
    "turbine",
    "reactor",
    "pipeline",
    "winch",
    "heater",
    "filter",
]
VERBS = [
    "checked",
    "opened",
    "closed",
    "passed",
    "reached",
    "left",
    "watched",
    "cleaned",
    "started",
    "stopped",
    "entered",
    "recorded",
]
PLACES = [
    "yard",
    "office",
    "gate",
    "road",
    "workshop",
    "store",
    "platform",
    "bridge",
    "harbour",
    "station",
    "canteen",
    "laboratory",
]


def report_text(seed, factors=("fatigue", "inadequate_procedure")):
    """A short report that shows these factors, and resembles no other seed's."""
    pick = random.Random(seed).choice
    narrative = [
        f"The {pick(ROLES)} {pick(VERBS)} the {pick(ITEMS)} at the {pick(PLACES)} and {pick(VERBS)} the {pick(ITEMS)}."
        for _ in range(30)
    ]
    # The words are few, so it takes particulars to keep two reports from being taken for copies.
    narrative.append(f"The {pick(ITEMS)} bore the marks {', '.join(f'K{pick(range(10**6))}' for _ in range(4))}.")
    findings = [FINDINGS[factor].format(role=pick(ROLES), item=pick(ITEMS)) for factor in factors]
    return "\n\n".join(
        [f"Incident {seed} at the {pick(PLACES)}", "Narrative", " ".join(narrative), "Findings", *findings]
    )


def table_csv(accidents):
    """An analyst's table from {id: factors}, or {id: (factors, year, sector)}."""
    file = io.StringIO()
    table = csv.writer(file)
    table.writerow(["id", "year", "sector", *FACTOR_IDS])
    for key, value in accidents.items():
        factors, year, sector = value if isinstance(value, tuple) else (value, "", "")
        table.writerow([key, year, sector, *(int(factor in factors) for factor in FACTOR_IDS)])
    return file.getvalue().encode()


def drain(app):
    while run_next_job(app):
        pass


def add_text(app, folder, text, **details):
    """Store and tag a text report, and give its id."""
    path = folder / "report.txt"
    path.write_text(text, encoding="utf-8")
    receipt = submit_report(app, ReportFile(path.name, path), UploadRequest(**details), "local")
    drain(app)
    return receipt.id


def eventually(check, seconds=90):
    """The first true value of `check`. The time only keeps a broken test from hanging."""
    started = time.monotonic()
    while not (value := check()):
        waited = time.monotonic() - started
        assert waited < seconds, "gave up waiting"
        time.sleep(min(0.01 + waited / 10, 0.1))
    return value


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(*options, command=COMMAND, **popen):
    """A real `creamtag serve` on this process's settings: gives an HTTP client, whose `process` is the service."""
    port = free_port()
    with (
        subprocess.Popen([command, "serve", "--port", str(port), *options], **popen) as process,
        httpx2.Client(base_url=f"http://127.0.0.1:{port}", timeout=120, trust_env=False) as client,
    ):

        def answers():
            assert process.poll() is None, "the service ended"
            try:
                return client.get("/health")
            except httpx2.TransportError:
                return None

        try:
            eventually(answers)
            client.process = process
            yield client
        finally:
            process.terminate()


def import_csv(app, folder, accidents, name="plant.csv"):
    (folder / name).write_bytes(table_csv(accidents))
    return import_tables(app, [(folder / name, name)])


def review(app, report_id, factors, by="local", **fields):
    return review_report(app, report_id, NewReview(factors=factors, **fields), by)


def pull(app, network="fatigue", version=None, **scope):
    """The tables, as the JSON has them."""
    return build_cpts(count_tables(app, network, AccidentSelection(dataset_version=version, **scope))).model_dump()


def counted(app, **scope):
    """How many accidents are reviewed, and how many machine-tagged."""
    accidents = pull(app, **scope)["accidents"]
    return accidents["reviewed"], accidents["machine"]
