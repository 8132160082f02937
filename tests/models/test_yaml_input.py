import json

import pydantic
import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.errors import CreamtagError, InvalidInput, LimitExceeded
from models.yaml_input import MAX_BYTES, explain_validation_error, load_mapping


def test_scalars_follow_yaml_1_2():
    text = b"{a: 1e-3, b: no, c: 1:30, d: 2024-01-02, e: TRUE, f: ~, g: '1', h: 010, 5: .5}"
    expected = {
        "a": 0.001,
        "b": "no",
        "c": "1:30",
        "d": "2024-01-02",
        "e": True,
        "f": None,
        "g": "1",
        "h": 10,
        "5": 0.5,
    }
    assert load_mapping(text) == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them(encoding):
    assert load_mapping("title: Équipe\r\nnodes:\r\n  - a\r\n".encode(encoding)) == {"title": "Équipe", "nodes": ["a"]}


def test_prose_keeps_its_commas_and_numbered_items():
    text = b"a: {evidence: Log, 1,000 l, level: high}\nevidence: Alarm #4 was off\ntitle: Pump  # a comment"
    assert load_mapping(text) == {
        "a": {"evidence": "Log, 1,000 l", "level": "high"},
        "evidence": "Alarm #4 was off",
        "title": "Pump",
    }


def test_anchors_and_merges():
    assert load_mapping(b"a: &row {x: 1, y: 2}\nb: {<<: *row, y: 3}")["b"] == {"x": 1, "y": 3}


TEXT = st.text(max_size=8)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers(-(10**9), 10**9) | st.floats(1e-30, 1e30) | TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3),
    max_leaves=8,
)


@given(st.dictionaries(TEXT, JSON, max_size=3), st.sampled_from([None, 2, "\t"]))
@pytest.mark.slow
def test_json_is_read_as_json_reads_it(content, indent):
    assert load_mapping(json.dumps(content, indent=indent).encode()) == content


LAUGHS = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing\n", "empty"),
        ("- a\n- b", "names and values at its top"),
        ("a: 1\na: 2", "line 2: 'a' is given twice"),
        ("a:\n\t- b", "line 2 is indented with a tab"),
        ("a: [1, 2\nb: 3", "line 2 is not valid"),
        ("```yaml\na: 1\n```", "line 1 is a Markdown fence"),
        ("a:\xa01\nb: 2", "line 1 has a no-break space"),
        ("a: 1\n---\nb: 2", "second document"),
        ("a: !!python/name:os.getcwd", "tags are not read"),
        ("a: &a [*a]", "no earlier anchor"),
        ("a: " + "[" * 25 + "]" * 25, "nested more than"),
        ("a: " + "[" * 5000 + "]" * 5000, "nest"),
        (LAUGHS, "with its aliases written out"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_file_is_refused_with_its_cause(text, message):
    with pytest.raises(InvalidInput, match=message):
        load_mapping(text.encode())


def test_a_large_file_is_refused():
    with pytest.raises(LimitExceeded):
        load_mapping(b"a: " + b"x" * MAX_BYTES)


@given(st.text("a1:-[]{},&*!|>?#'\"\\\n\t %<", max_size=30))
def test_any_text_gives_a_mapping_or_one_line(text):
    try:
        assert isinstance(load_mapping(text.encode()), dict)
    except CreamtagError as error:
        assert "\n" not in str(error)


def test_explain_names_the_misspelling_first_and_counts_from_one():
    class Task(pydantic.BaseModel, extra="forbid"):
        name: str
        steps: list[int]

    with pytest.raises(pydantic.ValidationError) as caught:
        Task.model_validate({"nme": "a", "steps": [1, "x"]})
    message = str(explain_validation_error(caught.value))
    assert message.startswith("nme: is not a known field; name: is missing; steps[2]: ") and message.endswith("not 'x'")
