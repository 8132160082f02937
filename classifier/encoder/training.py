"""Training the encoder's adapter (LoRA) and its output layer. This module alone needs PyTorch."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from transformers import AutoModel, AutoTokenizer

from classifier.datasets.sentences import LabelledSentence, build_targets
from classifier.encoder.files import MAX_TOKENS

BASE_MODEL = "sentence-transformers/all-MiniLM-L6-v2"  # the same weights as the ONNX file, in PyTorch's form
RANK, EPOCHS, BATCH = 32, 2, 32
NEGATIVE_SHARE = 0.5  # of the real sentences with no factor, drawn anew in each epoch
ADAPTER_RATE, HEAD_RATE = 1.5e-3, 8e-3


def train_adapter(
    sentences: Sequence[LabelledSentence], progress: Callable[[int, int], None]
) -> dict[str, NDArray[np.float16]]:
    """Return the adapter's arrays: `down` and `up` under each linear layer's name, and the output layer."""
    torch.manual_seed(0)
    targets, tokenizer = build_targets(sentences), AutoTokenizer.from_pretrained(BASE_MODEL)
    tokens = tokenizer([sentence.text for sentence in sentences], truncation=True, max_length=MAX_TOKENS)["input_ids"]
    # Dropout stays off: it is slow on a CPU, and two epochs of a small adapter hardly overfit.
    model = AutoModel.from_pretrained(BASE_MODEL, add_pooling_layer=False).requires_grad_(False).eval()
    adapter = _attach_adapter(model)
    head = torch.nn.Linear(model.config.hidden_size, targets.shape[1])
    head.bias.data = torch.logit(torch.tensor(targets.mean(axis=0)), eps=1e-3)

    always = targets.any(axis=1) | np.array([not sentence.source for sentence in sentences])
    batches = _draw_batches(np.array([len(row) for row in tokens]), always)
    optimizer = torch.optim.AdamW([{"params": list(adapter.values())}, {"params": head.parameters()}], fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimizer,
        [ADAPTER_RATE, HEAD_RATE],
        len(batches),
        pct_start=0.06,
        anneal_strategy="linear",
        cycle_momentum=False,
    )
    for done, rows in enumerate(batches, 1):
        batch = tokenizer.pad({"input_ids": [tokens[row] for row in rows]}, return_tensors="pt")
        mask = batch["attention_mask"].unsqueeze(-1)
        logits = head((model(**batch).last_hidden_state * mask).sum(1) / mask.sum(1))
        loss = torch.nn.functional.binary_cross_entropy_with_logits(
            logits, torch.tensor(targets[rows]), reduction="sum"
        )
        optimizer.zero_grad()
        (loss / BATCH).backward()
        optimizer.step()
        schedule.step()
        progress(done, len(batches))
    trained = adapter | {"head_weights": head.weight.T, "head_biases": head.bias}
    return {name: tensor.detach().numpy().astype(np.float16) for name, tensor in trained.items()}


def _attach_adapter(model: Any) -> dict[str, Any]:
    """Add a trainable low-rank term to the output of each of the model's linear layers."""
    adapter: dict[str, Any] = {}
    for name, layer in model.named_modules():
        if isinstance(layer, torch.nn.Linear):
            down = torch.nn.Parameter(torch.randn(layer.in_features, RANK) / layer.in_features**0.5)
            up = torch.nn.Parameter(torch.zeros(RANK, layer.out_features))
            layer.register_forward_hook(lambda _, inputs, output, down=down, up=up: output + inputs[0] @ down @ up)
            adapter |= {f"{name}.down": down, f"{name}.up": up}
    return adapter


def _draw_batches(lengths: NDArray[np.intp], always: NDArray[np.bool_]) -> list[NDArray[np.intp]]:
    """Group sentences of like length, so that little time goes on padding."""
    random, batches = np.random.default_rng(0), []
    for _ in range(EPOCHS):
        rows = np.flatnonzero(always | (random.random(len(lengths)) < NEGATIVE_SHARE))
        rows = rows[np.argsort(lengths[rows] + random.uniform(-1.5, 1.5, len(rows)))]
        epoch = np.array_split(rows, -(-len(rows) // BATCH))
        batches += [epoch[number] for number in random.permutation(len(epoch))]
    return batches
