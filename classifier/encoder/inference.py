"""Reading sentences with the encoder."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from classifier.encoder.files import ADAPTER_FILE, MAX_TOKENS, MODEL, SHA256, TOKENIZER
from classifier.svm.linear import Floats
from corpus.errors import Unavailable

CANDIDATES, CANDIDATES_PER_FACTOR = 200, 3
BATCH = 8  # small, so that little time goes on padding


class Encoder:
    """The base model with our adapter merged into its weights."""

    def __init__(self, folder: Path, adapter: Mapping[str, NDArray[Any]] | None = None) -> None:
        """Raise `Unavailable` with the cause if the model cannot be used. The shipped adapter is the default."""
        try:
            import onnxruntime
            from tokenizers import Tokenizer
        except ImportError as error:
            raise Unavailable(f"its libraries cannot be loaded ({error}); install creamtag[encoder]") from error
        definition = json.loads(_read_checked(folder, TOKENIZER))
        definition["padding"], definition["truncation"]["max_length"] = None, MAX_TOKENS
        tokenizer = Tokenizer.from_str(json.dumps(definition))
        # tokenizers 1.0 must compile it first. A rebuild of the adapter has an older one, which transformers needs.
        self._tokenizer: Any = tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer
        self._adapter = {name: array.astype(np.float32) for name, array in (adapter or _load_adapter()).items()}
        options = onnxruntime.SessionOptions()
        # Idle threads would otherwise spin, and take the processor from the other workers.
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        model = _merge_adapter(_read_checked(folder, MODEL), self._adapter)
        self._session = onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])

    def score(self, sentences: Sequence[str]) -> Floats:
        """Return the encoder's own log-odds, with a column for each factor."""
        # Half of a surrogate pair is no text, and the tokeniser refuses it.
        tokens = [list(self._tokenizer.encode(text.encode(errors="ignore").decode()).ids) for text in sentences]
        order = np.argsort([len(row) for row in tokens], kind="stable")
        means = np.zeros((len(tokens), len(self._adapter["head_weights"])), np.float32)
        for first in range(0, len(order), BATCH):
            rows = order[first : first + BATCH]
            width = len(tokens[rows[-1]])
            ids = np.array([tokens[row] + [0] * (width - len(tokens[row])) for row in rows], np.int64)
            mask = (np.arange(width) < np.array([[len(tokens[row])] for row in rows])).astype(np.int64)
            states = self._session.run(None, {"input_ids": ids, "attention_mask": mask, "token_type_ids": 0 * ids})[0]
            means[rows] = (states * mask[..., None]).sum(axis=1) / mask.sum(axis=1, keepdims=True)
        return np.asarray(means @ self._adapter["head_weights"] + self._adapter["head_biases"])

    def refine(self, sentences: Sequence[str], svm_log_odds: Floats) -> Floats:
        """Return calibrated log-odds from the encoder's and the SVMs' together."""
        own_weight, svm_weight, intercept = self._adapter["calibration"]
        return np.asarray(own_weight * self.score(sentences) + svm_weight * svm_log_odds + intercept)


def choose_candidates(log_odds: Floats) -> NDArray[np.intp]:
    """Return the sentences that the SVMs rank highest, with the best few of each factor."""
    if len(log_odds) <= CANDIDATES:
        return np.arange(len(log_odds))
    overall = np.argpartition(-log_odds.max(axis=1), CANDIDATES)[:CANDIDATES]
    return np.union1d(overall, np.argpartition(-log_odds, CANDIDATES_PER_FACTOR, axis=0)[:CANDIDATES_PER_FACTOR])


def _load_adapter() -> dict[str, NDArray[Any]]:
    with np.load(ADAPTER_FILE) as file:
        return dict(file)


def _read_checked(folder: Path, name: str) -> bytes:
    """The adapter fits these very weights and no others."""
    # Someone who copies the two files by hand may well put them side by side.
    path = next((path for path in (folder / name, folder / Path(name).name) if path.is_file()), folder / name)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise Unavailable(f"{path} cannot be read ({error.strerror})") from error
    if hashlib.sha256(content).hexdigest() != SHA256[name]:
        raise Unavailable(f"{path} is damaged, or is another model's file")
    return content


def _merge_adapter(content: bytes, adapter: Mapping[str, Floats]) -> bytes:
    try:
        from onnx import load_from_string, numpy_helper
    except ImportError as error:
        raise Unavailable(f"its libraries cannot be loaded ({error}); install creamtag[encoder]") from error
    model = load_from_string(content)
    tensors = {tensor.name: tensor for tensor in model.graph.initializer}
    # The node /encoder/layer.0/output/dense/MatMul is the layer encoder.layer.0.output.dense.
    nodes = {node.name.strip("/").replace("/", "."): node for node in model.graph.node}
    for layer in (name.removesuffix(".down") for name in adapter if name.endswith(".down")):
        tensor = tensors[nodes[f"{layer}.MatMul"].input[1]]
        merged = numpy_helper.to_array(tensor) + adapter[f"{layer}.down"] @ adapter[f"{layer}.up"]
        tensor.CopyFrom(numpy_helper.from_array(merged, tensor.name))
    return bytes(model.SerializeToString())
