"""The addresses by which others may reach this computer. Nothing is sent to find them."""

import socket
import sys
from collections.abc import Iterator
from contextlib import suppress
from ipaddress import IPv4Address

_SIOCGIFADDR = 0x8915
_VIRTUAL = (
    "192.168.56.",
    "172.17.",
    "169.254.",
)  # VirtualBox's, Docker's, and an unplugged cable's


def own_addresses() -> list[str]:
    """The likeliest first."""
    found = (
        address for address in dict.fromkeys(_listed()) if not IPv4Address(address).is_loopback
    )
    return sorted(found, key=lambda address: address.startswith(_VIRTUAL))


def _listed() -> Iterator[str]:
    if sys.platform == "linux":  # where the computer's name is often tied to the loopback alone
        import fcntl

        for _, name in socket.if_nameindex():
            with suppress(OSError), socket.socket() as asker:
                answer = fcntl.ioctl(asker, _SIOCGIFADDR, name.encode().ljust(256, b"\0"))
                yield socket.inet_ntoa(answer[20:24])
    else:
        with suppress(OSError):
            yield from socket.gethostbyname_ex(socket.gethostname())[2]
