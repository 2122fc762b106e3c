from calibration.models.calibrations import Calibration, Point, Run, Status
from calibration.models.collections import Collection
from calibration.models.examination_records import (
    Comparison,
    ExaminationRecord,
    RepeatabilityTest,
    StabilityPlan,
    StabilityTest,
)
from calibration.models.instruments import Instrument, MeterType
from calibration.models.measurement_standards import (
    CertificateKind,
    Equipment,
    ExaminationCertificate,
    MeasurementStandard,
    ReportText,
)
from calibration.models.method_versions import MethodVersion
from calibration.models.orders import Job, Order, Stage
from calibration.models.photos import Photo
from calibration.models.policies import (
    Authorisation,
    ErrorLimit,
    Gas,
    MethodSettings,
    ScopeEntry,
    VerificationRules,
)
from calibration.models.sheets import Bench, ColumnMapping, SheetImport
from calibration.models.snapshots import Signature, Snapshot
from calibration.models.studies import RepeatabilityStudy

__all__ = [
    "Authorisation",
    "Bench",
    "Calibration",
    "CertificateKind",
    "Collection",
    "ColumnMapping",
    "Comparison",
    "Equipment",
    "ErrorLimit",
    "ExaminationCertificate",
    "ExaminationRecord",
    "Gas",
    "Instrument",
    "Job",
    "MeasurementStandard",
    "MeterType",
    "MethodSettings",
    "MethodVersion",
    "Order",
    "Photo",
    "Point",
    "RepeatabilityStudy",
    "RepeatabilityTest",
    "ReportText",
    "Run",
    "ScopeEntry",
    "SheetImport",
    "Signature",
    "Snapshot",
    "StabilityPlan",
    "StabilityTest",
    "Stage",
    "Status",
    "VerificationRules",
]
