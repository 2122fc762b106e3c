import datetime
from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.utils import translation

from lab.api.tokens import issue_token
from lab.ground.errors import in_words
from lab.management.accounts import named_account
from lab.models import ApiClient
from lab.running.serving import prepare


class Command(BaseCommand):
    help = "Create an API client, and print its token as the last line."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="the program's name, as the audit trail will show it")
        parser.add_argument("--read-only", action="store_true", help="the token cannot write")
        parser.add_argument(
            "--by",
            metavar="ACCOUNT",
            help="who makes it, and so may not review or approve what it works on",
        )
        parser.add_argument(
            "--expires",
            type=datetime.date.fromisoformat,
            metavar="YYYY-MM-DD",
            help="the last day on which the token works",
        )

    @translation.override("en")
    def handle(self, *args: Any, **options: Any) -> None:
        prepare()
        client = ApiClient(
            name=options["name"], can_write=not options["read_only"], expires_on=options["expires"]
        )
        if options["by"]:
            client.made_by = named_account(options["by"])
        if client.has_expired:
            raise CommandError("--expires: that day has passed.")
        try:
            token = issue_token(actor=None, client=client)
        except ValidationError as invalid:
            raise CommandError(f"name: {in_words(invalid)}") from None
        if client.can_write and not client.made_by:
            self.stderr.write(
                "No --by was given. If a member of staff holds this token, a manager names them "
                "under Settings, API clients, so that they cannot check its work."
            )
        rights = "read-write" if client.can_write else "read-only"
        self.stdout.write(f"A {rights} token for {client.name}. It is shown only this once:")
        self.stdout.write(token)
