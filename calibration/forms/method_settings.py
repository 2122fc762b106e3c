from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calibration.assessing.rule_sets import rules_in_use
from calibration.forms.declared import section_values
from calibration.forms.statements import StatementField, source_fields
from calibration.known_methods import METHODS
from calibration.models import MethodSettings
from lab.ground.text import clean_text
from lab.web.forms import RecordForm
from uncertainty.declaring.method import Quantity
from uncertainty.gum.rounding import MODES
from uncertainty.inputs import statements

SPARE_COMPONENTS = 2
EVERY_QUANTITY = ""


class MethodSettingsForm(RecordForm):
    class Meta:
        model = MethodSettings
        fields = ["document_code", "document_name", "study_months", "validity_months", "checklist"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.method = METHODS[self.instance.method]
        self.fields["document_code"].help_text = _("A certificate states it with the name.")
        self.add_section(_("Evaluation"), self._evaluation_fields())
        self.add_section(_("Default sources (blank takes the document's figure)"), self._sources())
        components = self.instance.settings.get("extra_components", [])
        self.component_count = len(components) + SPARE_COMPONENTS
        spares: list[dict[str, Any]] = [{}] * SPARE_COMPONENTS
        for index, component in enumerate([*components, *spares]):
            title = _("The laboratory's own component %(number)s") % {"number": index + 1}
            self.add_section(title, self._component_fields(f"component{index}", component))
        if rules_in_use(self.method.key, self.instance).standing == "carried-over":
            self.group(
                _("Verification, until its rule set is confirmed"), "validity_months", "checklist"
            )
        else:
            del self.fields["validity_months"], self.fields["checklist"]

    def _evaluation_fields(self) -> dict[str, forms.Field]:
        now = dict(self.method.defaults) | self.instance.settings
        rounding, coverage = now["rounding"], now.get("coverage", {"k": "2"})

        def choice(label: str, initial: Any, *choices: tuple[Any, str]) -> forms.Field:
            return forms.ChoiceField(label=label, initial=initial, choices=choices)

        return {
            "repeatability": choice(
                _("Estimator of s"),
                now["repeatability"],
                ("bessel", _("Bessel's formula")),
                ("range", _("Range method")),
            ),
            "type_a": choice(
                _("Type A uncertainty"),
                now["type_a"],
                ("single", _("s, of a single run")),
                ("mean", _("s/√n, of the mean")),
            ),
            "digits": choice(_("Significant digits of U"), rounding["digits"], (1, "1"), (2, "2")),
            "mode": choice(
                _("Rounding of U"),
                rounding["mode"],
                *[(mode, _(label)) for mode, label in MODES.items()],
            ),
            "max_decimals": forms.IntegerField(
                label=_("Most decimal places of U"),
                initial=rounding.get("max_decimals"),
                min_value=0,
                max_value=6,
                required=False,
            ),
            "k": forms.DecimalField(
                label=_("Coverage factor k"),
                initial=coverage.get("k"),
                min_value=1,
                max_value=5,
                required=False,
            ),
            "probability": forms.DecimalField(
                label=_("Or coverage probability"),
                help_text=_("Such as 0.95. Then k follows from the degrees of freedom."),
                initial=coverage.get("probability"),
                min_value=Decimal("0.6"),
                max_value=Decimal("0.999"),
                required=False,
            ),
        }

    def _sources(self) -> dict[str, forms.Field]:
        slots = {slot.name: slot for slot in self.method.sources if slot.origin != "standard"}
        fields = source_fields("sources", slots, self.instance.sources)
        for slot, field in zip(slots.values(), fields.values(), strict=True):
            if slot.default:
                figure = statements.describe(slot.default)
                field.help_text = _("The document's figure: %(figure)s") % {"figure": figure}
        return fields

    def _component_fields(self, section: str, component: dict[str, Any]) -> dict[str, forms.Field]:
        quantities = self.method.quantities
        name = forms.CharField(
            label=_("Name"), initial=component.get("name"), max_length=60, required=False
        )
        fields: dict[str, forms.Field] = {f"{section}.name": name}
        if len(quantities) > 1:
            fields[f"{section}.quantities"] = forms.MultipleChoiceField(
                label=_("Counts for"),
                choices=[(quantity.name, _(quantity.label)) for quantity in quantities],
                initial=component.get("quantities"),
                widget=forms.CheckboxSelectMultiple,
                required=False,
            )
        units = sorted({_unit_of_components(quantity) for quantity in quantities})
        stated = {"unit": units[0], **component}
        fields[f"{section}.statement"] = StatementField(units, stated, label=_("Statement"))
        return fields

    def clean(self) -> None:
        super().clean()
        typed = self.cleaned_data
        if not self.errors and (typed["k"] is None) == (typed["probability"] is None):
            self.add_error("probability", _("Give either k or a probability."))
        names: list[Any] = []
        for section in self._component_sections():
            component = section_values(self, section)
            if component and not self.has_error(f"{section}.statement"):
                self._check_component(section, component, names)
                names.append(component.get("name"))

    def _check_component(self, section: str, component: dict[str, Any], names: list[Any]) -> None:
        if not component.keys() >= {"name", "statement"}:
            self.add_error(f"{section}.name", _("A component needs both a name and a value."))
        elif component["name"] in names:
            self.add_error(f"{section}.name", _("Two components have this name."))
        elif f"{section}.quantities" in self.fields:
            unit = component["statement"]["unit"]
            fitting = {q.name for q in self.method.quantities if _unit_of_components(q) == unit}
            if not component.get("quantities") or not fitting >= set(component["quantities"]):
                message = _("Tick the quantities it counts for. They must have its unit.")
                self.add_error(f"{section}.quantities", message)

    def _component_sections(self) -> list[str]:
        return [f"component{index}" for index in range(self.component_count)]

    def record(self) -> MethodSettings:
        policy, typed = super().record(), self.cleaned_data
        coverage = "k" if typed["k"] is not None else "probability"
        policy.sources = section_values(self, "sources")
        policy.settings = {
            "repeatability": typed["repeatability"],
            "type_a": typed["type_a"],
            "rounding": {
                "digits": int(typed["digits"]),
                "mode": typed["mode"],
                "max_decimals": typed["max_decimals"],
            },
            "coverage": {coverage: str(typed[coverage])},
            "extra_components": [
                component.pop("statement") | component | {"name": clean_text(component["name"])}
                for section in self._component_sections()
                if (component := section_values(self, section))
            ],
        }
        if self.method.definition:
            policy.settings = _departures(policy.settings, self.method.defaults)
        return policy


def _departures(settings: dict[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """A choice that only repeats an own method's would override its later versions unseen."""
    return {key: value for key, value in settings.items() if value != defaults.get(key)}


def _unit_of_components(quantity: Quantity) -> str:
    """A percent of a Celsius temperature has no one meaning. Of any other result, it has."""
    return "K" if quantity.unit == "°C" else "%"
