"""The reading order of a page's lines, where the file stores them in another."""

from itertools import pairwise

from corpus.reading.pdf.layout.lines import Box, Line
from corpus.reading.structure.headings import is_section_name

_MAX_LINES = 400  # more are a drawing or a table
_MAX_HEADINGS, _MAX_HEADING_LENGTH = 20, 90
_PROSE_LENGTH = 40


def sort_lines(lines: list[Line]) -> list[Line]:
    """The stored order is kept, as it follows columns, unless headings or paragraphs are plainly out of place."""
    if len(lines) > _MAX_LINES:
        return lines
    runs = [lines[:1]]
    for above, line in pairwise(lines):
        if line.box.bottom >= above.box.top - 1:
            runs.append([])
        runs[-1].append(line)
    if len(runs) == 1:
        return lines
    downwards = sorted(lines, key=lambda line: -line.box.top)
    is_one_column = all(_get_middle(below.box) < above.box.bottom for above, below in pairwise(downwards))
    if is_one_column and sum(map(_holds_content, runs)) > 1 and _are_aligned(lines):
        return downwards
    body = [line for run in runs if not _is_list_of_headings(run) for line in run]
    if not any(len(line.text) >= _PROSE_LENGTH for line in body):
        return lines
    for run in filter(_is_list_of_headings, runs):
        for heading in run:
            _insert_above(body, heading)
    return body


def _get_middle(box: Box) -> float:
    return (box.bottom + box.top) / 2


def _holds_content(run: list[Line]) -> bool:
    """Not only a header or a footer, which are often stored first."""
    return any(is_section_name(line.text) for line in run) or (
        sum(len(line.text) >= _PROSE_LENGTH for line in run) >= 2 and any(line.text.endswith(".") for line in run)
    )


def _are_aligned(lines: list[Line]) -> bool:
    prose = [line.box for line in lines if len(line.text) >= _PROSE_LENGTH]
    return bool(prose) and max(box.left for box in prose) < min(box.right for box in prose)


def _is_list_of_headings(run: list[Line]) -> bool:
    if len(run) > _MAX_HEADINGS or any(len(line.text) > _MAX_HEADING_LENGTH or line.text[-1] == "." for line in run):
        return False
    return 3 * sum(is_section_name(line.text) for line in run) >= len(run)


def _insert_above(lines: list[Line], heading: Line) -> None:
    """Before the nearest line that is below it, or beside it if it stands in the margin."""
    box = heading.box
    lower = [at for at, line in enumerate(lines) if _get_middle(line.box) < box.top and line.box.right > box.left]
    under = [at for at in lower if lines[at].box.left < box.right and len(lines[at].text) >= _PROSE_LENGTH // 2]
    lines.insert(max(under or lower, key=lambda at: lines[at].box.top, default=len(lines)), heading)


def insert_after_label(lines: list[Line], answer: Line) -> None:
    """After the nearest line that is to its left or above it."""
    box = answer.box
    first_row = max(box.top - 12, _get_middle(box))

    def measure_distance(at: int) -> tuple[float, float]:
        other = lines[at].box
        aside = max(0, box.left - other.right)
        rise = max(0, other.bottom - first_row - 4)
        return rise + (aside if rise else 0), aside

    before = [at for at, line in enumerate(lines) if line.box.top > first_row - 4 and line.box.left < box.right]
    lines.insert(min(reversed(before), key=measure_distance, default=-1) + 1, answer)
