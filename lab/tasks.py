"""What the workers do for the laboratory."""

from lab.backups import schedule
from lab.config.celery import app
from lab.jobs import running
from lab.running import job_process
from lab.webhooks import sending


@app.task
def deliver_due_webhooks() -> None:
    sending.deliver_due()


@app.task
def back_up_if_due() -> None:
    schedule.start_if_due()


@app.task
def start_long_job(job_id: int) -> None:
    job_process.start(job_id)


@app.task
def tend_long_jobs() -> None:
    """Start those that had to wait, or whose message or process was lost."""
    for job_id in list(running.unattended().values_list("pk", flat=True)[: running.MOST_AT_ONCE]):
        job_process.start(job_id)
    running.forget_old()
