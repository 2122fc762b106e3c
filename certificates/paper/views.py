"""The documents that are rendered on request, and the pages of the signature."""

import io
from collections.abc import Callable, Mapping
from typing import Any

from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_safe

from calibration.examining.dossier import Dossier, with_everything
from calibration.models import Calibration, Status
from calibration.signing.freezing import current_content
from certificates.paper import documents, pdf
from certificates.paper.examination import documents as examination
from certificates.paper.identity import Issue
from certificates.paper.sealing import keys
from lab.ground.errors import Refusal
from lab.ground.roles import Role, role_required
from lab.keeping import files
from lab.models import Laboratory
from lab.views.editing import attempt, edit_page, posted, signed_in
from lab.web.fonts import with_codes_for_undrawable
from lab.web.forms import RecordForm, Sections
from lab.web.uploads import Upload, UploadField
from lab.webhooks.addresses import allowed_address

PREVIEW, UNAPPROVED = "预览 PREVIEW", "未批准 DRAFT"


@require_safe
def preview(request: HttpRequest, pk: int) -> HttpResponseBase:
    return _rendered(_calibration(pk), documents.certificate, "preview", PREVIEW)


@require_safe
def raw_record(request: HttpRequest, pk: int) -> HttpResponseBase:
    calibration = _calibration(pk)
    certificate = getattr(calibration, "certificate", None)
    if certificate and certificate.raw_record:
        return files.respond(certificate.raw_record, download=False)
    return _rendered(calibration, documents.raw_record, "raw-record", PREVIEW)


@require_safe
def evaluation_report(request: HttpRequest, pk: int) -> HttpResponseBase:
    calibration = _calibration(pk)
    watermark = "" if calibration.status == Status.ISSUED else UNAPPROVED
    return _rendered(calibration, documents.evaluation_report, "evaluation-report", watermark)


def _calibration(pk: int) -> Calibration:
    return get_object_or_404(Calibration.objects.select_related("snapshot"), pk=pk)


def _rendered(
    calibration: Calibration, document: Callable[..., str], name: str, watermark: str
) -> HttpResponseBase:
    signatures = list(calibration.snapshot.signatures.all()) if calibration.snapshot else []
    issue = Issue(calibration.certificate_number or "", None, "", signatures)
    html = document(current_content(calibration), issue, watermark=watermark)
    return as_pdf(html, f"{name}-{calibration.pk}.pdf")


@require_safe
def history_book(request: HttpRequest, pk: int) -> HttpResponseBase:
    return as_pdf(examination.history_book(_dossier(pk)), f"history-book-{pk}.pdf")


@require_safe
def technical_report(request: HttpRequest, pk: int) -> HttpResponseBase:
    return as_pdf(examination.technical_report(_dossier(pk)), f"technical-report-{pk}.pdf")


def _dossier(pk: int) -> Dossier:
    return Dossier(get_object_or_404(with_everything(), pk=pk))


def as_pdf(
    html: str, filename: str, *, unsaved: Mapping[str, bytes] | None = None
) -> HttpResponseBase:
    # A draft may still hold what submission will refuse. Its code shows where it stands.
    html = with_codes_for_undrawable(html)
    try:
        content = pdf.render(html, unsaved=unsaved)
    except Refusal as refusal:
        return HttpResponse(str(refusal), "text/plain; charset=utf-8", status=409)
    return FileResponse(io.BytesIO(content), filename=filename)


class KeyFileField(UploadField):
    max_megabytes = 1

    def inspect(self, content: bytes, name: str) -> Upload:
        return Upload(content, name, "application/x-pkcs12")  # read once the password is known


class KeyForm(Sections, forms.Form):
    file = KeyFileField(label=_("PKCS#12 file (.p12 or .pfx)"))
    password = forms.CharField(
        label=_("The file's password"),
        required=False,
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "off"}),
    )

    def clean(self) -> dict[str, Any]:
        typed = self.cleaned_data
        if typed.get("file") and "password" in typed:
            self.key = keys.read_pkcs12(typed["file"].content, typed["password"])
        return typed


@role_required(Role.MANAGER)
@sensitive_post_parameters("password")
def signing_key(request: HttpRequest) -> HttpResponse:
    form = KeyForm(*posted(request))
    if attempt(form, lambda: keys.install_key(actor=signed_in(request), key=form.key)):
        messages.success(request, _("Certificates are signed with this key from now on."))
        return redirect("signing-key")
    context = {
        "title": _("Signing key"),
        "form": form,
        **keys.key_state()._asdict(),
        "submit": _("Use this key"),
        "back": reverse("settings"),
    }
    return render(request, "certificates/signing_key.html", context)


class TimeStampForm(RecordForm):
    class Meta:
        model = Laboratory
        fields = ["time_stamp_url"]

    def clean_time_stamp_url(self) -> str:
        if address := self.cleaned_data["time_stamp_url"]:
            allowed_address(address)
        return address


@role_required(Role.MANAGER)
def time_stamp_service(request: HttpRequest) -> HttpResponse:
    intro = _(
        "An RFC 3161 service vouches for the time at which each certificate was signed. "
        "It is sent only a hash. While it is down, approved certificates wait for it."
    )
    return edit_page(
        request,
        TimeStampForm,
        Laboratory.objects.get(),
        title=_("Time-stamp service"),
        back=reverse("signing-key"),
        context={"intro": intro},
    )
