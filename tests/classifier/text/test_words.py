import pytest

from classifier.text.words import _load_spacy


@pytest.mark.slow
def test_the_stop_words_and_lemmas_are_those_that_spacy_itself_loads():
    from spacy.lang.en.stop_words import STOP_WORDS
    from spacy.lookups import load_lookups

    stop_words, lemmas = _load_spacy()
    table = load_lookups("en", ["lemma_lookup"]).get_table("lemma_lookup")
    assert stop_words == STOP_WORDS
    assert (len(lemmas), lemmas) == (len(table), {word: table[word] for word in lemmas})
