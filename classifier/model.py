"""A trained classifier, and its file: a ZIP of plain arrays and one JSON document."""

import hashlib
import io
import json
import zipfile
import zlib
from dataclasses import asdict, dataclass, field, fields
from functools import cache, cached_property
from pathlib import Path
from typing import Any, get_args

import numpy as np
from numpy.typing import NDArray
from pydantic import TypeAdapter

from classifier.factors.layer import Calibration, FactorLayer, ReportSVMs
from classifier.factors.texts import Form
from classifier.results import Card
from classifier.svm.linear import LinearModel, Vocabulary
from corpus.errors import InvalidInput

FORMAT = 2
DOCUMENT = "classifier.json"
STEPS = 128  # to which weights are rounded, which makes the file several times smaller
SHIPPED_FILE = Path(__file__).parent / "data" / "shipped.classifier"


class OutdatedClassifier(InvalidInput):
    """A file of format 1, whose weights have no meaning for the sentence models."""


@dataclass(frozen=True, eq=False)
class Classifier:
    """The retrainable layer with its card. The sentence models ship, and are the same for every classifier."""

    layer: FactorLayer
    card: Card
    examples: int  # a checksum of the examples as they stood when it was trained
    content: bytes = field(repr=False)  # the file

    @cached_property
    def id(self) -> str:
        return hashlib.sha256(self.content).hexdigest()[:12]

    @property
    def base_rates(self) -> tuple[float, ...]:
        """Of a whole report."""
        return tuple(self.layer.calibrations["prose"].base_rates.tolist())

    @classmethod
    def from_parts(cls, layer: FactorLayer, card: Card, examples: int) -> "Classifier":
        """By way of its file, so that it answers now as it will when loaded."""
        arrays = {
            f"{form}/{name}": part for form, one in layer.calibrations.items() for name, part in vars(one).items()
        }
        for name, model in {
            "notes": layer.svms.notes,
            "report": layer.svms.report,
            "corrections": layer.corrections,
        }.items():
            arrays |= {f"{name}/{part}": array for part, array in _pack(model).items()} if model else {}
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w") as archive:
            document = {"format": FORMAT, "card": asdict(card), "examples": examples}
            archive.writestr(zipfile.ZipInfo(DOCUMENT), json.dumps(document), zipfile.ZIP_DEFLATED)
            for name, array in sorted(arrays.items()):
                member = io.BytesIO()
                np.save(member, array)
                archive.writestr(zipfile.ZipInfo(f"{name}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED)
        return cls.from_bytes(file.getvalue())

    @classmethod
    def from_bytes(cls, content: bytes) -> "Classifier":
        try:
            with np.lib.npyio.NpzFile(io.BytesIO(content), allow_pickle=False) as file:
                document = json.loads(file[DOCUMENT])  # type: ignore[arg-type]
                if document["format"] > FORMAT:
                    raise InvalidInput("the classifier was written by a newer creamtag; upgrade to use it")
                if document["format"] < FORMAT:
                    raise OutdatedClassifier("the classifier was trained by creamtag 0.1")
                parts = [part.name for part in fields(Calibration)]
                layer = FactorLayer(
                    ReportSVMs(_unpack(file, "notes"), _unpack(file, "report")),
                    {form: Calibration(*(file[f"{form}/{part}"] for part in parts)) for form in get_args(Form)},
                    _unpack(file, "corrections") if "corrections/keys" in file else None,
                )
            return cls(layer, TypeAdapter(Card).validate_python(document["card"]), document["examples"], content)
        except (zipfile.BadZipFile, zlib.error, KeyError, ValueError) as error:
            raise InvalidInput("the classifier file is damaged") from error


@cache
def shipped_classifier() -> Classifier:
    return Classifier.from_bytes(SHIPPED_FILE.read_bytes())


def _pack(model: LinearModel) -> dict[str, NDArray[Any]]:
    weights = (np.round(model.weights * STEPS) / STEPS + 0.0).astype(np.float16)  # adding 0 turns -0 into 0
    idf = model.vocabulary.idf.astype(np.float16)
    return {"keys": model.vocabulary.keys, "idf": idf, "weights": weights, "biases": model.biases}


def _unpack(file: Any, name: str) -> LinearModel:
    idf, weights, biases = (file[f"{name}/{part}"].astype(np.float32) for part in ("idf", "weights", "biases"))
    return LinearModel(Vocabulary(file[f"{name}/keys"], idf), weights, biases)
