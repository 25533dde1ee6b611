"""Who may reach the gateway."""

import ipaddress
import socket
from typing import Any

from driveline.runtime.settings import Settings, comma_separated
from driveline.runtime.startup import SettingsError


def api_keys(settings: Settings) -> list[str]:
    setting = settings.api_keys.get_secret_value()
    keys = comma_separated(setting)
    if setting and not keys:
        raise SettingsError("DRIVELINE_API_KEYS is set but holds no key. Give keys with commas between, or unset it.")
    return keys


def gateway_address(settings: Settings, host: str, port: int) -> tuple[socket.AddressFamily, Any]:
    """Refuses to face the network without API keys, unless that is explicitly allowed."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    except (OSError, UnicodeError):
        raise SettingsError(f"Cannot listen on {host}:{port}: no such address. Give one of this machine's.") from None
    if not (api_keys(settings) or settings.allow_no_api_keys or ipaddress.ip_address(address[0]).is_loopback):
        raise SettingsError(
            f"The gateway will not listen on {host} without DRIVELINE_API_KEYS. Set some keys, or set "
            "DRIVELINE_ALLOW_NO_API_KEYS=true if something else guards it."
        )
    return family, address
