"""The parts of a definition. The file, its checks and the editor all follow from these."""

from uncertainty.declaring.sections import ESTIMATOR_FIELDS, MAX_RUNS
from uncertainty.gum.rounding import MODES
from uncertainty.inputs.fields import Field
from uncertainty.inputs.messages import gettext_noop as _
from uncertainty.modelling.model_file import COEFFICIENT

FORMAT = 1
# So that no later release can give one of its own methods or kinds the same key.
KEY_PREFIX = "lab-"
MAX_ROWS = 60

# How often a value exists: once, for each point, or for each run.
RECORD, POINT, RUN = range(3)
EQUATION_LEVELS = {"run": RUN, "point": POINT, "across": RECORD}
FIELD_LEVELS = {
    "run": _("Reading of a run"),
    "point": _("Set value of a point"),
    "nameplate": _("Nameplate"),
    "environment": _("Environment"),
    "setting": _("Setting of a record"),
    "constant": _("Constant"),
    "check": _("Check that passes or fails"),
}
ORIGINS = {
    "standard": _("A standard's certificate"),
    "instrument": _("The instrument's record"),
    "method": _("The method"),
}
RESOLUTION_RULES = {"larger": _("Only the larger counts"), "both": _("Both count")}


def _text(name: str, label: str, help: str = "", *, required: bool = False) -> Field:
    return Field(name, label, kind="text", required=required, help=help)


def _choice(name: str, label: str, choices: dict[str, str], default: str | None = None) -> Field:
    listed = tuple(choices.items())
    return Field(name, label, kind="choice", required=True, choices=listed, default=default)


def _flag(name: str, label: str) -> Field:
    return Field(name, label, kind="flag", default=False)


def _count(name: str, label: str, default: int) -> Field:
    return Field(name, label, default=default, minimum=1, maximum=MAX_RUNS, whole=True)


_ESTIMATOR, _TYPE_A = ESTIMATOR_FIELDS
_SYMBOL = _text("symbol", _("Symbol"), required=True)
_LABEL = _text("label", _("Name"), required=True)
_UNIT = _text("unit", _("Unit"))

HEAD = (
    _text("title", _("Name of the method"), required=True),
    _text(
        "key",
        _("Key of the method"),
        _("Small letters, digits and hyphens after “lab-”. A LIMS knows the method by it."),
        required=True,
    ),
    _text(
        "kind",
        _("Key of the instrument's kind"),
        _("One of the kinds that exist, or a new key after “lab-”."),
        required=True,
    ),
    _text("kind_label", _("Name of a new kind")),
    _text("document_name", _("Document name"), required=True),
    _text("document_code", _("Document code")),
    _text("medium", _("Medium"), required=True),
    _count("runs", _("Runs to lay out"), 3),
    _count("least_runs", _("Least runs"), 1),
    _choice("repeatability", _ESTIMATOR.label, dict(_ESTIMATOR.choices), "bessel"),
    _choice("type_a", _TYPE_A.label, dict(_TYPE_A.choices), "mean"),
    _choice("resolution", _("Of resolution and repeatability"), RESOLUTION_RULES, "larger"),
    _choice("rounding", _("Rounding of U"), MODES, "half-even"),
    Field(
        "overall_name",
        _("Name for the results across points"),
        kind="text",
        default="全量程",
    ),
    _text("procedure", _("Procedure, as the uncertainty report describes it")),
)
FILE_FIELDS = (
    Field("format", _("Format"), default=FORMAT, minimum=1, whole=True),
    _flag("is_example", _("An example, and no regulation")),
)

TABLES = {
    "fields": (
        _choice("level", _("Where it is entered"), FIELD_LEVELS),
        _SYMBOL,
        _LABEL,
        _UNIT,
        Field("value", _("Value or default")),
        Field("minimum", _("At least")),
        Field("maximum", _("At most")),
        _text("follows", _("Its end reading")),
        _text("headings", _("Headings in a sheet")),
        _text("name", _("Key in the record")),
    ),
    "results": (_SYMBOL, _LABEL, _UNIT),
    "figures": (
        _SYMBOL,
        _LABEL,
        _UNIT,
        Field("decimals", _("Decimals"), default=3, minimum=0, maximum=9, whole=True),
    ),
    "points": (
        _text("name", _("Point name"), required=True),
        _text("values", _("Set values"), required=True),
        Field("tolerance", _("Allowed offset"), "%", default=5, minimum=0, maximum=100),
    ),
    "sources": (
        _text("name", _("Key in the record"), required=True),
        _LABEL,
        _choice("origin", _("Stated by"), ORIGINS),
        _text("acts_on", _("Acts on"), required=True),
        _text("range", _("Range held against")),
        _flag("is_resolution", _("A resolution")),
        _flag("each_point", _("Anew at each point")),
    ),
    "correlations": (
        _text("first", _("Source"), required=True),
        _text("second", _("Other source"), required=True),
        COEFFICIENT,
    ),
    "conditions": (_LABEL, _text("holds", _("What must hold"), required=True)),
    "limits": (
        _text("result", _("Result"), required=True),
        _text("when", _("Applies where")),
        _text("mpe", _("MPE (±)")),
        _text("repeatability", _("Greatest repeatability")),
    ),
}
# A source's row may hold a statement under this key.
DEFAULT_STATEMENT = "default"
EXPECTED_FIELDS = (
    _text("point", _("Point name"), required=True),
    _text("result", _("Result"), required=True),
    Field("value", _("Value"), required=True),
    Field("expanded_uncertainty", _("Expanded uncertainty"), above=0),
)
