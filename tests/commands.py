import io

from django.core.management import CommandError, call_command


def run(*arguments):
    """Gives what the command printed."""
    output = io.StringIO()
    try:
        call_command(*arguments, stdout=output)
    except CommandError:
        print(output.getvalue())
        raise
    return output.getvalue()
