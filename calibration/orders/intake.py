"""Taking in instruments and orders."""

from collections.abc import Iterable, Set
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.as_typed import typed_values
from calibration.assessing.findings import complaints
from calibration.known_methods import KINDS, every_version
from calibration.models import Instrument, Job, MeterType, Order, Status
from calibration.models.instruments import type_fields
from lab.ground.errors import Refusal
from lab.ground.roles import Actor, require_role
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping.numbering import take_numbers
from lab.keeping.saving import save_record
from lab.keeping.staging import Staging, at_once
from lab.models import Customer, Laboratory
from uncertainty.declaring.method import SourceSlot
from uncertainty.declaring.results import RecordError
from uncertainty.inputs.statements import parse_statement


def instrument_slots(kind: str) -> dict[str, SourceSlot]:
    """The sources that an instrument of this kind states about itself, by name."""
    return {
        slot.name: slot
        for method in every_version()
        if method.instrument_kind == kind
        for slot in method.sources
        if slot.origin == "instrument"
    }


def save_instrument(*, actor: Actor, instrument: Instrument) -> Instrument:
    with at_once(actor) as staging:
        return stage_instrument(staging, instrument)


def stage_instrument(staging: Staging, instrument: Instrument) -> Instrument:
    tidy_figures(instrument)
    _refuse_twin(staging, instrument)
    stored = staging.known.find(Instrument, id=instrument.pk) if instrument.pk else []
    if stored and stored[0].kind != instrument.kind:
        methods = dict(catalogue.methods_for(instrument.kind))
        if instrument.calibrations.exclude(method__in=methods):
            raise ValidationError({"kind": _("It has calibrations, so its kind cannot change.")})
    staging.save(instrument)
    return instrument


def tidy_figures(instrument: Instrument | MeterType) -> None:
    """Check its nameplate and resolution. An unknown kind is for the model to refuse."""
    if instrument.kind not in KINDS:
        return
    fields = KINDS[instrument.kind].nameplate
    instrument.nameplate = typed_values("nameplate", fields, instrument.nameplate, strict=True)
    slots = instrument_slots(instrument.kind)
    for name, statement in instrument.sources.items():
        if name not in slots:
            raise ValidationError({f"sources.{name}": _("There is no such field.")})
        check_statement(f"sources.{name}", slots[name], statement)


def check_statement(path: str, slot: SourceSlot, statement: Any) -> None:
    try:
        parse_statement(statement, any_unit=True)
    except RecordError as error:
        raise ValidationError({path: complaints(error)}) from None
    if statement["unit"] not in slot.units:
        message = _("The unit must be one of: %(units)s.") % {"units": ", ".join(slot.units)}
        raise ValidationError({path: message})


def _refuse_twin(staging: Staging, instrument: Instrument) -> None:
    twins = staging.known.find(
        Instrument,
        serial_number=clean_text(instrument.serial_number),
        customer=getattr(instrument, "customer", None),
        kind=instrument.kind,
        manufacturer=clean_text(instrument.manufacturer),
    )
    if any(twin != instrument for twin in twins):
        message = _("This customer already has an instrument with this serial number.")
        raise ValidationError({"serial_number": message})


@write()
def find_or_create_instrument(
    *, actor: Actor, customer: Customer, serial_number: str, like: Instrument
) -> Instrument:
    """The customer's instrument with this number, else a new one with the nameplate of `like`."""
    serial_number = clean_text(serial_number)
    found = list(customer.instruments.filter(kind=like.kind, serial_number=serial_number))
    if len(found) > 1:
        found = [one for one in found if one.manufacturer == like.manufacturer] or found
    if len(found) > 1:
        message = _("Several makers' instruments have the serial number %(serial)s. Choose one.")
        raise Refusal("ambiguous-serial-number", message % {"serial": serial_number})
    if found:
        return found[0]
    twin = Instrument(customer=customer, serial_number=serial_number, **type_fields(like))
    return save_instrument(actor=actor, instrument=twin)


@write()
def save_order(
    *, actor: Actor, order: Order, instruments: Iterable[Instrument] | None = None
) -> Order:
    """`instruments`, where given, become the order's whole list."""
    _require_decision_rule(order)
    _refuse_new_terms_over_signed_work(order)
    if not clean_text(order.number):
        [order.number] = _take_numbers(1)
    links = None if instruments is None else {"instruments": instruments}
    save_record(actor=actor, record=order, links=links)
    if order.instruments.exclude(customer=order.customer_id).exists():
        raise ValidationError({"customer": _("The order holds another customer's instruments.")})
    if order.calibrations.exclude(instrument__orders=order).exists():
        message = _("An instrument that has a calibration under this order must stay on it.")
        raise ValidationError({"instruments": message})
    return order


def stage_order(staging: Staging, order: Order) -> Order:
    """A new order without instruments, or a stored one whose terms stay as they are."""
    _require_decision_rule(order)
    is_new = staging.is_new(order)
    staging.save(order)
    if is_new and not order.number:

        def take(count: int) -> list[str]:
            return _take_numbers(count, {one.number for one in staging.new(Order)})

        staging.number_later(order, "number", take)
    return order


def _require_decision_rule(order: Order) -> None:
    if order.job == Job.VERIFICATION and order.decision_rule == "none":
        raise ValidationError({"decision_rule": _("A verification needs a decision rule.")})


def _take_numbers(count: int, unsaved: Set[str] = frozenset()) -> list[str]:
    def taken_among(numbers: list[str]) -> set[str]:
        stored = Order.objects.filter(number__in=numbers).values_list("number", flat=True)
        return {*stored, *(unsaved & set(numbers))}

    formats = [Laboratory.objects.get().order_number_format] * count
    return take_numbers("order", formats, taken_among=taken_among)


def _refuse_new_terms_over_signed_work(order: Order) -> None:
    """Signed work keeps its job and stage, yet is shown, counted and signed under the order's."""
    stored = Order.objects.filter(pk=order.pk).first()
    if stored is None:
        return
    if order.job != stored.job:
        field = "job"
    elif order.stage != stored.stage and order.is_verification:
        field = "stage"
    else:
        return
    signed = stored.calibrations.exclude(snapshot=None).exclude(status=Status.CANCELLED)
    amendments = stored.calibrations.exclude(replaces=None).exclude(status=Status.CANCELLED)
    standing = signed.exclude(pk__in=amendments.values("replaces")).exclude(
        certificate__status="withdrawn"
    )
    for work in standing.select_related("snapshot", "instrument").iterator():
        # An order that was changed before this rule held can still be put back.
        if getattr(work.frozen.content, field) != getattr(order, field):
            message = _(
                "This cannot change while %(serial)s is submitted or issued. First take back or "
                "return what is waiting and amend what is issued, or make a new order."
            )
            raise ValidationError({field: message % {"serial": work.instrument.serial_number}})


def add_to_order(*, actor: Actor, order: Order, instrument: Instrument) -> None:
    with at_once(actor) as staging:
        stage_on_order(staging, order, instrument)


def stage_on_order(staging: Staging, order: Order, instrument: Instrument) -> None:
    """Adding takes nothing from anyone, so it needs no version and leaves open forms valid."""
    require_role(staging.actor, *Order.edited_by)
    if staging.is_linked(order, "instruments", instrument):
        return
    if instrument.customer != order.customer:
        raise ValidationError({"instrument": _("The instrument belongs to another customer.")})
    staging.link(order, "instruments", [instrument])
    staging.touch(order, is_new_version=False)
    change = {"field": "instruments", "old": None, "new": instrument.serial_number}
    staging.log("changed", order, [change])
