"""The two steps of every import: the upload, and the preview from which it is confirmed."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calibration.models import Bench
from calibration.sheets.cells.grid import MAX_MEGABYTES
from calibration.sheets.cells.report import Remark, Report, SheetError, distinct
from calibration.sheets.importing import originals
from calibration.sheets.importing.importer import OUTCOMES, Importer, MeterLine
from calibration.sheets.importing.mapping import MappingForm, headings_sha256
from calibration.sheets.importing.originals import Original
from calibration.sheets.importing.questions import (
    QuestionsForm,
    answered,
    keep_answers,
    posted_answers,
)
from calibration.sheets.layout.columns import settle_columns
from calibration.sheets.layout.sheet_choice import choose_table
from calibration.sheets.layout.table import find_tables
from lab.ground import progress
from lab.ground.errors import Stale
from lab.ground.write_lock import write
from lab.jobs.handing_over import answer_later
from lab.jobs.running import note_outcome
from lab.keeping import files
from lab.keeping.staging import until_stored
from lab.models import Staff
from lab.views.editing import attempt, posted, signed_in
from lab.web.forms import Sections
from lab.web.uploads import Upload, UploadField

MOST_LINES = 200
SUFFIXES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.et,.xml,.htm,.html,.mht"

T = TypeVar("T")


class SheetField(UploadField):
    max_megabytes = MAX_MEGABYTES

    def inspect(self, content: bytes, name: str) -> Upload:
        return Upload(content, name, "")


class UploadForm(Sections, forms.Form):
    file = SheetField(
        label=gettext_lazy("File"),
        help_text=gettext_lazy("CSV, TSV, XLSX or XLS, up to 20 MB and 100,000 rows."),
        widget=forms.FileInput({"accept": SUFFIXES}),
    )


def upload_page(
    request: HttpRequest, form: UploadForm | None = None, **context: Any
) -> HttpResponse:
    """The form's other fields go on to the preview in its address."""
    form = form or UploadForm(*posted(request))
    if form.is_valid():
        query = {name: value for name, value in form.cleaned_data.items() if value}
        upload = query.pop("file")
        original = Original(upload.content, upload.name)
        originals.set_aside(original)
        query |= {"upload": original.sha256, "name": original.name}
        return redirect(f"{request.path}?{urlencode(query)}")
    context |= {"form": form, "submit": _("Upload and preview")}
    return render(request, "calibration/sheets/upload.html", context)


def read_upload(request: HttpRequest, read: Callable[[Original], T]) -> T | None:
    """Of the file that the address names. Where that fails, the next page says why."""
    original = originals.waiting(request.GET["upload"], request.GET.get("name", ""))
    if original is None:
        messages.error(request, _("The upload is no longer here. Choose the file again."))
        return None
    try:
        return read(original)
    except SheetError as refused:
        messages.error(request, f"{original.name}: {refused.remark.render(_)}")
        return None


def preview_page(request: HttpRequest, importer: Importer, **context: Any) -> HttpResponseBase:
    sheet, data = request.GET.get("sheet"), posted(request)[0]

    def read(original: Original) -> HttpResponseBase | Review:
        later = answer_later(request, context.get("title", ""), lambda: original.is_long)
        return later or Review(importer, original, sheet, data)

    review = read_upload(request, read)
    if not isinstance(review, Review):
        return review or redirect(request.path)
    actor, step = signed_in(request), request.POST.get("step")
    if step == "save" and attempt(review.mapping, lambda: review.save_mapping(actor)):
        messages.success(request, _("The mapping is saved for files with these headings."))
    if step == "import" and not review.report.problems and review.mapping.is_valid():
        seen = request.POST.get("seen", "")
        done = _("Imported from %(name)s.") % {"name": review.original.name}
        note_done = partial(note_outcome, request, importer.done_url, messages.SUCCESS, done)
        if attempt(importer.form, lambda: review.commit(actor, seen, also=note_done)):
            messages.success(request, done)
            return redirect(importer.done_url)
    return render(request, "calibration/sheets/preview.html", context | review.context())


class Review:
    """One reading of an upload. Each request reads it afresh, so nothing else need be stored."""

    def __init__(
        self, importer: Importer, original: Original, sheet: str | None, data: Any
    ) -> None:
        self.importer, self.report = importer, Report()
        progress.begin(_("Reading the file"))
        self.tables = find_tables(original.grids, importer.targets)
        self.table = table = choose_table(self.tables, sheet, self.report)
        self.original = replace(original, sheet=table.grid.name)
        self.bench = importer.recognise(headings_sha256(table), self.report)
        self.report.answers = (self.bench.answers if self.bench else {}) | posted_answers(data)
        self.mapping = MappingForm(data, table=table, importer=importer, bench=self.bench)
        choices = self.mapping.choices_beside_titles(self.report)
        self.columns = settle_columns(table, importer.targets, self.report, choices)
        self.preview = importer.plan(self.original, table, self.columns, self.report, data)
        self.original = replace(self.original, answers=tuple(answered(self.report)))

    @property
    def marks(self) -> set[str]:
        """A hash of each thing that the user must have seen before confirming."""
        report, preview = self.report, self.preview
        columns = [(c.index, c.field.name, c.unit, c.group) for c in self.columns]
        places = [row[: preview.figures_from] for row in preview.rows if preview.figures_from]
        plan = repr((columns, places, preview.outcomes, preview.versions))
        remarks = (report.notes, report.doubts, preview.differences)
        texts = [one.render() for kind in remarks for one in distinct(kind)[:MOST_LINES]]
        shown = (plan, *texts, *report.questions)
        return {hashlib.sha256(text.encode()).hexdigest()[:16] for text in shown}

    def save_mapping(self, actor: Staff) -> None:
        if not (self.mapping.cleaned_data["mapping_name"] or self.mapping.saved):
            raise ValidationError({"mapping_name": _("Name the bench, to save its mapping.")})
        self._save(actor)

    @write()
    def _save(self, actor: Staff) -> None:
        self.mapping.save(actor, self.columns)
        assert self.mapping.saved
        name = self.mapping.saved.name
        bench = Bench.objects.filter(name=name).first() or Bench(name=name)
        keep_answers(bench, self.bench, self.report)
        bench.headings_sha256, bench.choices = headings_sha256(self.table), self.mapping.by_letter()
        bench.columns_in_words = self.mapping.saved.columns_in_words
        self.bench = self.importer.remember(actor, bench)

    def commit(self, actor: Staff, seen: str, also: Callable[[], None] = lambda: None) -> None:
        """`also` is called in the transaction that stores the import."""
        if not self.marks <= set(seen.split()):
            raise _not_as_previewed()
        files.keep(self.original.content)  # the slow part of storing it

        def stage_and_store() -> None:
            store = self.importer.staged(actor, self.original)
            progress.begin(_("Storing"))
            with write():
                store()
                also()
                if self.mapping.cleaned_data["mapping_name"]:
                    self._save(actor)

        try:
            until_stored(stage_and_store)
        except Stale:
            raise _not_as_previewed() from None

    def context(self) -> dict[str, Any]:
        preview, outcomes = self.preview, Counter(self.preview.outcomes)
        return {
            "original": self.original,
            "sheets": [table.grid.name for table in self.tables],
            "heading_row": self.table.heading_rows.stop,
            "mapping": self.mapping,
            "lines": list(self.mapping.lines(self.columns)),
            "form": self.importer.form,
            "layout": self.importer.layout(),
            "preview": preview,
            "verdicts": dict(Counter(one.verdict or "none" for one in preview.meters)),
            "exceptions": _first(_exceptions(preview.meters)),
            "outcomes": [(label, outcomes[k]) for k, label in OUTCOMES.items() if outcomes[k]],
            "bench": self.bench,
            "benches": self.importer.benches,
            "questions": QuestionsForm(self.report),
            "problems": _remarks(self.report.problems),
            "doubts": _remarks(self.report.doubts),
            "differences": _remarks(preview.differences),
            "notes": _remarks(self.report.notes),
            "meters": _first(preview.meters, lambda one: (one, OUTCOMES[one.outcome])),
            "overwrites": _first(preview.overwrites),
            "rows": _first(preview.rows),
            "seen": " ".join(sorted(self.marks)),
        }


def _not_as_previewed() -> ValidationError:
    return ValidationError(
        _("Nothing was imported: the preview or the records have changed. Check it once more.")
    )


def _exceptions(meters: list[MeterLine]) -> list[list[MeterLine]]:
    """Those that share their verdicts and their reasons stand together."""
    alike = defaultdict(list)
    for one in (one for one in meters if one.is_exception):
        alike[one.verdict, one.bench_verdict, one.reasons].append(one)
    return list(alike.values())


def _remarks(remarks: list[Remark]) -> dict[str, Any]:
    return _first(distinct(remarks), lambda one: (one.spot.render(_), one.text.render(_)))


def _first(entries: list[Any], show: Any = lambda entry: entry) -> dict[str, Any]:
    shown = [show(entry) for entry in entries[:MOST_LINES]]
    return {"shown": shown, "count": len(entries), "more": len(entries) - len(shown)}
