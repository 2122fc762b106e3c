from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration.drift import accepting, histories, showing
from calibration.drift.forecasts import Outlook, suggested_months
from calibration.drift.histories import History
from calibration.forms.declared import TypedField
from calibration.models import Instrument
from calibration.signing.due_dates import standing_work
from lab.ground.errors import Refusal, in_words
from lab.ground.roles import require_role
from lab.models import Record, Standard, StandardCertificate
from lab.views.editing import signed_in
from lab.views.listing import whole_number
from uncertainty.inputs.fields import Field
from uncertainty.inputs.numbers import parse_number
from uncertainty.inputs.statements import describe

MONTHS = forms.IntegerField(min_value=1, max_value=240)
BOUNDS = {
    "limit": gettext_lazy("Another limit, ±"),
    "target": gettext_lazy("Greatest standard uncertainty"),
}


class BoundsForm(forms.Form):
    """What a reader wants a history held against. It changes only what the page shows."""

    def __init__(self, data: Any, history: History) -> None:
        super().__init__(data, prefix=history.key)
        for name, label in BOUNDS.items():
            declared = Field(name, str(label), minimum=Decimal("0.000001"))
            heading = f"{label} ({history.unit})"
            self.fields[name] = TypedField(declared, label=heading, required=False)
            self.fields[name].widget.attrs["form"] = "bounds"

    def bounds(self) -> dict[str, float]:
        typed = self.cleaned_data if self.is_valid() else {}
        return {name: float(parse_number(text)) for name, text in typed.items() if text}


def standard_drift(request: HttpRequest, pk: int) -> HttpResponse:
    standard = get_object_or_404(Standard, pk=pk)
    certificates = list(standard.certificates.order_by("issued_on", "id"))
    found = histories.of_standard(certificates)
    if request.method == "POST":
        require_role(signed_in(request), *Standard.edited_by)
        if certificates:
            newest = certificates[-1]
            _accept(request, newest, lambda: _for_standard(request, newest, found))
        return redirect(request.get_full_path())
    context = _context(request, standard, found)
    for card in context["cards"]:
        context["record"] = certificates[-1]
        card |= _component(card["outlook"], certificates[-1])
    return render(request, "calibration/drift/standard.html", context)


def _component(outlook: Outlook, newest: StandardCertificate) -> dict[str, str | None]:
    source, days = outlook.history.key, (newest.valid_until - newest.issued_on).days
    return {
        "component": outlook.component(days) if accepting.states(newest, source) else None,
        "counted": describe(newest.drifts[source]) if source in newest.drifts else None,
    }


def _for_standard(request: HttpRequest, newest: StandardCertificate, found: list[History]) -> None:
    actor = signed_in(request)
    if "months" in request.POST:
        months = MONTHS.clean(request.POST["months"])
        accepting.accept_standards_interval(actor=actor, certificate=newest, months=months)
        return
    history = next((one for one in found if one.key == request.POST.get("source")), None)
    if history is None:
        raise ValidationError(_("There is no such field."))
    u = request.POST.get("u", "")
    accepting.accept_component(actor=actor, certificate=newest, history=history, u=u)


def instrument_drift(request: HttpRequest, pk: int) -> HttpResponse:
    instrument = get_object_or_404(Instrument, pk=pk)
    if request.method == "POST":
        actor = signed_in(request)
        require_role(actor, *Instrument.edited_by)

        def step() -> None:
            months = MONTHS.clean(request.POST.get("months"))
            accepting.accept_instruments_interval(actor=actor, instrument=instrument, months=months)

        _accept(request, instrument, step)
        return redirect(request.get_full_path())
    contents = standing_work(instrument)
    context = _context(request, instrument, histories.of_instrument(contents))
    context["has_legal_period"] = bool(contents) and accepting.has_legal_period(contents)
    for card in context["cards"]:
        card["component"] = card["outlook"].component(showing.YEAR_DAYS)
    return render(request, "calibration/drift/instrument.html", context)


def _accept(request: HttpRequest, record: Record, step: Callable[[], None]) -> None:
    """The step rests on the record that the page showed: a newer certificate is another one."""
    seen, _dot, version = request.POST.get("seen", "").partition(".")
    record.version = (whole_number(version) or 0) if seen == str(record.pk) else 0
    try:
        step()
    except (Refusal, ValidationError) as refused:
        messages.error(request, in_words(refused))
    else:
        messages.success(request, _("Saved."))


def _context(
    request: HttpRequest, subject: Standard | Instrument, found: Sequence[History]
) -> dict[str, Any]:
    cards: list[dict[str, Any]] = []
    for history in found:
        form = BoundsForm(request.GET, history)
        outlook = Outlook.of(history, **form.bounds())
        headings, rows = showing.table(outlook)
        shown = {"chart": showing.chart(outlook), "headings": headings, "rows": rows}
        cards.append({"outlook": outlook, "form": form, **shown})
    outlooks = [card["outlook"] for card in cards]
    return {
        "title": f"{_('Drift')} · {subject}",
        "back": subject.get_absolute_url(),
        "record": subject,
        "cards": cards,
        "has_trend": any(forecast.fit for outlook in outlooks for forecast in outlook.forecasts),
        "months": suggested_months(outlooks),
        "may_edit": signed_in(request).has_role(*subject.edited_by),
    }
