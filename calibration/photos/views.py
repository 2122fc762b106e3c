from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from calibration.drafting.draft_access import open_draft
from calibration.models import Calibration, Photo
from calibration.photos import attaching
from lab.ground.errors import Refusal, in_words
from lab.ground.roles import Role, role_required
from lab.keeping import files
from lab.views.editing import signed_in
from lab.web.uploads import PhotoField, PhotoUpload


class CaptionForm(forms.ModelForm):
    class Meta:
        model = Photo
        fields = ["caption"]


@require_POST
@role_required(Role.TECHNICIAN)
def add_photos(request: HttpRequest, pk: int) -> HttpResponse:
    """All of them, or none."""
    calibration, actor = get_object_or_404(Calibration, pk=pk), signed_in(request)
    form, sent = CaptionForm(request.POST), request.FILES.getlist("photos")
    try:
        open_draft(actor, pk)
        if not form.is_valid():
            raise ValidationError(f"{form['caption'].label}: {form.errors['caption'][0]}")
        if not sent:
            raise ValidationError(_("Choose a photo first."))
        attaching.require_room(len(sent))
        uploads, caption = list(map(_checked, sent)), form.cleaned_data["caption"]
        for upload in uploads:
            files.keep(upload.content)  # the slow part, before the write lock is taken
        attaching.attach_photos(actor=actor, calibration_id=pk, uploads=uploads, caption=caption)
    except ValidationError as invalid:
        messages.error(request, " ".join([*invalid.messages, _("No photo was added.")]))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        return redirect(f"{calibration.get_absolute_url()}#photos")
    return redirect(calibration)


def _checked(file: UploadedFile) -> PhotoUpload:
    try:
        upload = PhotoField().clean(file)
    except ValidationError as invalid:
        raise ValidationError(f"{file.name}: {in_words(invalid)}") from None
    assert isinstance(upload, PhotoUpload)
    return upload


@require_POST
@role_required(Role.TECHNICIAN)
def remove_photo(request: HttpRequest, pk: int, photo_id: int) -> HttpResponse:
    calibration = get_object_or_404(Calibration, pk=pk)
    try:
        attaching.remove_photo(actor=signed_in(request), calibration_id=pk, photo_id=photo_id)
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(calibration)
    return redirect(f"{calibration.get_absolute_url()}#photos")


@require_safe
def photo(request: HttpRequest, pk: int, photo_id: int) -> HttpResponseBase:
    found = get_object_or_404(Photo, calibration=pk, pk=photo_id)
    return files.respond(found.thumbnail if "small" in request.GET else found.file, download=False)
