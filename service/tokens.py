"""Named tokens. Only a digest is stored; a token is 256 random bits, so it needs no salt and no slow hash."""

import hashlib
import re
import secrets
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, cast, get_args

from pydantic import BaseModel
from sqlalchemy import select

from corpus.errors import Conflict, InvalidInput, NotFound
from service.app import App
from service.fields import ANONYMOUS
from service.store.clock import now
from service.store.schema import TokenRecord

Role = Literal["read", "contribute", "admin"]
ROLES: tuple[Role, ...] = get_args(Role)


@dataclass(frozen=True)
class Caller:
    name: str
    role: Role

    def may(self, needed: Role) -> bool:
        return ROLES.index(self.role) >= ROLES.index(needed)


ANONYMOUS_ADMIN = Caller(ANONYMOUS, "admin")


class Token(BaseModel):
    name: str
    role: Role
    created_at: datetime
    revoked_at: datetime | None


def create_token(app: App, name: str, role: Role) -> str:
    if not re.fullmatch(r"\w[\w .@'-]{0,63}", name) or name in (ANONYMOUS, "schedule"):
        raise InvalidInput(
            f"a token's name is up to 64 letters, digits, spaces and .@'-, and not {ANONYMOUS!r} or 'schedule'"
        )
    secret = "creamtag_" + secrets.token_urlsafe(32)
    with app.store.write() as session:
        if session.scalar(select(TokenRecord).filter_by(name=name, revoked_at=None)):
            raise Conflict(f"there is a token named {name!r} already; revoke it first")
        session.add(TokenRecord(digest=_hash_secret(secret), name=name, role=role))
    return secret


def list_tokens(app: App) -> list[Token]:
    with app.store.read() as session:
        records = session.scalars(select(TokenRecord).order_by(TokenRecord.created_at))
        return [Token.model_validate(record, from_attributes=True) for record in records]


def revoke_token(app: App, name: str) -> None:
    with app.store.write() as session:
        token = session.scalar(select(TokenRecord).filter_by(name=name, revoked_at=None))
        if token is None:
            raise NotFound(f"there is no token named {name[:80]!r} to revoke")
        token.revoked_at = now()


def identify_caller(app: App, secret: str | None) -> Caller | None:
    """EVERYONE in a store that never had a token. Revoking the last one must not open a service to all."""
    with app.store.read() as session:
        if secret and (token := session.get(TokenRecord, _hash_secret(secret))) and not token.revoked_at:
            return Caller(token.name, cast(Role, token.role))
        return None if session.scalar(select(TokenRecord.digest).limit(1)) else ANONYMOUS_ADMIN


def _hash_secret(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
