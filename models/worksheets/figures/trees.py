"""Fault trees, for BORA's barriers and for tasks made of subtasks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from models.worksheets.figures.svg import BLUE, INK, MUTED, PALE_BLUE, PAPER, WIDTH, Canvas, WorksheetFigure, wrap_text

MAX_LEAVES = 5  # in one figure; a wider tree is drawn in parts
BOX_HEIGHT = 66
LEVEL_HEIGHT = 128


@dataclass(frozen=True)
class TreeNode:
    name: str
    description: str
    value: str
    gate: str | None = None  # with no inputs, it stands for a tree that is drawn elsewhere
    inputs: Sequence["TreeNode"] = ()

    @property
    def leaves(self) -> int:
        return sum(node.leaves for node in self.inputs) or 1

    @property
    def depth(self) -> int:
        return 1 + max((node.depth for node in self.inputs), default=0)


def draw_fault_tree(title: str, caption: str, top: TreeNode) -> list[WorksheetFigure]:
    if top.leaves <= MAX_LEAVES and top.depth <= 4:
        canvas = Canvas(LEVEL_HEIGHT * (top.depth - 1) + BOX_HEIGHT + 26)
        slot = min(200, WIDTH / top.leaves)
        _draw_node(canvas, top, (WIDTH - slot * top.leaves) / 2, 2, slot)
        return [canvas.finish(title, caption)]
    figures = []
    for start in range(0, len(top.inputs), MAX_LEAVES):
        shown = [replace(node, inputs=()) for node in top.inputs[start : start + MAX_LEAVES]]
        part = f", inputs {start + 1} to {start + len(shown)} of {len(top.inputs)}" * (len(shown) < len(top.inputs))
        figures += draw_fault_tree(title + part, caption, replace(top, inputs=shown))
    for node in (node for node in top.inputs if node.inputs):
        figures += draw_fault_tree(f"{title}, {node.name}", caption, node)
    return figures


def _draw_node(canvas: Canvas, node: TreeNode, left: float, top: float, slot: float) -> float:
    """Gives the x of its middle."""
    x, bottom, width = left + slot * node.leaves / 2, top + BOX_HEIGHT, min(230, slot * node.leaves - 8)
    details = wrap_text(node.description, width - 4, 2, 11)
    heading = wrap_text(node.name, width - 14, 3 - len(details))
    colours = (BLUE, PALE_BLUE) if node.gate else (MUTED, PAPER)
    canvas.box((x, top + BOX_HEIGHT / 2), (width, BOX_HEIGHT), heading, [*details, node.value], colours)
    canvas.line([(x, bottom), (x, bottom + (50 if node.inputs else 6))])
    if not node.inputs:
        if node.gate:
            canvas.add("path", d=f"M{x},{bottom + 6} l9,15 h-18 z", fill=PAPER, stroke=INK)
        else:
            canvas.add("circle", cx=x, cy=bottom + 14, r=8, fill=PAPER, stroke=INK)
        return x
    outline = "v-14 a17,17 0 0 1 34,0 v14 z" if node.gate == "and" else "q0,-22 17,-32 q17,10 17,32 q-17,-10 -34,0 z"
    canvas.add("path", d=f"M{x - 17},{bottom + 40} {outline}", fill=PAPER, stroke=INK)
    canvas.write(x, bottom + 26, str(node.gate).upper(), "middle", font_size=10, font_weight="bold")
    for child in node.inputs:
        below = _draw_node(canvas, child, left, top + LEVEL_HEIGHT, slot)
        canvas.line([(x, bottom + 50), (below, bottom + 50), (below, top + LEVEL_HEIGHT)])
        left += slot * child.leaves
    return x
