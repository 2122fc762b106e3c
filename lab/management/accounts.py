from django.core.management import CommandError

from lab.models import Staff


def named_account(username: str) -> Staff:
    member = Staff.objects.filter(username=username).first()
    if member is None:
        managers = Staff.objects.filter(is_manager=True, is_active=True)
        names = ", ".join(managers.values_list("username", flat=True)) or "none"
        raise CommandError(f"There is no account {username!r}. The managers' accounts: {names}.")
    return member
