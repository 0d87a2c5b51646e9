"""Bounds on slow and heavy work, so that one person's analysis does not freeze the others' sliders."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager


class Busy(Exception):
    """Too many people are waiting for the same kind of work."""


class Turnstile:
    """One at a time in each worker, with a short queue, so that threads stay free for quick requests."""

    def __init__(self, queue: int) -> None:
        self._places, self._turn = threading.BoundedSemaphore(queue + 1), threading.Lock()

    @contextmanager
    def turn(self) -> Iterator[None]:
        with _holding(self._places, 0), _holding(self._turn, 1.5):
            yield


@contextmanager
def _holding(lock: "threading.Lock | threading.Semaphore", seconds: float) -> Iterator[None]:
    if not lock.acquire(timeout=seconds):
        raise Busy
    try:
        yield
    finally:
        lock.release()


HEAVY = Turnstile(queue=2)
SLOW_RUNS = Turnstile(queue=5)
