"""The package, installed outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from types import SimpleNamespace
from urllib.request import Request

import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT, Server, fetch
from components import serve
from components.pages import PAGES
from scripts.replay_dockerfile import replay


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A git repository of the working tree, so that building leaves nothing in the checkout."""
    folder = tmp_path_factory.mktemp("source") / "repository"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache", "__pycache__", "build")
    )
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init", "-q"], ["add", "-A"], [*identity, "commit", "-qm", "test"]):
        subprocess.run(["git", *command], cwd=folder, check=True)
    return folder


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_installed_command_serves_every_page_without_a_c_compiler(source, tmp_path, visit, origin):
    target = f"git+file://{source}"
    if origin == "wheel":
        subprocess.run(
            [sys.executable, "-m", "build", "-wn", "-o", tmp_path, source], check=True, capture_output=True
        )
        (target,) = tmp_path.glob("*.whl")
        tops = {name.split("/")[0] for name in zipfile.ZipFile(target).namelist() if "dist-info" not in name}
        assert tops == {"chagas_models", "chagas_dashboard"}
    venv.create(tmp_path / "env", with_pip=True)
    binaries, (packages,) = tmp_path / "env" / "bin", tmp_path.glob("env/lib/*/site-packages")
    # The dependencies come from this environment, to save installing them again; pip still checks them.
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    subprocess.run([binaries / "pip", "install", "-q", target], check=True, capture_output=True)

    env = {"PATH": str(binaries), "PYTHONPATH": "", "CHAGAS_CACHE_DIR": str(tmp_path / "cache")}
    with Server([str(binaries / "chagas-dashboard")], cwd=tmp_path, port=0, **env) as server:
        for path, page in PAGES.items():
            body = json.dumps({"page": path, "query": "lang=pt" + "&view=about" * ("about" in page.views)})
            assert not json.load(fetch(Request(f"{server.url}/_live", body.encode())))["blocked"]
        page = visit("/villages?lang=es", base=server.url)
        expect(page.locator(".sentence")).to_contain_text("la aldea 1 tiene 199 personas")
        expect(page.locator("header")).to_have_css("background-color", "rgb(11, 79, 92)")
        assert not list(tmp_path.glob("cache/**/*.so")) and server.stop() == 0


def test_the_dockerfile_s_steps_lead_to_a_healthy_server(tmp_path, capsys):
    replay(tmp_path)
    assert "Healthy" in capsys.readouterr().out


def test_room_mode_listens_everywhere_and_puts_the_network_s_address_in_links(monkeypatch, client, capsys):
    def adapter(name, *addresses):
        return SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=address) for address in addresses])

    adapters = [
        adapter("lo", "127.0.0.1"),
        adapter("docker0", "198.51.100.1"),
        adapter("wlan0", ("fe80::1", 0, 0), "192.0.2.7"),
    ]
    asked = {}
    monkeypatch.setattr(serve.ifaddr, "get_adapters", lambda: adapters)
    monkeypatch.setattr(serve.signal, "signal", lambda *_: None)
    monkeypatch.setattr(
        serve.waitress, "create_server", lambda _, **k: asked.update(k) or SimpleNamespace(run=lambda: None)
    )
    monkeypatch.setattr(os, "environ", {**os.environ, "PORT": "8050"})
    serve.main(["--room"], client.application)
    assert asked["host"] == "0.0.0.0" and "http://192.0.2.7:8050/" in capsys.readouterr().out
    reply = client.post(
        "/_live", json={"page": "/nets", "query": "share=1&net_cost=4", "origin": "http://localhost"}
    )
    assert (
        "http://192.0.2.7:8050/nets?v=1&net_cost=4&lang=en" in reply.text and "only on this" not in reply.text
    )
