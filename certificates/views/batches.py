"""Batches and their progress."""

from django.db.models import OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django.views.decorators.http import require_POST

from certificates import issuing
from certificates.models import Batch, Certificate, CertificateStatus
from certificates.progress import count_in_batch, progress_of
from certificates.views import register, selection
from lab.ground.roles import Role, role_required
from lab.views.editing import signed_in
from lab.views.listing import Column, list_page, own_page, paged, table


def _state(row: Batch) -> tuple[str, object]:
    """A badge's class and its text."""
    for status in (CertificateStatus.PENDING, CertificateStatus.FAILED):
        if getattr(row, status):
            return status, status.label
    return "valid", pgettext_lazy("batch", "Finished")


COLUMNS = [
    Column(_("Batch"), str, link=own_page),
    Column(_("Status"), lambda row: _state(row)[1], badge=lambda row: _state(row)[0]),
    Column(_("Customer"), "first_customer"),
    Column(_("First number"), "first_number", style="whole"),
    Column(_("Certificates"), "total", style="figure"),
    Column(CertificateStatus.PENDING.label, "pending", style="figure"),
    Column(CertificateStatus.FAILED.label, "failed", style="figure"),
    Column(_("Approver"), "created_by.name", style="whole"),
    Column(_("When"), "created_at", style="whole"),
]


def batch_list(request: HttpRequest) -> HttpResponseBase:
    first = Certificate.objects.filter(batch=OuterRef("pk")).order_by("id")[:1]
    batches = Batch.objects.select_related("created_by").annotate(
        total=count_in_batch(),
        pending=count_in_batch(status=CertificateStatus.PENDING),
        failed=count_in_batch(status=CertificateStatus.FAILED),
        first_number=Subquery(first.values("number")),
        first_customer=Subquery(first.values("customer_name")),
    )
    is_approver = signed_in(request).is_approver
    return list_page(
        request,
        batches.order_by("-id"),
        COLUMNS,
        title=_("Batches"),
        empty=_("No batches yet. One starts when an approver signs many calibrations at once."),
        actions=[(_("Approve many"), reverse("bulk-approve"))] if is_approver else [],
        dated="created_at",
        context={"period_label": _("When")},
    )


def batch_page(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch.objects.select_related("created_by"), pk=pk)
    # Counted first: if this says that all is done, so does everything read after it.
    progress = progress_of(batch)
    certificates = register.listed(batch.certificates.order_by("id"))
    page, pager = paged(request, certificates)
    context = {
        "title": f"{_('Batch')} {batch}",
        "batch": batch,
        "progress": progress,
        "failures": certificates.filter(status=CertificateStatus.FAILED),
        "table": table(register.COLUMNS, page),
        "pager": pager,
        "downloads": selection.download_links(batch=pk),
    }
    return render(request, "certificates/batch.html", context)


@require_POST
@role_required(Role.APPROVER, Role.MANAGER)
def retry_batch(request: HttpRequest, pk: int) -> HttpResponse:
    batch = get_object_or_404(Batch, pk=pk)
    for certificate in batch.certificates.filter(status=CertificateStatus.FAILED).order_by("id"):
        issuing.retry_certificate(actor=signed_in(request), certificate_id=certificate.pk)
    return redirect(batch)
