import pickle
import time
from pathlib import Path

import diskcache
import numpy as np
import pytest

from chagas_models.folders import private_folder
from components.server import cache, limits
from components.server.disk import DiskStore
from components.server.work import Unfinished, Work


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("CHAGAS_CACHE_DIR", str(tmp_path))
    return private_folder("results")


class Tripwire:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


def test_nothing_is_unpickled(folder, tmp_path):
    with diskcache.Cache(str(folder)) as plain:
        plain.set("key", Tripwire(tmp_path / "unpickled"))
    assert DiskStore().get("key") is None and not (tmp_path / "unpickled").exists()
    pickle.loads(pickle.dumps(Tripwire(tmp_path / "unpickled")))
    assert (tmp_path / "unpickled").exists()  # the tripwire does work


def test_workers_share_entries_and_the_size_is_bounded(folder, monkeypatch):
    monkeypatch.setenv("CHAGAS_CACHE_MB", "2")
    one, other = DiskStore(), DiskStore()
    for index in range(100):
        one.put(str(index), bytes([index]) * 100_000)
    assert other.get("99") == bytes([99]) * 100_000 and other.get("0") is None
    assert sum(path.stat().st_size for path in folder.rglob("*.val")) <= 2 * 2**20


def test_a_folder_that_others_can_write_to_is_not_used(folder):
    folder.chmod(0o777)
    DiskStore().put("key", b"value")
    assert not list(folder.iterdir())


def test_changed_code_changes_every_key(monkeypatch):
    before, read = cache.make_key("run"), Path.read_bytes
    try:
        for name in ("community.py", "kernel.py", "results.py"):
            monkeypatch.setattr(
                Path, "read_bytes", lambda path, name=name: read(path) + b"#" * (path.name == name)
            )
            cache.code_fingerprint.cache_clear(), cache._version.cache_clear()
            assert cache.make_key("run") != before
    finally:
        monkeypatch.undo()
        cache.code_fingerprint.cache_clear(), cache._version.cache_clear()
    assert cache.make_key("run") == before


def test_memory_is_bounded_and_a_private_store_forgets(monkeypatch):
    monkeypatch.setattr(cache, "MEMORY_BYTES", 250)
    memory = cache.MemoryStore(idle_seconds=0.5)
    for key in "abc":
        memory.put(key, b"x" * 100)
    assert [bool(memory.get(key)) for key in "abc"] == [False, True, True]
    for _ in range(200):
        time.sleep(0.05)
        if not memory._entries:
            break
    assert memory.get("c") is None


def test_long_work_goes_on_where_it_stopped_and_a_cancelled_one_starts_nothing():
    done, store = [], cache.Store(cache.MemoryStore())

    def compute(index):
        done.append(index)
        return {"value": np.array(float(index))}

    for work, share in ((Work(1e-9), 1 / 3), (Work(hold=True), 1 / 3), (Work(1e-9), 2 / 3)):
        with pytest.raises(Unfinished) as progress:
            work.gather("abc", compute, store)
        assert progress.value.share == share
    assert [piece["value"] for piece in Work().gather("abc", compute, store)] == done == [0, 1, 2]


def test_past_the_bound_the_page_still_gets_its_answer_and_the_api_a_503(ask, client, monkeypatch):
    monkeypatch.setattr(limits.HEAVY, "_places", limits.threading.Semaphore(0))
    reply = ask("/community", "view=uncertainty&run=1&seed=77").json
    assert reply["busy"] and "answer" in reply["slots"] and "view" not in reply["slots"]
    monkeypatch.setattr(limits.SLOW_RUNS, "_places", limits.threading.Semaphore(0))
    response = client.get("/api/v1/villages?travel_rate=0.0777")
    assert response.status_code == 503 and response.headers["Retry-After"]


def test_an_unexpected_error_shows_no_traceback_and_logs_no_input(ask, monkeypatch, caplog):
    name = "R" + "io Secreto"
    monkeypatch.setattr("components.live.reply", lambda *_: {}[name])
    response = ask("/nets")
    assert (
        response.status_code == 500 and list(response.json) == ["error"] and "KeyError" not in response.text
    )
    assert "KeyError" in caplog.text and name not in caplog.text


def test_a_private_store_keeps_its_first_entry_when_the_forgetting_thread_runs_first(monkeypatch):
    start, threads = cache.threading.Thread.start, []

    def start_and_give_way(thread):
        start(thread)
        threads.append(thread)
        thread.join(0.1)

    memory = cache.MemoryStore(idle_seconds=30)
    with monkeypatch.context() as patch:
        patch.setattr(cache.threading.Thread, "start", start_and_give_way)
        memory.put("a", b"x")
    threads[0].join(0.1)
    assert memory.get("a") == b"x"
