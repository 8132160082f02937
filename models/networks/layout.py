"""A network's layout for drawing: nodes in columns, with every arc pointing right."""

from statistics import fmean

from models.networks.definition import Network

WIDTH, HEIGHT = 150, 54  # of a node
COLUMN, LINE, MARGIN = 240, 76, 30
PASSES = 6


def place_nodes(network: Network) -> dict[str, tuple[int, int]]:
    """The top left corner of each node."""
    children: dict[str, list[str]] = {node.id: [] for node in network.nodes}
    depth: dict[str, int] = {}
    for node in network.nodes:
        depth[node.id] = max((depth[parent] + 1 for parent in node.parents), default=0)
        for parent in node.parents:
            children[parent].append(node.id)
    # A node with no more arcs in than out moves up to its nearest child, which shortens the arcs.
    for node in reversed(network.nodes):
        if children[node.id] and len(node.parents) <= len(children[node.id]):
            depth[node.id] = min(depth[child] for child in children[node.id]) - 1
    columns = [[name for name in depth if depth[name] == number] for number in range(max(depth.values()) + 1)]

    tallest = max(len(column) for column in columns)
    line = dict.fromkeys(depth, 0.0)
    for _ in range(PASSES):
        for column in columns:
            # Beside the mean of its neighbours, so that few arcs cross.
            column.sort(key=lambda name: fmean(line[n] for n in (name, *network.by_id[name].parents, *children[name])))
            line |= {name: place + (tallest - len(column)) / 2 for place, name in enumerate(column)}
    return {name: (MARGIN + depth[name] * COLUMN, MARGIN + round(line[name] * LINE)) for name in depth}
