"""A bench is saved from a preview, and then fills the form for each of its files."""

from typing import Any

from django.utils.translation import gettext

from calibration.forms.conditions import settings_and_gas, standards_for
from calibration.models import Bench, Calibration, Instrument, Order
from calibration.orders.meter_types import find_or_add_type, missing_figures
from calibration.sheets.cells.report import Report, Spot
from calibration.sheets.importing.bench_form import BenchForm
from lab.ground.errors import Refusal
from lab.ground.write_lock import write
from lab.keeping.saving import save_record
from lab.models import Staff
from uncertainty.inputs.messages import gettext_noop as _

NO_BENCH = "none"


def choose_bench(fitting: list[Bench], wanted: str, report: Report) -> Bench | None:
    """Benches of one make write the same headings, and have different standards."""
    chosen = next((bench for bench in fitting if str(bench.pk) == wanted), None)
    if chosen or wanted == NO_BENCH:
        return chosen
    if len(fitting) > 1:
        report.refuse(Spot(), _("Several saved benches write these headings. Choose yours above."))
    return fitting[0] if len(fitting) == 1 else None


def starting_point(
    order: Order, method: str, bench: Bench | None
) -> tuple[Calibration, dict[str, Any]]:
    """The form's instance, and those of its first values that the bench gives."""
    calibration = Calibration(order=order, method=method)
    if bench is None:
        return calibration, {}
    calibration.settings, calibration.gas_name = dict(bench.settings), bench.gas_name
    initial: dict[str, Any] = {
        "standards": [standard.pk for standard in bench.standards.all()],
        "site": "" if calibration.definition.in_the_field else bench.site,
        "medium": bench.medium,
        "add_points": bench.adds_points,
    }
    return calibration, {name: value for name, value in initial.items() if value}


def doubt_lost_standards(bench: Bench, report: Report) -> None:
    """The form cannot offer them, and their absence must not go unnoticed."""
    template = _("%(standard)s of this bench is no longer in use for this method.")
    for standard in bench.standards.exclude(pk__in=standards_for(bench.method)):
        report.doubt(Spot(), template, standard=str(standard))


@write()
def save_bench(actor: Staff, bench: Bench, form: BenchForm, like: Instrument) -> Bench:
    """What changes from day to day is not saved, and so may still be missing from the form.

    `like` is of the usual type, where the form does not ask for one.
    """
    if bench.pk and bench.method != form.method.key:
        message = gettext("A bench of another method has this name. Choose another name.")
        raise Refusal("name-taken", message)
    form.is_valid()
    typed, order = form.cleaned_data, form.instance.order
    bench.method, bench.technician = form.method.key, actor
    bench.job, bench.stage, bench.decision_rule = order.job, order.stage, order.decision_rule
    bench.site, bench.medium = typed.get("site", ""), typed.get("medium", "")
    bench.adds_points = typed["add_points"]
    bench.settings, bench.gas_name = settings_and_gas(form, form.gases)
    usual = form.new_instrument("") if form.asks_for_type else like
    if (form.asks_for_type or not bench.usual_type) and _is_whole_type(usual):
        bench.usual_type = find_or_add_type(actor=actor, like=usual)
    links = {
        "standards": typed.get("standards", ()),
        "studies": form.study_choices.to_remember(bench.studies.all() if bench.pk else ()),
    }
    return save_record(actor=actor, record=bench, links=links)


def _is_whole_type(like: Instrument) -> bool:
    return bool(like.nameplate) and not missing_figures(like)
