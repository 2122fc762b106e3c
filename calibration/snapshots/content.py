"""The content of a snapshot: all that review, paper, DCC and API may show of a calibration.

Stored snapshots are never rewritten. So add only fields with defaults, and raise FORMAT_VERSION
once for each release that adds any: an earlier release cannot read them.
"""

import datetime
import hashlib
import json
from functools import cached_property
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from calibration.snapshots.table_copies import TableCopy
from uncertainty.declaring.method import Method
from uncertainty.declaring.results import Evaluation
from uncertainty.evaluating.parsing import method_of

FORMAT_VERSION = 3


class Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class LaboratoryCopy(Part):
    name: str
    english_name: str
    address: str
    postcode: str
    phone: str
    email: str
    authorisation: str
    statements: list[str]  # those for this kind of paper
    accreditation_number: str
    # Hashes in the file store, or "".
    logo: str
    seal: str  # the one for this kind of work
    accreditation_mark: str
    fax: str = ""
    authorisation_number: str = ""
    # For a bilingual certificate. There is one statement for each in Chinese, or none at all.
    authorisation_en: str = ""
    statements_en: list[str] = []
    record_statements: list[str] = []
    letterhead: str = ""  # a hash, like the other pictures
    heading_colour: str = "black"
    seal_position: str = "left"
    has_edge_seal: bool = False


class CustomerCopy(Part):
    id: int
    name: str
    address: str


class InstrumentCopy(Part):
    """Its nameplate figures are the record's `instrument`."""

    id: int
    kind: str
    name: str
    serial_number: str
    model: str
    manufacturer: str


class StandardCopy(Part):
    id: int
    name: str
    code: str
    model: str
    range: str
    accuracy: str
    certificate_id: int
    issuer: str
    certificate_number: str
    issued_on: datetime.date
    valid_until: datetime.date


class ExaminationCopy(Part):
    id: int
    number: str
    issuer: str
    valid_until: datetime.date


class MeasurementStandardCopy(Part):
    """The examined set-up (计量标准), with those of its certificates that were valid on the day."""

    id: int
    name: str
    range: str
    accuracy: str
    examination: ExaminationCopy
    public: ExaminationCopy | None


class Origin(Part):
    """Where a source's statement came from. `recall` is a standard's figure, revised later."""

    kind: Literal["standard", "recall", "instrument", "laboratory", "document"]
    certificate_id: int | None = None


class StudyCopy(Part):
    id: int
    point: str
    quantity: str
    description: str


class Deviation(Part):
    """A departure from the document. `finding` is its Chinese wording, as it is printed."""

    key: str
    finding: str
    reason: str


class ChecklistItem(Part):
    name: str
    passed: bool | None
    # Where it was measured.
    value: str = ""
    unit: str = ""
    limit: str = ""


class Correction(Part):
    """A reading that was overwritten or cleared."""

    point: str
    run: int
    field: str
    old: str
    new: str
    by: str
    at: datetime.datetime


class Replacement(Part):
    number: str
    reason: str
    # Still in force, because the correction that should have replaced them never got its files.
    earlier_numbers: list[str] = []

    @property
    def numbers(self) -> str:
        return "、".join([*self.earlier_numbers, self.number])


class Content(Part):
    format_version: int = FORMAT_VERSION
    calibration_id: int
    frozen_at: datetime.datetime | None  # None in a draft's preview
    is_sample: bool

    job: Literal["calibration", "verification"]
    order_number: str
    received_on: datetime.date
    date: datetime.date
    site: str
    medium: str
    condition: Literal["as-found", "as-left"]
    remarks: str
    technician: str
    document_code: str
    document_name: str
    gas_name: str

    laboratory: LaboratoryCopy
    customer: CustomerCopy
    instrument: InstrumentCopy
    standards: list[StandardCopy]
    origins: dict[str, Origin]
    studies: list[StudyCopy]
    measurement_standard: MeasurementStandardCopy | None = None
    standard_tables: list[TableCopy] = []

    record: dict[str, Any]  # the input of `uncertainty.evaluating.evaluation.evaluate`, as typed
    result: dict[str, Any]  # its output, with the laboratory's own findings added

    deviations: list[Deviation]
    corrections: list[Correction]
    checklist: list[ChecklistItem]
    stage: Literal["initial", "subsequent", "in-service"]
    verdict: Literal["pass", "fail", "undecided"] | None
    failures: list[str]  # in Chinese, what did not pass
    interval_months: int | None
    valid_until: datetime.date | None  # only a verification that passed has one
    is_accredited: bool
    replaces: Replacement | None
    is_bilingual: bool = False

    @cached_property
    def method(self) -> Method:
        return method_of(self.record)

    @cached_property
    def points(self) -> list[dict[str, Any]]:
        """The record's, and one with no runs for each that only the evaluation has."""
        typed = self.record["points"]
        return [
            *typed,
            *({"name": p.name, "runs": []} for p in self.evaluation.points[len(typed) :]),
        ]

    @cached_property
    def evaluation(self) -> Evaluation:
        return Evaluation.from_json(self.result)

    @property
    def decision_rule(self) -> str:
        return self.record.get("decision", {}).get("rule", "none")

    @property
    def has_rule_set(self) -> bool:
        """False for a calibration, and for a verification in format 1."""
        return "verification" in self.record

    @property
    def has_budgets(self) -> bool:
        return any(result.budget for point in self.evaluation.points for result in point.results)

    @property
    def record_number(self) -> str:
        """The raw record's, which is known before the certificate's."""
        return f"{self.order_number}-{self.calibration_id}"

    @property
    def document_kind(self) -> Literal["calibration", "verification", "notice", "inspection"]:
        """校准证书, 检定证书, 检定结果通知书 or 使用中检查结果."""
        if self.job == "calibration":
            return "calibration"
        if self.stage == "in-service" and self.has_rule_set:
            return "inspection"
        return "verification" if self.verdict == "pass" else "notice"

    @property
    def shown_kind(self) -> str:
        """An unfinished verification has not failed, so its preview is no notice of failure."""
        is_unfinished = self.document_kind == "notice" and not self.verdict
        return self.job if is_unfinished else self.document_kind

    @property
    def fingerprint(self) -> str:
        """Of a draft as shown. It covers what a version does not: limits, settings, standards.

        Submitting itself names the technician and gives the reasons; the result follows the record.
        """
        shown = self.model_dump(
            mode="json", exclude={"frozen_at", "technician", "deviations", "result"}
        )
        return hashlib.sha256(json.dumps(shown, sort_keys=True).encode()).hexdigest()

    def standard_of(self, source: str | None) -> StandardCopy | None:
        """The standard whose certificate states this source."""
        origin = self.origins.get(source or "")
        matching = (
            s for s in self.standards if origin and s.certificate_id == origin.certificate_id
        )
        return next(matching, None)

    def table_of(self, source: str | None) -> TableCopy | None:
        return next((copy for copy in self.standard_tables if copy.key == source), None)


def read_content(text: str) -> Content:
    content = Content.model_validate_json(text)
    if content.format_version > FORMAT_VERSION:
        raise ValueError(f"Snapshot format {content.format_version} needs a newer meterlab.")
    return content
