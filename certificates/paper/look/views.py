"""The frame beside the laboratory's profile: a paper as the unsaved form would make it."""

import hashlib

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext as _

from calibration.signing.freezing import laboratory_with_marks
from certificates.paper import documents
from certificates.paper.identity import TITLES, Issue
from certificates.paper.look.sample import sample_content
from certificates.paper.views import PREVIEW, as_pdf
from lab.ground.roles import Role, role_required
from lab.models import StoredFile
from lab.views.editing import posted
from lab.views.profile import ProfileForm
from lab.web.uploads import Upload


@role_required(Role.MANAGER)
def preview(request: HttpRequest) -> HttpResponseBase:
    """Stores nothing, not even a picture that was chosen. A GET shows what is saved."""
    form = ProfileForm(*posted(request), instance=laboratory_with_marks())
    if form.errors:
        return _faults(form)
    unsaved = _put_pictures(form) if form.is_bound else {}
    paper = request.POST.get("paper", "")
    content = sample_content(form.instance, paper if paper in TITLES else "calibration")
    issue = Issue("0000-00000", timezone.localdate(), form.instance.public_url, [])
    document = documents.raw_record if paper == "raw-record" else documents.certificate
    return as_pdf(document(content, issue, watermark=PREVIEW), "preview.pdf", unsaved=unsaved)


def _put_pictures(form: ProfileForm) -> dict[str, bytes]:
    """Into the form's unsaved instance. Gives the new ones by their hashes."""
    unsaved = {}
    for name, value in form.cleaned_data.items():
        if isinstance(value, Upload):
            sha256 = hashlib.sha256(value.content).hexdigest()
            unsaved[sha256] = value.content
            setattr(form.instance, name, StoredFile(sha256=sha256))
        elif form.cleaned_data.get(f"remove_{name}"):
            setattr(form.instance, name, None)
    return unsaved


def _faults(form: ProfileForm) -> HttpResponse:
    lines = [_("Correct this to see the preview:"), *form.non_field_errors()]
    lines += [f"{field.label}: {error}" for field in form for error in field.errors]
    return HttpResponse("\n\n".join(map(str, lines)), "text/plain; charset=utf-8", status=422)
