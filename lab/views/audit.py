"""The audit trail: the whole for managers, one record's for all staff."""

from typing import Any

from django import forms
from django.apps import apps
from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.http import content_disposition_header, urlencode
from django.utils.translation import gettext_lazy as _

from lab.ground.roles import Role, require_role
from lab.jobs.handing_over import answer_later, has_more_than
from lab.keeping import history
from lab.models import AuditEntry, Staff
from lab.views.editing import signed_in
from lab.views.listing import Column, exported, paged, table
from lab.views.periods import Period
from lab.web import audit_export, spreadsheets

EXPORTED_AT_ONCE = 2000  # more entries are left to a worker

ALL = ("", _("All"))
# Staff may see the trail of what they can edit, and of these. Accounts and settings stay closed.
SHOWN_TO_ALL = {
    "lab.standard",
    "lab.standardcertificate",
    "lab.suspension",
    "lab.checkplan",
    "certificates.certificate",
    "certificates.batch",
}


class Filters(Period):
    field_order = ["staff", "action", "subject_type", "subject_id"]

    staff = forms.ModelChoiceField(
        Staff.objects.order_by("name"), label=_("Who"), required=False, empty_label=ALL[1]
    )
    action = forms.ChoiceField(
        label=_("Action"), required=False, choices=lambda: [ALL, *history.ACTIONS.items()]
    )
    subject_type = forms.ChoiceField(
        label=_("Kind of record"), required=False, choices=lambda: [ALL, *history.kinds()]
    )
    subject_id = forms.IntegerField(
        label=_("Record"), required=False, min_value=0, max_value=2**62, widget=forms.HiddenInput
    )

    def entries(self) -> QuerySet[AuditEntry]:
        """Newest first, in the order of an index that serves the filters."""
        if not self.is_valid():
            return AuditEntry.objects.none()
        given = {name: v for name, v in self.cleaned_data.items() if v not in (None, "")}
        chosen = {name: value for name, value in given.items() if name not in Period.base_fields}
        # A clock can be set back. So the whole trail, and a record's, go by the entries' numbers.
        is_story = "subject_id" in given or not given
        order = ["-sequence"] if is_story else ["-at", "-sequence"]
        return self.apply(AuditEntry.objects.filter(**chosen), "at").order_by(*order)

    def one_record(self) -> tuple[str, int] | None:
        self.is_valid()
        kind, pk = self.cleaned_data.get("subject_type"), self.cleaned_data.get("subject_id")
        return (kind, pk) if kind and pk is not None else None


def _record_trail(entry: AuditEntry) -> str:
    query = urlencode({"subject_type": entry.subject_type, "subject_id": str(entry.subject_id)})
    return f"{reverse('audit')}?{query}"


def _changes(entry: AuditEntry) -> str:
    return render_to_string("_changes.html", {"entry": entry})


COLUMNS = [
    Column(_("Entry"), "sequence", style="figure whole"),
    Column(_("When"), lambda e: f"{timezone.localtime(e.at):%Y-%m-%d %H:%M:%S}", style="whole"),
    Column(_("Who"), lambda entry: entry.actor_name or "meterlab", style="whole"),
    Column(_("Action"), lambda entry: history.action_label(entry.action), style="whole"),
    Column(_("Kind of record"), lambda e: history.kind_label(e.subject_type), style="whole"),
    Column(_("Record"), "subject_name", link=_record_trail, style="record"),
    Column(_("Changes"), _changes, style="changes"),
]


def audit_trail(request: HttpRequest) -> HttpResponseBase:
    filters = Filters(request.GET)
    subject = filters.one_record()
    if subject is None or not _is_open_to_staff(subject[0]):
        require_role(signed_in(request), Role.MANAGER)
    entries = filters.entries()
    export = request.GET.get("export") if filters.is_valid() else None
    if export == "jsonl":
        return _json_lines(entries)
    if export:
        limit = audit_export.MAX_WORKBOOK_ENTRIES
        if not has_more_than(limit, entries):
            return _workbook(request, entries)
        message = _("A workbook takes %(limit)s entries. Choose fewer days, or export with hashes.")
        messages.warning(request, message % {"limit": limit})
    if subject:
        filters.fields["subject_type"].widget = forms.HiddenInput()
    page, pager = paged(request, entries)
    context = {
        "title": _("Audit trail"),
        "filters": filters,
        "subject": subject and _describe(*subject),
        "table": table(COLUMNS, page),
        "pager": pager,
        "empty": _("No entry matches. Choose other filters."),
    }
    return render(request, "lab/audit.html", context)


def _is_open_to_staff(subject_type: str) -> bool:
    editors = getattr(apps.get_model(subject_type), "edited_by", ())
    return subject_type in SHOWN_TO_ALL or any(role != Role.MANAGER for role in editors)


def _describe(subject_type: str, pk: int) -> dict[str, Any]:
    record = apps.get_model(subject_type)._default_manager.filter(pk=pk).first()
    return {"kind": history.kind_label(subject_type), "record": record, "id": pk}


def _workbook(request: HttpRequest, entries: QuerySet[AuditEntry]) -> HttpResponseBase:
    title = str(_("Audit trail"))
    later = answer_later(request, title, lambda: has_more_than(EXPORTED_AT_ONCE, entries))
    return later or spreadsheets.download(audit_export.workbook(exported(entries, 500)), title)


def _json_lines(entries: QuerySet[AuditEntry]) -> StreamingHttpResponse:
    lines = audit_export.json_lines(entries.order_by("sequence").iterator(500))
    response = StreamingHttpResponse(lines, content_type="application/jsonl; charset=utf-8")
    response["Content-Disposition"] = str(content_disposition_header(True, "audit-trail.jsonl"))
    return response
