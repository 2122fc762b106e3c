"""A definition's file, read into what the editor holds."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration.own_methods.cells import cells_of, definition_of, leaves
from calibration.sheets.cells.record_files import parse_record
from calibration.sheets.cells.report import SheetError
from uncertainty.defining.reading import read_draft
from uncertainty.inputs.field_reader import Reader
from uncertainty.inputs.findings import RecordError
from uncertainty.inputs.messages import excerpt

MOST_KILOBYTES = 500


def definition_in(content: bytes) -> dict[str, Any]:
    """It may have mistakes, for the editor to mark. But no part of it may be lost on the way."""
    if len(content) > MOST_KILOBYTES * 1024:
        raise ValidationError(_("A definition has at most %(size)s kB.") % {"size": MOST_KILOBYTES})
    try:
        raw = parse_record(content)
    except SheetError as refused:
        raise ValidationError(refused.remark.render(_)) from None
    except RecordError as refused:
        raise ValidationError([problem.render(_) for problem in refused.problems]) from None
    if not (isinstance(raw, dict) and "equations" in raw and "fields" in raw):
        raise ValidationError(_("This file is not the definition of a method."))
    reader = Reader()
    read_draft(reader, raw)
    if unfit := [p for p in reader.problems if p.code in ("newer-format", "not-a-choice")]:
        raise ValidationError([problem.render(_) for problem in unfit])
    definition = definition_of(cells_of(raw)).definition
    kept = dict(leaves(definition))
    lost = [path for path, text in leaves(raw) if path not in kept and text != "rectangular"]
    if lost:
        paths = ", ".join(excerpt(path, 60) for path in lost[:10])
        raise ValidationError(_("A definition has no place for: %(paths)s") % {"paths": paths})
    return definition
