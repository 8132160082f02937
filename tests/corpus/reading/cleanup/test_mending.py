"""Ligatures, spaced letters, line numbers and check boxes, in text of any source."""

import re

import pytest

from corpus.reading.cleanup.checkboxes import drop_unticked
from corpus.reading.cleanup.ligatures import mark_lost_glyphs, mend_ligatures
from corpus.reading.cleanup.line_numbers import drop_line_numbers
from corpus.reading.cleanup.normalisation import join_spaced_letters, normalise_text
from tests.corpus.reading.samples import BODY

TEXT = (
    "The fatigued officer had insufficient information about the modification, and communication was difficult. "
    "His attention was on the traffic, so the inspection of the flange and the confirmation of the flow were "
    "ineffective. The investigation identified deficiencies in the specification and in the certification."
)


@pytest.mark.parametrize(
    "faults",
    [
        {"ti": "Ɵ", "tt": "Ʃ"},
        {"ti": "\ufffd"},
        {"ti": "\ue01f", "ffi": "\ue003", "fi": "\ue001", "fl": "\x1d"},
        {"ti": "5"},
        {"ti": "@"},
        {"ti": "A"},
        {"ti": " "},
        {"ti": "t"},
        {"ffi": "", "fi": "", "fl": "fl"},
        {"ffi": "\0", "fi": "\0", "fl": "\0", "ff": "\0"},
        {"ffi": "ffi ", "fi": "fi ", "fl": "fl "},
    ],
    ids=ascii,
)
def test_wrong_and_lost_ligatures_are_mended(faults):
    text = TEXT.replace("flange", "valve").replace("flow", "level") if faults.get("fl") == "fl" else TEXT
    damaged = re.sub("|".join(faults), lambda ligature: faults[ligature[0]], text)
    assert mend_ligatures([normalise_text(mark_lost_glyphs(damaged))]) == ([text], [0])


def test_sound_text_is_left_alone():
    pages = [BODY, "The Wi-Fi and the hi-fi set were on. İzmir, Ōtāhuhu and Kaikōura were told of pump P5a. " * 4]
    assert mend_ligatures(pages) == (pages, [])


@pytest.mark.parametrize(
    ("spaced", "joined"),
    [
        ("R O O T C A U S E S", "ROOT CAUSES"),
        ("3. F I N D I N G S", "3. FINDINGS"),
        ("A N A LY S I S :", "ANALYSIS:"),
        ("L e s s o n s l e a r n e d", "Lessons learned"),
        ("A B C D E F", "A B C D E F"),
        ("Y N Y N", "Y N Y N"),
    ],
)
def test_spaced_letters_are_joined_into_words(spaced, joined):
    assert join_spaced_letters(f"{spaced}\nText\n{spaced}") == f"{joined}\nText\n{joined}"


def test_numbered_findings_and_rows_keep_their_numbers():
    for line in ("{} The gauge of this tank had stuck before.", "{} pump running 14.5"):
        page = "\n".join(line.format(number) for number in range(1, 15))
        assert drop_line_numbers(page) == page


@pytest.mark.parametrize(
    ("form", "chosen"),
    [
        ("☐ Fatigue\n☒ Noise\n☐ Training that was\nnot given\nIt rained.", "Noise It rained."),
        ("Factors: □ Fatigue ☑ Noise □ Training", "Factors: Noise"),
        ("Factors: Fatigue ☐ Noise ☒", "Factors: Noise"),
        ("Fatigue ☐\nNoise ☒", "Noise"),
        ("• [ ] Fatigue\n• [x] Noise", "Noise"),
        ("☐\n\nFatigue\n\n☒\n\nNoise", "Noise"),
        ("Fatigue? Yes ☐ No ☒\nNoise? Yes ☒ No ☐", "Noise? Yes"),
        ("Fatigue ☐ ☒\nNoise ☒ ☐", "Noise"),
    ],
)
def test_labels_of_unticked_boxes_are_left_out(form, chosen):
    (page,), changed, _ = drop_unticked([form], ())
    assert (" ".join(page.split()), changed) == (chosen, [0])


def test_boxes_of_which_none_is_ticked_may_be_bullets():
    pages = ["□ The gauge stuck.\n□ The alarm was off.", "☐ Fatigue\n☐ Noise"]
    assert drop_unticked(pages, ()) == (["• The gauge stuck.\n• The alarm was off.", pages[1]], [], [1])
