"""What the workers do for the laboratory."""

from lab.config.celery import app
from lab.webhooks import sending


@app.task
def deliver_due_webhooks() -> None:
    sending.deliver_due()
