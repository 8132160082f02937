"""Example requests and answers of the network routes, for OpenAPI. Figures are rounded, and lists cut short."""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class RouteExample:
    answer: object
    request: object = None


NETWORK_EXAMPLES = {
    name: RouteExample(**example)
    for name, example in json.loads(Path(__file__).with_suffix(".json").read_bytes()).items()
}
