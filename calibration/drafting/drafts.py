"""Creating and changing a draft. Its points and readings are written by `points`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from calibration.as_typed import typed_values
from calibration.assessing.findings import complaints
from calibration.assessing.order_terms import OrderTerms
from calibration.assessing.other_items import other_items
from calibration.drafting import points as point_store
from calibration.drafting.draft_access import add_contributor, open_draft, stage_contributors
from calibration.drafting.points import PointData
from calibration.known_methods import METHODS
from calibration.models import Calibration, MethodSettings
from calibration.orders.intake import stage_on_order
from lab.ground.roles import Actor, Role, require_role
from lab.ground.text import clean_text
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.keeping.staging import Staging, at_once
from lab.models import Staff, Standard
from uncertainty.declaring.results import RecordError
from uncertainty.inputs.fields import Field
from uncertainty.media.gases import check_gas

# What a draft's page or a LIMS may change, beside its standards and points.
DETAILS = (
    "date",
    "site",
    "medium",
    "condition",
    "remarks",
    "environment",
    "settings",
    "gas_name",
    "checks",
    "checklist",
    "bench_verdict",
    "deviation_reasons",
    "technician",
    "external_id",
)


def create_calibration(
    *,
    actor: Actor,
    calibration: Calibration,
    standards: Iterable[Standard] = (),
    points: Sequence[PointData] | None = None,
    action: str = "points",
) -> Calibration:
    """Store a new draft. Without `points`, they are laid out from the nameplate.

    `action` is how the audit trail names the writing of the points.
    """
    with at_once(actor) as staging:
        return stage_calibration(staging, calibration, list(standards), points, action)


def stage_calibration(
    staging: Staging,
    calibration: Calibration,
    standards: Sequence[Standard],
    points: Sequence[PointData] | None,
    action: str = "points",
) -> Calibration:
    """A new draft, whose order and instrument are stored or staged."""
    actor, order = staging.actor, calibration.order
    require_role(actor, Role.TECHNICIAN)
    method = METHODS.get(calibration.method)
    if method is None or method.instrument_kind != calibration.instrument.kind:
        raise ValidationError({"method": _("This method is not for this kind of instrument.")})
    if calibration.technician is None and isinstance(actor, Staff):
        calibration.technician = actor
    stage_on_order(staging, order, calibration.instrument)
    _tidy(calibration)
    staging.save(calibration, {"standards": standards})
    stage_contributors(staging, calibration, actor, calibration.technician)
    if points is None:
        policy = staging.once(("policy", method.key), lambda: MethodSettings.of(method.key))
        terms = staging.once(("terms", id(order), method.key), lambda: OrderTerms(order, policy))
        points = point_store.laid_out(calibration, terms)
    point_store.stage_points(staging, calibration, standards, [], points, action)
    return calibration


def stage_details(staging: Staging, draft: Calibration, details: Mapping[str, Any]) -> None:
    """Change some of an opened draft's `DETAILS`. Staging its points then renews its studies."""
    for name, value in details.items():
        setattr(draft, name, value)
    _tidy(draft)
    if staging.save(draft):
        stage_contributors(staging, draft, staging.actor, draft.technician)


@write()
def update_calibration(
    *,
    actor: Actor,
    calibration_id: int,
    version: int | None,
    standards: Iterable[Standard] | None = None,
    **details: Any,
) -> Calibration:
    """Change some of a draft's `DETAILS`. A version of None means whatever is stored now."""
    if unknown := details.keys() - set(DETAILS):
        raise TypeError(f"Not details of a calibration: {sorted(unknown)}")
    calibration = open_draft(actor, calibration_id, version)
    for name, value in details.items():
        setattr(calibration, name, value)
    _save(actor, calibration, standards)
    if standards is not None or "date" in details:
        point_store.renew_studies(actor, calibration)
    return calibration


def _save(actor: Actor, calibration: Calibration, standards: Iterable[Standard] | None) -> None:
    _tidy(calibration)
    links = None if standards is None else {"standards": standards}
    version = calibration.version
    save_record(actor=actor, record=calibration, links=links)
    if calibration.version != version:
        add_contributor(calibration, actor)
        if calibration.technician != actor:
            add_contributor(calibration, calibration.technician)


def _tidy(calibration: Calibration) -> None:
    method = calibration.definition
    if calibration.technician and not calibration.technician.is_technician:
        raise ValidationError({"technician": _("This person is not a technician.")})
    calibration.environment = typed_values(
        "environment", method.environment_fields, calibration.environment
    )
    calibration.checks = typed_values("checks", method.check_fields, calibration.checks)
    calibration.settings = _tidy_settings(calibration)
    calibration.checklist = _tidy_checklist(calibration)
    calibration.deviation_reasons = {
        clean_text(key): clean_text(reason)
        for key, reason in calibration.deviation_reasons.items()
        if clean_text(reason)
    }


def _tidy_checklist(calibration: Calibration) -> dict[str, Any]:
    """An answer is a judgement, or a measured value that stays as it was typed."""
    named = {clean_text(item): answer for item, answer in calibration.checklist.items()}
    # A LIMS may judge by 1 and 0, which are values only where the item is measured.
    if digits := [name for name, answer in named.items() if answer in ("0", "1")]:
        measured = {i.name for i in other_items(calibration.order, calibration.method) if i.unit}
        named |= {name: named[name] == "1" for name in digits if name not in measured}
    kinds = [
        Field(n, n, kind="flag" if isinstance(a, bool) else "number") for n, a in named.items()
    ]
    return typed_values("checklist", kinds, named)


def _tidy_settings(calibration: Calibration) -> dict[str, Any]:
    """Only the method's own settings: estimator, rounding and coverage are the manager's."""
    method = calibration.definition
    given = dict(calibration.settings)
    gas = given.pop("gas", None) if method.takes_gas else None
    items = given.pop("items", None) if len(method.quantities) > 1 else None
    settings = typed_values("settings", method.setting_fields, given)
    if gas:
        try:
            check_gas(gas)
        except RecordError as error:
            raise ValidationError({"settings.gas": complaints(error)}) from None
        settings["gas"] = gas
    if items:
        names = [quantity.name for quantity in method.quantities]
        if not isinstance(items, list) or any(item not in names for item in items):
            message = _("Choose one of: %(choices)s.") % {"choices": ", ".join(names)}
            raise ValidationError({"settings.items": message})
        settings["items"] = [name for name in names if name in items]
    return settings


@write()
def copy_to_instrument(*, actor: Actor, source: Calibration, **details: Any) -> Calibration:
    """A new draft under the same conditions and with the same points, but no readings.

    Checks and remarks are about one meter, so they are not copied. `details` must name the
    `instrument`, and may override the rest.
    """
    shared = ("order", "method", "date", "site", "medium", "environment", "settings", "gas_name")
    calibration = Calibration(**{name: getattr(source, name) for name in shared} | details)
    is_same_type = calibration.instrument.nameplate == source.instrument.nameplate
    points = [point.without_readings() for point in point_store.points_of(source)]
    return create_calibration(
        actor=actor,
        calibration=calibration,
        standards=source.standards.all(),
        # Another size of meter has other flows, which only its own nameplate can give.
        points=points if is_same_type else None,
    )
