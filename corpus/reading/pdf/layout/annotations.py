"""What people have added to a PDF page: answers in form fields, ticks in boxes, and typed text."""

import html
import re
from collections.abc import Callable
from ctypes import POINTER, c_ushort, cast, create_string_buffer
from typing import Any

import pypdfium2
from pypdfium2 import raw

from corpus.reading.cleanup.checkboxes import ANY_BOX, TICKED, UNTICKED
from corpus.reading.extraction import is_prompt
from corpus.reading.pdf.layout.lines import Box, Line, PageLines
from corpus.reading.pdf.layout.order import insert_after_label

_HIDDEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
_PASSWORD = 1 << 13  # a field's flag
_MIN_REPEATED_LENGTH = 20


def read_annotations(page: pypdfium2.PdfPage) -> list[Line]:
    """A box is given as its sign alone. Comments in pop-up notes are left out, as they are of a DOCX file."""
    found = []
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        if (
            kind in (raw.FPDF_ANNOT_WIDGET, raw.FPDF_ANNOT_FREETEXT)
            and not raw.FPDFAnnot_GetFlags(annotation) & _HIDDEN
        ):
            if kind == raw.FPDF_ANNOT_WIDGET:
                text = _read_field(page.formenv, annotation)
            else:
                text = _get_entry(annotation, b"Contents") or _strip_markup(_get_entry(annotation, b"RC"))
            place = raw.FS_RECTF()
            if text.strip() and raw.FPDFAnnot_GetRect(annotation, place):
                (left, right), (bottom, top) = sorted((place.left, place.right)), sorted((place.bottom, place.top))
                found.append(Line(text.strip(), Box(left, bottom, right, top)))
        raw.FPDFPage_CloseAnnot(annotation)
    return found


def _read_field(form: Any, widget: Any) -> str:
    kind = raw.FPDFAnnot_GetFormFieldType(form, widget) if form else -1
    state = _get_entry(widget, b"AS")
    if kind in (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON) or (kind == -1 and state):
        value = _get_string(raw.FPDFAnnot_GetFormFieldValue, form, widget) if kind != -1 else ""
        # Some programs set a check box's value and leave its appearance to the viewer.
        state = _get_entry(widget, b"V") or state if kind == raw.FPDF_FORMFIELD_CHECKBOX else state or value
        return UNTICKED if state in ("", "Off") else TICKED
    if kind == -1:  # the file was merged or split by a program that lost the list of fields
        return _get_entry(widget, b"V")
    if kind in (raw.FPDF_FORMFIELD_PUSHBUTTON, raw.FPDF_FORMFIELD_SIGNATURE):
        return ""
    if raw.FPDFAnnot_GetFormFieldFlags(form, widget) & _PASSWORD:
        return ""
    chosen = [
        _get_string(raw.FPDFAnnot_GetOptionLabel, form, widget, option)
        for option in range(raw.FPDFAnnot_GetOptionCount(form, widget))
        if raw.FPDFAnnot_IsOptionSelected(form, widget, option)
    ]
    text = ", ".join(chosen) or _get_string(raw.FPDFAnnot_GetFormFieldValue, form, widget)
    # A form may show a field's hint in it until somebody types there.
    hint = _get_string(raw.FPDFAnnot_GetFormFieldAlternateName, form, widget)
    if text == hint or is_prompt(text):
        return ""
    return _strip_markup(text) if text.startswith(("<?xml", "<body")) else text


def _get_entry(annotation: Any, key: bytes) -> str:
    return _get_string(raw.FPDFAnnot_GetStringValue, annotation, key)


def _get_string(function: Callable[..., int], *arguments: Any) -> str:
    size = function(*arguments, None, 0)
    buffer = create_string_buffer(size)
    function(*arguments, cast(buffer, POINTER(c_ushort)), size)
    return buffer.raw[:-2].decode("utf-16-le", "ignore")


def _strip_markup(rich_text: str) -> str:
    return html.unescape(re.sub(r"<[^<>]*>", "", re.sub(r"</p>|<br\s*/?>", "\n", rich_text)))


def add_annotations(page: PageLines, lines: list[Line], annotations: list[Line]) -> None:
    """Put each among `lines`, where it is seen."""
    printed = "".join("".join(line.text for line in lines).split())
    seen = [Line(own.text, own.box.turn(page.turn)) for own in annotations if own.box.overlaps(page.crop)]
    _add_boxes(page, lines, [own for own in seen if own.text in (TICKED, UNTICKED)])
    for answer in sorted(seen, key=lambda own: (-round(own.box.top / 4), own.box.left)):
        letters = "".join(answer.text.split())
        is_printed_too = len(letters) >= _MIN_REPEATED_LENGTH and letters in printed
        if answer.text not in (TICKED, UNTICKED) and not is_printed_too:
            insert_after_label(lines, answer)


def _add_boxes(page: PageLines, lines: list[Line], boxes: list[Line]) -> None:
    """Each sign goes into the line beside it, as if it had been typed there."""
    rows: dict[int, list[Line]] = {}
    for sign in boxes:
        left, bottom, right, top = sign.box
        beside = [at for at, line in enumerate(lines) if bottom - 2 < (line.box.bottom + line.box.top) / 2 < top + 2]
        if beside:
            # A label usually follows its box, so a gap on that side counts for less.
            nearest = min(beside, key=lambda at: max(lines[at].box.left - right, 3 * (left - lines[at].box.right), 0))
            rows.setdefault(nearest, []).append(sign)
    for at, signs in rows.items():
        line = lines[at]
        pieces = [(sign.box.left + sign.box.right, f" {sign.text} ") for sign in signs]
        # A box may be printed under the field too.
        for word in re.finditer(r"\S+", ANY_BOX.sub(lambda box: " " * len(box[0]), line.text)):
            place = page.locate(line.start + word.start()).turn(page.turn)
            pieces.append((place.left + place.right, word[0]))
        line.text = " ".join(text for _, text in sorted(pieces, key=lambda piece: piece[0]))
