"""A DCC's numbers: conditions, set values and results."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from calibration import catalogue
from calibration.snapshots.content import Content
from calibration.snapshots.coverage import stated_coverage
from certificates.paper.digital.elements import CONFORMITY, SI, D, Element, named, own_type, worded
from certificates.paper.digital.units import d_si
from uncertainty.declaring.declaration import names_an_error
from uncertainty.declaring.results import PointResult, Result
from uncertainty.inputs.fields import Field, readable

_CONDITIONS = {"temperature_c": "basic_temperature", "humidity_percent": "basic_humidityRelative"}


def environment(content: Content) -> Iterator[Element]:
    fields, typed = content.method.environment_fields, content.record["environment"]
    for field, quantity in _typed_values(fields, typed):
        kind = _CONDITIONS.get(field.name) or own_type(field.name)
        yield D.influenceCondition(named(_(field.label)), D.data(quantity), refType=kind)


def results(content: Content) -> list[Element]:
    """The schema wants at least one, so a verification that was stopped says so."""
    points = zip(content.points, content.evaluation.points, strict=True)
    measured = [_point(content, values, point) for values, point in points if point.results]
    return measured or [D.result(named("示值误差"), D.data(worded("text", "未测量")))]


def _typed_values(
    fields: tuple[Field, ...], typed: dict[str, Any]
) -> Iterator[tuple[Field, Element]]:
    """Parsed, since the schema takes no full-width digits; a decimal keeps its trailing zeros."""
    values = readable(fields, typed)
    for field in fields:
        value, label = values.get(field.name), _(field.label)
        if value in (None, "") or "." in field.name:
            continue
        if isinstance(value, Decimal):
            yield field, _quantity(label, f"{value:f}", field.unit)
        elif field.name in typed:
            shown = field.with_unit(catalogue.shown_value(field, typed[field.name]))
            yield field, D.quantity(named(label), worded("noQuantity", shown))


def _quantity(name: str, value: str, unit: str, *uncertainty: Element, **attrs: str) -> Element:
    real = SI.real(SI.value(value), SI.unit(d_si(unit)), *uncertainty)
    return D.quantity(named(name), real, **attrs)


def _point(content: Content, values: dict[str, Any], point: PointResult) -> Element:
    data = []
    for field, quantity in _typed_values(content.method.point_fields, values):
        quantity.set("refType", f"basic_nominalValue {own_type(field.name)}")
        data.append(quantity)
    for result in point.results:
        label = _(content.method.quantity(result.quantity).label)
        name, figures = named(f"{label} {result.quantity}"), _figures(content, label, result)
        data.append(D.list(name, *figures, refType=own_type(result.quantity)))
    return D.result(named(point.name), D.data(*data))


def _figures(content: Content, label: str, result: Result) -> Iterator[Element]:
    reported, unit = result.reported, result.unit
    is_error = names_an_error(label) or reported.mpe
    kind = "basic_measurementError" if is_error else "basic_measuredValue"
    uncertainty = [] if content.has_rule_set else [_uncertainty(result)]
    mean = _quantity(label, reported.error, unit, *uncertainty, refType=kind)
    if notes := list(_notes_on(result)):
        mean.append(D.measurementMetaData(*notes))
    yield mean
    if reported.runs and content.method.quantity(result.quantity).of_runs:
        runs = SI.realListXMLList(
            SI.valueXMLList(" ".join(reported.runs)), SI.unitXMLList(d_si(unit))
        )
        name = "各次测量的误差" if is_error else "各次测量的结果"
        yield D.quantity(named(name), runs, refType=own_type("eachRun"))
    if reported.repeatability is not None:
        yield _quantity("重复性", reported.repeatability, unit, refType=own_type("repeatability"))


def _uncertainty(result: Result) -> Element:
    reported = result.reported
    if not (reported.expanded_uncertainty and reported.coverage_factor and result.coverage_factor):
        raise ValueError(f"{result.quantity} has no uncertainty, so it cannot be certified.")
    return SI.measurementUncertaintyUnivariate(
        SI.expandedMU(
            SI.valueExpandedMU(reported.expanded_uncertainty),
            SI.coverageFactor(reported.coverage_factor),
            SI.coverageProbability(f"{Decimal(stated_coverage(result)).scaleb(-2):f}"),
        )
    )


def _notes_on(result: Result) -> Iterator[Element]:
    if result.cmc_applied:
        yield D.metaData(worded("declaration", "扩展不确定度按实验室的校准和测量能力（CMC）报告。"))
    if result.verdict and (limits := list(_limits(result))):
        conformity = D.conformity(CONFORMITY[result.verdict])
        yield D.metaData(conformity, D.data(*limits), refType="basic_conformity")


def _limits(result: Result) -> Iterator[Element]:
    """All that the verdict rests on."""
    reported, unit = result.reported, result.unit
    if mpe := reported.mpe:
        lowest = f"-{reported.mpe_negative or mpe}"
        yield _quantity("允许误差下限", lowest, unit, refType="basic_toleranceLimitLower")
        yield _quantity("允许误差上限", mpe, unit, refType="basic_toleranceLimitUpper")
    if limit := reported.repeatability_limit:
        yield _quantity("重复性上限", limit, unit, refType=own_type("repeatabilityLimit"))
