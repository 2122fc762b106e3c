"""Where a calibration's Type B statements come from. A technician types none of them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext_noop

from calibration.assessing import findings
from calibration.assessing.nozzles import takes_nozzles
from calibration.assessing.revisions import is_table, standard_id_of, with_drift
from calibration.assessing.standards import tables_in_use
from calibration.models import Calibration, MethodSettings
from calibration.snapshots.content import Origin
from calibration.snapshots.table_copies import NOZZLES, TableCopy, TableFigures, table_key
from lab.models import Standard, StandardCertificate
from uncertainty.declaring.method import SourceSlot
from uncertainty.declaring.results import Finding
from uncertainty.inputs.messages import Message

STATED_TWICE = gettext_noop(
    "More than one of the chosen standards states “%(source)s”: %(standards)s. "
    "Keep only the one that was used."
)
NOT_ENTERED = gettext_noop(
    "The table of certificate %(number)s of %(standard)s is not entered yet. "
    "A manager enters it, or removes it if the certificate has none."
)
PAST_INTERVAL = gettext_noop(
    "The laboratory's own interval for %(standard)s ended on %(date)s. "
    "A manager can add its new certificate."
)


@dataclass
class Sources:
    certificates: list[StandardCertificate]  # those of the linked standards, valid on the day
    statements: dict[str, Any] = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    # A source that goes by a table has an origin, but no statement for the whole record.
    tables: list[TableCopy] = field(default_factory=list)

    def add(self, name: str, statement: Any, origin: Origin) -> None:
        self.statements[name] = statement
        self.origins[name] = origin


def gather_sources(
    calibration: Calibration, policy: MethodSettings, standards: Iterable[Standard] | None = None
) -> Sources:
    """`standards` are for a calibration that is not stored yet."""
    standards = calibration.standards.all() if standards is None else standards
    standards = sorted(standards, key=lambda standard: standard.pk)
    on_the_day = (standard.certificate_on(calibration.date) for standard in standards)
    sources = Sources([certificate for certificate in on_the_day if certificate])
    for slot in calibration.definition.sources:
        if slot.origin == "standard":
            _take_from_standard(sources, slot, calibration)
        elif slot.name in calibration.instrument.sources:
            statement = calibration.instrument.sources[slot.name]
            sources.add(slot.name, statement, Origin(kind="instrument"))
        elif slot.name in policy.sources:
            sources.add(slot.name, policy.sources[slot.name], Origin(kind="laboratory"))
        elif slot.default:
            sources.add(slot.name, dict(slot.default), Origin(kind="document"))
    for certificate in sources.certificates:
        if takes_nozzles(calibration.definition):
            _take_table(sources, NOZZLES, certificate, calibration)
        # An interval that was accepted later must not stop the amending of earlier work.
        if calibration.date > certificate.usable_until and not calibration.replaces_id:
            names = {"standard": certificate.standard, "date": certificate.usable_until}
            code = "standard-past-interval"
            sources.findings.append(findings.error(code, "standards", PAST_INTERVAL, **names))
    return sources


def revisions_of(calibration: Calibration, standard_id: int) -> dict[str, Any]:
    """A recall's figures hold only for the standard that the replaced work took them from."""
    if not calibration.revised_sources:
        return {}
    assert calibration.replaces is not None
    replaced = calibration.replaces.frozen.content
    return {
        key: revision
        for key, revision in calibration.revised_sources.items()
        if standard_id_of(replaced, key) == standard_id
    }


def _take_from_standard(sources: Sources, slot: SourceSlot, calibration: Calibration) -> None:
    name, method = slot.name, calibration.definition
    stating = [
        certificate
        for certificate in sources.certificates
        if name in certificate.statements
        or name in tables_in_use(certificate, method)
        or name in revisions_of(calibration, certificate.standard_id)
    ]
    if len(stating) > 1:
        names = ", ".join(str(certificate.standard) for certificate in stating)
        sources.findings.append(
            findings.error(
                "source-stated-twice",
                "standards",
                STATED_TWICE,
                source=Message(slot.label),
                standards=names,
            )
        )
    if not stating:
        return
    certificate = stating[0]
    revision = revisions_of(calibration, certificate.standard_id).get(name)
    origin = Origin(kind="recall" if revision else "standard", certificate_id=certificate.pk)
    if is_table(revision) if revision else name in tables_in_use(certificate, method):
        sources.origins[name] = origin
        _take_table(sources, name, certificate, calibration)
    else:
        statement = revision or certificate.statements[name]
        sources.add(name, with_drift(statement, certificate.drifts.get(name)), origin)


def _take_table(
    sources: Sources, name: str, certificate: StandardCertificate, calibration: Calibration
) -> None:
    standard, table = certificate.standard, certificate.tables.get(name)
    if revision := revisions_of(calibration, standard.pk).get(table_key(name, standard.pk)):
        figures = TableFigures(**revision)
    elif table is None:
        return
    elif table["rows"]:
        figures = TableFigures(table=table, certificate_number=certificate.number)
    else:
        names = {"standard": standard, "number": certificate.number}
        code = "standard-table-not-entered"
        sources.findings.append(findings.error(code, "standards", NOT_ENTERED, **names))
        return
    sources.tables.append(
        TableCopy(
            name=name,
            standard=str(standard),
            standard_id=standard.pk,
            figures=figures,
            is_revised=bool(revision),
            drift=certificate.drifts.get(name),
        )
    )
