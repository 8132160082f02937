"""The encoder's files: the base model, which users get from the hub, and the adapter, which ships."""

from pathlib import Path

REPOSITORY = "Xenova/all-MiniLM-L6-v2"
REVISION = "751bff37182d3f1213fa05d7196b954e230abad9"
MODEL, TOKENIZER = "onnx/model.onnx", "tokenizer.json"
SHA256 = {
    TOKENIZER: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
    MODEL: "759c3cd2b7fe7e93933ad23c4c9181b7396442a2ed746ec7c1d46192c469c46e",
}
ADAPTER_FILE = Path(__file__).parents[1] / "data" / "adapter.npz"
MAX_TOKENS = 72  # of a sentence; the rest is not read
