from calibration.models.calibrations import Calibration, Point, Run, Status
from calibration.models.instruments import Instrument
from calibration.models.orders import Job, Order, Stage
from calibration.models.policies import Authorisation, ErrorLimit, Gas, MethodSettings, ScopeEntry
from calibration.models.snapshots import Signature, Snapshot
from calibration.models.studies import RepeatabilityStudy

__all__ = [
    "Authorisation",
    "Calibration",
    "ErrorLimit",
    "Gas",
    "Instrument",
    "Job",
    "MethodSettings",
    "Order",
    "Point",
    "RepeatabilityStudy",
    "Run",
    "ScopeEntry",
    "Signature",
    "Snapshot",
    "Stage",
    "Status",
]
