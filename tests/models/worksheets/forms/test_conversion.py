import json
import re

import pytest

from corpus.errors import InvalidInput
from models.worksheets.forms.conversion import fill_form, list_blanks, list_entries, read_form
from models.worksheets.forms.description import describe_forms
from models.worksheets.forms.file_text import write_worksheet
from models.worksheets.methods import METHODS
from models.worksheets.templates import render_template
from models.yaml_input import load_mapping
from tests.models.worksheets.support import own_files, run, worked

FILES = own_files() | {method: render_template(method) for method in METHODS}


def comments(text):
    return sorted(re.findall(r"(?<!\S)#.*", text))


@pytest.mark.parametrize("name", FILES)
def test_file_to_form_to_file_keeps_the_answer_and_every_comment(name):
    content = load_mapping(FILES[name].encode())
    values = json.loads(json.dumps(fill_form(content)))
    text = write_worksheet(read_form(values), FILES[name])
    again = load_mapping(text.encode())
    assert run(again) == run(content)
    assert read_form(fill_form(again)) == again
    assert sum(part.count("#") for part in comments(text)) == sum(part.count("#") for part in comments(FILES[name]))


def test_a_comment_follows_its_task_and_a_hash_in_text_is_no_comment():
    text = "# Top\nmethod: cream_cii\ntasks:\n  # About a\n  - id: a\n    reduced: 1  # counted twice\n  - id: 'b #2'\n"
    values = fill_form(load_mapping(text.encode()))
    values["tasks"].reverse()
    assert write_worksheet(read_form(values), text) == (
        "# Top\nmethod: cream_cii\ntasks:\n- id: 'b #2'\n# About a\n- id: a\n  reduced: 1  # counted twice\n"
    )


def test_a_form_has_every_field_of_its_input_model():
    forms = describe_forms()
    for name, model in forms.models.items():
        assert {field.name for field in forms.groups[name].fields} == set(model.model_fields)
    assert set(METHODS) <= set(forms.groups)


def test_every_level_has_guidance():
    ratings = [field for group in describe_forms().groups.values() for field in group.fields if field.kind == "rating"]
    assert ratings and all(option.guidance for field in ratings for option in field.options)


def test_a_wrong_value_is_carried_over_and_a_field_with_no_place_is_refused():
    content = {"method": "sparh", "events": [{"action": {"stress": "huge"}, "alpha": "0,5"}]}
    assert read_form(fill_form(content)) == content
    with pytest.raises(InvalidInput, match=r"events\[1\].action: unknown field 'mood'"):
        fill_form({"method": "sparh", "action": {"mood": "low"}})


def test_blanks_and_entries_are_named_in_words():
    values = fill_form({"method": "cream_extended", "id": "Lift", "steps": [{"activity": "plan"}]})
    assert list_blanks(values) == ["Lift › step 1 › Failure type"]
    assert list_entries(fill_form(worked("macondo-sparh")))["HFE 2 › Diagnosis › Complexity"] == "Moderately complex"
