"""Faults, each against a real gunicorn."""

import json
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import cycle
from urllib.request import Request

import psutil
import pytest
from playwright.sync_api import expect

import chagas_models as cm
from benchmarks.harness import GUNICORN, Server, drag, fetch, settle

NO_COMPILER = {"CC": "none"}  # saves compiling for each new cache


def post(server, page, query, **more):
    body = json.dumps({"page": page, "query": query} | more).encode()
    return json.load(fetch(Request(f"{server.url}/_live", body), timeout=60))


def assert_right_answers(server):
    for name, inputs in (("community", {"housing": 0.3}), ("budget", {"years": 2})):
        query = "&".join(f"{key}={value}" for key, value in inputs.items())
        for _ in range(3):
            assert json.load(fetch(f"{server.url}/api/v1/{name}?{query}")) == cm.run(name, **inputs).to_dict()
    replies = (post(server, "/community", "view=uncertainty&run=1&samples=10000") for _ in range(50))
    assert "Samples used: 10,000" in json.dumps(next(reply for reply in replies if "progress" not in reply))


def test_a_damaged_cache_never_gives_a_wrong_answer(tmp_path):
    def serve():
        with Server(CHAGAS_CACHE_DIR=str(tmp_path), **NO_COMPILER) as server:
            assert_right_answers(server)
            return server.log()

    serve()
    entries = list(tmp_path.rglob("*.val"))
    assert len(entries) > 10
    for index, path in enumerate(entries):
        data = path.read_bytes()
        path.write_bytes(data[: len(data) // 2] if index % 2 else data[:-8] + b"\x01" * 8)
    serve()
    for path in tmp_path.rglob("cache.db*"):
        path.write_bytes(b"not a database" * 1000)
    assert "without the disk cache" in serve()


def confined(mounts, *then):
    """gunicorn in a mount namespace of its own, which ends with it."""
    unshare = ["unshare", "--mount"] + ([] if os.geteuid() == 0 else ["--map-root-user"])
    return [*unshare, "sh", "-ec", f'{mounts}; exec "$@"', "sh", *then, *GUNICORN]


linux = pytest.mark.skipif(sys.platform != "linux", reason="needs mount namespaces")


@linux
@pytest.mark.parametrize("options", ["ro", "size=200k"])
def test_a_read_only_or_full_cache_only_costs_speed(tmp_path, options):
    with Server(
        confined(f"mount -t tmpfs -o {options} cache {tmp_path}"), CHAGAS_CACHE_DIR=str(tmp_path)
    ) as server:
        assert_right_answers(server)
        assert json.load(fetch(f"{server.url}/api/v1/villages"))["summary"][
            "infected_humans_1"
        ] == pytest.approx(199.23, abs=0.02)
        assert "without the disk cache" in server.log()


@linux
@pytest.mark.skipif(os.geteuid() != 0, reason="only root can become another user")
def test_it_runs_as_another_user_with_a_read_only_root_and_one_temporary_folder(tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    mounts = f"mount -t tmpfs -o mode=1777 scratch {scratch}; mount -o remount,ro,bind /"
    # The right to read only, since Python and the checkout may lie in root's own folders.
    user = ["setpriv", "--reuid=10001", "--regid=10001", "--clear-groups"]
    user += [f"--{kind}-caps=+dac_read_search" for kind in ("inh", "ambient")]
    with Server(
        confined(mounts, *user),
        CHAGAS_CACHE_DIR=f"{scratch}/cache",
        TMPDIR=str(scratch),
        HOME="/nonexistent",
        **NO_COMPILER,
    ) as server:
        assert_right_answers(server)
        assert psutil.Process(server.process.pid).uids().real == 10001
        assert "without the disk cache" not in server.log() and "ERROR" not in server.log()


def test_the_page_recovers_from_killed_workers_and_from_a_restart(visit):
    with Server() as server:
        page = visit("/community", base=server.url)
        workers = server.workers()
        for worker in workers:
            worker.suspend()
        drag(page, "spraying", 0, 0.5, 0.3)
        expect(page.locator(".status")).to_contain_text("out of date")
        for worker in workers:
            worker.kill()
        settle(page)
        expect(page.locator(".sentence")).to_contain_text("These measures prevent")
    drag(page, "spraying", 0.5, 0, 0.3)
    expect(page.locator(".status")).to_contain_text("out of date")
    with Server(port=server.port):
        expect(page.locator(".sentence")).to_contain_text("As things stand")


def test_sigterm_finishes_the_request_in_hand_and_stops_cleanly():
    with Server() as server:
        connection = HTTPConnection("127.0.0.1", server.port)
        connection.request("GET", "/healthz")
        connection.getresponse().read()
        workers = server.workers()
        connection.request("GET", "/api/v1/villages?years=60&travel_rate=0.4321")
        threading.Event().wait(0.05)
        server.process.send_signal(signal.SIGTERM)
        assert len(json.load(connection.getresponse())["time"]) == 60 * 73 + 1
        connection.close()
        assert server.process.wait(20) == 0 and not any(worker.is_running() for worker in workers)
        assert "ERROR" not in server.log()


def alternating_proxy(ports, seen):
    """Strips the prefix on every other request, as only some proxies do."""
    turns = cycle(enumerate(ports))

    class Proxy(BaseHTTPRequestHandler):
        def do_GET(self):
            if not self.path.startswith("/health/chagas/"):
                return self.send_error(404)
            strip, port = next(turns)
            seen.add(port)
            upstream = HTTPConnection("127.0.0.1", port)
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            upstream.request(
                self.command, self.path.removeprefix("/health/chagas" * strip), body, dict(self.headers)
            )
            response = upstream.getresponse()
            self.send_response_only(response.status)
            for header in response.getheaders():
                if header[0] != "Connection":
                    self.send_header(*header)
            self.end_headers()
            self.wfile.write(response.read())
            upstream.close()

        do_POST = do_GET

        def log_message(self, *_):
            pass

    return ThreadingHTTPServer(("127.0.0.1", 0), Proxy)


def test_two_replicas_with_their_own_caches_serve_one_user_under_a_prefix(visit, tmp_path):
    settings, seen = {"URL_PREFIX": "/health/chagas", **NO_COMPILER}, set()
    with (
        Server(CHAGAS_CACHE_DIR=str(tmp_path / "a"), **settings) as one,
        Server(CHAGAS_CACHE_DIR=str(tmp_path / "b"), **settings) as other,
        alternating_proxy([one.port, other.port], seen) as proxy,
    ):
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        base = f"http://127.0.0.1:{proxy.server_port}/health/chagas"
        page = visit("/", base=base)
        page.click("text=Does spraying last")
        page.click("#tab-map")
        expect(page.locator("#chart-map .contour")).to_have_count(1, timeout=60_000)
        page.click("text=Share")
        expect(page.locator(".share a")).to_contain_text(f"{base}/villages?")
        page.close()
        proxy.shutdown()
    assert len(seen) == 2


def test_past_the_bound_heavy_work_is_told_busy_and_quick_work_goes_on(server):
    def heavy(seed):
        return post(server, "/villages", f"view=uncertainty&run=1&samples=2000&seed={seed}")

    heavy(0)
    with ThreadPoolExecutor(14) as pool:
        replies = pool.map(heavy, range(1, 15))
        assert "view" in post(server, "/community", "housing=0.123")["slots"]
        assert {"busy" if reply.get("busy") else "progress" for reply in replies} == {"busy", "progress"}


def test_headers_protect_the_page_and_let_browsers_keep_static_files(server):
    page = fetch(server.url + "/community")
    policy = page.headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "unsafe" not in policy.split("script-src")[1].split(";")[0]
    assert page.headers["X-Content-Type-Options"] == "nosniff"
    html = page.read().decode()
    assert '"ui":false' in html and "hot_reload" not in html
    plotly = html.split('data-plotly="')[1].split('"')[0]
    for encoding in ("br", "gzip"):
        response = fetch(Request(server.url + plotly, headers={"Accept-Encoding": encoding}))
        assert (
            response.headers["Content-Encoding"] == encoding
            and "immutable" in response.headers["Cache-Control"]
        )
        assert len(response.read()) < 450_000


def test_an_upload_leaves_nothing_on_disk_or_in_the_log(tmp_path):
    with Server(
        [*GUNICORN, "--access-logfile", "-"],
        CHAGAS_CACHE_DIR=str(tmp_path),
        TMPDIR=str(tmp_path),
        **NO_COMPILER,
    ) as server:
        before = {path for path in tmp_path.rglob("*") if path.is_file()}
        upload = Request(
            f"{server.url}/_survey", b"village,people,prevalence\nRincon Secreto,4217,13%\nb,x,y"
        )
        rows = json.load(fetch(upload))["rows"]
        assert "Rincon Secreto" in json.dumps(post(server, "/district", "view=plan", rows=rows))
        assert {path for path in tmp_path.rglob("*") if path.is_file()} == before
        assert "/_survey" in server.log() and "Secreto" not in server.log()
