"""A network's layout, fitted to the width of a page, with arcs that go round the nodes in their way."""

from dataclasses import dataclass

from models.networks import layout
from models.networks.definition import Network, Node

PAGE_WIDTH = 1190
NARROWEST_COLUMN, WIDEST_COLUMN = 152, 280
NODE_SHARE = 0.77  # of a column; the arcs bend in the rest
NODE_HEIGHT, LINE, MARGIN = 36, 47, 8


@dataclass(frozen=True)
class NodeBox:
    node: Node
    x: int
    y: int


@dataclass(frozen=True)
class Arc:
    parent: str
    child: str
    path: str
    tip: tuple[int, int]
    unconfirmed: bool


@dataclass(frozen=True)
class NetworkDrawing:
    width: int
    height: int
    node_width: int
    node_height: int
    boxes: list[NodeBox]
    arcs: list[Arc]


def draw_network(network: Network) -> NetworkDrawing:
    places = layout.place_nodes(network)
    columns = len({x for x, _ in places.values()})
    column = min(max(round(PAGE_WIDTH / (columns - 1 + NODE_SHARE)), NARROWEST_COLUMN), WIDEST_COLUMN)
    width = round(column * NODE_SHARE)
    boxes = {
        name: NodeBox(
            network.by_id[name],
            MARGIN + (x - layout.MARGIN) * column // layout.COLUMN,
            MARGIN + (y - layout.MARGIN) * LINE // layout.LINE,
        )
        for name, (x, y) in sorted(places.items(), key=lambda place: place[1])
    }
    tops: dict[int, list[int]] = {}
    for box in boxes.values():
        tops.setdefault(box.x, []).append(box.y)
    arcs = [
        Arc(
            parent,
            node.id,
            _route_arc(boxes[parent], boxes[node.id], width, tops),
            (boxes[node.id].x, boxes[node.id].y + NODE_HEIGHT // 2),
            parent in node.parents_unconfirmed,
        )
        for node in network.nodes
        for parent in node.parents
    ]
    right, bottom = max(tops) + width, max(box.y for box in boxes.values()) + NODE_HEIGHT
    return NetworkDrawing(right + MARGIN, bottom + MARGIN, width, NODE_HEIGHT, list(boxes.values()), arcs)


def _route_arc(start: NodeBox, end: NodeBox, width: int, tops: dict[int, list[int]]) -> str:
    """An arc that passed behind a node would seem to end or start there."""
    x, y = start.x + width, start.y + NODE_HEIGHT // 2
    steps = [f"M{x} {y}"]
    for left in (left for left in tops if start.x < left <= end.x):
        level = round(start.y + (end.y - start.y) * (left - start.x) / (end.x - start.x)) + NODE_HEIGHT // 2
        if left < end.x:
            level = _find_clear_level(tops[left], level)
        bend = (x + left) // 2
        steps.append(f"C{bend} {y} {bend} {level} {left - 5} {level}h{width + 5 if left < end.x else 4}")
        x, y = left + width, level
    return "".join(steps)


def _find_clear_level(tops: list[int], level: int) -> int:
    gap = (LINE - NODE_HEIGHT) // 2
    lanes = [tops[0] - gap, *(top + NODE_HEIGHT + gap for top in tops)]
    return min(lanes, key=lambda lane: abs(lane - level)) if lanes[0] < level < lanes[-1] else level
