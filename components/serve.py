"""Serves the dashboard from one process, on any system. Hosts use gunicorn: see docs/hosting.md."""

import argparse
import ipaddress
import logging
import os
import signal
import sys
from collections.abc import Sequence

import ifaddr
import waitress
from flask import Flask

from .application import create_app
from .server import settings

_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vboxnet", "tun", "utun", "hyper-v", "virtualbox")


def room_addresses() -> list[str]:
    """This machine's addresses on local networks, the likeliest to be the room's first."""
    found = [
        (adapter.nice_name.lower().startswith(_VIRTUAL), ip.ip)
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if isinstance(ip.ip, str)
        and not (ipaddress.ip_address(ip.ip).is_loopback or ipaddress.ip_address(ip.ip).is_link_local)
    ]
    return [address for _, address in sorted(found, key=lambda pair: pair[0])]


def main(arguments: Sequence[str] | None = None, server: Flask | None = None) -> None:
    parser = argparse.ArgumentParser(description="Serve the Chagas dashboard. HOST and PORT say where.")
    parser.add_argument("--room", action="store_true", help="also serve phones on the local network")
    room, host, port = parser.parse_args(arguments).room, settings.host(), settings.port()
    shown = [host]
    if room:
        host, shown = "0.0.0.0", room_addresses()
        if not shown:
            raise SystemExit("This machine is on no network. Join the room's Wi-Fi or start a hotspot.")
        os.environ.setdefault("PUBLIC_URL", f"http://{shown[0]}:{port}{settings.prefix()}")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        running = waitress.create_server(
            server or create_app().server, host=host, port=port, threads=16, connection_limit=400
        )
    except (OSError, ValueError) as error:
        raise SystemExit(f"Cannot serve on {host}:{port}: {error}. Set another HOST or PORT.") from None
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    for address in shown:
        print(f"Chagas dashboard: http://{address}:{port}{settings.prefix()}/", flush=True)
    running.run()
