"""Bytes to text: the one place where users' text files (reports, YAML, CSV) are decoded."""

import codecs
import re
from typing import BinaryIO

from corpus.errors import InvalidInput

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WESTERN = "cp1252"
OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
SAMPLE_BYTES = 65_536
MAX_CONTROL_SHARE = 0.02  # random bytes have 10%

CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
NOT_ASCII = re.compile(r"[^\x00-\x7f]")
HIGH_BYTES = re.compile(rb"[\x80-\xff]+")


def decode_text(data: bytes) -> tuple[str, str | None]:
    """The text, free of byte-order mark and NUL, and a warning if the encoding was guessed or bytes were damaged."""
    marked = next((encoding for mark, encoding in BYTE_ORDER_MARKS if data.startswith(mark)), None)
    encoding = marked or _detect_unmarked_utf16(data) or "utf-8"
    try:
        # Left in, the mark would double the memory that a large ASCII text takes.
        text, warning = data.decode("utf-8-sig" if encoding == "utf-8" else encoding), None
    except UnicodeDecodeError:
        text, warning = _decode_doubtful(data, encoding)

    if not marked or warning:
        _refuse_binary(text)
    # DOS programs end a file with Ctrl-Z.
    return text.lstrip("\ufeff").replace("\x00", "").removesuffix("\x1a"), warning


def detect_encoding(file: BinaryIO) -> tuple[str, str | None]:
    """The encoding and the warning that `decode_text` would choose, for a file that is too large to hold."""
    head = file.read(16 * SAMPLE_BYTES)
    marked = next((encoding for mark, encoding in BYTE_ORDER_MARKS if head.startswith(mark)), None)
    encoding = marked or _detect_unmarked_utf16(head) or "utf-8"
    decoder, block = codecs.getincrementaldecoder(encoding)(), head
    try:
        while block:
            decoder.decode(block)
            block = file.read(16 * SAMPLE_BYTES)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        sample = head if block is head else head + block
        warning = decode_text(sample)[1] or _describe_damage(encoding)
        return encoding if warning == _describe_damage(encoding) else _guess_code_page(sample), warning
    if not marked:
        _refuse_binary(head.decode(encoding, errors="replace"))
    return encoding, None


def _refuse_binary(text: str) -> None:
    sample = text[:SAMPLE_BYTES]
    if len(CONTROL.findall(sample)) > MAX_CONTROL_SHARE * len(sample):
        raise InvalidInput("the file holds binary data, not text")


def _describe_damage(encoding: str) -> str:
    return f"some bytes are not valid {encoding.upper()} and were read as \ufffd"


def _detect_unmarked_utf16(data: bytes) -> str | None:
    """In UTF-16, every other byte of text in the Latin alphabet is zero."""
    even, odd = data[0:SAMPLE_BYTES:2], data[1:SAMPLE_BYTES:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 0.5 * len(high) and low.count(0) < 0.05 * len(low):
            return encoding
    return None


def _decode_doubtful(data: bytes, encoding: str) -> tuple[str, str]:
    """Bytes that are invalid in `encoding` are either damage to it, or a Windows code page."""
    text = data.decode(encoding, errors="replace")
    sample = "".join(match[0] for match, _ in zip(NOT_ASCII.finditer(text), range(SAMPLE_BYTES), strict=False))
    damaged = sample.count("\ufffd")
    if encoding != "utf-8" or 2 * damaged <= len(sample) - damaged:
        return text, _describe_damage(encoding)
    code_page = _guess_code_page(data)
    warning = f"the file is not UTF-8 and was read as {code_page}; if letters look wrong, save it as UTF-8"
    return data.decode(code_page, errors="replace"), warning


def _guess_code_page(data: bytes) -> str:
    """Detectors go astray on English with a few accents, so one is asked only when whole words are not ASCII."""
    runs = [len(run) for run in HIGH_BYTES.findall(data[: 16 * SAMPLE_BYTES])]
    if sum(length for length in runs if length >= 4) <= sum(runs) / 2:
        return WESTERN

    from charset_normalizer import from_bytes

    best = from_bytes(data[: 16 * SAMPLE_BYTES], cp_isolation=[WESTERN, *OTHER_SCRIPTS]).best()
    return best.encoding if best else WESTERN
