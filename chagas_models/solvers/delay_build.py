"""Compiles a delay system with jitcdde once, and keeps the module on disk.

The build runs in a child process, because setuptools changes process-wide state. A module's folder
is named after its checksum, so that a truncated file is rebuilt and never loaded.
"""

import hashlib
import logging
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import threading
from concurrent.futures import Future
from functools import cache
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ..fingerprint import code_fingerprint
from ..folders import private_folder
from ..parameters import YEAR, Params
from .system import DelaySystem

# A server turns this off: its visitors get the kernel's curves while a module is being built.
wait_for_builds = True

_builds: dict[tuple[int, DelaySystem], Future[Path | None]] = {}
_lock = threading.Lock()


def module_for(system: DelaySystem) -> Path | None:
    """The compiled module, or None where there is none to be had now."""
    key = (os.getpid(), system)  # a forked worker does not inherit its parent's build thread
    with _lock:
        if key not in _builds:
            future: Future[Path | None] = Future()
            _builds[key] = future
            if kept := _find(system):
                future.set_result(kept)
            else:
                threading.Thread(target=_build_into, args=(future, system), daemon=True).start()
    return _builds[key].result() if wait_for_builds or _builds[key].done() else None


def load(system: DelaySystem, module: Path) -> Any:
    from jitcdde import jitcdde
    from symengine import Symbol

    symbols = [Symbol(name) for name in system.reads]
    return jitcdde(n=system.size, control_pars=symbols, module_location=str(module), verbose=False)


@cache
def _module_name(system: DelaySystem) -> str:
    made_with = (code_fingerprint(), version("jitcdde"), sysconfig.get_config_var("EXT_SUFFIX"))
    return f"dde_{system.name.rpartition(':')[2]}_{_checksum(repr((system.name, made_with)).encode())}"


def _checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def _find(system: DelaySystem) -> Path | None:
    try:
        for path in private_folder("compiled").glob(f"*/{_module_name(system)}.*"):
            if _checksum(path.read_bytes()) == path.parent.name:
                load(system, path)
                return path
    except (OSError, ImportError):  # ImportError: a folder mounted without the right to execute
        pass
    return None


def _build_into(future: Future[Path | None], system: DelaySystem) -> None:
    module = None
    try:
        module = _build(system)
    finally:  # whatever went wrong, no one is left waiting
        future.set_result(module)


def _build(system: DelaySystem) -> Path | None:
    compiler = (os.environ.get("CC") or sysconfig.get_config_var("CC") or "cl").split()[0]
    if not shutil.which(compiler):
        return None
    try:
        folder = private_folder("compiled")
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            subprocess.run(
                [sys.executable, "-c", f"import {__name__} as build; build.compile_here({system.name!r})"],
                cwd=scratch,
                env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[2]), "TMPDIR": scratch},
                check=True,
                capture_output=True,
                timeout=300,
            )
            for built in Path(scratch).glob(f"{_module_name(system)}.*"):
                home = folder / _checksum(built.read_bytes())
                home.mkdir(exist_ok=True)
                built.replace(home / built.name)
    except (OSError, subprocess.SubprocessError) as error:
        logging.getLogger(__name__).warning("The kernel stands in for jitcdde, which failed: %s", error)
    return _find(system)


def compile_here(name: str) -> None:
    """In the child process. A system's name is `module:function:integer`, which makes it again."""
    if hasattr(os, "nice"):
        os.nice(19)  # a server may be answering visitors meanwhile
    import symengine
    from jitcdde import jitcdde, t, y

    module, function, argument = name.split(":")
    system = getattr(import_module(module), function)(int(argument))
    symbols = [symengine.Symbol(name) for name in system.reads]
    p = Params(**dict(zip(system.reads, symbols, strict=True)))
    lag = getattr(p, system.lag)
    helpers: list[tuple[Any, Any]] = []

    def computed_once(expressions: Any) -> list[Any]:
        named = [(symengine.Symbol(f"h{len(helpers) + i}"), e) for i, e in enumerate(expressions)]
        helpers.extend(named)
        return [symbol for symbol, _ in named]

    p.year, last_year = computed_once(symengine.floor(time / YEAR) for time in (t, t - lag))
    today, then = computed_once([t - YEAR * p.year, t - lag - YEAR * last_year])
    past = [y(index, t - lag) for index in range(system.size)]
    lagged = computed_once(system.delayed(past, computed_once(system.seasons(then, symengine)), p))
    now = [y(index) for index in range(system.size)]
    rates = system.rates(now, lagged, computed_once(system.seasons(today, symengine)), p)
    shared, rates = symengine.cse(rates)
    integrator = jitcdde(
        list(rates), helpers=helpers + list(shared), control_pars=symbols, delays=[lag], verbose=False
    )
    # jitcdde's default flags tie the module to this processor, and turn on fast-math process-wide.
    flags = None if os.name == "nt" else ["-std=c11", "-O2", "-g0", "-fno-math-errno", "-w"]
    integrator.compile_C(simplify=False, modulename=_module_name(system), extra_compile_args=flags)
    target = _module_name(system) + sysconfig.get_config_var("EXT_SUFFIX")
    shutil.copy(integrator.jitced.__file__, target)
