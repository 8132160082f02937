from hypothesis import given
from hypothesis import strategies as st

from corpus.sentences import MAX_SENTENCE_WORDS, split_sentences


def test_a_heading_is_not_part_of_the_sentence_below_it():
    found = split_sentences("It was late.\nThe start-up procedure\nThe procedure had\nno step for 1.3 bar.")
    assert list(found)[1:] == ["The start-up procedure", "The procedure had no step for 1.3 bar."]


def test_a_narrative_without_capitals_has_sentences_too():
    assert list(split_sentences("the pump failed. he was tired.")) == ["the pump failed.", "he was tired."]


@given(st.text("aB. \n?•1", max_size=400))
def test_no_character_is_lost_and_no_sentence_is_too_long(text):
    sentences = list(split_sentences(text))
    assert "".join("".join(sentences).split()) == "".join(text.split())
    assert all(0 < len(sentence.split()) <= MAX_SENTENCE_WORDS for sentence in sentences)
