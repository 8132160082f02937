from xml.etree import ElementTree

import pytest

from models.worksheets.common.prevalence import NO_REVIEWED_LABELS
from models.worksheets.figures.selection import draw_figures
from models.worksheets.methods import assess_worksheet
from tests.models.worksheets.support import own_case


def draw(content):
    figures = draw_figures(assess_worksheet(content, lambda sample: NO_REVIEWED_LABELS))
    return {figure.title: ElementTree.fromstring(figure.svg) for figure in figures}


def words(svg):
    return " ".join(svg.itertext())


@pytest.mark.parametrize(
    ("name", "title", "shown"),
    [
        ("macondo-sparh", "The sequence", "moderate dependence"),
        ("macondo-sparh", "HFE 3, action: each factor's effect", "Stress Extreme ×5"),
        ("pump", "Isolation: its subtasks", "OR"),
        ("macondo", "The task network", "t6: Activate EDS 0.5191"),
        ("macondo", "The PIFs as rated", "(not evaluated)"),
        ("macondo", "Cognitive demand profile", "Execution 40%"),
        ("rig-crews", "The PIFs as rated", "bridge"),
        ("valve", "valve: barrier block diagram", "Leak 0.0842 (0.02828) a year"),
        ("valve", "valve: fault tree of self control", "Specified but skipped 0.0331 (0.01)"),
        ("valve", "Tornado of the RIFs", "Time pressure (D) 0.0195 0.22"),
        ("bora-causes", "Leaks by cause", "B1 Incorrect blinding"),
    ],
)
def test_a_figure_shows_the_answers_numbers(name, title, shown):
    assert shown in words(draw(own_case(name))[title])


def test_the_tasks_point_lies_in_the_cell_of_its_mode():
    svg = draw({"method": "cream_cii", "reduced": 7, "improved": 0})["Control modes"]
    x, y = (float(svg.find("{*}circle").get(name)) for name in ("cx", "cy"))
    *cells, _, _, _, scrambled = svg.findall("{*}rect")
    [cell] = [c for c in cells if 0 < x - float(c.get("x")) < 34 and 0 < y - float(c.get("y")) < 34]
    assert (len(cells), cell.get("fill")) == (52, scrambled.get("fill"))


def test_a_wide_fault_tree_is_drawn_in_parts_with_every_event():
    events = {f"X{number}": 0.01 for number in range(12)}
    figures = draw(
        {"method": "bora", "scenarios": [{"id": "s", "frequency": 1, "barriers": {"b": {"events": events}}}]}
    )
    trees = [svg for title, svg in figures.items() if "fault tree" in title]
    assert len(trees) == 3 and set(events) <= {text for svg in trees for text in svg.itertext()}
