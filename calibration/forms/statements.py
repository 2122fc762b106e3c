"""Form fields for a Type B statement and for a measuring range."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calibration.as_typed import numbers_in
from calibration.assessing.findings import complaints
from uncertainty.declaring.method import SourceSlot
from uncertainty.declaring.results import RecordError
from uncertainty.inputs import statements
from uncertainty.inputs.numbers import parse_number


class PartsWidget(forms.MultiWidget):
    """Several labelled inputs in a row, which stand for the keys of one dictionary."""

    template_name = "forms/parts.html"

    def __init__(self, parts: Mapping[str, forms.Field]) -> None:
        for field in parts.values():
            field.widget.attrs |= {"aria-label": field.label, "title": field.label}
            if isinstance(field.widget, forms.TextInput):
                field.widget.attrs["placeholder"] = field.label
        super().__init__({name: field.widget for name, field in parts.items()})
        self.names = list(parts)

    def decompress(self, value: Any) -> list[Any]:
        return [(value or {}).get(name) for name in self.names]


class PartsField(forms.MultiValueField):
    def __init__(self, parts: Mapping[str, forms.Field], **options: Any) -> None:
        self.names = list(parts)
        super().__init__(
            list(parts.values()),
            widget=PartsWidget(parts),
            require_all_fields=False,
            required=False,
            **options,
        )

    def compress(self, data_list: Sequence[Any]) -> Any:
        typed = dict(zip(self.names, data_list, strict=False))
        return self.combine({name: value for name, value in typed.items() if value})

    def combine(self, typed: dict[str, str]) -> Any:
        raise NotImplementedError


def _text(label: str) -> forms.Field:
    return forms.CharField(label=label, required=False, max_length=40)


def _choice(label: str, choices: Mapping[str, Any]) -> forms.Field:
    return forms.ChoiceField(
        label=label, required=False, choices=[(k, _(text)) for k, text in choices.items()]
    )


def _unit_choice(units: Sequence[str]) -> forms.Field:
    return _choice(
        _("Unit"),
        {unit: statements.UNITS.get(unit, statements.unit_symbol(unit)) for unit in units},
    )


def _usual_unit(units: Sequence[str]) -> dict[str, Any]:
    """A thermometer's or a bath's certificate gives kelvins, which must not pass for percent."""
    return {"unit": "K"} if "K" in units else {}


class StatementField(PartsField):
    """Cleans to a record's statement, or to None where no figure was typed."""

    def __init__(
        self, units: Sequence[str], statement: Mapping[str, Any] | None = None, **options: Any
    ) -> None:
        parts = {
            "kind": _choice(_("Stated as"), statements.FORMS),
            "value": _text(_("Value")),
            "unit": _unit_choice(units),
            "k": _text("k"),
            "distribution": _choice(_("Distribution"), statements.DISTRIBUTIONS),
        }
        if "%FS" in units:
            parts["span"] = _text(_("Span"))
        super().__init__(parts, initial=_usual_unit(units) | parts_of(statement or {}), **options)

    def combine(self, typed: dict[str, str]) -> dict[str, str] | None:
        if "value" not in typed:
            return None
        kind = typed.get("kind", "limit")
        statement = {kind: typed["value"], "unit": typed.get("unit", "")}
        if "k" in typed and kind != "expanded":
            raise forms.ValidationError(_("Only an expanded uncertainty has a k."))
        if "span" in typed and statement["unit"] != "%FS":
            raise forms.ValidationError(_("A span goes only with the unit of full scale."))
        statement |= {name: typed[name] for name in ("k", "span") if name in typed}
        if kind == "limit" and typed.get("distribution", "rectangular") != "rectangular":
            statement["distribution"] = typed["distribution"]
        try:
            statements.parse_statement(statement, any_unit=True)
        except RecordError as error:
            raise forms.ValidationError(complaints(error)) from None
        return statement


def parts_of(statement: Mapping[str, Any]) -> dict[str, Any]:
    kind = next((kind for kind in statements.FORMS if kind in statement), "limit")
    return {**statement, "kind": kind, "value": statement.get(kind)}


def source_fields(
    section: str, slots: Mapping[str, SourceSlot], stated: Mapping[str, Any]
) -> dict[str, forms.Field]:
    """A statement field for each source, named `section.source`."""
    return {
        f"{section}.{name}": StatementField(
            slot.units, stated.get(name) or _without_figure(slot), label=_(slot.label)
        )
        for name, slot in slots.items()
    }


def _without_figure(slot: SourceSlot) -> dict[str, Any]:
    """Starts an empty field on the kind and unit in which the document states this source."""
    return {
        key: None if key in statements.FORMS else value
        for key, value in (slot.default or {}).items()
        if key != "k"
    }


class RangeField(PartsField):
    """Cleans to {"low", "high"}, or to None where both are blank."""

    def __init__(self, **options: Any) -> None:
        super().__init__({"low": _text(_("From")), "high": _text(_("To"))}, **options)

    def combine(self, typed: dict[str, str]) -> dict[str, str] | None:
        if not typed:
            return None
        if len(typed) < 2:
            raise forms.ValidationError(_("Give both ends of the range, or neither."))
        low, high = _number(typed["low"]), _number(typed["high"])
        if low > high:
            raise forms.ValidationError(_("The range must run from low to high."))
        return {"low": format(low, "f"), "high": format(high, "f")}


class BiasField(PartsField):
    """Cleans to {"value", "unit"}, or to None where no figure was typed."""

    def __init__(self, units: Sequence[str], **options: Any) -> None:
        parts = {"value": _text(_("Value")), "unit": _unit_choice(units)}
        super().__init__(parts, initial=_usual_unit(units), **options)

    def combine(self, typed: dict[str, str]) -> dict[str, str] | None:
        if "value" not in typed:
            return None
        return {"value": format(_number(typed["value"]), "f"), "unit": typed.get("unit", "")}


def _number(text: str) -> Decimal:
    with numbers_in():
        return parse_number(text)
