"""Settings of Celery. A task's state is in the database, so a lost message only costs time."""

import time
from datetime import UTC, datetime

import environ
from celery.schedules import schedule

from lab.config import variables
from lab.ground import folders

_env = environ.Env()

# How long a worker that is silent on a certificate or a long job is waited for, and how often
# the scheduler looks for work that is due.
RENDER_LEASE_SECONDS = variables.seconds("METERLAB_LEASE_SECONDS", 60)
SWEEP_SECONDS = variables.seconds("METERLAB_SWEEP_SECONDS", 5)
_BROKER_PATIENCE_SECONDS = 3

if _env.str("CELERY_BROKER_URL", ""):
    CELERY_BROKER_URL = _env.str("CELERY_BROKER_URL")
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "socket_timeout": _BROKER_PATIENCE_SECONDS,
        "socket_connect_timeout": _BROKER_PATIENCE_SECONDS,
        "max_retries": 0,  # of a sender; workers and the scheduler keep trying
    }
else:
    CELERY_BROKER_URL = "embedded"
    CELERY_BROKER_TRANSPORT = "lab.config.broker:Transport"
    EMBEDDED_QUEUE_FILE = folders.data_folder() / "queue.sqlite3"

CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_TASK_IGNORE_RESULT = True

# A worker takes from the two in turn, so no message to a LIMS waits for a whole batch.
CELERY_TASK_QUEUES = {name: {"routing_key": name} for name in ("certificates", "laboratory")}
CELERY_TASK_DEFAULT_QUEUE = "laboratory"
CELERY_TASK_ROUTES = {"certificates.tasks.*": {"queue": "certificates"}}

CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_PROC_ALIVE_TIMEOUT = 60  # a new process loads its fonts first
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_REDIRECT_STDOUTS = False

CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": SWEEP_SECONDS, "options": {"expires": 60}}
    for task in [
        "certificates.tasks.requeue_unattended",
        "lab.tasks.deliver_due_webhooks",
        "lab.tasks.tend_long_jobs",
    ]
}
CELERY_BEAT_SCHEDULE["backups"] = {
    "task": "lab.tasks.back_up_if_due",
    "schedule": 12 * SWEEP_SECONDS,
    "options": {"expires": 60},
}
_BOOTED = time.time() - time.monotonic()


def _steady_now() -> datetime:
    """A clock that was set back would stop the sweeps until it had caught up."""
    return datetime.fromtimestamp(_BOOTED + time.monotonic(), UTC)


for _entry in CELERY_BEAT_SCHEDULE.values():
    _entry["schedule"] = schedule(_entry["schedule"], nowfun=_steady_now)
