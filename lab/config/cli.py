"""The `meterlab` command: chooses the data folder, then hands over to Django."""

import os
import secrets
import sys

from django.core.management import execute_from_command_line

from lab.ground import folders

# These must work, and leave nothing behind, on a machine that holds no laboratory.
STATELESS_COMMANDS = {"evaluate", "budget", "help", "--help", "-h", "version", "--version"}


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "lab.config.settings"
    command = sys.argv[1] if len(sys.argv) > 1 else "help"
    if command in STATELESS_COMMANDS:
        os.environ.setdefault("METERLAB_SECRET_KEY", secrets.token_urlsafe(50))
    if command == "demo" and not os.environ.get("METERLAB_DATA"):
        folders.use_demo_folder()
    if command not in STATELESS_COMMANDS:
        folders.data_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    execute_from_command_line(["meterlab", *sys.argv[1:]])


if __name__ == "__main__":
    main()
