"""The write path of a measurement standard's make-up, and of its report's text."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration.examining.dossier import Dossier
from calibration.models import Equipment, MeasurementStandard, ReportText
from lab.ground.roles import Actor
from lab.ground.write_lock import write
from lab.keeping.saving import delete_record, save_record
from lab.models import Standard


@write()
def establish(
    *,
    actor: Actor,
    whole: MeasurementStandard,
    main: Iterable[Standard],
    auxiliaries: Iterable[Standard] = (),
) -> MeasurementStandard:
    """Store a new one with its equipment. A standard that is named twice is a main one."""
    roles = dict.fromkeys(auxiliaries, Equipment.Role.AUXILIARY)
    roles |= dict.fromkeys(main, Equipment.Role.MAIN)
    save_record(actor=actor, record=whole)
    for standard, role in roles.items():
        part = Equipment(measurement_standard=whole, standard=standard, role=role)
        save_record(actor=actor, record=part)
    return whole


@write()
def remove_equipment(*, actor: Actor, part: Equipment) -> None:
    """For one that was entered in error. One that was replaced gets the date of that."""
    delete_record(actor=actor, record=part)
    part.measurement_standard.save(update_fields=["updated_at"])  # for whoever polls the API


@write()
def save_report_text(*, actor: Actor, text: ReportText) -> ReportText:
    if text.evaluated_in:
        work = Dossier(text.measurement_standard).work()
        named = work.filter(certificate_number=text.evaluated_in).first()
        if named is None or not named.frozen.content.has_budgets:
            message = _("This measurement standard has no such certificate in force with a budget.")
            raise ValidationError({"evaluated_in": message})
    return save_record(actor=actor, record=text)
