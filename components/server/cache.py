"""Computed arrays, kept in the worker's memory and on disk under a key that includes the code."""

import hashlib
import threading
import time
from collections import OrderedDict
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np
import orjson

from chagas_models.fingerprint import code_fingerprint
from chagas_models.parameters import Array

from .disk import DiskStore

Arrays = Mapping[str, Array]
MEMORY_BYTES = 48 * 2**20
PRIVATE_SECONDS = 300


@cache
def _version() -> bytes:
    own = b"".join(path.read_bytes() for path in sorted(Path(__file__).parents[1].rglob("*.py")))
    return hashlib.sha256(code_fingerprint().encode() + own).digest()


def make_key(*parts: object) -> str:
    return hashlib.sha256(_version() + orjson.dumps(parts, default=list)).hexdigest()


def pack(arrays: Arrays) -> bytes:
    header = orjson.dumps([(name, array.dtype.str, array.shape) for name, array in arrays.items()])
    return b"".join([header, b"\n", *(array.tobytes() for array in arrays.values())])


def unpack(data: bytes) -> dict[str, Array]:
    offset, arrays = data.index(b"\n") + 1, {}
    for name, dtype, shape in orjson.loads(data[:offset]):
        arrays[name] = np.frombuffer(data, dtype, int(np.prod(shape)), offset).reshape(shape)
        offset += arrays[name].nbytes
    return arrays


class MemoryStore:
    """Bounded by dropping the least recently used, and optionally by forgetting all once idle."""

    def __init__(self, idle_seconds: float | None = None) -> None:
        self._entries: OrderedDict[str, bytes] = OrderedDict()
        self._bytes, self._used, self._idle_seconds = 0, 0.0, idle_seconds
        self._lock = threading.Lock()

    def get(self, key: str) -> bytes | None:
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
                self._used = time.monotonic()
            return self._entries.get(key)

    def put(self, key: str, data: bytes) -> None:
        with self._lock:
            if self._idle_seconds and not self._entries:
                threading.Thread(
                    target=self._forget_when_idle, args=[self._idle_seconds], daemon=True
                ).start()
            self._bytes += len(data) - len(self._entries.pop(key, b""))
            self._entries[key], self._used = data, time.monotonic()
            while self._bytes > MEMORY_BYTES or len(self._entries) > 20_000:
                self._bytes -= len(self._entries.popitem(last=False)[1])

    def _forget_when_idle(self, seconds: float) -> None:
        while True:
            with self._lock:
                left = self._used + seconds - time.monotonic()
                if left <= 0:
                    self._entries.clear()
                    self._bytes = 0
                    return
            time.sleep(left)


class Store:
    """Memory in front of the disk, so that long work still finishes when the disk is no use."""

    def __init__(self, memory: MemoryStore, disk: DiskStore | None = None) -> None:
        self.memory, self.disk = memory, disk

    def get(self, key: str) -> Arrays | None:
        data = self.memory.get(key)
        if data is None and self.disk and (data := self.disk.get(key)):
            self.memory.put(key, data)
        return None if data is None else unpack(data)

    def put(self, key: str, arrays: Arrays) -> Arrays:
        data = pack(arrays)
        self.memory.put(key, data)
        if self.disk:
            self.disk.put(key, data)
        return arrays


DISK = DiskStore()
SHARED = Store(MemoryStore(), DISK)
# Model output that derives from a user's survey: never on disk, and gone soon after the last use.
PRIVATE = Store(MemoryStore(PRIVATE_SECONDS))
