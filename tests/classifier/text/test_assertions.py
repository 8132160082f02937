import pytest

from classifier.text.assertions import keep_assertions


@pytest.mark.parametrize(
    ("sentence", "kept"),
    [
        ("Weather was not a factor, but the checklist was out of date.", "but the checklist was out of date."),
        ("Although fatigue did not contribute to it, the alarm was missed.", "the alarm was missed."),
        ("The valve should be locked; it was found open.", "it was found open."),
        ("The crew weren't under any time pressure.", ""),
        ("Workload is not considered to have been a contributing factor.", ""),
        ("Neither noise nor lighting played a role.", ""),
        ("The Board recommends that the faulty design be changed.", ""),
        ("During a previous incident at the site, the fitter forgot the gasket.", ""),
        ("Lack of sleep can impair attention and memory.", ""),
        ("4.1.2 Inadequate supervision", ""),
    ],
)
def test_denials_advice_and_other_accidents_are_dropped(sentence, kept):
    assert keep_assertions(sentence) == kept


@pytest.mark.parametrize(
    "sentence",
    [
        "There was no evidence that the fitter had been trained.",
        "Fatigue could not be entirely ruled out.",
        "Nor can distraction be ruled out.",
        "The company had no fatigue management policy.",
        "The crew were not properly trained.",
        "There was no indication of the level in the tank.",
        "The display was not consistent with human factors principles.",
        "The valve should have been locked.",
        "He would have seen it if he had not been distracted.",
        "A previous incident had not been investigated.",
    ],
)
def test_a_finding_is_kept_whole(sentence):
    assert keep_assertions(sentence) == sentence
