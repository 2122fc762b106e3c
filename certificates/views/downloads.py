"""Issued files, one by one or bundled."""

import io
from collections.abc import Iterator
from itertools import chain

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calibration.models import Order
from certificates import bundles
from certificates.issuing import file_stem
from certificates.models import Batch, Certificate
from certificates.models.certificates import Kind
from certificates.summary import document
from certificates.views import selection
from lab.ground.errors import Refusal
from lab.keeping import files
from lab.views.listing import whole_number


def issued_file(request: HttpRequest, pk: int, field: str) -> FileResponse:
    """The stored bytes, whatever has become of the certificate since."""
    certificate = get_object_or_404(Certificate, pk=pk)
    file = getattr(certificate, field)
    if file is None:
        raise Http404
    return files.respond(file, number=certificate.number)


def archive(request: HttpRequest) -> StreamingHttpResponse:
    scope = selection.scope_of(request)
    disposition = content_disposition_header(True, f"{_name(scope)}.zip")
    whole_order = Order.objects.get(pk=scope["order"]) if scope.keys() == {"order"} else None
    stream = bundles.archive(selection.within(scope), whole_order)
    headers = {"Content-Length": str(len(stream)), "Content-Disposition": disposition or ""}
    return StreamingHttpResponse(stream, content_type="application/zip", headers=headers)


def print_file(request: HttpRequest) -> FileResponse:
    certificates, name = _part(request)
    file = bundles.print_file(certificates, two_sided="two-sided" in request.GET)
    return FileResponse(file, as_attachment=True, filename=f"{name}.pdf")


def labels(request: HttpRequest) -> HttpResponseBase:
    certificates, name = _part(request, without=Kind.INSPECTION)
    try:
        sheet = io.BytesIO(bundles.labels(certificates))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(_subject(selection.scope_of(request)))
    return FileResponse(sheet, as_attachment=True, filename=f"{name}-{_('Labels')}.pdf")


@require_safe
def order_summary(request: HttpRequest, pk: int) -> HttpResponseBase:
    order = get_object_or_404(Order, pk=pk)
    try:
        summary = io.BytesIO(document.signed_summary(order))
    except Refusal as refusal:
        messages.error(request, _("The summary could not be made. %(cause)s") % {"cause": refusal})
        return redirect(order)
    return FileResponse(summary, filename=document.file_name(order))


def _part(request: HttpRequest, *, without: str = "") -> tuple[Iterator[Certificate], str]:
    scope = selection.scope_of(request)
    part = whole_number(request.GET.get("part")) or 1
    name = _name(scope) + (f"-{part}" if part > 1 else "")
    certificates = bundles.valid_part(selection.within(scope).exclude(kind=without), part)
    if (first := next(certificates, None)) is None:
        raise Http404
    return chain([first], certificates), name


def _subject(scope: dict[str, int]) -> Order | Batch | Certificate:
    if "order" in scope:
        return get_object_or_404(Order, pk=scope["order"])
    if "batch" in scope:
        return get_object_or_404(Batch, pk=scope["batch"])
    return get_object_or_404(Certificate, pk=scope.get("certificate"))


def _name(scope: dict[str, int]) -> str:
    subject = _subject(scope)
    return f"{_('Batch')}-{subject.pk}" if isinstance(subject, Batch) else file_stem(subject.number)
