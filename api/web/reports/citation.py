"""A report's review, written as one self-contained HTML file to cite."""

from pathlib import Path
from typing import Annotated

from fastapi import Query

from api.web.rendering import render_text
from service.coding.citation import Citation
from service.fields import LARGEST_INTEGER

RevisionParameter = Annotated[int | None, Query(ge=1, le=LARGEST_INTEGER, description="By default the latest review")]

_STYLES = Path(__file__).parents[1] / "static" / "css" / "citation.css"


def write_citation(citation: Citation) -> bytes:
    styles = _STYLES.read_text(encoding="utf-8")
    return render_text("citation/file.html", citation=citation, styles=styles).encode(errors="replace")
