"""The script that rebuilds the files that ship, from the research data that docs/methods/classifier.md describes.

Run it as `python -m service.training.shipped FOLDER [--svms] [--adapter]`.
"""

import argparse
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from classifier.cards import build_card
from classifier.cases import build_case, build_labels
from classifier.datasets.examples import compute_checksum, load_examples
from classifier.datasets.research_data import add_matad_prose, load_written_sentences, read_training_sentences
from classifier.datasets.sentences import LabelledSentence, build_targets, find_certain
from classifier.encoder.files import ADAPTER_FILE
from classifier.encoder.inference import Encoder
from classifier.factors.fitting import build_samples, fit_layer
from classifier.model import SHIPPED_FILE, Classifier
from classifier.svm.fitting import fit_logistic
from classifier.svm.linear import Floats
from classifier.svm.sentence_svms import SVM_FILE
from classifier.svm.training import train_sentence_svms
from corpus.errors import CreamtagError
from corpus.tables.matad.workbooks import read_matad_folder
from models.networks.counts import SHIPPED_COUNTS, dump_shipped_counts
from service.settings import load_settings
from service.training.encoder import find_encoder_folder


def build_shipped_files(folder: Path) -> dict[Path, bytes]:
    """Build the retrainable layer and the networks' counts. The card has the scores on the excerpts alone."""
    cases, examples = [build_case(accident) for accident in read_matad_folder(folder / "mata-d")], load_examples()
    layer = fit_layer(build_samples(add_matad_prose(cases, folder)), examples, None)
    card = build_card(layer, build_samples(cases), examples)
    classifier = Classifier.from_parts(layer, card, compute_checksum(examples))
    return {SHIPPED_COUNTS: dump_shipped_counts(build_labels(cases) == 1), SHIPPED_FILE: classifier.content}


def rebuild_sentence_models(folder: Path, with_adapter: bool) -> None:
    """New SVMs need a new calibration of the encoder, even where its adapter stays."""
    sentences, base = read_training_sentences(folder), find_encoder_folder(load_settings())
    adapter: dict[str, NDArray[Any]] = {} if with_adapter else dict(np.load(ADAPTER_FILE))
    Encoder(base, adapter or None)  # says at once if the base model is missing
    if with_adapter:
        from classifier.encoder.training import train_adapter

        training = [sentence for sentence in sentences if not sentence.is_held_out]
        adapter = train_adapter(training, lambda done, batches: print(f"\rbatch {done} of {batches}", end=""))
    svms, log_odds = train_sentence_svms([*sentences, *load_written_sentences()])
    held_out = [sentence for sentence in sentences if sentence.is_held_out]
    adapter["calibration"] = _calibrate_encoder(Encoder(base, adapter), held_out, log_odds)
    svms.save(SVM_FILE)
    np.savez_compressed(ADAPTER_FILE, allow_pickle=False, **adapter)


def _calibrate_encoder(encoder: Encoder, held_out: list[LabelledSentence], svm_log_odds: Floats) -> NDArray[np.float64]:
    targets, own = build_targets(held_out), encoder.score([sentence.text for sentence in held_out])
    certain = find_certain(targets)
    return fit_logistic(np.c_[own[certain], svm_log_odds[certain], np.ones(certain.sum())], targets[certain], 0)


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuild the shipped classifier and counts.")
    parser.add_argument("folder", type=Path, help="the research data")
    parser.add_argument("--svms", action="store_true", help="first rebuild the sentence SVMs")
    parser.add_argument("--adapter", action="store_true", help="first rebuild those and the encoder's adapter")
    options = parser.parse_args()
    try:
        if options.svms or options.adapter:
            rebuild_sentence_models(options.folder, options.adapter)
        for path, content in build_shipped_files(options.folder).items():
            path.write_bytes(content)
            print(path)
    except CreamtagError as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
