"""Files as people type them, and seeded mutations of our own. `python -m` this module for a longer run."""

import json
import random
import re
import sys
import time
from collections import Counter
from types import SimpleNamespace

import pytest

from api.web.worksheets.report import render_report
from corpus.errors import CreamtagError, InvalidInput
from models.worksheets.methods import METHODS
from models.worksheets.templates import render_template
from service.assessments import editing
from service.assessments.worksheets import assess_file
from tests.models.worksheets.support import own_files

NO_STORE = SimpleNamespace(has_store=False)
FILES = own_files()
VALUES = ["0", "1", "-1", "1e-99", "1e99", "0,5", "1.0", "nan", "true", "~", "[]", "{}", "[[1]]", "{a: b}", "''", "x.y"]
VALUES += ["*first", "outcome", "<b>", '"\\ud800"', '"\\0"', "9" * 30, "1e-12", "1000000000", "A", "and", "é" * 200]


def assess(text):
    return assess_file(NO_STORE, text.encode())


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("macondo-sparh", {"sparh": "SPAR-H", "stress: high": "Stress: High", "barely_adequate": "Barely adequate"}),
        ("macondo-sparh", {"method:": "Method:", "at_power": "At-Power", "crew: different": "Crew: DIFFERENT"}),
        ("macondo-sparh", {"ergonomics_hmi": "Ergonomics/HMI", "events:": "Events:", "diagnosis:": "Diagnosis:"}),
        ("macondo-methods", {"petrohra": "Petro-HRA", "cream_extended": "CREAM extended", "O2": "o2", "mmi": "MMI"}),
        ("macondo", {"rig-hra": "Rig HRA", "published": "Published", "hmi": "HMI", "safety_culture": "Safety culture"}),
        ("rig-crews", {"insufficient_skills": "Insufficient skills", "monitor": "Monitor", "job_design": "job-design"}),
        (
            "valve",
            {"bora": "BORA", "hmi: D": "HMI: d", "gate: or": "gate: OR", "B3\n": "b3\n", "b3_case1": "B3 case 1"},
        ),
        ("bora-causes", {"high,": "High,", "flanges": "Flanges", "separator": "Separator", "fixed": "FIXED"}),
    ],
)
def test_case_spaces_and_hyphens_do_not_matter(name, typed):
    text = FILES[name]
    for written, other in typed.items():
        assert written in text
        text = text.replace(written, other)
    assert assess(text) == assess(FILES[name])


@pytest.mark.parametrize(
    ("name", "written", "typed", "words"),
    [
        ("valve", "E3: 0.33", "E3: 0,33", "0,33 has a decimal comma; write 0.33"),
        ("valve", "p: 0.003", "p: 0,003", "write 0.003"),
        ("valve", "p: 0.003", "p: 3,0e-3", "write 3.0e-3"),
        ("valve", "low_ratio: 0.1", "low_ratio: 0,1", "write 0.1"),
        ("valve", "year: 28", "year: 1,200", "1.200 if it is a decimal comma, or 1200"),
        ("pump", "demands: 1000", "demands: 1,000", "or 1000 if it marks thousands"),
        ("rig-crews", "[0.5, 0, 0, 0, 0.5]", "[0,5, 0, 0, 0, 0,5]", "write 0.5"),
        ("rig-crews", "[0.5, 0, 0, 0, 0.5]", "[0,5; 0; 0; 0; 0,5]", "write 0.5"),
        ("pump", "page 4", "see: page 4", "a comma ends the text of evidence; put that text in quotes"),
        ("pump", "page 4", "page [4]", "if the text of evidence has a comma, a colon or a bracket"),
        ("macondo-sparh", "stress: nominal", "stress: nominal\n      Stress: high", "stress is given twice"),
    ],
)
def test_a_refusal_names_its_cause(name, written, typed, words):
    with pytest.raises(InvalidInput, match=re.escape(words)):
        assess(FILES[name].replace(written, typed))


def test_evidence_may_hold_commas_and_a_list_needs_no_spaces():
    assert "Alarm log, page 4, 31 alarms in ten minutes" in assess(FILES["pump"]).model_dump_json()
    assert assess(FILES["rig-crews"].replace("[0.5, 0, 0, 0, 0.5]", "[0,1,0,0,0]")).pifs["job_design"].r == 0.25


def mutate(text, draw):
    for _ in range(draw.choice([1, 1, 1, 2, 4])):
        lines, words = text.split("\n"), list(re.finditer(r"[\w.]+", text))
        kind, at = draw.randrange(8), draw.randrange(len(lines))
        if kind < 4 and words:
            numbers = [word for word in words if word[0][0].isdigit()]
            word = draw.choice(numbers if kind < 2 and numbers else words)
            text = (
                text[: word.start()] + (draw.choice(VALUES) if kind < 3 else draw.choice(words)[0]) + text[word.end() :]
            )
        elif kind < 7:
            lines[at : at + 1] = draw.choice([[], [lines[at]] * 2, [draw.choice(lines)], [" " + lines[at]]])
            text = "\n".join(lines)
        else:
            place = draw.randrange(len(text) + 1)
            text = text[:place] + draw.choice([*",:{}[]#&*!|>'\"\t\r\x85\u2028\ufeff-?"]) + text[place + 1 :]
    return text.encode(draw.choice(["utf-8"] * 9 + ["utf-16"]))


def try_mutation(seed):
    """A result must also make a report, and survive the form. Anything else must be a refusal of one line."""
    draw = random.Random(seed)
    text = draw.choice([*FILES.values(), re.sub(r" *#.*\n", "\n", render_template(draw.choice(list(METHODS))))])
    file = mutate(text, draw)
    try:
        opened = editing.open_worksheet(file)
        written = opened.values and editing.write_file(
            editing.EditedWorksheet(values=opened.values, previous=opened.text)
        )
        preview = editing.preview_worksheet(NO_STORE, file)
    except CreamtagError as error:
        assert "\n" not in str(error) and str(error).encode()
        return "refused"
    if preview.answer is None or preview.assumed:
        return "unfinished"
    json.dumps(preview.answer.model_dump(), allow_nan=False)
    assert render_report(preview.answer, "analyst-1").encode()
    assert written, opened.problem
    assert assess(written).estimates == preview.answer.estimates
    return "result"


@pytest.mark.slow
def test_a_mutated_file_ends_in_a_result_or_a_clear_refusal():
    assert {try_mutation(seed) for seed in range(60)} >= {"result", "refused"}


if __name__ == "__main__":
    outcomes, slowest = Counter(), 0.0
    for seed in range(*map(int, sys.argv[1:])):
        started = time.process_time()
        try:
            outcomes[try_mutation(seed)] += 1
        except Exception as fault:
            outcomes["fault"] += 1
            print(seed, repr(fault)[:300])
        slowest = max(slowest, time.process_time() - started)
    print(dict(outcomes), f"slowest: {slowest:.2f} s of CPU")
