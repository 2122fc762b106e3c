"""What the workers do for certificates."""

import faulthandler
import gc
import sys

from celery.signals import worker_process_init

from certificates import issuing
from lab.config.celery import app
from lab.ground.queueing import enqueue

# No certificate goes this long without progress. The process then ends, with a traceback.
HANG_SECONDS = 600
REQUEUE_LIMIT = 200


@worker_process_init.connect
def warm_up(**_details: object) -> None:
    """In each process of a pool and not before the fork, which Pango's threads do not survive."""
    from certificates.paper import issue

    issue.warm_up()
    gc.collect()
    gc.freeze()  # what is loaded by now stays, so later collections need not look at it


@app.task
def render(certificate_id: int) -> None:
    _watch_for_a_hang()
    try:
        issuing.render_certificate(certificate_id, on_progress=_watch_for_a_hang)
    finally:
        faulthandler.cancel_dump_traceback_later()
        gc.collect()  # or each certificate's cycles would pile up for hundreds of certificates


def _watch_for_a_hang() -> None:
    """From now. Celery's own time limits do not work in the solo pool."""
    faulthandler.dump_traceback_later(HANG_SECONDS, exit=True, file=sys.__stderr__ or 2)


@app.task
def requeue_unattended() -> None:
    """Make good whatever a dead worker or a dead broker lost.

    This task waits in the same queue as the renderings, so by the time it runs, a certificate
    that is still unattended has most likely lost its message. A second message does no harm.
    """
    for certificate_id in issuing.unattended().values_list("pk", flat=True)[:REQUEUE_LIMIT]:
        enqueue(issuing.RENDER_TASK, certificate_id)
