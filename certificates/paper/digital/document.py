"""The DCC as a whole, and all in it that is not a number."""

import re
from collections.abc import Iterator
from importlib.metadata import version

from django.utils import translation
from django.utils.translation import gettext as _
from lxml import etree

from calibration.snapshots.content import Content, MeasurementStandardCopy, StandardCopy
from certificates.paper.digital import figures
from certificates.paper.digital.elements import (
    CONFORMITY,
    NAMESPACES,
    SI,
    D,
    Element,
    if_any,
    named,
    worded,
)
from certificates.paper.digital.units import NON_SI, UNITS
from certificates.paper.facts import Facts, inspections
from certificates.paper.identity import TITLES, Issue, signers
from lab.ground.roles import Role

__all__ = ["CONFORMITY", "NAMESPACES", "SI", "STATUSES", "UNITS", "D", "Element", "dcc_xml"]

STATUSES = {"as-found": "beforeAdjustment", "as-left": "afterAdjustment"}
SITE_ID = "site"


@translation.override("zh-hans")
def dcc_xml(content: Content, issue: Issue) -> bytes:
    measurement = _measurement(content)
    root = D.digitalCalibrationCertificate(
        D.administrativeData(
            D.dccSoftware(_software()),
            _core_data(content, issue),
            D.items(_item(content)),
            _laboratory(content),
            D.respPersons(*_people(content, issue)),
            D.customer(named(content.customer.name), _location(content.customer.address)),
            D.statements(*_statements(content, issue), *_other_units(measurement)),
        ),
        D.measurementResults(measurement),
        schemaVersion="3.3.0",
    )
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _software() -> Element:
    return D.software(named("meterlab"), D.release(f"v{version('meterlab')}"))


def _location(address: str, postcode: str = "") -> Element:
    return D.location(*if_any("postCode", postcode), worded("further", address))


def _identification(issuer: str, value: str, name: str, **attributes: str) -> Element:
    return D.identification(D.issuer(issuer), *if_any("value", value), named(name), **attributes)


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
        D.performanceLocation(_kind_of_site(content), refId=SITE_ID),
        *if_any("issueDate", issue.issued_on.isoformat() if issue.issued_on else ""),
    )
    if content.replaces:
        core.append(
            D.reportAmendedSubstituted(
                D.typeOfChange("substituted"), D.replacedUniqueIdentifier(content.replaces.number)
            )
        )
    return core


def _kind_of_site(content: Content) -> str:
    """The site is free text. It starts as the laboratory's or the customer's address."""
    if _is_at(content.site, content.laboratory.address) or _is_at(content.site, "本实验室"):
        return "laboratory"
    return "customer" if _is_at(content.site, content.customer.address) else "other"


def _is_at(site: str, address: str) -> bool:
    """A room may follow the address, but house number 12 is not at number 1."""
    site, address = "".join(site.split()), "".join(address.split())
    return bool(address and re.match(rf"{re.escape(address)}(?!(?<=\d)\d)", site))


def _item(content: Content) -> Element:
    instrument = content.instrument
    nameplate = "；".join(f"{label}：{value}" for label, value in Facts(content).nameplate())
    serial_number = _identification(
        "manufacturer", instrument.serial_number, "出厂编号", refType="basic_serialNo"
    )
    return D.item(
        named(instrument.name),
        *([worded("description", nameplate)] if nameplate else []),
        *([D.manufacturer(named(instrument.manufacturer))] if instrument.manufacturer else []),
        *if_any("model", instrument.model),
        D.identifications(serial_number),
    )


def _laboratory(content: Content) -> Element:
    laboratory = content.laboratory
    code = laboratory.accreditation_number if content.is_accredited else ""
    return D.calibrationLaboratory(
        *if_any("calibrationLaboratoryCode", code),
        D.contact(
            named(laboratory.name),
            *if_any("eMail", laboratory.email),
            *if_any("phone", laboratory.phone),
            _location(laboratory.address, laboratory.postcode),
        ),
    )


def _people(content: Content, issue: Issue) -> Iterator[Element]:
    for signer in signers(content, issue):
        if signature := signer.signature:
            yield D.respPerson(
                D.person(named(signature.name)),
                *([worded("description", signature.title)] if signature.title else []),
                D.role(signer.role),
                D.mainSigner("true" if signature.role == Role.APPROVER else "false"),
            )


def _statement(name: str, text: str, *more: Element, **attributes: str) -> Element:
    return D.statement(named(name), worded("declaration", text), *more, **attributes)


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
    yield _statement("地点", content.site, _location(content.site), id=SITE_ID)
    if content.verdict:
        conformity = D.conformity(CONFORMITY[content.verdict])
        yield _statement("结论", facts.verdict(), conformity, refType="basic_conformity")
    if content.valid_until:
        day = content.valid_until.isoformat()
        yield _statement("有效期至", day, D.date(day))


def _other_units(measurement: Element) -> Iterator[Element]:
    """Each unit that D-SI cannot express must be declared."""
    units = measurement.xpath(".//si:unit/text()", namespaces=NAMESPACES)
    for unit in dict.fromkeys(unit for unit in units if unit.startswith(NON_SI)):
        definition = f"单位 {unit.removeprefix(NON_SI)} 的含义见所依据的技术文件，数值未作换算。"
        yield D.statement(
            named("D-SI 以外的单位"), D.nonSIDefinition(definition), D.nonSIUnit(unit)
        )


def _measurement(content: Content) -> Element:
    method, facts = content.method, Facts(content)
    used = D.usedMethod(
        named(content.document_name or content.document_code),
        *if_any("norm", content.document_code),
    )
    whole = content.measurement_standard
    standards = [_measurement_standard(whole)] if whole else []
    standards += [_standard(standard) for standard in content.standards]
    conditions = list(figures.environment(content))
    settings = [("介质", content.medium), *facts.spans(), *facts.settings()]
    settings += [("气体", facts.gas_name())]
    settings += [*facts.gas(), ("压缩因子", facts.compression_method())]
    conditions += [
        D.influenceCondition(named(label), D.data(worded("text", value)))
        for label, value in settings
        if value
    ]
    # "beforeAdjustment" would tell of an adjustment, of which a record as found knows nothing.
    state = D.influenceCondition(
        named("器具状态"),
        *([D.status(STATUSES["as-left"])] if content.condition == "as-left" else []),
        D.data(worded("text", facts.condition())),
    )
    return D.measurementResult(
        named(_(method.title)),
        D.usedMethods(used),
        D.usedSoftware(_software()),
        *([D.measuringEquipments(*standards)] if standards else []),
        D.influenceConditions(*conditions, state),
        D.results(*figures.results(content)),
    )


def _measurement_standard(whole: MeasurementStandardCopy) -> Element:
    certificates = {"计量标准考核证书": whole.examination, "社会公用计量标准证书": whole.public}
    held = {name: certificate for name, certificate in certificates.items() if certificate}
    periods = (f"{name}有效期至 {certificate.valid_until}" for name, certificate in held.items())
    return D.measuringEquipment(
        named(whole.name),
        worded("description", "；".join(["计量标准装置", whole.range, whole.accuracy, *periods])),
        D.identifications(
            *(_identification("other", one.number, f"{name}号") for name, one in held.items())
        ),
    )


def _standard(standard: StandardCopy) -> Element:
    description = f"{standard.range}；{standard.accuracy}；有效期至 {standard.valid_until}"
    return D.measuringEquipment(
        named(standard.name),
        worded("description", description.lstrip("；")),
        *if_any("model", standard.model),
        D.identifications(
            _identification("calibrationLaboratory", standard.code, "编号"),
            _identification("other", standard.certificate_number, f"{standard.issuer}证书编号"),
        ),
    )
