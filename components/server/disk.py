"""Results on disk, shared by the workers. A fault here costs speed, and never gives a wrong answer."""

import hashlib
import logging
import shutil
import sqlite3
import time
from collections.abc import Callable
from typing import Any

import diskcache
from diskcache.core import MODE_BINARY, MODE_RAW

from chagas_models.folders import private_folder

from . import settings

REST = 20  # seconds without the disk after a fault


class BytesOnly(diskcache.Disk):
    """diskcache unpickles whatever a row tells it to (CVE-2025-69872). This does not."""

    def get(self, key: Any, raw: bool) -> Any:
        return super().get(key, True)

    def fetch(self, mode: int, filename: str, value: Any, read: bool) -> Any:
        return super().fetch(mode, filename, value, read) if mode in (MODE_RAW, MODE_BINARY) else None


class DiskStore:
    def __init__(self) -> None:
        self._cache: diskcache.Cache | None = None
        self._resting_until = 0.0

    def get(self, key: str) -> bytes | None:
        entry = self._guarded(lambda cache: cache.get(key))
        # diskcache hands back a truncated file without complaint.
        if isinstance(entry, bytes) and entry[:32] == _seal(key, entry[32:]):
            return entry[32:]
        return None

    def put(self, key: str, data: bytes) -> None:
        self._guarded(lambda cache: cache.set(key, _seal(key, data) + data))

    def close(self) -> None:
        """SQLite connections must not cross a fork."""
        self._guarded(lambda cache: cache.close())
        self._cache = None

    def _guarded(self, use: Callable[[diskcache.Cache], Any]) -> Any:
        if time.monotonic() < self._resting_until:
            return None
        folder = None
        try:
            if self._cache is None:
                folder = private_folder("results")
                self._cache = diskcache.Cache(
                    str(folder),
                    timeout=0.05,
                    disk=BytesOnly,
                    size_limit=settings.cache_bytes(),
                    sqlite_mmap_size=0,  # a mapped file that shrinks kills the process
                    sqlite_cache_size=256,
                    sqlite_synchronous=0,
                )
            folder = self._cache.directory
            return use(self._cache)
        except diskcache.Timeout:
            pass
        except Exception as error:  # a damaged database can raise nearly anything
            logging.getLogger(__name__).warning("Going on without the disk cache: %r", error)
            self._cache, self._resting_until = None, time.monotonic() + REST
            if folder and type(error) is sqlite3.DatabaseError:  # corrupt: start afresh next time
                shutil.rmtree(folder, ignore_errors=True)
        return None


def _seal(key: str, data: bytes) -> bytes:
    return hashlib.sha256(key.encode() + data).digest()
