"""Every real PDF of over 50 pages, scanned appendices and all, beside bare pypdfium2's text extraction."""

import io
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import httpx2
import pypdfium2

from benchmarks.harness import Measurement, build_environment, extract_with_pdfium, find_real_data, measure_in_turns
from tests.support import serving

MIN_PAGES = 51
COMAIR, COMAIR_SCANS = "mata-d-197_ntsb_comair-5191.pdf", range(121, 131)


def run() -> Iterator[Measurement]:
    folder = find_real_data() / "reports"
    reports = {path.stem: path.read_bytes() for path in sorted(folder.glob("*.pdf")) if _count_pages(path) >= MIN_PAGES}
    with (
        tempfile.TemporaryDirectory() as home,
        serving(env=build_environment(Path(home)), stderr=subprocess.DEVNULL) as service,
    ):
        _classify(service, next(iter(reports.values())))  # waits for the classifier to load
        figures = [_time_classify(service, name, content) for name, content in reports.items()]
        yield from figures
        ratios, detail = [figure.value for figure in figures], f"of {len(figures)} reports"
        yield Measurement("The median", statistics.median(ratios), detail)
        yield Measurement("The worst", max(ratios), detail, at_most=4)
        yield _time_classify(service, "Comair with its scans ten times over", _repeat_scans(folder / COMAIR, 9))
        yield _time_storing(service, (folder / COMAIR).read_bytes())


def _count_pages(path: Path) -> int:
    with pypdfium2.PdfDocument(path) as pdf:
        return len(pdf)


def _classify(service: httpx2.Client, content: bytes) -> None:
    service.post("/v1/classify", files={"file": content}).raise_for_status()


def _time_classify(service: httpx2.Client, name: str, content: bytes) -> Measurement:
    route, bare = measure_in_turns(partial(_classify, service, content), partial(extract_with_pdfium, content))
    return Measurement(f"`POST /v1/classify` / pypdfium2: {name}", route / bare, f"{route:.2f} s; {bare:.2f} s")


def _repeat_scans(path: Path, times: int) -> bytes:
    file = io.BytesIO()
    with pypdfium2.PdfDocument(path) as source, pypdfium2.PdfDocument.new() as pdf:
        pdf.import_pages(source)
        for _ in range(times):
            pdf.import_pages(source, list(COMAIR_SCANS))
        pdf.save(file)
    return file.getvalue()


def _time_storing(service: httpx2.Client, content: bytes) -> Measurement:
    started, tagged = time.perf_counter(), None
    report = service.post("/v1/reports", files={"file": content}).raise_for_status().json()
    while tagged is None or report["ocr_pending"]:
        time.sleep(0.1)
        report = service.get(f"/v1/reports/{report['id']}").json()
        assert not report["error"], report["error"]
        tagged = tagged or (time.perf_counter() - started if report["status"] == "tagged" else None)
    finished = time.perf_counter() - started
    detail = f"{finished:.1f} s and {tagged:.1f} s from the upload"
    return Measurement("Comair stored: the end of its OCR / its first tags", finished / tagged, detail)
