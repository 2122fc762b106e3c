"""A bench's computer sends its own file."""

from collections.abc import Callable, Iterator, Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.parsers import DataAndFiles, MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from calibration.models import Bench, Order
from calibration.sheets.cells.grid import MAX_MEGABYTES
from calibration.sheets.cells.report import Remark, SheetError, distinct
from calibration.sheets.importing.importer import OUTCOMES
from calibration.sheets.importing.originals import Original
from calibration.sheets.importing.sent_files import SentFile
from lab.api import idempotency
from lab.api.access import client_of
from lab.api.problems import Fault, Problem, invalid, refuse
from lab.api.serializers import Day, StrictSerializer
from lab.ground.errors import Refusal, Stale, in_words
from lab.ground.text import clean_text
from lab.keeping import files
from lab.models import Staff

MAX_BYTES = MAX_MEGABYTES * 2**20
# What changes from day to day: the request's keys, and the fields of the form that they fill.
_FORM_NAMES = {
    "date": "date",
    "temperature_c": "environment.temperature_c",
    "humidity_percent": "environment.humidity_percent",
    "pressure_kpa": "environment.pressure_kpa",
    "soak_h": "checks.soak_h",
}
_UNLESS_IN_THE_FILE = "Used where the file does not give it."


class FileParser(MultiPartParser):
    """Refuses by the announced length, before any of a huge body is written to disk."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> DataAndFiles:
        announced = int(getattr(stream, "META", {}).get("CONTENT_LENGTH") or 0)
        if announced > MAX_BYTES + 2**16:
            message = _("The file is larger than %(limit)s MB.") % {"limit": MAX_MEGABYTES}
            raise Problem(413, "too-large", message)
        return super().parse(stream, media_type, parser_context)


def _optional(help_text: str, max_length: int = 40) -> serializers.CharField:
    return serializers.CharField(required=False, max_length=max_length, help_text=help_text)


class ImportSerializer(StrictSerializer):
    file = serializers.FileField(help_text="As the bench wrote it.")
    bench = serializers.CharField(max_length=100, help_text="The name of a saved bench.")
    dry_run = serializers.BooleanField(default=False, help_text="Answer alike, and store nothing.")
    sheet = _optional("The sheet to read, where several could be meant.", 100)
    technician = _optional("The name of their account. By default, whoever saved the bench.", 150)
    date = Day(required=False, help_text=f"{_UNLESS_IN_THE_FILE} By default, today.")
    temperature_c = _optional(f"Of the room. {_UNLESS_IN_THE_FILE}")
    humidity_percent = _optional(_UNLESS_IN_THE_FILE)
    pressure_kpa = _optional(f"Atmospheric. {_UNLESS_IN_THE_FILE}")
    soak_h = _optional("For a bell prover: the meters' time in the room before the test.")


class ImportedMeterSerializer(serializers.Serializer):
    serial_number = serializers.CharField()
    outcome = serializers.ChoiceField(list(OUTCOMES), help_text="`same` is already there.")
    calibration = serializers.IntegerField(allow_null=True, help_text="Null until it is stored.")
    verdict = serializers.ChoiceField(["pass", "fail", "undecided"], allow_null=True)
    bench_verdict = serializers.ChoiceField(["pass", "fail"], allow_null=True)
    differs_from_bench = serializers.BooleanField()


class ImportResultSerializer(serializers.Serializer):
    dry_run = serializers.BooleanField()
    meters = ImportedMeterSerializer(many=True, help_text="In the order of the file.")
    notes = serializers.ListField(child=serializers.CharField(), help_text="For people to read.")


def import_file(request: Request, order: Order) -> Response:
    """The file is read and checked before the write lock is taken."""
    if repeated := [name for name, values in request.data.lists() if len(values) > 1]:  # type: ignore[attr-defined]
        raise refuse(
            *(Fault(name, "duplicate", _("This key is given twice.")) for name in repeated)
        )
    values = ImportSerializer().run_validation(request.data)
    upload = values.pop("file")
    original = Original(upload.read(), clean_text(upload.name) or "sheet")
    sent = _read(order, original, values)
    faults = list(_faults(sent))

    if values["dry_run"]:
        if faults:
            raise invalid(faults)
        return _answer(sent, is_dry_run=True)
    if not faults:
        files.keep(original.content)  # the slow part of storing it
    body = {name: str(value) for name, value in values.items()} | {"file": original.sha256}

    def check() -> Callable[[], Response]:
        if faults:
            raise invalid(faults)
        store = sent.importer.staged(client_of(request), sent.review.original)

        def change() -> Response:
            store()
            return _answer(sent, is_dry_run=False)

        return change

    try:
        return idempotency.once_checked(request, check, body=body)
    except Stale:
        message = _("The order's records changed while the file was read. Send it again.")
        raise Refusal("changed-meanwhile", message) from None


def _read(order: Order, original: Original, values: dict[str, Any]) -> SentFile:
    bench = Bench.objects.filter(name=clean_text(values["bench"])).first()
    if bench is None:
        message = _(
            "No bench is saved under this name. Name it in the preview of one of its files."
        )
        raise refuse(Fault("bench", "not-found", message))
    if not bench.standards.exists():
        message = _("This bench was saved without its standards. Save it again from a preview.")
        raise refuse(Fault("bench", "required", message))
    technician = bench.technician
    if account := values.get("technician"):
        technician = Staff.objects.filter(username=account).first()
    if not (technician and technician.is_active and technician.is_technician):
        raise refuse(Fault("technician", "not-found", _("No technician has this account.")))
    conditions = {name: values[key] for key, name in _FORM_NAMES.items() if key in values}
    sheet = values.get("sheet", "")
    try:
        return SentFile(order, bench, original, conditions, sheet=sheet, technician=technician)
    except SheetError as refused:
        raise refuse(_fault("unreadable", refused.remark)) from None


def _faults(sent: SentFile) -> Iterator[Fault]:
    """A value that the form lacks is the request's to give, or else the saved bench's."""
    yield from (_fault(code, remark) for code, remark in sent.obstacles())
    form, keys = sent.importer.form, {name: key for key, name in _FORM_NAMES.items()}
    for name, errors in form.errors.as_data().items() if sent.importer.meters else ():
        label = f"{form[name].label}: " if name in form.fields else ""
        for error in errors:
            code = "required" if error.code == "required" else "invalid"
            yield Fault(keys.get(name, "bench"), code, label + in_words(error))


def _fault(code: str, remark: Remark) -> Fault:
    row = remark.spot.row
    return Fault("file" if row is None else f"file.{row}", code, remark.render(_))


def _answer(sent: SentFile, *, is_dry_run: bool) -> Response:
    preview = sent.review.preview
    meters = [
        {
            "serial_number": line.serial_number,
            "outcome": line.outcome,
            "calibration": meter.calibration and meter.calibration.pk,
            "verdict": line.verdict,
            "bench_verdict": line.bench_verdict or None,
            "differs_from_bench": line.differs,
        }
        for meter, line in zip(sent.importer.meters, preview.meters, strict=True)
    ]
    notes = [one.render(_) for one in (*preview.differences, *distinct(sent.report.notes))]
    for origin, facts in sent.importer.layout().in_words.items():
        notes.append(f"{origin}: " + "; ".join(" ".join(fact) for fact in facts))
    answer = ImportResultSerializer({"dry_run": is_dry_run, "meters": meters, "notes": notes})
    return Response(answer.data, 201 if preview.has_work and not is_dry_run else 200)
