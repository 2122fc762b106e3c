"""The fields that a record has whatever its method, and the limits on its size."""

from functools import lru_cache

from uncertainty.declaring.decision import RULES, ZONES
from uncertainty.declaring.declaration import Declaration
from uncertainty.gum.repeatability import ESTIMATORS, TYPE_A
from uncertainty.gum.rounding import MODES
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.inputs.statements import COVERAGE_FIELDS as COVERAGE_FIELDS
from uncertainty.inputs.statements import UNBIASED_FIELDS

MAX_POINTS = MAX_RUNS = MAX_ROWS = 200
MAX_EXTRA_COMPONENTS = 20

ESTIMATOR_FIELDS = (
    Field(
        "repeatability",
        _("Estimator of repeatability"),
        kind="choice",
        choices=tuple(ESTIMATORS.items()),
    ),
    Field("type_a", _("Type A uncertainty"), kind="choice", choices=tuple(TYPE_A.items())),
)
ROUNDING_FIELDS = (
    Field("digits", _("Significant digits of U"), minimum=1, maximum=2, whole=True),
    Field("mode", _("Rounding of U"), kind="choice", choices=tuple(MODES.items())),
    Field("max_decimals", _("Most decimals of U"), minimum=0, maximum=9, whole=True),
)
EXTRA_FIELDS = (
    Field("name", _("Component name"), kind="text", required=True),
    *UNBIASED_FIELDS,
)

POINT_NAME = Field(
    "name", _("Point name"), kind="text", required=True, headings=("流量点", "校准点", "检定点")
)

STOPPED = Field("stopped", _("Stopped before any error was measured"), kind="flag", default=False)
EXCLUDED = Field("excluded", _("Reason for excluding the run"), kind="text")
STUDY = Field("repeatability_study", _("Repeatability study"), kind="numbers")
RULE = Field(
    "rule", _("Decision rule"), kind="choice", default="none", choices=tuple(RULES.items())
)


@lru_cache(maxsize=256)
def limit_fields(method: Declaration) -> tuple[Field, ...]:
    return (
        _quantity_field(method),
        Field("zone", _("Zone"), kind="choice", default="all", choices=tuple(ZONES.items())),
        Field("mpe", _("Maximum permissible error"), required=True, above=0),
        Field("mpe_negative", _("Size allowed below zero, where it differs"), above=0),
    )


@lru_cache(maxsize=256)
def scope_fields(method: Declaration) -> tuple[Field, ...]:
    return (
        _quantity_field(method),
        Field("low", _("Lower end of the range")),
        Field("high", _("Upper end of the range")),
        Field("cmc", _("Calibration and measurement capability"), required=True, above=0),
    )


def _quantity_field(method: Declaration) -> Field:
    choices = tuple((quantity.name, quantity.label) for quantity in method.quantities)
    return Field("quantity", _("Quantity"), kind="choice", required=True, choices=choices)
