"""What the workers do for the laboratory."""

from lab.backups import schedule
from lab.config.celery import app
from lab.webhooks import sending


@app.task
def deliver_due_webhooks() -> None:
    sending.deliver_due()


@app.task
def back_up_if_due() -> None:
    schedule.start_if_due()
