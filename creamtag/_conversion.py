"""A network's XMLBIF as a model of pgmpy or pyAgrum. It is the one format that both read without loss of digits."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any


def require_library(name: str) -> None:
    if find_spec(name) is None:
        raise ModuleNotFoundError(f"this conversion needs {name}; install it with `pip install {name}`", name=name)


def build_pgmpy_model(xmlbif: bytes) -> Any:
    from pgmpy.readwrite import XMLBIFReader

    model = XMLBIFReader(string=xmlbif.decode()).get_model()
    model.graph["note"] = _read_note(xmlbif)
    return model


def build_pyagrum_model(xmlbif: bytes) -> Any:
    from tempfile import TemporaryDirectory

    import pyagrum

    with TemporaryDirectory() as folder:
        file = Path(folder, "network.bifxml")
        file.write_bytes(xmlbif)
        model = pyagrum.loadBN(str(file))
    model.setProperty("note", _read_note(xmlbif))
    return model


def _read_note(xmlbif: bytes) -> str:
    """It cites the dataset version and the rule for empty rows. Both libraries drop it."""
    from defusedxml.ElementTree import fromstring

    return str(fromstring(xmlbif).findtext("NETWORK/PROPERTY")).removeprefix("note = ")
