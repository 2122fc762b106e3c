"""A page for each of the first three steps. Each leads on to the next."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from calibration.guide import forms
from calibration.guide.steps import first_method, guide_for
from calibration.known_methods import METHODS
from calibration.models import Instrument, Order
from lab.ground.roles import Role, role_required
from lab.models import Record, Staff, Standard, StandardCertificate
from lab.views.editing import edit_page, signed_in
from lab.web.forms import RecordForm


@role_required(Role.MANAGER)
def people(request: HttpRequest) -> HttpResponse:
    return _step_page(request, forms.PeopleForm, Staff())


@role_required(Role.MANAGER)
def standard(request: HttpRequest) -> HttpResponse:
    if (method := first_method()) is None:
        return redirect("home")
    certificate = StandardCertificate(standard=Standard(methods=[method]))
    return _step_page(request, forms.FirstStandardForm, certificate)


@role_required(*Order.edited_by)
def meter(request: HttpRequest) -> HttpResponse:
    if (method := first_method()) is None:
        return redirect("home")
    instrument = Instrument(kind=METHODS[method].instrument_kind)
    return _step_page(request, forms.FirstMeterForm, instrument)


def _step_page(request: HttpRequest, form_class: type[RecordForm], record: Record) -> HttpResponse:
    """Only the step that is next opens, so a form that is sent twice makes its records once."""
    guide = guide_for(signed_in(request))
    if guide is None or guide.next.href != request.path:
        if request.method == "POST":
            messages.warning(request, _("This step was taken already, so nothing more was saved."))
        return redirect("home")
    return edit_page(
        request,
        form_class,
        record,
        title=guide.next.title,
        back=reverse("home"),
        then=lambda _saved: _onward(request),
        template="calibration/guide/step.html",
        context={"guide": guide, "intro": guide.next.advice, "submit": _("Save and go on")},
    )


def _onward(request: HttpRequest) -> str:
    guide = guide_for(Staff.objects.get(pk=signed_in(request).pk))  # with the roles just taken
    return guide.next.href if guide and guide.is_own_turn else reverse("home")
