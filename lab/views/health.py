"""How the server is: for a monitor, and for the manager."""

import shutil
from collections.abc import Iterator
from datetime import timedelta
from importlib.util import find_spec
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.defaultfilters import filesizeformat
from django.utils import formats, timezone
from django.utils.timesince import timesince
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from lab.backups.schedule import last_backup_at, last_failure
from lab.ground import outages, signs_of_life
from lab.ground.roles import Role, role_required
from lab.models import Laboratory

LOW_BYTES = 2**30
OLD_BACKUP = timedelta(days=7)


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        Laboratory.objects.exists()
    except Error as error:
        return _unwell(outages.outage_behind(error) or outages.NO_DATABASE)
    outage = outages.present()
    if outage is outages.DISK_FULL:
        return _unwell(outage)
    # A busy server still reads, and being restarted by its monitor would not help it.
    return JsonResponse({"status": outage.code if outage else "ok"})


def _unwell(outage: outages.Outage) -> JsonResponse:
    headers = {"Retry-After": str(outage.retry_seconds)}
    return JsonResponse({"status": outage.code}, status=503, headers=headers)


class Vital(NamedTuple):
    label: str
    value: str
    warning: str = ""


@role_required(Role.MANAGER)
@never_cache
def server_page(request: HttpRequest) -> HttpResponse:
    has_aga8 = find_spec("pyaga8") is not None
    aga8 = Vital(
        _("Gases by composition (AGA8-92DC)"),
        _("Installed") if has_aga8 else _("Not installed: it needs the package pyaga8"),
    )
    context = {"title": _("Server"), "vitals": [*vitals(), aga8], "folder": settings.DATA_DIR}
    return render(request, "lab/server.html", context)


def vitals() -> Iterator[Vital]:
    yield _free_space()
    yield _processes(
        "worker", _("Workers"), _("No worker is running, so no certificate is being made.")
    )
    yield _processes(
        "scheduler",
        _("Scheduler"),
        _("No scheduler is running, so work that was interrupted or is due is not taken up."),
    )
    yield _last_backup()


def _free_space() -> Vital:
    disk, warning = shutil.disk_usage(settings.DATA_DIR), ""
    sizes = {"free": filesizeformat(disk.free), "total": filesizeformat(disk.total)}
    if outages.present() is outages.DISK_FULL:
        warning = _("A disk of the server is full, so nothing can be saved. Make room on it.")
    elif disk.free < LOW_BYTES:
        warning = _("Only %(free)s is free on the server's disk. Make room soon.") % sizes
    return Vital(_("Free space"), _("%(free)s free, of %(total)s") % sizes, warning)


def _processes(role: str, label: str, if_none: str) -> Vital:
    count = len(signs_of_life.recent(f"{role}-*"))
    return Vital(label, _("%(count)s running") % {"count": count}, "" if count else if_none)


def _last_backup() -> Vital:
    label, taken_at = _("Last backup"), last_backup_at()
    warning = _("The last scheduled backup failed.") if last_failure() else ""
    if taken_at is None:
        return Vital(label, "—", warning or _("No backup has been taken yet."))
    facts = {
        "age": timesince(taken_at, timezone.now()),
        "time": formats.date_format(timezone.localtime(taken_at), "DATETIME_FORMAT"),
    }
    if not warning and timezone.now() - taken_at > OLD_BACKUP:
        warning = _("The last backup was taken %(age)s ago.") % facts
    return Vital(label, _("%(age)s ago (%(time)s)") % facts, warning)
