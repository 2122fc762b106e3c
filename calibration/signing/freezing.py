"""Copying all that a certificate prints into a `Content`."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from functools import cached_property
from typing import Any

from dateutil.relativedelta import relativedelta
from django.db.models import QuerySet
from django.utils import translation
from django.utils.translation import gettext

from calibration.assessing import findings
from calibration.assessing.assessment import Assessment, assess, assess_loaded
from calibration.assessing.measurement_standards import examined_for
from calibration.assessing.order_terms import OrderTerms
from calibration.assessing.record_building import with_readings
from calibration.assessing.standards import accuracy_text, range_text, valid_for
from calibration.models import Calibration, CertificateKind, ExaminationCertificate, MethodSettings
from calibration.signing.corrections import corrections_of, with_corrections
from calibration.snapshots import content
from calibration.snapshots.wording import chinese_for
from lab.models import Laboratory, StandardCertificate, StoredFile
from lab.models.laboratory import lines_of
from uncertainty.declaring.method import Method


def current_content(calibration: Calibration) -> content.Content:
    """The frozen content of submitted work, or the present state of a draft."""
    if calibration.snapshot:
        return calibration.snapshot.content
    return content_of(assess(calibration.pk))


class Drafts:
    """Many drafts, with all that their contents need read in a fixed number of queries."""

    def __init__(self, calibrations: QuerySet[Calibration]) -> None:
        amended = ("replaces__snapshot", "replaces__replaces__certificate")
        self.all = with_corrections(list(with_readings(calibrations).prefetch_related(*amended)))
        self._terms: dict[tuple[int, str], OrderTerms] = {}

    @cached_property
    def _laboratory(self) -> Laboratory:
        return laboratory_with_marks()

    def content_of(
        self, draft: Calibration, *, frozen_at: datetime | None = None
    ) -> content.Content:
        key = (draft.order_id, draft.method)
        if key not in self._terms:
            self._terms[key] = OrderTerms(draft.order, MethodSettings.of(draft.method))
        assessment = assess_loaded(draft, self._terms[key])
        return content_of(assessment, frozen_at=frozen_at, laboratory=self._laboratory)


def contents_of(ids: Sequence[int]) -> Iterator[tuple[Calibration, content.Content]]:
    """The `current_content` of many, in no set order."""
    work = Calibration.objects.filter(pk__in=ids)
    # Drafts first: one that is submitted meanwhile is then met again among the frozen.
    drafts = Drafts(work.filter(snapshot=None))
    for draft in drafts.all:
        yield draft, drafts.content_of(draft)
    for frozen in work.exclude(snapshot=None).select_related("snapshot", "replaces__snapshot"):
        yield frozen, current_content(frozen)


def laboratory_with_marks() -> Laboratory:
    marks = ("logo", "seal", "verification_seal", "accreditation_mark", "letterhead")
    return Laboratory.objects.select_related(*marks).get()


def content_of(
    assessment: Assessment,
    *,
    frozen_at: datetime | None = None,
    laboratory: Laboratory | None = None,
) -> content.Content:
    laboratory, order = laboratory or laboratory_with_marks(), assessment.calibration.order
    method = assessment.calibration.definition
    # Equipment that only serves a role comes after the standards.
    traced = sorted(assessment.sources.certificates, key=lambda one: bool(one.standard.role))
    results = [result for point in assessment.evaluation.points for result in point.results]
    # The paper is in Chinese, whichever language the technician works in.
    with translation.override(chinese_for(order.job)):
        made = content.Content(
            frozen_at=frozen_at,
            is_sample=laboratory.is_demo,
            is_accredited=bool(results) and all(result.in_scope for result in results),
            laboratory=laboratory_copy(laboratory, order.job),
            **_document(assessment),
            standards=[_standard(one, method) for one in traced],
            measurement_standard=_measurement_standard(assessment),
            origins=assessment.sources.origins,
            standard_tables=assessment.sources.tables,
            record=assessment.record,
            result=assessment.evaluation.to_json(),
            deviations=_deviations(assessment),
            **_details(assessment.calibration),
            **_conclusion(assessment),
        )
    # Its statements depend on the kind of paper, which follows from all the rest.
    return made.model_copy(update={"laboratory": laboratory_copy(laboratory, made.shown_kind)})


def _details(calibration: Calibration) -> dict[str, Any]:
    order, instrument = calibration.order, calibration.instrument
    return {
        "calibration_id": calibration.pk,
        "job": order.job,
        "stage": order.stage,
        "order_number": order.number,
        "is_bilingual": order.bilingual,
        "received_on": order.received_on,
        "date": calibration.date,
        "site": calibration.site,
        "medium": calibration.medium or gettext(calibration.definition.medium),
        "condition": calibration.condition,
        "remarks": calibration.remarks,
        "technician": calibration.technician.name if calibration.technician else "",
        "gas_name": calibration.gas_name,
        "customer": content.CustomerCopy(
            id=order.customer.pk, name=order.customer.name, address=order.customer.address
        ),
        "instrument": content.InstrumentCopy(
            id=instrument.pk,
            kind=instrument.kind,
            name=instrument.shown_name,
            serial_number=instrument.serial_number,
            model=instrument.model,
            manufacturer=instrument.manufacturer,
        ),
        "studies": [
            content.StudyCopy(
                id=study.pk, point=point.name, quantity=study.quantity, description=str(study)
            )
            for point in calibration.points.all()
            for study in point.studies_in_use()
        ],
        "corrections": corrections_of(calibration),
        "replaces": _replacement(calibration),
    }


def _document(assessment: Assessment) -> dict[str, Any]:
    if rules := assessment.record.get("verification", {}).get("rules"):
        name = rules["regulation_name"] or ""
        return {"document_code": rules["regulation"] or "", "document_name": name}
    code, name = assessment.policy.document_of(assessment.calibration.definition)
    return {"document_code": code, "document_name": name}


def _conclusion(assessment: Assessment) -> dict[str, Any]:
    calibration, verdict = assessment.calibration, assessment.verdict
    months = assessment.interval_months
    is_certified = calibration.order.is_verification and verdict.value == "pass"
    return {
        "checklist": assessment.terms.checklist(
            assessment.record["instrument"], calibration.checklist
        ),
        "verdict": verdict.value,
        "failures": verdict.failures,
        "interval_months": months,
        "valid_until": last_day(calibration.date, months) if is_certified and months else None,
    }


def last_day(start: date, months: int) -> date:
    """The period includes its first day, so it ends the day before the anniversary."""
    anniversary = start + relativedelta(months=months)
    # From 29 February, or a 31st, a shorter month already ends the period.
    return anniversary if anniversary.day < start.day else anniversary - timedelta(days=1)


def laboratory_copy(laboratory: Laboratory, kind: str) -> content.LaboratoryCopy:
    """`kind` is a `Content.document_kind`."""
    own_seal = None if kind == "calibration" else laboratory.verification_seal
    statements = laboratory.statements_of(kind)
    return content.LaboratoryCopy(
        name=laboratory.name,
        english_name=laboratory.english_name,
        address=laboratory.address,
        postcode=laboratory.postcode,
        phone=laboratory.phone,
        fax=laboratory.fax,
        email=laboratory.email,
        authorisation_number=laboratory.authorisation_number,
        authorisation=laboratory.authorisation,
        authorisation_en=laboratory.in_english("authorisation"),
        statements=lines_of(getattr(laboratory, statements)),
        statements_en=lines_of(laboratory.in_english(statements)),
        record_statements=lines_of(laboratory.record_statements),
        accreditation_number=laboratory.accreditation_number,
        logo=file_hash(laboratory.logo),
        seal=file_hash(own_seal or laboratory.seal),
        accreditation_mark=file_hash(laboratory.accreditation_mark),
        letterhead=file_hash(laboratory.letterhead),
        heading_colour=laboratory.heading_colour,
        seal_position=laboratory.seal_position,
        has_edge_seal=laboratory.has_edge_seal,
    )


def file_hash(file: StoredFile | None) -> str:
    return file.sha256 if file else ""


def _standard(certificate: StandardCertificate, method: Method) -> content.StandardCopy:
    standard = certificate.standard
    return content.StandardCopy(
        id=standard.pk,
        name=standard.name,
        code=standard.code,
        model=standard.model,
        range=range_text(certificate),
        accuracy=accuracy_text(certificate),
        certificate_id=certificate.pk,
        issuer=certificate.issuer,
        certificate_number=certificate.number,
        issued_on=certificate.issued_on,
        valid_until=valid_for(certificate, method),
    )


def _measurement_standard(assessment: Assessment) -> content.MeasurementStandardCopy | None:
    calibration = assessment.calibration
    examined = examined_for(calibration, assessment.terms.measurement_standards)
    if examined is None:
        return None
    whole = examined.measurement_standard
    public = whole.certificate_on(calibration.date, CertificateKind.PUBLIC)
    return content.MeasurementStandardCopy(
        id=whole.pk,
        name=whole.name,
        range=whole.range_text,
        accuracy=whole.accuracy_text,
        examination=_examination(examined.certificate),
        public=_examination(public) if public else None,
    )


def _examination(certificate: ExaminationCertificate) -> content.ExaminationCopy:
    return content.ExaminationCopy(
        id=certificate.pk,
        number=certificate.number,
        issuer=certificate.issuer,
        valid_until=certificate.valid_until,
    )


def _deviations(assessment: Assessment) -> list[content.Deviation]:
    reasons = assessment.calibration.deviation_reasons
    return [
        content.Deviation(
            key=finding.key, finding=findings.wording(finding), reason=reasons.get(finding.key, "")
        )
        for finding in assessment.evaluation.findings
        if finding.severity == "deviation"
    ]


def _replacement(calibration: Calibration) -> content.Replacement | None:
    if calibration.replaces is None:
        return None
    number = calibration.replaces.certificate_number or ""
    earlier_numbers: list[str] = []
    earlier = calibration.replaces.replaces
    while earlier:
        if earlier.certificate.is_in_force:
            earlier_numbers.insert(0, earlier.certificate_number or "")
        earlier = earlier.replaces
    return content.Replacement(
        number=number, reason=calibration.amendment_reason, earlier_numbers=earlier_numbers
    )
