"""Long work, a slice per request.

The browser asks again until every piece is in the cache. That gives progress, cancelling (it stops
asking) and recovery on any replica, with no job to track.
"""

import time
from collections.abc import Callable, Sequence

from .cache import SHARED, Arrays, Store, make_key
from .limits import HEAVY

SLICE_SECONDS = 0.25


class Unfinished(Exception):
    def __init__(self, share: float) -> None:
        self.share = share


class Work:
    """One request's allowance. `hold` is a cancelled analysis: nothing long is started."""

    def __init__(self, seconds: float = SLICE_SECONDS, hold: bool = False) -> None:
        self._seconds, self._hold = seconds, hold

    def gather(
        self, keys: Sequence[object], compute: Callable[[int], Arrays], store: Store = SHARED
    ) -> list[Arrays]:
        """A piece for each key, or Unfinished. A single piece is quick, and waits for no one."""
        names = [make_key(key) for key in keys]
        found = {index: piece for index, name in enumerate(names) if (piece := store.get(name)) is not None}
        if len(names) == 1 and not found:
            return [store.put(names[0], compute(0))]
        if len(found) < len(names) and not self._hold and self._seconds > 0:
            with HEAVY.turn():
                started = time.monotonic()
                for index in (index for index in range(len(names)) if index not in found):
                    found[index] = store.put(names[index], compute(index))
                    if time.monotonic() - started > self._seconds:
                        break
                self._seconds -= time.monotonic() - started
        if len(found) < len(names):
            raise Unfinished(len(found) / len(names))
        return [found[index] for index in range(len(names))]

    def pieces(self, key: object, count: int, compute: Callable[[int], Arrays]) -> list[Arrays]:
        job = make_key(key)
        return self.gather([(job, index) for index in range(count)], compute)
