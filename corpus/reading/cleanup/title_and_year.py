"""A report's title and the accident's year, as its opening pages suggest them."""

import re
from collections import Counter
from collections.abc import Sequence

from corpus.accidents import FIRST_YEAR, LAST_YEAR
from corpus.reading.cleanup.headings import is_body_heading, is_section_name
from corpus.reading.cleanup.language import WORD_PATTERN
from corpus.reading.cleanup.normalisation import normalise_text

_MAX_TITLE_LENGTH = 200
_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|"
    r"nov(?:ember)?|dec(?:ember)?)\.?"
)
_DAY = r"\d{1,2}(?:st|nd|rd|th)?"
_DATE = re.compile(
    rf"\b(?:(?:{_DAY}[\s-](?:of\s)?{_MONTH},?[\s-]|{_MONTH}\s{_DAY},?\s|\d\d?[./]\d\d?[./])(?P<year>\d{{4}})|"
    r"(?P<iso>\d{4})-\d\d-\d\d)\b",
    re.IGNORECASE,
)
_VAGUE_DATE = re.compile(rf"\b(?:in|on|of|during)\s(?:{_MONTH}\s)?((?:19|20)\d\d)\b", re.IGNORECASE)
_PUBLICATION = re.compile(
    r"(?i)\b(?:publi\w+|adopted|released?|issued?|prepared|approved|revised|printed|updated|accessed|final|dated|dt|"
    r"copy|report date|date of report)\b[^\n\d]{0,18}\Z"
)
_EVENT = re.compile(
    r"(?i)\b(?:explosions?|fires?|collision|derailment|crash|release|leak|spill|rupture|collapse|fail(?:ure|ed)|"
    r"excursion|overrun|take-?off|landing|grounding|capsiz\w+|sinking|blowout|runaway|loss of|fatal\w*|overflow|"
    r"overfill|near miss|(?:accident|incident) (?:to|at|involving|on))\b"
)
# A line of nothing but these names the publisher or the series.
_GENERIC = frozenset(
    WORD_PATTERN.findall(
        """a accident accidents air aircraft and attachment aviation analysis board branch bulletin bureau case chemical
        commission copy crown copyright document draft factual file final hazard incident interim investigation marine
        microsoft national no number occurrence of on page preliminary rail railway report s safety serious study
        technical the title transport transportation u untitled voting word"""
    )
)
_FIELD = re.compile(r"[^:]{2,30}:(?: |$)")
_UNFINISHED = re.compile(r"(?i)(?:[,–-]|\b(?:the|an?|of|in|to|and|at|on|with|from|during))$")


def suggest_title(pages: Sequence[str], stated: Sequence[str]) -> str | None:
    """`stated` are the titles that the file's properties or styles give, best first. Many of those are stale."""
    opening = "\n".join([page for page in pages[:5] if page][:3])[:6000]
    words = set(WORD_PATTERN.findall(opening.lower()))
    for title in (" ".join(normalise_text(title).split()) for title in stated):
        own = WORD_PATTERN.findall(title.lower())
        if _is_informative(title) and sum(word in words for word in own) >= 0.9 * len(own):
            return _shorten(title)
    if field := re.search(r"(?im)^(?:title|subject) ?: ?(.{6,})$", opening[:1500]):
        return _shorten(field[1].rstrip("."))
    lines = next((page for page in pages if page), "").split("\n")[:25]
    for index, line in enumerate(lines):
        goes_on = "".join(lines[index + 1 : index + 2])[:1].islower()
        if (_is_prose(line) and (goes_on or line.endswith("."))) or (index and is_section_name(line)):
            lines = lines[:index]
            break
    fit = [index for index, line in enumerate(lines) if _is_informative(line) and not _FIELD.match(line)]
    first = next((index for index in fit if _EVENT.search(lines[index])), None)
    if first is None:
        first = next(
            (index for index, line in enumerate(lines) if _EVENT.search(line) and _UNFINISHED.search(line)), None
        )
    if first is None:
        # Without a word for an event, only the very top is safe. A report's number is the last resort.
        tops = [lines[index] for index in fit if index < 3 and not _is_prose(lines[index])]
        numbered = [title for title in stated if re.search(r"\d{3}", title) and title.split()[0] in opening.split()]
        return next((_shorten(" ".join(normalise_text(title).split())) for title in tops + numbered), None)
    return _shorten(_join_continuation(lines[first:]))


def _is_informative(line: str) -> bool:
    if re.search(r"(?i)\.(docx?|pdf|indd|qxd|rtf|txt|html?)\b|https?:|_|\ufffe", line):
        return False
    words = [word for word in line.lower().split() if not any(map(str.isdigit, word))]
    own = [word for word in WORD_PATTERN.findall(" ".join(words)) if word not in _GENERIC and len(word) > 1]
    return len(words) >= 2 and bool(own) and not is_section_name(line) and not is_body_heading(line)


def _is_prose(line: str) -> bool:
    has_a_verb = line.endswith(".") or re.search(r" (?:was|were|had|is|are|has) ", line) is not None
    return len(line) > _MAX_TITLE_LENGTH or (has_a_verb and len(re.findall(" [a-z]", line)) >= 8)


def _join_continuation(lines: list[str]) -> str:
    """A cover gives the event, and below it what was involved and where."""
    title = lines[0]
    for line in lines[1:4]:
        if not line or _FIELD.match(line) or len(title) + len(line) > 130:
            break
        if _UNFINISHED.search(title) or line[0].islower() or re.match(r"(?i)(approach|near|at|during) ", line):
            title += f" {line}"
        elif line.startswith("("):
            continue
        elif _is_informative(line) and not _DATE.search(line) and len(line) < 50 and len(title) < 70:
            title += f", {line}"
        else:
            break
    return title


def _shorten(title: str) -> str:
    return title if len(title) <= _MAX_TITLE_LENGTH else title[: _MAX_TITLE_LENGTH - 1].rsplit(" ", 1)[0] + "…"


def suggest_year(opening: str, summary: str) -> int | None:
    """The year of the date that the opening and the summary dwell on, other than a date of publication."""
    votes: Counter[int] = Counter()
    for text in (opening[:5000], summary[:1500]):
        dates = [date for date in _DATE.finditer(text) if not _is_publication(text, date.start())]
        for rank, date in enumerate(dates):
            votes[int(date["year"] or date["iso"])] += 3 if rank == 0 else 1
    if not votes:
        text = summary[:600] or opening[:600]
        votes.update(int(date[1]) for date in _VAGUE_DATE.finditer(text) if not _is_publication(text, date.start()))
    return next((year for year, _ in votes.most_common() if FIRST_YEAR <= year <= LAST_YEAR), None)


def _is_publication(text: str, at: int) -> bool:
    return _PUBLICATION.search(text, max(0, at - 40), at) is not None


def find_dates(text: str) -> list[tuple[int, int, int]]:
    """Year, month and day of each date whose month is in words; 01/02 could be either of two days."""
    days = []
    for date in _DATE.finditer(text):
        month, day = re.search(_MONTH, date[0].lower()), re.search(r"\d+", date[0])
        if month and day:
            days.append(
                (int(date["year"]), "janfebmaraprmayjunjulaugsepoctnovdec".index(month[0][:3]) // 3 + 1, int(day[0]))
            )
    return days
