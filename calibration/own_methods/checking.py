"""Whether a version can come into use: by itself, and beside what the laboratory already has."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.utils.translation import gettext_noop as _

from calibration.known_methods import every_version
from calibration.models import Calibration, MethodVersion, Status
from calibration.own_methods.cells import leaves
from calibration.signing.printability import unprintable_in
from uncertainty.declaring.method import Method
from uncertainty.defining.defined_method import DefinedMethod, defined_method
from uncertainty.defining.sources import wrong_unit
from uncertainty.evaluating.worked_example import Trial, try_example
from uncertainty.inputs.fields import Field
from uncertainty.inputs.findings import Finding, Place, RecordError, error
from uncertainty.inputs.messages import Message


@dataclass(frozen=True)
class Check:
    problems: list[Finding]
    # These two are None while the definition is unsound.
    method: DefinedMethod | None = None
    trial: Trial | None = None


def check_version(version: MethodVersion) -> Check:
    try:
        method, trial = defined_method(version.definition), try_example(version.definition)
    except RecordError as refused:
        return Check(refused.problems)
    conflicts = () if version.number else _conflicts(version, method)
    problems = [_of_the_example(problem, method, trial) for problem in trial.problems]
    return Check([*conflicts, *problems], method, trial)


def _of_the_example(problem: Finding, method: DefinedMethod, trial: Trial) -> Finding:
    """A fault in a source of the trial's record is one in the row where the example states it."""
    name = (problem.place.field or "").partition(".")[0]
    if problem.place.section != "sources" or name not in method.slots:
        return problem
    place = Place(field=f"sources.{name}", section="example")
    faults = wrong_unit(trial.record["sources"].get(name), method.slots[name].units, place)
    return replace(next(faults, problem), place=place)


def newest_version(key: str) -> MethodVersion | None:
    return MethodVersion.objects.filter(key=key).exclude(number=None).order_by("number").last()


def _conflicts(version: MethodVersion, method: DefinedMethod) -> Iterator[Finding]:
    for other in every_version():
        yield from _changed_meanings(method, other)
    if newest := newest_version(method.key):
        yield from _against_the_version_before(version, method, newest)
    if method.parts.head.get("is_example") and "示例" not in method.document_name:
        template = _(
            "This is ticked as an example, but a certificate would not say so. Keep 示例 in the "
            "document's name, or clear the tick."
        )
        yield error("unmarked-example", Place(field="document_name"), template)
    yield from _unreached_limits(method)
    for path, text in leaves(method.definition):
        section, _dot, field = path.partition(".")
        place = Place(field=field, section=section) if field else Place(field=section)
        yield from (error("unprintable", place, "%(why)s", why=why) for why in unprintable_in(text))


def _unreached_limits(method: DefinedMethod) -> Iterator[Finding]:
    """Only the first row that applies is used, so one below a wider row would be dropped unseen."""
    first: dict[tuple[str, str], int] = {}
    for number, row in enumerate(method.parts.limits, start=1):
        when = "".join(row.when.text.split()) if row.when else ""
        if earlier := first.get((row.result, "")) or first.get((row.result, when)):
            template = _(
                "This row is never reached, since row %(row)s applies first. Move it up, or put "
                "both limits in one row."
            )
            place = Place(field=f"{number}.when", section="limits")
            yield error("never-applies", place, template, row=earlier)
        first.setdefault((row.result, when), number)


def _changed_meanings(method: DefinedMethod, other: Method) -> Iterator[Finding]:
    """Stored figures have no unit of their own, so a key keeps the one that it was stored with."""
    is_same, is_same_kind = other.key == method.key, other.instrument_kind == method.instrument_kind
    theirs = {f.name: f.unit for f in (_fields(other) if is_same else ())}
    theirs |= {f.name: f.unit for f in (other.nameplate if is_same_kind else ())}
    for number, symbol in enumerate(method.parts.system.symbols.values(), start=1):
        if theirs.get(symbol.field.name, symbol.field.unit) != symbol.field.unit:
            place = Place(field=f"{number}.unit", section="fields")
            yield _taken(place, symbol.field.name, theirs[symbol.field.name], other)
    for number, slot in enumerate(method.sources, start=1):
        known = other.slots.get(slot.name)
        if not known or not (is_same or slot.origin == known.origin != "method"):
            continue
        place = Place(field=f"{number}.name", section="sources")
        # A statement names its unit, but an instrument holds only one under each key.
        if known.own_unit != slot.own_unit and slot.origin == "instrument" and is_same_kind:
            yield _taken(place, slot.name, known.own_unit, other)
        elif slot.range_field and known.range_field not in (None, slot.range_field):
            template = _(
                "“%(method)s” holds the range of %(name)s against %(field)s. Use another key."
            )
            names = {"method": Message(other.title), "name": slot.name, "field": known.range_field}
            yield error("taken", place, template, **names)


def _taken(place: Place, name: str, unit: str, other: Method) -> Finding:
    template = _("“%(method)s” has %(name)s in “%(unit)s”. Use that unit, or another key.")
    return error("taken", place, template, method=Message(other.title), name=name, unit=unit)


def _against_the_version_before(
    version: MethodVersion, method: DefinedMethod, newest: MethodVersion
) -> Iterator[Finding]:
    before = defined_method(newest.definition)
    if before.instrument_kind != method.instrument_kind:
        template = _("A new version is for the same kind. For another, give the method a new key.")
        yield error("version-differs", Place(field="kind"), template)
    results = {(quantity.name, quantity.unit) for quantity in method.quantities}
    if lost := [q.name for q in before.quantities if (q.name, q.unit) not in results]:
        template = _("A new version keeps the results of the last, with their units: %(names)s.")
        yield error("version-differs", Place(section="results"), template, names=", ".join(lost))
    if version.valid_from < newest.valid_from:
        template = _("The last version is in use from %(date)s. This one cannot begin earlier.")
        yield error("version-differs", Place(field="valid_from"), template, date=newest.valid_from)
    work = Calibration.objects.filter(method=method.key, date__gte=version.valid_from)
    kept = {(level, field.name) for level, field in _placed_fields(method)}
    lost = [
        field.name for level, field in _placed_fields(before) if (level, field.name) not in kept
    ]
    if lost and work.exclude(status=Status.CANCELLED).exists():
        template = _(
            "There is work from this date on, and its values of %(names)s would have no place. "
            "Keep these fields, or let the version begin later."
        )
        yield error("version-differs", Place(field="valid_from"), template, names=", ".join(lost))


def _placed_fields(method: Method) -> Iterator[tuple[str, Field]]:
    for level in ("environment", "setting", "check", "point", "run"):
        yield from ((level, field) for field in getattr(method, f"{level}_fields"))


def _fields(method: Method) -> list[Field]:
    return [field for _level, field in _placed_fields(method)]
