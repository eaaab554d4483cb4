"""Keeps a request to a URL that someone else chose away from private networks."""

import socket
from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import NamedTuple
from urllib.parse import quote, urlsplit

from switchhook.aws.outgoing import RequestFailed

_GLOBAL_UNICAST = ip_network("2000::/3")
# `is_global` passes these in some versions of Python. 6to4 and Teredo carry an IPv4 address of the sender's choice.
_SPECIAL = tuple(map(ip_network, ("192.0.0.0/24", "192.88.99.0/24", "2001::/23", "2002::/16", "3fff::/20")))
_LOCAL_NAMES = (".localhost", ".local", ".internal")
_URL_CHARACTERS = "".join(map(chr, range(0x21, 0x7F)))


class AddressRefused(RequestFailed):
    """The URL is malformed, or leads to an address that is not public."""


class Target(NamedTuple):
    secure: bool
    host: str
    port: int
    path: str


def is_public(address: IPv4Address | IPv6Address) -> bool:
    if address.version == 6 and address not in _GLOBAL_UNICAST:
        return False
    return address.is_global and not address.is_multicast and not any(address in block for block in _SPECIAL)


class AddressGuard(NamedTuple):
    allow_loopback: bool = False

    def target(self, url: str) -> Target:
        """Makes the checks that need no look-up. A name may lead elsewhere by the time it is used."""
        try:
            parts = urlsplit(url)
            host, port = (parts.hostname or "").encode("idna").decode(), parts.port
        except ValueError:
            raise AddressRefused("Its host or port is malformed.") from None
        if parts.scheme not in ("http", "https") or not host or port == 0 or not url.isprintable() or " " in url:
            raise AddressRefused("It must be an http or https URL, without spaces.")
        if "@" in parts.netloc or "\\" in parts.netloc:
            raise AddressRefused("It must not hold a user name or password.")
        name = host.rstrip(".")
        if address := _literal("127.0.0.1" if name == "localhost" else name):
            self._require_allowed(address)
        elif name.endswith(_LOCAL_NAMES):
            raise AddressRefused("It must lead to a public address.")
        secure = parts.scheme == "https"
        path = quote((parts.path or "/") + (f"?{parts.query}" if parts.query else ""), safe=_URL_CHARACTERS)
        return Target(secure, host, port or (443 if secure else 80), path)

    def resolve(self, host: str, port: int) -> list[str]:
        """The host's addresses, if all of them are allowed. Connect to these: a second look-up could differ."""
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        addresses = list(dict.fromkeys(str(entry[4][0]) for entry in found))
        for address in addresses:
            self._require_allowed(ip_address(address))
        return addresses

    def _require_allowed(self, address: IPv4Address | IPv6Address) -> None:
        if not (is_public(address) or (self.allow_loopback and address.is_loopback)):
            raise AddressRefused("It must lead to a public address.")


def _literal(host: str) -> IPv4Address | IPv6Address | None:
    with suppress(ValueError):
        return ip_address(host)
    # Resolvers also take 127.1, 0x7f000001 and 2130706433.
    with suppress(OSError, ValueError):
        return IPv4Address(socket.inet_aton(host))
    return None
