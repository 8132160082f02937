import copy
import json

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.errors import CreamtagError, NotFound
from corpus.factors import FACTOR_IDS
from models.worksheets.bora import inputs
from models.worksheets.common.comments import SourceReport, SourceTag
from models.worksheets.common.prevalence import NO_REVIEWED_LABELS
from models.worksheets.cream import conditions
from models.worksheets.methods import METHODS, assess_worksheet
from models.worksheets.petrohra import assessment as petrohra
from models.worksheets.rig import ratings as rig_input
from models.worksheets.sparh import assessment as sparh
from models.worksheets.templates import WORKED_EXAMPLES, read_example, render_template
from models.yaml_input import load_mapping
from tests.models.worksheets.support import run, warns, worked

CHOICES = dict.fromkeys(METHODS, conditions.CPCS) | {
    "sparh": sparh.SPARH_PSFS["diagnosis"],
    "petrohra": petrohra.PETROHRA_PSFS,
    "rig-hra": rig_input.ATTRIBUTES,
    "bora": dict.fromkeys(inputs.RIFS, inputs.GRADES),
}
FILES = [*(load_mapping(render_template(method).encode()) for method in METHODS), *map(worked, WORKED_EXAMPLES)]
ODD = [
    None,
    True,
    0,
    1,
    -1,
    1e-99,
    1e99,
    10**17,
    "",
    " ",
    "x",
    "a.b",
    "nan",
    "inf",
    [],
    [[]],
    [None],
    ["x"],
    {},
    {"x": None},
    {"level": {}},
]


@pytest.mark.parametrize("method", METHODS)
def test_a_template_names_every_level_and_runs_as_a_draft(method):
    text = render_template(method)
    assert all(name in text and level in text for name, levels in CHOICES[method].items() for level in levels)
    answer = run(load_mapping(text.encode()))
    assert warns(answer, "This is a draft")
    assert all(len(row) == len(table["columns"]) for table in answer["tables"] for row in table["rows"])


@pytest.mark.parametrize(
    ("method", "rating", "following"),
    [
        ("cream_basic", "training:", "crew_collaboration:"),
        ("sparh", "experience_training:", "procedures:"),
        ("petrohra", "experience_training:", "procedures:"),
        ("rig-hra", "incident_investigation:", "skills_knowledge:"),
        ("bora", "  competence:", "workload_stress:"),
    ],
)
def test_a_passage_stands_beside_the_rating_that_it_bears_on(method, rating, following):
    text = render_template(
        method, SourceReport("report 1", {"insufficient_skills": SourceTag("reviewed", ((12, "Never trained."),))})
    )
    assert text.index(rating) < text.index('page 12: "Never trained."') < text.index(following)


@settings(max_examples=40)
@given(
    st.sampled_from(list(METHODS)),
    st.lists(st.text() | st.sampled_from([*"\n\r\x85\u2028\x00\ufeff", "draft: no", "x" * 200])),
)
@pytest.mark.slow
def test_a_reports_text_stays_a_comment(method, pieces):
    words = "".join(pieces)
    text = render_template(
        method, SourceReport(words, dict.fromkeys(FACTOR_IDS, SourceTag("reviewed", ((None, words),))))
    )
    assert load_mapping(text.encode()) == yaml.safe_load(text) == load_mapping(render_template(method).encode())


def test_an_unknown_name_is_answered_with_the_choices():
    with pytest.raises(NotFound, match="choose from cream_basic"):
        render_template("therp")
    with pytest.raises(NotFound, match="choose from macondo"):
        read_example("../data/bora_scores")


@settings(max_examples=500)
@given(st.sampled_from(FILES), st.randoms(use_true_random=False), st.sampled_from(ODD))
@pytest.mark.slow
def test_any_value_anywhere_gives_an_answer_or_a_refusal(file, random, value):
    def places(within):
        for key in within if isinstance(within, dict) else range(len(within)) if isinstance(within, list) else ():
            yield within, key
            yield from places(within[key])

    content = copy.deepcopy(file)
    within, key = random.choice(list(places(content)))
    within[key] = value
    try:
        json.dumps(assess_worksheet(content, lambda sample: NO_REVIEWED_LABELS).model_dump(), allow_nan=False)
    except CreamtagError as error:
        assert "\n" not in str(error)
