"""The model-written reference texts in data/reference.yaml, which nothing trains on."""

from functools import cache

from pydantic import BaseModel, TypeAdapter

from classifier.cases import Case
from classifier.datasets.examples import DATA, load_yaml
from corpus.document import Span


class _Text(BaseModel):
    factors: list[str]
    text: str


class _File(BaseModel):
    reports: list[_Text]
    narratives: list[_Text]
    findings: dict[str, list[str]]


@cache
def load_reference() -> dict[str, list[Case]]:
    """Return whole `reports`, short `narratives`, and `findings` of one sentence and one factor each."""
    file = load_yaml(DATA / "reference.yaml", TypeAdapter(_File))
    findings = [_Text(factors=[factor], text=text) for factor, texts in file.findings.items() for text in texts]
    return {
        name: [
            Case(f"{name}:{number}", tuple(one.factors), texts=((Span(1, "other", one.text),),))
            for number, one in enumerate(texts)
        ]
        for name, texts in {"reports": file.reports, "narratives": file.narratives, "findings": findings}.items()
    }
