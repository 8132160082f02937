"""The tagger for work outside a transaction. Where there is no store, it loads nothing of the database."""

from functools import cache

from classifier.model import shipped_classifier
from classifier.tagging import Tagger
from corpus.document import Span
from service.app import App
from service.training.encoder import load_encoder


def load_tagger(app: App) -> Tagger:
    """Make no store where there is none, since `classify` stores nothing."""
    encoder, warnings = load_encoder(app.settings)  # before the transaction, as it may take a second
    if not app.has_store:
        return Tagger(shipped_classifier(), encoder, warnings)
    from service.training.classifiers import get_tagger

    with app.store.read() as session:
        return get_tagger(app, session)


def warm_up(app: App) -> None:
    """Load what tagging needs, so that the first report does not wait for it."""
    _load_models()
    load_encoder(app.settings)


@cache
def _load_models() -> None:
    Tagger(shipped_classifier()).tag([Span(1, "findings", "The operator missed the alarm.")])
