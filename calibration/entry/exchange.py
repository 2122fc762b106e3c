"""The one request of the entry page: cells to store and to preview in, fresh results out."""

from dataclasses import asdict
from typing import Annotated, Any

import pydantic
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST
from pydantic_core import to_json

from calibration.entry import saving
from calibration.entry.state import entry_state
from calibration.models import Calibration
from lab.ground.errors import NotAllowed, Refusal, in_words
from lab.ground.roles import Role, require_role
from lab.models import Staff
from lab.views.editing import signed_in

MAX_CELLS = 500

Id = Annotated[int, pydantic.Field(gt=0, lt=2**63)]


class Exchange(pydantic.BaseModel, extra="forbid"):
    user: int  # who typed it, which may no longer be who is signed in
    edits: list[saving.Edit] = pydantic.Field([], max_length=MAX_CELLS)
    previews: dict[str, str] = pydantic.Field({}, max_length=MAX_CELLS)
    trim: list[Id] = pydantic.Field([], max_length=MAX_CELLS)  # points to rid of blank runs
    studies: dict[Id, list[Id]] = pydantic.Field({}, max_length=MAX_CELLS)  # by point


@require_POST
def exchange_cells(request: HttpRequest, pk: int) -> HttpResponse:
    actor = signed_in(request)
    try:
        require_role(actor, Role.TECHNICIAN)
        asked = Exchange.model_validate_json(request.body)
    except pydantic.ValidationError:
        return _turned_away(400, _("The request could not be read. Reload the page."))
    except NotAllowed as refused:
        return _turned_away(403, str(refused))
    if asked.user != actor.pk:
        return _turned_away(401, _("Someone else is now signed in on this browser."))
    try:
        reply = _carry_out(actor, pk, asked)
    except Calibration.DoesNotExist:
        raise Http404 from None
    return HttpResponse(to_json(reply, fallback=str), content_type="application/json")


def _carry_out(actor: Staff, pk: int, asked: Exchange) -> dict[str, Any]:
    outcomes, message = [], ""
    if asked.edits:
        outcomes = saving.save_cells(actor=actor, calibration_id=pk, edits=asked.edits)
    try:
        for point_id in asked.trim:
            saving.remove_blank_runs(actor=actor, calibration_id=pk, point_id=point_id)
        for point_id, ids in asked.studies.items():
            saving.use_studies(actor=actor, calibration_id=pk, point_id=point_id, study_ids=ids)
    except (Refusal, ValidationError) as refused:
        message = in_words(refused)
    return {
        "outcomes": [asdict(outcome) for outcome in outcomes],
        "message": message,
        "state": entry_state(pk, asked.previews),  # after the write lock is released
    }


def _turned_away(status: int, message: str) -> JsonResponse:
    return JsonResponse({"message": message}, status=status)


@require_GET
@never_cache
def fresh_token(request: HttpRequest) -> JsonResponse:
    """Signing in again changes the CSRF token, under pages that are still open."""
    return JsonResponse({"token": get_token(request)})
