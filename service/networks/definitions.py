"""Network definitions: the built-in ones, and the analysts' own as each dataset version had them."""

from functools import lru_cache

from sqlalchemy import select
from sqlalchemy.orm import Session

from corpus.errors import Conflict, NotFound, suggest_name
from models.networks.definition import Network, load_builtin_networks
from service.app import App
from service.dataset.rows import DatasetUpdate, get_current_version
from service.store.schema import NetworkRecord


def load_networks(session: Session, version: int) -> dict[str, Network]:
    return load_builtin_networks() | {
        key: _parse(text) for key, text in _load_stored_definitions(session, version).items()
    }


def load_network(session: Session, network_id: str, version: int) -> Network:
    stored = _load_stored_definitions(session, version)
    if network_id in stored:
        return _parse(stored[network_id])
    if network_id in load_builtin_networks():
        return load_builtin_networks()[network_id]
    known = [*load_builtin_networks(), *stored]
    advice = suggest_name(network_id, known) or f"; it has {', '.join(known)}"
    raise NotFound(f"dataset version {version} has no network {network_id[:80]!r}{advice}")


def save_network(app: App, network: Network) -> int:
    """Add it, or replace the one of its id. Gives the dataset version that has it."""
    _refuse_builtin(network.id, "give yours another id, in the file or with --id")
    definition = network.model_dump_json()
    with app.store.write() as session:
        version = get_current_version(session)
        if _load_stored_definitions(session, version).get(network.id) != definition:
            version = DatasetUpdate(session, f"network {network.id} defined").version
            session.add(NetworkRecord(id=network.id, version=version, definition=definition))
        return version


def record_network_removal(app: App, network_id: str) -> int:
    """Earlier versions keep it."""
    _refuse_builtin(network_id, "it cannot be removed")
    with app.store.write() as session:
        load_network(session, network_id, get_current_version(session))
        version = DatasetUpdate(session, f"network {network_id} removed").version
        session.add(NetworkRecord(id=network_id, version=version, definition=None))
        return version


def _refuse_builtin(network_id: str, advice: str) -> None:
    if network_id in load_builtin_networks():
        raise Conflict(f"{network_id} is a built-in network; {advice}")


def _load_stored_definitions(session: Session, version: int) -> dict[str, str]:
    history = select(NetworkRecord).where(NetworkRecord.version <= version).order_by(NetworkRecord.version)
    latest = {record.id: record.definition for record in session.scalars(history)}
    return {network_id: definition for network_id, definition in latest.items() if definition}


@lru_cache(maxsize=64)
def _parse(definition: str) -> Network:
    return Network.model_validate_json(definition)
