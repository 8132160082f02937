"""The language check, which tells English from other languages and from garbled text by vocabulary alone.

No library does this job here: py3langid and Lingua are slow to start, and CLD2 and fastText have no wheel for Windows
on ARM. Nor does any of them tell a faulty font from a language.
"""

import gzip
import json
import re
from collections import Counter
from functools import cache
from importlib.util import find_spec
from itertools import accumulate
from pathlib import Path

WORD_PATTERN = re.compile(r"[^\W\d_]+")
# What a font without a Unicode map gives: control codes, private-use characters, or pdfplumber's stand-ins.
UNMAPPED = re.compile(r"[\x00\x01\x03-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]|\(cid:\d+\)")

SHORT_WORDS = frozenset(
    WORD_PATTERN.findall("a am an as at be by do go he if in is it me my no of on or so to up us we")
)
_LONG_WORD = re.compile(r"[^\W\d_]{3,}")
_SINGLE_LETTER = re.compile(r"(?<![^\W\d_])[^\W\d_](?![^\W\d_])")
_COMMONEST = (" the ", " and ", " that ", " with ", " were ")
# The lemma tables hold only words that inflect.
_UNINFLECTED = """the and that with for from this these those which who whom whose what when where while why how not nor
but its his her him she they them their our your you into onto upon than then there would could should shall must
might may can cannot because although though since until unless whether without within during against among between
about after before through toward towards also any all each every both either neither some such other only very
however therefore itself themselves per via"""
_LANGUAGES = {
    "French": "le la les des du une est été dans pour sur que qui avec pas aux et au cette sont",
    "German": "der das und nicht von mit den dem ist wurde ein eine auf für zu im des sich bei nach",
    "Spanish": "el la los las del que una por con para se fue en y al su como más",
    "Portuguese": "os das dos da que uma não com para foi em ao pelo pela na e",
    "Italian": "il della che di non una per con gli nel alla è sono delle dei le",
    "Dutch": "het een van niet werd op dat voor met zijn de en bij naar te",
    "a Scandinavian language": "og och ikke inte det som på av af til till ble blev var att ett med",
    "Polish": "nie się na że jest przez oraz był została dla od po przy",
}
_MIN_MARKER_SHARE = 0.15
_SENTENCE_WORDS = 30
_ABBREVIATION = re.compile(r"\b[A-Z]{2,6}s?\b")


@cache
def load_dictionary() -> frozenset[str]:
    """Some 90,000 word forms, read from spaCy's lemma tables without the second that importing spaCy takes."""
    package = find_spec("spacy_lookups_data")
    assert package and package.origin
    folder = Path(package.origin).parent / "data"
    forms = json.loads(gzip.decompress((folder / "en_lemma_lookup.json.gz").read_bytes()))
    lemmas = json.loads(gzip.decompress((folder / "en_lemma_index.json.gz").read_bytes()))
    return frozenset().union(forms, forms.values(), *lemmas.values(), _UNINFLECTED.split())


def is_plain_english(text: str) -> bool:
    """A quick yes for ordinary prose. A no says nothing."""
    needed = max(2, len(text) / 300)
    return any(count >= needed for count in accumulate(map(text.count, _COMMONEST)))


def measure_english_share(text: str) -> float:
    """The share of letters, and of unmapped characters, that stand in English words of three letters or more."""
    text, unmapped = UNMAPPED.subn(" ", text)
    # Words of two letters are neither evidence nor debris: every language has the same ones.
    lower = text.lower()
    words = _LONG_WORD.findall(lower)
    letters = sum(map(len, words)) + len(_SINGLE_LETTER.findall(lower)) + unmapped
    return sum(map(len, filter(load_dictionary().__contains__, words))) / max(letters, 1)


def detect_other_language(text: str) -> str | None:
    """The language whose commonest words make up much of the text, if there is one."""
    counts = Counter(WORD_PATTERN.findall(text.lower()))
    found = {name: [counts[word] for word in words.split() if word in counts] for name, words in _LANGUAGES.items()}
    name = max(found, key=lambda name: sum(found[name]))
    # One sentence has few such words, so two will do if it has none of English's own.
    needed = 2 if counts.total() < _SENTENCE_WORDS and counts.keys().isdisjoint(_UNINFLECTED.split()) else 4
    return name if len(found[name]) >= needed and sum(found[name]) >= _MIN_MARKER_SHARE * counts.total() else None


def is_english(text: str) -> bool:
    """Stop words are not needed, though those of another language count against it."""
    if is_plain_english(text):
        return True
    share = measure_english_share(text)
    if share >= 0.7:
        return True
    if share < 0.45:  # narratives such as "PLT RPTED TFC CONFLICT ON APCH" are mostly abbreviations
        known = load_dictionary()
        share = measure_english_share(_ABBREVIATION.sub(lambda word: word[0] * (word[0].lower() in known), text))
    return share >= 0.45 and detect_other_language(text) is None


def is_garbled(text: str) -> bool:
    """Whether a page's text is words of no language that we know. A table of figures is not debris."""
    if is_plain_english(text):
        return False
    marks = len(text) - len(re.findall(r"[\s\d.,:_|=*%°/–—−+-]", text))
    if marks < 40:
        return False
    letters = sum(map(len, WORD_PATTERN.findall(text)))
    return measure_english_share(text) * min(1, 2 * letters / marks) < 0.25 and detect_other_language(text) is None
