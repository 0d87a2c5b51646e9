"""Replays the Dockerfile in a clean folder, up to a healthy /healthz, where there is no Docker engine.

A fresh virtual environment stands in for the base image. System packages and USER are not replayed.
"""

import json
import os
import shutil
import subprocess
import tempfile
import venv
from pathlib import Path

from benchmarks.harness import ROOT, Server, fetch


def instructions() -> list[tuple[str, str]]:
    lines = (ROOT / "Dockerfile").read_text().replace("\\\n", " ").splitlines()
    parts = (line.partition(" ") for line in lines if line and not line.startswith("#"))
    return [(word, rest) for word, _, rest in parts]


def replay(folder: Path) -> None:
    venv.create(folder / "python", with_pip=True)
    work, commands = folder / "work", {}
    work.mkdir()
    env = {"PATH": f"{folder / 'python' / 'bin'}{os.pathsep}{os.environ['PATH']}", "PYTHONPATH": ""}
    env["CHAGAS_CACHE_DIR"] = str(folder / "cache")
    for word, rest in instructions():
        if word == "COPY":
            *sources, target = rest.split()
            for source in (ROOT / name for name in sources):
                if source.is_dir():
                    shutil.copytree(source, work / target, ignore=shutil.ignore_patterns("__pycache__"))
                else:
                    shutil.copy(source, work / target)
        elif word == "RUN" and not rest.startswith("apt-get"):
            subprocess.run(rest, shell=True, check=True, cwd=work, env=os.environ | env)
        elif word == "ENV":
            env |= {name: value for name, _, value in (pair.partition("=") for pair in rest.split())}
        elif word in ("CMD", "HEALTHCHECK"):
            commands[word] = json.loads(rest[rest.index("[") :])
    del env["HOST"], env["PORT"]  # the replay stays on a free loopback port
    with Server(commands["CMD"], cwd=work, port=0, **env) as server:
        subprocess.run(commands["HEALTHCHECK"], check=True, env=os.environ | env | {"PORT": str(server.port)})
        fetch(f"{server.url}/assets/base.css").close()
        print(f"Healthy after {server.seconds_to_health:.1f} s.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        replay(Path(scratch))
