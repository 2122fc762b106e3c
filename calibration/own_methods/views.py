"""The pages of the laboratory's own methods. All staff may read them, and a manager writes them."""

import difflib
from collections.abc import Callable, Mapping
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from calibration.known_methods import KINDS
from calibration.models import MethodVersion
from calibration.own_methods import versions
from calibration.own_methods.cells import cells_of, definition_of
from calibration.own_methods.checking import newest_version
from calibration.own_methods.editor import Editor
from calibration.own_methods.importing import MOST_KILOBYTES, definition_in
from calibration.views.columns import OWN_METHODS
from lab.accounts.passwords import confirm_password
from lab.ground.errors import NotAllowed, Refusal, in_words
from lab.ground.roles import Role, require_role, role_required
from lab.views.editing import attempt, posted, signed_in
from lab.views.listing import table, whole_number
from lab.web.forms import RecordForm
from uncertainty.defining.files import as_file
from uncertainty.published import records


class VersionForm(RecordForm):
    class Meta:
        model = MethodVersion
        fields = ["valid_from", "remark"]


class FileForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("A definition's file"))

    def clean_file(self) -> dict[str, Any]:
        return definition_in(self.cleaned_data["file"].read(MOST_KILOBYTES * 1024 + 1))


def method_list(request: HttpRequest) -> HttpResponse:
    form = FileForm(*posted(request))
    if request.method == "POST":
        require_role(signed_in(request), Role.MANAGER)
        if form.is_valid():
            record = MethodVersion(definition=form.cleaned_data["file"])
            return redirect(versions.save_version(actor=signed_in(request), record=record))
    rows = MethodVersion.objects.select_related("approver").order_by("key", "-valid_from", "-id")
    context = {
        "title": _("Own methods"),
        "table": table(OWN_METHODS, rows),
        "examples": [(name, records.definition(name)["title"]) for name in records.DEFINITIONS],
        "form": form,
    }
    return render(request, "calibration/own_methods/list.html", context)


@role_required(Role.MANAGER)
def new_method(request: HttpRequest) -> HttpResponse:
    """Blank, or from an example or another version. Nothing is stored until it is saved."""
    start: Mapping[str, Any] = {}
    if name := request.GET.get("example"):
        if name not in records.DEFINITIONS:
            raise Http404
        start = records.definition(name)
    elif "from" in request.GET:
        start = get_object_or_404(MethodVersion, pk=whole_number(request.GET["from"])).definition
    return _editor(request, MethodVersion(definition=start))


def method_page(request: HttpRequest, pk: int) -> HttpResponse:
    record, member = get_object_or_404(MethodVersion, pk=pk), signed_in(request)
    may_edit = member.is_manager and (not record.is_proposed or "edit" in request.GET)
    if request.method == "POST" or (may_edit and not record.number):
        require_role(member, Role.MANAGER)
        return _editor(request, record)
    context = {
        "title": str(record),
        "record": record,
        "changes": _changes(record),
        "editor": _as_stored(record),
        "is_author": record.authors.filter(pk=member.pk).exists(),
        "today": timezone.localdate(),
    }
    return render(request, "calibration/own_methods/version.html", context)


def _editor(request: HttpRequest, record: MethodVersion) -> HttpResponse:
    actor, form = signed_in(request), VersionForm(*posted(request), instance=record)
    form.is_valid()  # which gives the record its date
    cells = request.POST.dict() if request.method == "POST" else cells_of(record.definition)
    editor = Editor(record, cells, is_open=True)
    if attempt(form, lambda: versions.save_version(actor=actor, record=form.record())):
        if "propose" not in request.POST:
            messages.success(request, _("Saved."))
            return redirect(record)
        step: dict[str, Any] = {"actor": actor, "version_id": record.pk, "version": record.version}
        done = _("Saved. It now awaits the approval of a second person.")
        return _take(request, record, lambda: versions.propose_version(**step), done)
    blank_title = _("New version") if "from" in request.GET else _("New method")
    context = {
        "title": str(record) if record.pk else blank_title,
        "record": record,
        "form": form,
        "editor": editor,
        "kinds": [(key, _(kind.label)) for key, kind in KINDS.items()],
    }
    return render(request, "calibration/own_methods/editor.html", context)


@require_POST
@role_required(Role.MANAGER)
def check(request: HttpRequest) -> JsonResponse:
    """The parts of the editor that follow from what is typed. Nothing is stored."""
    record = MethodVersion()
    VersionForm(request.POST, instance=record).is_valid()
    editor = Editor(record, request.POST.dict(), is_open=True)
    html = render_to_string("calibration/own_methods/_definition.html", {"editor": editor})
    return JsonResponse({"html": html, "faulty": list(editor.faulty)})


@require_POST
@role_required(Role.APPROVER, Role.MANAGER)
def decide(request: HttpRequest, pk: int) -> HttpResponse:
    record, actor, sent = get_object_or_404(MethodVersion, pk=pk), signed_in(request), request.POST
    step: dict[str, Any] = {"actor": actor, "version_id": pk}
    shown: dict[str, Any] = step | {"version": whole_number(sent.get("seen_version")) or 0}
    reason = sent.get("reason", "")

    def approve() -> None:
        confirm_password(request, actor, sent.get("password", ""))
        versions.approve_version(**shown)

    def retire() -> None:
        versions.retire_version(**step, day=forms.DateField().clean(sent.get("day")), reason=reason)

    approved = (
        _("Approved. Drafts that were measured on or after its first day now follow it.")
        if newest_version(record.key)
        else _("Approved. Next, tick it for its standards and its technicians.")
    )
    steps: dict[str, tuple[Callable[[], object], str]] = {
        "approve": (approve, approved),
        "return": (lambda: versions.return_version(**shown, reason=reason), _("Returned.")),
        "retire": (retire, _("Retired.")),
        "remove": (lambda: versions.remove_version(**shown), _("Removed.")),
    }
    if sent.get("step") not in steps:
        return redirect(record)
    return _take(request, record, *steps[sent["step"]])


def _take(
    request: HttpRequest, record: MethodVersion, step: Callable[[], object], done: str
) -> HttpResponse:
    try:
        step()
    except (Refusal, NotAllowed, ValidationError) as refused:
        messages.error(request, in_words(refused))
    else:
        messages.success(request, done)
    return redirect(
        record if MethodVersion.objects.filter(pk=record.pk).exists() else "own-methods"
    )


def export(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(MethodVersion, pk=pk)
    stem = slugify(str(record.definition.get("key", "")))[:40] or "method"
    name = f"{stem}-v{record.number}.json" if record.number else f"{stem}.json"
    headers = {"Content-Disposition": content_disposition_header(True, name) or ""}
    return HttpResponse(_file_of(record), "application/json; charset=utf-8", headers=headers)


def _file_of(record: MethodVersion) -> str:
    """Through the editor's cells, since PostgreSQL keeps no order of keys."""
    return as_file(definition_of(cells_of(record.definition)).definition)


def _as_stored(record: MethodVersion) -> Editor:
    return Editor(record, cells_of(record.definition), is_open=False)


def _changes(record: MethodVersion) -> list[str]:
    """The rows that differ from the version before it."""
    earlier = MethodVersion.objects.filter(key=record.key, number__lt=record.number or 32767)
    before = earlier.order_by("number").last()
    if before is None:
        return []
    old, new = (list(_as_stored(one).lines()) for one in (before, record))
    return [line for line in difflib.unified_diff(old, new, n=0) if line[0] in "+-"][2:]
