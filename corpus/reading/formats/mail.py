"""The body of an e-mail, or of a web page saved as one file (MHTML), which has the same form."""

import re
from typing import TYPE_CHECKING

from corpus.errors import UnreadableReport
from corpus.input_checks import make_one_line

if TYPE_CHECKING:
    from email.message import MIMEPart

_HEADER_BLOCK = re.compile(rb"(?:\xef\xbb\xbf)?(?:From [^\n]*\n)?((?:[!-9;-~]++:[^\n]*+\n(?:[ \t][^\n]*+\n)*+)++)")
_MAIL_HEADER = re.compile(rb"(?im)^(?:mime-version|content-type|content-transfer-encoding|message-id|return-path):")
_TRACE_HEADER = re.compile(rb"(?im)^received: (?:from|by) [\w.-]+\.\w")


def is_mail(head: bytes) -> bool:
    """A memo may begin with "From:" and "Subject:" too, but has none of the headers that programs write."""
    headers = _HEADER_BLOCK.match(_unify_line_ends(head))
    return bool(headers and (_MAIL_HEADER.search(headers[1]) or _TRACE_HEADER.search(headers[1])))


def read_mail(data: bytes) -> tuple[str, bool, str]:
    """The body, whether it is HTML, and the subject. With a document attached, the body is only a covering note."""
    from email import message_from_bytes, policy

    try:
        message = message_from_bytes(_unify_line_ends(data).removeprefix(b"\xef\xbb\xbf"), policy=policy.default)
        names = [make_one_line(part.get_filename() or "no name")[-80:] for part in message.walk() if _is_document(part)]
        body = message.get_body(("html", "plain"))
        subject = re.sub(r"(?i)^(?:(?:re|fwd?): *)+", "", str(message.get("Subject", "")))
        text = _decode(body) if body is not None else ""
    except Exception as error:  # the parser of headers fails in many ways
        raise UnreadableReport("this is a damaged e-mail; save its text as PDF, DOCX or text") from error
    if names:
        raise UnreadableReport(
            f"this is an e-mail with files attached ({', '.join(names[:5])}); save the report from it, and give that"
        )
    return text, body is not None and body.get_content_subtype() == "html", subject


def _unify_line_ends(data: bytes) -> bytes:
    """Mail servers may pad a line, which hides the "=" that joins it to the next."""
    return re.sub(rb"=[ \t]++\n", b"=\n", data.replace(b"\r\n", b"\n").replace(b"\r", b"\n"))


def _is_document(part: "MIMEPart") -> bool:
    """Not a logo, a signature, or a style sheet or script of a saved page."""
    if part.get_content_maintype() in ("multipart", "image") or part["Content-Location"]:
        return False
    if re.search("signature|vcard|calendar", part.get_content_subtype()):
        return False
    return part.get_content_maintype() != "text" or part.is_attachment()


def _decode(part: "MIMEPart") -> str:
    data = part.get_payload(decode=True)
    assert isinstance(data, bytes)
    for encoding in ("utf-8", part.get_content_charset("cp1252")):
        try:
            return data.decode(encoding)
        except (LookupError, UnicodeError):
            continue
    return data.decode("cp1252", "replace")
