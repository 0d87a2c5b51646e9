"""A name for this exact version of the science, so that nothing stored by another version is used."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path


@cache
def code_fingerprint() -> str:
    digest = hashlib.sha256(" ".join(map(version, ("numpy", "scipy", "llvmlite", "jitcdde"))).encode())
    package = Path(__file__).parent
    for path in sorted([*package.rglob("*.py"), *package.rglob("*.json")]):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
