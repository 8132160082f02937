"""creamtag from Python: tag reports, list accidents, get a network's tables, query it, and work out worksheets.

The functions work on the store that the `creamtag` command uses. `connect` gives the same calls on a running service.
Each answer is a pandas frame, whose `attrs` hold the rest of what the route answers, such as the dataset version.

Only the names here are public. `_client` holds the calls, `_local` and `_remote` get their answers, and `_frames` and
`_conversion` turn those into frames and into other libraries' models.
"""

from typing import TYPE_CHECKING

from creamtag._client import Client, connect
from creamtag._errors import CreamtagError, CreamtagWarning
from creamtag._local import LocalBackend as _LocalBackend

__all__ = [
    "Client",
    "CreamtagError",
    "CreamtagWarning",
    "accidents",
    "add",
    "assess",
    "classify",
    "connect",
    "cpts",
    "factors",
    "query",
    "to_pgmpy",
    "to_pyagrum",
]

_client_of_store = Client(_LocalBackend())
classify = _client_of_store.classify
add = _client_of_store.add
factors = _client_of_store.factors
accidents = _client_of_store.accidents
cpts = _client_of_store.cpts
query = _client_of_store.query
assess = _client_of_store.assess
to_pgmpy = _client_of_store.to_pgmpy
to_pyagrum = _client_of_store.to_pyagrum

# FactorClassifier loads scikit-learn, so it is imported on first use, and `import *` leaves it out.
if TYPE_CHECKING:
    from classifier.factors.estimator import FactorClassifier as FactorClassifier
else:

    def __getattr__(name: str) -> type:
        if name != "FactorClassifier":
            raise AttributeError(f"module 'creamtag' has no attribute {name!r}")
        from creamtag._local import check_package_names

        check_package_names()
        from classifier.factors.estimator import FactorClassifier

        return FactorClassifier
