"""The fields of a meter's type, and the choice from the catalogue that fills them."""

import json
from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calibration.forms.declared import form_fields
from calibration.forms.statements import source_fields
from calibration.known_methods import KINDS
from calibration.models import Instrument, MeterType
from calibration.orders.intake import instrument_slots

TYPE_TEXTS = ("name", "model", "manufacturer")
PICKER = "catalogue"


def nameplate_fields(one: Instrument | MeterType) -> dict[str, forms.Field]:
    return form_fields("nameplate", KINDS[one.kind].nameplate, one.nameplate)


def resolution_fields(one: Instrument | MeterType) -> dict[str, forms.Field]:
    return source_fields("sources", instrument_slots(one.kind), one.sources)


def scale_interval_l(one: Instrument | MeterType) -> str:
    """Blank unless its resolution is stated as one."""
    stated = one.sources.get("resolution", {})
    return str(stated.get("step", "")) if stated.get("unit") == "L" else ""


def _inputs(one: MeterType) -> dict[str, Any]:
    """By name, what each input shows for this type. A blank clears another type's figure."""
    inputs = {name: getattr(one, name) for name in TYPE_TEXTS}
    inputs |= {name: field.initial for name, field in nameplate_fields(one).items()}
    for name, field in resolution_fields(one).items():
        widget: Any = field.widget
        names = (name + suffix for suffix in widget.widgets_names)
        inputs |= dict(zip(names, widget.decompress(field.initial), strict=True))
    return inputs | {"scale_interval_l": scale_interval_l(one)}


class _Picker(forms.Select):
    template_name = "calibration/_type_picker.html"


def type_picker(types: Sequence[MeterType]) -> dict[str, forms.Field]:
    """It only fills the other inputs, in the browser. What they then show is what is stored."""
    if not types:
        return {}
    inputs = json.dumps({one.pk: _inputs(one) for one in types}, ensure_ascii=False)
    widget = _Picker({"data-types": inputs}, [("", "—"), *((one.pk, str(one)) for one in types)])
    label = _("Fill in from the catalogue")
    return {PICKER: forms.CharField(label=label, required=False, widget=widget)}
