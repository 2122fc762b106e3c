"""The names that `uncertainty` declares, as choices and labels in the user's language."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext, gettext_lazy

from calibration.known_methods import KINDS, METHODS
from uncertainty.declaring import decision
from uncertainty.evaluating import options
from uncertainty.inputs import statements
from uncertainty.inputs.fields import Field
from uncertainty.media import gases

Choices = list[tuple[str, Any]]


def method_choices() -> Choices:
    return [(key, gettext_lazy(method.title)) for key, method in METHODS.items()]


def methods_for(kind: str) -> Choices:
    return [(key, title) for key, title in method_choices() if METHODS[key].instrument_kind == kind]


def kind_choices() -> Choices:
    return [(key, gettext_lazy(kind.label)) for key, kind in KINDS.items()]


def rule_choices() -> Choices:
    return [(key, gettext_lazy(label)) for key, label in decision.RULES.items()]


def zone_choices() -> Choices:
    return [(key, gettext_lazy(label)) for key, label in decision.ZONES.items()]


def quantity_labels(methods: Iterable[str]) -> dict[str, str]:
    """The quantities of these methods by name, each with the units that it has in them."""
    quantities = [quantity for key in methods for quantity in METHODS[key].quantities]
    labels = {}
    for quantity in quantities:
        units = dict.fromkeys(same.unit for same in quantities if same.name == quantity.name)
        labels[quantity.name] = f"{gettext(quantity.label)} ({' / '.join(units)})"
    return labels


def verdict_methods(kind: str | None = None) -> list[str]:
    """The methods that can give a verdict, for one kind of instrument or for any."""
    return [
        key
        for key, method in METHODS.items()
        if method.takes_verdicts and kind in (None, method.instrument_kind)
    ]


def methods_with_error_limits(kind: str | None = None) -> list[str]:
    """Those that the table of error limits serves. An own method's are in its definition."""
    return [key for key in verdict_methods(kind) if not METHODS[key].definition]


def heading(field: Field) -> str:
    """A field's label with its unit, as a column or a form shows it."""
    return f"{gettext(field.label)} ({field.unit})" if field.unit else gettext(field.label)


def shown_value(field: Field, value: Any) -> str:
    """A stored value in words. A number stays as it was typed."""
    if isinstance(value, bool):
        if field.is_verdict:
            return gettext("Pass") if value else gettext("Fail")
        return gettext("Yes") if value else gettext("No")
    if isinstance(value, list):
        return " ".join(map(str, value))
    label = dict(field.choices).get(value)
    return gettext(label) if label else str(value)


def stated(fields: tuple[Field, ...], values: dict[str, Any]) -> list[tuple[str, str]]:
    """(heading, value) for each field that has a value."""
    return [
        (heading(field), shown_value(field, values[field.name]))
        for field in fields
        if values.get(field.name) not in (None, "")
    ]


def key_labels() -> dict[str, Any]:
    """A label for each key that a record can hold, for the audit trail."""
    declared: list[Any] = [field for kind in KINDS.values() for field in kind.nameplate]
    for method in METHODS.values():
        declared += [*method.environment_fields, *method.setting_fields, *method.check_fields]
        declared += [*method.point_fields, *method.run_fields, *method.sources]
    declared += [*statements.STATEMENT_FIELDS, *gases.PROPERTY_FIELDS, *gases.COMPONENT_FIELDS]
    declared += [*options.ESTIMATOR_FIELDS, *options.ROUNDING_FIELDS, *options.COVERAGE_FIELDS]
    labels = {item.name.split(".")[-1]: gettext_lazy(item.label) for item in reversed(declared)}
    return labels | {
        "name": gettext_lazy("Name"),
        "low": gettext_lazy("From"),
        "high": gettext_lazy("To"),
        "gas": gettext_lazy("Gas"),
        "composition": gettext_lazy("Composition"),
        "nozzle": gettext_lazy("Nozzle"),
        "items": gettext_lazy("Items to calibrate"),
        "rounding": gettext_lazy("Rounding"),
        "coverage": gettext_lazy("Coverage"),
        "extra_components": gettext_lazy("Components of the laboratory's own"),
        "repeatability_study": gettext_lazy("Repeatability study"),
    }


def value_labels() -> dict[str, dict[str, Any]]:
    """By key, a label for each stored choice, for the audit trail."""
    declared = [*options.ESTIMATOR_FIELDS, *options.ROUNDING_FIELDS, *statements.STATEMENT_FIELDS]
    quantities: dict[str, Any] = {}
    for method in METHODS.values():
        declared += [*method.setting_fields, *method.point_fields]
        quantities |= {q.name: gettext_lazy(q.label) for q in method.quantities}
    return {
        **{
            field.name: {key: gettext_lazy(label) for key, label in field.choices}
            for field in declared
            if field.choices
        },
        "methods": dict(method_choices()),
        "quantity": quantities,
        "items": quantities,
    }
