"""The tokens of API clients. Only a token's hash is stored."""

import hashlib
import secrets

from django.utils import timezone

from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import ApiClient, Staff


def token_hash(token: str) -> str:
    """A token is 256 random bits, so unlike a password it needs neither salt nor slowness."""
    return hashlib.sha256(token.encode()).hexdigest()


def issue_token(*, actor: Actor | None, client: ApiClient) -> str:
    """Store a new client, and return its token. Nothing can tell the token afterwards.

    A stored client's token is replaced. The person who is given it becomes its maker.
    """
    if isinstance(actor, Staff):
        client.made_by = actor
    token = f"mlab_{secrets.token_urlsafe(32)}"
    client.token_sha256 = token_hash(token)
    save_record(actor=actor, record=client)
    return token


@write()
def revoke_token(*, actor: Actor, client_id: int) -> ApiClient:
    client = ApiClient.objects.get(pk=client_id)
    client.revoked_at = client.revoked_at or timezone.now()
    return save_record(actor=actor, record=client)
