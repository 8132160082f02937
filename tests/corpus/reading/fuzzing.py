"""Seeded mutations of our own test files. Each must end in a document or a clear refusal.

For a long run: `python -m tests.corpus.reading.fuzzing COUNT [FIRST_SEED]`.
"""

import io
import random
import re
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

import pypdf

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from corpus.reading.archives import unpack_archive
from corpus.reading.formats.detection import detect_format
from corpus.reading.pipeline import read_document
from corpus.reading.sandbox.child_processes import run_in_child
from tests.corpus.reading.samples import BODY, save_as

LIMITS = Limits(seconds=180, memory_mb=500, unpacked_mb=50)
INSERTS = [
    *(b"\0", b"\xff\xfe", b"\f", b"\r", b"\n\n", b"-\n", b"(", b")", b"<", b">", b"&#", b'"', b"[x]", b"[ ]", b"\x1f"),
    *(b"<table><td>", b"</div>", b"<ol start=", b"<input type=checkbox>", b"<style>@media{", b"<select><option>"),
    *(b"<w:p>", b"<w:sdt/>", b"<w:ddList/>", b"<w:altChunk/>", b"<w:sym/>", b"<w:checkBox/>", b"<w:blip/>"),
    *(b"\n1. Findings\n", b"\nContents\n", b"\nTitle: ", b"\nA B C D E\n", b"\n5 ", b" 31 May 99999 ", b"=?x?b?=?="),
    *(sign.encode() for sign in "☐☒□Ɵ\ufffc\ufffe\ue001²٣İ"),
]
NUMBERS = [b"0", b"-1", b"0.00001", b"90", b"65536", b"99999999999999999999"]


def collect_samples(folder):
    """With PDF streams unpacked, so that mutations reach what is in them."""
    paths = [*sorted((Path(__file__).parent / "cases").iterdir()), save_as("html", folder), save_as("markdown", folder)]
    samples = [
        unpack_pdf(path) if path.suffix == ".pdf" else path.read_bytes() for path in paths if path.suffix != ".json"
    ]
    return [*samples, write_zip({"a.txt": BODY.encode(), "b/c.pdf": samples[2]})]


def unpack_pdf(path):
    writer = pypdf.PdfWriter(clone_from=path)
    for page in writer.pages:
        plain = pypdf.generic.DecodedStreamObject()
        plain.set_data(page.get_contents().get_data())
        page.replace_contents(plain)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def write_zip(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 1)
    return file.getvalue()


def mutate(data, chance):
    if data.startswith(b"PK") and chance.random() < 0.8:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = {name: archive.read(name) for name in archive.namelist() if "Effects" not in name}
        name = chance.choice([name for name in members if re.search("document|chunk", name)] * 5 + list(members))
        return write_zip(members | {name: mutate(members[name], chance)})
    for _ in range(chance.choice([1, 1, 2, 4, 12])):
        at = chance.randrange(len(data) + 1)
        # Between two tags, XML stays well formed more often.
        at = max(at, data.find(b"><", at) + 1) if chance.random() < 0.6 else at
        end = at + chance.choice([1, 4, 30, 300])
        number = re.compile(rb"\d+").search(data, at) or re.compile(b"").match(data, at)
        data = chance.choice(
            [
                data[:at] + chance.randbytes(min(4, end - at)) + data[at + min(4, end - at) :],
                data[:at] + data[end:],
                data[:at] + data[at:end] * chance.choice([2, 200]) + data[end:],
                data[:at] + chance.choice(INSERTS) * chance.choice([1, 1, 3, 3000]) + data[at:],
                data[: number.start()] + chance.choice(NUMBERS) + data[number.end() :],
            ]
        )
    return data


def try_mutation(samples, seed, folder):
    """How it ended: "read" or "refused". Anything else is raised."""
    path = folder / "mutation"
    path.write_bytes(mutate(samples[seed % len(samples)], random.Random(seed)))
    try:
        file_format = detect_format(path, LIMITS)
        if file_format == "zip":
            assert all(member.path or member.error for member in unpack_archive(path, folder, LIMITS))
            return "read"
        # Not `read_report`, which would turn an unexpected error into a refusal.
        found = read_document(str(path), file_format, None, False, LIMITS, lambda *_: None)
    except (UnreadableReport, LimitExceeded) as error:
        assert "\n" not in str(error)
        return "refused"
    for section in found["sections"]:
        assert found["pages"][section["page"] - 1]["text"][section["offset"] :].startswith(section["heading"])
    assert not re.search("[\0\ufffc\ufffe\ufdd0\x1f]", "".join(page["text"] for page in found["pages"]))
    return "read"


def try_mutations(folder, first, count, limits, progress):
    """Runs in a child process, under its limits on time and memory."""
    samples, outcomes = collect_samples(Path(folder)), []
    for seed in range(first, first + count):
        progress(seed, count)
        outcomes.append(try_mutation(samples, seed, Path(folder)))
    return outcomes


def fuzz(folder, first, count):
    seeds = []
    arguments = {"folder": str(folder), "first": first, "count": count}
    try:
        task = "tests.corpus.reading.fuzzing:try_mutations"
        return Counter(run_in_child(task, arguments, LIMITS, lambda seed, _: seeds.append(seed)))
    except Exception as error:
        raise AssertionError(f"the mutation with seed {seeds[-1:]} failed") from error


if __name__ == "__main__":
    count, first = int(sys.argv[1]), int([*sys.argv, 0][2])
    with tempfile.TemporaryDirectory() as name:
        starts = range(first, first + count, 500)
        print(sum((fuzz(name, start, min(500, first + count - start)) for start in starts), Counter()))
