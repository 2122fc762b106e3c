"""Reading METERLAB_HOSTS and METERLAB_PROXY."""

from ipaddress import ip_network
from typing import NamedTuple
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured


class Host(NamedTuple):
    name: str  # as ALLOWED_HOSTS spells it
    port: int | None

    def origin(self, *, https: bool) -> str:
        scheme, usual_port = ("https", 443) if https else ("http", 80)
        name = f"*{self.name}" if self.name.startswith(".") else self.name
        port = "" if self.port in (None, usual_port) else f":{self.port}"
        return f"{scheme}://{name}{port}"


def read_hosts(text: str) -> list[Host]:
    """Names, names with a port, or whole addresses, with commas or spaces between them."""
    return [_read_host(entry) for entry in text.replace(",", " ").split()]


def _read_host(entry: str) -> Host:
    try:
        parts = urlsplit(entry if "://" in entry else f"//{entry}")
        name, port = parts.hostname, parts.port
    except ValueError:
        name = None
    if not name:
        raise ImproperlyConfigured(f"METERLAB_HOSTS: {entry!r} is not a host name or an address.")
    return Host(f"[{name}]" if ":" in name else name, port)


def read_networks(text: str) -> list[str]:
    try:
        return [str(ip_network(entry, strict=False)) for entry in text.replace(",", " ").split()]
    except ValueError as error:
        raise ImproperlyConfigured(f"METERLAB_PROXY: {error}.") from None
