"""Takes the place of Django's command of this name, which would leave no audit entry."""

import sys
from getpass import getpass
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from lab.accounts.passwords import change_password
from lab.ground.errors import in_words
from lab.management.accounts import named_account


class Command(BaseCommand):
    help = "Set a forgotten password, and unlock the account. It is typed, or piped in."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("account")

    def handle(self, *args: Any, account: str, **options: Any) -> None:
        member = named_account(account)
        with translation.override("en"):
            try:
                change_password(member=member, password=self._ask(), by_owner=False)
            except ValidationError as weak:
                raise CommandError(in_words(weak)) from None
        self.stdout.write(f"The password of {account} is changed.")
        if not member.is_active:
            self.stdout.write("The account is deactivated, so it still cannot sign in.")

    def _ask(self) -> str:
        if not sys.stdin.isatty():
            return sys.stdin.readline().rstrip("\r\n")
        password = getpass("New password: ")
        if password != getpass("New password again: "):
            raise CommandError("The two passwords differ. Nothing was changed.")
        return password
