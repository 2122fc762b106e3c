"""Where messages may go: only to the hosts that whoever runs the server has listed."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from urllib3.exceptions import LocationParseError
from urllib3.util import Url, parse_url

_USUAL_PORTS = {"http": 80, "https": 443}


def allowed_address(text: str) -> Url:
    """Parsed by the library that sends, so the host that is checked is the host that is called."""
    try:
        url = parse_url(text)
    except LocationParseError:
        url = Url()
    if url.scheme not in _USUAL_PORTS or not url.host or url.auth is not None:
        message = _("Give an address that starts with http:// or https:// and has no password.")
        raise ValidationError(message)
    port = _USUAL_PORTS[url.scheme] if url.port is None else url.port
    listed = {entry.strip().lower() for entry in settings.WEBHOOK_HOSTS}
    if not listed & {url.host, f"{url.host}:{port}"}:
        message = _(
            "%(host)s is not an allowed host. "
            "Whoever runs the server adds it to METERLAB_WEBHOOK_HOSTS."
        )
        raise ValidationError(message % {"host": url.netloc})
    return url
