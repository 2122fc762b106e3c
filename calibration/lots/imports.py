"""Undoing an import, by cancelling the drafts that it made."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from calibration.models import Calibration, Order, SheetImport, Status
from calibration.models.calibrations import EDITABLE
from calibration.signing import bulk
from calibration.signing.returning import Cancelling
from lab.ground.errors import Refusal
from lab.models import AuditEntry, Staff
from lab.views.listing import whole_number

_LINKS = SheetImport.calibrations.through.objects


@dataclass(frozen=True)
class Imported:
    """A draft that an import wrote to. One that was there before holds other work too."""

    calibration: Calibration
    was_there_before: bool
    is_changed_since: bool


def undoable(order: Order) -> list[SheetImport]:
    """The order's imports of which something is left, and nothing is submitted."""
    links = _LINKS.filter(sheetimport=OuterRef("pk"))
    drafts = _LINKS.filter(calibration__order=order, calibration__status__in=EDITABLE)
    signed = links.exclude(calibration__status__in=[*EDITABLE, Status.CANCELLED])
    found = SheetImport.objects.filter(~Exists(signed), pk__in=drafts.values("sheetimport"))
    return list(found.select_related("file").order_by("-id"))


def imported_by(sheet: SheetImport, order: Order) -> list[Imported]:
    """Refuses an import of which something is submitted."""
    work = sheet.calibrations.exclude(status=Status.CANCELLED).select_related("instrument")
    if signed := work.exclude(status__in=EDITABLE).first():
        message = _("%(serial)s is already submitted, so the import cannot be undone.")
        raise Refusal("import-submitted", message % {"serial": signed.instrument.serial_number})
    drafts = list(work.filter(order=order).order_by("id"))
    trails: dict[int | None, list[tuple[str, bool]]] = {draft.pk: [] for draft in drafts}
    entries = AuditEntry.objects.filter(
        subject_type=Calibration._meta.label_lower, subject_id__in=work.filter(order=order)
    )
    for pk, action, reason, at in entries.order_by("sequence").values_list(
        "subject_id", "action", "reason", "at"
    ):
        # The entry that names the file closes an import. Its readings' entry has no reason.
        names_a_file = action == "imported" and bool(reason)
        trails.get(pk, []).append(("file" if names_a_file else action, at < sheet.imported_at))
    return [_imported(draft, trails[draft.pk]) for draft in drafts]


def _imported(draft: Calibration, trail: Sequence[tuple[str, bool]]) -> Imported:
    before = [action for action, is_before in trail if is_before]
    return Imported(draft, before != ["created", "imported"], len(trail) - len(before) > 1)


def undo_import(
    *, actor: Staff, sheet: SheetImport, order: Order, versions: dict[int, str]
) -> bulk.Outcome:
    """Cancel those of its drafts that `versions` names, as they were shown."""
    drafts = {one.calibration.pk: one.calibration for one in imported_by(sheet, order)}
    reason = _("The import of %(file)s was undone.") % {"file": sheet.file.name}
    shown = {pk: whole_number(version) or 0 for pk, version in versions.items()}
    names = {pk: draft.instrument.serial_number for pk, draft in drafts.items() if pk in versions}
    return bulk.together(Cancelling(actor, shown, reason), names)
