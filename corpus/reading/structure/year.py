"""The year of the accident, which is seldom the only year that a report's opening names."""

import re
from collections.abc import Iterator

from corpus.accidents import FIRST_YEAR, LAST_YEAR

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|"
    r"nov(?:ember)?|dec(?:ember)?)\.?"
)
_DAY = r"\d{1,2}(?:st|nd|rd|th)?"
DATE = re.compile(
    rf"\b(?:(?:{_DAY}[\s-](?:of\s)?{_MONTH},?[\s-]|{_MONTH}\s{_DAY}(?: ?[,.] ?|\s|,\n)|\d\d?[./-]\d\d?[./-])"
    r"(?P<year>\d{4})|(?P<iso>\d{4})-\d\d-\d\d)\b",
    re.IGNORECASE,
)
_VAGUE_DATE = re.compile(
    rf"\b(?:in|on|of|during)\s(?:(?:early|late|mid)[\s-])?(?:{_MONTH}\s)?(?P<year>(?:19|20)\d\d)\b", re.IGNORECASE
)
EVENT_WORDS = (
    r"explo(?:sions?|ded)|fires?|colli(?:sion|ded)|derail(?:ment|ed)|crash(?:ed)?|leak(?:age|ed)?|spill(?:age|ed)?|"
    r"ruptured?|collapsed?|fail(?:ure|ed)|excursion|overr[au]n|ground(?:ing|ed)|aground|capsiz\w+|sinking|sank|"
    r"blowout|runaway|fatal\w*|overflow(?:ed)?|overfill(?:ed)?|injur\w+|struck|fall|fell|trip(?:ped)?|flood(?:ing|ed)"
)
_EVENT = re.compile(rf"{EVENT_WORDS}|accident|incident|occurre\w+|event|happened|place|died|death|killed|release")
# What else gets a date: the report and its page, the inquiry and the courts, and the past of the plant and the people.
_OTHER = re.compile(
    r"publi\w+|adopted|issued?|prepared|approved|revis\w+|print\w+|updated?|modified|review\w*|accessed|retrieved|"
    r"posted|final|dated|dt|copy\w*|©|report(?:ed)?|complete\w+|conclu\w+|signed|submi\w+|sent|expire\w*|version|"
    r"inquest|hearing|inquiry|investigation|coroner|court|fined|sentenced|pleaded|prosecut\w+|meeting|interview\w*|"
    r"letter|act|law|regulations?|built|constructed|manufactured|installed|commissioned|born|joined|hired|"
    r"inspect\w+|servic\w+|overhaul\w*|audit\w*|since|until|due|previous\w*|similar|earlier"
)
_LABEL = re.compile(
    r"(?i)(?:(?:accident|incident|occurrence|event) date(?: (?:and|&) time)?|date(?: ?(?:and|&|/) ?time)? (?:of|the) "
    r"(?:the )?(?:accident|incident|occurrence|event|death)(?: occurred)?|date (?:and|&) time(?: \(\w+\))?|occurred:)"
    r"[\s:]*(?:date[\s:]*)?(?:[a-z]+day,? )?\Z"
)
_TIME = re.compile(r"(?i)\b(?:at|about|approximately|around) \d\d?[:.]?\d\d|\d ?[ap]\.?m\b")
_SENTENCE_END = re.compile(r"(?<![ .][a-zA-Z])(?<!No)\.\s+(?=[A-Z\d])|\n\n|\||\n(?=(?:On|At|In|The) )")
_SUMMARY_LENGTH = 2500  # characters
_MIN_SCORE, _LABELLED = 2, 10


def suggest_year(opening: str, summary: str) -> int | None:
    """The year of the date that is most plainly the accident's, if no other year comes near it."""
    for pattern, length in ((DATE, 12_000), (_VAGUE_DATE, 1500), (DATE, 40_000)):
        scores: dict[int, float] = {}
        for text in (opening[:length], summary[: min(length, _SUMMARY_LENGTH)]):
            own: dict[int, float] = {}
            for year, score in _score_dates(pattern, text):
                own[year] = max(own.get(year, 0), score) + 0.25 * (year in own)
            scores = {year: scores.get(year, 0) + own.get(year, 0) for year in {*scores, *own}}
        best, second = [*sorted(scores.values(), reverse=True), 0, 0][:2]
        if best >= _MIN_SCORE:
            return max(scores, key=scores.__getitem__) if best >= second + 1 else None
    return None


def _score_dates(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, float]]:
    is_first = True
    for date in pattern.finditer(text):
        year = int(date["year"] or date["iso"])
        if not FIRST_YEAR <= year <= LAST_YEAR:
            continue
        earlier = text[max(0, date.start() - 150) : date.start()]
        if _LABEL.search(earlier[-60:]):
            yield year, _LABELLED
            continue
        before = _SENTENCE_END.split(earlier + "X")[-1][:-1]
        after = _SENTENCE_END.split(text[date.end() : date.end() + 200])[0]
        if not re.search(r"(?i)\b(?:on|of|in|\w+day,?)\s\Z", before) and pattern is DATE:
            # It stands in no sentence, so only its own line says what it is the date of.
            before, after = before.rpartition("\n")[2], after.partition("\n")[0]
        subject = _find_subject(re.findall(r"[a-z]+|©", before.lower())[:-9:-1]) or _find_subject(
            re.findall(r"[a-z]+", after.lower())[:14]
        )
        if subject == "other":
            continue
        is_told = bool(re.search(r"(?: [a-z]+,?){3}", f"{before} {after}".replace("\n", " ")))
        score = (is_told or 0.5) + 2 * (subject == "event") + bool(_TIME.search(before + after))
        yield year, score + (is_told and is_first and (pattern is DATE or subject == "event"))
        is_first = is_first and not is_told


def _find_subject(words: list[str]) -> str | None:
    """The nearest word that tells what the date is of decides."""
    for word in words:
        if _OTHER.fullmatch(word):
            return "other"
        if _EVENT.fullmatch(word):
            return "event"
    return None


def find_dates(text: str) -> list[tuple[int, int, int]]:
    """Year, month and day of each date whose month is in words; 01/02 could be either of two days."""
    days = []
    for date in DATE.finditer(text):
        month, day = re.search(_MONTH, date[0].lower()), re.search(r"\d+", date[0])
        if month and day:
            days.append(
                (int(date["year"]), "janfebmaraprmayjunjulaugsepoctnovdec".index(month[0][:3]) // 3 + 1, int(day[0]))
            )
    return days
