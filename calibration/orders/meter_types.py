"""The catalogue of meter types."""

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from calibration.known_methods import KINDS
from calibration.models import Instrument, MeterType
from calibration.models.instruments import type_fields
from calibration.orders.intake import tidy_figures
from lab.ground.errors import Refusal
from lab.ground.roles import Actor
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping.saving import delete_record, save_record


def types_of(kind: str) -> QuerySet[MeterType]:
    return MeterType.objects.filter(kind=kind).order_by("model", "manufacturer", "id")


def missing_figures(one: Instrument | MeterType) -> list[str]:
    """The names of those that every nameplate of its kind must have."""
    wanted = (field.name for field in KINDS[one.kind].nameplate if field.required)
    return [name for name in wanted if not one.nameplate.get(name)]


@write()
def save_type(*, actor: Actor, meter_type: MeterType) -> MeterType:
    tidy_figures(meter_type)
    if missing := missing_figures(meter_type):
        message = _("A type of the catalogue needs this figure.")
        raise ValidationError({f"nameplate.{name}": message for name in missing})
    if _twin_of(meter_type):
        raise ValidationError(_("The catalogue already has this type."))
    return save_record(actor=actor, record=meter_type)


@write()
def find_or_add_type(*, actor: Actor, like: Instrument) -> MeterType:
    wanted = MeterType(**type_fields(like))
    tidy_figures(wanted)
    return _twin_of(wanted) or save_type(actor=actor, meter_type=wanted)


@write()
def remove_type(*, actor: Actor, record: MeterType) -> None:
    if names := ", ".join(record.benches.values_list("name", flat=True)):
        message = _("This is the usual type of %(benches)s. Choose another there first.")
        raise Refusal("in-use", message % {"benches": names})
    delete_record(actor=actor, record=record)


def _twin_of(wanted: MeterType) -> MeterType | None:
    texts = {n: clean_text(getattr(wanted, n)) for n in ("name", "model", "manufacturer")}
    alike = types_of(wanted.kind).filter(**texts).exclude(pk=wanted.pk)
    figures = (wanted.nameplate, wanted.sources)
    return next((one for one in alike if (one.nameplate, one.sources) == figures), None)
