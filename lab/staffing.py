"""Changes to accounts."""

from django.utils.translation import gettext as _

from lab.errors import Refusal
from lab.models import Staff
from lab.records import save_record
from lab.roles import Actor
from lab.sessions import end_sessions
from lab.writing import write


@write()
def save_staff(*, actor: Actor, member: Staff) -> Staff:
    save_record(actor=actor, record=member)
    if not Staff.objects.filter(is_manager=True, is_active=True).exists():
        raise Refusal("last-manager", _("The laboratory needs at least one active manager."))
    if not member.is_active:
        end_sessions(member)
    return member
