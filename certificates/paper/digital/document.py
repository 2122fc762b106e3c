"""The Digital Calibration Certificate (PTB DCC 3.3.0), with the figures of the paper."""

import math
from collections.abc import Iterator
from importlib.metadata import version
from typing import Any

from django.utils import translation
from django.utils.translation import gettext as _
from lxml import etree
from lxml.builder import ElementMaker

from calibration.snapshots.content import Content, MeasurementStandardCopy, StandardCopy
from certificates.paper.facts import Facts, inspections
from certificates.paper.identity import TITLES, Issue, signers
from lab.ground.roles import Role
from lab.ground.text import clean_text
from uncertainty.declaring.results import PointResult, Result
from uncertainty.inputs.fields import Field, readable

NAMESPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
D = ElementMaker(namespace=NAMESPACES["dcc"], nsmap=NAMESPACES)
SI = ElementMaker(namespace=NAMESPACES["si"], nsmap=NAMESPACES)

# The schema does not check units, so one that is missing here fails instead of being guessed.
UNITS = {
    "%": r"\percent",
    "%RH": r"\percent",
    "°C": r"\degreecelsius",
    "kPa": r"\kilo\pascal",
    "m³/h": r"\metre\tothe{3}\hour\tothe{-1}",
}
STATUSES = {"as-found": "beforeAdjustment", "as-left": "afterAdjustment"}
# The schema has no word for "undecided"; "noPass" says only that it did not pass.
CONFORMITY = {"pass": "pass", "fail": "fail", "undecided": "noPass"}

Element = Any


@translation.override("zh-hans")
def dcc_xml(content: Content, issue: Issue) -> bytes:
    root = D.digitalCalibrationCertificate(
        D.administrativeData(
            D.dccSoftware(D.software(_name("meterlab"), D.release(f"v{version('meterlab')}"))),
            _core_data(content, issue),
            D.items(_item(content)),
            _laboratory(content),
            D.respPersons(*_people(content, issue)),
            D.customer(_name(content.customer.name), _location(content.customer.address)),
            D.statements(*_statements(content, issue)),
        ),
        D.measurementResults(_measurement(content)),
        schemaVersion="3.3.0",
    )
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _text(tag: str, text: str) -> Element:
    return D(tag, D.content(clean_text(text), lang="zh"))


def _name(text: str) -> Element:
    return _text("name", text)


def _if_any(tag: str, text: str) -> list[Element]:
    """The schema allows no empty string."""
    text = clean_text(text)
    return [D(tag, text)] if text else []


def _location(address: str, postcode: str = "") -> Element:
    return D.location(*_if_any("postCode", postcode), _text("further", address))


def _identification(issuer: str, value: str, name: str, **attributes: str) -> Element:
    return D.identification(D.issuer(issuer), *_if_any("value", value), _name(name), **attributes)


def _core_data(content: Content, issue: Issue) -> Element:
    core = D.coreData(
        D.countryCodeISO3166_1("CN"),
        D.usedLangCodeISO639_1("zh"),
        D.mandatoryLangCodeISO639_1("zh"),
        D.uniqueIdentifier(issue.number),
        D.identifications(
            _identification("calibrationLaboratory", content.order_number, "委托单编号")
        ),
        D.receiptDate(content.received_on.isoformat()),
        D.beginPerformanceDate(content.date.isoformat()),
        D.endPerformanceDate(content.date.isoformat()),
        # The site is free text, so it is given in a statement.
        D.performanceLocation("other"),
        *_if_any("issueDate", issue.issued_on.isoformat() if issue.issued_on else ""),
    )
    if content.replaces:
        core.append(
            D.reportAmendedSubstituted(
                D.typeOfChange("substituted"), D.replacedUniqueIdentifier(content.replaces.number)
            )
        )
    return core


def _item(content: Content) -> Element:
    instrument = content.instrument
    nameplate = "；".join(f"{label}：{value}" for label, value in Facts(content).nameplate())
    serial_number = _identification(
        "manufacturer", instrument.serial_number, "出厂编号", refType="basic_serialNo"
    )
    return D.item(
        _name(instrument.name),
        *([_text("description", nameplate)] if nameplate else []),
        *([D.manufacturer(_name(instrument.manufacturer))] if instrument.manufacturer else []),
        *_if_any("model", instrument.model),
        D.identifications(serial_number),
    )


def _laboratory(content: Content) -> Element:
    laboratory = content.laboratory
    code = laboratory.accreditation_number if content.is_accredited else ""
    return D.calibrationLaboratory(
        *_if_any("calibrationLaboratoryCode", code),
        D.contact(
            _name(laboratory.name),
            *_if_any("eMail", laboratory.email),
            *_if_any("phone", laboratory.phone),
            _location(laboratory.address, laboratory.postcode),
        ),
    )


def _people(content: Content, issue: Issue) -> Iterator[Element]:
    for signer in signers(content, issue):
        if signature := signer.signature:
            yield D.respPerson(
                D.person(_name(signature.name)),
                *([_text("description", signature.title)] if signature.title else []),
                D.role(signer.role),
                D.mainSigner("true" if signature.role == Role.APPROVER else "false"),
            )


def _statement(name: str, text: str, *more: Element, **attributes: str) -> Element:
    return D.statement(_name(name), _text("declaration", text), *more, **attributes)


def _statements(content: Content, issue: Issue) -> Iterator[Element]:
    facts, laboratory = Facts(content), content.laboratory
    verifies = content.job == "verification"
    months = None if verifies else content.interval_months
    texts = [
        ("样例", "本证书为演示用样例，不具有效力。" if content.is_sample else ""),
        ("文件类别", TITLES[content.document_kind][0]),
        ("授权说明", laboratory.authorisation),
        ("计量检定机构授权证书号", laboratory.authorisation_number if verifies else ""),
        ("检定类别", facts.stage() if verifies else ""),
        ("地点", content.site),
        ("替代的证书", content.replaces.numbers if content.replaces else ""),
        ("更正原因", content.replaces.reason if content.replaces else ""),
        *(("计量标准器的复查", revision) for revision in facts.revisions()),
        *(("计量标准器的修正", table.sentence) for table in facts.used_tables()),
        *inspections(content),
        ("判定规则", facts.rule()),
        ("未通过的项目", "；".join(content.failures)),
        *(("未通过的原因", reason) for reason in facts.reasons()),
        *(("偏离", f"{d.finding} 原因：{d.reason}") for d in content.deviations),
        ("复校时间间隔", f"{months} 个月" if months else ""),
        ("备注", content.remarks),
        *(("声明", statement) for statement in laboratory.statements),
        ("查验地址", issue.check_url),
    ]
    yield from (_statement(name, text) for name, text in texts if text)
    if content.verdict:
        conformity = D.conformity(CONFORMITY[content.verdict])
        yield _statement("结论", facts.verdict(), conformity, refType="basic_conformity")
    if content.valid_until:
        day = content.valid_until.isoformat()
        yield _statement("有效期至", day, D.date(day))


def _measurement(content: Content) -> Element:
    method, record, facts = content.method, content.record, Facts(content)
    used = D.usedMethod(_name(content.document_name), *_if_any("norm", content.document_code))
    whole = content.measurement_standard
    standards = [_measurement_standard(whole)] if whole else []
    standards += [_standard(standard) for standard in content.standards]
    conditions = [
        D.influenceCondition(_name(_(field.label)), D.data(quantity))
        for field, quantity in _set_values(method.environment_fields, record["environment"])
    ]
    settings = [("介质", content.medium), *facts.settings(), ("气体", facts.gas_name())]
    settings += [*facts.gas(), ("压缩因子", facts.compression_method())]
    conditions += [
        D.influenceCondition(_name(label), D.data(_text("text", value)))
        for label, value in settings
        if value
    ]
    state = D.influenceCondition(
        _name("器具状态"),
        D.status(STATUSES[content.condition]),
        D.data(_text("text", facts.condition())),
    )
    return D.measurementResult(
        _name(_(method.title)),
        D.usedMethods(used),
        *([D.measuringEquipments(*standards)] if standards else []),
        D.influenceConditions(*conditions, state),
        D.results(*_results(content)),
    )


def _results(content: Content) -> list[Element]:
    """The schema wants at least one, so a verification that was stopped says so."""
    points = zip(content.record["points"], content.evaluation.points, strict=True)
    measured = [_point(content, values, point) for values, point in points if point.results]
    return measured or [D.result(_name("示值误差"), D.data(_text("text", "未测量")))]


def _measurement_standard(whole: MeasurementStandardCopy) -> Element:
    certificates = {"计量标准考核证书": whole.examination, "社会公用计量标准证书": whole.public}
    held = {name: certificate for name, certificate in certificates.items() if certificate}
    periods = (f"{name}有效期至 {certificate.valid_until}" for name, certificate in held.items())
    return D.measuringEquipment(
        _name(whole.name),
        _text("description", "；".join(["计量标准装置", whole.range, whole.accuracy, *periods])),
        D.identifications(
            *(_identification("other", one.number, f"{name}号") for name, one in held.items())
        ),
    )


def _standard(standard: StandardCopy) -> Element:
    description = f"{standard.range}；{standard.accuracy}；有效期至 {standard.valid_until}"
    return D.measuringEquipment(
        _name(standard.name),
        _text("description", description.lstrip("；")),
        *_if_any("model", standard.model),
        D.identifications(
            _identification("calibrationLaboratory", standard.code, "编号"),
            _identification("other", standard.certificate_number, f"{standard.issuer}证书编号"),
        ),
    )


def _set_values(fields: tuple[Field, ...], typed: dict[str, Any]) -> list[tuple[Field, Element]]:
    """Parsed, since the schema takes no full-width digits; a decimal keeps its trailing zeros."""
    values = readable(fields, typed)
    return [
        (field, _quantity(_(field.label), f"{values[field.name]:f}", field.unit))
        for field in fields
        if field.unit and field.name in values and "." not in field.name
    ]


def _quantity(name: str, value: str, unit: str, *uncertainty: Element, **attrs: str) -> Element:
    real = SI.real(SI.value(value), SI.unit(UNITS[unit]), *uncertainty)
    return D.quantity(_name(name), real, **attrs)


def _point(content: Content, values: dict[str, Any], point: PointResult) -> Element:
    data = [quantity for _field, quantity in _set_values(content.method.point_fields, values)]
    for result in point.results:
        label = _(content.method.quantity(result.quantity).label)
        figures = _figures(label, result, with_u=not content.has_rule_set)
        data.append(D.list(_name(f"{label} {result.quantity}"), *figures))
    return D.result(_name(point.name), D.data(*data))


def _figures(label: str, result: Result, *, with_u: bool) -> Iterator[Element]:
    reported, unit = result.reported, result.unit
    uncertainty = [_uncertainty(result)] if with_u else []
    error = _quantity(label, reported.error, unit, *uncertainty, refType="basic_measurementError")
    if notes := list(_notes_on(result)):
        error.append(D.measurementMetaData(*notes))
    yield error
    runs = SI.realListXMLList(SI.valueXMLList(" ".join(reported.runs)), SI.unitXMLList(UNITS[unit]))
    yield D.quantity(_name("各次测量的误差"), runs)
    if reported.repeatability is not None:
        yield _quantity("重复性", reported.repeatability, unit)


def _uncertainty(result: Result) -> Element:
    reported = result.reported
    if not (reported.expanded_uncertainty and reported.coverage_factor and result.coverage_factor):
        raise ValueError(f"{result.quantity} has no uncertainty, so it cannot be certified.")
    probability = result.coverage_probability or _normal_coverage(result.coverage_factor)
    return SI.measurementUncertaintyUnivariate(
        SI.expandedMU(
            SI.valueExpandedMU(reported.expanded_uncertainty),
            SI.coverageFactor(reported.coverage_factor),
            SI.coverageProbability(str(probability)),
        )
    )


def _normal_coverage(k: float) -> float:
    """The schema wants a probability even where k was chosen: 0.95 for 2, and 0.997 for 3."""
    probability = math.erf(k / math.sqrt(2))
    return round(probability, 2) if probability < 0.99 else min(round(probability, 3), 0.999)


def _notes_on(result: Result) -> Iterator[Element]:
    if result.cmc_applied:
        yield D.metaData(_text("declaration", "扩展不确定度按实验室的校准和测量能力（CMC）报告。"))
    if result.verdict and (mpe := result.reported.mpe):
        lowest = f"-{result.reported.mpe_negative or mpe}"
        limits = D.data(
            _quantity("允许误差下限", lowest, result.unit, refType="basic_toleranceLimitLower"),
            _quantity("允许误差上限", mpe, result.unit, refType="basic_toleranceLimitUpper"),
        )
        conformity = D.conformity(CONFORMITY[result.verdict])
        yield D.metaData(conformity, limits, refType="basic_conformity")
