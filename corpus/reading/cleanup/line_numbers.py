"""Removal of the line numbers that drafts and transcripts have in a margin."""

import re
from itertools import pairwise

_AT_START = re.compile(r"\n(\d{1,5})(?: |(?=\n))")
_MIN_LINES = {1: 8, 5: 3, 10: 3}  # that are numbered, by the step from one number to the next
_MIN_SHARE = 0.4  # of a page's lines, that the numbers span


def drop_line_numbers(page: str) -> str:
    """Numbers at the ends of the lines are found in the same way, with the text reversed."""
    for direction in (1, -1):
        text = f"\n{page[::direction]}\n"
        if len(matches := _AT_START.findall(text)) < min(_MIN_LINES.values()):
            continue
        written = {int(number[::direction]) for number in matches}
        for step, needed in _MIN_LINES.items():
            if sum(number + step in written and not number % step for number in written) >= needed - 1:
                lines = page.split("\n")
                if bare := _strip_numbers(lines, step, direction):
                    return "\n".join(bare.get(at, line) for at, line in enumerate(lines)).strip()
    return page


def _strip_numbers(lines: list[str], step: int, direction: int) -> dict[int, str]:
    """Each line that has a line number, without it."""
    found = {at: match for at, line in enumerate(lines) if (match := _AT_START.match(f"\n{line[::direction]}\n"))}
    run = _find_longest_run([(at, int(match[1][::direction])) for at, match in found.items()], step)
    bare = {at: found[at].string[found[at].end() : -1][::direction] for at in run}
    is_long = len(run) >= _MIN_LINES[step] and len(run) * step >= _MIN_SHARE * sum(map(bool, lines))
    return bare if is_long and _is_running_text(list(bare.values()), step) else {}


def _find_longest_run(numbers: list[tuple[int, int]], step: int) -> list[int]:
    """The lines whose numbers count up by `step`, about as many lines apart."""
    runs: dict[int, list[int]] = {}  # by the last number
    longest: list[int] = []
    for at, number in numbers:
        if number % step:
            continue
        run = runs.get(number - step, [])
        if run and 0.5 * step <= at - run[-1] <= 1.5 * step + 2:
            del runs[number - step]
            run.append(at)
        else:
            run = [at]
        runs[number] = run
        longest = max(longest, run, key=len)
    return longest


def _is_running_text(lines: list[str], step: int) -> bool:
    """Items of a list, notes and rows of a table begin anew on each line, while numbered lines cut sentences."""
    filled = [line for line in lines if line]
    if not filled:  # stored apart from the text
        return step == 1
    if any("...." in line for line in filled):  # a list of contents
        return False
    if step > 1:
        return any(line[0].islower() and len(line) > 30 for line in filled)
    cuts = sum(len(above) > 30 and above[-1] not in ".;" and below[0].islower() for above, below in pairwise(filled))
    return cuts >= len(filled) / 6
