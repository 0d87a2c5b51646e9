"""A full room against gunicorn on this machine: latency, memory over time, and time to restart."""

import argparse
import json
import random
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection

import numpy as np

from .harness import Server

CLIENTS = 30
Ask = Callable[[HTTPConnection], bool]


def api_run(connection: HTTPConnection) -> bool:
    connection.request("GET", f"/api/v1/community?housing={random.random() * 0.9}&screens={random.random()}")
    response = connection.getresponse()
    return bool(response.read()) and response.status == 200


def _live(connection: HTTPConnection, page: str, query: str) -> dict[str, object]:
    connection.request("POST", "/_live", json.dumps({"page": page, "query": query}))
    return dict(json.loads(connection.getresponse().read()))


def page_run(connection: HTTPConnection) -> bool:
    body = json.dumps(
        {"page": "/community", "query": f"spraying={random.random() * 2}&screens={random.random()}"}
    )
    connection.request("POST", "/_live", body, {"Accept-Encoding": "gzip"})
    response = connection.getresponse()
    return len(response.read()) > 2000 and response.status == 200


def heaviest(port: int, until: float) -> None:
    """Six villages for 60 years, with the most samples, at ten levels; begun again if it ends."""
    connection, seed = HTTPConnection("127.0.0.1", port, timeout=60), random.randrange(10**5)
    while time.monotonic() < until:
        query = f"villages=6&years=60&view=uncertainty&run=1&samples=2000&level=travel_rate&seed={seed}"
        reply = _live(connection, "/villages", query)
        seed += "progress" not in reply and "busy" not in reply


def room(server: Server, name: str, ask: Ask, seconds: float, heavy: int = 0) -> None:
    """Every client asks again the moment it has its answer."""
    until = time.monotonic() + seconds

    def client(_: int) -> list[float]:
        connection, waits = HTTPConnection("127.0.0.1", server.port, timeout=30), []
        while (started := time.monotonic()) < until:
            try:
                waits.append(time.monotonic() - started if ask(connection) else np.nan)
            except OSError:
                waits.append(np.nan)
                connection.close()
        return waits

    with ThreadPoolExecutor(CLIENTS + heavy) as pool:
        others = [pool.submit(heaviest, server.port, until) for _ in range(heavy)]
        waits = np.concatenate(list(pool.map(client, range(CLIENTS))))
        for other in others:
            other.result()
    memory = ", ".join(f"{worker.memory_info().rss / 2**20:.0f}" for worker in server.workers())
    p95, errors = np.nanpercentile(waits, 95) * 1000, np.isnan(waits).sum()
    print(
        f"{name}: p95 {p95:.0f} ms, {len(waits) / seconds:.0f} a second, {errors} errors; {memory} MB",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--minutes", type=int, default=0, choices=range(31), help="then keep up the load this long"
    )
    minutes = parser.parse_args().minutes
    with tempfile.TemporaryDirectory() as cache:
        with Server(CHAGAS_CACHE_DIR=cache) as server:
            print(f"first start: healthy in {server.seconds_to_health:.1f} s")
        with Server(CHAGAS_CACHE_DIR=cache) as server:
            print(f"restart: healthy in {server.seconds_to_health:.1f} s")
            for heavy in (0, 2):
                for name, ask in (("API runs", api_run), ("page updates", page_run)):
                    room(server, f"{name}, {heavy} heavy users", ask, 20, heavy)
            for minute in range(1, minutes + 1):
                room(server, f"minute {minute}", page_run, 60, heavy=2)


if __name__ == "__main__":
    main()
