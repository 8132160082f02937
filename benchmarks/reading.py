"""Reading a report: time beside bare PDFium, growth with length, and the words that OCR recovers."""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import pypdfium2

from benchmarks.harness import Measurement, extract_with_pdfium, find_long_report, find_real_data, measure_seconds
from corpus.document import Document
from corpus.limits import Limits
from corpus.reading.reader import ReadOptions, read_report
from corpus.reading.sandbox.child_main import count_cores
from corpus.reading.sandbox.child_processes import end_idle_children

# Linux reports the largest descendant, so that is counted once for each process that shares the pages.
PEAK_MEMORY = """
import re, resource, sys
from pathlib import Path
from corpus.reading import reader
from corpus.reading.sandbox import child_processes as child
reader.read_report(Path(sys.argv[1]), reader.ReadOptions(), reader.Limits())
child.end_idle_children()
own = int(re.search(r"VmHWM:\\s*(\\d+)", Path("/proc/self/status").read_text())[1])
print(own + int(sys.argv[2]) * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def run() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as folder:
        yield from speed(Path(folder))
        yield from ocr(Path(folder))


def read(path: Path) -> Document:
    return read_report(path, ReadOptions(), Limits())


def speed(folder: Path) -> Iterator[Measurement]:
    def first_read() -> None:
        end_idle_children()
        read(find_long_report())

    floor, cold, warm = (
        measure_seconds(lambda: extract_with_pdfium(find_long_report()), 7),
        measure_seconds(first_read, 5),
        measure_seconds(lambda: read(find_long_report()), 7),
    )
    yield Measurement("Reading 230 pages, times bare pypdfium2", warm / floor, f"{warm:.2f} s against {floor:.2f} s")
    yield Measurement("The same with a new child process", cold / floor, f"{cold:.2f} s against {floor:.2f} s")

    tenfold = folder / "tenfold.pdf"
    with pypdfium2.PdfDocument.new() as pdf:
        for _ in range(10):
            with pypdfium2.PdfDocument(find_long_report()) as source:
                pdf.import_pages(source)
        pdf.save(tenfold)
    long = measure_seconds(lambda: read(tenfold), 3)
    yield Measurement("Reading 2,300 pages, times 230", long / warm, f"{long:.2f} s against {warm:.2f} s", at_most=12)
    if sys.platform == "linux":
        command = [sys.executable, "-c", PEAK_MEMORY, str(tenfold), str(min(count_cores(), 4))]
        peak = int(subprocess.run(command, capture_output=True, check=True).stdout) / 1024
        yield Measurement(
            "Memory for 2,300 pages, MB", round(peak), "the caller's and its children's peaks, added", at_most=1024
        )


def ocr(folder: Path) -> Iterator[Measurement]:
    """From each real PDF, the pages a third and two thirds of the way through those that have 200 words."""
    shares, total, recovered = [], 0, 0
    for path in sorted((find_real_data() / "reports").glob("*.pdf")):
        with pypdfium2.PdfDocument(path) as pdf:
            layers = [words(page.get_textpage().get_text_range()) for page in pdf]
            full = [index for index, layer in enumerate(layers) if layer.total() >= 200]
            for index in sorted({full[len(full) // 3], full[2 * len(full) // 3]}):
                # One page to a file, so that no header is dropped and every word counts.
                picture = pdf[index].render(scale=200 / 72, grayscale=True).to_pil()
                picture.save(folder / "scan.pdf", resolution=200)
                found = (layers[index] & words(read(folder / "scan.pdf").pages[0].text)).total()
                shares.append(found / layers[index].total())
                total, recovered = total + layers[index].total(), recovered + found
    detail = f"{total} words of the text layers of {len(shares)} real pages, rendered to JPEG"
    yield Measurement("Words that OCR recovers at 200 dpi", recovered / total, detail, at_least=0.95)
    yield Measurement("The same on the worst page", min(shares), f"of those {len(shares)} pages", at_least=0.95)


def words(text: str) -> Counter[str]:
    return Counter(re.findall(r"[a-z]{2,}", text.lower().replace("\ufffe", "")))
