"""A real server and a real browser on this machine, for the benchmarks and the tests."""

import asyncio
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any
from urllib.request import ProxyHandler, build_opener

import psutil
from playwright.async_api import CDPSession as AsyncSession
from playwright.sync_api import Browser, Page, Playwright

ROOT = Path(__file__).parents[1]
GUNICORN = (sys.executable, "-m", "gunicorn", "app:server")
fetch = build_opener(ProxyHandler({})).open


def best_time(function: Callable[[], Any], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        function()
        times.append(time.perf_counter() - started)
    return min(times)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


class Server:
    """Starts on a free loopback port, waits for /healthz, and stops on leaving the `with`."""

    def __init__(
        self, command: Sequence[str] = GUNICORN, cwd: Path = ROOT, port: int = 0, **env: str
    ) -> None:
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 - closed in __exit__
        env = {**os.environ, "HOST": "127.0.0.1", "PORT": str(self.port), **env}
        started = time.monotonic()
        self.process = subprocess.Popen(command, cwd=cwd, env=env, stdout=self._log, stderr=self._log)
        while self.process.poll() is None and time.monotonic() - started < 120:
            try:
                fetch(f"{self.url}/healthz", timeout=5).close()
            except OSError:
                time.sleep(0.05)
            else:
                self.seconds_to_health = time.monotonic() - started
                return
        self.stop()
        raise RuntimeError(f"The server did not start:\n{self.log()}")

    def workers(self) -> list[psutil.Process]:
        return list(psutil.Process(self.process.pid).children())

    def log(self) -> str:
        return os.pread(self._log.fileno(), 10**7, 0).decode(errors="replace")

    def stop(self) -> int:
        self.process.terminate()
        return self.process.wait(30)

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._log.close()


def launch(playwright: Playwright) -> Browser:
    """The Chromium in $CHROMIUM or on PATH, or else Playwright's own."""
    found = (shutil.which(name) for name in ("chromium", "chromium-browser", "google-chrome"))
    path = os.environ.get("CHROMIUM") or next(filter(None, found), None)
    quiet = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"]
    return playwright.chromium.launch(executable_path=path, args=quiet)


def settle(page: Page) -> None:
    """Waits until the page shows the reply to its latest state, with every chart drawn."""
    page.wait_for_selector("html[data-settled=true]", state="attached")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    page.locator(".plot:not(:has(.main-svg))").first.wait_for(state="hidden")


def drag(page: Page, name: str, start: float, end: float, seconds: float) -> None:
    """Drags a slider between two shares of its length, at 60 Hz and without waiting for the page.

    Playwright's own `mouse.move` waits for each event, which hides a page that cannot keep up.
    """
    slider = page.locator(f"#slider-{name}")
    slider.scroll_into_view_if_needed()
    box, session = slider.bounding_box(), page.context.new_cdp_session(page)
    assert box

    def event(kind: str, share: float) -> dict[str, Any]:
        place = {"x": box["x"] + 10 + (box["width"] - 20) * share, "y": box["y"] + box["height"] / 2}
        return {"type": kind, "button": "left", "buttons": 1, "clickCount": 1, **place}

    async def move() -> None:
        steps, sent, began = round(60 * seconds), [], time.monotonic()
        for step in range(1, steps + 1):
            moved = event("mouseMoved", start + (end - start) * step / steps)
            sent.append(
                asyncio.ensure_future(AsyncSession(session._impl_obj).send("Input.dispatchMouseEvent", moved))
            )
            await asyncio.sleep(began + step / 60 - time.monotonic())
        await asyncio.gather(*sent)

    session.send("Input.dispatchMouseEvent", event("mousePressed", start))
    session._sync(move())  # the synchronous API has no way to send without waiting
    session.send("Input.dispatchMouseEvent", event("mouseReleased", end))
    page.wait_for_function("() => !app.state.dragging")
