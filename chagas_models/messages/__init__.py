"""Texts in the three languages. A TOML entry is one list: English, Spanish, Portuguese."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

LANGUAGES = ("en", "es", "pt")

Catalogue = dict[str, list[str]]


def read_catalogue(folder: Path) -> Catalogue:
    """Every text in the folder, under the key `file.table.entry`."""
    catalogue: Catalogue = {}
    for path in sorted(folder.glob("*.toml")):
        catalogue.update(_entries(path.stem, tomllib.loads(path.read_text(encoding="utf-8"))))
    return catalogue


def _entries(prefix: str, table: dict[str, Any]) -> Iterator[tuple[str, list[str]]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _entries(f"{prefix}.{key}", value)
        else:
            yield f"{prefix}.{key}", value


MESSAGES = read_catalogue(Path(__file__).parent)
