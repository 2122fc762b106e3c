from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from calibration.assessing import findings
from calibration.models import Calibration
from calibration.signing.freezing import current_content
from calibration.snapshots import charts, tables
from uncertainty import RecordError
from uncertainty.evaluating import monte_carlo


def monte_carlo_page(request: HttpRequest, pk: int, point: int, quantity: str) -> HttpResponse:
    calibration = get_object_or_404(Calibration, pk=pk)
    content = current_content(calibration)
    rows = tables.result_rows(content)
    row = next((r for r in rows if (r.point_index, r.result.quantity) == (point, quantity)), None)
    if row is None or not row.result.budget:
        raise Http404
    try:
        check = monte_carlo.check(row.result, record=content.record, point=row.point)
    except RecordError as refused:
        messages.error(request, " ".join(map(findings.wording, refused.problems)))
        return redirect(calibration)
    context = {
        "title": f"{_('Monte Carlo check')} · {content.instrument.serial_number} · {row.point}",
        "calibration": calibration,
        "row": row,
        "budget": tables.budget_rows(content, row),
        "check": check,
        "chart": charts.histogram(check, f"{row.label} ({row.result.unit})"),
    }
    return render(request, "calibration/monte_carlo.html", context)
