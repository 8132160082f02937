"""The optional sentence encoder: a pretrained MiniLM with our low-rank adapter, run by onnxruntime.

Start at `inference.py`. `files.py` names the base model's files, and `training.py` rebuilds the adapter with PyTorch.
"""
