import io
from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from PIL import Image

from lab.ground.roles import Role, role_required
from lab.models import Laboratory
from lab.models.laboratory import STATEMENTS_OF, lines_of
from lab.views.editing import edit_page
from lab.web import navigation
from lab.web.fonts import validate_drawable
from lab.web.forms import RecordForm
from lab.web.uploads import MarkField, Upload


def validate_web_address(address: str) -> None:
    """Django's own check refuses the dotless host names of a closed network."""
    try:
        parts = urlsplit(address)
        is_valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid or any(mark in address for mark in " ?#"):
        raise forms.ValidationError(_("Give a whole address, such as https://lab.example.cn."))


def public_url_field() -> forms.Field:
    field = forms.fields_for_model(Laboratory, ["public_url"])["public_url"]
    field.validators.append(validate_web_address)
    local = _("An address with 127.0.0.1 or localhost opens on this computer only.")
    field.help_text = format_lazy("{} {}", field.help_text, local)
    return field


LABEL_SIZE = ("label_width_mm", "label_height_mm")
LOOK = ("heading_colour", "seal_position", "has_edge_seal")
OWN_STATEMENTS = [name for name in STATEMENTS_OF.values() if name != "statements"]
STATEMENTS = ["authorisation", "statements", *OWN_STATEMENTS, "record_statements"]
IN_ENGLISH = [f"{name}_en" for name in ("authorisation", *STATEMENTS_OF.values())]
PAPERS = {
    "calibration": _("Calibration certificate"),
    "verification": _("Verification certificate"),
    "notice": _("Notice of verification results"),
    "inspection": _("Result of an in-service check"),
    "raw-record": _("Raw record"),
}


class LetterheadField(MarkField):
    pixels = 2000  # the width of the text at 300 dpi

    def inspect(self, content: bytes, name: str) -> Upload:
        upload = super().inspect(content, name)
        width, height = Image.open(io.BytesIO(upload.content)).size
        if not 3 * height <= width <= 20 * height:
            raise forms.ValidationError(
                _("A letterhead must be 3 to 20 times as wide as it is high. Crop the picture.")
            )
        return upload


class ProfileForm(RecordForm):
    public_url = public_url_field()
    logo = MarkField(label=_("Logo"), required=False)
    letterhead = LetterheadField(
        label=_("Letterhead"),
        required=False,
        help_text=_("A strip of about 170 × 21 mm. It replaces the logo, and heads every page."),
    )
    seal = MarkField(label=_("Seal"), required=False)
    verification_seal = MarkField(
        label=_("Seal for verifications"),
        required=False,
        help_text=_("Without it, a verification takes the other seal."),
    )
    accreditation_mark = MarkField(label=_("Accreditation mark"), required=False)

    class Meta:
        model = Laboratory
        fields = [
            "name",
            "english_name",
            "address",
            "postcode",
            "phone",
            "fax",
            "email",
            "public_url",
            "certificate_number_format",
            "order_number_format",
            "accreditation_number",
            "authorisation_number",
            "verification_number_format",
            "notice_number_format",
            *STATEMENTS,
            *IN_ENGLISH,
            *LOOK,
            *LABEL_SIZE,
            "approver_must_differ",
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        unprinted = (*LOOK, *LABEL_SIZE, "approver_must_differ")
        names = [name for name in self.Meta.fields if name not in unprinted]
        for printed in names:
            self.fields[printed].validators.append(validate_drawable)
        for name in LOOK:
            self.fields[name].required = False  # a form that lacks a choice keeps the stored one
        for name in OWN_STATEMENTS:
            self.fields[name].help_text = _("Blank prints the general statements.")
        self.fold(*IN_ENGLISH)
        first, last = names.index("public_url"), names.index("authorisation_number")
        self.group(_("Certificates"), *names[first:last])
        self.group(_("Verification"), *names[last : names.index("authorisation")])
        self.group(_("Statements"), *STATEMENTS)
        self.group(_("Signatures"), "approver_must_differ")
        self.group(_("Labels on a roll (blank prints them on A4 sheets)"), *LABEL_SIZE)
        marks = ("logo", "letterhead", "seal", "accreditation_mark")
        pictures = [name for name in self.fields if name.endswith(marks) and name not in LOOK]
        self.group(_("Pictures (PNG or JPEG)"), *pictures)
        self.group(_("Look of the certificates"), *LOOK)

    def clean(self) -> dict[str, Any]:
        """A bilingual certificate prints each statement with the English of the same line."""
        super().clean()
        typed = self.cleaned_data
        for name in STATEMENTS_OF.values():
            chinese, english = (len(lines_of(typed.get(n, ""))) for n in (name, f"{name}_en"))
            if english and english != chinese and name in typed:
                message = _("Give one line for each line in Chinese: there are %(count)s.")
                self.add_error(f"{name}_en", message % {"count": chinese})
        return typed


@role_required(Role.MANAGER)
def settings_page(request: HttpRequest) -> HttpResponse:
    context = {"title": _("Settings"), "pages": navigation.SETTINGS}
    return render(request, "lab/settings.html", context)


def profile(request: HttpRequest) -> HttpResponse:
    laboratory = Laboratory.objects.get()
    title = _("Laboratory profile")
    return edit_page(
        request,
        ProfileForm,
        laboratory,
        title=title,
        back=reverse("settings"),
        template="lab/profile.html",
        context={"papers": PAPERS.items()},
    )
