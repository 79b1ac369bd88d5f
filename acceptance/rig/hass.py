"""Runs Home Assistant with nothing that reaches beyond this machine."""

import sys
import types

from homeassistant import __main__, bootstrap
from homeassistant.components import network

# Besides what configuration.yaml names, it would load some sixty integrations,
# of which several fetch from the internet.
bootstrap.DEFAULT_INTEGRATIONS.clear()
bootstrap.DEFAULT_INTEGRATIONS_RECOVERY_MODE.clear()

# It learns its own address by asking for the route to public ones.
network.util.async_get_source_ip = lambda target_ip: "127.0.0.1"

# Listing the actions imports these, whose speech libraries would need compiling.
for unused in ("ai_task", "assist_satellite"):
    sys.modules[f"homeassistant.components.{unused}"] = types.ModuleType(unused)


def stay_on_loopback(event: str, arguments: tuple) -> None:
    """Refuses any other address, whatever a later release may add."""
    if event == "socket.bind" and arguments[1] == ("", 0):
        return  # paho leaves its own end of a connection to the kernel
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        address = arguments[1]
        host = address[0] if isinstance(address, tuple) else None
    elif event == "socket.getaddrinfo":
        host = arguments[0]
    else:
        return
    if host not in (None, "127.0.0.1", "::1", "localhost"):
        raise OSError(f"the test rig keeps Home Assistant off {host!r}")


sys.addaudithook(stay_on_loopback)
sys.exit(__main__.main())
