"""Setting up a webhook, which is a manager's work."""

from django.core.exceptions import ValidationError

from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import Webhook
from lab.webhooks.addresses import allowed_address
from lab.webhooks.signatures import new_secret


def save_webhook(*, actor: Actor, webhook: Webhook) -> Webhook:
    """A new one gets its secret here. One whose host is no longer allowed can be switched off."""
    if webhook.is_active or webhook.pk is None:
        try:
            allowed_address(webhook.url)
        except ValidationError as refused:
            raise ValidationError({"url": refused.messages}) from None
    webhook.secret, webhook.is_gone = webhook.secret or new_secret(), False
    return save_record(actor=actor, record=webhook)


@write()
def renew_secret(*, actor: Actor, webhook_id: int) -> Webhook:
    webhook = Webhook.objects.get(pk=webhook_id)
    webhook.secret = new_secret()
    return save_record(actor=actor, record=webhook)


@write()
def switch_off_as_gone(webhook_id: int, url: str) -> None:
    """The receiver at `url` answered 410. A manager may have given another address meanwhile."""
    if webhook := Webhook.objects.filter(pk=webhook_id, url=url, is_active=True).first():
        webhook.is_active, webhook.is_gone = False, True
        save_record(actor=None, record=webhook, reason="HTTP 410")
