"""Readers of the research data folder: labelled sentences, and narratives that people coded.

docs/methods/classifier.md describes the folder. Its texts are other people's, and are not in the repository.
"""

import csv
import gzip
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, TypeAdapter, ValidationError

from classifier.cases import Case
from classifier.datasets.examples import load_examples
from classifier.datasets.sentences import LabelledSentence
from corpus.accidents import MATAD_PREFIX
from corpus.errors import InvalidInput
from corpus.limits import Limits
from corpus.reading.reader import ReadOptions, read_report

OUR_LABELS = Path(__file__).with_name("sentence_labels.csv")
WRITTEN_SENTENCES = Path(__file__).with_name("written_sentences.csv")

T = TypeVar("T")


class CodedNarrative(BaseModel):
    id: str
    text: str
    cause: str
    codes: list[str]


def read_sentences(folder: Path, *names: str) -> list[LabelledSentence]:
    shape = TypeAdapter(LabelledSentence)
    return [row for name in names for row in _read_json_lines(folder / "sentences" / f"{name}.jsonl", shape)]


def read_training_sentences(folder: Path) -> list[LabelledSentence]:
    """Return all that the sentence models learn from. None of it is MATA-D's."""
    return [*read_sentences(folder, "train", "train-hard"), *_read_our_labels(folder), *load_examples()]


def load_written_sentences() -> list[LabelledSentence]:
    """Return the model-written sentences that teach the SVMs more words. The encoder knows words already."""
    with WRITTEN_SENTENCES.open(encoding="utf-8", newline="") as file:
        return [LabelledSentence(row["text"], tuple(row["factors"].split())) for row in csv.DictReader(file)]


def read_narratives(folder: Path) -> dict[str, list[CodedNarrative]]:
    """Return the coded narratives by the name of their database."""
    paths = sorted((folder / "coded").glob("*.jsonl.gz"))
    return {path.name.partition(".")[0]: _read_json_lines(path, TypeAdapter(CodedNarrative)) for path in paths}


def translate_codes(folder: Path, database: str, narratives: list[CodedNarrative]) -> list[set[str]]:
    """Return the factors that each narrative's codes imply, by the crosswalk."""
    with (folder / "coded" / "crosswalk.csv").open(encoding="utf-8", newline="") as file:
        rules = [row for row in csv.DictReader(file) if row["source"] == database and row["strength"] != "related"]

    @cache
    def translate(code: str) -> set[str]:
        return {rule["factor"] for rule in rules if fnmatchcase(code, rule["code"])}

    return [{factor for code in narrative.codes for factor in translate(code)} for narrative in narratives]


def add_matad_prose(cases: Sequence[Case], folder: Path) -> list[Case]:
    """Give MATA-D's accidents the reports, or the parts of reports, that the folder has on them."""
    texts = defaultdict(list)
    for path in sorted(
        [*folder.glob("mata-d-prose/[0-9][0-9][0-9]_*"), *folder.glob("reports/mata-d-[0-9][0-9][0-9]_*")]
    ):
        document = read_report(path, ReadOptions(ocr=False), Limits())
        texts[f"{MATAD_PREFIX}{int(path.name.removeprefix('mata-d-')[:3])}"].append(tuple(document.spans()))
    return [replace(case, texts=tuple(dict.fromkeys((*case.texts, *texts[case.id])))) for case in cases]


def _read_our_labels(folder: Path) -> Iterator[LabelledSentence]:
    """Positions count characters after each run of white space has become one space."""
    texts = {f"prose/{path.name}": path.read_text(encoding="utf-8") for path in (folder / "prose").glob("*.txt")}
    texts |= {row.id: f"{row.text} {row.cause}" for rows in read_narratives(folder).values() for row in rows}
    texts = {source: " ".join(text.split()) for source, text in texts.items()}
    with OUR_LABELS.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            if row["source"] not in texts:
                raise InvalidInput(f"{folder} lacks {row['source']}, which the sentence models learn from")
            text = texts[row["source"]][int(row["start"]) : int(row["end"])]
            yield LabelledSentence(text, tuple(row["factors"].split()), tuple(row["arguable"].split()), row["source"])


def _read_json_lines(path: Path, shape: TypeAdapter[T]) -> list[T]:
    try:
        with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as file:
            return [shape.validate_json(line) for line in file if line.strip()]
    except (OSError, EOFError) as error:
        raise InvalidInput(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None
    except ValidationError as error:
        problem = error.errors()[0]
        raise InvalidInput(f"{path} has a faulty line: {' '.join(map(str, problem['loc']))} {problem['msg']}") from None
