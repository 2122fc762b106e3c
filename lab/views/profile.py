from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from lab.ground.roles import Role, role_required
from lab.models import Laboratory
from lab.views.editing import edit_page
from lab.web import navigation
from lab.web.fonts import validate_drawable
from lab.web.forms import RecordForm
from lab.web.uploads import MarkField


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


class ProfileForm(RecordForm):
    public_url = public_url_field()
    logo = MarkField(label=_("Logo"), required=False)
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
            "authorisation",
            "statements",
            "authorisation_number",
            "verification_number_format",
            "notice_number_format",
            *LABEL_SIZE,
            "approver_must_differ",
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        names = [
            name for name in self.Meta.fields if name not in (*LABEL_SIZE, "approver_must_differ")
        ]
        for printed in names:
            self.fields[printed].validators.append(validate_drawable)
        first, last = names.index("public_url"), names.index("authorisation_number")
        self.group(_("Certificates"), *names[first:last])
        self.group(_("Verification"), *names[last:])
        self.group(_("Signatures"), "approver_must_differ")
        self.group(_("Labels on a roll (blank prints them on A4 sheets)"), *LABEL_SIZE)
        marks = ("logo", "seal", "accreditation_mark")
        self.group(_("Pictures (PNG or JPEG)"), *[n for n in self.fields if n.endswith(marks)])


@role_required(Role.MANAGER)
def settings_page(request: HttpRequest) -> HttpResponse:
    context = {"title": _("Settings"), "pages": navigation.SETTINGS}
    return render(request, "lab/settings.html", context)


def profile(request: HttpRequest) -> HttpResponse:
    laboratory = Laboratory.objects.get()
    title = _("Laboratory profile")
    return edit_page(request, ProfileForm, laboratory, title=title, back=reverse("settings"))
